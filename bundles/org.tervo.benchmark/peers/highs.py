"""Prints the seconds that HiGHS needs to solve each MPS file once it is read: the least of three tries."""
import sys
import time

try:
    from highspy import Highs
except ImportError:
    # SciPy's public functions cannot read MPS, and would add their own overhead.
    from scipy.optimize._highspy._core import _Highs as Highs


def seconds(file: str) -> float:
    highs = Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(file)
    start = time.perf_counter()
    highs.run()
    return time.perf_counter() - start


for name in sys.argv[1:]:
    print(min(seconds(name) for _ in range(3)))
