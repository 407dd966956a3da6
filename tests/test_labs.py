"""Move the labs' controls, and look at the data that was drawn."""

import gc
import io
import math
import re
from datetime import UTC, datetime
from itertools import combinations

import ipywidgets as w
import numpy as np
import oracles
import pytest
from ipywidgets.widgets.widget import _instances
from matplotlib.figure import Figure
from matplotlib.text import Text
from PIL import Image

import fuzzybsp as fb
from fuzzybsp import labs, plots

SIX, LARGE = fb.load("six_nodes"), fb.load("twenty_three_nodes")
ROUTES = [SIX.path(1, 2, 3, 5, 6), SIX.path(1, 3, 5, 6), SIX.path(1, 2, 5, 6)]
ODD = fb.Network.from_arcs(
    [
        ("<b>", "$x$", 0, 0.5, 1),
        ("$x$", "<b>", 0, 0, 0),
        ("$x$", "$x$", 1, 1, 1),
        ("$x$", r"a \very long name", 1e6, 2, 3),
    ],
    ["$a$", "<i>", "self"],
)
NAMES = [f"Township {letter}" for letter in "ABCDEFGHIJKLMNOPQRST"]
TOWNS = fb.Network.from_arcs(
    [(NAMES[a.tail], NAMES[a.head], *a.values) for a in fb.random_grid(5, 1).arcs if max(a[:2]) < 20]
)
MAKERS = {
    "towns": lambda: labs.NetworkLab(TOWNS, NAMES[0], NAMES[-1]),
    "towns table": lambda: labs.DynamicStepper(fb.dynamic_program(TOWNS, NAMES[0], NAMES[-1])),
    "numbers": labs.NumberLab,
    "ranking": lambda: labs.RankingLab(ROUTES, {"MC and MT": SIX.arc_minimum}),
    "5.5": lambda: labs.LabelingStepper(fb.label_by_distance(SIX, 1, 6)),
    "5.7": lambda: labs.LabelingStepper(fb.label_by_dominance(LARGE, 1, 23), 38),
    "6.1": lambda: labs.DynamicStepper(fb.dynamic_program(LARGE, 1, 23, objective="time")),
    "6.3": lambda: labs.DynamicStepper(fb.dynamic_program(SIX, 1, 6)),
    "network": lambda: labs.NetworkLab(LARGE, 1, 23),
    "what if": lambda: labs.WhatIfLab(SIX, 1, 6),
    "map": lambda: labs.MapLab(fb.load("helsinki"), 1, 340),
    "odd network": lambda: labs.NetworkLab(ODD, "<b>", r"a \very long name"),
    "odd stepper": lambda: labs.LabelingStepper(fb.label_by_dominance(ODD, "<b>", "$x$")),
    "odd table": lambda: labs.DynamicStepper(fb.dynamic_program(ODD, "<b>", "$x$")),
    "odd what if": lambda: labs.WhatIfLab(ODD, r"a \very long name", "$x$"),
    "one objective": lambda: labs.NetworkLab(fb.Network.from_arcs([(1, 2, 0)]), 1, 2),
}


def move(lab, **values):
    for name, value in values.items():
        lab._controls[name.strip("_").replace("_", "-")].value = value
    return repr(lab)


def click(lab, name):
    button = lab._controls[name]
    for handler in button._click_handlers.callbacks:  # Button.click would swallow an exception
        handler(button)


def drawn(lab):
    return {
        artist.get_gid(): artist for screen in lab._screens for artist in screen.drawn if artist.get_gid()
    }


def xs(lab, gid):
    return list(drawn(lab)[gid].get_xdata())


def routes(lab):
    return {gid[6:].replace(" ", "-") for gid in drawn(lab) if gid.startswith("route ")}


def extremes(control):
    if isinstance(control, w.FloatText):
        return [-5, 1e300, math.nan, 1e-300, 0.1]
    if isinstance(control, w.Checkbox):
        return [True, False, True]
    if hasattr(control, "options"):
        values = control._options_values
        return [values[-1], values[0]] if values else []
    return [control.max, control.min] if hasattr(control, "max") else []


