"""JupyterLite with the course in it, and with everything that it loads beside it."""

import json
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from fuzzybsp.cli.lab import MOVED, course_files

from . import NOTEBOOKS, bytecode, libraries
from .exercises import without_outputs

FIRST_STEP = (
    "> **First choose *Run → Run All Cells*,** since each cell needs those above it. The first run "
    'takes up to a minute. After a reload, do the same: until then, a lab says "Loading widget...".'
)
EXTENSIONS = (
    "@jupyterlite/pyodide-kernel-extension",
    "@jupyter-widgets/jupyterlab-manager",
    "anywidget",
)


def build(pyodide: str, source: Path, site: Path) -> None:
    """Build JupyterLite in `site`. `source` is a scratch folder."""
    libraries.assemble(pyodide, source / "static/pyodide")
    bytecode.add(source / "static/pyodide")
    _copy_the_course(source / "files")
    _write_settings(source, site)
    command = [sys.executable, "-m", "jupyterlite_core", "build"]
    done = subprocess.run(command, cwd=source, capture_output=True, text=True, errors="replace")
    if done.returncode:
        last_words = done.stdout[-2000:] + done.stderr[-2000:]
        raise ValueError(f"JupyterLite could not be built:\n{last_words}")


def _copy_the_course(folder: Path) -> None:
    for name in course_files(NOTEBOOKS):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        if name.suffix == ".ipynb":
            nbformat.write(_ready_to_run(nbformat.read(NOTEBOOKS / name, 4)), folder / name)
        else:
            shutil.copy(NOTEBOOKS / name, folder / name)
    # An old name gets a pointer. A redirect would hide a copy that a student has saved there.
    for old, new in MOVED.items():
        words = f"This notebook is now [{new}]({Path(new).name}.ipynb)."
        pointer = nbformat.read(NOTEBOOKS / f"{new}.ipynb", 4)
        pointer.cells = [nbformat.v4.new_markdown_cell(words)]
        nbformat.write(pointer, folder / f"{old}.ipynb")


def _ready_to_run(notebook: NotebookNode) -> NotebookNode:
    """With saved outputs it would look as if it had run, and its first cell would not be."""
    bare = without_outputs(notebook)
    if any(cell.cell_type == "code" for cell in bare.cells):
        bare.cells.insert(0, nbformat.v4.new_markdown_cell(FIRST_STEP, id="first-step"))
    return bare


def _write_settings(source: Path, site: Path) -> None:
    # The front ends of this environment, so that they match the Python halves that were packed.
    installed = Path(sysconfig.get_path("data"), "share/jupyter/labextensions")
    options = {
        "apps": ["lab", "notebooks", "tree", "edit"],
        "federated_extensions": [str(installed / name) for name in EXTENSIONS],
        "ignore_sys_prefix": ["federated_extensions"],
        "no_sourcemaps": True,
        "output_dir": str(site),
    }
    kernel = {"@jupyterlite/pyodide-kernel-extension:kernel": {"disablePyPIFallback": True}}
    settings = {
        "jupyter-lite-schema-version": 0,
        "jupyter-config-data": {"litePluginSettings": kernel},
    }
    (source / "jupyter_lite_config.json").write_text(json.dumps({"LiteBuildConfig": options}))
    (source / "jupyter-lite.json").write_text(json.dumps(settings))
