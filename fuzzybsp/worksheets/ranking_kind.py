"""The default sheets: exact labeling (5.7), and then the ranking. A seed must keep giving the same ones."""

import re
from html import escape
from itertools import pairwise
from typing import Any

from .. import tables
from ..exercises import answers
from ..labeling import LabelingResult, label_by_dominance
from ..network import Network
from ..trace import narration
from .kind import LABELS, ROUTES, SCORE, Dice, Kind, Question, grid, in_order, names

ARCS = ((1, 2), (1, 3), (2, 3), (2, 4), (3, 4), (3, 5), (4, 5))
POSITIONS = {1: (0, 0), 2: (1, 1), 3: (2, 0), 4: (3, 1), 5: (4, 0)}
WINNERS = ("1-3-5", "1-2-4-5", "1-3-4-5", "1-2-3-5", "1-2-3-4-5")
AS_IN_LESSON_3 = r"New label (\1, \5): cost \2, time \3, from \4"
ITERATIONS, PATHS, REMOVED = (9, 10), 3, 2


def solve(network: Network) -> LabelingResult:
    return label_by_dominance(network, network.nodes[0], network.nodes[-1])


def removed(result: LabelingResult) -> list[Any]:
    return [removal.label.pointer for step in result.trace for removal in step.removed]


def fair_network(seed: str) -> Network:
    """Draw small whole values until the work by hand is the same as everyone else's."""
    dice = Dice(seed)

    def value(skips: int, detour: int) -> list[int]:
        return dice.value(1 + skips * detour + dice.below(5), 8)

    winner = WINNERS[dice.below(len(WINNERS))]  # drawn first, so that no answer is a good guess
    while True:
        detour = (4, 8)[dice.below(2)]  # the extra length of an arc that skips a node: a short cut, or not
        arcs = [(j, k, value(k - j - 1, detour), value(k - j - 1, detour)) for j, k in ARCS]
        result = solve(network := Network.from_arcs(arcs, positions=POSITIONS))
        size = len(result.paths), len(removed(result))
        if len(result.trace) not in ITERATIONS or size != (PATHS, REMOVED):
            continue
        # Divisors of 1 or more, and scores 10% apart: rounding by hand cannot change the order.
        # The best is 10% above 2 as well, or "2" would answer the last question.
        apart = all(y >= 1.1 * x for x, y in pairwise([2, *sorted(result.ranking.R)]))
        if apart and min(map(min, result.ranking.d)) >= 1 and str(result.ranked()[0]) == winner:
            return network


def labeling_rules(result: LabelingResult) -> str:
    return (
        f"<p>A courier travels from node 1 to node {result.target}. Each arc shows "
        "its cost above its time. Work by hand.</p>"
        "<p>The source's label is (1, 1). Choose labels in dictionary order, cost first, "
        "and follow a node's arcs in order of the node that they lead to. "
        "Every new label takes its node's next number, even if it is then removed.</p>"
    )


def labeling_working(result: LabelingResult) -> str:
    trace = narration.labeling(result, result.trace, result.order)
    trace = re.sub(r"New at node (\d): \[(.*?\)), (.*?\)), (.*?\))\]_(\d+)", AS_IN_LESSON_3, trace)
    table = tables.labels(result)._repr_html_()
    return f"<h2>Worked trace</h2>\n\n<pre>{escape(trace)}</pre>\n\n<h2>Labels</h2>{table}"


def working(result: LabelingResult) -> str:
    cost, time = result.ranking.reference
    ranking = f"<h2>Ranking</h2><p>The ideal has cost {cost} and time {time}.</p>"
    return f"{labeling_working(result)}\n{ranking}{result.ranking._repr_html_()}"


def _cost(result: LabelingResult) -> tuple[float, ...]:
    return tuple(result.network.path(1, 2, 4, 5).values[0])


VALUE, ORDER = in_order("(61, 62, 63, 64)", answers.trapezoid), in_order('["7-8-9", "7-9"]', answers.routes)
TURNS = in_order("[(7, 1), (9, 2), (8, 1)]", answers.pairs)
RUN = "Run exact labeling (5.7). List the labels, as (node, number), in the order that they enter P."
FRONT = "Which paths from the first node to the last are efficient? List them in any order."
RANK = "Rank those paths by R, with their ideal as reference. List them best first."
BEST = "What is R of the best path? Work to two decimals."
QUESTIONS = {
    "cost": Question(1, VALUE, _cost, "What is the fuzzy cost of the path 1-2-4-5?"),
    "chosen": Question(3, TURNS, lambda result: [step.chosen.pointer for step in result.trace], RUN),
    "removed": Question(1, LABELS, removed, "Which labels are removed?"),
    "efficient": Question(2, ROUTES, lambda result: names(result.paths), FRONT),
    "ranking": Question(2, ORDER, lambda result: names(result.ranked()), RANK),
    "score": Question(1, SCORE, lambda result: round(min(result.ranking.R), 2), BEST),
}
LABEL_GRID = grid(
    "Your labels", {"label": 10, "cost": 30, "time": 30, "from": 10, "chosen in, or removed by": 20}, 14
)
SCORES = dict.fromkeys(("D cost", "D time", "S cost", "S time", "R"), 15)
RANKING_GRID = grid("Your ranking", {"path": 25} | SCORES, 5)
WHY = "Why can leaving out the last path of a ranking change the order of the others?"
BECAUSE = "It may hold a corner of the ideal, or set a divisor. Without it, the others get another D and S."
KIND = Kind(
    fair_network, solve, labeling_rules, QUESTIONS, working, LABEL_GRID + RANKING_GRID, (WHY, BECAUSE)
)
