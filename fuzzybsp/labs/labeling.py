"""The labeling stepper."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from html import escape
from itertools import cycle
from typing import NamedTuple

from ..drawing import html, svg, words
from ..drawing.html import Row
from ..drawing.layout import MOST_NAMED
from ..drawing.style import STYLES, Style, brief
from ..drawing.svg import Attributes, tag, text
from ..drawing.svg_network import NetworkPicture
from ..inputs.limits import check_iteration
from ..labeling import LabelingResult
from ..network import Node, is_crisp
from ..output.text import Listing, count, shortened
from ..trace import labeling_text, narration, paper_tables
from ..trace.departure import Moment, TwoLabelings
from ..trace.labels import Iteration, Label, Removal, statuses
from .parts.diagram import laid_out
from .parts.page import WIDEST, Page, Point, clamp
from .parts.rivals import Rivals
from .parts.stepper import Stepper, Stepping, first_state, scrolling

MAP, WIDE_MAP, SIDE = 460, 540, 400
FEW_NODES = 12
CHIP = 16  # the side of a label's square
MOST_CHIPS, IN_A_ROW = 6, 3
MOST_ROWS = 200  # of one of the paper's tables
Statuses = dict[Label, str]


class Survey(NamedTuple):
    """What holds all through one run."""

    made: Counter[Node]  # how many labels each node gets
    styles: dict[Label, Style]
    crisp: bool


@dataclass(frozen=True)
class Step(Stepping):
    node: Node | None = None  # whose labels are shown; by default, where the action is
    predicting: bool = False
    verdict: str = ""


class LabelingStepper(Stepper[Step, LabelingResult]):
    """Step through distance labeling (Algorithm 5.5) or exact labeling (5.7), a label at a time.

    It shows the labels at each node, the set T, the sums that make new labels, and why a label is
    removed. With Predict on, you pick the label that will be chosen next.

    "Change an arc" redoes the run with the same options, and says where it first decides
    otherwise. `network` is the network as edited.

    Parameters
    ----------
    result : LabelingResult
        What `label_by_distance` or `label_by_dominance` returned.
    iteration : int, default 0
        The iteration to open at. At 0, there is only the source's label.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> from fuzzybsp import labs
    >>> result = fb.label_by_dominance(fb.load("six_nodes"), 1, 6)
    >>> lab = labs.LabelingStepper(result, iteration=9)
    >>> "Reject (6, 5): (6, 3) dominates it" in repr(lab)
    True
    """

    _comparison = TwoLabelings
    _unit = "iteration"

    def __init__(self, result: LabelingResult, iteration: int = 0) -> None:
        if not isinstance(result, LabelingResult):
            raise ValueError(
                "LabelingStepper needs the result of label_by_distance or label_by_dominance"
            )
        check_iteration(iteration, len(result.trace))
        state = first_state(Step, result, iteration=int(iteration))
        super().__init__(f"Stepper for {result.algorithm}", result, state)

    def _go(self, iteration: int, verdict: str = "") -> None:
        self._change(iteration=iteration, node=None, verdict=verdict)

    def _look(self, moment: Moment) -> None:
        self._change(iteration=moment.iteration, node=moment.where, verdict="")

    def _report(self, news: str, **fields: object) -> None:
        super()._report(news, verdict="", **fields)  # the guess was about another run

    def _guess(self, label: Label) -> None:
        is_right = label.values == self._result.trace[self._at].chosen.values
        self._go(self._at + 1, "Right! " if is_right else f"Not {label}. ")

    def _verbose_text(self) -> str:
        result = self._result
        if not self._at:
            return labeling_text.opening(result)
        text = labeling_text.iteration(result, result.trace[self._at - 1])
        return (
            f"{text}\n\n{labeling_text.ending(result)}" if self._at == len(result.trace) else text
        )

    def _paper_tables(self) -> dict[str, Listing]:
        result = self._result
        first = 1 if result.reference else 3
        labels = paper_tables.labels(result, self._at)
        if len(labels.rows) > MOST_ROWS:
            note = f"The first {MOST_ROWS} labels: tables.labels has them all."
            labels = Listing(labels.columns, labels.rows[:MOST_ROWS], note)
        is_long = len(result.trace) > labeling_text.LONG_RUN
        sets = paper_tables.pointer_sets(result, self._at, max(self._at, 1) if is_long else 1)
        return {
            f"The labels so far, as in Table {first}": labels,
            f"P and T, as in Table {first + 1}": sets,
        }

    @property
    def _shows_ranking(self) -> bool:
        result = self._result
        return bool(self._run.moments) and self._at == len(result.trace) and len(result.paths) > 1

    @property
    def _survey(self) -> Survey:
        return self._remembered(("survey", self._state.question), partial(_survey, self._result))

    def _name(self, label: Label) -> str:
        return f"{self._result.network.index[label.node]}.{label.number}"

    def _lights(self, label: Label) -> Attributes:
        return {"data_light": f"l{self._name(label)}"}

    def _draw(self, page: Page) -> None:
        result = self._result
        state = self._state
        status = statuses(result.trace, self._at)
        step = result.trace[self._at - 1] if self._at else None
        if step:
            status[step.chosen] = "chosen"
        last = len(result.trace)
        playable = not state.predicting
        page.steps("iteration", "Iteration", self._at, last, self._go, playable)
        predict = partial(self._change, predicting=not state.predicting)
        page.controls.append(page.button("predict", "Predict", predict, state.predicting))
        self._draw_top(page)
        node = state.node
        if node is None:
            node = _where_the_action_is(step, status, result.source)
        # The table comes first, because a chip can be clicked only if its row can.
        waiting = self._waiting(page, [label for label in status if status[label] == "temporary"])
        width = MAP if len(result.network.nodes) <= FEW_NODES else WIDE_MAP
        page.panel(width, self._network(page, width, step, status, node))
        page.panel(MAP + SIDE - width, waiting)
        if self._shows_ranking:
            self._draw_ranking(page)
        self._draw_on_request(page)
        if step and step.created:
            self._draw_sums(page, step)
        rivals = Rivals(page, self._survey.styles, self._lights)
        rivals.draw(result, node, status, step)
        last_removal_at = step.removed[-1].label.node if step and step.removed else node
        if self._survey.crisp and last_removal_at != node:  # a crisp chart leaves room for a second
            rivals.draw(result, last_removal_at, status, step)
        if page.more:
            here = {label: kind for label, kind in status.items() if label.node == node}
            self._draw_labels(page, node, here)
        self._narrate(page, step)
        page.hint = (
            "Each small square is a label. "
            "The charts compare those of the ringed node: click another."
        )

    def _network(
        self, page: Page, width: int, step: Iteration | None, status: Statuses, shown: Node
    ) -> str:
        network = self._state.network
        is_crowded = FEW_NODES < len(network.nodes) <= MOST_NAMED
        below = CHIP + 4 if len(network.nodes) <= FEW_NODES else 0
        picture = laid_out(self, page, network, width, 290 if is_crowded else 210, below)
        layout = picture.layout
        under = over = ""
        if step:
            under = picture.glow(self._run.route(x.arc for x in step.created if x.arc))
            bold = self._result.ranked()[0] if self._shows_ranking else step.chosen
            route = self._run.route(bold.arcs)
            over = self._routes(picture, {route: STYLES[0]._replace(name="ink")}, [route])

        def node_does(node: Node) -> Attributes:
            key = f"node:{layout.index[node]}"
            look = partial(self._change, node=node)
            does = page.click(key, f"the labels at node {node}", look, "nodes")
            return does | {"aria_pressed": str(node == shown).lower()}

        pinned = () if layout.named else (self._result.source, self._result.target)
        over += picture.nodes(pinned, node_does) + picture.ring(shown, "looked-at")
        if not layout.named:
            return self._diagram(page, picture, under, over)
        if self._survey.crisp and len(network.arcs) <= 16:
            texts = [" | ".join(map(brief, arc.values)) for arc in self._state.arcs]
            place_signs = partial(layout.place_labels, texts, 11, 18)
            spots = self._remembered(("signs", picture.width, picture.height), place_signs)
            open_spots = {i: spot for i, spot in spots.items() if i not in self._state.closed}
            over += picture.signs(texts, open_spots, partial(self._on_arc, picture))
            first, second = network.objectives
            page.say(f"Each arc shows {first} | {second}.")
        over += self._chips(page, picture, status)
        said = [f"Label {self._title_of(label)} is {kind}." for label, kind in status.items()]
        return self._diagram(page, picture, under, over, words.listed(said)) + _legend(page)

    def _chips(self, page: Page, picture: NetworkPicture, status: Statuses) -> str:
        """Beside each node, a rack of its latest labels."""
        layout = picture.layout
        most = MOST_CHIPS if len(layout.nodes) <= FEW_NODES else IN_A_ROW
        sizes = [clamp(self._survey.made[node], 1, most) for node in layout.nodes]
        halves = [(min(n, IN_A_ROW) * CHIP / 2, math.ceil(n / IN_A_ROW) * CHIP / 2) for n in sizes]
        place_racks = partial(layout.place_beside, halves)
        centres = self._remembered(("racks", picture.width, picture.height, sizes), place_racks)
        at_node = defaultdict(list)
        for label in status:
            at_node[label.node].append(label)
        drawn = ""
        for node, (x, y), (half_width, half_height) in zip(layout.nodes, centres, halves):
            left, top = x - half_width, picture.height - y - half_height
            for i, label in enumerate(at_node[node][-most:]):
                key = f"label:{self._name(label)}"
                if (key, "click") not in page.actions:  # it is not waiting in T
                    key = f"node:{layout.index[node]}"
                tip = "\n".join([f"label {label}, {status[label]}", *map(brief, label.values)])
                does = {"data_key": key, "data_tip": tip} | self._lights(label)
                row, column = divmod(i, IN_A_ROW)
                corner = left + CHIP * column, top + CHIP * row
                drawn += _chip(corner, status[label], label.number, does)
        return drawn

    def _waiting(self, page: Page, waiting: list[Label]) -> str:
        """T, by node, so that its order gives nothing away."""
        state = self._state
        network = self._result.network
        rows = []
        for label in sorted(waiting, key=lambda label: (network.index[label.node], label.number)):
            guess = partial(self._guess, label)
            look = partial(self._change, node=label.node)
            act = guess if state.predicting else look
            cells = [self._title_of(label), *map(brief, label.values)]
            does = page.click(f"label:{self._name(label)}", cells[0], act, "waiting")
            rows.append(Row(cells, does | self._lights(label)))
        title = "Which is chosen next? Click it." if state.predicting and rows else "Waiting in T"
        table = page.table(["label", *network.objectives], rows)
        verdict = ""
        if state.verdict:  # beside the row that was clicked, since a phone shows little else
            result = self._result
            why = narration.why_chosen(result.trace[self._at - 1], network.objectives, result.order)
            verdict = tag("div", page.say_here(state.verdict + why), css="fb-asking")
        return html.heading(title) + tag("div", table, css="fb-scroll") + verdict

    def _title_of(self, label: Label) -> str:
        return f"{label} by {shortened(label.path, 16)}"

    def _draw_sums(self, page: Page, step: Iteration) -> None:
        """Each new label as the chosen one plus an arc, so that the sum can be checked."""
        rows = []
        for label in step.created:
            assert label.arc
            parts = zip(step.chosen.values, label.arc.values, label.values)
            sums = [
                f"{brief(before)} + {brief(arc)} = {brief(after)}" for before, arc, after in parts
            ]
            rows.append(Row([self._title_of(label), *sums], self._lights(label)))
        names = self._result.network.objectives
        head = ["new label", *(f"{name}: {step.chosen} + the arc" for name in names)]
        page.panel(WIDEST, tag("div", page.table(head, rows, stacked=len(head)), css="fb-sums"))

    def _draw_labels(self, page: Page, node: Node, status: Statuses) -> None:
        result = self._result
        rows = []
        for label, kind in status.items():
            cells = [*narration.label_cells(label, bool(result.reference)), kind]
            does = self._lights(label) | {"css": "gone" if kind == "removed" else ""}
            rows.append(Row(cells, does, self._survey.styles[label], bold=kind == "chosen"))
        head = [*narration.label_columns(result), "status"]
        table = page.table(head, rows, stacked=1 + len(result.network.objectives))
        heading = html.heading(f"The labels of node {node}")
        page.panel(WIDEST, heading, tag("div", table, css="fb-scroll", tabindex=0))

    def _draw_ranking(self, page: Page) -> None:
        """A changed run may differ in nothing else."""
        columns, rows, note = labeling_text.ranking_table(self._result)
        best_first = sorted(rows, key=lambda row: row[-1])[:MOST_ROWS]
        marked = [Row(row, {}, bold=row is best_first[0]) for row in best_first]
        table = scrolling("The ranking", page.table(columns, marked))
        page.panel(
            WIDEST, html.heading("The ranking: its winner is drawn above"), table, escape(note)
        )

    def _narrate(self, page: Page, step: Iteration | None) -> None:
        result = self._result
        names = result.network.objectives
        if not step:
            first = result.trace[0].chosen
            page.say(f"The source's label {first} is temporary: it waits alone in T.")
            return
        new = ", ".join(map(str, step.created))
        made = f"Its arcs (highlighted) make {new}." if new else "No arc leaves its node."
        why = "" if self._state.verdict else narration.why_chosen(step, names, result.order)
        page.say(f"{why} {made}".strip())
        for removal in step.removed:
            page.say(_why_removed(removal, step, names))
        if step is result.trace[-1]:
            found = f"{count(len(result.paths), 'path')} to node {result.target}"
            page.say(f"T is empty, so the run ends, with {found}.")


def _where_the_action_is(step: Iteration | None, status: Statuses, source: Node) -> Node:
    """Where a label was removed, or else where a new one met the most others."""
    if not step:
        return source
    if step.removed:
        return step.removed[0].label.node
    held = Counter(label.node for label in status)
    reached = [label.node for label in step.created]
    return max(reached, key=held.__getitem__, default=step.chosen.node)


def _legend(page: Page) -> str:
    """A chip of each kind, with its name. They wrap on a narrow screen."""
    drawn = ""
    x, y = 2.0, 2
    for kind in ("temporary", "chosen", "permanent", "removed"):
        width = CHIP + svg.width_of(kind, 12) + 6
        if x + width > page.room:
            x, y = 2.0, y + 20
        drawn += _chip((x, y), kind, "", {}) + text(x + CHIP + 1, y + 8, kind, "soft small")
        x += width
    return page.picture("The kinds of label", min(320, page.room), y + 18, drawn)


def _chip(corner: Point, status: str, number: object, more: Attributes) -> str:
    """A label as a small square tag. A removed one is struck through."""
    x, y = corner
    shape = f"M{x + 1:.1f},{y + 1:.1f}h{CHIP - 2}v{CHIP - 2}h{2 - CHIP}z"
    if status == "removed":
        shape += f"l{CHIP - 2},{CHIP - 2}"
    drawn = tag("path", d=shape) + text(x + CHIP / 2, y + CHIP / 2 - 0.5, number, "middle")
    return tag("g", drawn, more, css=f"chip {status}")


def _why_removed(removal: Removal, step: Iteration, objectives: Sequence[str]) -> str:
    """In lesson 3's words: a new label is rejected, and an old one displaced."""
    verb = "Reject" if removal.label in step.created else "Displace"
    return narration.why_removed(removal, objectives, verb)


def _survey(result: LabelingResult) -> Survey:
    styles = _styles(result.trace)
    crisp = len(result.network.objectives) == 2 and is_crisp(result.network)
    return Survey(Counter(label.node for label in styles), styles, crisp)


def _styles(trace: Sequence[Iteration]) -> dict[Label, Style]:
    """At each node the lasting labels come first, so a route has its colour of other pictures."""
    lasting = [step.chosen for step in trace]
    removed = [removal.label for step in reversed(trace) for removal in step.removed]
    dealt: defaultdict[Node, Iterator[Style]] = defaultdict(lambda: cycle(STYLES))
    return {label: next(dealt[label.node]) for label in lasting + removed}
