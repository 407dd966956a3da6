"""A laid-out network as SVG."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ..fuzzy import Trapezoid
from ..network import Arc, Node
from ..output.text import shortened
from . import svg, words
from .layout import Layout, Route, arrowhead, lengths, thinned
from .style import Style, brief, centre, rounded
from .svg import Attributes, tag, text

Styles = Mapping[Route, Style]
ByArc = Callable[[int], Attributes]  # more attributes for the arc with this index


class _Labels(NamedTuple):
    whole: bool  # whether they show whole values, and not means
    spots: dict[int, np.ndarray]  # by arc


def lights(route: Route) -> Attributes:
    """Everything with these attributes lights up when one of them is pointed at."""
    return {"data_light": "r" + "-".join(map(str, route))}


def _mean(value: Trapezoid) -> str:
    return rounded(centre(value))


@lru_cache(maxsize=256)  # as a value is dragged, the nodes and the other signs stay as they are
def _oval(x: float, y: float, across: float, up: float, name: str) -> str:
    return tag("ellipse", cx=x, cy=y, rx=across, ry=up) + text(x, y, name, "middle")


@lru_cache(maxsize=256)
def _sign(x: float, y: float, value: str) -> str:
    half = svg.width_of(value, 12) / 2 + 2
    paper = tag("rect", x=x - half, y=y - 7, width=2 * half, height=14, rx=3)
    return paper + text(x, y, value, "small middle")


class NetworkPicture:
    """The layers of a network's picture, each as text. An arc is known by its index."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.network = layout.network
        self.width, self.height = map(float, layout.size)
        centres = zip(layout.nodes, layout.centres.tolist())
        self.at = {node: (x, self.height - y) for node, (x, y) in centres}
        self.lines = [self._points(thinned(curve)) for curve in layout.curves]
        self.spots = {node: svg.points([place]) for node, place in self.at.items()}
        self._labels: dict[int, _Labels] = {}  # by objective
        self._descriptions: dict[int, str] = {}  # by arc

    def _points(self, line: np.ndarray) -> str:
        return svg.points((x, self.height - y) for x, y in line.tolist())

    @cached_property
    def _arrows(self) -> list[str]:
        arrows = []
        for line, curve in zip(self.lines, self.layout.curves):
            arrow = tag("polyline", points=line, css="target") + tag("polyline", points=line)
            if self.layout.named:
                arrow += tag("polygon", points=self._points(arrowhead(curve)), css="head")
            arrows.append(arrow)
        return arrows

    @cached_property
    def in_words(self) -> str:
        return words.arcs(self.network)

    def describe(self, i: int, edited: Arc | None = None) -> str:
        """Arc i's name and values, a line each. The values are those of `edited`, if given."""
        arc = self.network.arcs[i]
        is_as_given = edited is None or edited is arc
        if is_as_given and i in self._descriptions:
            return self._descriptions[i]
        lines = [self.network.name(arc)]
        for name, value in zip(self.network.objectives, (edited or arc).values):
            lines.append(f"{name} {brief(value)}")
        if is_as_given:
            self._descriptions[i] = "\n".join(lines)
        return "\n".join(lines)

    def arcs(self, more: ByArc | None = None, closed: Collection[int] = ()) -> str:
        """Every arc. Without `more`, pointing at one shows its values."""
        more = more or self.tips
        return "".join(
            tag("g", arrow, more(i), css="arc closed" if i in closed else "arc")
            for i, arrow in enumerate(self._arrows)
        )

    @cached_property
    def streets(self) -> str:
        """The arcs of a map. In a very large one they are one line, with nothing to point at."""
        if len(self.lines) <= 3000:
            return tag("g", self.arcs(), css="streets", aria_hidden="true")
        one_line = tag("path", d="M" + "M".join(self.lines))
        return tag("g", tag("g", one_line, css="arc"), css="streets")

    def crosses(self, closed: Collection[int]) -> str:
        middles = (self.layout.curves[i].mean(axis=0) for i in sorted(closed))
        return "".join(svg.cross(x, self.height - y) for x, y in middles)

    def glow(self, arcs: Collection[int]) -> str:
        edges = [tag("polyline", points=self.lines[i], css="glow-edge") for i in arcs]
        middles = [tag("polyline", points=self.lines[i], css="glow") for i in arcs]
        return "".join(edges + middles)

    def routes(
        self, styles: Styles, answers: Collection[Route] = (), more: ByArc | None = None
    ) -> str:
        """The `answers` are solid and thick. A route covers its arcs, so it takes their `more`."""
        more = more or self.tips
        bold = 7 if len(styles) == 1 else 4.6
        widths = [bold if route in answers else 2.4 for route in styles]
        every_lane = self.layout.lanes(list(styles), widths)
        drawn = ""
        for (route, style), width, lanes in zip(styles.items(), widths, every_lane):
            if route in answers:
                style = style._replace(dashes=())
            pieces = "".join(
                tag("polyline", "", more(i), points=self._points(lane))
                for i, lane in zip(route, lanes)
            )
            drawn += tag("g", pieces, svg.stroke(style, width), lights(route), css="route")
        return drawn

    def tips(self, i: int) -> Attributes:
        return {"data_tip": self.describe(i)}

    def nodes(
        self, ends: Sequence[Node] = (), more: Callable[[Node], Attributes] = lambda _: {}
    ) -> str:
        """The nodes, with the trip's two ends dark. A map shows only those two."""
        names = self.layout.names
        if not self.layout.named:
            pins = zip(("from", "to"), ends)
            return "".join(self.pin(node, f"{word} {names[node]}") for word, node in pins)
        drawn = []
        for node, (across, up) in zip(self.layout.nodes, self.layout.radii.tolist()):
            x, y = self.at[node]
            shape = _oval(x, y, across, up, names[node])
            whole_name = None if names[node] == str(node) else node
            css = "node dark" if node in ends else "node"
            drawn.append(tag("g", shape, more(node), css=css, data_tip=whole_name))
        return "".join(drawn)

    def pin(self, node: Node, name: str) -> str:
        """A mark on a map, which keeps its size as the map is zoomed."""
        x, y = self.at[node]
        half = svg.width_of(name) / 2 + 4
        shift = min(max(x, half), self.width - half) - x  # to stay inside the picture
        rise = -17 if y > 30 else 17
        sign = tag("rect", x=shift - half, y=rise - 9, width=2 * half, height=18, rx=3)
        sign += text(shift, rise, name, "middle") + tag("circle", r=5)
        return tag("g", tag("g", sign, css="pin"), transform=f"translate({x:.1f} {y:.1f})")

    def ring(self, node: Node, css: str = "") -> str:
        x, y = self.at[node]
        radii = self.layout.radii[self.layout.index[node]].tolist()
        across, up = (max(radius, 4) + 3 for radius in radii)
        return tag("ellipse", cx=x, cy=y, rx=across, ry=up, css=f"ring {css}".strip())

    def values(
        self, arcs: Sequence[Arc], objective: int, more: ByArc, closed: Collection[int] = ()
    ) -> str:
        """One objective on the open arcs: whole if all have room, or else the means that fit."""
        if objective not in self._labels:  # found once, so that they stay put as values change
            self._labels[objective] = self._place_labels(objective)
        whole, spots = self._labels[objective]
        name = shortened(self.network.objectives[objective], 12)
        title = name if whole else f"mean {name}"
        caption = text(3, self.height - 8, title, "soft small inert") if spots else ""
        written = brief if whole else _mean
        texts = [written(arc.values[objective]) for arc in arcs]
        open_spots = {i: spot for i, spot in spots.items() if i not in closed}
        return caption + self.signs(texts, open_spots, more)

    def signs(self, texts: Sequence[str], spots: Mapping[int, np.ndarray], more: ByArc) -> str:
        drawn = ""
        for i in sorted(spots):
            x, y = spots[i].tolist()
            drawn += tag("g", _sign(x, self.height - y, texts[i]), more(i), css="value")
        return drawn

    def _place_labels(self, objective: int) -> _Labels:
        values = [arc.values[objective] for arc in self.network.arcs]
        if len(values) <= 16:
            spots = self.layout.place_labels([brief(x) for x in values], size=11, pad=3)
            if len(spots) == len(values):
                return _Labels(whole=True, spots=spots)
        if len(values) > 150:
            return _Labels(whole=False, spots={})
        spots = self.layout.place_labels([_mean(x) for x in values], size=11, pad=0)
        return _Labels(whole=False, spots=spots)

    def nearest_node(self, x: float, y: float) -> tuple[Node, float]:
        """The node, and how far away it is."""
        apart = lengths(self.layout.centres - (x, self.height - y))
        return self.layout.nodes[apart.argmin()], apart.min()

    def nearest_arc(self, x: float, y: float) -> int:
        """The arc's index. Of a two-way street, it is the way that leaves the nearer end."""
        curves = self.layout.curves
        starts = np.array([curve[0] for curve in curves])
        middles = np.array([curve[len(curve) // 2] for curve in curves])
        ends = np.array([curve[-1] for curve in curves])
        t = np.linspace(0, 1, 9)[:, None, None]
        samples = np.vstack([starts + t * (middles - starts), middles + t * (ends - middles)])
        apart = np.linalg.norm(samples - (x, self.height - y), axis=2)  # by sample, then by arc
        return int((apart.min(axis=0) + apart[0] / 1000).argmin())
