"""Check an answer that was typed on a page, as its cell would in Jupyter. This runs in the browser.

The code is the student's own, and runs on their own computer, as it would in a notebook.
"""

import ast
import builtins
import io
import linecache
import re
import traceback
from contextlib import redirect_stderr, redirect_stdout
from typing import Any, TextIO, TypedDict, cast

from fuzzybsp.exercises import check
from fuzzybsp.exercises.checking import Feedback
from fuzzybsp.exercises.guard import Rationed

from .lesson_names import Lesson, reads_and_binds

ANSWER = "<your answer>"
ROUTE = re.compile(r"\d{1,2}((-|–|->| ?→ ?)\d{1,2}){2,}")  # Python would work 1-2-5 out as -6
LETTERS = re.compile(r"[A-Z][A-Z, ]*")
IN_A_NOTEBOOK = {
    "Replace the ... and run the cell again when you are ready.": (
        "Type your answer, in place of any ..."
    ),
    "and run the cell again": "and check again",
}


class Asked(TypedDict):
    """What exercises.js sends."""

    name: str
    kind: str  # value, code or drawing
    argument: str  # what the cell gives to `check`
    typed: str
    lesson: list[str]  # the code cells before it, with the student's answers in them


class Verdict(TypedDict):
    status: str  # as `check` gives it, or "error"
    words: str
    picture: str
    printed: str
    value: str  # a typed value, as the notebook's cell must have it


def verdict_on(asked: Asked, drawings: dict[str, Any]) -> Verdict:
    """`drawings` has the page's editors, by the names that the lesson gives them."""
    printed = io.StringIO()
    out = cast(TextIO, Rationed(printed))
    answer = _Answer(asked, drawings)
    status, picture = "error", ""
    try:
        with redirect_stdout(out), redirect_stderr(out):
            feedback = answer.checked()
        status, picture = feedback.status, feedback.picture
        words = feedback._line().strip()
        for there, here in IN_A_NOTEBOOK.items():
            words = words.replace(there, here)
    except BaseException as error:  # even exit() must leave this Python running
        words = _explained(error, answer.source)
    if answer.is_taken_as_text:
        words += f" (It was read as the text {answer.source}.)"
    value = "" if asked["kind"] == "code" else answer.source
    return Verdict(
        status=status, words=words, picture=picture, printed=printed.getvalue(), value=value
    )


class _Answer:
    def __init__(self, asked: Asked, drawings: dict[str, Any]) -> None:
        self.asked = asked
        self.drawings = drawings
        self.source = asked["typed"] if asked["kind"] == "code" else asked["typed"].strip()
        self.is_taken_as_text = False
        self.variables: dict[str, Any] = {"__name__": "__main__", "check": check, **drawings}

    def checked(self) -> Feedback:
        asked = self.asked
        if asked["kind"] == "code":
            for statement in self._parsed(self.source, "exec").body:
                self._provide(statement)
                exec(compile(ast.Module([statement], []), ANSWER, "exec"), self.variables)
            return check(asked["name"], eval(asked["argument"], self.variables))
        self.source = self.source or asked["argument"]
        if ROUTE.fullmatch(self.source) or self._is_unknown_letters():
            self.source, self.is_taken_as_text = f'"{self.source}"', True
        tree = self._parsed(self.source, "eval")
        if "#" in self.source:  # a comment would swallow the rest of the cell's line
            self.source = ast.unparse(tree)
        self._provide(ast.Expr(tree.body))
        value = eval(compile(tree, ANSWER, "eval"), self.variables)
        has_bare_commas = isinstance(tree.body, ast.Tuple) and not self.source.startswith("(")
        return check(asked["name"], *value) if has_bare_commas else check(asked["name"], value)

    def _is_unknown_letters(self) -> bool:
        if not LETTERS.fullmatch(self.source):
            return False
        names = set(re.findall(r"[A-Z]+", self.source))
        lesson = Lesson(self.asked["lesson"], self.drawings)
        return not names <= {name for x in lesson.statements for name in x.binds}

    def _parsed(self, source: str, mode: str) -> Any:
        """A check may ask for a function's source, to see whether a ... is left in it."""
        linecache.cache[ANSWER] = (len(source), None, source.splitlines(keepends=True), ANSWER)
        compile(source, ANSWER, mode)  # some faults show only now, such as a stray `return`
        return ast.parse(source, ANSWER, mode)

    def _provide(self, statement: ast.stmt) -> None:
        """Fetch from the lesson what the statement reads, and the answer has not set itself."""
        reads, binds = reads_and_binds(statement)
        if isinstance(statement, ast.FunctionDef | ast.For):
            reads -= binds
        missing = reads - self.variables.keys() - vars(builtins).keys()
        if missing:
            with redirect_stdout(io.StringIO()):  # what the lesson prints is on the page already
                self.variables |= Lesson(self.asked["lesson"], self.drawings).values(missing)


def _explained(error: BaseException, source: str) -> str:
    """The error, under the student's own line that it came from."""
    steps = traceback.walk_tb(error.__traceback__)
    numbers = [line for frame, line in steps if frame.f_code.co_filename == ANSWER]
    message = str(error)
    if isinstance(error, SyntaxError) and error.filename == ANSWER:
        numbers, message = [error.lineno or 1], error.msg
    words = f"{type(error).__name__}: {message}"[:600]
    lines = source.split("\n")
    if not numbers or not 1 <= numbers[-1] <= len(lines):
        return words
    return f"Line {numbers[-1]}: {lines[numbers[-1] - 1].strip()[:200]}\n{words}"
