import re

import numpy as np
import pytest
from helpers import REPOSITORY, python_environment, run_python

EXAMPLES = REPOSITORY / "examples/python"

# Loaded by every Python process of the cluster: it stops, and records, any use of another address.
LOOPBACK_ONLY = """
import pathlib, sys

def refuse_other_addresses(event, arguments):
    if event in ("socket.bind", "socket.connect", "socket.sendto"):
        address = arguments[1]
        if isinstance(address, tuple) and address[0] != "127.0.0.1":
            pathlib.Path(__file__).with_name("refused").write_text(f"{event} {address}")
            raise PermissionError(f"{address} is not the loopback address")

sys.addaudithook(refuse_other_addresses)
"""


def figure(pattern, text):
    return float(re.search(pattern, text)[1])


def test_ransac_finds_the_pose():
    printed = run_python(EXAMPLES / "relative_pose.py")
    assert 110 <= figure(r"(\d+) inliers", printed) <= 130
    assert figure(r"rotation error: (\S+)", printed) < 0.5
    assert figure(r"direction error: (\S+)", printed) < 2


def test_power_flow_agrees_with_a_fixed_point_iteration():
    printed = run_python(EXAMPLES / "power_flow.py")
    a, b, c = 1 / (0.02 + 0.10j), 1 / (0.04 + 0.20j), 1 / (0.03 + 0.15j)
    impedance = np.linalg.inv([[a + c, -c], [-c, b + c]])

    def iterated(level):
        demand, voltages = level * np.array([1 + 0.4j, 0.8 + 0.3j]), np.ones(2)
        for _ in range(2000):
            before, voltages = voltages, 1 - impedance @ np.conj(demand / voltages)
        return np.abs(voltages) if np.allclose(before, voltages, rtol=1e-9) else None

    highest = re.search(r"voltages \[(.*)\]", printed)[1].split()
    assert list(map(float, highest)) == pytest.approx(iterated(1), abs=1e-4)
    collapse = figure(r"collapse at (\S+)", printed)
    assert iterated(collapse - 0.005) is not None
    assert iterated(collapse + 0.005) is None


def test_dask_on_loopback_agrees_with_one_process(five_point, tmp_path):
    (tmp_path / "sitecustomize.py").write_text(LOOPBACK_ONLY)
    printed = run_python(EXAMPLES / "dask_batches.py", environment=python_environment(tmp_path))
    assert not (tmp_path / "refused").exists()
    batches = (five_point.solve_batch(five_point.sample(5000, seed)[0]) for seed in range(8))
    roots, instances = np.unique([batch.counts for batch in batches], return_counts=True)
    assert re.findall(r"(\d+) real roots: (\d+)", printed) == [
        (str(r), str(n)) for r, n in zip(roots, instances, strict=True)
    ]


def test_the_code_in_the_manual_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for page in ("docs/python.md", "README.md"):
        blocks = re.findall(r"```python\n(.*?)```", (REPOSITORY / page).read_text(), re.S)
        assert blocks, page
        exec("\n".join(blocks), {"__name__": __name__})
