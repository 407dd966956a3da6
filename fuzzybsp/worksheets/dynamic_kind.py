"""Sheets on the dynamic program (6.3)."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import permutations

from ..dynamic import DynamicResult, dynamic_program, floyd_warshall
from ..fuzzy import Vector, flatten
from ..network import Network, Node
from ..scores import Score
from ..trace.pivots import Choice, History, pointer
from . import formulas
from .forms import CELLS, ROUTE, SCORE, SCORES, STOPS, TOLERANCE, VALUES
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
from .traces import worked_trace

SOURCE, TARGET = 1, 5
PIVOT = 3  # the one that a question asks about
# Each shape: its arcs, and its nodes' positions. The middle nodes x, y and z are 2, 3 and 4 in
# some order, so that pivots do not open from left to right.
SHAPES = (
    ("1x 1y xy xz y5 z5", {"x": (1.2, 1), "y": (2, -0.6), "z": (3, 1), "1": (0, 0), "5": (4.2, 0)}),
    (
        "1x 1y xy xz yz z5",
        {"x": (1.3, 1), "y": (1.3, -1), "z": (2.8, 0), "1": (0, 0), "5": (4.2, 0)},
    ),
    (
        "1x 1y 1z xz yz x5 z5",
        {"x": (1.6, 1), "y": (1.2, -1), "z": (2.6, -0.3), "1": (0, 0), "5": (4, 0.5)},
    ),
)
CANDIDATE = {"pivot": 7, "cell": 9, "route": 14, "cost": 24, "time": 24, "R": 11, "kept?": 11}
TABLE_COLUMNS = dict.fromkeys(["from \\ to", *"12345"], 16)
TABLE = grid("Your table: the route in each cell", TABLE_COLUMNS, rows=5, numbered=True)
WHY = "An offered route joins two cells. Why can you not get its R by adding theirs?"
BECAUSE = (
    "R is not additive. Each score measures from MC and MT, so two scores take those off twice, "
    "and the distance of a sum is not the sum of the distances."
)


def solve(network: Network) -> DynamicResult:
    return dynamic_program(network, SOURCE, TARGET)


def _contests(result: DynamicResult) -> Iterator[tuple[tuple[Node, Node], Choice]]:
    """Each time that a cell with a route is offered another."""
    for step in result.trace:
        for j, k in permutations(result.network.nodes, 2):
            choice = result.choice(j, k, step.number)
            if choice.old and choice.through:
                yield (j, k), choice


def _replaced(result: DynamicResult) -> list[tuple[Node, Node]]:
    return sorted({cell for cell, choice in _contests(result) if choice.kept != choice.old})


def _changed(result: DynamicResult) -> list[tuple[Node, Node]]:
    nodes = result.network.nodes
    return [(nodes[j], nodes[k]) for j, k in result.trace[PIVOT - 1].changed]


def _stops(result: DynamicResult) -> list[Node]:
    paths = (result.path(SOURCE, k) for k in result.network.nodes[1:])
    return [pointer(path) for path in paths if path]


def _true_score(result: DynamicResult) -> Score:
    assert result.score  # only a run on one objective has none
    return result.score


def _final_score(result: DynamicResult) -> float:
    score = _true_score(result)
    return round(score(result.paths[0]), 2)


def _contest_scores(result: DynamicResult, score: Score) -> list[tuple[float, float]]:
    """For each contest: R of the route that is held, and R of the one that is offered."""
    choices = [choice for _, choice in _contests(result)]
    return [(score(old), score(through)) for old, through, _ in choices if old and through]


def draw(seed: str) -> Network:
    """Draw small whole values until the work by hand is the same as everyone else's."""
    dice = Dice(f"dynamic/{seed}")
    shape, places = SHAPES[dice.below(len(SHAPES))]
    while True:
        node = {"1": SOURCE, "5": TARGET} | dict(zip("xyz", dice.shuffled((2, 3, 4))))
        arcs = [dice.arc(node[ends[0]], node[ends[1]]) for ends in shape.split()]
        network = Network.from_arcs(arcs, positions={node[x]: place for x, place in places.items()})
        result = solve(network)
        if _has_clear_contests(result) and _is_worth_asking(result):
            return network


