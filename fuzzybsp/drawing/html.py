"""The HTML around pictures. Its few styles are inline, so that a saved notebook shows it as it is."""

from collections.abc import Sequence
from html import escape
from typing import Any, NamedTuple

from ..helpers.text import cell_text
from .style import Style
from .svg import Attributes, tag

LEFT = "text-align:left"


class Row(NamedTuple):
    cells: Sequence[Any]
    attributes: Attributes
    style: Style | None = None  # its marker stands before the first cell
    bold: bool = False


def panel(width: int, inside: str) -> str:
    style = f"display:inline-block;vertical-align:top;width:{width}px;max-width:100%;margin-right:8px"
    return tag("div", inside, css="fb-panel", style=style)


def heading(words: str) -> str:
    return tag("div", tag("b", escape(words)))


def marked(style: Style | None, words: str) -> str:
    marker = tag("span", f"{style.glyph}\u00a0", style=f"color:{style.colour}") if style else ""
    return marker + escape(words)


def table(head: Sequence[str], rows: Sequence[Row], stacked: int = 1) -> str:
    """The first `stacked` columns share one cell, a line each."""
    lines = []
    for row in rows:
        texts = list(map(cell_text, row.cells))
        under = [escape(f"{name} {text}") for name, text in zip(head[1:stacked], texts[1:stacked])]
        cells = ["<br/>".join([marked(row.style, texts[0]), *under]), *map(escape, texts[stacked:])]
        inside = "".join(tag("td", cell, style=LEFT) for cell in cells)
        lines.append(tag("tr", inside, row.attributes, style="font-weight:bold" if row.bold else None))
    titles = tag("th", escape(head[0]), style=f"{LEFT};width:50%" if stacked > 1 else LEFT)
    titles += "".join(tag("th", escape(name), style=LEFT) for name in head[stacked:])
    inside = tag("thead", tag("tr", titles)) + tag("tbody", "".join(lines))
    return tag("table", inside, style="table-layout:auto;margin-left:0")
