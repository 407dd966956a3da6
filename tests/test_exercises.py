"""Every check accepts its solution, in several forms, and turns plausible mistakes into hints."""

import math
import re
import sys
from pathlib import Path

import nbformat
import pytest
from oracles import eq8

import fuzzybsp as fb
from fuzzybsp import labs
from fuzzybsp.exercises import all_checks, check

CHECKS = all_checks()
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


def regret_by_shortcut(network, source, target):
    result = fb.dynamic_program(network, source, target)
    paths = fb.label_by_distance(network, source, target).paths
    return result.score(result.paths[0]) / min(map(result.score, paths)) - 1


def follow_for_ever(last_stop, j, k):
    route = [k]
    while k != j:
        k = last_stop[j, k]
        route.append(k)
    return route[::-1]


def solution(lesson, name, old="", new=""):
    """A function of the worked solutions, perhaps with a slip put in."""
    cells = nbformat.read(NOTEBOOKS / f"solutions/0{lesson}_solutions.ipynb", 4).cells
    code = "\n".join(cell.source.split("\n\n\ncheck(")[0] for cell in cells if cell.source.startswith("def "))
    assert old in code
    exec(code.replace(old, new), names := {})
    return names[name]


ZERO = (0, 0, 0, 0)
MILD_MISS = [(1, 2, 1, 1), (2, 3, 9, 1), (1, 3, (2, 2, 16, 16), 2), (3, 4, 50, 1)]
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
    ("2.5", ((3, 6, 8, 9), (2, 5, 5, 13), (1, 3, 10, 11))),  # a released id keeps its meaning
    ("4.5", MILD_MISS),
    (
        "4.7",
        labs.NetworkEditor(
            fb.Network.from_arcs([(1, 2, 0, 1), (2, 3, 10, 1), (1, 3, (0, 0, 0, 25), 2), (3, 4, 20, 1)])
        ),
    ),
    ("3.6", solution(3, "search", "found.append(route)", "found.append((value, list(route)))")),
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
    ("4.3", follow_for_ever, "never finishes"),
    ("5.3", regret_by_shortcut, "Distance labeling can lose"),
    ("4.4", (50, 55, 60, 65), "not the place"),
    ("2.3", lambda x, y: (sum((u - v) ^ 2 for u, v in zip(x, y)) / 6) ** 0.5, "^ is not a power"),
    ("3.1", "WY", "the dominated routes"),
    ("2.4", (1, 1), "comes first"),
    ("2.1", math.sqrt(35 / 4), "not 4"),
    ("2.2", 2.449 / 1.826, "S for cost"),
    ("2.6", (10, 15, 20, 25), "still wins"),
    ("2.6", (20, 21, 22, 23), "18 or less"),
    ("4.7", MILD_MISS, "only by 0."),
    ("3.6", solution(3, "search", "found.append(route)", "return [route]"), "efficient, but missing"),
    ("3.6", solution(3, "search", "any(no_worse(old, value)", "any(old == value"), "never finishes"),
    ("3.6", solution(3, "search", "= min(temporary)", "= temporary[-1]"), "dominates"),
    ("3.7", solution(3, "admit", " if not no_worse(new, old)", ""), "dominates"),
    ("4.6", solution(4, "fill_table", "from_pivot[1:]", "from_pivot"), "pivot twice"),
    ("4.6", solution(4, "fill_table", " or better(through, table[j, k][0])", ""), "wrong route"),
    ("4.6", solution(4, "fill_table", "add(first, second)\n", "first + second\n"), "number by number"),
    ("4.6", solution(4, "fill_table", "table[j, k][0]", "table[j, k]"), "eight numbers"),
    ("4.6", solution(4, "fill_table", "j != k and ", ""), "should stay empty"),
    ("8.1", 0.25, "being late"),
    ("8.2", 20 / 9, "Turn it over"),
    ("8.3", solution(8, "cheapest_on_time", "necessity", "possibility"), "That is possibility"),
    ("8.4", [(1, 4, 0, 10), (1, 2, 10, 0), (1, 3, 6, 8), (2, 4, 0, 0), (3, 4, 0, 0)], "a second one"),
    ("8.5", 1.08, "starts to win"),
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
    expected = dict.fromkeys(sorted(set(CHECKS) - {"2.5", "4.5"}), verdict)  # earlier lessons ask those two
    expected |= {} if "right" in verdict else {"3.7": "✗ not yet"}  # it comes with its bug
    assert dict(re.findall(r"Exercise (\S+): ([^.]+)", text)) == expected


def define(source):
    exec(source, names := {"fb": fb})
    return names["f"]


@pytest.mark.parametrize(("name", "answer"), [("5.3", regret), ("3.6", solution(3, "search"))])
def test_a_slow_computer_does_not_fail_a_right_answer(name, answer, monkeypatch):
    monkeypatch.setattr("fuzzybsp.exercises.guard.SECONDS", 0)
    assert check(name, answer)


def spin(*_):
    while True:
        pass


def stubborn(*_):
    while True:
        try:  # noqa: SIM105
            spin()
        except:  # noqa: E722
            pass


def recur(*arguments):
    return recur(*arguments)


def chatter(*_):
    while True:
        print("again")


def yield_for_ever(*_):
    while True:
        yield 1


@pytest.mark.parametrize(
    ("name", "answer", "hint"),
    [
        ("1.3", spin, "With 10, 20, 30, 70, 0.25 your function never finishes"),
        ("1.3", define("def f(*_):\n    while True: pass"), "never finishes"),
        (
            "5.3",
            define("def f(*trip):\n    while True:\n        fb.dynamic_program(*trip)"),
            "never finishes",
        ),
        ("3.6", stubborn, "Arcs: .*"),
        ("4.6", recur, "calls itself"),
        ("3.7", chatter, "never finishes"),
        ("4.3", yield_for_ever, "keeps yielding"),
        ("4.2", yield_for_ever(), "keeps yielding"),
    ],
)
def test_endless_code_is_stopped(name, answer, hint, capsys):
    tracer = sys.gettrace()
    assert re.search(hint, repr(feedback := check(name, answer))) and not feedback
    assert len(capsys.readouterr().out) < 3_000 and sys.gettrace() is tracer


def test_the_smallest_failing_network_is_drawn_beside_the_right_answer():
    feedback = check("3.6", solution(3, "search", "found.append(route)", "return [route]"))
    arcs, yours, right = re.fullmatch(
        r"Arcs: (.*)\. Your answer: (.*)\. The right answer: (.*)\.", feedback.picture_in_words
    ).groups()
    assert arcs.count("→") == 3 and {yours} < set(right.split(", ")) == {"1-3", "1-2-3"}
    assert "<img" in feedback._repr_html_()
