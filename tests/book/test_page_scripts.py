"""The book's small scripts, each by itself on a bare page."""

import ast
import json

import pytest

from tests.support import oracles

pytestmark = oracles.full_run
RECORDING = {
    "pieces": ["zero", "one", "two", "!"],
    "moves": [["knob", [[10, 0], [20, 1], [30, 2]]], ["reset", 0]],
    "frames": [{"pieces": [n, 3], "moves": [0, 1], "said": "", "place": n} for n in range(3)],
}
CODE_BOX = '<pre></pre><textarea id="area"></textarea><button>Check</button>'


@pytest.mark.parametrize(
    ("event", "frame"),
    [
        ({"kind": "nudge", "dx": 1, "dy": 0}, "two!"),
        ({"kind": "nudge", "dx": 0, "dy": -1}, "two!"),  # the Up arrow
        ({"kind": "nudge", "dx": 0, "dy": 1}, "zero!"),
        ({"kind": "nudge", "dx": -10, "dy": 0}, "zero!"),
        ({"kind": "nudge", "dx": 10, "dy": 0}, "two!"),
        ({"kind": "drag", "x": 26, "dx": 6, "dy": 0}, "two!"),
        ({"kind": "drag", "x": 24, "dx": 4, "dy": 0}, "one!"),
        ({"kind": "set", "value": "10"}, "zero!"),
        ({"kind": "click", "x": 30}, "one!"),
        ({"kind": "click", "key": "reset"}, "zero!"),
        ({"kind": "delete", "key": "reset"}, "one!"),
        ({"kind": "click", "key": "unrecorded"}, "one!"),
    ],
)
def test_a_recording_answers_a_move_from_its_middle_stop(event, frame, bare_page):
    page = bare_page('<b data-key="knob" data-drag="20 0 0 0 0 0"></b>', "scripts/book/player.js")
    play = """([frames, event]) => {
        const recording = player(frames, document.body);
        recording.move({ kind: "set", key: "knob", value: 20 });
        recording.move({ key: "knob", ...event });
        return recording.frame().html;
    }"""
    assert page.evaluate(play, [RECORDING, event]) == frame


def test_clearing_a_page_leaves_the_work_on_other_pages_and_sites(bare_page):
    work = """() => {
        const places = [["/a/", "01"], ["/a/", "02"], ["/a/", "01_more"], ["/b/", "01"]];
        const stores = places.map((place) => keptWork(...place));
        stores.forEach((store, typed) => store.set("answer x", { typed }));
        stores[0].clear();
        return stores.map((store) => store.get("answer x")?.typed);
    }"""
    assert bare_page("", "scripts/book/kept.js").evaluate(work) == [None, 1, 2, 3]


@pytest.mark.parametrize("text", ['{"format": 2, "typed": "1"}', "{", "null"])
def test_an_entry_that_is_damaged_or_newer_counts_as_none_and_stays(text, bare_page):
    page = bare_page("", "scripts/book/kept.js")
    page.evaluate("text => localStorage.setItem('fuzzybsp /a/01 x', text)", text)
    assert page.evaluate("keptWork('/a/', '01').get('x')") is None
    assert page.evaluate("Object.values(localStorage)") == [text]


def test_what_a_full_browser_refuses_lasts_as_long_as_the_page(bare_page):
    work = """() => {
        const store = keptWork("/a/", "01");
        store.set("x", { typed: "old" });
        Storage.prototype.setItem = () => { throw new Error("full"); };
        store.set("x", { typed: "new" });
        const seen = [store.works, store.get("x").typed];
        store.clear();
        return [...seen, store.get("x")];
    }"""
    assert bare_page("", "scripts/book/kept.js").evaluate(work) == [False, "new", None]


