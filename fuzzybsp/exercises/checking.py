"""What the checks share. A check returns its praise, or raises a ValueError that holds a hint."""

from __future__ import annotations

import copy
import dis
import inspect
import math
import traceback
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from itertools import zip_longest
from typing import Any, Literal

from ..fuzzy import Trapezoid
from ..output.text import NO_MATH
from . import answers
from .guard import Endless, guarded, is_a_librarys

Check = Callable[[Any], str]
Function = Callable[..., Any]
Case = tuple[Any, ...]  # the arguments of one call

CHECKS: dict[str, Check] = {}
NUMBERED: dict[str, str] = {}  # the ids of releases 1.0 and 1.1, which keep their meaning
_VERDICTS = {"right": "✓ right", "wrong": "✗ not yet", "unanswered": "not answered yet"}


class Unanswered(Exception):
    """The answer is still the placeholder."""


class Wrong(ValueError):
    """A hint that may have a picture."""

    def __init__(self, hint: str, picture: str = "", picture_in_words: str = "") -> None:
        super().__init__(hint)
        self.picture = picture
        self.picture_in_words = picture_in_words


@dataclass(frozen=True)
class Feedback:
    """What `check` says of an answer. It is true only when the answer is right.

    Parameters
    ----------
    exercise : str
        The exercise's name, as it was given to `check`.
    status : "right", "wrong" or "unanswered"
        The verdict.
    message : str
        What a right answer shows, or a hint at what to try next.
    picture : str
        For a wrong algorithm, the smallest network found on which it fails, as HTML. A notebook
        shows it under the message.
    picture_in_words : str
        The same as text, which a console shows.

    Examples
    --------
    >>> from fuzzybsp.exercises import check
    >>> feedback = check("membership", 1)
    >>> feedback
    Exercise membership: ✗ not yet. Only the core has membership 1. Is 66 inside it?
    >>> feedback.status, bool(feedback)
    ('wrong', False)
    """

    exercise: str
    status: Literal["right", "wrong", "unanswered"]
    message: str
    picture: str = ""
    picture_in_words: str = ""

    def __bool__(self) -> bool:
        return self.status == "right"

    def __repr__(self) -> str:
        return (self._line() + self.picture_in_words).rstrip()

    def _repr_html_(self) -> str | None:
        if not self.picture:
            return None
        return f'<p class="{NO_MATH}">{escape(self._line())}</p>{self.picture}'

    def _line(self) -> str:
        return f"Exercise {self.exercise}: {_VERDICTS[self.status]}. {self.message} "


def exercise(name: str, number: str = "") -> Callable[[Check], Check]:
    """A decorator that registers a check. Only an exercise of release 1.0 or 1.1 has a number."""

    def register(check: Check) -> Check:
        CHECKS[name] = check
        if number:
            NUMBERED[number] = name
        return check

    return register


def require(condition: object, hint: str) -> None:
    """Stop the check with this hint, unless the condition holds."""
    if not condition:
        raise ValueError(hint)


def require_function(answer: object) -> None:
    require(callable(answer), "Pass the function itself: its name, with no brackets after it.")


def expect_number(
    answer: object, right: float, mistakes: Mapping[str, float], otherwise: str
) -> None:
    """Accept an answer within 0.01 of `right`, so that it may be rounded either way.

    If `right` has at most two decimals, there is nothing to round, and 0.001 is the limit.
    `mistakes` maps each hint to the number that its mistake gives. Any other wrong answer gets
    the hint `otherwise`.
    """
    given = answers.number(answer)
    is_exact = math.isclose(right, round(right, 2))
    error = abs(given - right)
    if error <= (0.001 if is_exact else 0.01):
        return
    for hint, wrong in mistakes.items():
        if math.isclose(given, wrong, rel_tol=0.002, abs_tol=0.0101):
            raise ValueError(hint)
    if error <= 0.05 and not is_exact:
        raise ValueError("Close. Keep more digits on the way, and give two decimals.")
    raise ValueError(otherwise)


