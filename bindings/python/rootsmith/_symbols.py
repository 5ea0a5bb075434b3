"""Symbols that act as NumPy arrays. They record operations; the library does the algebra."""

from __future__ import annotations

import inspect
import math
import numbers
import operator
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, NoReturn, SupportsIndex

import numpy as np

from ._errors import LimitError, ProblemError
from ._graph import post_order

Shape = tuple[int, ...]
Symbol = tuple[str, Shape]  # A name, and the index of one of its entries.
Sizes = SupportsIndex | Sequence[SupportsIndex]

_MOST_ENTRIES = 1_000_000

# NumPy functions that have no loop for objects, and what stands in for each.
OVERRIDES: dict[Callable[..., Any], Callable[..., Any]] = {}


def _binary(op: str, *, reflected: bool = False) -> Callable[[Expr, Any], Any]:
    def method(self: Expr, other: Any) -> Any:
        if isinstance(other, np.ndarray | list | tuple):
            return _mapped(np.asarray(other, dtype=object), lambda entry: method(self, entry))
        left, right = self, as_expr(other)
        return _combine(op, right, left) if reflected else _combine(op, left, right)

    return method


def _elementary(name: str) -> Callable[[Expr], Expr]:
    return lambda self: call(name, self)


class Expr:
    """A scalar expression in a problem's inputs and unknowns.

    `a == b` is the equation `a - b = 0`, to be given to `Problem.equation`.
    """

    __slots__ = ("_data", "_op", "_operands", "_origin")

    def __init__(
        self, op: str, operands: tuple[Expr, ...] = (), data: Any = None, origin: str = ""
    ) -> None:
        # op is an arithmetic operator, "==", or one of these, each with its data:
        #   "number"  a Fraction        "symbol"  a name and an index    "i"      None
        #   "call"    a function's name "draw"    a function's name      "entry"  an index
        #   "matrix"  a shape, whose entries are the operands, column-major
        # "complex" marks its operand as an entry of a complex input.
        self._op, self._operands, self._data, self._origin = op, operands, data, origin

    __add__, __radd__ = _binary("+"), _binary("+", reflected=True)
    __sub__, __rsub__ = _binary("-"), _binary("-", reflected=True)
    __mul__, __rmul__ = _binary("*"), _binary("*", reflected=True)
    __truediv__, __rtruediv__ = _binary("/"), _binary("/", reflected=True)
    __pow__, __rpow__ = _binary("^"), _binary("^", reflected=True)
    __eq__ = _binary("==")
    __hash__ = object.__hash__

    # NumPy's functions call the method of the same name on each entry.
    sqrt, exp, log = _elementary("sqrt"), _elementary("exp"), _elementary("log")
    sin, cos, tan = _elementary("sin"), _elementary("cos"), _elementary("tan")
    arcsin, arccos, arctan = _elementary("asin"), _elementary("acos"), _elementary("atan")
    conjugate, __abs__ = _elementary("conj"), _elementary("abs")
    real, imag = property(_elementary("real")), property(_elementary("imag"))
    shape, ndim, T = (), 0, property(lambda self: self)

    def arctan2(self, other: object) -> Expr:
        return call("atan2", self, as_expr(other))

    def __neg__(self) -> Expr:
        return number(-self._data) if self._op == "number" else Expr("negate", (self,))

    def __pos__(self) -> Expr:
        return self

    def __bool__(self) -> bool:
        if self._op == "==" and self._operands[0] is self._operands[1]:
            return True
        raise TypeError(
            f"{self!r} has no truth value until it is solved. If it comes from np.array(...) == b, "
            "write rootsmith.array(...) == b"
        )

    def __lt__(self, other: object) -> NoReturn:
        raise TypeError("symbols have no order: solve the equations, then filter the roots")

    __le__ = __gt__ = __ge__ = __lt__

    def __float__(self) -> float:
        if self._op == "number":
            return float(self._data)
        raise TypeError(
            f"{self!r} is not a number. To fill an array with symbols, start from "
            "rootsmith.zeros(...); for a function, use NumPy's and not math's"
        )

    def __deepcopy__(self, memo: object) -> Expr:
        return self

    def __repr__(self) -> str:
        from ._printer import display  # noqa: PLC0415  (the printer imports this module)

        return display(self)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **keywords: Any) -> Any:
        return _apply_ufunc(ufunc, method, inputs, keywords)

    def __array_function__(
        self, function: Callable[..., Any], types: object, arguments: Any, keywords: Any
    ) -> Any:
        return _apply_function(function, arguments, keywords)


