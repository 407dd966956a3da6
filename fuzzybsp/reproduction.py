"""Compare every cell that the paper prints with a computed one."""

import csv
import re
from typing import Any

import pandas as pd

from .answers import numbers
from .datasets import bundled, load
from .distances import distance
from .fuzzy import dominates
from .network import Network, Path
from .recompute import Runs, listing, path_cells, recompute

STATUSES = ("match", "rounding", "erratum", "mismatch")
ABSENT = "(none)"

# The reasons that data/differences.csv may give. docs/errata.md has the full evidence.
REASONS = {
    "d2": "Eq. (8) does not give the printed d2. Labels (2, 1) and (3, 1) have times {gap:.2f} apart, "
    "so no point lies 11.4 from one and 28.4 from the other.",
    "from d2": "Follows from d2, whose printed values eq. (8) does not give: see Table 1.",
    "kept in T": "(5, 1) and (5, 3) are in P on this same line, so they have left T, as Table 4 shows.",
    "other path": "Eq. (8) prefers 1-3-5 to 1-2-5 at i = 3. The printed divisors, scales=(136.8, 93.8), "
    "give the printed cell.",
    "reversed": "The breakpoints are printed in reverse order.",
    "wrong sum": "The path's arcs in Table 14 add up to the computed value. The printed one is another's.",
    "rounding": "Fits rounding or cutting off digits before the last step.",
}


def _records(name: str) -> list[dict[str, str]]:
    with (bundled("data") / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _agrees(printed: str, computed: Any) -> bool:
    """Equal, to as many decimals as are printed."""
    if isinstance(computed, float) and re.fullmatch(r"[\d.]+", printed):
        return round(computed, len(printed.partition(".")[2])) == float(printed)
    return printed == _text(computed)


def _text(computed: Any) -> str:
    return f"{computed:.3f}" if isinstance(computed, float) else str(computed).replace("\n", " ")


def _printed_path(runs: Runs, text: str) -> Path | None:
    try:
        return runs.network.path(*text.split("-"))
    except ValueError:
        return None


def _about(runs: Runs, algorithm: str, text: str) -> str:
    """Evidence on a printed path: what dominates it, or what became of it."""
    path = _printed_path(runs, text)
    if path is None:
        return f"{text} is not a path of this network."
    front = runs.labeling["5.7"].paths
    if better := next((other for other in front if dominates(other, path)), None):
        return f"{path} is dominated by {better}."
    for step in runs.labeling[algorithm].trace:
        for label, by, _ in step.removed:
            if path.nodes[: len(label.path.nodes)] == label.path.nodes:
                return f"{path} is efficient, but {by.path} beats it on both distances at node {label.node}."
    return f"{path} is found too; its place differs because the set of paths does."


def reproduce(*, six_nodes: Network | None = None, twenty_three_nodes: Network | None = None) -> pd.DataFrame:
    """One row for each printed cell: item, cell, printed, computed, status, note.

    The status is "match", "rounding" or "erratum". The last two are on record with their computed values;
    any other difference is a "mismatch". Pass a changed copy of either network to see that happen.
    """
    small, large = (
        Runs(six_nodes or load("six_nodes")),
        Runs(twenty_three_nodes or load("twenty_three_nodes")),
    )
    computed = recompute(small, large)
    printed = {(r["item"], r["row"], r["column"]): r["printed"] for r in _records("printed.csv")}
    known = {(r["item"], r["row"], r["column"]): r for r in _records("differences.csv")}
    for number in range(15, 21):  # the paper lists other paths: check its sums, and look for omissions
        item = f"Table {number}"
        listed = {
            row: text for (name, row, column), text in printed.items() if (name, column) == (item, "path")
        }
        omitted = [str(x["path"]) for x in computed[item].values() if str(x["path"]) not in listed.values()]
        printed[item, "omitted", "path"] = ABSENT
        computed[item]["omitted"] = {"path": ", ".join(omitted) or ABSENT}
        for row, text in listed.items():
            path = _printed_path(large, text)
            ours = computed[item].get(row, {}).get("path", ABSENT)
            computed[item][row] = (path_cells(path) if path else {}) | {"path": ours}

    gap = distance(
        numbers(printed["Table 1", "(2, 1)", "time"]), numbers(printed["Table 1", "(3, 1)", "time"])
    )

    def note(item: str, column: str, text: str, reason: str) -> str:
        if reason == "omitted":
            return "No path dominates this one, yet it is not listed."
        if reason == "listing":
            algorithm = column.split()[-1] if item == "Table 22" else listing(int(item.split()[1]))[0]
            return _about(large, algorithm, text)
        return REASONS[reason].format(gap=gap)

    rows = []
    items = list(computed)
    for (item, row, column), text in sorted(printed.items(), key=lambda cell: items.index(cell[0][0])):
        value = computed[item].get(row, {}).get(column, ABSENT)
        record = known.get((item, row, column))
        if record and record["computed"] == _text(value):
            status = "rounding" if record["reason"] == "rounding" else "erratum"
            why = note(item, column, text, record["reason"])
        elif not record and _agrees(text, value):
            status, why = "match", ""
        else:
            status, why = "mismatch", f"Expected {record['computed'] if record else text}."
        rows.append((item, f"{row}: {column}", text, _text(value), status, why))
    return pd.DataFrame(rows, columns=["item", "cell", "printed", "computed", "status", "note"])
