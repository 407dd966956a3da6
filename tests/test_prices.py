"""Which routes a price for time can pick. The prices are worked by hand, or all tried."""

import random
from fractions import Fraction

import pytest

from fuzzybsp.prices import wins_at_some_price

BUS, TAXI = (2, 60), (12, 20)  # they tie at a price of 1/4, with a total of 17


@pytest.mark.parametrize(
    ("point", "wins"),
    [
        (BUS, True),
        (TAXI, True),
        ((4.5, 50), True),  # on the line between them
        ((4.6, 50), False),
        ((9.5, 30), True),
        ((9.6, 30), False),
        ((13, 20), False),  # as fast as the taxi, and dearer
    ],
)
def test_only_points_on_or_under_the_line_win(point, wins):
    assert wins_at_some_price(point, [BUS, TAXI, point]) == wins


def test_against_trying_every_price():
    """Among points on a 7 by 7 grid, every tie is at a price of i / j with both under 7."""
    prices = [Fraction(i, j) for i in range(8) for j in range(1, 7)]
    for seed in range(100):
        dice = random.Random(seed)
        points = [(dice.randrange(7), dice.randrange(7)) for _ in range(6)]
        winners = set()
        for price in prices:
            totals = {(cost, time): cost + price * time for cost, time in points}
            winners |= {point for point in points if totals[point] == min(totals.values())}
        assert {point for point in points if wins_at_some_price(point, points)} == winners