def expect_function(
    function: Any,
    right: Function,
    cases: Sequence[Case],
    mistakes: Mapping[str, Function],
    otherwise: str,
    read: Callable[[object], Sequence[float]] = answers.numbers,
    tolerance: float = 1e-4,
    if_endless: str = "",
    names: Sequence[str] = (),
) -> None:
    """Require that a function agrees with `right` on every case, which is a tuple of arguments.

    `mistakes` maps each hint to a function with that mistake, which is recognised when it gives
    the student's results throughout. `read` turns a result into the numbers to compare. `names`
    are those of the arguments, for hints in which the values alone would not tell them apart.
    """
    require_function(function)
    results = [_call(function, case, names, if_endless) for case in cases]
    if all(map(answers.is_blank, results)):
        if any(result is ... for result in results):
            raise Unanswered
        raise ValueError("Your function returns nothing. Does it end with a return statement?")

    def agrees(model: Function, case: Case, result: object) -> bool:
        try:
            expected = model(*case)
            wanted = [] if answers.is_blank(expected) else read(expected)
            given = [] if answers.is_blank(result) else read(result)
        except ValueError:  # it is not even of the right kind
            return False
        if len(given) != len(wanted):
            return False
        return all(abs(x - y) < tolerance for x, y in zip(given, wanted))

    def diagnosis() -> str:
        for hint, mistake in mistakes.items():
            if all(agrees(mistake, case, result) for case, result in zip(cases, results)):
                return hint
        return slip_in_code(function) or otherwise

    for case, result in zip(cases, results):
        if not agrees(right, case, result):
            raise ValueError(f"With {_arguments(case, names)} it returns {result}. {diagnosis()}")


def _call(function: Function, case: Case, names: Sequence[str], if_endless: str) -> object:
    """What the student's function returns for a copy of the case. A failure becomes a hint."""
    try:
        return guarded(function, *map(copy.copy, case))
    except Endless as error:
        problem = f"{error} {if_endless}"
    except Exception as error:
        problem = f"raised {described(error)}. {slip_in_code(function, error)}"
    raise ValueError(f"With {_arguments(case, names)} your function {problem}".strip())


def described(error: Exception) -> str:
    """The error, and the line of the student's own cell that it came from."""
    steps = traceback.walk_tb(error.__traceback__)
    own = [(frame.f_code.co_filename, line) for frame, line in steps if not is_a_librarys(frame)]
    lines = [line for cell, line in own if cell == own[0][0]]
    where = f" (in line {lines[-1]})" if lines else ""
    return f"{type(error).__name__}: {error}{where}"


def _arguments(case: Case, names: Sequence[str]) -> str:
    """A case in few words. A dict is a table of pointers, and a list holds paths."""
    words = []
    for name, value in zip_longest(names, case, fillvalue=""):
        if isinstance(value, dict):
            source = case[1]
            row = {k: stop for (j, k), stop in value.items() if j == source}
            value = f"a table whose row {source} is {row}"
        elif isinstance(value, list):
            value = f"{len(value)} paths"
        words.append(f"{name} {value}".strip())
    return ", ".join(words)


def slip_in_code(function: object, error: Exception | None = None) -> str:
    """For a function that has failed: a hint, if its code shows a common slip."""
    codes = [function.__code__] if hasattr(function, "__code__") else []
    for code in codes:  # and those of the functions and comprehensions inside it
        codes += filter(inspect.iscode, code.co_consts)
    steps = [step for code in codes for step in dis.get_instructions(code)]
    if any(step.argrepr == "^" for step in steps):
        return "In Python ^ is not a power: write a square as x ** 2."
    uses_path = any("path" in code.co_names for code in codes)
    if uses_path and isinstance(error, AttributeError | TypeError):
        return "A result's routes are in the list result.paths, so its first is result.paths[0]."
    return ""


def expect_nudge(answer: object, old: Trapezoid, most: int) -> Trapezoid:
    """A value that differs from the old one at a single breakpoint, and by little."""
    new = answers.trapezoid(answer)
    moves = [abs(x - y) for x, y in zip(new, old) if x != y]
    require(moves, "That is the arc's present value. Change one breakpoint.")
    require(
        len(moves) == 1 and moves[0] <= most,
        f"Move just one breakpoint of {old}, by {most} at most.",
    )
    return new
