"""A class that fills in its worksheets, and the downloads that its teacher gets."""

import ast
import copy
import csv
import io
import json
import zipfile
from functools import cache
from itertools import permutations
from statistics import mean

import openpyxl

from fuzzybsp.cli import main
from fuzzybsp.marking.scheme import credits
from fuzzybsp.worksheets.kinds import KINDS


def load(path):
    notebook = json.loads(path.read_text(encoding="utf-8"))
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"])
    return notebook


def assignments(path):
    """What a notebook's code cells assign, by name."""
    code = "\n".join(cell["source"] for cell in load(path)["cells"] if cell["cell_type"] == "code")
    lines = [line for line in ast.parse(code).body if isinstance(line, ast.Assign)]
    return {line.targets[0].id: ast.literal_eval(line.value) for line in lines}


class Notebook:
    """A student's sheet, with the key's answers typed in."""

    def __init__(self, sheets, student, filled=True):
        self.notebook = load(sheets / f"students/{student}/worksheet/worksheet.ipynb")
        self.cells = self.notebook["cells"]
        self.key = assignments(sheets / f"keys/{student}.ipynb")
        self.arcs = self.key.pop("arcs")
        del self.key["SHEET"]
        self.blank = {name: self.cell(name)["source"] for name in self.key}
        if filled:
            self.answer(**self.key)

    def place(self, grade_id):
        ids = [cell["metadata"].get("nbgrader", {}).get("grade_id") for cell in self.cells]
        return ids.index(grade_id)

    def cell(self, question):
        return self.cells[self.place(f"answer-{question}")]

    def answer(self, **values):
        return self.type(**{name: f"{name} = {value!r}" for name, value in values.items()})

    def type(self, **texts):
        for name, text in texts.items():
            self.cell(name)["source"] = text
        return self

    def add(self, question, text, kind="code"):
        """A new cell, under the question's own."""
        cell = {"cell_type": kind, "metadata": {}, "source": text, "id": f"new-{len(self.cells)}"}
        if kind == "code":
            cell |= {"outputs": [], "execution_count": None}
        self.cells.insert(self.place(f"answer-{question}") + 1, cell)
        return self

    def duplicate(self, question, first, second):
        """As Jupyter copies or splits a cell: both parts keep its metadata."""
        twin = copy.deepcopy(self.cell(question))
        twin |= {"source": second, "id": f"new-{len(self.cells)}"}
        self.cells.insert(self.place(f"answer-{question}") + 1, twin)
        return self.type(**{question: first})

    def delete(self, *grade_ids):
        for grade_id in grade_ids:
            del self.cells[self.place(grade_id)]
        return self

    def without_metadata(self):
        for cell in self.cells:
            cell["metadata"] = {}
        self.notebook["metadata"] = {}
        return self

    def __str__(self):
        return json.dumps(self.notebook)


def zipped(path, files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name, (2024, 1, 1, 12, 0, 0))
            archive.writestr(entry, content if isinstance(content, bytes) else str(content), method)
    return path


def zip_of(files, method=zipfile.ZIP_DEFLATED):
    """The bytes of a zip."""
    return zipped(io.BytesIO(), files, method).getvalue()


def in_folder(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(str(content), encoding="utf-8")
    return folder


def write_sheets(folder, kind, roster=None, students=3):
    who = ["--students", str(students)]
    if roster:
        (folder / "roster.csv").write_text(roster, encoding="utf-8")
        who = ["--roster", str(folder / "roster.csv")]
    assert main(["worksheet", "--kind", kind, *who, "--out", str(folder / "sheets")]) == 0
    return folder / "sheets"


def mark(sheets, handed_in, out):
    """The rows of grades.csv, by id; or by name, for those who have none."""
    sources = handed_in if isinstance(handed_in, list) else [handed_in]
    assert main(["mark", str(sheets), *map(str, sources), "--out", str(out)]) == 0
    with (out / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["id"] or row["name"]: row for row in csv.DictReader(file)}


def edited(table, changes, path):
    """A copy of answers.xlsx. `changes` has new cells by heading, for an id's or a name's row."""
    book = openpyxl.load_workbook(table)
    head, *rows = book.active.iter_rows()
    for row in rows:
        new = changes.get(row[0].value or row[1].value, {})
        for heading, cell in zip(head, row):
            if heading.value in new:
                cell.value = new[heading.value]
    book.save(path)
    return path


def share_that_can_copy(kind_name, students):
    """Of the pairs of sheets, those in which one's right answers earn over half on the other."""
    kind = KINDS[kind_name]._replace(solve=cache(KINDS[kind_name].solve))
    networks = [kind.draw(f"1/student-{i + 1:02}") for i in range(students)]

    @cache
    def key(network):
        return {name: credit.right for name, credit in credits(kind, network, {}).items()}

    def points(own, classmates):
        earned = credits(kind, own, key(classmates))
        return sum(earned[name].share * asked.points for name, asked in kind.questions.items())

    return mean(points(*pair) > 5 for pair in permutations(networks, 2))
