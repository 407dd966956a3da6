"""MapLab."""

import re

import pytest

import fuzzybsp as fb
from fuzzybsp import labs
from tests.support import reading
from tests.support.reading import click, heard, picture, three_ways, type_in


def test_map_lab():
    def picked():
        return reading.place(lab, picture(lab).find(".//*[@data-name='picked dot']"))

    lab = labs.MapLab(fb.load("helsinki"), 1, 340)
    for target, slower in ((327, 1.4), (340, 2.1)):
        type_in(lab, to=str(target))
        quickest = picked()
        type_in(lab, route=900)
        assert picked()[0] / quickest[0] == pytest.approx(slower, abs=0.05)
        assert picked()[1] < quickest[1] / 10
    assert "48 routes" in repr(lab)
    for pin in reversed(picture(lab).findall(".//*[@class='pin']/..")):
        x, y = re.fullmatch(r"translate\((.+) (.+)\)", pin.get("transform")).groups()
        click(lab, "map", x=float(x), y=float(y))
    assert "From 340 to 1 the front has 102 routes" in repr(lab)
    assert "no node" in type_in(lab, to="nowhere")


def test_a_dot_the_slider_and_the_boxes():
    lab = labs.MapLab(three_ways(), 1, 5)
    assert "Route 3, the thick one: cost 10, time 1." in click(lab, "route:2")
    assert "Route 2, the thick one: cost 3, time 3." in type_in(lab, route=1)
    assert "The thick route goes by 1-3-5." in heard(lab)
    assert "From 2 to 5 the front has 1 route" in type_in(lab, from_=2)


def test_the_hint_says_which_end_the_next_click_sets():
    lab = labs.MapLab(three_ways(), 1, 5)
    assert "set the trip's start" in lab._page.hint
    type_in(lab, from_=2)
    assert "set the trip's end" in lab._page.hint


def test_a_click_on_the_map_takes_the_nearest_node():
    places = {1: (0, 0), 2: (0, 9), 3: (9, 9)}
    lab = labs.MapLab(fb.Network.from_arcs([(1, 2, 1, 1), (2, 3, 1, 1)], positions=places), 1, 3)
    assert "From 2 to 3" in click(lab, "map", x=1, y=1)


def test_a_map_needs_two_objectives():
    with pytest.raises(ValueError, match="needs two objectives"):
        labs.MapLab(fb.Network.from_arcs([(1, 2, 1)]), 1, 2)


def test_a_dots_tip_has_its_routes_number_and_means():
    lab = labs.MapLab(three_ways(), 1, 5)
    assert reading.part(lab, "route:2").get("data-tip") == "route 3: cost 10, time 1"
