"""Sheets on which dominance matters: a label is removed on the way, and an old one displaced."""

from collections.abc import Collection

import fuzzybsp as fb

from ..fuzzy import flatten
from ..labeling import LabelingResult
from ..network import Network, Node, Path
from . import formulas
from .forms import LABELS, ROUTES, VALUES, Items
from .kind import Answers, Dice, Kind, Question, breakpoints, names, real_paths
from .labeling_sheets import (
    CHOSEN,
    EFFICIENT,
    LABEL_GRID,
    cut_off,
    labeling_working,
    removed,
    solve,
    story,
    survivors,
)
from .own_run import OwnRun, own_runs

# Each shape: its arcs, and its nodes' positions.
SHAPES = (
    ("12 13 23 24 34 35 45", ((0, 0), (1, 1), (2, 0), (3, 1), (4, 0))),
    ("12 13 14 24 34 25 45", ((0, 0), (1.6, 1), (1.2, -1), (2.6, -0.3), (4, 0.5))),
    ("12 13 24 32 34 45 46 56", ((0, 0), (1.2, 1), (1.2, -1), (2.4, 0), (3.5, 1), (4.4, -0.6))),
    ("12 13 24 34 35 45 46 56", ((0, 0), (1.1, 1), (1.1, -1), (2.5, 1), (2.9, -1), (4.2, 0))),
)
WHY = "Why is it safe never to extend a dominated label?"
BECAUSE = (
    "Any arcs that follow add the same to it and to the label that dominates it. "
    "So it stays dominated."
)


def _removed(result: LabelingResult, on_arrival: bool) -> list[tuple[Node, int]]:
    """The labels that are removed as soon as they are made; or else those that wait in T first."""
    return [
        removal.label.pointer
        for step in result.trace
        for removal in step.removed
        if (removal.label in step.created) == on_arrival
    ]


def _never_reached(result: LabelingResult, made: Collection[Path]) -> list[str]:
    paths = fb.all_paths(result.network, result.source, result.target)
    return names(path for path in paths if path not in made)


def _spared(result: LabelingResult) -> list[str]:
    return _never_reached(result, [label.path for step in result.trace for label in step.created])


def draw(seed: str) -> Network:
    """Draw small whole values until the work by hand is the same as everyone else's."""
    dice = Dice(f"pruning/{seed}")
    shape, places = SHAPES[dice.below(len(SHAPES))]
    last = len(places)
    nodes = [1, *dice.shuffled(range(2, last)), last]  # so that answers differ within a shape
    node = dict(zip("123456", nodes))
    while True:
        arcs = [dice.arc(node[ends[0]], node[ends[1]]) for ends in shape.split()]
        network = Network.from_arcs(arcs, positions=dict(zip(nodes, places)))
        result = solve(network)
        if _is_usual_work(result) and _shows_pruning(result) and _is_clear(result):
            return network


def _is_usual_work(result: LabelingResult) -> bool:
    return len(result.trace) in (7, 8) and len(result.paths) == 2 and len(removed(result)) in (2, 3)


def _shows_pruning(result: LabelingResult) -> bool:
    rejected = _removed(result, on_arrival=True)
    displaced = _removed(result, on_arrival=False)
    on_the_way = [node for node, _ in removed(result) if node != result.target]
    return bool(rejected and displaced and on_the_way)


def _is_clear(result: LabelingResult) -> bool:
    """No two labels are equal, and the first breakpoint decides the first three choices."""
    reasons = {removal.reason for step in result.trace for removal in step.removed}
    starts_with_a_tie = any(
        step.runner_up and step.runner_up.values[0].a == step.chosen.values[0].a
        for step in result.trace[:3]
    )
    return reasons == {"dominated"} and not starts_with_a_tie


def rules(result: LabelingResult) -> str:
    needed = formulas.SUM, formulas.DOMINANCE, formulas.LABELING
    return f"{story(result)}.</p>{formulas.listed(*needed)}"


def _first_values(paths: list[Path]) -> list[tuple[float, ...]]:
    return min(breakpoints(path.values) for path in paths)


# Following on from a student's own answers


def _own_removed(own: Answers) -> Items:
    return [*own["rejected"], *own["displaced"]]


def _own_runs(result: LabelingResult, own: Answers) -> list[OwnRun]:
    paths = fb.all_paths(result.network, result.source, result.target)
    right = [flatten(path.values) for path in paths]
    return own_runs(result.network, own["permanent"], own["first_label"], right)


def _own_splits(result: LabelingResult, own: Answers) -> list[tuple[Items, Items]]:
    """The labels that their own run removes, as rejected and displaced, if theirs is such a split.

    Every sheet has some of each, so "none" never follows from a slip.
    """
    splits: list[tuple[Items, Items]] = []
    for run in _own_runs(result, own):
        rejected = [x for x in run.removed if x in own["rejected"] or not run.may_be_displaced(x)]
        displaced = [x for x in run.removed if x not in rejected]
        if all(map(run.may_be_rejected, rejected)):
            splits.append((rejected, displaced))
    return splits


def _own_rejected(result: LabelingResult, own: Answers) -> list[Items]:
    return [rejected for rejected, _ in _own_splits(result, own) if rejected]


def _own_displaced(result: LabelingResult, own: Answers) -> list[Items]:
    return [displaced for _, displaced in _own_splits(result, own) if displaced]


def _own_front(result: LabelingResult, own: Answers) -> list[list[str]]:
    kept = [names(run.arrivals(result.target)) for run in _own_runs(result, own)]
    return survivors(result, _own_removed(own)) + kept


def _own_first(result: LabelingResult, own: Answers) -> list[object]:
    paths = real_paths(result.network, own["front"])
    runs = _own_runs(result, own)
    first_to_arrive = [path for run in runs for path in run.arrivals(result.target)[:1]]
    return [_first_values(x) for x in (paths, first_to_arrive) if x]


def _own_spared(result: LabelingResult, own: Answers) -> list[list[str]]:
    on_the_way = [label for label in _own_removed(own) if label[0] != result.target]
    spared = cut_off(result, on_the_way)
    runs = _own_runs(result, own)
    found = [_never_reached(result, run.made.values()) for run in runs]
    return [names(spared), *found] if spared else found


ASKED = {
    "permanent": CHOSEN,
    "rejected": Question(
        2,
        LABELS,
        lambda result: _removed(result, on_arrival=True),
        "Which labels are rejected as soon as they are made, "
        "because an older label dominates them?",
        carried=_own_rejected,
    ),
    "displaced": Question(
        2,
        LABELS,
        lambda result: _removed(result, on_arrival=False),
        "Which labels wait in T for a while, and are then displaced by a newer label?",
        carried=_own_displaced,
    ),
    "front": EFFICIENT._replace(carried=_own_front),
    "first_label": Question(
        2,
        VALUES,
        lambda result: _first_values(result.paths),
        "Which of those paths comes first in dictionary order? Give its cost, and then its time.",
        carried=_own_first,
    ),
    "spared": Question(
        1,
        ROUTES,
        _spared,
        "Which paths to the last node never get a label there, "
        "because a label on the way was removed?",
        carried=_own_spared,
    ),
}
KIND = Kind(
    draw=draw,
    solve=solve,
    rules=rules,
    questions=ASKED,
    working=labeling_working,
    grids=LABEL_GRID,
    why=(WHY, BECAUSE),
    topic=" on labeling",
)
