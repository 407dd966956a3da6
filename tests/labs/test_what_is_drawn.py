"""The labs' charts and their words, on networks where no two numbers are alike."""

import re

import pytest

import fuzzybsp as fb
from fuzzybsp import labs
from tests.support import oracles, reading
from tests.support.networks import ROUTES, SIX
from tests.support.reading import click, heard, more, part, picture, styled, type_in
from tests.support.steppers import retype, stepper

THREE = fb.Network.from_arcs(
    [(1, 2, (1, 2, 3, 10), (20, 21, 23, 40), (50, 51, 55, 92))], ["cost", "time", "risk"]
)


@pytest.mark.parametrize(("place", "name", "mean"), [(0, "time", 26), (2, "risk", 62)])
def test_a_chart_and_its_words_follow_the_objective_that_is_looked_at(place, name, mean):
    lab = more(labs.NetworkLab(THREE, 1, 2))
    click(lab, f"look at:{place}")
    assert f"1-2: mean cost 4, mean {name} {mean}." in heard(lab)
    (dot,) = styled(picture(lab), "dot")
    assert reading.place(lab, dot) == pytest.approx((4, mean), abs=0.2)
    assert f"mean {name}" in [text.text for text in picture(lab).iter("text")]
    assert name in [cell.text for cell in picture(lab).iter("th")]


def test_a_stepper_can_change_a_third_objective():
    lab = stepper(fb.label_by_dominance(THREE, 1, 2))
    click(lab, "look at:2")
    type_in(lab, value1_d=93)  # the second of the two that are shown
    assert lab.network == THREE.with_arc(1, 2, risk=(50, 51, 55, 93))


def test_a_marker_stands_on_the_middle_of_its_shapes_top():
    marked = [
        x for x in styled(picture(labs.RankingLab(fb.all_paths(SIX, 1, 6))), "shape") if len(x) > 1
    ]
    assert len(marked) >= 10
    for outline, marker in marked:
        _, (left, top), (right, _), _ = reading.points(outline)
        at = re.match(r"translate\((\S+) (\S+)\)", marker.get("transform")).groups()
        assert list(map(float, at)) == pytest.approx([(left + right) / 2, top], abs=0.2)


def test_the_two_regions_of_a_dot_lie_above_right_and_below_left():
    lab = labs.FrontLab({"p": (5, 7)})
    x, y = reading.spot(lab, "dot:p")
    for css, side in [("s1", 1), ("s2", -1)]:
        (region,) = (path for path in styled(picture(lab), "body") if css in path.get("class"))
        x0, y0, x1, y1, _ = map(float, re.findall(r"[\d.]+", region.get("d")))
        assert (x0, y0) == pytest.approx((x, y), abs=0.1)
        assert min(side * (x1 - x), side * (y - y1)) > 0


def test_going_to_a_departure_shows_the_labels_of_its_node():
    """In iteration 4, 1-3-5 is made, and now removes 1-2-5."""
    lab = more(stepper(fb.label_by_distance(SIX, 1, 6)))
    said = retype(lab, (2, 5), 1, (15, 28, 87, 135))
    assert "is in iteration 4. Before, (5, 1) via 1-2-5 stayed. Now it is removed:" in said
    click(lab, "go:1")
    assert lab._state.node == 5


def test_a_change_that_only_reorders_one_objectives_ranking():
    """The ideal cost goes from (1, 4, 4, 4) to (1, 4, 4, 6), and the routes stay as they were."""
    network = fb.Network.from_arcs([(1, 2, (1, 6, 6, 6), 1), (1, 3, 4, 90), (3, 2, 0, 0)])
    said = retype(stepper(fb.label_by_dominance(network, 1, 2)), (1, 3), 0, (4, 4, 4, 12))
    new, old = (oracles.eq8(x, (1, 4, 4, 6)) for x in [(1, 6, 6, 6), (4, 4, 4, 12)])
    assert f"By cost, 1-2 takes place 1 from 1-3-2: distance {new:.3f} against {old:.3f}." in said


