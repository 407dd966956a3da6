"""Measure the figures of docs/performance.md. Not a test: nothing here passes or fails.

Usage: python tests/benchmark.py [solver] [dynamic] [limits] [labs] [browser] [worksheets]
With no argument it runs all of them. "dynamic" takes a quarter of an hour, nearly all at 2,000 nodes.
"""

import os
import random
import sys
import tempfile
import time
import tracemalloc
from contextlib import suppress
from functools import partial
from pathlib import Path
from statistics import median

import networkx as nx
from jupyter_browser import choose, find_lab, jupyter
from oracles import diamonds

import fuzzybsp as fb
from fuzzybsp import cli, labs


def seconds(work, repeats=1):
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        with suppress(fb.LimitError):
            work()
        times.append(time.perf_counter() - started)
    return median(times)


def megabytes(work):
    """The peak of Python's and NumPy's allocations, in a run of its own since tracing is slow."""
    tracemalloc.start()
    seconds(work)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def solver():
    print("grid: paths; pareto_paths s, MB; Algorithm 5.7 s")
    for side in (10, 13, 32, 40):
        trip = fb.random_grid(side, 1), 0, side * side - 1
        fast, paths = partial(fb.pareto_paths, *trip), fb.pareto_paths(*trip).paths
        slow = (
            f"{seconds(partial(fb.label_by_dominance, *trip, max_labels=10**6), 3):.2f}" if side < 20 else "-"
        )
        print(f"{side * side} nodes: {len(paths)}; {seconds(fast, 3):.3f}, {megabytes(fast):.0f}; {slow}")


def dynamic():
    print("network: Algorithm 6.3 s, MB; networkx.floyd_warshall s")
    rng = random.Random(1)
    for size, degree in ((200, 4), (200, 20), (200, 199), (500, 4), (2000, 4)):
        pairs = [(j, (j + step) % size) for j in range(size) for step in rng.sample(range(1, size), degree)]
        arcs = [(*pair, *(sorted(rng.randint(1, 99) for _ in range(4)) for _ in "ct")) for pair in pairs]
        graph = nx.DiGraph((j, k, {"weight": cost[1]}) for j, k, cost, _ in arcs)
        repeats = 3 if size == 200 else 1
        copies = [fb.Network.from_arcs(arcs) for _ in range(repeats + 1)]  # so that no run finds a cache

        def run(copies=copies, size=size):
            fb.dynamic_program(copies.pop(), 0, size - 1, max_nodes=size)

        theirs = f"{seconds(partial(nx.floyd_warshall, graph), repeats):.2f}" if size <= 500 else "-"
        print(f"{size} nodes, {len(arcs)} arcs: {seconds(run, repeats):.2f}, {megabytes(run):.0f}; {theirs}")


def limits():
    print("refusing 40 diamonds, with stakes rising and falling: s, MB")
    rising = diamonds(40)
    for arcs in (rising, [(120 - k, 120 - j, *values) for j, k, *values in rising]):
        for solve in (fb.pareto_paths, fb.label_by_dominance, fb.label_by_distance):
            run = partial(solve, fb.Network.from_arcs(arcs), 0, 120)
            print(f"{solve.__name__}: {seconds(run):.1f}, {megabytes(run):.0f}")


def in_kernel():
    print("a move in the kernel: median ms, worst ms")
    city, streets = fb.load("twenty_three_nodes"), fb.load("helsinki")
    for lab, control, values in (
        (labs.NetworkLab(city, 1, 23, (5, 11)), "value-b", [*range(0, 200, 5), *range(200, 0, -5)]),
        (labs.WhatIfLab(city, 1, 23, (5, 11)), "factor", [i / 20 for i in range(60)]),
        (labs.LabelingStepper(fb.label_by_dominance(city, 1, 23)), "step", range(1, 41)),
        (labs.DynamicStepper(fb.dynamic_program(city, 1, 23)), "step", range(1, 24)),
        (labs.MapLab(streets, 1, 340), "to", random.Random(1).sample(streets.nodes, 40)),
    ):
        times = [1000 * seconds(partial(setattr, lab._controls[control], "value", x)) for x in values]
        print(f"{type(lab).__name__}: {median(times):.0f}, {max(times):.0f}")


# From an input event until the next picture has loaded.
STOPWATCH = """(lab, event) => { window.lap = new Promise(done => lab.addEventListener(event, () => {
    const started = performance.now();
    lab.addEventListener('load', () => done(performance.now() - started), {once: true, capture: true});
}, {once: true, capture: true})); }"""


def browser():
    print("a move seen in Chromium: median ms, worst ms")
    with tempfile.TemporaryDirectory() as folder, jupyter(Path(folder)) as notebook:
        for name, kind, control, key, moves in (
            ("05_comparison.ipynb", "NetworkLab", "value-d", "PageUp", 12),
            ("03_labeling.ipynb", "LabelingStepper", "step", "ArrowRight", 10),
        ):
            lab, times = find_lab(notebook(name), kind), []
            if kind == "NetworkLab":
                choose(lab, "arc", "5 → 11")
            for _ in range(moves):
                lab.page.wait_for_timeout(400)
                lab.evaluate(STOPWATCH, "keydown")
                lab.locator(f".fb-{control} .noUi-handle").press(key)
                times.append(
                    lab.page.evaluate(
                        "Promise.race([window.lap, new Promise(r => setTimeout(r, 5000, 5000))])"
                    )
                )
            print(f"{kind}: {median(times):.0f}, {max(times):.0f}")


def worksheets():
    with tempfile.TemporaryDirectory() as folder:
        print(f"{seconds(partial(cli.main, ['worksheet', '--students', '30', '--out', folder])):.1f} s")


if __name__ == "__main__":
    parts = {
        "solver": solver,
        "dynamic": dynamic,
        "limits": limits,
        "labs": in_kernel,
        "browser": browser,
        "worksheets": worksheets,
    }
    print(f"Python {sys.version.split()[0]}, {os.cpu_count()} cores")
    for part in sys.argv[1:] or parts:
        parts[part]()
