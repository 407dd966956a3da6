"""The still pictures: what they draw, their text, and the habits of matplotlib's users."""

import io
import subprocess
import sys
from functools import partial
from itertools import combinations

import matplotlib
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.markers import MarkerStyle
from matplotlib.text import Text
from PIL import Image

import fuzzybsp as fb
from fuzzybsp import plots
from fuzzybsp.drawing.style import PALE, STYLES
from fuzzybsp.drawing.svg import STYLESHEET
from tests.support.networks import LARGE, ODD, ROUTES, SIX
from tests.support.oracles import some

PATHS = fb.all_paths(LARGE, 1, 23)
FRONT = fb.pareto_paths(LARGE, 1, 23).paths
RANDOM = fb.random_values(LARGE, 0)
EIGHT = fb.pareto_paths(RANDOM, 1, 23).paths
ONE_PANEL = {
    "numbers": partial(plots.numbers, {"x": (10, 20, 30, 60)}, corners=True),
    "network": partial(plots.network, SIX),
    "routes": partial(plots.network, LARGE, PATHS),
    "trade off": partial(plots.trade_off, SIX, fb.all_paths(SIX, 1, 6), ROUTES),
    "eight marked": partial(plots.trade_off, RANDOM, fb.all_paths(RANDOM, 1, 23), EIGHT),
    "dots": partial(plots.dots, {"$a": (1, 2), "b": (3, 1)}, ("x", "y"), shadow="b"),
    "curves": partial(plots.curves, {"$a": {1: 2, 3: 1}}, ("x", "y")),
    "bars": partial(plots.bars, {"$a": 1}, "n"),
    "growth": partial(plots.growth, {("n", "s"): [(1, 2), (20, 90)]}),
}
PICTURES = ONE_PANEL | {
    "paths": partial(plots.paths, LARGE, PATHS),
    "ranking": partial(plots.ranking, ROUTES),
    "gaps": partial(plots.gaps, (10, 20, 20, 30), (8, 9, 9, 10)),
    "23 nodes": partial(plots.network, LARGE),
    "no positions": partial(plots.network, fb.Network.from_arcs(LARGE.arcs)),
    "odd names": partial(plots.network, ODD),
}


def drawn(figure, gid):
    return figure.findobj(lambda artist: artist.get_gid() == gid)


def line(figure, gid):
    (found,) = drawn(figure, gid)
    return found.get_xydata().tolist()


def overlapping_text(figure):
    """The texts that pass the picture's edge, and the pairs that cover each other."""
    figure.canvas.draw()
    texts = []
    for ax in figure.axes:
        texts += ax.texts
        if ax.axison:
            for axis in (ax.xaxis, ax.yaxis):
                texts += [axis.label, *(tick.label1 for tick in axis._update_ticks())]
    boxes = [(t.get_text(), Text.get_window_extent(t).padded(-1)) for t in texts if t.get_text()]
    outside = [text for text, box in boxes if not holds(figure.bbox, box)]
    pairs = combinations(boxes, 2)
    return outside + [(a, b) for (a, first), (b, second) in pairs if first.overlaps(second)]


def holds(outer, inner):
    return all(outer.contains(x, y) for x, y in inner.corners())


def area_of_marker(line):
    """By the shoelace formula, without what a white edge covers."""
    marker = MarkerStyle(line.get_marker())
    (corners,) = marker.get_path().to_polygons(marker.get_transform().scale(100))
    edge = 2 if line.get_markeredgecolor() == "white" else 0
    xs, ys = corners.T * (line.get_markersize() - edge) / 100
    return abs(xs @ np.roll(ys, 1) - ys @ np.roll(xs, 1)) / 2


def legend_texts(legend):
    return [text.get_text() for text in legend.get_texts()]


