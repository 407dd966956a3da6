"""Checks on distance and ranking."""

import math
from collections.abc import Callable, Sequence
from functools import partial

from ..distances import distance, fuzzy_min, six_d_squared
from ..fuzzy import Trapezoid
from ..ranking import rank
from . import answers
from .checking import exercise, expect_function, expect_number, require

Corners = Sequence[float]
VANS = [((4, 6, 8, 16), (10, 12, 14, 16)), ((7, 8, 9, 10), (6, 9, 15, 24))]


def _gaps(x: Corners, y: Corners) -> list[float]:
    return [u - v for u, v in zip(x, y)]


# Wrong versions of eq. (8), each from the four gaps.


def _no_root(g: list[float]) -> float:
    return six_d_squared(*g) / 6


def _no_cross_terms(g: list[float]) -> float:
    return math.hypot(*g) / math.sqrt(6)


def _no_right_term(g: list[float]) -> float:
    return math.sqrt((six_d_squared(*g) - g[2] * g[3]) / 6)


def _no_left_term(g: list[float]) -> float:
    return math.sqrt((six_d_squared(*g) - g[0] * g[1]) / 6)


def _with_a_middle_term(g: list[float]) -> float:
    return math.sqrt((six_d_squared(*g) + g[1] * g[2]) / 6)


def _no_divisor(g: list[float]) -> float:
    return math.sqrt(six_d_squared(*g))


def _over_four(g: list[float]) -> float:
    return math.sqrt(six_d_squared(*g) / 4)


def _corners_alone(g: list[float]) -> float:
    return math.hypot(*g) / 2


def _no_signs(g: list[float]) -> float:
    return math.sqrt(six_d_squared(*map(abs, g)) / 6)


SLIPS = {
    "That is the square of the distance. One step is left.": _no_root,
    "The squares are there, but the two cross terms are not.": _no_cross_terms,
    "The cross term of the right side is missing.": _no_right_term,
    "The cross term of the left side is missing.": _no_left_term,
    "One cross term too many: no side joins b to c.": _with_a_middle_term,
    "Something is missing under the square root: eq. (8) is an average.": _no_divisor,
    "Divide by 6, not 4: there are six terms.": _over_four,
    "That averages the four corners alone. Add the cross terms.": _corners_alone,
    "Gaps keep their signs in cross terms.": _no_signs,
}


def _distance_by(slip: Callable[[list[float]], float], x: Corners, y: Corners) -> float:
    return slip(_gaps(x, y))


@exercise("distance_by_hand", "2.1")
def by_hand(answer: object) -> str:
    x, y = (2, 4, 6, 9), (1, 2, 4, 5)
    mistakes = {hint: _distance_by(slip, x, y) for hint, slip in SLIPS.items()}
    advice = "Write down the four gaps first, then use eq. (8)."
    expect_number(answer, distance(x, y), mistakes, advice)
    return "It lies between the smallest gap and the largest, as an average should."


@exercise("van_score", "2.2")
def score(answer: object) -> str:
    ranking = rank(VANS)
    mistakes = {
        "That is the sum of the distances. Make them free of units first.": sum(ranking.d[0]),
        "Check the reference point: it is the ideal, not zero.": rank(VANS, reference=(0, 0)).R[0],
        "That is A's S for cost. R adds its S for time, even when that is 1.": ranking.S[0][0],
        "That is A's S for time. R adds its S for cost.": ranking.S[0][1],
        "That is B's score.": ranking.R[1],
    }
    expect_number(answer, ranking.R[0], mistakes, "Go in order: the ideal, then D, then S, then R.")
    return "A is nearest in time, so that S is 1, and the rest of R is its handicap in cost."


@exercise("distance", "2.3")
def formula(answer: object) -> str:
    cases = [
        ((2, 5, 7, 14), (1, 2, 3, 4)),
        ((0, 6, 7, 8), (3, 4, 5, 12)),
        ((1, 2, 3, 4), (1, 2, 3, 4)),
        ((9, 9, 9, 9), (4, 4, 4, 4)),
    ]
    mistakes = {hint: partial(_distance_by, slip) for hint, slip in SLIPS.items()}
    advice = "Check each term against eq. (8)."
    expect_function(answer, distance, cases, mistakes, advice, tolerance=0.0051)  # two decimals
    return "That is the whole of eq. (8)."


@exercise("spoiler", "2.4")
def spoiler(answer: object) -> str:
    third = tuple(answers.trapezoids(answer, 2, "Give van C as (cost, time)."))
    require(min(value.a for value in third) >= 0, "Costs and times cannot be negative.")
    first, second = rank(VANS).order()
    after = rank([*VANS, third])
    place = after.order().index(2)  # of van C
    require(place != 0, "Your van comes first. Make it far worse in one objective.")
    swapped = after.R[second] < after.R[first]
    require(swapped, "A and B are still in the same order. Let C move the ideal.")
    require(place == 2, "A and B have swapped, but C must come last. Make it worse somewhere.")
    return (
        "A van that nobody would choose has decided between the other two. "
        "This is called rank reversal."
    )


@exercise("circle", "2.5")
def circle(answer: object) -> str:
    x, y, z = answers.trapezoids(answer, 3, "Give three fuzzy numbers: (x, y, z).")
    require(len({x, y, z}) == 3, "The three numbers must differ.")
    lesson = {Trapezoid(2, 5, 7, 8), Trapezoid(1, 4, 4, 12), Trapezoid(0, 2, 9, 10)}
    require({x, y, z} != lesson, "Those are the lesson's three. Find your own.")
    pairs = [(x, y), (y, z), (z, x)]
    require(all(fuzzy_min(u, v) == fuzzy_min(v, u) for u, v in pairs), "Two of them tie.")
    winners = {fuzzy_min(u, v) for u, v in pairs}
    hint = "One of them beats both others. Let each be best at a different breakpoint."
    require(len(winners) == 3, hint)
    return "Each beats one and loses to one, so no smallest exists."


@exercise("better_on_average", "2.6")
def better_on_average(answer: object) -> str:
    road = answers.trapezoid(answer)
    sure = Trapezoid(20)
    require(road.a >= 0, "A time cannot be negative.")
    mean = road.mean()
    require(mean <= 18, f"Its breakpoints average {mean:g}. They must average 18 or less.")
    require(road.d > 20, "It is never slower than 20, so it is the ideal itself, and wins.")
    loses = fuzzy_min(road, sure) == sure
    require(loses, "Your road still wins. Try one long rung, not many short ones.")
    return (
        "One large gap outweighs several small ones, "
        "so one very bad day can lose the comparison, as one very good day can win it."
    )
