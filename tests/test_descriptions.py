"""What a picture says in words, against what it shows."""

import re

import pytest
from matplotlib.text import Text

import fuzzybsp as fb
from fuzzybsp import labs, plots
from tests.support import reading

# No two of its numbers are alike, so that no swap can hide.
FORK = fb.Network.from_arcs(
    [
        ("a", "b", (1, 2, 3, 6), (10, 20, 30, 60)),
        ("b", "c", (4, 5, 7, 8), (11, 12, 13, 16)),
        ("a", "c", (21, 22, 23, 30), (14, 15, 17, 18)),
    ]
)
LONG, SHORT = FORK.path("a", "b", "c"), FORK.path("a", "c")
ARCS = "From a to b: cost (1, 2, 3, 6), time (10, 20, 30, 60). From a to c: cost (21, 22, 23, 30)"
VALUES = "a-b-c: cost (5, 7, 10, 14), time (21, 32, 43, 76)."
MEANS = "a-c: mean cost 24, mean time 16."
PICTURES = {
    "numbers": (
        lambda: plots.numbers({"x": (1, 3, 4, 8), "y": 9}, "km", alpha=0.25),
        "Membership against km for x, y.",
        "x: breakpoints 1, 3, 4, 8. y: breakpoints 9, 9, 9, 9.",
        "The cuts at 0.25: [1.5, 7], [9, 9].",
    ),
    "gaps": (
        lambda: plots.gaps((1, 5, 6, 20), (2, 3, 9, 10)),
        "x: breakpoints 1, 5, 6, 20. y: breakpoints 2, 3, 9, 10. The gaps: -1, 2, -3, 10.",
    ),
    "network": (lambda: plots.network(FORK.without_arc("b", "c")), "3 nodes and 2 arcs", ARCS),
    "paths": (lambda: plots.paths(FORK, [LONG, SHORT]), "of a-b-c, a-c.", VALUES),
    "trade_off": (
        lambda: plots.trade_off(FORK, [LONG, SHORT], [SHORT]),
        "2 paths as dots, time (mean of the breakpoints) against cost",
        f"Marked: {MEANS} Unmarked: a-b-c: mean cost 9, mean time 43.",
    ),
    "dots": (
        lambda: plots.dots({"p": (1, 2), "q": (3, 4)}, ("x", "y"), shadow="q", line=["p", "q"]),
        "Dots of y against x. p at 1, 2; q at 3, 4.",
        "above and to the right of q is shaded. A line joins p and q.",
    ),
    "curves": (
        lambda: plots.curves({"p": {3: 4, 1: 2}}, ("x", "y")),
        "Lines of y against x. p: 2 at 1, 4 at 3.",
    ),
    "bars": (lambda: plots.bars({"p": 1, "q": 2}, "n"), "n: p, 1; q, 2"),
    "growth": (lambda: plots.growth({("x", "y"): [(1, 2), (3, 4)]}), "y against x", "x 3, y 4."),
    "ranking": (
        lambda: plots.ranking({"p": (2, 30), "q": (8, 10)}),
        "best first: p, q.",
        "p: S cost 1.00 + S time 3.00 = R 4.00.",
    ),
}


def test_every_plot_is_here():
    assert set(PICTURES) == set(plots.__all__)


@pytest.mark.parametrize("name", PICTURES)
def test_a_plots_words_are_its_data(name):
    draw, *sentences = PICTURES[name]
    said = repr(draw())
    assert [sentence for sentence in sentences if sentence not in said] == []


def test_the_gaps_that_are_written_on_the_picture_are_those_in_its_words():
    texts = [text.get_text() for text in plots.gaps((1, 5, 6, 20), (2, 3, 9, 10)).findobj(Text)]
    written = sorted(text.replace("−", "-") for text in texts if text.startswith("g"))
    assert written == ["g₁ = -1", "g₂ = 2", "g₃ = -3", "g₄ = 10"]


def test_a_map_says_from_at_the_start_and_to_at_the_end():
    line = fb.Network.from_arcs(
        [(k, k + 1, 1, 1) for k in range(60)], positions={k: (k, k % 2) for k in range(61)}
    )
    texts = plots.network(line, line.path(*range(5, 50))).findobj(Text)
    across = {x.get_text(): x.get_position()[0] for x in texts if re.match("from|to", x.get_text())}
    assert sorted(across, key=across.get) == ["from 5", "to 49"]


def opened(lab):
    reading.more(lab)
    return lab


