"""Times scikit-learn's default Ledoit-Wolf fit. Usage: sklearn_ledoit_wolf.py MATRIX_FILE ROWS"""

import json
import sys
import timeit

import numpy as np
import sklearn
from sklearn.covariance import LedoitWolf

x = np.fromfile(sys.argv[1]).reshape(int(sys.argv[2]), -1)
seconds = min(timeit.repeat(lambda: LedoitWolf().fit(x), number=1, repeat=10))
norm = np.linalg.norm(LedoitWolf().fit(x).covariance_)
print(json.dumps({"seconds": seconds, "norm": norm, "version": sklearn.__version__}))
