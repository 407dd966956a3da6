"""Tables out, as CSV and LaTeX in which users' text stays text. No file is ever replaced."""

from __future__ import annotations

import math
import re
import secrets
from collections.abc import Mapping, Sequence
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from . import page
from .text import HUGE, as_given, cell_text

if TYPE_CHECKING:
    import pandas as pd


class Tabular(Protocol):
    """A result, a ranking, a network or a Series."""

    def to_frame(self) -> pd.DataFrame: ...


def has_row_labels(table: pd.DataFrame) -> bool:
    """Whether the index says something. Unnamed whole numbers only count the rows."""
    import pandas as pd

    if any(name is not None for name in table.index.names):
        return True
    if isinstance(table.index, pd.RangeIndex) or table.index.empty:
        return False
    was_transposed = table.columns.name is not None
    return was_transposed or not pd.api.types.is_integer_dtype(table.index)


def _as_frame(table: pd.DataFrame | Tabular) -> pd.DataFrame:
    import pandas as pd

    if isinstance(table, pd.DataFrame):
        return table
    if not hasattr(table, "to_frame"):
        raise ValueError(
            f"expected a table, not a {type(table).__name__}: "
            "give a DataFrame, a solver's result, a ranking or a network"
        )
    return table.to_frame()


def flat(table: pd.DataFrame | Tabular) -> pd.DataFrame:
    """The same table with its row labels as columns, and one line of headings."""
    frame = _as_frame(table)
    labelled = has_row_labels(frame)
    if frame.columns.nlevels > 1:
        headings = [" ".join(map(str, levels)).strip() for levels in frame.columns]
        frame = frame.set_axis(headings, axis="columns")
    if not labelled:
        return frame.reset_index(drop=True)
    names = ["" if name is None else name for name in frame.index.names]
    frame = frame.set_axis(frame.columns.astype(object), axis="columns")
    return frame.reset_index(names=names, allow_duplicates=True)


def as_text(cell: object) -> object:
    """With an apostrophe in front, if a spreadsheet would take the cell for a formula."""
    text = str(cell)
    starts_a_formula = re.match(r"\s*[=+\-@]", text)
    is_a_number = re.fullmatch(r"-[\d.]*(e[-+]\d+)?", text)
    return f"'{text}" if starts_a_formula and not is_a_number else cell


def to_csv(table: pd.DataFrame | Tabular) -> str:
    """Write a table as CSV text in which no cell is a spreadsheet formula.

    Parameters
    ----------
    table : DataFrame, or anything with a ``to_frame()``, such as a result
        Its row labels are kept, unless they are unnamed whole numbers, which only count the
        rows. To keep those too, name them: ``table.rename_axis("row")``.

    Returns
    -------
    str

    Examples
    --------
    >>> import pandas as pd
    >>> print(to_csv(pd.DataFrame({"cost": [3]}, index=["=bus"])), end="")
    ,cost
    '=bus,3
    """
    safe = flat(table).astype(object).map(as_text).rename(columns=as_text)
    return safe.to_csv(index=False, lineterminator="\n")


_LATEX = str.maketrans(
    {
        **{char: "\\" + char for char in "&%$#_{}"},
        **{char: "{" + char + "}" for char in "[]*"},  # or a row's \\ would take them as options
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
    }
)
MOST_DECIMALS = 6  # a column that needs more was not rounded by its user


def _column_texts(cells: Sequence[object]) -> list[str]:
    """A column that has been rounded keeps its decimals. Any other is shown as on the screen."""
    floats = [cell for cell in cells if isinstance(cell, float) and math.isfinite(cell)]
    for decimals in range(1, MOST_DECIMALS + 1):
        if all(round(x, decimals) == x and abs(x) < HUGE for x in floats):
            return [f"{x:.{decimals}f}" if isinstance(x, float) else str(x) for x in cells]
    return [cell_text(cell) for cell in cells]


