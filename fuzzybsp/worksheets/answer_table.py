"""answers.xlsx: a row for each student, and a text cell for each question.

A second, hidden sheet has the table's format, and for each student a record in JSON. That tells one
class's table from another's, and carries the marker's notes through a round of corrections.
"""

import hashlib
import io
import json
import re
import zipfile
from collections.abc import Collection, Iterable, Sequence
from typing import Any, NamedTuple

from ..network import Network
from ..output.archive import zipped
from ..output.text import printable
from .sheet import arc_rows

FORMAT = 1
RECORDS = "fuzzybsp"  # the hidden sheet's name
BEFORE, AFTER = ("id", "name"), ("adjust", "comment")
TEXT = "@"  # the number format with which a spreadsheet leaves 1-3-5 alone
SPARE_ROWS = 20  # ready formatted, for students who are added
LONGEST_CELL = 32_000  # characters: what Excel can hold
SAVED_AT = re.compile(rb"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ")


class Entry(NamedTuple):
    cells: Sequence[str]  # one for each column
    record: dict[str, Any]
    in_doubt: Collection[str] = ()  # the headings of cells to shade


def fingerprint(networks: Iterable[Network]) -> str:
    arcs = json.dumps([arc_rows(network) for network in networks])
    return hashlib.sha256(arcs.encode()).hexdigest()[:8]


def workbook(questions: Iterable[str], entries: Sequence[Entry]) -> bytes:
    import openpyxl  # it is slow to import
    from openpyxl.styles import Font, PatternFill
    from openpyxl.utils import get_column_letter

    headings = [*BEFORE, *questions, *AFTER]
    book = openpyxl.Workbook()
    page = book.create_sheet("answers")
    book.remove(book.worksheets[0])
    page.freeze_panes = "C2"
    shaded, bold = PatternFill("solid", fgColor="FFE9A8"), Font(bold=True)
    spare = [Entry([""] * len(headings), {})] * SPARE_ROWS
    for row, entry in enumerate([Entry(headings, {}), *entries, *spare], 1):
        for column, (heading, text) in enumerate(zip(headings, entry.cells, strict=True), 1):
            cell = page.cell(row, column, printable(text)[:LONGEST_CELL] or None)
            cell.data_type = "s"  # even if it starts with =
            cell.number_format = TEXT
            if row == 1:
                cell.font = bold
            if heading in entry.in_doubt:
                cell.fill = shaded
    for column, texts in enumerate(zip(headings, *(entry.cells for entry in entries)), 1):
        size = page.column_dimensions[get_column_letter(column)]
        size.width = min(max(map(len, texts)) + 2, 45) if any(texts[1:]) else 20
        size.number_format = TEXT

    records = book.create_sheet(RECORDS)
    records.sheet_state = "hidden"
    records.append([json.dumps({"format": FORMAT})])
    for entry in entries:
        text = json.dumps(entry.record, ensure_ascii=False)
        records.append([printable(text) if len(text) <= LONGEST_CELL else "{}"])
    stream = io.BytesIO()
    book.save(stream)
    return _without_times(stream)


def _without_times(stream: io.BytesIO) -> bytes:
    with zipfile.ZipFile(stream) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts["docProps/core.xml"] = SAVED_AT.sub(b"2000-01-01T00:00:00Z", parts["docProps/core.xml"])
    return zipped(parts)
