"""Find what a student gave as each answer, wherever in the notebook it stands."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ..inputs.limits import collector_paused
from ..worksheets.forms import Form
from . import typed
from .arithmetic import value_of
from .last_cell import LastCell, read_last_cell
from .statements import ASSIGNMENT, Line, NotebookCell, read_cells, statements, target

UNPACKED = "_unpacked"  # holds the right-hand side of a, b = 1, 2
UNPACKING = re.compile(r"(?P<names>\w+(?:, ?\w+)+) ?=(?P<value>.*)")
CHANGE = re.compile(r"(?P<name>\w+)(\.\w+\(|\[.*\] *=| *[-+*/]=)")  # x.sort(), x[0] = 1 or x += 1
ASSIGNMENT_IN_A_BLOCK = re.compile(r"(?P<name>\w+) *[-+*/]?=")
HARMLESS = re.compile(
    r"""
      ^\w+[ ]*(=(?!=)|$)             # x = , or x alone
    | ^(print|check_form)\([^.\n]*$  # print(x), but not print(x.pop())
    | \#.*                           # a comment
    """,
    re.MULTILINE | re.VERBOSE,
)
KEY_TITLE = re.compile(r"<h1[^>]{0,80}>Key")
BLANK = re.compile(r"""(\w+ ?= ?)?(None|""|''|\?*)""")


class Attempt(NamedTuple):
    """A piece of text that may be the answer."""

    text: str
    assigned: bool  # as `name = ...`, the way that the sheet asks
    reading: typed.Understood | None
    problem: str = ""  # why there is no reading
    aside: bool = (
        False  # it does not stand under its own question, so it may be working for another
    )


@dataclass
class Work:
    """What a notebook holds."""

    attempts: dict[str, list[Attempt]]  # for each question, in the notebook's order
    variables: dict[str, object] = field(default_factory=dict)  # SHEET and arcs among them
    is_key: bool = False
    names_a_question: bool = False  # as a sheet of this kind does, even if it is blank
    touched: set[str] = field(default_factory=set)  # the names that other code uses
    last_cell: LastCell = field(default_factory=LastCell)


def read_work(content: bytes, forms: Mapping[str, Form]) -> Work:
    """`forms` has the sheet's questions, in order. Raises ValueError if the file is no notebook."""
    cells = read_cells(content)
    finder = _Finder(forms)
    with collector_paused():  # the reading is timed, and Python's housekeeping is not its fault
        for line in statements(cells, list(forms)):
            finder.take(line)
    finder.end_paragraph()
    finder.work.is_key = any(KEY_TITLE.match(cell.source) for cell in cells)
    finder.work.touched = _used_by_code(cells) & set(forms)
    finder.work.last_cell = read_last_cell(cells, forms)
    return finder.work


def _used_by_code(cells: list[NotebookCell]) -> set[str]:
    """Every word in the code, but for where a name is simply assigned to, or shown."""
    code = "\n".join(cell.source for cell in cells if cell.is_code)
    return set(re.findall(r"\w+", HARMLESS.sub("", code)))


class _Finder:
    """Goes through the statements in order, as Python would."""

    def __init__(self, forms: Mapping[str, Form]) -> None:
        self.forms = forms
        # The longest come first, since one example may hold another.
        self.examples = sorted({form.example for form in forms.values()}, key=len, reverse=True)
        self.work = Work({name: [] for name in forms})
        self.question = ""  # the one whose heading, or answer cell, came last
        self.paragraph: list[str] = []  # lines under it that do not name their question

    def take(self, line: Line) -> None:
        if line.question is not None:
            self.end_paragraph()
            self.question = line.question
        elif line.conditional:
            self._take_conditional(line.code)
        elif line.comment:
            self._take_comment(line.comment)
        elif line.code:
            self._take_code(line.code)
        else:
            self.end_paragraph()

    def end_paragraph(self) -> None:
        """The lines are one answer if they can be read as one, as with a route on each."""
        lines = self.paragraph
        self.paragraph = []
        if not self.question or not lines:
            return
        together = self._attempt(self.question, "\n".join(lines), assigned=False)
        if together.reading or len(lines) == 1:
            self.work.attempts[self.question].append(together)
        else:
            for text in lines:
                self._add(self.question, text, assigned=False)

    def _take_code(self, code: str) -> None:
        assignment = ASSIGNMENT.match(code)
        change = CHANGE.match(code)
        if assignment and target(code) in self.forms:
            self._take_answer(target(code), assignment["value"])
        elif change and change["name"] in self.forms:
            self._add_code_that_is_not_run(change["name"], code)
        elif self._may_be_an_answer(code):
            self.paragraph.append(code)

        unpacking = UNPACKING.match(code[: typed.LONGEST])
        if assignment:
            self._remember(assignment["name"], typed.tidied(assignment["value"]))
        elif unpacking:
            self._remember(UNPACKED, typed.tidied(unpacking["value"]))
            for place, name in enumerate(unpacking["names"].split(",")):
                self._remember(name.strip(), f"{UNPACKED}[{place}]")
        elif change:
            self._forget(change["name"])

    def _take_answer(self, question: str, text: str) -> None:
        self.end_paragraph()
        self.work.names_a_question = True
        self._add(question, text, assigned=True)
        if not typed.tidied(text):  # the sheet's own line, so its question starts here
            self.question = question

    def _may_be_an_answer(self, code: str) -> bool:
        has_a_digit = re.search(r"\d", code) is not None
        return has_a_digit or code in self.work.variables or code.lower() in ("[]", "none")

    def _take_conditional(self, code: str) -> None:
        if change := ASSIGNMENT_IN_A_BLOCK.match(code) or CHANGE.match(code):
            name = change["name"]
            self._forget(name)
            if name in self.forms:
                self._add_code_that_is_not_run(name, code)

    def _take_comment(self, comment: str) -> None:
        comment = comment.replace("in the form", "")
        for example in self.examples:
            comment = re.sub(rf"(?<![\d.]){re.escape(example)}(?!\d)", "", comment).strip()
        if target(comment) in self.forms:
            self._add(target(comment), comment, assigned=False)
        elif re.search(r"\d", comment):
            has_words = re.search(r"[A-Za-z]{2}", comment)
            if has_words and self.question:
                self._add(self.question, f"# {comment}", assigned=False)
            else:
                self.paragraph.append(comment)

    def _add(self, question: str, text: str, assigned: bool) -> None:
        if BLANK.fullmatch(typed.tidied(text)):
            return
        attempt = self._attempt(question, text, assigned)
        self.work.attempts[question].append(attempt._replace(aside=self.question != question))

    def _add_code_that_is_not_run(self, question: str, code: str) -> None:
        attempt = Attempt(code, assigned=True, reading=None, problem="No code is run.")
        self.work.attempts[question].append(attempt._replace(aside=self.question != question))

    def _attempt(self, question: str, text: str, assigned: bool) -> Attempt:
        value = text
        labelled = ASSIGNMENT.match(text)  # such as "answer = 1 + 1.31"
        if labelled and not assigned and "\n" not in text:
            value = labelled["value"]
        try:
            reading = typed.read(value, self.forms[question], self.work.variables)
        except ValueError as error:
            return Attempt(text, assigned, reading=None, problem=str(error))
        return Attempt(text, assigned, reading)

    def _remember(self, name: str, text: str) -> None:
        try:
            self.work.variables[name] = value_of(text[: typed.LONGEST], self.work.variables)
        except ValueError:
            self._forget(name)

    def _forget(self, name: str) -> None:
        self.work.variables.pop(name, None)
