"""How a page of the live site starts: before Python, as it arrives, and when a download fails."""

import zipfile

import pytest

from tests.support.jupyter_browser import Lab, looks_right
from tests.support.sites import live

pytestmark = live
WASM = r"pyodide\.asm\.wasm"
EAVESDROP = """
window.Worker = class extends Worker {
    constructor(...parts) {
        super(...parts);
        this.addEventListener("message", ({ data }) => {
            if ("frame" in data) window.heardFromPython = true;
        });
    }
};"""


def wait_for_state(page, name, nth=0):
    page.locator(f'.fb-shown[data-state="{name}"]').nth(nth).wait_for(state="attached")


def test_the_tour_works_before_python_and_keeps_its_place(visit, host):
    host.faults[WASM] = "stall"
    page = visit("00_start_here.html", prepare=lambda page: page.add_init_script(EAVESDROP))
    lab = Lab(page, "WhatIfLab")
    lab.click("arc:7")
    lab.drag("factor", 100, release=False)
    lab.says("The winner is 1-3-4-6")
    assert lab.part("more").count() == 0

    host.go_on.set()
    page.wait_for_function("window.heardFromPython")
    page.wait_for_timeout(500)
    wait_for_state(page, "recorded")  # the handle is still held
    voice = lab.root.locator(".fb-voice")
    handle = lab.part("factor").locator(".handle")
    text_below = page.get_by_text("What you should have seen")
    said = voice.text_content()
    spot = lab.spot(handle)
    box = text_below.bounding_box()
    page.mouse.up()
    wait_for_state(page, "live")
    assert voice.text_content() == said
    assert lab.spot(handle) == pytest.approx(spot, abs=3)
    assert text_below.bounding_box() == pytest.approx(box, abs=1)

    # The focus has stayed too, and the steps are now the real lab's.
    factor = float(lab.part("factor").get_attribute("aria-valuenow"))
    page.keyboard.press("ArrowRight")
    lab.says(f"At {factor + 0.01:.2f} times, the time of 5 → 6")


@pytest.mark.parametrize("width", [320, 390, 820])
def test_the_first_lab_is_legible_and_does_not_jump_when_python_comes(width, visit, host):
    host.faults[WASM] = "stall"
    page = visit("index.html", width=width, has_touch=True, is_mobile=True)
    lab = Lab(page, "WhatIfLab")
    looks_right(lab)
    before = lab.root.bounding_box(), lab.spot("factor")
    host.go_on.set()
    wait_for_state(page, "live")
    page.wait_for_timeout(500)
    assert lab.root.bounding_box() == pytest.approx(before[0], abs=1)
    assert lab.spot("factor") == pytest.approx(before[1], abs=1)


def test_an_empty_upload_is_not_called_too_large(visit):
    page = visit("09_your_own_network.html")
    page.locator(".fb-status").last.wait_for(state="detached")
    lab = Lab(page, "UploadLab")
    lab.part("upload").set_input_files({"name": "a.csv", "mimeType": "text/csv", "buffer": b""})
    lab.says("there is no header")


@pytest.mark.parametrize(
    ("name", "kind", "keys", "words"),
    [
        ("04_distance_labeling", "LabelingStepper", ["next", "predict", "node:2"], "Choose (3, 2)"),
        ("05_dynamic_programming", "DynamicStepper", ["next", "cell:1.4"], "Cell [2, 5]"),
    ],
)
def test_a_stepper_keeps_its_place(name, kind, keys, words, visit, host):
    host.faults[WASM] = "stall"
    lab = Lab(visit(f"{name}.html"), kind)
    for key in keys:
        lab.click(key)
    before = lab.root.locator(".fb-panels").inner_text()
    host.go_on.set()
    lab.part("more").wait_for()
    lab.says(words)
    assert lab.root.locator(".fb-panels").inner_text() == before


def test_the_site_has_bytecode_where_it_pays(site):
    def has_bytecode(archive):
        return any(name.endswith(".pyc") for name in zipfile.ZipFile(archive).namelist())

    archives = [x for x in (site / "live/static/pyodide").iterdir() if x.suffix in (".whl", ".zip")]
    compiled = {archive.stem.split("-")[0] for archive in archives if has_bytecode(archive)}
    assert {"fuzzybsp", "python_stdlib", "matplotlib", "ipython"} < compiled
    assert not {"numpy", "networkx"} & compiled


def test_the_pages_own_files_come_first_and_numpy_only_where_it_is_needed(visit, host):
    wait_for_state(visit("01_fuzzy_numbers.html"), "live")
    order = [file.name for file in host.sent]
    assert order.index("tex-svg-full.js") < order.index("worker.js")
    assert not [name for name in order if "numpy" in name]


PYTHONS_FILES = [
    "worker.js",
    r"pyodide\.mjs",
    r"asm\.mjs",
    WASM,
    "stdlib",
    "lock.json",
    "fuzzybsp-",
    "numpy-",
]


@pytest.mark.parametrize(
    ("file", "fault"),
    [
        *((file, "503") for file in PYTHONS_FILES),
        (WASM, "cut"),
        *((file, "damaged") for file in (WASM, "stdlib", "lock.json", "fuzzybsp-", "numpy-")),
    ],
)
def test_a_failed_download_is_said_and_the_recording_goes_on(file, fault, visit, host):
    host.faults[file] = fault
    page = visit("00_start_here.html")
    page.locator(".fb-status", has_text="Python could not start").wait_for(timeout=30_000)
    lab = Lab(page, "WhatIfLab")
    lab.click("arc:7")
    lab.says("It changes between 1.86 and 1.87")


def test_a_library_that_fails_stops_only_the_labs_that_need_it(visit, host):
    host.faults["networkx-"] = "503"
    page = visit("08_choosing_a_route.html")
    page.locator(".fb-status", has_text="networkx could not be downloaded").wait_for()
    lab = Lab(page, "FrontLab")
    lab.press("price", "ArrowRight")
    lab.says("At a price of 0.11")


def test_a_stall_is_said_and_is_got_over(visit, host):
    host.faults[WASM] = "stall"
    page = visit("01_fuzzy_numbers.html")
    page.locator(".fb-status", has_text="seems to have stalled").wait_for()
    assert page.locator(".fb-lab").count() == 0  # it does not look ready
    host.go_on.set()
    wait_for_state(page, "live")


def test_python_takes_over_from_a_recording_that_failed(visit, host):
    host.faults["frames-"] = "503"
    page = visit("00_start_here.html")
    page.get_by_text("could not be downloaded").wait_for()
    wait_for_state(page, "live")
