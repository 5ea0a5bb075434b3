"""The integers modulo an odd prime p below 2**31, for writing `rand_arg_zp`.

Arguments may be any integers or fractions. Results lie in [0, p). Arrays hold Python integers
(dtype object), so that their products cannot overflow before they are reduced.
"""

from __future__ import annotations

import ctypes
import numbers
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._library import library

__all__ = [
    "inv",
    "mod",
    "null",
    "rand",
    "rand_rotation",
    "rand_two_views",
    "rand_unit",
    "rref",
    "sqrt",
]

Integers = NDArray[np.object_]
Seed = np.random.Generator | int | None


def mod(values: object, p: int) -> Any:
    """Return integers or fractions modulo p."""
    return _integers(_residues(values, p))


def inv(values: object, p: int) -> Any:
    """Return the inverse of each value."""
    residues = _residues(values, p)
    if not residues.all():
        raise InputError(f"0 has no inverse modulo {p}")
    library().call("zp_inverse", p, residues.size, residues.ctypes.data, residues.ctypes.data)
    return _integers(residues)


def sqrt(value: object, p: int) -> int | None:
    """Return a square root of one value, or None if it has none."""
    residue = _residues(value, p)
    if residue.ndim:
        raise InputError(f"sqrt takes one value, not an array of shape {residue.shape}")
    library().call("zp_sqrt", p, 1, residue.ctypes.data, residue.ctypes.data)
    return None if residue < 0 else int(residue)


def rref(matrix: object, p: int) -> tuple[Integers, list[int]]:
    """Return the reduced row echelon form, and its pivot columns."""
    residues, rank = _matrix(matrix, p), ctypes.c_size_t()
    pivots = (ctypes.c_size_t * min(residues.shape))()
    arguments = residues.ctypes.data, ctypes.byref(rank), pivots, None
    library().call("zp_rref", p, *residues.shape, *arguments)
    return residues.astype(object), pivots[: rank.value]


def null(matrix: object, p: int) -> Integers:
    """Return columns that span the null space."""
    residues, nullity = _matrix(matrix, p), ctypes.c_size_t()
    basis = _room(residues.shape[1], residues.shape[1])
    arguments = residues.ctypes.data, basis.ctypes.data, ctypes.byref(nullity)
    library().call("zp_null", p, *residues.shape, *arguments)
    return basis[:, : nullity.value].astype(object)


def rand(shape: int | tuple[int, ...], p: int, seed: Seed = None) -> Any:
    """Return random values other than 0. The shape () gives one."""
    return _integers(np.random.default_rng(seed).integers(1, _checked(p), size=shape))


def rand_unit(size: int, p: int, seed: Seed = None) -> Integers:
    """Return a random vector whose squares sum to 1."""
    vector = _room(size)
    library().call("zp_unit", _checked(p), _word(seed), size, vector.ctypes.data)
    return vector.astype(object)


def rand_rotation(p: int, seed: Seed = None) -> Integers:
    """Return a random 3-by-3 rotation."""
    rotation = _room(3, 3)
    library().call("zp_rotation", _checked(p), _word(seed), rotation.ctypes.data)
    return rotation.astype(object)


def rand_two_views(points: int, p: int, seed: Seed = None) -> dict[str, Integers]:
    """Return a scene R, t, x1, x2 with `x2[:, i] @ skew(t) @ R @ x1[:, i] == 0` for each point."""
    scene = {"R": _room(3, 3), "t": _room(3), "x1": _room(3, points), "x2": _room(3, points)}
    addresses = (array.ctypes.data for array in scene.values())
    library().call("zp_two_views", _checked(p), _word(seed), points, *addresses)
    return {name: array.astype(object) for name, array in scene.items()}


def _checked(p: int) -> int:
    # ctypes would silently cut a longer integer short. The library tests that p is prime.
    if not isinstance(p, numbers.Integral) or not 2 < p < 2**31:
        raise InputError(f"p must be an odd prime below 2**31, not {p!r}")
    library().call("zp_inverse", p, 0, None, None)
    return int(p)


def _residues(values: object, p: int) -> NDArray[np.int64]:
    p = _checked(p)

    def residue(value: Any) -> int:
        if isinstance(value, numbers.Rational) and int(value.denominator) % p:
            return int(value.numerator) * pow(int(value.denominator), -1, p) % p
        if isinstance(value, float) and value.is_integer() and abs(value) <= 2**53:
            return int(value) % p
        raise InputError(f"{value!r} has no exact value modulo {p}")

    entries = np.array(values, dtype=object)
    flat = np.array([residue(entry) for entry in entries.ravel(order="F")], np.int64)
    return flat.reshape(entries.shape, order="F")


def _matrix(values: object, p: int) -> NDArray[np.int64]:
    residues = _residues(values, p)
    if residues.ndim != 2:
        raise InputError(f"a matrix is needed, not an array of shape {residues.shape}")
    return residues


def _room(*shape: int) -> NDArray[np.int64]:
    return np.zeros(shape, np.int64, order="F")


def _integers(values: NDArray[np.int64]) -> Any:
    return values.astype(object) if values.ndim else int(values)


def _word(seed: Seed) -> int:
    return int(np.random.default_rng(seed).integers(2**63))
