"""What the course says of fuzzy numbers, distances and rankings."""

import math
from itertools import pairwise, permutations, product
from statistics import fmean

import pytest

import fuzzybsp as fb
from tests.support.claims import groups, page, says, shapes
from tests.support.oracles import eq8

LEVELS = [0, 0.25, 0.5, 0.8, 1]


def width(x):
    return x.d - x.a


@says("01", "The cuts narrow from the support, which counts as the cut at 0, to the core")
@says("glossary", "The interval of all values whose membership is α or more.")
def test_cuts_are_nested_and_hold_the_plausible_values():
    for (x,) in groups(1):
        cuts = [x.alpha_cut(level) for level in LEVELS]
        assert (cuts[0], cuts[-1]) == ((x.a, x.d), (x.b, x.c))
        assert all(a <= b <= c <= d for (a, d), (b, c) in pairwise(cuts))
        for level, (low, high) in zip(LEVELS[1:], cuts[1:]):
            assert x.membership(fmean([low, high])) >= level - 1e-9
            assert max(x.membership(low - 0.01), x.membership(high + 0.01)) < level


@says("01", "**the cut of the sum is the sum of the cuts.**")
def test_cuts_add():
    for (x, y), level in product(groups(2), LEVELS):
        ends = [u + v for u, v in zip(x.alpha_cut(level), y.alpha_cut(level))]
        assert (x + y).alpha_cut(level) == pytest.approx(ends)


@says("01", "To add, add the breakpoints. That follows from the extension principle.")
def test_the_sum_is_the_best_split():
    for x, y in groups(2, 60):
        if (x + y).d <= 8:
            splits = [step / 60 for step in range(8 * 60 + 1)]  # every crossing is among these
            for total in range(9):
                best = max(min(x.membership(u), y.membership(total - u)) for u in splits)
                assert (x + y).membership(total) == pytest.approx(best)


@says(
    "01", "a route is never narrower than one of its roads", "Each breakpoint is added on its own."
)
@says("projector", "No. Widths add.", "Fuzzy numbers add corner by corner.")
def test_widths_add():
    for x, y in groups(2):
        assert tuple(x + y) == page("01", "add").add(x, y)
        assert width(x + y) == width(x) + width(y) >= width(x)


@says("01", "For two different numbers, it always gives an answer.")
def test_dictionary_order_decides():
    assert all(x.precedes(y) + y.precedes(x) == (x != y) for x, y in groups(2))


@says("01", "which makes it only a *partial order*")
@says("glossary", "It never leads round a circle of different things.")
def test_at_most_is_a_partial_order():
    trios = (trio for group in groups(3) for trio in permutations(set(group), 3))
    chains = [(x, z) for x, y, z in trios if x.at_most(y) and y.at_most(z)]
    assert len(chains) > 20
    assert all(x.at_most(z) and not z.at_most(x) for x, z in chains)


@says("01", "cores add, and spreads add")
def test_lr_numbers_add_cut_by_cut():
    fading = page("01", "fading").fading
    for pair in groups(2, 40):
        x, y, total = (
            fb.LR(z.b, z.c, z.b - z.a, z.d - z.c, right=fading) for z in (*pair, sum(pair))
        )
        ends = [u + v for u, v in zip(x.alpha_cut(0.3), y.alpha_cut(0.3))]
        assert total.alpha_cut(0.3) == pytest.approx(ends)


@says("02", "The distance between fuzzy numbers is a root mean square of rungs.")
@says("glossary", "The root mean square of the gaps between two fuzzy numbers' cuts.")
def test_the_formula_is_the_limit_of_the_rungs():
    ours = page("02", "rungs distance")
    for x, y in groups(2, 60):
        sampled = math.sqrt(fmean(rung**2 for rung in ours.rungs(x, y, 300)))
        assert ours.distance(x, y) == pytest.approx(sampled, rel=1e-4)
        assert ours.distance(x, y) == pytest.approx(fb.distance(x, y))


@says("02", "the same total measures least if all four are equal")
@says("reading", "a wide shape is farther than a sure number with the same mean")
def test_even_gaps_measure_least():
    for x, y in groups(2):
        even = fmean(u - v for u, v in zip(x, y))
        assert fb.distance(x, y) >= abs(even) - 1e-9
        assert (fb.distance(x, 0) > x.mean() + 1e-9) == (width(x) > 0)


