"""One drawing of a lab: its controls, panels and sentences, and what each part does when touched.

A page is HTML. Its panels stand side by side where there is room, and wrap where there is not.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from html import escape
from typing import Any, NamedTuple, TypeVar

from ...drawing import html, svg
from ...drawing.style import Limits
from ...drawing.svg import Attributes, tag

WIDEST, SNUG, NARROW = 880, 750, 520  # pixels
BACKDROP = tag("g", data_backdrop="true")  # the front end fills it with Page.backdrop


class Event(NamedTuple):
    """What surface.js reports. dx and dy are pixels since a drag began, or a nudge's steps."""

    kind: str  # click, drag, cancel, nudge, delete, set or resize
    key: str = ""
    x: float | None = None
    y: float | None = None
    dx: float = 0
    dy: float = 0
    zoom: float = 1
    value: str = ""  # of a box or a slider; or the name of an uploaded file
    content: bytes | None = None  # of that file
    gesture: str = ""  # the same all through one drag
    last: bool = False

    @property
    def steps(self) -> float:
        """How far a nudge raises a value: right and up count for it, left and down against."""
        return self.dx - self.dy


Action = Callable[[Event], object]
Press = Callable[[], object]
Room = tuple[Limits | None, Limits | None]  # to move across, and up
Point = tuple[float, float]
Pick = Callable[[int], object]
Number = TypeVar("Number", int, float)


def clamp(value: Number, low: Number, high: Number) -> Number:
    return min(max(value, low), high)


class Spoken(NamedTuple):
    """What a screen reader says of a handle."""

    name: str
    value: float
    limits: Limits
    text: str = ""  # in place of the bare value


class Box(NamedTuple):
    """A box for an exact value: a number, a text, or one of `options`."""

    key: str
    label: str
    value: float | str
    change: Callable[[Any], object]  # it is given a number or a text, whichever `value` is
    options: Sequence[str] = ()


