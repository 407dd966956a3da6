"""The reproduction, the narration and the tables."""

import csv
import io
import re
from html import unescape

import pytest

import fuzzybsp as fb
from fuzzybsp import tables
from fuzzybsp.paper import computed, shapes
from tests.support import oracles


@pytest.fixture(scope="module")
def cells():
    return fb.reproduce()


def test_every_item_is_compared_and_every_difference_explained(cells):
    numbered = [f"Table {n}" for n in range(1, 24)]
    assert list(cells["item"].unique()) == [*numbered, "Example 5.6", "Example 5.8", "Example 6.5"]
    assert set(cells.status) == {"match", "rounding", "erratum"}
    assert ((cells.note != "") == (cells.status != "match")).all()
    by_item = cells.groupby("item", sort=False)
    whole = [name for name, rows in by_item if set(rows.status) == {"match"}]
    assert whole == [f"Table {n}" for n in (3, 4, 5, 7, 8, 10, 14, 23)]


def test_pinned_values_by_independent_arithmetic(cells):
    def value(item, cell, column):
        return cells[(cells["item"] == item) & (cells.cell == cell)][column].item()

    def numbers(text):
        return list(map(int, re.findall(r"\d+", text)))

    for row in cells[(cells["item"] == "Table 1") & (cells.status == "erratum")].itertuples():
        time = numbers(value("Table 1", row.cell.replace("d2", "time"), "printed"))
        assert float(row.computed) == pytest.approx(oracles.eq8(time, (9, 12, 23, 44)), abs=6e-4)
    for row in cells[(cells["item"] == "Table 11") & (cells.status == "erratum")].itertuples():
        f = numbers(value("Table 12", row.cell, "computed"))
        cost = oracles.eq8(f[:4], (8, 9, 9, 10))
        time = oracles.eq8(f[4:], (9, 12, 23, 44))
        r = cost / 136.805 + time / 151.374
        assert float(row.computed) == pytest.approx(r, abs=6e-4)


def test_named_dominators_do_dominate(cells, large):
    arcs = [(arc.tail, arc.head, *map(tuple, arc.values)) for arc in large.arcs]
    claims = set(re.findall(r"([\d-]+) is dominated by ([\d-]+)", " ".join(cells.note)))
    assert len(claims) == 8

    def total(path):
        return oracles.total(arcs, [int(node) for node in path.split("-")])

    for dominated, dominator in claims:
        worse, better = total(dominated), total(dominator)
        assert all(x <= y for x, y in zip(better, worse))
        assert better != worse


