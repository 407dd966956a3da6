"""The students of a class, each with an id that is safe as a folder's name on any system."""

import re
import unicodedata
import warnings
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from ..files.cells import cells_of, content_of
from ..files.reading import Notes
from ..files.sheet import TITLE_ROWS, NumberedRow, cell_at
from ..inputs.limits import LimitError
from . import platforms
from .platforms import Gradebook

MOST_BYTES = 1_000_000
MOST_STUDENTS = 1000
# What a heading means, once its spaces and punctuation are gone.
ROLES = {
    "id": r"id|student(id|number|no)|idnumber|username|login",
    "serial": r"number|no",  # an id, unless it only counts the rows
    "identifier": r"identifier",  # an id, unless it is Moodle's "Participant 123"
    "name": r"(student|students|full)?names?|students?|nameof(the)?students?",
    "first": r"(first|given)name|forename",
    "last": r"(last|family)name|surname",
}
NAME_ROLES = ("name", "first", "last")
PARTICIPANT = re.compile(r"Participant[ -]?(\d+)", re.IGNORECASE)
RESERVED_BY_WINDOWS = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
CANVAS_TEST_STUDENT = ("Student, Test", "Test Student")


class Student(NamedTuple):
    id: str
    name: str
    number: str = ""  # what Canvas or Moodle calls the student in a download's file names


class RosterTable(NamedTuple):
    """A roster's headings, and the rows under them."""

    headings: list[str]
    rows: list[NumberedRow]

    def columns(self, role: str) -> list[int]:
        return [i for i, heading in enumerate(self.headings) if _role(heading) == role]

    def named(self, heading: str | None) -> int | None:
        words = [_word(x) for x in self.headings]
        return words.index(_word(heading)) if heading and _word(heading) in words else None

    def cells(self, column: int | None) -> list[str]:
        """One for each row. A column that is not there is empty."""
        return ["" if column is None else cell_at(row, column) for _, row in self.rows]

    def participants(self) -> list[str]:
        """Moodle's number for each row; or empty texts, if the table is not Moodle's."""
        has_names = any(self.columns(role) for role in NAME_ROLES)
        numbers = platforms.participants(self.headings, [row for _, row in self.rows], has_names)
        in_english = map(PARTICIPANT.fullmatch, self.first("identifier"))  # in any column
        return numbers or [match[1] if match else "" for match in in_english]

    def first(self, role: str) -> list[str]:
        return self.cells(min(self.columns(role), default=None))


def numbered(students: int) -> list[Student]:
    if students not in range(1, MOST_STUDENTS + 1):
        raise ValueError(
            f"the number of students must be from 1 to {MOST_STUDENTS}, not {students}"
        )
    return [Student(f"student-{i:02}", f"Student {i}") for i in range(1, students + 1)]


def read_roster(
    path: Path,
    encoding: str | None = None,
    id_column: str | None = None,
    name_column: str | None = None,
) -> list[Student]:
    """From one name a line, or from a table with a row for each student."""
    return read_class(path, encoding, id_column, name_column)[0]


def read_class(
    path: Path, encoding: str | None, id_column: str | None, name_column: str | None
) -> tuple[list[Student], Gradebook | None]:
    """The students, and what their platform needs to take the marks back."""
    notes = Notes(path.name)
    table = _table(path, encoding, notes, [x for x in (id_column, name_column) if x])
    notes.warn()
    table = _only_canvas_students(table, path.name)
    names = _names(table, table.named(name_column), table.named(id_column))
    if id_column:
        ids = table.cells(table.named(id_column))
    else:
        ids = _guessed_ids(table, names, path.name)

    students: list[Student] = []
    row_of: dict[str, int] = {}
    for (row, _), given, name, number in zip(table.rows, ids, names, _download_numbers(table)):
        if not given and _word(name) in ("", "pointspossible"):  # a gradebook's own rows
            continue
        key = folder_name(given or name)
        if not key:
            raise ValueError(f"{path.name}, row {row}: give a name or an id with letters or digits")
        other = row_of.setdefault(key.casefold(), row)
        if other != row:
            raise ValueError(
                f"{path.name}, rows {other} and {row} are both {key!r}: give each its own id"
            )
        students.append(Student(key, name or given, number))
    if not 1 <= len(students) <= MOST_STUDENTS:
        raise ValueError(
            f"{path.name} lists {len(students)} students: list from 1 to {MOST_STUDENTS}"
        )
    return students, _gradebook(table, names, path.name)


