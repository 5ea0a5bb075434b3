"""The cases of testdata/hard_inputs.json, and the kinds that take many instances or a file."""

import functools
import json

import numpy as np
import pytest
from helpers import REPOSITORY, assert_same_roots

import rootsmith

CASES = json.loads((REPOSITORY / "testdata/hard_inputs.json").read_text(encoding="utf-8"))
ERRORS = {
    "syntax": rootsmith.ProblemError,
    "problem": rootsmith.ProblemError,
    "limit": rootsmith.LimitError,
}


@functools.cache
def solver_of(problem):
    return rootsmith.generate(CASES["problems"].get(problem, problem))


def distance(root, expected, *, up_to_scale=False):
    found = np.concatenate([np.ravel(root[name]) for name in expected])
    wanted = np.concatenate([np.ravel(value) for value in expected.values()])
    if not up_to_scale:
        return np.linalg.norm(found - wanted) / max(1, np.linalg.norm(wanted))
    found, wanted = found / np.linalg.norm(found), wanted / np.linalg.norm(wanted)
    return min(np.linalg.norm(found - wanted), np.linalg.norm(found + wanted))


def check(solutions, case):
    assert str(solutions.status) in case["statuses"]
    assert (solutions.residuals < 1e-6).all()
    if "roots" in case:
        assert len(solutions) == len(case["roots"])
        multiplicities = case.get("multiplicities", [1] * len(solutions))
        for expected, multiplicity in zip(case["roots"], multiplicities, strict=True):
            distances = [distance(root, expected) for root in solutions]
            assert min(distances) <= case["tolerance"]
            assert solutions.multiplicities[np.argmin(distances)] == multiplicity
    if "contains" in case:
        measure = functools.partial(distance, up_to_scale=case.get("up_to_scale", False))
        assert min(measure(root, case["contains"]) for root in solutions) <= case["tolerance"]


@pytest.mark.parametrize("case", CASES["instances"], ids=lambda case: case["kind"])
def test_instance_alone_and_among_ordinary_ones(case):
    solver = solver_of(case["problem"])
    inputs = {name: np.array(value, dtype=float) for name, value in case["inputs"].items()}
    check(solver.solve(inputs), case)
    if "complex_roots" in case:
        assert len(solver.solve(inputs, roots="all")) == case["complex_roots"]

    ordinary, _ = solver.sample(19)
    before = solver.solve_batch(ordinary)
    for name, value in inputs.items():
        ordinary[name][5] = value
    after = solver.solve_batch(ordinary)
    check(after[5], case)
    for name in dict(after):
        np.testing.assert_array_equal(np.delete(after[name], 5, 0), np.delete(before[name], 5, 0))


@pytest.mark.parametrize("case", CASES["diagnoses"], ids=lambda case: case["kind"])
def test_diagnosis(case):
    with pytest.raises(rootsmith.ProblemError) as caught:
        rootsmith.generate(case["text"])
    assert caught.type in [ERRORS[kind] for kind in case["errors"]]
    for words in case["mentions"]:
        assert words in str(caught.value)


@pytest.mark.parametrize("axis", range(3))
@pytest.mark.parametrize("scene", ["translation", "narrow translation", "planar"])
def test_special_five_point_scenes(five_point, scene, axis):
    rng = np.random.default_rng(axis)
    points = rng.uniform([[-1], [-1], [2]], [[1], [1], [6]], size=(300, 3, 5))
    rotation, translation = np.eye(3), np.eye(3)[axis]
    if scene == "narrow translation":
        points[:, :2] *= np.tan(np.radians(1.5)) * points[:, 2:]
    if scene == "planar":
        points[:, 2:] = 4 + rng.normal(scale=0.5, size=(300, 1, 2)) @ points[:, :2]
        cross = rootsmith.skew(rng.normal(scale=0.1, size=3))
        rotation = np.linalg.solve(np.eye(3) - cross, np.eye(3) + cross)
    truth = {"E": rootsmith.skew(translation) @ rotation}
    batch = five_point.solve_batch(x1=points, x2=rotation @ points + translation[:, np.newaxis])
    found = [any(distance(root, truth, up_to_scale=True) < 1e-6 for root in s) for s in batch]
    assert np.mean(found) >= 0.99


def test_triangulation_in_pixels():
    rng = np.random.default_rng(1)
    camera = np.array([[3000, 0, 2000], [0, 3000, 1500], [0, 0, 1]])
    solver = rootsmith.generate("triangulation_3view", effort=0.1)
    for _ in range(10):
        points, fundamentals = [rng.uniform([-1, -1, 3], [1, 1, 6])], []
        for turn, shift in rng.normal(size=(2, 2, 3)) * [[0.1], [0.5]]:
            rotation = rootsmith.cayley(turn) / (1 + turn @ turn)
            points.append(rotation @ points[-1] + shift)
            essential = rootsmith.skew(shift) @ rotation
            fundamentals.append(np.linalg.inv(camera).T @ essential @ np.linalg.inv(camera))
        a, b, c = pixels = np.array([camera @ point / point[2] for point in points])
        F12, F23 = fundamentals
        # Measurements about a pixel off, along the constraints' normals, keep the truth a root.
        normals = np.array([[b @ F12, F12 @ a, 0 * c], [0 * a, c @ F23, F23 @ b]])[:, :, :2]
        measured = pixels[:, :2] + sum(rng.normal() * n / np.linalg.norm(n) for n in normals)
        solutions = solver.solve(u=measured.T, F12=F12, F23=F23)
        assert min(distance(root, {"x": pixels[:, :2].T}) for root in solutions) < 1e-9


CLEAN = CASES["problems"]["circle_line"]
FILES = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 big-endian": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "Windows-1252": CLEAN.replace("'", "\u2019").replace("*", "\xd7").encode("cp1252"),
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "CR": CLEAN.replace("\n", "\r").encode(),
    "tabs": CLEAN.replace(" ", "\t").encode(),
    "no-break spaces": CLEAN.replace(" ", "\xa0").encode(),
    "pasted signs": CLEAN.translate(str.maketrans("-'*", "\u2212\u2019\xd7")).encode(),
}


@pytest.mark.parametrize("content", FILES.values(), ids=FILES)
def test_files_as_editors_save_them(content, tmp_path):
    (tmp_path / "circle.poly").write_bytes(content)
    solver = rootsmith.generate(tmp_path / "circle.poly")
    assert_same_roots(solver.solve(r=5, line=[1, 0, -3])["x"], [[3, 4], [3, -4]])


def test_text_as_it_is_pasted():
    solver = rootsmith.generate("\ufeff" + FILES["pasted signs"].decode().replace("\n", "\r"))
    assert_same_roots(solver.solve(r=5, line=[1, 0, -3])["x"], [[3, 4], [3, -4]])
