"""Sheets and keys as notebooks, with the cells that nbgrader needs."""

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from .kind import FORMAT, Kind
from .sheet import Worksheet, arc_rows, heading

FIND_NETWORK = """\
import json, pathlib
import fuzzybsp, fuzzybsp.worksheets
_sheets = json.loads(pathlib.Path("networks.json").read_text(encoding="utf-8"))["networks"]
_student = pathlib.Path.cwd().parent.name.casefold()  \
# nbgrader's id, trusted over the sheet's own word
_own = [name for name in _sheets if name.casefold() == _student]
_network = fuzzybsp.Network.from_arcs(_sheets[_own[0] if _own else SHEET])"""
BEFORE_HANDING_IN = (
    "<h2>Before you hand in</h2>\n<p>Run all the cells. "
    "The last one says whether each answer has the right form, and not whether it is right. "
    "Then save this notebook with that output, and hand in the .ipynb file.</p>"
)


def notebook(sheet: Worksheet) -> str:
    head = new_markdown_cell(f"{sheet.head()}\n\n![{sheet.alt}](attachment:network.png)")
    head["attachments"] = {"network.png": {"image/png": sheet.png}}
    arcs = "".join(f"    {arc},\n" for arc in arc_rows(sheet.network))
    data = (
        f"SHEET = {sheet.student.id!r}  # do not change\n"
        f"arcs = [  # tail, head, cost, time\n{arcs}]"
    )
    cells = [
        head,
        new_code_cell(data),
        *_question_cells(sheet.kind, sheet.result if sheet.is_key else None),
    ]
    if sheet.is_key:
        cells.append(new_markdown_cell(sheet.kind.working(sheet.result) + sheet.why()))
    else:
        names = " ".join(sheet.kind.questions)
        check = f'from fuzzybsp.worksheets import check_form\n\ncheck_form(globals(), "{names}")'
        cells += [new_markdown_cell(BEFORE_HANDING_IN), new_code_cell(check)]
    return _as_text(cells)


def with_hidden_tests(kind: Kind) -> str:
    """nbgrader's source. `fuzzybsp mark` takes the questions and their points from it too."""
    return _as_text(_question_cells(kind, result=None, hidden_tests=True))


def _question_cells(kind: Kind, result: object, hidden_tests: bool = False) -> list[NotebookNode]:
    """With the solver's `result`, the answers are filled in."""

    def test(name: str, points: int, code: str) -> NotebookNode:
        hidden = f"\n### BEGIN HIDDEN TESTS\n{code}\n### END HIDDEN TESTS" if hidden_tests else ""
        return _graded(f"# Used for marking. Leave this cell here.{hidden}", name, points)

    cells = [test("find-network", 0, FIND_NETWORK)]
    for number, (name, question) in enumerate(kind.questions.items(), 1):
        if result:
            answer = repr(question.solution(result))
        else:
            answer = f"...  # in the form {question.form.example}"
        check = f"assert fuzzybsp.worksheets.is_right(_network, {name!r}, {name})"
        cells += [
            new_markdown_cell(heading(number, question)),
            _graded(f"{name} = {answer}", f"answer-{name}", points=None),
            test(f"test-{name}", question.points, check),
        ]
    return cells


def _graded(source: str, name: str, points: int | None) -> NotebookNode:
    """An answer cell, or with points a test cell."""
    test = points is not None
    role = {"grade": test, "locked": test, "solution": not test, "task": False}
    marks = {"schema_version": 3, "grade_id": name, **role}
    if test:
        marks["points"] = points
    metadata = {"nbgrader": marks, "deletable": False, "editable": not test}
    return new_code_cell(source, metadata=metadata)


def _as_text(cells: list[NotebookNode]) -> str:
    for number, cell in enumerate(cells):
        cell["id"] = f"cell-{number}"  # nbformat's own ids are random
    metadata = {
        "kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"},
        "language_info": {"name": "python"},
        "fuzzybsp": {"worksheet_format": FORMAT},
    }
    return nbformat.writes(new_notebook(cells=cells, metadata=metadata)) + "\n"
