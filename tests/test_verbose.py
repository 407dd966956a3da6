"""`verbose=True` holds every number of a run by hand. Those here are the paper's, or eq. (8)'s."""

import re

import pytest

import fuzzybsp as fb
from fuzzybsp import cli
from tests.support.networks import LARGE, SIX
from tests.support.oracles import eq8, full_run

MC, MT = (8, 9, 9, 10), (9, 12, 23, 44)
PATHS = {  # Example 5.6
    "1-2-3-5-6": ((103, 137, 149, 185), (145, 184, 213, 297)),
    "1-3-5-6": ((110, 141, 154, 180), (121, 192, 203, 220)),
    "1-2-5-6": ((112, 145, 160, 195), (93, 115, 191, 260)),
}


@pytest.fixture
def trace(capsys):
    def run(solve, network=SIX, **options):
        solve(network, network.nodes[0], network.nodes[-1], verbose=True, **options)
        return capsys.readouterr().out

    return run


def paragraph(text, start):
    (found,) = (part for part in text.split("\n\n") if part.startswith(start))
    return found


def decimals(text, path):
    """Those in the last row of a table that is about this path."""
    *_, row = (x for x in text.splitlines() if re.search(rf"  {path}  ", x))
    return [float(x) for x in re.findall(r"\d+\.\d+", row)]


def test_an_iteration_of_labeling_has_its_sums(trace):
    second = paragraph(trace(fb.label_by_distance), "Iteration 2\n")
    assert "Step 1. Choose (2, 1)" in second
    assert "Step 2. Add each arc out of node 2 to cost (10, 20, 20, 30), time (9, 12," in second
    assert "2 -> 3 adds cost (35, 38, 40, 45), time (40, 64, 72, 92)" in second
    assert "[(45, 58, 60, 75), (49, 76, 95, 164), (2, 1), (51.2, 78.0)]_2" in second
    assert "T = {(3, 1), (3, 2), (5, 1)}" in second


@pytest.mark.parametrize(
    ("solve", "origin"),
    [
        (fb.label_by_distance, (MC, MT)),
        (fb.label_by_dominance, ((103, 137, 149, 180), (93, 115, 191, 220))),
    ],
)
def test_labeling_ends_with_step_5(trace, solve, origin):
    text = trace(solve)
    assert "Iteration 13\n  Step 1. T is empty" in text
    last = paragraph(text, "Step 5.")
    assert all(str(value) in last for value in origin)
    d = {path: list(map(eq8, values, origin)) for path, values in PATHS.items()}
    least = [min(column) for column in zip(*d.values())]
    for path, (d1, d2) in d.items():
        s1, s2 = d1 / least[0], d2 / least[1]
        assert decimals(last, path) == pytest.approx([d1, d2, s1, s2, s1 + s2], abs=6e-4)


def test_a_ranking_from_zero_shows_the_distances_that_it_divides(trace):
    last = paragraph(trace(fb.label_by_dominance, LARGE), "Step 5.")
    z1, z2 = (eq8(value, (0, 0, 0, 0)) for value in [(40, 51, 60, 66), (42, 55, 68, 85)])
    s1 = z1 / eq8((38, 49, 58, 65), (0, 0, 0, 0))
    assert decimals(last, "1-5-11-17-20-23")[2:] == pytest.approx([z1, z2, s1, 1, s1 + 1], abs=6e-4)


def test_the_dynamic_program_starts_with_step_0(trace):
    text = trace(fb.dynamic_program)
    first = paragraph(text, "Step 0.")
    assert f"MC = {MC}, MT = {MT}" in first
    assert "finds 1-2-3-5-6, with C* = (103, 137, 149, 185)" in first
    assert "finds 1-2-5-6, with T* = (93, 115, 191, 260)" in first
    assert "d1* = 136.81, d2* = 151.37" in first
    assert re.findall(r"f\[(\d), (\d)\] .* (\d)$", paragraph(text, "i = 0."), re.MULTILINE) == [
        (j, k, k) for j, k in ["12", "13", "23", "25", "34", "35", "46", "56"]
    ]  # Table 7
    given = paragraph(trace(fb.dynamic_program, scales=(136.8, 93.8)), "Step 0.")
    assert "d2* = 93.8" in given
    assert "T*" not in given


