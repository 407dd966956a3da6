"""Find the factors at which scaling one arc's value changes the winning route."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from ...drawing.layout import Route

Winner = Route | None  # None where there is no path, or the run is too large
LARGEST_FACTOR = 3
LAST_STOP = 100 * LARGEST_FACTOR  # the handle stops at every hundredth
STRIDE = 5  # stops between samples


class Reign(NamedTuple):
    """`route` was seen to win at both `start` and `end`. The next reign starts one stop later."""

    start: float
    end: float
    route: Winner


class Sample(NamedTuple):
    stop: int
    winner: Winner


def reigns(winner_at: Callable[[float], Winner]) -> list[Reign]:
    """Sample every 0.05, and bisect each change. A reign between two like samples is missed."""

    def sample(stop: int) -> Sample:
        return Sample(stop, winner_at(stop / 100))

    def changes(low: Sample, high: Sample) -> list[Sample]:
        """Each stop after `low`, up to `high`, at which a winner takes over."""
        if low.winner == high.winner:
            return []
        if high.stop == low.stop + 1:
            return [high]
        middle = sample((low.stop + high.stop) // 2)
        return changes(low, middle) + changes(middle, high)

    samples = [sample(stop) for stop in range(0, LAST_STOP + 1, STRIDE)]
    starts = [samples[0]]
    for low, high in pairwise(samples):
        starts += changes(low, high)
    ends = [start.stop - 1 for start in starts[1:]] + [LAST_STOP]
    return [Reign(start.stop / 100, end / 100, start.winner) for start, end in zip(starts, ends)]
