"""The teacher's last word: from rows to answers.xlsx, and from that table back to rows."""

import io
import json
import math
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any

from ..output.text import printable, shortened
from ..worksheets import answer_table
from ..worksheets.answer_table import AFTER, BEFORE, Entry, fingerprint
from ..worksheets.forms import Form, Holds
from . import typed
from .answers import NO_ANSWER, Answer, read_as, unreadable
from .course import Course
from .marks import ON_THE_PAGE
from .rows import StudentRow

MOST_BYTES = 50_000_000  # unpacked
MOST_ROWS, MOST_COLUMNS = 12_000, 100
UNREAD = "?"  # stands before what a student typed, if that could not be read
LEFT_BLANK = "-"  # the teacher's word that there is no answer
Cells = dict[str, Any]  # by heading
Record = dict[str, Any]


def written(course: Course, rows: list[StudentRow]) -> bytes:
    return answer_table.workbook(course.forms, [_entry(course, row) for row in rows])


def _cell(answer: Answer, form: Form) -> str:
    if answer.items is not None:
        return form.show(answer.items)
    if answer.typed:
        return f"{UNREAD} {printable(shortened(answer.typed, ON_THE_PAGE))}"
    return "" if answer.doubt else LEFT_BLANK


def _entry(course: Course, row: StudentRow) -> Entry:
    cells = {name: _cell(x, course.forms[name]) for name, x in row.answers.items()}
    record = {
        "id": row.id,
        "name": row.name,
        "network": fingerprint([course.networks[row.id]]) if row.id else "",
        "sheet": row.sheet if row.answers else "",
        "file": row.file,
        "about the file": row.about_the_file,
        "doubts": row.doubts,
        "remarks": row.remarks,
        "answers": {
            name: [
                cells[name],
                shortened(x.typed, ON_THE_PAGE),
                x.problem,
                x.doubt,
                x.if_wrong,
                x.remark,
            ]
            for name, x in row.answers.items()
        },
    }
    adjust = "" if row.adjust is None else f"{row.adjust:g}"
    texts = [row.id, row.name, *(cells.get(name, "") for name in course.forms), adjust, row.comment]
    in_doubt = [mark.question.name for mark in row.marks if mark.doubt]
    return Entry(texts, record, [*in_doubt, "name"] if row.doubts else in_doubt)


def read_table(course: Course, path: Path) -> list[StudentRow]:
    """A row for each of the table's that is not empty."""
    lines, records = _contents(path)
    headings = [_text(cell).lower() for cell in (lines[0] if lines else ())]
    wrong = [name for name in (BEFORE[0], *course.forms) if headings.count(name) != 1]
    if wrong:
        raise ValueError(
            f"{path.name} needs one column headed {wrong[0]} in its first row: "
            "give the answers.xlsx that was written for these sheets"
        )
    _check_the_class(course, records, path)
    by_id = {record.get("id"): record for record in records}
    by_name = {record.get("name"): record for record in records if not record.get("id")}
    rows: dict[str, StudentRow] = {}
    strangers = []
    for number, line in enumerate(lines[1:], 2):
        cells: Cells = dict.fromkeys([*headings, *BEFORE, *AFTER]) | dict(zip(headings, line))
        if not any(map(_text, cells.values())):
            continue
        key = _student(course, cells)
        record = by_name.get(_text(cells["name"])) or (by_id.get(key) if key else None) or {}
        row = _row(course, key, cells, record)
        if not key:
            strangers.append(row)
        elif key in rows and _is_filled(rows[key]) and _is_filled(row):
            raise ValueError(
                f"{path.name}, row {number}: {key} has two rows with entries. Delete one of them"
            )
        elif key not in rows or _is_filled(row):
            rows[key] = row
    return [*rows.values(), *strangers]


def _is_filled(row: StudentRow) -> bool:
    return row.has_work or row.adjust is not None or bool(row.comment)


def _contents(path: Path) -> tuple[list[tuple[Any, ...]], list[Record]]:
    """The first sheet's rows, and the hidden sheet's records, of which the first has the format."""
    import openpyxl  # it is slow to import

    content = path.read_bytes() if path.stat().st_size <= MOST_BYTES else b""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > MOST_BYTES:
                raise ValueError("it is too large")
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
        pages = {page.title: list(_lines(page)) for page in book.worksheets}
    except Exception:  # a damaged workbook fails in zipfile, zlib, XML or openpyxl itself
        raise ValueError(
            f"{path.name} is damaged, or is over {MOST_BYTES // 10**6} MB: save it again as .xlsx"
        ) from None
    records = []
    for line in pages.pop(answer_table.RECORDS, []):
        with suppress(ValueError, TypeError, IndexError):  # the table can do without one
            records.append(dict(json.loads(line[0])))
    lines = pages.get("answers") or next(iter(pages.values()), [])
    if any(map(any, lines[MOST_ROWS:])):
        raise ValueError(f"{path.name} has over {MOST_ROWS:,} rows, too many for a class")
    return lines, records


