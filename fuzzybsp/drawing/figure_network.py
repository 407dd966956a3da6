"""Draw a laid-out network with matplotlib, and things on top of it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import Ellipse

from ..network import Node, Path, is_crisp
from .figure import dashes, footnote, write
from .layout import Layout, arrowhead
from .style import GREY, INK, PALE, REST, SIZE, Style, brief, centre, rounded, text_width


def draw_network(ax: Axes, layout: Layout, ends: Sequence[Node] = ()) -> None:
    """Arcs and nodes. The nodes in `ends` are dark."""
    colour = GREY if layout.named else PALE
    ax.add_collection(LineCollection(layout.curves, colors=colour, linewidths=1.2, gid="arcs"))
    if not layout.named:
        if len(layout.nodes) <= 200:
            xs, ys = layout.centres.T
            ax.plot(xs, ys, "o", color=GREY, markersize=5, zorder=4)
        return
    heads = [arrowhead(curve) for curve in layout.curves]
    ax.add_collection(PolyCollection(heads, facecolors=GREY, linewidths=0))
    for node, (x, y), (across, up) in zip(layout.nodes, layout.centres, layout.radii):
        face, ink = (INK, "white") if node in ends else ("white", INK)
        oval = Ellipse((x, y), 2 * across, 2 * up, facecolor=face, edgecolor=INK, lw=1.2, zorder=5)
        ax.add_patch(oval)
        write(ax, x, y - 1, layout.names[node], color=ink, gid="node")


class ArcLabels(NamedTuple):
    """What is written on the arcs, and where. `note` says what the numbers are, if it must."""

    texts: Sequence[str] = ()
    places: Sequence[np.ndarray] = ()
    size: float = SIZE
    note: str = ""


def arc_labels(layout: Layout) -> ArcLabels:
    """Each arc's values: in full where there is room, or else their means, or else nothing."""
    arcs = layout.network.arcs
    if not layout.named or not 0 < len(arcs) <= 80:
        return ArcLabels()
    tries = []
    if len(arcs) <= 16:
        # One crisp number above another would look like a fraction.
        separator = " | " if is_crisp(layout.network) else "\n"
        full = [separator.join(map(brief, arc.values)) for arc in arcs]
        tries.append(ArcLabels(full, size=SIZE - 1))
    means = ["\n".join(rounded(centre(value)) for value in arc.values) for arc in arcs]
    note = f"Each arc shows its mean {' above its mean '.join(layout.network.objectives)}."
    tries.append(ArcLabels(means, size=SIZE - 2, note=note))
    for labels in tries:
        places = layout.place_labels(labels.texts, labels.size, pad=4)
        if len(places) == len(arcs):
            return labels._replace(places=[places[i] for i in range(len(arcs))])
    return ArcLabels()


def draw_labels(ax: Axes, labels: ArcLabels) -> None:
    box = {"facecolor": "white", "linewidth": 0, "pad": 1}
    for text, (x, y) in zip(labels.texts, labels.places):
        write(ax, x, y, text, fontsize=labels.size, bbox=box, linespacing=1.05, gid="value")
    footnote(ax, labels.note)


def draw_ends(ax: Axes, layout: Layout, source: Node, target: Node) -> None:
    """On a map, where nodes have no names, mark the two that matter."""
    if layout.named:
        return
    rise = 16 if layout.at[source][1] >= layout.at[target][1] else -16  # away from each other
    box = {"facecolor": INK, "linewidth": 0, "pad": 2}
    for node, word, shift in ((source, "from", rise), (target, "to", -rise)):
        x, y = layout.at[node]
        ax.plot(x, y, "o", color=INK, markersize=9, zorder=6)
        text = f"{word} {layout.names[node]}"
        half_size = text_width(text) / 2 + 3, 9
        x, y = np.clip((x, y + shift), half_size, layout.size - half_size)
        write(ax, x, y, text, color="white", bbox=box, zorder=8)


def draw_routes(ax: Axes, layout: Layout, paths: Mapping[Path, Style]) -> None:
    """The coloured paths side by side, over one grey band for all the others."""
    coloured = {path: style for path, style in paths.items() if style is not REST}
    grey_arcs: set[int] = set()
    for path in paths.keys() - coloured.keys():
        grey_arcs.update(layout.route(path))
    if grey_arcs:
        lines = [layout.curves[i] for i in sorted(grey_arcs)]
        band = LineCollection(lines, colors=PALE, linewidths=5, zorder=0.5, gid="other paths")
        ax.add_collection(band)

    width = 3.2 if len(coloured) <= 4 else 2.4
    lanes = layout.lanes([layout.route(path) for path in coloured], [width] * len(coloured))
    for (path, style), lines in zip(coloured.items(), lanes):
        if lines and not layout.named:
            lines = [np.vstack(lines)]  # a map's arcs are too short for dashes of their own
        route = LineCollection(lines, colors=style.colour, linestyles=[dashes(style)])
        route.set(linewidth=width, zorder=3, gid=f"route {path}")
        ax.add_collection(route, autolim=False)
