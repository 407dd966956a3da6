"""The "what would it take?" lab."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import cycle, pairwise
from typing import NamedTuple

from ..drawing import svg
from ..drawing.layout import Route
from ..drawing.style import STYLES, Style, brief
from ..drawing.svg import handle, tag, text
from ..drawing.svg_charts import Axes
from ..drawing.svg_network import lights
from ..inputs.limits import LimitError
from ..inputs.names import objective_index
from ..network import Arc, Network, Node, Path
from ..output.text import shortened
from .parts.page import Box, Page, Spoken
from .parts.results import cheapest_first
from .parts.roads import ARC_PANEL, ArcName, RoadLab, Roads, by_route
from .parts.shapes import with_value
from .parts.solvers import ALGORITHMS, name_of, ranked
from .parts.tipping import LARGEST_FACTOR, LAST_STOP, Reign, Winner, reigns

MAP, CHART = 540, 320
ROW = 40  # the height of one winner's name and bars
MOST_ARCS = 300


@dataclass(frozen=True)
class Scaling(Roads):
    algorithm: int = 0
    factor: float = 1


class Sweep(NamedTuple):
    reigns: list[Reign]
    styles: dict[Route, Style]
    names: dict[Route, str]


class WhatIfLab(RoadLab[Scaling]):
    """Which route wins as one arc's value in one objective is scaled, and where the winner tips.

    The factor goes from 0 to 3, and the method is distance labeling (Algorithm 5.5), exact labeling
    (5.7) or the dynamic program (6.3). The lab samples factors 0.05 apart, so it can miss a route
    that wins over a narrower range. `network` is the network as edited, without the factor.

    Parameters
    ----------
    network : Network
        A network of at most 300 arcs. The lab does not change it.
    source, target : Node
        The ends of the first trip.
    arc : Arc or tuple, optional
        The arc to scale at first, as (tail, head), or as (tail, head, number) among parallel arcs.
        By default, one that leaves the source.
    objective : str, optional
        The objective to scale. By default, the first.

    Examples
    --------
    The way through node 2 costs 4 x + 3, which is 10 at x = 1.75.

    >>> import fuzzybsp as fb
    >>> from fuzzybsp import labs
    >>> network = fb.Network.from_arcs([(1, 2, 4), (2, 3, 3), (1, 3, 10)], ["cost"])
    >>> "It changes between 1.74 and 1.75." in repr(labs.WhatIfLab(network, 1, 3, arc=(1, 2)))
    True
    """

    def __init__(
        self,
        network: Network,
        source: Node,
        target: Node,
        arc: ArcName | None = None,
        objective: str | None = None,
    ) -> None:
        state = Scaling.at_first(network, source, target, arc)
        if len(network.arcs) > MOST_ARCS:
            raise LimitError(
                f"this lab solves the network some 80 times, and takes at most {MOST_ARCS} arcs"
            )
        index = objective_index(network.objectives, objective or network.objectives[0])
        self._swept = Sweep(reigns=[], styles={}, names={})  # the last one that was drawn
        super().__init__("What-if lab", replace(state, objective=index))

    def _undoable(self, state: Scaling) -> object:
        return state.question, state.factor

    def _set_factor(self, factor: float) -> None:
        if not 0 <= factor <= LARGEST_FACTOR:
            raise ValueError(f"the factor goes from 0 to {LARGEST_FACTOR}")
        self._change(factor=factor, news="")

    def _hold(self, arc: int) -> None:
        self._change(arc=arc, news="", factor=1, start=None)

    def _scaled(self, factor: float) -> list[Arc]:
        state = self._state
        arcs = list(state.arcs)
        value = arcs[state.arc].values[state.objective] * round(factor, 6)
        arcs[state.arc] = with_value(arcs[state.arc], state.objective, value)
        return arcs

    def _solve(self, algorithm: str, arcs: Sequence[Arc]) -> dict[Route, Path] | None:
        state = self._state
        source, target = state.ends
        paths = ranked(algorithm, state.open_roads(arcs), source, target, state.prefer)
        return None if paths is None else by_route(paths, arcs)

    def _sweep(self) -> Sweep:
        state = self._state
        names: dict[Route, str] = {}

        def winner_at(factor: float) -> Winner:
            paths = self._solve(ALGORITHMS[state.algorithm], self._scaled(factor))
            if not paths:
                return None
            route = next(iter(paths))
            names[route] = str(paths[route])
            return route

        found = [] if winner_at(1) is None else reigns(winner_at)
        winners = dict.fromkeys(reign.route for reign in found if reign.route is not None)
        # The efficient paths keep the colours that the lessons and the network lab give them.
        front = self._solve("5.7", state.arcs) or {}
        routes = dict.fromkeys(cheapest_first(front, front)) | winners
        if len(routes) > len(STYLES):
            routes = winners
        styles = dict(zip(routes, cycle(STYLES)))
        return Sweep(found, {route: styles[route] for route in winners}, names)

    def _draw(self, page: Page) -> None:
        state = self._state
        # A sweep is slow, so while a shape is dragged the last one stays, dimmed.
        stale = self._grip is not None and self._grip.state.arcs != state.arcs
        if not stale:
            key = state.question, state.arc, state.objective, state.algorithm
            self._swept = self._remembered(key, self._sweep)
        arcs = self._scaled(state.factor)
        found = self._solve(ALGORITHMS[state.algorithm], arcs)
        winners = list(found or ())[:1]
        names = [name_of(name, state.prefer) for name in ALGORITHMS]
        pick = self._setter("algorithm")
        page.controls.append(page.choice("algorithm", "Method", names, state.algorithm, pick))
        self._draw_options(page, "Multiply the")
        page.extras.append(page.boxes("", Box("times", "Factor", state.factor, self._set_factor)))
        styles = {route: self._swept.styles.get(route, STYLES[-1]) for route in winners}
        self._draw_network(page, MAP, arcs, styles, winners)
        self._draw_reigns(page, stale)
        if page.more:
            for part in self._arc_in_hand(page):
                page.panel(ARC_PANEL, part)
        page.hint = "Drag the × handle. Click another arc to multiply that one."
        if found is None:
            page.say("Too large for a live lab.")
        elif not found:
            page.say(state.no_path)
        else:
            self._narrate(page, arcs[state.arc], found[winners[0]], stale)

    def _narrate(self, page: Page, arc: Arc, winner: Path, stale: bool) -> None:
        state = self._state
        name = state.network.objectives[state.objective]
        value = brief(arc.values[state.objective])
        closed = ", but it is closed" if state.arc in state.closed else ""
        gaps = [
            f"between {before.end:.2f} and {after.start:.2f}"
            for before, after in pairwise(self._swept.reigns)
        ]
        steady = f"No factor from 0 to {LARGEST_FACTOR} was found to change it."
        tipping = f"It changes {', and '.join(gaps)}." if gaps else steady
        is_at_a_stop = state.factor == round(state.factor, 2)
        factor = f"{state.factor:.2f}" if is_at_a_stop else f"{state.factor:.7g}"
        page.say(f"At {factor} times, the {name} of {state.arc_name} is {value}{closed}.")
        page.say(f"The winner is {shortened(winner, 100)}. {'' if stale else tipping}".strip())

    def _draw_reigns(self, page: Page, stale: bool) -> None:
        """A bar for each winner, over the factors at which it wins. The whole chart is a slider."""
        state = self._state
        sweep = self._swept
        width = page.fit(CHART)
        rows_height = max(ROW * len(sweep.styles) + 10, 110)
        axes = Axes(16, 48, width - 32, rows_height, (0, LARGEST_FACTOR))
        band = tag("rect", y=axes.top - 24, width=width, height=axes.height + 44, css="band")
        bars, labels = _bars(axes, sweep)
        x = axes.x(state.factor)
        knob = svg.upright(x, axes.top - 4, axes.bottom, "guide") + handle(x, axes.bottom, "×")
        drawn = tag("g", band + _tipping_points(axes, sweep) + bars, css="faint" if stale else None)
        drawn += tag("g", knob, css="knob ink") + labels

        def set_stop(stop: int) -> None:
            self._set_factor(stop / 100)

        about = f"factor on the {state.network.objectives[state.objective]} of {state.arc_name}"
        spoken = Spoken(about, state.factor, (0, LARGEST_FACTOR))
        across = axes.left, axes.right
        does = page.scale("factor", spoken, (x, axes.bottom), across, LAST_STOP + 1, set_stop)
        title = text(axes.left, 10, "Which route wins?", "bold")
        body = title + axes.frame(about) + tag("g", drawn, does)
        shows = " ".join(
            f"{sweep.names[route]} wins from {start:.2f} to {end:.2f}."
            for start, end, route in sweep.reigns
            if route
        )
        height = axes.bottom + 42
        chart = page.picture("The winner at each factor", width, height, body, shows=shows)
        page.panel(CHART, chart)


def _tipping_points(axes: Axes, sweep: Sweep) -> str:
    """A dotted line at each. One that is close to the last has its number only in the sentence."""
    drawn = ""
    last_numbered = -1.0
    for reign in sweep.reigns[1:]:
        x = axes.x(reign.start)
        drawn += svg.upright(x, axes.top - 4, axes.bottom, "dotted")
        if reign.start - last_numbered > 0.35:
            drawn += text(x, axes.top - 14, f"{reign.start:.2f}", "middle")
            last_numbered = reign.start
    return drawn


def _bars(axes: Axes, sweep: Sweep) -> tuple[str, str]:
    """Each winner's row of bars; and their names, which belong on top of everything else."""
    bars = labels = ""
    for row, (route, style) in enumerate(sweep.styles.items()):
        y = axes.top + ROW * row
        own = [reign for reign in sweep.reigns if reign.route == route]
        for reign in own:
            left, right = axes.x(reign.start), axes.x(reign.end)
            size = {"x": left, "y": y + 18, "width": max(right - left, 2.0), "height": 16}
            bars += tag("rect", "", size, lights(route), css=f"reign fill {style.name}")
        name = svg.fitted(sweep.names[route], axes.width)
        left = min(axes.x(own[0].start) + 5, axes.right - svg.width_of(name))
        paper = tag("rect", x=left, y=y + 2, width=svg.width_of(name), height=15)
        labels += tag("g", paper + text(left, y + 9, name), css="value")
    return bars, labels
