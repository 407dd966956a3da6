"""The kinds of worksheet, and the two functions that a sheet itself calls."""

from __future__ import annotations

from collections.abc import Mapping

from ..exercises import answers
from ..exercises.guard import guarded
from ..network import Network
from . import choosing_kind, dynamic_kind, pruning_kind, ranking_kind
from .kind import Kind

# `mark` finds an answer by these words, in the output that a notebook has saved. So they stay.
APPROVED = "the form is fine. I read it as"
KINDS = {
    "ranking": ranking_kind.KIND,
    "pruning": pruning_kind.KIND,
    "dynamic": dynamic_kind.KIND,
    "choosing": choosing_kind.KIND,
}


def kind_that_asks(question: str) -> Kind:
    for kind in KINDS.values():
        if question in kind.questions:
            return kind
    known = [name for kind in KINDS.values() for name in kind.questions]
    raise ValueError(f"there is no question {question!r}: choose from {', '.join(known)}")


def is_right(network: Network, question: str, answer: object) -> bool:
    """Say whether an answer to a worksheet's question is wholly right.

    The hidden tests of nbgrader assert this. Unlike ``fuzzybsp mark``, it gives no part marks,
    and none for following on from an earlier slip.

    Parameters
    ----------
    network : Network
        The sheet's network.
    question : str
        The name that the sheet assigns the answer to, such as "efficient".
    answer : object
        The student's value. A number may be off by as much as the question allows.

    Returns
    -------
    bool
        False also for an answer that is blank or cannot be read.

    Raises
    ------
    ValueError
        If no kind of sheet has a question of that name.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> from fuzzybsp.worksheets import is_right
    >>> network = fb.load("six_nodes")
    >>> is_right(network, "efficient", ["1-2-5-6", "1-3-5-6", "1-2-3-5-6"])
    True
    >>> is_right(network, "efficient", ["1-2-5-6", "1-3-5-6"])
    False
    """
    kind = kind_that_asks(question)
    form = kind.questions[question].form
    right = kind.questions[question].right(kind.solve(network))
    try:
        answer = guarded(lambda: answer)  # it may be a generator
        return not answers.is_blank(answer) and form.agree(form.read(answer), right)
    except ValueError:
        return False


def check_form(variables: Mapping[str, object], questions: str) -> None:
    """Print whether each answer has the right form, and how it was read.

    A sheet's last cell calls this. It sees no network, so it cannot tell a right answer.

    Parameters
    ----------
    variables : dict
        The notebook's variables: ``globals()``.
    questions : str
        The questions' names, in order, with spaces between them.

    Raises
    ------
    ValueError
        If no kind of sheet has a question of one of those names.

    Examples
    --------
    >>> from fuzzybsp.worksheets import check_form
    >>> check_form({"route": "1-2-5", "final_score": ...}, "route final_score")
    Question 1: the form is fine. I read it as 1-2-5.
    Question 2: not answered yet.
    This says nothing about whether an answer is right.
    """
    for number, name in enumerate(questions.split(), 1):
        print(f"Question {number}: {_about_the_form(name, variables)}")
    print("This says nothing about whether an answer is right.")


def _about_the_form(name: str, variables: Mapping[str, object]) -> str:
    form = kind_that_asks(name).questions[name].form
    if name not in variables:
        return f"run its cell first. It should start with `{name} =`, and give no error."
    if answers.is_blank(variables[name]):
        return "not answered yet."
    try:
        items = form.read(guarded(lambda: variables[name]))
    except ValueError as error:
        return f"MEND THE FORM. {error} Write it like this: {name} = {form.example}"
    return f"{APPROVED} {form.show(items)}."
