"""What every solver returns: its ranking, its table, and how it shows itself."""

import pytest

import fuzzybsp as fb

# No route is dominated. From zero, S is (1, 10), (2, 3) and (8, 1), so R is 11, 5 and 9.
ROUTES = {"a": (1, 10), "b": (2, 3), "c": (8, 1)}


@pytest.fixture
def three():
    arcs = [("s", via, *values) for via, values in ROUTES.items()]
    arcs += [(via, "t", 0, 0) for via in ROUTES]
    return fb.Network.from_arcs(arcs)


def vias(paths):
    return "".join(path.nodes[1] for path in paths)


@pytest.mark.parametrize("solve", [fb.label_by_dominance, fb.pareto_paths])
def test_changing_the_list_of_paths_does_not_spoil_the_ranking(solve, three):
    result = solve(three, "s", "t")
    shown = repr(result)
    result.paths.sort(key=lambda path: path["time"].a)
    assert repr(result) == shown
    assert vias(result.ranked()) == "bca"
    assert pytest.approx((9, 5, 11)) == result.ranking.R
    del result.paths[1]
    assert vias(result.ranked()) == "ca"


@pytest.mark.parametrize("name", ["tables", "plots", "labs", "exercises", "worksheets"])
def test_every_public_module_is_an_attribute(name):
    assert fb.__getattr__(name).__name__ == f"fuzzybsp.{name}"  # even before anyone has imported it
    assert name in dir(fb)


@pytest.mark.parametrize("solve", [fb.label_by_dominance, fb.pareto_paths])
def test_ranked_by_each_objective_and_with_weights(solve, three):
    result = solve(three, "s", "t")
    assert vias(result.ranked("cost")) == "abc"
    assert vias(result.ranked("time")) == "cba"
    assert vias(result.ranked(weights={"time": 4})) == "cba"  # R is 41, 14 and 12
    assert list(result.to_frame("cost").R) == pytest.approx([11, 5, 9])


def test_the_table(three):
    result = fb.pareto_paths(three, "s", "t")
    table = result.to_frame()
    assert list(table.columns) == ["place", "path", "cost", "time", "R"]
    assert list(table.iloc[0]) == [1, "s-b-t", "(2, 2, 2, 2)", "(3, 3, 3, 3)", pytest.approx(5)]
    wide = result.to_frame(breakpoints=True)
    assert list(wide.columns[2:7]) == ["cost_a", "cost_b", "cost_c", "cost_d", "time_a"]
    assert repr(result).splitlines()[1].split()[:2] == ["1", "s-b-t"]
    assert repr(result).endswith(result.note)
    assert "measured from zero" in result.note


@pytest.mark.parametrize(("paths", "rows"), [(20, 20), (21, 20)])
def test_a_long_result_shows_its_best_twenty(paths, rows):
    network = fb.Network.from_arcs([(1, 2, i, 30 - i) for i in range(1, paths + 1)])
    result = fb.pareto_paths(network, 1, 2)
    assert result._repr_html_().count("<tr>") == 1 + rows
    assert (f"The best 20 of {paths} paths" in repr(result)) == (paths > rows)


def test_bad_arguments_are_refused_even_without_a_path(three):
    result = fb.pareto_paths(three, "t", "s")
    with pytest.raises(ValueError, match="no objective 'fun'"):
        result.ranked("fun")
    with pytest.raises(ValueError, match="weights must be"):
        result.ranked(weights={"time": -1})


@pytest.mark.parametrize(
    ("second", "shown"),
    [(20, "27"), ((19, 20, 23), "(26, 27, 30)"), ((19, 20, 21, 23), "(26, 27, 28, 30)")],
)
def test_values_are_shown_as_they_were_given_but_kept_as_four_numbers(second, shown):
    result = fb.label_by_dominance(fb.Network.from_arcs([(1, 2, 7), (2, 3, second)]), 1, 3)
    frame = result.to_frame()
    for view in (result, frame):
        assert f"1-2-3 {shown} " in " ".join(repr(view).split())
        assert f">{shown}</td>" in view._repr_html_()
    assert f"& {shown} &" in fb.tables.to_latex(frame)
    assert frame.cost[0].count(",") == 3
    assert f'"{frame.cost[0]}"' in fb.tables.to_csv(frame)


def test_one_triangle_among_trapezoids_keeps_its_four_numbers(six):
    assert ">(10, 20, 20, 30)</td>" in six._repr_html_()


def test_a_column_is_shortened_only_as_far_as_all_its_values_allow():
    def shown(*costs):
        arcs = [(1, 2, cost, 9 - k) for k, cost in enumerate(costs)]
        return repr(fb.pareto_paths(fb.Network.from_arcs(arcs), 1, 2))

    assert "(1, 1, 1)" not in shown(1, 2)
    assert "(1, 1, 1)" in shown(1, (2, 3, 4))
    assert "(1, 1, 1, 1)" in shown(1, (2, 3, 4, 5))
