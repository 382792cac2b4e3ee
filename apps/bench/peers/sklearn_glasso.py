"""Times scikit-learn's graphical lasso at its defaults. Usage: sklearn_glasso.py MATRIX_FILE ORDER LAMBDA"""

import json
import sys
import time
import warnings

import numpy as np
import sklearn
from sklearn.covariance import graphical_lasso
from sklearn.exceptions import ConvergenceWarning

path, order, level = sys.argv[1], int(sys.argv[2]), float(sys.argv[3])
s = np.fromfile(path).reshape(order, order)
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    start = time.perf_counter()
    _, theta = graphical_lasso(s, level)
    seconds = time.perf_counter() - start

log_det = 2 * np.log(np.linalg.cholesky(theta).diagonal()).sum()
objective = np.sum(s * theta) - log_det + level * (np.abs(theta).sum() - theta.trace())
gave_up = any(w.category is ConvergenceWarning and "graphical_lasso" in str(w.message) for w in caught)
print(json.dumps({"seconds": seconds, "objective": objective, "version": sklearn.__version__, "gaveUp": gave_up}))
