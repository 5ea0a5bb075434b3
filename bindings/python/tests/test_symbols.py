"""Symbols must compute what NumPy computes on numbers."""

import itertools
import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from helpers import assert_same_roots, evaluated

import rootsmith

RNG = np.random.default_rng(1)
VALUES = {
    "s": 1.7,
    "v": RNG.normal(size=3),
    "A": RNG.normal(size=(3, 3)),
    "B": RNG.normal(size=(2, 3)),
    "T": RNG.normal(size=(2, 3, 4)),
}
NUMBERS = np.arange(1.0, 10).reshape(3, 3)

LIKE_NUMPY = [
    "A @ v", "v @ A", "v @ v", "B @ A.T", "NUMBERS @ v", "v @ NUMBERS", "NUMBERS * s",
    "s * NUMBERS", "s - NUMBERS", "NUMBERS / s", "[1, 2, 3] - v", "np.float64(2) * s",
    "np.int32(3) - v", "np.float32(0.5) * A", "-v", "+s", "-(s + 1) * 2", "-s**2", "(-s) ** 3",
    "s**-2", "(s**2) ** 3", "v**2.0", "s - (s - v[0])", "s / (s * v[0])", "s / (s / v[0])",
    "1 - -s", "s * -2", "s / Fraction(2, 3) * 1.0", "A[1:, ::-1]", "A[[0, 2], [1, 1]]", "B.T",
    "v[:, None]", "v[None]", "v[:1]", "T", "T[1, :, 2]", "T.transpose(2, 0, 1)",
    "T.reshape(4, 6)", "T.sum(axis=1)", "A.sum()", "v.prod()", "v.mean()", "sum(v)",
    "np.cumsum(v)", "np.cross(v, A[0])", "np.cross(B, v)", "np.cross(NUMBERS[0], v)",
    "np.trace(A)", "A.trace() * v", "np.stack([v, A[0]])", "np.vstack([B, v])",
    "np.hstack([v, s, 1])", "np.block([[A, v[:, None]], [B, np.ones((2, 1))]])",
    "np.append(v, 1)", "np.kron(B, A)", "np.outer(v, v)", "np.diag(v)", "np.diag(A)",
    "np.triu(A)", "np.dot(B, v)", "np.dot(s, s)", "np.einsum('ij,kjl->ikl', A, T)",
    "np.tensordot(B, T, 2)", "np.square(v)", "np.polyval(v, s)",
    "np.array([[s, 1], [0, s]]) @ v[:2]", "np.eye(3) * s + A", "np.linalg.det(A)",
    "np.linalg.inv(A)", "np.linalg.solve(A, v)", "np.linalg.solve(A, B.T)",
    "np.linalg.matrix_power(A, 3)", "np.linalg.norm(v) ** 2", "np.linalg.det(A[:1, :1])",
    "np.linalg.det(np.stack([np.stack([s, 2]), v[1:]]))", "(v @ v).T", "v.real + np.imag(s)",
    "np.sqrt(np.append(s, 4))", "np.sin(v) * np.cos(s)",
    "np.sqrt(s) + abs(v)", "np.exp(s) + np.log(s) + np.tan(s)",
]  # fmt: skip


def test_expressions_agree_with_numpy():
    p = rootsmith.Problem()
    symbols = {name: p.input(name, np.shape(value)) for name, value in VALUES.items()}
    p.equation(p.unknown("x") - 1)
    for code in LIKE_NUMPY:
        p.output("=" + code, eval(code, globals(), symbols))
    (root,) = p.generate().solve(VALUES)
    for code in LIKE_NUMPY:
        expected = np.array(eval(code, globals(), VALUES), float)
        assert np.shape(root["=" + code]) == expected.shape, code
        np.testing.assert_allclose(root["=" + code], expected, rtol=1e-11, err_msg=code)


def test_adjugate_and_minors():
    A, B = VALUES["A"], VALUES["B"]
    assert np.allclose(evaluated(rootsmith.adj, matrix=A), np.linalg.inv(A) * np.linalg.det(A))
    expected = [np.linalg.det(B[:, pair]) for pair in itertools.combinations(range(3), 2)]
    assert np.allclose(evaluated(lambda B: rootsmith.minors(B, 2), B=B), expected)


def test_null_and_rref():
    B = VALUES["B"]
    basis = evaluated(rootsmith.null, matrix=B)
    assert basis.shape == (3, 1)
    assert np.abs(B @ basis).max() < 1e-12 * np.abs(basis).max()
    assert np.allclose(evaluated(rootsmith.rref, matrix=B), np.linalg.solve(B[:, :2], B))


def test_null_of_dependent_rows_takes_a_dimension():
    v = VALUES["v"]
    basis = evaluated(lambda v: rootsmith.null(np.outer(v, v), 2), v=v)
    assert np.allclose(v @ basis, 0)
    assert np.linalg.matrix_rank(basis) == 2
    with pytest.raises(rootsmith.ProblemError, match="dimension"):
        evaluated(lambda v: rootsmith.null(np.outer(v, v)), v=v)
    with pytest.raises(rootsmith.ProblemError, match=r"test_symbols\.py:\d+: .*write null\(A, 2\)"):
        evaluated(lambda v: rootsmith.null(np.outer(v, v), 1), v=v)


