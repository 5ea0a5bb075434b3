"""Builds a problem from equations in symbols that no `Problem` declared: SymPy's, or `sym`'s."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ._errors import ProblemError, suggestion
from ._graph import fold
from ._names import subscripted
from ._symbols import (
    Expr,
    Shape,
    Symbol,
    as_matrix,
    entries_of,
    equation_entries,
    filled,
    symbol,
    symbols_in,
)

if TYPE_CHECKING:
    from ._problem import Problem

Groups = Mapping[str, Any]


def by_name(groups: Any) -> Groups:
    """Return symbols under their own names, unless they are already grouped."""
    if isinstance(groups, Mapping):
        return groups
    listed = groups if hasattr(groups, "__len__") else [groups]
    return {str(group): group for group in listed}


def other_symbols(equations: object, groups: Groups) -> Groups:
    """Return the symbols that are in no group, each array just large enough for its indices."""
    taken = symbols_in(entry for group in groups.values() for entry in entries_of(group).flat)
    indices: dict[str, list[Shape]] = {}
    for name, index in sorted(symbols_in(equation_entries(equations).flat) - taken):
        indices.setdefault(name, []).append(index)

    def whole(name: str) -> Any:
        shape = tuple(max(axis) + 1 for axis in zip(*indices[name], strict=False))
        return filled(shape, lambda index: symbol(name, index))

    return {name: whole(name) for name in indices}


def assemble(
    problem: Problem,
    inputs: Groups,
    unknowns: Groups,
    equations: object,
    abbreviations: Mapping[Any, Any],
) -> Problem:
    """Fill an empty problem. An abbreviation is keyed by a symbol, or by its name."""
    declared: dict[Symbol, Expr] = {}
    for declare, groups in ((problem.input, inputs), (problem.unknown, unknowns)):
        for name, group in groups.items():
            free = entries_of(group)
            own = entries_of(declare(name, free.shape))
            for entry, replacement in zip(free.flat, own.flat, strict=True):
                if entry._op != "symbol" or entry._data in declared:
                    raise ProblemError(f"{name!r} must hold symbols of its own, not {entry!r}")
                declared[entry._data] = replacement
    meanings = {
        (symbol(key) if isinstance(key, str) else as_matrix(key))._data: as_matrix(value)
        for key, value in abbreviations.items()
    }
    for equation in _substituted(equation_entries(equations).flat, declared, meanings):
        problem.equation(equation)
    return problem


def _substituted(
    roots: Iterable[Expr], declared: Mapping[Symbol, Expr], meanings: Mapping[Symbol, Expr]
) -> list[Expr]:
    """Return the roots in the declared symbols. A meaning may use further abbreviations."""

    def children(node: Expr) -> tuple[Expr, ...]:
        is_abbreviation = node._op == "symbol" and node._data in meanings
        return (meanings[node._data],) if is_abbreviation else node._operands

    def substitute(node: Expr, parts: list[Expr]) -> Expr:
        if node._op != "symbol":
            return Expr(node._op, tuple(parts), node._data, node._origin)
        if not parts and node._data not in declared:
            known = (subscripted(*key) for key in (*declared, *meanings))
            raise ProblemError(f"{node!r} is no input or unknown; {suggestion(repr(node), known)}")
        return parts[0] if parts else declared[node._data]

    return fold(list(roots), children, substitute)
