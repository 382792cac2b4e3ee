"""Times pandas's read_csv and cov on the file that is the first argument."""
import json
import sys
import time

import pandas

start = time.perf_counter()
covariance = pandas.read_csv(sys.argv[1]).cov(ddof=0)
seconds = time.perf_counter() - start
print(json.dumps({"seconds": seconds, "variance": covariance.iloc[-1, -1], "version": pandas.__version__}))
