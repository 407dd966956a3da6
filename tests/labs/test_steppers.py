"""LabelingStepper and DynamicStepper."""

from collections import Counter

import pytest

import fuzzybsp as fb
from fuzzybsp import labs
from tests.support import oracles, reading
from tests.support.networks import SIX
from tests.support.reading import (
    click,
    more,
    part,
    picture,
    resize,
    routes,
    rows,
    shapes,
    styled,
    three_ways,
    type_in,
)


@pytest.mark.parametrize(
    ("stepper", "solve"),
    [(labs.LabelingStepper, fb.label_by_distance), (labs.DynamicStepper, fb.dynamic_program)],
)
def test_steppers_undo(stepper, solve):
    lab = stepper(solve(SIX, 1, 6))
    first = repr(lab)
    assert click(lab, "next") != first
    lab._receive({"kind": "click", "key": "undo"})  # as Ctrl+Z does, with the button out of sight
    assert repr(lab) == first


def test_play_is_offered_only_while_there_is_a_step_to_play():
    def can_play():
        return part(lab, "play").get("aria-disabled") is None

    lab = more(labs.LabelingStepper(fb.label_by_dominance(three_ways(), 1, 5)))
    assert can_play()
    click(lab, "predict")
    assert not can_play()
    click(lab, "predict")
    assert "the run ends, with 3 paths to node 5" in type_in(lab, iteration=7)
    assert not can_play()


def test_a_waiting_label_shows_its_node():
    lab = labs.LabelingStepper(fb.label_by_dominance(three_ways(), 1, 5), 1)
    click(lab, "label:3.1")
    dots = [dot.get("data-tip") for dot in styled(picture(lab), "dot")]
    assert dots == ["label (4, 1) by 1-4: cost 10, time 1"]


def test_a_stepper_that_is_narrowed_is_drawn_as_if_it_had_opened_so():
    """At 500 pixels its network is as wide as at 880, but taller."""
    result = fb.label_by_dominance(three_ways(), 1, 5)
    narrowed, fresh = labs.LabelingStepper(result, 3), labs.LabelingStepper(result, 3)
    fresh._memo.clear()
    for lab in (narrowed, fresh):
        resize(lab, 500)
    assert narrowed._frame() == fresh._frame()


@pytest.mark.parametrize(
    ("cost", "shown"),
    [(1.5, "1.500"), (250.26, "250.3"), (25001, "25001"), (250001, "has a route")],
)
def test_a_cell_shows_its_r_rounded_or_not_at_all(cost, shown):
    network = fb.Network.from_arcs([(1, 2, cost, 0), (2, 3, 0, 0)])  # so R is measured from 0
    lab = labs.DynamicStepper(fb.dynamic_program(network, 1, 2, scales=(1, 1)))
    assert part(lab, "cell:0.1").get("aria-label") == f"from 1 to 2: {shown}"
    written = [x.text for x in styled(picture(lab), "inert")[0].iter("text")]
    assert written == (["0.000"] if shown == "has a route" else [shown, "0.000"])


def test_labeling_stepper():
    lab = labs.LabelingStepper(fb.label_by_dominance(SIX, 1, 6), 8)
    assert "Reject (6, 5): (6, 3) dominates it" in click(lab, "next")
    chips = [x.get("class").split()[1] for x in styled(picture(lab), "chip") if x.get("data-tip")]
    assert Counter(chips) == {"permanent": 8, "temporary": 3, "removed": 2, "chosen": 1}
    assert list(routes(lab).values()) == ["1-3-4"]
    assert reading.stops(lab, styled(picture(lab), "glow")) == "4-6"
    losers = [reading.breakpoints(lab, x) for x in styled(picture(lab), "loser")]
    assert losers == [(132, 150, 167, 187), (121, 255, 264, 275)]
    assert {(110, 141, 154, 180), (121, 192, 203, 220)} < set(shapes(lab))
    click(lab, "node:1")
    assert shapes(lab) == [(10, 20, 20, 30), (9, 12, 23, 72)]
    type_in(lab, iteration=2)
    *waiting, first_new, _ = rows(lab)
    assert [row[0] for row in waiting] == ["(3, 1) by 1-3", "(3, 2) by 1-2-3", "(5, 1) by 1-2-5"]
    assert first_new[:2] == [
        "(3, 2) by 1-2-3",
        "(10, 20, 20, 30) + (35, 38, 40, 45) = (45, 58, 60, 75)",
    ]
    assert "Not (3, 1). Choose (3, 2)" in click(lab, "predict", "label:2.1")
    assert "Right! Choose (3, 1)" in click(lab, "label:2.1")
    assert "Right" not in click(lab, "back")


