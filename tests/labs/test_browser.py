"""Every lab in real JupyterLab, by default in a 1366 x 768 window.

Set SCREENSHOTS to a folder to keep a picture of each, and DARK=1 for the dark theme.
"""

import re
import urllib.error
import urllib.request

import pytest

import fuzzybsp as fb
from tests.support import jupyter_browser
from tests.support.jupyter_browser import Lab

ARC = {str(arc): f"arc:{i}" for i, arc in enumerate(fb.load("six_nodes").arcs)}
LARGE = 'fb.load("twenty_three_nodes"), 1, 23'
HELSINKI = 'fb.load("helsinki"), 1, 340'


def looks_right(lab):
    """Also, it fits the notebook's window, and nothing went to stderr."""
    window = lab.page.locator(".jp-WindowedPanel-outer").bounding_box()
    jupyter_browser.looks_right(lab, window["height"])
    stderr = lab.page.locator("[data-mime-type='application/vnd.jupyter.stderr']")
    assert stderr.all_inner_texts() == []


def pixels_to(lab, key, other):
    return lab.spot(other)[0] - lab.spot(key)[0]


def test_the_server_wants_its_token(notebook):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with pytest.raises(urllib.error.HTTPError, match="403"):
        direct.open(notebook.address("").split("/lab/")[0] + "/api/contents")


def test_an_untrusted_notebook_shows_stills(notebook):
    page = notebook("00_start_here.ipynb", run=False, height=6000)
    still = page.locator("img[alt^='The winner at each factor']")
    page.wait_for_function("image => image.naturalWidth > 300", arg=still.element_handle())
    assert page.get_by_text("Error displaying widget").count() == 0


def test_tour(notebook):
    lab = Lab(notebook("00_start_here.ipynb"), "WhatIfLab")
    lab.says("The winner is 1-2-5-6")
    controls = lab.root.locator('[data-key][tabindex]:not([data-key^="arc"], [data-key^="node"])')
    assert controls.count() <= 8
    lab.drag("factor", 300, steps=80)  # a fast drag must end on its last value
    lab.says("At 3.00 times, the time of 2 → 5 is (45, 84, 261, 297). The winner is 1-3-5-6")
    lab.click(ARC["5 → 6"])
    lab.says("It changes between 1.86 and 1.87")
    lab.tap("algorithm:1")
    lab.says("The winner is 1-2-3-5-6")
    looks_right(lab)
    lab.click("more")
    looks_right(lab)


def test_numbers_and_ranking(notebook):
    page = notebook(["labs.NumberLab()", "labs.RankingLab(fb.pareto_paths(town, 1, 6).paths)"])
    lab = Lab(page, "NumberLab")
    ten = pixels_to(lab, "x:a", "x:d") / 2
    lab.drag("x:d", 2 * ten)
    lab.says("= (45, 58, 60, 95)")
    lab.drag("y:all", ten)
    lab.says("+ (45, 48, 50, 55) =")
    lab.drag("alpha", 0, -150)
    lab.says("α = 1 add too: [20, 20] + [48, 50] = [68, 70]")
    lab.swipe("x:a", -ten, where=(0.5, 1.3))  # a finger that lands beside the handle
    lab.says("(0, 20, 20, 50) +")
    lab.press("x:a", "ArrowRight", "Shift+ArrowRight")
    lab.says("(11, 20, 20, 50) +")
    lab.press("x:a", "Control+z")
    lab.says("(1, 20, 20, 50) +")
    lab.click("more")
    lab.type("x-d", "33.5")
    lab.says("(1, 20, 20, 33.5) +")
    looks_right(lab)
    lab.type("x-a", "-4")
    lab.says("That did not work")
    assert lab.part("x-a").input_value() == "1"
    lab.click("reset")
    lab.says("(10, 20, 20, 30) +")

    lab = Lab(page, "RankingLab")
    looks_right(lab)
    lab.drag("q", 200)
    lab.says("Best first: 1-3-5-6")
    lab.press("q", "Control+z")  # the whole drag is one step
    assert lab.part("q").input_value() == "10"
    lab.click("candidate:2")
    lab.click("absent")
    lab.says("Best first: 1-3-5-6, 1-2-3-5-6.")


