"""Which text in a notebook is taken for which question, on a sheet of three questions."""

import gc
import json
import time

import pytest

from fuzzybsp.marking.notebook import read_work
from fuzzybsp.worksheets.forms import ROUTES, SCORE

FORMS = {"x": SCORE, "paths": ROUTES, "z": SCORE}


def markdown(text):
    return {"cell_type": "markdown", "source": text}


def answer_cell(question, text):
    metadata = {"nbgrader": {"grade_id": f"answer-{question}"}}
    return {"cell_type": "code", "source": text, "metadata": metadata}


def work_in(*cells):
    """Plain text stands for a code cell."""
    cells = [{"cell_type": "code", "source": x} if isinstance(x, str) else x for x in cells]
    return read_work(json.dumps({"cells": cells}).encode(), FORMS)


def found(*cells):
    """Each attempt, as "x = 2" if it was assigned and as "x: 2" if it was loose text."""
    return [
        f"{name}{' =' if attempt.assigned else ':'} {attempt.text}"
        for name, attempts in work_in(*cells).attempts.items()
        for attempt in attempts
    ]


@pytest.mark.parametrize(
    ("cells", "attempts"),
    [
        # Where a question starts and ends
        (["7"], []),
        (["x = None"], []),
        ([answer_cell("x", "7")], ["x: 7"]),
        (["x = ...\n7"], ["x: 7"]),
        (["Q1\n7\nx = 8"], ["x: 7", "x = 8"]),
        ([markdown("<h2>Question 3 (1 point)</h2>\n<p>Of 1-2?</p>"), "7"], ["z: 7"]),
        ([markdown("<h2>Question 3 (1 point)</h2>7")], ["z: 7"]),
        (["Q1", "7\nQ3: 8"], ["x: 7", "z: 8"]),
        (["Q1\nQ9\n7"], []),
        (["Q1", markdown("<h2>Before you hand in</h2>"), "7"], []),
        (["Q1", markdown("<h1>Week 3</h1>")], []),
        (["Q1", markdown("<h2>Worked trace</h2>7")], []),
        (["Q1", markdown("<h2>The routes</h2>7")], []),
        (["Question 1 (2 points)"], []),
        (["Q1\nfrom a2 import b\nimport h5\ncheck_form(2)\nfuzzybsp.f(2)"], []),
        # Paragraphs
        (["Q2\n1-2\n1-3"], ["paths: 1-2\n1-3"]),
        (["Q2\n1-2\n\n1-3"], ["paths: 1-2", "paths: 1-3"]),
        (["Q2\n1-2", "1-3"], ["paths: 1-2", "paths: 1-3"]),
        (["Q1\n7\n8"], ["x: 7", "x: 8"]),
        (["Q2\n[]"], ["paths: []"]),
        (["Q2\nNone"], ["paths: None"]),
        (["a = 7\nQ1\na\n\nb"], ["x: a"]),
        (["Q1", markdown("- **7**")], ["x: 7"]),
        (["Q1\n2**3"], ["x: 2**3"]),
        (["Q1", markdown("if so: 7")], ["x: if so: 7"]),
        # Comments
        (["# x = 7"], ["x: x = 7"]),
        (["Q1\n# 7 #"], ["x: 7"]),
        (["Q1\n# X7"], ["x: X7"]),
        (["Q1\n# it is 7\n# OR 8"], ["x: # it is 7", "x: # OR 8"]),
        (["Q1\n# in the form 1.23 7"], ["x: 7"]),
        (["Q1\n# 11.23"], ["x: 11.23"]),
        (["Q1\n# hard"], []),
        (["# it is 7"], []),
        (["x = 7  # or # 8"], ["x = 7"]),
        # Statements that run on
        (["x = (1\n- 2)"], ["x = (1 - 2)"]),
        (["paths = [12\n13]"], ["paths = [12 13]"]),
        (["paths = {12\n13}\n14"], ["paths = {12 13}"]),
        (["x = X\n7"], ["x = X"]),
        (["x = (X\n+ 7\n- 1)"], ["x = (X + 7 - 1)"]),
        (["x = 1,\n2"], ["x = 1, 2"]),
        (["x =\n2"], ["x = 2"]),
        (["x = 1 +\n2"], ["x = 1 + 2"]),
        (["x = 1 \\\n- 2"], ["x = 1 \\ - 2"]),
        (["x = 1\n* 2\n/ 3\n+ 4"], ["x = 1 * 2 / 3 + 4"]),
        (["x = (1\nz = 2"], ["x = (1", "z = 2"]),
        (["x = (1\nQ3\n2"], ["x = (1", "z: 2"]),
        (["x = (1", answer_cell("x", "+ 2)")], ["x = (1 + 2)"]),
        (["x = (1  # z = 3\n+ 2)\n"], ["x = (1 + 2)", "z: z = 3"]),
        (["x = (1  # z = 3"], ["x = (1", "z: z = 3"]),
        (["x = (1\nif a: 2"], ["x = (1"]),
        # Code that is not run
        (["if a: x = 7"], ["x = x = 7"]),
        (["if a:\n    b = 1\n\n    x += 7\nz = 8"], ["x = x += 7", "z = 8"]),
        (["if a:\n x = 7"], ["x = x = 7"]),
        (["def f():\n    b = 1\n\n    x = 7"], []),
        (["class C:\n    x = 7"], []),
        (["while a: x = 1\nelif a: x = 2\nelse: x = 3"], ["x = x = 1", "x = x = 2", "x = x = 3"]),
        (["try: x += 1\nexcept E: x = 2\nwith a: x = 3"], ["x = x += 1", "x = x = 2", "x = x = 3"]),
        (["x[0] = 7"], ["x = x[0] = 7"]),
    ],
    ids=str,
)
def test_the_attempts_that_are_found(cells, attempts):
    assert found(*cells) == attempts


