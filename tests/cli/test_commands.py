"""The command line."""

import csv
import io
import os
import re
import shutil
import subprocess
import sys

import pytest

import fuzzybsp as fb
from fuzzybsp import cli
from tests.support import ROOT, oracles
from tests.support.sites import NAMES

TRIP = ["solve", "six_nodes", "--from", "1", "--to", "6"]


@pytest.mark.parametrize(
    ("options", "first"),
    [
        ([], "1-2-3-5-6"),
        (["--by", "time"], "1-2-5-6"),
        (["--algorithm", "5.5"], "1-2-5-6"),
        (["--algorithm", "6.3"], "1-3-5-6"),
        (["--algorithm", "6.3", "--by", "cost"], "1-2-3-5-6"),
        (["--algorithm", "6.3", "--by", "time"], "1-2-5-6"),
        (["--algorithm", "distance-labeling"], "1-2-5-6"),
        (["--algorithm", "dynamic-program"], "1-3-5-6"),
        (["--weights", "time=2"], "1-3-5-6"),
        (["--weights", "time=1", "cost=0.25"], "1-2-5-6"),
        (["--trace"], "1-2-3-5-6"),
    ],
)
def test_solve(options, first, capsys):
    assert cli.main([*TRIP, *options, "--csv"]) == 0
    out, err = capsys.readouterr()
    assert next(csv.DictReader(io.StringIO(out)))["path"] == first
    assert ("Iteration 12" in err) == ("--trace" in options)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--to", "9"], "no node '9'"),
        (["--by", "fun"], "no objective"),
        (["--weights", "2"], "NAME=NUMBER"),
        (["--weights", "time=much"], "NAME=NUMBER, such as time=1.5, not 'time=much'"),
        (["--weights", "time=2", "--algorithm", "6.3"], "does not apply"),
        (["--weights", "time=2", "--by", "cost"], "give one of the two"),
        (["--max-labels", "2"], "max_labels=2"),
        (["--trace", "--algorithm", "exact"], "no trace"),
        (["--csv", "out.xlsx"], "end the name in .csv"),
    ],
)
def test_solve_refuses(options, message, capsys):
    assert cli.main([*TRIP, *options]) == 2
    assert message in capsys.readouterr().err


def test_solve_writes_a_file_and_never_over_another(tmp_path, capsys):
    file = tmp_path / "out.csv"
    assert cli.main([*TRIP, "--csv", str(file)]) == 0
    assert cli.main([*TRIP, "--by", "time", "--csv", str(file)]) == 2
    assert file.read_text("utf-8-sig").splitlines()[1].startswith("1,1-2-3-5-6,")
    assert "already exists" in capsys.readouterr().err


def test_a_trace_ends_with_the_order_that_is_printed(capsys):
    assert cli.main([*TRIP, "--trace", "--weights", "time=5"]) == 0
    last_line = "Ranked by both, with the weights: 1-2-5-6, 1-3-5-6, 1-2-3-5-6\n"
    assert last_line in capsys.readouterr().out
    assert cli.main([*TRIP, "--trace", "--algorithm", "6.3"]) == 0
    assert "1-3-5 replaces 1-2-5" in capsys.readouterr().out


def in_an_ascii_locale(folder, *arguments):
    """What the command prints on a console that shows only ASCII."""
    settings = {
        "LC_ALL": "C",
        "PYTHONUTF8": "0",
        "PYTHONIOENCODING": "ascii",
        "PYTHONPATH": str(ROOT),
    }
    command = [sys.executable, "-m", "fuzzybsp", *arguments]
    return subprocess.check_output(command, cwd=folder, env=os.environ | settings, text=True)


@oracles.full_run
def test_accented_students_in_an_ascii_locale(tmp_path):
    (tmp_path / "class.txt").write_text("José\n", encoding="utf-8")
    said = in_an_ascii_locale(tmp_path, "worksheet", "--roster", "class.txt", "--out", "sheets")
    assert r"They are for: Jos\xe9" in said
    (folder,) = (tmp_path / "sheets/students").iterdir()
    assert folder.name.lower() == "josé"


def test_accented_nodes_in_an_ascii_locale(tmp_path):
    (tmp_path / "roads.csv").write_text("source,target,cost\nTöölö,Kamppi,2\n", encoding="utf-8")
    trip = ["--from", "Töölö", "--to", "Kamppi", "--algorithm", "5.7"]
    assert r"T\xf6\xf6l\xf6-Kamppi" in in_an_ascii_locale(tmp_path, "solve", "roads.csv", *trip)


