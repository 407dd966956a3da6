"""What every lab has: a state, a page drawn from it, undo, and an answer to every event.

An adapter carries events to `_receive`, and shows the frames that it returns. Jupyter's adapter is
`front_end/widget.py`.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from html import escape
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypedDict, TypeVar, cast

from ...drawing.svg import tag
from ...output.text import NO_MATH
from .page import WIDEST, Action, Event, Page, clamp

if TYPE_CHECKING:
    from ..front_end.widget import LabBox

State = TypeVar("State")  # a frozen dataclass
T = TypeVar("T")
MOST_UNDONE = 200
MOST_REMEMBERED = 8
NARROWEST = 240
Message = dict[str, Any]  # JSON from the front end: an Event's fields, and an id
Bundle = tuple[dict[str, object], dict[str, object]]  # data and metadata, as IPython displays them


class Frame(TypedDict):
    """What the front end is given to show."""

    html: str
    said: str  # for a screen reader
    file: str  # what a download button saves
    room: int
    id: str | None  # of the message that this answers


class Grip(NamedTuple, Generic[State]):
    """A drag in progress. Each move applies its action afresh to the state in which it began."""

    gesture: str
    action: Action
    state: State


class Lab(Generic[State]):
    """A subclass gives its first state, draws in `_draw`, and acts through `_change`."""

    _reset_words = "Reset"
    _undo_in_sight = False

    def __init__(self, title: str, state: State) -> None:
        self._title = title
        self._state = self._first = state
        self._room = WIDEST
        self._more = False  # whether the More button is down
        self._problem = ""
        self._history: list[State] = []
        self._grip: Grip[State] | None = None
        self._answered: str | None = None  # the id of the last message
        self._cut_short: str | None = None  # a gesture whose remaining moves are ignored
        self._memo: list[tuple[object, object]] = []  # keys and results, the latest first
        self._widget: LabBox | None = None
        self._closed = False
        self._page = self._render()

    def _draw(self, page: Page) -> None:
        raise NotImplementedError

    def _change(self, **fields: object) -> None:
        self._state = replace(self._state, **fields)  # type: ignore[type-var]

    def _setter(self, field: str) -> Callable[[object], None]:
        return lambda value: self._change(**{field: value})

    def _remembered(self, key: object, work: Callable[[], T]) -> T:
        """The result of slow work, which is done again only if its key has not been used lately."""
        for place, (known, _) in enumerate(self._memo):
            if known == key:
                entry = self._memo.pop(place)
                break
        else:
            entry = key, work()
        self._memo = [entry, *self._memo][:MOST_REMEMBERED]
        return cast(T, entry[1])

    def _undoable(self, state: State) -> object:
        """The part of the state whose changes Undo takes back."""
        return state

    def _reset(self) -> None:
        self._state = self._first

    def _settle(self) -> None:
        """Called when a change is complete."""

    # From an event to a new frame

    def _receive(self, message: Message) -> Frame:
        """A message that was sent twice, because no answer came, is acted on once."""
        message_id = message.get("id")
        if message_id is None or message_id != self._answered:
            self._answered = message_id
            fields = {name: value for name, value in message.items() if name in Event._fields}
            self._handle(Event(**fields))
        if not self._grip:
            self._settle()
        return self._frame()

    def _handle(self, event: Event) -> None:
        """Act on an event, starting from the state `before` it.

        That is usually the present state. But a drag reports how far it has come since it began,
        so each of its events starts again from the state that its grip remembers.
        """
        grip = self._grip
        self._grip = None
        before = self._state
        action = self._action(event)
        if grip and event.kind == "cancel":  # the drag is called off
            before = grip.state
        elif grip and event.gesture == grip.gesture:  # the drag goes on
            before = grip.state
            action = grip.action
        elif grip:  # something else has happened in mid-drag
            self._cut_short = grip.gesture
            self._note_for_undo(grip.state)
        if action and event.gesture and not event.last:
            self._grip = Grip(event.gesture, action, before)
        done = self._attempt(before, action, event)
        if event.key == "undo" and done:
            del self._history[-1:]
        elif not self._grip:
            self._note_for_undo(before)

    def _action(self, event: Event) -> Action | None:
        if event.kind == "resize":
            return self._resize
        if event.gesture == self._cut_short:
            return None
        return self._page.actions.get((event.key, event.kind))

    def _resize(self, event: Event) -> None:
        self._room = clamp(int(event.value), NARROWEST, WIDEST)

    def _toggle_more(self) -> None:
        self._more = not self._page.more

    def _attempt(self, before: State, action: Action | None, event: Event) -> bool:
        """Whatever goes wrong, the lab says so and stays as it was."""
        shown = self._state
        try:
            self._state = before
            self._problem = ""
            if action:
                action(event)
            self._page = self._render()
            return True
        except KeyboardInterrupt:
            self._problem = "You stopped that, so the lab is as it was before."
        except (ValueError, OSError) as error:
            self._problem = f"That did not work: {error}."
        except Exception as error:
            self._problem = f"That did not work: {type(error).__name__}: {error}."
        self._state = shown
        return False

    def _note_for_undo(self, before: State) -> None:
        if self._undoable(self._state) != self._undoable(before):
            self._history = [*self._history[-MOST_UNDONE:], before]

    def _undo(self) -> None:
        if self._history:
            self._state = self._history[-1]

    def _render(self) -> Page:
        held = self._page.limits if self._grip else {}
        page = Page(self._room, more=self._more, still=False, held=held)
        self._draw(page)
        return page

    def _own_buttons(self) -> str:
        page = self._page
        undo = page.button("undo", "Undo", self._undo if self._history else None)
        reset = page.button("reset", self._reset_words, self._reset)
        more = page.button("more", "More", self._toggle_more, on=page.more)
        buttons = [undo, reset, more] if self._undo_in_sight or page.more else [reset, more]
        return page.group("", *buttons, css="fb-group fb-own")

    def _frame(self) -> Frame:
        page = self._page
        hint = tag("div", escape(page.hint), css="fb-hint")
        parts = [
            tag("div", "".join(page.controls) + self._own_buttons(), css="fb-controls"),
            tag("div", "".join(page.extras) if page.more else "", css="fb-controls fb-extras"),
            tag("div", escape(self._problem), css="fb-problem"),
            tag("div", "".join(page.panels), css="fb-panels"),
            tag("div", _lines(page.below) + hint, css="fb-said"),
        ]
        css = f"fb-{type(self).__name__}"
        return {
            "html": tag("div", "".join(parts), role="group", aria_label=self._title, css=css),
            "said": " ".join([self._problem, *page.spoken]).strip(),
            "file": page.file,
            "room": page.room,
            "id": self._answered,
        }

    # Outside the live lab

    def _still(self) -> str:
        page = Page(WIDEST, more=False, still=True, held={})
        self._draw(page)
        caption = tag("i", "A still picture of a lab. Run the cell to use it.", css="fb-caption")
        words = _lines([self._problem, *page.below]) + caption
        return tag("div", tag("div", "".join(page.panels)) + words, css=f"fb-still {NO_MATH}")

    def __repr__(self) -> str:
        return " ".join(filter(None, [f"{self._title}.", self._problem, *self._page.spoken]))

    @property
    def widget(self) -> LabBox:
        """The lab as an ipywidgets box, to place among widgets of your own.

        It is made when it is first asked for, and is the same box from then on.

        Examples
        --------
        >>> import ipywidgets
        >>> from fuzzybsp import labs
        >>> lab = labs.NumberLab()
        >>> tabs = ipywidgets.Tab([lab.widget])
        >>> tabs.children[0] is lab.widget
        True
        """
        from ..front_end.widget import LabBox

        if self._widget is None:
            self._widget = LabBox(self)
        return self._widget

    def _repr_mimebundle_(self, **_: object) -> Bundle:
        live, metadata = ({}, {}) if self._closed else self.widget.bundle()
        return live | {"text/html": self._still(), "text/plain": repr(self)}, metadata

    def close(self) -> None:
        """Free the lab's widgets. From then on it displays as a still picture.

        What it last said, and its `network` if it has one, can still be read.

        Examples
        --------
        >>> from fuzzybsp import labs
        >>> lab = labs.FrontLab({"bus": (2, 60)})
        >>> lab.close()
        >>> lab
        Front lab. The front: bus. Dominated by bus: no route. Dominating bus: no route.
        """
        self._closed = True
        if self._widget:
            self._widget.close()


def _lines(sentences: list[str]) -> str:
    return "".join(tag("div", escape(sentence)) for sentence in sentences if sentence)