def overlapping_text(figure):
    figure.canvas.draw()
    texts = [
        t for ax in figure.axes for t in (*ax.texts, *([ax.xaxis.label, ax.yaxis.label] if ax.axison else ()))
    ]
    for axis in (axis for ax in figure.axes if ax.axison for axis in (ax.xaxis, ax.yaxis)):
        texts += [tick.label1 for tick in axis._update_ticks()]
    boxes = [(t.get_text(), Text.get_window_extent(t).padded(-1)) for t in texts if t.get_text()]
    outside = [
        text for text, box in boxes if not all(figure.bbox.contains(*corner) for corner in box.corners())
    ]
    return outside + [(a, b) for (a, first), (b, second) in combinations(boxes, 2) if first.overlaps(second)]


@pytest.mark.filterwarnings("error::RuntimeWarning", "error:Glyph")
@pytest.mark.parametrize("name", MAKERS)
def test_every_control_at_its_extremes(name):
    lab = MAKERS[name]()
    assert [overlapping_text(screen.picture) for screen in lab._screens] == [[]] * len(lab._screens)
    for key, control in lab._controls.items():
        if isinstance(control, w.Button):
            click(lab, key)
        for value in extremes(control):
            if not hasattr(control, "options") or value in control._options_values:
                control.value = value
            assert not re.search(r"\b(nan|inf)\b", repr(lab))
            assert all(
                np.isfinite(a.get_xydata()).all() for gid, a in drawn(lab).items() if hasattr(a, "get_xydata")
            )
    html = " ".join(x.value for x in _instances.values() if isinstance(x, w.HTML))
    assert not re.search("<b>|<i>", html)
    data, _ = lab._repr_mimebundle_()
    assert {"image/png", "text/plain", "application/vnd.jupyter.widget-view+json"} == set(data)
    lab.close()


def test_long_names_still_get_drawn():
    assert sum(text.get_gid() == "node" for text in MAKERS["towns"]()._map.picture.axes[0].texts) == 20


def test_number_lab():
    lab = labs.NumberLab((10, 20, 20, 30), (35, 38, 40, 45))
    move(lab, x_d_box=50, alpha=1)
    assert (xs(lab, "x + y"), xs(lab, "cut x + y")) == ([45, 58, 60, 95], [58, 60])
    move(lab, x_a_box=25)
    assert xs(lab, "x") == [25, 25, 25, 50]
    move(lab, y_c_box=500, x_d_box=0)
    assert (xs(lab, "x"), xs(lab, "y"), lab._controls["y-d-box"].value) == ([0] * 4, [35, 38, 500, 500], 500)
    click(lab, "reset")
    assert xs(lab, "cut x + y") == [51.5, 67.5]


def test_sliders_give_round_values():
    lab = labs.NumberLab((10, 20, 20, 30), (0.11, 0.2, 0.3))
    move(lab, x_b=101)  # of 200 ticks, on a slider that reaches 60
    assert xs(lab, "x") == [10, 30, 30, 30]
    move(lab, y_d=7)  # of 200, reaching 40
    assert xs(lab, "y") == [0.11, 0.2, 0.2, 1.4]


def test_ranking_lab():
    lab = labs.RankingLab(ROUTES)
    assert xs(lab, "reference 0") == [103, 137, 149, 180]
    assert "first: 1-3-5-6" in move(lab, q=1)
    assert drawn(lab)["gaps 0"].get_linewidth() == [0]
    click(lab, "reset")
    assert "first: 1-2-5-6, 1-3-5-6, 1-2-3-5-6" in move(lab, reference="zero")
    assert xs(lab, "reference 1") == [0] * 4
    click(lab, "reset")
    assert "first: 1-3-5-6, 1-2-3-5-6." in move(lab, candidate="1-2-5-6", absent=True)
    move(lab, candidate="1-3-5-6", objective="time", value_a_box=50)
    assert xs(lab, "reference 1") == [50, 184, 203, 220]


def test_labeling_stepper():
    lab = labs.LabelingStepper(fb.label_by_dominance(SIX, 1, 6), 8)
    click(lab, "next")
    assert "Remove (6, 5): (6, 3) dominates it" in repr(lab)
    assert [len(xs(lab, gid)) for gid in ("permanent", "temporary", "removed", "chosen")] == [8, 3, 2, 1]
    assert routes(lab) == {"1-3-4"} and "ring 4" in drawn(lab)
    assert drawn(lab)["glow"].get_segments()[0].tolist() == lab._layout.curves[4, 6].tolist()
    move(lab, play=2, predict=True)
    options = {text[:6]: label for text, label in lab._controls["guess"].options}
    assert list(options) == ["(3, 1)", "(3, 2)", "(5, 1)"]
    assert "Not (3, 1). Choose (3, 2)" in move(lab, guess=options["(3, 1)"])
    assert "Right! Choose (3, 1)" in move(lab, guess=options["(3, 1)"])
    click(lab, "back")
    assert "Right" not in repr(lab) and lab._controls["step"].value == 3


