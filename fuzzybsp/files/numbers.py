"""Numbers as people type them: decimal points or commas, alone or several to a cell."""

import re
from collections.abc import Iterable
from decimal import Decimal

_NUMBER = re.compile(r"[+-]?([0-9]{1,120}[.,]?[0-9]{0,120}|[.,][0-9]{1,120})([eE][+-]?[0-9]{1,3})?")
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")  # 1,234 may be either


def split(cell: str, several: bool) -> list[str]:
    """The numbers in a cell, still as text. With `several`, the cell may hold a whole fuzzy value."""
    cell = cell.replace("−", "-")
    bracketed = re.fullmatch(r"(?:Trapezoid)?[(\[](.*)[)\]]", cell, re.DOTALL)
    if not several:
        return [cell]
    inside = bracketed[1].strip() if bracketed else cell
    if (
        not bracketed
        and re.fullmatch(r"[0-9]{1,3}([\s,][0-9]{3})+([.,][0-9]+)?", cell)
        and not _NUMBER.fullmatch(cell)
    ):
        raise ValueError(f"{cell!r} may be one number or several: remove the separators, or add brackets")
    for separator in (r"\s*;\s*", r"\s*,\s+|\s+,\s*", r"\s+"):
        if len(parts := re.split(separator, inside)) > 1:
            if "," in separator and len(parts) not in (3, 4):  # uneven spacing, as in (1, 2,3,4)
                break
            return parts
    if inside.count(",") == 1 and not inside.endswith(","):  # a decimal comma: no value has two numbers
        return [inside] if _NUMBER.fullmatch(inside) and not bracketed else inside.split(",")
    return [part.strip() for part in inside.removesuffix(",").split(",")]


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def decimal_mark(texts: Iterable[str], delimiter: str) -> str | None:
    """The mark that the file's unambiguous numbers use, or None when it cannot be told."""
    for text in texts:
        if is_number(text) and not _THOUSANDS.fullmatch(text) and (mark := re.search("[.,]", text)):
            return mark[0]
    return None if delimiter == ";" else "."


def parse(text: str, mark: str | None) -> Decimal:
    if not is_number(text):
        raise ValueError(
            f"{text[:40]!r} is not a number: write it like 1200.5, with no unit or thousands separator"
        )
    used = re.search("[.,]", text)
    if used and used[0] != mark:
        if _THOUSANDS.fullmatch(text):
            raise ValueError(
                f"{text!r} may be a decimal or a whole number in thousands: "
                "remove the thousands separator, or set decimal to '.' or ','"
            )
        raise ValueError(f"{text!r} does not use the file's decimal mark {mark!r}: use one mark throughout")
    return Decimal(text.replace(",", "."))
