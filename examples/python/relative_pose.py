"""Relative pose of two cameras by RANSAC, with every five-point sample solved in one batch."""

from __future__ import annotations

import time
from typing import Any

import numpy as np
from numpy.typing import NDArray

import rootsmith

Array = NDArray[np.floating[Any]]

FOCAL_LENGTH = 1000.0  # in pixels


def five_point_solver() -> rootsmith.Solver:
    """Essential matrices from five pairs of rays, one ray to a row."""
    p = rootsmith.Problem("five_point")
    x1, x2 = p.input("x1", 5, 3), p.input("x2", 5, 3)
    w = p.unknown("w", 3)

    epipolar = np.stack([np.outer(b, a).ravel() for a, b in zip(x1, x2, strict=True)])
    E = p.output("E", (rootsmith.null(epipolar) @ np.append(w, 1)).reshape(3, 3))
    p.equation(rootsmith.det(E))
    p.equation(2 * E @ E.T @ E == np.trace(E @ E.T) * E)
    return p.generate()


def sampson_errors(essentials: Array, x1: Array, x2: Array) -> Array:
    """The squared distance of each match (last axis) from each essential matrix."""
    in_second, in_first = essentials @ x1.T, essentials.swapaxes(-1, -2) @ x2.T
    slopes = (in_second[..., :2, :] ** 2 + in_first[..., :2, :] ** 2).sum(axis=-2)
    errors: Array = (in_second * x2.T).sum(axis=-2) ** 2 / slopes
    return errors


def pose_in_front(essential: Array, x1: Array, x2: Array) -> tuple[Array, Array]:
    """Of the four poses of an essential matrix, the one with most points before both cameras."""
    u, _, vt = np.linalg.svd(essential)
    u, vt = u * np.linalg.det(u), vt * np.linalg.det(vt)
    turn = np.array([[0.0, -1, 0], [1, 0, 0], [0, 0, 1]])

    def points_in_front(pose: tuple[Array, Array]) -> int:
        # depth2 * x2 = depth1 * R @ x1 + t, crossed with each ray in turn.
        rotated = x1 @ pose[0].T
        normal = np.cross(rotated, x2)
        depths = [(np.cross(ray, pose[1]) * normal).sum(axis=1) for ray in (x2, rotated)]
        return int(np.count_nonzero((depths[0] > 0) & (depths[1] > 0)))

    poses = [(u @ w @ vt, sign * u[:, 2]) for w in (turn, turn.T) for sign in (1, -1)]
    return max(poses, key=points_in_front)


def ransac(
    solver: rootsmith.Solver, x1: Array, x2: Array, rng: np.random.Generator, samples: int = 1000
) -> tuple[Array, Array, NDArray[np.bool_]]:
    """The rotation, the direction of translation and the inliers, for a 2 pixel threshold."""
    threshold = (2 / FOCAL_LENGTH) ** 2
    picks = rng.random((samples, len(x1))).argpartition(5, axis=1)[:, :5]
    batch = solver.solve_batch(x1=x1[picks], x2=x2[picks])

    candidates = batch["E"][batch.found]
    errors = sampson_errors(candidates, x1, x2)
    best = np.minimum(errors, threshold).sum(axis=1).argmin()
    inliers = errors[best] < threshold
    return *pose_in_front(candidates[best], x1[inliers], x2[inliers]), inliers


def synthetic_scene(rng: np.random.Generator) -> tuple[Array, Array, Array, Array]:
    """A pose and 200 matches with half a pixel of noise, of which 40% are wrong."""
    cross = rootsmith.skew(rng.normal(scale=0.1, size=3))
    rotation = np.linalg.solve(np.eye(3) - cross, np.eye(3) + cross)
    translation = np.array([0.8, 0.0, 0.6])
    points = rng.uniform([-2, -2, 3], [2, 2, 8], size=(200, 3))
    x1, x2 = (seen / seen[:, 2:] for seen in (points, points @ rotation.T + translation))
    x2[:80] = x2[rng.permutation(80)]
    for rays in (x1, x2):
        rays[:, :2] += rng.normal(scale=0.5 / FOCAL_LENGTH, size=(200, 2))
    return rotation, translation, x1, x2


def degrees_from_cosine(cosine: float | Array) -> float:
    return float(np.degrees(np.arccos(np.minimum(cosine, 1.0))))


def main() -> None:
    solver = five_point_solver()
    print(solver)

    rng = np.random.default_rng(1)
    true_rotation, true_translation, x1, x2 = synthetic_scene(rng)
    start = time.perf_counter()
    rotation, translation, inliers = ransac(solver, x1, x2, rng)
    print(f"{inliers.sum()} inliers of {len(x1)} in {(time.perf_counter() - start) * 1e3:.0f} ms")
    turn = degrees_from_cosine((np.trace(rotation.T @ true_rotation) - 1) / 2)
    print(f"rotation error: {turn:.3f} degrees")
    print(f"direction error: {degrees_from_cosine(translation @ true_translation):.3f} degrees")


if __name__ == "__main__":
    main()