def folder_name(text: str) -> str:
    text = unicodedata.normalize("NFC", text)
    letters = (x if unicodedata.category(x)[0] in "LMN" or x in "._@" else "-" for x in text)
    name = re.sub("-+", "-", "".join(letters))[:60].strip("-.")
    return f"_{name}" if RESERVED_BY_WINDOWS.fullmatch(name) else name


# Finding the table


def _word(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.lower()) or heading


def _role(heading: str) -> str:
    for role, pattern in ROLES.items():
        if re.fullmatch(pattern, _word(heading)):
            return role
    return ""


def _ways_to_cut(path: Path, encoding: str | None, notes: Notes) -> list[list[NumberedRow]]:
    """The file's rows, for each sheet of a workbook or each separator that a text might use."""
    try:
        content = content_of(path, MOST_BYTES)[1]
        return [
            _filled(rows)
            for separator, rows, text in cells_of(content, encoding, None, MOST_BYTES, notes)
            if not (text and separator == " ")
        ]
    except LimitError:
        raise LimitError(f"{path.name} is larger than 1 MB, too large for a roster") from None


def _filled(rows: Iterable[NumberedRow]) -> list[NumberedRow]:
    """Leave out empty rows, and the line in which Excel states its separator."""
    return [(number, row) for number, row in rows if row and not row[0].startswith("sep=")]


def _table(path: Path, encoding: str | None, notes: Notes, stated: list[str]) -> RosterTable:
    """The header is the row with the stated headings, and with the most roles."""

    def like_a_header(table: RosterTable) -> tuple[int, int]:
        found = sum(table.named(heading) is not None for heading in stated)
        return found, len(set(map(_role, table.headings)) - {""})

    cuts = _ways_to_cut(path, encoding, notes)
    candidates = []
    for rows in cuts:
        for place, (_, headings) in enumerate(rows[:TITLE_ROWS]):
            candidates.append(RosterTable(headings, rows[place + 1 :]))
    table = max(candidates, key=like_a_header, default=RosterTable([], []))
    for heading in stated:
        if table.named(heading) is None:
            raise ValueError(f"{path.name} has no column headed {heading!r}: check the spelling")
    if like_a_header(table) == (0, 0):
        for other in candidates:  # Moodle's headings may be in any language
            if len(other.headings) > 1 and any(other.participants()):
                return other
        _refuse_columns(path.name, cuts)
        return _one_name_a_line(cuts[0] if cuts else [])
    if len(table.headings) == 1:
        return _one_name_a_line(table.rows)
    rows = [(number, row) for number, row in table.rows if not row[0].startswith("# ")]
    for number, row in rows:
        if len(row) > len(table.headings):
            raise ValueError(
                f"{path.name}, row {number} has too many cells: quote a name with a comma"
            )
    return RosterTable(table.headings, rows)


def _one_name_a_line(rows: list[NumberedRow]) -> RosterTable:
    """A comma is part of the name, as in "Doe, J"."""
    lines = [(number, ", ".join(row)) for number, row in rows if not row[0].startswith("#")]
    return RosterTable(["name"], [(number, [line]) for number, line in lines])


def _has_columns(line: str) -> bool:
    """One name, such as "Doe, J", has one comma at most, and then no number or address."""
    if ";" in line or "\t" in line or line.count(",") > 1:
        return True
    return "," in line and any(sign.isdecimal() or sign == "@" for sign in line)


def _refuse_columns(file: str, cuts: list[list[NumberedRow]]) -> None:
    lines = _one_name_a_line(cuts[0] if cuts else []).cells(0)
    in_columns = [_has_columns(line) for line in lines]
    if in_columns and (in_columns[0] or 2 * sum(in_columns) >= len(lines)):
        raise ValueError(
            f"{file} seems to have columns: head them id and name, or give their own headings "
            "with --id-column and --name-column, or list names alone"
        )