@says("02", "wherever the cautious rule does answer, this one agrees")
def test_the_pairwise_comparison_extends_at_most():
    smaller = page("02", "smaller").smaller
    decided = [(x, y) for x, y in groups(2) if x.at_most(y)]
    assert len(decided) > 50
    assert all(smaller(x, y) == smaller(y, x) == x for x, y in decided)


@says("02", "It counts a large gap on the good days just as heavily.")
def test_good_days_and_bad_count_alike():
    for x, y in groups(2):
        mirrored = (fb.Trapezoid(sorted(1000 - corner for corner in z)) for z in (x, y))
        assert fb.distance(*mirrored) == pytest.approx(fb.distance(x, y))


@says("02", "Such comparisons can go round in a circle")
def test_there_are_circles():
    trio = list(page("02", "trio").trio.values())
    for x, y in zip(trio, trio[1:] + trio[:1]):
        ideal = list(map(min, x, y))
        assert eq8(x, ideal) < eq8(y, ideal)


@says("02", "Not always. Large gaps count extra, so one extreme day, good or bad, can decide.")
def test_the_smaller_average_can_lose_at_either_end():
    assert fb.fuzzy_min((10, 10, 10, 41), 20) == fb.Trapezoid(20)
    assert fb.fuzzy_min(19, (0, 26, 26, 26)).mean() == 19.5


def fields(count=200):
    return [list(zip(group[::2], group[1::2])) for group in groups(8, count)]


@says("02", "**The ranking gives the same scores in any units,**", "S stays as it was.")
def test_units_do_not_matter_even_at_a_zero_divisor():
    for field in fields():
        in_cents = [(cost * 100, time * 7) for cost, time in field]
        before, after = fb.rank(field), fb.rank(in_cents)
        assert after.order() == before.order()
        assert list(after.R) == pytest.approx(before.R)


@says("02", "each S is 1 or more. The best possible R is then 2")
@says("02", "The package then measures from zero instead, in both objectives, and tells you so.")
@says("02", "It divides by the smallest distance that is not 0.")
def test_the_pages_ranking_is_the_packages_until_a_divisor_is_zero():
    ours = page("02", "R")
    kinds = set()
    for field in fields():
        ranking = fb.rank(field)
        try:
            scores = ours.R(*zip(*field))
            assert min(scores) >= 2
        except ZeroDivisionError:
            assert "from zero" in ranking.note
            sizes = [[eq8(x, (0,) * 4) for x in column] for column in zip(*field)]
            shares = [[x / min(filter(None, row), default=1) for x in row] for row in sizes]
            scores = list(map(sum, zip(*shares)))
        kinds.add("from zero" in ranking.note)
        assert list(ranking.R) == pytest.approx(scores)
    assert kinds == {True, False}


@says("02", "get 1 and 1.5.", "So a free route would get an S of 0, and would not be the divisor.")
def test_a_free_route():
    assert [cost for cost, _ in fb.rank([(0, 3), (10, 2), (15, 1)]).S] == pytest.approx([0, 1, 1.5])


@says("02", "Its order can change with the reference point, and with who else is competing.")
@says("projector", "The ideal moves: rank reversal.")
def test_the_order_is_no_fact_about_the_routes():
    paths = page("02", "paths").paths
    assert fb.rank(paths).order() == [0, 1, 2]
    assert fb.rank(paths[:2]).order() == [1, 0]
    assert fb.rank(paths, reference=[0, 0]).order() == [2, 1, 0]


@says("02", "As p grows, D rises towards the longest rung that counts.")
@says("02", "At 0, only left ends count. At 1, only right ends.")
@says("02", "which takes the longest left rung and the *shortest* right one")
def test_the_two_dials():
    rungs = page("02", "rungs").rungs
    for x, y in groups(2, 60):
        gaps = [abs(u - v) for u, v in zip(x, y)]
        for q, longest in [(0, max(gaps[:2])), (0.5, max(gaps)), (1, max(gaps[2:]))]:
            sizes = [fb.distance(x, y, p, q) for p in (1, 2, 3, 10, 1000)]
            assert all(low <= high + 1e-9 for low, high in pairwise([*sizes, longest]))
            assert sizes[-1] >= 0.98 * longest
        lengths = list(map(abs, rungs(x, y, 500)))
        wanted = (max(lengths[:500]) + min(lengths[500:])) / 2
        assert fb.distance(x, y, math.inf) == pytest.approx(wanted, abs=max(gaps) / 200)


