"""Draw charts with matplotlib: memberships, cuts, gaps, trade-offs and experiments' results."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import Polygon
from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

from ..fuzzy import LR, Trapezoid, dominates
from ..network import Path
from ..output.text import shortened
from .figure import dress, font, pen, write
from .style import (
    GREY,
    INK,
    PALE,
    REST,
    SIZE,
    STYLES,
    Limits,
    Style,
    centre,
    round_limits,
    text_width,
)

Points = Sequence[Sequence[float]]


def membership_axes(ax: Axes, name: str, limits: Limits, y: str = "membership") -> None:
    dress(ax, name, y, xlim=limits, ylim=(0, 1.08))
    ax.set_yticks([0, 0.5, 1], ["0", "0.5", "1"])


def _outline(number: Trapezoid | LR) -> tuple[list[float], list[float]]:
    if isinstance(number, Trapezoid):
        return [float(x) for x in number], [0, 1, 1, 0]
    levels = np.linspace(0, 1, 61)
    left, right = np.transpose([number.alpha_cut(alpha) for alpha in levels])
    return [*left, *right[::-1]], [*levels, *levels[::-1]]


def draw_number(
    ax: Axes, number: Trapezoid | LR, style: Style, gid: str, fill: bool = False
) -> None:
    xs, ys = _outline(number)
    if style is REST:
        ax.plot(xs, ys, color=PALE, linewidth=1, gid=gid, zorder=2)
        return
    core = [len(xs) // 2 - 1, len(xs) // 2]
    ax.plot(xs, ys, linewidth=2.4, markersize=6, markevery=core, gid=gid, zorder=3, **pen(style))
    if fill:
        ax.add_artist(Polygon(np.column_stack([xs, ys]), facecolor=style.colour, alpha=0.12))


def draw_solid(ax: Axes, number: Trapezoid | LR, name: str) -> None:
    """A grey shape with its name in it, which outlines on top cannot hide."""
    xs, ys = _outline(number)
    corners = np.column_stack([xs, ys])
    ax.add_artist(Polygon(corners, facecolor="#dddddd", edgecolor=PALE, linewidth=6, gid=name))
    middle = sum(number.alpha_cut(0.25)) / 2
    write(ax, middle - (xs[-1] - xs[0]) / 6, 0.15, name, fontweight="bold")


def draw_corners(ax: Axes, number: Trapezoid | LR) -> None:
    """Name the breakpoints, the core and the support."""
    a, b, c, d = number
    for letter, x, y in zip("abcd", number, (0, 1, 1, 0)):
        ax.plot(x, y, "o", color=INK, markersize=7, zorder=5, clip_on=False)
        on_the_left = letter in "ab"
        look = font(ha="right" if on_the_left else "left", va="bottom")
        offset = (-9 if on_the_left else 9), (-2 if y == 1 else 5)
        ax.annotate(f"{letter} = {x:g}", (x, y), offset, textcoords="offset points", **look)
    for name, low, high, level in (("core", b, c, 1.08), ("support", a, d, 0.06)):
        arrow = {"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0}
        ax.annotate("", (low, level), (high, level), arrowprops=arrow)
        write(ax, (low + high) / 2, level + 0.08, name)
    margin = (d - a) / 6
    ax.set(xlim=round_limits((a - margin, d + margin)), ylim=(0, 1.25))


def draw_cut(ax: Axes, number: Trapezoid | LR, alpha: float, colour: str, gid: str) -> None:
    """A bar at the level alpha, on two thin legs."""
    low, high = number.alpha_cut(alpha)
    ends, level = [low, high], [alpha, alpha]
    ax.plot(ends, level, color=colour, linewidth=6, solid_capstyle="butt", gid=gid, clip_on=False)
    ax.plot([low, low, np.nan, high, high], [0, alpha, 0, 0, alpha], color=colour, linewidth=1)


def draw_gaps(ax: Axes, x: Trapezoid, y: Trapezoid, side: int) -> None:
    """Rungs between the left (0) or right (1) ends of the two numbers' cuts."""
    rungs = [
        [(x.alpha_cut(alpha)[side], alpha), (y.alpha_cut(alpha)[side], alpha)]
        for alpha in np.arange(0.05, 1, 0.1)
    ]
    ax.add_collection(LineCollection(rungs, colors=PALE, linewidths=2.5, gid=f"gaps {side}"))


def _point(path: Path, pair: Sequence[int]) -> tuple[float, float]:
    across, up = pair
    return centre(path.values[across]), centre(path.values[up])


def name_the_gaps(ax: Axes, x: Trapezoid, y: Trapezoid, side: int) -> None:
    """The lowest and the highest rung of the left (0) or right (1) side, with their lengths."""
    if side == 0:
        rungs = [("g₁", x.a, y.a, 0), ("g₂", x.b, y.b, 1)]
    else:
        rungs = [("g₄", x.d, y.d, 0), ("g₃", x.c, y.c, 1)]
    for name, u, v, level in rungs:
        ax.plot([u, v], [level, level], color=INK, linewidth=2.5)
        write(ax, (u + v) / 2, 1.1 if level == 1 else -0.1, f"{name} = {u - v:g}")


def _dress_around(ax: Axes, titles: Sequence[str], points: Points, margin: float) -> None:
    across = round_limits((point[0] for point in points), margin)
    up = round_limits((point[1] for point in points), margin)
    dress(ax, titles[0], titles[1], across, up)


