"""Fit a table to an A4 page at 11 pt, in LaTeX that needs no package."""

import re
from collections.abc import Sequence

from .text import NUMBER

# Widths, in points.
PAGE = 452  # of the text, between margins of 2.5 cm
LETTER = 5.5  # of a digit
PADDING = 12  # of the space round a cell
MOST_LINES = 46  # on a page
LINE_BREAK = re.compile(r"\n|(?<=\)) (?=\()")  # also between two fuzzy numbers

Row = Sequence[str]  # its cells, escaped


def fits(rows: Sequence[Row]) -> bool:
    """Whether the table fits across the page with every cell on one line."""
    return sum(max(map(_width, column)) + PADDING for column in zip(*rows)) <= PAGE


def wrapped(rows: Sequence[Row]) -> str:
    """One tabular, in which the widest columns wrap until it fits. The first row is its head."""
    columns = "".join(f"p{{{width:.0f}pt}}" for width in _column_widths(rows))
    head, *body = map(_row, rows)
    has_tall_cells = any(LINE_BREAK.search(cell) for row in rows for cell in row)
    between_rows = "\n\\hline\n" if has_tall_cells else "\n"
    lines = [head, between_rows.join(body), r"\end{tabular}"]
    return "\n\\hline\n".join([rf"\begin{{tabular}}{{{columns}}}", *lines])


def in_parts(rows: Sequence[Row]) -> str:
    """As many wrapped tabulars as it takes. Each repeats the head and the first column."""
    parts = []
    for places in _columns_that_fit(rows):
        head, *body = ([row[i] for i in places] for row in rows)
        widths = _column_widths([head, *body])
        tallest = max(max(map(_lines, row, widths)) for row in [head, *body])
        at_once = max(MOST_LINES // tallest - 1, 1)
        for start in range(0, max(len(body), 1), at_once):
            parts.append("\\noindent" + wrapped([head, *body[start : start + at_once]]))
    return "\n\\par\\bigskip\n".join(parts) + "\n"


def _columns_that_fit(rows: Sequence[Row]) -> list[list[int]]:
    first, *others = (_narrowest(column) + PADDING for column in zip(*rows))
    groups = [[0]]
    used = first
    for place, width in enumerate(others, 1):
        if used + width > PAGE and len(groups[-1]) > 1:
            groups.append([0])
            used = first
        groups[-1].append(place)
        used += width
    return groups


def _column_widths(rows: Sequence[Row]) -> list[float]:
    """Each column gets what it wants, up to the largest limit with which the table fits."""
    columns = list(zip(*rows))
    wanted = list(map(_widest, columns))
    needed = list(map(_narrowest, columns))
    for limit in range(PAGE, 0, -1):
        widths = [max(need, min(limit, want)) for need, want in zip(needed, wanted)]
        if sum(widths) + PADDING * len(widths) <= PAGE:
            break
    return widths


def _widest(column: Row) -> float:
    """The width of its longest line, and a little to spare."""
    return 6 + max(_width(line) for cell in column for line in LINE_BREAK.split(cell))


def _narrowest(column: Row) -> float:
    """The width of its longest word. A route may break at a hyphen."""
    return max(_width(word) for cell in column for word in re.split(r"\s|(?<=-)", _tied(cell)))


def _lines(cell: str, width: float) -> int:
    return sum(1 + int(_width(line) / max(width, 1)) for line in LINE_BREAK.split(cell))


def _width(line: str) -> float:
    visible = re.sub(r"\\[a-z]+|[\\{}]", "", line)
    narrow = len(re.findall(r"[ ~,.()]", visible))
    wide = len(re.findall(r"[A-Zmw]", visible))
    return LETTER * (len(visible) - 0.2 * narrow + 0.6 * wide)


def _tied(text: str) -> str:
    """A fuzzy number may break only in the middle, and a pair not at all."""
    text = re.sub(rf"\({NUMBER}, {NUMBER}, {NUMBER}, {NUMBER}\)", r"(\1,~\2, \3,~\4)", text)
    return re.sub(rf"\({NUMBER}, {NUMBER}\)", r"(\1,~\2)", text)


def _row(cells: Row) -> str:
    texts = (r"\newline ".join(LINE_BREAK.split(_tied(cell))) for cell in cells)
    return " & ".join(rf"\raggedright {text}" for text in texts) + r" \tabularnewline"
