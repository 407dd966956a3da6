"""Answers that students might give, by exercise.

RIGHT has right ones in several styles. WRONG has wrong ones, each with a part of its hint.
"""

import itertools
import math
from collections import OrderedDict, deque
from fractions import Fraction
from functools import cache

import nbformat
import numpy as np

import fuzzybsp as fb
from fuzzybsp import labs
from tests.support import ROOT, STORED
from tests.support.networks import LARGE, SIX
from tests.support.oracles import eq8

NOTEBOOKS = ROOT / "notebooks"
ZERO = (0, 0, 0, 0)
MILD_MISS = [(1, 2, 1, 1), (2, 3, 9, 1), (1, 3, (2, 2, 16, 16), 2), (3, 4, 50, 1)]
DOUBLING = [(1, 2, 2, 0), (1, 2, 0, 2), (2, 3, 4, 0), (2, 3, 0, 4), (3, 4, 8, 0), (3, 4, 0, 8)]
PLAIN = [(1, 2, 1, 2), (2, 3, 1, 2), (1, 3, 3, 1)]


def no_cross_terms(x, y):
    return math.sqrt(sum((u - v) ** 2 for u, v in zip(x, y)) / 6)


def strictly(x, y):
    return all(u < v for u, v in zip(x[0] + x[1], y[0] + y[1]))


def regret(network, source, target, by_ranking=False):
    result = fb.dynamic_program(network, source, target)
    if by_ranking:
        paths = fb.pareto_paths(network, source, target).ranked()[:1]
    else:
        paths = fb.all_paths(network, source, target)
    return result.score(result.paths[0]) / min(map(result.score, paths)) - 1


def regret_by_shortcut(network, source, target):
    result = fb.dynamic_program(network, source, target)
    paths = fb.label_by_distance(network, source, target).paths
    return result.score(result.paths[0]) / min(map(result.score, paths)) - 1


def follow_for_ever(last_stop, j, k):
    route = [k]
    while k != j:
        k = last_stop[j, k]
        route.append(k)
    return route[::-1]


def risky_then(last_arc):
    return [(1, 3, 1, 10), (1, 2, 1, (0, 0, 0, 26)), (2, 3, 0, 0), (3, 4, 1, last_arc)]


def solution(lesson, name, old="", new=""):
    """A function of release 1.3's worked solutions, perhaps with a slip put in."""
    code = functions_of_the_solutions(lesson)
    assert old in code
    names = {"np": np, "OrderedDict": OrderedDict}
    exec(code.replace(old, new), names)
    return names[name]


@cache
def functions_of_the_solutions(lesson):
    (path,) = STORED.glob(f"notebooks-1.3/solutions/0{lesson}_*")
    cells = [cell.source for cell in nbformat.read(path, 4).cells if cell.source.startswith("def ")]
    return "\n".join(cell.split("\n\n\ncheck(")[0] for cell in cells)


def fill_table(old, new):
    return solution(5, "fill_table", old, new)


def typed_search(roads: dict, source: int, target: int) -> list[tuple[int, ...]]:
    """Brute force, with annotations."""
    routes: list[tuple[int, ...]] = [(source,)]
    total = {}
    for route in routes:
        routes += [(*route, head) for head in roads[route[-1]] if head not in route]
        if route[-1] == target:
            total[route] = np.sum([roads[j][k] for j, k in itertools.pairwise(route)], axis=0)

    def is_dominated(value):
        return any(all(other <= value) and any(other < value) for other in total.values())

    return [route for route, value in total.items() if not is_dominated(value)]


def typed_and_wrong(roads: dict, source: int, target: int) -> list[tuple[int, ...]]:
    return typed_search(roads, source, target)[:1]


def search_with_a_gap_left(roads, source, target):
    found = typed_search(roads, source, target)
    ...
    return found


def admit_in_place(new, kept):
    if not any(all(np.array(old) <= new) for old in kept):
        for old in [old for old in kept if all(np.array(old) >= new)]:
            kept.remove(old)
        kept.append(new)
    return kept


