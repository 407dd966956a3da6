"""The algorithms as the labs run them, and the search for tipping points."""

import pytest

import fuzzybsp as fb
from fuzzybsp.labs.parts import solvers
from fuzzybsp.labs.parts.tipping import reigns
from tests.support import oracles
from tests.support.networks import SIX
from tests.support.reading import three_ways

CHEAP, MIDDLING, QUICK = "1-2-5", "1-3-5", "1-4-5"


def names(paths):
    return [str(path) for path in paths]


@pytest.mark.parametrize("padding", [0, 100], ids=["few arcs", "many arcs"])
@pytest.mark.parametrize(
    ("by", "order"),
    [
        ("both", [MIDDLING, CHEAP, QUICK]),
        ("cost", [CHEAP, MIDDLING, QUICK]),
        ("time", [QUICK, MIDDLING, CHEAP]),
    ],
)
def test_the_paths_come_best_first(by, order, padding):
    network = three_ways(padding=padding)
    assert names(solvers.ranked("5.7", network, 1, 5, by)) == order


@pytest.mark.parametrize("algorithm", ["5.5", "6.3"])
def test_the_other_algorithms_heed_a_preference(algorithm):
    assert names(solvers.ranked(algorithm, three_ways(), 1, 5, "cost"))[0] == CHEAP
    assert names(solvers.ranked(algorithm, three_ways(), 1, 5, "time"))[0] == QUICK


def test_the_two_labelings_pick_the_papers_two_winners():
    assert names(solvers.ranked("5.5", SIX, 1, 6, "both"))[0] == "1-2-5-6"
    assert names(solvers.ranked("5.7", SIX, 1, 6, "both"))[0] == "1-2-3-5-6"


def test_with_a_preference_the_dynamic_program_has_another_number():
    assert solvers.name_of("6.3", "both").endswith("(6.3)")
    assert solvers.name_of("6.3", "time").endswith("(6.1)")
    assert solvers.name_of("5.7", "time").endswith("(5.7)")


def test_the_front_comes_cheapest_first_or_says_why_there_is_none():
    paths, problem = solvers.exact_front(three_ways(), 1, 5)
    assert (names(paths), problem) == ([CHEAP, MIDDLING, QUICK], "")
    paths, problem = solvers.exact_front(three_ways(), 5, 1)
    assert paths == []
    assert "from 5 to 1" in problem


def test_two_tipping_points_between_the_same_samples():
    def winner_at(factor):
        if factor < 1.012:
            return "early"
        return "brief" if factor < 1.037 else "late"

    found = reigns(winner_at)
    assert [reign.route for reign in found] == ["early", "brief", "late"]
    assert [reign.start for reign in found] == [0, 1.02, 1.04]
    assert [reign.end for reign in found] == [1.01, 1.03, 3]


def test_the_samples_run_from_0_to_3_and_are_a_twentieth_apart():
    asked = []
    assert reigns(asked.append) == [(0, 3, None)]
    assert asked == pytest.approx([i / 20 for i in range(61)])


def diamonds(count, padding=0):
    """A trip whose front has 2 ** count paths. The `padding` arcs lead on from its end."""
    end = 3 * count
    onward = [(node, node + 1, 1, 1) for node in range(end, end + padding)]
    return fb.Network.from_arcs([*oracles.diamonds(count), *onward]), 0, end


def test_among_many_arcs_exact_labeling_takes_larger_fronts():
    assert solvers.ranked("5.7", *diamonds(8), "both") is None
    assert len(solvers.ranked("5.7", *diamonds(8, padding=100), "both")) == 256
    assert solvers.ranked("5.7", *diamonds(11, padding=100), "both") is None


def test_too_many_nodes_or_labels(monkeypatch):
    network = three_ways(padding=96)
    assert solvers.ranked("6.3", network, 1, 5, "both") is None
    monkeypatch.setattr(solvers, "MAX_LABELS", 3)
    assert solvers.ranked("5.5", network, 1, 5, "both") is None


def test_the_fast_twin_has_a_limit_of_labels_too(monkeypatch):
    monkeypatch.setattr(solvers, "MAX_FAST_LABELS", 3)
    assert solvers.ranked("5.7", *diamonds(8, padding=100), "both") is None


def test_a_front_that_is_too_large():
    too_large = "This front is too large for a live lab: use pareto_paths."
    assert solvers.exact_front(*diamonds(13)) == ([], too_large)
