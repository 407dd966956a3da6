"""Numbers as people type them: with decimal points or commas, alone or several to a cell."""

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from itertools import filterfalse
from typing import NamedTuple

from ..inputs.exact import Exact, as_exact

CLOSED = r"\+?(?:inf|infinity|∞)"
DURATION = re.compile(r"(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,6})?))?")
_NUMBER = re.compile(r"[+-]?([0-9]{1,120}[.,]?[0-9]{0,120}|[.,][0-9]{1,120})([eE][+-]?[0-9]{1,3})?")
_EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")  # 1,234 may be a decimal, or in thousands
_GROUPED = re.compile(
    r"""[+-]?[1-9][0-9]{0,2}
    (?P<gap>[\s,.'’])[0-9]{3}                       # the first group of three digits
    (?P<more>(?:(?P=gap)[0-9]{3})*)                 # more groups, after the same gap
    (?:(?!(?P=gap))(?P<mark>[.,])[0-9]{1,30})?      # decimals, after another mark
    """,
    re.VERBOSE,
)
_WRAPPED = re.compile(r"(?:np\.|numpy\.)?(?:float|u?int)\d*\(([^()]*)\)|Decimal\('([^']*)'\)")
_BRACKETS = re.compile(
    r"""(?P<before>[A-Za-z_.]{0,20})[ ]?            # such as LR or Trapezoid
    [(\[{<⟨]{1,2} (?P<inside>[^()\[\]]*) [)\]}>⟩]{1,2}
    [ _]?(?P<after>LR)?
    """,
    re.VERBOSE | re.IGNORECASE,
)
_RANGE = re.compile(r"([0-9][0-9.,]{0,30})\s*(?:[-–—]|to|(±|\+/?-))\s*([0-9][0-9.,]{0,30})")
_CURRENCY = (
    r"[A-Z]{0,2}[$€£¥₹₽₩₺₪₫฿]|EUR|USD|GBP|CHF|SEK|NOK|DKK|PLN|INR|JPY|CNY|CAD|AUD|kr\.?|Rs\.?|zł"
)
_WITH_UNIT = re.compile(
    rf"({_CURRENCY})?\s*(.*?[0-9)\]])\s*({_CURRENCY}|%|(?!LR$)[^\W\d_][^\d()\[\]]{{0,14}})?",
    re.DOTALL,
)
_NUMERIC_START = re.compile(
    rf"(?:{_CURRENCY}|about|approx|ca|[A-Za-z_.]{{1,20}}\d{{0,2}}(?=\())?[\W_]*\d"
)
# Cells that do not show the decimal mark: those with none, 1,234, and (1,2,3).
_NO_CLUE = re.compile(rf"[^.,]*|{_EITHER.pattern}|[(\[]\d+(, ?)\d+(\1\d+){{1,2}}[)\]]")
_AS_ASCII = str.maketrans("−０１２３４５６７８９．，", "-0123456789.,")


class DecimalMarkError(ValueError):
    """A cell holds numbers, but what its points or commas mean is in doubt."""


class DecimalMark(NamedTuple):
    """The file's decimal mark, or None. If it is `sure`, the other mark separates thousands."""

    sign: str | None
    sure: bool = False
    told: bool = False  # by the user


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def is_closed(text: str) -> bool:
    """Whether a cell holds inf, alone or as a breakpoint."""
    if len(text) >= 99 or "-" in text:
        return False
    return bool(re.search(rf"(?i)(?<![^\W_]){CLOSED}(?!\w)", text))


def looks_numeric(text: str) -> bool:
    """Whether a cell starts like a value. A typo later in it is then an error, and not a note."""
    return bool(_NUMERIC_START.match(_bare(text[:200])))


def _bare(cell: str) -> str:
    """With ASCII digits, and without what Python prints round a number, as in np.float64(4.0)."""
    cell = re.sub(r",\s*dtype=\w+", "", cell.translate(_AS_ASCII))
    return _WRAPPED.sub(r"\1\2", cell)


def unit_and_rest(cell: str) -> tuple[str, str]:
    """("km", "5") for 5 km. The unit is empty if there is none."""
    found = _WITH_UNIT.fullmatch(cell) if len(cell) < 200 else None
    if not found:
        return "", cell
    before, rest, after = found.groups("")
    return before + after, rest


