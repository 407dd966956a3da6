"""Tables as CSV, LaTeX and files. The expected texts are written out by hand."""

import math
import re
import shutil
import subprocess
from pathlib import Path

import pandas as pd
import pytest

import fuzzybsp as fb
from fuzzybsp import tables
from fuzzybsp.output.export import csv_name, latex_rows, write_new
from fuzzybsp.paper.latex import PREAMBLE

TRIPS = pd.DataFrame({"day": ["Mon", "Mon", "Tue"], "by": ["bus", "bus", "car"], "cost": [1, 3, 8]})


def csv_lines(table):
    return tables.to_csv(table).splitlines()


def latex_body(table):
    return [line.removesuffix(r" \\") for line in tables.to_latex(table).splitlines()[4:-2]]


def test_describe_keeps_its_row_labels():
    assert csv_lines(TRIPS.describe())[:3] == [",cost", "count,3.0", "mean,4.0"]
    assert latex_body(TRIPS.describe())[:2] == ["count & 3.000", "mean & 4.000"]


def test_a_grouping_keeps_both_keys():
    groups = TRIPS.groupby(["day", "by"])
    assert csv_lines(groups.sum()) == ["day,by,cost", "Mon,bus,4", "Tue,car,8"]
    assert csv_lines(groups.cost.sum()) == csv_lines(groups.sum())
    assert latex_body(groups.sum()) == ["Mon & bus & 4", "Tue & car & 8"]
    assert csv_lines(groups.agg(["min", "max"]))[:2] == ["day,by,cost min,cost max", "Mon,bus,1,3"]
    assert csv_lines(groups.sum().rename_axis([None, None]))[:2] == [",,cost", "Mon,bus,4"]


def test_a_transposed_table_keeps_its_nodes(six):
    table = tables.pointers(fb.dynamic_program(six, 1, 6), 0).T
    assert csv_lines(table)[:3] == [",1,2,3,4,5,6", "1,-,-,-,-,-,-", "2,2,-,-,-,-,-"]


def test_row_numbers_are_left_out_unless_named():
    dearest = TRIPS.sort_values("cost").iloc[[2, 0, 1]]
    assert csv_lines(dearest)[:2] == ["day,by,cost", "Tue,car,8"]
    assert csv_lines(dearest.rename_axis("cost"))[:2] == ["cost,day,by,cost", "2,Tue,car,8"]
    assert csv_lines(TRIPS.rename_axis(columns="what"))[0] == "day,by,cost"
    assert csv_lines(pd.DataFrame([], index=[], columns=["a"])) == ["a"]


@pytest.mark.parametrize(
    ("column", "texts"),
    [
        ([5.52, 1.5], ["5.52", "1.50"]),
        ([2.0], ["2.0"]),
        ([0.123456], ["0.123456"]),
        ([0.1234567, 2.0], ["0.123", "2.000"]),
        ([1e9], ["1e+09"]),
        ([5.52, math.nan, "-"], ["5.52", "nan", "-"]),
    ],
)
def test_latex_keeps_the_users_rounding(column, texts):
    assert latex_body(pd.DataFrame({"R": column})) == texts


def test_latex_whole():
    table = pd.DataFrame({"a&b": ["&%$#_{}", "[x]*"], "c": ["\\~^", "<|>\nz"]})
    assert tables.to_latex(table).split("\n") == [
        r"\begin{tabular}{ll}",
        r"\hline",
        r"a\&b & c \\",
        r"\hline",
        r"\&\%\$\#\_\{\} & \textbackslash{}\textasciitilde{}\textasciicircum{} \\",
        r"{[}x{]}{*} & \textless{}\textbar{}\textgreater{}; z \\",
        r"\hline",
        r"\end{tabular}",
        "",
    ]
    assert latex_rows(pd.DataFrame({"a": ["x\ny"]}), "/") == [["a"], ["x/y"]]


def test_no_cell_or_heading_becomes_a_formula():
    table = pd.DataFrame({"=a": ["=1", " +x", "@y", "-z", "-", "-1.5", -1e-9, "a=b"]})
    assert tables.to_csv(table) == "'=a\n'=1\n' +x\n'@y\n'-z\n-\n-1.5\n-1e-09\na=b\n"


