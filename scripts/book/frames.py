"""Record a lab: a picture of every state that a few of its controls reach, and the moves between.

player.js plays a recording.
"""

import json
import math
import re
from collections.abc import Hashable, Sequence
from typing import Any, Generic, TypeVar

from fuzzybsp.labs.parts.base import Lab
from fuzzybsp.labs.parts.page import Event, Page
from fuzzybsp.labs.parts.stepper import Stepper
from fuzzybsp.labs.what_if import WhatIfLab

# The keys of the controls that are recorded. Each one more multiplies the number of pictures.
CONTROLS = {
    "LabelingStepper": r"back|next|reset|iteration|predict|label:.*|node:.*",
    "DynamicStepper": r"back|next|reset|i|cell:.*",
    "WhatIfLab": r"factor|algorithm:.*|reset",
}
# On a larger network, a stepper's nodes, labels and cells wait for Python.
STEPS_ALONE = r"back|next|reset|iteration|i"
FEW_NODES = 12
# A small phone, a usual one, a tablet and a laptop. A page takes the widest that it has room for.
WIDTHS = (280, 350, 730, 880)
MOST_STOPS = 61  # of a slider
FEW_ARCS = 10
MOST_FRAMES = 5_000
CONTROL_TAG = re.compile(r'<[^<>]* data-key="([^"]*)"[^<>]*>')
CONTROL_ATTRIBUTE = re.compile(
    r' (data-key|data-drag|data-group|tabindex|role|aria-(?:disabled|pressed|value[a-z]+))="[^"]*"'
)

# A control's key, and where it leads: a button to a frame, and a slider to a frame for each stop.
Move = tuple[str, int | tuple[tuple[int, int], ...]]
Thing = TypeVar("Thing", bound=Hashable)


def scripts(lab: Lab, prompt: str) -> dict[int, str]:
    """A recording for each width, as JavaScript. A kind of lab with too many states has none."""
    if type(lab).__name__ not in CONTROLS:
        return {}
    recordings = record(lab, _controls(lab, prompt), WIDTHS)
    return {
        width: f"document.currentScript.play({json.dumps(recording, separators=(',', ':'))});"
        for width, recording in recordings.items()
    }


def _controls(lab: Lab, prompt: str) -> str:
    """A what-if lab adds every arc of a small network, or those of a large one in the prompt."""
    controls = CONTROLS[type(lab).__name__]
    if isinstance(lab, Stepper):
        return controls if len(lab.network.nodes) <= FEW_NODES else STEPS_ALONE
    assert isinstance(lab, WhatIfLab)
    arcs = lab.network.arcs
    for i, arc in enumerate(arcs):
        in_prompt = re.search(rf"\b{re.escape(str(arc))}\b", prompt)
        if len(arcs) <= FEW_ARCS or in_prompt:
            controls += f"|arc:{i}"
    return controls


class Numbering(Generic[Thing]):
    """Gives things the numbers 0, 1, 2 and so on, and equal things the same number."""

    def __init__(self) -> None:
        self.numbers: dict[Thing, int] = {}

    def number(self, thing: Thing) -> int:
        return self.numbers.setdefault(thing, len(self.numbers))


def record(lab: Lab, controls: str, widths: Sequence[int]) -> dict[int, dict[str, Any]]:
    recordings = {}
    for width in widths:
        lab._room, lab._state = width, lab._first
        recordings[width] = _record(lab, controls)
    return recordings


def _record(lab: Lab, controls: str) -> dict[str, Any]:
    """Frames share most of their text, so each piece of SVG, and each move, is stored once."""
    places = Numbering[str]()
    pieces = Numbering[str]()
    moves = Numbering[Move]()
    frames = {}
    waiting = [lab._state]

    def after(state: Hashable, event: Event) -> int:
        """The number of the frame that the event leads to, which waits to be drawn if it is new."""
        lab._state = state
        lab._page.actions[event.key, event.kind](event)
        known = len(places.numbers)
        number = places.number(_place(lab._state, lab._first))
        if number == known:
            waiting.append(lab._state)
        return number

    while waiting:
        state = waiting.pop()
        place = _place(state, lab._first)
        number = places.number(place)
        if len(places.numbers) > MOST_FRAMES:
            name = type(lab).__name__
            raise ValueError(
                f"a {name} needs over {MOST_FRAMES} pictures: give it a smaller network"
            )
        lab._state = state
        lab._page = lab._render()
        frame = lab._frame()
        possible: list[Move] = []
        for key in _buttons(lab._page, controls):
            possible.append((key, after(state, Event("click", key))))
        # The sliders come last, so that their frames are drawn next.
        for key in _sliders(lab._page, controls):
            stops = [(round(x), after(state, event)) for x, event in _slides(lab._page, key)]
            possible.append((key, tuple(stops)))
        frames[number] = {
            "pieces": [pieces.number(piece) for piece in _pieces(frame["html"], controls)],
            "said": frame["said"],
            "moves": [moves.number(move) for move in possible],
            "place": place,
        }
    return {
        "pieces": list(pieces.numbers),
        "moves": list(moves.numbers),
        "frames": [frames[number] for number in range(len(frames))],
    }


def _buttons(page: Page, controls: str) -> list[str]:
    return [key for key, kind in page.actions if kind == "click" and re.fullmatch(controls, key)]


def _sliders(page: Page, controls: str) -> list[str]:
    return [key for key in page.stops if re.fullmatch(controls, key)]


def _slides(page: Page, key: str) -> list[tuple[float, Event]]:
    """Evenly spaced stops of a slider, each with the event that takes it there."""
    kind = "drag" if (key, "drag") in page.actions else "set"
    stride = math.ceil(len(page.stops[key]) / MOST_STOPS)
    return [(x, Event(kind, key, x, value=str(x))) for x in page.stops[key][::stride]]


def _place(state: object, first: object) -> str:
    """How a state differs from the lab's first, as a Python literal."""
    pairs = ((name, value, getattr(first, name)) for name, value in vars(state).items())
    return repr({name: new for name, new, old in pairs if new is not old and new != old})


def _pieces(html: str, controls: str) -> list[str]:
    html = _without_other_controls(html, controls)
    return re.split(r"(?=<g |<div )", html)


def _without_other_controls(html: str, controls: str) -> str:
    """A button that needs Python keeps its room, so that nothing moves when Python comes."""

    def inert(match: re.Match[str]) -> str:
        tag, key = match.group(0, 1)
        if re.fullmatch(controls, key):
            return tag
        bare = CONTROL_ATTRIBUTE.sub("", tag)
        if bare.startswith("<button"):
            disabled = '<button disabled aria-disabled="true" data-needs-python'
            return bare.replace("<button", disabled)
        # An arc still tells its values.
        return bare.replace(" aria-label", ' role="img" aria-label')

    return CONTROL_TAG.sub(inert, html)
