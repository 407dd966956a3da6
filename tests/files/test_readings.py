"""What the reader guesses, that its advice works, and that it reads what the releases read."""

import io
import json
import random
import re
import shlex
from fractions import Fraction

import networkx as nx
import pandas as pd
import pytest

import fuzzybsp as fb
from fuzzybsp import cli
from fuzzybsp.files import words
from tests.files.test_real_files import INFERRED
from tests.support import ROOT
from tests.support.readings import SAMPLES, advice, meaning, read, workbook

STORED = json.loads((ROOT / "tests/stored/readings-1.json").read_text(encoding="utf-8"))


def graph(**attributes):
    return nx.DiGraph([("A", "B", attributes)])


GRAPHS = [
    (graph(c1=1, c2=5, c3=20), "A>B 1; 5; 20"),
    (
        graph(power=1, grade=2, flow=3, capacity=4, b=5, lat=6, ref=7, key=8),
        "A>B 1; 2; 3; 4; 5; 6; 7; 8",
    ),
    (graph(cost=Fraction(1, 4), time=(Fraction(1, 2), 1, 2)), "A>B 0.25; (0.5, 1, 1, 2)"),
    (graph(t_min=Fraction(1, 4), t_mode=1, t_max=2, name="High St"), "A>B (0.25, 1, 1, 2)"),
    (graph(length="12.5", id=4, oneway=False), "A>B 12.5 / B>A 12.5"),
    (graph(osmid=3, reversed=False, oneway=False, length=5, grade=0.1, speed_kph=30), "A>B 5"),
]
EVERY = [content for content, *_ in SAMPLES + GRAPHS + INFERRED]


def name(case):
    return case[:50] if isinstance(case, str) else type(case).__name__


@pytest.mark.parametrize(("content", "expected"), SAMPLES + GRAPHS, ids=name)
def test_samples_mean_what_they_should(content, expected):
    assert meaning(read(content)[0]) == expected


@pytest.mark.parametrize("content", EVERY, ids=name)
def test_a_notes_options_give_the_same_network_and_no_guess(content):
    network, note = read(content)
    stated, *hints = advice(note) or [{}]
    again, second_note = read(content, **stated)
    assert again == network
    assert "guessed" not in second_note
    assert bool(stated) == ("guessed" in note)
    if "in order and" not in note:  # such a hint needs the file mended first
        for hint in hints:
            hinted, _ = read(content, **(stated | hint))
            assert len(hinted.objectives) < len(network.objectives)


@pytest.mark.parametrize(
    "content", [x for x in EVERY if isinstance(x, str) and '"cost,' not in x], ids=name
)
def test_a_notes_flags_do_so_too(content, tmp_path, capsys):
    file = tmp_path / "n.csv"
    file.write_text(content.replace(" / ", "\n"), encoding="utf-8")
    arc = read(content)[0].arcs[0]
    command = ["solve", str(file), "--from", str(arc.tail), "--to", str(arc.head)]
    cli.main(command)
    out, note = capsys.readouterr()
    guess = re.search("guessed, with ([^;\n]*)", note)
    flags = shlex.split(guess[1]) if guess else []
    assert cli.main(command + flags) == 0
    again, second_note = capsys.readouterr()
    assert again == out
    assert "guessed" not in second_note


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("source,target,length,time,lanes / A,B,10,2, / B,C,20,3,2", "A>B 10; 2 / B>C 20; 3"),
        ("source,target,cost,rise / A,B,1,-2", "A>B 1"),
        ("here,there,km / A,B,1", "A>B 1"),
        ("id,p,q,km / 1,7,8,2.5 / 2,8,9,1", "7>8 2.5 / 8>9 1"),
        ("road,p,q,km / High St,A,B,2 / Low St,B,C,1", "A>B 2 / B>C 1"),
        ("from,to,source,cost / A,B,census,1", "A>B 1"),
        ("from,to,cost_a,cost_c,cost_d / A,B,1,2,3", "A>B (1, 2, 2, 3)"),
        ('from,to,cost / A,B,"(10, 11, 4, 1)"', "A>B (6, 10, 11, 12)"),
        ("from,to,km\nМосква,Тверь,1".encode("cp1251"), "Москва>Тверь 1"),
        (nx.DiGraph([("A", "B", {"km": 1, "toll": 2}), ("B", "C", {"km": 3})]), "A>B 1 / B>C 3"),
    ],
    ids=name,
)
def test_a_refusals_advice_works(content, expected):
    with pytest.raises(ValueError) as refusal:
        read(content)
    offered = advice(str(refusal.value))
    assert expected in [meaning(read(content, **options)[0]) for options in offered]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("p sp 3 2 / a 1 2 5 7 / a 2 3 4 6", "1>2 5; 7 / 2>3 4; 6"),
        ("A B 1.5 2 3 / B C 2 3 4.5", "A>B 1.5; 2; 3 / B>C 2; 3; 4.5"),
        ("1;2;5 / 2;3;4,5", "1>2 5 / 2>3 4.5"),
    ],
)
def test_the_header_that_a_refusal_shows_works(text, expected):
    with pytest.raises(ValueError, match="no header") as refusal:
        read(text)
    row, header = re.search(r"above row (\d+): (.*)", str(refusal.value)).groups()
    lines = text.split(" / ")
    lines.insert(int(row) - 1, header)
    assert meaning(read(" / ".join(lines))[0]) == expected


