"""A trace's records and reasons in words. The wording is plain ASCII, for any console."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import TYPE_CHECKING

from ..fuzzy import Trapezoid, ideal
from ..network import Network
from ..output.text import Listing, cell_text, count
from ..result import Result
from ..scores import Pairwise, Score
from .labels import Iteration, Label, Removal

if TYPE_CHECKING:
    from .pivots import Choice, Pivot  # with NumPy, which labeling does without

MOST_DIGITS = 9
NUMBER = re.compile(r"[\d.]+(e[-+]\d+)?")


def notation(label: Label) -> str:
    """[cost, time, pointer, distances]_number, as in Tables 1 and 3."""
    parts = [*map(str, label.values), str(label.parent or "(-, -)")]
    if label.distances:
        parts.append(distances_text(label.distances))
    return f"[{', '.join(parts)}]_{label.number}"


def label_columns(result: Result) -> list[str]:
    """The headings over `label_cells`."""
    columns = ["label", *result.network.objectives, "from"]
    return [*columns, "d"] if result.reference else columns


def label_cells(label: Label, with_distances: bool) -> list[str]:
    """A label as a row of a table: pointer, values, parent and, for Algorithm 5.5, distances."""
    cells = [str(label), *map(str, label.values), f"{label.parent or '-'}{by_arc(label)}"]
    if with_distances:
        cells.append(distances_text(label.distances) if label.distances else "-")
    return cells


def distances_text(distances: Iterable[float], digits: int = 1) -> str:
    return "(" + ", ".join(f"{d:.{digits}f}" for d in distances) + ")"


def set_text(labels: Iterable[Label]) -> str:
    return "{" + ", ".join(map(str, labels)) + "}"


def _digits(first: Sequence[float], second: Sequence[float], least: int) -> int:
    """Enough decimals that numbers which differ also look different."""
    pairs = [(x, y) for x, y in zip(first, second) if abs(x - y) > 1e-9]
    for digits in range(least, MOST_DIGITS):
        if all(round(x, digits) != round(y, digits) for x, y in pairs):
            return digits
    return MOST_DIGITS


def against(x: float, y: float) -> str:
    digits = _digits([x], [y], 3)
    return f"{x:.{digits}f} against {y:.{digits}f}"


def why_chosen(step: Iteration, objectives: Sequence[str], order: Sequence[str]) -> str:
    chosen, other = step.chosen, step.runner_up
    if other is None:
        return f"Choose {chosen}, the only label in T."
    if chosen.values == other.values:
        return f"Choose {chosen}: it ties with {other} for the smallest in T, and is older."
    return f"Choose {chosen}, the smallest in T. {why_first(chosen, other, objectives, order)}"


def why_first(label: Label, other: Label, objectives: Sequence[str], order: Sequence[str]) -> str:
    """Why a label is chosen before another."""
    for place, x, y in _breakpoints(label, other, objectives, order):
        if x != y:
            return f"It precedes {other} at {place}: {x} < {y}."
    return f"It ties with {other}, and is older."


def _breakpoints(
    label: Label, other: Label, objectives: Sequence[str], order: Sequence[str]
) -> Iterator[tuple[str, float, float]]:
    """The name of each, and its size in both labels."""
    for name in order:
        i = objectives.index(name)
        mine, theirs = label.values[i], other.values[i]
        crisp = mine.a == mine.d and theirs.a == theirs.d
        for letter, x, y in zip("abcd", mine, theirs):
            yield name if crisp else f"{name} {letter}", x, y


def why_spared(label: Label, rival: Label, objectives: Sequence[str]) -> str:
    """Why a rival does not remove a label."""
    for name, x, y in zip(objectives, label.distances or (), rival.distances or ()):
        if x < y:
            return f"Its distance in {name} is now the smaller: {against(x, y)}."
    for place, x, y in _breakpoints(label, rival, objectives, objectives):
        if x < y and not label.distances:
            return f"It is now the smaller at {place}: {x} < {y}."
    return "They now tie."


def why_removed(removal: Removal, objectives: Sequence[str], verb: str = "Remove") -> str:
    return f"{verb} {removal.label}: {fault_of(removal, objectives)}"


def fault_of(removal: Removal, objectives: Sequence[str]) -> str:
    label, by, reason = removal
    if reason == "loop":
        return f"it has gone round a loop, back to {by}."
    if reason == "equal":
        return f"{by} has the same values, and one path per value is enough."
    if label.distances and by.distances:
        digits = _digits(by.distances, label.distances, 1)
        better = distances_text(by.distances, digits)
        worse = distances_text(label.distances, digits)
        return f"{by} beats it on distances, {better} <= {worse}."
    pairs = zip(objectives, by.values, label.values)
    numbers = " and ".join(f"{name} {_short(x)} <= {_short(y)}" for name, x, y in pairs)
    return f"{by} dominates it, with {numbers}."


def _short(value: Trapezoid) -> object:
    return value.a if value.a == value.d else value


def pivot_text(step: Pivot) -> str:
    changed = count(len(step.changed), "cell")
    return f"i = {step.number}. Paths may now pass through node {step.node}: {changed} changed."


def why_kept(choice: Choice, rule: Pairwise | Score) -> str:
    old, through, kept = choice
    if through is None:
        return f"No path through the pivot, so {old} stays." if old else "No path yet."
    if old is None:
        if isinstance(rule, Score):
            size = f"R = {rule(through):.3f}"
        else:
            size = str(through.values[rule.objective])
        return f"{through} is the first path found, with {size}."
    if len(set(through.nodes)) < len(through.nodes):
        return f"{through} visits a node twice, so {old} stays."
    winner, loser = (old, through) if kept == old else (through, old)
    if isinstance(rule, Score):
        measure = "R"
        x, y = rule(winner), rule(loser)
    else:
        minimum = ideal([old.values, through.values])[rule.objective]
        measure = f"distance from MV = {minimum} is"
        x, y = (rule.measure(path.values[rule.objective], minimum) for path in (winner, loser))
    verb = "stays ahead of" if winner is old else "replaces"
    return f"{winner} {verb} {loser}: {measure} {against(x, y)}."


def by_arc(label: Label) -> str:
    number = label.network.number(label.arc) if label.arc else 0
    return f", by parallel arc #{number}" if number else ""


def values_text(objectives: Sequence[str], values: Iterable[object]) -> str:
    return ", ".join(f"{name} {value}" for name, value in zip(objectives, values))


def numbered(symbol: str, objectives: Sequence[str]) -> list[str]:
    """The paper's d1 and d2, or S1 and S2: a symbol for each objective."""
    return [f"{symbol}{number}" for number in range(1, len(objectives) + 1)]


def symbols(objectives: Sequence[str]) -> Sequence[str]:
    """The paper's letters if the objectives are its own, and otherwise their names."""
    return ("C", "T") if tuple(objectives) == ("cost", "time") else objectives


def reference_text(network: Network) -> str:
    """MC and MT."""
    named = zip(symbols(network.objectives), network.objectives, network.arc_minimum)
    return ", ".join(
        f"{name} {value}" if symbol == name else f"M{symbol} = {value}"
        for symbol, name, value in named
    )


def aligned(listing: Listing) -> list[str]:
    """The lines of a table. A row may be short, and one that is a string stands by itself."""
    rows = [listing.columns, *listing.rows]
    cells = [map(cell_text, row) for row in rows if not isinstance(row, str)]
    columns = []
    for head, *body in zip_longest(*cells, fillvalue=""):
        width = max(map(len, [head, *body]))
        pad = str.rjust if all(map(NUMBER.fullmatch, filter(None, body))) else str.ljust
        if any(body):
            columns.append([pad(text, width) for text in (head, *body)])
    lines = map("  ".join, zip(*columns))
    return [f"  {row if isinstance(row, str) else next(lines)}".rstrip() for row in rows]