@pytest.mark.parametrize(
    ("text", "keys", "after"),
    [
        ("if x:  # why", ["Enter"], "if x:  # why\n    "),
        ("    y = 1", ["Enter"], "    y = 1\n    "),
        ("        ", ["Backspace"], "    "),
        ("      ", ["Backspace"], "    "),
        ("x    ", ["Backspace"], "x   "),
        ("a\nb", ["ControlOrMeta+a", "Tab", "Tab"], "        a\n        b"),
        ("      a\n  b", ["ControlOrMeta+a", "Shift+Tab"], "  a\nb"),
        ("a\nb", ["ControlOrMeta+Home", "Shift+ArrowDown", "Tab"], "    a\nb"),
        ("a", ["Tab", "ControlOrMeta+z"], "a"),
        ("a", ["Escape", "Tab", "Shift+Tab", "Tab"], "a"),
    ],
)
def test_the_code_box_keeps_pythons_indentation(text, keys, after, bare_page):
    page = bare_page(CODE_BOX, "scripts/book/code_box.js")
    page.evaluate("text => { area.value = text; codeBox(area)(); }", text)
    page.locator("#area").click()
    for key in ["ControlOrMeta+End", *keys]:
        page.keyboard.press(key)
    assert page.locator("#area").input_value() == after
    assert page.locator("pre").inner_text().split() == ["1", "2"][: after.count("\n") + 1]


def test_a_snippet_has_its_sections_prose_alone(bare_page):
    html = r"""<nav>Menu</nav><article><p>Before</p><section id="a">
        <span class="math">\(R\)</span> is <span class="math">\(\frac ab\)</span>
        <a class="headerlink">#</a><div class="fb-shown">A lab</div>
        <table><tr><td>one</td><td>two</td></tr></table></section></article>"""
    page = bare_page("", "scripts/book/finding.js")
    prose = "R is (a formula) one two"
    assert " ".join(page.evaluate("html => proseOf(html, '#a')", html).split()) == prose
    assert " ".join(page.evaluate("html => proseOf(html)", html).split()) == f"Before {prose}"


@pytest.mark.parametrize(
    ("words", "marked", "place"),
    [
        (["pivot"], "Pivot", "bold"),
        (["last", "stop"], "last stop", "folded"),
        (["zz", "la"], "la", "p"),
    ],
)
def test_a_search_marks_the_whole_phrase_and_prefers_its_definition(
    words, marked, place, bare_page
):
    html = """<article><div class="fb-shown">pivot, last stop</div><p id="p">The last pivot</p>
        <strong id="bold">A Pivot</strong><details><p id="folded">A last stop.</p></details>"""
    page = bare_page(html, "scripts/book/finding.js")
    page.evaluate("words => void markFirst(words)", words)
    assert page.locator(f"#{place} mark").inner_text() == marked
    assert page.locator("mark").is_visible()


def test_the_notebook_that_is_handed_in(bare_page):
    kinds = {"0": "value", "1": "value", "2": "value", "3": "code"}
    lesson = {
        "notebook": {"cells": [{"source": "as given", "outputs": []} for _ in range(7)]},
        "exercises": {n: {"name": "e", "kind": x, "argument": "..."} for n, x in kinds.items()},
        "editors": {n: {"key": "e", "before": "Editor(", "after": ")"} for n in "456"},
    }
    answers = {
        "0": {"typed": "1-2", "verdict": {"value": "'1-2'", "words": "Right."}},
        "1": {"typed": " 3 "},
        "2": {"typed": ""},
        "3": {"typed": "x = 1\n\n"},
    }
    drawn = 'a,b\n"\\",1\n'
    drawings = {"4": f"\ufeff{drawn}", "5": "a,b\n1,2", "6": "a,b\n"}
    page = bare_page("", "scripts/book/handing_in.js")
    given = json.dumps([lesson, answers, drawings])
    cells = page.evaluate("given => notebookWith(...JSON.parse(given)).cells", given)
    *checks, first, second, empty = (cell["source"] for cell in cells)
    blank = 'check("e", ...)'
    assert checks == ["check(\"e\", '1-2')", 'check("e", 3)', blank, f"x = 1\n\n\n{blank}"]
    assert [[x["text"] for x in cell["outputs"]] for cell in cells[:2]] == [["Right."], []]
    assert ast.parse(first).body[2].value.value == drawn
    assert first.partition("keep=")[2] != second.partition("keep=")[2]
    assert empty == "as given"


@pytest.mark.parametrize(("shown", "opens"), [(100, True), (400, False)])
def test_only_a_picture_that_has_shrunk_opens_large(shown, opens, bare_page):
    source = "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='8' height='4'/>"
    image = f'<img src="{source}" alt="Shapes" width="400" style="max-width:{shown}px">'
    page = bare_page(f'<div class="cell_output">{image}</div>', "scripts/book/enlarge.js")
    page.locator("img").click()
    large = page.locator('dialog img[width="400"][alt="Shapes"]')
    assert large.count() == opens
