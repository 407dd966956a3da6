"""The HTML around pictures. Its styles are inline, so that a saved notebook shows it as it is."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from ..output.text import cell_text, html_cell, html_table
from .style import Style
from .svg import Attributes, tag

FOCUS = ("role", "tabindex", "aria_label", "aria_pressed", "data_group")


class Row(NamedTuple):
    cells: Sequence[object]
    attributes: Attributes
    style: Style | None = None  # its marker stands before the first cell
    bold: bool = False


def panel(width: int, inside: str) -> str:
    size = f"width:{width}px;max-width:100%"
    style = f"display:inline-block;vertical-align:top;{size};margin-right:8px"
    return tag("div", inside, css="fb-panel", style=style)


def heading(words: str) -> str:
    return tag("div", tag("b", escape(words)))


def marked(style: Style | None, words: str) -> str:
    """The words, after the style's marker if there is one."""
    if style is None:
        return escape(words)
    marker = tag("span", f"{style.glyph}\u00a0", style=f"color:{style.colour}", aria_hidden="true")
    return marker + escape(words)


def table(head: Sequence[str], rows: Sequence[Row], stacked: int = 1) -> str:
    """A table whose first `stacked` columns share one cell, a line each."""
    titles = html_cell(escape(head[0]), "th", ";width:50%" if stacked > 1 else "")
    titles += "".join(html_cell(escape(name), "th") for name in head[stacked:])
    return html_table(titles, (_line(head, row, stacked) for row in rows))


def _line(head: Sequence[str], row: Row, stacked: int) -> str:
    texts = [cell_text(cell) for cell in row.cells]
    name = marked(row.style, texts[0])
    # A row that was itself a button would lose its columns' headings, so its name is the button.
    focus = {key: row.attributes[key] for key in FOCUS if key in row.attributes}
    if focus:
        name = tag("span", name, focus, data_key=row.attributes["data_key"])
    under = [escape(f"{title} {text}") for title, text in zip(head[1:stacked], texts[1:stacked])]
    cells = tag("td", "<br/>".join([name, *under]), style="text-align:left", role="rowheader")
    cells += "".join(html_cell(escape(text)) for text in texts[stacked:])
    own = {key: value for key, value in row.attributes.items() if key not in FOCUS}
    return tag("tr", cells, own, style="font-weight:bold" if row.bold else None)
