"""WhatIfLab."""

import re

import pytest

import fuzzybsp as fb
from fuzzybsp import labs
from tests.support.networks import EXTREME, LARGE, SIX
from tests.support.reading import (
    arc,
    click,
    delete,
    drag,
    heard,
    nudge,
    picture,
    routes,
    styled,
    type_in,
)


@pytest.mark.parametrize(
    ("network", "ends", "point", "winners"),
    [
        (SIX, (2, 5), 1.06, ("1-2-5-6", "1-3-5-6")),
        (SIX, (5, 6), 1.86, ("1-2-5-6", "1-3-4-6")),
        (LARGE, (17, 20), 2.04, ("1-5-11-17-20-23", "1-5-12-15-18-23")),
        (LARGE, (1, 5), 1.77, ("1-5-11-17-20-23", "1-4-11-17-20-23")),
        (LARGE, (5, 11), 2.49, ("1-5-11-17-20-23", "1-5-12-15-18-23")),
    ],
)
def test_what_if_lab(network, ends, point, winners):
    lab = labs.WhatIfLab(network, 1, network.nodes[-1], ends, "time")
    low, high = (float(bar.get("width")) for bar in styled(picture(lab), "reign"))
    assert 3 * low / (low + high) == pytest.approx(point, abs=0.011)
    for factor, winner in zip((point - 0.01, point + 0.01), winners):
        type_in(lab, times=factor)
        assert list(routes(lab).values()) == [winner]


def test_a_tipping_point_by_hand():
    network = fb.Network.from_arcs([(1, 2, 4), (2, 3, 3), (1, 3, 10)])  # 4 x + 3 = 10
    assert "changes between 1.74 and 1.75." in repr(labs.WhatIfLab(network, 1, 3, (1, 2)))


@pytest.mark.parametrize("ends", [(x.tail, x.head) for x in SIX.arcs])
@pytest.mark.parametrize("objective", ["cost", "time"])
def test_the_winners_differ_at_the_two_factors_that_are_named(ends, objective):
    def winner(factor):
        value = SIX.path(*ends)[objective] * float(factor)
        return fb.label_by_distance(SIX.with_arc(*ends, **{objective: value}), 1, 6).ranked()[0]

    lab = labs.WhatIfLab(SIX, 1, 6, ends, objective)
    said = re.findall(r"between (\S+) and (\d\.\d\d)", repr(lab))
    assert said or winner(0).nodes == winner(3).nodes
    for low, high in said:
        assert float(high) - float(low) == pytest.approx(0.01)
        assert winner(low).nodes != winner(high).nodes
        assert f"The winner is {winner(high)}." in type_in(lab, times=high)


def test_a_tie_at_zero_changes_after_zero():
    network = fb.Network.from_arcs([(1, 3, 5), (1, 2, 0), (2, 3, 0), (3, 4, 1)], ["cost"])
    lab = labs.WhatIfLab(network, 1, 4, (1, 3))  # at 0, the two ways to node 3 tie
    assert "It changes between 0.00 and 0.01." in repr(lab)


def test_a_factor_between_two_stops_is_said_as_it_was_typed():
    assert "At 1.865 times" in type_in(labs.WhatIfLab(SIX, 1, 6, (5, 6), "time"), times=1.865)


def test_what_if_at_the_limits_of_a_value():
    """A hundredth of this arc's cost would be too small to be a breakpoint."""
    lab = labs.WhatIfLab(EXTREME, 1, 4)
    assert re.search("The winner is|That did not work: .*1e-100", click(lab, arc(EXTREME, 1, 3)))
    assert "the cost of 1 → 4 is 3e+99" in click(lab, arc(EXTREME, 1, 4))


def two_ways():
    """With a factor x on the cost of 1 → 2, exact labeling's R is 4 x / 2 + 1 against 1 + 3."""
    network = fb.Network.from_arcs([(1, 2, 4, 2), (2, 3, 0, 0), (1, 3, 2, 6)])
    lab = labs.WhatIfLab(network, 1, 3, (1, 2))
    click(lab, "algorithm:1")
    return lab


def test_the_factors_handle():
    lab = two_ways()
    assert "At 1.49 times, the cost of 1 → 2 is 5.96. The winner is 1-2-3." in nudge(
        lab, "factor", 49
    )
    assert "The winner is 1-3. It changes between 1.49 and 1.50." in nudge(lab, "factor", 2)
    assert "At 3.00 times, the cost of 1 → 2 is 12." in drag(lab, "factor", 900)
    assert "the factor goes from 0 to 3" in type_in(lab, times=3.1)


def test_each_control_moves_the_tipping_point():
    lab = two_ways()
    assert "between 1.49 and 1.50." in repr(lab)
    assert "between 0.74 and 0.75." in type_in(lab, value0_a=8)
    assert "between 0.50 and 0.51." in click(lab, "undo", "prefer:1")  # 4 x = 2
    click(lab, "prefer:0", "look at:1")
    assert "1-3 wins from 1.50 to 3.00." in heard(lab)  # 2 + 1 = 1 + 6 / (2 x)
    click(lab, arc(lab.network, 1, 3))
    assert "1-2-3 wins from 0.67 to 3.00." in heard(lab)  # 2 + 1 = 1 + 6 x / 2
    assert "No factor from 0 to 3" in click(lab, "close")
    assert "No path leads from 3 to 2" in type_in(lab, from_=3, to=2)


def test_each_method_has_its_own_sweep():
    """The bars must agree with the solvers, run here on a network that is scaled by hand."""
    solvers_in_turn = [fb.label_by_distance, fb.label_by_dominance, fb.dynamic_program]
    lab = labs.WhatIfLab(SIX, 1, 6, (2, 5), "time")
    sweeps = set()
    for i, solve in enumerate(solvers_in_turn):
        click(lab, f"algorithm:{i}")
        sweeps.add(heard(lab))
        for route, start, end in re.findall(r"(\S+) wins from (\S+) to (\d\.\d\d)", heard(lab)):
            factor = (float(start) + float(end)) / 2
            scaled = SIX.with_arc(2, 5, time=[factor * x for x in (15, 28, 87, 99)])
            assert str(solve(scaled, 1, 6).ranked()[0]) == route
    assert len(sweeps) == 3


@pytest.mark.parametrize("touch", [click, delete])
def test_another_arc_starts_from_a_factor_of_one(touch):
    lab = two_ways()
    type_in(lab, times=2)
    assert "At 1.00 times, the cost of 1 → 3 is 2" in touch(lab, arc(lab.network, 1, 3))


def test_closing_the_arc_in_hand_keeps_its_factor():
    lab = two_ways()
    type_in(lab, times=2)
    assert "At 2.00 times, the cost of 1 → 2 is 8, but it is closed" in delete(lab, "arc:0")
    assert "the cost of 1 → 3 is 2. The winner is 1-3." in click(lab, "arc:1")
