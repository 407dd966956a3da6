"""Sheets and keys for the photocopier, as HTML that needs no other file."""

from html import escape

from ..output.text import html_page, html_table
from .kind import Question
from .sheet import SPACE, Worksheet, heading

CSS = """
body { font: 10.5pt/1.35 sans-serif; max-width: 50em; margin: 1em auto }
img { max-width: 100% }
h1 { font-size: 1.6em; margin: 0 }
h2 { font-size: 1.1em; margin-bottom: 0; break-after: avoid }
p, ul { margin: 0.4em 0 }
table { border-collapse: collapse; margin: 0.5em 0 }
td, th { border: 1px solid #767676; padding: 0.1em 0.6em }
pre { white-space: pre-wrap; font-size: 9pt }
section, table { break-inside: avoid }
.space { height: 2.6em; border-bottom: 1px solid #767676 }
.work, .page { width: 100%; table-layout: fixed }
.work td { height: 1.9em }
.page { break-inside: auto }
.page + .page { break-before: page }
.page > * > * > * { border: 0; padding: 0 }
.name { text-align: right; color: #555 }
"""
ACROSS = """
@page { size: landscape }
body { font-size: 8pt; max-width: none }
table { break-inside: auto }
tr { break-inside: avoid }
th { text-align: left }
"""


def document(title: str, sheets: list[Worksheet]) -> str:
    """Each sheet starts on a new page."""
    return html_page(escape(title), CSS, "\n".join(map(_pages, sheets)))


def short_key(keys: list[Worksheet]) -> str:
    """The right answers alone, with a line for each student."""
    questions = keys[0].kind.questions
    head = "".join(f"<th>{number}. {name}</th>" for number, name in enumerate(questions, 1))
    lines = []
    for key in keys:
        cells = "".join(f"<td>{_right(key, question)}</td>" for question in questions.values())
        who = escape(f"{key.student.name} · {key.student.id}")
        lines.append(f'<tr><th scope="row">{who}</th>{cells}</tr>\n')
    table = html_table(f"<th>Student</th>{head}", lines)
    title = f"Key{keys[0].kind.topic}"
    return html_page(escape(title), CSS + ACROSS, f"<h1>{title}</h1>{table}")


def _right(sheet: Worksheet, question: Question) -> str:
    return question.form.show(question.right(sheet.result))


def _pages(sheet: Worksheet) -> str:
    """In a table, because a browser repeats a table's head, with the name and id, on every page."""
    who = escape(f"{sheet.student.name} · {sheet.student.id}")
    parts = [
        sheet.head(),
        f'<img alt="{escape(sheet.alt)}" src="data:image/png;base64,{sheet.png}">',
    ]
    for number, question in enumerate(sheet.kind.questions.values(), 1):
        answer = SPACE
        if sheet.is_key:
            answer = f"<p><b>{_right(sheet, question)}</b></p>"
        parts.append(f"<section>{heading(number, question)}{answer}</section>")
    parts.append(sheet.kind.working(sheet.result) if sheet.is_key else sheet.kind.grids)
    parts.append(sheet.why())
    body = "\n".join(parts)
    return (
        f'<table class="page" role="presentation">'
        f'<thead><tr><td class="name">{who}</td></tr></thead>'
        f"<tr><td>{body}</td></tr></table>"
    )
