"""Read a network from a file. Every refusal names the row, the column and the mend."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain, islice
from os import PathLike
from typing import IO, TypeAlias

from ..inputs.limits import Limit, LimitError, checked_limit, collector_paused
from ..network import Network
from .advice import no_table
from .arcs import build
from .cells import Cut, cells_of, content_of
from .header import find_sheet
from .reading import Notes, Options, Wanted, written
from .sheet import TITLE_ROWS, Sheet
from .text_files import check_quotes

MAX_BYTES = 10_000_000
File: TypeAlias = str | PathLike[str] | IO[str] | IO[bytes]


def read_network(
    file: File,
    *,
    source: str | None = None,
    target: str | None = None,
    objectives: Wanted = None,
    direction: str | bool | None = None,
    undirected: bool = False,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    max_bytes: Limit = MAX_BYTES,
) -> Network:
    """Read a CSV, TSV, TNTP or xlsx file with one arc a row, or with a square matrix.

    A file in the plain format needs no option. Its header is like
    `source,target,cost_a,cost_b,cost_c,cost_d,time`: an objective has a column for each
    breakpoint, or one column for the whole value. In other files the columns' names decide what
    they mean, as docs/files.md lists.

    Parameters
    ----------
    file : str, path or open file
        The file. An open one may give text or bytes.
    source, target : str, optional
        The columns that hold an arc's tail and its head.
    objectives : list of str or dict, optional
        The objectives to use, such as `["cost", "time"]`. A dict says what each is made of: one
        column, two to four columns of breakpoints, or columns that hold an LR number, as in
        `{"cost": "toll", "time": ["low", "mid", "high"], "risk": "LR(m, alpha, beta)"}`.
        By default, every column of values is used.
    direction : str or False, optional
        The column that says which roads run both ways, or False if none does. By default it is
        a column such as `directed` or `oneway`, if the file has one.
    undirected : bool, default False
        Whether every row runs both ways.
    decimal : {".", ","}, optional
        The decimal mark, for a file in which no number shows what 1.234 or 1,234 means.
    encoding : str, optional
        The encoding, such as "cp1250", of a file that is neither Unicode nor Windows-1252.
    sheet : str, optional
        The sheet to read, if several in a workbook hold arcs.
    max_bytes : int or None, default 10,000,000
        The size of the largest file to read. None lifts the limit.

    Returns
    -------
    Network
        Its objectives are in the order of their columns, or in the order that `objectives` gives.

    Raises
    ------
    ValueError
        If the file cannot be read. The message names the row, the column and the mend.
    LimitError
        If the file is larger than `max_bytes`, or has over 1,000 named columns.

    Warns
    -----
    UserWarning
        Once, if anything was guessed or left out. A guess is written as the options above, so
        you can paste them into the call and change what is wrong.

    Examples
    --------
    >>> import io
    >>> import fuzzybsp as fb
    >>> text = "source,target,cost_a,cost_b,cost_c,time\\nDepot,Mill,6,7,9,12"
    >>> fb.read_network(io.StringIO(text)).arc("Depot", "Mill").values
    (Trapezoid(6, 7, 7, 9), Trapezoid(12, 12, 12, 12))

    Where the names do not say what the columns mean, the options do:

    >>> text = "here,there,dry,wet,icy\\nDepot,Mill,10,12,30"
    >>> fb.read_network(
    ...     io.StringIO(text),
    ...     source="here",
    ...     target="there",
    ...     objectives={"time": ["dry", "wet", "icy"]},
    ...     undirected=True,
    ... )
    <Network: 2 nodes, 2 arcs; time>
    """
    if decimal not in (None, ".", ","):
        raise ValueError(f"decimal must be '.' or ',', not {decimal!r}")
    most = checked_limit("max_bytes", max_bytes)
    if most < 1:
        raise ValueError(f"max_bytes must be 1 or more, not {max_bytes}")
    options = Options(
        source=source,
        target=target,
        objectives=objectives,
        direction=direction,
        undirected=undirected,
        decimal=decimal,
    )
    name, content = content_of(file, most)
    notes = Notes(name)
    try:
        with collector_paused():
            cuts = cells_of(content, encoding, sheet, most, notes)
            network = build(_table(cuts, options, notes), options, notes)
    except LimitError as error:
        raise LimitError(f"{name}: {error}") from None
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    notes.warn()
    return network


def _table(cuts: Iterable[Cut], options: Options, notes: Notes) -> Sheet:
    """The first table that a delimiter gives, or the only one in a workbook."""
    tables = {}
    tops = []  # each cut's first rows and delimiter, for advice if none has a table
    for title, rows, text in cuts:
        delimiter = title if text else ""
        top = list(islice(rows, TITLE_ROWS))
        tops.append((top, delimiter))
        table = find_sheet(chain(top, rows), delimiter, options, notes)
        if table and text:
            check_quotes(text, delimiter, table.rows)
            return table
        if table:
            tables[title] = table
    if len(tables) > 1:
        option = written(sheet=min(tables))
        raise ValueError(f"the sheets {', '.join(tables)} all hold arcs: set {option}, say")
    if not tables:
        raise no_table(tops, options)
    return tables.popitem()[1]