def latex_rows(table: pd.DataFrame | Tabular, new_line: str = "; ") -> list[list[str]]:
    """The headings and then each row, as escaped text."""
    columns = []
    for heading, cells in flat(table).items():
        texts = [str(heading), *_column_texts(as_given(cells.tolist()))]
        columns.append([text.translate(_LATEX).replace("\n", new_line) for text in texts])
    return [list(row) for row in zip(*columns)] or [[]]


def to_latex(table: pd.DataFrame | Tabular) -> str:
    r"""Write a table as a LaTeX tabular that needs no package.

    It fits across A4 at 11 pt, with margins of 2.5 cm. The cells of a wider table wrap, and if
    that is not enough it comes in several parts.

    Parameters
    ----------
    table : DataFrame, or anything with a ``to_frame()``, such as a result
        Row labels are kept as in `to_csv`. Numbers get three decimals, unless you have rounded
        their column.

    Returns
    -------
    str

    Examples
    --------
    >>> import pandas as pd
    >>> table = pd.DataFrame({"firm": ["Fast & Far"], "R": [5.52]})
    >>> print(to_latex(table).splitlines()[4])
    Fast \& Far & 5.52 \\
    """
    cells = latex_rows(table)
    if not page.fits(cells):
        return page.in_parts(latex_rows(table, "\n"))
    head, *rows = (" & ".join(row) + r" \\" for row in cells)
    begin = r"\begin{tabular}{" + "l" * len(cells[0]) + "}"
    return "\n".join([begin, r"\hline", head, r"\hline", *rows, r"\hline", r"\end{tabular}", ""])


def csv_name(name: str | PathLike[str]) -> Path:
    if Path(name).suffix.lower() in (".xlsx", ".xlsm", ".xls", ".ods"):
        raise ValueError(
            f"{name} would hold CSV, and a spreadsheet would not open it: end the name in .csv"
        )
    return Path(name)


def encoded(path: Path, text: str) -> bytes:
    """The byte-order mark makes Excel read a CSV as UTF-8."""
    needs_a_mark = path.suffix.lower() == ".csv" and not text.isascii()
    return text.encode("utf-8-sig" if needs_a_mark else "utf-8")


def write_new(files: Mapping[Path, str | bytes]) -> None:
    """Write all of the files, or none when one would replace different content.

    Each gets its name only once all are whole. So after Ctrl+C or a full disk, no cut file stands
    in the way of another try.
    """
    missing = {}
    for name, text in files.items():
        path = name.expanduser()
        content = text if isinstance(text, bytes) else encoded(path, text)
        if not path.exists():
            missing[path] = content
        elif path.is_dir() or path.read_bytes() != content:
            raise ValueError(
                f"{path} already exists, so nothing was written: move it or choose another name"
            )
    mark = secrets.token_hex(4)
    drafts = {path: path.with_name(f".{mark}-{i}.part") for i, path in enumerate(missing)}
    try:
        for path, draft in drafts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(missing[path])
        for path, draft in drafts.items():
            draft.rename(path)
    except OSError as error:
        error.filename = str(path)  # and not its draft's
        raise
    finally:
        for draft in drafts.values():
            with suppress(OSError):  # it has its name by now, or was never begun
                draft.unlink()


def save(table: pd.DataFrame | Tabular, path: str | PathLike[str]) -> None:
    """Save a table as `to_csv` or `to_latex` writes it. An existing file is never replaced.

    Parameters
    ----------
    table : DataFrame, or anything with a ``to_frame()``, such as a result
    path : str or Path
        The new file. Its ending, .csv or .tex, chooses the format.

    Examples
    --------
    >>> import tempfile
    >>> import pandas as pd
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     save(pd.DataFrame({"cost": [3]}), Path(folder, "routes.csv"))
    ...     Path(folder, "routes.csv").read_text().split()
    ['cost', '3']
    """
    path = Path(path)
    formats = {".csv": to_csv, ".tex": to_latex}
    if path.suffix.lower() not in formats:
        raise ValueError(f"cannot save {path.name}: end the name in .csv or .tex")
    write_new({path: formats[path.suffix.lower()](table)})
