"""The paper's Tables 1-13 for any run, at any iteration, and their export."""

from __future__ import annotations

import pandas as pd

from .dynamic import DynamicResult
from .inputs.limits import check_iteration
from .labeling import LabelingResult
from .network import Node, Path
from .output.export import save, to_csv, to_latex
from .output.frame import Table
from .output.side_by_side import SideBySide
from .output.text import Listing
from .trace import paper_tables
from .trace.pivots import pointer

__all__ = [
    "beside",
    "labels",
    "pointer_sets",
    "pointers",
    "save",
    "scores",
    "to_csv",
    "to_latex",
    "values",
]

MAKERS = {
    DynamicResult: "dynamic_program",
    LabelingResult: "label_by_distance or label_by_dominance",
}


def _iteration(
    result: object, iteration: int | None, kind: type[LabelingResult | DynamicResult]
) -> int:
    """The iteration to show, once the arguments are checked."""
    if not isinstance(result, kind):
        raise ValueError(f"this table needs the result of {MAKERS[kind]}")
    if iteration is None:
        return len(result.trace)
    check_iteration(iteration, len(result.trace))
    return int(iteration)


def labels(result: LabelingResult, iteration: int | None = None) -> Table:
    """Every label made so far, node by node, as in the paper's Tables 1 and 3.

    Parameters
    ----------
    result : LabelingResult
        From `label_by_distance` or `label_by_dominance`.
    iteration : int, optional
        Show the state after this iteration. By default, the last.

    Returns
    -------
    DataFrame
        One label a row, with its status: permanent, temporary or removed.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> result = fb.label_by_dominance(fb.load("six_nodes"), 1, 6)
    >>> labels(result, 1).status.tolist()
    ['permanent', 'temporary', 'temporary']
    """
    return Table.of(paper_tables.labels(result, _iteration(result, iteration, LabelingResult)))


def pointer_sets(result: LabelingResult, iteration: int | None = None) -> Table:
    """The permanent and temporary labels, P and T, as in the paper's Tables 2 and 4.

    Parameters
    ----------
    result : LabelingResult
        From `label_by_distance` or `label_by_dominance`.
    iteration : int, optional
        Show the state after this iteration. By default, the last.

    Returns
    -------
    DataFrame
        A row for each iteration so far, as it stood just before its dominance check.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> result = fb.label_by_dominance(fb.load("six_nodes"), 1, 6)
    >>> pointer_sets(result).loc[1, "T"]
    '{(2, 1), (3, 1)}'
    """
    last = _iteration(result, iteration, LabelingResult)
    rows = [row[1:] for row in paper_tables.pointer_sets(result, last).rows]
    return Table(rows, columns=["P", "T"], index=pd.Index(range(1, last + 1), name="iteration"))


def _matrix(result: DynamicResult, listing: Listing) -> Table:
    index = pd.Index(result.network.nodes, name=paper_tables.CORNER, tupleize_cols=False)
    rows = [row[1:] for row in listing.rows]
    return Table(rows, index=index, columns=index.rename(None), dtype=object)


def values(result: DynamicResult, iteration: int | None = None) -> Table:
    """The value f_i(j, k) of each cell's path, as in the paper's Tables 5, 8 and 12.

    Parameters
    ----------
    result : DynamicResult
        From `dynamic_program`.
    iteration : int, optional
        Show the state after this iteration. By default, the last.

    Returns
    -------
    DataFrame
        A row for each j and a column for each k. An empty cell has "-". Each objective has
        a line.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> result = fb.dynamic_program(fb.load("six_nodes"), 1, 6)
    >>> values(result, 0).loc[1, 2].splitlines()[0]
    '(10, 20, 20, 30)'
    """
    i = _iteration(result, iteration, DynamicResult)
    return _matrix(result, paper_tables.values(result, i))


def scores(result: DynamicResult, iteration: int | None = None) -> Table:
    """The score R of each cell's path, as in the paper's Tables 6, 9 and 11.

    Parameters
    ----------
    result : DynamicResult
        From `dynamic_program`.
    iteration : int, optional
        Show the state after this iteration. By default, the last.

    Returns
    -------
    DataFrame
        A row for each j and a column for each k. An empty cell has "-".

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> result = fb.dynamic_program(fb.load("six_nodes"), 1, 6)
    >>> round(scores(result).loc[1, 6], 3)
    2.095
    """
    i = _iteration(result, iteration, DynamicResult)
    if result.score is None:
        raise ValueError(
            "the one-objective dynamic program (6.1) has no R: run it without objective="
        )
    return _matrix(result, paper_tables.matrix(result, i, result.score))


def pointers(
    result: DynamicResult, iteration: int | None = None, *, first_hop: bool = False
) -> Table:
    """The pointer P_i(j, k) of each cell's path, as in the paper's Tables 7, 10 and 13.

    That is the last node between j and k, or k itself for a direct arc.

    Parameters
    ----------
    result : DynamicResult
        From `dynamic_program`.
    iteration : int, optional
        Show the state after this iteration. By default, the last.
    first_hop : bool
        Give the node after j instead, which is what the paper's recursion for P computes.

    Returns
    -------
    DataFrame
        A row for each j and a column for each k. An empty cell has "-".

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> result = fb.dynamic_program(fb.load("six_nodes"), 1, 6)
    >>> pointers(result).loc[1, 6], pointers(result, first_hop=True).loc[1, 6]
    (5, 3)
    """

    def cell(path: Path) -> Node:
        return path.nodes[1] if first_hop else pointer(path)

    i = _iteration(result, iteration, DynamicResult)
    return _matrix(result, paper_tables.matrix(result, i, cell))


def beside(cells: pd.DataFrame, item: str) -> SideBySide:
    """Show one of the paper's tables in its own shape, with computed values beside the printed.

    Parameters
    ----------
    cells : DataFrame
        What `reproduce` returned.
    item : str
        One of its items, such as "Table 6".

    Returns
    -------
    SideBySide
        A notebook displays it as a table. As text, it counts the cells that match.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> print(beside(fb.reproduce(), "Table 5"))  # doctest: +ELLIPSIS
    Table 5: match ...
    """
    return SideBySide(cells, item)
