"""The default sheets: exact labeling (5.7), then the ranking. A seed always gives the same."""

import operator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, pairwise, permutations

import fuzzybsp as fb

from ..fuzzy import flatten, ideal
from ..labeling import LabelingResult, nowhere_worse
from ..network import Network, Path
from ..ranking import Ranking, Rows
from . import formulas
from .forms import (
    LABELS,
    RANKING,
    SCORE,
    SCORES,
    TOLERANCE,
    VALUE,
    VALUES,
    VALUES_OF_PATHS,
    Items,
)
from .kind import (
    Answers,
    Dice,
    Kind,
    Question,
    breakpoints,
    cost_and_time,
    grid,
    is_a_slip_from,
    names,
    real_paths,
)
from .labeling_sheets import (
    CHOSEN,
    EFFICIENT,
    LABEL_GRID,
    labeling_working,
    removed,
    solve,
    story,
    survivors,
)
from .own_run import OwnRun, own_runs

ARCS = ((1, 2), (1, 3), (2, 3), (2, 4), (3, 4), (3, 5), (4, 5))
POSITIONS = {1: (0, 0), 2: (1, 1), 3: (2, 0), 4: (3, 1), 5: (4, 0)}
WINNERS = ("1-3-5", "1-2-4-5", "1-3-4-5", "1-2-3-5", "1-2-3-4-5")
ASKED_PATH = (1, 2, 4, 5)  # in question 1
# The work on every sheet
ITERATIONS = (9, 10)
PATHS = 3
REMOVED = 2


def fair_network(seed: str) -> Network:
    """Draw small whole values until the work by hand is the same as everyone else's."""
    dice = Dice(seed)

    def value(skips: int, detour: int) -> list[int]:
        return dice.value(1 + skips * detour + dice.below(5), 8)

    winner = WINNERS[dice.below(len(WINNERS))]  # drawn first, so that no answer is a good guess
    while True:
        # The extra length of an arc that skips a node, which makes it a short cut or not.
        detour = (4, 8)[dice.below(2)]
        arcs = [(j, k, value(k - j - 1, detour), value(k - j - 1, detour)) for j, k in ARCS]
        if not _has_the_usual_front(arcs, winner):
            continue
        network = Network.from_arcs(arcs, positions=POSITIONS)
        result = solve(network)
        if _is_usual_work(result) and _is_clear(result) and str(result.ranked()[0]) == winner:
            return network


def _has_the_usual_front(arcs: list[tuple[int, int, list[int], list[int]]], winner: str) -> bool:
    """Of the right size, and with the winner on it? This quick look spares solving most draws."""
    legs = {(str(j), str(k)): cost + time for j, k, cost, time in arcs}
    totals = {}
    for route in WINNERS:
        columns = zip(*(legs[arc] for arc in pairwise(route.split("-"))))
        totals[route] = tuple(map(sum, columns))
    values = set(totals.values())
    front = {x for x in values if not any(nowhere_worse(y, x) for y in values - {x})}
    return len(front) == PATHS and totals[winner] in front


def _is_usual_work(result: LabelingResult) -> bool:
    return (
        len(result.trace) in ITERATIONS
        and len(result.paths) == PATHS
        and len(removed(result)) == REMOVED
    )


def _is_clear(result: LabelingResult) -> bool:
    """Divisors of 1 or more, and scores 10% apart: rounding by hand cannot change the order."""
    # The best is 10% above 2 as well, or "2" would answer the last question.
    scores = [2, *sorted(result.ranking.R)]
    apart = all(worse >= 1.1 * better for better, worse in pairwise(scores))
    return apart and min(map(min, result.ranking.d)) >= 1


def rules(result: LabelingResult) -> str:
    needed = (
        formulas.SUM,
        formulas.DOMINANCE,
        formulas.LABELING,
        formulas.DISTANCE,
        formulas.RANKING,
    )
    return f"{story(result)}, with a calculator for the ranking.</p>{formulas.listed(*needed)}"


def working(result: LabelingResult) -> str:
    cost, time = result.ranking.reference
    ranking = f"<h2>Ranking</h2><p>The ideal has cost {cost} and time {time}.</p>"
    return f"{labeling_working(result)}\n{ranking}{result.ranking._repr_html_()}"


def _cost(result: LabelingResult) -> tuple[float, ...]:
    return tuple(result.network.path(*ASKED_PATH).values[0])


def _values(paths: list[Path]) -> list[list[tuple[float, ...]]]:
    return [breakpoints(path.values) for path in paths]


def _ideal(paths: list[Path]) -> list[tuple[float, ...]]:
    return breakpoints(ideal([path.values for path in paths]))


def _divisors(ranking: Ranking) -> list[float]:
    return [round(min(column), 2) for column in zip(*ranking.d)]


# Following on from a student's own answers


def _own_fronts(result: LabelingResult, own: Answers) -> list[list[Path]]:
    """The student's efficient paths: as they are, and with the values that the student found."""
    paths = real_paths(result.network, own["efficient"])
    fronts = [paths] if paths else []
    if paths and len(own["path_values"]) == len(paths):
        right = [x for path in paths for x in flatten(path.values)]

        def hits(rows: Items) -> int:
            return sum(map(operator.eq, chain(*rows), right))

        rows = max(permutations(own["path_values"]), key=hits)  # they may be in any order
        if is_a_slip_from(list(chain(*rows)), right):
            with suppress(ValueError):  # some breakpoints are out of order
                theirs = [replace(x, values=cost_and_time(row)) for x, row in zip(paths, rows)]
                fronts.append(theirs)
    return fronts


