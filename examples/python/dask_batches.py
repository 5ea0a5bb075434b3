"""Spreads batches over a Dask cluster. The solver is generated once, and travels by pickle.

python dask_batches.py                     # two workers on this machine
python dask_batches.py tcp://HOST:8786     # a running cluster, with rootsmith on each worker
"""

from __future__ import annotations

import contextlib
import sys

import numpy as np
from distributed import Client, LocalCluster
from numpy.typing import NDArray

import rootsmith

BATCHES, INSTANCES = 8, 5000


def tally_real_roots(solver: rootsmith.Solver, seed: int) -> NDArray[np.intp]:
    """How many instances of one batch have 0, 1, 2, ... real roots. This runs on a worker."""
    inputs, _ = solver.sample(INSTANCES, seed)
    return np.bincount(solver.solve_batch(inputs).counts, minlength=solver.max_solutions + 1)


def local_cluster() -> LocalCluster:
    """Two worker processes that listen on the loopback interface only, with no dashboard."""
    return LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )


def main() -> None:
    solver = rootsmith.generate("relpose_5pt")
    cluster = contextlib.nullcontext(sys.argv[1]) if len(sys.argv) > 1 else local_cluster()
    with cluster as address, Client(address) as client:
        (shared,) = client.scatter([solver], broadcast=True)
        futures = [client.submit(tally_real_roots, shared, seed) for seed in range(BATCHES)]
        tally = np.sum(client.gather(futures), axis=0)
    for roots in np.flatnonzero(tally):
        print(f"{roots:2d} real roots: {tally[roots]} instances")


if __name__ == "__main__":
    main()
