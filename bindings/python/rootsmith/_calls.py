"""Calls of rootsmith_solve, with buffers and arguments made once: ctypes is slow to make them."""

from __future__ import annotations

import ctypes
import operator
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ._errors import InputError
from ._layout import batch_length
from ._library import Results, SolveOptions
from ._memory import allocate
from ._results import Batch, Layout, Solutions

if TYPE_CHECKING:
    from ._handle import Handle

# A batch goes to the library in pieces of about this many input bytes, so that the repacked inputs
# are still in the cache when they are read, and Ctrl-C is seen in between.
_PIECE_BYTES = 1 << 18
_PIECE_STEP = 64
_LARGEST_PIECE = 4096
# Waking threads costs more than a cache miss, so each gets this many times as much.
_THREADED_PIECES = 16

_DOUBLE = np.dtype(np.float64)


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


def _address(block: Any) -> int:
    return ctypes.addressof(ctypes.c_char.from_buffer(block))


class SingleCall:
    """Solves one instance at a time, with as few steps of Python and NumPy as it can."""

    def __init__(self, handle: Handle, options: SolveOptions) -> None:
        self._library = handle.library
        self._layout = Layout(handle.solution, handle.max_solutions, is_complex=options.roots)
        self._instance = np.empty(handle.input_size)
        self._targets = [
            (name, field.shape, field.view(self._instance), field)
            for name, field in handle.inputs.items()
        ]
        self._block = bytearray(self._layout.size)
        places = {
            name: _address(self._block) + part[2] for name, part in self._layout.parts.items()
        }
        self._count = ctypes.c_int32.from_address(places["counts"])
        # With no declared types: checking the arguments against them takes longer than the call.
        self._function = handle.library.loaded["rootsmith_solve"]
        self._arguments = (
            handle.pointer,
            ctypes.c_size_t(1),
            ctypes.c_void_p(self._instance.ctypes.data),
            ctypes.byref(options),
            ctypes.byref(Results(values_length=self._layout.doubles, **places)),
        )

    def solve(self, values: Mapping[str, Any]) -> Solutions:
        for name, shape, target, field in self._targets:
            value = values[name]
            if type(value) is np.ndarray and value.dtype is _DOUBLE and value.shape == shape:
                target[...] = value
            else:
                target[...] = field.one(value)
        if status := self._function(*self._arguments):
            raise self._library.error(status)
        return Solutions(self._layout, self._block.copy(), self._count.value)


class BatchCall:
    """Solves batches. The library writes straight into the memory of the result."""

    def __init__(self, handle: Handle, options: SolveOptions) -> None:
        self._library, self._solver, self._inputs = handle.library, handle.pointer, handle.inputs
        self._layout = Layout(handle.solution, handle.max_solutions, is_complex=options.roots)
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
        block = allocate(instances * self._layout.size)
        for first in range(0, instances, length):
            count, address = min(length, instances - first), _address(block)
            for name, array in arrays.items():
                # A shared input is written once, and stays for the later pieces.
                if len(array) > 1 or first == 0:
                    self._targets[name][:count] = array[first : first + count]
            for name, (_, _, offset, size) in self._layout.parts.items():
                setattr(results, name, address + instances * offset + first * size)
            results.values_length = count * self._layout.doubles
            self._library.call("solve", self._solver, count, *self._arguments)
        return Batch(self._layout, block, instances)
