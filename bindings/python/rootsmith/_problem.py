"""A family of polynomial systems, written with symbols."""

from __future__ import annotations

import graphlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from ._errors import ProblemError, suggestion
from ._free_symbols import assemble, by_name, other_symbols
from ._functions import randn
from ._names import escape, subscripted
from ._printer import Line, fresh_prefix, print_statements
from ._source import PrintedSource
from ._symbols import (
    Expr,
    Shape,
    Sizes,
    Symbols,
    as_matrix,
    as_shape,
    caller,
    entries_of,
    equation_entries,
    filled,
    symbol,
    symbols_in,
)

if TYPE_CHECKING:
    from ._solver import Solver

Statement = tuple[Line, Expr]


@dataclass(frozen=True)
class _Declaration:
    keyword: str
    shape: Shape
    origin: str


class Problem:
    """A family of polynomial systems: the same equations, with inputs that change.

    >>> p = Problem("circle_line")
    >>> r, line, x = p.input("r"), p.input("line", 3), p.unknown("x", 2)
    >>> p.equation(x @ x - r**2)
    >>> p.equation(line[:2] @ x + line[2])
    >>> p.generate().solve(r=5, line=[1, 0, -3])["x"].shape
    (2, 2)
    """

    def __init__(self, name: str = "problem") -> None:
        self.name = name
        self._declared: dict[str, _Declaration] = {}
        self._statements: list[Statement] = []
        self._sample: dict[str, Statement] = {}

    @classmethod
    def from_sympy(
        cls,
        equations: object,
        unknowns: Iterable[Any] | Mapping[str, Any],
        inputs: Iterable[Any] | Mapping[str, Any] | None = None,
        name: str = "problem",
    ) -> Problem:
        """Return the problem of some SymPy expressions or `Eq`s.

        `unknowns` and `inputs` each list symbols, or map names to arrays of symbols.
        By default every other symbol is an input, in alphabetical order.
        """
        sought = by_name(unknowns)
        known = other_symbols(equations, sought) if inputs is None else by_name(inputs)
        return assemble(cls(name), known, sought, equations, {})

    @overload
    def input(self, name: str, /, *, complex: bool = False) -> Expr: ...
    @overload
    def input(self, name: str, size: Sizes, /, *sizes: Sizes, complex: bool = False) -> Symbols: ...
    def input(self, name: str, /, *shape: Sizes, complex: bool = False) -> Any:  # noqa: A002
        """Declare what is known at solve time, and return its symbols."""
        return self._declare("input complex" if complex else "input", name, shape)

    @overload
    def unknown(self, name: str, /) -> Expr: ...
    @overload
    def unknown(self, name: str, size: Sizes, /, *sizes: Sizes) -> Symbols: ...
    def unknown(self, name: str, /, *shape: Sizes) -> Any:
        """Declare what is to be solved for, and return its symbols."""
        return self._declare("unknown", name, shape)

    def output(self, name: str, value: Any) -> Any:
        """Return `value`, and have it computed for every root under this name."""
        entries = entries_of(value)
        self._declare("output", name, entries.shape)
        self._statements.append((Line(f"{escape(name)} = ", caller()), as_matrix(entries)))
        return value

    def equation(self, left: object, right: object = None) -> None:
        """Require each entry of `left` to be 0, or to equal `right`. `a == b` is also taken."""
        entries = equation_entries(left)
        if right is not None:
            others = entries_of(right)
            if entries.ndim and others.ndim and entries.shape != others.shape:
                raise ProblemError(f"the sides have the shapes {entries.shape} and {others.shape}")
            entries = entries_of(entries - others)
        sides = np.empty(entries.shape, dtype=object)
        for index, entry in np.ndenumerate(entries):
            is_equality = entry._op == "=="
            sides[index] = entry._operands[0] - entry._operands[1] if is_equality else entry
        self._state("equation", sides)

    def saturate(self, value: object) -> None:
        """Drop the roots on which `value` vanishes."""
        self._state("saturate", entries_of(value))

    def sample(self, /, **values: object) -> None:
        """Say how instances are made, where the inputs depend on each other or to benchmark.

        Each keyword is an input or, as ground truth, an unknown or output. Its value is built from
        `randn`, `rand`, `rand_unit`, `rand_rotation` and the problem's own symbols. An input that
        is left out is random, and so is an unknown that is used but not given.
        """
        for name, value in values.items():
            if name not in self._declared:
                raise ProblemError(f"{name!r} is not declared; {suggestion(name, self._declared)}")
            entries, shape = entries_of(value), self._declared[name].shape
            if entries.shape != shape:
                raise ProblemError(
                    f"the sample of {name!r} must have shape {shape}, not {entries.shape}"
                )
            self._sample[name] = (Line(f"{escape(name)} = ", caller()), as_matrix(entries))

    @property
    def text(self) -> str:
        """The problem as a .poly file."""
        return self._source().text

    def generate(self, **options: Any) -> Solver:
        """Generate a solver. See `rootsmith.generate`."""
        from ._generate import generate  # noqa: PLC0415  (that module imports this one)

        return generate(self, **options)

    def __repr__(self) -> str:
        declared = (f"{d.keyword} {name}{d.shape or ''}" for name, d in self._declared.items())
        return f"<Problem {self.name}: {', '.join(declared)}>"

    def _declare(self, keyword: str, name: str, sizes: tuple[Sizes, ...]) -> Any:
        if not isinstance(name, str) or not name:
            raise ProblemError(f"an {keyword} needs a name, not {name!r}")
        if name in self._declared:
            raise ProblemError(f"{name!r} is already declared at {self._declared[name].origin}")
        shape = as_shape(sizes, repr(name))
        self._declared[name] = _Declaration(keyword, shape, caller())
        if keyword == "input complex":
            return filled(shape, lambda index: Expr("complex", (symbol(name, index),)))
        return filled(shape, lambda index: symbol(name, index))

    def _state(self, keyword: str, entries: np.ndarray[Any, Any]) -> None:
        if not entries.size:
            raise ProblemError(f"{keyword} was given an empty array")
        self._statements.append((Line(keyword + " ", caller()), as_matrix(entries)))

    def _source(self) -> PrintedSource:
        for statements in (self._statements, self._sample.values()):
            self._check_symbols(statements)
        lines = []
        for name, declared in self._declared.items():
            sizes = f"({','.join(map(str, declared.shape))})" if declared.shape else ""
            lines.append(Line(f"{declared.keyword} {escape(name)}{sizes}", declared.origin))
        lines += [Line(""), *print_statements(self._statements, fresh_prefix("t", self._declared))]
        if self._sample:
            block = print_statements(self._sample_in_order(), fresh_prefix("s", self._declared))
            lines += [Line(""), Line("sample", block[-1].origin)]
            lines += [Line("  " + text, origin) for text, origin in block] + [Line("end")]
        return PrintedSource.of(self.name, lines, set(self._declared))

    def _check_symbols(self, statements: Iterable[Statement]) -> None:
        for name, index in sorted(symbols_in(expr for _, expr in statements)):
            if name not in self._declared:
                raise ProblemError(f"{name!r} is not declared; {suggestion(name, self._declared)}")
            shape = self._declared[name].shape
            inside = all(0 <= i < size for i, size in zip(index, (*shape, 1), strict=False))
            if not inside or not len(shape) <= len(index) <= len(shape) + 1:
                raise ProblemError(f"{subscripted(name, index)} does not fit the shape {shape}")

    def _sample_in_order(self) -> list[Statement]:
        """Return the sample's assignments, each after those of the names that it uses."""
        uses = {
            name: sorted({used for used, _ in symbols_in([expr])})
            for name, (_, expr) in self._sample.items()
        }
        try:
            order = list(graphlib.TopologicalSorter(uses).static_order())
        except graphlib.CycleError as error:
            cycle = " -> ".join(error.args[1])
            raise ProblemError(f"the sample defines a name by itself: {cycle}") from None
        return [self._sample.get(name) or self._random(name) for name in order]

    def _random(self, name: str) -> Statement:
        declared = self._declared[name]
        value = randn(declared.shape)
        if declared.keyword == "input complex":
            value = value + 1j * randn(declared.shape)
        return Line(f"{escape(name)} = ", declared.origin), as_matrix(value)
