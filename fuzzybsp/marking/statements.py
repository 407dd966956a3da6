"""From a notebook's file to its statements, whichever cells they stand in."""

import json
import re
import time
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .typed import LONGEST

MOST_TEXT = 200_000  # characters in all the cells, without their pictures
MOST_CELLS = 2_000
MOST_COMMAS = 500_000  # in the file: a bound on how many values its JSON holds
MOST_SECONDS = 0.5  # of the processor's time, for reading. An ordinary notebook takes 0.01
PICTURE = re.compile(r";base64,[\w+/=]*")  # Colab keeps one in a cell's text
HEADING = re.compile(r"<h[23]>Question (\d\d?) \([^<]{0,20}</h[23]>(?:\s*<p>[^<]*</p>)?")
OWN_HEADING = re.compile(
    r"[#*\s]{0,9}(?:question|q) ?(\d\d?)\b(?: \(\d+ points?\))?[*:.)\s]*", re.IGNORECASE
)
OTHER_HEADINGS = ("<h1", "<h2>Before", "<h2>Worked", "<h2>The routes")  # of a sheet or a key
ASSIGNMENT = re.compile(r"(?P<name>[^\W\d]\w{0,40})\s*(?:==?|:=?)\s*(?P<value>.*)", re.DOTALL)
BLOCK = re.compile(
    r"(?:(?P<definition>def|class)|if|elif|else|for|while|try|except|with)\b[^:#]*:(?P<rest>.*)"
)
NEXT_STATEMENT = re.compile(r";(?= ?\w{1,40} ?=)")
MARKDOWN = re.compile(r"^\s*[-*>] |\*\*|[`$]|</?\w{1,9}>")
THE_SHEETS_OWN = re.compile(r"import |from |check_form|fuzzybsp")


class NotebookCell(NamedTuple):
    is_code: bool
    source: str
    grade_id: str  # what nbgrader knows it by
    printed: str  # its saved output
    run: int  # its place among the cells that were run; or 0


class Line(NamedTuple):
    """A statement, a comment or the start of a question. With none of them, a paragraph ends."""

    code: str = ""
    comment: str = ""
    question: str | None = None  # the one that starts here; "" if the last one only ends
    conditional: bool = False  # it is inside an if or a loop, so it may or may not run


def read_cells(content: bytes) -> list[NotebookCell]:
    """The cells that hold text. Raises ValueError if the file is no notebook."""
    if content.count(b",") > MOST_COMMAS:
        raise ValueError("has too many parts for a worksheet")
    try:
        text = content.decode(json.detect_encoding(content), "replace")
        notebook = json.loads(text, strict=False)
    except (ValueError, RecursionError):
        damaged = content.lstrip().startswith(b"{")
        raise ValueError("is a damaged notebook" if damaged else "is not a notebook") from None
    stored = _inside(notebook, "cells")
    if not isinstance(stored, list):
        raise ValueError("is not a notebook")
    cells = []
    letters = 0
    for cell in stored:
        if isinstance(_inside(cell, "source"), str | list):
            cells.append(_cell(cell))
            letters += len(cells[-1].source) + 1  # so empty cells count too
        if letters > MOST_TEXT or len(cells) > MOST_CELLS:
            limits = f"{MOST_CELLS:,} cells, or over {MOST_TEXT:,} characters in them"
            raise ValueError(f"has over {limits}: too many for a worksheet")
    return cells


def _cell(stored: dict[str, object]) -> NotebookCell:
    source = PICTURE.sub("", _text(stored["source"]))
    outputs, run = stored.get("outputs"), stored.get("execution_count")
    printed = ""
    if "check_form" in source and isinstance(outputs, list):  # no other output is of interest
        printed = "".join(_text(_inside(output, "text")) for output in outputs)[:MOST_TEXT]
    grade_id = _inside(stored, "metadata", "nbgrader", "grade_id")
    return NotebookCell(
        is_code=stored.get("cell_type") == "code",
        source=source,
        grade_id=grade_id if isinstance(grade_id, str) else "",
        printed=printed.replace("\r", ""),
        run=run if isinstance(run, int) else 0,
    )


