"""A notebook's exercises as boxes on its page, with all that exercises.js needs to work them.

An exercise is a cell that ends with `check("name", ...)`, and whose saved verdict is not "right".
"""

import ast
import copy
import json
from collections import Counter
from html import escape
from pathlib import Path
from typing import NamedTuple

from nbformat import NotebookNode
from nbformat.v4 import new_output

from fuzzybsp.output.text import NO_MATH

PLAIN_TYPING = 'autocapitalize="off" autocomplete="off" autocorrect="off" spellcheck="false"'
KEYS = "Tab indents once you have typed. Esc and then Tab leaves the box. Ctrl+Enter checks."


class Exercise(NamedTuple):
    name: str
    kind: str  # value, code or drawing
    start: str  # the code that its box starts with
    argument: str  # what its last line gives to `check`


class Editor(NamedTuple):
    """A cell that makes a NetworkEditor."""

    key: str  # under which the browser keeps its drawing
    variable: str  # its name in the lesson, if it has one
    before: str  # the cell's text up to the call's arguments
    after: str  # and after them


def _parsed(cell: NotebookNode) -> list[ast.stmt]:
    try:
        return ast.parse(cell.source).body if cell.cell_type == "code" else []
    except SyntaxError:  # it has a magic command
        return []


def editor_in(cell: NotebookNode, number: int) -> Editor | None:
    """`number` counts the page's editors. It stands in for the name of a kept file."""
    for statement in _parsed(cell):
        call = getattr(statement, "value", None)
        if isinstance(call, ast.Call) and ast.unparse(call.func) == "labs.NetworkEditor":
            kept = [x.value for x in call.keywords if x.arg == "keep"]
            is_named = kept and isinstance(kept[0], ast.Constant)
            key = Path(ast.literal_eval(kept[0])).stem if is_named else f"drawing_{number}"
            variable = (
                ast.unparse(statement.targets[0]) if isinstance(statement, ast.Assign) else ""
            )
            before, _, after = cell.source.partition(ast.get_source_segment(cell.source, call))
            return Editor(key, variable, f"{before}labs.NetworkEditor(", f"){after}")
    return None


def exercise_in(cell: NotebookNode, drawings: set[str]) -> Exercise | None:
    """`drawings` are the names of the editors before it."""
    body = _parsed(cell)
    saved = "".join(x.get("data", {}).get("text/plain", "") for x in cell.get("outputs", ()))
    if not body or ": ✓ right." in saved:
        return None
    match body[-1]:
        case ast.Expr(ast.Call(ast.Name("check"), [ast.Constant(str(name)), given], [])):
            start = "".join(cell.source.splitlines(keepends=True)[: body[-1].lineno - 1]).rstrip()
            argument = ast.unparse(given)
            if len(body) > 1:
                return Exercise(name, "code", start, argument)
            return Exercise(name, "drawing" if argument in drawings else "value", "", argument)
    return None


def put_on_the_page(
    notebook: NotebookNode, as_saved: NotebookNode, name: Path, python: str
) -> None:
    """Turn each exercise's cell into a box. `python` is the address of the site's Pyodide."""
    exercises = {}
    editors: dict[int, Editor] = {}
    times = Counter[str]()
    for number, cell in enumerate(as_saved.cells):
        if editor := editor_in(cell, len(editors) + 1):
            editors[number] = editor
        elif exercise := exercise_in(cell, {x.variable for x in editors.values()}):
            times[exercise.name] += 1
            again = f" {times[exercise.name]}" if times[exercise.name] > 1 else ""
            exercises[number] = exercise._asdict() | {"key": exercise.name + again}
            box = new_output("display_data", {"text/html": _box(exercise, number)})
            notebook.cells[number].outputs = [box]
            notebook.cells[number].metadata["tags"] = ["remove-input"]
    if not (exercises or editors):
        return
    lesson = {
        "page": name.with_suffix("").as_posix(),
        "python": python,
        "exercises": exercises,
        "editors": {number: editor._asdict() for number, editor in editors.items()},
        "notebook": without_outputs(as_saved),
    }
    last = notebook.cells[max([*exercises, *editors])]
    last.outputs[-1].data["text/html"] += _toolbar(json.dumps(lesson, ensure_ascii=False))


def without_outputs(notebook: NotebookNode) -> NotebookNode:
    """A copy in which no cell looks as if it had run."""
    bare = copy.deepcopy(notebook)
    for cell in bare.cells:
        if cell.cell_type == "code":
            cell.update(outputs=[], execution_count=None)
    return bare


def _box(exercise: Exercise, cell: int) -> str:
    box = f'id="answer-{cell}" class="fb-answer" {PLAIN_TYPING}'
    unseen = f'<span class="visually-hidden"> to {escape(exercise.name)}</span>'
    label = f"Your answer{unseen}"
    field = f'<input type="text" {box}>'
    if exercise.kind == "drawing":
        label += " is the drawing above. Or type its arcs here"
    elif exercise.kind == "code":
        label += f", which is checked as <code>{escape(exercise.argument)}</code>"
        rows = exercise.start.count("\n") + 2
        keys = f'aria-describedby="keys-{cell}"'
        field = (
            '<div class="fb-code"><div class="fb-numbers" aria-hidden="true"></div>'
            f'<textarea {box} {keys} rows="{rows}" wrap="off">{escape(exercise.start)}</textarea>'
            f'</div><p id="keys-{cell}" class="fb-run fb-keys">{KEYS}</p>'
        )
    return (
        f'<div class="fb-exercise {NO_MATH}" data-cell="{cell}">'
        f'<label for="answer-{cell}">{label}</label><div class="fb-ask">{field}'
        '<button type="button" class="fb-check">Check</button>'
        '<button type="button" class="fb-stop" hidden>Stop</button></div>'
        '<div class="fb-verdict-of" role="status"></div></div>'
    )


def _toolbar(lesson: str) -> str:
    return (
        f'<div class="fb-work" data-lesson="{escape(lesson)}"><p role="status"></p>'
        '<button type="button" class="fb-download">Download the notebook with my work</button> '
        '<button type="button" class="fb-clear">Clear my work on this page</button>'
        "<script>window.showExercises?.(document.currentScript.parentElement)</script></div>"
    )
