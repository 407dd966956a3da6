"""Answers in many styles, run by a real kernel: `mark` agrees with it, or has a note."""

import json
import random
import re

import nbformat
import pytest
from jupyter_client.manager import KernelManager
from nbclient import NotebookClient

from fuzzybsp.marking.course import read_course
from fuzzybsp.marking.download import File
from fuzzybsp.marking.rows import merged
from fuzzybsp.marking.uploads import read_download
from tests.support import STORED
from tests.support.handing_in import Notebook
from tests.support.oracles import some

# How to give `x` the value V. W is another value of the same form.
ANY = [
    "x = V",
    "x = V  # or W",
    "x = W\nx = V",
    "x = V\nprint(x)",
    "y = V\nx = y",
    "x = y = V",
    "x, y = V, W",
    "x = W\ny, x = W, V",
    "x: object = V",
    "x = (\n    V\n)",
    "x = V if len(arcs) else W",
    "if len(arcs) > 99:\n    x = W\nelse:\n    x = V",
    "x = W\nif arcs:\n    x = V",
    "x = V\nif not arcs:\n    x = W",
    "def work():\n    return V\nx = work()",
    "x = W\ndef work():\n    global x\n    x = V\nwork()",
    "x = W\nfor x in [W, V]:\n    pass",
    "x = W\n(x := V)",
    "x = W\nglobals()['x'] = V",
    "x = {'mine': V, 'other': W}['mine']",
    "x = [W, V][-1]",
    "x = V\n'''\nx = W\n'''",
    "x = W; x = V",
    "x = repr(V)",
]
LISTS = [
    "x = []\nfor item in V:\n    x.append(item)",
    "x = list(W)\nx[:] = V",
    "x = list(W)\ny = x\ny.clear()\ny.extend(V)",
    "x = []\nx += V",
    "x = [item for item in V]",
    "x = list(reversed(V[::-1]))",
    "x = sorted(V)",
    "import numpy as np\nx = np.array(V)",
]
NUMBERS = ["x = round(V, ndigits=2)", "x = 0\nx += V", "x = 2 * V / 2", "x = float('V')"]
NAMES = ["worksheets-2-choosing", *(x.name for x in sorted(STORED.glob("worksheets-3-*")))]


@pytest.fixture(scope="module")
def run():
    """Runs a notebook in one kernel, which first forgets the last. Returns its variables too."""
    manager = KernelManager()

    def run_notebook(work, course):
        show = (
            "import json\nfrom fuzzybsp.worksheets.kinds import kind_that_asks as _kind\n"
            f"print(json.dumps({{x: _kind(x).questions[x].form.show(_kind(x).questions[x].form"
            f".read(globals()[x])) for x in {list(course.forms)}}}))"
        )
        notebook = nbformat.reads(str(work), 4)
        notebook.cells.insert(0, nbformat.v4.new_code_cell("%reset -f"))
        notebook.cells.append(nbformat.v4.new_code_cell(show))
        client = NotebookClient(notebook, km=manager, record_timing=False)
        client.execute(cleanup_kc=False)
        client.kc.stop_channels()
        values = json.loads(notebook.cells.pop().outputs[0].text)
        del notebook.cells[0]
        return notebook, values

    yield run_notebook
    manager.shutdown_kernel(now=True)


def marked(course, notebook):
    text = notebook if isinstance(notebook, Notebook) else nbformat.writes(notebook)
    files = [File("student-01.ipynb", 0, str(text).encode)]
    return merged(course, [("in.zip", read_download(course, files).rows)])[0]


def another(value):
    """A wrong answer of the same form."""
    if isinstance(value, str):
        return "1-2-3-5" if value != "1-2-3-5" else "1-2-5"
    if isinstance(value, int | float):
        return round(value / 2, 2)
    if isinstance(value[0], int | float):
        return [x + 1 for x in value]
    return [another(value[0]), *value[1:]]


def in_style(style, name, value, other):
    meanings = {"x": name, "V": repr(value), "W": repr(other)}
    return re.sub(r"\b[xVW]\b", lambda match: meanings[match[0]], style)


def styles_for(value):
    if isinstance(value, str):
        return ANY
    return ANY + (NUMBERS if isinstance(value, int | float) else LISTS)


