"""What holds for every lab: extreme input, stills, widths, words, and NumPy's numbers."""

import base64
import re
from xml.etree import ElementTree

import numpy as np
import pytest

import fuzzybsp as fb
from fuzzybsp import labs
from tests.support.networks import EXTREME, LARGE, LONG_NAME, ODD, ROUTES, SIX
from tests.support.oracles import some
from tests.support.reading import (
    click,
    heard,
    more,
    nudge,
    part,
    picture,
    resize,
    styled,
    type_in,
)

HELSINKI = fb.load("helsinki")


NAMES = [f"Township {letter}" for letter in "ABCDEFGHIJKLMNOPQRST"]


TOWNS = fb.Network.from_arcs(
    [
        (NAMES[a.tail], NAMES[a.head], *a.values)
        for a in fb.random_grid(5, 1).arcs
        if max(a[:2]) < 20
    ]
)


MAKERS = {
    "towns": lambda: labs.NetworkLab(TOWNS, NAMES[0], NAMES[-1]),
    "towns table": lambda: labs.DynamicStepper(fb.dynamic_program(TOWNS, NAMES[0], NAMES[-1])),
    "front": lambda: labs.FrontLab({"<b>": (2, 60), LONG_NAME: (0, 0)}),
    "price": lambda: labs.FrontLab({"bus": (2, 60), "taxi": (12, 20)}, price=1),
    "numbers": labs.NumberLab,
    "ranking": lambda: labs.RankingLab(ROUTES, {"MC and MT": SIX.arc_minimum}),
    "5.5": lambda: labs.LabelingStepper(fb.label_by_distance(SIX, 1, 6)),
    "5.7": lambda: labs.LabelingStepper(fb.label_by_dominance(LARGE, 1, 23), 38),
    "6.1": lambda: labs.DynamicStepper(fb.dynamic_program(LARGE, 1, 23, objective="time")),
    "6.3": lambda: labs.DynamicStepper(fb.dynamic_program(SIX, 1, 6)),
    "network": lambda: labs.NetworkLab(LARGE, 1, 23),
    "what if": lambda: labs.WhatIfLab(SIX, 1, 6),
    "map": lambda: labs.MapLab(HELSINKI, 1, 340),
    "choice": lambda: labs.ChoiceLab(SIX, 1, 6),
    "editor": lambda: labs.NetworkEditor(SIX),
    "empty editor": labs.NetworkEditor,
    "odd network": lambda: labs.NetworkLab(ODD, "<b>", LONG_NAME),
    "odd stepper": lambda: labs.LabelingStepper(fb.label_by_dominance(ODD, "<b>", "$x$")),
    "odd table": lambda: labs.DynamicStepper(fb.dynamic_program(ODD, "<b>", "$x$")),
    "odd what if": lambda: labs.WhatIfLab(ODD, LONG_NAME, "$x$"),
    "odd map": lambda: labs.MapLab(ODD, "<b>", LONG_NAME),
    "odd choice": lambda: labs.ChoiceLab(ODD, "<b>", LONG_NAME),
    "odd editor": lambda: labs.NetworkEditor(ODD),
    "one objective": lambda: labs.NetworkLab(fb.Network.from_arcs([(1, 2, 0)]), 1, 2),
    "extreme values": lambda: labs.WhatIfLab(EXTREME, 1, 4),
}


def sound(lab):
    """A refusal is in plain words; any other failure would name its exception."""
    html = lab._frame()["html"]
    assert not re.search(r"\b(nan|inf)\b|\w+Error", html + repr(lab))
    # A name's <b> or <i> that was not escaped, and so is never closed, would not even parse.
    assert not ElementTree.fromstring(html).findall(".//i")


def untried(lab, tried):
    """The next control to try. Controls come and go; of a family such as the arcs, three do."""
    families = [(key.split(":")[0], kind) for key, kind in tried]
    for key, kind in lab._page.actions:
        if (key, kind) not in tried and families.count((key.split(":")[0], kind)) < 3:
            return key, kind
    return None