def _own_runs(result: LabelingResult, own: Answers) -> list[OwnRun]:
    return own_runs(result.network, own["chosen"], own["cost"], [_cost(result)])


def _own_removed(result: LabelingResult, own: Answers) -> list[Items]:
    return [run.removed for run in _own_runs(result, own)]


def _own_efficient(result: LabelingResult, own: Answers) -> list[list[str]]:
    kept = [names(run.arrivals(result.target)) for run in _own_runs(result, own)]
    return survivors(result, own["removed"]) + kept


def _own_values(result: LabelingResult, own: Answers) -> list[object]:
    """Those of the student's paths; and the same, with the cost that they found in question 1."""
    paths = real_paths(result.network, own["efficient"])
    asked = result.network.path(*ASKED_PATH)
    theirs = [
        [tuple(own["cost"]), time] if path == asked else [cost, time]
        for path, (cost, time) in zip(paths, _values(paths))
    ]
    is_a_slip = is_a_slip_from(own["cost"], _cost(result))
    return [_values(paths), theirs] if is_a_slip else [_values(paths)]


def _own_ideal(result: LabelingResult, own: Answers) -> list[object]:
    return [_ideal(paths) for paths in _own_fronts(result, own)]


def _own_rankings(result: LabelingResult, own: Answers) -> list[Ranking]:
    """Of the student's paths: from their true ideal, and from the one that the student gave."""
    rankings = []
    for paths in _own_fronts(result, own):
        if len(paths) > 1:  # with one, there would be nothing to rank
            rankings.append(fb.rank(paths))
            with suppress(ValueError):  # there is no ideal, or its breakpoints are out of order
                rankings.append(fb.rank(paths, reference=cost_and_time(own["ideal"])))
    return rankings


def _own_divisors(result: LabelingResult, own: Answers) -> list[list[float]]:
    return [_divisors(ranking) for ranking in _own_rankings(result, own)]


def _own_scores(result: LabelingResult, own: Answers) -> list[dict[str, float]]:
    """R of each of their paths: in each of those rankings, and with the divisors that they gave."""
    found = []
    for ranking in _own_rankings(result, own):
        found.append(dict(zip(ranking.names, ranking.R)))
        if own["divisors"] and min(own["divisors"]) > 0:
            tables = [ranking.d]
            if any(map(SCORES.close, own["divisors"], _divisors(ranking))):  # so it is one slip
                tables.append(_with_smallest(ranking.d, own["divisors"]))
            for distances in tables:
                scores = [sum(map(operator.truediv, row, own["divisors"])) for row in distances]
                found.append(dict(zip(ranking.names, scores)))
    return found


def _with_smallest(distances: Rows, divisors: Items) -> Rows:
    """A divisor is some path's own D. A slip in working it out is a slip in that D too."""
    smallest = [min(column) for column in zip(*distances)]
    return tuple(
        tuple(given if d == least else d for d, least, given in zip(row, smallest, divisors))
        for row in distances
    )


def _own_order(result: LabelingResult, own: Answers) -> list[list[str]]:
    return [sorted(scores, key=scores.__getitem__) for scores in _own_scores(result, own)]


def _own_score(result: LabelingResult, own: Answers) -> list[float]:
    """The smallest R of their paths, or R of the path that they put first."""
    first = names(real_paths(result.network, own["ranking"][:1]))
    found = []
    for scores in _own_scores(result, own):
        found.append(min(scores.values()))
        found += [scores[name] for name in first if name in scores]
    return [round(score, 2) for score in found]


QUESTIONS = {
    "cost": Question(1, VALUE, _cost, "What is the fuzzy cost of the path 1-2-4-5?"),
    "chosen": CHOSEN,
    "removed": Question(1, LABELS, removed, "Which labels are removed?", carried=_own_removed),
    "efficient": EFFICIENT._replace(carried=_own_efficient),
    "path_values": Question(
        1,
        VALUES_OF_PATHS,
        lambda result: _values(result.paths),
        "For each of those paths, give its cost and then its time.",
        carried=_own_values,
    ),
    "ideal": Question(
        1,
        VALUES,
        lambda result: _ideal(result.paths),
        "What is the ideal of those paths? Give its cost, and then its time.",
        carried=_own_ideal,
    ),
    "divisors": Question(
        1,
        SCORES,
        lambda result: _divisors(result.ranking),
        "Measure each of those paths from the ideal. What is the smallest D of cost, "
        f"and the smallest D of time? {TOLERANCE}",
        carried=_own_divisors,
    ),
    "ranking": Question(
        1,
        RANKING,
        lambda result: names(result.ranked()),
        "Rank those paths by R, with their ideal as reference. List them best first.",
        carried=_own_order,
    ),
    "score": Question(
        1,
        SCORE,
        lambda result: round(min(result.ranking.R), 2),
        f"What is R of the best path? {TOLERANCE}",
        carried=_own_score,
    ),
}
COLUMNS = dict.fromkeys(("D cost", "D time", "S cost", "S time", "R"), 15)
RANKING_GRID = grid("Your ranking", {"path": 25} | COLUMNS, 5)
WHY = "Why can leaving out the last path of a ranking change the order of the others?"
BECAUSE = (
    "It may hold a corner of the ideal, or set a divisor. "
    "Without it, the others get another D and S."
)
KIND = Kind(
    draw=fair_network,
    solve=solve,
    rules=rules,
    questions=QUESTIONS,
    working=working,
    grids=LABEL_GRID + RANKING_GRID,
    why=(WHY, BECAUSE),
)