@pytest.mark.parametrize("name", some(NAMES, 3))
def test_the_markers_value_is_the_kernels_or_there_is_a_note(name, run):
    course = read_course(STORED / name)
    dice = random.Random(name)
    agreed = 0
    for _ in range(8):
        work = Notebook(STORED / name, "student-01")
        written = {}
        for question, right in work.key.items():
            value, other = dice.sample([right, another(right)], 2)
            written[question] = in_style(dice.choice(styles_for(right)), question, value, other)
            if dice.random() < 0.15:  # it strays under another question
                work.type(**{question: ""}).add(dice.choice(list(work.key)), written[question])
            else:
                work.type(**{question: written[question]})
        notebook, values = run(work, course)
        row = marked(course, notebook)
        for mark in row.marks:
            question = mark.question.name
            has_a_note = f"({question})" in row.note
            assert mark.understood == values[question] or has_a_note, written[question]
            if values[question] == mark.right:
                assert mark.points == mark.question.points, written[question]
            agreed += mark.understood == values[question]
    assert agreed > 6 * len(course.forms)


@pytest.mark.parametrize("name", ["worksheets-2-choosing", "worksheets-3-choosing"])
def test_right_answers_that_code_works_out_earn_ten_with_no_note(name, run):
    course = read_course(STORED / name)
    work = Notebook(STORED / name, "student-01").type(
        options="options = []\nfor via in (2, 3, 4):\n    options.append(f'1-{via}-5')",
        at_price="at_price = [(1, 3), (3, 5)]",
        necessity="def nec(t, c, d):\n    return (t - c) / (d - c)\nnecessity = nec(50, 28, 60)",
        allow="import numpy as np\nallow = np.array([28, 60]) @ [0.25, 0.75]",
        on_time_cost="if arcs:\n    on_time_cost = 24\nelse:\n    on_time_cost = 0",
    )
    notebook, _ = run(work, course)
    row = marked(course, notebook)
    assert (row.total, row.note) == (10, "")

    notebook.cells[1].execution_count = 9999
    assert "(necessity) was taken as 0.6875 from the last cell's output, but other cells" in (
        marked(course, notebook).note
    )
    for cell in notebook.cells:
        cell.source = cell.source.replace("price_total = 78", "price_total = 77")
    assert "(price_total) is 77, but the last cell saw 78" in marked(course, notebook).note


def test_working_that_uses_a_name_again_does_not_replace_its_answer(run):
    course = read_course(STORED / "worksheets-3-ranking")
    work = Notebook(STORED / "worksheets-3-ranking", "student-01").add(
        "score", "cost = (1, 2, 3, 4)"
    )
    for notebook in (work, run(work, course)[0]):
        row = marked(course, notebook)
        assert (row.total, row.reasons_to_look) == (10, [])
        assert "(cost) later becomes (1, 2, 3, 4)" in row.note


@pytest.mark.parametrize("name", NAMES)
def test_honest_mistakes_have_no_note_whether_or_not_the_sheet_was_run(name, run):
    course = read_course(STORED / name)
    work = Notebook(STORED / name, "student-01")
    for question, right in work.key.items():
        is_a_list_of_items = isinstance(right, list) and not isinstance(right[0], int | float)
        if question in ("ideal", "minimum", "route_values", "first_label"):
            wrong = another(right)
        elif is_a_list_of_items:
            wrong = right[:-1]
        else:
            wrong = right if question in ("route", "stops") else another(right)
        work.type(**{question: f"{question} = {wrong!r}\nprint({question})"})
    for notebook in (work, run(work, course)[0]):
        row = marked(course, notebook)
        assert row.total < 7
        assert row.note == ""


@pytest.mark.parametrize(
    ("kind", "question", "answer", "why"),
    [
        ("choosing", "necessity", 69, "69 is over 1"),
        ("choosing", "allow", -52, "-52 is negative"),
        ("choosing", "at_price", "1-5", "1-5 is no route from the first node to the last"),
        ("choosing", "route_time", (60, 28, 20, 16), "its breakpoints are out of order"),
        ("pruning", "permanent", [(1, 0), (2, 0)], "there can be no label (1, 0)"),
        ("pruning", "rejected", [(1, 4)], "there can be no label (1, 4)"),
        ("dynamic", "changed", [[0, 3]], "there is no cell [0, 3]"),
        ("dynamic", "stops", [0, 0, 0, 1], "there is no node 0"),
    ],
)
def test_an_impossible_answer_is_flagged(kind, question, answer, why):
    sheets = STORED / f"worksheets-3-{kind}"
    row = marked(read_course(sheets), Notebook(sheets, "student-01").answer(**{question: answer}))
    assert f"({question}) is impossible: {why}" in row.note


@pytest.mark.parametrize("sheets", sorted(STORED.glob("worksheets-*")), ids=lambda path: path.name)
def test_an_untouched_sheet_has_no_answer(sheets):
    row = marked(read_course(sheets), Notebook(sheets, "student-01", filled=False))
    assert (row.has_work, row.note) == (False, "no answer was found in student-01.ipynb")
