"""The labeling stepper's charts of the labels at one node."""

from collections.abc import Callable, Mapping, Sequence

from ...drawing import html, svg, words
from ...drawing.style import STYLES, Style, brief, round_limits, value_limits
from ...drawing.svg import Attributes, tag, text
from ...drawing.svg_charts import Axes
from ...labeling import LabelingResult
from ...network import Node, is_crisp
from ...output.text import shortened
from ...trace.labels import Iteration, Label
from .page import Page, Point

HALF, THIRD = 430, 283  # of the lab's width
MOST_SHAPES = 30


class Rivals:
    """At a removal the loser is crossed, its winner is bold, and the others fade."""

    def __init__(
        self, page: Page, styles: Mapping[Label, Style], lights: Callable[[Label], Attributes]
    ) -> None:
        self.page = page
        self.styles = styles
        self.lights = lights
        self.labels: list[Label] = []
        self.losers: list[Label] = []
        self.winners: list[Label] = []

    def draw(
        self,
        result: LabelingResult,
        node: Node,
        status: Mapping[Label, str],
        step: Iteration | None,
    ) -> None:
        everywhere = step.removed if step else ()
        removals = [removal for removal in everywhere if removal.label.node == node]
        self.losers = [removal.label for removal in removals]
        self.winners = [removal.by for removal in removals]
        alive = [label for label in status if label.node == node and status[label] != "removed"]
        self.labels = list(dict.fromkeys([*alive[-MOST_SHAPES:], *self.winners, *self.losers]))
        names = result.network.objectives

        if len(result.network.objectives) == 2 and is_crisp(result.network):
            points = {label: (label.values[0].a, label.values[1].a) for label in self.labels}
            self._dots(HALF, f"The labels at node {node}", names, points)
            return
        by_distance = bool(result.reference) and len(result.network.objectives) == 2
        if by_distance:
            measured = {x: (x.distances[0], x.distances[1]) for x in self.labels if x.distances}
            axis_names = [f"D {name}" for name in names]
            self._dots(THIRD, f"The distances at node {node}", axis_names, measured)
        for i, name in enumerate(names):
            self._shapes(THIRD if by_distance else HALF, f"The {name} at node {node}", i)

    def _dots(
        self, panel: int, title: str, names: Sequence[str], points: Mapping[Label, Point]
    ) -> None:
        """Each is named by its route, since a label's own name would look like coordinates."""
        width = self.page.fit(panel)
        across = round_limits([first for first, _ in points.values()], 0.2)
        up = round_limits([second for _, second in points.values()], 0.2)
        axes = Axes(54, 8, width - 70, 84, across, up)
        drawn = axes.frame(names[0], names[1])
        for winner in dict.fromkeys(self.winners):
            if winner in points:
                x, y = axes.x(points[winner][0]), axes.y(points[winner][1])
                dominated = f"M{x:.1f},{y:.1f}H{axes.right}V{axes.top}H{x:.1f}z"
                drawn += tag("path", d=dominated, css="body ink")
        said = []
        for label, (first, second) in points.items():
            x, y = axes.x(first), axes.y(second)
            route = shortened(label.path, 16)
            tip = f"label {label} by {route}: {names[0]} {first:.4g}, {names[1]} {second:.4g}"
            said.append(f"{tip}, removed." if label in self.losers else f"{tip}.")
            dot = svg.marker(x, y, self.styles[label], 1.6 if label in self.winners else 1)
            drawn += tag("g", dot, self.lights(label), data_tip=tip, css="dot")
            furthest = width - svg.width_of(route, 12)
            if x + 12 <= furthest:
                drawn += text(x + 12, y - 3, route, "small inert")
            else:  # there is no room beside the dot, so its name goes above
                drawn += text(furthest, y - 16, route, "small inert")
            if label in self.losers:
                drawn += svg.cross(x, y)
        chart = self.page.picture(title, width, 130, drawn, shows=words.listed(said))
        self.page.panel(panel, html.heading(title), chart)

    def _shapes(self, panel: int, title: str, objective: int) -> None:
        width = self.page.fit(panel)
        values = {f"Label {label}": label.values[objective] for label in self.labels}
        axes = Axes(16, 8, width - 36, 60, value_limits(values.values()))
        drawn = axes.frame() + "".join(self._shape(axes, label, objective) for label in self.labels)
        latest = self.labels[-len(STYLES) :]
        names = [html.marked(self.styles[label], str(label)) for label in latest]
        legend = tag("div", " ".join(names), aria_hidden="true")
        chart = self.page.picture(title, width, 92, drawn, shows=words.shapes(values))
        self.page.panel(panel, html.heading(title), legend, chart)

    def _shape(self, axes: Axes, label: Label, objective: int) -> str:
        value = label.values[objective]
        style = self.styles[label]
        does = self.lights(label) | {"data_tip": f"label {label}: {brief(value)}"}
        if label in self.losers:
            shade = tag("polygon", points=axes.corners(value), css=f"loser body {style.name}")
            cross = svg.cross(axes.x((value.c + value.d) / 2), axes.y(0.5))
            return shade + axes.shape(value, style, does) + cross
        if label in self.winners:
            return axes.shape(value, style._replace(dashes=()), does, width=4.5)
        if self.losers:
            return axes.shape(value, style, does, {"css": "faint"}, width=1)
        return axes.shape(value, style, does)
