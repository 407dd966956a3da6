"""Compute the paper's tables and examples, cell by cell, under the names in data/printed.csv."""

from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from .. import tables
from ..datasets import load
from ..distances import OwnDistance
from ..dynamic import DynamicResult, dynamic_program
from ..labeling import LabelingResult, Labels, solve
from ..network import Network, Path
from ..trace.labels import Label, statuses
from ..trace.narration import set_text
from ..trace.paper_tables import EMPTY
from .rules import FirstAndLast, stuck_distance

Cells = dict[str, object]  # by the column's name
Rows = dict[str, Cells]  # by the row's name
PREFERENCES = ("cost", "time", "both")
ALGORITHMS = ("5.5", "5.7", "6.3")


class PathsTable(NamedTuple):
    """A table of the paths that one algorithm finds, ranked by one preference."""

    algorithm: str
    by: str


LISTINGS = {
    "Table 15": PathsTable("5.5", "cost"),
    "Table 16": PathsTable("5.5", "time"),
    "Table 17": PathsTable("5.5", "both"),
    "Table 18": PathsTable("5.7", "cost"),
    "Table 19": PathsTable("5.7", "time"),
    "Table 20": PathsTable("5.7", "both"),
}


class Runs:
    """The three algorithms on one of the paper's networks, from its first node to its last."""

    def __init__(
        self,
        network: Network,
        *,
        as_printed: bool,
        distance: OwnDistance = None,
        check: type[Labels] = Labels,
    ) -> None:
        self.network = network
        self.as_printed = as_printed
        source, target = network.nodes[0], network.nodes[-1]
        self.labeling = {
            "5.5": solve(check(network, network.arc_minimum, distance), source, target),
            "5.7": solve(check(network), source, target),
        }
        self.dynamic = {
            by: dynamic_program(network, source, target, objective=by, distance=distance)
            for by in PREFERENCES
        }

    def ranked(self, algorithm: str, by: str) -> list[Path]:
        """The paths that an algorithm finds, the best first."""
        if algorithm == "6.3":
            return self.dynamic[by].paths
        result = self.labeling[algorithm]
        if self.as_printed and by == "both" and _lacks_a_divisor(result):
            # Table 20 then adds the distances undivided.
            distances = dict(zip(result.paths, result.ranking.d))
            return sorted(distances, key=lambda path: sum(distances[path]))
        return result.ranked(by)


def _lacks_a_divisor(result: LabelingResult) -> bool:
    """Whether some path is at distance 0 from an objective's ideal."""
    return bool(result.paths) and any(0 in distances for distances in result.ranking.d)


def both_networks(
    small: Network | None = None, large: Network | None = None, *, as_printed: bool
) -> tuple[Runs, Runs]:
    """As printed, rule 1 holds on the six-node network and rule 2 on the 23-node one."""
    small = small or load("six_nodes")
    large = large or load("twenty_three_nodes")
    if not as_printed:
        return Runs(small, as_printed=False), Runs(large, as_printed=False)
    by_rule_1 = Runs(small, as_printed=True, distance={"time": stuck_distance(small)})
    by_rule_2 = Runs(large, as_printed=True, check=FirstAndLast)
    return by_rule_1, by_rule_2


def recompute(small: Runs, large: Runs) -> dict[str, Rows]:
    """Every item, in the paper's order."""
    by_distance, by_dominance = small.labeling["5.5"], small.labeling["5.7"]
    items = {
        "Table 1": _labels(by_distance),
        "Table 2": _grid(tables.pointer_sets(by_distance), row="iteration {}", column="{}"),
        "Table 3": _labels(by_dominance),
        "Table 4": _grid(tables.pointer_sets(by_dominance), row="iteration {}", column="{}"),
    }
    for number, matrix in enumerate(matrices(small.dynamic["both"]), start=5):
        items[f"Table {number}"] = _grid(matrix, row="j = {}", column="k = {}")
    items["Table 14"] = _arcs(large.network)
    for item, listing in LISTINGS.items():
        items[item] = _numbered(large.ranked(listing.algorithm, listing.by))
    return items | {
        "Table 21": _dynamic_paths(large),
        "Table 22": _top_two(large),
        "Table 23": {f"by {by}": _at_place(large, by, 0) for by in PREFERENCES},
        "Example 5.6": _labeling_example(by_distance),
        "Example 5.8": _labeling_example(by_dominance),
        "Example 6.5": _dynamic_example(small),
    }


