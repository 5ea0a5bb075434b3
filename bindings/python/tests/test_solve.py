import pickle
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import pytest
from helpers import assert_same_roots

import rootsmith

LINE, ROOTS = [1, 0, -3], [[3, 4], [3, -4]]


@pytest.fixture(scope="module")
def linear():
    return rootsmith.generate(
        "input A(2,3), B(2,2)\nunknown X(2,3)\noutput Y\nequation B*X == A\nY = X'"
    )


def test_solutions(circle):
    solutions = circle.solve(r=5, line=LINE)
    assert (solutions["x"].shape, solutions["x"].dtype) == ((2, 2), float)
    assert solutions.status is rootsmith.Status.OK
    assert (solutions.residuals < 1e-14).tolist() == [True, True]
    assert solutions.multiplicities.tolist() == [1, 1]
    assert_same_roots([root["x"] for root in solutions], ROOTS)
    assert list(dict(solutions)) == ["x"]
    assert "x" in solutions
    assert repr(solutions).startswith("2 roots, status ok\nx = [[")


def test_results_outlive_later_solves(circle):
    first = circle.solve(r=5, line=LINE)
    circle.solve(r=13, line=[1, 0, -5])
    assert_same_roots(pickle.loads(pickle.dumps(first))["x"], ROOTS)


def test_complex_roots(circle):
    assert circle.solve(r=4, line=[1, 0, -5])["x"].shape == (0, 2)
    assert_same_roots(circle.solve(r=4, line=[1, 0, -5], roots="all")["x"], [[5, 3j], [5, -3j]])


def test_inputs_by_order_or_dict(circle):
    for solutions in (
        circle.solve(5, LINE),
        circle.solve(5, line=LINE, polish=False),
        circle.solve({"r": 5, "line": LINE}),
    ):
        assert_same_roots(solutions["x"], ROOTS)


def unaligned(array):
    moved = np.frombuffer(bytearray(array.size * 8 + 1), float, offset=1).reshape(array.shape)
    moved[...] = array
    return moved


FORMS = {
    "list": lambda a: a.tolist(),
    "fortran": np.asfortranarray,
    "reversed": lambda a: np.flip(np.flip(a).copy()),
    "strided": lambda a: np.repeat(a, 2, axis=-1)[..., ::2],
    "unaligned": unaligned,
    "read-only": lambda a: np.broadcast_to(a, a.shape),
    "fractions": np.frompyfunc(Fraction, 1, 1),
    **{t: lambda a, t=t: a.astype(t) for t in ("f2", "f4", ">f8", "g", "i1", "u8")},
}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_any_real_array_in_any_layout(linear, form):
    A = np.arange(24.0).reshape(4, 2, 3)
    B = np.array([[2.0, 1], [0, 3]]) + np.arange(4)[:, None, None]
    expected = np.linalg.solve(B, A)
    assert np.allclose(linear.solve(A=form(A[1]), B=form(B[1]))["X"], expected[1:2])
    batch = linear.solve_batch(A=form(A), B=form(B))
    assert np.allclose(batch["X"][:, 0], expected)
    assert np.allclose(batch["Y"][:, 0], expected.swapaxes(1, 2))


def test_results_are_views_of_one_buffer(linear):
    batch = linear.solve_batch(linear.sample(7)[0])
    assert np.shares_memory(batch["X"], batch["X"])
    assert np.array_equal(pickle.loads(pickle.dumps(batch))["Y"], batch["Y"])


def test_memory_is_reused_only_once_no_view_of_it_is_left(circle):
    def heights(radius):
        return circle.solve_batch(r=np.full(20_000, radius), line=[1, 0, 0])["x"][7:, 0, 1]

    first = heights(5)
    second = heights(6)
    assert np.allclose(abs(first), 5)
    address = first.ctypes.data
    del first
    third = heights(7)
    assert third.ctypes.data == address
    assert np.allclose(abs(second), 6)
    assert np.allclose(abs(third), 7)


def test_batches_are_padded_and_broadcast(circle):
    batch = circle.solve_batch(r=[5, 1, np.nan], line=LINE)
    assert batch.counts.tolist() == [2, 0, 0]
    assert batch.statuses.tolist() == [0, 0, rootsmith.Status.INVALID]
    assert (batch.statuses == rootsmith.Status.OK).tolist() == [True, True, False]
    assert batch["x"].shape == (3, 2, 2)
    assert np.isnan(batch["x"][1:]).all()
    assert np.isnan(batch.residuals[1:]).all()
    assert batch.multiplicities.tolist() == [[1, 1], [0, 0], [0, 0]]
    assert_same_roots(batch["x"][batch.found], ROOTS)
    assert [len(solutions) for solutions in batch] == [2, 0, 0]
    with pytest.raises(IndexError):
        batch[3]
    assert batch[-1].status is rootsmith.Status.INVALID
    assert repr(batch) == "<Batch of 3 instances: 2 roots, 2 ok, 1 invalid>"