def admit_as_a_set(new, kept):
    values = {new, *kept}
    return {y for y in values if not any(x != y and no_worse(x, y) for x in values)}


def late_by_cases(trip, deadline):
    if deadline <= trip.c:
        return True
    return max(0, (trip.d - deadline) / (trip.d - trip.c)) if trip.d > trip.c else 0


def route_backwards(last_stop, j, k):
    route = deque([k])
    while last_stop[j, route[0]] != route[0]:
        route.appendleft(last_stop[j, route[0]])
    return (j, *route)


def on_time_by(size):
    def choose(paths, deadline, sureness):
        sure = [x for x in sorted(paths, key=size) if x["time"].necessity(deadline) >= sureness]
        return sure[0] if sure else None

    return choose


def regret_by_path(network, source, target):
    result = fb.dynamic_program(network, source, target)
    front = fb.pareto_paths(network, source, target)
    return result.score(result.path) / result.score(front.path) - 1


def distance_with_carets(x, y):
    g1, g2, g3, g4 = (u - v for u, v in zip(x, y))
    return math.sqrt((g1 ^ 2 + g2 ^ 2 + g3 ^ 2 + g4 ^ 2 + g1 * g2 + g3 * g4) / 6)


def distance_by_rungs(x, y):
    alphas = (np.arange(2000) + 0.5) / 2000
    g = np.subtract(x, y)
    left = g[0] + alphas * (g[1] - g[0])
    right = g[3] + alphas * (g[2] - g[3])
    return np.sqrt(np.mean([left**2, right**2]))


def in_other_forms(arcs):
    network = fb.Network.from_arcs(arcs)
    return [list(map(list, arcs)), network, network.arcs, labs.NetworkEditor(network)]


def no_worse(x, y):
    return all(u <= v for u, v in zip(x, y))


def on_time_by_corners(letters):
    return on_time_by(lambda path: sum(getattr(path["cost"], letter) for letter in letters))


def line_of(nodes):
    return [(k, k + 1, 1, 1) for k in range(1, nodes)]


def front_of(size):
    """Parallel arcs, each dearer and quicker than the one before."""
    return [(1, 2, k, size - k) for k in range(size)]