def test_a_change_that_moves_the_point_that_distances_are_measured_from():
    network = fb.Network.from_arcs([(1, 2, 2, 3), (2, 3, 2, 3), (1, 3, 8, 4), (3, 4, 1, 1)])
    said = retype(stepper(fb.dynamic_program(network, 1, 4)), (3, 4), 0, (90, 90, 90, 90))
    assert "Distances are now measured from cost (2, 2, 2, 2), time (1, 1, 1, 1)." in said


def test_a_map_with_no_route_says_so():
    assert "No path leads from 6 to 1" in repr(labs.MapLab(SIX, 6, 1))


def test_a_lab_may_be_given_the_arc_itself():
    assert "2 → 5 is closed" in click(labs.NetworkLab(SIX, 1, 6, SIX.arc(2, 5)), "close")


def test_a_node_of_the_editor_is_picked_and_let_go():
    lab = labs.NetworkEditor(SIX)
    assert part(lab, "node:1") is not None
    assert "Node 2 is picked." in click(lab, "node:1")
    assert "Node 2 is no longer picked." in click(lab, "node:1")


def test_a_dots_handle_lies_under_it_and_the_price_line_joins_equal_totals():
    lab = labs.FrontLab({"p": (2, 60), "q": (12, 20)}, price=0.25)  # at which they tie
    (px, py), (qx, qy) = (reading.spot(lab, f"dot:{name}") for name in "pq")
    circles = {(float(x.get("cx")), float(x.get("cy"))) for x in part(lab, "dot:p").iter("circle")}
    assert list(circles) == [pytest.approx((px, py), abs=0.1)]
    (line,) = styled(picture(lab), "line")
    x1, y1, x2, y2 = (float(line.get(name)) for name in ("x1", "y1", "x2", "y2"))
    assert (y2 - y1) / (x2 - x1) == pytest.approx((qy - py) / (qx - px), rel=0.01)


def test_a_typed_trip_is_said():
    assert "Now from 2 to 6." in type_in(labs.NetworkLab(SIX, 1, 6), from_=2)


def test_a_changed_runs_ranking_has_the_best_first():
    lab = stepper(fb.label_by_dominance(SIX, 1, 6))
    retype(lab, (2, 3), 0, (45, 48, 50, 55))
    click(lab, "go:2")
    paths = [row[0] for row in reading.rows(lab) if re.fullmatch(r"1(-\d)+", row[0])]
    assert paths == list(map(str, fb.label_by_dominance(lab.network, 1, 6).ranked()))
    assert paths != sorted(paths)


def test_each_of_the_rankings_charts_names_its_objective():
    lab = labs.RankingLab(fb.all_paths(SIX, 1, 6))
    names = [x.get("aria-label") for x in styled(picture(lab), "fb-picture")]
    assert ["cost" in name for name in names[:2]] == [True, False]
    assert "time" in names[1]


def test_each_arc_is_drawn_from_its_tail_to_its_head():
    lab = labs.NetworkLab(SIX, 1, 6)
    for i, arc in enumerate(SIX.arcs):
        lines = list(part(lab, f"arc:{i}").iter("polyline"))
        assert {reading.stops(lab, [line]) for line in lines} == {f"{arc.tail}-{arc.head}"}


def test_the_tables_margins_name_the_nodes_in_order():
    network = fb.Network.from_arcs([("a", "b", 1, 1), ("b", "c", 1, 1)])
    table = styled(
        picture(labs.DynamicStepper(fb.dynamic_program(network, "a", "c"))), "fb-picture"
    )[0]
    for css, along in [("middle small", "x"), ("end small", "y")]:
        names = [x for x in table.iter("text") if x.get("class") == css]
        assert [x.text for x in sorted(names, key=lambda x: float(x.get(along)))] == list("abc")


def colour(element):
    return next(name for name in element.get("class").split() if re.fullmatch(r"s\d", name))


def test_a_candidate_has_its_own_shapes_its_own_colour_and_its_place():
    lab = labs.RankingLab(ROUTES[::-1])
    for j, path in enumerate(ROUTES[::-1]):
        outlines = [x[0] for x in styled(picture(lab), "shape") if x.get("data-light") == f"c{j}"]
        assert [reading.breakpoints(lab, x) for x in outlines] == list(map(tuple, path.values))
        assert set(map(colour, outlines)) == {f"s{j}"}
    assert [row[-1] for row in reading.rows(lab)] == ["3", "2", "1"]  # Example 5.8


