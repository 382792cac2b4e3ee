"""Fits the five usual estimators to the first rows, and gives the Gaussian deviance per variable of the rest.

Usage: held_out_peers.py MATRIX_FILE ROWS COLUMNS TRAINING_ROWS MOST_FOR_GLASSO
"""

import json
import sys
import warnings

import numpy as np
from sklearn.covariance import GraphicalLassoCV, LedoitWolf


def quadratic_inverse(x):
    """Ledoit and Wolf (2022), for centred rows."""
    n, p = len(x) - 1, x.shape[1]
    c = p / n
    values, vectors = np.linalg.eigh(x.T @ x / n)
    kept = values[max(0, p - n) :]
    width = (min(c, 1 / c) ** 2 / p) ** 0.35
    gaps = 1 - kept[None, :] / kept[:, None]
    shrinker = (gaps / (gaps**2 + width**2)).mean(axis=1)
    amplitude = shrinker**2 + (width / (gaps**2 + width**2)).mean(axis=1) ** 2
    if p <= n:
        shrunk = kept / ((1 - c) ** 2 + 2 * c * (1 - c) * shrinker + c**2 * amplitude)
    else:
        shrunk = np.concatenate([np.full(p - n, 1 / ((c - 1) * (1 / kept).mean())), kept / amplitude])
    return (vectors * (shrunk * values.sum() / shrunk.sum())) @ vectors.T


def ledoit_wolf(x):
    return LedoitWolf(store_precision=False).fit(x).covariance_


def deviance(estimator, scale):
    try:
        factor = np.linalg.cholesky(estimator(x[:training] / scale))
    except (np.linalg.LinAlgError, FloatingPointError):
        return None
    distance = (np.linalg.solve(factor, (x[training:] / scale).T) ** 2).mean()
    score = distance + 2 * np.log(np.diag(factor) * scale).mean()
    return score if np.isfinite(score) else None


rows, columns, training, most = map(int, sys.argv[2:])
x = np.fromfile(sys.argv[1]).reshape(rows, columns)
x = x - x[:training].mean(axis=0)
raw, standard = np.ones(columns), x[:training].std(axis=0)
warnings.simplefilter("ignore")
scores = {
    "LedoitWolf": deviance(ledoit_wolf, raw),
    "LedoitWolf, standardised": deviance(ledoit_wolf, standard),
    "QIS": deviance(quadratic_inverse, raw),
    "QIS, standardised": deviance(quadratic_inverse, standard),
    "GraphicalLassoCV": deviance(lambda z: GraphicalLassoCV().fit(z).covariance_, standard) if columns <= most else None,
}
print(json.dumps(scores))
