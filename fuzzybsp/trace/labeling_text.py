"""A labeling run as `verbose=True` prints it: every number of a run by hand, step by step."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ..output.text import Listing, count
from ..ranking import Weights, rank
from . import narration
from .labels import Iteration, Label, pointer_sets

if TYPE_CHECKING:
    from ..labeling import LabelingResult

LONG_RUN = 200  # iterations. Past that, P and T alone would fill megabytes
MOST_IN_P = 12  # P only grows, so of a larger one the latest label says enough
WIDTH = 96
GLUE = "\N{NO-BREAK SPACE}"


def whole(result: LabelingResult, weights: Weights = None) -> str:
    parts = [opening(result), *(iteration(result, step) for step in result.trace)]
    return "\n\n".join([*parts, ending(result, weights)])


def opening(result: LabelingResult) -> str:
    """The notation, and step 0."""
    names = result.network.objectives
    parts = [*names, "pointer"]
    if result.reference:
        parts.append(f"({', '.join(narration.numbered('d', names))})")
    lines = [
        f"{result.algorithm.capitalize()} from {result.source} to {result.target}.",
        f"A label is [{', '.join(parts)}]_number, and (j, k) points to node j's label k.",
    ]
    if result.reference:
        lines.append(f"Distances are measured from {narration.reference_text(result.network)}.")
    if len(result.trace) > LONG_RUN:
        lines.append(f"The run has over {LONG_RUN} iterations, so the sums, P and T are left out.")
    first = result.trace[0].chosen
    lines += [
        f"Step 0. Node {first.node} gets the label {narration.notation(first)}.",
        f"  P = {{}}, T = {narration.set_text([first])}",
        "Steps 1 and 2 make an iteration, and step 3 leads back to step 1.",
    ]
    return "\n".join(lines)


def iteration(result: LabelingResult, step: Iteration) -> str:
    """Steps 1 and 2."""
    names = result.network.objectives
    title = f"Iteration {step.number}"
    choice = f"Step 1. {narration.why_chosen(step, names, result.order)}"
    removals = [narration.why_removed(removal, names) for removal in step.removed]
    if len(result.trace) > LONG_RUN:
        return "\n  ".join([title, choice, *map(_new, step.created), *removals])

    start = narration.values_text(names, step.chosen.values)
    task = f"Add each arc out of node {step.chosen.node} to {start}."
    lines = [
        title,
        f"  {choice}",
        f"  Step 2. {task if step.created else 'No arc leaves its node.'}",
    ]
    for label in step.created:
        assert label.arc
        added = narration.values_text(names, label.arc.values)
        lines += [f"    {label.arc.tail} -> {label.node} adds {added}", f"      {_new(label)}"]
    permanent, temporary = pointer_sets(result.trace, step.number)
    lines += map(
        _wrapped, [_permanent(permanent), f"T = {narration.set_text(temporary)}", *removals]
    )
    if step.created and not removals:
        lines.append("    The dominance check removes nothing.")
    return "\n".join(lines)


def _new(label: Label) -> str:
    return f"New at node {label.node}{narration.by_arc(label)}: {narration.notation(label)}"


def _permanent(labels: Sequence[Label]) -> str:
    if len(labels) > MOST_IN_P:
        return f"P = {{{labels[0]}, ..., {labels[-1]}}}, with {len(labels)} labels"
    return f"P = {narration.set_text(labels)}"


def _wrapped(sentence: str) -> str:
    """Indented under its step. No line ends inside brackets, or beside a <=."""
    glued = re.sub(r"\([^()]*\)| <= ", lambda match: match[0].replace(" ", GLUE), sentence)
    wrapper = textwrap.TextWrapper(WIDTH, break_long_words=False, break_on_hyphens=False)
    wrapper.initial_indent, wrapper.subsequent_indent = 4 * " ", 9 * " "
    return wrapper.fill(glued).replace(GLUE, " ")


def ending(result: LabelingResult, weights: Weights = None) -> str:
    """Steps 4 and 5."""
    found = [step.chosen for step in result.trace if step.chosen.node == result.target]
    lines = [
        f"Iteration {len(result.trace) + 1}",
        "  Step 1. T is empty, so go to step 4.",
        "",
        f"Step 4. Node {result.target} has {count(len(found), 'permanent label')}.",
    ]
    for number, label in enumerate(found, 1):
        values = ", ".join(map(str, label.values))
        lines.append(f"  Path {number}, back from {label}, is {label.path}: {values}")
    if len(result.paths) > 1:
        lines += ["", *_ranking_lines(result, weights)]
    elif result.paths:
        lines += ["", "Step 5. One path needs no ranking."]
    return "\n".join([*lines, result.note]).rstrip()


def ranking_table(result: LabelingResult, weights: Weights = None) -> Listing:
    """Step 5's working, with a row for each path. The note says how its columns come about."""
    names = result.network.objectives
    ranking = result.ranking_with(weights)
    columns = {"d": ranking.d}
    note = ""
    if all(map(all, ranking.d)):
        note = "S is d over the smallest d in its column.\n"
    elif len(names) > 1:
        note = (
            "A smallest d is 0, and the paper does not say what to divide by then.\n"
            "So S is z over the smallest z in its column, where z is the distance from zero.\n"
        )
        columns["z"] = rank(result.paths, reference=result.network.zero, distance=result.distance).d
    columns["S"] = ranking.S
    note += f"R is the sum of the S{', with the weights' if weights else ''}."
    head = [name for symbol in columns for name in narration.numbered(symbol, names)]
    rows = [
        [name, *(x for table in columns.values() for x in table[j]), ranking.R[j]]
        for j, name in enumerate(ranking.names)
    ]
    return Listing(["path", *head, "R"], rows, note)


def _ranking_lines(result: LabelingResult, weights: Weights) -> Iterator[str]:
    names = result.network.objectives
    ranking = result.ranking_with(weights)
    if result.reference:
        yield f"Step 5. Rank by the distances from {narration.reference_text(result.network)}."
    else:
        ideal = narration.values_text(names, ranking.reference)
        yield f"Step 5. Rank by the distances from the paths' own minimum:\n  {ideal}."
    table = ranking_table(result, weights)
    yield textwrap.indent(table.note, "  ")
    yield from narration.aligned(table)
    for by in (*names, "both"):
        ranked = ", ".join(ranking.names[j] for j in ranking.order(by))
        weighted = ", with the weights" if weights and by == "both" else ""
        yield f"  Ranked by {by}{weighted}: {ranked}"
