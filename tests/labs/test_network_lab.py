"""NetworkLab."""

import re
from itertools import combinations

import pytest

import fuzzybsp as fb
from fuzzybsp import labs
from tests.support import oracles, reading
from tests.support.networks import LARGE, SIX
from tests.support.reading import (
    arc,
    click,
    delete,
    drag,
    more,
    nudge,
    part,
    picture,
    routes,
    rows,
    shapes,
    spot,
    styled,
    three_ways,
    type_in,
)

# The lessons' predict-then-try prompts: network, arc, clicks, typing, and what is said to happen.
PROMPTS = [
    (SIX, (2, 5), "", {"value1_d": 110}, "No winner changed"),
    (SIX, (2, 5), "", {"value1_d": 111}, "New winner: 1-3-5-6 for distance labeling"),
    (SIX, (2, 5), "", {"value1_d": 120}, "New winner: 1-3-5-6 for distance labeling"),
    (SIX, (2, 3), "close", {}, "New winner: 1-2-5-6 for exact labeling"),
    (SIX, (2, 3), "close", {}, "exact labeling ranks from zero"),
    (SIX, (1, 2), "close", {}, "agree on 1-3-5-6"),
    (SIX, (1, 3), "close", {}, "agree on 1-2-5-6"),
    (SIX, (3, 5), "", {"value1_d": 45}, "No winner changed"),
    (SIX, (3, 5), "", {"value1_d": 46}, "New winner: 1-2-5-6 for dynamic program"),
    (SIX, (1, 2), "prefer:1", {}, "agree on 1-2-3-5-6"),
    (SIX, (1, 2), "node:3 node:4", {}, "No path leads from 4 to 5"),
    (LARGE, (2, 6), "", {"value0_d": 0}, "No winner changed"),
    (LARGE, (1, 5), "close", {}, "agree on 1-4-11-17-20-23"),
    (LARGE, (1, 4), "", {"value0_a": 5}, "No winner changed"),
]


@pytest.mark.parametrize(("network", "ends", "clicks", "typed", "outcome"), PROMPTS)
def test_network_lab(network, ends, clicks, typed, outcome):
    lab = more(labs.NetworkLab(network, 1, network.nodes[-1]))
    first = routes(lab), rows(lab)
    click(lab, arc(network, *ends), *clicks.split())
    assert outcome in type_in(lab, **typed)
    arcs = [(x.tail, x.head, *map(tuple, x.values)) for x in lab.network.arcs]
    trip = [int(node[1].text) for node in styled(picture(lab), "dark")]
    front = {
        "-".join(map(str, nodes)): value for nodes, value in oracles.front(arcs, *trip).items()
    }
    drawn = routes(lab)
    assert set(drawn.values()) == set(front) == {row[0] for row in rows(lab)}
    for name, cost, time, *_ in rows(lab):
        assert tuple(map(int, re.findall(r"\d+", cost + time))) == front[name]
    for dot in styled(picture(lab), "dot"):
        value = front[drawn[dot.get("data-light")]]
        assert reading.place(lab, dot) == pytest.approx(
            (sum(value[:4]) / 4, sum(value[4:]) / 4), abs=0.2
        )
    click(lab, "chart:2")
    assert set(shapes(lab)[2:]) == {value[4:] for value in front.values()}
    click(lab, "reset")
    assert lab.network == network
    assert (routes(lab), rows(lab)) == first


def test_a_closed_arc_has_a_cross_in_place_of_its_value():
    lab = labs.NetworkLab(SIX, 1, 6)
    click(lab, "close")
    labelled = [sign.get("data-key") for sign in styled(picture(lab), "value")]
    assert labelled == [f"arc:{i}" for i in range(1, len(SIX.arcs))]
    assert len(styled(picture(lab), "cross")) == 1
    assert part(lab, "arc:0").get("data-tip").endswith("closed")


def test_arcs_show_their_values_on_23_nodes():
    lab = labs.NetworkLab(LARGE, 1, 23)
    click(lab, "look at:1")
    shown = [float(sign[1].text) for sign in styled(picture(lab), "value")]
    assert shown == pytest.approx([sum(x.values[1]) / 4 for x in LARGE.arcs], abs=0.5)


def tips_of(lab, css):
    return [part.get("data-tip") for group in styled(picture(lab), css) for part in group]


def test_a_map_shows_its_arcs_as_edited_on_a_route_or_off_it():
    large = three_ways(padding=45)
    on_a_route = labs.NetworkLab(large, 1, 5, (1, 3))
    type_in(on_a_route, value0_d=4)
    assert "1 → 3 cost (3, 3, 3, 4) time 3" in tips_of(on_a_route, "route")

    lab = labs.NetworkLab(large, 1, 5, (7, 8))
    type_in(lab, value0_d=4)
    assert tips_of(lab, "streets") == ["7 → 8 cost (1, 1, 1, 4) time 1"]
    (cover,) = styled(styled(picture(lab), "streets")[0], "target")
    assert cover.get("points") == styled(picture(lab), "glow")[0].get("points")
    click(lab, "reset", "close")
    assert tips_of(lab, "streets")[0].endswith("time 1 closed")
    click(lab, "close")
    assert tips_of(lab, "streets") == []


