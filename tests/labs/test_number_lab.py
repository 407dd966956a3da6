"""NumberLab."""

from fuzzybsp import labs
from tests.support import reading
from tests.support.reading import click, drag, nudge, picture, shapes, spot, styled, type_in


def test_number_lab():
    lab = labs.NumberLab((10, 20, 20, 30), (35, 38, 40, 45))
    type_in(lab, x_d=50, level=1)
    assert shapes(lab) == [(45, 58, 60, 95), (10, 20, 20, 50), (35, 38, 40, 45)]
    top = reading.points(styled(picture(lab), "shape")[0][0])[1:3]
    cut = styled(picture(lab), "cut")[2]
    assert [(float(cut.get(f"x{i}")), float(cut.get(f"y{i}"))) for i in (1, 2)] == top
    type_in(lab, x_a=25)
    assert shapes(lab)[1] == (25, 25, 25, 50)  # a corner pushes its neighbours
    nudge(lab, "y:all", -40)
    assert shapes(lab)[2] == (0, 3, 5, 10)  # and a shape stops at zero
    assert "[15, 25] + [36.5, 42.5] = [51.5, 67.5]" in click(lab, "reset")


def test_the_handles_and_the_boxes_of_y():
    lab = labs.NumberLab((10, 20, 20, 30), (35, 38, 40, 45))
    ten = (spot(lab, "x:d")[0] - spot(lab, "x:a")[0]) / 2
    assert "= (45, 58, 60, 85)" in drag(lab, "x:d", ten)
    assert "= (55, 68, 70, 95)" in drag(lab, "y:all", ten)
    assert "+ (45, 47, 50, 55)" in nudge(lab, "y:b", -1)
    assert "+ (45, 47, 52, 55)" in type_in(lab, y_c=52)


def test_the_level():
    lab = labs.NumberLab((0, 20, 40), 1)
    assert "α = 0.75 add too: [15, 25] + [1, 1] = [16, 26]" in nudge(lab, "alpha", 5)
    assert "α = 0.25 add too: [5, 35]" in drag(lab, "alpha", 0, 100)  # of 200 pixels


def test_the_level_can_be_dragged_from_the_top_of_the_chart_to_its_foot():
    lab = labs.NumberLab()
    _, y, _, _, top, bottom = map(float, reading.part(lab, "alpha").get("data-drag").split())
    assert "α = 1 add too" in drag(lab, "alpha", 0, top - y)
    assert "α = 0 add too" in drag(lab, "alpha", 0, bottom - top)
