"""What several test files need."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np

import rootsmith

REPOSITORY = Path(__file__).resolve().parents[3]

CIRCLE_LINE = """
input r, line(3)
unknown x(2)
equation x'*x == r^2
equation line(1:2)'*x + line(3)
"""


def dense_quadrics(count):
    return f"""
input C({count}, {(count + 1) * (count + 2) // 2})
unknown x({count})
equation C * monomials(x, 2)
"""


def assert_same_roots(found, expected, tolerance=1e-9):
    """Check that two lists of points are equal but for their order."""
    assert len(found) == len(expected), f"{found} is not {expected}"
    remaining = [np.ravel(root) for root in found]
    for root in map(np.ravel, expected):
        distances = [np.abs(other - root).max() for other in remaining]
        assert min(distances) <= tolerance * max(1, np.abs(root).max()), f"{root} not in {found}"
        remaining.pop(int(np.argmin(distances)))


def evaluated(function, **values):
    """Return what the library makes of a function of symbols, at these values."""
    p = rootsmith.Problem()
    symbols = {name: p.input(name, np.shape(value)) for name, value in values.items()}
    p.equation(p.unknown("dummy") - 1)
    p.output("result", function(**symbols))
    return p.generate().solve(values)["result"][0]


def python_environment(*folders):
    path = os.pathsep.join(map(str, [REPOSITORY / "bindings/python", *folders]))
    return os.environ | {"PYTHONPATH": path}


def run_python(*arguments, environment=None, timeout=180):
    """Run Python on this checkout's package, and return what it prints."""
    command = [sys.executable, *map(str, arguments)]
    environment = environment or python_environment()
    done = subprocess.run(
        command, env=environment, capture_output=True, text=True, timeout=timeout, check=False
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