def _xs_and_ys(points: Points) -> np.ndarray:
    """Two rows, even when there are no points."""
    return np.reshape(points, (-1, 2)).T


def _draw_dot(ax: Axes, point: Sequence[float], style: Style, size: float, gid: str) -> None:
    x, y = point
    if style.marker == "*":  # a star has so little body that it would look smaller than a grey dot
        size *= 1.6
    ax.plot(x, y, style.marker, color=style.colour, ms=size, mec="white", zorder=4, gid=gid)


def draw_trade_off(
    ax: Axes, titles: Sequence[str], paths: Mapping[Path, Style], pair: Sequence[int]
) -> None:
    """Each path at its means in the `pair` of objectives."""
    points = {path: _point(path, pair) for path in paths}
    _dress_around(ax, titles, list(points.values()), margin=0.08)
    xs, ys = _xs_and_ys([points[path] for path, style in paths.items() if style is REST])
    ax.plot(xs, ys, "o", color=PALE, markersize=6, gid="other paths")
    for path, style in paths.items():
        if style is not REST:
            _draw_dot(ax, points[path], style, size=11, gid=f"point {path}")


def name_the_rest(ax: Axes, paths: Mapping[Path, Style], pair: Sequence[int]) -> None:
    """Name each grey dot, and point to it from every marked path that dominates it."""
    marked = {path: style for path, style in paths.items() if style is not REST}
    taken: list[np.ndarray] = []
    for path in paths:
        if path in marked:
            continue
        point = _point(path, pair)
        place = ax.transData.transform(point) * 72 / ax.figure.dpi
        width = text_width(str(path), SIZE - 1)
        is_clear = all((abs(place - other) > (width, 14)).any() for other in taken)
        if width < 160 and is_clear:
            taken.append(place)
            look = font(fontsize=SIZE - 1, ha="center")
            ax.annotate(str(path), point, (0, 7), textcoords="offset points", **look)
        for rival, style in marked.items():
            if dominates(rival, path):
                arrow = {"arrowstyle": "-|>", "color": style.colour, "shrinkA": 8, "shrinkB": 5}
                start = _point(rival, pair)
                ax.annotate("", point, start, arrowprops=arrow, gid=f"{rival} over {path}")


def draw_dots(
    ax: Axes,
    titles: Sequence[str],
    points: Mapping[str, Sequence[float]],
    styles: Mapping[str, Style],
) -> None:
    """Each point with its name beside it."""
    _dress_around(ax, titles, list(points.values()), margin=0.18)
    for name, (x, y) in points.items():
        _draw_dot(ax, (x, y), styles[name], size=12, gid=f"point {name}")
        ax.annotate(str(name), (x, y), (8, 7), textcoords="offset points", **font())


def draw_shadow(ax: Axes, corner: Sequence[float], words: str) -> None:
    """The region above and to the right of a point."""
    x, y = corner
    right, top = ax.get_xlim()[1], ax.get_ylim()[1]
    ax.fill_between([x, right], y, top, facecolor="#eeeeee", edgecolor=GREY, zorder=1, gid="shadow")
    look = font(ha="right", va="top")
    ax.annotate(words, (right, top), (-6, -6), textcoords="offset points", **look)


def draw_curve(ax: Axes, points: Points, style: Style, gid: str) -> None:
    xs, ys = _xs_and_ys(points)
    ax.plot(xs, ys, linewidth=2.6, markersize=7, markevery=0.15, gid=gid, **pen(style))


def draw_bars(ax: Axes, counts: Mapping[str, float], title: str) -> None:
    longest = max(counts.values())
    dress(ax, title, "", xlim=(0, 1.15 * longest or 1))
    rows = range(len(counts))
    bars = ax.barh(rows, list(counts.values()), height=0.65, color=STYLES[0].colour)
    look = font(color=ax.xaxis.label.get_color())
    ax.bar_label(bars, padding=4, **look)
    ax.set_yticks(rows, list(counts), **look)
    ax.invert_yaxis()


def draw_scores(
    ax: Axes, scores: Mapping[str, Sequence[float]], styles: Mapping[str, Style], title: str
) -> None:
    """A bar for each name, in two parts, with their sum at its end. The first is in bold."""
    dress(ax, title, "", xlim=(0, 1.4 * max(map(sum, scores.values())) or 1))
    for row, (name, (first, second)) in enumerate(scores.items()):
        colour = styles[name].colour
        ax.barh(row, first, 0.65, color=colour, edgecolor=colour, gid=f"first {name}")
        striped = ax.barh(row, second, 0.65, first, fill=False, edgecolor=colour, hatch="///")
        look = font(fontweight="normal" if row else "bold")
        total = f"{first:.2f} + {second:.2f} = {first + second:.2f}"
        ax.bar_label(striped, [total], padding=6, **look)
    ax.set_yticks(range(len(scores)), [shortened(name, 16) for name in scores], **font())
    ax.invert_yaxis()


def draw_growth(ax: Axes, titles: Sequence[str], points: Points) -> None:
    """Dots on logarithmic scales, numbered 1, 3, 10, 30 and so on."""
    dress(ax, titles[0], titles[1])
    xs, ys = _xs_and_ys(points)
    ax.loglog(xs, ys, "o", color=STYLES[0].colour)
    for axis in (ax.xaxis, ax.yaxis):
        axis.set(major_locator=LogLocator(subs=(1, 3)), minor_locator=NullLocator())
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,g}"))