# Reading its columns


def _only_canvas_students(table: RosterTable, file: str) -> RosterTable:
    """Canvas adds rows of its own, which have no number.

    It also lists the teacher's Student View. Unlike a real student, that has no SIS id.
    """
    column = platforms.canvas_id_column(table.headings)
    if column is None or not any(table.cells(column)):
        return table
    real = []
    for (number, row), sis_id in zip(table.rows, table.cells(table.named("SIS User ID"))):
        if ", ".join(row[:column]) in CANVAS_TEST_STUDENT and not sis_id:
            warnings.warn(
                f"{file}, row {number} is Canvas's test student, who gets no sheet", stacklevel=1
            )
        elif cell_at(row, column) or _word(row[0]) not in ("", "pointspossible"):
            real.append((number, row))
    return RosterTable(table.headings, real)


def _names(table: RosterTable, stated: int | None, id_column: int | None) -> list[str]:
    if stated is not None:
        return table.cells(stated)
    if any(table.participants()) and not any(table.columns(role) for role in NAME_ROLES):
        second = table.cells(1)  # the names, unless marking is anonymous
        return second if 2 * len(set(second)) > len(second) else table.cells(None)
    if table.columns("first"):
        parts = zip(table.first("first"), table.first("last"))
    elif table.columns("name") or table.columns("last"):
        parts = zip(table.first("name"), table.first("last"))
    elif id_column is not None and len(table.headings) == 2:
        return table.cells(1 - id_column)
    else:
        return table.cells(None)
    return [" ".join(filter(None, pair)) for pair in parts]


def _download_numbers(table: RosterTable) -> list[str]:
    column = platforms.canvas_id_column(table.headings)
    return table.participants() if column is None else table.cells(column)


def _gradebook(table: RosterTable, names: list[str], file: str) -> Gradebook | None:
    numbers = _download_numbers(table)
    if not any(numbers):
        return None
    if platforms.canvas_id_column(table.headings):
        people = zip(names, table.cells(table.named("Section")))
        return platforms.for_canvas({x: person for x, person in zip(numbers, people) if x})
    book = platforms.for_moodle(table.headings, [row for _, row in table.rows], numbers, names)
    if book is None:
        warnings.warn(
            f"{file} looks like Moodle's, but lacks its columns for grades. To get a gradebook.csv "
            "from `mark`, give the assignment's grading worksheet as it was downloaded",
            stacklevel=1,
        )
    return book


def _counts_the_rows(cells: list[str]) -> bool:
    """Small numbers, which may have gaps or be out of order if the list was edited."""
    numbers = [cell.rstrip(".") for cell in cells if cell]
    return all(number.isdecimal() and len(number) <= 3 for number in numbers)


def _guessed_ids(table: RosterTable, names: list[str], file: str) -> list[str]:
    """From the first column of ids. One that only counts the rows gives way to any other."""
    serials = [x for x in table.columns("serial") if _counts_the_rows(table.cells(x))]
    columns = sorted({*table.columns("id"), *table.columns("serial")} - set(serials))
    participants = table.participants()
    if any(participants):
        columns = [x for x in columns if x or table.columns("identifier")]  # in German, "ID"
    else:
        columns += table.columns("identifier")
    columns += serials
    chosen = columns[0] if columns else None

    in_doubt = len(columns) != 1 or _counts_the_rows(table.cells(chosen))
    others = [x for i, x in enumerate(table.headings) if i != chosen and _role(x) not in NAME_ROLES]
    if in_doubt and others:
        source = "the names" if chosen is None else f"the column {table.headings[chosen]!r}"
        warnings.warn(
            f"the ids in {file} were taken from {source}: --id-column picks another", stacklevel=1
        )

    # Moodle's number changes with the assignment, so it is an id only where nothing else will do.
    bearers = Counter(name.casefold() for name in names)
    ids = table.cells(chosen)
    for i, name in enumerate(names):
        name_will_do = name and bearers[name.casefold()] == 1
        if participants[i] and not ids[i] and not name_will_do:
            ids[i] = f"Participant {participants[i]}"
    return ids
