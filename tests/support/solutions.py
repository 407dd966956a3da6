"""Each exercise's right answer, as a student would type it, taken from the solutions' notebooks."""

import ast
import io
from contextlib import redirect_stdout
from functools import cache

import nbformat

from scripts.book.exercises import editor_in, exercise_in
from tests.support.sites import NOTEBOOKS

LESSONS = sorted(path.stem for path in (NOTEBOOKS / "solutions").glob("*.ipynb"))


def exercises_of(lesson):
    """By the numbers of their cells."""
    cells = nbformat.read(NOTEBOOKS / f"{lesson}.ipynb", 4).cells
    drawings = {editor.variable for cell in cells if (editor := editor_in(cell, 1))}
    found = {number: exercise_in(cell, drawings) for number, cell in enumerate(cells)}
    return {number: exercise for number, exercise in found.items() if exercise}


@cache
def solved(lesson):
    """By an exercise's name: what the solution gives to `check`, and the code before that line."""
    found = {}
    variables = {}
    for cell in nbformat.read(NOTEBOOKS / f"solutions/{lesson}.ipynb", 4).cells:
        body = ast.parse(cell.source).body if cell.cell_type == "code" else []
        with redirect_stdout(io.StringIO()):
            for place, statement in enumerate(body):
                match statement:
                    case ast.Expr(ast.Call(ast.Name("check"), [name, given])):
                        code = "\n".join(map(ast.unparse, body[:place]))
                        found[name.value] = eval(ast.unparse(given), variables), code
                    case _:
                        exec(ast.unparse(statement), variables)
    return found


def right_answer(lesson, exercise):
    value, code = solved(lesson)[exercise.name]
    if exercise.kind != "code":
        return repr(value)
    return code if callable(value) else f"{exercise.argument} = {value!r}"


def wrong_answer(lesson, exercise):
    value, _ = solved(lesson)[exercise.name]
    if exercise.kind == "drawing":
        return "[(1, 2, 1, 1)]"
    if exercise.kind == "value":
        return "12345"
    if callable(value):
        return f"def {exercise.argument}(*given):\n    return 12345"
    return f"{exercise.argument} = 12345, 12345"
