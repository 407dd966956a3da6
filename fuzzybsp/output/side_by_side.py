"""One of the paper's tables in its printed shape, with computed values beside the printed ones."""

from __future__ import annotations

import re
from html import escape

import pandas as pd

from .text import html_cell, html_table

Row = dict[str, str]  # the HTML of each cell, by the column's name
Grid = dict[str, Row]  # by the row's name


class SideBySide:
    """One item of `reproduce()` in the paper's shape. `tables.beside` makes it.

    In a notebook it shows as a table. A cell that differs is shaded, and has the computed value
    under the printed one, with a numbered note on why. As text, it counts the cells of each status.

    Parameters
    ----------
    cells : pandas.DataFrame
        What `reproduce()` returned.
    item : str
        "Table 1" to "Table 23", "Example 5.6", "Example 5.8" or "Example 6.5".

    Attributes
    ----------
    item : str
        The item's name.
    cells : pandas.DataFrame
        The rows that belong to it.

    Raises
    ------
    ValueError
        If there is no such item. The message lists those that there are.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> fb.tables.beside(fb.reproduce(), "Table 21")
    Table 21: match 4, erratum 5
    """

    def __init__(self, cells: pd.DataFrame, item: str) -> None:
        self.item = item
        self.cells = cells[cells["item"] == item]
        if self.cells.empty:
            choices = ", ".join(cells["item"].unique())
            raise ValueError(f"there is no item {item!r}: choose from {choices}")

    def __repr__(self) -> str:
        counts = self.cells.status.value_counts(sort=False)
        summary = ", ".join(f"{status} {number}" for status, number in counts.items())
        return f"{self.item}: {summary}"

    def _repr_html_(self) -> str:
        notes = [note for note in self.cells.note.unique() if note]
        rows: Grid = {}
        for cell in self.cells.itertuples():
            name, column = cell.cell.split(": ")
            if cell.status == "match":
                shown = _matching(cell.printed, cell.computed)
            else:
                shown = _differing(cell.printed, cell.computed, notes.index(cell.note) + 1)
            rows.setdefault(name, {})[column] = shown
        grids = [rows] if self.item.startswith("Table") else _split_by_columns(rows)
        html = f"<p><b>{escape(repr(self))}</b></p>" + "".join(map(_table, grids))
        if notes:
            html += "<ol>" + "".join(f"<li>{escape(note)}</li>" for note in notes) + "</ol>"
        return html


def _columns(grid: Grid) -> list[str]:
    return list(dict.fromkeys(column for row in grid.values() for column in row))


def _split_by_columns(rows: Grid) -> list[Grid]:
    """An example is running text, not one table. A row with a new column starts a new grid."""
    grids: list[Grid] = []
    for name, row in rows.items():
        fits_the_last = grids and set(row) <= set(_columns(grids[-1]))
        if not fits_the_last:
            grids.append({})
        grids[-1][name] = row
    return grids


def _table(grid: Grid) -> str:
    columns = _columns(grid)
    head = "".join(html_cell(escape(name), "th") for name in ("", *columns))
    lines = []
    for name, row in grid.items():
        heading = escape(name).replace(" ", "&nbsp;")
        cells = "".join(row.get(column, "<td></td>") for column in columns)
        lines.append(f"<tr><th>{heading}</th>{cells}</tr>\n")
    return html_table(head, lines)


def _matching(printed: str, computed: str) -> str:
    text = _unbroken(printed)
    if computed != printed:
        text += f" ≈&nbsp;{_unbroken(computed)}"
    return html_cell(text)


def _differing(printed: str, computed: str, note: int) -> str:
    text = f"{_unbroken(printed)}<br><b>≠&nbsp;{_unbroken(computed)}</b> <sup>[{note}]</sup>"
    return html_cell(text, more=";background-color:rgba(240,200,0,0.25)")


def _unbroken(text: str) -> str:
    """As HTML in which each fuzzy number has one line to itself."""
    return re.sub(r"(?<=\d), ", ",&nbsp;", escape(text)).replace(") (", ")<br>(")
