"""For tests/claims/: tie a test to its sentence, and hunt with the code that is on the page."""

import ast
import io
import random
from contextlib import chdir, redirect_stdout
from functools import cache, wraps
from types import SimpleNamespace

import nbformat

import fuzzybsp as fb
from scripts.book.lesson_names import Lesson, reads_and_binds
from tests.support import ROOT, oracles

NOTEBOOKS = ROOT / "notebooks"
HELD = set()  # (notebook, sentence), for each sentence that a test holds


@cache
def cells(notebook):
    """`notebook` is the start of a file's name, such as "03"."""
    (path,) = NOTEBOOKS.glob(f"{notebook}*.ipynb")
    return nbformat.read(path, 4).cells


def says(notebook, *sentences):
    """The test below holds these sentences, and fails if one of them leaves the notebook."""
    HELD.update((notebook, sentence) for sentence in sentences)

    def decorate(test):
        @wraps(test)
        def checked(*fixtures, **named):
            prose = [cell.source for cell in cells(notebook) if cell.cell_type == "markdown"]
            for sentence in sentences:
                assert any(sentence in text for text in prose), f"not in {notebook}: {sentence}"
            test(*fixtures, **named)

        return checked

    return decorate


def _values(sources, names):
    with chdir(NOTEBOOKS), redirect_stdout(io.StringIO()):
        return Lesson(sources, {}).values(names)


def page(notebook, names):
    """The notebook's own functions and values, by names with spaces between them."""
    code = [cell.source for cell in cells(notebook) if cell.cell_type == "code"]
    return SimpleNamespace(**_values([x for x in code if "check(" not in x], names.split()))


def opened(notebook, words):
    """The first lab after these words, as its cell makes it."""
    every = cells(notebook)
    start = next(n for n, cell in enumerate(every) if words in cell.source)
    code = {n: cell.source for n, cell in enumerate(every) if cell.cell_type == "code"}
    place = next(n for n, source in code.items() if n >= start and "labs." in source)
    last = ast.parse(code[place]).body[-1]
    sources = [source for n, source in code.items() if n <= place]
    return eval(ast.unparse(last), _values(sources, reads_and_binds(last)[0]))


def shapes(seed, count):
    """Where the lessons' examples are not: crisp, zero, narrow, wide, and full of ties."""
    rng = random.Random(seed)
    pools = [[0], [0, 1], [0, 0, 0, 50], range(4), range(100, 104), range(1000), [0, 7, 999]]
    shared = rng.choice(pools)

    def one():
        pool = shared if rng.random() < 0.6 else rng.choice(pools)
        corners = sorted(rng.choice(pool) for _ in range(4))
        return fb.Trapezoid(corners if rng.random() < 0.85 else corners[0])

    return [one() for _ in range(count)]


def groups(size, count=300):
    return [shapes(seed, size) for seed in range(count)]


@cache
def networks(count=120, crisp=False):
    """(network, target, each path's eight numbers by its nodes). Every trip starts at node 0.

    They have cycles, loops, free arcs and ties, in whole numbers.
    """
    found = []
    for seed in range(count):
        arcs, target = oracles.random_arcs(seed, crisp=crisp)
        whole = [(j, k, *([round(10 * x) for x in v] for v in values)) for j, k, *values in arcs]
        if totals := oracles.simple_paths(whole, 0, target):
            found.append((fb.Network.from_arcs(whole), target, totals))
    return found


def eight(path):
    return (*path["cost"], *path["time"])
