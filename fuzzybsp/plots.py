"""Still pictures. Each function returns a matplotlib Figure, which shows itself in a notebook.

In a script, call its `show` or `savefig`; a console prints all that it shows, in words.
Six things in a picture get a colour each, and the rest are grey.

A function that draws one panel also takes `ax`, to draw there. The legend then gets an empty strip
across the top of the axes, or stands to their right if they are too small for that.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from itertools import chain, repeat
from typing import NamedTuple, TypeVar, cast

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .drawing import figure_charts as charts
from .drawing import figure_network as graph
from .drawing import words
from .drawing.figure import (
    FOOTNOTE_ROW,
    LEGEND_ROW,
    LONGEST_ENTRY,
    WIDTH,
    Picture,
    blank,
    clear_the_top,
    draw_legend,
    draw_legend_on_top,
    dress,
    footnote,
    legend_columns,
    own_style,
    size_of,
)
from .drawing.layout import Layout
from .drawing.style import INK, REST, STYLES, Style, centre, rounded, value_limits
from .fuzzy import Value, as_number, as_trapezoid, as_vector
from .inputs.names import objective_index
from .network import Network, Path
from .output.text import count
from .ranking import Candidates, rank
from .result import Result

__all__ = [
    *("bars", "curves", "dots", "gaps", "growth"),
    *("network", "numbers", "paths", "ranking", "trade_off"),
]

Paths = Iterable[Path] | Mapping[str, Path] | Path | Result
Point = tuple[float, float]
_Name = TypeVar("_Name", bound=Hashable)

_CHART_WIDTH = 680  # of a picture with one chart
_ALSO_MARKED = Style("ink", INK, (), "P", "✚")  # after the sixth, since grey means unmarked


class _Alt(NamedTuple):
    """A picture in words."""

    summary: str  # its kind
    details: str = ""  # the rest of what it shows


class _Box(NamedTuple):
    """A panel's place in a picture, in pixels."""

    left: float
    bottom: float
    width: float
    height: float


def _styled(names: Iterable[_Name], rest: Style = REST) -> dict[_Name, Style]:
    """A style for each name, in order. Those after the sixth share `rest`."""
    return dict(zip(dict.fromkeys(names), chain(STYLES, repeat(rest))))


def _legend(styles: Mapping[_Name, Style], given: object = None) -> dict[str, Style]:
    """An entry for each thing with a style of its own, and a count of those that share one.

    Paths that were `given` in a dict have its names. One too long to read is told by its means.
    """
    names = {path: name for name, path in given.items()} if isinstance(given, Mapping) else {}
    legend = {}
    for number, (thing, style) in enumerate(styles.items(), 1):
        name = str(names.get(thing, thing))
        if isinstance(thing, Path) and thing not in names and len(name) > LONGEST_ENTRY:
            means = (f"{x} {rounded(centre(thing[x]))}" for x in thing.objectives[:2])
            name = f"route {number}: mean {', '.join(means)}"
        if style in STYLES:
            legend[name] = style
    times = Counter(styles.values())
    if times[_ALSO_MARKED]:
        legend[f"{times[_ALSO_MARKED]:,} more marked"] = _ALSO_MARKED
    if times[REST]:
        legend[count(times[REST], "other")] = REST
    return legend


def _listed(given: Paths) -> list[Path]:
    """The paths of a list, of a solver's result, or a lone one."""
    if isinstance(given, Path):
        return [given]
    if isinstance(given, Mapping):
        return list(given.values())
    return list(given.paths if hasattr(given, "paths") else given)


def _picture(width: float, height: float, legend: Mapping[str, Style], alt: _Alt) -> Picture:
    """A picture with `height` free pixels, and a legend above them."""
    columns = legend_columns(list(legend), width)
    rows = math.ceil(len(legend) / columns)
    picture = Picture.of(width, height + LEGEND_ROW * rows + 6, alt.summary, alt.details)
    if legend:
        draw_legend(picture, legend, loc="upper left", ncols=columns)
    return picture


@contextmanager
def _panel(
    ax: Axes | None, width: float, box: _Box, legend: Mapping[str, Style], alt: _Alt
) -> Iterator[Axes]:
    """The user's panel, or the only one of a new picture. The legend covers nothing in either."""
    if ax is None:
        with own_style():
            yield _picture(width, box.bottom + box.height + 4, legend, alt).panel(*box)
    else:
        yield ax
        if legend:
            clear_the_top(ax, draw_legend_on_top(ax, legend))


