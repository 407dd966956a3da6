"""The ranking lab."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import ipywidgets as w
from matplotlib.axes import Axes

from ..drawing import charts, graph
from ..drawing.canvas import WIDTH, Picture
from ..drawing.style import INK, STYLES
from ..fuzzy import ZERO, Trapezoid, as_vector
from ..network import arc_value
from ..ranking import Ranking, rank
from .base import Lab, row, table
from .controls import NumberEditor

POWERS = {"1": 1, "1.5": 1.5, "2": 2, "3": 3, "5": 5, "10": 10, "∞": math.inf}


class RankingLab(Lab):
    """Algorithm 3.6 on up to six candidates: paths, or a dict of named fuzzy vectors.

    `references` names points to offer as the origin of distances, beside the ideal and zero.
    """

    def __init__(
        self,
        candidates: Iterable[Any] | Mapping[str, Any],
        references: Mapping[str, Any] | None = None,
        objectives: Iterable[str] | None = None,
    ) -> None:
        super().__init__("Ranking lab")
        given = candidates if isinstance(candidates, Mapping) else list(candidates)
        first = rank(given, objectives=objectives)
        vectors = given.values() if isinstance(given, Mapping) else given
        self._start = {name: tuple(map(arc_value, as_vector(x))) for name, x in zip(first.names, vectors)}
        self._objectives = first.objectives
        if len(self._start) > len(STYLES) or len(self._objectives) > 3:
            raise ValueError(f"the ranking lab shows at most {len(STYLES)} candidates and 3 objectives")
        self._styles = dict(zip(self._start, STYLES))
        self._references = {"the ideal": None, **(references or {}), "zero": (ZERO,) * len(self._objectives)}
        for point in self._references.values():
            rank(given, reference=point)  # refuse a bad one now, not when it is picked
        self._vectors, self._absent = dict(self._start), set[str]()

        self._editor = NumberEditor(self, "value", self._edit)
        size = {"width": "290px"}
        measure = w.VBox([
            self._menu("reference", list(self._references), "the ideal"),
            self._control("p", w.SelectionSlider(options=POWERS, value=2, description="p", layout=size)),
            self._control("q", w.FloatSlider(0.5, min=0, max=1, step=0.05, description="q", layout=size)),
            self._button("reset", self._reset),
        ])  # fmt: skip
        choose = w.VBox([
            self._menu("candidate", list(self._start), first.names[0], self._select),
            self._menu("objective", self._objectives, self._objectives[0], self._select),
            self._checkbox("absent", "leave this one out", self._leave_out),
        ])  # fmt: skip
        with self._quietly():
            self._select()
        self._chart, self._table = self._screen(WIDTH, 236), w.HTML()
        controls = row(measure, choose, self._editor.widget, align="flex-start")
        self._assemble(controls, self._chart.widget, self._status, self._table)

    def _select(self) -> None:
        name = self._value("candidate")
        self._editor.load(self._vectors[name][self._controls["objective"].index])
        self._controls["absent"].value = name in self._absent

    def _edit(self, value: Trapezoid) -> None:
        name, i = self._value("candidate"), self._controls["objective"].index
        self._vectors[name] = (*self._vectors[name][:i], value, *self._vectors[name][i + 1 :])

    def _leave_out(self) -> None:
        if len(changed := self._absent ^ {self._value("candidate")}) < len(self._vectors):  # one must stay
            self._absent = changed
        self._select()

    def _reset(self) -> None:
        self._vectors, self._absent = dict(self._start), set()
        for name, value in (("p", 2), ("q", 0.5), ("reference", "the ideal")):
            self._controls[name].value = value
        self._select()

    def _draw(self) -> None:
        vectors = {name: vector for name, vector in self._vectors.items() if name not in self._absent}
        p, q, point = self._value("p"), self._value("q"), self._references[self._value("reference")]
        ranking = rank(vectors, reference=point, p=p, q=q, objectives=self._objectives)
        self._plot(ranking)
        names, order = ranking.names, ranking.order()
        picked = self._value("candidate")
        self._say(
            f"Best first: {', '.join(names[j] for j in order)}. {ranking.note}",
            ""
            if picked in self._absent
            else f"The rungs are the gaps between {picked} and the reference: "
            f"coloured for left ends (weight {1 - q:g}), grey for right ends (weight {q:g}).",
        )
        frame = ranking.to_frame()
        rows = ([self._styles[cells[0]], *cells] for cells in frame.itertuples(index=False))
        self._table.value = table(
            ["", *frame.columns], rows, ["font-weight:bold" * (x == 1) for x in frame.place]
        )

    def _plot(self, ranking: Ranking) -> None:
        columns = zip(ranking.reference, *self._vectors.values())
        limits = [charts.value_limits(column) for column in columns]
        width = (WIDTH - 30) / len(limits)

        def backdrop(picture: Picture) -> list[Axes]:
            graph.draw_legend(picture.blank(0, 194, WIDTH, 40), {**self._styles, "reference": charts.IDEAL})
            return [
                charts.membership_axes(
                    picture.panel(54 + i * width, 44, width - 44, 156), name, span, "" if i else "α"
                )
                for i, (name, span) in enumerate(zip(self._objectives, limits))
            ]

        def foreground(*axes: Axes) -> None:
            for i, ax in enumerate(axes):
                for name in ranking.names:
                    value, style = self._vectors[name][i], self._styles[name]
                    charts.draw_number(ax, value, style, f"{name} {i}")
                    if name == self._value("candidate"):
                        charts.draw_gaps(
                            ax, value, ranking.reference[i], 0, style.colour, 1 - self._value("q")
                        )
                        charts.draw_gaps(ax, value, ranking.reference[i], 1, INK, self._value("q"))
                charts.draw_number(ax, ranking.reference[i], charts.IDEAL, f"reference {i}")

        self._chart.show(limits, backdrop, foreground)
