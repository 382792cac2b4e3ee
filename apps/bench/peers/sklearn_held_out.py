"""Fits a default estimator of scikit-learn to the first rows, and scores the rest.

Usage: sklearn_held_out.py ESTIMATOR MATRIX_FILE ROWS COLUMNS TRAINING_ROWS
"""

import json
import sys
import time
import warnings

import numpy as np
import sklearn
from sklearn import covariance

name, path = sys.argv[1:3]
rows, columns, training = map(int, sys.argv[3:])
x = np.fromfile(path).reshape(rows, columns)
x = x - x[:training].mean(axis=0)
# The graphical lasso is given standardised data, as its documentation advises.
scale = x[:training].std(axis=0) if name == "GraphicalLassoCV" else np.ones(columns)
x = x / scale

warnings.simplefilter("ignore")
start = time.perf_counter()
model = getattr(covariance, name)().fit(x[:training])
seconds = time.perf_counter() - start
score = -model.score(x[training:]) + np.log(scale).sum()
print(json.dumps({"seconds": seconds, "score": score, "version": sklearn.__version__}))
