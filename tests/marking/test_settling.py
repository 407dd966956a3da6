"""Which value is taken, and which note it carries, on a sheet whose one right answer is x = 2."""

import json

import pytest

from fuzzybsp.marking.answers import settled
from fuzzybsp.marking.last_cell import LastCell
from fuzzybsp.marking.notebook import read_work
from fuzzybsp.worksheets.forms import SCORE
from fuzzybsp.worksheets.kinds import APPROVED

FORMS = {"x": SCORE, "y": SCORE}


def answer(under_x, under_y="", saw=None, **last_cell):
    cells = [
        {"cell_type": "code", "source": text, "metadata": {"nbgrader": {"grade_id": f"answer-{q}"}}}
        for q, text in [("x", under_x), ("y", under_y)]
    ]
    work = read_work(json.dumps({"cells": cells}).encode(), FORMS)
    if saw is not None:
        work.last_cell = LastCell({"x": [saw]} if saw else {}, has_run=True, **last_cell)
    found = settled(work, "x", SCORE, lambda items: items == [2])
    notes = {name: getattr(found, name) for name in ("doubt", "if_wrong", "remark")}
    return found.items, {name: note for name, note in notes.items() if note}


def show(number):
    return SCORE.show([number])


USED = "is also used by other code, which may change it"
TWO = f"has more than one answer, and {show(3)} was taken, not 1"
TAKEN = f"was taken as {show(3)} from the last cell's output"
SAW = f"is {show(3)}, but the last cell saw {show(2)}"
LATER = f"later becomes {show(3)}, but the answer in its place was taken"


@pytest.mark.parametrize(
    ("notebook", "value", "notes"),
    [
        ({"under_x": "x = 3"}, 3, {}),
        ({"under_x": "x = 3", "saw": 3}, 3, {}),
        ({"under_x": "x = about 3"}, 3, {"if_wrong": f"was read as {show(3)}, from: about 3"}),
        ({"under_x": "x = 1\nx = 3"}, 3, {"doubt": TWO}),
        ({"under_x": "x = 1\nx = 3", "saw": 3}, 3, {"if_wrong": TWO}),
        ({"under_x": "x = 3\nf(x)"}, 3, {"if_wrong": USED}),
        ({"under_x": "x = 3\nf(x)", "saw": 3}, 3, {}),
        ({"under_x": "x = 3\nf(x)", "saw": 0}, 3, {"if_wrong": USED, "remark": USED}),
        ({"under_x": "x = 3", "saw": 2}, 3, {"if_wrong": SAW}),
        ({"under_x": "x = 2", "under_y": "x = 3"}, 2, {"remark": LATER}),
        ({"under_x": "x = f()", "saw": 3}, 3, {"if_wrong": TAKEN}),
        (
            {"under_x": "x = f()\ng(x)", "saw": 3},
            3,
            {"if_wrong": f"{TAKEN}, and more than one line uses its name"},
        ),
        (
            {"under_x": "x = f()", "under_y": "x = 3", "saw": 3},
            3,
            {"if_wrong": f"{TAKEN}, and more than one line uses its name"},
        ),
        (
            {"under_x": "x = f()", "saw": 3, "is_stale": True},
            3,
            {"doubt": f"{TAKEN}, but other cells were run after it"},
        ),
        ({"under_x": "", "saw": 3}, 3, {"doubt": f"{TAKEN}, though no line gives it"}),
    ],
)
def test_the_value_and_its_notes(notebook, value, notes):
    assert answer(**notebook) == ([value], notes)


@pytest.mark.parametrize(("later", "taken", "other"), [(2, 2, 1), (3, 1, 3)])
def test_a_wrong_answer_that_is_set_again_under_another_question(later, taken, other):
    doubt = f"has more than one answer, and {show(taken)} was taken, not {show(other)}"
    assert answer("x = 1", f"x = {later}") == ([taken], {"doubt": doubt})


@pytest.mark.parametrize(
    ("runs", "is_stale"), [((1, 2), False), ((3, 2), True), ((None, 2), False)]
)
def test_the_last_cell_is_stale_if_another_was_run_after_it(runs, is_stale):
    printed = [{"text": f"Question 2: {APPROVED} 1.5.\n"}]
    sources = ["y = f()", 'check_form(globals(), "x y")']
    cells = [
        {"cell_type": "code", "source": source, "execution_count": run, "outputs": printed}
        for source, run in zip(sources, runs)
    ]
    work = read_work(json.dumps({"cells": cells}).encode(), FORMS)
    assert work.last_cell == LastCell({"y": [1.5]}, has_run=True, is_stale=is_stale)
