"""The network editor, as it is drawn. Its changes and files are in parts/desk and parts/saving."""

from __future__ import annotations

from functools import partial
from os import PathLike
from pathlib import Path

from ..drawing import html
from ..drawing.layout import Layout, Route
from ..drawing.svg import Attributes, tag
from ..drawing.svg_network import NetworkPicture, Styles
from ..files.writer import csv_text
from ..network import Arc, Network, Node, without_repeats
from ..output.text import count, shortened
from .parts import results
from .parts.desk import Desk, DeskLab, sketch_of
from .parts.page import Box, Page, Spoken, left_to_the_front_end
from .parts.saving import Saving
from .parts.shapes import value_boxes, value_picture
from .parts.sketch import CANVAS, MARGIN, on_screen
from .parts.solvers import ranked

MAP, SIDE = 560, 300
HELP = (
    "Click an empty spot to add a node.",
    "Click two nodes to join them.",
    "Drag a node to move it.",
    "Click an arc to set its values.",
    "Click a node to rename or delete it.",
    "By keyboard: Add a node; Tab to a node; Enter picks it.",
)


class NetworkEditor(DeskLab):
    """Draw a network, or change a given one, and see its front as you go.

    The front is that of exact labeling (Algorithm 5.7). `network` is what was drawn.

    Parameters
    ----------
    network : Network, optional
        A network to start from, of at most 45 nodes and 300 arcs. By default the canvas is empty,
        and the objectives are cost and time.
    keep : str or path, optional
        A CSV file. The editor opens it if it is there, and saves each change to it. It leaves alone
        a file that it cannot read whole, or that something else has changed.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> from fuzzybsp import labs
    >>> labs.NetworkEditor()
    Network editor. 0 nodes and 0 arcs.
    >>> labs.NetworkEditor(fb.load("six_nodes"))
    Network editor. 6 nodes and 8 arcs. From 1 to 6 the front has 3 routes.
    """

    _reset_words = "Start again"
    _undo_in_sight = True

    def __init__(
        self, network: Network | None = None, *, keep: str | PathLike[str] | None = None
    ) -> None:
        if not isinstance(network, Network | None):
            raise ValueError(
                f"NetworkEditor takes a Network, not {network!r:.40}. For a file, use keep="
            )
        self._given = network
        self._styles: Styles = {}
        blank = sketch_of(network)
        self._files = Saving(keep, blank)
        super().__init__("Network editor", self._files.opened, blank)
        self._problem = self._files.problem

    @property
    def network(self) -> Network:
        """The network as drawn.

        One that was given without positions has none until a node is added, moved or renamed.

        Examples
        --------
        >>> import fuzzybsp as fb
        >>> from fuzzybsp import labs
        >>> drawing = labs.NetworkEditor(fb.load("six_nodes"))
        >>> drawing.network == fb.load("six_nodes")
        True
        """
        sketch = self._state.sketch
        arcs = without_repeats(sketch.arcs)
        if self._given and sketch.places == self._blank.places:
            return self._given.with_arcs(arcs)
        return sketch.network().with_arcs(arcs)

    def _undoable(self, state: Desk) -> object:
        return state.sketch, state.ends

    def _reset(self) -> None:
        self._put_aside()
        self._state = Desk(self._blank)

    def _put_aside(self) -> None:
        """Undo lasts only as long as this Python, so a kept drawing gets a file of its own."""
        if self._files.shelf and self._state.sketch != self._blank and self._state.sketch.places:
            self._files.shelf.put_aside(self.network)

    def _bring_back(self) -> None:
        """Each press goes one further back, and from the oldest to the latest."""
        assert self._files.shelf
        earlier = sketch_of(self._files.shelf.before(self.network))
        self._put_aside()
        self._state = Desk(earlier, news="This is an earlier drawing. Press again for another.")

    def _settle(self) -> None:
        try:
            self._files.keep(self._state, self.network)
        except (ValueError, OSError) as error:
            self._problem = (
                f"This drawing is not saved: {error}. Under More, save it by another name."
            )

    def _save(self) -> None:
        self._files.save_by_name(self.network)
        self._change(news=f"Saved as {self._files.name}.")

    # Drawing

    def _draw(self, page: Page) -> None:
        state = self._state
        network = state.sketch.network()
        width = page.fit(MAP)
        spots = [self._spot(network.positions[node]) for node in network.nodes]
        fixed = [(on_screen(width).along(x), y) for x, y in spots]
        picture = NetworkPicture(Layout(network, width, CANVAS[1], fixed=fixed))
        ends = self._trip(network)
        found = ranked("5.7", network, ends[0], ends[1], "both") if network.arcs else []
        paths = {picture.layout.route(path): path for path in found or ()}
        order = list(paths)
        styles = results.colours(paths, self._styles)
        self._styles = styles
        self._draw_controls(page, network)
        page.panel(MAP, self._canvas(page, picture, styles, order[:1], ends))
        page.panel(SIDE, *self._in_hand(page, network))
        shown = results.shown_objectives(network.objectives, state.objective)
        if paths:
            places = {"place": lambda route: order.index(route) + 1}
            page.panel(MAP, results.route_table(page, paths, styles, order[:1], shown, places))
        if paths and page.more:
            results.chart_panel(page, paths, styles, shown, state.chart, self._setter("chart"))
        words = [f"{count(len(network.nodes), 'node')} and {count(len(network.arcs), 'arc')}."]
        if found is None:
            words.append("The front is too large for a live lab.")
        elif network.arcs:
            words.append(f"From {ends[0]} to {ends[1]} the front has {count(len(found), 'route')}.")
        page.say(" ".join([*words, state.news]).strip())
        kept = self._files.kept
        page.hint = f"Each change is saved to {kept.name}." if kept else ""

    def _draw_controls(self, page: Page, network: Network) -> None:
        page.controls.append(page.button("add", "Add a node", self._add_node))
        if self._files.shelf and not self._files.shelf.is_empty:
            bring_back = page.button(
                "bring back", "Bring back an earlier drawing", self._bring_back
            )
            page.controls.append(bring_back)
        shown = self._state.objective
        name = Box("file", "File name", self._files.typed_name, self._files.set_name)
        download = left_to_the_front_end if network.nodes else None
        page.extras += [
            page.choice("look at", "Look at", network.objectives, shown, self._setter("objective")),
            page.boxes("", name),
            page.button("save", "Save as CSV", self._save if network.nodes else None),
            page.button("download", "Download", download, data_save=Path(self._files.name).name),
        ]
        page.file = "\ufeff" + csv_text(self.network) if page.more else ""

    def _canvas(
        self,
        page: Page,
        picture: NetworkPicture,
        styles: Styles,
        best: list[Route],
        ends: list[Node],
    ) -> str:
        state = self._state
        arcs = picture.network.arcs
        screen = on_screen(picture.width)
        page.actions["canvas", "click"] = partial(self._click_canvas, screen)
        does = {"data_key": "canvas", "data_canvas": "true", "tabindex": -1, "aria_hidden": "true"}
        size = {"width": picture.width - 1, "height": picture.height - 1}
        drawn = tag("rect", "", does, size, x=0.5, y=0.5, css="box")

        def arc_does(i: int) -> Attributes:
            page.actions[f"arc:{i}", "delete"] = lambda _: self._delete_arc(arcs[i])
            hold = partial(self._set, state.sketch, arc=arcs[i], news=f"{arcs[i]} is picked.")
            return page.click(f"arc:{i}", picture.describe(i), hold, "arcs") | picture.tips(i)

        def as_the_arc(i: int) -> Attributes:
            return {"data_key": f"arc:{i}"} | picture.tips(i)

        def node_does(node: Node) -> Attributes:
            key = f"node:{picture.layout.index[node]}"
            room = (MARGIN, picture.width - MARGIN), (MARGIN, picture.height - MARGIN)
            move = partial(self._move, node, screen)
            unspoken = Spoken("", 0, (0, 0))  # to a screen reader a node is a button, not a slider
            moves = page.drag(key, unspoken, picture.at[node], room, move)
            page.actions[key, "delete"] = lambda _: self._delete_node(node)
            clicks = page.click(key, f"node {node}", partial(self._click_node, node))
            return clicks | {
                "data_drag": moves["data_drag"],
                "aria_pressed": str(node == state.node).lower(),
            }

        drawn += picture.glow([i for i, arc in enumerate(arcs) if arc is state.arc])
        drawn += picture.arcs(arc_does) + picture.routes(styles, best, as_the_arc)
        drawn += picture.values(arcs, state.objective, as_the_arc)
        ring = "" if state.node is None else picture.ring(state.node)
        shows = picture.in_words if page.still else ""  # a live arc describes itself
        drawn = tag("g", drawn + ring) + picture.nodes(ends, node_does)
        return page.picture("The drawing", picture.width, picture.height, drawn, shows=shows)

    def _in_hand(self, page: Page, network: Network) -> list[str]:
        """The panel for the arc or the node that was clicked."""
        state = self._state
        if state.arc and state.first:
            return self._arc_panel(page, network, state.arc, state.first)
        if state.node is not None:
            return self._node_panel(page, state.node)
        return [] if page.still else [tag("div", line) for line in HELP]

    def _arc_panel(self, page: Page, network: Network, arc: Arc, first: Arc) -> list[str]:
        ways_back = network.arcs_between(arc.head, arc.tail)
        is_two_way = any(back.values == arc.values for back in ways_back)
        add_back = None if is_two_way else partial(self._both_ways, arc)
        both_ways = page.button("both ways", "Both ways", add_back)
        delete = page.button("delete", "Delete", partial(self._delete_arc, arc))
        heading = html.heading(shortened(network.name(arc), 40))
        parts = [page.group("", heading, both_ways, delete)]
        width = page.fit(SIDE)
        shown = results.shown_objectives(network.objectives, self._state.objective)
        for row, (i, name) in enumerate(shown.items()):
            key = f"value{row}"
            value = arc.values[i]
            edit = partial(self._edit, i)
            parts.append(value_picture(page, width, key, name, value, first.values[i].d, edit))
            boxes = value_boxes(page, key, "", value, edit)
            parts.append(tag("div", boxes, role="group", aria_label=name))
        return parts

    def _node_panel(self, page: Page, node: Node) -> list[str]:
        start = page.button("from here", "From here", partial(self._set_end, 0))
        finish = page.button("to here", "To here", partial(self._set_end, 1))
        delete = page.button("delete", "Delete", partial(self._delete_node, node))
        return [
            page.boxes("", Box("name", "The node's name", str(node), self._rename)),
            page.group("", start, finish, delete),
            tag("div", "Click another node to draw an arc to it."),
        ]
