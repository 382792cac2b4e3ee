"""The ADMM of Danaher, Wang and Witten (2014) for two fused groups, at the paper's rho = 1, on one thread.

The groups are the halves of the rows. It runs until its objective is no higher than the target; that check is not timed.
"""
import json
import sys
import time

import numpy as np
from threadpoolctl import threadpool_limits

path, n, sparsity, fusion, target = sys.argv[1], int(sys.argv[2]), *map(float, sys.argv[3:])
rows = np.fromfile(path).reshape(n, -1)
off = 1 - np.eye(rows.shape[1])


def objective(z):
    values = np.linalg.eigvalsh(z)
    if values.min() <= 0:
        return np.inf
    return (s * z).sum() - np.log(values).sum() + sparsity * np.abs(off * z).sum() + fusion * np.abs(z[0] - z[1]).sum()


with threadpool_limits(1):
    start = time.perf_counter()
    s = np.array([np.cov(half.T, bias=True) for half in np.split(rows, 2)])
    deviations = np.sqrt(np.diag(s.mean(0)))
    s /= np.outer(deviations, deviations)
    z, u = np.zeros_like(s), np.zeros_like(s)
    seconds, reached, iterations = time.perf_counter() - start, np.inf, 0
    while reached > target and iterations < 20000:
        start = time.perf_counter()
        d, v = np.linalg.eigh(z - u - s)
        a = (v * ((d + np.sqrt(d * d + 4)) / 2)[:, None, :]) @ v.transpose(0, 2, 1) + u
        pull = np.clip((a[0] - a[1]) / 2, -fusion, fusion)
        fused = np.array([a[0] - pull, a[1] + pull])
        z = fused - off * np.clip(fused, -sparsity, sparsity)
        u = a - z
        seconds += time.perf_counter() - start
        reached, iterations = objective(z), iterations + 1
print(json.dumps({"seconds": seconds, "objective": reached, "version": np.__version__, "gaveUp": bool(reached > target)}))
