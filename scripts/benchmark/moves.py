"""How soon a lab answers a move: in the kernel alone, and in a browser."""

import gc
import os
import random
import tempfile
from functools import partial
from itertools import accumulate
from pathlib import Path
from statistics import median

import fuzzybsp as fb
from fuzzybsp import labs
from fuzzybsp.labs.parts.stepper import Stepper
from tests.support import reading
from tests.support.jupyter_browser import Lab, jupyter
from tests.support.static_host import static_host

from .measure import seconds
from .versions import live_site, own_benchmark

# From a pointer's event until the kernel's answer is in the page, and until it has been painted.
STOPWATCH = """(lab, eventName) => {
    const answer = () => new Promise(resolve => {
        const observer = new MutationObserver(() => {
            if (lab.getAttribute('aria-busy') === 'true') return;
            observer.disconnect();
            resolve();
        });
        observer.observe(lab, {attributeFilter: ['aria-busy']});
    });
    const paint = () => new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));

    async function lap({timeStamp}) {
        await answer();
        const arrived = performance.now() - timeStamp;
        await paint();
        return [arrived, performance.now() - timeStamp];
    }

    window.lap = new Promise(resolve => {
        lab.addEventListener(eventName, event => resolve(lap(event)), {once: true, capture: true});
    });
}"""


def in_kernel() -> None:
    print("a move in the kernel: median ms, worst ms")
    city = fb.load("twenty_three_nodes")

    def three_algorithms() -> None:
        for solve in (fb.label_by_distance, fb.label_by_dominance, fb.dynamic_program):
            solve(city.with_arcs(city.arcs), 1, 23).ranked()

    print(f"the three algorithms alone: {1000 * seconds(three_algorithms, 80):.1f}")
    there_and_back = [1] * 40 + [-1] * 40
    for lab, key, steps in (
        (labs.NetworkLab(city, 1, 23, (5, 11)), "value0:b", there_and_back),
        (labs.WhatIfLab(city, 1, 23, (5, 11)), "factor", [3] * 60),
        (labs.LabelingStepper(fb.label_by_dominance(city, 1, 23)), "iteration", [1] * 40),
        (labs.DynamicStepper(fb.dynamic_program(city, 1, 23)), "i", [1] * 23),
        (
            _editing(labs.LabelingStepper(fb.label_by_distance(city, 1, 23), 20)),
            "value0:b",
            there_and_back,
        ),
        (
            _editing(labs.LabelingStepper(fb.label_by_dominance(city, 1, 23), 20)),
            "value0:b",
            there_and_back,
        ),
        (
            _editing(labs.DynamicStepper(fb.dynamic_program(city, 1, 23), 17)),
            "value0:b",
            there_and_back,
        ),
    ):
        gc.collect()  # or the imports' garbage is collected during some move
        if (key, "nudge") in lab._page.actions:
            events = [{"kind": "nudge", "key": key, "dx": step} for step in steps]
        else:
            events = [{"kind": "set", "key": key, "value": at} for at in accumulate(steps)]
        times = [1000 * seconds(partial(lab._receive, event)) for event in events]
        print(f"{lab._title}, by {key}: {median(times):.1f}, {max(times):.1f}")
    _new_trips_on_the_map()
    if "AGAINST" in os.environ:
        own_benchmark(os.environ["AGAINST"], "labs")


def _editing(stepper: Stepper) -> Stepper:
    """With the arc in hand that the network lab has."""
    reading.click(stepper, "editing", reading.arc(stepper.network, 5, 11))
    return stepper


def _new_trips_on_the_map() -> None:
    streets = fb.load("helsinki")
    lab = labs.MapLab(streets, 1, 340)
    extra = []
    gc.collect()
    for target in random.Random(1).sample(streets.nodes, 40):
        whole = seconds(partial(reading.type_in, lab, to=str(target)))
        solving = seconds(partial(fb.pareto_paths, streets, 1, target))
        extra.append(1000 * (whole - solving))
    print(f"MapLab, a new trip, beyond its solve: {median(extra):.1f}, {max(extra):.1f}")


def in_browser() -> None:
    print("NetworkLab on 23 nodes, in Chromium: median ms, worst ms; the same until painted")
    with tempfile.TemporaryDirectory() as folder, jupyter(Path(folder)) as notebook:
        _drags("JupyterLab", Lab(notebook("06_comparison.ipynb"), "NetworkLab"))
    if "PYODIDE" in os.environ:
        with static_host(live_site()) as (visit, _):
            page = visit("06_comparison.html")
            page.locator(".fb-status").last.wait_for(state="detached")
            _drags("the book's page", Lab(page, "NetworkLab"))
    if "AGAINST" in os.environ:
        own_benchmark(os.environ["AGAINST"], "browser")


def _drags(where: str, lab: Lab) -> None:
    page = lab.page
    slow_moves = []
    fast_ends = []
    for turn in range(10):
        lab.click("arc:10")
        x, y = lab.spot("value0:b")
        lab.drag("value0:b", 5, release=False)
        for move in range(1, 5):
            page.wait_for_timeout(200)
            lab.root.evaluate(STOPWATCH, "pointermove")
            page.mouse.move(x + 12 * move + turn, y)
            slow_moves.append(page.evaluate("window.lap"))
        page.mouse.move(x - 80, y, steps=60)
        lab.root.evaluate(STOPWATCH, "pointerup")
        page.mouse.up()
        fast_ends.append(page.evaluate("window.lap"))
        lab.click("reset")
    print(f"{where}, a move: {_summary(slow_moves)}")
    print(f"{where}, a fast drag's end: {_summary(fast_ends)}")


def _summary(laps: list[list[float]]) -> str:
    arrived, painted = zip(*laps)
    return f"{median(arrived):.0f}, {max(arrived):.0f}; {median(painted):.0f}, {max(painted):.0f}"
