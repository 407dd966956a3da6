"""What the labs that change arcs share: a network with arcs and nodes to click."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Self, TypeVar, cast

from ...drawing import html, words
from ...drawing.layout import Route
from ...drawing.style import brief
from ...drawing.svg import Attributes, tag
from ...drawing.svg_network import NetworkPicture, Styles
from ...fuzzy import Trapezoid
from ...network import Arc, Network, Node, Path, trip, without_repeats
from ...output.text import shortened
from .base import Lab
from .diagram import Ends, laid_out, street_map, trip_boxes
from .page import Event, Page
from .results import shown_objectives
from .shapes import value_boxes, value_picture, with_value

ARC_PANEL = 280
CROWDED = 25  # a network of more nodes gets a taller picture, with fewer routes on it
ArcName = Arc | Sequence[Node]  # an arc, (tail, head), or (tail, head, number) of parallel ones


@dataclass(frozen=True)
class Roads:
    network: Network  # as it was given
    arcs: tuple[Arc, ...]  # as they are now, closed ones too, so that they can reopen
    ends: Ends
    arc: int  # the one in hand
    objective: int = 0  # the one that the arcs show
    closed: frozenset[int] = frozenset()
    prefer: str = "both"
    start: Node | None = None  # of another trip, whose end has not been clicked yet
    values: bool = True
    news: str = ""  # the last change, in words
    before: Roads | None = None  # the state that it changed

    @classmethod
    def at_first(
        cls, network: Network, source: Node, target: Node, arc: ArcName | None = None
    ) -> Self:
        """A lab's first state, from its arguments, which are checked here."""
        ends = trip(network, source, target)
        if not network.arcs:
            raise ValueError("this lab needs a network with at least one arc")
        in_hand = network.arcs.index(_first_arc(network, source, arc))
        return cls(network=network, arcs=network.arcs, ends=ends, arc=in_hand)

    def open_roads(self, arcs: Sequence[Arc]) -> Network:
        return self.network.with_arcs(arc for i, arc in enumerate(arcs) if i not in self.closed)

    @property
    def question(self) -> object:
        """Everything that the algorithms' answers depend on."""
        return id(self.network), self.arcs, self.closed, self.ends, self.prefer

    @property
    def no_path(self) -> str:
        source, target = self.ends
        return f"No path leads from {source} to {target}."

    @property
    def arc_name(self) -> str:
        return self.network.name(self.network.arcs[self.arc])


State = TypeVar("State", bound=Roads)


def _first_arc(network: Network, source: Node, arc: ArcName | None) -> Arc:
    """The arc that was named, or else one that leaves the source."""
    if isinstance(arc, Arc):
        return network.path(arc).arcs[0]
    if arc is None or len(arc) == 0:
        return (network.arcs_from(source) or network.arcs)[0]
    if len(arc) not in (2, 3):
        raise ValueError(f"arc must be (tail, head) or (tail, head, number), not {arc!r}")
    number = cast(int, arc[2]) if len(arc) == 3 else 1
    return network.arc(arc[0], arc[1], number)


def by_route(paths: Sequence[Path], arcs: Sequence[Arc]) -> dict[Route, Path]:
    """Paths by the places of their arcs, which stay the same when values change."""
    place = {id(arc): i for i, arc in enumerate(arcs)}
    return {tuple(place[id(arc)] for arc in path.arcs): path for path in paths}


