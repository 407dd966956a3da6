"""Making networks, looking things up in them, and changing copies."""

import math
import random

import networkx as nx
import pandas as pd
import pytest

import fuzzybsp as fb
from fuzzybsp import Network, Trapezoid
from fuzzybsp.network import is_crisp


@pytest.fixture
def twins():
    return Network.from_arcs([(1, 2, 2, 9), (1, 2, 7, 3), (2, 3, 1, 1)])


@pytest.mark.parametrize(
    ("arcs", "message"),
    [
        ([(1, 2, (3, 2, 1))], r"arc \(1, 2\), cost.*\(3, 2, 1\) are out of order"),
        ([(1, 2, 1, -1)], r"arc \(1, 2\), time.*negative"),
        ([(1, 2, math.inf)], "finite"),
        ([(1, 2, 1e200)], "1e-100 to 1e.100: change the unit"),
        ([(1, 2, 1e-200)], "change the unit"),
        ([(1, 2, 1), (2, 3, 1, 1)], r"\(2, 3\) has 2 values"),
        ([(1, 2)], "needs a tail"),
        (["abc"], "needs a tail"),
        ([5], "needs a tail"),
        ([(None, 2, 1)], "cannot be a node"),
        ([(1, 2, 1), (1.0, 3, 1)], "two ways"),
        ([], "at least one arc"),
    ],
)
def test_bad_networks(arcs, message):
    with pytest.raises(ValueError, match=message):
        Network.from_arcs(arcs)


def test_the_largest_and_smallest_values_are_allowed():
    assert len(Network.from_arcs([(1, 2, (0, 1e-100, 1e100))]).arcs) == 1


def test_the_options_of_from_arcs():
    places = {1: (0, 1), "2": (2, 3), 10: (4, 5)}
    network = Network.from_arcs([(2, 1, 5)], "toll", undirected=True, positions=places, nodes=[10])
    assert network.nodes == (1, 2, 10)
    assert [tuple(arc) for arc in network.arcs] == [(j, 3 - j, (Trapezoid(5),)) for j in (1, 2)]
    assert network.positions == {1: (0, 1), 2: (2, 3), 10: (4, 5)}
    assert network.without_arc(1, 2).positions == network.positions
    assert Network.from_arcs(network.arcs, ["Toll"], positions=places, nodes=[10]) == network
    assert Network.from_arcs([(1.0, 2, 5)], positions={1: (0, 1), 2: (2, 3)}).positions[1] == (0, 1)
    empty = Network.from_arcs([], ["a", "b"])
    assert empty.objectives == ("a", "b")
    assert empty.arc_minimum == (Trapezoid(0),) * 2
    assert Network.from_arcs([(1, 2, 5), ("2", "1", 5)]).nodes == (1, 2)  # as first written
    with pytest.raises(ValueError, match="node 2 needs a position"):
        Network.from_arcs([(1, 2, 5)], positions={1: (0, 0)})


def test_equal_rows_are_one_arc():
    assert len(Network.from_arcs([(1, 2, 5), (1, 2, 5)]).arcs) == 1


def test_what_makes_two_networks_differ():
    network = Network.from_arcs([(1, 2, 5)], nodes=[3])
    assert len({network, Network.from_arcs([("1", "2", 5)], nodes="3")}) == 1
    others = [
        Network.from_arcs([(1, 2, 6)], nodes=[3]),
        Network.from_arcs([(1, 3, 5)], nodes=[2]),
        Network.from_arcs([(3, 2, 5)], nodes=[1]),
        Network.from_arcs([(1, 2, 5)], nodes=[4]),
        Network.from_arcs([(1, 2, 5)], ["toll"], nodes=[3]),
        Network.from_arcs([(1, 2, 5)], nodes=[3], positions=dict.fromkeys((1, 2, 3), (0, 0))),
        "a text",
    ]
    assert network not in others


def test_looking_up_a_node():
    network = Network.from_arcs([(1.0, "cafe\u0301", 1)])
    assert repr(network.node(1)) == "1.0"
    assert network.node("caf\u00e9") == "cafe\u0301"
    for size, listed in [(12, "1, 2, 3, .*, 11, 12$"), (13, r"11, 12, \.\.\.$")]:
        with pytest.raises(ValueError, match=f"no node 0 .*{listed}"):
            Network.from_arcs([(1, 2, 1)], nodes=range(1, size + 1)).node(0)


