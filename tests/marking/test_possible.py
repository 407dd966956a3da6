"""A wrong answer that no careless run could end in gets a note, and the note says why."""

import pytest

import fuzzybsp as fb
from fuzzybsp.marking.possible import impossible
from fuzzybsp.worksheets import forms

NETWORK = fb.Network.from_arcs([(1, 2, 1, 1), (2, 3, 1, 1), (1, 3, 1, 1)])
RISING = [1, 2, 3, 4]


@pytest.mark.parametrize(
    ("form", "answer", "reason"),
    [
        (forms.ROUTES, ["1-3", "1-2-3"], ""),
        (forms.ROUTES, ["1-3", "1-2"], "1-2 is no route from the first node to the last"),
        (forms.CELLS, [[3, 1]], ""),
        (forms.CELLS, [[1, 2], [2, 2]], "there is no cell [2, 2]"),
        (forms.CELLS, [[1, 4]], "there is no cell [1, 4]"),
        (forms.LABELS, [(1, 1), (2, 1), (3, 7)], ""),
        (forms.LABELS, [(1, 2)], "there can be no label (1, 2)"),
        (forms.LABELS, [(4, 1)], "there can be no label (4, 1)"),
        (forms.LABELS, [(2, 0)], "there can be no label (2, 0)"),
        (forms.STOPS, [1, 2, 3, 3], ""),
        (forms.STOPS, [1, 2, 3, 4], "there is no node 4"),
        (forms.SCORE, 0, ""),
        (forms.SCORE, -0.5, "-0.5 is negative"),
        (forms.DEGREE, 1, ""),
        (forms.DEGREE, 31, "31 is over 1"),
        (forms.VALUE, [2, 2, 2, 2], ""),
        (forms.VALUE, [1, 2, 4, 3], "its breakpoints are out of order"),
        (forms.VALUES, [RISING, RISING], ""),
        (forms.VALUES, [RISING, [2, 1, 3, 4]], "its breakpoints are out of order"),
        (forms.VALUES_OF_PATHS, [[RISING, RISING], [RISING, RISING]], ""),
        (forms.VALUES_OF_PATHS, [[RISING, RISING], [RISING, [-1, 2, 3, 4]]], "-1 is negative"),
    ],
)
def test_what_can_be_an_answer(form, answer, reason):
    assert impossible(form, form.read(answer), NETWORK) == reason
