"""What a sheet's last cell said of each answer, when the student's own kernel ran it."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from ..worksheets.forms import Form, Holds, Items
from ..worksheets.kinds import APPROVED
from .statements import NotebookCell
from .typed import LONGEST

CALL = re.compile(r"""^check_form\(globals\(\), ["']([\w ]{1,300})["']\)""", re.MULTILINE)
APPROVAL = re.compile(rf"^Question (\d\d?): {APPROVED} (.{{1,{LONGEST}}})\.$", re.MULTILINE)
NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e[-+]\d+)?")


class LastCell(NamedTuple):
    approved: Mapping[str, Items] = {}  # by question
    has_run: bool = False
    is_stale: bool = False  # another cell was run after it


def read_last_cell(cells: list[NotebookCell], forms: Mapping[str, Form]) -> LastCell:
    """Of copies of that cell, the one that was run last counts."""
    calls = [(cell, call) for cell in cells if cell.printed and (call := CALL.search(cell.source))]
    if not calls:
        return LastCell()
    cell, call = max(reversed(calls), key=lambda pair: pair[0].run)
    names = {str(number): name for number, name in enumerate(call[1].split(), 1)}
    shown = {names.get(number): text for number, text in APPROVAL.findall(cell.printed)}
    approved = {}
    for name, form in forms.items():
        if name in shown:
            with suppress(ValueError):
                approved[name] = form.read(_as_a_value(shown[name], form))
    return LastCell(approved, has_run=True, is_stale=any(x.run > cell.run for x in cells))


def _as_a_value(text: str, form: Form) -> object:
    """The reverse of `form.show`."""
    if form.holds is Holds.ROUTES and text != "none":
        return text
    return [float(number) for number in NUMBER.findall(text)]
