"""It does not matter which objective stands first. A slip that favours the first would show."""

import pytest

import fuzzybsp as fb
from tests.support.claims import networks

NAMES = ["cost", "time"]


def turned(network):
    arcs = [(arc.tail, arc.head, *arc.values[::-1]) for arc in network.arcs]
    return fb.Network.from_arcs(arcs, NAMES[::-1], positions=network.positions)


def by_name(paths):
    return [(path["cost"], path["time"]) for path in paths]


@pytest.mark.parametrize("solve", [fb.label_by_distance, fb.label_by_dominance])
def test_labeling_and_its_ranking(solve):
    for network, target, _ in networks(40):
        one, other = (solve(x, 0, target, order=NAMES) for x in (network, turned(network)))
        assert by_name(one.paths) == by_name(other.paths)
        for options in [{"by": "cost"}, {"by": "time"}, {"weights": {"time": 3}}]:
            assert by_name(one.ranked(**options)) == by_name(other.ranked(**options))


@pytest.mark.parametrize("objective", [None, *NAMES])
def test_the_dynamic_program(objective):
    for network, target, _ in networks(40):
        one, other = (
            fb.dynamic_program(x, 0, target, objective=objective)
            for x in (network, turned(network))
        )
        assert by_name(one.paths) == by_name(other.paths)


def test_a_note_names_the_objective_that_it_is_about():
    apart = [(1, 5, 5, 9), (3, 4, 4, 6)]
    for trouble in ([1, 2], [(1, 1, 1, 1.001), (0.999, 9, 9, 9)]):  # a divisor of 0, and a tiny one
        assert "for cost" in fb.rank(list(zip(trouble, apart))).note
        assert "for time" in fb.rank(list(zip(apart, trouble))).note
