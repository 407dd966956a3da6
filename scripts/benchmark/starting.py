"""How long it takes to start: to import the package, and to visit the site for the first time."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from typing import TYPE_CHECKING

from tests.support import ROOT
from tests.support.jupyter_browser import run_live
from tests.support.static_host import packed, static_host

from .measure import seconds
from .versions import checked_out, earlier_site, live_site

if TYPE_CHECKING:
    from playwright.sync_api import Page

Visit = Callable[..., "Page"]  # opens a page of a site, by its name
# On lesson 1's page: the milliseconds from a key to its answer, for an exercise and for the lab.
IN_TURN = """async () => {
    const until = (place, key, target) => new Promise((resolve) => {
        const started = performance.now();
        const watcher = new MutationObserver(() => {
            watcher.disconnect();
            resolve(performance.now() - started);
        });
        watcher.observe(document.querySelector(place), { childList: true });
        target.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    });
    const box = document.querySelector(".fb-answer");
    const times = [[], []];
    for (let i = 1; i <= 15; i++) {
        box.value = i / 100;
        times[0].push(await until(".fb-verdict-of", "Enter", box));
        const handle = document.querySelector('[data-key="x:d"][tabindex]');
        times[1].push(await until(".fb-voice", "ArrowRight", handle));
    }
    return times;
}"""


def startup() -> None:
    if commit := os.environ.get("AGAINST"):
        with checked_out(commit) as folder:
            _imports({"now": ROOT, commit: folder})
    else:
        _imports({"now": ROOT})
    if "PYODIDE" in os.environ:
        sites = {"now": live_site()}
        if commit:
            sites[commit] = earlier_site(commit, beside=live_site())
        _first_visits(sites)


def _imports(folders: dict[str, Path]) -> None:
    """Each folder has a copy of the package. They take turns, in a fresh Python with bytecode."""
    times: dict[str, list[float]] = {name: [] for name in folders}
    with tempfile.TemporaryDirectory() as cache:
        command = [sys.executable, "-E", "-X", f"pycache_prefix={cache}", "-c", "import fuzzybsp"]
        for name in list(folders) * 21:
            times[name].append(seconds(partial(subprocess.run, command, cwd=folders[name]), 1))
    for name, each in times.items():
        print(f"import fuzzybsp, with Python's own start, {name}: {median(each):.3f} s")


def _first_visits(sites: dict[str, Path]) -> None:
    """`sites` has each site's folder, by a name. They are side by side, and are visited in turn."""
    print("a first visit at 10 Mbit/s, until a lab answers: median s, each visit; MB sent by then")
    folder = sites["now"].parent
    for file in folder.rglob("*.*"):
        if file.is_file() and file.stat().st_size > 100_000:
            packed(file)  # before the clock starts
    ways: list[tuple[str, int, Callable[[Visit], object]]] = [
        ("the tour", 3, partial(_press_a_key, "00_start_here.html", "factor")),
        ("lesson 1", 3, partial(_press_a_key, "01_fuzzy_numbers.html", "x:d")),
        (
            "lesson 8, its second lab",
            1,
            partial(_press_a_key, "08_choosing_a_route.html", "deadline"),
        ),
        ("lesson 1, its first verdict", 3, _answer_an_exercise),
        ("the tour in JupyterLite", 1, _run_the_tour),
    ]
    with static_host(folder, bits_per_second=10e6) as (visit, host):
        for way, repeats, use in ways:
            times: dict[str, list[float]] = {name: [] for name in sites}
            megabytes = {}
            if use is _answer_an_exercise:  # earlier releases have no such thing
                times = {"now": []}
            for name in list(times) * repeats:
                host.sent.clear()
                started = time.perf_counter()
                use(partial(_visit_in, visit, sites[name].name))
                times[name].append(round(time.perf_counter() - started, 1))
                megabytes[name] = sum(host.sent.values()) / 1e6
            for name, each in times.items():
                print(f"{way}, {name}: {median(each)} {each}; {megabytes[name]:.1f}", flush=True)
        page = _answer_an_exercise(partial(_visit_in, visit, sites["now"].name))
        verdict, move = (median(each) for each in page.evaluate(IN_TURN))
        print(f"then, median ms: a verdict on a value {verdict:.0f}; a lab's move {move:.0f}")


def _visit_in(visit: Visit, site: str, name: str, **options: object) -> Page:
    return visit(f"{site}/{name}", **options)


def _press_a_key(name: str, control: str, visit: Visit) -> None:
    """Ask for a page, and wait until its lab has answered a key."""
    page = visit(name, wait_until="commit")
    handle = page.locator(f'[data-key="{control}"][tabindex]').first
    handle.focus()
    voice = page.locator(".fb-lab", has=handle).locator(".fb-voice").element_handle()
    before = voice.text_content()
    page.keyboard.press("ArrowLeft")
    page.wait_for_function("([voice, old]) => voice.textContent != old", arg=[voice, before])


def _answer_an_exercise(visit: Visit) -> Page:
    page = visit("01_fuzzy_numbers.html", wait_until="commit")
    page.locator(".fb-work").wait_for()
    page.locator(".fb-answer").first.fill("0.8")
    page.keyboard.press("Enter")
    page.get_by_text("✓ right").wait_for()
    return page


def _run_the_tour(visit: Visit) -> None:
    page = run_live(visit, "00_start_here.ipynb")
    page.locator(".fb-lab .fb-picture").first.wait_for(state="attached")
