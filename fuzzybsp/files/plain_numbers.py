"""Read whole columns of plain numbers at once. `values` reads any cell, one at a time."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import chain, compress, count, pairwise
from operator import ge

from ..fuzzy import Trapezoid
from ..inputs.exact import Exact

_PLAIN = r"[0-9]{1,19}(?:\.[0-9]{1,19})?"
_IN_ONE_CELL = re.compile(
    rf"[(\[]({_PLAIN})(?:, ?| )({_PLAIN})(?:, ?| )(?:({_PLAIN})(?:, ?| ))?({_PLAIN})[)\]]"
)
_POWERS_OF_TEN = [10**n for n in range(40)]
# Which of the given numbers is each of the four breakpoints, by how many are given.
CORNERS = {1: (0, 0, 0, 0), 2: (0, 0, 1, 1), 3: (0, 1, 1, 2), 4: (0, 1, 2, 3)}


def plain_numbers(texts: Iterable[str], mark: str | None) -> dict[str, Exact]:
    """Those of the texts that are like 12 or 12.5, and so short that they are within the limits."""
    found: dict[str, Exact] = {}
    sign = mark or "\0"
    for text in texts:
        whole, _, decimals = text.partition(sign)
        digits = whole + decimals
        if digits.isdigit() and digits.isascii() and len(digits) < len(_POWERS_OF_TEN):
            number = int(digits)
            unit = _POWERS_OF_TEN[len(decimals)]
            found[text] = Fraction(number, unit) if number % unit else number // unit
    return found


def plain_values(columns: Sequence[Sequence[str]], mark: str | None) -> list[Trapezoid] | None:
    """A value for each row; or None, unless all the numbers are plain and in order."""
    if len(columns) == 1 and mark == ".":
        columns = _breakpoint_columns(columns[0]) or columns
    distinct = dict.fromkeys(chain.from_iterable(columns))
    exact = plain_numbers(distinct, mark)
    if len(exact) < len(distinct):
        return None
    numbers = [[exact[text] for text in column] for column in columns]
    floats = [_floats(column) for column in columns]
    for left, right in pairwise(range(len(columns))):
        # Floats compare far sooner, so only the rows that they leave in doubt are compared exactly.
        in_doubt = compress(count(), map(ge, floats[left], floats[right]))
        if any(numbers[left][at] > numbers[right][at] for at in in_doubt):
            return None
    a, b, c, d = (numbers[k] for k in CORNERS[len(columns)])
    return list(map(Trapezoid.from_exact, zip(a, b, c, d)))


def _breakpoint_columns(cells: Sequence[str]) -> list[Sequence[str]]:
    """Four columns from one whose cells are all like (1, 2, 3) or (1, 2, 3, 4); or nothing."""
    if not cells or not all(map(_IN_ONE_CELL.fullmatch, cells)):
        return []
    a, b, c, d = zip(*_IN_ONE_CELL.findall("".join(cells)))
    return [a, b, [shoulder or peak for shoulder, peak in zip(c, b)], d]


def _floats(texts: Sequence[str]) -> list[float]:
    with_points = " ".join(texts).replace(",", ".")
    return list(map(float, with_points.split()))
