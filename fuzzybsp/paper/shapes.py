"""The computed tables in the paper's own shapes and precision, ready to paste."""

from collections.abc import Iterable

import pandas as pd

from .. import tables
from ..labeling import LabelingResult
from ..network import Path
from ..trace.labels import statuses
from ..trace.narration import notation
from .computed import PREFERENCES, Runs, listing, matrices

VALUES = ["Path", "Value of the first objective", "Value of the second objective"]
BY = ["First objective", "Second objective", "Both objectives"]


def _labels(result: LabelingResult) -> pd.DataFrame:
    made = statuses(result.trace, len(result.trace))
    rows = [(node, "\n".join(notation(x) for x in made if x.node == node)) for node in result.network.nodes]
    return pd.DataFrame(rows, columns=["Node", "Labels"])


def _path_rows(paths: Iterable[Path]) -> list[list[str]]:
    return [[str(path), *map(str, path.values[:2])] for path in paths]


def _arcs(runs: Runs) -> pd.DataFrame:
    """Table 14 runs down three pairs of columns."""
    cells = [[f"({a.tail}, {a.head})", " ".join(map(str, a.values))] for a in runs.network.arcs]
    height = -(-len(cells) // 3)
    cells += [["", ""]] * (3 * height - len(cells))
    rows = [[text for cell in cells[i::height] for text in cell] for i in range(height)]
    return pd.DataFrame(rows, columns=["Arc", "Fuzzy number"] * 3)


def _winners(runs: Runs, algorithms: list[str], places: int) -> pd.DataFrame:
    rows = []
    for title, by in zip(BY, PREFERENCES):
        columns = [list(map(str, runs.ranked(name, by))) + [""] * places for name in algorithms]
        rows += [["" if i else title, *(column[i] for column in columns)] for i in range(places)]
    return pd.DataFrame(rows, columns=["Preference", *(f"Algorithm {name}" for name in algorithms)])


def paper_tables(small: Runs, large: Runs) -> dict[str, pd.DataFrame]:
    """Tables 1 to 23, by name."""
    found = [make(result) for result in small.labeling.values() for make in (_labels, tables.pointer_sets)]
    six_nodes = matrices(small.dynamic["both"])
    found += [x.map(lambda r: f"{r:.2f}" if isinstance(r, float) else r) for x in six_nodes]
    found.append(_arcs(large))
    found += [pd.DataFrame(_path_rows(large.ranked(*listing(n))), columns=VALUES) for n in range(15, 21)]
    rows = [[x, *row] for x, by in zip(BY, PREFERENCES) for row in _path_rows(large.ranked("6.3", by))]
    found.append(pd.DataFrame(rows, columns=["Preference", *VALUES]))
    found += [_winners(large, ["5.5", "5.7"], 2), _winners(large, ["5.5", "5.7", "6.3"], 1)]
    return {f"Table {number}": table for number, table in enumerate(found, 1)}
