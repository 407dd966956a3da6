"""Every check accepts its solution, in several forms, and turns plausible mistakes into hints."""

import math
import re
from pathlib import Path

import nbformat
import pytest
from oracles import eq8

import fuzzybsp as fb
from fuzzybsp.exercises import check
from fuzzybsp.exercises.checking import CHECKS

NOTEBOOKS = Path(__file__).parent.parent / "notebooks"


def no_cross_terms(x, y):
    return math.sqrt(sum((u - v) ** 2 for u, v in zip(x, y)) / 6)


def strictly(x, y):
    return all(u < v for u, v in zip(x[0] + x[1], y[0] + y[1]))


def regret(network, source, target, by_ranking=False):
    result = fb.dynamic_program(network, source, target)
    paths = (
        fb.pareto_paths(network, source, target).ranked()[:1]
        if by_ranking
        else fb.all_paths(network, source, target)
    )
    return result.score(result.paths[0]) / min(map(result.score, paths)) - 1


ZERO = (0, 0, 0, 0)
PLAIN = [(1, 2, 1, 2), (2, 3, 1, 2), (1, 3, 3, 1)]
RIGHT = [
    *(("1.1", form) for form in (0.8, "0,8", "4/5", " .80 ")),
    *(("1.2", form) for form in ([14, 19, 23, 31], "(14 19 23 31)", fb.Trapezoid(14, 19, 23, 31))),
    ("1.4", [(0, 9, 9, 9), 1]),
    ("2.1", 2.42),
    ("2.1", 2.41),
    ("2.3", eq8),
    ("2.3", lambda x, y: round(eq8(x, y), 2)),
    *(("3.1", form) for form in ("v, x and z", {"Z", "X", "V"})),
    *(("3.2", form) for form in ("(5,1)", [5, 1])),
    ("4.2", "(2,5) (1,4) (2,4) (1,5)"),
    ("4.4", (52, 55, 58, 65)),
    *(("5.1", form) for form in ([1, 5, 12, 15, 19, 22, 23], "1 → 5 → 12 → 15 → 19 → 22 → 23")),
    *(("5.2", form) for form in ("5-11", [20, 23])),
    ("5.3", regret),
]
WRONG = [
    ("1.1", 0.2, "fallen"),
    ("1.1", "about half", "one number"),
    ("1.2", (14, 19, 28, 31), "coincide"),
    ("1.3", lambda a, b, c, d, t: (b - t * (b - a), c + t * (d - c)), "narrow"),
    ("1.3", lambda a, b, c, d, t: (a + t / (b - a), d), "ZeroDivisionError"),
    ("1.3", lambda *_: None, "return statement"),
    ("1.4", ((1, 2, 3, 4), (2, 3, 4, 5)), "larger at three"),
    ("1.5", lambda trip, deadline: trip.membership(deadline), "Later times"),
    ("2.1", 5.83, "square"),
    ("2.1", 2.04, "cross terms"),
    ("2.2", 4.93, "units"),
    ("2.2", eq8((4, 6, 8, 16), ZERO) / eq8((7, 8, 9, 10), ZERO) + 1, "reference point"),
    ("2.3", no_cross_terms, "cross terms"),
    ("2.3", lambda x, y: eq8(x, y) ** 2, "square"),
    ("2.3", 2.42, "function itself"),
    ("2.4", (99, 99), "same order"),
    ("2.5", (1, 2, 3), "beats both"),
    ("2.5", ((2, 5, 7, 8), (1, 4, 4, 12), (0, 2, 9, 10)), "your own"),
    ("3.1", "VWXZ", "tie"),
    ("3.1", "VX", "missing"),
    ("3.2", (3, 2), "cost comes first"),
    ("3.3", strictly, "Ties are allowed"),
    ("3.3", lambda x, y: x < y, "dictionary order"),
    ("3.3", lambda x, y: all(u <= v for u, v in zip(x[0] + x[1], y[0] + y[1])), "itself"),
    ("3.3", lambda x, y: x[0] <= y[0] and x[1] <= y[1] and x != y, "compares tuples"),
    ("3.5", [(1, 2, 5, 1), (2, 3, 5, 1), (1, 3, (3, 50, 50, 50), 2)], "permanent"),
    ("3.4", (57, 91, 92, 98), "still dominated"),
    ("3.4", (0, 0, 0, 0), "just one breakpoint"),
    ("3.5", PLAIN, "finds them all"),
    (
        "4.1",
        eq8((53, 67, 69, 85), ZERO) / 136.81 + eq8((76, 109, 132, 208), ZERO) / 151.37,
        "reference point",
    ),
    ("4.1", 0.79, "not additive"),
    ("4.2", [(1, 4), (1, 5), (2, 4)], "missing"),
    ("4.3", lambda p, j, k: [j, k] if p[j, k] == k else [j, p[j, k], k], "more stops"),
    ("4.4", (52, 55, 60, 66), "still returns"),
    ("4.5", PLAIN, "crisp"),
    ("5.1", "1-2-6-9-16-20-23", "not one of"),
    ("5.1", "1-5-11-17-20-23", "does dominate"),
    ("5.1", "1-23", "no arc"),
    ("5.2", (2, 6), "changes nothing"),
    ("5.3", lambda *case: regret(*case, by_ranking=True), "reference point"),
    ("5.3", lambda *case: 0, "Score both"),
    ("5.4", PLAIN, "has 2"),
]


@pytest.mark.parametrize(("name", "answer"), RIGHT)
def test_right_answers(name, answer):
    assert check(name, answer).status == "right"


@pytest.mark.parametrize(("name", "answer", "hint"), WRONG)
def test_wrong_answers(name, answer, hint):
    feedback = check(name, answer)
    assert not feedback and hint in feedback.message


def test_every_check_has_a_wrong_answer_here():
    assert {name for name, *_ in WRONG} == set(CHECKS)


@pytest.mark.parametrize("name", CHECKS)
def test_nonsense_gets_a_line_and_no_traceback(name):
    assert check(name, ...).status == "unanswered"
    for answer in (
        "",
        "what?",
        [],
        {},
        -3,
        math.nan,
        [[1], "x"],
        object(),
        lambda: 0,
        (1, 2, 3, 4, 5),
        lambda *_: "x",
    ):
        assert check(name, answer).status == "wrong"


@pytest.mark.parametrize(
    ("pattern", "verdict"), [("0*.ipynb", "not answered yet"), ("solutions/*.ipynb", "✓ right")]
)
def test_saved_verdicts(pattern, verdict):
    """nbval holds the notebooks to these saved outputs."""
    cells = [cell for path in sorted(NOTEBOOKS.glob(pattern)) for cell in nbformat.read(path, 4).cells]
    text = "\n".join(
        out.get("data", {}).get("text/plain", "") for cell in cells for out in cell.get("outputs", ())
    )
    assert re.findall(rf"Exercise (\S+): {verdict}", text) == list(CHECKS)