def test_batches_of_none_and_one(circle):
    assert circle.solve_batch(r=[], line=LINE)["x"].shape == (0, 2, 2)
    assert circle.solve_batch(r=5, line=LINE).counts.tolist() == [2]
    assert circle.solve_batch(r=[5, 6], line=[LINE]).counts.tolist() == [2, 2]


@pytest.mark.parametrize(("threads", "roots"), [(1, "real"), (1, "all"), (2, "real"), (-1, "real")])
def test_a_batch_of_many_pieces(circle, threads, roots):
    radii = np.linspace(4, 9, 140_001 if threads != 1 else 9001)
    batch = circle.solve_batch(r=radii, line=LINE, threads=threads, roots=roots)
    assert (batch.counts == 2).all()
    assert np.allclose(np.abs(batch["x"][:, :, 1]).T, np.sqrt(radii**2 - 9))
    assert (batch.residuals < 1e-12).all()


def test_single_and_batch_agree_and_find_the_truth(five_point):
    inputs, truth = five_point.sample(50)
    for i, solutions in enumerate(five_point.solve_batch(inputs)):
        single = five_point.solve(x1=inputs["x1"][i], x2=inputs["x2"][i])
        assert_same_roots(solutions["E"], single["E"], 1e-6)
        found, planted = single["E"].reshape(-1, 9), truth["E"][i].ravel()
        cosines = found @ planted / np.linalg.norm(found, axis=1) / np.linalg.norm(planted)
        assert np.abs(cosines).max() == pytest.approx(1, abs=1e-12)


def test_a_problem_without_inputs_and_a_flat_column():
    assert_same_roots(rootsmith.generate("unknown x\nequation x^2 == 4").solve()["x"], [2, -2])
    solver = rootsmith.generate("input a(2,1)\nunknown x\nequation a(1)*x == a(2)")
    assert solver.solve(a=[2, 6])["x"] == pytest.approx([3])
    assert solver.solve_batch(a=[[2, 6], [1, 1]])["x"][:, 0] == pytest.approx([3, 1])


def test_threads_share_a_solver(circle):
    def heights(radius):
        return [abs(circle.solve(r=radius, line=[1, 0, 0])["x"][0, 1]) for _ in range(300)]

    with ThreadPoolExecutor(4) as pool:
        assert np.allclose(np.transpose(list(pool.map(heights, range(1, 9)))), range(1, 9))


def test_the_gil_is_released(five_point):
    inputs, _ = five_point.sample(1)
    instance = {name: values[0] for name, values in inputs.items()}
    started, ran = threading.Event(), threading.Event()
    other = threading.Thread(target=lambda: (started.wait(), ran.set()))
    other.start()
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # Now the other thread runs only if this one gives up the GIL.
    try:
        started.set()
        assert any(five_point.solve(instance) is None or ran.is_set() for _ in range(100_000))
    finally:
        sys.setswitchinterval(interval)
        other.join()


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("solve(r=5)", r"'line', of shape \(3,\), is missing"),
        ("solve(r=5, lines=LINE)", "no input 'lines'; did you mean 'line'"),
        ("solve(5, LINE, 1)", "3 values"),
        ("solve(5, r=5, line=LINE)", "'r' was given twice"),
        ("solve(r=5, line=[1, 2])", r"'line' must have shape \(3,\), not \(2,\)"),
        ("solve(r=5, line=1)", r"'line' must have shape \(3,\), not \(\)"),
        ("solve(r=[5, 6], line=LINE)", "'r' .* use solve_batch"),
        ("solve(r='5', line=LINE)", "'r' must hold numbers"),
        ("solve(r=None, line=LINE)", "'r' is not an array of numbers"),
        ("solve(r=10**400, line=LINE)", "'r' is not an array of numbers"),
        ("solve(r=5, line=[1, [2, 3], 4])", "'line' is not an array of numbers"),
        ("solve(r=5j, line=LINE)", "'r' is complex"),
        ("solve(r=5, line=LINE, roots='complex')", "roots must be"),
        ("solve(r=5, line=LINE)['y']", "no unknown or output 'y'"),
        ("solve_batch(r=[1, 2], line=[LINE] * 3)", "'r' has 2, 'line' has 3"),
        ("solve_batch(r=5, line=np.ones((3, 4)))", r"'line' .* \(instances, 3\).* not \(3, 4\)"),
        ("solve_batch(r=5, line=LINE, threads=0)", "threads must be"),
        ("solve_batch(r=5, line=LINE, polish='no')", "polish must be"),
        ("sample(-1)", "at least 1"),
    ],
)
def test_mistakes_name_the_input(circle, code, message):
    with pytest.raises(rootsmith.InputError, match=message):
        eval("circle." + code, globals(), {"circle": circle})