def _has_clear_contests(result: DynamicResult) -> bool:
    """Three or four, won both ways, and each by 5% or more, so that rounding cannot turn one."""
    contests = _contest_scores(result, _true_score(result))
    if len(contests) not in (3, 4) or any(offered == 0 for _, offered in contests):
        return False
    ratios = [held / offered for held, offered in contests]
    has_a_close_one = any(0.95 < ratio < 1.05 for ratio in ratios)
    return min(ratios) < 1 < max(ratios) and not has_a_close_one


def _is_worth_asking(result: DynamicResult) -> bool:
    score = _true_score(result)
    has_plain_divisors = not score.note and min(score.scales) >= 3
    # R is well above 2, or "2" would answer the last question.
    return has_plain_divisors and bool(_changed(result)) and _final_score(result) >= 2.15


def rules(result: DynamicResult) -> str:
    cost_divisor, time_divisor = _true_score(result).scales
    story = (
        "<p>A courier wants a table of routes. Each arc shows its cost above its time. "
        "Run the dynamic program (6.3) by hand, with a calculator.</p>"
    )
    table = (
        "<b>The table</b> starts with each arc in its cell [j, k]. "
        "Open the nodes in order, 1 to 5. When node i opens, each cell [j, k] is offered "
        "the route in [j, i] followed by the one in [i, k], if both are there. "
        "An empty cell takes it. Otherwise the route with the smaller R stays."
    )
    score = (
        f"<b>Score.</b> R = D(cost, MC) / {cost_divisor:.2f} + D(time, MT) / {time_divisor:.2f}. "
        "MC has, at each breakpoint, the smallest number among all the arcs' costs, "
        "and MT among their times. "
        "You need R only where a cell that has a route is offered another. "
        "If two scores are within 0.03, work them out again with more decimals."
    )
    return story + formulas.listed(formulas.SUM, table, score, formulas.DISTANCE)


def working(result: DynamicResult) -> str:
    from .. import tables  # with pandas, which marking does without

    return (
        f"{worked_trace(result)}"
        f"<h2>Final values</h2>{tables.values(result)._repr_html_()}\n"
        f"<h2>Their scores</h2>{tables.scores(result)._repr_html_()}\n"
        f"<h2>Last stops</h2>{tables.pointers(result)._repr_html_()}"
    )


def _first_contest(result: DynamicResult, score: Score) -> list[float]:
    return [round(x, 2) for x in _contest_scores(result, score)[0]]


# Following on from a student's own answers


def _own_scores(result: DynamicResult, own: Answers) -> list[Score]:
    """The true score, and the one that measures from the student's MC and MT."""
    scores = [_true_score(result)]
    if own["minimum"]:
        with suppress(ValueError):  # its breakpoints are out of order
            scores.append(replace(scores[0], reference=cost_and_time(own["minimum"])))
    return scores


def _own_contest(result: DynamicResult, own: Answers) -> list[list[float]]:
    return [_first_contest(result, score) for score in _own_scores(result, own)]


@dataclass(frozen=True)
class _AsTheStudentScored(Score):
    """R, but for the first contest, which goes as the student's own two scores say."""

    contest: tuple[Vector, Vector] | None = None  # the offered values, and the held ones
    offered_wins: bool = False

    def better(self, x: Vector, y: Vector) -> bool:
        return self.offered_wins if (x, y) == self.contest else super().better(x, y)