def _lines(page: Any) -> Iterator[tuple[Any, ...]]:
    page.reset_dimensions()  # some programs record a wrong size
    return islice(page.iter_rows(max_col=MOST_COLUMNS, values_only=True), MOST_ROWS + 1)


def _check_the_class(course: Course, records: list[Record], path: Path) -> None:
    for record in records:
        if record.get("format", 1) > answer_table.FORMAT:
            raise ValueError(f"{path.name} was written by a newer fuzzybsp: upgrade this one")
        network = course.networks.get(record.get("id", ""))
        if network and record.get("network") != fingerprint([network]):
            raise ValueError(
                f"{path.name} was written for other sheets, with another seed or kind: "
                "give the folder of sheets that it belongs to"
            )


def _text(cell: object) -> str:
    return "" if cell is None else str(cell).strip()


def _student(course: Course, cells: Cells) -> str:
    """The id on the roster, or nothing. A spreadsheet may have turned 007 into 7."""
    given = _text(cells["id"])
    if given in course.students:
        return given
    alike = [key for key in course.students if key.lstrip("0").casefold() == given.casefold()]
    return alike[0] if given and len(alike) == 1 else ""


def _row(course: Course, key: str, cells: Cells, record: Record) -> StudentRow:
    name = _text(cells["name"])
    sheet = record.get("sheet") if record.get("sheet") in course.students else ""
    row = StudentRow(
        key, course.students[key].name if key else name or _text(cells["id"]), is_from_a_table=True
    )
    row.sheet = key or str(sheet)
    row.file = record.get("file", "")
    row.comment = _text(cells["comment"])
    as_written = record.get("answers", {})
    if as_written or any(_text(cells[question]) for question in course.forms):
        row.answers = {
            question: _answer(cells[question], form, as_written.get(question))
            for question, form in course.forms.items()
        }
    # Answers that were typed in, or a row that was given to a student, settle a doubt about files.
    was_typed_in = row.has_work and not any(cell for cell, *_ in as_written.values())
    if was_typed_in:
        row.file = ""
    elif key == record.get("id"):
        row.about_the_file = record.get("about the file", "")
        row.doubts += record.get("doubts", [])
        row.remarks += record.get("remarks", [])
    if not key and not row.doubts:
        row.doubts.append("not found on the roster")
    if key and name != row.name and name in (x.name for x in course.students.values()):
        row.doubts.append(f"the table has this id beside the name {name}")
    _adjust(row, cells["adjust"])
    return row


def _adjust(row: StudentRow, cell: object) -> None:
    text = _text(cell).replace(",", ".").replace("\N{MINUS SIGN}", "-").replace(" ", "")
    with suppress(ValueError):
        row.adjust = float(text) if math.isfinite(float(text)) else None
    if text and row.adjust is None:
        raise ValueError(
            f"the table's adjust for {row.who} is {shortened(cell, 40)}: give a number, like -1"
        )


def _answer(cell: object, form: Form, as_written: list[str] | None) -> Answer:
    """A cell that is as `mark` wrote it keeps what the student typed, and its notes."""
    answer = _read_cell(cell, form)
    if as_written and _text(cell) == as_written[0].strip():
        _, text, problem, doubt, if_wrong, remark = as_written
        return Answer(text, answer.items, problem, doubt, if_wrong, remark)
    return answer


def _read_cell(cell: object, form: Form) -> Answer:
    text = _text(cell)
    if not text:
        return NO_ANSWER
    if text == LEFT_BLANK:
        return Answer()
    if text.startswith(UNREAD):
        return unreadable(text.removeprefix(UNREAD).strip() or text, "It is no plain value.")
    is_a_number = type(cell) in (int, float)
    converted = f"is not text, so a spreadsheet may have converted it: {shortened(text, 60)}"
    if not (isinstance(cell, str) or is_a_number) or text.startswith(("=", "#")):
        return Answer(text, problem="A spreadsheet has changed it.", doubt=converted)
    try:
        items, sure, _ = typed.read(text.replace(") and (", "), ("), form, {})
    except ValueError as error:
        answer = unreadable(text, str(error))
        return answer._replace(doubt=converted) if is_a_number else answer
    if not is_a_number:  # these are the teacher's words, so the page does not give them as typed
        return Answer("", items, if_wrong="" if sure else read_as(text, form, items))
    if form.holds is Holds.NUMBERS:
        return Answer(text, items, if_wrong=converted)
    return Answer(text, items, doubt=converted)