def test_distance_labeling_shows_its_labels_as_dots():
    lab = labs.LabelingStepper(fb.label_by_distance(SIX, 1, 6), 2)
    said = [dot.get("data-tip") for dot in styled(picture(lab), "dot")]
    d2 = oracles.eq8((25, 84, 85, 87), (9, 12, 23, 44))
    assert said[0] == f"label (3, 1) by 1-3: D cost 53.5, D time {d2:.2f}"  # 53.5 is Table 1's
    assert said[1].startswith("label (3, 2) by 1-2-3")


def test_a_route_keeps_its_colour_in_both_steppers():
    lab = labs.LabelingStepper(fb.label_by_dominance(SIX, 1, 6), 12)
    click(lab, "node:5")
    colours = {x.get("data-tip"): x[0].get("class") for x in styled(picture(lab), "shape")}
    assert colours["label (6, 3): (110, 141, 154, 180)"] == "line s1"
    assert colours["label (6, 4): (112, 145, 160, 195)"] == "line s2"
    lab = labs.DynamicStepper(fb.dynamic_program(SIX, 1, 6), 5)
    for _ in ("as it is offered", "as it is held"):
        (winner,) = (g for g in styled(picture(lab), "route") if reading.stops(lab, g) == "1-3-5-6")
        assert "s1" in winner.get("class").split()
        lab._receive({"kind": "click", "key": "next"})


def test_a_stepper_speaks_of_values_on_arcs_only_if_it_shows_them():
    for size, shown in ((2, True), (3, False)):
        crisp = fb.Network.from_arcs((x.tail, x.head, 1, 2) for x in fb.random_grid(size, 1).arcs)
        lab = labs.LabelingStepper(fb.label_by_dominance(crisp, 0, 3))
        assert ("Each arc shows" in repr(lab)) == bool(styled(picture(lab), "value")) == shown


def test_dynamic_stepper():
    lab = labs.DynamicStepper(fb.dynamic_program(SIX, 1, 6), cell=(1, 5))
    assert "1-3-5 replaces 1-2-5: R 1.019 against 1.022" in type_in(lab, i=3)
    assert set(routes(lab).values()) == {"1-2-5", "1-3-5"}
    changed = {x.get("data-tip") for x in styled(picture(lab), "changed")} - {None}
    assert changed == {"from 1 to 4", "from 1 to 5", "from 2 to 4"}
    (row, column), cell = styled(picture(lab), "pivot"), part(lab, "cell:2.2")
    assert (row.get("y"), column.get("x")) == (cell.get("y"), cell.get("x"))
    assert "1-3 stays ahead of 1-2-3: R 0.721 against 0.889" in click(lab, "back", "cell:0.2")


def test_a_predictions_verdict_stands_with_the_table_that_was_clicked():
    lab = labs.LabelingStepper(fb.label_by_dominance(SIX, 1, 6), 2)
    click(lab, "predict", "label:2.1")
    (table,) = (
        x for x in styled(picture(lab), "fb-panel") if "chosen next" in "".join(x.itertext())
    )
    assert styled(table, "fb-asking")[0].text.startswith("Not (3, 1). Choose (3, 2)")
