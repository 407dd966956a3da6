"""Still pictures. Each function returns a matplotlib Figure that shows itself in a notebook."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

from .drawing import charts, graph
from .drawing.canvas import WIDTH, Picture
from .drawing.layout import Layout
from .drawing.style import BLUE, GREY, INK, SIZE, STYLES, Style, dress, font, write
from .fuzzy import LR, as_trapezoid
from .network import Network, Path

__all__ = ["bars", "gaps", "growth", "network", "numbers", "paths", "trade_off"]


def _styled(names: Iterable[Any]) -> dict[Any, Style]:
    given = [names] if isinstance(names, Path) else list(getattr(names, "paths", names))  # or a result
    if len(given) > len(STYLES):
        raise ValueError(f"at most {len(STYLES)} things can be told apart in one picture, not {len(given)}")
    return dict(zip(given, STYLES))


def _picture(height: float, legend: Mapping[str, Style], alt: str, width: float = WIDTH) -> Picture:
    """A picture with `height` free pixels, and a legend above them."""
    top = graph.LEGEND_ROW * max((row + 1 for _, row in graph.legend_places(list(legend), width)), default=0)
    picture = Picture(width, height + top + 4, alt)
    if legend:
        graph.draw_legend(picture.blank(0, height + 2, width, top), legend)
    return picture


def numbers(named: Mapping[str, Any], axis: str = "value", alpha: float | None = None) -> Figure:
    """The membership functions of up to six named fuzzy numbers, and their cuts at `alpha`."""
    values = {name: x if isinstance(x, LR) else as_trapezoid(x) for name, x in named.items()}
    styles = _styled(values)
    picture = _picture(210, styles, f"Membership against {axis} for {', '.join(values)}.", 680)
    ax = charts.membership_axes(picture.panel(56, 44, 600, 160), axis, charts.value_limits(values.values()))
    for name, value in values.items():
        charts.draw_number(ax, value, styles[name], name, fill=True)
        if alpha is not None:
            charts.draw_cut(ax, value, alpha, styles[name].colour, f"cut {name}")
    return picture


def gaps(x: Any, y: Any, axis: str = "value") -> Figure:
    """What the distance measures: rungs between the left ends, and the right ends, of the cuts."""
    x, y = as_trapezoid(x), as_trapezoid(y)
    styles = _styled("xy")
    picture = _picture(
        230, styles, "Horizontal rungs join the left sides of x and y, and then their right sides."
    )
    for side, (title, foot, top) in enumerate((("left ends", 0, 1), ("right ends", 3, 2))):
        ax = picture.panel(56 + 400 * side, 44, 340, 180)
        charts.membership_axes(ax, f"{axis}: {title}", charts.value_limits([x, y]), "α").set_ylim(-0.2, 1.2)
        charts.draw_gaps(ax, x, y, side, GREY)
        for name, value in zip(styles, (x, y)):
            charts.draw_number(ax, value, styles[name], name)
        for i, level in ((foot, 0), (top, 1)):
            u, v = tuple(x)[i], tuple(y)[i]
            ax.plot([u, v], [level] * 2, color=INK, linewidth=2.5)
            write(ax, (u + v) / 2, 1.1 if level else -0.1, f"g{'₁₂₃₄'[i]} = {u - v:g}")
    return picture


def network(network: Network, paths: Iterable[Path] = ()) -> Figure:
    """A network with up to six paths on it. Arcs show their values where there is room for all."""
    styles = _styled(paths)
    texts = {arc[:2]: "\n".join(map(str, arc.values)) for arc in network.arcs}
    labelled = not styles and len(texts) <= 16
    size = (WIDTH, 300 if labelled else 200 if len(network.nodes) <= 8 else 340)
    layout = Layout(network, *size)
    if not layout.named:
        layout = Layout(network, *(size := (WIDTH, 520)))
    legend = {str(path): style for path, style in styles.items()}
    alt = f"A network of {len(network.nodes)} nodes and {len(network.arcs)} arcs"
    picture = _picture(size[1], legend, alt + (f", showing {', '.join(legend)}." if legend else "."))
    ends = [node for path in styles for node in (path.nodes[0], path.nodes[-1])]
    ax = graph.draw_network(picture.blank(0, 0, *size), layout, ends)
    graph.draw_routes(ax, layout, {path.nodes: style for path, style in styles.items()})
    if ends:
        graph.draw_ends(ax, layout, *ends[:2])
    places = layout.place_labels(texts, SIZE - 1) if labelled and layout.named else None
    for arc, (x, y) in (places or {}).items():
        write(
            ax, x, y, texts[arc], fontsize=SIZE - 1, bbox={"facecolor": "white", "linewidth": 0, "pad": 1.5}
        )
    return picture


def paths(network: Network, paths: Iterable[Path]) -> Figure:
    """Up to six paths' values in the first two objectives, in the colours that `network` gives them."""
    styles = _styled(paths)
    legend = {str(path): style for path, style in styles.items()}
    picture = _picture(190, legend, f"The membership functions and mean values of {', '.join(legend)}.")
    chart = charts.Comparison(network.objectives[:2], {s: path.values[:2] for path, s in styles.items()}, [])
    chart.foreground(*chart.backdrop(picture))
    return picture


def trade_off(network: Network, paths: Iterable[Path], marked: Iterable[Path] = ()) -> Figure:
    """Each path as a dot at the means of its first two objectives' breakpoints; up to six are marked."""
    if len(network.objectives) < 2:
        raise ValueError("a trade-off needs a network with two objectives")
    styles = _styled(marked)
    points = {path: charts.point(path.values) for path in (*paths, *styles)}
    picture = _picture(300, {str(path): style for path, style in styles.items()}, "", 680)
    ax = charts.trade_off_axes(picture.panel(64, 44, 590, 246), network.objectives, list(points.values()))
    picture.alt = f"{len(points)} paths as dots, {ax.get_ylabel()} against {ax.get_xlabel()}."
    charts.draw_points(ax, list(points.values()), "paths")
    for path, style in styles.items():
        charts.draw_marker(ax, points[path], style, str(path))
    return picture


def bars(counts: Mapping[str, float], axis: str) -> Figure:
    """One labelled horizontal bar for each name."""
    height = 30 * len(counts)
    picture = Picture(WIDTH, height + 52, f"{axis}: " + "; ".join(f"{k}, {v:g}" for k, v in counts.items()))
    ax = dress(picture.panel(370, 44, 410, height), axis, "", (0, 1.15 * max(counts.values()) or 1))
    ax.bar_label(ax.barh(range(len(counts)), list(counts.values()), 0.65, color=BLUE), padding=4, **font())
    ax.set_yticks(range(len(counts)), list(counts), **font())
    ax.invert_yaxis()
    return picture


def growth(panels: Mapping[tuple[str, str], Iterable[tuple[float, float]]]) -> Figure:
    """A scatter plot on logarithmic scales for each (x name, y name), of its (x, y) points."""
    picture = Picture(
        WIDTH, 260, "; ".join(f"{y} against {x}" for x, y in panels) + ", on logarithmic scales."
    )
    width = WIDTH / len(panels)
    for i, (names, points) in enumerate(panels.items()):
        ax = dress(picture.panel(74 + i * width, 44, width - 100, 205), *names)
        ax.loglog(*np.transpose(list(points)), "o", color=BLUE, markersize=7, alpha=0.8)
        for axis in (ax.xaxis, ax.yaxis):
            axis.set(major_locator=LogLocator(subs=(1, 3)), minor_locator=NullLocator())
            axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,g}"))
    return picture
