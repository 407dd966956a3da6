"""surface.js and courier.js by themselves: what each gesture sends, with no Python behind them."""

import pytest

from tests.support import oracles

pytestmark = oracles.full_run
SCRIPTS = ("fuzzybsp/labs/front_end/courier.js", "fuzzybsp/labs/front_end/surface.js")
TICK = 700
FRAME = """
<svg class="fb-picture" width="400" height="300" style="position:fixed;left:0;top:0">
  <g data-key="dot" tabindex="0" data-drag="50 60 20 150 40 90" data-tip="A dot" data-light="a">
    <circle class="handle" cx="50" cy="60" r="8"/></g>
  <g data-key="slider" tabindex="0" data-drag="100 120 0 300 120 120" data-jump="1">
    <rect y="110" width="300" height="20"/><circle class="knob" cx="100" cy="120" r="5"/></g>
  <g data-key="map" tabindex="0" data-map="200 100"><rect y="200" width="200" height="100"/>
    <svg y="200" width="200" height="100"><g><rect width="9" height="9"/></g></svg></g>
</svg>
<div style="margin-top:320px">
  <b data-light="a">one</b><b data-light="b">other</b>
  <span data-key="c0" tabindex="0" data-group="cells" data-columns="2">0</span>
  <span data-key="c1" tabindex="-1" data-group="cells" data-columns="2">1</span>
  <span data-key="c2" tabindex="-1" data-group="cells" data-columns="2">2</span>
  <span data-key="c3" tabindex="-1" data-group="cells" data-columns="2">3</span>
  <button data-key="next" tabindex="0">Next</button>
  <button data-key="back" tabindex="0" aria-disabled="true">Back</button>
  <button data-key="play" tabindex="0" data-play="next">Play</button>
  <button data-key="in" tabindex="0" data-zoom="2">In</button>
  <button data-key="save" tabindex="0" data-save="mine.csv">Save</button>
  <label class="fb-box"><input data-key="box" tabindex="0" value="7"></label>
  <input data-key="range" tabindex="0" type="range" max="9" value="3">
  <input data-key="file" tabindex="0" type="file" data-most="4">
</div>"""
START = """(html) => {
  Object.assign(window, { sent: [], listeners: {}, isAnswering: true, leaked: [] });
  window.kernel = { status: "idle", connectionStatus: "connected" };
  let frame = { html, said: "", file: "a,b" };
  window.answer = (news = {}) => {
    frame = { ...frame, id: sent.at(-1)?.id, ...news };
    listeners["change:frame"]();
  };
  const model = {
    widget_manager: { kernel },
    get: () => frame,
    on: (name, listener) => (listeners[name] = listener),
    send(event, _, buffers) {
      if (event.kind === "resize") return queueMicrotask(() => answer({ id: event.id }));
      sent.push({ ...event, bytes: buffers?.[0].byteLength });
      if (isAnswering) queueMicrotask(answer);
    },
  };
  frame.room = Math.floor(lab.clientWidth / 10) * 10;
  document.addEventListener("keydown", ({ key }) => leaked.push(key));
  render({ model, el: lab });
}"""


class Surface:
    def __init__(self, page):
        self.page = page
        page.evaluate(START, FRAME)

    def part(self, key):
        return self.page.locator(f'[data-key="{key}"]')

    def press(self, key, *keys):
        self.part(key).focus()
        for name in keys:
            self.page.keyboard.press(name)

    def sent(self, *fields):
        return [tuple(map(event.get, fields)) for event in self.page.evaluate("sent")]

    def drag(self, start, *stops, release=True):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        for stop in stops:
            self.page.mouse.move(*stop)
        if release:
            self.page.mouse.up()

    def view(self):
        box = self.part("map").locator("svg").get_attribute("viewBox")
        return [round(float(x), 1) for x in box.split()]

    def notice(self):
        return self.page.get_by_role("alert").inner_text()

    def fall_silent(self):
        self.page.evaluate("isAnswering = false")


@pytest.fixture
def lab(bare_page):
    return Surface(bare_page('<div id="lab"></div>', *SCRIPTS, has_touch=True))


def test_arrows_nudge_a_handle_and_shift_takes_ten_steps(lab):
    lab.press("dot", "ArrowLeft", "ArrowRight", "ArrowUp", "Shift+ArrowDown", "Alt+ArrowLeft")
    assert lab.sent("dx", "dy") == [(-1, 0), (1, 0), (0, -1), (0, 10)]
    assert set(lab.sent("kind", "key")) == {("nudge", "dot")}


def test_keys_that_click_delete_and_undo(lab):
    lab.press("c0", "Enter", " ", "Delete", "Backspace", "Control+z", "Meta+z", "z")
    clicks, deletes, undos = ("click", "c0"), ("delete", "c0"), ("click", "undo")
    assert lab.sent("kind", "key") == [clicks] * 2 + [deletes] * 2 + [undos] * 2


def test_the_notebook_gets_its_own_shortcuts_and_no_plain_key(lab):
    lab.press("dot", "d", "Escape", "Control+s", "Meta+k")
    assert lab.page.evaluate("leaked") == ["Escape", "Control", "s", "Meta", "k"]


def test_arrows_move_the_focus_by_rows_and_columns(lab):
    lab.part("c0").focus()
    for key, cell in [("Down", "c2"), ("Right", "c3"), ("Right", "c0"), ("Left", "c3")]:
        lab.page.keyboard.press(f"Arrow{key}")
        assert lab.page.evaluate("document.activeElement.dataset.key") == cell


def test_a_drag_keeps_its_grip_and_its_bounds(lab):
    lab.drag((53, 58), (73, 68), (390, 5))
    moves = [(70, 70, 20, 10, False), (150, 40, 100, -20, False), (150, 40, 100, -20, True)]
    assert lab.sent("x", "y", "dx", "dy", "last") == moves
    assert len(set(lab.sent("gesture"))) == 1


