"""Classes with the four methods of GAPS."""

from fractions import Fraction

import numpy as np
import pytest
import sympy
from helpers import assert_same_roots

import rootsmith
from rootsmith import sym, zp


def rotation(s, u):
    return 2 * (np.outer(u, u) - s * rootsmith.skew(u)) + (s * s - u @ u) * np.eye(3, dtype=int)


class KnownAngle:
    """Relative pose from four pairs of rays, when the angle of rotation is known."""

    def __init__(self):
        self.rng = np.random.default_rng(23)

    def gen_arg_subs(self):
        return {"q": sym("q", 3, 4), "qq": sym("qq", 3, 4), "s": sym("s")}, {"u": sym("u", 3)}

    def gen_eqs_sym(self):
        known, sought = self.gen_arg_subs()
        q, qq, s, u = known["q"].T, known["qq"].T, known["s"], sought["u"]
        R, equations, abbreviations = rotation(s, u), [u @ u + s * s - 1], {}
        for i in range(4):
            rows = []
            for j in ((i + 1) % 4, (i + 2) % 4):
                first, second = sym(f"p{i}{j}", 3), sym(f"pp{i}{j}", 3)
                abbreviations.update(zip(first, np.cross(q[i], q[j]), strict=True))
                abbreviations.update(zip(second, np.cross(qq[i], qq[j]), strict=True))
                rows.append([qq[j] @ R @ first, second @ R @ q[j]])
            equations.append(rootsmith.det(rows))
        return equations, abbreviations

    def scene(self, quaternion, points, shift):
        s, u = quaternion[0], quaternion[1:]
        return {"q": points, "qq": rotation(s, u) @ points + shift, "s": s}, {"u": u}

    def rand_arg_zp(self, p):
        points, shift = zp.rand((3, 4), p, self.rng), zp.rand((3, 1), p, self.rng)
        return self.scene(zp.rand_unit(4, p, self.rng), points, shift)

    def rand_arg_rl(self):
        quaternion, points = self.rng.normal(size=4), self.rng.normal(size=(3, 5))
        return self.scene(quaternion / np.linalg.norm(quaternion), points[:, :4], points[:, 4:])


def test_known_angle_has_twenty_roots_and_finds_the_truth():
    solver = rootsmith.generate_solver(KnownAngle)
    assert (solver.name, solver.report["roots"]) == ("KnownAngle", 20)
    result = rootsmith.benchmark_solver(solver, KnownAngle, 200)
    assert (result.metric, result.failures, len(result.all_res)) == ("truth", 0, 200)
    assert max(result.res_median, result.res_mean, result.res_mode) < -10
    assert result.time_taken > 0


class Quadratic:
    """In SymPy's symbols, with one abbreviation that uses another."""

    def gen_arg_subs(self):
        return {"c": sympy.symbols("c:2")}, {"x": sympy.Symbol("x")}

    def gen_eqs_sym(self):
        c0, c1, x, total, twice = sympy.symbols("c0 c1 x total twice")
        return [x**2 - twice], {"twice": 2 * total, total: c0 + c1}


def changed(**methods):
    return type("Changed", (Quadratic,), {name: staticmethod(f) for name, f in methods.items()})


def test_two_methods_are_enough():
    solver = rootsmith.generate_solver(Quadratic(), rootsmith.default_options(), name="square")
    assert solver.name == "square"
    assert_same_roots(solver.solve([3, 5])["x"], [4, -4])


def test_instances_may_be_constant_unreduced_and_rational():
    def refuse():
        raise NotImplementedError

    problem = changed(
        rand_arg_zp=lambda p: ({"c": [Fraction(1, 2) - 5 * p, 4.0]}, {"x": sympy.Integer(-3)}),
        rand_arg_rl=refuse,
    )
    solver = rootsmith.generate_solver(problem, {"prime": 30097})
    assert_same_roots(solver.solve([3, 5])["x"], [4, -4])


def test_an_unlucky_prime_is_replaced():
    x, c0 = sympy.symbols("x c0")
    problem = changed(
        gen_eqs_sym=lambda: [30097 * x**2 + x - c0], rand_arg_zp=lambda p: {"c": zp.rand(2, p)}
    )
    assert rootsmith.generate_solver(problem, prime=30097).report["roots"] == 2


def test_benchmark_counts_failures_and_falls_back_on_residuals():
    solver = rootsmith.generate_solver(Quadratic)
    wrong = changed(rand_arg_rl=lambda: ({"c": [3, 5]}, {"x": 4.5}))
    result = rootsmith.benchmark_solver(solver, wrong, 3)
    assert (result.failures, result.median_error) == (3, pytest.approx(0.5))
    result = rootsmith.benchmark_solver(solver, changed(rand_arg_rl=lambda: {"c": [3, 6]}), 3)
    assert (result.metric, result.failures) == ("residual", 0)


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        (object, "needs the method gen_arg_subs"),
        (changed(rand_arg_zp=lambda _: ({"c": [1, 2]}, {"x": 1})), "equation 1"),
        (changed(rand_arg_zp=lambda _: {"cc": [1, 2]}), "rand_arg_zp gave no 'c'"),
        (changed(rand_arg_zp=lambda _: {"c": [1, 2, 3]}), r"'c' the shape \(2,\), not \(3,\)"),
        (changed(gen_eqs_sym=lambda: ([sym("a")], {"a": sym("b"), "b": sym("a")})), "itself"),
    ],
)
def test_mistakes_are_named(problem, message):
    with pytest.raises(rootsmith.ProblemError, match=message):
        rootsmith.generate_solver(problem)
