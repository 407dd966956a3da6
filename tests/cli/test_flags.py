"""Each flag, by what it changes."""

import argparse
import csv
import io
import re
from pathlib import Path

import openpyxl
import pytest

from fuzzybsp import cli
from fuzzybsp.cli import lab

TOWN = "six_nodes --from 1 --to 6"
BACK = "--from b --to a"
FILES = {
    "one_way.csv": "source,target,cost\na,b,3",
    "ends.csv": "source,target,back,forth,cost\na,b,b,a,3",
    "three.csv": "source,target,cost,time,noise\na,b,3,4,5",
    "lanes.csv": "source,target,cost,remark\na,b,3,two-way",
    "stated.csv": "source,target,cost,direction\na,b,3,two-way",
    "marks.csv": "source;target;cost\na;b;1.234",
    "class.csv": "id,name,nickname,seat\n7,Zoë,Zo,s1",
}
# The flag as it is given, the rest of the command, and words that only the flag brings.
SOLVE = [
    ("--from 2", TOWN, "1 2-"),
    ("--to 5", TOWN, "1-2-5 "),
    ("--algorithm 5.5", TOWN, "2.069"),
    ("--by time", TOWN, "1 1-2-5-6"),
    ("--weights time=2", TOWN, "1 1-3-5-6"),
    ("--trace", TOWN, "Iteration 12"),
    ("--csv", TOWN, "place,path"),
    ("--breakpoints", TOWN, "103 137 149 185"),
    ("--undirected", f"one_way.csv {BACK}", "1 b-a"),
    ("--source-column back --target-column forth", f"ends.csv {BACK}", "1 b-a"),
    ("--source back --target forth", f"ends.csv {BACK}", "1 b-a"),
    ("--objectives noise cost", "three.csv --from a --to b", "path noise cost R"),
    ("--direction remark", f"lanes.csv {BACK}", "1 b-a"),
    ("--no-direction", f"stated.csv {BACK}", "o path"),
    ("--decimal ,", "marks.csv --from a --to b", "a-b 1234"),
    ("--encoding cp1251", "russian.csv --from a --to b", "path цена"),
    ("--sheet June", "book.xlsx --from a --to b", "a-b 6"),
    ("--max-labels 2", TOWN, "max_labels=2"),
    ("--max-front 1", TOWN, "max_front=1"),
    ("--max-nodes 5", f"{TOWN} --algorithm 6.3", "max_nodes=5"),
    ("--max-bytes 9", TOWN, "max_bytes=9"),
]
ROSTER = [
    ("--id-column seat", "--roster class.csv", "Zoë (s1)"),
    ("--name-column nickname", "--roster class.csv", "Zo (7)"),
    ("--encoding cp1251", "--roster names.txt", "Иван ("),
]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="utf-8")
    Path("russian.csv").write_text("source,target,цена\na,b,3", encoding="cp1251")
    Path("names.txt").write_text("Иван", encoding="cp1251")
    book = openpyxl.Workbook()
    for title, cost in [("May", 5), ("June", 6)]:
        sheet = book.create_sheet(title)
        sheet.append(["source", "target", "cost"])
        sheet.append(["a", "b", cost])
    book.save("book.xlsx")


@pytest.fixture
def run(capsys):
    def output_of(command):
        cli.main(command.split())
        return " ".join(" ".join(capsys.readouterr()).split())

    return output_of


@pytest.mark.filterwarnings("default")
@pytest.mark.parametrize(("flag", "rest", "words"), SOLVE, ids=[x[0] for x in SOLVE])
def test_a_flag_of_solve(flag, rest, words, run):
    assert words not in run(f"solve {rest}")
    assert words in run(f"solve {rest} {flag}")


@pytest.mark.filterwarnings("default")
@pytest.mark.parametrize(("flag", "rest", "words"), ROSTER, ids=[x[0] for x in ROSTER])
def test_a_flag_for_the_roster(flag, rest, words, run):
    assert words not in run(f"worksheet --kind pruning {rest} --out plain")
    assert words in run(f"worksheet --kind pruning {rest} {flag} --out flagged")


def test_seed_kind_students_and_out(run):
    def key(flags, out):
        run(f"worksheet {flags} --out {out}")
        return Path(out, "short_key.html").read_text(encoding="utf-8")

    first = key("--kind pruning --students 1", "a")
    assert key("--kind pruning --students 1 --seed 1", "b") == first
    assert key("--kind pruning --students 1 --seed 2", "c") != first
    other = key("--kind choosing --students 2", "d")
    assert ["necessity" in text for text in (first, other)] == [False, True]
    assert [text.count('scope="row"') for text in (first, other)] == [1, 2]


def test_as_printed_and_out(run):
    def errata(command):
        return int(re.search(r"All \d+ \d+ (\d+)", run(command))[1])

    assert errata("reproduce --out tables") == 107
    assert errata("reproduce --as-printed") == 14
    table = Path("tables/table_1_by_definition.csv").read_text(encoding="utf-8-sig")
    assert len(list(csv.reader(io.StringIO(table)))) > 5


@pytest.mark.parametrize(
    ("flags", "opened"),
    [
        ("", [(None, True)]),
        ("--port 8123", [(8123, True)]),
        ("--no-browser", [(None, False)]),
        ("--copy-only", []),
    ],
)
def test_a_flag_of_lab(flags, opened, run, monkeypatch):
    calls = []
    monkeypatch.setattr(lab, "open_lab", lambda _, port, browser: calls.append((port, browser)))
    run(f"lab course {flags}")
    assert calls == opened
    assert Path("course/00_start_here.ipynb").exists()


def test_no_flag_is_left_out():
    used = set(re.findall(r"--[\w-]+", Path(__file__).read_text(encoding="utf-8")))
    for module in cli.COMMANDS.values():
        parser = argparse.ArgumentParser(add_help=False)
        module.add_arguments(parser)
        assert set(parser._option_string_actions) - used == set()