def _figure_of(panel: Axes) -> Figure:
    return cast(Figure, panel.figure)


def numbers(
    named: Mapping[str, Value],
    axis: str = "value",
    alpha: float | None = None,
    *,
    corners: bool = False,
    solid: str | None = None,
    ax: Axes | None = None,
) -> Figure:
    """Draw the membership functions of fuzzy numbers (the paper's Section 2).

    Parameters
    ----------
    named : dict
        The numbers by name. Each is a `Trapezoid`, an `LR`, or 4, 3 or 1 numbers.
    axis : str
        What the numbers measure, written under the horizontal axis.
    alpha : float, optional
        A level from 0 to 1. Each number's cut at that level is drawn as a bar.
    corners : bool
        Whether to name the first number's breakpoints, core and support.
    solid : str, optional
        The name of a number to draw as a grey shape behind the others, such as an ideal.
    ax : Axes, optional
        Your own axes to draw on.

    Returns
    -------
    Figure
        A new picture, or the figure that holds `ax`.

    Examples
    --------
    >>> from fuzzybsp import plots
    >>> times = {"bus": (10, 20, 30, 60), "tram": (20, 25, 35)}
    >>> figure = plots.numbers(times, "minutes", alpha=0.5)
    >>> print(figure)  # doctest: +ELLIPSIS
    Membership against minutes for bus, tram...
    """
    values = {name: as_number(value) for name, value in named.items()}
    if solid is not None and solid not in values:
        raise ValueError(f"solid must be one of the names given, not {solid!r}")
    styles = _styled(name for name in values if name != solid)

    details = words.shapes(values)
    if alpha is not None:
        cuts = [value.alpha_cut(alpha) for value in values.values()]
        intervals = ", ".join(f"[{low:g}, {high:g}]" for low, high in cuts)
        details += f" The cuts at {alpha:g}: {intervals}."
    alt = _Alt(f"Membership against {axis} for {', '.join(map(str, values))}.", details)

    with _panel(ax, _CHART_WIDTH, _Box(56, 44, 600, 160), _legend(styles), alt) as panel:
        charts.membership_axes(panel, axis, value_limits(values.values()))
        if solid is not None:
            charts.draw_solid(panel, values[solid], solid)
        for name, style in styles.items():
            charts.draw_number(panel, values[name], style, str(name), fill=solid is None)
            if alpha is not None:
                charts.draw_cut(panel, values[name], alpha, style.colour, f"cut {name}")
        if corners and values:
            charts.draw_corners(panel, next(iter(values.values())))
    return _figure_of(panel)


@own_style()
def gaps(x: Value, y: Value, axis: str = "value") -> Figure:
    """Draw what the distance of eq. (8) measures: the gaps between two numbers' cuts.

    Rungs join the cuts' left ends in one panel, and their right ends in the other.

    Parameters
    ----------
    x, y : Trapezoid, or 4, 3 or 1 numbers
        The two fuzzy numbers. A gap is a breakpoint of `x` less the same one of `y`.
    axis : str
        What the numbers measure, written under the horizontal axes.

    Returns
    -------
    Figure
        A new picture of two panels.

    Examples
    --------
    >>> from fuzzybsp import plots
    >>> figure = plots.gaps((10, 20, 20, 30), (8, 9, 9, 10), "cost")
    >>> print(figure)  # doctest: +ELLIPSIS
    Horizontal rungs join the left sides of x and y, and then their right sides...
    """
    first, second = as_trapezoid(x), as_trapezoid(y)
    values = {"x": first, "y": second}
    styles = _styled(values)
    sizes = ", ".join(f"{u - v:g}" for u, v in zip(first, second))
    alt = _Alt(
        "Horizontal rungs join the left sides of x and y, and then their right sides.",
        f"{words.shapes(values)} The gaps: {sizes}.",
    )
    picture = _picture(WIDTH, 230, styles, alt)
    limits = value_limits(values.values())
    for side, title in enumerate(("left ends", "right ends")):
        panel = picture.panel(56 + 400 * side, 44, 340, 180)
        charts.membership_axes(panel, f"{axis}: {title}", limits, "α")
        panel.set_ylim(-0.2, 1.2)
        charts.draw_gaps(panel, first, second, side)
        for name, value in values.items():
            charts.draw_number(panel, value, styles[name], name)
        charts.name_the_gaps(panel, first, second, side)
    return picture


