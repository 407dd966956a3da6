"""Draw fuzzy numbers: memberships, cuts, the gaps between two, and the trade-off between objectives."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import Polygon

from ..fuzzy import LR, Trapezoid, Vector
from .canvas import Picture
from .style import GREY, INK, Style, dress, round_limits

Limits = tuple[float, float]
IDEAL = Style(INK, (0, (2, 1.5)), "", "┄")


def value_limits(values: Iterable[Iterable[float]]) -> Limits:
    return round_limits((x for value in values for x in value), 0.03)


def membership_axes(ax: Axes, name: str, limits: Limits, y: str = "membership") -> Axes:
    dress(ax, name, y, limits, (0, 1.08)).set_yticks([0, 0.5, 1], ["0", "0.5", "1"])
    return ax


def draw_number(ax: Axes, number: Trapezoid | LR, style: Style, gid: str, fill: bool = False) -> None:
    if isinstance(number, LR):
        levels = np.linspace(0, 1, 61)
        left, right = np.transpose([number.alpha_cut(alpha) for alpha in levels])
        xs, ys, marked = [*left, *right[::-1]], [*levels, *levels[::-1]], [60, 61]
    else:
        xs, ys, marked = [float(x) for x in number], [0, 1, 1, 0], [1, 2]
    line = {"color": style.colour, "linestyle": style.dashes, "marker": style.marker, "markevery": marked}
    ax.plot(xs, ys, linewidth=2.4, markersize=6, gid=gid, zorder=3, **line)
    if fill:
        ax.add_artist(Polygon(np.column_stack([xs, ys]), facecolor=style.colour, alpha=0.12))


def draw_cut(ax: Axes, number: Trapezoid | LR, alpha: float, colour: str, gid: str) -> None:
    low, high = number.alpha_cut(alpha)
    ax.plot(
        [low, high], [alpha] * 2, color=colour, linewidth=6, solid_capstyle="butt", gid=gid, clip_on=False
    )
    ax.plot([low, low, np.nan, high, high], [0, alpha, 0, 0, alpha], color=colour, linewidth=1)


def draw_gaps(ax: Axes, x: Trapezoid, y: Trapezoid, side: int, colour: str, weight: float = 0.5) -> None:
    """Rungs between the left (0) or right (1) ends of the two numbers' cuts, as thick as their weight."""
    rungs = [
        [(v.alpha_cut(alpha)[side], alpha) for v in (x, y)] for alpha in np.arange(0.025 + side / 20, 1, 0.1)
    ]
    lines = LineCollection(rungs, colors=colour, linewidths=5 * weight, alpha=0.55, gid=f"gaps {side}")
    ax.add_collection(lines, autolim=False)


def centre(value: Trapezoid) -> float:
    """The mean of the breakpoints: one number to plot a value by. No algorithm uses it."""
    return sum(value) / 4


def point(vector: Vector) -> list[float]:
    """Where a vector goes on a trade-off plot of its first two objectives."""
    return [centre(value) for value in vector[:2]]


def trade_off_axes(ax: Axes, objectives: Sequence[str], points: Sequence[Sequence[float]]) -> Axes:
    x, y = (f"{name} (mean of the breakpoints)" for name in objectives[:2])
    return dress(ax, x, y, *(round_limits((place[i] for place in points), 0.05) for i in (0, 1)))


def draw_points(ax: Axes, points: Sequence[Any], gid: str) -> None:
    ax.plot(*np.reshape(points, (-1, 2)).T, "o", color=GREY, alpha=0.6, markersize=6, gid=gid)


def draw_marker(ax: Axes, place: Sequence[float], style: Style, gid: str) -> None:
    ax.plot(
        *place, style.marker, color=style.colour, markersize=11, markeredgecolor="white", gid=gid, zorder=4
    )


class Comparison:
    """Membership plots for one or two objectives and, for two, the trade-off between them."""

    def __init__(
        self, objectives: Sequence[str], shown: Mapping[Style, Vector], rest: Sequence[Vector]
    ) -> None:
        self.objectives, self.shown = tuple(objectives), shown
        self.rest = [point(vector) for vector in rest]
        columns = range(len(objectives))
        self.limits = [value_limits(vector[i] for vector in shown.values()) for i in columns]
        points = [*self.rest, *(point(vector) for vector in shown.values())]
        self.plane = [round_limits((place[i] for place in points), 0.08) for i in columns]
        self.key = self.objectives, self.limits, self.plane

    def backdrop(self, picture: Picture) -> list[Axes]:
        height = 140
        axes = [
            membership_axes(
                picture.panel(54 + 258 * i, 44, 222, height), name, limits, "" if i else "membership"
            )
            for i, (name, limits) in enumerate(zip(self.objectives, self.limits))
        ]
        if len(axes) == 2:
            x, y = (f"{name} (mean)" for name in self.objectives)
            axes.append(dress(picture.panel(612, 44, 188, height), x, y, *self.plane))
        return axes

    def foreground(self, *axes: Axes) -> None:
        for style, vector in self.shown.items():
            for ax, name, value in zip(axes, self.objectives, vector):
                draw_number(ax, value, style, f"{name} {style.glyph}")
            if len(axes) == 3:
                draw_marker(axes[2], point(vector), style, f"point {style.glyph}")
        if len(axes) == 3 and self.rest:
            draw_points(axes[2], self.rest, "other paths")
