"""Prints expressions in the problem language."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from typing import NamedTuple

from ._graph import fold, post_order
from ._names import escape, subscripted
from ._symbols import Expr, Shape, operands

_EQUALITY, _SUM, _PRODUCT, _POWER, _ATOM = range(5)
_BINDING = {"==": _EQUALITY, "+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}
_LEAVES = ("number", "symbol", "i", "entry", "complex")

# A longer expression is given a name, which also bounds the nesting that the parser meets.
_LONGEST_INLINE = 100


class Phrase(NamedTuple):
    """Printed text, and how tightly its outermost operator binds."""

    text: str
    binding: int = _ATOM

    def within(self, binding: int) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


class Line(NamedTuple):
    """A line of problem text, and the place in the user's code that it came from."""

    text: str
    origin: str = ""


def _number(value: Fraction) -> Phrase:
    top, bottom = Decimal(abs(value.numerator)), Decimal(value.denominator)
    short = Context(prec=17).divide(top, bottom)
    if Fraction(short) == abs(value):
        phrase = Phrase(f"{short:g}")
    else:
        phrase = Phrase(f"{top}") if bottom == 1 else Phrase(f"{top}/{bottom}", _PRODUCT)
    return Phrase("-" + phrase.text, _SUM) if value < 0 else phrase


def _matrix(entries: list[str], shape: Shape) -> str:
    if len(shape) == 2:
        rows = shape[0]
        return "[" + "; ".join(", ".join(entries[row::rows]) for row in range(rows)) + "]"
    column = "[" + "; ".join(entries) + "]"
    return column if len(shape) == 1 else f"reshape({column}, {', '.join(map(str, shape))})"


def _in_language(name: str, index: Shape) -> str:
    return escape(name) + (f"({','.join(str(i + 1) for i in index)})" if index else "")


def _spell(
    node: Expr, parts: list[Phrase], symbol: Callable[[str, Shape], str] = _in_language
) -> Phrase:
    op, data = node._op, node._data
    if op in _BINDING:
        binding = _BINDING[op]
        left = parts[0].within(_ATOM if op == "^" else binding)
        gap = " " if binding <= _SUM else ""
        return Phrase(f"{left}{gap}{op}{gap}{parts[1].within(binding + 1)}", binding)
    if op == "negate":
        return Phrase("-" + parts[0].within(_PRODUCT), _SUM)
    if op == "number":
        return _number(data)
    texts = [part.text for part in parts]
    spellings: dict[str, Callable[[], str]] = {
        "i": lambda: "1i",
        "complex": lambda: texts[0],
        "symbol": lambda: symbol(*data),
        "entry": lambda: f"{texts[0]}({data + 1})",
        "matrix": lambda: _matrix(texts, data),
        "\\": lambda: f"({parts[0].within(_ATOM)} \\ {parts[1].within(_ATOM)})",
    }
    return Phrase(spellings[op]() if op in spellings else f"{data}({', '.join(texts)})")


def inline(expr: Expr) -> str:
    """Return an expression as one phrase of the language, as an option takes it."""
    return fold([expr], operands, _spell)[0].text


def display(expr: Expr) -> str:
    """Return an expression for people: in Python's notation, and cut short where it is long."""

    def spell(node: Expr, parts: list[Phrase]) -> Phrase:
        phrase = _spell(node, parts, subscripted)
        if node._op == "^":
            phrase = Phrase(f"{parts[0].within(_ATOM)}**{parts[1].within(_ATOM)}", _POWER)
        elif node._op == "entry":
            phrase = Phrase(f"{parts[0].text}.T.flat[{node._data}]")
        if len(phrase.text) > 2 * _LONGEST_INLINE:
            return Phrase(phrase.text[: 2 * _LONGEST_INLINE] + "...", phrase.binding)
        return phrase

    return fold([expr], operands, spell)[0].text


def _merged(roots: Sequence[Expr]) -> list[Expr]:
    """Return the roots with equal subexpressions made into one node."""
    seen: dict[Hashable, Expr] = {}

    def merge(node: Expr, parts: list[Expr]) -> Expr:
        key = id(node) if node._op == "draw" else (node._op, node._data, *map(id, parts))
        if key not in seen:
            seen[key] = Expr(node._op, tuple(parts), node._data, node._origin)
        return seen[key]

    return fold(roots, operands, merge)


def fresh_prefix(prefix: str, names: Collection[str]) -> str:
    """Return a prefix that no number turns into one of the names."""
    while any(re.fullmatch(prefix + r"\d+", name) for name in names):
        prefix += prefix[0]
    return prefix


def print_statements(statements: Sequence[tuple[Line, Expr]], prefix: str) -> list[Line]:
    """Print each statement's opening words and its expression.

    What is shared or long is assigned first, once, to a name made of the prefix and a number.
    """
    roots = _merged([expr for _, expr in statements])
    uses = Counter(id(part) for node in post_order(roots, operands) for part in node._operands)
    uses.update(map(id, roots))
    phrases: dict[int, Phrase] = {}
    lines: list[Line] = []

    def unprinted(nodes: Sequence[Expr]) -> list[Expr]:
        return [node for node in nodes if id(node) not in phrases]

    for done, ((opening, _), root) in enumerate(zip(statements, roots, strict=True)):
        for node in post_order(unprinted([root]), lambda node: unprinted(node._operands)):
            phrase = _spell(node, [phrases[id(part)] for part in node._operands])
            is_long = len(phrase.text) > _LONGEST_INLINE and node is not root
            needs_name = node._origin or uses[id(node)] > 1 or is_long
            if needs_name and node._op not in (*_LEAVES, "=="):
                name = f"{prefix}{len(lines) - done + 1}"
                lines.append(Line(f"{name} = {phrase.text};", node._origin or opening.origin))
                phrase = Phrase(name)
            phrases[id(node)] = phrase
        lines.append(Line(opening.text + phrases[id(root)].text, opening.origin))
    return lines
