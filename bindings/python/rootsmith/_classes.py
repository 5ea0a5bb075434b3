"""Problems written as classes with the four methods of GAPS (Li and Larsson, arXiv 2004.11765)."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import zp
from ._benchmark import Benchmark
from ._errors import InputError, ProblemError, RootsmithError, suggestion
from ._free_symbols import assemble
from ._generate import default_options, generate
from ._problem import Problem
from ._solver import Solver
from ._symbols import Shape, Sizes, as_shape, entries_of, filled, symbol

_REAL_INSTANCES = 64
_SECOND_PRIME = 2147483549  # Like the default, it has a square root of -1.
_FAILURE_DISTANCE = 1e-6


def sym(name: str, *shape: Sizes) -> Any:
    """Return free symbols for `gen_arg_subs` and abbreviations. Equal names are the same symbol."""
    return filled(as_shape(shape, repr(name)), lambda index: symbol(name, index))


def generate_solver(
    problem: object, options: Mapping[str, Any] | None = None, /, **more_options: Any
) -> Solver:
    """Generate a solver from a class, or an object, with these methods.

    - `gen_arg_subs()` returns two dicts of symbol arrays, from `sym` or SymPy: inputs and unknowns.
    - `gen_eqs_sym()` returns the equations and a dict from abbreviations to what they stand for.
    - `rand_arg_zp(p)` returns two dicts of integers: an instance modulo p and, optionally, a root.
      Without this method the inputs are independent.
    - `rand_arg_rl()` is the same in the reals. It is optional, and serves the trial of templates.

    The options are those of `generate`.
    """
    problem = _instance(problem, "gen_arg_subs", "gen_eqs_sym")
    inputs, unknowns = problem.gen_arg_subs()
    equations, abbreviations = _with_optional_dict(problem.gen_eqs_sym())
    printed = assemble(Problem(type(problem).__name__), inputs, unknowns, equations, abbreviations)
    options = {**(options or {}), **more_options}
    if not hasattr(problem, "rand_arg_zp"):
        return generate(printed, **options)

    shapes = _shapes(inputs), _shapes(unknowns)
    defaults = default_options()
    # One more instance than is studied, on which the template is verified.
    count = options.get("instance_count", defaults["instance_count"]) + 1
    options["real_instances"] = _real_instances(problem, shapes[0])

    def attempt(prime: int) -> Solver:
        instances = [_zp_instance(problem, prime, *shapes) for _ in range(count)]
        options.update(prime=prime, instances=instances)
        return generate(printed, **options)

    prime = default_options(prime=options.get("prime"))["prime"]
    try:
        return attempt(prime)
    except RootsmithError as error:
        if "unlucky prime" not in str(error):
            raise
    return attempt(defaults["prime"] if prime != defaults["prime"] else _SECOND_PRIME)


@dataclass(frozen=True, eq=False, repr=False)
class ClassBenchmark(Benchmark):
    """A `Benchmark` that also answers to the names that GAPS uses. `res_*` are of log10."""

    @property
    def all_res(self) -> NDArray[np.float64]:
        return self.errors

    @property
    def time_taken(self) -> float:
        return self.seconds_per_instance * len(self.errors)

    @property
    def res_mean(self) -> float:
        return float(np.mean(self._logarithms()))

    @property
    def res_median(self) -> float:
        return float(np.median(self._logarithms()))

    @property
    def res_mode(self) -> float:
        counts, edges = np.histogram(self._logarithms(), bins=40)
        return float(edges[counts.argmax() : counts.argmax() + 2].mean())


def benchmark_solver(solver: Solver, problem: object, iterations: int = 1000) -> ClassBenchmark:
    """Solve instances from `rand_arg_rl`, and measure the distance to the truth, up to sign."""
    problem = _instance(problem, "rand_arg_rl")
    if iterations < 1:
        raise InputError(f"iterations must be at least 1, not {iterations}")
    samples = [_with_optional_dict(problem.rand_arg_rl()) for _ in range(iterations)]
    inputs = np.array([_flat(given, solver.inputs, "rand_arg_rl") for given, _ in samples], float)
    arrays = {name: field.view(inputs) for name, field in solver._handle.inputs.items()}
    start = time.perf_counter()
    batch = solver.solve_batch(arrays, roots="all")
    seconds = time.perf_counter() - start

    shapes = {name: shape for name, shape in solver.unknowns.items() if name in samples[0][1]}
    if shapes:
        truth = np.array([_flat(root, shapes, "rand_arg_rl") for _, root in samples], complex)
        columns = [batch[name].reshape(*batch.found.shape, -1, order="F") for name in shapes]
        roots, planted = np.concatenate(columns, axis=2), truth[:, np.newaxis]
        distances = np.minimum(*(np.linalg.norm(roots + s * planted, axis=2) for s in (1, -1)))
        errors = np.min(distances, axis=1, where=batch.found, initial=np.inf)
    else:
        worst = np.max(batch.residuals, axis=1, where=batch.found, initial=0)
        errors = np.where(batch.counts > 0, worst, np.inf)
    failures = int(np.count_nonzero(~(errors <= _FAILURE_DISTANCE)))
    missed = failures if shapes else 0
    return ClassBenchmark(
        errors, "truth" if shapes else "residual", failures, missed, seconds / iterations
    )


def _instance(problem: Any, *methods: str) -> Any:
    """Return the object that a class or a function makes, or the object itself."""
    if isinstance(problem, type) or (callable(problem) and not hasattr(problem, methods[0])):
        problem = problem()
    for method in methods:
        if not hasattr(problem, method):
            raise ProblemError(f"{type(problem).__name__} needs the method {method}")
    return problem


def _with_optional_dict(returned: Any) -> tuple[Any, Mapping[Any, Any]]:
    """Return a method's two results, of which the second may be None or left out."""
    is_pair = isinstance(returned, tuple) and len(returned) == 2
    if is_pair and (returned[1] is None or isinstance(returned[1], Mapping)):
        return returned[0], returned[1] or {}
    return returned, {}