class RoadLab(Lab[State]):
    @property
    def network(self) -> Network:
        """The network as edited, without its closed arcs. The one that was given is not changed.

        Examples
        --------
        >>> import fuzzybsp as fb
        >>> from fuzzybsp import labs
        >>> lab = labs.NetworkLab(fb.load("six_nodes"), 1, 6)
        >>> len(fb.pareto_paths(lab.network, 1, 6).paths)
        3
        """
        edited = self._state.open_roads(self._state.arcs)
        return edited.with_arcs(without_repeats(edited.arcs))

    def _undoable(self, state: State) -> object:
        return state.question

    # Changes

    def _report(self, news: str, **fields: object) -> None:
        self._change(before=None)  # or every earlier state would be kept, in a chain
        self._change(news=news, before=self._state, **fields)

    def _edit(self, objective: int, value: Trapezoid) -> None:
        state = self._state
        arcs = list(state.arcs)
        arcs[state.arc] = with_value(arcs[state.arc], objective, value)
        name = state.network.objectives[objective]
        but = ", but it is closed" if state.arc in state.closed else ""
        news = f"The {name} of {state.arc_name} is now {brief(value)}{but}."
        self._report(news, arcs=tuple(arcs))

    def _close(self, arc: int) -> None:
        if arc != self._state.arc:
            self._hold(arc)
        closed = self._state.closed ^ {arc}
        now = "closed" if arc in closed else "open again"
        self._report(f"{self._state.arc_name} is {now}.", closed=closed)

    def _hold(self, arc: int) -> None:
        self._change(arc=arc, news="", start=None)

    def _set_end(self, which: int, name: Node) -> None:
        ends = list(self._state.ends)
        ends[which] = self._state.network.node(str(name).strip())
        self._report(f"Now from {ends[0]} to {ends[1]}.", ends=tuple(ends), start=None)

    def _click_node(self, node: Node) -> None:
        """It takes two nodes to change the trip, so that one stray click changes nothing."""
        start = self._state.start
        if start is None or start == node:
            self._change(start=node if start is None else None, news="")
        else:
            self._report(f"Now from {start} to {node}.", ends=(start, node), start=None)

    def _click_map(self, picture: NetworkPicture, event: Event) -> None:
        node, apart = picture.nearest_node(event.x or 0, event.y or 0)
        if apart * event.zoom < 5:
            self._click_node(node)
        else:
            self._hold(picture.nearest_arc(event.x or 0, event.y or 0))

    # Drawing

    def _draw_options(self, page: Page, objective_title: str) -> None:
        state = self._state
        names = state.network.objectives
        options = ("both", *names)

        def prefer(i: int) -> None:
            self._report(f"Now by {options[i]}.", prefer=options[i])

        look_at = self._setter("objective")
        toggle_values = partial(self._change, values=not state.values)
        page.extras += [
            trip_boxes(page, state.ends, self._set_end),
            page.choice("prefer", "Prefer", options, options.index(state.prefer), prefer),
            page.choice("look at", objective_title, names, state.objective, look_at),
            page.button("values", "Values on the arcs", toggle_values, on=state.values),
        ]

    def _close_button(self, page: Page) -> str:
        arc = self._state.arc
        is_closed = arc in self._state.closed
        return page.button("close", "Close this road", partial(self._close, arc), is_closed)

    def _value_to_drag(self, page: Page, width: int, key: str, objective: int) -> str:
        state = self._state
        name = state.network.objectives[objective]
        value = state.arcs[state.arc].values[objective]
        first = state.network.arcs[state.arc].values[objective].d
        edit = partial(self._edit, objective)
        return value_picture(page, page.fit(width), key, name, value, first, edit)

    def _arc_in_hand(self, page: Page) -> list[str]:
        state = self._state
        title = html.heading(shortened(state.arc_name, 40))
        parts = [page.group("", title, self._close_button(page)) or title]
        shown = shown_objectives(state.network.objectives, state.objective)
        for row, (i, name) in enumerate(shown.items()):
            key = f"value{row}"
            parts.append(self._value_to_drag(page, ARC_PANEL, key, i))
            if page.more:
                value = state.arcs[state.arc].values[i]
                page.extras.append(value_boxes(page, key, name, value, partial(self._edit, i)))
        return parts

    def _draw_network(
        self,
        page: Page,
        width: int,
        arcs: Sequence[Arc],
        routes: Styles,
        winners: Collection[Route],
    ) -> None:
        network = self._state.network
        height = 320 if len(network.nodes) > CROWDED else 256
        picture = laid_out(self, page, network, width, height)
        draw = self._as_diagram if picture.layout.named else self._as_map
        start = self._state.start
        asking = ""
        if start is not None:
            words = (
                f"From {start} to where? Click another node, or {start} again to keep this trip."
            )
            asking = tag("div", page.say_here(words), css="fb-asking")
        page.trip = self._state.ends
        page.panel(width, draw(page, picture, arcs, routes, winners), asking)

    def _start_ring(self, picture: NetworkPicture) -> str:
        return "" if self._state.start is None else picture.ring(self._state.start)

    def _tip(self, picture: NetworkPicture, i: int, arc: Arc) -> str:
        tip = picture.describe(i, arc)
        return f"{tip}\nclosed" if i in self._state.closed else tip

    def _covers(self, picture: NetworkPicture, arcs: Sequence[Arc]) -> str:
        """A map's streets are sent once, with the tips that they had then.

        So a changed one is covered by an unseen line, which has its present tip.
        """
        covers = ""
        for i, given in enumerate(self._state.network.arcs):
            if arcs[i] != given or i in self._state.closed:
                line = tag("polyline", points=picture.lines[i], css="target")
                covers += tag("g", line, data_tip=self._tip(picture, i, arcs[i]), css="arc")
        return tag("g", covers, css="streets", aria_hidden="true") if covers else ""

    def _arc_button(
        self, page: Page, picture: NetworkPicture, arcs: Sequence[Arc], i: int
    ) -> Attributes:
        """A click takes arc i in hand, and Delete closes it."""
        tip = self._tip(picture, i, arcs[i])
        page.actions[f"arc:{i}", "delete"] = lambda _: self._close(i)
        does = page.click(f"arc:{i}", tip, partial(self._hold, i), "arcs")
        return does | {"data_tip": tip, "aria_pressed": str(i == self._state.arc).lower()}

    def _as_map(
        self,
        page: Page,
        picture: NetworkPicture,
        arcs: Sequence[Arc],
        routes: Styles,
        winners: Collection[Route],
    ) -> str:
        state = self._state

        def tip(i: int) -> Attributes:
            return {"data_tip": self._tip(picture, i, arcs[i])}

        drawn = self._covers(picture, arcs)
        drawn += picture.glow([state.arc]) + picture.routes(routes, winners, tip)
        drawn += (
            picture.crosses(state.closed) + picture.nodes(state.ends) + self._start_ring(picture)
        )
        return street_map(page, picture, drawn, partial(self._click_map, picture))

    def _as_diagram(
        self,
        page: Page,
        picture: NetworkPicture,
        arcs: Sequence[Arc],
        routes: Styles,
        winners: Collection[Route],
    ) -> str:
        state = self._state
        arc_does = partial(self._arc_button, page, picture, arcs)

        def as_the_arc(i: int) -> Attributes:
            return {"data_key": f"arc:{i}", "data_tip": self._tip(picture, i, arcs[i])}

        def node_does(node: Node) -> Attributes:
            key = f"node:{picture.layout.index[node]}"
            spoken = f"travel from {node}" if state.start is None else f"travel to {node}"
            return page.click(key, spoken, partial(self._click_node, node), "nodes")

        drawn = picture.glow([state.arc]) + picture.arcs(arc_does, state.closed)
        drawn += picture.routes(routes, winners, as_the_arc)
        if state.values:
            drawn += picture.values(arcs, state.objective, as_the_arc, state.closed)
        drawn += picture.crosses(state.closed) + picture.nodes(state.ends, node_does)
        drawn += self._start_ring(picture)
        title = f"The network, with the {state.network.objectives[state.objective]} of each arc"
        # A live arc describes itself.
        shows = words.arcs(state.open_roads(arcs)) if page.still else ""
        return page.picture(title, picture.width, picture.height, drawn, shows=shows)