class Symbols(np.ndarray[Any, np.dtype[Any]]):  # noqa: PLW1641  (no array has a hash)
    """A NumPy array of `Expr`."""

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **keywords: Any) -> Any:
        return _apply_ufunc(ufunc, method, inputs, keywords)

    def __array_function__(
        self, function: Callable[..., Any], types: object, arguments: Any, keywords: Any
    ) -> Any:
        return _apply_function(function, arguments, keywords)

    # NumPy takes any array of objects to be real.
    real = property(lambda self: _mapped(self, lambda entry: entry.real))
    imag = property(lambda self: _mapped(self, lambda entry: entry.imag))

    def __eq__(self, other: object) -> Any:
        return np.equal(self, entries_of(other))


def _apply_function(function: Callable[..., Any], arguments: Any, keywords: Any) -> Any:
    if function in OVERRIDES:
        return OVERRIDES[function](*arguments, **keywords)
    return _wrapped(np.empty(0).__array_function__(function, [np.ndarray], arguments, keywords))


def _apply_ufunc(
    ufunc: np.ufunc, method: str, inputs: tuple[Any, ...], keywords: dict[str, Any]
) -> Any:
    targets = keywords.get("out", ())
    if any(target.dtype != object for target in targets):
        raise TypeError("an array of numbers cannot hold symbols: write a = a + b for a += b")
    if targets:
        keywords["out"] = tuple(np.asarray(target) for target in targets)
    if ufunc is np.equal or ufunc.nin == 1:
        # A plain number among the symbols has no method sqrt, and == would make it a bool.
        inputs, keywords["dtype"] = tuple(map(entries_of, inputs)), object
    plain = (np.asarray(x, dtype=object) if isinstance(x, Expr | Symbols) else x for x in inputs)
    return _wrapped(getattr(ufunc, method)(*plain, **keywords))


def _wrapped(result: Any) -> Any:
    if isinstance(result, np.ndarray) and result.dtype == object:
        return result.view(Symbols) if result.ndim else result.item()
    return result


def _mapped(entries: np.ndarray[Any, Any], function: Callable[[Any], Any]) -> Any:
    result = np.empty(entries.size, dtype=object)
    result[:] = [function(entry) for entry in entries.flat]
    return _wrapped(result.reshape(entries.shape))


def _is(expr: Expr, value: int) -> bool:
    return expr._op == "number" and bool(expr._data == value)


def _combine(op: str, left: Expr, right: Expr) -> Expr:
    if "==" in (left._op, right._op):
        raise ProblemError("an equation written with == cannot be part of an expression")
    # Identity matrices and sum() would otherwise fill the text with 0s and 1s.
    if (op in "+-" and _is(right, 0)) or (op in "*/^" and _is(right, 1)):
        return left
    if (op == "+" and _is(left, 0)) or (op == "*" and _is(left, 1)):
        return right
    if op == "*" and (_is(left, 0) or _is(right, 0)):
        return number(0)
    if op == "^" and right._op == "number" and right._data.denominator == 2:
        return _combine("^", call("sqrt", left), number(right._data.numerator))
    if op == "^" and left._data == "sqrt" and right._op == "number" and right._data % 2 == 0:
        return _combine("^", left._operands[0], number(right._data / 2))  # np.linalg.norm(x) ** 2
    return Expr(op, (left, right))


def number(value: int | Fraction) -> Expr:
    return Expr("number", data=Fraction(value))


def symbol(name: str, index: Shape = ()) -> Expr:
    return Expr("symbol", data=(name, index))


def call(name: str, *arguments: Expr, op: str = "call") -> Expr:
    return Expr(op, arguments, name, caller())


def operands(node: Expr) -> tuple[Expr, ...]:
    return node._operands


def symbols_in(roots: Iterable[Expr]) -> set[Symbol]:
    return {node._data for node in post_order(roots, operands) if node._op == "symbol"}


def is_complex(roots: Iterable[Expr]) -> bool:
    return any(node._op in ("i", "complex") for node in post_order(roots, operands))


