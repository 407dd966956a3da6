"""Sheets on the dynamic program (6.3)."""

from collections.abc import Iterator
from html import escape
from itertools import permutations

from .. import tables
from ..dynamic import DynamicResult, dynamic_program
from ..exercises import answers
from ..network import Network, Node
from ..trace import narration
from ..trace.pivots import Choice
from .kind import CELLS, ROUTE, SCORE, Dice, Kind, Question, grid, in_order

SOURCE, TARGET, PIVOT = 1, 5, 3
# The middle nodes x, y and z are 2, 3 and 4 in some order, so that pivots do not open from left to right.
SHAPES = (
    ("1x 1y xy xz y5 z5", {"x": (1.2, 1), "y": (2, -0.6), "z": (3, 1), "1": (0, 0), "5": (4.2, 0)}),
    ("1x 1y xy xz yz z5", {"x": (1.3, 1), "y": (1.3, -1), "z": (2.8, 0), "1": (0, 0), "5": (4.2, 0)}),
    ("1x 1y 1z xz yz x5 z5", {"x": (1.6, 1), "y": (1.2, -1), "z": (2.6, -0.3), "1": (0, 0), "5": (4, 0.5)}),
)
CANDIDATE = {"pivot": 7, "cell": 9, "route": 14, "cost": 24, "time": 24, "R": 11, "kept?": 11}
TABLE = grid("Your table: the route in each cell", dict.fromkeys(["from \\ to", *"12345"], 16), 5, True)
WHY = "Why can the route in cell [1, 5] fail to have the smallest R?"
BECAUSE = (
    "The same arc can flip two routes' order by R. So the best route's first part can lose its own cell."
)


def solve(network: Network) -> DynamicResult:
    return dynamic_program(network, SOURCE, TARGET)


def _contests(result: DynamicResult) -> Iterator[tuple[tuple[Node, Node], Choice]]:
    """Each time that a cell with a route is offered another."""
    for step in result.trace:
        for j, k in permutations(result.network.nodes, 2):
            if (choice := result.choice(j, k, step.number)).old and choice.through:
                yield (j, k), choice


def _replaced(result: DynamicResult) -> list[tuple[Node, Node]]:
    return sorted({cell for cell, choice in _contests(result) if choice.kept != choice.old})


def _changed(result: DynamicResult) -> list[tuple[Node, ...]]:
    return [tuple(result.network.nodes[i] for i in cell) for cell in result.trace[PIVOT - 1].changed]


def _score(result: DynamicResult) -> float:
    assert result.score
    return round(result.score(result.paths[0]), 2)


def draw(seed: str) -> Network:
    """Four contests or three, won both ways, and each by 5% or more, so that rounding cannot turn one."""
    dice = Dice(f"dynamic/{seed}")
    shape, places = SHAPES[dice.below(len(SHAPES))]
    while True:
        node = dict(zip("15xyz", (SOURCE, TARGET, *dice.shuffled((2, 3, 4)))))
        arcs = [dice.arc(node[ends[0]], node[ends[1]]) for ends in shape.split()]
        network = Network.from_arcs(arcs, positions={node[x]: place for x, place in places.items()})
        result = solve(network)
        score, contests = result.score, [choice for _, choice in _contests(result)]
        assert score
        ratios = [
            score(x.old) / score(x.through) for x in contests if x.old and x.through and score(x.through)
        ]
        decisive = len(ratios) == len(contests) in (3, 4) and all(not 0.95 < x < 1.05 for x in ratios)
        both_ways = decisive and min(ratios) < 1 < max(ratios)
        # R is well above 2, or "2" would answer the last question.
        worth_asking = _changed(result) and _score(result) >= 2.15
        if both_ways and worth_asking and not score.note and min(score.scales) >= 3:
            return network


def rules(result: DynamicResult) -> str:
    assert result.score
    return (
        "<p>A courier wants a table of routes. Each arc shows its cost "
        "above its time. Run the dynamic program "
        "(6.3) by hand, with a calculator, opening the nodes in the order 1, 2, 3, 4, 5.</p>"
        "<p>Of two routes for a cell, the better has the smaller score, R = "
        "D(cost, MC) / {:.2f} + D(time, MT) / {:.2f}. "
        "You need R only where a cell that has a route is offered another.</p><p>With g₁ to g₄ for the gaps "
        "between two numbers' breakpoints, D = √((g₁² + g₂² + g₃² + g₄² + g₁g₂ + g₃g₄) / 6).</p>"
    ).format(*result.score.scales)


def working(result: DynamicResult) -> str:
    trace = narration.dynamic(result, result.history, result.rule).replace("  f[", "  Cell [")
    return (
        f"<h2>Worked trace</h2>\n\n<pre>{escape(trace)}</pre>\n\n"
        f"<h2>Final values</h2>{tables.values(result)._repr_html_()}\n"
        f"<h2>Their scores</h2>{tables.scores(result)._repr_html_()}\n"
        f"<h2>Last stops</h2>{tables.pointers(result)._repr_html_()}"
    )


VALUES = in_order("[(61, 62, 63, 64), (71, 72, 73, 74)]", answers.numbers)
STOPS = in_order("[7, 7, 9, 8]", answers.numbers)
CHANGED = f"Which cells [j, k] change when node {PIVOT} opens? Count an empty cell that gets a route."
REPLACED = "In the whole run, which cells have a route and then trade it for a better one?"
LAST = (
    "In the final table, what are the last stops of cells [1, 2], [1, 3], [1, 4] and [1, 5], in that order? "
    "The last stop of cell [1, k] is the node just before k on its route; for a direct arc, give k."
)
QUESTIONS = {
    "minimum": Question(1, VALUES, lambda x: list(map(tuple, x.network.arc_minimum)), "What are MC and MT?"),
    "changed": Question(2, CELLS, lambda x: list(map(list, _changed(x))), CHANGED),
    "replaced": Question(2, CELLS, lambda x: list(map(list, _replaced(x))), REPLACED),
    "stops": Question(2, STOPS, lambda x: list(tables.pointers(x).loc[SOURCE])[1:], LAST),
    "route": Question(2, ROUTE, lambda x: str(x.paths[0]), "Which route does cell [1, 5] hold at the end?"),
    "final_score": Question(1, SCORE, _score, "What is its R? Two decimals; 1.5% either way is accepted."),
}
GRIDS = TABLE + grid("Your candidates", CANDIDATE, 18)
KIND = Kind(draw, solve, rules, QUESTIONS, working, GRIDS, (WHY, BECAUSE), " on dynamic programming")