def test_every_marked_path_looks_marked():
    assert len(EIGHT) == 8
    figure = ONE_PANEL["eight marked"]()
    (grey,) = drawn(figure, "other paths")
    assert len(grey.get_xydata()) == 47 - 8
    for path in EIGHT:
        (dot,) = drawn(figure, f"point {path}")
        assert dot.get_color() != grey.get_color()
        assert area_of_marker(dot) > area_of_marker(grey)
    assert legend_texts(figure.legends[0]) == [*map(str, EIGHT[:6]), "2 more marked", "39 others"]


def test_a_seventh_marked_path_points_to_what_it_dominates():
    network = fb.Network.from_arcs([(1, 2, k, 8 - k) for k in range(1, 8)] + [(1, 2, 7.5, 1.5)])
    *front, beaten = (network.path(arc) for arc in network.arcs)
    figure = plots.trade_off(network, [beaten], front)
    assert drawn(figure, f"{front[6]} over {beaten}")


@pytest.mark.parametrize(
    ("name", "inches"),
    [
        ("eight marked", (6.4, 4.8)),
        ("eight marked", (3, 2)),
        ("routes", (8, 4)),
        ("numbers", (4, 2)),
        ("curves", (4, 2)),
    ],
)
def test_the_legend_covers_nothing_on_the_users_axes(name, inches):
    figure = Figure(figsize=inches, dpi=50)
    canvas = FigureCanvasAgg(figure)
    ax = figure.subplots()
    ONE_PANEL[name](ax=ax)
    legend = ax.get_legend()
    box = legend.get_window_extent()
    has_room = inches != (3, 2)
    assert holds(ax.bbox, box) == has_room

    legend.set_visible(False)
    ax.set_axis_off()
    canvas.draw()
    pixels = np.asarray(canvas.buffer_rgba())[::-1]
    left, bottom, right, top = box.extents.clip(0).astype(int)
    assert (pixels < 255).any()
    assert (pixels[bottom:top, left:right] == 255).all()


def test_paths_may_come_as_a_result_or_alone():
    result = fb.pareto_paths(SIX, 1, 6)
    assert plots.trade_off(SIX, result).alt == plots.trade_off(SIX, result.paths).alt
    assert drawn(plots.network(SIX, ROUTES[1]), "route 1-3-5-6")


def test_numbers():
    curved = fb.LR(20, 30, 10, 30, right=lambda share: (1 - share) ** 3)
    figure = plots.numbers({"x": (10, 20, 30, 60), "curved": curved}, alpha=0.5)
    assert line(figure, "x") == [[10, 0], [20, 1], [30, 1], [60, 0]]
    assert line(figure, "cut x") == [[15, 0.5], [45, 0.5]]
    falling = [(x, y) for x, y in line(figure, "curved") if x > 30]
    assert len(falling) > 20
    for x, y in falling:
        assert y == pytest.approx(((60 - x) / 30) ** 3, abs=1e-6)
    low, high = figure.axes[0].get_xlim()
    assert low <= 10
    assert high >= 60


def test_gaps():
    figure = PICTURES["gaps"]()
    left = drawn(figure, "gaps 0")[0].get_segments()
    right = drawn(figure, "gaps 1")[0].get_segments()
    assert len(left) == len(right) == 10
    for (x, alpha), (y, _) in left:
        assert (x, y) == pytest.approx((10 + 10 * alpha, 8 + alpha))
    for (x, alpha), (y, _) in right:
        assert (x, y) == pytest.approx((30 - 10 * alpha, 10 - alpha))
    names = [text.get_text() for ax in figure.axes for text in ax.texts]
    assert names == ["g₁ = 2", "g₂ = 11", "g₄ = 20", "g₃ = 11"]


def test_bars():
    (ax,) = plots.bars({"few": 1, "many": 30, "none": 0}, "n").axes
    names = {tick.get_position()[1]: tick.get_text() for tick in ax.get_yticklabels()}
    lengths = {names[round(bar.get_center()[1])]: bar.get_width() for bar in ax.patches}
    assert lengths == {"few": 1, "many": 30, "none": 0}
    assert [text.get_text() for text in ax.texts] == ["1", "30", "0"]