RIGHT = {
    "membership": [0.8, "0,8", "4/5", " .80 ", Fraction(4, 5), np.float32(0.8), 1 - 0.2],
    "addition": [
        [14, 19, 23, 31],
        "(14 19 23 31)",
        fb.Trapezoid(14, 19, 23, 31),
        np.array([14, 19, 23, 31]),
    ],
    "cut": [
        lambda a, b, c, d, t: [(1 - t) * a + t * b, (1 - t) * d + t * c],
        lambda a, b, c, d, t: np.array([a, d]) + t * np.array([b - a, c - d]),
        lambda *x: fb.Trapezoid(x[:4]).alpha_cut(x[4]),
    ],
    "misleading_order": [
        [(0, 9, 9, 9), 1],
        (fb.Trapezoid(1, 5, 6), fb.Trapezoid(2, 3, 4)),
        np.array([(1, 5, 6, 7), (2, 3, 4, 5)]),
    ],
    "late": [
        late_by_cases,
        lambda trip, t: max(trip.membership(x) for x in (t, trip.b, trip.c) if x >= t),
        lambda trip, t: np.where(t <= trip.c, 1.0, trip.membership(t)),
    ],
    "distance_by_hand": [2.42, 2.41, "2,42", np.sqrt(35 / 6)],
    "van_score": [2.34, "2.342", 2.45 / 1.83 + 1],
    "distance": [eq8, lambda x, y: round(eq8(x, y), 2), distance_by_rungs, fb.distance],
    "spoiler": [
        (60, (0, 0, 30, 60)),
        [fb.Trapezoid(70), [0, 0, 30, 60]],
        np.array([[60] * 4, [0, 0, 30, 60]]),
    ],
    "circle": [
        ((3, 6, 8, 9), (2, 5, 5, 13), (1, 3, 10, 11)),
        [fb.Trapezoid(3, 6, 8, 9), [2, 5, 13], "1 3 10 11"],
        2 * np.array([(2, 5, 7, 8), (1, 4, 4, 12), (0, 2, 9, 10)]),
    ],
    "better_on_average": [(10, 10, 41), fb.Trapezoid(10, 10, 10, 42), "10, 10, 10, 41.5"],
    "efficient": ["v, x and z", {"Z", "X", "V"}, ["V", "X", "Z"], "zxv"],
    "next_label": [
        "(5,1)",
        [5, 1],
        np.array([5, 1]),
        fb.label_by_dominance(SIX, 1, 6, order="time").trace[2].chosen,
    ],
    "dominates": [
        lambda x, y: (np.array(x) <= y).all() & (np.array(x) < y).any(),
        lambda x, y: no_worse(x[0], y[0]) and no_worse(x[1], y[1]) and x != y,
        lambda x, y: no_worse(sum(x, ()), sum(y, ())) ^ (x == y),
    ],
    "rescue": [[56, 91, 92, 99], "56 91 92 99", fb.Trapezoid(56.5, 91, 92, 99)],
    "fool_distances": in_other_forms([(1, 2, 2, 1), (2, 4, 2, 1), (1, 4, (3.5, 30, 30), 2)]),
    "search": [
        solution(3, "search", "found.append(route)", "found.append((value, list(route)))"),
        typed_search,
        search_with_a_gap_left,
        lambda *trip: map(np.array, typed_search(*trip)),
        lambda *trip: set(typed_search(*trip)),
    ],
    "admit": [admit_in_place, admit_as_a_set, lambda *case: np.array(admit_in_place(*case))],
    "route_score": [1.19, "1.194", fb.dynamic_program(SIX, 1, 6).score(SIX.path(1, 2, 3, 5))],
    "changed_cells": [
        "(2,5) (1,4) (2,4) (1,5)",
        {(1, 4), (1, 5), (2, 4), (2, 5)},
        [[1, 4], [1, 5], [2, 4], [2, 5]],
    ],
    "read_route": [
        route_backwards,
        lambda *x: iter(route_backwards(*x)),
        lambda *x: np.array(route_backwards(*x)),
    ],
    "flip": [(52, 55, 58, 65), [52, 55, 60, 63], "(52, 55, 58, 65)"],
    "fool_bellman": in_other_forms(MILD_MISS),
    "fill_table": [
        fill_table("tuple(u + v for u, v in zip(x, y))", "np.add(x, y)"),
        fill_table(
            "through, to_pivot + from_pivot[1:]", "[[*through], [*to_pivot, *from_pivot[1:]]]"
        ),
        fill_table("return table", "return OrderedDict(table)"),
    ],
    "fool_the_table": [
        risky_then(10),
        risky_then(25),
        [(1, 2, 0, 1), (2, 3, 10, 1), (1, 3, (0, 0, 0, 25), 2), (3, 4, 20, 1)],
        *in_other_forms([(1, 2, 0, 1), (2, 3, 10, 1), (1, 3, (0, 0, 0, 25), 2), (3, 4, 25, 1)]),
    ],
    "odd_one_out": [
        [1, 5, 12, 15, 19, 22, 23],
        "1 → 5 → 12 → 15 → 19 → 22 → 23",
        LARGE.path(1, 5, 12, 15, 19, 22, 23),
    ],
    "closure": ["5-11", [20, 23], LARGE.arc(17, 20), "17 -> 20"],
    "regret": [
        regret,
        lambda *trip: round(regret(*trip), 4),
        lambda *trip: np.float32(regret(*trip)),
    ],
    "explosion": [*in_other_forms(DOUBLING), front_of(8)],
    "necessity": [0.75, "3/4", Fraction(3, 4)],
    "break_even": [0.45, "0,45", "€0.45"],
    "cheapest_on_time": [
        on_time_by(lambda path: sum(path["cost"])),
        on_time_by(lambda path: np.mean(list(path.values[0]))),
        lambda *case: getattr(on_time_by(lambda path: path["cost"].mean())(*case), "nodes", None),
    ],
    "hidden_routes": in_other_forms([(1, 5, 0, 9), (1, 5, 9, 0), (1, 5, 5, 7), (1, 5, 7, 5)]),
    "weight": [2.35, 2.347, "2.34"],
    "renumber": [[3, 2, 5, 4], "3, 2, 5, 4", (3, 2, 5, 4)],
    "two_opinions": [[10, 15, 30, 50], "(10 15 30 50)", fb.Trapezoid(10, 15, 30, 50)],
    "rare_trouble": [0.39, "0,39", 1 - 0.96**12],
    "too_narrow": [
        [(9, 9)] * 92 + [(10, 9), (9, 10)] * 4,
        [(9, 9)] * 92 + [(20, 9), (9, 20)] * 4,
        [(9, 9)] * 92 + [(99.5, 9), (9, 99.5)] * 4,
    ],
    "label_distance": [2, "2.00", 2.0],
}

