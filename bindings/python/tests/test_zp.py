from fractions import Fraction

import numpy as np
import pytest

import rootsmith
from rootsmith import zp

pytestmark = pytest.mark.parametrize("p", [30097, 2**31 - 1])


def test_mod_and_inverse(p):
    assert zp.mod(Fraction(-1, 3), p) * 3 % p == p - 1
    values = np.array([[1, -2, 10**30], [5, p + 1, 7]], dtype=object)
    assert (zp.inv(values, p) * values % p == 1).all()
    assert zp.inv(2, p) == (p + 1) // 2


def test_square_roots_follow_eulers_criterion(p):
    for value in range(1, 40):
        root = zp.sqrt(value, p)
        assert root is None if pow(value, (p - 1) // 2, p) != 1 else root * root % p == value


def test_rref_and_null(p):
    matrix = [[1, 2, 0, 3], [2, 4, 1, 7], [3, 6, 1, 10]]
    reduced, pivots = zp.rref(matrix, p)
    assert (reduced.tolist(), pivots) == ([[1, 2, 0, 3], [0, 0, 1, 1], [0, 0, 0, 0]], [0, 2])
    basis = zp.null(matrix, p)
    assert len(zp.rref(basis, p)[1]) == basis.shape[1] == 2
    assert not (matrix @ basis % p).any()


def test_random_geometry(p):
    unit, R = zp.rand_unit(4, p, 1), zp.rand_rotation(p, 1)
    assert unit @ unit % p == 1
    assert (np.eye(3) == R @ R.T % p).all()
    turn = rootsmith.quat2rot(unit)
    assert (np.eye(3) == turn @ turn.T % p).all()
    assert (zp.rand_rotation(p, 1) == R).all()
    assert (zp.rand_rotation(p, 2) != R).any()
    scene = zp.rand_two_views(5, p, 1)
    products = scene["x2"].T @ rootsmith.skew(scene["t"]) @ scene["R"] @ scene["x1"] % p
    assert not products.diagonal().any()
    assert products.any()


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("zp.inv([1, p], p)", "no inverse"),
        ("zp.inv(1, 15)", "prime"),
        ("zp.inv(1, p + 2**64)", "prime"),
        ("zp.mod(0.5, p)", "no exact value"),
        ("zp.mod(Fraction(1, p), p)", "no exact value"),
        ("zp.null([1, 2], p)", "matrix"),
        ("zp.sqrt([1, 2], p)", "one value"),
    ],
)
def test_mistakes_are_named(p, code, message):
    with pytest.raises(rootsmith.InputError, match=message):
        eval(code, globals(), {"p": p})