@says("05", "the more of them we add, the nearer a road's distance from zero comes to its average")
def test_sure_minutes_dilute_spread():
    for (x,) in groups(1):
        excess = [fb.distance(x + extra, 0) - (x + extra).mean() for extra in (0, 1, 30, 900)]
        assert all(more <= less + 1e-9 for less, more in pairwise(excess))


@says("07", "The envelope allows all that either of them allows")
@says("glossary", "The narrowest trapezoid that covers two opinions.")
def test_the_envelope_covers_both_and_no_corner_can_move_in():
    for x, y in groups(2):
        envelope = fb.Trapezoid(min(x.a, y.a), min(x.b, y.b), max(x.c, y.c), max(x.d, y.d))
        for t in (*x, *y, *(fmean(pair) for pair in pairwise(sorted([*x, *y])))):
            assert envelope.membership(t) >= max(x.membership(t), y.membership(t)) - 1e-9
        assert envelope.b in (x.b, y.b)
        assert envelope.c in (x.c, y.c)


INDICES = {
    "mean": lambda x: x.mean(),
    "pessimism": lambda x: x.mean(pessimism=0.9),
    "Adamo": lambda x: x.alpha_cut(0.2)[1],
    "graded mean": lambda x: page("reading", "graded_mean").graded_mean(x),
}


@says("08", "Unlike R, means *add* along a route.", "At any setting it adds along a route")
@says("reading", "They also add along a route.", "it never falls when a breakpoint rises")
@says("glossary", "(a + 2b + 2c + d) / 6: a ranking function that adds along a route.")
@pytest.mark.parametrize("name", INDICES)
def test_an_index_adds_and_never_falls(name):
    index = INDICES[name]
    for x, y in groups(2, 60):
        assert index(x + y) == pytest.approx(index(x) + index(y))
        assert index(fb.Trapezoid(list(map(max, x, y)))) >= index(x) - 1e-9


@says("reading", "**Yager's third index** is our mean.")
def test_yagers_index_is_the_mean_of_the_cuts_middles():
    for x in shapes(1, 50):
        middles = [fmean(x.alpha_cut((step + 0.5) / 10)) for step in range(10)]
        assert x.mean() == pytest.approx(fmean(middles))


@says("reading", "Measured from a fixed point, it does not add along a route")
def test_the_distance_does_not_add():
    x, y = fb.Trapezoid(0, 0, 0, 9), fb.Trapezoid(5)
    assert fb.distance(x + y, 0) < fb.distance(x, 0) + fb.distance(y, 0) - 0.5


@says("08", "While it is before $c$, some late time has membership 1, so the necessity is 0.")
@says("08", "From $d$ on, it is 1.", "She needs to be 0.8 of the way from $c$ to $d$")
@says("reading", "At α = 0.2, it is the deadline that a route meets with necessity 0.8.")
def test_necessity_and_the_minutes_to_allow():
    for (x,) in groups(1):
        assert (x.necessity(at_most=x.c - 0.01), x.necessity(at_most=x.d)) == (0, 1)
        for wanted in LEVELS[1:]:
            allow = x.c + wanted * (x.d - x.c)
            assert x.necessity(at_most=allow) >= wanted - 1e-9
            assert x.necessity(at_most=allow - 0.01) < wanted
        assert x.alpha_cut(0.2)[1] == pytest.approx(x.c + 0.8 * (x.d - x.c))


@says("08", "is the highest membership of any duration that is on time")
@says("08", "is 1 minus the highest membership of any duration that is late")
def test_possibility_and_necessity_by_their_definitions():
    for x, y in groups(2, 100):
        deadline = y.mean()
        on_time = [x.membership(t) for t in (*x, deadline) if t <= deadline]
        late = [x.membership(t) for t in (*x, deadline + 1e-7) if t > deadline]
        assert x.possibility(at_most=deadline) == pytest.approx(max(on_time))
        assert x.necessity(at_most=deadline) == pytest.approx(1 - max(late), abs=1e-5)


@says("08", "the ride that dominates it would be at least as sure and at least as calm")
def test_a_number_that_is_at_most_another_is_as_sure():
    for group in groups(3):
        for x, y, deadline in permutations(group):
            if x.at_most(y):
                assert x.necessity(at_most=deadline.c) >= y.necessity(at_most=deadline.c)
                assert x.mean() <= y.mean()
