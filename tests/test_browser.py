"""Every lab, in its notebook, in real JupyterLab. Set SCREENSHOTS to a folder to keep a picture of each."""

import os
import urllib.error
import urllib.request
from pathlib import Path

import oracles
import pytest
from jupyter_browser import choose, chromium, drag, find_lab, jupyter, type_in


@pytest.fixture(scope="module")
def notebook(tmp_path_factory):
    if not chromium():
        oracles.unavailable("the browser tests need Chromium, and none was found")
    oracles.need("playwright")
    with jupyter(tmp_path_factory.mktemp("browser"), dark=bool(os.environ.get("DARK"))) as open_notebook:
        yield open_notebook


def says(lab, text):
    lab.locator(".fb-status", has_text=text).first.wait_for()
    assert lab.page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0
    lab.page.wait_for_function(
        "image => image.naturalWidth > 500", arg=lab.locator("img").first.element_handle()
    )
    assert lab.evaluate("element => element.scrollWidth <= element.clientWidth + 1")
    if folder := os.environ.get("SCREENSHOTS"):
        name = lab.get_attribute("class").split("fb-")[1].split()[0]
        lab.page.screenshot(path=Path(folder, f"{lab.page.url.split('/')[-1][:2]}-{name}.png"))


def boxes(lab):
    return [lab.locator(f".fb-value-{letter}-box input").input_value() for letter in "abcd"]


def test_the_server_wants_its_token(notebook):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with pytest.raises(urllib.error.HTTPError, match="403"):
        direct.open(f"{notebook.address}/api/contents")


def test_a_fresh_notebook_shows_still_pictures(notebook):
    page = notebook("00_start_here.ipynb", run=False, height=5000)
    page.locator(".jp-RenderedImage img").nth(4).wait_for()
    assert page.get_by_text("Error displaying widget").count() == 0


def test_tour(notebook):
    lab = find_lab(notebook("00_start_here.ipynb"), "WhatIfLab")
    says(lab, "The winner is 1-2-5-6")
    drag(lab, "factor", 1.02, steps=80)  # a fast drag must end on its last value
    says(lab, "At 3.00 times, the time of 2 → 5 is (45, 84, 261, 297). The winner is 1-3-5-6")


def test_numbers(notebook):
    lab = find_lab(notebook("01_fuzzy_numbers.ipynb"), "NumberLab")
    before = lab.locator("img").screenshot()
    type_in(lab, "x-d-box", "50")
    says(lab, "= (45, 58, 60, 95)")
    assert lab.locator("img").screenshot() != before
    for steps in (3, 8, 20):  # pushed neighbours must not push back
        drag(lab, "x-a", 1.02, steps)
        says(lab, "(60, 60, 60, 60) +")
        drag(lab, "x-c", -0.02, steps)
        says(lab, "(0, 0, 0, 60) +")


def test_ranking(notebook):
    lab = find_lab(notebook("02_distance_and_ranking.ipynb"), "RankingLab")
    drag(lab, "q", 1.02)
    says(lab, "Best first: 1-3-5-6")
    assert boxes(lab) == ["103", "137", "149", "185"]  # showing a value on sliders must not round it


def test_labeling_and_network(notebook):
    page = notebook("03_labeling.ipynb")
    lab = find_lab(page, "LabelingStepper")
    lab.locator(".fb-play button").first.click()
    says(lab, "Choose (3, 2)")
    lab.locator(".fb-predict input").check()
    lab.locator(".fb-guess select").wait_for()
    drag(lab, "step", 8 / 12)
    says(lab, "Choose (5, 1)")
    lab.locator(".fb-guess option", has_text="(4, 2)").click()
    says(lab, "Right! Choose (4, 2)")
    lab = find_lab(page, "NetworkLab")
    choose(lab, "objective", "time")
    page.wait_for_function("document.querySelector('.fb-value-d-box input').value == 99")
    type_in(lab, "value-d-box", "120")
    says(lab, "New winner for 5.5: 1-3-5-6")


def test_dynamic_program(notebook):
    lab = find_lab(notebook("04_dynamic_programming.ipynb"), "DynamicStepper")
    lab.locator(".fb-next").click()
    says(lab, "1-3-5 replaces 1-2-5")


def test_comparison(notebook):
    lab = find_lab(notebook("05_comparison.ipynb"), "NetworkLab")
    choose(lab, "arc", "1 → 5")
    lab.locator(".fb-closed input").check()
    says(lab, "agree on 1-4-11-17-20-23")
    assert boxes(lab) == ["7", "8", "9", "10"]
    lab.locator(".fb-reset").click()
    says(lab, "agree on 1-5-11-17-20-23")


def test_own_network(notebook, tmp_path):
    page = notebook("07_your_own_network.ipynb")
    lab = find_lab(page, "UploadLab")
    choose(lab, "arc", "Depot → Bridge")
    lab.locator(".fb-closed input").check()
    says(lab, "Depot-Market-Bridge-Mill-Harbour")
    (tmp_path / "mine.csv").write_text("from;to;km\n<b>a;$x$;1,5\n$x$;z;2\n")
    with page.expect_file_chooser() as chooser:
        lab.locator(".fb-upload").click()
    chooser.value.set_files(tmp_path / "mine.csv")
    lab.locator(".fb-status", has_text="agree on <b>a-$x$-z").wait_for()
    lab = find_lab(page, "MapLab")
    choose(lab, "to", "327")
    says(lab, "From 1 to 327 the front has")
