"""The columns that are no objective: ids, text, dates, and what other tools say of a road."""

import re
from collections.abc import Collection, Sequence

from . import words
from .header import end_word
from .numbers import DURATION, is_number, looks_numeric
from .reading import Ends
from .sheet import Date, Sheet, Unsaved

_ORDINAL = re.compile(r"[#(]?([0-9]{1,18})(\.0*|\))?")


def why_no_objective(sheet: Sheet, column: int, ends: Ends, own: bool) -> str:
    """Empty for an objective. What looks like numbers is one, so a typo is an error, not a loss."""
    name = sheet.names[column]
    cells = sheet.filled(column)
    names = set(sheet.names.values())
    numeric = any(map(_may_be_a_value, cells))
    if name.startswith("unnamed: ") and column > 0 and numeric:
        problem = f"column {column + 1} holds numbers but has no name; name or remove it"
        raise sheet.header_error(problem)
    if not cells:
        return "empty"
    is_a_breakpoint = name == "b" and "a" in names and ("c" in names or "m" in names)
    if name in ("cost", "time") or is_a_breakpoint:
        return ""
    for reason, pattern in words.NO_OBJECTIVE.items():
        if re.fullmatch(pattern, name):
            return "row names" if reason == "row numbers" and not numeric else reason
    if not numeric or re.fullmatch(words.NOTES, name):
        return "notes"
    if all(map(_is_date, cells)):
        return "dates"
    if re.fullmatch(words.CLOCK, name) and all(map(DURATION.fullmatch, cells)):
        return "times of day"
    if _is_coordinate(name, names, [end_word(sheet.names[end]) for end in ends]):
        return "coordinates"
    if _describes_a_road(sheet, column, own):
        return "not adding up along a route"
    return ""


def numbers_the_rows(sheet: Sheet, column: int, ends: Ends) -> bool:
    """Whether a column such as Edge holds the rows' numbers: its name and its cells must agree."""
    name = sheet.names[column]
    is_loose = bool(re.fullmatch(words.LOOSE_NUMBERING, name))
    if not is_loose and not re.fullmatch(words.NUMBERING, name):
        return False
    if _repeats_the_ends(sheet, column, ends):
        return True
    numbers = _whole_numbers(sheet.filled(column))
    if not numbers:
        return False
    leads = column < min(ends)
    all_differ = len(set(numbers)) == len(numbers) > 1
    if is_loose:
        return leads and all_differ
    are_consecutive = all_differ and max(numbers) - min(numbers) == len(numbers) - 1
    return leads or are_consecutive


def may_number_the_rows(sheet: Sheet, column: int, ends: Ends) -> bool:
    """Whether an objective runs 1, 2, 3, and has the place or the name of a row's number."""
    name = sheet.names[column]
    is_suspect = column < min(ends) or re.fullmatch(words.LOOSE_NUMBERING, name)
    if not is_suspect or re.fullmatch(words.MEASURE, name) or len(sheet.rows) < 3:
        return False
    numbers = _whole_numbers(sheet.column(column))
    rows = len(sheet.rows)
    return numbers in (list(range(rows)), list(range(1, rows + 1)))


def _whole_numbers(cells: Sequence[str]) -> list[int]:
    """The numbers in cells such as 7, 7., #7 or (7); or nothing, if any cell is otherwise."""
    found = [_ORDINAL.fullmatch(cell) for cell in cells]
    numbers = [int(match[1]) for match in found if match]
    return numbers if len(numbers) == len(cells) else []


def _repeats_the_ends(sheet: Sheet, column: int, ends: Ends) -> bool:
    """Whether every cell is like (1,2) or 1-2, in a row between 1 and 2."""
    rows = zip(sheet.column(column), sheet.column(ends[0]), sheet.column(ends[1]))
    return all(set(re.findall(r"\w+", cell)) == {tail, head} for cell, tail, head in rows)


def is_for_the_way_back(name: str, objectives: Collection[str]) -> bool:
    """Whether an objective is named as another one's value in the opposite direction."""
    letters = _letters(name)
    if "reverse" in letters:
        return True
    others = {_letters(other) for other in objectives if other != name}
    for other in list(others):
        others |= _without_a_word(other, words.WAY_THERE)
    return not others.isdisjoint(_without_a_word(letters, words.WAY_BACK))


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name)


def _without_a_word(name: str, pattern: str) -> set[str]:
    """What remains of a name when one match of the pattern is taken out, for each match."""
    return {name[: word.start()] + name[word.end() :] for word in re.finditer(pattern, name)}


def _may_be_a_value(cell: str) -> bool:
    return isinstance(cell, Unsaved) or looks_numeric(cell) or cell.lower() == "inf"


def _is_date(cell: str) -> bool:
    return isinstance(cell, Date) or bool(re.match(r"\d{4}-\d\d-\d\d", cell))


def _describes_a_road(sheet: Sheet, column: int, own: bool) -> bool:
    name = sheet.names[column]
    cells = sheet.filled(column)
    if own and not sheet.format:
        return False
    if not sheet.format and re.fullmatch(words.PERHAPS_OF_A_ROAD, name):
        has_gaps = len(cells) < len(sheet.rows)
        could_be_an_objective = all(is_number(cell) and cell[0] != "-" for cell in cells)
        return has_gaps or not could_be_an_objective
    if name == "toll":
        return not re.search("[1-9]", "".join(cells))  # every road is free
    patterns = [words.OF_A_ROAD, words.PERHAPS_OF_A_ROAD]
    if sheet.format:
        patterns.append(sheet.format.others)
    return any(re.fullmatch(pattern, name) for pattern in patterns)


def _is_coordinate(name: str, names: set[str], ends: list[str]) -> bool:
    """Coordinates come in pairs, so "lat" alone may be a latency."""
    if found := re.fullmatch("(.*[_ ])?(lat|lon|lng|latitude|longitude)([12]?)", name):
        before, axis, after = found.groups("")
        partners = ("lon", "lng", "longitude") if "lat" in axis else ("lat", "latitude")
        return any(before + partner + after in names for partner in partners)
    if re.fullmatch("[xy][12]", name):
        return {"x1", "y1", "x2", "y2"} <= names
    return bool(re.search("[_ ][xy]$", name)) and end_word(name[:-2]) in ends