def caller() -> str:
    """Return the file and line of the user's code that is running."""
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").split(".")[0] in ("rootsmith", "numpy"):
        frame = frame.f_back
    return f"{frame.f_code.co_filename}:{frame.f_lineno}" if frame else ""


def _exact(value: float) -> Fraction:
    """Return what the user meant by a float: 0.1 is 1/10, and 1/3 is a third.

    The result always rounds back to the same float.
    """
    if not math.isfinite(value):
        raise ProblemError(f"an equation cannot hold {value}")
    simple = Fraction(value).limit_denominator(10_000)
    return simple if float(simple) == value and abs(value) < 1e6 else Fraction(repr(value))


def as_expr(value: object) -> Expr:
    """Return a number, an `Expr` or a SymPy expression as an `Expr`."""
    if isinstance(value, Expr):
        return value
    if hasattr(value, "free_symbols"):
        from ._sympy import convert  # noqa: PLC0415  (SymPy is optional)

        return convert(value)
    if isinstance(value, numbers.Rational):
        return number(Fraction(int(value.numerator), int(value.denominator)))
    if isinstance(value, Decimal) and value.is_finite():
        return number(Fraction(value))
    if isinstance(value, numbers.Real):
        return number(_exact(float(value)))
    if isinstance(value, numbers.Complex):
        real, imaginary = as_expr(value.real), as_expr(value.imag)
        return real if _is(imaginary, 0) else _combine("+", real, imaginary * Expr("i"))
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return as_expr(value.item())
    raise ProblemError(f"{value!r} is neither a number nor a symbol")


def entries_of(values: object) -> np.ndarray[Any, Any]:
    """Return anything array-like as a new plain array of `Expr`, with no axes for a scalar."""
    if hasattr(values, "as_explicit"):
        values = values.as_explicit()  # A SymPy matrix expression.
    if hasattr(values, "free_symbols") and hasattr(values, "tolist"):
        values = values.tolist()
    return np.asarray(_mapped(np.asarray(values, dtype=object), as_expr), dtype=object)


def equation_entries(values: object) -> np.ndarray[Any, Any]:
    """Return equations as an array. A list may mix scalars and arrays of any shapes."""
    if isinstance(values, bool | np.bool_):
        raise ProblemError(f"an equation must hold symbols, not {values}")
    if isinstance(values, list | tuple) and values:
        parts = [equation_entries(value) for value in values]
        if len({part.shape for part in parts}) > 1:
            return np.concatenate([part.ravel() for part in parts])
        return np.stack(parts)
    return entries_of(values)


def filled(shape: Shape, entry: Callable[[Shape], Expr]) -> Any:
    """Return the array whose entries are `entry(index)`, or the one entry of a scalar."""
    result = np.empty(shape, dtype=object)
    for index in np.ndindex(*shape):
        result[index] = entry(index)
    return _wrapped(result)


def as_matrix(values: object) -> Expr:
    """Return an array as one node, which can be the argument of a call."""
    entries = entries_of(values)
    flat = tuple(entries.ravel(order="F"))
    return flat[0] if entries.size == 1 else Expr("matrix", flat, entries.shape)


def unpacked(matrix: Expr, shape: Shape) -> Any:
    """Return the array of the entries of a node that has this shape."""
    if math.prod(shape) == 1:
        return filled(shape, lambda _: matrix)
    places = np.arange(math.prod(shape)).reshape(shape, order="F")
    return filled(shape, lambda index: Expr("entry", (matrix,), int(places[index])))


def as_shape(sizes: tuple[Sizes, ...], what: str) -> Shape:
    """Return the shape that was written as `3, 5` or as `(3, 5)`."""
    written: Any = sizes[0] if len(sizes) == 1 and isinstance(sizes[0], Sequence) else sizes
    try:
        shape = tuple(operator.index(size) for size in written)
    except TypeError:
        raise ProblemError(f"the shape of {what} must be whole numbers, not {written!r}") from None
    if any(size < 1 for size in shape):
        raise ProblemError(f"the shape of {what} must be positive, not {shape}")
    if math.prod(shape) > _MOST_ENTRIES:
        raise LimitError(
            f"{what} would have {math.prod(shape)} entries, and an array of symbols has at most "
            f"{_MOST_ENTRIES}; write the problem as text, and raise max_entries"
        )
    return shape
