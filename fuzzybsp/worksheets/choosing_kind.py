"""Sheets on choosing: a small front, a price, and a deadline that the best average misses."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import fuzzybsp as fb

from ..network import Network, Path
from ..output.text import table_html
from . import formulas
from .forms import CRISP, DEGREE, NUMBER, ROUTE, ROUTES, VALUE, Form, Items
from .kind import Answers, Dice, Kind, Question, grid, is_a_slip_from, names, real_paths

ARCS = ((1, 2), (1, 3), (1, 4), (2, 3), (2, 5), (3, 5), (4, 5))
ROUTE_NODES = ((1, 2, 5), (1, 3, 5), (1, 4, 5), (1, 2, 3, 5))
POSITIONS = {1: (0, 0), 2: (1.4, 1), 3: (2.6, 0), 4: (2, -1), 5: (4, 0)}
COLUMNS = ("route", "cost", "time", "mean time", "at the price", "necessity")


class Trip(NamedTuple):
    """The price and the deadline follow from the network, which is all that the marker is given."""

    network: Network
    paths: list[Path]
    front: list[Path]
    price: int
    deadline: float

    def total(self, path: Path) -> float:
        return path["cost"].mean() + self.price * path["time"].mean()

    def necessity(self, path: Path) -> float:
        return round(path["time"].necessity(at_most=self.deadline), 3)

    def allowance(self, path: Path) -> float:
        """The minutes that give a necessity of 0.75."""
        return path["time"].alpha_cut(0.25)[1]

    @property
    def bargain(self) -> Path:
        return min(self.paths, key=self.total)

    @property
    def on_time(self) -> list[Path]:
        return [path for path in self.paths if self.necessity(path) == 1]

    @property
    def sure(self) -> Path:
        return min(self.on_time, key=lambda path: path["cost"].mean())


def solve(network: Network) -> Trip:
    paths = fb.all_paths(network, 1, 5)
    return Trip(
        network,
        paths,
        front=fb.label_by_dominance(network, 1, 5).paths,
        price=1 + int(network.arc(1, 2).values[0].a) % 3,
        deadline=_deadline(path["time"].d for path in paths),
    )


def _deadline(worst_times: Iterable[float]) -> float:
    """A minute more than two of the routes can ever take."""
    return sorted(worst_times)[1] + 1


def _has_a_risk(times: dict[tuple[int, int], tuple[int, ...]]) -> bool:
    """Might the best average miss the deadline? This quick look spares solving most draws."""
    totals = []
    for nodes in ROUTE_NODES:
        legs = [times[arc] for arc in pairwise(nodes)]
        totals.append([sum(column) for column in zip(*legs)])
    deadline = _deadline(total[3] for total in totals)
    best = min(map(sum, totals))
    return any(c < deadline < d for a, b, c, d in totals if a + b + c + d == best)


def draw(seed: str) -> Network:
    """Draw crisp costs, and times with a long tail, until they pose a dilemma."""
    dice = Dice(f"choosing/{seed}")
    while True:
        usual_times = [dice.value(start=5 + dice.below(12), spread=9) for _ in ARCS]
        arcs = []
        for (tail, head), (a, b, c, d) in zip(ARCS, usual_times):
            cost = 1 + dice.below(20)
            delay = dice.below(25)
            arcs.append((tail, head, cost, (a, b, c, d + delay)))
        if not _has_a_risk({(tail, head): time for tail, head, _, time in arcs}):
            continue
        network = Network.from_arcs(arcs, positions=POSITIONS)
        if _is_a_dilemma(solve(network)):
            return network


def _is_a_dilemma(trip: Trip) -> bool:
    """Three efficient routes of four, no tie, and best averages neither safe nor hopeless."""
    totals = {trip.total(path) for path in trip.paths}
    costs = {path["cost"] for path in trip.paths}
    no_tie = len(totals) == len(costs) == len(trip.paths)
    quickest = min(trip.paths, key=lambda path: path["time"].mean())
    risky = all(0.1 < trip.necessity(path) < 0.7 for path in (trip.bargain, quickest))
    return no_tie and risky and len(trip.front) == 3


def rules(trip: Trip) -> str:
    return (
        "<p>A courier travels from node 1 to node 5. "
        "Each arc shows its cost in euros above its time in minutes. "
        f"A minute is worth €{trip.price} to her. Her deadline is {trip.deadline} minutes. "
        "Work by hand, with a calculator.</p>"
    ) + formulas.listed(formulas.SUM, formulas.DOMINANCE, formulas.MEAN, formulas.NECESSITY)


def working(trip: Trip) -> str:
    rows = [
        (x, x["cost"].a, x["time"], x["time"].mean(), trip.total(x), trip.necessity(x))
        for x in trip.paths
    ]
    return f"<h2>The routes</h2>{table_html(COLUMNS, rows)}"


# Following on from a student's own answers


def _among_own_options(trip: Trip, own: Answers) -> Trip | None:
    """The same trip, had the student's efficient routes been the only ones, and more than one."""
    paths = real_paths(trip.network, own["options"])
    return trip._replace(paths=paths) if len(paths) > 1 else None


