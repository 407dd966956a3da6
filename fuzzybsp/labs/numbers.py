"""The number lab."""

from functools import partial
from typing import Any

import ipywidgets as w
from matplotlib.axes import Axes

from ..drawing import charts, graph
from ..drawing.canvas import WIDTH, Picture
from ..drawing.style import GREY, STYLES, round_limits
from ..network import arc_value
from .base import Lab, paragraph, row
from .controls import NumberEditor

NAMES = ("x", "y", "x + y")


class NumberLab(Lab):
    """Drag two fuzzy numbers and a level alpha; see their memberships, their cuts and their sum."""

    def __init__(self, x: Any = (10, 20, 20, 30), y: Any = (35, 38, 40, 45), alpha: float = 0.5) -> None:
        super().__init__("Number lab")
        self._start = arc_value(x), arc_value(y)
        self._start[0].alpha_cut(alpha)  # refuses a level outside 0 to 1
        self._editors = [NumberEditor(self, name, lambda _: None) for name in "xy"]
        level = self._control("alpha", w.FloatSlider(alpha, min=0, max=1, step=0.05, description="α"))
        reset = self._button("reset", partial(self._reset, alpha))
        with self._quietly():
            self._reset(alpha)
        self._chart = self._screen(WIDTH, 240)
        columns = (
            w.VBox([w.HTML(paragraph(name)), editor.widget], layout={"width": "330px"})
            for name, editor in zip("xy", self._editors)
        )
        self._assemble(row(*columns), row(level, reset), self._chart.widget, self._status)

    def _reset(self, alpha: float) -> None:
        self._controls["alpha"].value = alpha
        for editor, value in zip(self._editors, self._start):
            editor.load(value, max(number.d for number in self._start) / 1.5)

    def _draw(self) -> None:
        x, y = (editor.value for editor in self._editors)
        numbers, alpha = (x, y, x + y), self._value("alpha")
        limits = round_limits([0, (x + y).d, 1.3 * (self._start[0] + self._start[1]).d], 0.01)

        def backdrop(picture: Picture) -> list[Axes]:
            graph.draw_legend(picture.blank(50, 216, 700, 20), dict(zip(NAMES, STYLES)))
            return [charts.membership_axes(picture.panel(56, 44, WIDTH - 80, 170), "value", limits)]

        def foreground(ax: Axes) -> None:
            ax.plot(limits, [alpha] * 2, color=GREY, linewidth=1)
            for name, number, style in zip(NAMES, numbers, STYLES):
                charts.draw_number(ax, number, style, name, fill=True)
                charts.draw_cut(ax, number, alpha, style.colour, f"cut {name}")

        self._chart.show(limits, backdrop, foreground)
        cuts = ["[{:g}, {:g}]".format(*number.alpha_cut(alpha)) for number in numbers]
        self._say(
            f"{x} + {y} = {x + y}", f"The cuts at α = {alpha:g} add too: {cuts[0]} + {cuts[1]} = {cuts[2]}"
        )
