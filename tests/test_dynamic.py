"""The dynamic programs, against a Floyd-Warshall with three loops and against runs by hand."""

import math

import pytest

import fuzzybsp as fb
from tests.support import oracles
from tests.support.oracles import flat


def check_history(arcs, result, better):
    nodes = result.network.nodes
    for i, cells in enumerate(oracles.floyd_warshall(arcs, better)):
        held = {(j, k): result.path(j, k, i) for j in nodes for k in nodes if j != k}
        assert {cell: (flat(path), path.nodes) for cell, path in held.items() if path} == cells


def smallest_on_any_arc(arcs):
    return [min(column) for column in zip(*oracles.table(arcs).values())]


def by_r(origin, scales):
    def r(x):
        cost = oracles.eq8(x[:4], origin[:4])
        time = oracles.eq8(x[4:], origin[4:])
        return cost / scales[0] + time / scales[1]

    return r


def by_duel(x, y):
    low = list(map(min, x[:4], y[:4]))
    return oracles.squared(x[:4], low) < oracles.squared(y[:4], low)


@pytest.mark.parametrize("seed", range(60))
def test_cell_by_cell(seed):
    arcs, target = oracles.random_arcs(seed)
    network = fb.Network.from_arcs(arcs)
    check_history(arcs, fb.dynamic_program(network, 0, target, objective="cost"), by_duel)
    r = by_r(smallest_on_any_arc(arcs), (3, 7))
    result = fb.dynamic_program(network, 0, target, (3, 7))
    check_history(arcs, result, lambda x, y: r(x) < r(y) - 1e-12)
    best = fb.pareto_paths(network, 0, target).best_by_r((3, 7))
    scores = [r(values) for values in oracles.simple_paths(arcs, 0, target).values()]
    if scores:
        assert r(flat(best)) == pytest.approx(min(scores))
    else:
        assert best is None


@pytest.mark.parametrize("seed", [0, 63, 211])
def test_misses_on_the_large_layout_are_real(large, seed):
    network = fb.random_values(large, seed)
    arcs = [(arc.tail, arc.head, *map(tuple, arc.values)) for arc in network.arcs]
    origin = smallest_on_any_arc(arcs)

    def best_alone(column):
        final = oracles.floyd_warshall([(*arc[:2], arc[column]) for arc in arcs], by_duel)[-1]
        value, _ = final[1, 23]
        return value

    r = by_r(
        origin, [oracles.eq8(best_alone(2), origin[:4]), oracles.eq8(best_alone(3), origin[4:])]
    )
    _, expected = oracles.floyd_warshall(arcs, lambda x, y: r(x) < r(y))[-1][1, 23]
    paths = oracles.simple_paths(arcs, 1, 23)
    best = min(paths, key=lambda nodes: r(paths[nodes]))
    assert fb.dynamic_program(network, 1, 23).paths[0].nodes == expected
    assert fb.pareto_paths(network, 1, 23).best_by_r().nodes == best
    assert (best != expected) == (seed != 0)


@pytest.fixture
def triangle():
    """MC is 1 and MT is 2. The best cost is 3 and the best time 5, so the divisors are 2 and 3."""
    return fb.Network.from_arcs([(1, 2, 1, 2), (2, 3, 2, 9), (1, 3, 4, 5)])


def test_a_run_by_hand(triangle, capsys):
    result = fb.dynamic_program(triangle, 1, 3)
    assert capsys.readouterr().out == ""
    assert (result.source, result.target, result.note) == (1, 3, "")
    assert result.algorithm == "dynamic program (6.3)"
    assert result.score.scales == pytest.approx((2, 3))
    assert result.comparisons == 3  # one candidate in each of three runs
    assert result.ranking.d[0] == pytest.approx((3, 3))
    assert list(result.to_frame().iloc[0, [1, -1]]) == ["1-3", pytest.approx(3 / 2 + 3 / 3)]
    with pytest.warns(UserWarning, match="scales="):
        assert result.to_frame(weights={"time": 2}).R[0] == pytest.approx(3 / 2 + 2 * 3 / 3)
    assert "cost_a" in result.to_frame(breakpoints=True)
    choices = [[str(path) for path in result.choice(1, 3, i)] for i in range(3)]
    assert choices == [["1-3", "None", "1-3"]] * 2 + [["1-3", "1-2-3", "1-3"]]
    with pytest.raises(ValueError, match="from 0 to 3, not 4"):
        result.path(1, 3, 4)