def _in_own_runs(
    solution: Callable[[DynamicResult], object],
) -> Callable[[DynamicResult, Answers], list[object]]:
    """The solution again, in the runs that follow from the student's first two answers."""

    def carried(result: DynamicResult, own: Answers) -> list[object]:
        rules = _own_scores(result, own)
        if not is_a_slip_from(own["minimum"], flatten(result.network.arc_minimum)):
            rules = rules[:1]
        _, (held, offered, _) = next(_contests(result))
        has_one_right = any(
            any(map(SCORES.close, own["contest"], _first_contest(result, x))) for x in rules
        )
        if held and offered and has_one_right:
            contest = offered.values, held.values
            wins = own["contest"][1] < own["contest"][0]
            rules += [
                _AsTheStudentScored(
                    x.reference, x.scales, x.measures, contest=contest, offered_wins=wins
                )
                for x in rules
            ]
        network, direct = result.network, result.history.direct
        histories = [
            History(network, direct, tuple(floyd_warshall(network, direct, x))) for x in rules
        ]
        return [solution(replace(result, history=history)) for history in histories]

    return carried


def _own_route(result: DynamicResult, own: Answers) -> list[str]:
    """Read back from the student's last stops."""
    last_stop = dict(zip(result.network.nodes[1:], own["stops"]))
    route = [TARGET]
    while route[0] in last_stop and len(route) <= len(last_stop):
        stop = last_stop[route[0]]
        route.insert(0, SOURCE if stop == route[0] else stop)
    return names(real_paths(result.network, [tuple(route)]))


def _own_values(result: DynamicResult, own: Answers) -> list[object]:
    return [breakpoints(path.values) for path in real_paths(result.network, own["route"])]


def _own_final_score(result: DynamicResult, own: Answers) -> list[float]:
    """Of the student's route, or of the cost and time that they found for it."""
    paths = real_paths(result.network, own["route"])
    if paths and own["route_values"]:
        with suppress(ValueError):  # its breakpoints are out of order
            paths.append(replace(paths[0], values=cost_and_time(own["route_values"])))
    return [round(score(path), 2) for score in _own_scores(result, own) for path in paths]


QUESTIONS = {
    "minimum": Question(
        1,
        VALUES,
        lambda result: breakpoints(result.network.arc_minimum),
        "What are MC and MT?",
    ),
    "contest": Question(
        2,
        SCORES,
        lambda result: _first_contest(result, _true_score(result)),
        "Stop the first time that a cell with a route is offered another; "
        "if several are at once, take the one with the smallest j, and then k. "
        "What is R of the route that it holds, and R of the one offered? "
        f"{TOLERANCE}",
        carried=_own_contest,
    ),
    "changed": Question(
        1,
        CELLS,
        lambda result: list(map(list, _changed(result))),
        f"Which cells [j, k] change when node {PIVOT} opens? "
        "Count an empty cell that gets a route.",
        carried=_in_own_runs(_changed),
    ),
    "replaced": Question(
        1,
        CELLS,
        lambda result: list(map(list, _replaced(result))),
        "In the whole run, which cells have a route and then trade it for a better one?",
        carried=_in_own_runs(_replaced),
    ),
    "stops": Question(
        1,
        STOPS,
        _stops,
        "In the final table, what are the last stops of cells [1, 2], [1, 3], [1, 4] and [1, 5], "
        "in that order? The last stop of cell [1, k] is the node just before k on its route; "
        "for a direct arc, give k.",
        carried=_in_own_runs(_stops),
    ),
    "route": Question(
        1,
        ROUTE,
        lambda result: str(result.paths[0]),
        "Which route does cell [1, 5] hold at the end?",
        carried=_own_route,
    ),
    "route_values": Question(
        2,
        VALUES,
        lambda result: breakpoints(result.paths[0].values),
        "What is that route's cost, and what is its time?",
        carried=_own_values,
    ),
    "final_score": Question(
        1,
        SCORE,
        _final_score,
        f"What is its R? {TOLERANCE}",
        carried=_own_final_score,
    ),
}
GRIDS = TABLE + grid("Your candidates", CANDIDATE, 18)
KIND = Kind(
    draw=draw,
    solve=solve,
    rules=rules,
    questions=QUESTIONS,
    working=working,
    grids=GRIDS,
    why=(WHY, BECAUSE),
    topic=" on dynamic programming",
)
