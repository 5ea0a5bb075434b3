"""Times five-point from Python beside the C ABI and the poselib wheel: `make bench-python`."""

from __future__ import annotations

import ctypes
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import poselib
from numpy.typing import NDArray

import rootsmith
from rootsmith._library import Results

Array = NDArray[np.floating[Any]]

INSTANCES, ROUNDS = 10_000, 21


def unit(vectors: Array, axis: int) -> Array:
    result: Array = vectors / np.linalg.norm(vectors, axis=axis, keepdims=True)
    return result


def scenes(rng: np.random.Generator) -> tuple[Array, Array, Array]:
    """Unit rays, of shape (instances, 3, 5) in C order, and each true E at unit norm."""
    points = rng.uniform([[-1], [-1], [2]], [[1], [1], [6]], size=(INSTANCES, 3, 5))
    axes, translations = unit(rng.normal(size=(2, INSTANCES, 3)), axis=2)
    angles = rng.uniform(0, 0.5, size=(INSTANCES, 1, 1))
    cross = np.cross(np.eye(3), axes[:, np.newaxis])
    rotations = np.eye(3) + np.sin(angles) * cross + (1 - np.cos(angles)) * cross @ cross
    essentials = np.cross(np.eye(3), translations[:, np.newaxis]) @ rotations
    moved = rotations @ points + translations[:, :, np.newaxis]
    return unit(points, axis=1), unit(moved, axis=1), essentials / np.sqrt(2)


def share_missed(found: list[Any], truths: Array) -> float:
    """The share of instances with no root within 1e-6 of the truth, at unit norm and up to sign."""
    missed = 0
    for essentials, truth in zip(found, truths.reshape(-1, 9), strict=True):
        roots = unit(np.reshape(essentials, (-1, 9)), axis=1)
        missed += not np.any(np.linalg.norm([roots - truth, roots + truth], axis=2) < 1e-6)
    return missed / len(truths)


def c_caller(
    path: str, solver: rootsmith.Solver, x1: Array, x2: Array, per_call: int
) -> Callable[[], None]:
    """A run through the C ABI, on inputs that are already packed and buffers that are reused."""
    function = ctypes.CDLL(path).solve_from_c
    packed = np.concatenate([x1, x2], axis=2).transpose(0, 2, 1).copy()
    room = per_call * solver.max_solutions
    buffers: dict[str, NDArray[Any]] = {
        "values": np.ones(room * solver._handle.solution_size),
        "counts": np.ones(per_call, np.int32),
        "residuals": np.ones(room),
        "statuses": np.ones(per_call, np.int32),
    }
    sizes = ctypes.c_size_t(INSTANCES), ctypes.c_size_t(per_call)

    def run() -> None:
        addresses = {name: buffer.ctypes.data for name, buffer in buffers.items()}
        results = Results(values_length=buffers["values"].size, **addresses)
        inputs = ctypes.c_void_p(packed.ctypes.data)
        if function(solver._handle.pointer, *sizes, inputs, ctypes.byref(results)):
            raise SystemExit("the C call failed")

    return run


def microseconds(runs: dict[str, Callable[[], object]]) -> dict[str, Array]:
    """The CPU time of an instance in each round. The runs take turns, so that they share noise."""
    times: dict[str, list[float]] = {name: [] for name in runs}
    for _ in range(ROUNDS):
        for name, run in runs.items():
            start = time.process_time()
            run()
            times[name].append(time.process_time() - start)
    return {name: np.array(spent) * 1e6 / INSTANCES for name, spent in times.items()}


def main() -> None:
    solver = rootsmith.generate("relpose_5pt")
    x1, x2, truths = scenes(np.random.default_rng(1))
    pairs = list(zip(x1, x2, strict=True))
    pairs_by_rows = [(a.T.copy(), b.T.copy()) for a, b in pairs]

    def loop_over_solve() -> None:
        for a, b in pairs:
            solver.solve(x1=a, x2=b)["E"]

    def loop_over_poselib() -> None:
        for a, b in pairs_by_rows:
            poselib.essential_matrix_5pt(a, b)

    spent = microseconds(
        {
            "poselib, a loop": loop_over_poselib,
            "solve, a loop": loop_over_solve,
            "C ABI, a loop": c_caller(sys.argv[1], solver, x1, x2, 1),
            "solve_batch": lambda: solver.solve_batch(x1=x1, x2=x2)["E"],
            "C ABI, a batch": c_caller(sys.argv[1], solver, x1, x2, INSTANCES),
        }
    )
    print(f"{INSTANCES} five-point scenes, one thread, {rootsmith.kernels()} kernels")
    for name, time_taken in spent.items():
        print(f"  {name:16s} {np.median(time_taken):6.2f} µs an instance")
    speedup = np.median(spent["poselib, a loop"] / spent["solve_batch"])
    excess = np.median(spent["solve_batch"] / spent["C ABI, a batch"]) - 1
    added = np.median(spent["solve, a loop"] - spent["C ABI, a loop"])
    print(f"solve_batch is {speedup:.1f} times as fast as poselib")
    print(f"solve_batch takes {excess:+.0%} beside the C ABI")
    print(f"solve adds {added:.1f} µs to the C call")

    ours = [solutions["E"] for solutions in solver.solve_batch(x1=x1, x2=x2)]
    theirs = [poselib.essential_matrix_5pt(a, b) for a, b in pairs_by_rows]
    missed = share_missed(ours, truths), share_missed(theirs, truths)
    print(f"true root missed: rootsmith {missed[0]:.2%}, poselib {missed[1]:.2%}")


if __name__ == "__main__":
    main()
