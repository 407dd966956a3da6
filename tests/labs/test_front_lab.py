"""FrontLab. The expected values are worked by hand."""

import pytest

from fuzzybsp import labs
from tests.support.reading import click, drag, more, nudge, part, spot, type_in

WAYS = {"bus": (2, 60), "tram": (9, 45), "taxi": (12, 20)}


def test_a_dragged_dot_changes_the_front():
    lab = labs.FrontLab(WAYS)
    assert "The front: bus, tram, taxi." in repr(lab)
    (x0, y0), (x1, y1) = spot(lab, "dot:bus"), spot(lab, "dot:taxi")
    said = drag(lab, "dot:tram", (x1 - x0) * -8 / 10, (y1 - y0) * 25 / 40)  # to (1, 20)
    assert "The front: tram. Dominated by tram: bus, taxi. Dominating tram: no route." in said
    assert "tram (1, 20)" in lab._frame()["html"]
    assert "Dominating bus: tram." in click(lab, "dot:bus")
    assert "The front: bus, tram." in type_in(lab, cost=0.5)


def test_typing_and_nudging_move_the_dot_in_hand():
    lab = labs.FrontLab(WAYS)
    assert "Dominated by bus: tram." in type_in(lab, time=45)
    assert "The front: bus, tram, taxi." in type_in(lab, time=46)
    nudge(lab, "dot:tram", 15)  # steps of 0.2, to a cost of 12
    assert "Dominating tram: taxi." in repr(lab)


def test_a_typed_price():
    said = type_in(labs.FrontLab(WAYS), **{"typed price": 2})
    assert "touches taxi first. Cost + 2 × time is 52" in said


def test_equal_routes_do_not_dominate_each_other():
    lab = labs.FrontLab({"a": (1, 1), "b": (1, 1), "c": (1, 2)})
    assert "The front: a, b. Dominated by a: c." in repr(lab)


def test_no_price_touches_the_dot_in_the_dent():
    tied = labs.FrontLab(WAYS, price=0.25)
    assert "touches bus and taxi first. Cost + 0.25 × time is 17" in repr(tied)
    lab = labs.FrontLab(WAYS, price=0)
    assert "picks it" not in repr(lab)  # the lesson asks that
    more(lab)
    said = [nudge(lab, "price", 1) for _ in range(60)]
    assert "touches bus first" in said[0]
    assert "touches taxi first" in said[-1]
    assert all("picks it: tram" in x and "touches tram" not in x for x in said)
    on_the_line = more(labs.FrontLab(WAYS | {"tram": (7, 40)}, price=1))
    assert "picks it" not in repr(on_the_line)


def test_the_line_turns_to_the_pointer():
    lab = labs.FrontLab(WAYS, price=0.1)
    (x, y), (x1, y1) = spot(lab, "price"), spot(lab, "dot:taxi")
    assert "At a price of 0.25" in drag(lab, "price", x1 - x, y1 - y)


@pytest.mark.parametrize(
    ("routes", "price", "message"),
    [
        ({}, None, "must be a dict"),
        ({"bus": (1, -2)}, None, "bus needs two numbers"),
        ({"bus": (1, 2, 3)}, None, "bus needs two numbers"),
        ({"bus": ((1, 2, 3, 4), 2)}, None, "bus needs two numbers"),
        (WAYS, float("nan"), "price must be"),
        (WAYS, "1", "price must be"),
        ({n: (n, n) for n in range(13)}, None, "up to 12"),
    ],
)
def test_bad_input(routes, price, message):
    with pytest.raises(ValueError, match=message):
        labs.FrontLab(routes, price)


def test_each_dot_is_called_efficient_or_dominated_and_the_box_has_the_price():
    lab = more(labs.FrontLab({"a": (1, 2), "b": (3, 4)}, price=0.5))
    spoken = [part(lab, f"dot:{name}").get("aria-valuetext") for name in "ab"]
    assert spoken == ["cost 1, time 2, efficient", "cost 3, time 4, dominated"]
    assert part(lab, "typed price").get("value") == "0.5"
