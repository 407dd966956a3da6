"""What the two steppers share: an arc to change, the run redone, and where it departs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from html import escape
from typing import TYPE_CHECKING, Generic, TypeVar

from ...drawing import html, words
from ...drawing.html import Row
from ...drawing.layout import Route
from ...drawing.svg import Attributes, tag
from ...drawing.svg_network import NetworkPicture, Styles
from ...network import Arc
from ...output.text import Listing, cell_text, count
from ...trace.departure import Moment, TwoRuns
from .diagram import street_map
from .page import WIDEST, Box, Event, Page
from .results import shown_objectives
from .roads import RoadLab, Roads
from .shapes import value_boxes

if TYPE_CHECKING:
    from ...dynamic import DynamicResult
    from ...labeling import LabelingResult

CHOOSER, VALUE, HALF = 170, 340, 430
MOST_IN_MENU = 200
Result = TypeVar("Result", "LabelingResult", "DynamicResult")


@dataclass(frozen=True)
class Stepping(Roads):
    iteration: int = 0  # it may be past the end of a run that a change has shortened
    editing: bool = False
    text: bool = False
    tables: bool = False


State = TypeVar("State", bound=Stepping)


@dataclass(frozen=True)
class Run(Generic[Result]):
    result: Result
    places: dict[int, int]  # of its arcs among the first network's, by their ids
    moments: Sequence[Moment] = ()  # how it compares with the first run, unless it is that one

    def route(self, arcs: Iterable[Arc]) -> Route:
        return tuple(self.places[id(arc)] for arc in arcs)


def first_state(kind: type[State], result: LabelingResult | DynamicResult, **more: object) -> State:
    network = result.network
    leaving = (i for i, arc in enumerate(network.arcs) if arc.tail == result.source)
    ends = result.source, result.target
    return kind(network, network.arcs, ends, next(leaving, 0), **more)  # type: ignore[arg-type]


def _places(arcs: Sequence[Arc]) -> dict[int, int]:
    return {id(arc): i for i, arc in enumerate(arcs)}


class Stepper(RoadLab[State], Generic[State, Result]):
    """A subclass draws `_result` at iteration `_at`, after `_draw_top`."""

    _comparison: type[TwoRuns[Result]]
    _unit: str  # what stands before an iteration's number

    def __init__(self, title: str, result: Result, state: State) -> None:
        self._opening: Run[Result] = Run(result, _places(state.arcs))
        super().__init__(title, state)

    def _look(self, moment: Moment) -> None:
        """Go to where a decision can be seen."""
        raise NotImplementedError

    def _verbose_text(self) -> str:
        raise NotImplementedError

    def _paper_tables(self) -> dict[str, Listing]:
        raise NotImplementedError

    # The run

    @property
    def _run(self) -> Run[Result]:
        state = self._state
        if state.arcs == self._first.arcs and not state.closed:
            return self._opening
        return self._remembered(state.question, self._run_again)

    @property
    def _result(self) -> Result:
        return self._run.result

    @property
    def _at(self) -> int:
        return min(self._state.iteration, len(self._result.trace))

    def _run_again(self) -> Run[Result]:
        state = self._state
        first = self._opening.result
        result = first.again(state.open_roads(state.arcs))
        places = self._opening.places | _places(state.arcs)
        runs = self._comparison(first, result, places)
        departure = runs.first_departure() or Moment("No decision changed.")
        return Run(result, places, [departure, runs.outcome()])

    def _undoable(self, state: State) -> object:
        """With the editor open, Undo takes back a change to an arc, and skips the steps since."""
        return state.question if self._state.editing else state

    def _reset(self) -> None:
        """The arcs and the iteration go back. What the user has opened stays open."""
        state = self._state
        super()._reset()
        self._change(editing=state.editing, text=state.text, tables=state.tables)
        if state.editing:
            self._hold(state.arc)

    # Drawing

    def _switch(self, page: Page, field: str, label: str) -> str:
        is_on = getattr(self._state, field)
        return page.button(field, label, partial(self._change, **{field: not is_on}), is_on)

    def _draw_top(self, page: Page) -> None:
        """The editor stands under its button, and the verdict under the editor."""
        state = self._state
        self._undo_in_sight = state.editing
        page.trip = state.ends
        if state.arcs:
            page.controls.append(self._switch(page, "editing", "Change an arc"))
        page.extras.append(self._switch(page, "text", "Verbose text"))
        page.extras.append(self._switch(page, "tables", "The paper's tables"))
        if state.editing:
            self._draw_editor(page)
        if state.editing or self._run.moments:
            self._draw_verdict(page)

    def _draw_editor(self, page: Page) -> None:
        state = self._state
        network = state.network
        chooser = html.heading(state.arc_name)
        if len(network.arcs) <= MOST_IN_MENU:
            names = [network.name(arc) for arc in network.arcs]
            menu = Box(
                "arc", "Arc, or click one below", state.arc_name, partial(self._pick, names), names
            )
            chooser = page.boxes("", menu) or chooser
        parts = [chooser, page.group("", self._close_button(page))]
        if len(network.objectives) > 2:
            look_at = self._setter("objective")
            parts.append(
                page.choice("look at", "Look at", network.objectives, state.objective, look_at)
            )
        page.panel(CHOOSER, *parts)
        for row, (i, name) in enumerate(
            shown_objectives(network.objectives, state.objective).items()
        ):
            key = f"value{row}"
            boxes = value_boxes(
                page, key, "", state.arcs[state.arc].values[i], partial(self._edit, i)
            )
            shape = self._value_to_drag(page, VALUE, key, i)
            page.panel(VALUE, shape, tag("div", boxes, role="group", aria_label=name))

    def _pick(self, names: list[str], name: str) -> None:
        if name not in names:
            raise ValueError(f"there is no arc {name}")
        self._hold(names.index(name))

    def _draw_verdict(self, page: Page) -> None:
        untouched = Moment(
            "Drag a corner, type a value, or close the road: the run is then redone."
        )
        moments = (
            [Moment(self._changes()), *self._run.moments] if self._run.moments else [untouched]
        )
        lines = ""
        places = set()  # one button for each
        for number, moment in enumerate(moments):
            button = ""
            place = moment.iteration, moment.where, moment.is_ranking
            if moment.iteration is not None and place not in places:
                places.add(place)
                name = "the ranking" if moment.is_ranking else f"{self._unit} {moment.iteration}"
                go = partial(self._look, moment)
                button = page.button(f"go:{number}", f"Go to {name}", go)
            lines += tag("div", tag("span", page.say_here(moment.words)) + button)
        page.panel(WIDEST, tag("div", lines, css="fb-verdict"))

    def _changes(self) -> str:
        state = self._state
        network = state.network
        said = []
        for i, (given, arc) in enumerate(zip(network.arcs, state.arcs)):
            if i in state.closed:
                said.append(f"{network.name(given)} is closed.")
            elif arc != given:
                changed = [j for j, value in enumerate(arc.values) if value != given.values[j]]
                values = words.values(
                    (network.objectives[j] for j in changed), (arc.values[j] for j in changed)
                )
                said.append(f"{network.name(given)} now has {values}.")
        rest = f" And {count(len(said) - 3, 'more arc')}." if len(said) > 3 else ""
        return " ".join(said[:3]) + rest

    def _on_arc(self, picture: NetworkPicture, i: int) -> Attributes:
        """For what lies on top of an arc, and so is pointed at in its place."""
        key = f"arc:{i}" if self._state.editing and picture.layout.named else None
        return {"data_key": key, "data_tip": self._tip(picture, i, self._state.arcs[i])}

    def _routes(self, picture: NetworkPicture, styles: Styles, kept: Sequence[Route]) -> str:
        return picture.routes(styles, kept, partial(self._on_arc, picture))

    def _diagram(
        self, page: Page, picture: NetworkPicture, under: str, over: str, shows: str = ""
    ) -> str:
        """The arcs as they are now, with something drawn under them and over them."""
        state = self._state
        if state.editing:
            under = tag("g", picture.glow([state.arc]), css="held") + under
        over += picture.crosses(state.closed)
        if not picture.layout.named:
            click = partial(self._click_street, picture) if state.editing else None
            drawn = self._covers(picture, state.arcs) + under + over
            return street_map(page, picture, drawn, click, shows)
        if state.editing:
            arcs = picture.arcs(partial(self._arc_button, page, picture, state.arcs), state.closed)
        else:
            arcs = picture.arcs(partial(self._on_arc, picture), state.closed)
        if page.still or not state.editing:  # an arc that is a button describes itself
            said = self._remembered(
                ("said", state.question), partial(words.arcs, self._result.network)
            )
            shows = f"{said} {shows}".strip()
        return page.picture(
            "The network", picture.width, picture.height, under + arcs + over, shows=shows
        )

    def _click_street(self, picture: NetworkPicture, event: Event) -> None:
        self._hold(picture.nearest_arc(event.x or 0, event.y or 0))

    def _draw_on_request(self, page: Page) -> None:
        if self._state.text:
            text = tag("pre", escape(self._verbose_text()))
            page.panel(WIDEST, scrolling("The verbose text", text))
        if self._state.tables:
            for title, listing in self._paper_tables().items():
                table = page.table(listing.columns, [Row(row, {}) for row in listing.rows])
                width = WIDEST if _is_wide(listing) else HALF
                page.panel(
                    width, html.heading(title), scrolling(title, table), escape(listing.note)
                )


def _is_wide(listing: Listing) -> bool:
    """Whether it needs more than half of the lab's width."""
    columns = zip(listing.columns, *listing.rows)
    letters = [
        max(len(line) for cell in column for line in cell_text(cell).split("\n"))
        for column in columns
    ]
    return sum(letters) + 2 * len(letters) > 60


def scrolling(name: str, inside: str) -> str:
    return tag("div", inside, css="fb-scroll fb-long", tabindex=0, role="group", aria_label=name)
