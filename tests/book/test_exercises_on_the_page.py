"""Exercises answered where they are read, in Chromium.

With PYODIDE these visit the live site. Without it, tests/support/stand_in.py gives the pages.
"""

import json
import re

import nbformat
import pytest

from tests.support import STORED, oracles, stand_in
from tests.support.jupyter_browser import Lab
from tests.support.sites import PYODIDE, live, need_a_browser
from tests.support.solutions import LESSONS, exercises_of, right_answer, wrong_answer

pytestmark = oracles.full_run
FIRST, FOURTH = "01_fuzzy_numbers", "04_distance_labeling"
NO_STORAGE = "Object.defineProperty(window, 'localStorage', {get() { throw new Error('no') }})"

if not PYODIDE:

    @pytest.fixture(scope="module")
    def site(tmp_path_factory):
        need_a_browser()
        oracles.need("myst_nb")
        folder = tmp_path_factory.mktemp("host") / "course"
        stand_in.start_site(folder)
        return folder


@pytest.fixture
def open_lesson(site, visit):
    def open_it(lesson, script="", **options):
        def prepare(page):
            page.set_default_timeout(30_000)
            page.add_init_script(script)
            if not PYODIDE:
                stand_in.add_page(site, lesson)
                stand_in.answer_for_python(page)

        return visit(f"{lesson}.html", prepare=prepare, **options)

    return open_it


class Box:
    def __init__(self, page, name):
        self.field = page.get_by_role("textbox", name=re.compile(rf" to {name}\b"))
        self.root = page.locator(".fb-exercise", has=self.field)
        self.verdict = self.root.get_by_role("status")

    def press_check(self):
        self.root.get_by_role("button", name="Check", exact=True).click()

    def wait(self):
        self.root.and_(self.root.page.locator('[aria-busy="false"]')).wait_for()
        return self.verdict.inner_text()

    def answer(self, text):
        self.field.fill(text)
        self.press_check()
        return self.wait()


def ticks(text):
    return re.findall(r"Exercise (\w+): ✓ right", text)