def _text(stored: object) -> str:
    """A notebook keeps a text whole, or as a list of its lines."""
    parts = stored if isinstance(stored, list) else [stored]
    return "".join(part for part in parts if isinstance(part, str))


def _inside(thing: object, *keys: str) -> object:
    for key in keys:
        thing = thing.get(key) if isinstance(thing, dict) else None
    return thing


def statements(cells: list[NotebookCell], questions: list[str]) -> Iterator[Line]:
    """All the cells as one text, so that it does not matter where they were split."""
    return _joined(_in_time(line for cell in cells for line in _lines(cell, questions)))


def _in_time(lines: Iterable[Line]) -> Iterator[Line]:
    """Each line is quick to read, since it is cut short. This bounds them all together."""
    deadline = time.thread_time() + MOST_SECONDS
    for line in lines:
        if time.thread_time() > deadline:
            raise ValueError("takes too long to read: look at it yourself")
        yield line


def target(code: str) -> str:
    """The name that is assigned to, in small letters; or "" if there is none."""
    assignment = ASSIGNMENT.match(code)
    return assignment["name"].lower() if assignment else ""


def _lines(cell: NotebookCell, questions: list[str]) -> Iterator[Line]:
    answers_to = cell.grade_id.removeprefix("answer-")
    if answers_to in questions:
        yield Line(question=answers_to)
    if cell.source.startswith(OTHER_HEADINGS):
        yield Line(question="")
    block = None  # the first line of the indented block that we are in
    for whole in HEADING.sub(r"\nQuestion \1\n", cell.source).splitlines():
        text = whole[: 2 * LONGEST]  # still too long to be read as an answer
        if block and (text[:1].isspace() or not text):
            if not block["definition"]:
                yield Line(text.strip(), conditional=True)
            continue
        block = BLOCK.match(text) if cell.is_code else None
        if block:
            yield Line(block["rest"].strip(), conditional=True)
        else:
            yield from _parts_of_line(text, cell.is_code, questions)
    yield Line()


def _parts_of_line(text: str, is_code: bool, questions: list[str]) -> Iterator[Line]:
    """A line outside any block may have a heading, then statements, and then a comment."""
    if heading := OWN_HEADING.match(text):
        numbered = {str(number): name for number, name in enumerate(questions, 1)}
        yield Line(question=numbered.get(heading[1], ""))
        text = text[heading.end() :]
    if not is_code:
        text = MARKDOWN.sub("", text)
    code, _, comment = text.partition("#")
    if THE_SHEETS_OWN.match(code):
        return
    for part in NEXT_STATEMENT.split(code):
        yield Line(part.strip())
    if comment:
        yield Line(comment=comment.strip("# "))


def _joined(lines: Iterable[Line]) -> Iterator[Line]:
    """Join the lines of a value that runs on. Comments on the way follow it."""
    code = ""  # the statement so far
    comments: list[Line] = []
    for line in lines:
        if _runs_on(code, line):
            if line.comment:
                comments.append(line)
                continue
            same_question = line.question in (None, target(code))
            if same_question and not ASSIGNMENT.match(line.code):
                code = f"{code} {line.code}".strip()
                continue
        if code:
            yield Line(code)
        yield from comments
        comments = []
        code = "" if line.conditional else line.code
        if not code:
            yield line
    yield Line(code)
    yield from comments


def _runs_on(code: str, line: Line) -> bool:
    """Whether the statement is unfinished, or the next line reads as more of it."""
    if not code or len(code) > LONGEST or line.conditional:
        return False
    has_open_bracket = sum(map(code.count, "([{")) > sum(map(code.count, ")]}"))
    breaks_off = code.endswith((",", "=", "+", "\\"))
    return has_open_bracket or breaks_off or line.code.startswith(("+", "*", "/"))
