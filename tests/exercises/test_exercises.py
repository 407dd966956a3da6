"""Every check accepts its solution, in several forms, and turns plausible mistakes into hints."""

import ast
import itertools
import math
import re
import sys

import nbformat
import pytest

import fuzzybsp as fb
from fuzzybsp.exercises import check, counterexample
from fuzzybsp.exercises.checking import CHECKS, NUMBERED, Feedback
from tests.support import ROOT, oracles
from tests.support.networks import LARGE, SIX
from tests.support.student_answers import NOTEBOOKS, RIGHT, WRONG, solution


def each(answers):
    return [(name, answer) for name in answers for answer in answers[name]]


@pytest.fixture(autouse=True)
def stop_by_steps_alone(monkeypatch):
    """So endless code is stopped sooner, and a right answer is shown to pass on a slow computer."""
    monkeypatch.setattr("fuzzybsp.exercises.guard.SECONDS", 0)


@pytest.mark.parametrize(("name", "answer"), each(RIGHT))
def test_right_answers(name, answer):
    feedback = check(name, answer)
    assert feedback.status == "right", feedback
    assert "None" not in feedback.message


@pytest.mark.parametrize(("name", "mistake"), each(WRONG))
def test_wrong_answers(name, mistake):
    answer, hint = mistake
    feedback = check(name, answer)
    assert not feedback
    assert hint in feedback.message


@pytest.mark.parametrize("name", CHECKS)
def test_every_check_has_several_right_and_wrong_answers_here(name):
    assert len(RIGHT[name]) >= 3
    assert len(WRONG[name]) >= 2


def test_both_hidden_routes_are_named():
    ends = [(1, 4, 0, 9), (1, 4, 9, 0)]
    hidden = [(1, 2, 5, 7), (2, 4, 0, 0), (1, 3, 7, 5), (3, 4, 0, 0)]
    assert "No price finds 1-2-4 or 1-3-4." in check("hidden_routes", ends + hidden).message


def test_an_answer_may_be_a_generator():
    assert check("addition", (x + y for x, y in zip((4, 6, 6, 11), (10, 13, 17, 20))))
    assert check("changed_cells", itertools.product((1, 2), (4, 5)))


def test_released_numbers_keep_their_meaning():
    released = {
        1: "membership addition cut misleading_order late",
        2: "distance_by_hand van_score distance spoiler circle better_on_average",
        3: "efficient next_label dominates rescue fool_distances search admit",
        4: "route_score changed_cells read_route flip fool_bellman fill_table fool_the_table",
        5: "odd_one_out closure regret explosion",
        8: "necessity break_even cheapest_on_time hidden_routes weight",
    }
    for lesson, names in released.items():
        for place, name in enumerate(names.split(), 1):
            assert NUMBERED[f"{lesson}.{place}"] == name
    assert repr(check("1.1", 0.8)).startswith("Exercise 1.1: ✓ right. 66 is")
    with pytest.raises(ValueError, match=r"no exercise '9\.9': choose from addition, admit"):
        check("9.9", 1)


@pytest.mark.parametrize("name", CHECKS)
def test_nonsense_gets_a_line_and_no_traceback(name):
    assert check(name, ...).status == "unanswered"
    values = ["", "what?", [], {}, -3, math.nan, [[1], "x"], object(), (1, 2, 3, 4, 5)]
    functions = [lambda: 0, lambda *_: "x"]
    for answer in values + functions:
        assert check(name, answer).status == "wrong"


def saved_verdicts(pattern):
    """By exercise. nbval holds the notebooks to these saved outputs."""
    verdicts = {}
    for path in sorted(NOTEBOOKS.glob(pattern)):
        for cell in nbformat.read(path, 4).cells:
            for output in cell.get("outputs", ()):
                text = output.get("data", {}).get("text/plain", "")
                verdicts.update(re.findall(r"Exercise (\S+): ([^.]+)", text))
    return verdicts


def test_saved_verdicts():
    asked = set(CHECKS) - {"circle", "fool_bellman"}  # only release 1.0 asks those
    in_lessons = dict.fromkeys(asked, "not answered yet")
    in_lessons["admit"] = "✗ not yet"  # it comes with its bug
    assert saved_verdicts("*.ipynb") == in_lessons
    assert saved_verdicts("solutions/*.ipynb") == dict.fromkeys(asked, "✓ right")


def define(source):
    names = {"fb": fb}
    exec(source, names)
    return names["f"]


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


SPIN_ON_ONE_LINE = define("def f(*_):\n    while True: pass")
SOLVE_FOR_EVER = define("def f(*trip):\n    while True:\n        fb.dynamic_program(*trip)")


