"""Times NumPy on one thread of OpenBLAS. Usage: numpy_peer.py JOB MATRIX_FILE ORDER [ARGUMENT...]"""

import json
import sys
import time

import numpy as np
from threadpoolctl import threadpool_info, threadpool_limits


def timed(work, repeats):
    best = float("inf")
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        best = min(best, time.perf_counter() - start)
    return best, result


def soft(matrix, level):
    result = matrix - np.clip(matrix, -level, level)
    np.fill_diagonal(result, matrix.diagonal())
    return result


def admm_steps(s, lam, floor, mu=2.0):
    """Algorithm 1 of Xue, Ma and Zou (2012). Yields the sparse iterate and a positive semidefinite multiplier."""
    x, multiplier = soft(s, lam), np.zeros_like(s)
    while True:
        m = x + mu * multiplier
        values, vectors = np.linalg.eigh(m)
        low = values < floor
        half = vectors[:, low] * np.sqrt(floor - values[low])
        lift = half @ half.T
        theta = m + lift
        x = soft(mu * (s - multiplier) + theta, lam * mu) / (1 + mu)
        multiplier = multiplier - (theta - x) / mu
        yield x, lift


def admm(s, lam, floor, tolerance, steps=None):
    """Without `steps`, finds how many reach the gap. With them, times that many and charges nothing for the gap."""

    def objective(x):
        return 0.5 * np.sum((x - s) ** 2) + lam * (np.abs(x).sum() - np.abs(x.diagonal()).sum())

    if steps is not None:
        return {"seconds": timed(lambda: [None for _ in zip(range(int(steps)), admm_steps(s, lam, floor))], 2)[0]}
    for count, (x, lift) in zip(range(1, 2001), admm_steps(s, lam, floor)):
        z = lift / 2
        y = soft(s + z, lam)
        primal = objective(x + max(0, floor - np.linalg.eigvalsh(x)[0]) * np.eye(len(s)))
        if primal - (objective(y) - np.sum(z * y) + floor * np.trace(z)) <= tolerance * primal:
            return {"steps": count, "objective": primal}
    raise RuntimeError("The paper's ADMM did not reach the gap.")


def product(a):
    # A copy, or NumPy might notice the symmetry and do half the work.
    b = a.copy()
    seconds, result = timed(lambda: a @ b, 4)
    return {"seconds": seconds, "check": result.sum()}


def eigen(a):
    seconds, (values, _) = timed(lambda: np.linalg.eigh(a), 3)
    return {"seconds": seconds, "check": values[0]}


def tiles(rows, threads):
    """The products of a correlation matrix's upper triangle, tile by tile, with nothing kept."""
    x = np.ascontiguousarray(((rows - rows.mean(0)) / rows.std(0)).T)

    def products(side):
        out = np.empty((side, side))
        for i in range(0, len(x), side):
            for j in range(i, len(x), side):
                np.matmul(x[i : i + side], x[j : j + side].T, out=out)

    with threadpool_limits(int(threads)):
        return {"seconds": min(timed(lambda: products(side), 1)[0] for side in (500, 1000, 2000))}


def describe(_):
    blas = next(info for info in threadpool_info() if info["internal_api"] == "openblas")
    return {"text": f"NumPy {np.__version__} on OpenBLAS {blas['version']} ({blas['architecture']} kernels)"}


job, path, order, *arguments = sys.argv[1:]
with threadpool_limits(1):
    run = {"product": product, "eigen": eigen, "admm": admm, "tiles": tiles, "describe": describe}[job]
    print(json.dumps(run(np.fromfile(path).reshape(int(order), -1), *map(float, arguments))))
