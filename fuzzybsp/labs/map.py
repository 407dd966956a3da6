"""The map lab."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from ..drawing.style import REST, STYLES, brief, centre
from ..drawing.svg_charts import trade_off_axes
from ..drawing.svg_network import NetworkPicture
from ..network import Network, Node, Path, trip
from ..output.text import count
from .parts.base import Lab
from .parts.diagram import Ends, laid_out, trip_boxes
from .parts.page import Event, Page
from .parts.rides import Units, rides, some, with_units
from .parts.solvers import exact_front

MAP, CHART = 470, 390


@dataclass(frozen=True)
class Ride:
    ends: Ends
    route: int = 0
    next_end: int = 0


class MapLab(Lab[Ride]):
    """Click two places of a large network, and then a dot of their front, to see that route.

    The front is that of exact labeling (Algorithm 5.7). The map can be panned and zoomed.

    Parameters
    ----------
    network : Network
        A network with two objectives or more. The chart shows the means of the first two.
    source, target : Node
        The ends of the first trip.
    units : dict, optional
        What each objective is measured in, such as ``{"time": "seconds"}``.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> from fuzzybsp import labs
    >>> lab = labs.MapLab(fb.load("six_nodes"), 1, 6)
    >>> "From 1 to 6 the front has 3 routes" in repr(lab)
    True
    """

    def __init__(
        self, network: Network, source: Node, target: Node, *, units: Units = None
    ) -> None:
        ends = trip(network, source, target)
        if len(network.objectives) < 2:
            raise ValueError("MapLab shows a trade-off, so it needs two objectives")
        self._network = network
        self._titles = with_units(network.objectives, units)
        super().__init__("Map lab", Ride(ends))

    def _set_end(self, which: int, name: Node) -> None:
        source, target = self._state.ends
        node = self._network.node(str(name).strip())
        self._state = Ride((source, node) if which else (node, target), next_end=1 - which)

    def _click(self, picture: NetworkPicture, event: Event) -> None:
        node, _ = picture.nearest_node(event.x or 0, event.y or 0)
        self._set_end(self._state.next_end, node)

    def _undoable(self, state: Ride) -> object:
        return state.ends

    def _draw(self, page: Page) -> None:
        state = self._state
        source, target = state.ends
        solve = partial(exact_front, self._network, source, target)
        paths, problem = self._remembered(state.ends, solve)
        picture = laid_out(self, page, self._network, MAP, 380)
        page.controls.append(trip_boxes(page, state.ends, self._set_end))
        picked = state.route if paths else None
        click = partial(self._click, picture)
        page.panel(MAP, rides(page, picture, paths, picked, state.ends, click))
        next_end = "end" if state.next_end else "start"
        page.hint = f"Click the map to set the trip's {next_end}. Or click a dot."
        if not paths:
            page.say(problem)
            return
        self._draw_front(page, paths)
        named = zip(self._titles, paths[state.route].values)
        values = ", ".join(f"{name} {brief(value)}" for name, value in named)
        size = count(len(paths), "route")
        page.say(f"From {source} to {target} the front has {size}, drawn thin.")
        page.say(f"Route {state.route + 1}, the thick one: {values}.")

    def _draw_front(self, page: Page, paths: Sequence[Path]) -> None:
        picked = self._state.route
        names = self._titles
        width = page.fit(CHART)
        vectors = [paths[n].values for n in some(len(paths))]
        axes = trade_off_axes((54, 12, width - 70, 300), vectors)
        drawn = axes.frame(f"mean {names[0]}", f"mean {names[1]}")
        for n in some(len(paths)):
            means = ", ".join(f"{name} {centre(x):.4g}" for name, x in zip(names, paths[n].values))
            words = f"route {n + 1}: {means}"
            does = page.click(f"route:{n}", words, partial(self._change, route=n), "dots")
            does |= {"data_light": f"f{n}", "data_tip": words}
            drawn += axes.dot(paths[n].values, REST._replace(name="s4"), does)
        does = {"css": "inert", "data_name": "picked dot"}
        drawn += axes.dot(paths[picked].values, STYLES[0], does, size=1.7)
        numbers = range(1, len(paths) + 1)
        slider = page.slider("route", "Route", numbers, picked, self._setter("route"))
        page.panel(CHART, page.picture("The front", width, 354, drawn), slider)
