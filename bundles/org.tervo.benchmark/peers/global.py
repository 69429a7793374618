"""Prints how often SciPy's global optimisers find the minima of the models in global/, and at what cost."""
import ast
import pathlib
import re

import numpy
from scipy import optimize

PLANE = {
    "goldstein": lambda u, v: (1 + (s := u + v + 1) ** 2 * (3 * s * s - 20 * s + 36))
    * (30 + (t := 2 * u - 3 * v) ** 2 * (3 * t * t - 16 * t + 18)),
    "branin": lambda u, v: 10
    + (v - 5.1 * (u / 2 / numpy.pi) ** 2 + 5 * u / numpy.pi - 6) ** 2
    + (10 - 1.25 / numpy.pi) * numpy.cos(u),
    "camel": lambda u, v: u * u * (4 - 2.1 * u * u + u**4 / 3) + u * v + 4 * v * v * (v * v - 1),
    "rosenbrock": lambda u, v: (1 - u) ** 2 + 100 * (u * u - v) ** 2,
}


def problem(path):
    text = path.read_text().replace(",\n", ",")
    given = {name: numpy.array(ast.literal_eval(value)) for name, value in re.findall(r"param (\w+).* = (.*)", text)}
    bounds = [(float(low), float(high)) for low, high in re.findall(r">= (\S+) <= (\S+)", text)]
    if path.stem in PLANE:
        return lambda x: PLANE[path.stem](*x), bounds, given["least"]
    centre = given["centre"]
    if "width" in given:
        wells = int(path.stem.removeprefix("shekel"))
        return lambda x: -(1 / (given["width"] + ((x - centre) ** 2).sum(1)))[:wells].sum(), bounds * 4, given["least"]
    return (
        lambda x: -given["depth"] @ numpy.exp(-(given["steep"] * (x - centre) ** 2).sum(1)),
        bounds * centre.shape[1],
        given["least"],
    )


problems = [problem(path) for path in sorted(pathlib.Path(__file__).with_name("global").glob("*.tervo"))]
figures = []
for method in optimize.dual_annealing, optimize.differential_evolution:
    runs = [(method(f, bounds, rng=seed), least) for f, bounds, least in problems for seed in range(30)]
    found = sum(abs(run.fun - least) <= 1e-6 * abs(least) + 1e-7 for run, least in runs)
    figures.append(f"{method.__name__} {found} at {numpy.mean([run.nfev for run, _ in runs]):.0f}")
print("SciPy's " + ", ".join(figures))