def test_a_tremble_is_a_click_and_another_button_is_nothing(lab):
    lab.drag((50, 60), (52, 61))
    lab.page.mouse.click(50, 60, button="right")
    assert lab.sent("kind", "key", "x", "y") == [("click", "dot", 50, 60)]


def test_a_press_on_a_slider_takes_its_knob_there(lab):
    lab.fall_silent()
    lab.drag((240, 125), release=False)
    assert lab.sent("kind", "x", "y") == [("drag", 240, 120)]
    assert lab.page.locator(".knob").get_attribute("transform") == "translate(140 0)"


def test_a_finger_takes_a_handle_within_its_reach(lab):
    lab.page.touchscreen.tap(70, 60)
    lab.page.touchscreen.tap(80, 60)
    lab.page.mouse.click(70, 60)
    assert lab.sent("kind", "key") == [("click", "dot")]


def test_a_map_zooms_about_its_middle_and_pans(lab):
    lab.part("in").click()
    assert lab.view() == [50, 25, 100, 50]
    lab.press("map", "ArrowRight", "ArrowUp")
    assert lab.view() == [56, 19, 100, 50]
    lab.drag((100, 250), (120, 240))
    assert lab.view() == [46, 24, 100, 50]
    lab.press("map", "Enter")
    assert lab.sent("kind", "x", "y", "zoom") == [("click", 96, 49, 2)]
    lab.press("map", "+")
    assert lab.view()[2] == 66.7
    lab.press("map", "-", "-", "-")
    assert lab.view() == [0, 0, 200, 100]


def test_the_wheel_zooms_only_a_map_that_it_is_meant_for(lab):
    wheel = {"deltaY": -150, "clientX": 0, "clientY": 200}
    lab.part("map").dispatch_event("wheel", wheel)
    assert lab.view() == [0, 0, 200, 100]
    lab.part("map").dispatch_event("wheel", wheel | {"ctrlKey": True})
    assert lab.view() == [0, 0, 121.3, 60.7]


def test_pointing_lights_a_parts_fellows_and_shows_its_tip(lab):
    lab.page.mouse.move(50, 60)
    assert lab.page.locator("b.lit").all_inner_texts() == ["one"]
    tip = lab.page.locator(".fb-tip")
    assert tip.inner_text() == "A dot"
    lab.page.keyboard.press("Escape")
    lab.page.mouse.move(51, 60)
    assert tip.is_hidden()


def test_play_steps_until_there_is_no_next(lab):
    lab.part("back").dispatch_event("click")
    lab.part("play").click()
    lab.page.clock.run_for(2 * 1800)
    assert lab.sent("key") == [("next",)] * 3
    assert lab.part("play").get_attribute("aria-pressed") == "true"
    lab.part("next").evaluate("button => button.ariaDisabled = true")
    lab.page.clock.run_for(2 * 1800)
    assert len(lab.sent()) == 3
    assert lab.part("play").get_attribute("aria-pressed") == "false"


def test_a_box_waits_until_it_is_left_and_a_slider_does_not(lab):
    lab.part("box").fill("12")
    assert lab.sent() == []
    lab.press("box", "Tab")
    lab.press("range", "ArrowRight")
    reports = [("box", "12", True), ("range", "4", None), ("range", "4", True)]
    assert lab.sent("key", "value", "last") == reports


@pytest.mark.parametrize(("content", "size"), [(b"1234", 4), (b"12345", None)])
def test_a_file_past_the_limit_is_named_and_not_sent(content, size, lab):
    lab.part("file").set_input_files({"name": "a.csv", "mimeType": "text/csv", "buffer": content})
    lab.page.wait_for_function("sent.length")
    assert lab.sent("value", "bytes") == [("a.csv", size)]


def test_a_download_and_a_spoken_sentence_come_from_the_frame(lab):
    lab.page.evaluate("answer({ said: 'It is done.', file: 'x,y' })")
    assert lab.page.get_by_role("status").inner_text() == "It is done."
    with lab.page.expect_download() as download:
        lab.part("save").click()
    assert download.value.suggested_filename == "mine.csv"
    assert download.value.path().read_text() == "x,y"


def test_of_a_drags_waiting_moves_only_the_last_is_sent(lab):
    lab.fall_silent()
    lab.drag((50, 60), (60, 60), (70, 60), (80, 60), release=False)
    lab.page.evaluate("answer()")
    lab.page.mouse.up()
    assert lab.sent("x", "last") == [(60, False), (80, False), (80, True)]


def test_a_lost_message_is_sent_again_and_clicks_wait_for_it(lab):
    lab.fall_silent()
    lab.part("next").click()
    lab.page.clock.run_for(3 * TICK)
    assert "If you have restarted it" in lab.notice()
    lab.part("next").click()
    lab.page.evaluate("answer()")
    assert lab.sent("again") == [(False,), (True,)]
    assert len(set(lab.sent("id"))) == 1
    assert "was lost" in lab.notice()


@pytest.mark.parametrize(
    ("change", "words", "sendings"),
    [
        ("kernel.status = 'busy'", "which is busy", 2),
        ("kernel.connectionStatus = 'connecting'", "is down", 1),
        ("kernel.status = 'dead'", "Run its cell again", 1),
        ("listeners['comm:close']()", "Run its cell again", 1),
    ],
)
def test_a_late_answer_is_explained_by_the_kernels_state(change, words, sendings, lab):
    lab.fall_silent()
    lab.part("next").click()
    lab.page.evaluate(change)
    lab.page.clock.run_for(4 * TICK)
    assert words in lab.notice()
    assert len(lab.sent()) == sendings