def test_a_statement_stops_running_on_at_2000_characters():
    assert found("x = (".ljust(2000, "0") + "\n7")[0].endswith("0 7")
    assert found("x = (".ljust(2001, "0") + "\n7")[0].endswith("00")


@pytest.mark.parametrize("code", ["x.sort()", "for a in b: x = a"])
def test_code_that_changes_an_answer_is_not_run(code):
    [attempt] = work_in(code).attempts["x"]
    assert attempt.reading is None
    assert "No code is run" in attempt.problem


def test_only_loose_text_on_one_line_loses_its_label():
    assert work_in("Q1\nR1 = 7").attempts["x"][0].reading[:2] == ([7], True)
    assert work_in("x = R = 7").attempts["x"][0].reading[:2] == ([7], False)
    assert work_in("Q2\np = 1-2\n1-3").attempts["paths"][0].reading[:2] == ([(1, 2), (1, 3)], False)


@pytest.mark.parametrize(
    ("heading", "aside"), [("", True), ("Q1", False), ("Q2", True), ("Q3", True)]
)
def test_an_answer_stands_aside_unless_it_is_under_its_own_question(heading, aside):
    assert work_in(heading, "x = 7").attempts["x"][0].aside == aside


def test_a_variable_is_forgotten_once_its_value_is_unknown():
    work = work_in("a = 1; b = 2; c = 3; d = 4\na = f()\nb += 1\nif d: c = 0")
    assert work.variables == {"d": 4}


def test_a_notebook_in_another_encoding_or_with_a_stray_byte_or_line_break():
    text = '{"cells": [{"source": ["x = ", 5, "7\n# é"]}]}'
    for encoding in ("utf-16", "utf-8-sig", "latin-1"):
        assert read_work(text.encode(encoding), FORMS).attempts["x"][0].text == "7"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b' {"cells": [', "is a damaged notebook"),
        (b"%PDF", "is not a notebook"),
        (b"[]", "is not a notebook"),
        (b'{"cells": 3}', "is not a notebook"),
    ],
)
def test_a_file_that_is_no_notebook(content, cause):
    with pytest.raises(ValueError, match=cause):
        read_work(content, FORMS)


def test_a_notebook_may_have_200000_characters_with_one_for_each_cells_end():
    assert found("def f():\n ".ljust(199_999)) == []
    with pytest.raises(ValueError, match="over 200,000 characters"):
        found("def f():\n ".ljust(199_999), "")


def test_a_pause_to_collect_garbage_is_not_charged_to_the_notebook(monkeypatch):
    pauses = []  # each puts the clock a second on
    monkeypatch.setattr(time, "thread_time", lambda: len(pauses))
    content = json.dumps({"cells": [answer_cell("x", "x = 1.5\n" * 200)]}).encode()
    usual = gc.get_threshold()
    gc.callbacks.append(lambda phase, info: pauses.append(phase))
    gc.set_threshold(10)
    try:
        work = read_work(content, FORMS)
    finally:
        gc.set_threshold(*usual)
        gc.callbacks.pop()
    assert pauses
    assert len(work.attempts["x"]) == 200