def split(cell: str, several: bool, mark: DecimalMark) -> tuple[list[str], str]:
    """A cell's numbers, still as text, and their form: "LR", "±" or "". There may be `several`."""
    cell = _bare(cell).strip()
    if not several or is_number(cell):
        return [cell], ""
    if grouped := _GROUPED.fullmatch(cell):
        if grouped["more"] and grouped["gap"] in " ," and not mark.told:
            raise DecimalMarkError(
                f"{cell!r} may be one number or several: add brackets, or for one set decimal"
            )
        return [cell], ""
    bracketed = _BRACKETS.fullmatch(cell)
    inside = bracketed["inside"].strip() if bracketed else cell
    if ranged := _RANGE.fullmatch(inside):
        first, plus_or_minus, second = ranged.groups()
        return [first, second], "±" if plus_or_minus else ""
    parts = _parts(inside, mark)
    if not bracketed:
        are_several = len(parts) > 2 or ";" in inside  # but 1,5 and 1 200 are one number
        return parts if are_several else [cell], ""
    if mark.sign == "," and re.fullmatch(r"\d+,\d+", inside):
        raise DecimalMarkError(
            f"{cell!r} may be a decimal or an interval: drop the brackets, or part two with ;"
        )
    is_lr = bracketed["before"].upper() == "LR" or bracketed["after"]
    return parts, "LR" if is_lr else ""


def _parts(text: str, mark: DecimalMark) -> list[str]:
    """Cut at semicolons, or else at commas with a space, or else at spaces, or else at commas."""
    if ";" in text:
        return re.split(r"\s*;\s*", text)
    parts = re.split(r"\s*,\s+|\s+,\s*", text)
    if len(parts) == 1:
        parts = re.split(r"\s+", text)
        is_uneven = False
    else:
        is_uneven = len(parts) == 2 and mark.sign != "," and text.count(",") > 1  # (1, 2,3,4)
    if len(parts) > 1 and not is_uneven:
        return parts
    return [part.strip() for part in text.removesuffix(",").split(",")]


def decimal_mark(cells: Iterable[str], delimiter: str) -> DecimalMark:
    """The mark of the first number that leaves no doubt."""
    for cell in filterfalse(_NO_CLUE.fullmatch, cells):
        _, rest = unit_and_rest(cell)
        try:
            texts, _ = split(rest, several=True, mark=DecimalMark(None))
        except DecimalMarkError:  # reported later, with its row
            continue
        for text in texts:
            grouped = _GROUPED.fullmatch(text)
            if grouped and grouped["mark"]:
                return DecimalMark(grouped["mark"], sure=True)
            sign = re.search("[.,]", text)
            if sign and is_number(text) and not _EITHER.fullmatch(text):
                return DecimalMark(sign[0], sure=True)
    return DecimalMark(None if delimiter == ";" else ".")


def in_thousands(text: str, mark: DecimalMark) -> bool:
    """Whether a number surely has thousands separators."""
    grouped = _GROUPED.fullmatch(text)
    if not grouped or grouped["gap"] == mark.sign:
        return False
    return mark.sure or not _EITHER.fullmatch(text)


def parse(text: str, mark: DecimalMark) -> Exact:
    """One number, exactly. A duration is in minutes."""
    if duration := DURATION.fullmatch(text):
        hours, minutes, seconds = map(Fraction, duration.groups("0"))
        return as_exact(60 * hours + minutes + seconds / 60)
    if in_thousands(text, mark):
        gap = re.findall(r"[\s,.'’]", text)[0]
        text = text.replace(gap, "")
    if not is_number(text):
        raise ValueError(
            f"{text[:40]!r} is not a number: write it like 1200.5, with one unit for the column"
        )
    sign = re.search("[.,]", text)
    if sign and sign[0] != mark.sign:
        if _EITHER.fullmatch(text):
            problem = "may be a decimal, or in thousands: set decimal to '.' or ','"
        else:
            problem = f"lacks the file's decimal mark {mark.sign!r}: use one mark throughout"
        raise DecimalMarkError(f"{text!r} {problem}")
    return as_exact(Decimal(text.replace(",", ".")))
