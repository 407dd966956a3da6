"""The editor's state, and what a click, a drag or a key does to it."""

from dataclasses import dataclass
from itertools import product

from ...drawing.layout import MOST_NAMED, Layout
from ...fuzzy import Trapezoid
from ...inputs.limits import LimitError
from ...network import Arc, Network, Node
from .base import Lab
from .page import Event, clamp
from .shapes import with_value
from .sketch import CANVAS, MARGIN, Place, Ruler, Sketch, rulers

MOST_ARCS = 300


@dataclass(frozen=True)
class Desk:
    sketch: Sketch
    node: Node | None = None  # in hand
    arc: Arc | None = None  # in hand
    first: Arc | None = None  # that arc, when it was picked up
    ends: tuple[Node | None, Node | None] = (None, None)  # by default, the first node and the last
    objective: int = 0
    chart: int = 0
    news: str = ""


class DeskLab(Lab[Desk]):
    def __init__(self, title: str, first: Desk, blank: Sketch) -> None:
        self._blank = blank  # what Start again goes back to
        self._rulers = rulers(list({place for _, place in first.sketch.places + blank.places}))
        super().__init__(title, first)

    def _trip(self, network: Network) -> list[Node]:
        """The ends that were chosen, if they are still there; or else the first node and last."""
        if not network.nodes:
            return []
        source, target = self._state.ends
        return [
            source if source in network.index else network.nodes[0],
            target if target in network.index else network.nodes[-1],
        ]

    def _set(
        self, sketch: Sketch, node: Node | None = None, arc: Arc | None = None, news: str = ""
    ) -> None:
        check_room(len(sketch.places), len(sketch.arcs))
        before = self._trip(self._state.sketch.network())
        nodes = dict(sketch.places)
        ends = tuple(end if end in nodes else None for end in self._state.ends)
        self._change(sketch=sketch, node=node, arc=arc, first=arc, ends=ends)
        after = self._trip(sketch.network())
        if sketch.arcs and before != after:  # an end was deleted, or none was chosen
            news += f" The trip is now from {after[0]} to {after[1]}: pick a node to choose."
        self._change(news=news)

    def _spot(self, place: Place) -> Place:
        """Where on the canvas a position is."""
        return self._rulers[0].along(place[0]), self._rulers[1].along(place[1])

    def _place(self, spot: Place) -> Place:
        """The position at a spot, or at the nearest one that is on the canvas."""
        x, y = (round(clamp(along, MARGIN, size - MARGIN)) for along, size in zip(spot, CANVAS))
        return float(self._rulers[0].coordinate(x)), float(self._rulers[1].coordinate(y))

    def _add_node(self, spot: Place | None = None) -> None:
        sketch = self._state.sketch
        taken = [self._spot(place) for _, place in sketch.places]

        def room(spot: Place) -> float:
            return min((abs(spot[0] - x) + abs(spot[1] - y) for x, y in taken), default=0)

        if spot is None:
            grid = product(range(40, CANVAS[0], 65), (128, 208, 48, 168, 88))
            spot = max(grid, key=room)
        name = sketch.free_name()
        self._set(sketch.with_node(name, self._place(spot)), news=f"Added node {name}.")

    def _click_canvas(self, screen: Ruler, event: Event) -> None:
        if self._state.node is None:
            self._add_node((screen.coordinate(event.x or 0), CANVAS[1] - (event.y or 0)))
        else:
            self._set(self._state.sketch)

    def _click_node(self, node: Node) -> None:
        held = self._state.node
        sketch = self._state.sketch
        if held is None:
            news = f"Node {node} is picked. Pick another to draw an arc to it."
            self._set(sketch, node, news=news)
        elif held == node:
            self._set(sketch, news=f"Node {node} is no longer picked.")
        else:
            sketch = sketch.with_new_arc(held, node)
            news = f"Added {held} → {node}. Its values are made up: set your own."
            self._set(sketch, arc=sketch.arcs[-1], news=news)

    def _move(self, node: Node, screen: Ruler, event: Event) -> None:
        sketch = self._state.sketch
        x, y = self._spot(dict(sketch.places)[node])
        pixels = 1 if event.kind == "drag" else 8
        spot = x + pixels * event.dx * screen.unit, y - pixels * event.dy
        self._change(sketch=sketch.with_node(node, self._place(spot)))

    def _rename(self, name: str) -> None:
        old = self._state.node
        trip = self._trip(self._state.sketch.network())
        sketch, new = self._state.sketch.renamed(old, name)
        self._change(sketch=sketch, node=new, news="")
        same_trip = [new if end == old else end for end in trip]
        if self._trip(sketch.network()) != same_trip or old in self._state.ends:
            self._change(ends=tuple(same_trip))

    def _edit(self, objective: int, value: Trapezoid) -> None:
        old = self._state.arc
        if old:
            new = with_value(old, objective, value)
            self._change(sketch=self._state.sketch.with_arc_replaced(old, new), arc=new, news="")

    def _delete_node(self, node: Node) -> None:
        self._set(self._state.sketch.without_node(node), news=f"Deleted node {node}.")

    def _delete_arc(self, arc: Arc) -> None:
        self._set(self._state.sketch.with_arc_replaced(arc), news=f"Deleted {arc}.")

    def _both_ways(self, arc: Arc) -> None:
        back = Arc(arc.head, arc.tail, arc.values)
        sketch = self._state.sketch.with_arc_replaced(arc, arc, back)
        self._set(sketch, arc=back, news=f"Added {back}.")

    def _set_end(self, which: int) -> None:
        ends = list(self._state.ends)
        ends[which] = self._state.node
        self._change(ends=tuple(ends), node=None)


def check_room(nodes: int, arcs: int) -> None:
    if nodes > MOST_NAMED or arcs > MOST_ARCS:
        raise LimitError(f"the editor has room for {MOST_NAMED} nodes and {MOST_ARCS} arcs")


def sketch_of(network: Network | None) -> Sketch:
    if network is None:
        return Sketch(("cost", "time"))
    check_room(len(network.nodes), len(network.arcs))
    places = dict(network.positions)
    if network.nodes and not places:
        spots = Layout(network, *CANVAS).centres.round().tolist()
        places = {node: (x, y) for node, (x, y) in zip(network.nodes, spots)}
    return Sketch(network.objectives, tuple(places.items()), network.arcs)