@pytest.mark.parametrize(
    ("name", "answer", "hint"),
    [
        ("cut", spin, "With 10, 20, 30, 70, 0.25 your function never finishes"),
        ("cut", SPIN_ON_ONE_LINE, "never finishes"),
        ("regret", SOLVE_FOR_EVER, "never finishes"),
        ("search", stubborn, "Arcs: "),
        ("fill_table", recur, "calls itself"),
        ("admit", chatter, "never finishes"),
        ("read_route", yield_for_ever, "keeps yielding"),
        ("changed_cells", yield_for_ever(), "keeps yielding"),
    ],
)
def test_endless_code_is_stopped(name, answer, hint, capsys):
    tracer = sys.gettrace()
    feedback = check(name, answer)
    assert not feedback
    assert hint in repr(feedback)
    assert len(capsys.readouterr().out) < 3_000
    assert sys.gettrace() is tracer


def test_the_smallest_failing_network_is_drawn_beside_the_right_answer():
    feedback = check("search", solution(3, "search", "found.append(route)", "return [route]"))
    pattern = r"Arcs: (.*)\. Your answer: (.*)\. The right answer: (.*)\."
    arcs, yours, right = re.fullmatch(pattern, feedback.picture_in_words).groups()
    assert arcs.count("→") == 3
    assert set(right.split(", ")) == {"1-3", "1-2-3"}
    assert yours in ("1-3", "1-2-3")
    assert "<img" in feedback._repr_html_()


def test_an_answer_with_commas_and_no_brackets():
    assert "Did you mean 0.75?" in check("necessity", 0, 75).message
    assert check("addition", 14, 19, 23, 31)


@pytest.mark.parametrize("name", ["cut", "search"])
def test_an_error_names_the_students_own_line(name):
    names = {}
    exec("def answer(*_):\n    x = 1\n    return undefined", names)
    assert "name 'undefined' is not defined (in line 3)" in check(name, names["answer"]).message


def test_a_verdict_with_a_picture_keeps_the_students_text_as_text():
    html = Feedback("search", "wrong", "With <b>.", picture="<img>")._repr_html_()
    assert html.endswith(">Exercise search: ✗ not yet. With &lt;b&gt;. </p><img>")
    assert Feedback("search", "wrong", "With <b>.")._repr_html_() is None


def test_the_tables_under_a_failing_network():
    network = fb.Network.from_arcs([(1, 2, 3, 4), (2, 3, 10, 20)])
    html, words = counterexample.draw(network, [(1, 3)], [(1, 2, 3)])
    text = " ".join(re.sub("<[^>]*>|[^\\w →-]", " ", html).split())
    assert text == (
        "Your answer route cost time 1-3 is not a path "
        "The right answer route cost time 1-2-3 13 24 arc cost time 1 → 2 3 4 2 → 3 10 20"
    )
    assert words == "Arcs: 1 → 2 3, 4; 2 → 3 10, 20. Your answer: 1-3. The right answer: 1-2-3."
    assert "Your answer: none." in counterexample.draw(network, [], [(1, 2, 3)])[1]


def test_a_hint_names_the_case_in_few_words():
    said = check("read_route", lambda table, j, k: [k, j]).message
    assert re.match(r"With a table whose row (\d) is \{.*\}, \1, \d it returns", said)
    assert "result.paths" not in check("cut", lambda *_: None + 1).message


def test_what_the_verdict_says_of_a_larger_front():
    arcs = [(x.tail, x.head, *x.values) for x in LARGE.without_arc(5, 11).arcs]
    size = len(oracles.front(arcs, 1, 23))
    assert f"The front grows from 4 to {size}:" in check("closure", "5-11").message


def test_what_the_verdict_says_of_the_order_of_opening():
    assert "just when node 5 opens after both 2 and 3" in check("renumber", [3, 2, 5, 4]).message
    for order in itertools.permutations((2, 3, 4, 5)):
        name = {node: place for place, node in enumerate((1, *order, 6), 1)}
        town = fb.Network.from_arcs([(name[x.tail], name[x.head], *x.values) for x in SIX.arcs])
        misses = fb.dynamic_program(town, 1, 6).paths[0].nodes != (1, name[2], name[5], 6)
        assert misses == (name[5] > max(name[2], name[3]))


def test_each_known_mistake_is_made_by_some_answer_here():
    """So each hint is seen to go with a number, or a function, that was worked out apart."""
    wanted = [hint for _, (_, hint) in each(WRONG)]
    hints = []
    for file in (ROOT / "fuzzybsp/exercises").glob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            match node:
                case ast.Assign([ast.Name("mistakes")], ast.Dict(keys)):
                    hints += [key.value for key in keys if isinstance(key, ast.Constant)]
    assert len(hints) > 30
    assert [hint for hint in hints if not any(words in hint for words in wanted)] == []


def test_an_answer_with_two_decimals_must_be_exact_and_another_may_be_rounded_either_way():
    assert not check("necessity", 0.755)  # 15 / 20
    assert check("van_score", 2.34)  # 2.3416
    assert check("van_score", 2.35)
    assert check("van_score", 2.36).message.startswith("Close.")
