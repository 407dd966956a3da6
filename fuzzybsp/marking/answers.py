"""Settle which value is a notebook's answer to each question, and what is in doubt about it.

Points may be lost with no note only on a plain value that is given once and changed by no other
code. Anything else carries a doubt, which the teacher sees if it costs points.
"""

from collections.abc import Callable
from typing import NamedTuple

from ..output.text import shortened
from ..worksheets.forms import Form, Items
from .notebook import Attempt, Work

IN_A_NOTE = 60  # characters of an answer that a note repeats
IsRight = Callable[[Items], bool]


class Answer(NamedTuple):
    """Each note is what follows "question 3"."""

    typed: str = ""
    items: Items | None = None  # None if there is no answer, or it cannot be read
    problem: str = ""  # why it cannot be read, for the student
    doubt: str = ""  # a reason to look
    if_wrong: str = ""  # a reason to look, if it loses points
    remark: str = ""  # good to know


NO_ANSWER = Answer(doubt="has no answer")


def unreadable(text: str, problem: str) -> Answer:
    return Answer(text, problem=problem, doubt=f"could not be read: {shortened(text, IN_A_NOTE)}")


def read_as(text: str, form: Form, items: Items) -> str:
    return f"was read as {_shown(form, items)}, from: {shortened(text, IN_A_NOTE)}"


def _shown(form: Form, items: Items) -> str:
    return shortened(form.show(items), IN_A_NOTE)


def settled(work: Work, name: str, form: Form, is_right: IsRight) -> Answer:
    attempts = work.attempts[name]
    approved = work.last_cell.approved.get(name)
    assigned = [x for x in attempts if x.assigned]
    in_place = [x for x in assigned if not x.aside] or assigned
    if approved is not None and not (in_place and in_place[-1].reading):
        return _computed(work, name, form, approved, in_place)

    candidates = in_place or attempts
    readable = [x for x in candidates if x.reading]
    if not readable:
        return unreadable(candidates[-1].text, candidates[-1].problem) if attempts else NO_ANSWER
    own = readable[-1]
    assert own.reading
    items = own.reading.items
    answer = Answer(own.text, items)
    if not (own.assigned and own.reading.sure):
        answer = answer._replace(if_wrong=read_as(own.text, form, items))

    # What the name holds once the whole notebook has run, as far as that is known.
    last = next((x for x in reversed(assigned) if x.reading), own)
    assert last.reading
    final = last.reading.items if approved is None else approved
    if form.show(final) == form.show(items) or (form.agree(final, items) and is_right(items)):
        return _with_rivals(answer, own, work, name, form)
    if own.reading.is_literal and len(assigned) == 1 and name not in work.touched:
        # Nothing else can have set it, so it was typed after the last cell had run.
        saw = f"is {_shown(form, items)}, but the last cell saw {_shown(form, final)}"
        return answer._replace(if_wrong=saw)
    if is_right(items):
        later = f"later becomes {_shown(form, final)}, but the answer in its place was taken"
        return answer._replace(remark=later)
    if is_right(final):
        return Answer(last.text, final, doubt=_more_than_one(form, final, _shown(form, items)))
    return answer._replace(doubt=_more_than_one(form, items, _shown(form, final)))


def _computed(
    work: Work, name: str, form: Form, approved: Items, in_place: list[Attempt]
) -> Answer:
    """The text is no plain value, so the value is the one that the last cell showed."""
    typed = "\n".join(x.text for x in in_place[-3:])
    note = f"was taken as {_shown(form, approved)} from the last cell's output"
    if work.last_cell.is_stale:
        return Answer(typed, approved, doubt=f"{note}, but other cells were run after it")
    if not in_place:
        return Answer(typed, approved, doubt=f"{note}, though no line gives it")
    if len(work.attempts[name]) > len(in_place) or name in work.touched:
        note += ", and more than one line uses its name"
    return Answer(typed, approved, if_wrong=note)


def _more_than_one(form: Form, taken: Items, other: str) -> str:
    return f"has more than one answer, and {_shown(form, taken)} was taken, not {other}"


def _with_rivals(answer: Answer, own: Attempt, work: Work, name: str, form: Form) -> Answer:
    """Note any other text that may be the answer, and any code that may have changed it."""
    assert answer.items is not None
    is_confirmed = name in work.last_cell.approved
    rivals = [x for x in work.attempts[name] if _disagrees(x, answer.items)]
    if rivals:
        note = _more_than_one(form, answer.items, shortened(rivals[-1].text, IN_A_NOTE))
        has_an_equal = any(x.assigned and (own.aside or not x.aside) for x in rivals)
        if not is_confirmed and (has_an_equal or not own.assigned):
            return answer._replace(doubt=note)
        answer = answer._replace(if_wrong=note)
    is_set_again = any(x.assigned for x in rivals)
    if not is_confirmed and (is_set_again or name in work.touched):
        note = "is also used by other code, which may change it"
        remark = note if work.last_cell.has_run else ""  # and that cell refused what it found
        return answer._replace(if_wrong=answer.if_wrong or note, remark=remark)
    return answer


def _disagrees(attempt: Attempt, taken: Items) -> bool:
    """Of what cannot be read, only an assignment may be another answer."""
    return attempt.reading.items != taken if attempt.reading else attempt.assigned
