"""The dynamic-programming stepper."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from itertools import product

from ..drawing import svg, words
from ..drawing.html import Row
from ..drawing.layout import Route
from ..drawing.style import STYLES, Style, brief
from ..drawing.svg import tag, text
from ..drawing.svg_network import lights
from ..dynamic import DynamicResult
from ..inputs.limits import LimitError, check_iteration
from ..network import Node
from ..output.text import Listing
from ..trace import dynamic_text, narration, paper_tables
from ..trace.departure import Moment, TwoDynamicPrograms
from ..trace.pivots import Choice, pointer
from .parts.diagram import laid_out
from .parts.page import WIDEST, Page
from .parts.stepper import Stepper, Stepping, first_state

MOST_NODES = 60
TABLE, MAP = 350, 510
SMALLEST_WITH_DIGITS = 28  # the side of a cell
LEFT, TOP = 52, 36  # where the table's cells begin


@dataclass(frozen=True)
class Watch(Stepping):
    cell: tuple[Node, Node] = field(kw_only=True)


class DynamicStepper(Stepper[Watch, DynamicResult]):
    """Step through the dynamic program (Algorithm 6.3, or 6.1), one pivot at a time.

    It shows the table of cells and, for the cell that is watched, the two routes that compete.

    "Change an arc" redoes the run with the same options, and says where it first decides
    otherwise. `network` is the network as edited.

    Parameters
    ----------
    result : DynamicResult
        What `dynamic_program` returned, for a network of at most 60 nodes.
    iteration : int, default 0
        The iteration to open at. At 0, only direct arcs are allowed.
    cell : tuple of two nodes, optional
        The cell (j, k) to watch at first. By default, the result's source and target.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> from fuzzybsp import labs
    >>> result = fb.dynamic_program(fb.load("six_nodes"), 1, 6)
    >>> lab = labs.DynamicStepper(result, iteration=3, cell=(1, 5))
    >>> "1-3-5 replaces 1-2-5" in repr(lab)
    True
    """

    _comparison = TwoDynamicPrograms
    _unit = "i ="

    def __init__(
        self, result: DynamicResult, iteration: int = 0, cell: tuple[Node, Node] | None = None
    ) -> None:
        if not isinstance(result, DynamicResult):
            raise ValueError("DynamicStepper needs the result of dynamic_program")
        network = result.network
        if len(network.nodes) > MOST_NODES:
            raise LimitError(
                f"the stepper shows at most {MOST_NODES} nodes: use fuzzybsp.tables for more"
            )
        check_iteration(iteration, len(result.trace))
        j, k = (result.source, result.target) if cell is None else cell
        watched = network.node(j), network.node(k)
        state = first_state(Watch, result, iteration=int(iteration), cell=watched)
        super().__init__(f"Stepper for the {result.algorithm}", result, state)

    def _look(self, moment: Moment) -> None:
        self._change(iteration=moment.iteration, cell=moment.where)

    def _verbose_text(self) -> str:
        result = self._result
        if not self._at:
            return dynamic_text.opening(result)
        text = dynamic_text.iteration(result, result.trace[self._at - 1])
        return f"{text}\n\n{dynamic_text.ending(result)}" if self._at == len(result.trace) else text

    def _paper_tables(self) -> dict[str, Listing]:
        result, i = self._result, self._at
        listings = {"The values f, as in Tables 5, 8 and 12": paper_tables.values(result, i)}
        if result.score:
            listings["Their R, as in Tables 6, 9 and 11"] = paper_tables.matrix(
                result, i, result.score
            )
        listings["The pointers P, as in Tables 7, 10 and 13"] = paper_tables.matrix(
            result, i, pointer
        )
        return listings

    def _draw(self, page: Page) -> None:
        result = self._result
        i = self._state.iteration
        j, k = self._state.cell
        choice = result.choice(j, k, i) if j != k else Choice(None, None, None)
        page.steps("i", "Pivot i", i, len(result.trace), self._setter("iteration"))
        self._draw_top(page)
        self._draw_table(page)
        self._draw_choice(page, choice)
        self._draw_on_request(page)
        page.hint = (
            "Click a cell to watch it. The pivot's row and column are boxed. "
            "A changed cell is underlined."
        )
        if j == k:
            why = "a node needs no path to itself."
        elif i:
            why = narration.why_kept(choice, result.rule)
        else:
            why = f"It holds the arc {choice.old}." if choice.old else "There is no direct arc."
        if i:
            page.say(narration.pivot_text(result.trace[i - 1]))
        else:
            page.say("i = 0. Only direct arcs are allowed.")
        page.say(f"Cell [{j}, {k}]: {why}")

    def _draw_choice(self, page: Page, choice: Choice) -> None:
        """The routes that compete for the watched cell, on the network and in a table."""
        result = self._result
        network = self._state.network
        i = self._state.iteration
        j, k = self._state.cell
        picture = laid_out(self, page, network, MAP, 260 if len(network.nodes) <= 8 else 330)
        offered = self._offered(j, k)
        styles: dict[Route, Style] = {}
        rows = []
        roles = ["as before" if i else "direct", "through the pivot"]
        for role, path in zip(roles, (choice.old, choice.through)):
            if not path:
                continue
            route = self._run.route(path.arcs)
            styles[route] = STYLES[offered.index(route) % len(STYLES)]
            wins = path == choice.kept
            score = [result.score(path)] if result.score else []
            cells = [role, path, *map(brief, path.values), *score, "wins" if wins else ""]
            rows.append(Row(cells, lights(route), styles[route], bold=wins))
        kept = [self._run.route(choice.kept.arcs)] if choice.kept else []
        over = self._routes(picture, styles, kept) + picture.nodes((j, k))
        if i:
            over += picture.ring(result.trace[i - 1].node)
        page.panel(MAP, self._diagram(page, picture, "", over))
        score_title = ["R"] if result.score else []
        head = [f"cell [{j}, {k}]", "route", *network.objectives, *score_title, "outcome"]
        page.panel(WIDEST, page.table(head, rows, stacked=2 + len(network.objectives)))

    def _offered(self, j: Node, k: Node) -> list[Route]:
        """Every route that the cell is ever offered, in order, so that each can keep its colour."""

        def find() -> list[Route]:
            history = self._result.history
            routes = [history.arcs(j, k, 0)]
            for i, pivot in enumerate(history.network.nodes):
                first = history.arcs(j, pivot, i)
                second = first and history.arcs(pivot, k, i)
                if first and second:
                    routes.append(first + second)
            return list(dict.fromkeys(self._run.route(arcs) for arcs in routes if arcs))

        return self._remembered(("offered", j, k, self._state.question), find) if j != k else []

    def _draw_table(self, page: Page) -> None:
        i = self._state.iteration
        nodes = self._result.network.nodes
        whole = page.fit(TABLE) - LEFT - 4
        side = whole / len(nodes)
        drawn = _margins(nodes, whole)
        changed = set()
        if i:
            pivot = side * (i - 1)
            drawn += tag("rect", x=LEFT, y=TOP + pivot, width=whole, height=side, css="pivot")
            drawn += tag("rect", x=LEFT + pivot, y=TOP, width=side, height=whole, css="pivot")
            changed = set(map(tuple, self._result.trace[i - 1].changed.tolist()))
        filled = _filled(self._result, i)
        contents = ""
        for place in product(range(len(nodes)), range(len(nodes))):
            square, content = self._cell(page, place, side, place in filled, place in changed)
            drawn += square
            contents += content
        drawn += tag("g", contents, css="inert")
        names = [f"[{nodes[row]}, {nodes[column]}]." for row, column in sorted(changed)]
        shows = f"The cells that changed: {words.listed(names)}" if changed else ""
        width, height = LEFT + whole + 4, TOP + whole + 4
        page.panel(TABLE, page.picture("The table of cells", width, height, drawn, shows=shows))

    def _cell(
        self, page: Page, cell: tuple[int, int], side: float, is_filled: bool, is_new: bool
    ) -> tuple[str, str]:
        """A cell's square, and what is drawn in it."""
        nodes = self._state.network.nodes
        row, column = cell
        j, k = nodes[row], nodes[column]
        left, top = LEFT + side * column, TOP + side * row
        x, y = left + side / 2, top + side / 2
        place = {"x": left, "y": top, "width": side, "height": side}
        if not is_filled:
            holds = "empty"
            content = ""
        elif side >= SMALLEST_WITH_DIGITS and (digits := self._digits(j, k, side)):
            holds = digits
            content = text(x, y, digits, "small middle")
        else:
            holds = "has a route"
            content = _kept("circle", cx=x, cy=y, r=min(4.0, side / 4), css="soft")
        if is_new:
            holds += ", changed"
            underline = f"M{x - 0.35 * side:.1f},{y + 0.3 * side:.1f}h{0.7 * side:.1f}"
            content += tag("path", d=underline, css="guide")
        if (j, k) == self._state.cell:
            content += tag("rect", "", place, css="guide")
        tip = f"from {j} to {k}"
        watch = partial(self._change, cell=(j, k))
        does = page.click(f"cell:{row}.{column}", f"{tip}: {holds}", watch, "cells")
        css = "square changed" if is_new else "square"
        square = _kept("rect", **place, **does, css=css, data_columns=len(nodes), data_tip=tip)
        return square, content

    def _digits(self, j: Node, k: Node, side: float) -> str:
        """A filled cell's R, in as many digits as fit; or nothing, if it cannot be shown truly."""
        score = self._result.score
        if not score:
            return ""
        path = self._result.path(j, k, self._state.iteration)
        assert path
        room = 5 if side >= 36 else 4  # characters
        for decimals in (3, 2, 1, 0):
            digits = f"{score(path):.{decimals}f}"
            if len(digits) <= room:
                return digits
        return ""


