"""Bad input gets an error that names the cause: what was given, and what would do."""

import networkx as nx
import pytest

import fuzzybsp as fb
from fuzzybsp import labs, plots, tables
from tests.support.networks import SIX
from tests.support.readings import read, workbook

PLAIN = "source,target,cost / a,b,3"
LABELED = fb.label_by_dominance(SIX, 1, 6)
BY_COST = fb.dynamic_program(SIX, 1, 6, objective="cost")
ROWS = [["source", "target", "cost"], ["a", "b", 3]]
OLD_WORKBOOK = bytes.fromhex("d0cf11e0a1b11ae1")
WIDE = "source,target," + ",".join(f"c{i}" for i in range(1000)) + " / a,b,1"
PLACED = "source,target,cost,source_x,source_y,target_x,target_y / a,b,1,0,0,1,1 / "

REFUSALS = {
    "no network 'paris': choose from six_nodes": lambda: fb.load("paris"),
    "from 2 to 300, not 301": lambda: fb.random_grid(301, 1),
    "from 2 to 300, not 1": lambda: fb.random_grid(1, 1),
    "objectives must be names such as 'cost', not (3,)": lambda: fb.Network.from_arcs(
        [(1, 2, 1)], [3]
    ),
    "give 1 different objective names (not 'both')": lambda: fb.Network.from_arcs(
        [(1, 2, 1)], "Both"
    ),
    "from_frame takes a DataFrame, not a list": lambda: fb.Network.from_frame([]),
    "takes a path or an open file": lambda: fb.read_network(3),
    "cannot read nowhere.csv: No such file": lambda: fb.read_network("nowhere.csv"),
    "an old .xls or a password-protected workbook": lambda: read(OLD_WORKBOOK),
    "only a workbook has sheets": lambda: read(PLAIN, sheet="June"),
    "no sheet 'June': the sheets are Sheet": lambda: read(workbook(ROWS), sheet="June"),
    "no encoding 'klingon'": lambda: read(PLAIN, encoding="klingon"),
    "decimal must be '.' or ',', not ';'": lambda: read(PLAIN, decimal=";"),
    "max_bytes must be 1 or more, not 0": lambda: read(PLAIN, max_bytes=0),
    "there are 1,002 columns, and the limit is 1,000": lambda: read(WIDE),
    "there is no column 'start'": lambda: read(PLAIN, source="start"),
    "two different columns": lambda: read(PLAIN, source="source", target="source"),
    "no column 'toll'; choose from source, target, cost": lambda: read(PLAIN, objectives=["toll"]),
    "a list of 2 to 4, not 5": lambda: read(PLAIN, objectives={"cost": 5}),
    "may be a decimal or an interval": lambda: read("source;target;cost / a;b;(1,5)", decimal=","),
    "an LR value is (m1, m2, alpha, beta)": lambda: read("source;target;cost / a;b;LR(5 6 1 1 1)"),
    "node b is both at (2.0, 2.0) and at (1.0, 1.0)": lambda: read(PLACED + "a,b,2,0,0,2,2"),
    "row 3, column target_y: 'north' is not a number": lambda: read(PLACED + "a,c,2,0,0,2,north"),
    "edge (1, 2) has no 'toll'": lambda: read(nx.DiGraph([(1, 2)]), objectives=["toll"]),
    "the column 'cost' appears twice": lambda: read(
        "source,target,cost,cost / a,b,1,2", objectives=["cost"]
    ),
    "row 2 has 4 cells but the header has 3": lambda: read(PLAIN + ",4"),
    "larger than max_bytes=9": lambda: read(PLAIN, max_bytes=9),
    "or 1 (crisp), not 5": lambda: fb.Trapezoid(1, 2, 3, 4, 5),
    "p must be above 0 (math.inf is allowed), not 0": lambda: fb.distance(1, 2, p=0),
    "the right reference function must fall": lambda: fb.LR(1, 2, 1, 1, right=lambda share: share),
    "the distance for time gave -1": lambda: fb.label_by_distance(
        SIX, 1, 6, distance={"time": lambda *_: -1}
    ),
    "node 2 needs a position": lambda: fb.Network.from_arcs([(1, 2, 1)], positions={1: (0, 0)}),
    "from 0 to 12, not 13": lambda: labs.LabelingStepper(LABELED, 13),
    "up to 12 routes, not 13": lambda: labs.FrontLab({n: (n, n) for n in range(13)}),
    "at most 6 candidates and 3 objectives": lambda: labs.RankingLab([[n] for n in range(7)]),
    "column 4 holds numbers but has no name": lambda: read(
        "source,target,cost,Unnamed: 3 / a,b,1,2"
    ),
    "source,target,column3,note4": lambda: read("a,b,1,x / b,c,2,y"),
    "(6.1) has no R": lambda: tables.scores(BY_COST),
    "ax holds one panel, and 2 were given": lambda: plots.growth(
        {("x", "y"): [(1, 2)], ("x", "z"): [(1, 2)]}, ax=plots.bars({"p": 1}, "n").axes[0]
    ),
    "DynamicStepper needs the result of dynamic_program": lambda: labs.DynamicStepper(LABELED),
    "LabelingStepper needs the result of label_by": lambda: labs.LabelingStepper(BY_COST),
    "takes a Network, not 'a.csv'. For a file, use keep=": lambda: labs.NetworkEditor("a.csv"),
    "units must be a dict such as {'cost': 'seconds'}": lambda: labs.MapLab(SIX, 1, 6, units="s"),
    "at least one arc": lambda: labs.NetworkLab(
        fb.Network.from_arcs([(1, 2, 1)]).without_arc(1, 2), 1, 2
    ),
}


@pytest.mark.parametrize("words", REFUSALS)
def test_a_refusal(words):
    with pytest.raises(ValueError) as refusal:
        REFUSALS[words]()
    assert words in str(refusal.value)
