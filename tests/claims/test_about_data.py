"""What the course says of the flights, of Helsinki, and of its own length."""

import random
import re

import pandas as pd
import pytest

import fuzzybsp as fb
from tests.support.claims import cells, page, says


@says("00", "None of the three rides is the best at both.", "all 48 sensible rides")
@says("00", 'That "4 minutes" is 3 on her best day, and over 5½ on her worst.')
def test_the_tours_rides_are_efficient_and_truly_named():
    tour = page("00", "rides helsinki")
    front = fb.pareto_paths(tour.helsinki, 1, 340).paths
    assert len(front) == 48
    for name, ride in tour.rides.items():
        minutes, cars = map(float, re.findall(r"[\d.]+", name.replace("½", ".5")))
        assert ride in front
        assert ride["time"].mean() / 60 == pytest.approx(minutes, abs=0.3)
        assert ride["traffic"].mean() == pytest.approx(cars, abs=5)
    quickest, *_ = tour.rides.values()
    assert round(quickest["time"].a / 60) == 3
    assert quickest["time"].d / 60 > 5.5


@says("08", "The last ride needs nearly all of the 420 seconds on its worst day.")
def test_the_sure_ride_uses_its_deadline():
    sure = [ride for ride in page("08", "rides").rides.paths if ride["time"].d <= 420]
    assert min(sure, key=lambda ride: sum(ride["traffic"]))["time"].d > 415


@says("08", "about 2.4 times the cars of the good days, but only 1.3 to 1.5 times the seconds")
def test_a_bad_day_in_helsinki():
    for ride in page("08", "rides").rides.paths:
        time, traffic = ((x.c + x.d) / (x.a + x.b) for x in ride.values)
        assert 1.3 <= time <= 1.5
        assert round(traffic, 1) == 2.4


@says("07", "In a year's log of whole minutes, like ours, up to about one day in twenty is worse.")
def test_the_recipes_d():
    shape_of = page("07", "shape_of").shape_of
    for seed in range(100):
        rng = random.Random(seed)
        pool = rng.choice([[7], [7] * 30 + [90], range(5), range(1000)])
        days = rng.choices(pool, k=rng.choice([20, 100, 365]))
        worst = shape_of(days).d
        assert sum(day > worst for day in days) <= len(days) / 20 + 1


@says("07", "Outside the log it can be many more, if the log is short, or is from another season.")
def test_another_season_passes_d_more_often():
    totals = fb.flight_log().sum(axis="columns")
    worst = page("07", "shape_of").shape_of(totals["2013-07":]).d
    assert (totals[:"2013-07"] > worst).mean() > 0.15


@says("07", "The fuzzy sum assumes that bad days come together.", "It can also be too narrow.")
def test_when_the_fuzzy_sum_fits():
    shape_of = page("07", "shape_of").shape_of
    for seed in range(30):
        rng = random.Random(seed)
        roads = [sorted(rng.choices(range(rng.choice([3, 500])), k=101)) for _ in range(3)]
        assert shape_of(list(map(sum, zip(*roads)))) == sum(map(shape_of, roads))
    rare = [[60 if day // 4 == road else 10 for day in range(100)] for road in range(5)]
    assert shape_of(list(map(sum, zip(*rare)))).d > sum(map(shape_of, rare)).d


@says("07", "with a long enough log, our recipe leaves those days out of each road's $d$")
def test_a_rare_block_is_left_out():
    shape_of = page("07", "shape_of").shape_of
    for seed in range(20):
        assert shape_of(random.Random(seed).choices([10] * 24 + [90], k=10_000)).d == 10


@says("07", "its right side is the longest: 43 minutes")
def test_the_delay_has_the_longest_tail():
    tails = {name: x.d - x.c for name, x in page("07", "legs").legs.items()}
    assert max(tails.values()) == tails["delay"] == 43


@says("07", "A very bad day for one is seldom a very bad day for the rest")
def test_the_parts_of_a_flight_seldom_pass_d_together():
    ours = page("07", "log legs")
    past_d = sum(ours.log[name] > shape.d for name, shape in ours.legs.items())
    assert 0 < (past_d > 1).sum() < (past_d > 0).sum() / 5


@says("07", "late six times as often as AA 119. (On the odd days, it was twice as often.)")
def test_the_two_halves_differ_in_how_much():
    ours = page("07", "seen hidden")
    late = [(half > 470).sum() for half in (ours.hidden, ours.seen)]
    assert [round(days["AA 21"] / days["AA 119"]) for days in late] == [6, 2]


@says("07", "AA 21 is the quicker on the middle day", "Its middle day is still the better one.")
@says(
    "07", "the flight that is usually quicker is the worse one for anybody who needs to be fairly"
)
def test_both_halves_of_the_flights_agree():
    log = fb.flight_log("los_angeles")
    for _, half in log.groupby(pd.to_datetime(log.index).day_of_year % 2):
        assert half.median().idxmin() == "AA 21"
        assert {half.quantile(share).idxmin() for share in (0.8, 0.9, 0.95)} == {"AA 119"}


@says("07", "fear the one bad day in twenty. (Of days past $d$, a shape says nothing.)")
@says("08", "That protects only the worst day, and only if $d$ is a true limit.")
def test_the_smaller_d_of_a_log_can_have_the_worse_worst_day():
    ours = page("07", "seen shapes")
    assert min(ours.shapes, key=lambda name: ours.shapes[name].d) == "AA 119"
    assert ours.seen.max().idxmax() == "AA 119"


@says("00", "Each lesson is meant to take about 40 minutes or less")
@pytest.mark.parametrize("lesson", [f"0{number}" for number in range(1, 9)])
def test_a_main_road_is_about_forty_minutes(lesson):
    """At 75 words or 6 lines of code a minute, and 3 minutes a lab."""
    minutes = 0
    for cell in cells(lesson):
        text, is_the_end, _ = cell.source.partition("## Exercises")
        if cell.cell_type == "markdown":
            minutes += len(text.split()) / 75
        else:
            minutes += len(re.findall(r"\S.*", text)) / 6 + 3 * ("labs." in text)
        if is_the_end:
            break
    assert minutes < 42


@says("projector", "The headings add up to 75 minutes")
def test_the_projector_leaves_time_and_its_answers_are_not_all_alike():
    text = "\n".join(cell.source for cell in cells("projector"))
    assert sum(map(int, re.findall(r"\((\d+) minutes\)", text))) == 75
    assert set(re.findall(r"<summary>([A-C])\.[^<]*</summary><b>Right", text)) == set("ABC")


@says("projector", "so its D is 11.0", "theirs is 6.5")
def test_the_projectors_distances():
    ideal = (10, 20, 28, 34)
    assert [round(fb.distance(x, ideal), 1) for x in [(10, 20, 30, 60), (22, 26, 28, 34)]] == [
        11,
        6.5,
    ]