def test_steppers(notebook):
    labeling = "labs.LabelingStepper(fb.label_by_dominance(town, 1, 6), 2)"
    page = notebook([labeling, "labs.DynamicStepper(fb.dynamic_program(town, 1, 6), 2, (1, 5))"])
    lab = Lab(page, "LabelingStepper")
    lab.click("predict")
    lab.click("label:2.1")
    lab.says("Not (3, 1). Choose (3, 2)")
    lab.click(lab.root.locator('.chip[data-key="label:2.1"]'))
    lab.says("Right! Choose (3, 1)")
    lab.press("iteration", *["ArrowRight"] * 4)
    # JupyterLab may do this, some time after Run All.
    lab.root.evaluate("lab => lab.closest('.jp-Cell').focus()")
    page.wait_for_timeout(100)
    page.keyboard.press("ArrowRight")
    lab.says("Reject (6, 5): (6, 3) dominates it")
    looks_right(lab)
    for key in ("predict", "more", "play"):
        lab.click(key)
    lab.says("T is empty")

    lab = Lab(page, "DynamicStepper")
    lab.click("next")
    lab.says("1-3-5 replaces 1-2-5")
    looks_right(lab)
    lab.click("cell:1.4")
    lab.says("Cell [2, 5]: 2-5 stays ahead of 2-3-5")
    lab.press("cell:1.4", "ArrowUp", "ArrowLeft", "Enter")
    lab.says("Cell [1, 4]: 1-3-4 is the first path found")


def test_network_labs(notebook):
    page = notebook(
        [
            "labs.NetworkLab(town, 1, 6, (2, 5))",
            f"labs.NetworkLab({LARGE})",
            f"labs.WhatIfLab({LARGE})",
        ]
    )
    lab = Lab(page, "NetworkLab")
    lab.point(ARC["3 → 4"], 0.2)
    assert (
        lab.root.locator(".fb-tip").inner_text()
        == "3 → 4\ncost (10, 13, 17, 20)\ntime (57, 91, 92, 99)"
    )
    lab.drag("value1:d", pixels_to(lab, "value1:a", "value1:d") * 21 / 84)
    lab.says("is now (15, 28, 87, 120). New winner: 1-3-5-6 for distance labeling (5.5)")
    looks_right(lab)
    lab.click("more")
    lab.point("row:0")
    lit = lab.root.locator(".lit").evaluate_all("all => all.map(x => x.classList[0]).sort()")
    assert lit == ["dot", "lit", "route"]
    lab.click("undo")
    lab.click(ARC["2 → 3"], 0.5, 0.2)
    lab.click("close")
    lab.says("2 → 3 is closed. New winner: 1-2-5-6 for exact labeling (5.7)")
    lab.click("node:2")
    lab.tap("node:4")
    lab.says("Now from 3 to 5.")
    lab.press("arc:0", *["ArrowRight"] * 5, "Delete")
    lab.says("No path leads from 3 to 5")

    lab = Lab(page, "NetworkLab", 1)
    lab.click("arc:3")
    lab.click("close")
    lab.says("agree on 1-4-11-17-20-23")
    lab.click("reset")
    lab.says("agree on 1-5-11-17-20-23")
    looks_right(lab)
    looks_right(Lab(page, "WhatIfLab"))


def test_drawing_a_network(notebook, home):
    page = notebook(["labs.NetworkEditor()"])
    lab = Lab(page, "NetworkEditor")
    for spot in ((0.1, 0.5), (0.4, 0.2), (0.4, 0.8), (0.6, 0.5), (0.9, 0.5)):
        lab.click("canvas", *spot)
    for tail, head in ((0, 1), (0, 2), (1, 3), (2, 3), (3, 4), (1, 4)):
        lab.click(f"node:{tail}")
        lab.tap(f"node:{head}")
    lab.says("5 nodes and 6 arcs. From 1 to 5 the front has")
    lab.type("value0-d", "40")
    lab.root.get_by_text(re.compile(r"cost \(.*, 40\)")).wait_for()
    looks_right(lab)
    start = lab.spot("node:2")
    lab.drag("node:2", 40, -20)
    assert lab.spot("node:2") == pytest.approx((start[0] + 40, start[1] - 20), abs=2)
    lab.click("node:3")
    lab.click("delete")
    lab.says("4 nodes and 3 arcs. From 1 to 5 the front has 1 route")
    lab.click("node:3")
    lab.type("name", "<i>Port")
    lab.says("From 1 to <i>Port")
    lab.click("more")
    lab.click("save")
    with page.expect_download() as download:
        lab.click("download")
    saved = fb.read_network(home / "course/my_drawing.csv")
    assert [str(arc) for arc in saved.arcs] == ["1 → 2", "1 → 3", "2 → <i>Port"]
    assert saved.arcs[2].values[0].d == 40
    assert fb.read_network(download.value.path()) == saved


