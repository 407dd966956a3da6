"""The cells of the paper's Tables 1-13, without pandas. `tables` and the steppers show them."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from ..network import Node, Path
from ..output.text import Listing
from . import labels as records
from .narration import label_cells, label_columns, set_text

if TYPE_CHECKING:
    from ..dynamic import DynamicResult
    from ..labeling import LabelingResult

EMPTY = "-"
CORNER = "j \\ k"


def labels(result: LabelingResult, iteration: int) -> Listing:
    status = records.statuses(result.trace, iteration)
    by_node = sorted(status, key=lambda label: result.network.index[label.node])
    rows = [[*label_cells(label, bool(result.reference)), status[label]] for label in by_node]
    return Listing([*label_columns(result), "status"], rows)


def pointer_sets(result: LabelingResult, iteration: int, since: int = 1) -> Listing:
    numbers = range(since, iteration + 1)
    rows = [[i, *map(set_text, records.pointer_sets(result.trace, i))] for i in numbers]
    return Listing(["iteration", "P", "T"], rows)


def matrix(result: DynamicResult, iteration: int, cell: Callable[[Path], object]) -> Listing:
    """A row for each j, which starts with j, and a column for each k."""
    nodes = result.network.nodes

    def entry(j: Node, k: Node) -> object:
        path = None if j == k else result.path(j, k, iteration)
        return cell(path) if path else EMPTY

    rows = [[j, *(entry(j, k) for k in nodes)] for j in nodes]
    return Listing([CORNER, *map(str, nodes)], rows)


def values(result: DynamicResult, iteration: int) -> Listing:
    def cell(path: Path) -> str:
        named = zip(result.network.objectives, path.values)
        return "\n".join(str(value) for name, value in named if result.objective in (None, name))

    return matrix(result, iteration, cell)
