"""The students of a class, each with an id that is safe as a folder's name on any system."""

import csv
import re
import unicodedata
from pathlib import Path

from ..files.cells import decode
from ..limits import LimitError

MOST_STUDENTS = 1000
_COLUMNS = {"id", "name", "first_name", "last_name"}


def numbered(students: int) -> dict[str, str]:
    if students not in range(1, MOST_STUDENTS + 1):
        raise ValueError(f"the number of students must be from 1 to {MOST_STUDENTS}, not {students}")
    return {f"student-{i:02}": f"Student {i}" for i in range(1, students + 1)}


def read_roster(path: Path) -> dict[str, str]:
    """Ids and names from one name a line, or from a CSV headed id, name, or first_name and last_name."""
    if path.stat().st_size > 1_000_000:
        raise LimitError(f"{path.name} is larger than 1 MB, too large for a roster")
    content = path.read_bytes()
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf")):
        raise ValueError(f"{path.name} is a workbook: save the roster as CSV")
    lines = [(n, line) for n, line in enumerate(decode(content, None).splitlines(), 1) if line.strip(" ,;\t")]
    lines = [(n, line) for n, line in lines if not line.lower().startswith("sep=")]
    first = lines[0][1] if lines else ""
    delimiter = max(",;\t", key=first.count)

    def cells(line: str) -> list[str]:
        return [cell.strip() for cell in next(csv.reader([line[:10_000]], delimiter=delimiter), [])]

    header = [name.lower().replace(" ", "_") for name in cells(first)]
    headed = bool(_COLUMNS.intersection(header))
    students: dict[str, str] = {}
    seen: dict[str, int] = {}
    for number, line in lines[headed:]:
        row = dict(zip(header, cells(line))) if headed and len(header) > 1 else {"name": line.strip(' \t"')}
        name = (
            row.get("name")
            or " ".join(filter(None, map(row.get, ("first_name", "last_name"))))
            or row.get("id", "")
        )
        key = _folder_name(row.get("id") or name)
        if not key:
            raise ValueError(
                f"{path.name}, row {number}: give this student a name or an id with letters or digits"
            )
        if (other := seen.setdefault(key.casefold(), number)) != number:
            raise ValueError(
                f"{path.name}, rows {other} and {number} are both {key!r}: give each a different id"
            )
        students[key] = name
    if not 1 <= len(students) <= MOST_STUDENTS:
        raise ValueError(
            f"{path.name} lists {len(students)} students: list from 1 to {MOST_STUDENTS}, one a line"
        )
    return students


def _folder_name(text: str) -> str:
    name = re.sub(r"[^\w.@]+", "-", unicodedata.normalize("NFC", text))[:60].strip("-.")
    reserved = re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", name, re.IGNORECASE)  # by Windows
    return f"_{name}" if reserved else name
