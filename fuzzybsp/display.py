"""Tables that show whole in Jupyter, and exports in which users' text stays text."""

import re
from collections.abc import Iterable
from html import escape
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

NO_MATH = "tex2jax_ignore mathjax_ignore"  # a $ in a node's name is not a formula
WHOLE_NUMBER = r"(?:0|-?[1-9][0-9]{0,17})"
NEEDS_QUOTE = re.compile(rf"'*(?:[=+\-@]|{WHOLE_NUMBER}(?:\.0+)?$)")


class Table(pd.DataFrame):
    """A DataFrame that never hides a row, a column or the end of a cell."""

    def _repr_html_(self) -> str:
        def row(tag: str, name: Any, cells: Iterable[Any]) -> str:
            lines = (escape(cell_text(cell)).replace("\n", "<br>") for cell in cells)
            body = "".join(f'<{tag} style="text-align:left">{text}</{tag}>' for text in lines)
            return f"<tr><th>{escape(str(name))}</th>{body}</tr>" if self.index.name else f"<tr>{body}</tr>"

        head = row("th", self.index.name, self.columns)
        rows = "\n".join(row("td", name, cells) for name, *cells in self.itertuples(name=None))
        table = f'<table style="table-layout:auto"><thead>{head}</thead><tbody>\n{rows}</tbody></table>'
        return f'<div class="{NO_MATH}">{table}</div>'

    def __repr__(self) -> str:
        cells = pd.DataFrame(self).map(lambda cell: cell_text(cell).replace("\n", "  "))
        return cells.to_string(index=bool(self.index.name)) if len(self) else "(no rows)"


def cell_text(cell: Any) -> str:
    if isinstance(cell, float):
        return f"{cell:.3f}" if cell == 0 or 0.01 <= abs(cell) < 1e9 else f"{cell:.3g}"
    return str(cell)


def noted(table: Table, note: str) -> str:
    """A table's HTML with a remark under it; the remark alone when there are no rows."""
    remark = f'<p class="{NO_MATH}">{escape(note)}</p>' if note else ""
    return (table._repr_html_() if len(table) else "") + remark


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def quoted(cell: Any) -> Any:
    """Put an apostrophe before text that a spreadsheet would run as a formula or take for a number."""
    return f"'{cell}" if not isinstance(cell, int | float) and NEEDS_QUOTE.match(str(cell)) else cell


def _flat(table: pd.DataFrame) -> pd.DataFrame:
    return pd.DataFrame(table).reset_index(drop=not table.index.name, allow_duplicates=True)


def to_csv(table: pd.DataFrame) -> str:
    """The table as CSV text in which no cell is a spreadsheet formula."""

    def safe(cell: Any) -> Any:
        text = str(cell)
        return f"'{text}" if re.match(r"\s*[=+\-@]", text) and not re.fullmatch(r"-[\d.]*", text) else cell

    return _flat(table).astype(object).map(safe).rename(columns=safe).to_csv(index=False, lineterminator="\n")


_LATEX = str.maketrans(
    {char: "\\" + char for char in "&%$#_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "\n": "; "}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}", "*": "{*}"}
)


def to_latex(table: pd.DataFrame) -> str:
    """The table as a LaTeX tabular that needs no package."""
    flat = _flat(table)
    head, *rows = (
        " & ".join(cell_text(cell).translate(_LATEX) for cell in row) + r" \\"
        for row in [flat.columns, *flat.itertuples(index=False, name=None)]
    )
    begin = r"\begin{tabular}{" + "l" * len(flat.columns) + "}"
    return "\n".join([begin, r"\hline", head, r"\hline", *rows, r"\hline", r"\end{tabular}", ""])


def write_new(files: dict[Path, str]) -> None:
    """Write all of the files, or none when one would replace different content."""
    # The byte-order mark makes Excel read a CSV as UTF-8.
    contents = {
        path: text.encode("utf-8-sig" if path.suffix == ".csv" and not text.isascii() else "utf-8")
        for path, text in files.items()
    }
    for path, content in contents.items():
        if path.exists() and (path.is_dir() or path.read_bytes() != content):
            raise ValueError(f"{path} already exists, so nothing was written: move it or choose another name")
    for path, content in contents.items():
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                file.write(content)


def save(table: pd.DataFrame, path: str | PathLike[str]) -> None:
    """Save a table as .csv or .tex. An existing file is never replaced."""
    path = Path(path)
    formats = {".csv": to_csv, ".tex": to_latex}
    if path.suffix.lower() not in formats:
        raise ValueError(f"cannot save {path.name}: end the name in .csv or .tex")
    write_new({path: formats[path.suffix.lower()](table)})
