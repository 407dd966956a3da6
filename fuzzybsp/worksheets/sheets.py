"""Write the sheets, the keys and the folder that marks them."""

import json
from collections import Counter
from pathlib import Path

from .. import plots
from ..drawing.figure import Picture
from ..inputs.limits import progress
from ..output.archive import zipped
from ..output.export import write_new
from . import answer_table, notebooks, platforms, printed
from .kind import FORMAT
from .kinds import KINDS
from .platforms import Gradebook
from .roster import Student, folder_name
from .sheet import Worksheet, arc_rows

NBGRADER_CONFIG = """\
c = get_config()
c.CourseDirectory.course_id = "fuzzybsp"
c.Autograde.force = True  # work that is handed in again is marked again
c.OverwriteCells.add_missing_cells = True  # a deleted marking cell is put back
# nbgrader's own steps, but for two that stop the whole class when one student has copied a cell.
c.Autograde.sanitize_preprocessors = [
    "nbgrader.preprocessors.ClearOutput",
    "nbgrader.preprocessors.OverwriteKernelspec",
    "nbgrader.preprocessors.OverwriteCells",
]
c.Autograde.autograde_preprocessors = [
    "nbgrader.preprocessors.Execute",
    "nbgrader.preprocessors.LimitOutput",
    "nbgrader.preprocessors.SaveAutoGrades",
    "nbgrader.preprocessors.AssignLatePenalties",
]
"""


def write_worksheets(
    students: list[Student],
    seed: int,
    folder: Path,
    kind_name: str = "ranking",
    gradebook: Gradebook | None = None,
) -> None:
    """A sheet depends only on the kind, the seed and the student's id."""
    sheets = []
    with progress("Drawing", "sheets", len(students)) as bar:
        for student in students:
            sheets.append(_sheet(kind_name, seed, student))
            bar.update()
    keys = [sheet._replace(is_key=True) for sheet in sheets]

    stored = {
        "format": FORMAT,
        "networks": {sheet.student.id: arc_rows(sheet.network) for sheet in sheets},
        "students": {
            student.id: {"name": student.name, "number": student.number} for student in students
        },
        "gradebook": gradebook and gradebook._asdict(),
    }
    files: dict[str, str | bytes] = {
        "marking/nbgrader_config.py": NBGRADER_CONFIG,
        "marking/source/worksheet/networks.json": json.dumps(stored) + "\n",
        "marking/source/worksheet/worksheet.ipynb": notebooks.with_hidden_tests(KINDS[kind_name]),
        "all_sheets.html": printed.document("Worksheets", sheets),
        "all_keys.html": printed.document("Keys", keys),
        "short_key.html": printed.short_key(keys),
        "answers.xlsx": _empty_table(sheets),
    }
    for sheet in sheets + keys:
        key = sheet.student.id
        stem = f"keys/{key}" if sheet.is_key else f"students/{key}/worksheet/worksheet"
        files[f"{stem}.ipynb"] = notebooks.notebook(sheet)
        files[f"{stem}.html"] = printed.document(sheet.title, [sheet])
    files["handout.zip"] = zipped(
        {
            f"{own}/worksheet.{ending}": files[f"students/{key}/worksheet/worksheet.{ending}"]
            for key, own in _folders(students, gradebook).items()
            for ending in ("ipynb", "html")
        }
    )
    write_new({folder / name: text for name, text in files.items()})


def _empty_table(sheets: list[Worksheet]) -> bytes:
    questions = sheets[0].kind.questions
    blanks = [""] * (len(questions) + len(answer_table.AFTER))
    entries = []
    for sheet in sheets:
        student = sheet.student
        record = {"id": student.id, "network": answer_table.fingerprint([sheet.network])}
        entries.append(answer_table.Entry([student.id, student.name, *blanks], record))
    return answer_table.workbook(questions, entries)


def _folders(students: list[Student], gradebook: Gradebook | None) -> dict[str, str]:
    """In the hand-out, by id. Moodle's are named so that it can give each just their own."""
    names = {student.id: folder_name(student.name) or student.id for student in students}
    if gradebook and gradebook.platform == "Moodle":
        return {x.id: platforms.moodle_folder(names[x.id], x.number) for x in students}
    bearers = Counter(name.casefold() for name in names.values())
    return {
        key: name if bearers[name.casefold()] == 1 else f"{name} ({key})"
        for key, name in names.items()
    }


def _sheet(kind_name: str, seed: int, student: Student) -> Worksheet:
    kind = KINDS[kind_name]
    network = kind.draw(f"{seed}/{student.id}")
    picture = plots.network(network)
    assert isinstance(picture, Picture)
    return Worksheet(kind, student, network, kind.solve(network), picture.png())
