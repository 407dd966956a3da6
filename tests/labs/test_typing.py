"""Typing four breakpoints with Tab, in real JupyterLab, while Python's answers arrive."""

import pytest

from tests.support.jupyter_browser import Lab

# By lab: its cell, the clicks that bring the boxes into sight, and the boxes' name.
LABS = {
    "NumberLab": ("labs.NumberLab()", ["more"], "x"),
    "RankingLab": ("labs.RankingLab(fb.pareto_paths(town, 1, 6).paths)", ["more"], "value0"),
    "NetworkLab": ("labs.NetworkLab(town, 1, 6)", ["more"], "value0"),
    "WhatIfLab": ("labs.WhatIfLab(town, 1, 6)", ["more"], "value1"),
    "LabelingStepper": (
        "labs.LabelingStepper(fb.label_by_distance(town, 1, 6), 5)",
        ["editing"],
        "value1",
    ),
    "DynamicStepper": (
        "labs.DynamicStepper(fb.dynamic_program(town, 1, 6), 3)",
        ["editing"],
        "value0",
    ),
    "NetworkEditor": ("labs.NetworkEditor(town)", ["arc:0"], "value0"),
}


@pytest.mark.parametrize("name", LABS)
def test_every_way_of_typing_gives_what_was_typed(notebook, name):
    cell, clicks, boxes = LABS[name]
    lab = Lab(notebook([cell]), name)
    for key in clicks:
        lab.click(key)
    lab.types_truly(boxes)


def test_a_box_that_is_only_passed_through_shows_its_value_afterwards(notebook):
    lab = Lab(notebook(["labs.NumberLab()"]), "NumberLab")
    lab.click("more")
    lab.type_along("x-a", ["25"], "Tab", pace="slow")  # it pushes b and c from 20 to 25
    lab.says("(25, 25, 25, 30) +")
    assert [lab.part(f"x-{letter}").input_value() for letter in "bc"] == ["20", "25"]
    lab.page.keyboard.press("Tab")
    assert lab.part("x-b").input_value() == "25"
