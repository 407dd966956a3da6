"""The ranking lab."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import chain

from ..drawing import svg, words
from ..drawing.html import Row
from ..drawing.style import STYLES, brief, round_limits
from ..drawing.svg import tag
from ..drawing.svg_charts import Axes
from ..fuzzy import ZERO, Trapezoid, Vector, VectorLike, as_vector
from ..inputs.limits import LimitError
from ..network import arc_value
from ..output.text import shortened
from ..ranking import Candidates, Ranking, rank
from .parts.base import Lab
from .parts.page import WIDEST, Page
from .parts.shapes import editable, value_boxes

POWERS = {"1": 1, "1.5": 1.5, "2": 2, "3": 3, "5": 5, "10": 10, "∞": math.inf}
SHARES = [i / 20 for i in range(21)]


@dataclass(frozen=True)
class Contest:
    vectors: tuple[Vector, ...]
    picked: int = 0
    absent: frozenset[int] = frozenset()
    reference: int = 0
    p_stop: int = 2  # an index into POWERS
    q_stop: int = 10  # an index into SHARES


class RankingLab(Lab[Contest]):
    """The ranking (Algorithm 3.6) of a few candidates, with any p, q and reference.

    Each candidate can be left out, or have its shapes dragged, to see what that does to the rest.

    Parameters
    ----------
    candidates : list or dict
        Up to six paths, or fuzzy vectors of up to three objectives. A dict names them.
    references : dict, optional
        Fuzzy vectors, by name, to offer as the origin of distances, beside the ideal and zero.
    objectives : list of str, optional
        The objectives' names. Paths bring their own.

    Examples
    --------
    >>> from fuzzybsp import labs
    >>> ways = {"bus": [(1, 2, 9), (4, 5, 6)], "tram": [(2, 3, 4), (3, 5, 8)]}
    >>> labs.RankingLab(ways, objectives=["cost", "time"])
    Ranking lab. Best first: tram, bus.
    """

    def __init__(
        self,
        candidates: Candidates,
        references: Mapping[str, VectorLike] | None = None,
        objectives: Iterable[str] | None = None,
    ) -> None:
        given = candidates if isinstance(candidates, Mapping) else list(candidates)
        first = rank(given, objectives=objectives)
        self._names = first.names
        self._objectives = first.objectives
        if len(self._names) > len(STYLES) or len(self._objectives) > 3:
            raise LimitError(
                f"the ranking lab shows at most {len(STYLES)} candidates and 3 objectives"
            )
        self._references = {
            "the ideal": None,
            **(references or {}),
            "zero": (ZERO,) * len(self._objectives),
        }
        for point in self._references.values():
            rank(given, reference=point)  # refuse a bad one now, not when it is picked
        unnamed = given.values() if isinstance(given, Mapping) else given
        super().__init__("Ranking lab", Contest(vectors=tuple(map(_vector_of, unnamed))))

    def _edit(self, objective: int, value: Trapezoid) -> None:
        vectors = [list(vector) for vector in self._state.vectors]
        vectors[self._state.picked][objective] = value
        self._change(vectors=tuple(map(tuple, vectors)))

    def _leave_out(self) -> None:
        absent = self._state.absent ^ {self._state.picked}
        if len(absent) == len(self._names):
            raise ValueError("one candidate must stay")
        self._change(absent=absent)

    def _draw(self, page: Page) -> None:
        state = self._state
        present = [j for j in range(len(self._names)) if j not in state.absent]
        ranking = rank(
            [state.vectors[j] for j in present],
            reference=list(self._references.values())[state.reference],
            p=list(POWERS.values())[state.p_stop],
            q=SHARES[state.q_stop],
            objectives=self._objectives,
        )
        self._draw_controls(page)
        for i in range(len(self._objectives)):
            self._draw_chart(page, i, ranking, present)
        self._draw_table(page, ranking, present)
        best_first = [self._names[present[place]] for place in ranking.order()]
        page.say(f"Best first: {', '.join(best_first)}.", ranking.note)
        page.hint = (
            "The shaded shape is the reference. Click a row to see that candidate's rungs to it."
        )

    def _draw_controls(self, page: Page) -> None:
        state = self._state
        names = [str(name) for name in self._references]
        shares = [f"{q:g}" for q in SHARES]
        held = shortened(self._names[state.picked], 24)
        is_absent = state.picked in state.absent
        measure_from = self._setter("reference")
        set_p = self._setter("p_stop")
        set_q = self._setter("q_stop")
        page.controls += [
            page.choice("measure from", "Measure from", names, state.reference, measure_from),
            page.slider("q", "Weight of bad days, q", shares, state.q_stop, set_q),
            page.button("absent", f"Leave out {held}", self._leave_out, on=is_absent),
        ]
        power = page.slider("p", "Power of the gaps, p", list(POWERS), state.p_stop, set_p)
        page.extras.append(power)

    def _draw_chart(self, page: Page, i: int, ranking: Ranking, present: list[int]) -> None:
        """The candidates' shapes in objective i."""
        state = self._state
        name = self._objectives[i]
        reference = ranking.reference[i]
        values = [vector[i] for vector in state.vectors]
        first_values = [vector[i] for vector in self._first.vectors]
        share = WIDEST // len(self._objectives) - 10
        width = page.fit(share)
        limits = round_limits(chain(reference, *values, *first_values), 0.1)
        axes = Axes(30, 14, width - 46, 150, page.steady(name, limits))

        held = values[state.picked]
        style = STYLES[state.picked]
        under = tag("polygon", points=axes.corners(reference), css="ideal")
        if state.picked in present:
            under += _rungs(axes, held, reference, SHARES[state.q_stop], style.name)
        caption = name
        shapes = handles = ""
        if page.more:
            title = f"{name} of {self._names[state.picked]}"
            caption = f"{title}: {brief(held)}"
            edit = partial(self._edit, i)
            shapes, handles = editable(page, axes, f"value{i}", title, held, style, edit)
            page.extras.append(value_boxes(page, f"value{i}", name, held, edit))
        winner = present[ranking.order()[0]]
        for j in present:
            does = {"css": "inert"} if j == state.picked else {"data_key": f"candidate:{j}"}
            does["data_light"] = f"c{j}"
            if j == winner:
                shapes += axes.shape(values[j], STYLES[j]._replace(dashes=()), does, width=4.5)
            else:
                shapes += axes.shape(values[j], STYLES[j], does, width=1.8)
        drawn = axes.frame(caption, "") + axes.clipped(under) + shapes + handles
        named = {self._names[j]: values[j] for j in present}
        shows = words.shapes(named | {"The reference": reference})
        page.panel(share, page.picture(f"The candidates' {name}", width, 204, drawn, shows=shows))

    def _draw_table(self, page: Page, ranking: Ranking, present: list[int]) -> None:
        columns, cells, _ = ranking.listing()
        rows = []
        for j, name in enumerate(self._names):
            numbers = cells[present.index(j)][1:] if j in present else ["–"] * (len(columns) - 1)
            css = ["picked" if j == self._state.picked else "", "" if j in present else "gone"]
            does = page.click(f"candidate:{j}", name, partial(self._change, picked=j), "candidates")
            does["aria_pressed"] = str(j == self._state.picked).lower()
            does |= {"css": " ".join(css), "data_light": f"c{j}"}
            rows.append(Row([name, *numbers], does, STYLES[j], bold=numbers[-1] == 1))
        page.panel(WIDEST, page.table(columns, rows, stacked=1 + len(self._objectives)))


def _vector_of(candidate: VectorLike) -> Vector:
    """Its values are held to what an arc may carry, as they will be when they are dragged."""
    return tuple(arc_value(value) for value in as_vector(candidate))


def _rungs(axes: Axes, value: Trapezoid, reference: Trapezoid, q: float, colour: str) -> str:
    """Each side's rungs are as thick as its weight."""
    drawn = ""
    for side, weight in enumerate((1 - q, q)):
        for level in (0.1, 0.3, 0.5, 0.7, 0.9):
            y = axes.y(level + side / 20)  # so that the two sides' rungs do not cover each other
            ends = [(axes.x(shape.alpha_cut(level)[side]), y) for shape in (value, reference)]
            look = {"css": f"rung line {colour}", "stroke_width": 3 * weight}
            drawn += tag("polyline", "", look, points=svg.points(ends))
    return drawn
