"""Each case runs in a Python of its own, so that a hang fails by its timeout."""

import sys

import pytest
from helpers import CIRCLE_LINE, run_python

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="fork is safe on Linux only")

PROLOGUE = f"""
import multiprocessing, os, pickle, signal, threading, traceback
import numpy as np
import rootsmith

TEXT = {CIRCLE_LINE!r}
solver = rootsmith.generate(TEXT)

def height(radius, solver=solver):
    return round(abs(solver.solve(radius, [1, 0, -3])["x"][0, 1]))

def in_child(work):
    assert exit_status(work) == 0

def exit_status(work):
    if pid := os.fork():
        return os.waitpid(pid, 0)[1]
    signal.alarm(100)
    try:
        work()
    except BaseException:
        traceback.print_exc()
        os._exit(1)
    os._exit(0)
"""


def test_a_pool_solves_with_inherited_and_pickled_solvers():
    script = """
with multiprocessing.get_context("fork").Pool(2) as pool:
    later = rootsmith.generate(TEXT, seed=5)
    print(pool.map(height, [5, 5]), pool.starmap(height, [(5, solver), (5, later)]))
"""
    assert run_python("-c", PROLOGUE + script) == "[4, 4] [4, 4]\n"


def test_children_can_do_everything_even_when_the_parent_is_busy():
    script = """
stop = threading.Event()

def keep_busy():
    while not stop.is_set():
        rootsmith.generate("three_quadrics")

def work():
    assert height(5) == height(5, rootsmith.generate(TEXT)) == 4
    assert solver.solve_batch(np.arange(4, 20_004), [1, 0, -3], threads=2).counts.sum() == 40_000
    assert solver.solve(5, [0, 0, 0]).status != rootsmith.Status.OK
    assert "circle_solve" in solver.emit("c", name="circle")

thread = threading.Thread(target=keep_busy, daemon=True)
thread.start()
for _ in range(3):
    in_child(work)
in_child(lambda: (work(), in_child(work)))
stop.set()
thread.join()
print(height(5))
"""
    assert run_python("-c", PROLOGUE + script) == "4\n"


def test_without_a_second_copy_a_child_solves_and_refuses_the_rest():
    script = """
del os.memfd_create

def work():
    try:
        print(height(5), height(5, pickle.loads(pickle.dumps(solver))), flush=True)
    except rootsmith.LibraryError as error:
        assert "Fork again" in str(error)  # The parent's runtime had not yet come to rest.
        os._exit(2)
    try:
        rootsmith.generate(TEXT)
    except rootsmith.LibraryError as error:
        print(error, flush=True)

assert any(exit_status(work) == 0 for _ in range(8))
"""
    heights, refusal = run_python("-c", PROLOGUE + script).split("\n", 1)
    assert heights == "4 4"
    assert "fork" in refusal