def test_a_console_that_lacks_a_letter(tmp_path, monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    monkeypatch.setattr(sys, "stdout", console)
    assert cli.main(["lab", "--copy-only", str(tmp_path / "café")]) == 0
    assert rb"caf\xe9" in console.buffer.getvalue()


def test_a_file_name_that_the_locale_lacks_gets_a_mend(monkeypatch, capsys):
    monkeypatch.setattr(cli.worksheet, "run", lambda _: "students/Łukasz".encode("latin-1"))
    assert cli.main(["worksheet", "--students", "1", "--out", "sheets"]) == 2
    assert "lacks 'Ł': set PYTHONUTF8=1" in capsys.readouterr().err


def test_reproduce(tmp_path, monkeypatch):
    assert cli.main(["reproduce", "--out", str(tmp_path)]) == 0
    assert len(list(tmp_path.glob("*.csv"))) == 26 + 23
    assert len(list(tmp_path.glob("*.tex"))) == 26 + 23 + 1
    assert "28.4 & 49.918 & erratum" in (tmp_path / "table_1.tex").read_text()

    def load_with_a_change(name):
        return fb.load(name).with_arc(1, 2, cost=9)

    monkeypatch.setattr("fuzzybsp.paper.computed.load", load_with_a_change)
    assert cli.main(["reproduce"]) == 1
    assert cli.main(["reproduce", "--as-printed"]) == 1


@pytest.fixture(scope="module")
def as_printed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tables")
    assert cli.main(["reproduce", "--as-printed", "--out", str(folder)]) == 0
    return folder


def test_tables_in_the_papers_own_shape(as_printed):
    def latex(name):
        return (as_printed / f"{name}.tex").read_text()

    assert len(list(as_printed.glob("*_as_printed.csv"))) == 23
    assert len(list(as_printed.glob("*_as_printed.tex"))) == 23
    lines = {
        1: "2 & {[}(10, 20, 20, 30), (9, 12, 23, 72), (1, 1), (12.2, 11.4)]$_{1}$",
        6: "1 & - & 0.21 & 0.69 & - & - & - ",
        13: "1 & - & 2 & 3 & 3 & 2 & 5 ",
        14: "(1, 2) & (12, 13, 15, 17)\\newline (14, 17, 21, 24) & (7, 10) & ",
        16: "1-5-12-14-21-23 & (53, 62, 70, 77) & (46, 60, 74, 90) ",
        22: " & 1-5-12-14-21-23 & 1-5-12-14-21-23 ",
    }
    for number, line in lines.items():
        text = latex(f"table_{number}_as_printed")
        assert f"\n{line}" in text.replace("\\raggedright ", "").replace("~", " ")
    assert "7 of these 10 paths are dominated" in latex("table_18_as_printed")
    true = latex("table_18_by_definition")
    assert true.count("-23 &") == 4
    assert "Algorithm 5.5" not in true
    assert "dominated" not in true
    assert "Computed" not in latex("table_14_by_definition")
    _, by_definition, printed = latex("all_tables").split("\\section*")
    assert by_definition.startswith("{The tables, by the paper's definitions}")
    for section, ending in [(by_definition, "by_definition"), (printed, "as_printed")]:
        assert re.findall(r"table_\w+", section) == [f"table_{n}_{ending}" for n in range(1, 24)]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="this test needs pdflatex")
def test_the_tables_fit_a4(as_printed):
    command = ["pdflatex", "-interaction=nonstopmode", "all_tables"]
    log = subprocess.check_output(command, cwd=as_printed, text=True, errors="replace")
    assert "Output written" in log
    assert "Overfull" not in log


def test_lab_keeps_edited_notebooks(tmp_path):
    (tmp_path / "03_labeling.ipynb").write_text("mine")
    assert cli.main(["lab", str(tmp_path), "--copy-only"]) == 0
    assert (tmp_path / "03_labeling.ipynb").read_text() == "mine"
    assert len(list(tmp_path.rglob("*.ipynb"))) == len(NAMES) > 20


@pytest.mark.parametrize("release", ["notebooks-1", "notebooks-1.1"])
def test_lab_says_which_notebooks_are_superseded_and_touches_none(release, tmp_path, capsys):
    old = shutil.copytree(ROOT / "tests/stored" / release, tmp_path / "old")
    before = {path: path.read_bytes() for path in old.rglob("*.ipynb")}
    cli.main(["lab", str(old), "--copy-only"])
    said = capsys.readouterr().out
    for path, content in before.items():
        assert path.read_bytes() == content
        assert path.name in said
    assert "05_comparison.ipynb is superseded by 06_comparison.ipynb" in said
    for _ in range(2):
        cli.main(["lab", str(tmp_path / "new"), "--copy-only"])
    assert "superseded" not in capsys.readouterr().out


def test_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        cli.main(["--version"])
    assert re.fullmatch(r"fuzzybsp \d+\.\d+\.\d+\n", capsys.readouterr().out)
