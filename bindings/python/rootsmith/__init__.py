"""Rootsmith generates solvers that find every root of a polynomial system in microseconds.

Describe a family of systems as a `Problem`, call `generate` once, then `Solver.solve` or
`Solver.solve_batch` for each instance.
"""

from . import zp
from ._benchmark import Benchmark
from ._classes import benchmark_solver, generate_solver, sym
from ._errors import (
    InputError,
    LibraryError,
    LimitError,
    OptionError,
    ProblemError,
    RootsmithError,
    SolverFileError,
)
from ._functions import (
    adj,
    array,
    cayley,
    det,
    diff,
    inv,
    linsolve,
    minors,
    monomials,
    null,
    quat2rot,
    rand,
    rand_rotation,
    rand_unit,
    randn,
    rref,
    skew,
    zeros,
)
from ._generate import default_options, generate, problems
from ._library import library as _library_of_process
from ._problem import Problem
from ._results import Batch, Solutions, Status
from ._solver import Solver, load
from ._symbols import Expr, Symbols

__all__ = [
    "Batch",
    "Benchmark",
    "Expr",
    "InputError",
    "LibraryError",
    "LimitError",
    "OptionError",
    "Problem",
    "ProblemError",
    "RootsmithError",
    "Solutions",
    "Solver",
    "SolverFileError",
    "Status",
    "Symbols",
    "adj",
    "array",
    "benchmark_solver",
    "cayley",
    "default_options",
    "det",
    "diff",
    "generate",
    "generate_solver",
    "inv",
    "kernels",
    "linsolve",
    "load",
    "minors",
    "monomials",
    "null",
    "problems",
    "quat2rot",
    "rand",
    "rand_rotation",
    "rand_unit",
    "randn",
    "rref",
    "skew",
    "sym",
    "zeros",
    "zp",
]


def kernels() -> str:
    """Return the kernel set in use: "avx512", "avx2", "neon" or "generic"."""
    return _library_of_process().constant("kernels")


def __getattr__(name: str) -> str:
    # Importing the package does not start the library, so that a process can still fork cheaply.
    if name == "__version__":
        return _library_of_process().constant("version")
    raise AttributeError(f"module 'rootsmith' has no attribute {name!r}")