def test_upload(notebook, tmp_path):
    lab = Lab(notebook(["labs.UploadLab(town, 1, 6)"]), "UploadLab")
    looks_right(lab)
    (tmp_path / "mine.csv").write_text("here;there;km\n<b>a;$x$;1,5\n$x$;z;2\n")
    lab.part("upload").set_input_files(tmp_path / "mine.csv")
    lab.part("source").select_option(label="there")
    lab.settle()
    lab.part("target").select_option(label="here")
    lab.says("agree on z-$x$-<b>a")
    for megabytes, outcome in ((11, "11.csv is over 10 MB"), (10, "10.csv: ")):
        file = tmp_path / f"{megabytes}.csv"
        file.write_bytes(b"x" * megabytes * 10**6)
        lab.part("upload").set_input_files(file)
        lab.says(outcome)


def test_map_and_choice(notebook):
    page = notebook([f"labs.MapLab({HELSINKI})", f"labs.ChoiceLab({HELSINKI})"])
    lab = Lab(page, "MapLab")
    lab.click("route:47")
    lab.says("Route 48, the thick one: time (390.3, 459.3, 505, 633.1)")
    looks_right(lab)
    start, end = (lab.root.locator(".pin circle").nth(i) for i in (0, 1))
    apart = lab.spot(end)[0] - lab.spot(start)[0]
    lab.click("zoom in")
    assert lab.spot(end)[0] - lab.spot(start)[0] == pytest.approx(1.6 * apart, abs=2)
    before = lab.spot(end)
    lab.drag("map", -60, 30)
    assert lab.spot(end) == pytest.approx((before[0] - 60, before[1] + 30), abs=2)
    lab.click("zoom out")
    for place in (lab.spot(end), lab.spot(start)):
        page.mouse.click(*place)
    lab.says("From 340 to 1 the front has 102 routes")

    lab = Lab(page, "ChoiceLab")
    lab.says("choose route 47")
    lab.drag("weight on time", 300)
    lab.says("choose route 1:")
    lab.click("reset")
    lab.drag("deadline", -400)
    lab.says("No route is on time")
    lab.type("limit", "420")
    lab.says("time (266.3, 313.4, 344.8, 437.3)")  # the last with c + 0.8 (d - c) <= 420
    looks_right(lab)


@pytest.mark.parametrize("width", [390, 820, 1200, 1366])
def test_every_lab_fits_the_screen_and_a_finger_can_work_it(width, notebook):
    made = {
        "FrontLab": '{"bus": (2, 60), "tram": (9, 45), "taxi": (12, 20)}',
        "NumberLab": "",
        "WhatIfLab": "town, 1, 6",
        "NetworkLab": "town, 1, 6",
        "UploadLab": "town, 1, 6",
        "NetworkEditor": "town",
        "RankingLab": "fb.pareto_paths(town, 1, 6).paths",
        "LabelingStepper": "fb.label_by_dominance(town, 1, 6), 9",
        "DynamicStepper": "fb.dynamic_program(town, 1, 6), 3",
        "MapLab": HELSINKI,
        "ChoiceLab": HELSINKI,
    }
    page = notebook([f"labs.{name}({arguments})" for name, arguments in made.items()], height=1180)
    if width == 390:  # no room for the list of files
        page.keyboard.press("Control+b")
    page.set_viewport_size({"width": width, "height": 1180})
    for name in made:
        lab = Lab(page, name)
        lab.settle()
        jupyter_browser.looks_right(lab)
    lab = Lab(page, "FrontLab")
    lab.swipe(lab.part("dot:bus").locator(".target"), 0, -25)
    assert "bus (2, 60)" not in lab.root.inner_text()


def test_predicting_by_keyboard_stays_in_the_table(notebook):
    lab = Lab(
        notebook(["labs.LabelingStepper(fb.label_by_dominance(town, 1, 6))"]), "LabelingStepper"
    )
    lab.click("predict")
    lab.press("label:0.1", "Enter", "Enter", "ArrowDown", "Enter")
    lab.says("Right! Choose (3, 2)")
    assert lab.page.evaluate("document.activeElement.dataset.group") == "waiting"