def test_growth():
    (ax,) = PICTURES["growth"]().axes
    assert ax.lines[0].get_xydata().tolist() == [[1, 2], [20, 90]]
    assert (ax.get_xlabel(), ax.get_ylabel(), ax.get_yscale()) == ("n", "s", "log")


def test_paths_and_their_trade_off():
    figure = plots.paths(SIX, ROUTES)
    assert [x for x, _ in line(figure, "time 1-3-5-6")] == [121, 192, 203, 220]
    assert [x for x, _ in line(figure, "cost 1-2-5-6")] == [112, 145, 160, 195]
    figure = PICTURES["trade off"]()
    assert line(figure, "point 1-3-5-6") == [[146.25, 184]]
    assert sorted(line(figure, "other paths")) == [[156.25, 254.5], [159, 228.75]]
    assert drawn(figure, "1-3-5-6 over 1-3-4-6")
    assert not drawn(figure, "1-2-5-6 over 1-3-4-6")
    assert len(line(plots.trade_off(LARGE, PATHS, FRONT), "other paths")) == 43
    assert len(line(PICTURES["paths"](), "other paths")) == 41


def values_on(network):
    return [text.get_text() for text in drawn(plots.network(network), "value")]


def test_networks():
    figure = plots.network(SIX, ROUTES)
    nodes = {text.get_text(): text.get_position() for text in drawn(figure, "node")}

    def nearest_node(point):
        return min(nodes, key=lambda name: abs(point - nodes[name]).sum())

    (route,) = drawn(figure, "route 1-3-5-6")
    assert [nearest_node(segment[-1]) for segment in route.get_segments()] == ["3", "5", "6"]
    assert "(52, 55, 60, 65)\n(15, 28, 87, 99)" in values_on(SIX)
    assert len(values_on(LARGE)) == 40
    assert values_on(fb.Network.from_arcs([(1, 1, 4), (1, 2, 5), (2, 3, 6)])) == ["4", "5", "6"]


@pytest.mark.filterwarnings("error:Glyph")
@pytest.mark.parametrize("name", some(PICTURES, 3))
def test_text_is_clear_whatever_the_users_settings(name):
    figure = PICTURES[name]()
    assert overlapping_text(figure) == []
    settings = {
        "text.usetex": True,
        "font.size": 30,
        "axes.facecolor": "black",
        "figure.autolayout": True,
        "xtick.labelsize": 40,
        "axes.grid": True,
    }
    with matplotlib.rc_context(settings):
        same = PICTURES[name]().png() == figure.png()
    assert same  # and not the comparison itself, which pytest would take long to explain


@pytest.mark.parametrize("name", ONE_PANEL)
def test_drawing_on_the_users_axes(name):
    figure = Figure(figsize=(20, 5))
    mine, other = figure.subplots(1, 2)
    assert ONE_PANEL[name](ax=mine) is figure
    assert mine.has_data()
    assert not other.has_data()
    assert len(figure.axes) == 2


def test_saving_and_showing_from_a_script():
    stream = io.BytesIO()
    plots.paths(SIX, ROUTES).savefig(stream)
    assert Image.open(stream).width == 1230
    script = """
import fuzzybsp.plots as plots
first = plots.bars({"a": 1}, "n")
import matplotlib.pyplot as plt
plt.switch_backend("agg")
second = plots.bars({"b": 1}, "n")
first.show()
print([plt.figure(n) for n in plt.get_fignums()])
"""
    printed = subprocess.check_output([sys.executable, "-W", "ignore", "-c", script], text=True)
    assert printed.strip() == "[n: b, 1, n: a, 1]"


def test_dots_with_a_line_and_a_shadow():
    ways = {"bus": (2, 60), "tram": (9, 45), "taxi": (12, 20)}
    figure = plots.dots(ways, ("euros", "minutes"), shadow="tram", line=["bus", "taxi"])
    assert line(figure, "point tram") == [[9, 45]]
    assert line(figure, "line") == [[2, 60], [12, 20]]
    assert drawn(figure, "shadow")[0].get_paths()[0].vertices.min(axis=0).tolist() == [9, 45]
    assert "tram at 9, 45" in figure.alt
    with pytest.raises(ValueError, match="no point 'boat'"):
        plots.dots(ways, ("euros", "minutes"), line=["boat"])


