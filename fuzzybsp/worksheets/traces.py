"""A key's worked trace. It has the lessons' words, where `verbose=True` has the paper's."""

from collections.abc import Iterator
from html import escape

from ..dynamic import DynamicResult
from ..labeling import LabelingResult
from ..output.text import count
from ..result import Result
from ..trace import narration
from ..trace.labels import pointer_sets
from ..trace.narration import set_text, values_text


def worked_trace(result: LabelingResult | DynamicResult) -> str:
    """As HTML, with its heading."""
    lines = [f"{result.algorithm.capitalize()} from {result.source} to {result.target}."]
    if result.reference:
        origin = values_text(result.network.objectives, result.reference)
        lines.append(f"Distances are measured from {origin}.")
    lines += _labeling(result) if isinstance(result, LabelingResult) else _dynamic(result)
    text = "\n".join([*lines, result.note]).rstrip()
    return f"<h2>Worked trace</h2>\n\n<pre>{escape(text)}</pre>\n\n"


def _labeling(result: LabelingResult) -> Iterator[str]:
    names = result.network.objectives
    yield f"Start: P = {{}}, T = {set_text([result.trace[0].chosen])}"
    for step in result.trace:
        yield f"\nIteration {step.number}. {narration.why_chosen(step, names, result.order)}"
        for label in step.created:
            yield f"  New label {label}: {values_text(names, label.values)}, from {label.parent}"
        for name, labels in zip("PT", pointer_sets(result.trace, step.number)):
            yield f"  {name} = {set_text(labels)}"
        for removal in step.removed:
            yield f"  {narration.why_removed(removal, names)}"
    yield f"\nT is empty. Node {result.target} has {count(len(result.paths), 'permanent label')}."
    yield from _paths(result)
    if len(result.paths) > 1:
        for by in (*names, "both"):
            yield f"Ranked by {by}: {', '.join(map(str, result.ranked(by)))}"


def _dynamic(result: DynamicResult) -> Iterator[str]:
    assert result.score
    divisors = [f"{scale:.5g}" for scale in result.score.scales]
    yield f"The divisors are {values_text(result.network.objectives, divisors)}."
    for step in result.trace:
        yield f"\n{narration.pivot_text(step)}"
        for j, k, choice in result.history.offers(step):
            yield f"  Cell [{j}, {k}]: {narration.why_kept(choice, result.rule)}"
    yield "\nThe answer:"
    yield from _paths(result)


def _paths(result: Result) -> list[str]:
    return [f"  {path}: {', '.join(map(str, path.values))}" for path in result.paths]
