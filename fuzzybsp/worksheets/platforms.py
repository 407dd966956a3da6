"""A roster that Canvas or Moodle exported, and what that platform needs to take the marks back."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..files.sheet import cell_at

Rows = Sequence[list[str]]
WORD_AND_NUMBER = re.compile(r"(?P<word>\D{2,40}?)[ -]?(?P<number>\d{1,20})")  # Participant 123
LARGEST_GRADE = re.compile(r"[1-9]\d{0,5}([.,]\d{1,5})")  # 100.00, or 100,00
NO_DATE_OR_A_DATE = re.compile(r"-|(?=.*\d{4}).{0,60}\d[:.]\d\d.{0,12}")
IN_ENGLISH = ("Identifier", "Full name", "Last modified (grade)", "Grade")


class Gradebook(NamedTuple):
    """Only these columns go back, so no other assignment and no comment can be changed."""

    platform: str  # Canvas or Moodle
    headings: list[str]  # Moodle's end with that of the grade
    rows: dict[str, list[str]]  # the cells before the grade, by the platform's number
    largest: str = ""  # Moodle's maximum grade, as it wrote it


def canvas_id_column(headings: list[str]) -> int | None:
    """Canvas exports a name in one column or in two, and then its own number."""
    for start in (["Student", "ID"], ["LastName", "FirstName", "ID"]):
        if headings[: len(start)] == start:
            return len(start) - 1
    return None


def participants(headings: list[str], rows: Rows, has_names: bool) -> list[str]:
    """Moodle's number for each row, or nothing if this is no grading worksheet.

    In every language, the first column is one word and then the number. Ids such as S1001 look
    like that too, so something else must agree. `has_names` says that a heading means "name".
    """
    found = [WORD_AND_NUMBER.fullmatch(row[0]) for row in rows]
    matches = [match for match in found if match]
    words = {match["word"] for match in matches}
    if len(words) != 1 or len(matches) < len(rows):
        return []
    (word,) = words
    is_a_whole_word = len(word) >= 6 or not word.isascii()
    is_english = word.lower() == "participant"
    in_another_language = is_a_whole_word and not has_names and len(headings) >= 3
    if is_english or in_another_language or _graded_columns(headings, rows):
        return [match["number"] for match in matches]
    return []


def _graded_columns(headings: list[str], rows: Rows) -> tuple[int, int] | None:
    """The columns of the maximum grade and of the grade's date, known by what they hold.

    The grade stands just before the first. Only feedback comments can follow the second.
    """
    columns = [{cell_at(row, i) for row in rows} for i in range(len(headings))]
    largest = [
        i
        for i, cells in enumerate(columns)
        if i >= 2 and len(cells) == 1 and LARGEST_GRADE.fullmatch(min(cells))
    ]
    dates = [i for i, cells in enumerate(columns) if all(map(NO_DATE_OR_A_DATE.fullmatch, cells))]
    if largest and dates and largest[-1] < dates[-1]:
        return largest[-1], dates[-1]
    return None


def for_canvas(people: dict[str, tuple[str, str]]) -> Gradebook:
    """`people` has a name and a section for each number."""
    rows = {number: [name, number, section] for number, (name, section) in people.items()}
    return Gradebook("Canvas", ["Student", "ID", "Section"], rows)


def for_moodle(
    headings: list[str], rows: Rows, numbers: list[str], names: list[str]
) -> Gradebook | None:
    """None if the roster is in another language than English, and has lost its grade's columns."""
    _, name, modified, grade = IN_ENGLISH
    dates = ["-"] * len(rows)
    largest = ""
    if columns := _graded_columns(headings, rows):
        largest_at, modified_at = columns
        if headings[0] == IN_ENGLISH[0] and modified in headings:
            modified_at = headings.index(modified)
        name, modified, grade = headings[1], headings[modified_at], headings[largest_at - 1]
        dates = [cell_at(row, modified_at) for row in rows]
        largest = rows[0][largest_at]
    elif headings[0].lower() != IN_ENGLISH[0].lower():
        return None
    elif "Maximum Grade" in headings:
        largest = cell_at(rows[0], headings.index("Maximum Grade"))
    cells = zip(numbers, rows, names, dates)
    kept = {number: [row[0], person, date] for number, row, person, date in cells}
    return Gradebook("Moodle", [headings[0], name, modified, grade], kept, largest)


def moodle_folder(name: str, number: str) -> str:
    """What Moodle's "Upload multiple feedback files in a zip" knows a participant's files by."""
    return (
        f"{name.replace('_', ' ').lstrip('.~ ') or 'Participant'}_{number}_assignsubmission_file_"
    )
