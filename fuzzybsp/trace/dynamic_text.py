"""A dynamic program as `verbose=True` prints it: every number of a run by hand, step by step."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..fuzzy import ideal
from ..network import Node, Path
from ..output.text import HUGE, Listing
from ..scores import Pairwise, Score
from . import narration
from .pivots import Choice, Pivot, pointer

if TYPE_CHECKING:
    from ..dynamic import DynamicResult

LONG_RUN = 2_000  # candidates. Past that, each has one line and not a table's rows
BY_HAND = 10  # nodes. Up to that, the cells that are added up are listed again in each iteration
Row = list[object]


def whole(result: DynamicResult) -> str:
    parts = [opening(result), *(iteration(result, step) for step in result.trace)]
    return "\n\n".join([*parts, ending(result)])


def _is_long(result: DynamicResult) -> bool:
    return sum(step.comparisons for step in result.trace) > LONG_RUN


def opening(result: DynamicResult) -> str:
    """Step 0: what "better" means, and the table at i = 0."""
    by = f", by {result.objective}" if result.objective else ""
    lines = [
        f"{result.algorithm.capitalize()} from {result.source} to {result.target}{by}.",
        "f[j, k] is the best path so far from j to k.",
        "Its pointer P is the last node between them, or k for a direct arc.",
        "",
    ]
    if result.score:
        lines += _score_lines(result, result.score)
    else:
        lines.append("Step 0. Of two values, the one nearer their minimum MV wins (Algorithm 3.4).")
    lines += ["", "i = 0. Each cell holds its direct arc, if there is one."]
    if _is_long(result):
        lines.append(f"The run has over {LONG_RUN:,} candidates, so its tables are left out.")
    elif result.history.direct:
        arcs = [result.network.follow(arc.tail, [arc]) for arc in result.history.direct.values()]
        lines += _table(result, [[_cell(arc), *_worked(result, arc), pointer(arc)] for arc in arcs])
    return "\n".join(lines)


def _score_lines(result: DynamicResult, score: Score) -> Iterator[str]:
    """Steps 0 and 1 of Algorithm 6.2."""
    names = result.network.objectives
    origin = "zero" if score.note else narration.reference_text(result.network)
    yield f"Step 0. Distances are measured from {origin}."
    divisors = [f"{d}*" for d in narration.numbered("d", names)]
    for i, path in enumerate(score.optima):
        best = f"{narration.symbols(names)[i]}* = {path.values[i]}"
        size = "" if score.note else f", at the distance {divisors[i]}"
        yield f"  Algorithm 6.1 by {names[i]} finds {path}, with {best}{size}."
    sizes = ", ".join(f"{d} = {scale:.5g}" for d, scale in zip(divisors, score.scales))
    yield f"  The divisors are {sizes}."
    shares = narration.numbered("R", names)
    terms = ", ".join(f"{r} = {d[:-1]} / {d}" for r, d in zip(shares, divisors))
    yield f"  A path has {terms}, and R = {' + '.join(shares)}."


def iteration(result: DynamicResult, step: Pivot) -> str:
    """Steps 1 and 2, for each cell that is offered a path through the pivot."""
    lines = [narration.pivot_text(step)]
    offers = list(result.history.offers(step))
    if _is_long(result):
        lines += [f"  f[{j}, {k}]: {narration.why_kept(x, result.rule)}" for j, k, x in offers]
    elif offers:
        i = step.node
        lines.append(f"  Step 1 weighs f[j, {i}] + f[{i}, k] against f[j, k]. Step 2 sets P.")
        rows: list[Row | str] = []
        if len(result.network.nodes) <= BY_HAND:
            rows += _halves(result, step, offers)
        for _, _, choice in offers:
            rows += _contest(result, choice)
        lines += _table(result, rows)
    return "\n".join(lines)


def _halves(
    result: DynamicResult, step: Pivot, offers: list[tuple[Node, Node, Choice]]
) -> Iterator[Row | str]:
    """The cells into and out of the pivot, which are the terms of this iteration's sums."""
    into = dict.fromkeys((j, step.node) for j, _, _ in offers)
    onward = dict.fromkeys((step.node, k) for _, k, _ in offers)
    for j, k in [*into, *onward]:
        path = result.path(j, k, step.number - 1)
        assert path
        yield [_cell(path), path, *_values(result, path)]
    yield "Their sums:"


def _contest(result: DynamicResult, choice: Choice) -> Iterator[Row | str]:
    """The old path and the new. The one that is kept has its pointer, and the verdict follows."""
    old, through, kept = choice
    assert through
    assert kept
    name = _cell(through)
    for path, rival in ((old, through), (through, old)):
        if path:
            yield [name, *_worked(result, path, rival), pointer(path) if path == kept else ""]
            name = ""
    if old:
        j, k = kept.nodes[0], kept.nodes[-1]
        yield f"  {narration.why_kept(choice, result.rule)} P[{j}, {k}] = {pointer(kept)}."


def _cell(path: Path) -> str:
    return f"f[{path.nodes[0]}, {path.nodes[-1]}]"


def _values(result: DynamicResult, path: Path) -> Row:
    return [path[result.objective]] if result.objective else list(path.values)


def _worked(result: DynamicResult, path: Path, rival: Path | None = None) -> Row:
    """A path, its values and its scores. In Algorithm 6.1, a score needs a rival."""
    rule = result.rule
    scores: Row = [""]
    if not isinstance(rule, Pairwise):
        distances = [f"{d:.2f}" if 1 <= d < HUGE else float(d) for d in rule.distances(path.values)]
        scores = [*distances, *rule.ratios(path.values), rule(path)]
    elif rival:
        minimum = ideal([path.values, rival.values])[rule.objective]
        scores = [float(rule.measure(path.values[rule.objective], minimum))]
    return [path, *_values(result, path), *scores]


def _table(result: DynamicResult, rows: list[Row | str]) -> list[str]:
    """A row that is a sentence runs across the columns."""
    names = result.network.objectives
    if result.objective:
        middle = [result.objective, "from MV"]
    else:
        middle = [*names, *narration.numbered("d", names), *narration.numbered("R", names), "R"]
    return narration.aligned(Listing(["cell", "path", *middle, "P"], rows))


def ending(result: DynamicResult) -> str:
    lines = [f"Step 3. i = N = {len(result.trace)}, so stop."]
    for path in result.paths:  # one, or none
        values = ", ".join(map(str, path.values))
        lines.append(f"The answer is {_cell(path)} = {path}: {values}")
    return "\n".join([*lines, result.note]).rstrip()
