"""Answers requests.txt with the emitted solvers."""

import importlib
from pathlib import Path

import numpy as np

for line in Path("requests.txt").read_text().splitlines():
    name, which, *words = line.split()
    solver = importlib.import_module(name)
    numbers, inputs = np.array(words, dtype=float), []
    for _, shape, is_complex in solver._INPUTS:
        doubles, numbers = np.split(numbers, [int(np.prod(shape)) << is_complex])
        inputs.append(doubles.view(complex if is_complex else float).reshape(shape, order="F"))
    arrays = solver.solve(*inputs, **({"roots": "all"} if which == "1" else {})).values()
    parts = [np.ravel(value, order="F") for root in zip(*arrays, strict=True) for value in root]
    print(*(x for part in parts for x in part.view(float)))