def test_dynamic_stepper():
    lab = labs.DynamicStepper(fb.dynamic_program(SIX, 1, 6), cell=(1, 5))
    assert "1-3-5 replaces 1-2-5: R 1.019 against 1.022" in move(lab, step=3)
    assert routes(lab) == {"1-2-5", "1-3-5"}
    changed = {
        tuple(np.round(path.vertices[:4].mean(axis=0)[::-1]) + 1)
        for path in drawn(lab)["changed"].get_paths()
    }
    assert changed == {(1, 4), (1, 5), (2, 4)}
    assert (drawn(lab)["pivot row"].get_y(), drawn(lab)["pivot column"].get_x()) == (1.5, 1.5)
    assert "1-3 stays ahead of 1-2-3: R 0.721 against 0.889" in move(lab, step=2, k=3)


# The lessons' predict-then-try prompts: (network, moves, what the reader is told will happen).
PROMPTS = [
    (SIX, {"arc": (2, 5), "objective": "time", "value_d_box": 120}, "New winner for 5.5: 1-3-5-6"),
    (SIX, {"arc": (2, 3), "closed": True}, "New winner for 5.7: 1-2-5-6"),
    (SIX, {"arc": (1, 2), "closed": True}, "agree on 1-3-5-6"),
    (SIX, {"arc": (1, 3), "closed": True}, "agree on 1-2-5-6"),
    (SIX, {"arc": (3, 5), "objective": "time", "value_d_box": 45}, "No winner changed"),
    (SIX, {"arc": (3, 5), "objective": "time", "value_d_box": 46}, "New winner for 6.3: 1-2-5-6"),
    (SIX, {"prefer": "cost"}, "agree on 1-2-3-5-6"),
    (SIX, {"from_": 6}, "agree on 6"),
    (SIX, {"from_": 4, "to": 5}, "No path leads from 4 to 5"),
    (LARGE, {"arc": (2, 6), "value_d_box": 0}, "No winner changed"),
    (LARGE, {"arc": (1, 5), "closed": True}, "agree on 1-4-11-17-20-23"),
    (LARGE, {"arc": (1, 4), "value_a_box": 5}, "No winner changed"),
]


@pytest.mark.parametrize(("network", "moves", "outcome"), PROMPTS)
def test_network_lab(network, moves, outcome):
    lab = labs.NetworkLab(network, 1, network.nodes[-1])
    first = [screen.widget.value for screen in lab._screens]
    assert outcome in move(lab, **moves)
    arcs = [(arc.tail, arc.head, *map(tuple, arc.values)) for arc in lab.network.arcs]
    front = oracles.front(arcs, lab._value("from"), lab._value("to"))
    assert routes(lab) == {"-".join(map(str, nodes)) for nodes in front}
    for nodes, style in lab._styles.items():
        assert (*xs(lab, f"cost {style.glyph}"), *xs(lab, f"time {style.glyph}")) == front[nodes]
        assert xs(lab, f"point {style.glyph}") == [sum(front[nodes][:4]) / 4]
    click(lab, "reset")
    move(lab, arc=network.arcs[0][:2])
    assert lab.network == network
    assert [screen.widget.value for screen in lab._screens] == first


def test_labs_share_nothing():
    one, other = labs.NetworkLab(SIX, 1, 6), labs.NetworkLab(SIX, 1, 6)
    move(one, value_c_box=25, arc=(4, 6), closed=True)
    assert one.network == SIX.with_arc(1, 2, cost=(10, 20, 25, 30)).without_arc(4, 6)
    assert other.network == SIX == fb.load("six_nodes")


def test_five_hundred_moves_leak_nothing():
    def census():
        gc.collect()
        return len(_instances), sum(isinstance(x, Figure) for x in gc.get_objects()), len(gc.get_objects())

    lab = labs.NetworkLab(SIX, 1, 6)
    for value in range(60):
        move(lab, value_d=30 + value % 20)
    before = census()
    for value in range(500):
        move(lab, value_d=30 + value % 20)
    after = census()
    assert after[:2] == before[:2] and after[2] < before[2] + 3000


