"""Declarations, statements and samples, and diagnoses in Python's terms."""

import inspect
import pickle

import numpy as np
import pytest
from helpers import assert_same_roots

import rootsmith


def here():
    return f"test_problem.py:{inspect.currentframe().f_back.f_lineno}"


def test_circle_and_line():
    p = rootsmith.Problem("circle_line")
    r, line, x = p.input("r"), p.input("line", 3), p.unknown("x", 2)
    p.equation(x @ x - r**2)
    p.equation(line[:2] @ x + line[2])
    for solver in (p.generate(), rootsmith.generate(p), rootsmith.generate(p.text)):
        assert_same_roots(solver.solve(r=5, line=[1, 0, -3])["x"], [[3, 4], [3, -4]])
    assert p.generate().name == "circle_line"


@pytest.mark.parametrize(
    "arguments",
    [
        "x - a",
        "x == a",
        "a == x",
        "x, a",
        "np.append(x, 1) == np.append(a, 1)",
        "[x[0] == a[0], x[1:] - a[1:]]",
        "x[:, None] == a[:, None]",
    ],
)
def test_ways_to_write_an_equation(arguments):
    p = rootsmith.Problem()
    eval(
        f"p.equation({arguments})", {"np": np, "p": p, "a": p.input("a", 3), "x": p.unknown("x", 3)}
    )
    assert_same_roots(p.generate().solve(a=[1, 2, 3])["x"], [[1, 2, 3]])


def test_any_name_works_and_survives_pickling():
    names = ["end", "for", "while", "input", "sample", "det", "reshape", "kron", "t1", "s1", "λ"]
    names += ["_a", "x_{1}", "a b", "py_end", "roots", "self", "i", "complex", "pi", "%\n"]
    p = rootsmith.Problem("a name; with % signs")
    total = sum(p.input(name) * (k + 1) for k, name in enumerate(names))
    x = p.unknown("unknown", 2)
    p.equation(rootsmith.det([[x[0], total], [1, 1]]))
    p.equation(x[1] - total * total)
    p.output("θ", x[0] + 1)
    p.sample(end=rootsmith.randn() ** 2)
    solver = pickle.loads(pickle.dumps(p.generate()))
    assert list(solver.inputs) == names
    (root,) = solver.solve(dict.fromkeys(names, 1))
    assert np.allclose(root["unknown"], [231, 231**2])
    assert np.allclose(root["θ"], 232)
    assert "λ" in repr(solver)


def test_saturate():
    p = rootsmith.Problem()
    a, b, x, y = p.input("a"), p.input("b"), p.unknown("x"), p.unknown("y")
    p.equation([x * (x + y - a), x * (y**2 - b)])
    with pytest.raises(rootsmith.ProblemError, match=r"infinitely many.*Problem\.saturate"):
        p.generate()
    assert_same_roots(p.generate(saturate=[x]).solve(a=5, b=4)["x"], [3, 7])
    p.saturate(x)
    assert_same_roots(p.generate().solve(a=5, b=4)["x"], [3, 7])


def test_complex_inputs_and_constants():
    p = rootsmith.Problem()
    c, s, z = p.input("c", 2, 2, complex=True), p.input("s", complex=True), p.unknown("z")
    p.equation(c[0, 1] * z**2 + (2 - 1j) * z + c[1, 0] * s)
    solver = p.generate()
    values = np.array([[9, 1 + 2j], [3j, 9]])
    expected = np.roots([1 + 2j, 2 - 1j, 3j * (1 - 1j)])
    assert_same_roots(solver.solve(c=values, s=1 - 1j, roots="all")["z"], expected)
    batch = solver.solve_batch(c=values, s=[2, 1 - 1j], roots="all")
    assert_same_roots(batch[1]["z"], expected)


def three_lines():
    p = rootsmith.Problem()
    normals, offsets, x = p.input("normals", 3, 2), p.input("offsets", 3), p.unknown("x", 2)
    p.equation(normals @ x == offsets)
    return p, normals, x


