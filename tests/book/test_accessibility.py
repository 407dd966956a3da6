"""WCAG 2.1 AA, as far as a program can tell. AXE names axe-core's axe.min.js."""

import json
import os
from pathlib import Path

import pytest

from tests.support import oracles
from tests.support.handing_in import Notebook, in_folder, mark, write_sheets
from tests.support.jupyter_browser import Lab, chromium, jupyter
from tests.support.sites import PYODIDE, live

RULES = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]}
HELSINKI = 'fb.load("helsinki"), 1, 340'
LABS = {
    "FrontLab": '{"bus": (2, 60), "tram": (9, 45), "taxi": (12, 20)}, 0.1',
    "NumberLab": "",
    "WhatIfLab": "town, 1, 6",
    "NetworkLab": "town, 1, 6",
    "UploadLab": "town, 1, 6",
    "NetworkEditor": "town",
    "RankingLab": "fb.pareto_paths(town, 1, 6).paths",
    "LabelingStepper": "fb.label_by_distance(town, 1, 6), 9",
    "DynamicStepper": "fb.dynamic_program(town, 1, 6), 3",
    "MapLab": HELSINKI,
    "ChoiceLab": HELSINKI,
}
# A page of each kind, with a theme and a width.
PAGES = [
    ("index", "light", 1366),
    ("05_dynamic_programming", "light", 1366),
    ("05_dynamic_programming", "dark", 1366),
    ("05_dynamic_programming", "light", 320),
    ("07_fuzzy_or_probability", "dark", 1366),
    ("10_reproducing_the_paper", "dark", 320),
    ("worked_examples", "light", 1366),
    ("glossary", "light", 320),
    ("projector", "dark", 1366),
    ("solutions/03_labeling", "light", 1366),
    ("docs/teaching", "dark", 1366),
    ("search", "light", 1366),
]


@pytest.fixture(scope="module")
def violations():
    if "AXE" not in os.environ or not chromium():
        oracles.unavailable(
            "set AXE to axe-core's axe.min.js, and install Chromium, to run this test"
        )
    oracles.need("playwright")
    axe = Path(os.environ["AXE"]).read_text(encoding="utf-8")

    def find(page, within="html"):
        if not page.evaluate("Boolean(window.axe)"):
            page.evaluate(axe)
        found = page.evaluate(f"axe.run({json.dumps(within)}, {json.dumps(RULES)})")["violations"]
        examples = []
        for rule in found:
            for node in rule["nodes"][:3]:
                examples.append((rule["id"], node["html"][:150], node["failureSummary"]))
        return examples

    return find


@pytest.mark.parametrize("dark", [False, True], ids=["light", "dark"])
def test_every_lab_in_jupyterlab(dark, violations, tmp_path):
    with jupyter(tmp_path, dark) as notebook:
        cells = [f"labs.{name}({arguments})" for name, arguments in LABS.items()]
        page = notebook(cells, height=1180)
        found = []
        for name in LABS:
            lab = Lab(page, name)
            lab.click("more")
            if name == "NumberLab":
                lab.type("x-a", "-4")  # for the colour of an error
            if name.endswith("Stepper"):
                for key in ("editing", "text", "tables", "close"):
                    lab.click(key)
            if name == "NetworkEditor":
                lab.press("arc:0", "Enter")
            found += violations(page, f".fb-lab:has(.fb-{name})")
        assert found == []


def test_escape_closes_a_tip_and_the_pointer_can_rest_on_one(violations, tmp_path):
    with jupyter(tmp_path) as notebook:
        lab = Lab(notebook(["labs.NetworkLab(town, 1, 6)"]), "NetworkLab")
        tip = lab.root.locator(".fb-tip")
        lab.point("arc:4", 0.2)
        lab.point(tip, 0.02, 0.95)
        lab.page.wait_for_timeout(600)
        assert tip.is_visible()
        lab.page.keyboard.press("Escape")
        assert not tip.is_visible()


@pytest.mark.parametrize(("name", "theme", "width"), PAGES)
def test_every_kind_of_page(name, theme, width, violations, visit):
    page = visit(f"{name}.html", width=width, color_scheme=theme)
    page.locator("#main-content").wait_for()
    page.wait_for_load_state()
    page.evaluate("window.MathJax?.startup?.promise")
    if PYODIDE:
        page.wait_for_function("!document.querySelector('.fb-status')")
    page.evaluate("document.querySelectorAll('article details').forEach(x => (x.open = true))")
    page.wait_for_timeout(300)
    assert violations(page) == []


@live
@pytest.mark.parametrize("theme", ["light", "dark"])
def test_exercises_with_every_kind_of_verdict(theme, violations, visit):
    page = visit("03_labeling.html", color_scheme=theme)
    page.locator(".fb-answer").nth(0).fill("VXZ")
    page.locator(".fb-answer").nth(2).fill("print(1)\n1 / 0")
    for button in page.get_by_role("button", name="Check", exact=True).all():
        button.click()
    page.get_by_text("The right answer").wait_for()
    assert violations(page) == []


@pytest.mark.parametrize("kind", ["ranking", "dynamic"])
def test_sheets_keys_and_feedback(kind, violations, visit, tmp_path):
    sheets = write_sheets(tmp_path, kind, students=2)
    handed_in = in_folder(tmp_path / "in", {"w.ipynb": Notebook(sheets, "student-01")})
    mark(sheets, handed_in, tmp_path / "out")
    page = visit("genindex.html", width=320)
    for file in (*sheets.glob("*.html"), *tmp_path.glob("out/feedback/*")):
        page.goto(file.as_uri())
        assert violations(page) == []