@pytest.mark.parametrize("name", ["six_nodes", "twenty_three_nodes"])
def test_changing_one_arc_fails(name):
    network = fb.load(name)
    for tail, head, (_, time) in network.arcs[:: len(network.arcs) // 4]:
        for changed in (
            network.with_arc(tail, head, time=time + 1),
            network.without_arc(tail, head),
        ):
            assert "mismatch" in set(fb.reproduce(**{name: changed}).status)


def test_an_erratum_pins_its_value(six):
    cells = fb.reproduce(six_nodes=six.with_arc(1, 3, time=(25, 84, 85, 88)))
    cell = cells[(cells["item"] == "Table 1") & (cells.cell == "(3, 1): d2")]
    assert cell.status.item() == "mismatch"


def test_printed_divisors_give_tables_12_and_13(cells, six):
    result = fb.dynamic_program(six, 1, 6, scales=(136.8, 93.8))
    for item, table in (("Table 12", tables.values(result)), ("Table 13", tables.pointers(result))):
        ours = [str(x).replace("\n", " ") for x in table.values.ravel()]
        assert ours == list(cells[cells["item"] == item].printed)
    assert tables.pointers(result, first_hop=True).loc[1, 6] == 2


def test_narration_gives_reasons(six, capsys):
    fb.label_by_dominance(six, 1, 6, verbose=True)
    fb.label_by_distance(six, 1, 6, verbose=True)
    fb.dynamic_program(six, 1, 6, verbose=True)
    fb.dynamic_program(six, 1, 6, objective="cost", verbose=True)
    text = capsys.readouterr().out
    assert text.isascii()
    for line in (
        "Choose (3, 2), the smallest in T. It precedes (3, 1) at cost a: 45 < 52.",
        "Remove (6, 5): (6, 3) dominates it, "
        "with cost (110, 141, 154, 180) <= (132, 150, 167, 187)",
        "Remove (6, 5): (6, 1) beats it on distances, (136.8, 191.3) <= (151.1, 210.5)",
        "[(10, 20, 20, 30), (9, 12, 23, 72), (1, 1), (12.2, 11.4)]_1",
        "1-3-5 replaces 1-2-5: R 1.019 against 1.022. P[1, 5] = 3.",
        "1-2-3 replaces 1-3: distance from MV = (45, 58, 60, 70) is 2.041 against 4.435.",
    ):
        assert line in text


def test_tables_at_any_iteration(six):
    result = fb.label_by_dominance(six, 1, 6)
    assert list(tables.labels(result, 1).status) == ["permanent", "temporary", "temporary"]
    assert tables.pointer_sets(result, 2).loc[2, "T"] == "{(3, 1), (3, 2), (5, 1)}"
    dynamic = fb.dynamic_program(six, 1, 6)
    assert [tables.pointers(dynamic, i).loc[1, 5] for i in (1, 2, 3)] == ["-", 2, 3]
    for call in (
        lambda: tables.labels(result, 13),
        lambda: tables.values(dynamic, -1),
        lambda: tables.values(result),
    ):
        with pytest.raises(ValueError, match="iteration must|needs the result"):
            call()


def test_names_stay_text(tmp_path):
    names = "=1+1", r"<b>$x_1$\input"
    network = fb.Network.from_arcs([(*names, 1, 2)], ["@cost", "<i>"])
    result = fb.label_by_dominance(network, *names)
    for shown in (result, result.network, result.ranking, tables.labels(result)):
        assert not re.search("<b>|<i>", shown._repr_html_())
    for row in csv.reader(io.StringIO(tables.to_csv(result.to_frame()))):
        assert not any(cell[:1] in "=@" for cell in row)
    latex = tables.to_latex(result.to_frame())
    assert r"\textless{}b\textgreater{}\$x\_1\$\textbackslash{}input" in latex
    (tmp_path / "t.tex").write_text("mine")
    with pytest.raises(ValueError, match="already exists"):
        tables.save(result.to_frame(), tmp_path / "t.tex")
    assert (tmp_path / "t.tex").read_text() == "mine"


@pytest.fixture(scope="module")
def as_printed():
    return fb.reproduce(as_printed=True)


RULE_1_TABLES = {f"Table {n}" for n in (1, 6, 9, 11, 12, 13)}
RULE_2_TABLES = {f"Table {n}" for n in (15, 16, 17, 18, 19, 20, 22)}


def test_the_two_rules_leave_only_slips_of_copying(cells, as_printed):
    assert list(as_printed.columns) == list(cells.columns)
    assert "mismatch" not in set(as_printed.status)
    left = as_printed[as_printed.status == "erratum"]
    assert left["item"].value_counts().to_dict() == {
        "Table 1": 1, "Table 2": 1, "Table 19": 2, "Table 20": 4, "Table 21": 5, "Example 5.6": 1
    }  # fmt: skip
    assert list(left.index) == list(cells[cells.note.str.contains("slip of copying")].index)
    assert (as_printed[as_printed.cell.str.endswith("path")].status == "match").all()  # row for row
    rounded = as_printed[(as_printed.status == "rounding") & as_printed["item"].isin(RULE_1_TABLES)]
    for row in rounded.itertuples():
        assert row.computed.startswith(row.printed)  # digits were cut off


def test_each_erratum_names_its_cause(cells):
    errata = cells[cells.status == "erratum"]
    assert errata.note.str.match("Rule 1|Rule 2|A slip").all()
    by_rule_1 = set(errata[errata.note.str.match("Rule 1")]["item"])
    assert by_rule_1 == RULE_1_TABLES | {"Example 5.6", "Example 6.5"}
    assert set(errata[errata.note.str.match("Rule 2")]["item"]) == RULE_2_TABLES


def test_the_rules_fail_on_a_changed_network(six, large):
    def failing(**networks):
        cells = fb.reproduce(as_printed=True, **networks)
        return cells[cells.status == "mismatch"]

    # The 784 of rule 1 comes from the first arc, so changing it moves labels that do not use it.
    wrong = failing(six_nodes=six.with_arc(1, 2, time=(9, 12, 23, 172)))
    assert set(wrong["item"]) >= RULE_1_TABLES - {"Table 13"}
    assert "(3, 1): d2" in set(wrong.cell)
    wrong = failing(twenty_three_nodes=large.with_arc(5, 12, time=60))
    assert set(wrong[wrong.cell.str.contains("path|Algorithm")]["item"]) == RULE_2_TABLES


def test_each_preference_heads_the_path_that_the_paper_gives_it():
    """The paths are those printed in Tables 21 to 23."""
    found = shapes.paper_tables(*computed.both_networks(as_printed=False))
    winners = {
        "First objective": "1-5-11-17-21-23",
        "Second objective": "1-5-11-17-20-23",
        "Both objectives": "1-5-11-17-20-23",
    }
    for number, column in ((21, "Path"), (22, "Algorithm 5.7"), (23, "Algorithm 6.3")):
        table = found[number - 1]
        headed = table[table["Preference"] != ""]
        assert list(zip(headed["Preference"], headed[column])) == list(winners.items())
    cheapest = found[20].iloc[0]  # the paper prints its cost in reverse order
    assert cheapest["Value of the first objective"] == "(38, 49, 58, 65)"
    assert cheapest["Value of the second objective"] == "(57, 74, 87, 102)"


def test_a_table_beside_the_paper_shows_printed_before_computed():
    html = fb.tables.beside(fb.reproduce(), "Table 1")._repr_html_().replace("&nbsp;", " ")
    assert "28.4<br><b>≠ 49.9" in html
    assert "12.2 ≈ 12.1" in html
    assert html.count("≠ ") == 12


def test_what_a_note_says_of_two_paths_is_so(cells, large):
    def path(name):
        return large.path(*map(int, name.split("-")))

    notes = " ".join(set(cells.note))
    dominated = re.findall(r"([\d-]+) is dominated by ([\d-]+)", notes)
    assert len(dominated) > 5
    for loser, winner in dominated:
        assert fb.dominates(path(winner), path(loser))
    assert re.findall(r"([\d-]+) is efficient, but ([\d-]+) beats it .*? node (\d+)", notes) == [
        ("1-5-12-15-18-23", "1-5-11-17-20-23", "23")
    ]


def test_a_cells_number_leads_to_its_own_note(cells):
    table = fb.tables.beside(cells, "Table 1")
    html = table._repr_html_()
    notes = list(map(unescape, re.findall("<li>(.*?)</li>", html)))
    pointed_at = [notes[int(number) - 1] for number in re.findall(r"<sup>\[(\d+)\]", html)]
    assert pointed_at == [note for note in table.cells.note if note]
    assert len(notes) == len(set(pointed_at)) > 1
    assert "<tr><th>(2,&nbsp;1)</th><td" in html


def test_an_example_beside_the_paper_has_every_cell(cells):
    example = fb.tables.beside(cells, "Example 5.6")
    html = example._repr_html_()
    assert html.count("<table") > 1
    assert len(re.findall("<td[^>]*>[^<]", html)) == len(example.cells)
    with pytest.raises(ValueError, match="no item 'Table 24': choose from Table 1, Table 2"):
        fb.tables.beside(cells, "Table 24")


def test_table_14_has_every_arc_once_down_its_columns(large):
    table = shapes.paper_tables(*computed.both_networks(as_printed=False))[13]
    ends = [cell for column in (0, 2, 4) for cell in table.iloc[:, column] if cell]
    assert ends == [f"({arc.tail}, {arc.head})" for arc in large.arcs]


@pytest.mark.parametrize("as_printed", [False, True])
def test_a_caption_names_the_rule_that_its_table_rests_on(as_printed):
    """A table rests on a rule if the rule changes it."""
    by_definition, printed = (computed.both_networks(as_printed=x) for x in (False, True))
    pairs = zip(shapes.paper_tables(*by_definition), shapes.paper_tables(*printed))
    efficient = by_definition[1].labeling["5.7"].paths
    for number, (one, other) in enumerate(pairs, 1):
        caption = shapes.about(number, (printed if as_printed else by_definition)[1], efficient)
        assert caption.startswith(f"Table {number} of Mahdavi")
        assert ("undivided" in caption) == (as_printed and number in (20, 22, 23))  # 5.7, by both
        rule = "time distance" if number < 14 else "dominance check"
        if not as_printed:
            assert "reconstructed" not in caption
        elif not one.equals(other):
            assert f"Computed with a reconstructed {rule}" in caption, number
