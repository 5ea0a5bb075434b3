"""Reads SymPy expressions. It is imported only once one has been met."""

from __future__ import annotations

import functools
import operator
from fractions import Fraction
from typing import Any

import sympy
from sympy.matrices.expressions.matexpr import MatrixElement

from ._errors import ProblemError
from ._graph import fold
from ._symbols import Expr, as_expr, call, number, symbol

_FUNCTIONS = {
    sympy.sin: "sin",
    sympy.cos: "cos",
    sympy.tan: "tan",
    sympy.exp: "exp",
    sympy.log: "log",
    sympy.Abs: "abs",
    sympy.conjugate: "conj",
}
_OPERATORS = {
    sympy.Add: operator.add,
    sympy.Mul: operator.mul,
    sympy.Pow: operator.pow,
    sympy.Eq: operator.eq,
}


def convert(expression: Any) -> Expr:
    """Return the same expression as an `Expr`. A symbol stands for whatever has its name."""
    if isinstance(expression, sympy.Poly):
        expression = expression.as_expr()
    return fold([expression], _children, _convert_node)[0]


def _children(node: Any) -> tuple[Any, ...]:
    return tuple(node.args) if node.func in _OPERATORS or node.func in _FUNCTIONS else ()


def _convert_node(node: Any, parts: list[Expr]) -> Expr:
    if node.func in _OPERATORS:
        result: Expr = functools.reduce(_OPERATORS[node.func], parts)
        return result
    if node.func in _FUNCTIONS:
        return call(_FUNCTIONS[node.func], *parts)
    if isinstance(node, sympy.Symbol):
        return symbol(f"{node.name}#{node.dummy_index}" if node.is_Dummy else node.name)
    if isinstance(node, sympy.Indexed | MatrixElement):
        base, *index = node.args
        return symbol(str(base), tuple(map(int, index)))
    return _convert_number(node)


def _convert_number(node: Any) -> Expr:
    if isinstance(node, sympy.Rational):
        return number(Fraction(node.p, node.q))
    if node is sympy.I:
        return Expr("i")
    if isinstance(node, sympy.Float | sympy.NumberSymbol):
        return as_expr(float(node))
    if isinstance(node, sympy.logic.boolalg.BooleanAtom):
        raise ProblemError(f"SymPy has reduced an equation to {node}")
    raise ProblemError(f"{node} is not polynomial; if it is known, make it an input of its own")