def _own_bargain(trip: Trip, own: Answers) -> list[str]:
    theirs = _among_own_options(trip, own)
    return [str(theirs.bargain)] if theirs else []


def _own_sure(trip: Trip, own: Answers) -> list[str]:
    theirs = _among_own_options(trip, own)
    return [str(theirs.sure)] if theirs and theirs.on_time else []


def _own_sure_cost(trip: Trip, own: Answers) -> list[float]:
    return [path["cost"].a for path in real_paths(trip.network, own["on_time"])]


def _own_time(trip: Trip, own: Answers) -> list[Items]:
    return [tuple(path["time"]) for path in real_paths(trip.network, own["at_price"])]


def _own_bargains(trip: Trip, own: Answers) -> list[Path]:
    """The route that the student took to be best: as it is, and with the time that they found."""
    paths = real_paths(trip.network, own["at_price"])
    if paths and is_a_slip_from(own["route_time"], tuple(paths[0]["time"])):
        with suppress(ValueError):  # its breakpoints are out of order
            values = paths[0]["cost"], fb.Trapezoid(own["route_time"])
            paths.append(replace(paths[0], values=values))
    return paths


def _about_the_bargain(
    points: int, form: Form, measure: Callable[[Trip, Path], float], text: str
) -> Question:
    """A number for the route that is best at the price, or that the student took to be."""

    def carried(trip: Trip, own: Answers) -> list[float]:
        return [measure(trip, path) for path in _own_bargains(trip, own)]

    return Question(points, form, lambda trip: measure(trip, trip.bargain), text, carried)


QUESTIONS = {
    "options": Question(1, ROUTES, lambda trip: names(trip.front), "Which routes are efficient?"),
    "at_price": Question(
        1,
        ROUTE,
        lambda trip: str(trip.bargain),
        "Which route is best at her price, going by the means?",
        carried=_own_bargain,
    ),
    "route_time": Question(
        1,
        VALUE,
        lambda trip: tuple(trip.bargain["time"]),
        "What is that route's fuzzy time?",
        carried=_own_time,
    ),
    "price_total": _about_the_bargain(
        2,
        NUMBER,
        Trip.total,
        "What is that route's total at her price, in euros? Give two decimals.",
    ),
    "necessity": _about_the_bargain(
        1,
        DEGREE,
        Trip.necessity,
        "What is that route's necessity of meeting the deadline? Two decimals, rounded either way.",
    ),
    "allow": _about_the_bargain(
        2,
        NUMBER,
        Trip.allowance,
        "How many minutes must she allow on that route, for a necessity of 0.75? "
        "Give two decimals.",
    ),
    "on_time": Question(
        1,
        ROUTE,
        lambda trip: str(trip.sure),
        "Which is the cheapest route that meets the deadline with necessity 1?",
        carried=_own_sure,
    ),
    "on_time_cost": Question(
        1,
        CRISP,
        lambda trip: trip.sure["cost"].a,
        "What does that route cost, in euros?",
        carried=_own_sure_cost,
    ),
}
WHY = "Why is the route with the best mean time not the one to take to this deadline?"
BECAUSE = (
    "In a mean, good days make up for bad ones. "
    "At a deadline they do not, and that route's d is late."
)
GRID = grid("Your routes", dict.fromkeys(COLUMNS, 16), 5)
KIND = Kind(
    draw=draw,
    solve=solve,
    rules=rules,
    questions=QUESTIONS,
    working=working,
    grids=GRID,
    why=(WHY, BECAUSE),
    topic=" on choosing",
)