def test_each_route_of_a_choice_has_its_dot_and_its_time():
    lab = labs.ChoiceLab(SIX, 1, 6)
    dots = {x.get("data-light"): x for x in styled(picture(lab), "dot") if x.get("data-tip")}
    times = {x.get("data-light"): x[0] for x in styled(picture(lab), "shape")}
    assert len(dots) == len(times) == 3
    for light, dot in dots.items():
        path = SIX.path(*map(int, dot.get("data-tip").split()[0].split("-")))
        assert reading.place(lab, dot) == pytest.approx([sum(x) / 4 for x in path.values], abs=0.3)
        assert reading.breakpoints(lab, times[light]) == pytest.approx(tuple(path["time"]), abs=0.5)


def test_a_removed_labels_dot_is_crossed_out_within_its_rivals_shadow():
    network = fb.Network.from_arcs([(1, 2, 1, 2), (2, 3, 1, 5), (1, 3, 6, 9)])
    lab = labs.LabelingStepper(fb.label_by_dominance(network, 1, 3), 2)
    assert "label (3, 1) by 1-3: cost 6, time 9, removed." in heard(lab)
    assert "label (3, 2) by 1-2-3: cost 2, time 7." in heard(lab)

    def start(element, attribute):
        return [float(x) for x in re.findall(r"[\d.]+", element.get(attribute))[:2]]

    winner, loser = (start(dot[0], "transform") for dot in styled(picture(lab), "dot"))
    assert start(styled(picture(lab), "body")[0], "d") == winner
    assert [x + 6 for x in start(styled(picture(lab), "cross")[0], "d")] == pytest.approx(loser)


def test_the_editor_shows_the_arc_that_is_picked_and_offers_only_a_missing_way_back():
    there = (2, 3, (5, 6, 7, 8), (9, 10, 11, 12))
    lab = labs.NetworkEditor(fb.Network.from_arcs([(1, 2, 1, 2), (2, 1, 1, 2), there]))
    assert "2 → 3 is picked." in click(lab, "arc:2")
    assert [part(lab, f"value{row}-b").get("value") for row in (0, 1)] == ["6", "10"]
    assert ("both ways", "click") in lab._page.actions
    click(lab, "arc:0")
    assert ("both ways", "click") not in lab._page.actions


def test_what_the_table_of_cells_says():
    lab = labs.DynamicStepper(fb.dynamic_program(SIX, 1, 6), cell=(1, 3))
    assert "i = 0. Only direct arcs are allowed. Cell [1, 3]: It holds the arc 1-3." in repr(lab)
    assert "Cell [1, 3]: No path through the pivot, so 1-3 stays." in click(lab, "next")
    click(lab, "next", "next")
    assert "The cells that changed: [1, 4]. [1, 5]. [2, 4]." in heard(lab)  # Tables 8 to 10


@pytest.mark.parametrize(
    ("solve", "table"), [(fb.label_by_distance, 1), (fb.label_by_dominance, 3)]
)
def test_a_steppers_tables_have_the_papers_numbers(solve, table):
    lab = stepper(solve(SIX, 1, 6), 2)
    click(lab, "tables")
    html = lab._frame()["html"]
    assert f"The labels so far, as in Table {table}" in html
    assert f"P and T, as in Table {table + 1}" in html


def test_a_table_of_routes_counts_those_that_it_leaves_out():
    network = fb.Network.from_arcs([(1, 2, k, 9 - k) for k in range(1, 9)])
    lab = labs.NetworkLab(network, 1, 2)
    assert (len(reading.rows(lab)), "The table leaves out 2 routes." in repr(lab)) == (6, True)


def test_a_new_arc_runs_from_the_first_node_that_is_picked():
    lab = labs.NetworkEditor(SIX)
    assert "Added 6 → 1." in click(lab, "node:5", "node:0")
    assert lab.network.arcs_between(6, 1)


def test_a_refusal_keeps_what_was_typed_as_text():
    lab = labs.NetworkLab(SIX, 1, 6)
    type_in(lab, to="<i>x")
    assert "<i>x" in "".join(picture(lab).itertext())
