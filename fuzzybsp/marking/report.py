"""What marking writes: the table of marks, a page for each student, and a summary."""

import re
from html import escape
from statistics import fmean

from ..output.export import as_text
from ..output.text import count, html_page, printable
from ..worksheets.platforms import Gradebook
from . import gradebook, table
from .course import Course
from .marks import Mark
from .rows import StudentRow

CSS = """
body { font: 1rem/1.5 sans-serif; max-width: 46em; margin: 1em auto; padding: 0 1em; color: #222 }
section { border-top: 1px solid #999; break-inside: avoid }
h2 { font-size: 1.1rem; margin-bottom: 0 }
th { text-align: left; font-weight: normal; color: #555; padding-right: 1em; white-space: nowrap }
th, td { vertical-align: top; overflow-wrap: anywhere }
code { white-space: pre-wrap }
"""
SCHEME = (
    "In a list, each right item earns its share of the points, and wrong ones take some back. "
    "An answer that follows rightly from your own earlier ones earns its points, even after a slip."
)


def files(course: Course, rows: list[StudentRow], book: Gradebook | None) -> dict[str, str | bytes]:
    """By their names in the folder of marks."""
    written: dict[str, str | bytes] = {"grades.csv": _csv(_grades(course, rows))}
    written["answers.xlsx"] = table.written(course, rows)
    pages = {row.id: _page(course, row) for row in rows if row.id}
    if book:  # as bytes, since a platform wants no byte-order mark
        written["gradebook.csv"] = _csv(gradebook.lines(course, book, rows)).encode()
    if book and book.platform == "Moodle":
        written["feedback.zip"] = gradebook.feedback_zip(course, pages)
    written |= {f"feedback/{key}.html": page for key, page in pages.items()}
    strangers = [row for row in rows if not row.id]
    for number, row in enumerate(strangers, 1):
        written[f"feedback/not on the roster {number}.html"] = _page(course, row)
    return written


def summary(course: Course, rows: list[StudentRow]) -> list[str]:
    listed = [row for row in rows if row.id]
    doubtful = [row for row in rows if row.reasons_to_look]
    marked = sum(row.total is not None for row in listed)
    lines = [f"Marked {marked} of {count(len(listed), 'student')}."]
    lines.append(f"Look at {len(doubtful)}:" if doubtful else "There is nobody to look at.")
    for row in doubtful:
        lines.append(printable(f"  {row.who}: {'; '.join(row.reasons_to_look)}"))
    answered = [row for row in listed if row.has_work]
    if answered:
        lines.append(f"The average of {count(len(answered), 'student')} who gave answers:")
        for i, asked in enumerate(course.questions):
            mean = fmean(row.marks[i].points for row in answered)
            lines.append(f"  question {i + 1} ({asked.name}): {mean:.2f} of {asked.points:g}")
    return lines


def _grades(course: Course, rows: list[StudentRow]) -> list[list[str]]:
    lines = [["id", "name", *course.forms, "total", "note"]]
    for row in rows:
        points = [f"{mark.points:g}" for mark in row.marks] or [""] * len(course.questions)
        total = "" if row.total is None else f"{row.total:g}"
        lines.append([row.id, row.name, *points, total, row.note])
    return lines


def _csv(lines: list[list[str]]) -> str:
    return "".join(",".join(map(_field, line)) + "\n" for line in lines)


def _field(cell: str) -> str:
    """It stays text also in a spreadsheet that splits a line at semicolons, quoted or not."""
    text = re.sub(r';(?=[\s"]*[=+\-@])', ";'", str(as_text(printable(cell))))
    return '"' + text.replace('"', '""') + '"' if re.search('[,;"]', text) else text


def _safe(text: str) -> str:
    return escape("\n".join(map(printable, text.splitlines())))


def _page(course: Course, row: StudentRow) -> str:
    title = _safe(f"Worksheet{course.kind.topic}: {row.who}")
    return html_page(title, CSS, f"<h1>{title}</h1>\n{_body(course, row)}")


def _body(course: Course, row: StudentRow) -> str:
    """It names no other student. With nothing to mark it has no answers, as work may yet come."""
    said = [row.about_the_file]
    if row.total is None:
        said.append(
            "So there is no mark yet."
            if row.file
            else "Nothing was handed in under your name, so there is no mark yet."
        )
        body = ""
    else:
        file = f", for {_safe(row.file)}" if row.file and row.marks else ""
        body = f"<p><b>{row.total:g} of {course.points:g} points</b>{file}.</p>"
    if row.adjust:
        said.append(f"Your teacher has adjusted the total by {row.adjust:+g}.")
    if row.comment:
        said.append(f"Your teacher's comment: {row.comment}")
    body += "".join(f"<p>{_safe(words)}</p>" for words in said if words)
    if not row.marks:
        return body
    body += f"<p>{SCHEME}</p>"
    return body + "\n".join(_question(number, mark) for number, mark in enumerate(row.marks, 1))


def _question(number: int, mark: Mark) -> str:
    lines = {
        "You wrote": f"<code>{_safe(mark.typed)}</code>" if mark.typed else "",
        "Understood as": _safe(mark.understood),
        "Right answer": _safe(mark.right),
    }
    rows = "".join(
        f'<tr><th scope="row">{name}</th><td>{x}</td></tr>' for name, x in lines.items() if x
    )
    why = f"<p><i>{_safe(mark.why)}</i></p>" if mark.why else "<p></p>"
    return (
        f"<section><h2>Question {number}: {mark.points:g} of {mark.question.points:g}</h2>"
        f"<p>{_safe(mark.question.text)}</p><table>{rows}</table>{why}</section>"
    )
