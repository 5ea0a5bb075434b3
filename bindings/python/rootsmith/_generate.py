"""From a problem in any form to a solver."""

from __future__ import annotations

import contextlib
import ctypes
import hashlib
import json
import os
import re
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import InputError, OptionError, ProblemError, SolverFileError
from ._handle import Handle
from ._library import Progress, c_text, library
from ._printer import inline
from ._problem import Problem
from ._progress import Watcher, watching
from ._solver import FilePath, Solver, load
from ._source import Source
from ._symbols import Expr, as_expr

_POLL_SECONDS = 0.1


def generate(
    problem: Problem | FilePath,
    /,
    *,
    cache: FilePath | bool = False,
    progress: Watcher | bool | None = None,
    **options: Any,
) -> Solver:
    """Generate a solver from a `Problem`, problem text, a .poly file or a built-in problem's name.

    `options` are the generation options, such as `objective="size"`. Ctrl-C stops the work.

    `cache` is a folder, or True for the user's cache folder, in which solvers are kept by problem,
    options and version. `progress` is shown on a terminal or in a notebook; True or False decides,
    and a function is called with `(stage, done, total)` instead, and cancels by raising.
    """
    source = _source_of(problem)
    if source.name is not None:
        options = {"name": source.name} | options

    def run() -> Solver:
        with watching(progress) as watch:
            return _run_job(source, options, watch)

    return _cached(_cache_path(cache, source, options), run) if cache else run()


def problems() -> dict[str, str]:
    """Return the name and title of each built-in problem."""
    return {entry["name"]: entry["title"] for entry in json.loads(library().text("problems"))}


def default_options(**options: Any) -> dict[str, Any]:
    """Return every generation option: these, checked, and the defaults for the rest."""
    complete: dict[str, Any] = json.loads(library().text("options", _as_json(options)))
    return complete


def _source_of(problem: object) -> Source:
    if isinstance(problem, Problem):
        return problem._source()
    if isinstance(problem, str) and re.fullmatch(r"\w+", problem):
        try:
            return Source(library().text("problem", problem.encode()), problem + ".poly")
        except InputError as error:
            raise ProblemError(str(error)) from None
    if isinstance(problem, os.PathLike) or (isinstance(problem, str) and _is_path(problem)):
        Path(problem).stat()  # This raises the precise OSError.
        path = os.fspath(problem)
        return Source(library().text("read_problem", c_text(path, "the path")), path)
    if isinstance(problem, str):
        return Source(problem)
    raise ProblemError(
        f"cannot generate from a {type(problem).__name__}: give a Problem, text, a path or a name. "
        "SymPy goes through Problem.from_sympy, and a class through generate_solver"
    )


def _is_path(text: str) -> bool:
    is_one_line = not re.search(r"[\r\n]", text)
    return is_one_line and (text.endswith(".poly") or bool(re.fullmatch(r"\S+", text)))


def _as_json(options: Mapping[str, Any]) -> bytes:
    def plain(value: object) -> object:
        if isinstance(value, np.ndarray | np.generic):
            return value.tolist()
        if isinstance(value, range):
            return list(value)
        if isinstance(value, Expr) or hasattr(value, "free_symbols"):
            return inline(as_expr(value))
        raise TypeError(type(value).__name__)

    def member(name: str, value: object) -> str:
        try:
            return json.dumps({name: value}, default=plain, allow_nan=False)[1:-1]
        except (TypeError, ValueError):
            raise OptionError(f"option {name!r} cannot be {value!r}") from None

    members = (member(name, value) for name, value in options.items() if value is not None)
    return ("{" + ",".join(members) + "}").encode()


def _run_job(source: Source, options: Mapping[str, Any], watch: Watcher) -> Solver:
    loaded, job, solver = library(), ctypes.c_void_p(), ctypes.c_void_p()
    file_name = None if source.file_name is None else c_text(source.file_name, "the path")
    text, progress = c_text(source.text, "the problem"), Progress()
    try:
        loaded.call("job_start", text, file_name, _as_json(options), ctypes.byref(job))
        while True:
            loaded.call("job_wait", job, _POLL_SECONDS, ctypes.byref(progress))
            if progress.finished:
                break
            watch(progress.stage.decode(errors="replace"), progress.done, progress.total)
    except BaseException:
        if job:
            loaded.functions["job_cancel"](job)
            loaded.functions["job_finish"](job, None)
        raise
    if status := loaded.functions["job_finish"](job, ctypes.byref(solver)):
        error = loaded.error(status)
        raise type(error)(source.explain(str(error)))
    return Solver(Handle(loaded, solver))


def _cache_path(cache: FilePath | bool, source: Source, options: Mapping[str, Any]) -> Path:
    if isinstance(cache, bool):
        folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "rootsmith"
    else:
        folder = Path(cache).expanduser()
    # The number of threads never changes a solver; the file's stem is its default name.
    complete = default_options(**options) | {"threads": 0}
    key = [source.text, Path(source.file_name or "").stem, complete, library().constant("version")]
    return folder / f"{hashlib.sha256(json.dumps(key, sort_keys=True).encode()).hexdigest()}.solver"


def _cached(path: Path, run: Callable[[], Solver]) -> Solver:
    with contextlib.suppress(OSError, SolverFileError):
        return load(path)
    solver = run()
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        solver.save(path)
    except OSError as error:
        warnings.warn(f"the solver was not cached: {error}", RuntimeWarning, stacklevel=3)
    return solver
