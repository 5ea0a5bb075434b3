"""A solver inside the library, and the calls that solve with it."""

from __future__ import annotations

import ctypes
import itertools
import operator
import os
import weakref
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._layout import Field
from ._library import Library, Results, SolveOptions
from ._names import unescape
from ._results import Batch, Solutions

# A batch goes to the library in pieces of about this many input bytes for each thread, so that the
# repacked inputs are still in the cache when they are read, and Ctrl-C is seen in between.
_PIECE_BYTES = 1 << 18
_PIECE_STEP = 64
_LARGEST_PIECE = 4096


def solve_options(roots: str, polish: bool, threads: int = 1) -> SolveOptions:
    if not isinstance(roots, str) or roots not in ("real", "all"):
        raise InputError(f"roots must be 'real' or 'all', not {roots!r}")
    if not hasattr(threads, "__index__") or not (threads == -1 or 1 <= threads < 1 << 16):
        raise InputError(f"threads must be a positive count, or -1 for every core, not {threads!r}")
    return SolveOptions(roots=roots == "all", skip_polish=not polish, threads=threads)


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
            role[name] = Field(name, shape, array.offset, bool(array.is_complex))
        self.solution = self.unknowns | self.outputs
        self.input_size = max((field.end for field in self.inputs.values()), default=0)
        self.solution_size = max(field.end for field in self.solution.values())
        # Each solve borrows a workspace, so that threads never share one.
        self._idle: dict[tuple[str, bool], list[_Workspace]] = {
            key: [] for key in itertools.product(("real", "all"), (False, True))
        }

    def to_bytes(self) -> bytes:
        data, length = ctypes.c_void_p(), ctypes.c_size_t()
        self.library.call("to_bytes", self.pointer, ctypes.byref(data), ctypes.byref(length))
        try:
            return ctypes.string_at(data, length.value)
        finally:
            self.library.functions["release"](data)

    def solve(self, values: Mapping[str, Any], roots: str, polish: bool) -> Solutions:
        try:
            idle = self._idle[roots, polish]
            workspace = idle.pop()
        except (LookupError, TypeError):
            workspace = _Workspace(self, solve_options(roots, polish))
            idle = self._idle[roots, bool(polish)]
        solutions = workspace.solve(values)
        idle.append(workspace)
        return solutions

    def solve_batch(
        self, arrays: Mapping[str, NDArray[Any]], instances: int, options: SolveOptions
    ) -> Batch:
        shape = instances, self.max_solutions, self.solution_size
        batch = Batch(self.solution, shape, np.complex128 if options.roots else np.float64)
        options.pad = True
        piece = self._piece_length(options.threads)
        packed = np.empty((min(piece, instances), self.input_size))
        varying = []
        for name, field in self.inputs.items():
            if len(arrays[name]) == 1:
                field.view(packed)[...] = arrays[name]
            else:
                varying.append((field.view(packed), arrays[name]))
        outputs = {
            "values": batch._values,
            "counts": batch.counts,
            "residuals": batch.residuals,
            "statuses": batch.statuses,
            "multiplicities": batch.multiplicities,
        }
        places = [(name, out.ctypes.data, out.strides[0]) for name, out in outputs.items()]
        results = Results()
        arguments = packed.ctypes.data, ctypes.byref(options), ctypes.byref(results)
        for first in range(0, instances, piece):
            count = min(piece, instances - first)
            for target, source in varying:
                target[:count] = source[first : first + count]
            for name, address, stride in places:
                setattr(results, name, address + first * stride)
            results.values_length = batch._values[first : first + count].nbytes // 8
            self.library.call("solve", self.pointer, count, *arguments)
        return batch

    def _piece_length(self, threads: int) -> int:
        fitting = _PIECE_BYTES // (8 * max(self.input_size, 1) * _PIECE_STEP)
        length = min(max(fitting, 1) * _PIECE_STEP, _LARGEST_PIECE)
        cores = os.cpu_count() or 1
        workers = cores if threads == -1 else min(operator.index(threads), cores)
        # Waking threads costs more than a cache miss, so they get longer pieces.
        return length if workers == 1 else 16 * workers * length


def _free(library: Library, pointer: ctypes.c_void_p) -> None:
    if library is Library.current:
        library.functions["free"](pointer)


class _Workspace:
    """The buffers and arguments of a single solve, made once: ctypes is slow to make them."""

    def __init__(self, handle: Handle, options: SolveOptions) -> None:
        self._library, self._fields = handle.library, handle.solution
        self._instance = np.empty(handle.input_size)
        self._targets = [(field, field.view(self._instance)) for field in handle.inputs.values()]
        shape = handle.max_solutions, handle.solution_size
        self._values = np.empty(shape, np.complex128 if options.roots else np.float64)
        self._residuals = np.empty(handle.max_solutions)
        self._multiplicities = np.empty(handle.max_solutions, np.int32)
        self._count, self._status = ctypes.c_int32(), ctypes.c_int32()
        results = Results(
            values=self._values.ctypes.data,
            values_length=self._values.nbytes // 8,
            counts=ctypes.addressof(self._count),
            residuals=self._residuals.ctypes.data,
            statuses=ctypes.addressof(self._status),
            multiplicities=self._multiplicities.ctypes.data,
        )
        self._function = handle.library.functions["solve"]
        self._arguments = (
            handle.pointer,
            ctypes.c_size_t(1),
            ctypes.c_void_p(self._instance.ctypes.data),
            ctypes.byref(options),
            ctypes.byref(results),
        )

    def solve(self, values: Mapping[str, Any]) -> Solutions:
        for field, target in self._targets:
            target[...] = field.one(values[field.name])
        if status := self._function(*self._arguments):
            raise self._library.error(status)
        count = self._count.value
        return Solutions(
            self._fields,
            self._values[:count].copy(),
            self._residuals[:count].copy(),
            self._multiplicities[:count].copy(),
            self._status.value,
        )
