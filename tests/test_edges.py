"""Small promises of the manual: its limits, what can be stored, and what cannot be changed."""

import io
import pickle
import shutil
import subprocess
import sys

import pandas as pd
import pytest

import fuzzybsp as fb
from fuzzybsp import labs, plots, tables
from tests.support import ROOT
from tests.support.networks import SIX


def chain(arcs):
    return fb.Network.from_arcs([(k, k + 1, 1, 1) for k in range(arcs)])


def read(text):
    return fb.read_network(io.StringIO(text))


FIXED_LIMITS = {
    "a large value": lambda: fb.Network.from_arcs([(1, 2, 1e101)]),
    "a tiny one in a file": lambda: read("source,target,cost\n1,2,1e-101"),
    "columns": lambda: read("source,target," + ",".join(f"c{i}x" for i in range(999)) + "\n1,2,3"),
    "what if": lambda: labs.WhatIfLab(chain(301), 0, 1),
    "editor": lambda: labs.NetworkEditor(chain(45)),
    "stepper": lambda: labs.DynamicStepper(fb.dynamic_program(chain(60), 0, 1)),
    "candidates": lambda: labs.RankingLab([[k, 1] for k in range(7)]),
    "objectives": lambda: labs.RankingLab([[1, 2, 3, 4]]),
    "routes": lambda: labs.FrontLab({k: (k, 1) for k in range(13)}),
}


@pytest.mark.parametrize("name", FIXED_LIMITS)
def test_past_a_fixed_limit_is_a_limit_error(name):
    with pytest.raises(fb.LimitError):
        FIXED_LIMITS[name]()


@pytest.mark.parametrize(
    "draw",
    [lambda: plots.growth({}), lambda: plots.growth({("x", "y"): []}), lambda: plots.bars({}, "n")],
)
def test_nothing_to_draw(draw):
    with pytest.raises(ValueError, match="nothing to draw"):
        draw()


@pytest.mark.parametrize("name", ["arcs", "nodes", "objectives"])
def test_a_network_cannot_be_changed(name):
    with pytest.raises(AttributeError, match="with_arc"):
        setattr(chain(1), name, ())


def test_one_objective_may_be_named_without_a_list():
    assert fb.Network.from_arcs([], "cost", nodes=[1]).objectives == ("cost",)


def test_a_csv_in_capitals_gets_its_byte_order_mark(tmp_path):
    fb.Network.from_arcs([("é", "b", 1)]).to_csv(tmp_path / "b.CSV")
    assert (tmp_path / "b.CSV").read_bytes().startswith(b"\xef\xbb\xbf")


def test_a_table_pickles_as_a_plain_data_frame():
    table = tables.scores(fb.dynamic_program(SIX, 1, 6))
    stored = pickle.dumps(table)
    assert b"fuzzybsp" not in stored
    pd.testing.assert_frame_equal(pickle.loads(stored), pd.DataFrame(table))


def test_the_manuals_way_to_load_a_table_of_release_1_2(monkeypatch):
    from fuzzybsp.output import frame

    monkeypatch.setitem(sys.modules, "fuzzybsp.helpers.frame", frame)
    assert pickle.loads(b"cfuzzybsp.helpers.frame\nTable\n.") is frame.Table


def test_a_script_whose_name_starts_like_the_packages(tmp_path):
    shutil.copytree(ROOT / "fuzzybsp", tmp_path / "fuzzybsp")
    (tmp_path / "fuzzybsp_demo.py").write_text(
        "import io, fuzzybsp as fb\nfb.read_network(io.StringIO('i,j,t1,t2,t3,id\\n1,2,3,4,5,6'))"
    )
    command = [sys.executable, str(tmp_path / "fuzzybsp_demo.py")]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0
    assert "fuzzybsp_demo.py:2: UserWarning" in done.stderr


@pytest.mark.parametrize(("first", "notes"), [(1, 0), (2, 1), (39, 1)])
def test_tntp_has_zones_only_below_its_first_through_node(first, notes, recwarn):
    read(
        f"<FIRST THRU NODE> {first}\n<END OF METADATA>\n~\tinit_node\tterm_node\tlength\n1\t2\t3\t;"
    )
    assert sum(f"zones (nodes below {first})" in str(x.message) for x in recwarn) == notes