WRONG = {
    "membership": [
        (1, "Only the core"),
        (0.2, "fallen"),
        ("about half", "one number"),
        (0.79, "Sketch"),
        (0.81, "Sketch"),
        (0.75, "Sketch"),
        (1.4, "never above 1"),
    ],
    "addition": [((14, 19, 28, 31), "coincide"), ((14, 19, 28), "four breakpoints")],
    "cut": [
        (lambda a, b, c, d, alpha: (a + alpha * (b - a), c + alpha * (d - c)), "right end move"),
        (lambda a, b, c, d, t: (b - t * (b - a), c + t * (d - c)), "narrow"),
        (lambda a, b, c, d, t: (a + t / (b - a), d), "ZeroDivisionError"),
        (lambda *_: None, "return statement"),
    ],
    "misleading_order": [
        (((1, 2, 8, 9), (2, 3, 4, 5)), "larger"),
        (((1, 2, 3, 4), (2, 3, 4, 5)), "larger at three"),
        (((2, 3, 4, 5), (1, 50, 60, 70)), "does not precede"),
    ],
    "late": [
        (lambda trip, deadline: trip.membership(deadline), "Later times"),
        (lambda trip, t: trip.possibility(t), "being early"),
    ],
    "distance_by_hand": [
        (5.83, "square"),
        (2.04, "cross terms"),
        (math.sqrt(35 / 4), "not 4"),
        (2.44, "Close"),
    ],
    "van_score": [
        (1, "A's S for time"),
        (2.40, "B's score"),
        (4.93, "units"),
        (eq8((4, 6, 8, 16), ZERO) / eq8((7, 8, 9, 10), ZERO) + 1, "reference point"),
        (2.449 / 1.826, "S for cost"),
    ],
    "distance": [
        (no_cross_terms, "cross terms"),
        (lambda x, y: eq8(x, y) ** 2, "square"),
        (2.42, "function itself"),
        (lambda x, y: (sum((u - v) ^ 2 for u, v in zip(x, y)) / 6) ** 0.5, "^ is not a power"),
        (distance_with_carets, "^ is not a power"),
        (lambda x, y: eq8(x, y) ** 2 ^ 0.5, "^ is not a power"),
    ],
    "spoiler": [
        ((99, 99), "same order"),
        ((1, 1), "comes first"),
        ((1, 2, 3), "as (cost, time)"),
        (5, "as (cost, time)"),
    ],
    "circle": [
        ((1, 2, 3), "beats both"),
        (((2, 5, 7, 8), (1, 4, 4, 12), (0, 2, 9, 10)), "your own"),
    ],
    "better_on_average": [((10, 15, 20, 25), "still wins"), ((20, 21, 22, 23), "18 or less")],
    "efficient": [("VWXZ", "tie"), ("VX", "missing"), ("WY", "the dominated routes")],
    "next_label": [((3, 2), "cost comes first"), ((3, 1), "compare their times")],
    "dominates": [
        (lambda x, y: fb.dominates(y, x), "wrong way round"),
        (strictly, "Ties are allowed"),
        (lambda x, y: x < y, "dictionary order"),
        (lambda x, y: all(u <= v for u, v in zip(x[0] + x[1], y[0] + y[1])), "itself"),
        (lambda x, y: x[0] <= y[0] and x[1] <= y[1] and x != y, "compares tuples"),
        (
            lambda x, y: no_worse(x[0], y[0]) and no_worse(x[1], y[1]) and x[1] != y[1],
            "two conditions",
        ),
        (
            lambda x, y: x != y and all(x[i][k] <= y[i][k] for i in (0, 1) for k in (0, 3)),
            "two conditions",
        ),
        (lambda x, y: sum(x[0] + x[1]) < sum(y[0] + y[1]), "two conditions"),
    ],
    "rescue": [
        ((57, 91, 92, 98), "still dominated"),
        ((0, 0, 0, 0), "just one breakpoint"),
        ((55, 91, 92, 99), "by 1 at most"),
    ],
    "fool_distances": [
        ([(1, 2, 5, 1), (2, 3, 5, 1), (1, 3, (3, 50, 50, 50), 2)], "permanent"),
        (PLAIN, "finds them all"),
        ([(1, 2, 1, 1)], "at least two efficient paths from 1 to 2"),
    ],
    "search": [
        (solution(3, "search", "found.append(route)", "return [route]"), "after its first arrival"),
        (solution(3, "search", "any(no_worse(old, value)", "any(old == value"), "never finishes"),
        (solution(3, "search", "= min(temporary)", "= temporary[-1]"), "dominates"),
        (typed_and_wrong, "efficient, but missing"),
        (lambda *trip: [*typed_search(*trip)] * 2, "listed twice"),
        (lambda roads, source, target: [(target, source)], "that visits each node once"),
        (solution(3, "search", "no_worse(old, value)", "no_worse(value, old)"), "right way round"),
    ],
    "admit": [
        (solution(3, "admit", " if not no_worse(new, old)", ""), "dominates"),
        (lambda new, kept: [*kept, new], "When should a new value be rejected"),
        (lambda new, kept: kept.append(new), "Return the list"),
    ],
    "route_score": [
        (
            eq8((53, 67, 69, 85), (8, 9, 9, 10)) + eq8((76, 109, 132, 208), (9, 12, 23, 44)),
            "adds the two",
        ),
        (
            eq8((53, 67, 69, 85), ZERO) / 136.81 + eq8((76, 109, 132, 208), ZERO) / 151.37,
            "reference point",
        ),
        (0.79, "not additive"),
    ],
    "changed_cells": [([(1, 4), (1, 5), (2, 4)], "missing"), ([(1, 3), (1, 4)], "never change")],
    "read_route": [
        (lambda *case: solution(5, "read_route")(*case)[::-1], "backwards"),
        (lambda *case: solution(5, "read_route")(*case)[1:], "both ends"),
        (lambda p, j, k: [j, k] if p[j, k] == k else [j, p[j, k], k], "more stops"),
        (follow_for_ever, "never finishes"),
    ],
    "flip": [
        ((49, 55, 60, 65), "by 2 at most"),
        ((51, 55, 60, 65), "another breakpoint"),
        ((52, 55, 60, 64), "Use the whole 2"),
        ((52, 55, 60, 66), "still returns 1-3-5-6. Help 1-2-5 at i = 3: make it cheaper"),
        ((50, 55, 60, 65), "another breakpoint"),
    ],
    "fool_bellman": [(PLAIN, "crisp"), ([(1, 2, (1, 2, 3), 1)], "finds the best path")],
    "fill_table": [
        (fill_table("from_pivot[1:]", "from_pivot"), "pivot twice"),
        (fill_table(" or better(through, table[j, k][0])", ""), "wrong route"),
        (fill_table("add(first, second)\n", "first + second\n"), "number by number"),
        (fill_table("table[j, k][0]", "table[j, k]"), "eight numbers"),
        (fill_table("j != k and ", ""), "should stay empty"),
        (lambda roads, better: {}, "has no route. An empty cell takes any offer."),
        (fill_table("return table", "return dict.fromkeys(table, 1)"), "a pair (value, route)"),
    ],
    "fool_the_table": [
        (risky_then(50), "Shorten the last arc"),
        (risky_then(5), "Lengthen the last arc"),
        (MILD_MISS, "only by 0."),
        (PLAIN, "crisp"),
    ],
    "odd_one_out": [
        ("1-2-6-9-16-20-23", "not one of"),
        ("1-5-11-17-20-23", "does dominate"),
        ("1-5-12-15-18-23", "does dominate"),
        ("1-23", "no arc"),
    ],
    "closure": [
        ((2, 6), "changes nothing"),
        ("1-5", "leaves a front of"),
        ("17-21", "leaves a front of 4"),
        ("5-11, 17-20", "Give one arc"),
    ],
    "regret": [
        (lambda *case: regret(*case, by_ranking=True), "reference point"),
        (lambda *case: 0, "Score both"),
        (lambda *case: regret(*case) + 1, "the ratio"),
        (lambda *case: 100 * regret(*case), "not a percentage"),
        (regret_by_shortcut, "Distance labeling can lose"),
        (regret_by_path, "result.paths[0]"),
    ],
    "explosion": [
        (PLAIN, "has 2"),
        ([(1, 2, k, k) for k in range(8)], "has 1"),
        (front_of(7), "has 7. Make every saving"),
        (line_of(8), "at most 7"),
    ],
    "necessity": [
        (0.25, "being late"),
        (1, "possibility of being on time"),
        (0.74, "falling side"),
    ],
    "break_even": [(20 / 9, "Turn it over"), (0.47, "four means"), (10.5 / 21, "bad days alone")],
    "cheapest_on_time": [
        (lambda *_: "1-2", "With 5 paths, deadline 300, sureness 1"),
        (solution(8, "cheapest_on_time", "necessity", "possibility"), "That is possibility"),
        (solution(8, "cheapest_on_time", ">= sureness", "> sureness"), "equal to the sureness"),
        (on_time_by(lambda path: path["time"].mean()), "the quickest"),
        (on_time_by(lambda path: path["cost"].a), "best day alone"),
        (on_time_by(lambda path: tuple(path["cost"])), "best day alone"),
        (on_time_by_corners("b"), "mean cost"),
        (on_time_by_corners("c"), "mean cost"),
        (on_time_by_corners("d"), "mean cost"),
        (on_time_by_corners("ad"), "mean cost"),
        (on_time_by_corners("bc"), "mean cost"),
    ],
    "hidden_routes": [
        ([(1, 4, 0, 10), (1, 2, 10, 0), (1, 3, 6, 8), (2, 4, 0, 0), (3, 4, 0, 0)], "a second one"),
        (PLAIN, "has 2. A price finds both"),
        ([(1, 2, 0, 9), (1, 2, 2, 2), (1, 2, 9, 0)], "finds each one. Put an efficient route"),
        (MILD_MISS, "crisp values"),
        (line_of(6), "at most 5"),
    ],
    "weight": [(1.79, "but neither is winning"), (1.08, "starts to win"), (2.41, "set two equal")],
    "renumber": [
        ([3, 5, 2, 4], "finds the best route"),
        ([2, 3, 5, 4], "may not open first"),
        ([3, 2, 4, 5], "nor node 5 last"),
        ([3, 2, 5], "each once"),
    ],
    "two_opinions": [((11, 16.5, 27.5, 45), "average"), ((12, 18, 30, 50), "smaller a and b")],
    "rare_trouble": [
        (0.04, "That is one road"),
        (38.73, "not a percentage"),
        (0.48, "counts a day twice"),
        (0.61, "every road is clear"),
    ],
    "too_narrow": [
        ([(9, 9)] * 100, "d is 18, and 0 of the days"),
        ([(1, 1)] * 96 + [(9, 9)] * 4, "d is 2, and 4 of the days"),
        ([(1, 1)] * 93 + [(9, 1)] * 4 + [(1, 9)] * 3, "7 of the days"),
        ([(1, 1)], "100 days"),
    ],
    "label_distance": [(4, "root"), (11.02, "from zero")],
}
