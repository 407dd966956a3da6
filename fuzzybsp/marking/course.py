"""Read back what `fuzzybsp worksheet` wrote, in any release."""

import html
import json
import re
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from ..network import Network
from ..worksheets.forms import Form
from ..worksheets.kind import FORMAT, Kind
from ..worksheets.kinds import kind_that_asks
from ..worksheets.platforms import Gradebook
from ..worksheets.roster import MOST_STUDENTS, Student, folder_name


class Asked(NamedTuple):
    """A question as these sheets put it. Another release may give it other words and points."""

    name: str
    text: str
    points: float


class Course(NamedTuple):
    kind: Kind
    questions: list[Asked]
    forms: dict[str, Form]  # by question, in order
    students: dict[str, Student]  # by id, in the roster's order
    networks: dict[str, Network]  # by id
    format: int
    gradebook: Gradebook | None  # if the roster came from Canvas or Moodle

    @property
    def points(self) -> float:
        return sum(asked.points for asked in self.questions)


def read_course(folder: Path) -> Course:
    source = folder / "marking/source/worksheet"
    if not (source / "networks.json").is_file():
        raise ValueError(
            f"{folder} has no marking/source/worksheet/networks.json: give first the folder "
            "that `fuzzybsp worksheet --out` wrote, and then what was handed in"
        )
    try:
        stored = json.loads((source / "networks.json").read_bytes())
        course = _course(stored, folder, source) if stored["format"] <= FORMAT else None
    except (ValueError, LookupError, TypeError, AttributeError):
        raise ValueError(
            f"the files in {source} are damaged: write the sheets again to a new folder, "
            "with the release, roster, kind and seed that wrote these"
        ) from None
    if course is None:
        raise ValueError(f"{folder} was written by a newer fuzzybsp: upgrade this one to mark it")
    return course


def _course(stored: dict[str, Any], folder: Path, source: Path) -> Course:
    questions = _questions(json.loads((source / "worksheet.ipynb").read_bytes())["cells"])
    kind = kind_that_asks(questions[0].name)
    as_asked = {asked.name: kind.questions[asked.name] for asked in questions}
    kind = kind._replace(questions=as_asked, solve=lru_cache(MOST_STUDENTS)(kind.solve))
    forms = {name: question.form for name, question in as_asked.items()}
    students = {key: _student(key, stored, folder) for key in stored["networks"]}
    networks = {key: Network.from_arcs(arcs) for key, arcs in stored["networks"].items()}
    book = Gradebook(**stored["gradebook"]) if stored.get("gradebook") else None
    return Course(kind, questions, forms, students, networks, stored["format"], book)


def _plain(markup: str) -> str:
    return html.unescape(re.sub(r"<[^>]*>", "", markup)).strip()


def _questions(cells: list[dict[str, Any]]) -> list[Asked]:
    """Each test cell has a question's name and points. The paragraph before it has its text."""
    questions = []
    text = ""
    for cell in cells:
        graded = cell["metadata"].get("nbgrader", {})
        if cell["cell_type"] == "markdown":
            text = _plain("".join(cell["source"]).rpartition("<p>")[2])
        elif graded.get("grade_id", "").startswith("test-"):
            name = graded["grade_id"].removeprefix("test-")
            questions.append(Asked(name, text, float(graded["points"])))
    return questions


def _student(key: str, stored: dict[str, Any], folder: Path) -> Student:
    if folder_name(key) != key:
        raise ValueError("an id becomes a file's name, so it must be a safe one")
    if stored["format"] == 1:
        return Student(key, _name_on_the_sheet(key, folder))
    listed = stored["students"][key]
    return Student(key, str(listed["name"]), str(listed["number"]))


def _name_on_the_sheet(key: str, folder: Path) -> str:
    """Format 1 has the names only in its titles."""
    for file in (f"keys/{key}.ipynb", f"students/{key}/worksheet/worksheet.ipynb"):
        with suppress(OSError, ValueError, LookupError):
            first_cell = json.loads((folder / file).read_bytes())["cells"][0]
            title = "".join(first_cell["source"]).partition("</h1>")[0]
            return _plain(title).split(": ", 1)[1]
    return key
