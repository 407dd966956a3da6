"""Two runs of one algorithm, the second with arcs changed or closed: where they part, and why.

Up to their first difference, both runs have made the same labels under the same numbers, or hold
the same routes in every cell. So a label or a cell of one can be looked up in the other.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from ..network import Arc, Node, Path
from ..output.text import shortened
from ..result import Result
from . import narration
from .labels import Iteration, Label, Removal

if TYPE_CHECKING:
    from ..dynamic import DynamicResult  # noqa: F401 - it names a type parameter below
    from ..labeling import LabelingResult

Run = TypeVar("Run", bound=Result)
Route = tuple[int, ...]
Cell = tuple[Node, Node]
FIRST = "The first decision to change"


class Moment(NamedTuple):
    """A decision of the new run. `where` is the node or the cell at which it is seen, if any."""

    words: str
    iteration: int | None = None
    where: Node | Cell | None = None
    is_ranking: bool = False  # which follows the last iteration


class TwoRuns(Generic[Run]):
    """`places` has a number for each arc of either run, by its id. A changed arc keeps its own."""

    def __init__(self, old: Run, new: Run, places: Mapping[int, int]) -> None:
        self.old = old
        self.new = new
        self.places = places
        self.open = set(self.route(new.network.arcs))

    def route(self, arcs: Iterable[Arc]) -> Route:
        return tuple(self.places[id(arc)] for arc in arcs)

    def first_departure(self) -> Moment | None:
        """The first decision that the new run takes otherwise, if there is one."""
        raise NotImplementedError

    def _turning_point(self, was: Path, now: Path) -> Moment:
        """Where the old winner lost its place, although all its arcs are open."""
        raise NotImplementedError

    def outcome(self) -> Moment:
        """Which path wins now and, if it is another, where that is decided."""
        if not self.new.paths:
            return Moment(self.new.note)
        was, now = self.old.ranked()[0], self.new.ranked()[0]
        if self.route(was.arcs) == self.route(now.arcs):
            return Moment(f"The winner is still {_name(now)}.")
        news = f"The winner is now {_name(now)}, not {_name(was)}."
        if not self.open.issuperset(self.route(was.arcs)):
            return Moment(f"{news} The old one takes a closed arc.")
        turn = self._turning_point(was, now)
        return turn._replace(words=f"{news} {turn.words}")


class TwoLabelings(TwoRuns["LabelingResult"]):
    def first_departure(self) -> Moment | None:
        for before, now in zip(self.old.trace, self.new.trace):
            for words, node in self._differences(before, now):
                return Moment(f"{FIRST} is in iteration {now.number}. {words}", now.number, node)
        for by in ("both", *self.new.network.objectives):
            was, order = self.old.ranked(by), self.new.ranked(by)
            for place, (loser, winner) in enumerate(zip(was, order), 1):
                if self.route(loser.arcs) != self.route(winner.arcs):
                    words = (
                        f"Every iteration decides as before. {FIRST} is in the "
                        f"ranking. By {by}, {_name(winner)} takes place {place} from "
                        f"{_name(loser)}: {self._scores(winner, loser, by)}."
                    )
                    return Moment(words, len(self.new.trace), self.new.target, is_ranking=True)
        return None

    def _differences(self, before: Iteration, now: Iteration) -> Iterator[tuple[str, Node]]:
        """In the order in which an iteration decides. Only the first of them can be trusted."""
        names = self.new.network.objectives
        if before.chosen.pointer != now.chosen.pointer:
            passed_over = self._twin(before.chosen)
            reason = narration.why_first(now.chosen, passed_over, names, self.new.order)
            words = f"It chooses {_title(now.chosen)}, where it chose {_title(passed_over)}."
            yield f"{words} {reason}", now.chosen.node
        for label in before.created:
            assert label.arc
            if self.places[id(label.arc)] not in self.open:
                arc = self.old.network.name(label.arc)
                yield f"It makes no label along {arc}, which is closed.", label.node
        for removal in _only_in(now, before):
            words = f"Before, {_title(removal.label)} stayed. Now it is removed:"
            yield f"{words} {narration.fault_of(removal, names)}", removal.label.node
        for removal in _only_in(before, now):
            label, rival = self._twin(removal.label), self._twin(removal.by)
            words = f"Before, {_title(rival)} removed {_title(label)}. Now that label stays."
            yield f"{words} {narration.why_spared(label, rival, names)}", label.node

    def _twin(self, label: Label) -> Label:
        """The new run's label with the same pointer."""
        made = (other for step in self.new.trace for other in step.created)
        return next((x for x in made if x.pointer == label.pointer), self.new.trace[0].chosen)

    def _scores(self, winner: Path, loser: Path, by: str) -> str:
        """In the new run's ranking, which holds both routes."""
        ranking = self.new.ranking
        routes = [self.route(path.arcs) for path in self.new.paths]
        rows = [routes.index(self.route(path.arcs)) for path in (winner, loser)]
        if by == "both":
            return f"R {narration.against(*(ranking.R[j] for j in rows))}"
        i = ranking.objectives.index(by)
        return f"distance {narration.against(*(ranking.d[j][i] for j in rows))}"

    def _turning_point(self, was: Path, now: Path) -> Moment:
        if loss := self._loss(self.new, was):
            number, removal = loss
            words = f"{_title(removal.by)} removes {_title(removal.label)}"
            return Moment(
                f"That is decided in iteration {number}, where {words}.", number, removal.label.node
            )
        scores = self._scores(now, was, "both")
        words = f"That is decided in the ranking, after the last iteration: {scores}."
        if loss := self._loss(self.old, now):
            words += f" The first run had lost the new winner in its iteration {loss[0]}."
        return Moment(words, len(self.new.trace), self.new.target, is_ranking=True)

    def _loss(self, run: LabelingResult, path: Path) -> tuple[int, Removal] | None:
        """The iteration in which this run removes the path, or a beginning of it."""
        route = self.route(path.arcs)
        for step in run.trace:
            for removal in step.removed:
                if removal.label.node in path.nodes:
                    start = self.route(removal.label.arcs)
                    if route[: len(start)] == start:
                        return step.number, removal
        return None


