"""Read a network from a file. Every refusal names the row, the column and the mend."""

import gc
import re
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import IO, Any

from ..helpers.limits import Limit, LimitError, Progress, checked_limit, progress
from ..helpers.text import count
from ..network import Network
from . import text_files
from .arcs import build
from .columns import Wanted
from .header import Ends, find_sheet, likely_header, no_header
from .notes import Notes
from .numbers import looks_numeric
from .sheet import NumberedRow, Sheet

MAX_BYTES = 10_000_000


def read_network(
    file: str | PathLike[str] | IO[Any],
    *,
    source: str | None = None,
    target: str | None = None,
    objectives: Wanted = None,
    undirected: bool = False,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    max_bytes: Limit = MAX_BYTES,
) -> Network:
    """Read a CSV, TSV, TNTP or xlsx file with one arc a row, or with a square matrix.

    `source` and `target` name the columns of an arc's ends. `objectives` lists the columns to use, or says
    what each objective is made of: {"time": ["low", "mid", "high"], "cost": "toll"}. `undirected` adds each
    arc's reverse. `decimal`, `encoding` and `sheet` settle what a file leaves open. If anything has to be
    inferred, one warning says how the file was read.
    """
    if decimal not in (None, ".", ","):
        raise ValueError(f"decimal must be '.' or ',', not {decimal!r}")
    max_bytes = int(min(checked_limit("max_bytes", max_bytes), 2**31 - 2))
    if max_bytes < 1:
        raise ValueError(f"max_bytes must be 1 or more, not {max_bytes}")
    name, content = _content(file, max_bytes)
    if isinstance(content, str):
        content, encoding = content.encode(), "utf-8"
    if len(content) > max_bytes:
        raise LimitError(f"{name} is larger than max_bytes={max_bytes:,}: raise the limit to read it")
    ends, notes = Ends(source, target), Notes(name)
    try:
        with progress(f"Reading {name}", "cells") as bar, _collector_paused():
            top: list[list[str]] = []
            table = _table(content, ends, encoding, sheet, max_bytes, notes, bar, top)
            if table is None:
                raise no_header(top, ends)
            return build(table, ends, objectives, undirected, notes, bar, decimal)
    except ValueError as error:
        raise (LimitError if isinstance(error, LimitError) else ValueError)(f"{name}: {error}") from None


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Reading makes a million small objects and no cycles. Looking for cycles would double its time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def column_names(content: bytes) -> list[str]:
    """For menus: the header's names, even where no two are known as an arc's ends."""
    top: list[list[str]] = []
    table = _table(content[:MAX_BYTES], Ends(), None, None, MAX_BYTES, Notes(""), Progress(disable=True), top)
    return list(filter(None, table.header)) if table else likely_header(top)


def _content(file: Any, max_bytes: int) -> tuple[str, bytes | str]:
    if hasattr(file, "read"):
        return Path(str(getattr(file, "name", "the file"))).name, file.read(max_bytes + 1)
    if not isinstance(file, str | PathLike):
        raise ValueError("read_network takes a path or an open file; for a DataFrame, use Network.from_frame")
    try:
        with open(Path(file).expanduser(), "rb") as stream:
            return Path(file).name, stream.read(max_bytes + 1)
    except OSError as error:
        raise ValueError(f"cannot read {file}: {error.strerror}; check the name and the folder") from None


def _table(
    content: bytes,
    ends: Ends,
    encoding: str | None,
    sheet: str | None,
    max_bytes: int,
    notes: Notes,
    bar: Progress,
    top: list[list[str]],
) -> Sheet | None:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("this is an old .xls or a password-protected workbook: save it as .xlsx or CSV")
    if content.startswith(b"PK\x03\x04"):
        from .workbooks import workbook_rows  # openpyxl is slow to import, and most files are text

        pages = workbook_rows(content, sheet, max_bytes, bar)
        found = {title: x for title, rows in pages.items() if (x := find_sheet(rows, "", ends, notes, top))}
        if len(found) > 1:
            raise ValueError(f"the sheets {', '.join(found)} all hold arcs: set sheet to one of them")
        return _within_header(found.popitem()[1]) if found else None
    if sheet is not None:
        raise ValueError("only a workbook has sheets: leave sheet out")
    text = text_files.decode(content, encoding, notes)
    if text_files.is_tntp(text):
        table = find_sheet(text_files.tntp_rows(text, notes), "\t", ends, notes, top)
        return table and _within_header(table)
    for delimiter in text_files.delimiters(text):
        if delimiter == " " and (likely_header(top) or re.search(r"[,;\t|]", text.partition("\n")[0])):
            break  # spaces part the cells only in a file that has nothing else to do so
        if table := find_sheet(
            _counted(text_files.csv_rows(text, delimiter), bar), delimiter, ends, notes, top
        ):
            text_files.check_quotes(text, delimiter, table.rows)
            return _within_header(table)
    return None


def _counted(rows: Iterator[NumberedRow], bar: Progress) -> Iterator[NumberedRow]:
    for row in rows:
        if row[0] % 1000 == 0:
            bar.update(1000 * len(row[1]))
        yield row


def _within_header(sheet: Sheet) -> Sheet:
    """Cells beyond the last name must be notes. A number there may be half of one that a comma has cut."""
    width, rows = len(sheet.header), list(sheet.rows)
    for at, (number, row) in enumerate(rows):
        if len(row) > width:
            rows[at] = number, (row := text_files.rejoined(row, sheet.delimiter) if sheet.delimiter else row)
        if len(row) > width and (
            any(map(looks_numeric, row[width:])) or not all(map(looks_numeric, row[width - 1 : width]))
        ):
            raise ValueError(
                f"row {number} has {count(len(row), 'cell')} but the header has {width}: name "
                f"every column, and put quotes round a cell that holds {sheet.delimiter or 'a separator'!r}"
            )
    longest = max((len(row) for _, row in rows), default=0)
    return Sheet([*sheet.header, *[""] * (longest - width)], rows, sheet.delimiter, sheet.header_row)
