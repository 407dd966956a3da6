"""SVG as text. Everything that goes in is escaped here, so that a name stays a name. y runs downwards."""

import base64
import math
from collections.abc import Iterable, Sequence
from functools import cache
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

from ..helpers.text import cell_text, shortened
from .style import SIZE, Style, text_width

WIDTH = 880
ROW = 19
Attributes = dict[str, Any]


def tag(name: str, inside: str = "", *more: Attributes, **attributes: Any) -> str:
    """One element around other elements. `css` is the class, and _ in an attribute's name becomes -."""
    for extra in more:
        css = f"{attributes.get('css', '')} {extra.get('css', '')}".strip()
        attributes |= extra | {"css": css or None}
    written = ""
    for key, value in attributes.items():
        if value is not None:
            shown = f"{value:.1f}" if isinstance(value, float) else escape(str(value))
            written += f' {"class" if key == "css" else key.replace("_", "-")}="{shown}"'
    return f"<{name}{written}>{inside}</{name}>"


def text(x: float, y: float, words: object, css: str = "", **attributes: Any) -> str:
    """Text whose middle is at height y. The classes middle and end align it."""
    return tag("text", escape(str(words)), x=x, y=y + 4.5, css=css or None, **attributes)


def width_of(words: str, size: float = SIZE) -> float:
    return 0.89 * text_width(words, size)  # Arial and its likes are narrower than DejaVu


def fitted(words: str, room: float, size: float = SIZE) -> str:
    most = len(words)
    while most > 3 and (need := width_of(shortened(words, most), size)) > room + 0.5:
        most = min(most - 1, int(most * room / need) + 1)
    return shortened(words, max(most, 3))


def wrapped(sentence: str, room: float, size: float) -> list[str]:
    lines, used = [""], 0.0
    for word in sentence.split():
        word = fitted(word, room, size)
        if lines[-1] and used + width_of(word, size) > room:
            lines, used = [*lines, ""], 0
        lines[-1] += word + " "
        used += width_of(word + " ", size)
    return [line.strip() for line in lines]


def points(places: Iterable[Sequence[float]]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in places)


def stroke(style: Style, width: float) -> Attributes:
    pattern = " ".join(f"{x * width:.1f}" for x in style.dashes)
    return {"css": f"line {style.name}", "stroke_width": width, "stroke_dasharray": pattern or None}


_MARKERS = {
    "o": "M-5,0a5,5 0 1 0 10,0a5,5 0 1 0-10,0",
    "s": "M-5,-5h10v10h-10z",
    "^": "M0,-6l6,11h-12z",
    "D": "M0,-7l7,7l-7,7l-7,-7z",
    "v": "M0,6l6,-11h-12z",
    "*": "M0,-8l2,6h6l-5,4l2,6l-5,-4l-5,4l2,-6l-5,-4h6z",
}


def marker(x: float, y: float, style: Style, scale: float = 1) -> str:
    place = f"translate({x:.1f} {y:.1f}) scale({scale})"
    return tag("path", d=_MARKERS[style.marker], transform=place, css=f"marker {style.name}")


def cross(x: float, y: float) -> str:
    return tag("path", d=f"M{x - 6:.1f},{y - 6:.1f}l12,12m0,-12l-12,12", css="cross")


class Row(NamedTuple):
    cells: Sequence[Any]  # a Style shows as its marker
    attributes: Attributes


def table(
    x: float, y: float, room: float, head: Sequence[str], rows: Sequence[Row], size: float = SIZE
) -> str:
    """A heading may have two lines. Cells never wrap: where room is short, the widest are cut."""
    texts = [["" if isinstance(cell, Style) else cell_text(cell) for cell in row.cells] for row in rows]
    needs = [max(6, *(width_of(cell, size) * 1.05 for cell in column)) for column in zip(head, *texts)]
    most = room
    while most > 20 and math.fsum(min(need, most) + 12 for need in needs) > room:
        most -= 4
    widths = [min(need, most) for need in needs]
    lefts = [x + 6 + math.fsum(widths[:i]) + 12 * i for i in range(len(widths))]
    lines = 1 + any("\n" in name for name in head)
    top = y + 15 * lines + 4
    titles = ""
    for left, width, name in zip(lefts, widths, head):
        upwards = enumerate(reversed(name.split("\n")))
        heading = [text(left, top - 10 - 14 * i, fitted(word, width, size), "soft") for i, word in upwards]
        titles += tag("g", "".join(reversed(heading)), role="columnheader")
    body = tag("g", titles, role="row") + tag("line", x1=x, x2=x + room, y1=top, y2=top, css="axis")
    for i, (row, cells) in enumerate(zip(rows, texts)):
        middle = top + ROW * (i + 0.5) + 1
        drawn = tag("rect", x=x, y=middle - ROW / 2, width=room, height=ROW, css="band")
        for left, width, cell, words in zip(lefts, widths, row.cells, cells):
            if isinstance(cell, Style):
                drawn += marker(left + 4, middle, cell, 0.9)
            else:
                shown = fitted(words, width, size)
                drawn += text(left, middle, shown, role="cell", data_tip=words if shown != words else None)
        body += tag("g", drawn, row.attributes, css="entry", role="row")  # Bootstrap has a class "row"
    return tag("g", body, role="table", font_size=size)


@cache
def stylesheet() -> str:
    return Path(__file__).with_name("lab.css").read_text(encoding="utf-8")


def document(body: str, height: float, **attributes: Any) -> str:
    return tag("svg", body, viewBox=f"0 0 {WIDTH} {height:.0f}", css="fb-picture", **attributes)


def still(body: str, height: float, alt: str) -> str:
    """HTML for a picture. Jupyter shows this form even in a notebook that is not trusted."""
    page = tag("style", escape(stylesheet(), quote=False)) + tag(
        "rect", width="100%", height="100%", css="paper"
    )
    image = document(page + body, height, xmlns="http://www.w3.org/2000/svg", width=WIDTH)
    address = "data:image/svg+xml;base64," + base64.b64encode(image.encode()).decode()
    return f'<img src="{address}" alt="{escape(alt)}" width="{WIDTH}" style="max-width:100%;height:auto">'