class TwoDynamicPrograms(TwoRuns["DynamicResult"]):
    def first_departure(self) -> Moment | None:
        old, new = self.old, self.new
        for cell, arc in old.history.direct.items():
            held = new.history.direct.get(cell)
            if held is None or self.places[id(held)] != self.places[id(arc)]:
                is_open = self.places[id(arc)] in self.open
                why = "loses to a parallel arc" if is_open else "is closed"
                words = f"in cell {_brackets(cell)}: {old.network.name(arc)} {why}"
                return Moment(f"{FIRST} is at i = 0, {words}.", 0, cell)
        for before, now in zip(old.trace, new.trace):
            cells = before.cells(old.network) ^ now.cells(new.network)
            if cells:
                cell = min(cells, key=lambda ends: [new.network.index[node] for node in ends])
                i = now.number
                words = (
                    f"{FIRST} is at i = {i}, in cell {_brackets(cell)}. "
                    f"Now: {narration.why_kept(new.choice(*cell, i), new.rule)} "
                    f"Before: {narration.why_kept(old.choice(*cell, i), old.rule)}"
                )
                return Moment(words + self._divisors(), i, cell)
        return None

    def _divisors(self) -> str:
        """They let an arc tip a contest that it has no part in."""
        old, new = self.old.score, self.new.score
        if not (old and new):
            return ""
        said = ""
        if old.reference != new.reference:
            origin = narration.values_text(self.new.network.objectives, new.reference)
            said += f" Distances are now measured from {origin}."
        if old.scales != new.scales:
            was, now = (" and ".join(f"{x:.5g}" for x in score.scales) for score in (old, new))
            said += f" The change has also moved the divisors, from {was} to {now}."
        return said

    def _turning_point(self, was: Path, now: Path) -> Moment:
        i, cell = min(self._losses(was.arcs, len(self.new.trace)), key=lambda loss: loss[0])
        part = self.old.path(*cell, i)
        assert part
        words = (
            f"That is decided at i = {i}, where cell {_brackets(cell)} does not keep {_name(part)}."
        )
        return Moment(words, i, cell)

    def _losses(self, arcs: tuple[Arc, ...], until: int) -> Iterator[tuple[int, Cell]]:
        """When the new run lets go of this part of the old answer, or of one of its own parts.

        A part is offered to its cell once, at the last pivot inside it. It must then stay there
        `until` a longer part is made from it.
        """
        cell = arcs[0].tail, arcs[-1].head
        pivots = [self.new.network.index[arc.tail] + 1 for arc in arcs[1:]]
        offered = max(pivots, default=0)
        if pivots:
            middle = pivots.index(offered) + 1
            yield from self._losses(arcs[:middle], offered - 1)
            yield from self._losses(arcs[middle:], offered - 1)
        for i in range(offered, until + 1):
            if self.route(self.new.history.arcs(*cell, i) or ()) != self.route(arcs):
                yield i, cell
                return


def _only_in(step: Iteration, other: Iteration) -> list[Removal]:
    gone = {removal.label.pointer for removal in other.removed}
    return [removal for removal in step.removed if removal.label.pointer not in gone]


def _name(path: Path) -> str:
    return shortened(path, 60)


def _title(label: Label) -> str:
    return f"{label} via {_name(label.path)}"


def _brackets(cell: Cell) -> str:
    return f"[{cell[0]}, {cell[1]}]"
