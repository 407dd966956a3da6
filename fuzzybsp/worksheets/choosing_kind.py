"""Sheets on choosing: a small front, a price, and a deadline that the best average misses."""

from typing import NamedTuple

import fuzzybsp as fb

from ..exercises import answers
from ..helpers.text import table_html
from ..network import Network, Path
from .kind import ROUTE, ROUTES, Dice, Form, Kind, Question, grid, names

ARCS = ((1, 2), (1, 3), (1, 4), (2, 3), (2, 5), (3, 5), (4, 5))
POSITIONS = {1: (0, 0), 2: (1.4, 1), 3: (2.6, 0), 4: (2, -1), 5: (4, 0)}
COLUMNS = ("route", "cost", "time", "mean time", "at the price", "necessity")


class Trip(NamedTuple):
    """The price and the deadline follow from the network, which is all that the marker is given."""

    paths: list[Path]
    front: list[Path]
    price: int
    deadline: float

    def total(self, path: Path) -> float:
        return path["cost"].mean() + self.price * path["time"].mean()

    def necessity(self, path: Path) -> float:
        return round(path["time"].necessity(at_most=self.deadline), 3)

    @property
    def bargain(self) -> Path:
        return min(self.paths, key=self.total)

    @property
    def sure(self) -> Path:
        return min((x for x in self.paths if self.necessity(x) == 1), key=lambda x: x["cost"].mean())


def solve(network: Network) -> Trip:
    paths, front = fb.all_paths(network, 1, 5), fb.label_by_dominance(network, 1, 5).paths
    price = 1 + int(network.arc(1, 2).values[0].a) % 3
    return Trip(paths, front, price, sorted(path["time"].d for path in paths)[1] + 1)


def draw(seed: str) -> Network:
    """Three efficient routes of four, no tie, and a best average that is neither safe nor hopeless."""
    dice = Dice(f"choosing/{seed}")
    while True:
        times = [dice.value(5 + dice.below(12), 9) for _ in ARCS]
        arcs = [(*x, 1 + dice.below(20), (*t[:3], t[3] + dice.below(25))) for x, t in zip(ARCS, times)]
        trip = solve(network := Network.from_arcs(arcs, positions=POSITIONS))
        no_tie = len(set(map(trip.total, trip.paths))) == len({x["cost"] for x in trip.paths}) == 4
        risky = {trip.bargain, min(trip.paths, key=lambda path: path["time"].mean())}
        if no_tie and len(trip.front) == 3 and all(0.1 < trip.necessity(x) < 0.7 for x in risky):
            return network


def rules(trip: Trip) -> str:
    return (
        "<p>A courier travels from node 1 to node 5. Each arc shows its cost in euros above its time in "
        f"minutes. A minute is worth €{trip.price} to her. Her deadline is {trip.deadline} minutes. "
        "Work by hand, with a calculator.</p>"
    )


def working(trip: Trip) -> str:
    rows = [
        (x, x["cost"].a, x["time"], x["time"].mean(), trip.total(x), trip.necessity(x)) for x in trip.paths
    ]
    return f"<h2>The routes</h2>{table_html(COLUMNS, rows)}"


NUMBER = Form("1.23", lambda given, right: abs(answers.number(given) - right) <= 0.0101)
PRICED = "Which route is best at her price, going by the means?"
NECESSITY = "What is that route's necessity of meeting the deadline? Two decimals, rounded either way."
ALLOW = "How many minutes must she allow on that route, for a necessity of 0.75? Give two decimals."
SURE = "Which is the cheapest route that meets the deadline with necessity 1?"
QUESTIONS = {
    "options": Question(2, ROUTES, lambda x: names(x.front), "Which routes are efficient?"),
    "at_price": Question(2, ROUTE, lambda x: str(x.bargain), PRICED),
    "necessity": Question(2, NUMBER, lambda x: x.necessity(x.bargain), NECESSITY),
    "allow": Question(2, NUMBER, lambda x: x.bargain["time"].alpha_cut(0.25)[1], ALLOW),
    "on_time": Question(2, ROUTE, lambda x: str(x.sure), SURE),
}
WHY = "Why is the route with the best mean time not the one to take to this deadline?"
BECAUSE = "In a mean, good days make up for bad ones. At a deadline they do not, and that route's d is late."
GRID = grid("Your routes", dict.fromkeys(COLUMNS, 16), 5)
KIND = Kind(draw, solve, rules, QUESTIONS, working, GRID, (WHY, BECAUSE), " on choosing")