@lru_cache(maxsize=2 * MOST_NODES**2)
def _kept(name: str, **attributes: Hashable) -> str:
    """An element of the table. They are many, and few of them change from one frame to the next."""
    return tag(name, "", attributes)


def _filled(result: DynamicResult, i: int) -> set[tuple[int, int]]:
    """By row and column, the cells that hold a path after iteration i."""
    index = result.network.index
    filled = {(index[j], index[k]) for j, k in result.history.direct}
    for pivot in result.trace[:i]:
        filled.update(map(tuple, pivot.changed.tolist()))
    return filled


def _margins(nodes: Sequence[Node], whole: float) -> str:
    """The names along the table's top and side."""
    drawn = text(LEFT + whole / 2, 8, "to k", "middle soft")
    upright = f"translate(8 {TOP + whole / 2}) rotate(-90)"
    drawn += text(0, 0, "from j", "middle soft", transform=upright)
    side = whole / len(nodes)
    every = math.ceil(len(nodes) / 12)  # at most twelve are named
    for n in range(0, len(nodes), every):
        name = svg.fitted(str(nodes[n]), min(32, side * every), 12)
        middle = side * (n + 0.5)
        drawn += text(LEFT + middle, TOP - 10, name, "middle small")
        drawn += text(LEFT - 4, TOP + middle, name, "end small")
    return drawn
