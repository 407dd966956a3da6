"""One drawing of a lab: its SVG, what each part does when touched, and the controls that labs share."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from ..drawing import svg
from ..drawing.style import Limits
from ..drawing.svg import WIDTH, Attributes, Row, tag, text
from ..drawing.svg_network import NetworkPicture

BAR = 26  # the height of a button
LINE = 18  # and of a line of the lab's sentences


class Event(NamedTuple):
    """What surface.js reports. A drag's dx and dy are pixels since it began; a nudge's are steps."""

    kind: str  # click, drag, cancel, nudge or delete
    key: str
    x: float | None = None
    y: float | None = None
    dx: float = 0
    dy: float = 0
    zoom: float = 1
    gesture: str = ""  # the same all through one drag
    last: bool = False


Action = Callable[[Event], object]
Point = tuple[float, float]


class Page:
    def __init__(self, held: Mapping[str, Limits]) -> None:
        self.parts: list[str] = []
        self.actions: dict[tuple[str, str], Action] = {}  # by key and kind
        self.stops: dict[str, list[float]] = {}  # where each slider can rest
        self.sentences: list[str] = []
        self.bottom = 0.0  # the sentences go below this
        self.lines = 2  # room is kept for this many, so that the page does not jump
        self.backdrop = self.file = ""
        self.limits = dict(held)
        self._groups: set[str] = set()

    def add(self, *parts: str) -> None:
        self.parts += parts

    def say(self, *sentences: str) -> None:
        self.sentences += filter(None, sentences)

    def steady(self, name: str, limits: Limits) -> Limits:
        """An axis keeps its limits for as long as a drag lasts."""
        return self.limits.setdefault(name, limits)

    def body(self, problem: str) -> tuple[str, float]:
        """Everything drawn, with the sentences under it, and its height."""
        lines = [(line, "said problem") for line in svg.wrapped(problem, WIDTH - 8, 15) if line]
        lines += [
            (line, "said") for sentence in self.sentences for line in svg.wrapped(sentence, WIDTH - 8, 14)
        ]
        if len(lines) > 7:
            lines[6:] = [(f"… and {len(lines) - 6} more lines.", "said")]
        said = [text(2, self.bottom + LINE * (i + 0.7), line, css) for i, (line, css) in enumerate(lines)]
        height = self.bottom + LINE * max(len(lines), self.lines) + 6
        return "".join(self.parts) + tag("g", "".join(said), aria_hidden="true"), height

    # What a part does

    def click(
        self, key: str, label: str, action: Callable[[], object], group: str | None = None
    ) -> Attributes:
        """Of a group, the Tab key visits only the first; the arrow keys visit the others."""
        self.actions[key, "click"] = lambda _: action()
        later = group in self._groups
        self._groups |= {group} if group else set()
        return {
            "data_key": key,
            "role": "button",
            "aria_label": label,
            "tabindex": -later,
            "data_group": group,
        }

    def drag(
        self,
        key: str,
        label: str,
        value: float,
        at: Point,
        across: Limits | None,
        up: Limits | None,
        action: Action,
    ) -> Attributes:
        """Something at `at` that moves within the limits given. `action` gets both drags and nudges."""
        self.actions[key, "drag"] = self.actions[key, "nudge"] = action
        bounds = " ".join(f"{x:.1f}" for x in (*at, *(across or (at[0],) * 2), *(up or (at[1],) * 2)))
        spoken = {
            "role": "slider",
            "aria_label": label,
            "aria_valuenow": f"{value:g}",
            "aria_valuetext": f"{value:g}",
        }
        return {"data_key": key, "data_drag": bounds, "tabindex": 0} | spoken

    # Controls. Each returns where the next one can start.

    def button(
        self, x: float, y: float, key: str, words: str, action: Callable[[], object] | None, **more: Any
    ) -> float:
        """Without an action it is disabled. `on` makes it a switch."""
        on, width = more.pop("on", None), svg.width_of(words) + 18
        face = tag("rect", x=x, y=y, width=width, height=BAR, rx=4) + text(
            x + width / 2, y + BAR / 2, words, "middle"
        )
        does = self.click(key, words, action or (lambda: None))
        state = {
            "aria_disabled": None if action else "true",
            "aria_pressed": None if on is None else str(on).lower(),
        }
        self.add(tag("g", face, does, state, more, css="button on" if on else "button"))
        return x + width + 6

    def label(self, x: float, y: float, words: str) -> float:
        self.add(text(x, y + BAR / 2, words, "soft"))
        return x + svg.width_of(words) + 7

    def choice(
        self,
        x: float,
        y: float,
        title: str,
        names: Sequence[str],
        at: int,
        pick: Callable[[int], object],
        room: float = 300,
    ) -> float:
        """A button for each name or, where they would not fit, one that goes through them in turn."""
        x = self.label(x, y, title) if title else x
        if svg.width_of("".join(names)) + 20 * len(names) > room:
            words = svg.fitted(names[at], room - 50) + " ▸"
            return self.button(x, y, f"{title}:next", words, lambda: pick((at + 1) % len(names))) + 10
        for i, name in enumerate(names):
            spoken = f"{title} {name}".strip()
            x = self.button(x, y, f"{title}:{i}", name, partial(pick, i), on=i == at, aria_label=spoken) - 4
        return x + 16

    def slider(
        self,
        x: float,
        y: float,
        width: float,
        title: str,
        stops: Sequence[Any],
        at: int,
        pick: Callable[[int], object],
    ) -> float:
        """`stops` are the values as shown, and `at` is an index into them."""
        left, middle = self.label(x, y, title) + 8, y + BAR / 2
        last = max(len(stops) - 1, 1)
        here = left + width * at / last
        track = tag("rect", x=left - 9, y=y, width=width + 18, height=BAR, css="band")
        track += tag("line", x1=left, x2=left + width, y1=middle, y2=middle, css="track")
        does = self.scale(title, (here, middle), (left, left + width), len(stops), at, pick)
        spoken = {"aria_valuetext": stops[at]}
        self.add(tag("g", track + tag("g", handle(here, middle), css="knob s0"), does, spoken))
        self.add(text(left + width + 14, middle, stops[at]))
        return left + width + 28 + max(svg.width_of(str(stop)) for stop in (stops[0], stops[at], stops[-1]))

    def scale(
        self, key: str, at: Point, across: Limits, stops: int, now: int, pick: Callable[[int], object]
    ) -> Attributes:
        """The behaviour of a slider, for any drawing that has a knob in it."""
        apart = (across[1] - across[0]) / max(stops - 1, 1)

        def move(event: Event) -> None:
            wanted = now + event.dx - event.dy if event.x is None else (event.x - across[0]) / apart
            pick(min(max(round(wanted), 0), stops - 1))

        self.stops[key] = [across[0] + i * apart for i in range(stops)]
        spoken = {"aria_valuemin": 0, "aria_valuemax": stops - 1}
        return self.drag(key, key, now, at, across, None, move) | spoken | {"data_jump": "true"}

    def steps(
        self, title: str, at: int, last: int, go: Callable[[int], object], playable: bool = True
    ) -> float:
        x = self.button(2, 2, "back", "◂ Back", (lambda: go(at - 1)) if at else None)
        x = self.button(x, 2, "next", "Next ▸", (lambda: go(at + 1)) if at < last else None)
        x = self.button(
            x, 2, "play", "Play", (lambda: None) if at < last and playable else None, data_play="next"
        )
        return self.slider(x + 8, 2, 260, title, range(last + 1), at, go)

    def pager(
        self,
        right: float,
        y: float,
        key: str,
        rows: Sequence[Row],
        most: int,
        at: int,
        turn: Callable[[int], object],
    ) -> Sequence[Row]:
        """The rows of one page, with a button for the next where there are more."""
        pages = -(-len(rows) // most)
        if pages > 1:
            at %= pages
            words = f"{at * most + 1}–{min(len(rows), at * most + most)} of {len(rows)} ▸"
            self.button(right - svg.width_of(words) - 19, y, key, words, lambda: turn((at + 1) % pages))
        return rows[at * most : at * most + most] if pages > 1 else rows

    def map(
        self, x: float, y: float, picture: NetworkPicture, streets: str, drawn: str, click: Action | None
    ) -> None:
        """A map that pans and zooms in the browser. `streets` is large, so it is sent only once."""
        width, height = picture.width, picture.height
        self.backdrop = streets
        if click:
            self.actions["map", "click"] = click
        inner = tag(
            "svg",
            tag("g", BACKDROP + drawn),
            x=x,
            y=y,
            width=width,
            height=height,
            viewBox=f"0 0 {width} {height}",
        )
        aim = tag("path", d=f"M{x + width / 2 - 9},{y + height / 2}h18m-9,-9v18", css="guide aim")
        about = "Map. Arrow keys pan, plus and minus zoom, and Enter clicks at its centre."
        frame = tag("rect", x=x, y=y, width=width, height=height, css="box")
        does = {"data_key": "map", "data_map": f"{width} {height}", "tabindex": 0, "role": "application"}
        self.add(tag("g", frame + inner + aim, does, aria_label=about))
        for i, (sign, word, factor) in enumerate((("+", "in", "1.6"), ("−", "out", "0.625"))):
            spot = x + width - 32, y + 5 + 30 * i
            self.button(
                *spot, f"zoom {word}", sign, lambda: None, data_zoom=factor, aria_label=f"zoom {word}"
            )

    def network(self, x: float, y: float, picture: NetworkPicture, under: str, over: str) -> None:
        """A network to look at, as a diagram or, when it is large, as a map."""
        if picture.layout.named:
            self.add(picture.placed(x, y, under + picture.arcs() + over))
        else:
            self.map(x, y, picture, picture.streets, under + over, None)


BACKDROP = tag("g", data_backdrop="true")


def handle(x: float, y: float, letter: str = "") -> str:
    knob = tag("circle", cx=x, cy=y, r=11, css="target") + tag("circle", cx=x, cy=y, r=8)
    return tag("g", knob + (text(x, y - 0.5, letter, "small middle") if letter else ""), css="handle")