@own_style()
def ranking(candidates: Candidates) -> Figure:
    """Draw the ranking of Algorithm 3.6: the shapes beside their ideal, and each R as a bar.

    Parameters
    ----------
    candidates : list or dict
        Up to six paths, or pairs of values, as `rank` takes them. They need two objectives.

    Returns
    -------
    Figure
        A new picture, with a panel for each objective above the bars.

    Examples
    --------
    >>> from fuzzybsp import plots
    >>> figure = plots.ranking({"bus": [(1, 2, 9), (4, 5, 6)], "tram": [(2, 3, 4), (3, 5, 8)]})
    >>> print(figure)  # doctest: +ELLIPSIS
    The ranking, best first: tram, bus...
    """
    given = candidates if isinstance(candidates, Mapping) else list(candidates)
    working = rank(given)
    names, objectives = working.names, working.objectives
    if len(objectives) != 2 or not len(names) == len(set(names)) <= len(STYLES):
        raise ValueError("this picture needs two objectives, and up to six different candidates")
    vectors = [as_vector(x) for x in (given.values() if isinstance(given, Mapping) else given)]
    styles = _styled(names)
    scores = {names[j]: working.S[j] for j in working.order()}
    ideal = words.values(objectives, working.reference)
    details = f"The ideal: {ideal}. {words.scores(scores, objectives)} {working.note}".strip()
    alt = _Alt(f"The ranking, best first: {', '.join(scores)}.", details)

    bars_height = 32 * len(names)
    picture = _picture(WIDTH, 250 + bars_height, styles, alt)
    for i, objective in enumerate(objectives):
        values = [vector[i] for vector in vectors]
        panel = picture.panel(56 + 400 * i, 104 + bars_height, 340, 140)
        title = f"{objective}, with its ideal in grey"
        charts.membership_axes(panel, title, value_limits(values), "" if i else "membership")
        charts.draw_solid(panel, working.reference[i], "")
        for name, value in zip(names, values):
            charts.draw_number(panel, value, styles[name], f"{objective} {name}")
    title = f"R = S {objectives[0]} (plain) + S {objectives[1]} (striped)"
    title += ", measured from zero" if 0 in chain(*working.d) else ""
    charts.draw_scores(picture.panel(150, 44, 646, bars_height), scores, styles, title)
    return picture


def network(network: Network, paths: Paths = (), *, ax: Axes | None = None) -> Figure:
    """Draw a network, with paths on it or with its arcs' values.

    Past 16 arcs, the values are shown as means. A network of over 45 nodes, or one whose names
    cannot fit, is drawn as a map without names.

    Parameters
    ----------
    network : Network
        What to draw. Its nodes stand at its positions, if it has any.
    paths : list of Path, a Path, or a solver's result
        The paths to show. A dict gives them names. Without any, the arcs show their values.
    ax : Axes, optional
        Your own axes to draw on.

    Returns
    -------
    Figure
        A new picture, or the figure that holds `ax`.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> from fuzzybsp import plots
    >>> town = fb.load("six_nodes")
    >>> figure = plots.network(town, [town.path(1, 3, 5, 6)])
    >>> print(figure)  # doctest: +ELLIPSIS
    A network of 6 nodes and 8 arcs, showing 1-3-5-6...
    """
    styles = _styled(_listed(paths))
    legend = _legend(styles, paths)
    if ax is not None:
        width, height = size_of(ax)
        under_the_legend = height * (1 - draw_legend_on_top(ax, legend))
        layout = Layout(network, width, under_the_legend)
        _draw_network(ax, layout, styles, graph.ArcLabels() if styles else graph.arc_labels(layout))
        return _figure_of(ax)

    if styles:
        height = 200 if len(network.nodes) <= 8 else 340
    else:  # the values need more room
        height = 300 if len(network.arcs) <= 16 else 420
    layout = Layout(network, WIDTH, height)
    if not layout.named:
        height = 520
        layout = Layout(network, WIDTH, height)

    summary = f"A network of {len(network.nodes)} nodes and {len(network.arcs)} arcs"
    summary += f", showing {', '.join(legend)}." if legend else "."
    alt = _Alt(summary, words.arcs(network))
    labels = graph.ArcLabels() if styles else graph.arc_labels(layout)
    foot = FOOTNOTE_ROW if labels.note else 0
    with _panel(None, WIDTH, _Box(0, foot, WIDTH, height), legend, alt) as panel:
        _draw_network(panel, layout, styles, labels)
    return _figure_of(panel)


