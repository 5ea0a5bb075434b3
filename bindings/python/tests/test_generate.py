"""Sources of problems, options, progress, cancellation and the cache."""

import os
import select
import signal
import subprocess
import sys
import types

import numpy as np
import pytest
from helpers import CIRCLE_LINE, assert_same_roots, dense_quadrics, python_environment

import rootsmith

SLOW = dense_quadrics(8)


def test_paths_and_names(tmp_path):
    path = tmp_path / "my círcle.poly"
    path.write_text(CIRCLE_LINE)
    for source in (path, str(path)):
        assert rootsmith.generate(source).inputs == {"r": (), "line": (3,)}
    assert len(rootsmith.problems()) >= 19
    assert rootsmith.generate("three_quadrics").report["roots"] == 8


def test_a_fault_in_a_file_is_shown_at_its_place(tmp_path):
    path = tmp_path / "typo.poly"
    path.write_text("input radius\nunknown x\nequation x^2 - radios\n")
    with pytest.raises(rootsmith.ProblemError, match=r"typo\.poly:3:16: .*radius"):
        rootsmith.generate(path)


@pytest.mark.parametrize(
    ("source", "error", "message"),
    [
        ("relpose_5p", rootsmith.ProblemError, "relpose_5pt"),
        ("absent.poly", FileNotFoundError, "absent.poly"),
        ([1, 2], rootsmith.ProblemError, "from_sympy"),
        (CIRCLE_LINE + "\0equation x(1)", rootsmith.InputError, "zero character"),
        ("", rootsmith.ProblemError, "unknown"),
    ],
)
def test_wrong_sources(source, error, message):
    with pytest.raises(error, match=message):
        rootsmith.generate(source)


def test_options_take_symbols_and_numpy_values():
    p = rootsmith.Problem()
    a, x = p.input("a", 3), p.unknown("end", 2)
    p.equation([x @ x - a[0], a[1:] @ x - 1])
    solver = p.generate(action=[x[1]], seed=np.int64(3), weights=np.array([1, 2]), effort=None)
    assert solver.report["action"].endswith("end(2)")
    assert_same_roots(solver.solve(a=[25, 1 / 3, 0])["end"], [[3, 4], [3, -4]])


def test_symmetry_options():
    text = "input a, b\nunknown x, y\nequation x^2 + y^2 == a\nequation x*y == b"
    assert len(rootsmith.generate(text).solve(a=13, b=6)) == 4
    assert len(rootsmith.generate(text, one_per_orbit=True).solve(a=13, b=6)) == 2


def test_every_default_is_accepted_and_changes_nothing(circle):
    options = rootsmith.default_options(name="circle_line")
    assert options["objective"] == "speed"
    assert rootsmith.generate(CIRCLE_LINE, **options).report == circle.report


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"objectiv": "size"}, "objective"),
        ({"objective": "small"}, "objective"),
        ({"prime": 15}, "prime"),
        ({"effort": np.nan}, "effort"),
        ({"seed": object()}, "seed"),
    ],
)
def test_wrong_options_are_named(options, message):
    with pytest.raises(rootsmith.OptionError, match=message):
        rootsmith.generate(CIRCLE_LINE, **options)


def test_a_limit_names_its_option():
    with pytest.raises(rootsmith.LimitError, match="max_roots"):
        rootsmith.generate("three_quadrics", max_roots=4)


def test_a_progress_function_cancels_by_raising():
    def give_up(stage, done, total):
        if stage:
            raise TimeoutError(stage, done, total)

    with pytest.raises(TimeoutError):
        rootsmith.generate(SLOW, progress=give_up)


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_shows_progress_and_ctrl_c_stops_the_work():
    script = f"""
import signal, time, rootsmith
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    rootsmith.generate({SLOW!r})
except KeyboardInterrupt:
    before = time.process_time()
    time.sleep(0.3)
    print("idle" if time.process_time() - before < 0.2 else "busy")
    print(len(rootsmith.generate({CIRCLE_LINE!r}).solve(5, [1, 0, -3])))
"""
    screen, terminal = os.openpty()
    streams = {"stdout": subprocess.PIPE, "stderr": terminal, "text": True}
    with subprocess.Popen(
        [sys.executable, "-c", script], env=python_environment(), **streams
    ) as run:
        try:
            assert select.select([screen], [], [], 60)[0]
            assert os.read(screen, 100).startswith(b"\rrootsmith")
            run.send_signal(signal.SIGINT)
            assert run.communicate(timeout=60)[0].split() == ["idle", "2"]
        finally:
            run.kill()
            os.close(screen)
            os.close(terminal)


def test_a_notebook_shows_progress(monkeypatch):
    shown = []

    def write(text):
        shown.append(text)
        if len(shown) == 1:
            raise KeyboardInterrupt

    stream = type("OutStream", (types.SimpleNamespace,), {"__module__": "ipykernel.iostream"})
    monkeypatch.setattr(sys, "stderr", stream(write=write, flush=lambda: None))
    with pytest.raises(KeyboardInterrupt):
        rootsmith.generate(SLOW)
    assert shown[0].startswith("\rrootsmith")


def test_the_cache_is_keyed_by_problem_options_and_version(tmp_path, monkeypatch):
    def files_after(text=CIRCLE_LINE, **options):
        rootsmith.generate(text, cache=tmp_path, **options)
        return len(list(tmp_path.iterdir()))

    assert [files_after(), files_after(seed=1, threads=1), files_after(seed=2)] == [1, 1, 2]
    assert files_after(CIRCLE_LINE.replace("r^2", "r")) == 3
    monkeypatch.setitem(rootsmith._library.library().functions, "version", lambda: b"99.0")
    assert files_after() == 4


def test_the_cache_is_opt_in_is_read_and_heals(tmp_path, monkeypatch, five_point):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    rootsmith.generate(CIRCLE_LINE)
    assert not list(tmp_path.iterdir())
    rootsmith.generate(CIRCLE_LINE, cache=True)
    (path,) = (tmp_path / "rootsmith").iterdir()
    five_point.save(path)
    assert rootsmith.generate(CIRCLE_LINE, cache=True).name == "relpose_5pt"
    path.write_bytes(path.read_bytes()[:100])
    assert rootsmith.generate(CIRCLE_LINE, cache=True).inputs == rootsmith.load(path).inputs


def test_a_cache_that_cannot_be_written_loses_nothing(tmp_path):
    (tmp_path / "file").touch()
    with pytest.warns(RuntimeWarning, match="not cached"):
        assert rootsmith.generate(CIRCLE_LINE, cache=tmp_path / "file").max_solutions == 2