def test_rotations():
    v = VALUES["v"]
    cross = rootsmith.skew(v)
    assert cross.dtype == float
    assert np.allclose(cross @ NUMBERS[0], np.cross(v, NUMBERS[0]))
    assert np.allclose(evaluated(rootsmith.skew, vector=v), cross)
    rotation = np.linalg.solve(np.eye(3) - cross, np.eye(3) + cross)
    assert np.allclose(evaluated(rootsmith.cayley, vector=v), rotation * (1 + v @ v))
    assert np.allclose(rootsmith.cayley(v), rotation * (1 + v @ v))
    quaternion = np.append(1, v) / np.sqrt(1 + v @ v)
    assert np.allclose(evaluated(rootsmith.quat2rot, quaternion=quaternion), rotation)


def test_parts_and_norms_of_complex_inputs():
    p, values = rootsmith.Problem(), np.array([1 + 3j, 2 - 4j])
    z, x = p.input("z", 2, complex=True), p.unknown("x", 2)
    p.equation(x == z.real + 2 * np.imag(z))
    p.output("norm", np.linalg.norm(z))
    p.output("product", np.vdot(z, z).real)
    (root,) = p.generate().solve(values)
    assert np.allclose([*root["x"], root["norm"] ** 2, root["product"]], [7, -6, 30, 30])


def test_monomials():
    found = evaluated(lambda v: rootsmith.monomials(v, 2), v=[2.0, 3.0])
    assert sorted(found) == [1, 2, 3, 4, 6, 9]


def test_diff_gives_gradients_and_jacobians():
    p = rootsmith.Problem()
    a, x = p.input("a", 2), p.unknown("x", 2)
    p.equation(rootsmith.diff((x - a) @ (x - a), x))
    p.output("J", rootsmith.diff([x[0] * x[1], x[0] ** 3, x[1]], x))
    p.output("d", rootsmith.diff(x[0] * x[1], x[1]))
    (root,) = p.generate().solve(a=[2, 5])
    assert np.allclose(root["J"], [[5, 2], [12, 0], [0, 1]])
    assert np.allclose(root["d"], 2)


def test_zeros_can_be_filled_and_updated_in_place():
    def build(v):
        M = rootsmith.zeros(2, 3)
        M[0] = v
        M[1, 1] = 4
        M += v
        return M

    assert np.allclose(evaluated(build, v=[1, 2, 3]), [[2, 4, 6], [1, 6, 3]])


@pytest.mark.parametrize(
    "value",
    [0.1, 1 / 3, math.pi, -2.5e-7, 1e22, 1e23, 1.2345678901234567e-100, 2.0**-30, 123456789.125,
     np.float32(0.1), 10**30 + 1, Fraction(-22, 7), Decimal("1.25"), True],
)  # fmt: skip
def test_numbers_reach_the_library_exactly(value):
    assert evaluated(lambda a: a * value, a=1.0) == float(value)


@pytest.mark.parametrize(("factor", "inverse"), [(0.1, 10), (1 / 3, 3), (1e-9, 10**9)])
def test_floats_mean_the_fraction_that_was_typed(factor, inverse):
    p = rootsmith.Problem()
    a, x = p.input("a"), p.unknown("x")
    p.equation(x**2 * factor * inverse - x**2 + x - a)
    assert p.generate().report["roots"] == 1


def test_shared_subexpressions_are_printed_once():
    p = rootsmith.Problem()
    a, x = p.input("a"), p.unknown("x")
    doubled = a + 17
    for _ in range(40):
        doubled = (doubled + doubled) / 2
    p.equation(x * (a + 17) - doubled)
    assert p.text.count("+ 17") == 1
    assert len(p.text) < 2000
    assert_same_roots(p.generate().solve(a=3)["x"], [1])


def test_deep_expressions_need_no_recursion():
    p = rootsmith.Problem()
    a, x = p.input("a"), p.unknown("x")
    nested = a
    for _ in range(5000):
        nested = 1 - (nested + a)
    p.equation(x - nested)
    assert len(repr(nested)) < 300
    assert_same_roots(p.generate().solve(a=3)["x"], [3])


def test_repr_uses_python_notation():
    p = rootsmith.Problem()
    A, x = p.input("A", 2, 2), p.unknown("end")
    assert repr(A[0, 1] * x**2 - 0.5) == "A[0, 1]*end**2 - 0.5"


@pytest.mark.parametrize(
    ("code", "error", "message"),
    [
        ("bool(x == 1)", TypeError, "no truth value"),
        ("x > 0", TypeError, "no order"),
        ("math.sqrt(x)", TypeError, "NumPy's"),
        ("np.zeros(3).__setitem__(0, x)", TypeError, "rootsmith.zeros"),
        ("np.zeros(3).__iadd__(v)", TypeError, "cannot hold symbols"),
        ("x + math.nan", rootsmith.ProblemError, "nan"),
        ("x + 'y'", rootsmith.ProblemError, "'y'"),
        ("(x == 1) + 1", rootsmith.ProblemError, "=="),
        ("rootsmith.det(v)", rootsmith.ProblemError, r"square matrix.*\(3,\)"),
        ("rootsmith.skew(v[:2])", rootsmith.ProblemError, r"vector of 3.*\(2,\)"),
        ("rootsmith.linsolve(np.eye(2), v)", rootsmith.ProblemError, r"\(2, 2\) and \(3,\)"),
    ],
)
def test_misuse_is_explained(code, error, message):
    p = rootsmith.Problem()
    with pytest.raises(error, match=message):
        eval(code, globals(), {"x": p.unknown("x"), "v": p.input("v", 3)})