def _draw_network(
    panel: Axes, layout: Layout, styles: Mapping[Path, Style], labels: graph.ArcLabels
) -> None:
    ends = [node for path in styles for node in (path.nodes[0], path.nodes[-1])]
    blank(panel)
    graph.draw_network(panel, layout, ends)
    graph.draw_routes(panel, layout, styles)
    if ends:
        graph.draw_ends(panel, layout, source=ends[0], target=ends[1])
    graph.draw_labels(panel, labels)


def _pair(network: Network, objectives: Sequence[str] | None) -> tuple[list[int], str]:
    """The places of the two objectives to draw; and, if they are a guess, a note that says so."""
    names = network.objectives
    if objectives is None:
        note = f"Only 2 of the {len(names)} objectives are shown: choose with objectives=."
        return list(range(len(names)))[:2], note if len(names) > 2 else ""
    asked = [objectives] if isinstance(objectives, str) else objectives
    places = [objective_index(names, name) for name in asked]
    if len(places) != 2 or places[0] == places[1]:
        raise ValueError(f"objectives must name two of {', '.join(names)}, not {objectives!r}")
    return places, ""


@own_style()
def paths(
    network: Network, paths: Paths, *, among: Paths = (), objectives: Sequence[str] | None = None
) -> Figure:
    """Draw paths' values in two objectives, as membership functions and as means.

    A path has the colour that `plots.network` gives it, when given the same list.

    Parameters
    ----------
    network : Network
        The network that the paths run through.
    paths : list of Path, a Path, or a solver's result
        The paths to show.
    among : list of Path, or a solver's result
        The paths of another picture. Each path keeps the colour that it has there.
    objectives : (str, str), optional
        The two objectives to draw. By default the first two, with a footnote if there are more.

    Returns
    -------
    Figure
        A new picture, with a panel for each objective and one for their trade-off.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> from fuzzybsp import plots
    >>> town = fb.load("six_nodes")
    >>> figure = plots.paths(town, [town.path(1, 3, 5, 6), town.path(1, 2, 5, 6)])
    >>> print(figure)  # doctest: +ELLIPSIS
    The membership functions and mean values of 1-3-5-6, 1-2-5-6...
    """
    shown = _listed(paths)
    style_of = _styled(_listed(among) + shown)
    styles = {path: style_of[path] for path in shown}
    legend = _legend(styles, paths)
    summary = f"The membership functions and mean values of {', '.join(legend)}."
    pair, note = _pair(network, objectives)
    foot = FOOTNOTE_ROW if note else 0
    alt = _Alt(f"{summary} {note}".strip(), words.paths(styles))
    picture = _picture(WIDTH, 190 + foot, legend, alt)

    for column, i in enumerate(pair):
        name = network.objectives[i]
        limits = value_limits(path.values[i] for path in styles)
        panel = picture.panel(54 + 258 * column, 44 + foot, 222, 140)
        charts.membership_axes(panel, name, limits, "membership" if column == 0 else "")
        for path, style in styles.items():
            charts.draw_number(panel, path.values[i], style, f"{name} {path}")
    if len(pair) == 2:
        titles = [f"{network.objectives[i]} (mean)" for i in pair]
        charts.draw_trade_off(picture.panel(612, 44 + foot, 188, 140), titles, styles, pair)
    footnote(picture.axes[0], note, drop=44)
    return picture


