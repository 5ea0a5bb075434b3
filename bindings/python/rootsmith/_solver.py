"""A generated solver."""

from __future__ import annotations

import ctypes
import json
import operator
import os
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from ._benchmark import Benchmark
from ._calls import solve_options
from ._errors import InputError
from ._handle import Handle
from ._layout import Field, bind
from ._library import Library, c_text, library
from ._names import unescape
from ._plots import plot_template
from ._results import Batch, Solutions
from ._symbols import Shape

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Roots = Literal["real", "all"]
FilePath = str | os.PathLike[str]


class Solver:
    """Finds every root of any instance of one problem. It is immutable, and threads can share it.

    Get one from `generate` or `load`.
    """

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        self._bytes = handle.to_bytes()  # What a forked child or a pickle makes its own from.

    @property
    def name(self) -> str:
        return unescape(self._describe("name"))

    @property
    def inputs(self) -> dict[str, Shape]:
        """The shape of each input, in declared order."""
        return _shapes(self._handle.inputs)

    @property
    def unknowns(self) -> dict[str, Shape]:
        """The shape of each unknown."""
        return _shapes(self._handle.unknowns)

    @property
    def outputs(self) -> dict[str, Shape]:
        """The shape of each output."""
        return _shapes(self._handle.outputs)

    @property
    def max_solutions(self) -> int:
        """The most roots that an instance can have."""
        return self._handle.max_solutions

    @property
    def report(self) -> dict[str, Any]:
        """The generator's report, as `rootsmith generate --json` prints it."""
        report: dict[str, Any] = json.loads(self._describe("report"))
        return report

    @property
    def text(self) -> str:
        """The problem, as a .poly file."""
        return self._describe("source")

    def solve(
        self, /, *in_order: Any, roots: Roots = "real", polish: bool = True, **by_name: Any
    ) -> Solutions:
        """Solve one instance. Its inputs come by name, in declared order, or as one dict.

        `roots="all"` gives the complex roots too, in complex arrays. `polish=False` skips the
        Newton steps.
        """
        # Every call of a function shows in the time of a solve, so the usual case makes few.
        handle = self._handle if self._handle.library is Library.current else self._live()
        if in_order or by_name.keys() != handle.inputs.keys():
            return handle.solve(bind(handle.inputs, in_order, by_name), roots, polish)
        return handle.solve(by_name, roots, polish)

    def solve_batch(
        self,
        /,
        *in_order: Any,
        roots: Roots = "real",
        polish: bool = True,
        threads: int = 1,
        **by_name: Any,
    ) -> Batch:
        """Solve many instances, several times as fast as a loop over `solve`.

        Each input has a leading axis of instances, or none if they all share it. `threads=-1`
        uses every core.
        """
        handle = self._live()
        return handle.solve_batch(bind(handle.inputs, in_order, by_name), roots, polish, threads)

    def sample(
        self, instances: int, seed: int = 1
    ) -> tuple[dict[str, NDArray[Any]], dict[str, NDArray[np.float64]]]:
        """Return random inputs for `solve_batch`, and whatever ground truth the sample plants.

        The truth of an output that comes from `null` holds only up to scale.
        """
        handle = self._live()
        inputs = np.empty((_count(instances), handle.input_size))
        truth = np.empty((instances, handle.solution_size))
        handle.library.call(
            "sample", handle.pointer, instances, seed, inputs.ctypes.data, truth.ctypes.data
        )
        planted = {name: field.view(truth) for name, field in handle.solution.items()}
        return (
            {name: field.view(inputs) for name, field in handle.inputs.items()},
            {name: values for name, values in planted.items() if not np.isnan(values).all()},
        )

    def benchmark(
        self, instances: int = 1000, *, seed: int = 1, roots: Roots = "real", polish: bool = True
    ) -> Benchmark:
        """Measure speed and accuracy on instances from the problem's sample."""
        handle, options = self._live(), solve_options(roots, polish)
        arguments = handle.pointer, _count(instances), seed, ctypes.byref(options)
        measured = json.loads(handle.library.text("benchmark", *arguments))
        return Benchmark(
            errors=np.array([np.inf if error is None else error for error in measured["errors"]]),
            metric=measured["metric"],
            failures=measured["failures"],
            missed=measured["missed"],
            seconds_per_instance=measured["seconds_per_instance"],
        )

    def emit(
        self,
        language: Literal["c", "cpp", "matlab", "python"],
        *,
        name: str | None = None,
        eigen: bool = False,
    ) -> str:
        """Return the source of a solver that does not need Rootsmith.

        `name` names its function, and `eigen` adds Eigen overloads in C++.
        """
        handle = self._live()
        options = {key: value for key, value in {"name": name, "eigen": eigen}.items() if value}
        arguments = c_text(language, "the language"), json.dumps(options).encode()
        return handle.library.text("emit", handle.pointer, *arguments)

    def save(self, path: FilePath) -> None:
        """Write a solver file, which any interface can load. A failure leaves an old one whole."""
        handle = self._live()
        handle.library.call("save", handle.pointer, c_text(os.fspath(path), "the path"))

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the elimination template and its blocks. This needs matplotlib."""
        return plot_template(json.loads(self._describe("template")), self.name, ax)

    def __repr__(self) -> str:
        return re.sub(r"\w+", lambda word: unescape(word[0]), self._describe("summary").rstrip())

    def __reduce__(self) -> tuple[Callable[[bytes], Solver], tuple[bytes]]:
        return load, (self._bytes,)

    def _describe(self, topic: str) -> str:
        handle = self._live()
        return handle.library.text("describe", handle.pointer, topic.encode())

    def _live(self) -> Handle:
        """Return the handle, made anew if it belongs to the process that this one forked from."""
        if self._handle.library is not Library.current:
            self._handle = _handle_from("from_bytes", self._bytes, len(self._bytes))
        return self._handle


def load(source: FilePath | bytes) -> Solver:
    """Return the solver in a file that `Solver.save` or the command wrote, or in its bytes."""
    if isinstance(source, bytes):
        return Solver(_handle_from("from_bytes", source, len(source)))
    Path(source).stat()  # This raises the precise OSError.
    return Solver(_handle_from("load", c_text(os.fspath(source), "the path")))


def _handle_from(function: str, *arguments: object) -> Handle:
    loaded, pointer = library(), ctypes.c_void_p()
    loaded.call(function, *arguments, ctypes.byref(pointer))
    return Handle(loaded, pointer)


def _shapes(fields: Mapping[str, Field]) -> dict[str, Shape]:
    return {name: field.shape for name, field in fields.items()}


def _count(instances: int) -> int:
    if operator.index(instances) < 1:
        raise InputError(f"instances must be at least 1, not {instances}")
    return instances