def test_saving_chooses_the_format_by_the_name(tmp_path):
    table = pd.DataFrame({"é": [1]})
    for name in ("new/folder/a.csv", "a.TEX"):
        tables.save(table, tmp_path / name)
    assert (tmp_path / "new/folder/a.csv").read_bytes() == b"\xef\xbb\xbf\xc3\xa9\n1\n"
    assert (tmp_path / "a.TEX").read_bytes().startswith(rb"\begin")
    with pytest.raises(ValueError, match=r"cannot save a.txt: end the name in .csv or .tex"):
        tables.save(table, tmp_path / "a.txt")


@pytest.mark.parametrize("name", ["a.xlsx", "a.XLSM", "a.xls", "a.ods"])
def test_csv_is_not_saved_under_a_workbooks_name(name):
    with pytest.raises(ValueError, match=f"{name} would hold CSV"):
        csv_name(name)


def test_nothing_is_written_if_anything_would_be_replaced(tmp_path):
    old, new = tmp_path / "old.csv", tmp_path / "new.csv"
    write_new({old: "mine"})
    write_new({old: "mine"})
    for in_the_way in (old, tmp_path):
        with pytest.raises(ValueError, match="already exists"):
            write_new({new: "a", in_the_way: "b"})
    assert old.read_bytes() == b"mine"
    assert not new.exists()


def test_whatever_has_a_table_can_be_exported(six, tmp_path):
    result = fb.label_by_dominance(six, 1, 6)
    assert latex_body(result)[0].startswith("1 & 1-2-3-5-6 & (103, 137, 149, 185) &")
    assert csv_lines(result.ranking)[0].startswith("candidate,d cost")
    tables.save(six, tmp_path / "six.csv")
    assert len((tmp_path / "six.csv").read_text().splitlines()) == 9
    with pytest.raises(ValueError, match="expected a table, not a list"):
        tables.to_latex(result.paths)


def every_table(network):
    trip = network, 1, network.nodes[-1]
    labeling, dynamic = fb.label_by_distance(*trip), fb.dynamic_program(*trip)
    yield from (labeling, labeling.ranking, network, labeling.to_frame(breakpoints=True))
    yield from (tables.labels(labeling), tables.pointer_sets(labeling))
    yield from (tables.values(dynamic), tables.scores(dynamic), tables.pointers(dynamic))


def test_a_table_that_comes_in_parts_loses_no_cell(large):
    table = tables.values(fb.dynamic_program(large, 1, 23))
    text = tables.to_latex(table).replace("~", " ")
    assert text.count(r"\begin{tabular}") > 1
    value = r"\(\d+, \d+, \d+, \d+\)"
    assert sorted(re.findall(value, text)) == sorted(re.findall(value, table.to_csv()))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="this test needs pdflatex")
def test_every_table_fits_across_a4(six, large, tmp_path):
    texts = [tables.to_latex(table) for network in (six, large) for table in every_table(network)]
    body = "".join(f"\\noindent\n{text}\n" for text in texts)
    (tmp_path / "all.tex").write_text(PREAMBLE + body + "\\end{document}\n")
    command = ["pdflatex", "-interaction=nonstopmode", "all"]
    log = subprocess.check_output(command, cwd=tmp_path, text=True, errors="replace")
    assert "Output written" in log
    assert r"Overfull \hbox" not in log


@pytest.mark.parametrize("mishap", [KeyboardInterrupt(), OSError(28, "No space left on device")])
@pytest.mark.parametrize("step", ["write_bytes", "rename"])
def test_after_a_mishap_the_same_files_can_be_written(mishap, step, tmp_path, monkeypatch):
    files = {tmp_path / "a.txt": "first", tmp_path / "b/c.txt": b"second"}
    usual = getattr(Path, step)

    def failing(path, argument):
        if path.parent.name != "b":
            return usual(path, argument)
        if step == "write_bytes":
            usual(path, argument[:2])
        raise mishap

    with monkeypatch.context() as patch, pytest.raises(type(mishap)):
        patch.setattr(Path, step, failing)
        write_new(files)
    write_new(files)
    left = {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}
    assert left == {tmp_path / "a.txt": b"first", tmp_path / "b/c.txt": b"second"}