def overdo(lab, key, kind):
    if kind == "set":
        for value in ("-5", "1e300", "nan", "1e-300", "", "1"):
            lab._receive({"kind": kind, "key": key, "value": value})
            assert not re.search(r"\w+Error", repr(lab))
        return
    for far in (-900, 900) if kind in ("drag", "nudge") else (0,):
        where = {"x": 100 + far, "y": 100} if kind in ("drag", "click") else {}
        lab._receive({"kind": kind, "key": key, "dx": far, "last": True, **where})
        sound(lab)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("name", some(MAKERS, 4))
def test_every_control_at_its_extremes(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lab = more(MAKERS[name]())
    tried = [("more", "click")]
    while control := untried(lab, tried):
        tried.append(control)
        overdo(lab, *control)
    resize(lab, 300)
    assert max(int(x.get("width")) for x in styled(picture(lab), "fb-picture")) <= 300


@pytest.mark.parametrize("name", MAKERS)
def test_a_still_shows_the_lab_without_controls_and_controls_have_names(name):
    lab = MAKERS[name]()
    data, _ = lab._repr_mimebundle_()
    assert {"text/html", "text/plain", "application/vnd.jupyter.widget-view+json"} == set(data)
    images = re.findall(r'base64,([^"]+)" alt="\w', data["text/html"])
    drawn = set()
    for image in images:
        drawn |= {x.text for x in ElementTree.fromstring(base64.b64decode(image)).iter()}
    assert {x.text for x in picture(lab).iter("text")} <= drawn
    assert not re.search("<button|<input|Drag ", data["text/html"])
    controls = [
        x for x in picture(lab).iter() if x.get("role") in ("button", "slider", "application")
    ]
    assert all(x.get("aria-label") and x.get("tabindex") for x in controls)
    lab.close()
    assert set(lab._repr_mimebundle_()[0]) == {"text/html", "text/plain"}


# Each makes a lab from numbers and arrays that have gone through `n`.
FROM_NUMBERS = {
    "numbers": lambda n: labs.NumberLab(n([1, 2, 3]), n(4), n(0.1)),
    "front": lambda n: labs.FrontLab({"bus": n([2, 60]), "taxi": n([12, 20])}, n(1)),
    "price": lambda n: labs.FrontLab({"bus": n([2.5, 60.0])}, n(0.1)),
    "ranking": lambda n: labs.RankingLab(n([[1, 4], [3, 2]]), {"mine": n([1, 1])}, n(["a", "b"])),
    "labeling": lambda n: labs.LabelingStepper(fb.label_by_distance(SIX, n(1), n(6)), n(2)),
    "dynamic": lambda n: labs.DynamicStepper(fb.dynamic_program(SIX, 1, 6), n(2), n([1, 5])),
    "network": lambda n: labs.NetworkLab(SIX, n(1), n(6), n([2, 5, 1])),
    "upload": lambda n: labs.UploadLab(SIX, n(1), n(6)),
    "what if": lambda n: labs.WhatIfLab(SIX, n(2), n(5), n([2, 5]), n("time")),
    "map": lambda n: labs.MapLab(SIX, n(1), n(6)),
    "choice": lambda n: labs.ChoiceLab(SIX, n(1), n(6), n("cost")),
}


def through_numpy(value):
    """An array, or for one number a NumPy scalar. A float32, unlike a float64, is no float."""
    return np.float32(value) if isinstance(value, float) else np.array(value)[()]


@pytest.mark.parametrize("name", FROM_NUMBERS)
def test_numpy_arguments_give_the_same_lab(name):
    plain = more(FROM_NUMBERS[name](lambda value: value))
    assert more(FROM_NUMBERS[name](through_numpy))._frame() == plain._frame()


def test_long_names_still_get_drawn():
    assert len(styled(picture(MAKERS["towns"]()), "node")) == 20


@pytest.mark.parametrize("room", [750, 830])
@pytest.mark.parametrize("name", MAKERS)
def test_with_nearly_enough_room_panels_keep_their_rows_and_text_its_size(name, room):
    def row_lengths(room):
        resize(lab, room)
        lengths = []
        left = 0
        for panel in styled(picture(lab), "fb-panel"):
            width = int(re.search(r";width:(\d+)px", panel.get("style"))[1])
            assert all(int(x.get("width")) <= width for x in styled(panel, "fb-picture"))
            if width > left:  # it starts a new row
                lengths.append(0)
                left = room
            lengths[-1] += 1
            left -= width + 10
        return lengths

    lab = MAKERS[name]()
    assert row_lengths(room) == row_lengths(880)


def test_what_a_picture_shows_is_there_in_words():
    stepper = labs.LabelingStepper(fb.label_by_dominance(SIX, 1, 6), 9)
    assert "From 2 to 5: cost (52, 55, 60, 65), time (15, 28, 87, 99)." in heard(stepper)
    assert "Label (6, 5) by 1-3-4-6 is removed." in heard(stepper)
    assert "Label (6, 5): breakpoints 121, 255, 264, 275." in heard(stepper)
    assert "From 2 to 5: cost (52" in labs.NetworkLab(SIX, 1, 6)._still()
    assert "1-2-5-6 wins from 0.00 to 1.05." in heard(labs.WhatIfLab(SIX, 1, 6, (2, 5), "time"))
    assert "The reference: breakpoints 93, 115, 191, 220." in heard(labs.RankingLab(ROUTES))
    choice = labs.ChoiceLab(SIX, 1, 6)
    type_in(choice, limit=220)
    assert "Route 2, on time: cost (110, 141, 154, 180)" in heard(choice)
    assert "Route 3, late" in heard(choice)
    table = labs.DynamicStepper(fb.dynamic_program(SIX, 1, 6), 3)
    assert part(table, "cell:0.4").get("aria-label") == "from 1 to 5: 1.019, changed"


def test_handles_report_their_true_values():
    def reported(lab, key):
        return [float(part(lab, key).get(f"aria-value{x}")) for x in ("min", "now", "max")]

    assert reported(labs.WhatIfLab(SIX, 1, 6), "factor") == [0, 1, 3]
    assert reported(labs.NumberLab(), "alpha") == [0, 0.5, 1]
    assert reported(labs.RankingLab(ROUTES), "q") == [0, 0.5, 1]
    low, now, high = reported(labs.NumberLab(y=(300, 400, 500)), "y:d")
    assert low < now == 500 < high
    choice = labs.ChoiceLab(SIX, 1, 6)
    type_in(choice, limit=220)
    assert reported(choice, "deadline")[1] == 220


@pytest.mark.parametrize("name", ["numbers", "price", "what if", "choice", "network"])
def test_a_handle_that_has_moved_reports_another_value(name):
    handles = picture(MAKERS[name]()).findall(".//*[@role='slider']")
    assert handles
    for key in some({x.get("data-key"): x for x in handles[::-1]}, 3):
        lab = MAKERS[name]()
        values = set()
        for steps in (0, -2, 4):
            nudge(lab, key, steps)
            values.add(part(lab, key).get("aria-valuenow"))
        assert len(values) > 1, key


@pytest.mark.parametrize("name", ["5.5", "6.3", "what if", "choice", "editor", "network", "map"])
def test_a_lab_says_which_trip_it_answers(name):
    target = {"network": 23, "map": 340}.get(name, 6)
    (said,) = styled(picture(MAKERS[name]()), "fb-said")
    assert f"from 1 to {target}" in "".join(said.itertext()).lower()


@pytest.mark.parametrize("lab", [labs.WhatIfLab, labs.NetworkLab])
def test_one_click_on_a_node_changes_no_trip(lab):
    lab = lab(SIX, 1, 6)
    first = repr(lab)
    said = click(lab, "node:2")
    assert "From 3 to where?" in said
    assert "The trip is from 1 to 6." in said
    assert click(lab, "node:2") == first
    assert "The trip is from 3 to 5." in click(lab, "node:2", "node:4")


@pytest.mark.parametrize("kind", [labs.ChoiceLab, labs.MapLab])
def test_units_are_on_the_axes_and_in_the_sentences(kind):
    lab = kind(SIX, 1, 6, units={"time": "minutes"})
    assert "time in minutes (" in repr(lab)
    assert "mean time in minutes" in [x.text for x in picture(lab).iter("text")]
