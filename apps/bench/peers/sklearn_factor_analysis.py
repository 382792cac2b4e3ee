"""Times scikit-learn's factor analysis at the loosest tolerance, with either of its SVDs, that reaches an objective.

Usage: sklearn_factor_analysis.py MATRIX_FILE ROWS FACTORS GOAL
The objective is log det(C) + tr(inv(C) S), for the estimate C and the sample covariance S.
"""

import json
import sys
import timeit

import numpy as np
import sklearn
from sklearn.decomposition import FactorAnalysis

x = np.fromfile(sys.argv[1]).reshape(int(sys.argv[2]), -1)
factors, goal = int(sys.argv[3]), float(sys.argv[4])


def objective(model):
    w, own, centred = model.components_, model.noise_variance_, x - model.mean_
    inner, scores = np.eye(factors) + (w / own) @ w.T, (centred / own) @ w.T
    trace = (centred**2 / own).sum() - np.trace(np.linalg.solve(inner, scores.T @ scores))
    return np.log(own).sum() + np.linalg.slogdet(inner)[1] + trace / len(x)


fits = []
for svd, power in [("randomized", 3), ("randomized", 6), ("lapack", 3)]:
    for tol in 10.0 ** np.arange(3, -7, -1):
        model = FactorAnalysis(factors, tol=tol, svd_method=svd, iterated_power=power)
        reached = objective(model.fit(x))
        if reached <= goal:
            fits.append((min(timeit.repeat(lambda: model.fit(x), number=1, repeat=5)), reached))
            break
seconds, reached = min(fits)
print(json.dumps({"seconds": seconds, "objective": reached, "version": sklearn.__version__}))
