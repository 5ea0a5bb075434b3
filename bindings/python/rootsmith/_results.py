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


class _Named:
    __slots__ = ("_fields", "_values")

    _fields: Mapping[str, Field]
    _values: NDArray[Any]

    def keys(self) -> KeysView[str]:
        """The names of the unknowns and outputs, so that `dict(result)` holds their arrays."""
        return self._fields.keys()

    def __contains__(self, name: object) -> bool:
        return name in self._fields

    def _array(self, name: str) -> NDArray[Any]:
        if name not in self._fields:
            hint = suggestion(name, self._fields)
            raise _UnknownNameError(f"there is no unknown or output {name!r}; {hint}")
        return self._fields[name].view(self._values)


class Solutions(_Named):
    """The roots of one instance.

    `solutions["x"]` has shape `(roots, *x.shape)`. `len` counts the roots, and `solutions[k]` and
    iteration give each as a dict.
    """

    __slots__ = ("_status", "multiplicities", "residuals")

    def __init__(
        self,
        fields: Mapping[str, Field],
        values: NDArray[Any],
        residuals: NDArray[np.float64],
        multiplicities: NDArray[np.int32],
        status: int,
    ) -> None:
        self._fields, self._values, self._status = fields, values, status
        self.residuals = residuals
        """The relative backward error of each root."""
        self.multiplicities = multiplicities

    @property
    def status(self) -> Status:
        return Status(self._status)

    def __len__(self) -> int:
        return len(self._values)

    @overload
    def __getitem__(self, key: str) -> NDArray[Any]: ...
    @overload
    def __getitem__(self, key: SupportsIndex) -> dict[str, Any]: ...
    def __getitem__(self, key: str | SupportsIndex) -> Any:
        if isinstance(key, str):
            return self._array(key)
        return {name: self._array(name)[operator.index(key)] for name in self._fields}

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return (self[root] for root in range(len(self)))

    def __repr__(self) -> str:
        heading = f"{len(self)} root{'' if len(self) == 1 else 's'}, status {self.status!s}"
        names = self._fields if len(self) else ()
        arrays = (f"{name} = {np.array2string(self[name], prefix=name + ' = ')}" for name in names)
        return "\n".join([heading, *arrays])


class Batch(_Named):
    """The roots of many instances.

    `batch["x"]` has shape `(instances, max_solutions, *x.shape)`, with NaN past each instance's
    count. `len` counts the instances, and `batch[i]` and iteration give each as `Solutions`.
    """

    __slots__ = ("counts", "multiplicities", "residuals", "statuses")

    def __init__(self, fields: Mapping[str, Field], arrays: Mapping[str, NDArray[Any]]) -> None:
        self._fields, self._values = fields, arrays["values"]
        self.counts: NDArray[np.int32] = arrays["counts"]
        """The number of roots of each instance."""
        self.statuses: NDArray[np.int32] = arrays["statuses"]
        """The `Status` of each instance."""
        self.residuals: NDArray[np.float64] = arrays["residuals"]
        """The relative backward error of each root, padded with NaN."""
        self.multiplicities: NDArray[np.int32] = arrays["multiplicities"]
        """The multiplicity of each root, padded with 0."""

    @property
    def found(self) -> NDArray[np.bool_]:
        """Which places hold a root: `batch["x"][batch.found]` stacks every root."""
        return np.arange(self._values.shape[1]) < self.counts[:, np.newaxis]

    def __len__(self) -> int:
        return len(self.counts)

    @overload
    def __getitem__(self, key: str) -> NDArray[Any]: ...
    @overload
    def __getitem__(self, key: SupportsIndex) -> Solutions: ...
    def __getitem__(self, key: str | SupportsIndex) -> Any:
        if isinstance(key, str):
            return self._array(key)
        instance = operator.index(key)
        roots = instance, slice(self.counts[instance])
        return Solutions(
            self._fields,
            self._values[roots],
            self.residuals[roots],
            self.multiplicities[roots],
            int(self.statuses[instance]),
        )

    def __iter__(self) -> Iterator[Solutions]:
        return (self[instance] for instance in range(len(self)))

    def __repr__(self) -> str:
        statuses, counts = np.unique(self.statuses, return_counts=True)
        tally = "".join(f", {n} {Status(s)!s}" for s, n in zip(statuses, counts, strict=True))
        return f"<Batch of {len(self)} instances: {self.counts.sum()} roots{tally}>"
