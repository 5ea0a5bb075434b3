"""What a solve returns. Arrays are views of the library's output, made when they are asked for."""

from __future__ import annotations

import enum
import operator
from collections.abc import Iterator, KeysView, Mapping
from typing import Any, SupportsIndex, overload

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError, suggestion
from ._layout import Field
from ._symbols import Shape


class Status(enum.IntEnum):
    """How far the roots of one instance can be trusted."""

    OK = 0
    """No root is known or suspected to be missing."""
    INCOMPLETE = 1
    """The roots given are right. Others are at infinity, or were not found."""
    DEGENERATE = 2
    """There are infinitely many roots, or the inputs do not determine them."""
    INVALID = 3
    """The inputs are not finite, or overflow."""

    def __str__(self) -> str:
        return self.name.lower()


class _UnknownNameError(InputError, KeyError):
    __str__ = Exception.__str__


class Layout:
    """Where the arrays of `rootsmith_results` lie in one block of bytes.

    The widest types come first, which aligns them all.
    """

    def __init__(self, fields: Mapping[str, Field], roots: int, *, is_complex: bool) -> None:
        self.fields = fields
        width = max(field.end for field in fields.values())
        values = np.empty((roots, width), np.complex128 if is_complex else np.float64)
        shares: dict[str, NDArray[Any]] = {
            "values": values,
            "residuals": np.empty(roots),
            "multiplicities": np.empty(roots, np.int32),
            "counts": np.empty((), np.int32),
            "statuses": np.empty((), np.int32),
        }
        self.size = 0
        """The bytes of one instance."""
        self.doubles = values.nbytes // 8
        self.parts: dict[str, tuple[Shape, np.dtype[Any], int, int]] = {}
        """The shape, type, offset and size of one instance's share of each array."""
        for name, share in shares.items():
            self.parts[name] = share.shape, share.dtype, self.size, share.nbytes
            self.size += share.nbytes
        self.views = {
            name: (f.shape, values.dtype, f.offset * values.itemsize, f.view(values).strides)
            for name, f in fields.items()
        }
        """The shape, type, offset and strides of each field of one instance's roots."""

    def part(self, name: str, block: Any, instances: int) -> NDArray[Any]:
        shape, dtype, offset, _ = self.parts[name]
        return np.ndarray((instances, *shape), dtype, block, instances * offset)


class _Named:
    __slots__ = ("_layout",)

    _layout: Layout

    def keys(self) -> KeysView[str]:
        """The names of the unknowns and outputs, so that `dict(result)` holds their arrays."""
        return self._layout.fields.keys()

    def __contains__(self, name: object) -> bool:
        return name in self._layout.fields

    def _index(self, key: str | SupportsIndex) -> int:
        """Return a key that names no array as a position."""
        if isinstance(key, str):
            hint = suggestion(key, self.keys())
            raise _UnknownNameError(f"there is no unknown or output {key!r}; {hint}")
        return operator.index(key)


class Solutions(_Named):
    """The roots of one instance.

    `solutions["x"]` has shape `(roots, *x.shape)`. `len` counts the roots, and `solutions[k]` and
    iteration give each as a dict.
    """

    __slots__ = ("_block", "_count")

    def __init__(self, layout: Layout, block: bytearray, count: int) -> None:
        self._layout, self._block, self._count = layout, block, count

    @property
    def status(self) -> Status:
        return Status(self._layout.part("statuses", self._block, 1)[0])

    @property
    def residuals(self) -> NDArray[np.float64]:
        """The relative backward error of each root."""
        return self._layout.part("residuals", self._block, 1)[0, : self._count]

    @property
    def multiplicities(self) -> NDArray[np.int32]:
        return self._layout.part("multiplicities", self._block, 1)[0, : self._count]

    def __len__(self) -> int:
        return self._count

    @overload
    def __getitem__(self, key: str) -> NDArray[Any]: ...
    @overload
    def __getitem__(self, key: SupportsIndex) -> dict[str, Any]: ...
    def __getitem__(self, key: Any) -> Any:
        if view := self._layout.views.get(key):
            shape, dtype, offset, strides = view
            return np.ndarray((self._count, *shape), dtype, self._block, offset, strides)
        root = self._index(key)
        return {name: self[name][root] for name in self._layout.fields}

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return (self[root] for root in range(len(self)))

    def __repr__(self) -> str:
        heading = f"{len(self)} root{'' if len(self) == 1 else 's'}, status {self.status!s}"
        names = self.keys() if len(self) else ()
        arrays = (f"{name} = {np.array2string(self[name], prefix=name + ' = ')}" for name in names)
        return "\n".join([heading, *arrays])


class Batch(_Named):
    """The roots of many instances.

    `batch["x"]` has shape `(instances, max_solutions, *x.shape)`, with NaN past each instance's
    count. `len` counts the instances, and `batch[i]` and iteration give each as `Solutions`.
    """

    __slots__ = ("_block", "_instances")

    def __init__(self, layout: Layout, block: NDArray[np.uint8], instances: int) -> None:
        self._layout, self._block, self._instances = layout, block, instances

    @property
    def counts(self) -> NDArray[np.int32]:
        """The number of roots of each instance."""
        return self._part("counts")

    @property
    def statuses(self) -> NDArray[np.int32]:
        """The `Status` of each instance."""
        return self._part("statuses")

    @property
    def residuals(self) -> NDArray[np.float64]:
        """The relative backward error of each root, padded with NaN."""
        return self._part("residuals")

    @property
    def multiplicities(self) -> NDArray[np.int32]:
        """The multiplicity of each root, padded with 0."""
        return self._part("multiplicities")

    @property
    def found(self) -> NDArray[np.bool_]:
        """Which places hold a root: `batch["x"][batch.found]` stacks every root."""
        return np.arange(self.residuals.shape[1]) < self.counts[:, np.newaxis]

    def __len__(self) -> int:
        return self._instances

    @overload
    def __getitem__(self, key: str) -> NDArray[Any]: ...
    @overload
    def __getitem__(self, key: SupportsIndex) -> Solutions: ...
    def __getitem__(self, key: Any) -> Any:
        if field := self._layout.fields.get(key):
            return field.view(self._part("values"))
        instance, block, own = range(len(self))[self._index(key)], self._block.data, bytearray()
        for _, _, offset, size in self._layout.parts.values():
            start = self._instances * offset + instance * size
            own += block[start : start + size]
        return Solutions(self._layout, own, int(self.counts[instance]))

    def __iter__(self) -> Iterator[Solutions]:
        return (self[instance] for instance in range(len(self)))

    def __repr__(self) -> str:
        statuses, counts = np.unique(self.statuses, return_counts=True)
        tally = "".join(f", {n} {Status(s)!s}" for s, n in zip(statuses, counts, strict=True))
        return f"<Batch of {len(self)} instances: {self.counts.sum()} roots{tally}>"

    def _part(self, name: str) -> NDArray[Any]:
        return self._layout.part(name, self._block, self._instances)
