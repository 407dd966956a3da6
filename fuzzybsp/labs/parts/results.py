"""Routes under a network: a colour that each keeps, a table, and a chart."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence

from ...drawing import words
from ...drawing.html import Row
from ...drawing.layout import Route
from ...drawing.style import REST, STYLES, Style, brief, value_limits
from ...drawing.svg import Attributes
from ...drawing.svg_charts import Axes, trade_off_axes
from ...drawing.svg_network import Styles, lights
from ...network import Path
from ...output.text import shortened
from .page import Page, Pick

CHART, MOST_DOTS = 280, 300
Paths = Mapping[Route, Path]
Shown = Mapping[int, str]  # objectives' names, by their places
Columns = Mapping[str, Callable[[Route], object]]


def cheapest_first(routes: Iterable[Route], paths: Paths) -> list[Route]:
    """The order in which colours are dealt out, here and in the lessons' plots."""
    return sorted(routes, key=lambda route: paths[route].values[0].exact)


def colours(paths: Paths, earlier: Styles) -> dict[Route, Style]:
    """Styles for the first six routes. One that had a style earlier keeps it."""
    shown = cheapest_first(list(paths)[: len(STYLES)], paths)
    styles = {route: style for route, style in earlier.items() if route in shown}
    newcomers = [route for route in shown if route not in styles]
    free = [style for style in STYLES if style not in styles.values()]
    styles.update(zip(newcomers, free))
    return dict(sorted(styles.items(), key=lambda item: item[1].name))


def shown_objectives(names: Sequence[str], looked_at: int) -> dict[int, str]:
    """There is room for two: the first, and the one being looked at or else the second."""
    places = [0] if len(names) == 1 else [0, looked_at or 1]
    return {i: names[i] for i in places}


def route_table(
    page: Page,
    paths: Paths,
    styles: Styles,
    winners: Collection[Route],
    objectives: Shown,
    more: Columns,
) -> str:
    """`more` gives further columns, by their headings."""
    rows: list[Row] = []
    for route, style in styles.items():
        values = [brief(paths[route].values[i]) for i in objectives]
        does = {"tabindex": -1 if rows else 0, "data_key": f"row:{len(rows)}", "data_group": "rows"}
        cells = [shortened(paths[route], 60), *values, *(cell(route) for cell in more.values())]
        rows.append(Row(cells, lights(route) | does, style, bold=route in winners))
    return page.table(["route", *objectives.values(), *more], rows, stacked=1 + len(objectives))


def chart_panel(
    page: Page, paths: Paths, styles: Styles, objectives: Shown, view: int, pick: Pick
) -> None:
    """The trade-off between two objectives, or the shapes in one of them."""
    names = list(objectives.values())
    views = ["both", *names] if len(names) == 2 else names
    plain = [route for route in list(paths)[:MOST_DOTS] if route not in styles]
    ordered = [*plain, *styles]  # the coloured ones on top
    values = {route: [paths[route].values[i] for i in objectives] for route in ordered}
    width = page.fit(CHART)

    def does(route: Route) -> Attributes:
        return lights(route) | {"data_tip": paths[route]}

    if views[view] == "both":
        axes = trade_off_axes((54, 10, width - 70, 80), values.values())
        drawn = axes.frame(f"mean {names[0]}", f"mean {names[1]}")
        for route in ordered:
            drawn += axes.dot(values[route], styles.get(route, REST), does(route))
        shows = words.means(paths.values(), list(objectives))
    else:
        i = names.index(views[view])
        axes = Axes(16, 10, width - 32, 80, value_limits(vector[i] for vector in values.values()))
        drawn = axes.frame(names[i])
        for route in ordered:
            drawn += axes.shape(values[route][i], styles.get(route, REST), does(route), width=2)
        shows = words.paths(paths.values())
    chart = page.picture("The routes' values", width, 130, drawn, shows=shows)
    page.panel(CHART, page.choice("chart", "Chart of", views, view, pick), chart)