def matrices(result: DynamicResult) -> list[pd.DataFrame]:
    """Tables 5-13, in the paper's order."""
    return [
        tables.values(result, 0),
        tables.scores(result, 0),
        tables.pointers(result, 0),
        tables.values(result, 1),
        tables.scores(result, 1),
        tables.pointers(result, 1),
        tables.scores(result),
        tables.values(result),
        tables.pointers(result),
    ]


def path_cells(path: Path) -> Cells:
    return {"path": path, "cost": path.values[0], "time": path.values[1]}


def _label_cells(label: Label) -> Cells:
    d1, d2 = label.distances or (EMPTY, EMPTY)
    return path_cells(label.path) | {"from": label.parent or EMPTY, "d1": d1, "d2": d2}


def _labels(result: LabelingResult) -> Rows:
    made = statuses(result.trace, len(result.trace))
    return {str(label): _label_cells(label) for label in made}


def _grid(frame: pd.DataFrame, row: str, column: str) -> Rows:
    """`row` and `column` are the patterns that the names follow."""
    rows = {}
    for j, cells in frame.iterrows():
        rows[row.format(j)] = {column.format(k): value for k, value in cells.items()}
    return rows


def _arcs(network: Network) -> Rows:
    names = network.objectives
    return {f"({arc.tail}, {arc.head})": dict(zip(names, arc.values)) for arc in network.arcs}


def _numbered(paths: Sequence[Path]) -> Rows:
    return {f"row {place}": path_cells(path) for place, path in enumerate(paths, 1)}


def _dynamic_paths(runs: Runs) -> Rows:
    rows = {}
    for by in PREFERENCES:
        for path in runs.dynamic[by].paths:  # one, or none
            rows[f"by {by}"] = path_cells(path)
    return rows


def _at_place(runs: Runs, by: str, place: int) -> Cells:
    """The path that each algorithm ranks there, if it finds so many. The best is at 0."""
    cells: Cells = {}
    for algorithm in ALGORITHMS:
        paths = runs.ranked(algorithm, by)
        if place < len(paths):
            cells[f"Algorithm {algorithm}"] = paths[place]
    return cells


def _top_two(runs: Runs) -> Rows:
    rows = {}
    for by in PREFERENCES:
        rows[f"first by {by}"] = _at_place(runs, by, 0)
        rows[f"second by {by}"] = _at_place(runs, by, 1)
    return rows


def _labeling_example(result: LabelingResult) -> Rows:
    status = statuses(result.trace, len(result.trace))
    rows = {f"label {label}": _label_cells(label) for label in status}
    rows["run"] = {
        "nodes": len(result.network.nodes),
        "arcs": len(result.network.arcs),
        "T found empty in iteration": len(result.trace) + 1,
        "removed": set_text(label for label in status if status[label] == "removed"),
        "paths": len(result.paths),
    }
    if not result.paths:
        return rows
    ranking = result.ranking
    for j, path in enumerate(result.paths):
        cells = path_cells(path)
        cells.update(zip(("d1", "d2"), ranking.d[j]))
        cells.update(zip(("S1", "S2"), ranking.S[j]))
        cells["R"] = ranking.R[j]
        rows[f"path {j + 1}"] = cells
    rows["ranking"] = {}
    for by in PREFERENCES:
        rows["ranking"][f"by {by}"] = ", ".join(str(j + 1) for j in ranking.order(by))
    return rows


def _dynamic_example(runs: Runs) -> Rows:
    score = runs.dynamic["both"].score
    assert score
    rows: Rows = {"minimum over arcs": dict(zip(PREFERENCES, runs.network.arc_minimum))}
    for by, scale in zip(PREFERENCES, score.scales):
        for path in runs.dynamic[by].paths:  # one, or none
            rows[f"best by {by}"] = path_cells(path) | {"d*": scale}
    for path in runs.dynamic["both"].paths:
        rows["answer"] = path_cells(path)
    return rows
