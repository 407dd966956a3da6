"""Tables as text and as HTML, in which users' text stays text."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any, NamedTuple

NO_MATH = "tex2jax_ignore mathjax_ignore"  # a $ in a node's name is not a formula
HUGE = 1e9  # from here on, a float is written with an exponent
JOINERS = "\u200c\u200d"  # invisible, but part of the spelling of Persian and Indic names
NUMBER = r"([-+.\de]+)"
FOUR_NUMBERS = re.compile(rf"\({NUMBER}, {NUMBER}, {NUMBER}, {NUMBER}\)")


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def shortened(text: object, most: int) -> str:
    whole = str(text)
    if len(whole) <= most:
        return whole
    head = most // 2
    tail = most - head - 1
    return f"{whole[:head]}…{whole[len(whole) - tail :]}"


def printable(text: str) -> str:
    """File names and notebooks can hold characters that would upset a terminal or a file."""
    if text.isprintable():
        return text
    return "".join(x if x.isprintable() or x in JOINERS else " " for x in text)


def cell_text(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.3f}" if cell == 0 or 0.01 <= abs(cell) < HUGE else f"{cell:.3g}"
    return str(cell)


def as_given(column: Sequence[Any]) -> Sequence[Any]:
    """A column of crisp values as single numbers, and one of triangles as three.

    Any other column stays as it is. This is only for the eye: data always has four breakpoints.
    """
    found = [FOUR_NUMBERS.fullmatch(str(cell)) for cell in column]
    values = [match.groups() for match in found if match]
    if len(values) < len(column) or any(b != c for _, b, c, _ in values):
        return column
    if all(a == d for a, _, _, d in values):
        return [a for a, _, _, _ in values]
    return [f"({a}, {b}, {d})" for a, b, _, d in values]


def for_the_eye(rows: Iterable[Iterable[object]]) -> list[tuple[Any, ...]]:
    """The rows, with each column `as_given`."""
    return list(zip(*map(as_given, zip(*rows))))


def html_cell(html: str, name: str = "td", more: str = "") -> str:
    """A cell around text that is HTML already. `more` adds to its style."""
    return f'<{name} style="text-align:left{more}">{html}</{name}>'


def html_table(head: str, rows: Iterable[str]) -> str:
    """Every table that the kit shows is made here. `head` is cells, and each row a whole <tr>."""
    inside = f"<thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody>"
    return f'<table style="table-layout:auto;margin-left:0">{inside}</table>'


def html_page(title: str, css: str, body: str) -> str:
    """A whole document, for a screen or a printer. The title and the body are HTML already."""
    return (
        '<!doctype html>\n<html lang="en"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title}</title><style>{css}</style>\n<main>{body}</main></html>\n"
    )


def table_html(
    head: Iterable[object], rows: Iterable[Iterable[object]], named_rows: bool = False
) -> str:
    """A table of plain values. With `named_rows`, the first cell of each row is a heading."""

    def cell(value: object, name: str) -> str:
        return html_cell(escape(cell_text(value)).replace("\n", "<br>"), name)

    lines = []
    for first, *rest in for_the_eye(rows):
        cells = [cell(first, "th" if named_rows else "td"), *(cell(x, "td") for x in rest)]
        lines.append(f"<tr>{''.join(cells)}</tr>\n")
    titles = "".join(cell(title, "th") for title in head)
    return f'<div class="{NO_MATH}">{html_table(titles, lines)}</div>'


class Listing(NamedTuple):
    """A table with a remark under it. It shows itself without pandas, which is slow to import."""

    columns: Sequence[str]
    rows: Sequence[Sequence[Any]]
    note: str = ""

    def html(self) -> str:
        remark = f'<p class="{NO_MATH}">{escape(self.note)}</p>' if self.note else ""
        return (table_html(self.columns, self.rows) if self.rows else "") + remark

    def text(self) -> str:
        rows = [self.columns, *for_the_eye(self.rows)] if self.rows else []
        cells = [list(map(cell_text, row)) for row in rows]
        widths = [max(map(len, column)) for column in zip(*cells)]
        lines = [" ".join(map(str.rjust, row, widths)) for row in cells]
        return "\n".join([*lines, self.note]).rstrip()