def _shapes(groups: Mapping[str, Any]) -> dict[str, Shape]:
    return {name: entries_of(group).shape for name, group in groups.items()}


def _flat(values: Mapping[str, Any], shapes: Mapping[str, Shape], method: str) -> list[Any]:
    """Return named values end to end, each column-major."""
    flat: list[Any] = []
    for name, shape in shapes.items():
        if name not in values:
            raise ProblemError(f"{method} gave no {name!r}; {suggestion(name, values)}")
        array = np.array(values[name], dtype=object)
        if np.squeeze(array).shape != tuple(size for size in shape if size != 1):
            raise ProblemError(f"{method} must give {name!r} the shape {shape}, not {array.shape}")
        flat.extend(array.ravel(order="F"))
    return flat


def _zp_instance(
    problem: Any, prime: int, inputs: Mapping[str, Shape], unknowns: Mapping[str, Shape]
) -> dict[str, Any]:
    given, root = _with_optional_dict(problem.rand_arg_zp(prime))
    instance = {"inputs": zp.mod(_flat(given, inputs, "rand_arg_zp"), prime)}
    if root.keys() >= unknowns.keys():
        instance["unknowns"] = zp.mod(_flat(root, unknowns, "rand_arg_zp"), prime)
    return instance


def _real_instances(problem: Any, inputs: Mapping[str, Shape]) -> list[list[float]] | None:
    method: Callable[[], Any] | None = getattr(problem, "rand_arg_rl", None)
    try:
        samples = [method() for _ in range(_REAL_INSTANCES)] if method else []
    except NotImplementedError:
        return None
    flat = (_flat(_with_optional_dict(sample)[0], inputs, "rand_arg_rl") for sample in samples)
    return [[float(value) for value in instance] for instance in flat] or None
