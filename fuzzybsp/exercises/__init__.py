"""Checks for the lessons' exercises: `check("dominates", answer)`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

# Importing a module registers its checks.
from . import building, choosing, comparison, distances, evidence, fronts, numbers, table  # noqa: F401
from .answers import is_blank
from .checking import CHECKS, NUMBERED, Feedback, Unanswered, Wrong
from .guard import Endless, guarded, rationed_printing

__all__ = ["check"]


def check(exercise: str, answer: object = None, *more: object) -> Feedback:
    """Judge your answer to one of the lessons' exercises.

    A wrong answer gets a hint, and never a traceback. A function is tried on several cases, and
    is stopped if it does not finish.

    Parameters
    ----------
    exercise : str
        The name that the lesson gives it, such as "dominates". The numbers of releases 1.0 and
        1.1, such as "3.3", work too.
    answer : object
        What the exercise asks for: a number, a fuzzy number, a path, a network, or a function
        (its name, with no brackets). Numbers and paths may be text. None and ... are no answer.
    *more : object
        An answer with commas needs no brackets: 3, 2 is read as (3, 2).

    Returns
    -------
    Feedback
        It shows as one line, and is true only when the answer is right. Its `status` is "right",
        "wrong" or "unanswered", and its `message` is the hint or the praise.

    Raises
    ------
    ValueError
        If there is no such exercise.

    Examples
    --------
    >>> from fuzzybsp.exercises import check
    >>> check("membership", 0.8)
    Exercise membership: ✓ right. 66 is one fifth of the way down the falling side.
    >>> feedback = check("membership", 1)
    >>> feedback.status, feedback.message
    ('wrong', 'Only the core has membership 1. Is 66 inside it?')
    >>> check("membership", ...).status
    'unanswered'
    """
    if not more:
        return _judged(exercise, answer)
    feedback = _judged(exercise, (answer, *more))
    may_be_a_decimal = isinstance(answer, int) and len(more) == 1 and isinstance(more[0], int)
    if may_be_a_decimal and "one number" in feedback.message:
        hint = f"In Python a comma makes two numbers. Did you mean {answer}.{more[0]}?"
        return replace(feedback, message=hint)
    return feedback


def _judged(exercise: str, answer: object) -> Feedback:
    name = str(exercise)
    judge = CHECKS.get(NUMBERED.get(name, name))
    if judge is None:
        names = ", ".join(sorted(CHECKS))
        raise ValueError(f"there is no exercise {exercise!r}: choose from {names}")
    try:
        with rationed_printing():
            if isinstance(answer, Iterator):
                answer = guarded(iter, answer)  # a list, unless it is endless
            if is_blank(answer):
                raise Unanswered
            return Feedback(name, "right", judge(answer))
    except Unanswered:
        first = "Draw a network" if hasattr(answer, "network") else "Replace the ..."
        return Feedback(name, "unanswered", f"{first} and run the cell again when you are ready.")
    except Wrong as wrong:
        return Feedback(name, "wrong", str(wrong), wrong.picture, wrong.picture_in_words)
    except Endless as error:
        return Feedback(name, "wrong", f"Your answer {error}")
    except ValueError as hint:
        return Feedback(name, "wrong", str(hint))
