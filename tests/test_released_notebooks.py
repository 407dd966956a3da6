"""Users keep their copies of the notebooks. Those of each release, unchanged, must still run and agree."""

import copy
import re
import shutil
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from oracles import full_run

STORED = Path(__file__).parent / "stored"
NAMES = [str(x.relative_to(STORED)) for x in sorted(STORED.glob("notebooks-*/**/*.ipynb"))]
# Cells that print the package's wording or source. They must run, but may say it differently.
WORDING = re.compile(r"labs\.|plots\.|verbose=True|getsource")


def texts(cell):
    """But for two new names: a ranking's distances are headed D, not d, and Algorithm 5.7 has words."""
    said = [(output.get("text") or output.data["text/plain"]).lower() for output in cell.outputs]
    return [text.replace("algorithm 5.7", "exact labeling") for text in said]


@full_run
@pytest.mark.parametrize("name", NAMES)
def test_a_released_notebook_gives_the_same_answers(name, tmp_path):
    path = shutil.copytree(STORED, tmp_path / "course") / name
    saved = nbformat.read(path, 4)
    rerun = NotebookClient(copy.deepcopy(saved), coalesce_streams=True).execute(cwd=path.parent)
    pairs = [(old, new) for old, new in zip(saved.cells, rerun.cells) if old.cell_type == "code"]
    for old, new in pairs:
        if WORDING.search(old.source):
            assert bool(old.outputs) == bool(new.outputs)
        else:
            assert texts(new) == texts(old), old.source
