"""Draw a laid-out network, and things on top of it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import Ellipse

from ..network import Node
from .layout import Ends, Layout
from .style import GREY, HIGHLIGHT, INK, PALE, SIZE, Style, shortened, text_width, write

Route = tuple[Node, ...]
ARROW = 9
LEGEND_ROW = 20


def draw_network(ax: Axes, layout: Layout, ends: Sequence[Node] = (), closed: Iterable[Ends] = ()) -> Axes:
    """Arcs and nodes. The nodes in `ends` are dark, and closed arcs are crossed out."""
    shut = set(closed)
    curves = [curve for key, curve in layout.curves.items() if key not in shut]
    ax.add_collection(
        LineCollection(curves, colors=GREY if layout.named else PALE, linewidths=1.2, gid="arcs")
    )
    for key in shut:
        curve = layout.curves[key]
        ax.plot(*curve.T, color=PALE, linewidth=1, linestyle=":")
        ax.plot(*curve.mean(axis=0), "x", color=INK, markersize=10, markeredgewidth=2, gid="closed")
    if not layout.named:
        if len(layout.nodes) <= 200:
            ax.plot(*layout.centres.T, "o", color=GREY, markersize=5, zorder=4)
        return ax
    ax.add_collection(PolyCollection([_arrowhead(curve) for curve in curves], facecolors=GREY, linewidths=0))
    for node, centre, radii in zip(layout.nodes, layout.centres, layout.radii):
        face, ink = (INK, "white") if node in ends else ("white", INK)
        ax.add_patch(
            Ellipse(tuple(centre), *(2 * radii), facecolor=face, edgecolor=INK, linewidth=1.2, zorder=5)
        )
        write(ax, centre[0], centre[1] - 1, layout.names[node], color=ink, gid="node")
    return ax


def _arrowhead(curve: np.ndarray) -> np.ndarray:
    along = curve[-1] - curve[-2]
    along *= ARROW / np.hypot(*along)
    across = along[::-1] * (0.42, -0.42)
    return curve[-1] + np.array([(0, 0), across - along, -across - along])


def draw_ends(ax: Axes, layout: Layout, source: Node, target: Node) -> None:
    """On a map, where nodes have no names, mark the two that matter."""
    if not layout.named:
        upper = layout.at[source][1] >= layout.at[target][1]
        for node, word, above in ((source, "from", upper), (target, "to", not upper)):
            (x, y), text = layout.at[node], f"{word} {layout.names[node]}"
            ax.plot(x, y, "o", color=INK, markersize=9, zorder=6)
            half = text_width(text) / 2 + 3
            x, y = np.clip((x, y + (16 if above else -16)), (half, 9), layout.size - (half, 9))
            write(ax, x, y, text, color="white", bbox={"facecolor": INK, "linewidth": 0, "pad": 2}, zorder=8)


def draw_routes(ax: Axes, layout: Layout, routes: Mapping[Route, Style]) -> None:
    """Routes that share an arc run side by side, as on a metro map."""
    sharing = defaultdict(list)
    for route in routes:
        for ends in pairwise(route):
            sharing[ends].append(route)
    width = 3.2 if len(routes) <= 4 else 2.4
    for route, style in routes.items():
        lines = []
        for ends in pairwise(route):
            curve = layout.curves[ends]
            along = curve[-1] - curve[0]
            across = along[::-1] * (-1, 1) / (np.hypot(*along) or 1)
            if layout.named:
                curve = curve[np.hypot(*(curve - curve[-1]).T) > ARROW]
            lane = sharing[ends].index(route) - (len(sharing[ends]) - 1) / 2
            lines.append(curve + across * lane * (width + 0.8))
        lines = lines if layout.named or not lines else [np.vstack(lines)]
        collection = LineCollection(lines, colors=style.colour, linestyles=[style.dashes], linewidths=width)
        collection.set(zorder=3, gid="route " + " ".join(map(str, route)))
        ax.add_collection(collection, autolim=False)


def draw_glow(ax: Axes, layout: Layout, arcs: Iterable[Ends]) -> None:
    """A broad band on the arcs in question."""
    band = LineCollection([layout.curves[ends] for ends in arcs], colors=HIGHLIGHT, linewidths=16, alpha=0.45)
    band.set(zorder=2, gid="glow")
    ax.add_collection(band, autolim=False)


def draw_ring(ax: Axes, layout: Layout, node: Node) -> None:
    radii = layout.radii[layout.index[node]] + 3
    ring = Ellipse(
        tuple(layout.at[node]), *(2 * radii), fill=False, edgecolor=HIGHLIGHT, linewidth=4, zorder=5
    )
    ring.set_gid(f"ring {node}")
    ax.add_artist(ring)


def legend_places(names: Sequence[str], width: float) -> list[tuple[float, int]]:
    """(x, row) of each entry, flowing like words."""
    places, x, row = [], 8.0, 0
    for name in names:
        need = 58 + text_width(shortened(name, 44), SIZE - 1)
        if x > 8 and x + need - 12 > width:
            x, row = 8, row + 1
        places.append((x, row))
        x += need
    return places


def draw_legend(ax: Axes, entries: Mapping[str, Style]) -> None:
    """In a blank panel, from the top."""
    for (name, style), (x, row) in zip(entries.items(), legend_places(list(entries), ax.get_xlim()[1])):
        y = ax.get_ylim()[1] - LEGEND_ROW * (row + 0.5)
        line = {"color": style.colour, "linestyle": style.dashes, "linewidth": 2.5, "marker": style.marker}
        ax.plot([x, x + 18, x + 36], [y] * 3, markevery=[1], markersize=8, **line)
        write(ax, x + 42, y, shortened(name, 44), ha="left", fontsize=SIZE - 1)