class Page:
    """`room` is the lab's width. With `more` it shows all its controls; a `still` has none."""

    def __init__(self, room: int, more: bool, still: bool, held: Mapping[str, Limits]) -> None:
        self.room = room
        self.more = more
        self.still = still
        self.controls: list[str] = []
        self.extras: list[str] = []  # the controls behind the More button
        self.panels: list[str] = []
        self.sentences: list[str] = []  # which stand under the panels
        self.said_in_panels: list[str] = []
        self.trip: Sequence[object] = ()  # the source and target, unless a sentence names them
        self.hint = ""  # how to use the lab, which a still leaves out
        self.backdrop = ""  # a map's streets
        self.file = ""  # what a download button saves
        self.actions: dict[tuple[str, str], Action] = {}  # by key and kind
        self.stops: dict[str, Sequence[float]] = {}  # where each slider can rest
        self.limits = dict(held)
        self._groups: set[str | None] = set()

    def say(self, *sentences: str) -> None:
        self.sentences += filter(None, sentences)

    def say_here(self, sentence: str) -> str:
        """For a panel: a sentence that belongs beside its cause. It is spoken like the others."""
        self.said_in_panels.append(sentence)
        return escape(sentence)

    @property
    def spoken(self) -> list[str]:
        return [*self.said_in_panels, *self.below]

    @property
    def below(self) -> list[str]:
        """The sentences under the panels. The last one ends with the trip."""
        if not self.trip:
            return self.sentences
        source, target = self.trip
        last = "".join(self.sentences[-1:])
        return [*self.sentences[:-1], f"{last} The trip is from {source} to {target}.".strip()]

    def steady(self, name: str, limits: Limits) -> Limits:
        """An axis keeps its limits for as long as a drag lasts."""
        return self.limits.setdefault(name, limits)

    # Panels

    def fit(self, width: int) -> int:
        """With nearly enough room, panels are a little narrower, and still stand side by side."""
        return width * self.room // WIDEST if self.room >= SNUG else min(width, self.room)

    def panel(self, width: int, *parts: str) -> None:
        self.panels.append(html.panel(self.fit(width), "".join(parts)))

    def picture(self, title: str, width: float, height: float, *drawn: str, shows: str = "") -> str:
        """`shows` says in words what its handles, and the lab's tables and sentences, do not."""
        body = "".join(drawn)
        if self.still:
            alt = f"{title}. {shows}" if shows else title
            return svg.still(body.replace(BACKDROP, self.backdrop), width, height, alt)
        role = "group" if "tabindex" in body else "img"
        unseen = tag("div", escape(shows), css="fb-unseen") if shows else ""
        return svg.document(body, width, height, role=role, aria_label=title, tabindex=-1) + unseen

    def table(self, head: Sequence[str], rows: Sequence[html.Row], stacked: int = 1) -> str:
        """On a narrow screen, the first `stacked` columns share one cell."""
        return html.table(head, rows, stacked if self.room < NARROW else 1)

    # What a part of a picture or a table does

    def click(self, key: str, label: str, action: Press, group: str | None = None) -> Attributes:
        """Of a group, the Tab key visits only the first; the arrow keys visit the others."""
        self.actions[key, "click"] = lambda _: action()
        tab = -1 if group and group in self._groups else 0
        self._groups.add(group)
        return {
            "data_key": key,
            "role": "button",
            "aria_label": label,
            "tabindex": tab,
            "data_group": group,
        }

    def drag(self, key: str, spoken: Spoken, at: Point, room: Room, action: Action) -> Attributes:
        """Something at `at`, with room to move across and up. `action` gets drags and nudges."""
        self.actions[key, "drag"] = self.actions[key, "nudge"] = action
        x, y = at
        across, up = room
        left, right = across or (x, x)
        top, bottom = up or (y, y)
        bounds = " ".join(f"{n:.1f}" for n in (x, y, left, right, top, bottom))
        return {
            "data_key": key,
            "data_drag": bounds,
            "role": "slider",
            "tabindex": 0,
            "aria_label": spoken.name,
            "aria_valuenow": f"{spoken.value:.12g}",
            "aria_valuemin": f"{min(spoken.limits[0], spoken.value):.12g}",
            "aria_valuemax": f"{max(spoken.limits[1], spoken.value):.12g}",
            "aria_valuetext": spoken.text or f"{spoken.value:.12g}",
        }

    def scale(
        self, key: str, spoken: Spoken, at: Point, across: Limits, stops: int, pick: Pick
    ) -> Attributes:
        """Makes a slider of any drawing that has a knob in it. Its stops are evenly spaced."""
        low, high = spoken.limits
        now = round((spoken.value - low) / (high - low) * (stops - 1))
        apart = (across[1] - across[0]) / max(stops - 1, 1)

        def move(event: Event) -> None:
            wanted = now + event.steps if event.x is None else (event.x - across[0]) / apart
            pick(clamp(round(wanted), 0, stops - 1))

        self.stops[key] = [across[0] + i * apart for i in range(stops)]
        return self.drag(key, spoken, at, (across, None), move) | {"data_jump": "true"}

    # Controls

    def control(self, name: str, key: str, inside: str = "", **attributes: object) -> str:
        if self.still:
            return ""
        return tag(name, inside, data_key=key, tabindex=0, **attributes)

    def group(self, title: str, *controls: str, name: str = "span", css: str = "fb-group") -> str:
        """Controls that stay together, after their title."""
        words = tag("span", escape(title), css="fb-label") if title else ""
        named = {"role": "group", "aria_label": title} if title and name != "label" else {}
        return "" if self.still else tag(name, words + "".join(controls), named, css=css)

    def button(
        self, key: str, words: str, action: Press | None, on: bool | None = None, **more: object
    ) -> str:
        """Without an action it is disabled. `on` makes it a switch."""
        if action:
            self.actions[key, "click"] = lambda _: action()
        pressed = None if on is None else str(on).lower()
        state = {"aria_disabled": None if action else "true", "aria_pressed": pressed}
        return self.control("button", key, escape(words), type="button", **state, **more)

    def choice(self, key: str, title: str, names: Sequence[str], at: int, pick: Pick) -> str:
        """A button for each name, with the keys `key:0`, `key:1` and so on. `at` is the one on."""
        buttons = (
            self.button(f"{key}:{i}", name, partial(pick, i), i == at)
            for i, name in enumerate(names)
        )
        return self.group(title, *buttons)

    def slider(self, key: str, title: str, stops: Sequence[object], at: int, pick: Pick) -> str:
        """`stops` are the values as shown, and `at` is an index into them."""
        last = len(stops) - 1
        self.actions[key, "set"] = lambda event: pick(clamp(int(event.value), 0, last))
        self.stops[key] = range(len(stops))
        shown = {"aria_valuetext": stops[at]}
        if "∞" not in (stops[0], stops[-1]):  # the track itself only counts the stops
            shown |= {
                "aria_valuemin": stops[0],
                "aria_valuenow": stops[at],
                "aria_valuemax": stops[-1],
            }
        track = self.control("input", key, "", type="range", max=last, value=at, **shown)
        reading = tag("b", escape(str(stops[at])), aria_hidden="true")
        return self.group(title, track, reading, name="label")

    def steps(
        self, key: str, title: str, at: int, last: int, go: Pick, playable: bool = True
    ) -> None:
        """Add a stepper's controls: Back, Next, a slider and Play."""
        back = partial(go, at - 1) if at else None
        onward = partial(go, at + 1) if at < last else None
        play = left_to_the_front_end if onward and playable else None
        self.controls += [
            self.button("back", "◂ Back", back, aria_label="Back"),
            self.button("next", "Next ▸", onward, aria_label="Next"),
            self.slider(key, title, range(last + 1), at, go),
        ]
        self.extras.append(self.button("play", "Play", play, data_play="next"))

    def boxes(self, title: str, *boxes: Box) -> str:
        fields = (
            self.group(box.label, self._field(box), name="label", css="fb-box") for box in boxes
        )
        return self.group(title, *fields)

    def _field(self, box: Box) -> str:
        if isinstance(box.value, str):
            self.actions[box.key, "set"] = lambda event: box.change(event.value)
            options = "".join(tag("option", escape(name), value=name) for name in box.options)
            return self.control("select" if options else "input", box.key, options, value=box.value)
        self.actions[box.key, "set"] = lambda event: box.change(_number(event.value))
        return self.control("input", box.key, type="number", step="any", value=f"{box.value:.15g}")


def left_to_the_front_end() -> None:
    """The action of a button that surface.js works by itself, such as Play."""


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise ValueError("type a number, such as 2.5") from None