def test_looking_up_an_arc(twins):
    assert [twins.name(arc) for arc in twins.arcs] == ["1 → 2 #1", "1 → 2 #2", "2 → 3"]
    assert twins.arc(2, 3, 1) == twins.arc(2, 3)
    with pytest.raises(ValueError, match=r"no arc \(3, 1\)"):
        twins.arc(3, 1)
    for number in (None, 0, 3):
        with pytest.raises(ValueError, match=r"has 2 arcs: .* network.arc\(1, 2, 1\)"):
            twins.arc(1, 2, number)


def test_paths(twins):
    first, second, last = twins.arcs
    path = twins.path(second, last)
    assert str(path) == "1-2-3 [1-2 #2]"
    assert path.arcs == (second, last)
    assert path["Time"] == Trapezoid(4)
    assert twins.path("2").nodes == (2,)
    with pytest.raises(ValueError, match="at least one node"):
        twins.path()
    stranger = first._replace(values=last.values)
    for arcs in [(last, first), (stranger, last)]:
        with pytest.raises(ValueError, match="must be in the network, each starting where"):
            twins.path(*arcs)
    doubled = Network.from_arcs([(1, 2, 1), (1, 2, 2), (2, 3, 1), (2, 3, 2)])
    assert str(doubled.path(*doubled.arcs[1:3])) == "1-2-3 [1-2 #2, 2-3 #1]"


def test_changed_copies(twins):
    assert twins.with_arc(1, 2, 2, time=4).arc(1, 2, 2).values == (Trapezoid(7), Trapezoid(4))
    assert len(twins.with_arc(1, 2, 2, cost=2, time=9).arcs) == 2  # it now repeats the first
    assert is_crisp(twins)
    assert not is_crisp(twins.with_arc(2, 3, cost=(1, 2, 3)))


def test_from_frame_passes_on_every_option():
    frame = pd.DataFrame({"p": [1], "q": [2], "toll": [5], "fee": [6], "two_way": ["yes"]})
    stated = {"source": "q", "target": "p", "objectives": ["fee"]}
    one_way = Network.from_frame(frame, **stated, direction=False)
    assert one_way == Network.from_arcs([(2, 1, 6)], ["fee"])
    assert len(Network.from_frame(frame, **stated, direction=False, undirected=True).arcs) == 2


def test_other_forms_read_back_equal(twins, tmp_path):
    twins.to_csv(tmp_path / "twins.csv")
    assert fb.read_network(tmp_path / "twins.csv") == twins
    assert Network.from_frame(twins.to_frame()) == twins
    assert Network.from_networkx(twins.to_networkx()) == twins


def test_from_networkx_passes_on_every_option():
    graph = nx.DiGraph([(1, 2, {"toll": 5, "fee": 6, "two_way": "yes"})])
    with pytest.warns(UserWarning, match="both ways"):
        network = Network.from_networkx(graph, ["fee"], direction="two_way")
    assert network == Network.from_arcs([(1, 2, 6)], ["fee"], undirected=True)


def test_how_a_network_shows_itself(twins):
    assert repr(twins) == "<Network: 3 nodes, 3 arcs; cost, time>"
    html = twins._repr_html_()
    assert ">arc</th>" in html
    assert "1 → 2 #2</td>" in html
    assert html.endswith("</table></div>")  # with no note under it
    for size, rows in [(40, 40), (41, 5)]:
        html = Network.from_arcs([(i, i + 1, 1) for i in range(size)])._repr_html_()
        assert html.count("<tr>") == 1 + rows
        assert ("The first 5 of 41 arcs, between 42 nodes" in html) == (size == 41)


def test_a_solver_needs_a_network():
    with pytest.raises(ValueError, match="not a list: make one with read_network"):
        fb.pareto_paths([(1, 2, 3)], 1, 2)


@pytest.mark.parametrize("name", ["", " a", "a\nb"])
def test_a_nodes_name_is_one_line_with_no_space_at_its_ends(name):
    with pytest.raises(ValueError, match="cannot be a node"):
        fb.Network.from_arcs([(name, "b", 1, 1)])


def test_a_grid_is_numbered_row_by_row_and_a_seed_keeps_its_values():
    grid = fb.random_grid(2, seed=1)
    assert dict(grid.positions) == {0: (0, 0), 1: (1, 0), 2: (0, -1), 3: (1, -1)}
    rng = random.Random(1)
    for ends in [(0, 1), (0, 2), (1, 3), (1, 0), (2, 3), (2, 0), (3, 2), (3, 1)]:  # clockwise
        for value in grid.arc(*ends).values:
            centre = rng.uniform(10, 100)
            corners = [centre * (1 + side * rng.uniform(0, 0.3)) for side in (-1, -1, 1, 1)]
            assert list(value) == sorted(map(round, corners))
