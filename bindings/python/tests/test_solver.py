"""Keeping, looking at and emitting a solver."""

import copy
import ctypes
import pickle
import re
import subprocess
import sys

import matplotlib
import numpy as np
import pytest
from helpers import REPOSITORY, assert_same_roots, python_environment, run_python

import rootsmith

matplotlib.use("agg")

ROOTS = [[3, 4], [3, -4]]


def test_save_load_pickle_and_copy(circle, tmp_path):
    path = tmp_path / "círcle.solver"
    circle.save(path)
    loaded = [rootsmith.load(source) for source in (path, str(path), path.read_bytes())]
    for solver in [*loaded, pickle.loads(pickle.dumps(circle)), copy.deepcopy(circle)]:
        assert solver.report == circle.report
        assert_same_roots(solver.solve(5, [1, 0, -3])["x"], ROOTS)


def test_bad_files(circle, tmp_path):
    with pytest.raises(FileNotFoundError):
        rootsmith.load(tmp_path / "absent.solver")
    with pytest.raises(OSError, match="absent"):
        circle.save(tmp_path / "absent" / "circle.solver")
    circle.save(tmp_path / "circle.solver")
    whole = (tmp_path / "circle.solver").read_bytes()
    middle = len(whole) // 2
    altered = whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :]
    for damaged in (b"", whole[:middle], whole[:-1], altered):
        with pytest.raises(rootsmith.SolverFileError):
            rootsmith.load(damaged)


def test_a_solver_describes_itself(five_point):
    assert five_point.inputs == {"x1": (3, 5), "x2": (3, 5)}
    assert (five_point.unknowns, five_point.outputs) == ({"w": (3,)}, {"E": (3, 3)})
    assert five_point.max_solutions == five_point.report["roots"] == 10
    assert "equation" in five_point.text
    for word in ("relpose_5pt", "x1", "E", "10"):
        assert word in repr(five_point)


def test_the_version_is_that_of_the_header():
    header = (REPOSITORY / "include/rootsmith.h").read_text()
    assert f'ROOTSMITH_VERSION "{rootsmith.__version__}"' in header
    assert rootsmith.kernels() in ("avx512", "avx2", "neon", "generic")


def test_the_signatures_match_the_header():
    header = (REPOSITORY / "include/rootsmith.h").read_text()
    declared = dict(re.findall(r"ROOTSMITH_API [\w *]+?rootsmith_(\w+)\((.*?)\);", header, re.S))
    scalars = {"size_t": ctypes.c_size_t, "int64_t": ctypes.c_int64, "uint64_t": ctypes.c_uint64}
    scalars["double"] = ctypes.c_double
    for name, function in rootsmith._library.library().functions.items():
        parameters = [] if declared[name] == "void" else declared[name].split(",")
        for parameter, bound in zip(parameters, function.argtypes, strict=True):
            pointers = ctypes.c_void_p, ctypes.c_char_p
            assert bound in (pointers if "*" in parameter else [scalars[parameter.split()[0]]]), (
                name
            )


def test_benchmark_and_its_histogram(five_point):
    result = five_point.benchmark(200)
    assert (result.metric, result.failures, len(result.errors)) == ("truth", 0, 200)
    assert result.missed == np.count_nonzero(result.errors > 1e-6) == 0
    assert result.median_error < 1e-10
    assert "200 instances" in repr(result)
    assert sum(bar.get_height() for bar in result.plot().patches) == 200


def test_the_template_is_drawn(five_point, tmp_path):
    ax = five_point.plot()
    ax.figure.savefig(tmp_path / "template.png")
    size = five_point.report["template"]
    assert ax.images[0].get_array().shape[:2] == (size["rows"], size["cols"])
    assert "basis (10)" in ax.get_legend_handles_labels()[1]


def test_a_plot_without_matplotlib_says_so(five_point, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        five_point.plot()


def test_emitted_c_runs(circle, tmp_path):
    (tmp_path / "circle.c").write_text(circle.emit("c", name="circle"))
    command = ["cc", "-shared", "-fPIC", "circle.c", "-o", "circle.so", "-lm"]
    subprocess.run(command, cwd=tmp_path, check=True)
    roots = (ctypes.c_double * 4)()
    solve = ctypes.CDLL(str(tmp_path / "circle.so")).circle_solve
    assert solve((ctypes.c_double * 4)(5, 1, 0, -3), roots) == 2
    assert_same_roots(np.reshape(roots, (2, 2)), ROOTS)


def test_emitted_python_runs(circle):
    module = {"__name__": __name__}
    exec(circle.emit("python"), module)
    assert_same_roots(module["solve"](r=5, line=[1, 0, -3])["x"], ROOTS)


def test_emit_options(circle):
    assert "<Eigen/" in circle.emit("cpp", eigen=True)
    assert "<Eigen/" not in circle.emit("cpp")
    assert re.match(r"function .*\bchord\(", circle.emit("matlab", name="chord"))
    with pytest.raises(rootsmith.RootsmithError, match="fortran"):
        circle.emit("fortran")


def test_a_missing_library_is_explained():
    script = """
import rootsmith
try:
    rootsmith.problems()
except rootsmith.LibraryError as error:
    print(error)
"""
    environment = python_environment() | {"ROOTSMITH_LIBRARY": "/absent/librootsmith.so"}
    assert "/absent/librootsmith.so" in run_python("-c", script, environment=environment)
