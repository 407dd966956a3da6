"""Mark a class's worksheets, from a platform's zip, a folder of notebooks or a table of answers."""

from __future__ import annotations

import argparse
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from ..output.export import write_new
from ..output.text import count, printable

if TYPE_CHECKING:
    from ..marking.course import Course
    from ..marking.uploads import Download
    from ..worksheets.platforms import Gradebook

T = TypeVar("T")
LARGE_CLASS = 100  # from which progress is shown
FRAGILE_ID = re.compile(r"0\d+|\d{12,}")  # a spreadsheet drops leading zeros, and rounds long ones
# What the two commands write. It may lie inside a folder that was handed in, and is not work.
IN_SHEETS = ("", "keys", "marking", "handout.zip", "answers.xlsx")
IN_MARKS = ("feedback", "feedback.zip", "grades.csv", "gradebook.csv", "answers.xlsx")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("sheets", type=Path, metavar="SHEETS", help="the folder that `fuzzybsp worksheet` wrote")
    add(
        "handed_in",
        type=Path,
        nargs="+",
        metavar="HANDED_IN",
        help="a zip as it was downloaded, a folder, or an answers.xlsx; "
        "for each student, the last that has work counts",
    )
    add("--out", type=Path, required=True, metavar="DIR", help="a new folder, for the marks")


def run(args: argparse.Namespace) -> int:
    from ..marking import gradebook, report, table  # these load NumPy
    from ..marking.course import read_course
    from ..marking.rows import merged

    sheets, out = args.sheets.expanduser(), args.out.expanduser()
    course = read_course(sheets)
    teachers_own = [sheets / name for name in IN_SHEETS] + [out / name for name in IN_MARKS]
    sources = []
    downloads = {}
    for path in (given.expanduser() for given in args.handed_in):
        if path.suffix.lower() == ".xlsx" and path.is_file():
            sources.append((path.name, table.read_table(course, path)))
        else:
            downloads[path] = _download(course, path, teachers_own)
            sources.append((path.name, downloads[path].rows))
    rows = merged(course, sources)
    book = gradebook.of(course, {name for x in downloads.values() for name in x.platforms})
    write_new({out / name: content for name, content in report.files(course, rows, book).items()})

    print(f"Wrote {out / 'grades.csv'}, and a page for each student in {out / 'feedback'}.")
    print(f"To correct a mark, edit {out / 'answers.xlsx'}, and mark that into a new folder.")
    if book:
        print(_about_the_gradebook(course, book, out))
    if any(FRAGILE_ID.fullmatch(row.id) for row in rows):
        mend = "import that column as text"
        print(f"A spreadsheet would change some of these ids, such as 007 to 7: {mend}.")
    for path, download in downloads.items():
        if download.names_nobody:
            print(f"No path in {path} names a student, so the sheet in each file says whose it is.")
        if download.passed_over:
            how_many = count(len(download.passed_over), "file")
            names = printable(", ".join(download.passed_over[:10]))
            print(f"Passed over {how_many} with no notebook and no student's name: {names}")
    print("\n".join(report.summary(course, rows)))
    return 0


def _download(course: Course, path: Path, teachers_own: list[Path]) -> Download:
    from ..marking import download
    from ..marking.uploads import read_download

    if path.suffix.lower() in (".csv", ".xls", ".ods"):
        raise ValueError(f"{path.name} is a table: give answers.xlsx, saved as .xlsx")
    with download.opened(path, teachers_own) as files:
        if not files:
            raise ValueError(f"{path} holds no files: give the zip or folder that was handed in")
        return read_download(course, _counted(files, "Reading", "files"))


def _about_the_gradebook(course: Course, book: Gradebook, out: Path) -> str:
    grades = out / "gradebook.csv"
    if book.platform == "Canvas":
        return f"For Canvas, import {grades}, and choose the assignment when it asks."
    largest = book.largest or f"{course.points:g}"
    pages = out / "feedback.zip"
    return f"For Moodle, upload {grades}, whose grades are out of {largest}, and then {pages}."


def _counted(things: Sequence[T], title: str, unit: str) -> Iterable[T]:
    from tqdm import tqdm

    return tqdm(things, title, unit=f" {unit}", disable=len(things) < LARGE_CLASS)
