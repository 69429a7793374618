"""Prints SciPy's seconds over the fits that the benchmark wrote, and how many it gets to six digits."""
import pathlib
import re
import sys
import time

import numpy
from scipy.optimize import least_squares

FUNCTIONS = {name: getattr(numpy, name) for name in ("exp", "log", "sin", "cos", "pi")} | {"atan": numpy.arctan}


def problem(path):
    text = path.read_text()
    table = numpy.genfromtxt(path.with_name(re.search(r'data "(.*)"', text)[1]), delimiter=",", names=True)
    names, starts, certified = zip(*re.findall(r"var (\w+) start (\S+) # (\S+)", text))
    measured, formula = re.search(r"observe (.*) ~ (.*)", text.replace("^", "**")).groups()
    columns = {name: table[name] for name in table.dtype.names}
    residuals = eval(f"lambda {', '.join(names)}: {formula} - {measured}", FUNCTIONS | columns)
    return lambda x: residuals(*x), numpy.array(starts, float), numpy.array(certified, float)


numpy.seterr(all="ignore")
problems = [problem(pathlib.Path(name)) for name in sys.argv[1:]]
figures = []
for label, options in ("defaults", {}), ("tightest settings", dict(jac="cs", ftol=1e-15, xtol=1e-15, gtol=1e-15, max_nfev=20000)):
    start = time.perf_counter()
    fits = [(least_squares(f, first, **options).x, certified) for f, first, certified in problems]
    right = sum(all(abs(x / certified - 1) <= 1e-6) for x, certified in fits)
    figures.append(f"{label} {time.perf_counter() - start:.2f} s, {right} to six digits")
print("SciPy's " + "; its ".join(figures))