def test_curves_run_from_left_to_right():
    figure = plots.curves({"a": {3: 1, 1: 5}}, ("x", "y"))
    assert line(figure, "a") == [[1, 5], [3, 1]]
    assert "a: 5 at 1, 1 at 3" in figure.alt


def test_a_path_keeps_the_colour_that_it_has_among_others():
    whole, part = plots.paths(SIX, ROUTES), plots.paths(SIX, ROUTES[2:], among=ROUTES)
    assert [drawn(x, "cost 1-2-5-6")[0].get_color() for x in (whole, part)] == ["#009e73"] * 2


def test_alt_text_has_the_values():
    assert "From 3 to 5: cost (8, 9, 9, 10), time (27, 33, 37, 44)." in plots.network(SIX).alt
    cut = plots.numbers({"x": (10, 20, 30, 60)}, alpha=0.5)
    assert "x: breakpoints 10, 20, 30, 60. The cuts at 0.5: [15, 45]." in cut.alt
    assert "Marked: 1-2-3-5-6: mean cost 143.5" in plots.trade_off(SIX, ROUTES, ROUTES).alt


def test_every_colour_stands_out_from_light_and_dark_paper():
    def linear(share):
        return share / 12.92 if share <= 0.04045 else ((share + 0.055) / 1.055) ** 2.4

    def luminance(colour):
        red, green, blue = map(linear, to_rgb(colour))
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05

    colours = [style.colour for style in STYLES]
    for colour in [*colours, PALE]:
        assert luminance("#ffffff") / luminance(colour) >= 3, colour
        assert luminance(colour) / luminance("#14181e") >= 3, colour
    assert all(colour in STYLESHEET for colour in colours)


def four_objectives(network):
    """Risk is twice the cost, and noise three times the time."""
    arcs = [(x.tail, x.head, *x.values, x.values[0] * 2, x.values[1] * 3) for x in network.arcs]
    return fb.Network.from_arcs(arcs, ["cost", "time", "risk", "noise"])


def footnotes(figure):
    FigureCanvasAgg(figure).draw()
    return figure.findobj(lambda artist: artist.get_gid() == "footnote")


@pytest.mark.parametrize("plot", [plots.paths, partial(plots.trade_off, marked=())])
def test_objectives_that_are_left_out_are_mentioned(plot):
    network = four_objectives(SIX)
    figure = plot(network, fb.all_paths(network, 1, 6))
    (note,) = footnotes(figure)
    assert "2 of the 4 objectives" in note.get_text()
    assert "objectives=" in repr(figure)
    assert figure.bbox.contains(*note.get_window_extent().min)
    assert footnotes(plot(SIX, ROUTES)) == []
    for wrong in (["risk"], "risk", ["risk", "risk"]):
        with pytest.raises(ValueError, match="must name two of cost, time, risk, noise"):
            plot(network, [], objectives=wrong)


def test_any_two_objectives_can_be_drawn():
    network = four_objectives(SIX)
    path = network.path(1, 2)  # cost (10, 20, 20, 30) and time (9, 12, 23, 72): means 20 and 29
    for figure in (
        plots.paths(network, path, objectives=["noise", "risk"]),
        plots.trade_off(network, path, path, objectives=["noise", "risk"]),
    ):
        (dot,) = figure.findobj(lambda artist: artist.get_gid() == "point 1-2")
        assert dot.get_xydata().tolist() == [[87, 40]]
        assert dot.axes.get_xlabel().startswith("noise")
        assert footnotes(figure) == []
    assert "mean noise 87, mean risk 40" in figure.alt


