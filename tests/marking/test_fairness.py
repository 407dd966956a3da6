"""Rounding costs nothing, and one slip costs about its own question.

SHEETS sets how many of each kind are worked. The default is 4, or 1,000 in the whole check.
"""

import os
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import pytest

from fuzzybsp.marking.scheme import credits
from fuzzybsp.worksheets import is_right
from fuzzybsp.worksheets.kinds import KINDS
from tests.support.by_hand import worked
from tests.support.oracles import sized

SHEETS = int(os.environ.get("SHEETS", sized(4, 1000)))


def lost(kind_name, student, **options):
    """The points that are lost, by question."""
    kind = KINDS[kind_name]
    network = kind.draw(f"2026/{student}")
    answers = worked(kind_name, network, **options)
    given = {name: kind.questions[name].form.read(answer) for name, answer in answers.items()}
    earned = credits(kind, network, given)
    return {
        name: (1 - earned[name].share) * question.points
        for name, question in kind.questions.items()
        if earned[name].share < 1
    }


@pytest.mark.parametrize("kind", KINDS)
def test_rounding_every_step_earns_ten(kind):
    students = range(41000, 41000 + SHEETS)
    with ProcessPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:  # drawing a sheet is slow
        losses = dict(zip(students, pool.map(partial(lost, kind), students, chunksize=2)))
    assert {student: loss for student, loss in losses.items() if loss} == {}


def test_a_small_score_that_is_rounded_twice():
    network = KINDS["dynamic"].draw("2026/41002")  # the held route's R is 0.443
    assert is_right(network, "contest", [0.45, 2.81])
    assert not is_right(network, "contest", [0.47, 2.81])


@pytest.mark.parametrize(
    ("kind", "slip", "question"),
    [("choosing", 3, "route_time"), ("ranking", 1, "path_values"), ("dynamic", 0.1, "contest")],
)
def test_one_slip_carried_on_rightly_costs_only_its_own_question(kind, slip, question):
    for student in range(sized(2, 8)):
        assert list(lost(kind, student, slip=slip)) == [question], student