@pytest.mark.parametrize(
    "text", ["name,Ash,Birch / Ash,0,5 / Birch,5,0 / Cedar,7,3", "to,X,Y / A,0,5.5 / B,5,0"]
)
def test_an_oblong_table_is_refused(text):
    with pytest.raises(ValueError, match="name different nodes") as refusal:
        read(text)
    assert advice(str(refusal.value)) == []


@pytest.mark.parametrize(
    "others",
    [
        "notes,notes / one-way,x",
        ", / 1,2",
        "2020,cost_a / 1,",
        "source_x,type / 1,motorway",
        "x_a,x_d / 9,1",
    ],
)
def test_no_other_column_blocks_what_is_stated(others):
    names, cells = others.split(" / ")
    network, _ = read(f"from,to,{names},km / A,B,{cells},3", objectives=["km"])
    assert meaning(network) == "A>B 3"


def test_the_direction_option():
    text = "from,to,km,oneway,flow / A,B,1,no,one-way / B,C,2,yes,two-way"
    assert meaning(read(text, direction=False)[0]) == "A>B 1 / B>C 2"
    assert meaning(read(text, direction="flow")[0]) == "A>B 1 / B>C 2 / C>B 2"
    frame = pd.read_csv(io.StringIO(text.replace(" / ", "\n")))
    with pytest.warns(UserWarning, match="1 of 2 rows run both ways"):
        assert len(fb.Network.from_frame(frame, objectives="km", direction="oneway").arcs) == 3
    with pytest.raises(ValueError, match="row 2, column from: .*direction=False"):
        read(text, direction="from")


def test_a_graphs_positions_may_be_text():
    streets = graph(cost=Fraction(1, 3))
    for x, places in (("24.9", {"A": (24.9, 60), "B": (24.9, 60)}), ("west", {})):
        streets.add_nodes_from("AB", x=x, y="60")
        network = fb.Network.from_networkx(streets)
        assert network.positions == places
        assert network.arcs[0].values[0].exact[0] == Fraction(1, 3)


@pytest.mark.parametrize(
    "case", STORED, ids=lambda case: str(case.get("file") or case["graph"])[:50]
)
def test_what_a_release_read_rightly_still_means_the_same(case):
    network, _ = read(case.get("file") or graph(**case["graph"]), **case.get("options", {}))
    assert [list(network.objectives), meaning(network)] == [case["objectives"], case["arcs"]]


SCRAPS = [b"", b"\n", b"\0", b"\xff", b" ", *b', " - ( ; : inf 1e999 _a from'.split()]
FILES = [
    *(text.replace(" / ", "\n").encode() for text in EVERY if isinstance(text, str)),
    *(content for content in EVERY if isinstance(content, bytes)),
    b",P,Q\nP,0,4\nQ,5,0",
    workbook([[]]),
]


@pytest.mark.parametrize("seed", range(30))
def test_damaged_input_gives_a_network_or_a_value_error(seed):
    rng = random.Random(seed)
    opened = 0
    for _ in range(40):
        content = bytearray(rng.choice(FILES))
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(content))
            content[at : at + rng.choice([0, 1, 5])] = rng.choice(SCRAPS)
        try:
            opened += isinstance(read(bytes(content))[0], fb.Network)
        except ValueError as error:
            assert str(error).startswith("the file: ")
            assert "values to unpack" not in str(error)  # Python's words, which name no cause
    assert opened


def test_the_manual_prints_the_table_of_names():
    page = set(re.findall(r"\w+", (ROOT / "docs/files.md").read_text(encoding="utf-8")))
    lists = (
        words.LOW,
        words.LOOSE_LOW,
        words.MIDDLE,
        words.HIGH,
        words.LOOSE_HIGH,
        "|".join(words.LETTERS),
    )
    assert set("|".join(lists).split("|")) <= page
    assert set(words.OTHER_TAILS + words.OTHER_HEADS) <= page


def test_an_objective_can_be_named_by_what_its_columns_share():
    text = "source,target,cost_a,cost_b,cost_c,t1,t2,t3\nA,B,1,2,4,5,6,8"
    network = fb.read_network(io.StringIO(text), objectives=["t", "cost"])
    assert list(map(tuple, network.arcs[0].values)) == [(5, 6, 6, 8), (1, 2, 2, 4)]


def test_in_a_matrix_with_no_empty_cell_a_zero_is_no_arc():
    with pytest.warns(UserWarning, match="any other 0 is no arc"):
        network = fb.read_network(io.StringIO(",A,B,C\nA,0,5,0\nB,0,0,7\nC,9,0,0"))
    assert list(map(str, network.arcs)) == ["A → B", "B → C", "C → A"]
