"""Slow, plain versions of the paper's methods, on tuples. They share no code with the package."""

import importlib.util
import math
import os
import random
from fractions import Fraction
from functools import reduce
from itertools import pairwise, product

import pytest

full_run = pytest.mark.skipif(
    not os.environ.get("FUZZYBSP_FULL"), reason="slow: set FUZZYBSP_FULL=1 to run it"
)


def sized(few, many):
    """For the README's command, or for the whole check."""
    return many if os.environ.get("FUZZYBSP_FULL") else few


def some(cases, step):
    """All of them in the whole check, and one in so many otherwise."""
    return list(cases)[:: sized(step, 1)]


def need(module, extra="dev"):
    """Skip without an optional tool. With FUZZYBSP_FULL set, its absence is a failure."""
    if importlib.util.find_spec(module) is None:
        unavailable(f"{module} is not installed: pip install '.[{extra}]' to run this test")


def unavailable(message):
    (pytest.fail if os.environ.get("FUZZYBSP_FULL") else pytest.skip)(message)


def random_arcs(seed, objectives=2, crisp=False):
    """Few distinct values, zeros among them, so that ties and free cycles are common."""
    rng = random.Random(seed)
    size = rng.randint(3, 7)
    pool = rng.choice([[0, 1], [0, 1, 2, 3], [0, 0.1, 0.2, 0.3], range(1, 60), [0, 0, 0, 5]])

    def value():
        if crisp:
            return (rng.choice(pool),) * 4
        return tuple(sorted(rng.choice(pool) for _ in range(4)))

    pairs = {(0, 1), (size - 2, size - 1)}
    for j, k in product(range(size), repeat=2):
        if rng.random() < (0.1 if j == k else 0.5):
            pairs.add((j, k))
    arcs = [(j, k, *(value() for _ in range(objectives))) for j, k in sorted(pairs)]
    return arcs, size - 1


def exactly(values):
    """Every breakpoint of some values in a row, as fractions."""
    return tuple(Fraction(str(x)) for value in values for x in value)


def table(arcs):
    return {(j, k): exactly(values) for j, k, *values in arcs}


def plus(x, y):
    return tuple(u + v for u, v in zip(x, y))


def total(arcs, nodes):
    values = table(arcs)
    return reduce(plus, (values[step] for step in pairwise(nodes)))


def simple_paths(arcs, source, target):
    """The total of each path, by its nodes."""
    values = table(arcs)

    def walk(nodes, total):
        if nodes[-1] == target:
            yield nodes, total
            return
        for (j, k), value in values.items():
            if j == nodes[-1] and k not in nodes:
                yield from walk((*nodes, k), plus(total, value))

    objectives = len(arcs[0]) - 2
    return dict(walk((source,), (0, 0, 0, 0) * objectives))


def nondominated(values):
    def dominates(x, y):
        return x != y and all(u <= v for u, v in zip(x, y))

    return {y for y in values if not any(dominates(x, y) for x in values)}


def front(arcs, source, target):
    paths = simple_paths(arcs, source, target)
    best = nondominated(set(paths.values()))
    return {nodes: value for nodes, value in paths.items() if value in best}


def flat(path):
    return exactly(path.values)


def squared(x, y):
    g = [u - v for u, v in zip(x, y)]
    return sum(v * v for v in g) + g[0] * g[1] + g[2] * g[3]


def eq8(x, y):
    return math.sqrt(squared(x, y) / 6)


def floyd_warshall(arcs, better):
    """The table of (value, nodes) after each iteration."""
    cells = {(j, k): (value, (j, k)) for (j, k), value in table(arcs).items() if j != k}
    nodes = sorted({node for arc in arcs for node in arc[:2]})
    history = [dict(cells)]
    for i in nodes:
        for j, k in product(nodes, repeat=2):
            if (j, i) not in cells or (i, k) not in cells:
                continue
            x, first = cells[j, i]
            y, second = cells[i, k]
            route = first + second[1:]
            if len(set(route)) < len(route):
                continue
            if (j, k) not in cells or better(plus(x, y), cells[j, k][0]):
                cells[j, k] = plus(x, y), route
        history.append(dict(cells))
    return history


def diamonds(count):
    """2 ** count paths from 0 to 3 * count, none dominated."""
    arcs = []
    for k in range(count):
        start, dear, slow, end = range(3 * k, 3 * k + 4)
        arcs += [(start, dear, 2**k, 0), (dear, end, 0, 0)]
        arcs += [(start, slow, 0, 2**k), (slow, end, 0, 0)]
    return arcs
