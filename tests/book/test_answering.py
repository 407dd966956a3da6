"""What the page's Python makes of a typed answer. It is plain Python, so it is tested here."""

import io
from contextlib import redirect_stdout

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from scripts.book import exercises
from scripts.book.answering import verdict_on
from scripts.book.lesson_names import Lesson
from tests.support import oracles
from tests.support.sites import NOTEBOOKS
from tests.support.solutions import LESSONS, exercises_of, right_answer, solved, wrong_answer


def verdict(name, typed, kind="value", argument="...", lesson=()):
    asked = {"name": name, "kind": kind, "argument": argument, "typed": typed}
    return verdict_on(asked | {"lesson": list(lesson)}, {})


@oracles.full_run
@pytest.mark.parametrize("lesson", LESSONS)
def test_every_exercise_has_a_box_which_tells_right_from_wrong(lesson):
    cells = nbformat.read(NOTEBOOKS / f"{lesson}.ipynb", 4).cells
    sources = [cell.source if cell.cell_type == "code" else "" for cell in cells]
    boxes = exercises_of(lesson)
    assert {exercise.name for exercise in boxes.values()} == set(solved(lesson))
    for number, exercise in boxes.items():
        about = exercise.kind, exercise.argument, sources[:number]
        wrong = verdict(exercise.name, wrong_answer(lesson, exercise), *about)
        assert wrong["status"] == "wrong", wrong
        right = verdict(exercise.name, right_answer(lesson, exercise), *about)
        assert right["status"] == "right", right
        sources[number] = right_answer(lesson, exercise) if exercise.kind == "code" else ""


@pytest.mark.parametrize(
    ("name", "typed", "as_code"),
    [
        ("membership", " 4 / 5 ", "4 / 5"),
        ("membership", "0.8 # I think", "0.8"),
        ("addition", "14, 19, 23, 31", "14, 19, 23, 31"),
        ("efficient", "VXZ", '"VXZ"'),
        ("odd_one_out", "1-5-12-15-19-22-23", '"1-5-12-15-19-22-23"'),
    ],
)
def test_a_value_is_typed_as_a_value(name, typed, as_code):
    said = verdict(name, typed)
    assert (said["status"], said["value"]) == ("right", as_code)
    assert ("read as the text" in said["words"]) == as_code.startswith('"')


def test_an_empty_box_is_unanswered_and_speaks_of_no_cell():
    said = verdict("membership", "")
    assert said["status"] == "unanswered"
    assert "cell" not in said["words"]


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("x = 1\ny = x / 0", "Line 2: y = x / 0\nZeroDivisionError"),
        ("x = 1\ndef cut(:\n    pass", "Line 2: def cut(:\nSyntaxError"),
        ("return 3", "Line 1: return 3\nSyntaxError"),
        ("raise SystemExit", "Line 1: raise SystemExit\nSystemExit"),
        ("def cut(*given):\n    a = 1\n    return b", "line 3"),
    ],
)
def test_an_error_points_at_the_students_own_line(typed, words):
    said = verdict("cut", typed, "code", "cut")
    assert said["status"] in ("error", "wrong")
    assert words in said["words"]


def test_only_the_answers_own_printing_shows():
    lesson = ["size = print('from the lesson') or 3"]
    assert verdict("cut", "print(size)\ncut = 1", "code", "cut", lesson)["printed"] == "3\n"


LESSON = [
    "import math, json\nfrom itertools import chain, count",
    "size = 1\nroads = {}\nnames = []\nunused = 1 / size",
    "roads[1] = size\nnames.append('a')\nsize += 1",
    "def scaled(x):\n    return x * factor",
    "factor = 2\nearly = scaled(1)",
    "for i in range(3):\n    roads[i + 2] = math.sqrt(i)",
    "squares = [size * size for size in range(3)]",
    "factor = 10\nif factor > 99:\n    size = 0\nlate = scaled(size)",
]


@pytest.mark.parametrize("name", ["size", "roads", "names", "early", "late", "squares", "i"])
def test_a_name_is_what_running_the_whole_lesson_leaves(name):
    whole = {}
    exec("\n".join(LESSON), whole)
    assert Lesson(LESSON, {}).values([name]) == {name: whole[name]}


def test_only_what_a_name_needs_is_run():
    lesson = ["import math, missing_library", "%time 3", "print('slow')\nroot = math.sqrt(4)"]
    with redirect_stdout(io.StringIO()) as printed:
        assert Lesson(lesson, {}).values(["root", "unknown"]) == {"root": 2}
    assert printed.getvalue() == ""


def test_a_teachers_own_notebook_gets_boxes(tmp_path):
    sources = ["x = 1", 'check("membership", ...)', 'y = "<b>"\ncheck("membership", y)']
    notebook = new_notebook(cells=[new_code_cell(source) for source in sources])
    exercises.put_on_the_page(notebook, exercises.without_outputs(notebook), tmp_path / "a.x", "")
    plain, value, code = notebook.cells
    assert plain.outputs == []
    assert "<input" in value.outputs[0].data["text/html"]
    assert "y = &quot;&lt;b&gt;&quot;</textarea>" in code.outputs[0].data["text/html"]
    assert "membership 2" in code.outputs[0].data["text/html"]  # each is kept under its own name