def test_a_sample_may_use_the_problems_own_symbols():
    p, normals, x = three_lines()
    with pytest.raises(rootsmith.ProblemError, match=r"independent inputs.*Problem\.sample"):
        p.generate()
    p.sample(offsets=normals @ x)
    solver = p.generate()
    inputs, truth = solver.sample(20)
    assert np.allclose(np.einsum("nij,nj->ni", inputs["normals"], truth["x"]), inputs["offsets"])
    assert np.allclose(solver.solve_batch(inputs)["x"][:, 0], truth["x"])


def test_each_draw_is_its_own_and_keeps_its_value():
    p = rootsmith.Problem()
    shapes = {"a": 2, "b": 2, "same": 2, "u": 4, "R": (3, 3), "between": (2, 3, 2)}
    inputs = {name: p.input(name, shape) for name, shape in shapes.items()}
    p.equation(p.unknown("x") - inputs["a"][0])
    first = rootsmith.randn(2)
    p.sample(a=first, b=rootsmith.randn(2), same=first, u=rootsmith.rand_unit(4))
    p.sample(R=rootsmith.rand_rotation(), between=rootsmith.rand(2, 3, 2))
    drawn, truth = p.generate().sample(10)
    assert truth == {}
    assert (drawn["a"] == drawn["same"]).all()
    assert (drawn["a"] != drawn["b"]).all()
    assert np.allclose(np.linalg.norm(drawn["u"], axis=1), 1)
    assert np.allclose(drawn["R"] @ drawn["R"].swapaxes(1, 2), np.eye(3))
    assert ((drawn["between"] >= 0) & (drawn["between"] <= 1)).all()


def test_a_wrong_sample_names_the_equation_by_its_python_line():
    p = rootsmith.Problem()
    a, x = p.input("a", 2), p.unknown("x", 2)
    _, place = p.equation(x**2 - a), here()
    p.sample(a=[x[0] ** 2, x[1] ** 2 + 1])
    with pytest.raises(rootsmith.ProblemError, match=rf"entry \[1\].*{place}"):
        p.generate()


def test_free_unknowns_are_named_as_python_indexes_them():
    p = rootsmith.Problem()
    a, x = p.input("a"), p.unknown("λ", 2, 2)
    p.equation([x[0, 0] - a, x[1, 0] - a, x[1, 1] - a])
    with pytest.raises(rootsmith.ProblemError, match=r"λ\[0, 1\]"):
        p.generate()


@pytest.mark.parametrize("function", [np.sin, np.sqrt, abs, lambda x: x**0.5])
def test_what_is_not_polynomial_is_shown_at_its_python_line(function):
    p = rootsmith.Problem()
    a, x = p.input("a"), p.unknown("x")
    value = function(x)
    p.equation(value - a)
    with pytest.raises(rootsmith.ProblemError, match="polynomial") as caught:
        p.generate()
    assert "test_problem.py:" in str(caught.value)
    assert str(caught.value).endswith(("value = function(x)", "x**0.5])"))


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("p.input('x')", "'x' is already declared"),
        ("p.input('')", "needs a name"),
        ("p.input('b', 2.5)", "shape of 'b'"),
        ("p.input('b', 0)", "shape of 'b'"),
        ("p.equation(True)", "must hold symbols"),
        ("p.equation([])", "empty"),
        ("p.equation(x, [1, 2, 3])", r"\(2,\) and \(3,\)"),
        ("p.equation(rootsmith.Problem().input('normal')), p.text", "did you mean 'normals'"),
        ("p.equation(rootsmith.sym('x', 3)), p.text", r"x\[2\] does not fit"),
        ("p.sample(offset=1)", "did you mean 'offsets'"),
        ("p.sample(offsets=x)", r"'offsets' must have shape \(3,\), not \(2,\)"),
        ("p.sample(x=x + 1), p.text", "by itself"),
        ("p.equation(x - rootsmith.randn(2)), p.generate()", "sample"),
    ],
)
def test_mistakes_are_named(code, message):
    p, _, x = three_lines()
    with pytest.raises(rootsmith.ProblemError, match=message):
        eval(code, globals(), {"p": p, "x": x})


def test_a_huge_shape_is_refused_before_its_symbols_are_made():
    with pytest.raises(rootsmith.LimitError, match="'A'"):
        rootsmith.Problem().input("A", 10**5, 10**5)