@pytest.mark.parametrize(
    ("network", "arc", "point", "winners"),
    [
        (SIX, (2, 5), 1.06, ("1-2-5-6", "1-3-5-6")),
        (SIX, (5, 6), 1.86, ("1-2-5-6", "1-3-4-6")),
        (LARGE, (17, 20), 2.04, ("1-5-11-17-20-23", "1-5-12-15-18-23")),
        (LARGE, (1, 5), 1.77, ("1-5-11-17-20-23", "1-4-11-17-20-23")),
        (LARGE, (5, 11), 2.49, ("1-5-11-17-20-23", "1-5-12-15-18-23")),
    ],
)
def test_what_if_lab(network, arc, point, winners):
    lab = labs.WhatIfLab(network, 1, network.nodes[-1], arc, "time")
    marks = [
        line.get_xdata()[0] for line in lab._chart.picture.axes[0].lines if line.get_gid() == "tipping point"
    ]
    assert marks == [pytest.approx(point, abs=0.005)]
    for factor, winner in zip((point - 0.01, point + 0.01), winners):
        move(lab, factor=factor)
        assert (routes(lab), xs(lab, "factor")) == ({winner}, [factor] * 2)


def test_a_tipping_point_by_hand():
    network = fb.Network.from_arcs([(1, 2, 4), (2, 3, 3), (1, 3, 10)])  # 4 x + 3 = 10
    assert "changes at 1.75." in repr(labs.WhatIfLab(network, 1, 3, (1, 2)))


def test_map_lab():
    lab = MAKERS["map"]()
    for target, slower in ((340, 2.1), (327, 1.4)):
        move(lab, to=target, route=1)
        quickest = drawn(lab)["picked"].get_xydata()[0]
        move(lab, route=lab._controls["route"].max)
        time, traffic = drawn(lab)["picked"].get_xydata()[0] / quickest
        assert time == pytest.approx(slower, abs=0.05) and traffic < 0.1
    assert "48 routes" in move(lab, to=340)
    assert "102 routes" in move(lab, from_=340, to=1)


def test_upload_lab():
    def upload(name, text):
        file = {"name": name, "type": "", "size": len(text), "content": memoryview(text.encode())}
        return move(lab, upload=(file | {"last_modified": datetime.now(UTC)},))

    lab = labs.UploadLab(SIX, 1, 6)
    assert "row 2, column cost" in upload("bad.csv", "from,to,cost\na,b,-1")
    assert lab.network == SIX
    widgets = len(_instances)
    assert "agree on b-a" in upload("good.csv", "from,to,cost,notes\nb,a,1,icy") and "'notes'" in repr(lab)
    move(lab, undirected=True)
    assert lab.network == fb.Network.from_arcs([("a", "b", 1)], undirected=True)
    assert len(_instances) == widgets


def test_a_network_too_large_for_a_lab_is_a_sentence():
    assert "Too large for a live lab: 5.5, 5.7, 6.3" in repr(
        labs.NetworkLab(fb.Network.from_arcs(oracles.diamonds(40)), 0, 120)
    )


def test_still_plots():
    figure = plots.paths(SIX, ROUTES)
    assert list(figure.axes[2].lines[1].get_xdata()) == [121, 192, 203, 220]
    assert "(52, 55, 60, 65)\n(15, 28, 87, 99)" in [
        text.get_text() for text in plots.network(SIX).axes[0].texts
    ]
    front = fb.pareto_paths(LARGE, 1, 23).paths
    dots = plots.trade_off(LARGE, fb.all_paths(LARGE, 1, 23), front)
    assert len(dots.axes[1].lines[0].get_xdata()) == 47
    unplaced = fb.Network.from_arcs(LARGE.arcs)
    others = (
        plots.network(SIX),
        plots.network(LARGE, front),
        plots.network(unplaced),
        plots.network(ODD),
        plots.gaps(1, 2),
    )
    for picture in (
        figure,
        dots,
        *others,
        plots.bars({"$a": 1}, "n"),
        plots.growth({("n", "s"): [(1, 2), (20, 90)]}),
    ):
        assert overlapping_text(picture) == []
    figure.savefig(stream := io.BytesIO())
    assert Image.open(stream).width == 1230
