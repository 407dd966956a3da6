"""Building the site: what the live one must hold, as far as can be told without Pyodide."""

import hashlib
import importlib.util
import json
import runpy
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import nbformat
import pytest

import fuzzybsp as fb
from fuzzybsp import labs
from tests.support import ROOT, oracles
from tests.support.jupyter_browser import build_site

SCRIPTS = ROOT / "scripts"


@pytest.fixture(autouse=True)
def book_can_be_imported(monkeypatch):
    monkeypatch.syspath_prepend(SCRIPTS)


def test_a_folder_in_use_is_left_alone(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    assert "already exists" in build_site(tmp_path).stderr
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]


def test_a_library_with_the_wrong_hash_is_refused(tmp_path):
    oracles.need("jupyterlite_pyodide_kernel")
    from book.libraries import RUNTIME
    from jupyterlite_pyodide_kernel.constants import PYODIDE_PYTHON_VERSION as python

    lock = {
        "info": {"python": f"{python}.0"},
        "packages": {"matplotlib": {"file_name": "m.whl", "sha256": "0"}},
    }
    for name in (*RUNTIME, "m.whl"):
        (tmp_path / name).touch()
    (tmp_path / "pyodide-lock.json").write_text(json.dumps(lock))
    done = build_site(tmp_path / "site", "--pyodide", tmp_path)
    assert "m.whl does not have the hash" in done.stderr
    assert not (tmp_path / "site").exists()


@pytest.fixture(scope="module")
def assembled(tmp_path_factory):
    """The libraries for the browser, from a make-believe distribution whose files are empty."""
    oracles.need("jupyterlite_pyodide_kernel")
    from jupyterlite_pyodide_kernel.constants import PYODIDE_PYTHON_VERSION

    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(SCRIPTS)
        from book import libraries

    folder = tmp_path_factory.mktemp("distribution")
    empty = hashlib.sha256(b"").hexdigest()
    packages = {
        x: {"file_name": f"{x}.whl", "sha256": empty, "depends": []} for x in libraries.COMPILED
    }
    for name in (*libraries.RUNTIME, *(entry["file_name"] for entry in packages.values())):
        (folder / name).touch()
    lock = {"info": {"python": f"{PYODIDE_PYTHON_VERSION}.0"}, "packages": packages}
    (folder / "pyodide-lock.json").write_text(json.dumps(lock))
    libraries.assemble(str(folder), folder / "shipped")
    return folder / "shipped"


def test_every_library_is_shipped_with_all_that_it_needs(assembled):
    packages = json.loads((assembled / "pyodide-lock.json").read_text())["packages"]
    assert {"fuzzybsp", "numpy", "networkx", "anywidget", "ipython"} < set(packages)
    for entry in packages.values():
        content = (assembled / entry["file_name"]).read_bytes()
        assert hashlib.sha256(content).hexdigest() == entry["sha256"]
        assert set(entry["depends"]) < set(packages)
    kit = zipfile.ZipFile(assembled / packages["fuzzybsp"]["file_name"]).namelist()
    needed = {"in_worker.py", "on_demand.py", "data/six_nodes.csv", "drawing/picture.css"}
    assert {f"fuzzybsp/{name}" for name in needed} < set(kit)


def test_a_bytecode_step_that_fails_stops_the_build(assembled):
    from book import bytecode

    if not shutil.which("node"):
        oracles.unavailable("this test needs Node.js")
    with pytest.raises(ValueError, match="could not make the site's bytecode"):
        bytecode.add(assembled)


@oracles.full_run
def test_the_bytecode_step_imports_what_there_is_and_compiles_it(tmp_path):
    step = runpy.run_path(str(SCRIPTS / "book/compile_imports.py"))
    step["import_the_labs"]()
    assert all(map(importlib.util.find_spec, step["IN_A_NOTEBOOK"]))
    step["write_bytecode"](str(Path(fb.__file__).parent.parent), tmp_path)
    written = {file.name for file in tmp_path.rglob("*.pyc")}
    assert {"what_if.pyc", "fuzzy.pyc", "editor.pyc"} < written


def test_the_labs_that_get_no_numpy_need_none():
    from book.lab_cells import WITHOUT_NUMPY

    made = {"FrontLab": "{'a': (1, 2)}, 1", "NumberLab": "", "RankingLab": "[[1, 2], [2, 1]]"}
    code = ["import sys", "sys.modules['numpy'] = None", "from fuzzybsp import labs"]
    for name in WITHOUT_NUMPY:
        code.append(f"lab = labs.{name}({made[name]})")
        code.append("print(lab._receive(dict(kind='click', key='more'))['said'])")
    command = [sys.executable, "-X", "utf8", "-c", "\n".join(code)]
    said = subprocess.check_output(command, encoding="utf-8")
    assert len(said.splitlines()) == 3
    assert "did not work" not in said


def test_python_goes_on_from_any_recorded_frame():
    from book import frames, in_worker

    def stepper():
        return labs.LabelingStepper(fb.label_by_distance(fb.load("six_nodes"), 1, 6), 2)

    recording = frames.record(stepper(), "next|predict|node:2", [880])[880]
    in_worker.made[0] = stepper()
    assert len(recording["frames"]) == 44  # eleven iterations, two modes, two nodes to look at
    for frame in recording["frames"]:
        news = json.loads(in_worker.resume(0, frame["place"], 880))
        assert news["frame"]["said"] == frame["said"]


@oracles.full_run
def test_a_live_page_holds_what_its_scripts_look_for(tmp_path):
    from book.lessons import lesson_page

    (tmp_path / "_static").mkdir()
    page = nbformat.writes(lesson_page(Path("03_labeling.ipynb"), tmp_path, live=True))
    wanted = {"data-recipe=": 3, "showLab": 3, "data-numpy=": 2, "data-frames=": 2, ">Check<": 6}
    assert {words: page.count(words) for words in wanted} == wanted
    assert len(list((tmp_path / "_static").iterdir())) == 8  # two recordings, at four widths


def test_a_teachers_own_notebook_joins_the_contents(tmp_path, monkeypatch):
    oracles.need("myst_nb")
    from book import pages

    assert "More notebooks" not in pages.contents()
    (tmp_path / "week_3.ipynb").touch()
    monkeypatch.setattr(pages, "NOTEBOOKS", tmp_path)
    assert pages.contents()["More notebooks"] == ["week_3"]
