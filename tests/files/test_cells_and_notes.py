"""Rarer ways to write a value, a column or a direction, and what the note says of each."""

import io

import networkx as nx
import pandas as pd
import pytest

import fuzzybsp as fb
from tests.support.readings import meaning, read

HEAD = "source;target;cost / a;b;"


@pytest.mark.parametrize(
    ("text", "means", "note"),
    [
        (HEAD + "5 ± 2", "a>b (3, 5, 5, 7)", ""),
        (HEAD + "[3 to 7]", "a>b (3, 3, 7, 7)", "two numbers in a cell of cost are an interval"),
        (HEAD + "1 2 4", "a>b (1, 2, 2, 4)", ""),
        (HEAD + "(5, 6, 1, 2)LR", "a>b (4, 5, 6, 8)", ""),
        (HEAD + "LR(5, 2)", "a>b (3, 5, 5, 7)", ""),
        (HEAD + "3 km", "a>b 3", "the unit km was taken off cost"),
        (HEAD + "1:05", "a>b 65", "the durations in cost are in minutes: 1:05 is 65"),
        (HEAD + "1.234,5 / b;c;2.000", "a>b 1234.5 / b>c 2000", "cost has thousands separators"),
        ('source, target, cost / a, b, "(1, 2, 4)"', "a>b (1, 2, 2, 4)", ""),
        ("from,to,km,x1,y1,x2,y2 / a,b,3,0,0,1,1", "a>b 3", "objectives=['km']"),
        ("from,to,,km / a,b,old,3", "a>b 3", ": 'column 3'"),
        ("from,to,km,built / a,b,3,2024-01-31", "a>b 3", "left out as dates: 'built'"),
        ("a,b,c / 0,1,2 / 3,0,4 / 5,6,0", "a>b 1 / a>c 2 / b>a 3 / b>c 4 / c>a 5 / c>b 6", ""),
        ("node,7,8 / 7,0,1 / 8,2,0", "7>8 1 / 8>7 2", "row 1 and the first column hold the nodes'"),
        (
            "source,target,cost,remark / a,b,3,two-way",
            "a>b 3",
            "if remark says which roads are two-way, set direction='remark'",
        ),
    ],
)
def test_a_form(text, means, note):
    network, said = read(text)
    assert meaning(network) == means
    assert note in said


def test_an_offer_names_its_columns():
    _, said = read("from,to,c1,c2,c3 / a,b,1,2,5 / b,c,2,3,4 / c,d,1,2,3 / d,e,1,5,2")
    assert "if c1, c2, c3 are one value, put row 5 in order" in said
    _, said = read("from,to,km,n / a,b,3,1 / b,c,5,2 / c,d,4,3 / d,e,9,4 / e,f,1,5")
    assert "if n only numbers the rows, set objectives=['km']" in said


FORWARD, BOTH, BACKWARD = "a>b 3", "a>b 3 / b>a 3", "b>a 3"


@pytest.mark.parametrize(
    ("column", "cells", "means"),
    [
        ("oneway", "yes TRUE y 1 1.0", FORWARD),
        ("oneway", "no False n 0", BOTH),
        ("two_way", "yes x X 1", BOTH),
        ("two_way", "no 0", FORWARD),
        ("direction", "One-way. 1-way forward FT AB -> →", FORWARD),
        ("direction", "two-way 2way both bidirectional B <-> ↔", BOTH),
        ("direction", "-1 TF <- ←", BACKWARD),
    ],
)
def test_a_word_for_a_direction(column, cells, means):
    for cell in cells.split():
        network, _ = read(f"source,target,cost,{column} / a,b,3,{cell}", direction=column)
        assert meaning(network) == means, cell


@pytest.mark.parametrize(("column", "cell"), [("oneway", "x"), ("direction", "north")])
def test_a_word_that_gives_no_direction(column, cell):
    with pytest.raises(ValueError, match="write one-way or two-way here"):
        read(f"source,target,cost,{column} / a,b,3,{cell}", direction=column)


def test_a_row_that_runs_backward_is_the_way_back_of_a_two_way_road():
    network, _ = read("source,target,cost,oneway / a,b,3,no / a,b,4,-1")
    assert meaning(network) == "a>b 3 / b>a 4"


def test_one_objective_of_a_graph_may_be_named_without_a_list():
    graph = nx.DiGraph([("a", "b", {"cost": 1, "time": 2})])
    assert meaning(read(graph, objectives="time")[0]) == "a>b 2"


def test_a_frames_nodes_may_be_tuples():
    frame = pd.DataFrame({"source": [(0, 0)], "target": [(0, 1)], "cost": [3]})
    assert set(fb.Network.from_frame(frame).nodes) == {(0, 0), (0, 1)}


@pytest.mark.parametrize(
    ("rows", "note"),
    [
        ("a,b,3 / b,c,inf", "inf marks a closed road, so the arc of row 3 was left out"),
        ("a,b,3 / a,b,3 / a,b,3", "2 exact repeats of a row left out"),
        ("Mill,b,3 / b,mill,4", "'Mill' and 'mill' are two nodes"),
        ("1,2,3 / 2,3,3 / 3,4,3 / 4,5x,3", "most nodes are numbers, but '5x' is not"),
    ],
)
def test_a_note_about_rows(rows, note):
    assert note in read(f"source,target,cost / {rows}")[1]


@pytest.mark.parametrize(
    ("column", "cells", "means"),
    [
        ("direction", ("B", "TF"), "a>b 3 / b>a 3 / d>c 4"),
        ("direction", ("B", "FT"), "a>b 3 / b>a 3 / c>d 4"),
        ("direction", ("B", "AB"), "a>b 3 / b>a 3 / c>d 4"),
        ("type", ("both", "forward"), "a>b 3 / b>a 3 / c>d 4"),
        ("type", ("B", "A"), "a>b 3 / c>d 4"),  # classes of road
        ("oneway", ("no", "perhaps"), "a>b 3 / c>d 4"),
    ],
)
def test_a_direction_column_that_is_guessed(column, cells, means):
    network, said = read(f"from,to,km,{column} / a,b,3,{cells[0]} / c,d,4,{cells[1]}")
    assert meaning(network) == means
    assert ("does not give every road's direction" in said) == ("perhaps" in cells)


@pytest.mark.parametrize(("cells", "reason"), [("45", "row numbers"), ("xy", "row names")])
def test_a_first_column_with_no_name_is_called_what_it_holds(cells, reason):
    text = ",from,to,cost\n{},1,2,3\n{},2,3,4\n".format(*cells)
    with pytest.warns(UserWarning, match=f"left out as {reason}: 'column 1'"):
        assert fb.read_network(io.StringIO(text)).objectives == ("cost",)