def trade_off(
    network: Network,
    paths: Paths,
    marked: Paths = (),
    *,
    objectives: Sequence[str] | None = None,
    ax: Axes | None = None,
) -> Figure:
    """Draw each path as a dot, at the means of its breakpoints in two objectives.

    If at most six paths are unmarked, they are named, and an arrow points to each from every
    marked path that dominates it (Def. 5.1).

    Parameters
    ----------
    network : Network
        The network that the paths run through. It needs at least two objectives.
    paths : list of Path, a Path, or a solver's result
        The paths to show. Those that are not marked are small grey dots.
    marked : list of Path, a Path, or a solver's result
        The paths that stand out, such as the efficient ones. The first six get a colour each,
        and any more are black crosses.
    objectives : (str, str), optional
        The objectives across and up. By default the first two, with a footnote if there are more.
    ax : Axes, optional
        Your own axes to draw on.

    Returns
    -------
    Figure
        A new picture, or the figure that holds `ax`.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> from fuzzybsp import plots
    >>> town = fb.load("six_nodes")
    >>> front = fb.pareto_paths(town, 1, 6)
    >>> figure = plots.trade_off(town, fb.all_paths(town, 1, 6), marked=front)
    >>> print(figure)  # doctest: +ELLIPSIS
    5 paths as dots, time (mean of the breakpoints) against cost (mean of the breakp...
    """
    if len(network.objectives) < 2:
        raise ValueError("a trade-off needs a network with two objectives")
    chosen = _styled(_listed(marked), rest=_ALSO_MARKED)
    styles = dict.fromkeys(_listed(paths), REST) | chosen
    unmarked = [path for path in styles if path not in chosen]
    legend = _legend(chosen | styles, marked) if chosen else {}  # in the order of `marked`

    pair, note = _pair(network, objectives)
    titles = [f"{network.objectives[i]} (mean of the breakpoints)" for i in pair]
    details = f"Marked: {words.means(chosen, pair)} " if chosen else ""
    details += f"Unmarked: {words.means(unmarked, pair) or 'none.'}"
    summary = f"{len(styles)} paths as dots, {titles[1]} against {titles[0]}. {note}"
    alt = _Alt(summary.strip(), details)

    foot = FOOTNOTE_ROW if note else 0
    with _panel(ax, _CHART_WIDTH, _Box(64, 44 + foot, 590, 246), legend, alt) as panel:
        charts.draw_trade_off(panel, titles, styles, pair)
        footnote(panel, note, drop=44)
    if len(unmarked) <= 6:  # only now that the legend has its room is it known which names fit
        with own_style() if ax is None else nullcontext():
            charts.name_the_rest(panel, styles, pair)
    return _figure_of(panel)


def dots(
    named: Mapping[str, Point],
    axes: tuple[str, str],
    *,
    shadow: str | None = None,
    line: Sequence[str] = (),
    ax: Axes | None = None,
) -> Figure:
    """Draw named points, where lower left is better.

    Parameters
    ----------
    named : dict
        Each point's (x, y), by name.
    axes : (str, str)
        The names of the horizontal and the upright axis.
    shadow : str, optional
        The name of a point. The region that it beats, above it and to its right, is shaded.
    line : list of str
        The names of points to join with a dashed line, in order.
    ax : Axes, optional
        Your own axes to draw on.

    Returns
    -------
    Figure
        A new picture, or the figure that holds `ax`.

    Examples
    --------
    >>> from fuzzybsp import plots
    >>> ways = {"bus": (2, 60), "tram": (9, 45), "taxi": (12, 20)}
    >>> figure = plots.dots(ways, ("euros", "minutes"), shadow="tram", line=["bus", "taxi"])
    >>> print(figure)  # doctest: +ELLIPSIS
    Dots of minutes against euros...
    """
    mentioned = list(line) if shadow is None else [*line, shadow]
    for name in mentioned:
        if name not in named:
            choices = ", ".join(map(str, named))
            raise ValueError(f"there is no point {name!r}: choose from {choices}")

    details = "; ".join(f"{name} at {x:.4g}, {y:.4g}" for name, (x, y) in named.items()) + "."
    if shadow is not None:
        details += f" The region above and to the right of {shadow} is shaded."
    if line:
        details += f" A line joins {' and '.join(line)}."
    alt = _Alt(f"Dots of {axes[1]} against {axes[0]}.", details)

    with _panel(ax, _CHART_WIDTH, _Box(64, 44, 590, 230), {}, alt) as panel:
        charts.draw_dots(panel, axes, named, _styled(named))
        if shadow is not None:
            charts.draw_shadow(panel, named[shadow], f"{shadow} beats all that lies here")
        if line:
            xs, ys = np.transpose([named[name] for name in line])
            panel.plot(xs, ys, "--", color=INK, zorder=2, gid="line")
    return _figure_of(panel)


