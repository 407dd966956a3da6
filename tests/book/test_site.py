"""The built site, in Chromium, from a sub-folder of a static host, with every other host blocked.

The live part runs when PYODIDE names a distribution. SITE names a site that is already built.
"""

import os
import re
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import pytest

import fuzzybsp as fb
from fuzzybsp import cli
from fuzzybsp.cli.lab import MOVED
from tests.support import STORED
from tests.support.jupyter_browser import Lab, looks_right, menu, run_all, run_live, run_once_ready
from tests.support.sites import NAMES, NAMES_WITH_CODE, NOTEBOOKS, PYODIDE, live

FORMULA = re.compile(r"\$\$[^$]+\$\$|\$[^$]+\$")


class Links(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.targets = []
        self.ids = set()
        self.feed(page.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.targets += [urlsplit(value) for name, value in attributes if name in ("href", "src")]
        self.ids |= {value for name, value in attributes if name == "id"}


def page_of(notebook):
    return str(notebook).replace(".ipynb", ".html")


def heading_anchors(notebook):
    """Jupyter names a heading by its words, with hyphens between them."""
    cells = nbformat.read(notebook, 4).cells
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    return {title.replace(" ", "-") for title in re.findall(r"(?m)^#+ (.+)", prose)}


def test_no_link_is_broken(site):
    pages = {}
    for folder in (".", "docs", "data", "solutions", "project"):
        pages |= {page: Links(page) for page in site.glob(f"{folder}/*.html")}
    release = STORED / "notebooks-1.1"
    old_names = [path.relative_to(release) for path in release.rglob("*.ipynb")]
    assert {site / page_of(name) for name in (*NAMES, *old_names)} < set(pages)
    assert (site / "my_network.csv").exists()
    for page, links in pages.items():
        for link in links.targets:
            if link.scheme:
                continue
            target = Path(os.path.normpath(page.parent / unquote(link.path))) if link.path else page
            assert target.is_file(), (page, link)
            assert target.is_relative_to(site), (page, link)
            if link.query.startswith("path="):  # a notebook in JupyterLite
                notebook = site / "live/files" / link.query.removeprefix("path=")
                assert notebook.is_file(), (page, link)
                if link.fragment:
                    assert link.fragment in heading_anchors(notebook), (page, link)
            elif link.fragment:
                assert unquote(link.fragment) in pages[target].ids, (page, link)


@pytest.mark.parametrize("name", NAMES)
def test_every_formula_is_typeset_and_the_page_fits_a_phone(name, visit):
    cells = nbformat.read(NOTEBOOKS / name, 4).cells
    prose = [cell.source for cell in cells if cell.cell_type == "markdown"]
    formulas = sum(len(FORMULA.findall(text)) for text in prose)
    page = visit(page_of(name), width=320)
    page.evaluate("window.MathJax?.startup?.promise")
    assert page.locator("mjx-container").count() == formulas
    assert page.locator("article mjx-container svg").count() >= formulas
    assert page.locator("[data-mjx-error]").count() == 0
    assert "$" not in page.locator("article").inner_text()
    assert page.evaluate("[...document.images].every(image => image.naturalWidth && image.alt)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 320


def test_an_old_address_leads_to_the_same_section_of_its_new_page(visit):
    for old, new in MOVED.items():
        page = visit(f"{old}.html#exercises", wait_until="commit")
        page.wait_for_url(f"**/{new}.html*", wait_until="commit")
        assert page.url.endswith(f"/{new}.html#exercises")


def test_search_and_next(visit):
    page = visit("search.html?q=necessity")
    page.locator("#search-results a", has_text="Choosing a route").first.wait_for()
    page = visit("05_comparison.html")  # an address of release 1.1
    page.wait_for_url("**/06_comparison.html")
    assert page.locator("a.right-next").get_attribute("href") == "07_fuzzy_or_probability.html"


@pytest.mark.parametrize("title", ["Glossary", "5. Dynamic programming"])
def test_a_search_leads_to_the_word(title, visit):
    page = visit("search.html?q=pivot", width=390)
    results = page.locator("#search-results")
    results.locator("p.context").nth(2).wait_for()
    assert not re.search(r"\\|Skip to", results.inner_text())
    results.get_by_role("link", name=title, exact=True).click()
    mark = page.locator("article strong mark")
    assert mark.inner_text().lower() == "pivot"
    page.wait_for_load_state()
    page.wait_for_timeout(1000)
    assert 60 < mark.bounding_box()["y"] < 700


def test_labs_work_on_the_page(visit):
    """From recorded frames; or, with PYODIDE, in Python."""
    lab = Lab(visit("03_labeling.html", color_scheme="dark"), "LabelingStepper")
    behind = lab.root.evaluate("x => getComputedStyle(x.parentElement).backgroundColor")
    assert behind == "rgba(0, 0, 0, 0)"
    lab = Lab(lab.page, "LabelingStepper", 1)
    lab.click("next")
    lab.says("Choose (3, 2)")
    lab.click("predict")
    lab.click("label:2.1")
    lab.says("Right! Choose (3, 1)")
    lab.press("iteration", *["ArrowRight"] * 5)
    lab.says("Reject (6, 5): (6, 3) dominates it")
    lab = Lab(visit("05_dynamic_programming.html"), "DynamicStepper")
    lab.click("next")
    lab.click("cell:1.4")
    lab.says("2-5 stays ahead of 2-3-5")
    lab = Lab(visit("index.html"), "WhatIfLab")
    assert lab.page.locator(".search-button-field:visible").count() == 1
    lab.drag("factor", 500)
    lab.says("At 3.00 times, the time of 2 → 5 is (45, 84, 261, 297). The winner is 1-3-5-6")
    lab.click("arc:7")
    lab.says("It changes between 1.86 and 1.87")


@live
def test_a_lab_table_keeps_its_own_look_in_the_theme(visit):
    lab = Lab(visit("02_distance_and_ranking.html"), "RankingLab")
    lab.click("candidate:2")
    look = """name => [
        getComputedStyle(name.closest('tr')).backgroundColor,
        getComputedStyle(name).fontSize,
    ]"""
    other, picked = (lab.part(f"candidate:{j}").evaluate(look) for j in (0, 2))
    assert other == ["rgba(0, 0, 0, 0)", "13px"]
    assert picked[0] != other[0]


def test_a_small_picture_opens_large(visit):
    page = visit("00_start_here.html", width=390)
    picture = page.locator(".cell_output img").first
    picture.click()
    large = page.locator("dialog img")
    assert large.bounding_box()["width"] > 1.3 * picture.bounding_box()["width"]
    page.get_by_role("button", name="Close", exact=True).click()
    page.locator("dialog.fb-large").wait_for(state="detached")


# A page, a lab on it, what to drag, and how far.
DRAGS = [
    ("00", "WhatIfLab", "factor", 200),
    ("01", "NumberLab", "x:d", 60),
    ("02", "RankingLab", "q", 40),
    ("03", "FrontLab", "dot:1-4", -250),
    ("03", "LabelingStepper", "iteration", 50),
    ("04", "NetworkLab", "value1:d", 30),
    ("05", "DynamicStepper", "i", 50),
    ("09", "NetworkEditor", "node:0", 60),
    ("09", "UploadLab", "value1:d", 30),
    ("09", "MapLab", "map", 60),
    ("08", "FrontLab", "price", 80),
    ("08", "ChoiceLab", "deadline", -80),
]


@live
@pytest.mark.parametrize(("lesson", "name", "key", "pixels"), DRAGS)
def test_every_kind_of_lab_is_alive_on_its_page(lesson, name, key, pixels, visit, host):
    notebook = next(x for x in NAMES if x.startswith(lesson))
    page = visit(page_of(notebook))
    page.locator(".fb-status").last.wait_for(state="detached")
    lab = Lab(page, name)
    if name == "NetworkEditor":
        lab.click("canvas", 0.3, 0.3)
    before = lab.root.locator(".fb-panels").inner_html()
    lab.drag(key, pixels)
    assert lab.root.locator(".fb-panels").inner_html() != before
    assert lab.root.locator(".fb-problem").inner_text() == ""
    assert not [file for file in host.sent if re.search("matplotlib|pandas|ipy|jupyter", file.name)]


@live
@pytest.mark.parametrize("width", [1366, 390])
def test_the_worked_examples_take_a_typed_change(width, visit):
    page = visit("worked_examples.html", width=width)
    page.locator(".fb-status").last.wait_for(state="detached")
    lab = Lab(page, "LabelingStepper")
    lab.click("editing")
    lab.types_truly("value0")
    lab = Lab(page, "DynamicStepper", 1)
    lab.click("editing")
    lab.part("arc").select_option("17 → 20")
    lab.settle()
    lab.type_along("value1-a", ["25", "35", "40", "45"], "Tab", pace="brisk")
    lab.says("The winner is now 1-5-12-15-18-23, not 1-5-11-17-20-23. That is decided at i = 20")
    lab.click("go:2")
    lab.says("Cell [1, 23]: 1-5-12-15-18-23 stays ahead of 1-5-11-17-20-23")
    looks_right(lab)


@pytest.mark.parametrize("file", [r"labs\.js", "tex-svg", r"lab\.css", "_images/", "frames-"])
def test_a_page_says_when_one_of_its_own_files_fails(file, visit, host):
    host.faults[file] = "503"
    page = visit("05_dynamic_programming.html")
    page.get_by_role("alert").get_by_text("could not be downloaded").wait_for()
    assert page.locator("article").get_by_text("Open the junctions").first.is_visible()


def test_a_stalled_stylesheet_does_not_leave_the_page_blank(visit, host):
    host.faults[r"book\.css"] = "stall"
    page = visit("05_dynamic_programming.html", wait_until="commit")
    page.set_default_timeout(40_000)  # less than the host stalls for
    page.get_by_role("alert").get_by_text("slow to arrive").wait_for()
    lab = Lab(page, "DynamicStepper")
    lab.click("next")
    lab.says("1-3-5 replaces 1-2-5")


def test_a_lab_works_while_the_formulas_are_stalled(visit, host):
    host.faults["tex-svg"] = "stall"
    lab = Lab(visit("05_dynamic_programming.html", wait_until="commit"), "DynamicStepper")
    lab.click("next")
    lab.says("1-3-5 replaces 1-2-5")


def test_an_exercise_is_answered_in_place_or_says_where(visit):
    page = visit("01_fuzzy_numbers.html")
    assert "run the cell again" not in page.locator("article").inner_text()
    links = page.locator("#exercises .cell_output a", has_text="run this notebook")
    buttons = page.get_by_role("button", name="Check", exact=True)
    assert (buttons.count(), links.count()) == ((5, 0) if PYODIDE else (0, 5))


def downloaded(page):
    menu(page, "File", "Save Notebook")
    page.wait_for_timeout(2000)
    with page.expect_download() as download:
        menu(page, "File", "Download")
    return nbformat.read(download.value.path(), 4)


def words_of(cell):
    text = ""
    for output in cell.outputs:
        assert output.output_type != "error", output
        assert output.get("name") != "stderr", output
        text += output.get("text") or output.data["text/plain"]
    return text.split()


def texts(notebook):
    return [words_of(cell) for cell in notebook.cells if cell.cell_type == "code"]


@live
@pytest.mark.parametrize("name", NAMES_WITH_CODE)
def test_a_notebook_runs_live_and_gives_its_saved_outputs(name, visit):
    there = downloaded(run_live(visit, name))
    assert texts(there) == texts(nbformat.read(NOTEBOOKS / name, 4))


def answer(page, exercise, code, verdict):
    cell = page.locator(".jp-CodeCell", has_text=f'check("{exercise}"')
    cell.locator(".cm-content").fill(code)
    cell.locator(".cm-content").press("Control+Enter")
    cell.get_by_text(verdict).wait_for()


@live
def test_a_lab_and_checks_live_and_work_is_kept(visit):
    page = run_live(visit, "01_fuzzy_numbers.ipynb")
    lab = Lab(page, "NumberLab")
    lab.drag("x:d", lab.spot("x:d")[0] - lab.spot("x:a")[0])
    lab.says("= (45, 58, 60, 95)")
    answer(page, "cut", 'def cut(*_):\n    while True: pass\ncheck("cut", cut)', "never finishes")
    answer(page, "membership", 'check("membership", 0.8)', "✓ right")
    assert any("✓" in words for words in texts(downloaded(page)))
    page.reload()
    page.get_by_text("Exercise membership: ✓ right").wait_for(state="attached")


@live
def test_upload_and_download_live(visit, tmp_path):
    page = run_live(visit, "09_your_own_network.ipynb")
    lab = Lab(page, "NetworkEditor")
    for key in ("more", "add", "add", "node:0", "node:1"):
        lab.click(key)
    with page.expect_download() as download:
        lab.click("download")
    lab.click("save")
    lab.says("Saved as")
    fb.read_network(download.value.path()).to_frame().to_excel(tmp_path / "mine.xlsx", index=False)
    page.wait_for_timeout(1000)
    page.reload()
    run_once_ready(page)
    Lab(page, "NetworkEditor").says("2 nodes and 1 arc")
    lab = Lab(page, "UploadLab")
    lab.part("upload").set_input_files(tmp_path / "mine.xlsx")
    lab.says("Read mine.xlsx: 2 nodes and 1 arc")


@live
def test_a_worksheet_live(visit, tmp_path):
    cli.main(["worksheet", "--kind", "pruning", "--students", "1", "--out", str(tmp_path)])
    page = visit("live/lab/index.html")
    with page.expect_file_chooser() as chooser:
        page.get_by_title("Upload Files").click()
    chooser.value.set_files(tmp_path / "students/student-01/worksheet/worksheet.ipynb")
    page.locator(".jp-DirListing-item", has_text="worksheet.ipynb").dblclick()
    page.get_by_text("| Idle").wait_for()
    page.wait_for_function("document.querySelector('.jp-RenderedMarkdown img')?.naturalWidth > 500")
    editor = page.locator(".jp-CodeCell", has_text="rejected = ").locator(".cm-content")
    editor.fill("rejected = [(4, 2)]\nlen(arcs) > 6")
    run_all(page)
    back = downloaded(page)
    assert ["True"] in texts(back)
    ids = [cell.metadata.get("nbgrader", {}).get("grade_id") for cell in back.cells]
    assert "answer-rejected" in ids
