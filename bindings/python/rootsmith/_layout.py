"""Moves named NumPy arrays to and from the library's flat, column-major layout."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError, suggestion
from ._symbols import Shape


class Field:
    """Where an input lies in an instance, or an unknown or output in a solution."""

    def __init__(self, name: str, shape: Shape, offset: int, *, is_complex: bool) -> None:
        self.name, self.shape, self.is_complex = name, shape, is_complex
        self.offset = offset
        self.end = offset + math.prod(shape) * (2 if is_complex else 1)
        self._squeezed = tuple(size for size in shape if size != 1)

    def view(self, flat: NDArray[Any]) -> NDArray[Any]:
        """Return this field of each instance or solution along the last axis, without a copy."""
        if not self.shape and not self.is_complex:
            return flat[..., self.offset]
        part = flat[..., self.offset : self.end]
        if self.is_complex:
            part = part.view(np.complex128)
        if len(self.shape) == 1:
            return part
        return part.reshape(flat.shape[:-1] + self.shape, order="F")

    def numbers(self, value: object) -> NDArray[Any]:
        """Return a value given for this input as an array of numbers."""
        try:
            array = np.asarray(value)
            if array.dtype.kind == "O":
                # Unlike astype, this refuses None and text.
                convert = complex if self.is_complex else float
                array = np.reshape([convert(entry + 0) for entry in array.flat], array.shape)
        except (TypeError, ValueError, OverflowError) as error:
            raise InputError(f"input {self.name!r} is not an array of numbers: {error}") from None
        if array.dtype.kind in "fiub" or (array.dtype.kind == "c" and self.is_complex):
            return array
        if array.dtype.kind == "c":
            raise InputError(f"input {self.name!r} is complex, but the problem declares it real")
        raise InputError(f"input {self.name!r} must hold numbers, not {array.dtype}")

    def one(self, value: object) -> NDArray[Any]:
        """Return a value for one instance, in this field's shape."""
        array = self.numbers(value)
        if array.shape == self.shape:
            return array
        if array.shape == self._squeezed:
            return array.reshape(self.shape)
        hint = "; use solve_batch for many instances" if array.shape[1:] == self.shape else ""
        raise InputError(
            f"input {self.name!r} must have shape {self.shape}, not {array.shape}{hint}"
        )

    def many(self, value: object) -> NDArray[Any]:
        """Return a value with a leading axis of instances, of length 1 if they all share it."""
        array = self.numbers(value)
        if array.ndim and array.shape[1:] == self.shape:
            return array
        for shape in (self.shape, self._squeezed):
            if array.shape == shape:
                return array.reshape(1, *self.shape)
            if array.ndim and (array.shape[1:] == shape or array.shape == (0,)):
                return array.reshape(len(array), *self.shape)
        batched = "(" + ", ".join(["instances", *map(str, self.shape)]) + ")"
        raise InputError(
            f"input {self.name!r} must have shape {batched}, or {self.shape} if all instances "
            f"share it, not {array.shape}"
        )


def bind(
    fields: Mapping[str, Field], positional: tuple[Any, ...], named: dict[str, Any]
) -> Mapping[str, Any]:
    """Return a value for each input, from one mapping or values in order, and keywords."""
    if positional:
        if len(positional) == 1 and isinstance(positional[0], Mapping):
            given = dict(positional[0])
        elif len(positional) > len(fields):
            raise InputError(f"{len(positional)} values were given for the inputs {list(fields)}")
        else:
            given = dict(zip(fields, positional, strict=False))
        if twice := given.keys() & named.keys():
            raise InputError(f"input {min(twice)!r} was given twice")
        named = given | named
    if named.keys() == fields.keys():
        return named
    for name in named:
        if name not in fields:
            raise InputError(f"there is no input {name!r}; {suggestion(name, fields)}")
    missing = next(field for field in fields.values() if field.name not in named)
    hint = ""
    if missing.name in ("roots", "polish", "threads"):
        hint = ": an option has that name, so give the inputs in order or in a dict"
    raise InputError(f"input {missing.name!r}, of shape {missing.shape}, is missing{hint}")


def batch_length(arrays: Mapping[str, NDArray[Any]]) -> int:
    """Return the number of instances in arrays that came from `Field.many`."""
    lengths = {name: len(array) for name, array in arrays.items() if len(array) != 1}
    if len(set(lengths.values())) > 1:
        counts = ", ".join(f"{name!r} has {length}" for name, length in lengths.items())
        raise InputError(f"the inputs differ in their number of instances: {counts}")
    return next(iter(lengths.values()), 1)
