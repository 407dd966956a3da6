"""Setting up: start.py, a hub, and the installed package."""

import importlib.util
import re
import runpy
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbclient import NotebookClient

from tests.support import ROOT, oracles


def test_the_guides_step_for_a_hub_needs_no_command_on_the_path(tmp_path):
    (step,) = re.findall(r"`(%run .*?)`", (ROOT / "docs/teaching.md").read_text(encoding="utf-8"))
    cells = ["import os; os.environ['PATH'] = ''", step]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    NotebookClient(notebook).execute(cwd=tmp_path)
    assert (tmp_path / "course/00_start_here.ipynb").exists()


def test_import_is_light():
    heavy = {"matplotlib", "ipywidgets", "pandas", "networkx", "numpy"}
    code = f"import sys, fuzzybsp.cli, fuzzybsp.exercises; print({heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def step_of(command):
    """A word for what start.py does with this command."""
    if "nbclient" in command[2]:
        return "kernel"
    return "again" if "--no-index" in command else command[2]


@pytest.fixture
def start(tmp_path):
    """A copy of start.py, as a module."""
    for name in ("start.py", "pyproject.toml", "requirements.txt"):
        shutil.copy(ROOT / name, tmp_path)
    spec = importlib.util.spec_from_file_location("start", tmp_path / "start.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def test_start_recovers_from_an_interrupted_install(start, tmp_path, monkeypatch):
    steps = []

    def call(command, **_):
        steps.append(step_of(command))
        start.ENV.mkdir(exist_ok=True)
        if steps == ["venv", "pip"]:
            raise KeyboardInterrupt
        return 0

    monkeypatch.setattr(start.subprocess, "call", call)
    with pytest.raises(SystemExit, match="again"):
        start.main(["install"])
    assert start.main(["install"]) == 0
    assert start.main(["install"]) == 0
    assert steps == ["venv", "pip", "venv", "pip", "kernel", "-c"]

    (tmp_path / "fuzzybsp").mkdir()
    (tmp_path / "fuzzybsp/new.py").write_text("")
    assert start.main(["install"]) == 0
    assert steps[6:] == ["-c", "again", "kernel"]


def test_a_change_to_any_kind_of_file_in_the_kit_renews_the_installed_copy(start, tmp_path):
    files = [*ROOT.glob("fuzzybsp/**/*.*"), *ROOT.glob("data/*.*")]
    kinds = {path.suffix: path for path in files if path.suffix not in (".pyc", ".typed")}
    assert {".py", ".js", ".css", ".csv"} <= set(kinds)
    for path in kinds.values():
        copy = tmp_path / path.relative_to(ROOT)
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_text("old")
        dependencies, kit = start.stamp()
        copy.write_text("new")
        assert start.stamp()[0] == dependencies
        assert start.stamp()[1] != kit, path.name
    for name in ("pyproject.toml", "requirements.txt"):
        dependencies, _ = start.stamp()
        (tmp_path / name).write_text("new")
        assert start.stamp()[0] != dependencies


@oracles.full_run
def test_the_set_up_needs_no_pth_file_and_its_check_can_fail(tmp_path):
    assert "-e" not in (ROOT / "requirements.txt").read_text().split()
    check = [sys.executable, "-c", runpy.run_path(str(ROOT / "start.py"))["KERNEL_CHECK"]]
    (tmp_path / "notebooks").mkdir()
    assert subprocess.run(check, cwd=tmp_path, capture_output=True).returncode == 0
    (tmp_path / "notebooks/fuzzybsp.py").write_text("raise ImportError('broken kit')")
    assert b"broken kit" in subprocess.run(check, cwd=tmp_path, capture_output=True).stderr


@oracles.full_run
@pytest.mark.parametrize("kind", ["wheel", "git"])
def test_an_installed_copy_runs_the_notebooks(kind, tmp_path, monkeypatch):
    oracles.need("hatchling")
    is_checkout = (ROOT / ".git").exists() and shutil.which("git")
    if kind == "git" and not is_checkout:
        oracles.unavailable("this is not a git checkout")

    def run(*arguments):
        command = [sys.executable, *map(str, arguments)]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
        return done.stdout

    offline = "--no-deps", "--no-build-isolation", "--no-index"
    source = f"git+{ROOT.resolve().as_uri()}"
    if kind == "wheel":
        run("-m", "pip", "wheel", *offline, ROOT)
        (source,) = tmp_path.glob("*.whl")
    run("-m", "pip", "install", *offline, "--target", tmp_path / "site", source)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "site"))
    data = run("-c", "import fuzzybsp; print(fuzzybsp.datasets.bundled('data'))")
    assert str(tmp_path / "site") in data
    run("-m", "fuzzybsp", "lab", "course", "--copy-only")
    (tmp_path / "course/my_network.csv").unlink()  # a notebook runs wherever it is moved
    notebooks = "course" if kind == "wheel" else "course/00_start_here.ipynb"
    assert " passed" in run("-m", "pytest", "--nbval", "--nbval-current-env", notebooks)


@pytest.mark.parametrize(
    ("platform", "advice"),
    [("win32", "short path"), ("linux", "python3-venv"), ("darwin", "may write")],
)
def test_a_failed_install_gets_advice_for_its_platform(start, platform, advice, monkeypatch):
    monkeypatch.setattr(start.subprocess, "call", lambda *_, **__: 1)
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=advice):
        patch.setattr(start.sys, "platform", platform)
        start.main(["install"])
