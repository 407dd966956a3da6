"""From a file to rows of text, for networks and for rosters."""

import re
from collections.abc import Iterator
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from ..inputs.limits import LimitError
from . import text_files
from .reading import Notes
from .sheet import NumberedRow

_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"  # how each kind of file starts
_WORKBOOK = b"PK\x03\x04"
_NO_TABLES = {b"%PDF-": "a PDF", b"\x89PNG": "a picture", b"\xff\xd8\xff": "a picture"}
_TNTP = re.compile(r"(?mi)^\s*<(END OF METADATA|NUMBER OF (LINKS|NODES))>")
_DELIMITERS = ",;\t|"


class Cut(NamedTuple):
    """A sheet of a workbook, or one way to cut a text into cells."""

    title: str  # the sheet's name, or the delimiter
    rows: Iterator[NumberedRow]
    text: str  # empty for a workbook


def content_of(file: object, max_bytes: float) -> tuple[str, bytes | str]:
    """The name of a path or an open file, and what it holds."""
    size = -1 if max_bytes > 2**30 else int(max_bytes) + 1
    if hasattr(file, "read"):
        name = Path(str(getattr(file, "name", "the file"))).name
        content = file.read(size)
    elif isinstance(file, str | PathLike):
        name = Path(file).name
        try:
            with Path(file).expanduser().open("rb") as stream:
                content = stream.read(size)
        except OSError as error:
            problem = f"cannot read {file}: {error.strerror}; check the name and the folder"
            raise ValueError(problem) from None
    else:
        raise ValueError(
            "read_network takes a path or an open file; for a DataFrame, use Network.from_frame"
        )
    if len(content) > max_bytes:
        problem = f"{name} is larger than max_bytes={max_bytes:,}: raise the limit to read it"
        raise LimitError(problem)
    return name, content


def cells_of(
    content: bytes | str, encoding: str | None, sheet: str | None, most: float, notes: Notes
) -> Iterator[Cut]:
    """Each sheet of a workbook, or each way to cut a text into cells. `most` is `max_bytes`."""
    if isinstance(content, str):
        content = content.encode(errors="replace")
        encoding = "utf-8"
    if content.startswith(_OLD_WORKBOOK):
        raise ValueError(
            "this is an old .xls or a password-protected workbook: save it as .xlsx or CSV"
        )
    for start, kind in _NO_TABLES.items():
        if content.startswith(start):
            raise ValueError(f"this is {kind}, and not a table: give a CSV, TSV or xlsx file")
    if content.startswith(_WORKBOOK):
        from .workbooks import workbook_rows  # openpyxl is slow to import, and most files are text

        for title, rows in workbook_rows(content, sheet, most, notes.bar).items():
            yield Cut(title, rows, text="")
        return
    if sheet is not None:
        raise ValueError("only a workbook has sheets: leave sheet out")
    text = text_files.decode(content, encoding, notes)
    if _TNTP.search(text[:10_000]):
        yield Cut("\t", iter(text_files.tntp_rows(text, notes)), text)
        return
    for delimiter in _delimiters(text):
        yield Cut(delimiter, text_files.csv_rows(text, delimiter, notes.bar), text)


def _delimiters(text: str) -> str:
    """Those to try. A space counts only if the first line has none of the others."""
    if declared := re.match(r'(?i)"?sep=(.)', text):
        return declared[1]
    first_line = text.partition("\n")[0]
    if any(delimiter in first_line for delimiter in _DELIMITERS):
        return _DELIMITERS
    return _DELIMITERS + " "
