"""Run a notebook as far as its last lab, and take from each lab what its page needs."""

import base64
import pickle
import re
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, chdir, contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from nbformat import NotebookNode

from fuzzybsp import labs
from fuzzybsp.labs.parts.base import Lab

from . import frames

WITHOUT_NUMPY = ("FrontLab", "NumberLab", "RankingLab")  # they draw no network
MAKES_A_LAB = re.compile(rf"labs\.({'|'.join(labs.__all__)})\(")


class LabCell(NamedTuple):
    recipe: str  # what in_worker.py makes the lab from
    frames: dict[int, str]  # by width, scripts that play recorded frames, if its kind has them
    needs_numpy: bool


def labs_in(notebook: NotebookNode, path: Path) -> dict[int, LabCell]:
    """The notebook's labs, by the number of their cell."""
    code = {n: cell.source for n, cell in enumerate(notebook.cells) if cell.cell_type == "code"}
    wanted = [number for number, source in code.items() if MAKES_A_LAB.search(source)]
    shell = InteractiveShell.instance()
    shell.reset()
    found = {}
    with _noting_recipes() as recipes, chdir(path.parent), capture_output():
        for number in range(max(wanted, default=-1) + 1):
            outcome = shell.run_cell(code.get(number, ""))
            outcome.raise_error()
            if number in wanted:
                lab = outcome.result
                prompt = notebook.cells[number - 1].source
                found[number] = LabCell(
                    recipe=recipes[lab],
                    frames=frames.scripts(lab, prompt),
                    needs_numpy=type(lab).__name__ not in WITHOUT_NUMPY,
                )
    return found


@contextmanager
def _noting_recipes() -> Iterator[dict[Lab, str]]:
    """Yields a dictionary, which gets the recipe of each lab that is made meanwhile."""
    recipes = {}

    def make(kind: type, *arguments: object, **options: object) -> Lab:
        options.pop("keep", None)  # on a page, the browser keeps the drawing
        lab = kind(*arguments, **options)
        pickled = pickle.dumps((kind.__name__, arguments, options))
        recipes[lab] = base64.b64encode(zlib.compress(pickled)).decode()
        return lab

    with ExitStack() as patches:
        for name in labs.__all__:
            patches.enter_context(patch.object(labs, name, partial(make, getattr(labs, name))))
        yield recipes
