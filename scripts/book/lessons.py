"""A notebook as a page of the book: its labs alive, and with Python its exercises too."""

import copy
import re
from html import escape
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from . import LIVE, NOTEBOOKS, exercises
from .lab_cells import LabCell, labs_in

UNANSWERED = re.compile(r"Exercise \S+: not answered yet")
IN_A_NOTEBOOK = "Replace each `...` and run the cell."


class Links:
    """The links that lead from one page. `live` is whether the site has Python."""

    def __init__(self, name: Path, live: bool) -> None:
        self.name = name
        self.live = live
        self.top = "../" * (len(name.parts) - 1)
        self.python = f"{self.top}{LIVE}/static/pyodide/"

    def run(self) -> str:
        if not self.live:
            return f'<a href="{self.top}README.html">install the kit and run this notebook</a>'
        address = f"{self.top}{LIVE}/notebooks/index.html?path={self.name.as_posix()}"
        return f'<a href="{address}">run this notebook in your browser</a>'


def lesson_page(name: Path, source: Path, live: bool) -> NotebookNode:
    """The notebook as a page. `source` is Sphinx's folder, which gets the recorded frames."""
    notebook = nbformat.read(NOTEBOOKS / name, 4)
    links = Links(name, live)
    as_saved = copy.deepcopy(notebook)
    for number, lab in labs_in(notebook, NOTEBOOKS / name).items():
        frames = f"_static/frames-{name.stem}-{number}" if lab.frames else ""
        for width, script in lab.frames.items():
            (source / f"{frames}-{width}.js").write_text(script, encoding="utf-8")
        _bring_to_life(notebook.cells[number], number, lab, frames, links)
    for cell in notebook.cells:
        _pass_on_alt_text(cell)
    if live:
        exercises.put_on_the_page(notebook, as_saved, name, links.python)
    for cell in notebook.cells:
        _say_where_to_answer(cell, links)
    title, _, rest = notebook.cells[0].source.partition("\n")
    notebook.cells[0] = new_markdown_cell(f"{title}\n\n{_banner(notebook, links)}\n{rest}")
    return notebook


def _banner(notebook: NotebookNode, links: Links) -> str:
    if not any(cell.cell_type == "code" for cell in notebook.cells):
        return ""
    words = f"To change the code and answer the exercises, {links.run()}."
    if links.live:
        words = f"To change the lesson's own code, {links.run()}."
        words += f' <a href="{links.top}index.html#your-work">Where is my work kept?</a>'
    return f'<p class="fb-run fb-banner">{words}</p>'


def _pass_on_alt_text(cell: NotebookNode) -> None:
    for output in cell.get("outputs", ()):
        picture = output.get("metadata", {}).get("image/png")
        if picture:
            image = {"alt": picture["alt"], "width": f"{picture['width']}px"}
            cell.metadata["mystnb"] = {"image": image}


def _say_where_to_answer(cell: NotebookNode, links: Links) -> None:
    """A page has no cell to run."""
    if cell.cell_type == "markdown" and links.live:
        cell.source = cell.source.replace(IN_A_NOTEBOOK, "Type each answer, and press **Check**.")
    elif cell.cell_type == "markdown":
        advice = f"To answer these, {links.run()}. There, replace each `...`"
        cell.source = cell.source.replace("Replace each `...`", advice)
    for output in cell.get("outputs", ()):
        if UNANSWERED.match(output.get("data", {}).get("text/plain", "")):
            advice = f"To answer this and have it checked, {links.run()}."
            output.data["text/html"] = f'<p class="fb-run">{advice}</p>'


def _bring_to_life(
    cell: NotebookNode, number: int, lab: LabCell, frames: str, links: Links
) -> None:
    shown = cell.outputs[-1].data
    still = shown["text/html"]
    if not (links.live or frames):
        status = f'<p class="fb-status">This is a still picture. To use the lab, {links.run()}.</p>'
        shown["text/html"] = status + still
        return

    # alive.js replaces these words. If it never arrives, they are true.
    words = "This is a still picture, until its lab has loaded."
    status = f'<p class="fb-status" role="status">{words}</p>'
    script = "<script>window.showLab?.(document.currentScript.parentElement)</script>"
    attributes = _data_attributes(lab, frames, links)
    if links.live and exercises.editor_in(cell, 0):
        attributes += f' data-editor="{number}"'
    shown["text/html"] = f'<div class="fb-shown" {attributes}>{status}{still}{script}</div>'
    if not links.live:
        note = "This lab works here, from pictures recorded for its questions."
        shown["text/html"] += f'<p class="fb-run">{note} To go further, {links.run()}.</p>'


def _data_attributes(lab: LabCell, frames: str, links: Links) -> str:
    """What alive.js needs to know of a lab."""
    data = {}
    if frames:
        data["frames"] = links.top + frames
        data["widths"] = " ".join(map(str, lab.frames))
    if links.live:
        data["recipe"] = lab.recipe
        data["python"] = links.python
        if lab.needs_numpy:
            data["numpy"] = ""
    return " ".join(f'data-{name}="{escape(value)}"' for name, value in data.items())
