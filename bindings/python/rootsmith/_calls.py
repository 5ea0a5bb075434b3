"""Calls of rootsmith_solve, with buffers and arguments made once: ctypes is slow to make them."""

from __future__ import annotations

import ctypes
import operator
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._layout import batch_length
from ._library import Results, SolveOptions
from ._memory import allocate
from ._results import Batch, Solutions

if TYPE_CHECKING:
    from ._handle import Handle

# A batch goes to the library in pieces of about this many input bytes, so that the repacked inputs
# are still in the cache when they are read, and Ctrl-C is seen in between.
_PIECE_BYTES = 1 << 18
_PIECE_STEP = 64
_LARGEST_PIECE = 4096
# Waking threads costs more than a cache miss, so each gets this many times as much.
_THREADED_PIECES = 16


def solve_options(roots: str, polish: bool, threads: int = 1) -> SolveOptions:
    if not isinstance(roots, str) or roots not in ("real", "all"):
        raise InputError(f"roots must be 'real' or 'all', not {roots!r}")
    if not isinstance(polish, int | np.bool_):
        raise InputError(f"polish must be True or False, not {polish!r}")
    if not isinstance(threads, int | np.integer) or not (threads == -1 or threads >= 1):
        raise InputError(f"threads must be a positive count, or -1 for every core, not {threads!r}")
    cores = os.cpu_count() or 1
    workers = cores if threads == -1 else min(operator.index(threads), cores)
    return SolveOptions(roots=roots == "all", skip_polish=not polish, threads=workers)


class SingleCall:
    """Solves one instance at a time."""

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
        roots = slice(self._count.value)
        return Solutions(
            self._fields,
            self._values[roots].copy(),
            self._residuals[roots].copy(),
            self._multiplicities[roots].copy(),
            self._status.value,
        )


class BatchCall:
    """Solves batches. The library writes straight into the arrays of the result."""

    def __init__(self, handle: Handle, options: SolveOptions) -> None:
        self._library, self._solver = handle.library, handle.pointer
        self._inputs, self._fields = handle.inputs, handle.solution
        roots = handle.max_solutions
        number = np.complex128 if options.roots else np.float64
        # One instance's share of each array. The widest types come first, which aligns them all.
        shares: dict[str, NDArray[Any]] = {
            "values": np.empty((roots, handle.solution_size), number),
            "residuals": np.empty(roots),
            "multiplicities": np.empty(roots, np.int32),
            "counts": np.empty((), np.int32),
            "statuses": np.empty((), np.int32),
        }
        self._shares = [(name, a.shape, a.dtype, a.nbytes) for name, a in shares.items()]
        self._result_bytes = sum(share.nbytes for share in shares.values())
        self._doubles = shares["values"].nbytes // 8
        steps = max(1, _PIECE_BYTES // (8 * max(handle.input_size, 1) * _PIECE_STEP))
        length = min(steps * _PIECE_STEP, _LARGEST_PIECE)
        if options.threads > 1:
            length *= options.threads * _THREADED_PIECES
        self._piece = np.empty((length, handle.input_size))
        self._targets = {name: field.view(self._piece) for name, field in self._inputs.items()}
        options.pad = True
        self._results = Results()
        self._arguments = (
            ctypes.c_void_p(self._piece.ctypes.data),
            ctypes.byref(options),
            ctypes.byref(self._results),
        )

    def solve(self, values: Mapping[str, Any]) -> Batch:
        arrays = {name: field.many(values[name]) for name, field in self._inputs.items()}
        instances, length, results = batch_length(arrays), len(self._piece), self._results
        block = allocate(instances * self._result_bytes)
        outputs, places, offset = {}, [], 0
        address = ctypes.addressof(ctypes.c_char.from_buffer(block.data)) if instances else 0
        for name, shape, dtype, size in self._shares:
            outputs[name] = np.ndarray((instances, *shape), dtype, block, offset)
            places.append((name, address + offset, size))
            offset += instances * size
        for first in range(0, instances, length):
            count = min(length, instances - first)
            for name, array in arrays.items():
                # A shared input is written once, and stays for the later pieces.
                if len(array) > 1 or first == 0:
                    self._targets[name][:count] = array[first : first + count]
            for name, start, size in places:
                setattr(results, name, start + first * size)
            results.values_length = count * self._doubles
            self._library.call("solve", self._solver, count, *self._arguments)
        return Batch(self._fields, outputs)
