"""Each change that the worked examples ask for has the outcome that their text promises."""

import nbformat
import pytest

import fuzzybsp as fb
from tests.support import ROOT
from tests.support.networks import LARGE, SIX
from tests.support.steppers import retype, stepper

CELLS = nbformat.read(ROOT / "notebooks/worked_examples.ipynb", 4).cells
PROSE = "\n".join(cell.source for cell in CELLS if cell.cell_type == "markdown")
COST, TIME = 0, 1
# The run and the change; what the text says, and what the lab must say.
PROMISES = [
    (
        (fb.label_by_distance, SIX, (2, 5), TIME, (15, 28, 87, 115)),
        ["from 99 to 115", "it is step 5 that puts 1-3-5-6 first"],
        ["Every iteration decides as before", "The winner is now 1-3-5-6"],
    ),
    (
        (fb.label_by_distance, SIX, (2, 5), TIME, (15, 28, 87, 120)),
        ["Raise it to 120", "In iteration 4", "(62.5, 85.0) against (69.7, 85.4)"],
        ["decided in iteration 4, where (5, 3) via 1-3-5", "(62.5, 85.0) <= (69.7, 85.4)"],
    ),
    (
        (fb.label_by_dominance, SIX, (1, 3), COST, (40, 50, 55, 60)),
        ["the cost (40, 50, 55, 60)", "Iteration 3.", "R = 2.285 against 2.059"],
        ["is in iteration 3. It chooses (3, 1)", "now 1-3-5-6", "R 2.059 against 2.285"],
    ),
    (
        (fb.dynamic_program, SIX, (2, 5), TIME, (15, 28, 87, 90)),
        ["from 99 to 90", "R = 1.010 against 1.030"],
        ["R 1.010 against 1.030", "now 1-2-5-6", "decided at i = 3"],
    ),
    (
        (fb.dynamic_program, SIX, (5, 6), COST, (50, 70, 80, 150)),
        ["from 100 to 150", "through the divisors"],
        ["moved the divisors, from 136.81 and 151.37 to 148.81", "now 1-2-5-6", "decided at i = 3"],
    ),
    (
        (fb.label_by_dominance, LARGE, (17, 20), TIME, (25, 35, 40, 45)),
        ["the time (25, 35, 40, 45)", "until iteration 22, where 1-5-11-17-21-23 dominates"],
        ["change is in iteration 22", "now 1-5-12-15-18-23", "via 1-5-11-17-21-23 removes"],
    ),
    (
        (fb.label_by_distance, LARGE, (17, 20), TIME, (25, 35, 40, 45)),
        ["Algorithm 5.5 does the same in its iteration 21"],
        ["now 1-5-12-15-18-23", "decided in iteration 21", "via 1-5-11-17-21-23 removes"],
    ),
    (
        (fb.dynamic_program, LARGE, (17, 20), TIME, (25, 35, 40, 45)),
        ["loses it at $i = 20$", "first change comes at $i = 4$"],
        ["change is at i = 4", "moved the divisors", "now 1-5-12-15-18-23", "decided at i = 20"],
    ),
]


@pytest.mark.parametrize(("change", "written", "said"), PROMISES)
def test_a_change_has_the_promised_outcome(change, written, said):
    solve, network, *edit = change
    words = retype(stepper(solve(network, 1, network.nodes[-1])), *edit)
    assert [text for text in written if text not in PROSE] == []
    assert [text for text in said if text not in words] == []


def test_every_table_and_example_is_shown_once():
    code = "\n".join(cell.source for cell in CELLS if cell.cell_type == "code")
    items = [f"Table {n}" for n in range(1, 24)] + ["Example 5.6", "Example 5.8", "Example 6.5"]
    assert {item: code.count(f'"{item}"') for item in items} == dict.fromkeys(items, 1)
