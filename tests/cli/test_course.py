"""What the commands hand out: the saved notebooks, their data, and the list of public names."""

import re
import subprocess
import sys

import nbformat
import pytest

import fuzzybsp as fb
from fuzzybsp import exercises, labs, plots, worksheets
from tests.support import ROOT

NOTEBOOKS = sorted(ROOT.glob("notebooks/*.ipynb"))
LESSONS = sorted(ROOT.glob("notebooks/0[1-8]*.ipynb"))


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.name)
def test_a_lesson_has_two_questions_to_vote_on(path):
    (text,) = (cell.source for cell in nbformat.read(path, 4).cells if "to vote on" in cell.source)
    questions = text.split("**Question")[1:]
    assert len(questions) == 2
    for question in questions:
        assert question.count("<b>Right.</b>") == 1
        assert question.count("<details>") > 1


def test_the_flight_logs():
    """Against the rows of nycflights13 for 1 January, and its counts of days."""
    assert list(fb.flight_log().iloc[0]) == [-1, 27, 144]
    assert fb.flight_log("orlando").shape == (361, 3)
    assert fb.flight_log("los_angeles").shape == (356, 2)
    with pytest.raises(ValueError, match="choose from parts"):
        fb.flight_log("paris")


def test_notebook_9_shows_the_template():
    cells = nbformat.read(ROOT / "notebooks/09_your_own_network.ipynb", 4).cells
    assert any((ROOT / "notebooks/my_network.csv").read_text() in cell.source for cell in cells)


def test_the_first_lesson_needs_neither_pandas_nor_networkx():
    cells = nbformat.read(ROOT / "notebooks/00_start_here.ipynb", 4).cells
    code = [cell.source for cell in cells if cell.cell_type == "code"]
    code.append("import sys; print({'pandas', 'networkx', 'openpyxl'} & set(sys.modules))")
    printed = subprocess.check_output([sys.executable, "-c", "\n".join(code)], text=True)
    assert printed.endswith("set()\n")


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.name)
def test_saved_notebooks_read_without_a_kernel(path):
    text = path.read_text(encoding="utf-8")
    assert not re.search(r'vnd\.jupyter\.widget|"stderr"|"output_type": "error"', text)
    for cell in nbformat.reads(text, 4).cells:
        assert cell.get("execution_count", True)  # it was run after it was written
        assert "NetworkEditor()" not in cell.source  # a student's drawing is kept
        if cell.cell_type == "markdown":
            for link in re.findall(r"\]\((?!http)([^)]+)\)", cell.source):
                assert (path.parent / link).exists()
        if cell.cell_type == "code" and re.search(r"labs\.\w+\(", cell.source):
            still = cell.outputs[-1].data["text/html"]
            assert re.search(r'<img src="data:image/svg[^"]+" alt="\w', still)
        if cell.cell_type == "code" and re.search(r"plots\.\w+\(", cell.source):
            assert "image/png" in cell.outputs[-1].data
            assert cell.outputs[-1].metadata["image/png"]["alt"]


def test_every_public_name_is_documented():
    page = (ROOT / "docs/api.md").read_text(encoding="utf-8")
    for module in (fb, fb.tables, plots, labs, exercises, worksheets):
        assert [name for name in module.__all__ if not re.search(rf"[`.]{name}\b", page)] == []