def test_a_click_on_a_map_takes_an_arc_or_sets_an_end():
    lab = labs.NetworkLab(three_ways(padding=45), 1, 5, (20, 21))
    (x, y), *_, (u, v) = reading.points(styled(picture(lab), "glow")[0])
    lab = labs.NetworkLab(three_ways(padding=45), 1, 5)
    click(lab, "map", x=(x + u) / 2, y=(y + v) / 2, zoom=40)
    assert "20 → 21 is closed" in click(lab, "close")
    assert "From 20 to where?" in click(lab, "map", x=x, y=y, zoom=1)


@pytest.mark.parametrize(
    ("prefer", "places"),
    [(0, ["#2", "winner", "#3"]), (1, ["winner", "#2", "#3"]), (2, ["#3", "#2", "winner"])],
)
def test_a_preference_orders_the_routes(prefer, places):
    lab = labs.NetworkLab(three_ways(), 1, 5)
    click(lab, f"prefer:{prefer}")
    assert [row[0] for row in rows(lab)] == ["1-2-5", "1-3-5", "1-4-5"]
    assert [row[4] for row in rows(lab)] == places  # exact labeling's


def test_typed_ends_and_the_delete_key():
    lab = labs.NetworkLab(SIX, 1, 6)
    assert "agree on 1-2." in type_in(lab, to=2)
    assert "No path leads from 1 to 2" in delete(lab, arc(SIX, 1, 2))
    assert "agree on 4-6." in type_in(lab, from_=4, to=6)


def test_what_the_arcs_and_the_chart_show():
    def on_the_arcs():
        return [sign[1].text for sign in styled(picture(lab), "value")]

    lab = labs.NetworkLab(three_ways(), 1, 5)
    assert on_the_arcs() == ["1", "3", "10", "0", "0", "0"]
    click(lab, "look at:1")
    assert on_the_arcs() == ["10", "3", "1", "0", "0", "0"]
    click(lab, "values")
    assert on_the_arcs() == []
    click(lab, "chart:1")
    assert [shape[0] for shape in shapes(lab)[2:]] == [1, 3, 10]


def test_the_handles_change_the_arc_in_hand():
    lab = labs.NetworkLab(SIX, 1, 6, (2, 5))
    assert "The cost of 2 → 5 is now (54, 57, 62, 67)" in nudge(lab, "value0:all", 2)
    pixels = (spot(lab, "value1:d")[0] - spot(lab, "value1:a")[0]) / (99 - 15)
    assert "is now (15, 28, 87, 120). New winner: 1-3-5-6" in drag(lab, "value1:d", 21 * pixels)


def test_a_route_keeps_its_colour_until_reset():
    def colours():
        drawn = styled(picture(lab), "route")
        return {reading.stops(lab, route): route.get("class").split()[-1] for route in drawn}

    lab = labs.NetworkLab(three_ways(), 1, 5)
    first = {"1-2-5": "s0", "1-3-5": "s1", "1-4-5": "s2"}
    assert colours() == first
    click(lab, "close")
    assert colours() == {"1-3-5": "s1", "1-4-5": "s2"}
    type_in(lab, to=4)
    type_in(lab, from_=4, to=5)
    click(lab, "reset")
    assert colours() == first


@pytest.mark.parametrize("named", [(1,), (1, 2, 1, 1)])
def test_an_arc_needs_its_two_ends(named):
    with pytest.raises(ValueError, match=r"arc must be \(tail, head\)"):
        labs.NetworkLab(SIX, 1, 6, named)


def test_parallel_arcs_that_are_made_equal_read_back_as_one(tmp_path):
    lab = labs.NetworkLab(fb.Network.from_arcs([(1, 2, (1, 2, 3)), (1, 2, (1, 2, 4))]), 1, 2)
    type_in(lab, value0_d=4)
    lab.network.to_csv(tmp_path / "n.csv")
    assert fb.read_network(tmp_path / "n.csv") == lab.network


def test_values_on_a_grid_do_not_overlap():
    lab = labs.NetworkLab(fb.random_grid(6, 1), 0, 35)
    signs = [
        [float(x[0].get(n)) for n in ("x", "y", "width", "height")]
        for x in styled(picture(lab), "value")
    ]
    assert len(signs) > 100
    for (x, y, width, height), (u, v, across, up) in combinations(signs, 2):
        assert min(x + width - u, u + across - x, y + height - v, v + up - y) < 2


def test_a_network_too_large_for_a_lab_is_a_sentence():
    lab = labs.NetworkLab(fb.Network.from_arcs(oracles.diamonds(40)), 0, 120)
    assert (
        "Too large for a live lab: distance labeling (5.5), exact labeling (5.7), dynamic"
        in repr(lab)
    )
