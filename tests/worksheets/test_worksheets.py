import csv
import os
import re
import shutil
import subprocess
import sys
import sysconfig

import pytest

import fuzzybsp as fb
from fuzzybsp.cli import main
from fuzzybsp.worksheets import is_right
from fuzzybsp.worksheets.kinds import KINDS
from fuzzybsp.worksheets.ranking_kind import QUESTIONS, fair_network
from tests.support import ROOT, oracles
from tests.support.by_hand import label_of, name, search
from tests.support.handing_in import Notebook, assignments, in_folder, write_sheets

STORED = ROOT / "tests/stored/worksheets-1"


def write(folder, seed=1):
    return main(["worksheet", "--students", "3", "--seed", str(seed), "--out", str(folder)])


def contents(folder):
    return {
        path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


@pytest.fixture(scope="module")
def sheets(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sheets")
    assert write(folder) == 0
    return folder


def arcs_of(network):
    return [(arc.tail, arc.head, *map(tuple, arc.values)) for arc in network.arcs]


def distances_from_the_ideal(values):
    """The distances of cost, and those of time."""
    low = list(map(min, zip(*values)))
    by_cost = [oracles.eq8(value[:4], low[:4]) for value in values]
    by_time = [oracles.eq8(value[4:], low[4:]) for value in values]
    return by_cost, by_time


def test_equally_hard_and_all_different():
    networks = [fair_network(str(seed)) for seed in range(12)]
    assert len(set(networks)) == 12
    winners = set()
    for network in networks:
        arcs = arcs_of(network)
        iterations = sum(len(oracles.front(arcs, 1, node)) for node in network.nodes)
        assert iterations in (9, 10)
        by_cost, by_time = distances_from_the_ideal(oracles.front(arcs, 1, 5).values())
        scores = [x / min(by_cost) + y / min(by_time) for x, y in zip(by_cost, by_time)]
        first, second, third = sorted(scores)
        assert first > 2.1
        assert second > 1.09 * first
        assert third > 1.09 * second
        result = fb.label_by_dominance(network, 1, 5)
        assert any(step.removed for step in result.trace)
        winners.add(result.ranked()[0].nodes)
    assert len(winners) >= 4


def test_keys_are_right_and_sheets_hold_no_answers(sheets):
    key = assignments(sheets / "keys/student-02.ipynb")
    front = oracles.front(key["arcs"], 1, 5)
    assert [*key["ideal"][0], *key["ideal"][1]] == list(map(min, zip(*front.values())))
    smallest = list(map(min, distances_from_the_ideal(front.values())))
    assert key["divisors"] == pytest.approx(smallest, abs=0.005)
    assert set(key["efficient"]) == {"-".join(map(str, nodes)) for nodes in front}
    assert key["cost"] == oracles.total(key["arcs"], (1, 2, 4, 5))[:4]
    assert "Iteration 9." in (sheets / "keys/student-02.html").read_text(encoding="utf-8")
    sheet = sheets / "students/student-02/worksheet/worksheet.ipynb"
    assert assignments(sheet) == key | dict.fromkeys(QUESTIONS, ...)
    for path in (sheet, sheet.with_suffix(".html")):
        text = path.read_text(encoding="utf-8")
        for secret in ("HIDDEN", "Iteration 1", str(key["cost"]), str(key["chosen"])):
            assert secret not in text
        assert set(re.findall(r"1(?:-\d)+", text)) == {"1-2-4-5"}  # the path that question 1 names


def test_the_seed_decides_and_nothing_is_overwritten(sheets, tmp_path):
    write(tmp_path)
    assert contents(tmp_path) == contents(sheets)
    (tmp_path / "keys/student-03.html").write_text("my notes")
    (tmp_path / "keys/student-01.html").unlink()
    before = contents(tmp_path)
    assert (write(tmp_path), write(tmp_path, seed=2)) == (2, 2)
    assert contents(tmp_path) == before


def test_answers_in_other_forms():
    key = assignments(STORED / "keys/student-01.ipynb")
    network = fb.Network.from_arcs(key["arcs"])
    assert is_right(network, "efficient", ", ".join(reversed(key["efficient"])))
    assert is_right(network, "chosen", str(key["chosen"]))
    assert not any(
        is_right(network, name, answer) for name in QUESTIONS for answer in (..., "no idea", [], 0)
    )
    assert not is_right(network, "ranking", key["ranking"][::-1])


def marks(marking, submissions, tmp_path):
    """Mark notebooks with real nbgrader."""
    oracles.need("nbgrader", "grading")
    course = shutil.copytree(marking, tmp_path / "course")
    for student, text in submissions.items():
        in_folder(course / "submitted" / student, {"worksheet/worksheet.ipynb": text})
    as_if_activated = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    env = os.environ | {"PATH": as_if_activated}
    for command in (["generate_assignment", "worksheet"], ["autograde", "worksheet"], ["export"]):
        run = subprocess.run(
            [sys.executable, "-m", "nbgrader", *command],
            cwd=course,
            env=env,
            capture_output=True,
            text=True,
        )
        assert run.returncode == 0, run.stderr
    with (course / "grades.csv").open() as file:
        return {
            row["student_id"]: (float(row["score"]), float(row["max_score"]))
            for row in csv.DictReader(file)
        }


def filled(folder, student, **changes):
    return str(Notebook(folder, student).answer(**changes))


def test_nbgrader(sheets, tmp_path):
    untidy = Notebook(sheets, "student-01").delete("find-network", "test-removed")
    untidy.duplicate("cost", untidy.blank["cost"], f"cost = {untidy.key['cost']}")
    submissions = {
        "student-01": str(untidy),
        "student-02": filled(sheets, "student-02", chosen=[(1, 1)]),
        "student-03": filled(sheets, "student-01"),  # a friend's sheet
        "another-id": filled(sheets, "student-03"),
    }
    scores = marks(sheets / "marking", submissions, tmp_path)
    assert scores.pop("student-03")[0] < 7
    assert scores == {"student-01": (10, 10), "student-02": (8, 10), "another-id": (10, 10)}


def test_sheets_written_by_version_1_are_still_marked(tmp_path):
    work = {"student-01": filled(STORED, "student-01")}
    assert marks(STORED / "marking", work, tmp_path) == {"student-01": (10, 10)}


def test_the_default_kind_gives_the_sheet_that_it_always_did(sheets):
    old, new = (assignments(folder / "keys/student-01.ipynb") for folder in (STORED, sheets))
    assert old.items() <= new.items()


def sheet(kind, seed):
    network = KINDS[kind].draw(str(seed))
    result = KINDS[kind].solve(network)
    key = {name: question.solution(result) for name, question in KINDS[kind].questions.items()}
    return arcs_of(network), key


def test_pruning_sheets_against_a_plain_search():
    shapes, answers = set(), set()
    for seed in range(20):
        arcs, key = sheet("pruning", seed)
        shapes.add(frozenset(KINDS["pruning"].draw(str(seed)).positions.values()))
        answers.add(str(key))
        made, events = search(arcs)
        for event, routes in events.items():
            assert routes
            assert key[event] == [label_of(route, made) for route in routes]
        target = max(arc[1] for arc in arcs)
        front = oracles.front(arcs, 1, target)
        assert sum(key["first_label"], ()) == min(front.values())
        assert set(key["front"]) == set(map(name, front))
        spared = {name(x) for x in oracles.simple_paths(arcs, 1, target) if x not in made}
        assert spared
        assert set(key["spared"]) == spared
    assert len(shapes) == 4
    assert len(answers) >= 15


def dynamic_key(arcs):
    low = [min(column) for column in zip(*oracles.table(arcs).values())]

    def divisor(part):
        def duel(x, y):
            ideal = list(map(min, x[part], y[part]))
            return oracles.eq8(x[part], ideal) < oracles.eq8(y[part], ideal)

        return oracles.eq8(oracles.floyd_warshall(arcs, duel)[-1][1, 5][0][part], low[part])

    # The divisors are rounded as the sheet prints them.
    parts = [(part, round(divisor(part), 2)) for part in (slice(4), slice(4, 8))]

    def score(value):
        return sum(oracles.eq8(value[part], low[part]) / scale for part, scale in parts)

    tables = oracles.floyd_warshall(arcs, lambda x, y: score(x) < score(y))
    routes = [tables[-1][1, k][1] for k in (2, 3, 4, 5)]
    contests = [
        [score(table[j, k][0]), score(oracles.total(arcs, table[j, i][1] + table[i, k][1][1:]))]
        for i, table in enumerate(tables[:-1], 1)
        for j, k in sorted(table)
        if (j, i) in table and (i, k) in table
    ]
    value = tables[-1][1, 5][0]
    return {
        "contest": pytest.approx(contests[0], abs=0.01),
        "route_values": [tuple(value[:4]), tuple(value[4:])],
        "minimum": [tuple(low[:4]), tuple(low[4:])],
        "changed": sorted(
            list(cell) for cell in tables[3] if tables[3][cell] != tables[2].get(cell)
        ),
        "replaced": sorted(
            list(cell) for cell in tables[-1] if len({x[cell] for x in tables if cell in x}) > 1
        ),
        "stops": [route[-2 if len(route) > 2 else -1] for route in routes],
        "route": name(routes[-1]),
        "final_score": pytest.approx(score(tables[-1][1, 5][0]), abs=0.01),
    }


def test_dynamic_sheets_against_three_loops():
    sheets = [sheet("dynamic", seed) for seed in range(12)]
    for arcs, key in sheets:
        assert key == dynamic_key(arcs)
        assert key["changed"]
        assert key["replaced"]
    assert len({key["route"] for _, key in sheets}) >= 4


@pytest.mark.parametrize(
    ("kind", "slip"),
    [
        ("pruning", {"displaced": [(1, 1)]}),
        ("dynamic", {"contest": [0, 0]}),
        ("choosing", {"allow": 0}),
    ],
)
def test_the_other_kinds_are_marked(kind, slip, tmp_path):
    folder, stored = tmp_path / "sheets", STORED.with_name(f"worksheets-1-{kind}")
    assert main(["worksheet", "--kind", kind, "--students", "2", "--out", str(folder)]) == 0
    assert re.search(
        "Worked trace|The routes", (folder / "keys/student-02.html").read_text(encoding="utf-8")
    )
    old, new = (assignments(x / "keys/student-01.ipynb") for x in (stored, folder))
    assert old.items() <= new.items()
    network = fb.Network.from_arcs(old.pop("arcs"))
    assert all(is_right(network, name, answer) for name, answer in old.items() if name != "SHEET")
    work = {
        "student-01": filled(folder, "student-01"),
        "student-02": filled(folder, "student-02", **slip),
    }
    assert marks(folder / "marking", work, tmp_path) == {
        "student-01": (10, 10),
        "student-02": (8, 10),
    }


@pytest.mark.parametrize("seed", range(10))
def test_choosing_sheets_against_plain_arithmetic(seed):
    arcs, key = sheet("choosing", seed)
    kind = KINDS["choosing"]
    network = kind.draw(str(seed))
    rules = kind.rules(kind.solve(network))
    price, deadline = map(int, re.search(r"€(\d+).* is (\d+) minutes", rules).groups())
    totals = {name(x): oracles.total(arcs, x) for x in oracles.simple_paths(arcs, 1, 5)}
    assert set(key["options"]) == set(map(name, oracles.front(arcs, 1, 5)))
    assert len(totals) == 4
    assert key["at_price"] == min(
        totals, key=lambda x: totals[x][0] + price * sum(totals[x][4:]) / 4
    )
    best = totals[key["at_price"]]
    assert key["price_total"] == best[0] + price * sum(best[4:]) / 4
    assert key["on_time_cost"] == totals[key["on_time"]][0]
    c, d = totals[key["at_price"]][6:]
    assert key["necessity"] == pytest.approx((deadline - c) / (d - c), abs=0.001)
    assert key["allow"] == c + 0.75 * (d - c)
    assert key["on_time"] == min((x for x in totals if totals[x][7] <= deadline), key=totals.get)
    assert min(totals.values(), key=lambda x: sum(x[4:]))[7] > deadline
    assert all(is_right(network, *pair) for pair in key.items())
    assert not is_right(network, "on_time", key["at_price"])
    assert not is_right(network, "allow", d)


@pytest.mark.parametrize("kind", KINDS)
def test_a_printed_sheet_ends_with_why_and_only_the_key_answers(kind, tmp_path):
    main(["worksheet", "--kind", kind, "--students", "1", "--out", str(tmp_path)])
    files = "students/student-01/worksheet/worksheet.html", "keys/student-01.html"
    page, key = ((tmp_path / file).read_text(encoding="utf-8") for file in files)
    question, answer = KINDS[kind].why
    assert question in page.rpartition("<h2>")[2]
    assert answer not in page
    assert answer in key
    assert '<thead><tr><td class="name">Student 1 · student-01<' in page
    assert not re.search(r"\]_\d|f\[", key)


@pytest.mark.parametrize(
    ("kind", "line"),
    [
        ("ranking", "  New label (2, 1): cost (1, 4, 5, 8), time (4, 4, 4, 6), from (1, 1)\n"),
        ("dynamic", "  Cell [1, 5]: 1-2-5 is the first path found"),
    ],
)
def test_a_keys_trace_is_in_the_lessons_words(kind, line):
    arcs = assignments(STORED.with_name(f"worksheets-2-{kind}") / "keys/student-01.ipynb")["arcs"]
    assert line in KINDS[kind].working(KINDS[kind].solve(fb.Network.from_arcs(arcs)))


def test_one_file_for_the_class_and_one_of_keys(tmp_path):
    sheets = write_sheets(tmp_path, "ranking", "id,name\na1,A <b>\nb2,B & C\n")
    page, keys = (
        (sheets / f"all_{x}.html").read_text(encoding="utf-8") for x in ("sheets", "keys")
    )
    for text in (page, keys):
        assert re.findall('class="name">(.*?)<', text) == ["A &lt;b&gt; · a1", "B &amp; C · b2"]
        assert text.count("g₁g₂ + g₃g₄") == text.count("calculator") == 2
    assert (page.count("Worked trace"), keys.count("Worked trace")) == (0, 2)
    for file in sheets.rglob("*.*"):
        assert b"A <b>" not in file.read_bytes() or file.name == "networks.json"
