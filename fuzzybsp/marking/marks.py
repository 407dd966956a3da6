"""From a student's settled answers to their points, and to the notes that are worth reading."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from ..network import Network
from ..output.text import shortened
from ..worksheets.forms import Form, Items
from .answers import Answer, settled
from .course import Asked, Course
from .notebook import Work
from .possible import impossible
from .scheme import Credit, credits

ON_THE_PAGE = 300  # characters of an answer that its student's page repeats
Answers = Mapping[str, Answer]


class Mark(NamedTuple):
    question: Asked
    right: str
    typed: str = ""
    understood: str = ""  # empty if it could not be read
    points: float = 0
    why: str = ""  # for the student
    doubt: str = ""  # for the teacher, as what follows "question 3"


def answers_in(course: Course, student: str, work: Work) -> dict[str, Answer]:
    def is_right(name: str, items: Items) -> bool:
        """It is asked only of an answer that has a rival, so most sheets never need this."""
        question = course.kind.questions[name]
        result = course.kind.solve(course.networks[student])
        return question.form.agree(items, question.right(result))

    return {
        name: settled(work, name, form, partial(is_right, name))
        for name, form in course.forms.items()
    }


def marks(course: Course, student: str, answers: Answers) -> list[Mark]:
    """Mark the answers against that student's network."""
    network = course.networks[student]
    given = {name: x.items for name, x in answers.items() if x.items is not None}
    earned = credits(course.kind, network, given)
    return [
        _mark(asked, course.forms[asked.name], answers[asked.name], earned[asked.name], network)
        for asked in course.questions
    ]


def total(marked: list[Mark]) -> float:
    return round(sum(mark.points for mark in marked), 2)


def _mark(asked: Asked, form: Form, answer: Answer, credit: Credit, network: Network) -> Mark:
    typed = shortened(answer.typed, ON_THE_PAGE)
    mark = Mark(asked, form.show(credit.right), typed, doubt=answer.doubt)
    if answer.items is None:
        could_not = f"This could not be read. {answer.problem} Ask your teacher to look at it."
        return mark._replace(why=could_not if answer.problem else "No answer was found.")

    doubt, why = answer.doubt, credit.why
    if credit.share < 1:
        if reason := impossible(form, answer.items, network):
            doubt = ", and ".join(
                filter(None, [doubt or answer.if_wrong, f"is impossible: {reason}"])
            )
        doubt = doubt or answer.if_wrong
        if doubt:
            why += " If that is not the answer that you meant, ask your teacher to look at it."
    points = round(asked.points * credit.share, 2)
    understood = form.show(answer.items)
    return mark._replace(understood=understood, points=points, why=why.strip(), doubt=doubt)