def curves(
    named: Mapping[str, Mapping[float, float]], axes: tuple[str, str], *, ax: Axes | None = None
) -> Figure:
    """Draw a line for each name, from left to right.

    Parameters
    ----------
    named : dict
        For each name, a dict of y by x.
    axes : (str, str)
        The names of the horizontal and the upright axis.
    ax : Axes, optional
        Your own axes to draw on.

    Returns
    -------
    Figure
        A new picture, or the figure that holds `ax`.

    Examples
    --------
    >>> from fuzzybsp import plots
    >>> fares = {"bus": {0: 2, 10: 3}, "taxi": {0: 4, 10: 19}}
    >>> figure = plots.curves(fares, ("kilometres", "euros"))
    >>> print(figure)  # doctest: +ELLIPSIS
    Lines of euros against kilometres...
    """
    styles = _styled(named)
    points = {name: sorted(curve.items()) for name, curve in named.items()}
    details = " ".join(words.curve(name, curve) for name, curve in points.items())
    alt = _Alt(f"Lines of {axes[1]} against {axes[0]}.", details)
    with _panel(ax, _CHART_WIDTH, _Box(64, 44, 590, 200), _legend(styles), alt) as panel:
        dress(panel, axes[0], axes[1])
        for name, style in styles.items():
            charts.draw_curve(panel, points[name], style, str(name))
    return _figure_of(panel)


def bars(counts: Mapping[str, float], axis: str, *, ax: Axes | None = None) -> Figure:
    """Draw a horizontal bar for each name, with its length written at its end.

    Parameters
    ----------
    counts : dict
        The bars' lengths by name, from top to bottom.
    axis : str
        What is counted, written under the horizontal axis.
    ax : Axes, optional
        Your own axes to draw on.

    Returns
    -------
    Figure
        A new picture, or the figure that holds `ax`.

    Examples
    --------
    >>> from fuzzybsp import plots
    >>> plots.bars({"efficient": 3, "dominated": 2}, "paths")
    paths: efficient, 3; dominated, 2
    """
    if not counts:
        raise ValueError("there is nothing to draw: give at least one bar")
    lengths = "; ".join(f"{name}, {size:g}" for name, size in counts.items())
    alt = _Alt(f"{axis}: {lengths}")
    with _panel(ax, WIDTH, _Box(420, 44, 380, 30 * len(counts)), {}, alt) as panel:
        charts.draw_bars(panel, counts, axis)
    return _figure_of(panel)


def growth(panels: Mapping[tuple[str, str], Iterable[Point]], *, ax: Axes | None = None) -> Figure:
    """Draw scatter plots on logarithmic scales, where a power law is a straight line.

    Parameters
    ----------
    panels : dict
        For each panel, its (x, y) points by the names of its (horizontal, upright) axes.
    ax : Axes, optional
        Your own axes to draw on. `panels` must then hold just one.

    Returns
    -------
    Figure
        A new picture with the panels side by side, or the figure that holds `ax`.

    Examples
    --------
    >>> from fuzzybsp import plots
    >>> figure = plots.growth({("nodes", "labels"): [(9, 20), (100, 900), (400, 11000)]})
    >>> print(figure)  # doctest: +ELLIPSIS
    labels against nodes, on logarithmic scales...
    """
    points = {titles: list(panel) for titles, panel in panels.items()}
    if not points or not all(points.values()):
        raise ValueError("there is nothing to draw: give at least one panel, with points in each")
    if ax is not None:
        if len(points) != 1:
            raise ValueError(f"ax holds one panel, and {len(points)} were given")
        (titles,) = points
        charts.draw_growth(ax, titles, points[titles])
        return _figure_of(ax)

    summary = "; ".join(f"{y} against {x}" for x, y in points) + ", on logarithmic scales."
    sentences = []
    for (across, up), panel in points.items():
        sentences += [f"{across} {x:.3g}, {up} {y:.3g}." for x, y in panel]
    width = WIDTH / len(points)
    with own_style():
        picture = Picture.of(WIDTH, 260, summary, words.listed(sentences))
        for i, titles in enumerate(points):
            own = picture.panel(74 + i * width, 44, width - 100, 205)
            charts.draw_growth(own, titles, points[titles])
    return picture