def ticks_in_jupyter(page, folder):
    from nbclient import NotebookClient

    with page.expect_download() as download:
        page.get_by_role("button", name="Download the notebook").click()
    notebook = nbformat.read(download.value.path(), 4)
    nbformat.validate(notebook)
    NotebookClient(notebook, resources={"metadata": {"path": folder}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    return ticks(" ".join(x.get("data", {}).get("text/plain", "") for x in outputs))


@pytest.mark.parametrize("lesson", LESSONS)
def test_wrongly_then_rightly_then_reloaded_then_in_jupyter(lesson, open_lesson, tmp_path):
    page = open_lesson(lesson)
    exercises = exercises_of(lesson).values()
    names = [exercise.name for exercise in exercises]
    for exercise in exercises:
        box = Box(page, exercise.name)
        assert "✗" in box.answer(wrong_answer(lesson, exercise))
        assert ticks(box.answer(right_answer(lesson, exercise))) == [exercise.name]
    page.reload()
    page.get_by_text(f"{len(names)} of {len(names)} right").wait_for()
    assert ticks(page.locator("article").inner_text()) == names
    for exercise in exercises:
        assert Box(page, exercise.name).field.input_value() == right_answer(lesson, exercise)
    assert ticks_in_jupyter(page, tmp_path) == names


def editor(page):
    page.locator('.fb-shown[data-editor][data-state="live"]').wait_for(state="attached")
    return Lab(page, "NetworkEditor")


def test_a_drawing_is_checked_kept_handed_in_and_cleared(open_lesson, tmp_path):
    page = open_lesson(FOURTH)
    lab = editor(page)
    for across, down in [(0.2, 0.7), (0.5, 0.3), (0.8, 0.7)]:
        lab.click("canvas", across, down)
    for tail, head, cost, time in [(0, 1, "2222", 1), (1, 2, "2222", 1), (0, 2, "3999", 2)]:
        lab.click(f"node:{tail}")
        lab.click(f"node:{head}")
        lab.type_along("value0-a", cost, "Tab", "slow")
        lab.type_along("value1-a", str(time) * 4, "Tab", "slow")
    box = Box(page, "fool_distances")
    assert ticks(box.answer("")) == ["fool_distances"]

    page.reload()
    editor(page).says("3 nodes and 3 arcs")
    assert ticks(box.verdict.inner_text()) == ["fool_distances"]
    assert ticks_in_jupyter(page, tmp_path) == ["fool_distances"]
    editor(page).click("canvas", 0.5, 0.9)
    box.verdict.get_by_text("This has changed since it was checked").wait_for()

    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Clear my work").click()
    page.reload()
    assert editor(page).root.locator('[data-key^="node:"]').count() == 0
    assert box.verdict.inner_text() == ""


def test_two_tabs_keep_each_others_answers(open_lesson):
    first = open_lesson(FIRST)
    with first.context.expect_page() as opened:
        first.evaluate("void window.open(location.href)")
    second = opened.value
    second.wait_for_load_state()
    Box(first, "membership").answer("0.8")
    Box(second, "membership").verdict.get_by_text("✓ right").wait_for()
    Box(second, "addition").field.fill("(1, 2")
    first.reload()
    assert Box(first, "membership").field.input_value() == "0.8"
    assert Box(first, "addition").field.input_value() == "(1, 2"


def test_work_that_was_kept_in_format_1_comes_back(open_lesson, site):
    entries = json.loads((STORED / "kept-answers-1.json").read_text(encoding="utf-8"))
    moved = {key.replace("/course/", f"/{site.name}/"): text for key, text in entries.items()}
    page = open_lesson(FOURTH, f"Object.assign(localStorage, {json.dumps(moved)})")
    assert ticks(page.locator("article").inner_text()) == ["label_distance", "fool_distances"]
    assert Box(page, "label_distance").field.input_value() == "2"
    editor(page).says("3 nodes and 3 arcs")
    assert ticks(Box(page, "fool_distances").answer("")) == ["fool_distances"]


def test_a_browser_that_keeps_nothing_says_so_and_still_checks(open_lesson):
    page = open_lesson(FIRST, NO_STORAGE)
    assert page.get_by_text("This browser keeps nothing").count() == 2
    assert ticks(Box(page, "membership").answer("0.8")) == ["membership"]


def test_an_answer_is_typed_before_python_has_arrived(open_lesson, host):
    host.faults[r"asm\.wasm"] = "stall"
    box = Box(open_lesson(FIRST), "membership")
    box.field.fill("0.8")
    box.field.press("Enter")
    box.verdict.get_by_text("Python is on its way").wait_for()
    host.go_on.set()
    assert ticks(box.wait()) == ["membership"]


def test_if_python_fails_the_answer_is_still_kept(open_lesson, host):
    host.faults[r"asm\.wasm"] = "503"
    page = open_lesson(FIRST)
    assert "Python could not start" in Box(page, "membership").answer("0.8")
    page.reload()
    assert Box(page, "membership").field.input_value() == "0.8"


def test_the_code_box_indents_and_is_no_trap(open_lesson):
    page = open_lesson(FIRST)
    box = Box(page, "cut")
    is_on_check = "document.activeElement.textContent == 'Check'"
    box.field.focus()
    page.keyboard.press("Tab")
    assert page.evaluate(is_on_check)
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.type("def cut(a, b, c, d, h):\nif h < 0:\npass\n")
    page.keyboard.press("Shift+Tab")
    page.keyboard.type("return a + h * (b - a), d - h * (d - c)")
    assert box.field.input_value().splitlines()[1:] == [
        "    if h < 0:",
        "        pass",
        "    return a + h * (b - a), d - h * (d - c)",
    ]
    page.keyboard.press("Control+Enter")
    assert ticks(box.wait()) == ["cut"]
    page.keyboard.press("Escape")
    page.keyboard.press("Tab")
    assert page.evaluate(is_on_check)


def test_what_a_student_types_stays_text(open_lesson):
    page = open_lesson(FIRST)
    tag = "<img src=x id=mine>"
    for _ in range(2):
        assert tag in Box(page, "cut").answer(f"print('{tag}')\nraise ValueError('{tag}')")
        Box(page, "membership").answer(f"'{tag}'")
        assert page.locator("#mine").count() == 0
        page.reload()
        assert page.locator("#mine").count() == 0


@live
def test_an_endless_built_in_is_stopped_and_the_lab_goes_on(open_lesson):
    page = open_lesson(FIRST)
    lab = Lab(page, "NumberLab")
    lab.click("more")
    lab.type("x-d", "50")
    lab.says("(45, 58, 60, 95)")
    box = Box(page, "cut")
    assert "never finishes" in box.answer("import itertools\nsum(itertools.count())")
    lab.type("x-a", "5")
    lab.says("(40, 58, 60, 95)")
    box.press_check()
    box.root.get_by_role("button", name="Stop").click()
    assert box.wait() == "You stopped it."
    assert ticks(Box(page, "membership").answer("0.8")) == ["membership"]


@live
def test_an_answer_may_use_a_library_that_the_page_has_not_loaded(open_lesson):
    box = Box(open_lesson(FIRST), "membership")
    assert ticks(box.answer("0.8 if plots.numbers else 0")) == ["membership"]
