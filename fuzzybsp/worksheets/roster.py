"""The students of a class, each with an id that is safe as a folder's name on any system."""

import re
import unicodedata
from pathlib import Path

from ..files.cells import cells_of, content_of
from ..files.reading import Notes
from ..files.sheet import TITLE_ROWS, NumberedRow
from ..helpers.limits import LimitError

MOST_BYTES = 1_000_000
MOST_STUDENTS = 1000
_COLUMNS = {
    "id": r"(student)?(id|number|no)|idnumber|identifier|username|login",
    "name": r"(student|full)?name|student",
    "first": r"(first|given)name|forename",
    "last": r"(last|family)name|surname",
}


def numbered(students: int) -> dict[str, str]:
    if students not in range(1, MOST_STUDENTS + 1):
        raise ValueError(f"the number of students must be from 1 to {MOST_STUDENTS}, not {students}")
    return {f"student-{i:02}": f"Student {i}" for i in range(1, students + 1)}


def read_roster(path: Path, encoding: str | None = None) -> dict[str, str]:
    """Ids and names from one name a line, or from a table headed id, name, or first_name and last_name."""
    students, seen, notes = {}, dict[str, int](), Notes(path.name)
    for number, row in _records(path, encoding, notes):
        parts = " ".join(filter(None, map(row.get, ("first", "last"))))
        name = parts if "first" in row else " ".join(filter(None, (row.get("name"), parts)))
        if not row.get("id") and name.lower() in ("", "points possible"):  # a gradebook's own rows
            continue
        if not (key := _folder_name(row.get("id") or name)):
            raise ValueError(f"{path.name}, row {number}: give a name or an id with letters or digits")
        if (other := seen.setdefault(key.casefold(), number)) != number:
            raise ValueError(f"{path.name}, rows {other} and {number} are both {key!r}: give each its own id")
        students[key] = name or row["id"]
    if not 1 <= len(students) <= MOST_STUDENTS:
        raise ValueError(f"{path.name} lists {len(students)} students: list from 1 to {MOST_STUDENTS}")
    notes.warn()
    return students


def _records(path: Path, encoding: str | None, notes: Notes) -> list[tuple[int, dict[str, str]]]:
    """Each row's cells by their role. The header is the row that names the most roles."""
    try:
        found = cells_of(content_of(path, MOST_BYTES)[1], encoding, None, MOST_BYTES, notes)
        cuts = [rows for delimiter, rows, text in found if not (text and delimiter == " ")]
        tables = [[(n, row) for n, row in rows if row and not row[0].startswith("sep=")] for rows in cuts]
    except LimitError:
        raise LimitError(f"{path.name} is larger than 1 MB, too large for a roster") from None
    headers = [(rows, at) for rows in tables for at in range(min(len(rows), TITLE_ROWS))]
    rows, at = max(headers, key=lambda x: len({*map(_role, x[0][x[1]][1])} - {""}), default=([], 0))
    roles = list(map(_role, rows[at][1])) if rows else []
    if not any(roles):
        return _names(path, tables[0] if tables else [], headed=False)
    if len(roles) == 1:
        return _names(path, rows[at + 1 :], headed=True)
    for number, row in rows[at + 1 :]:
        if len(row) > len(roles):
            raise ValueError(f"{path.name}, row {number} has too many cells: quote a name with a comma")
    # Of two columns with one role, the first counts.
    return [(n, dict(reversed(list(zip(roles, row))))) for n, row in rows[at + 1 :] if row[0][:2] != "# "]


def _names(path: Path, rows: list[NumberedRow], headed: bool) -> list[tuple[int, dict[str, str]]]:
    lines = [(n, ", ".join(row)) for n, row in rows if not row[0].startswith("#")]
    if lines and not headed and re.search(r"[;\t]|,.*[,\d@]|\d.*,", lines[0][1]):
        raise ValueError(f"{path.name} seems to have columns: head them id and name, or list names alone")
    return [(n, {"name": line}) for n, line in lines]


def _role(heading: str) -> str:
    word = re.sub(r"[\W_]", "", heading.lower())
    return next((role for role, pattern in _COLUMNS.items() if re.fullmatch(pattern, word)), "")


def _folder_name(text: str) -> str:
    text = unicodedata.normalize("NFC", text)
    letters = (x if unicodedata.category(x)[0] in "LMN" or x in "._@" else "-" for x in text)
    name = re.sub("-+", "-", "".join(letters))[:60].strip("-.")
    reserved = re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", name, re.IGNORECASE)  # by Windows
    return f"_{name}" if reserved else name
