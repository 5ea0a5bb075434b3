"""Functions of the problem language, on symbols."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable
from typing import Any

import numpy as np

from ._errors import ProblemError
from ._symbols import (
    OVERRIDES,
    Expr,
    Shape,
    Sizes,
    Symbols,
    as_matrix,
    as_shape,
    call,
    entries_of,
    filled,
    is_complex,
    number,
    unpacked,
)


def array(values: object) -> Symbols:
    """Return nested lists of numbers and symbols as an array that can hold symbols."""
    return entries_of(values).view(Symbols)


def zeros(*shape: Sizes) -> Symbols:
    """Return an array of zeros, to be filled with symbols."""
    return array(filled(as_shape(shape, "zeros"), lambda _: number(0)))


def _matrix(values: object, function: str, *, square: bool = False) -> tuple[Expr, int, int]:
    entries = entries_of(values)
    if entries.ndim != 2 or not entries.size or (square and len(entries) != entries.shape[1]):
        kind = "a square matrix" if square else "a matrix"
        raise ProblemError(f"{function} takes {kind}, not an array of shape {entries.shape}")
    return as_matrix(entries), entries.shape[0], entries.shape[1]


def _vector(values: object, function: str, length: int) -> Any:
    """Return a vector as symbols if it holds any, and else as the numbers that it is."""
    entries = np.asarray(values)
    if np.squeeze(entries).shape != (length,):
        raise ProblemError(
            f"{function} takes a vector of {length}, not an array of shape {entries.shape}"
        )
    is_numeric = all(isinstance(entry, numbers.Number) for entry in entries.flat)
    return entries.ravel() if is_numeric else array(entries.ravel())


def _result(function: str, shape: Shape, *arguments: Expr) -> Symbols:
    result: Symbols = unpacked(call(function, *arguments), shape)
    return result


def det(matrix: object) -> Expr:
    """Return the determinant."""
    return call("det", _matrix(matrix, "det", square=True)[0])


def adj(matrix: object) -> Symbols:
    """Return the adjugate: the inverse times the determinant."""
    argument, size, _ = _matrix(matrix, "adj", square=True)
    return _result("adj", (size, size), argument)


def minors(matrix: object, size: int) -> Symbols:
    """Return the determinants of all the size-by-size submatrices, as a vector."""
    argument, rows, cols = _matrix(matrix, "minors")
    if not 1 <= size <= min(rows, cols):
        raise ProblemError(f"a matrix of shape {(rows, cols)} has no minors of size {size}")
    count = math.comb(rows, size) * math.comb(cols, size)
    return _result("minors", (count,), argument, number(size))


def inv(matrix: object) -> Symbols:
    """Return the inverse of a matrix that is free of unknowns."""
    argument, size, _ = _matrix(matrix, "inv", square=True)
    return _result("inv", (size, size), argument)


def linsolve(matrix: object, right: object) -> Symbols:
    """Return the x with `matrix @ x == right`, for a matrix that is free of unknowns."""
    argument, rows, cols = _matrix(matrix, "linsolve")
    sides = entries_of(right)
    if sides.ndim > 2 or sides.shape[:1] != (rows,):
        raise ProblemError(f"linsolve cannot pair the shapes {(rows, cols)} and {sides.shape}")
    solution = call("\\", argument, as_matrix(sides), op="\\")
    result: Symbols = unpacked(solution, (cols, *sides.shape[1:]))
    return result


def rref(matrix: object) -> Symbols:
    """Return the reduced row echelon form of a matrix that is free of unknowns."""
    argument, rows, cols = _matrix(matrix, "rref")
    return _result("rref", (rows, cols), argument)


def null(matrix: object, dimension: int | None = None) -> Symbols:
    """Return columns in general position that span the null space of a known matrix.

    Give their number as `dimension` where the rows are not independent.
    """
    argument, rows, cols = _matrix(matrix, "null")
    if dimension is None:
        dimension = cols - rows
    if not 1 <= dimension <= cols:
        raise ProblemError(
            f"null needs the dimension of the null space, from 1 to {cols}, "
            f"for a matrix of shape {(rows, cols)}"
        )
    # The reshape makes the library check the dimension.
    sizes = number(cols), number(dimension)
    return _result("reshape", (cols, dimension), call("null", argument), *sizes)


def diff(values: object, unknowns: object) -> Any:
    """Return derivatives, of shape `values.shape + unknowns.shape`: a gradient or a Jacobian."""
    tops, bottoms = entries_of(values), entries_of(unknowns)
    columns = (as_matrix(entries.ravel(order="F")) for entries in (tops, bottoms))
    return unpacked(call("jacobian", *columns), tops.shape + bottoms.shape)


def monomials(values: object, degree: int) -> Symbols:
    """Return every monomial of at most this degree in the values, in the language's order."""
    entries = entries_of(values).ravel()
    count = math.comb(len(entries) + degree, degree)
    return _result("monomials", (count,), as_matrix(entries), number(degree))


def skew(vector: object) -> Any:
    """Return the matrix with `skew(a) @ b == np.cross(a, b)`. Numbers give numbers."""
    x, y, z = entries = _vector(vector, "skew", 3)
    return np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]], entries.dtype).view(type(entries))


def quat2rot(quaternion: object) -> Any:
    """Return the rotation of q = (w, x, y, z), times `q @ q`. Numbers give numbers."""
    entries = _vector(quaternion, "quat2rot", 4)
    w, v = entries[0], entries[1:]
    return (w * w - v @ v) * np.eye(3, dtype=v.dtype) + 2 * (np.outer(v, v) + w * skew(v))


def cayley(vector: object) -> Any:
    """Return the Cayley rotation of v, times its denominator `1 + v @ v`. Numbers give numbers."""
    return quat2rot(np.append(1, _vector(vector, "cayley", 3)))


def _draw(function: str, sizes: tuple[Sizes, ...]) -> Any:
    shape = as_shape(sizes, function)
    return unpacked(call(function, number(math.prod(shape)), number(1), op="draw"), shape)


def randn(*shape: Sizes) -> Any:
    """Return normal random numbers, for `Problem.sample`."""
    return _draw("randn", shape)


def rand(*shape: Sizes) -> Any:
    """Return random numbers between 0 and 1, for `Problem.sample`."""
    return _draw("rand", shape)


def rand_unit(size: int) -> Symbols:
    """Return a random vector of length 1, for `Problem.sample`."""
    shape = as_shape((size,), "rand_unit")
    result: Symbols = unpacked(call("rand_unit", number(size), op="draw"), shape)
    return result


def rand_rotation() -> Symbols:
    """Return a random 3-by-3 rotation, for `Problem.sample`."""
    result: Symbols = unpacked(call("rand_rotation", op="draw"), (3, 3))
    return result


def _norm(values: Any, *, axis: int | None = None, keepdims: bool = False) -> Any:
    # abs is refused on unknowns, so it is kept for where it matters.
    sizes = abs(values) if is_complex(entries_of(values).flat) else values
    return np.sqrt(np.sum(sizes * sizes, axis=axis, keepdims=keepdims))


_STAND_INS: dict[Callable[..., Any], Callable[..., Any]] = {
    np.linalg.det: det,
    np.linalg.inv: inv,
    np.linalg.solve: linsolve,
    np.linalg.norm: _norm,
}
OVERRIDES.update(_STAND_INS)
