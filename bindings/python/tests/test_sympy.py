import numpy as np
import pytest
import sympy
from helpers import assert_same_roots

import rootsmith

x, y, a, b = sympy.symbols("x y a b")


def test_the_other_symbols_are_inputs():
    equations = [sympy.Eq(x**2 + y**2, b**2), sympy.Poly(x - a * sympy.Rational(1, 2), x)]
    solver = rootsmith.Problem.from_sympy(equations, [x, y]).generate()
    assert solver.inputs == {"a": (), "b": ()}
    assert_same_roots(solver.solve(a=6, b=5)["y"], [4, -4])


def test_symbols_can_be_grouped_into_arrays():
    M = sympy.Matrix(2, 2, sympy.symbols("m:4"))
    equations = M * sympy.Matrix([x, y]) - sympy.Matrix([a, 0.5])
    p = rootsmith.Problem.from_sympy(equations, {"v": [x, y]}, {"M": M, "a": a})
    solved = p.generate().solve(M=[[1, 2], [3, 4]], a=7)
    assert np.allclose(solved["v"], np.linalg.solve([[1, 2], [3, 4]], [7, 0.5]))


def test_matrix_symbols_and_indexed_bases_are_arrays():
    A, v, c = sympy.MatrixSymbol("A", 2, 2), sympy.MatrixSymbol("v", 2, 1), sympy.IndexedBase("c")
    p = rootsmith.Problem.from_sympy(A * v - sympy.Matrix([c[0], c[1]]), v)
    solver = p.generate()
    assert solver.inputs == {"A": (2, 2), "c": (2,)}
    assert np.allclose(solver.solve(A=[[1, 2], [0, 1]], c=[5, 1])["v"], [[[3], [1]]])


def test_expressions_mix_with_a_problems_symbols_by_name():
    p = rootsmith.Problem()
    p.input("a")
    unknown = p.unknown("x")
    p.equation(unknown * x + a / sympy.I)
    assert_same_roots(p.generate().solve(a=2, roots="all")["x"], [1 + 1j, -1 - 1j])


def test_irrational_constants_and_odd_names():
    alpha = sympy.Symbol(r"\alpha_{1}")
    solver = rootsmith.Problem.from_sympy(sympy.sqrt(2) * x - sympy.pi * alpha, x).generate()
    assert np.allclose(solver.solve({alpha.name: 1})["x"], np.pi / np.sqrt(2))


@pytest.mark.parametrize(
    ("equation", "inputs", "message"),
    [
        (sympy.sin(x) - a, None, "polynomial"),
        (sympy.floor(x) - a, None, r"floor\(x\) is not polynomial"),
        (x - a - b, [a], "b is no input or unknown"),
        (x - a, [a + 1], "symbols of its own"),
        (sympy.Eq(x, x), None, "reduced an equation to True"),
    ],
)
def test_mistakes_are_named(equation, inputs, message):
    with pytest.raises(rootsmith.ProblemError, match=message):
        rootsmith.Problem.from_sympy([equation], [x], inputs).generate()
