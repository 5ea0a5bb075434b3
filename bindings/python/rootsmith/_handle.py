"""A solver inside the library."""

from __future__ import annotations

import ctypes
import itertools
import weakref
from collections.abc import Hashable, Mapping
from typing import Any

from ._calls import BatchCall, SingleCall, solve_options
from ._layout import Field
from ._library import Library
from ._names import unescape
from ._results import Batch, Solutions


class Handle:
    """Owns a `rootsmith_solver`."""

    def __init__(self, library: Library, pointer: ctypes.c_void_p) -> None:
        self.library, self.pointer = library, pointer
        weakref.finalize(self, _free, library, pointer).atexit = False
        self.max_solutions: int = library.functions["max_solutions"](pointer)
        self.inputs: dict[str, Field] = {}
        self.unknowns: dict[str, Field] = {}
        self.outputs: dict[str, Field] = {}
        for index in itertools.count():
            if not (found := library.functions["array_at"](pointer, index)):
                break
            array = found.contents
            name, shape = unescape(array.name.decode()), tuple(array.shape[: array.dimensions])
            role = (self.inputs, self.unknowns, self.outputs)[array.role]
            role[name] = Field(name, shape, array.offset, is_complex=bool(array.is_complex))
        self.solution = self.unknowns | self.outputs
        self.input_size = max((field.end for field in self.inputs.values()), default=0)
        self.solution_size = max(field.end for field in self.solution.values())
        self._singles: dict[Hashable, list[SingleCall]] = {}
        self._batches: dict[Hashable, list[BatchCall]] = {}

    def to_bytes(self) -> bytes:
        data, length = ctypes.c_void_p(), ctypes.c_size_t()
        self.library.call("to_bytes", self.pointer, ctypes.byref(data), ctypes.byref(length))
        try:
            return ctypes.string_at(data, length.value)
        finally:
            self.library.functions["release"](data)

    # Each solve borrows a prepared call, so that threads never share one. They are kept by their
    # options, which are checked only when a call is first made for them.

    def solve(self, values: Mapping[str, Any], roots: str, polish: bool) -> Solutions:
        try:
            idle = self._singles[roots, polish]
            call = idle.pop()
        except (LookupError, TypeError):
            call = SingleCall(self, solve_options(roots, polish))
            idle = self._singles.setdefault((roots, polish), [])
        solutions = call.solve(values)
        idle.append(call)
        return solutions

    def solve_batch(
        self, values: Mapping[str, Any], roots: str, polish: bool, threads: int
    ) -> Batch:
        try:
            call = self._batches[roots, polish, threads].pop()
        except (LookupError, TypeError):
            call = BatchCall(self, solve_options(roots, polish, threads))
        batch = call.solve(values)
        if threads == 1:  # The buffers for several threads are too large to keep.
            self._batches.setdefault((roots, polish, threads), []).append(call)
        return batch


def _free(library: Library, pointer: ctypes.c_void_p) -> None:
    if library is Library.current:
        library.functions["free"](pointer)
