"""Users keep their notebooks. Those of each release, unchanged, must still run and agree."""

import copy
import re
import shutil

import nbformat
import pytest
from nbclient import NotebookClient

from tests.support import STORED
from tests.support.oracles import full_run

NAMES = [str(x.relative_to(STORED)) for x in sorted(STORED.glob("notebooks-*/**/*.ipynb"))]
# Cells that print the package's wording or source. They must run, but may say it differently.
WORDING = re.compile(r"labs\.|plots\.|verbose=True|getsource")


# Sentences that a release had, and that were wrong or have been renamed since.
CORRECTED = {
    "algorithm 5.7": "exact labeling",
    "one number per cell is enough to store every path.": (
        "that works when every part of a stored route is itself stored, as with crisp lengths."
    ),
    "the duel dislikes a rare disaster.": (
        "one very bad day can lose the duel, as one very good day can win it."
    ),
    "can lose the duel, as": "can lose the comparison, as",
    "a rare bad day looks worst when the trip so far is short.": (
        "the table judged a part as though it were the whole trip."
    ),
}


def texts(cell):
    """In lower case, since a ranking's distances were headed d, and are now D."""
    outputs = [output.get("text") or output.data["text/plain"] for output in cell.outputs]
    said = "\n".join(outputs).lower()
    for old, new in CORRECTED.items():
        said = said.replace(old, new)
    # A table now shows a triangle as three numbers and a crisp value as one, in narrower columns.
    said = re.sub(r"\((\S+), (\S+), \2, (\S+)\)", r"(\1, \2, \3)", said)
    return re.sub(r"\((\S+), \1, \1\)", r"\1", said).split()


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