def test_a_contest_has_both_values_their_scores_and_the_pointer(trace):
    third = paragraph(trace(fb.dynamic_program), "i = 3.")
    divisors = eq8(PATHS["1-2-3-5-6"][0], MC), eq8(PATHS["1-2-5-6"][1], MT)
    for path, cost, time in [
        ("1-2-5", (62, 75, 80, 95), (24, 40, 110, 171)),
        ("1-3-5", (60, 71, 74, 80), (52, 117, 122, 131)),
    ]:
        assert f"{path} {cost} {time}" in " ".join(third.split())
        d1, d2 = eq8(cost, MC), eq8(time, MT)
        r1, r2 = d1 / divisors[0], d2 / divisors[1]
        assert decimals(third, path) == pytest.approx([d1, d2, r1, r2, r1 + r2], abs=6e-3)
    assert "1-3-5 replaces 1-2-5: R 1.019 against 1.022. P[1, 5] = 3." in third
    assert "2-5 stays ahead of 2-3-5: R 0.643 against 0.824. P[2, 5] = 5." in third


def test_a_duel_has_both_distances_from_mv(trace):
    second = paragraph(trace(fb.dynamic_program, objective="cost"), "i = 2.")
    minimum = (45, 58, 60, 70)
    assert f"MV = {minimum}" in second
    for path, cost in [("1-3", (52, 62, 65, 70)), ("1-2-3", (45, 58, 60, 75))]:
        assert decimals(second, path) == pytest.approx([eq8(cost, minimum)], abs=6e-4)


SOLVERS = {"5.5": fb.label_by_distance, "5.7": fb.label_by_dominance, "6.3": fb.dynamic_program}


@pytest.mark.parametrize("number", SOLVERS)
def test_23_nodes_stay_readable_and_the_command_prints_the_same(trace, capsys, number):
    text = trace(SOLVERS[number], LARGE)
    assert text.isascii()
    assert len(text.splitlines()) < 520
    assert max(map(len, text.splitlines())) <= 110
    trip = ["--from", "1", "--to", "23"]
    assert cli.main(["solve", "twenty_three_nodes", *trip, "--trace", "--algorithm", number]) == 0
    assert capsys.readouterr().out.startswith(text)


@full_run
def test_a_long_run_is_shortened_and_says_so(trace):
    grid = fb.random_grid(7, 1)
    text = trace(fb.label_by_dominance, grid)
    assert "the sums, P and T are left out" in text
    assert (text.count("T = "), text.count(" adds "), text.count("Step 5.")) == (1, 0, 1)
    text = trace(fb.dynamic_program, grid)
    assert "its tables are left out" in text
    assert "C* = " in text
    assert " R1  " not in text


def test_step_0_says_when_the_dynamic_program_measures_from_zero(trace):
    text = trace(fb.dynamic_program, fb.Network.from_arcs([(1, 2, 3, 4)]))
    assert "Step 0. Distances are measured from zero." in text
    assert "d1* = 3, d2* = 4." in text
    assert "at the distance" not in text


def test_the_reasons_for_ties_and_loops(trace):
    arcs = [(1, 2, 1, 1), (1, 3, 1, 1), (2, 1, 0, 0), (2, 4, 1, 1), (3, 4, 1, 1)]
    text = " ".join(trace(fb.label_by_distance, fb.Network.from_arcs(arcs)).split())
    assert "Choose (2, 1): it ties with (3, 1) for the smallest in T, and is older." in text
    assert "(1, 2): it has gone round a loop, back to (1, 1)." in text
    assert "(4, 2): (4, 1) has the same values" in text
