"""Prints SciPy's median seconds and its value for a normal probability: a file of limits, then correlations."""
import sys
import time

import numpy
from scipy.stats import multivariate_normal

table = numpy.loadtxt(sys.argv[1])
seconds, values = [], []
for seed in range(5):
    start = time.perf_counter()
    values.append(multivariate_normal.cdf(table[0], cov=table[1:], abseps=1e-4, releps=0, rng=seed))
    seconds.append(time.perf_counter() - start)
print(numpy.median(seconds), numpy.mean(values))