def test_one_objective_by_hand(triangle, capsys):
    result = fb.dynamic_program(triangle, 1, 3, objective="cost", verbose=True, max_nodes=3)
    assert "1-2-3" in capsys.readouterr().out
    assert result.algorithm == "one-objective dynamic program (6.1)"
    assert [str(path) for path in result.choice(1, 3, 2)] == ["1-3", "1-2-3", "1-2-3"]
    assert [step.changed.tolist() for step in result.trace] == [[], [[0, 2]], []]
    assert list(result.to_frame().columns) == ["place", "path", "cost", "time"]
    assert result.comparisons == 1
    with pytest.raises(ValueError, match="give scales or objective, not both"):
        fb.dynamic_program(triangle, 1, 3, (1, 1), objective="cost")


@pytest.mark.parametrize(
    ("arcs", "scales"),
    [
        ([(1, 2, 4, 6), (2, 3, 5, 7)], (4, 6)),  # the best path is MC and MT itself
        ([(1, 2, 0, 6), (2, 3, 0.5, 7), (3, 4, 9, 7)], (0.5, 6)),  # free: the cheapest paid arc
        ([(1, 2, 0, 6)], (1, 6)),  # every arc is free
        ([(2, 1, 4, 6), (2, 3, 5, 3)], (4, 3)),  # there is no path
    ],
)
def test_divisors_from_zero(arcs, scales):
    score = fb.dynamic_program(fb.Network.from_arcs(arcs), 1, 2).score
    assert score.scales == pytest.approx(scales)
    assert score.reference == (fb.Trapezoid(0),) * 2
    assert "measured from zero" in score.note


def test_given_scales_keep_the_users_distance(triangle):
    result = fb.dynamic_program(triangle, 1, 3, (1, 2), distance=lambda x, y: x.d)
    assert result.score(result.paths[0]) == 4 / 1 + 5 / 2
    assert result.ranking.d == ((4, 5),)


@pytest.mark.parametrize(
    "scales", [(1,), (0, 1), (1, math.nan), (1, math.inf), 5, ("a", "b"), {1, 2}, {1: 1, 2: 2}]
)
def test_bad_scales(six, scales):
    with pytest.raises(ValueError, match="scales needs a number above 0"):
        fb.dynamic_program(six, 1, 6, scales)


def test_the_search_for_divisors_obeys_the_limit(triangle):
    assert fb.dynamic_program(triangle, 1, 3, max_nodes=3).paths
    with pytest.raises(fb.LimitError, match="3 nodes, and max_nodes=2"):
        fb.pareto_paths(triangle, 1, 3).best_by_r(max_nodes=2)


def test_the_last_iteration_is_the_default(triangle):
    result = fb.dynamic_program(triangle, 1, 3, objective="cost")
    assert str(result.path(1, 3)) == "1-2-3"
    assert list(result.to_frame().iloc[0]) == [1, "1-2-3", "(3, 3, 3, 3)", "(11, 11, 11, 11)"]
    assert repr(result).split()[:4] == ["place", "path", "cost", "time"]
    no_way = fb.dynamic_program(triangle, 3, 1, objective="cost")
    assert repr(no_way) == "No path leads from 3 to 1."
    with pytest.raises(ValueError, match="weights must be"):
        result.to_frame(weights={"time": -1})
    assert fb.pareto_paths(triangle, 3, 1).best_by_r() is None


@pytest.mark.parametrize("method", ["ranked", "to_frame"])
@pytest.mark.parametrize(
    ("objective", "asked", "mend"),
    [
        (None, {"by": "cost"}, "objective='cost'"),
        ("time", {"by": "Cost"}, "objective='cost'"),
        (None, {"weights": {"cost": 9}}, "scales="),
    ],
)
def test_a_preference_that_comes_too_late_is_told_where_it_belongs(
    large, method, objective, asked, mend
):
    result = fb.dynamic_program(large, 1, 23, objective=objective)
    with pytest.warns(UserWarning, match=mend) as said:
        answer = getattr(result, method)(**asked)
    assert [warning.filename for warning in said] == [__file__]
    (path,) = answer if method == "ranked" else answer.path
    assert str(path) == "1-5-11-17-20-23"  # Table 23, by time and by both


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("by", ["cost", "both"])
def test_the_preference_that_a_run_had_needs_no_warning(large, by):
    result = fb.dynamic_program(large, 1, 23, objective="cost")
    assert str(result.ranked(by)[0]) == "1-5-11-17-21-23"  # Table 23


def test_the_warning_says_what_the_one_path_was_chosen_by(six):
    for options, by in [({}, "R"), ({"objective": "cost"}, "cost")]:
        with pytest.warns(
            UserWarning, match=f"chose by {by}, so by='time' cannot.*objective='time'"
        ):
            fb.dynamic_program(six, 1, 6, **options).ranked(by="time")
