"""From the text of one answer to its items. The expected values are worked out by hand."""

import warnings

import pytest

from fuzzybsp.marking.arithmetic import value_of
from fuzzybsp.marking.typed import read, tidied
from fuzzybsp.worksheets.forms import LABELS, ROUTE, ROUTES, SCORE, SCORES, STOPS, VALUE


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (" -2 * 3", -6),
        ("2 ** 3 - abs(-1)", 7),
        ("round(2.6)", 3),
        ("max(1, 4) + min([2, 3])", 6),
        ("tuple({1, 2})", [1, 2]),
        ("list(set((1, 2)))", [1, 2]),
        ("1e12", 10**12),
        (str([0] * 399), [0] * 399),  # with the list itself, 400 items
    ],
    ids=lambda value: str(value)[:20],
)
def test_arithmetic(text, value):
    assert value_of(text, {}) == value


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 / 0", "cannot be worked out"),
        ("unknown", "cannot be worked out"),
        ("True", "not an ordinary number"),
        ("'a' * 3", "not an ordinary number"),
        ("1e12 + 1", "not an ordinary number"),
        ("+3", "not a plain value"),
        ("round(2.66, ndigits=1)", "not a plain value"),
        ("[[0, 0], " + "0, " * 397 + "]", "too many items"),
    ],
    ids=lambda value: value[:20],
)
def test_what_is_not_worked_out(text, cause):
    with pytest.raises(ValueError, match=cause):
        value_of(text, {})


def test_python_gives_the_teacher_no_advice_on_style():
    with warnings.catch_warnings(record=True, action="always") as advice:
        value_of(r"'\d'", {})
    assert advice == []


def test_tidying():
    assert tidied(" 2 ×\n X...;") == "2 * X "
    assert tidied("·÷≈ −–—‐‑ “”„‘’\u200b\ufeff\\ √(4)") == '*/= ----- """"" sqrt(4)'
    assert tidied("MAX;") == "MAX"


SURE, UNSURE = True, False


@pytest.mark.parametrize(
    ("form", "text", "items", "sure"),
    [
        (SCORE, "2.5", [2.5], SURE),
        (SCORE, "'2.5'", [2.5], SURE),
        (SCORE, "'about 2.5'", [2.5], UNSURE),
        (SCORE, "'ABOUT 2.5'", [2.5], UNSURE),
        (SCORE, "about 2,5", [2.5], UNSURE),
        (SCORE, "sqrt(6,25)", [2.5], SURE),
        (SCORE, "(2,5", [2.5], SURE),
        (SCORE, "1 + 1 = 4 / 2 = 2", [2], UNSURE),
        (SCORE, "2." + "0" * 1998, [2], SURE),
        (SCORES, "1,5", [1, 5], SURE),
        (SCORES, "1,5, 2,5", [1.5, 2.5], SURE),
        (SCORES, "a = 1, b = 2", [1, 2], UNSURE),
        (STOPS, "(1,2 3,4", [1, 2, 3, 4], SURE),
        (LABELS, "Nothing.", [], SURE),
        (ROUTES, "{ }", [], SURE),
        (ROUTES, "1-2-5, 1-3-5", [(1, 2, 5), (1, 3, 5)], SURE),
        (ROUTES, "125 135", [(1, 2, 5), (1, 3, 5)], SURE),
        (ROUTES, "1-2-5 and 135", [(1, 2, 5)], UNSURE),
        (ROUTES, "1-2-5, 135", [(1, 2, 5)], UNSURE),
        (ROUTES, "only 1-2-5", [(1, 2, 5)], UNSURE),
        (ROUTE, "5-2-1", [(5, 2, 1)], UNSURE),
        (ROUTE, "2-3-5", [(2, 3, 5)], UNSURE),
        (ROUTE, "[(1, 3), (3, 5)]", [(1, 3, 5)], SURE),
        (SCORE, "'70%'", [0.7], SURE),
        (SCORES, "{'time': 2, 'Cost': 1}", [1, 2], SURE),
        (SCORES, "{'MT': 2, 'MC': 1}", [1, 2], SURE),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_what_is_read_and_how_surely(form, text, items, sure):
    assert read(text, form, {})[:2] == (items, sure)


@pytest.mark.parametrize(
    ("form", "text", "cause"),
    [
        (SCORE, "2." + "0" * 1999, "too long"),
        (SCORE, "none", "no code is run"),
        (ROUTE, "2-3-2-5", "visits no node twice"),
        (VALUE, "[]", "expected 4 numbers, and found 0"),
        (ROUTE, "1-2-5, 1-3-5", 'expected one path, such as "7-8-9"'),
        (ROUTES, "no idea", 'expected paths, such as ."7-9"'),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_what_cannot_be_read(form, text, cause):
    with pytest.raises(ValueError, match=cause):
        read(text, form, {})


def test_a_variable_may_hold_as_much_as_can_be_typed():
    assert read("x", ROUTE, {"x": "1-5".ljust(1998)}).items == [(1, 5)]  # 2,000 with its quotes