@pytest.mark.parametrize("length", [6, 7])
def test_a_networks_footnote_covers_no_node(length):
    arcs = [(i, i + 2, (1, 2, 3, 4), (2, 3, 4, 5)) for i in range(2 * length)]
    arcs += [(i, i + 1, (1, 2, 3, 4), (2, 3, 4, 5)) for i in range(0, 2 * length + 2, 2)]
    figure = plots.network(four_objectives(fb.Network.from_arcs(arcs)))
    (note,) = footnotes(figure)
    box = note.get_window_extent()
    assert figure.bbox.contains(*box.min)
    assert figure.bbox.contains(*box.max)
    assert not any(box.overlaps(node.get_window_extent()) for node in figure.axes[0].patches)


def test_printing_a_figure_gives_all_that_it_shows():
    figure = plots.network(SIX)
    for words in (repr(figure), str(figure)):
        assert "From 2 to 5: cost (52, 55, 60, 65), time (15, 28, 87, 99)." in words


def test_a_legend_has_the_names_given_and_no_endless_string_of_nodes():
    line = fb.Network.from_arcs([(i, i + 1, 1, 2) for i in range(30)])
    whole = line.path(*range(31))
    for paths, name in [([whole], "route 1: mean cost 30, time 60"), ({"mine": whole}, "mine")]:
        assert [x.get_text() for x in plots.network(line, paths).legends[0].get_texts()] == [name]


def test_the_rankings_bars_and_words_are_its_scores():
    """The S values are those of the paper's Example 5.8."""
    picture = plots.ranking(ROUTES[::-1])
    bars = picture.axes[-1]
    assert [name.get_text() for name in bars.get_yticklabels()] == list(map(str, ROUTES))
    drawn = [(round(bar.get_x(), 2), round(bar.get_width(), 2)) for bar in bars.patches]
    assert drawn == [(0, 1), (1, 3.46), (0, 2.17), (2.17, 2.37), (0, 5.4), (5.4, 1)]
    written = ["1.00 + 3.46 = 4.46", "2.17 + 2.37 = 4.55", "5.40 + 1.00 = 6.40"]
    assert [text.get_text() for text in bars.texts] == written
    assert bars.get_xlim()[1] > 6.4
    assert "The ideal: cost (103, 137, 149, 180), time (93, 115, 191, 220)" in repr(picture)
    assert "1-2-5-6: S cost 5.40 + S time 1.00 = R 6.40" in repr(picture)
    with pytest.raises(ValueError, match="two objectives"):
        plots.ranking([[1], [2]])


def test_the_longest_bar_fits():
    assert plots.bars({"p": 1, "q": 50}, "n").axes[0].get_xlim()[1] > 50


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda: plots.numbers({"x": 1}, solid="y"), "one of the names given, not 'y'"),
        (lambda: plots.dots({"p": (1, 2)}, "xy", shadow="q"), "no point 'q': choose from p"),
        (lambda: plots.trade_off(fb.Network.from_arcs([(1, 2, 1)]), []), "two objectives"),
    ],
)
def test_a_picture_that_cannot_be_meant(draw, message):
    with pytest.raises(ValueError, match=message):
        draw()


def test_each_panel_has_its_own_objectives_shapes_and_room_for_them():
    ranking = plots.ranking(ROUTES)
    for picture in (ranking, plots.paths(SIX, ROUTES)):
        for panel, name in zip(picture.axes, SIX.objectives):
            low, high = panel.get_xlim()
            for path in ROUTES:
                assert [x for x, _ in line(panel, f"{name} {path}")] == list(path[name])
                assert low <= path[name].a < path[name].d <= high
    ideals = [list(panel.patches[0].get_xy()[:4, 0]) for panel in ranking.axes[:2]]
    assert ideals == [[103, 137, 149, 180], [93, 115, 191, 220]]


def test_shapes_past_the_sixth_are_drawn_in_grey():
    picture = plots.numbers({f"x{k}": (k, k + 1, k + 2, k + 4) for k in range(7)})
    (grey,) = (x for x in picture.axes[0].lines if x.get_color() == PALE)
    assert grey.get_xydata().tolist() == [[6, 0], [7, 1], [8, 1], [10, 0]]