LABS = {
    "FrontLab": (lambda: labs.FrontLab({"p": (1, 4), "q": (3, 2)}), "p: cost 1, time 4."),
    "RankingLab": (
        lambda: labs.RankingLab([LONG, SHORT]),
        "a-c: breakpoints 21, 22, 23, 30. The reference: breakpoints 5, 7, 10, 14.",
        "a-b-c: breakpoints 21, 32, 43, 76.",
        "The reference: breakpoints 14, 15, 17, 18.",
    ),
    "NetworkLab": (lambda: opened(labs.NetworkLab(FORK, "a", "c", ("b", "c"))), "(4, 5, 7, 8)."),
    "LabelingStepper": (
        lambda: labs.LabelingStepper(fb.label_by_dominance(FORK, "a", "c"), 2),
        "breakpoints 5, 7, 10, 14.",
        "breakpoints 14, 15, 17, 18.",
    ),
    "MapLab": (lambda: labs.MapLab(FORK, "a", "c"), "The thick route goes by a-b-c."),
}


@pytest.mark.parametrize("name", LABS)
def test_a_labs_words_are_its_data(name):
    make, *sentences = LABS[name]
    said = reading.heard(make())
    assert [sentence for sentence in sentences if sentence not in said] == []


MEAN = "(mean of the breakpoints)"
AXES = {  # for each panel, the titles across and up
    "numbers": [("km", "membership")],
    "gaps": [("value: left ends", "α"), ("value: right ends", "α")],
    "network": [("", "")],
    "paths": [("cost", "membership"), ("time", ""), ("cost (mean)", "time (mean)")],
    "trade_off": [(f"cost {MEAN}", f"time {MEAN}")],
    "dots": [("x", "y")],
    "curves": [("x", "y")],
    "bars": [("n", "")],
    "growth": [("x", "y")],
    "ranking": [
        ("cost, with its ideal in grey", "membership"),
        ("time, with its ideal in grey", ""),
        ("R = S cost (plain) + S time (striped), measured from zero", ""),
    ],
}


@pytest.mark.parametrize("name", PICTURES)
def test_a_plots_axes_are_those_of_its_words(name):
    assert [(x.get_xlabel(), x.get_ylabel()) for x in PICTURES[name][0]().axes] == AXES[name]


def titles(lab):
    """Of each of its charts, across and then up."""
    charts = (g for g in reading.picture(lab).iter("g") if len(g) and g[0].get("class") == "axis")
    named = ([x.text for x in g if x.get("class") == "middle" and x.text] for g in charts)
    return [tuple(names) for names in named if names]


@pytest.mark.parametrize(
    ("make", "clicks", "wanted"),
    [
        (LABS["FrontLab"][0], "", [("cost", "time")]),
        (LABS["MapLab"][0], "", [("mean cost", "mean time")]),
        (LABS["NetworkLab"][0], "", [("mean cost", "mean time")]),
        (LABS["NetworkLab"][0], "chart:1", [("cost",)]),
        (LABS["NetworkLab"][0], "chart:2", [("time",)]),
        (labs.NumberLab, "", [("value", "membership")]),
        (
            lambda: labs.ChoiceLab(FORK, "a", "c"),
            "",
            [("time", "membership"), ("mean cost", "mean time")],
        ),
        (
            lambda: labs.WhatIfLab(FORK, "a", "c", ("b", "c"), "time"),
            "",
            [("factor on the time of b → c",)],
        ),
        (
            lambda: labs.LabelingStepper(fb.label_by_distance(FORK, "a", "c"), 2),
            "",
            [("D cost", "D time")],
        ),
    ],
)
def test_a_labs_axes(make, clicks, wanted):
    lab = make()
    reading.click(lab, *clicks.split())
    assert titles(lab) == wanted


def test_a_long_description_counts_what_it_leaves_out():
    def said(shapes):
        return repr(plots.numbers({f"x{k}": k for k in range(1, shapes + 1)}))

    assert said(60).endswith("x60: breakpoints 60, 60, 60, 60.")
    assert said(61).endswith("x60: breakpoints 60, 60, 60, 60. And 1 more.")
    for arcs, is_listed in [(60, True), (61, False)]:
        words = repr(plots.network(fb.Network.from_arcs([(k, k + 1, 1) for k in range(arcs)])))
        assert ("From 59 to 60: cost 1." in words) == is_listed
        assert ("It has 61 arcs, too many to list." in words) != is_listed


def test_a_long_curve_is_told_by_eight_points():
    said = repr(plots.curves({"p": {k: k / 8 for k in range(16)}}, ("x", "y")))
    assert said.endswith("p: " + ", ".join(f"{k / 8:g} at {k}" for k in range(0, 16, 2)) + ".")


def test_a_long_front_shows_its_best_twenty():
    network = fb.Network.from_arcs([(1, 2, k, 22 - k) for k in range(1, 22)])
    html = fb.pareto_paths(network, 1, 2)._repr_html_()
    assert "The best 20 of 21 paths" in html
    assert html.count("<tr>") == 1 + 20
