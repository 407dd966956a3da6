"""The choice lab: say what you want, and see which route of the front that is."""

import math
from dataclasses import dataclass
from functools import partial

import ipywidgets as w

from ..drawing import svg
from ..drawing.layout import Layout
from ..drawing.style import REST, STYLES, brief, round_step, value_limits
from ..drawing.svg import tag, text
from ..drawing.svg_charts import Axes, trade_off_axes
from ..drawing.svg_network import NetworkPicture
from ..fuzzy import as_exact
from ..helpers.names import objective_index
from ..helpers.text import count, shortened
from ..network import Network, Node, trip
from ..ranking import rank
from .base import Lab
from .map import draw_rides, some
from .page import Page, handle
from .solvers import exact_front

WEIGHTS = (0, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 200, 500, 1000)
SURENESS = [i / 20 for i in range(1, 21)]
TOP, MAP_WIDTH, MAP_HEIGHT = 68, 400, 384


@dataclass(frozen=True)
class Wishes:
    deadline: float
    weights: tuple[int, int] = (WEIGHTS.index(1),) * 2
    sureness: int = SURENESS.index(0.8)


class ChoiceLab(Lab[Wishes]):
    """Drag a deadline and two weights. Of the routes that are surely enough on time, the best by R is chosen.

    The deadline is on `objective`: by default "time", or else the second. The other weight is the first
    of the remaining objectives'.
    """

    def __init__(self, network: Network, source: Node, target: Node, objective: str | None = None) -> None:
        self._ends, names = trip(network, source, target), network.objectives
        if len(names) < 2:
            raise ValueError("ChoiceLab weighs objectives against each other, so it needs two")
        self._paths, problem = exact_front(network, *self._ends)
        if not self._paths:
            raise ValueError(problem)
        super().__init__("Choice lab")
        self._timed = objective_index(names, objective or ("time" if "time" in names else names[1]))
        self._pair = (0, self._timed or 1)
        self._names, self._ranking = names, rank(self._paths)
        self._picture = NetworkPicture(Layout(network, MAP_WIDTH, MAP_HEIGHT))
        low, high = value_limits(path.values[self._timed] for path in self._paths)
        self._step = round_step((high - low) / 400)
        self._limits = self._step * round(low / self._step), self._step * round(high / self._step)
        box = w.FloatText(description="deadline", layout={"width": "170px"})
        self._open(
            Wishes(self._limits[1]),
            self._box(box, "deadline", lambda: self._state.deadline, self._set_deadline),
        )

    def _set_deadline(self, deadline: float) -> None:
        self._change(deadline=float(f"{float(as_exact(deadline)):.12g}"))

    def _set_weight(self, which: int, at: int) -> None:
        weights = (at, self._state.weights[1]) if which == 0 else (self._state.weights[0], at)
        if not any(weights):
            raise ValueError("one of the weights must be above 0")
        self._change(weights=weights)

    def _draw(self, page: Page) -> None:
        state, paths, names = self._state, self._paths, self._names
        for which, i in enumerate(self._pair):
            title, stops = f"weight on {shortened(names[i], 12)}", [f"{x:g}" for x in WEIGHTS]
            page.slider(
                2 + 370 * which,
                2,
                190,
                title,
                stops,
                state.weights[which],
                partial(self._set_weight, which),
            )
        page.slider(
            372,
            34,
            190,
            "necessity at least",
            [f"{x:g}" for x in SURENESS],
            state.sureness,
            lambda i: self._change(sureness=i),
        )
        self._undo_and_reset(page)
        weight = dict(zip(self._pair, (WEIGHTS[at] for at in state.weights)))
        scores = [math.fsum(weight.get(i, 1) * s for i, s in enumerate(row)) for row in self._ranking.S]
        sure = [path.values[self._timed].necessity(at_most=state.deadline) for path in paths]
        allowed = {n for n in range(len(paths)) if sure[n] >= SURENESS[state.sureness]}
        best = min(sorted(allowed), key=scores.__getitem__, default=None)
        draw_rides(page, 1, TOP, self._picture, paths, best, self._ends, None)
        self._draw_front(page, allowed, best)
        self._draw_deadline(page, allowed, best)
        page.bottom = TOP + MAP_HEIGHT + 2
        by = f"by {state.deadline:g} with necessity {SURENESS[state.sureness]:g} or more"
        if best is None:
            page.say(f"No route is on time {by}. The surest has necessity {max(sure):.2f}.")
            return
        values = ", ".join(f"{name} {brief(value)}" for name, value in zip(names, paths[best].values))
        name = f"route {best + 1}" if len(str(paths[best])) > 30 else str(paths[best])
        page.say(
            f"On time {by}: {len(allowed)} of {count(len(paths), 'route')}. The late ones are grey.",
            f"Of the rest, the weights choose {name}: {values}. Its necessity is {sure[best]:.2f}.",
        )

    def _draw_front(self, page: Page, allowed: set[int], best: int | None) -> None:
        pairs = [[path.values[i] for i in self._pair] for path in self._paths]
        axes = trade_off_axes((MAP_WIDTH + 72, TOP + 10, 390, 170), pairs)
        page.add(axes.frame(*(f"mean {self._names[i]}" for i in self._pair)))
        for n in some(len(pairs)):
            tip = "\n".join([shortened(self._paths[n], 40), *map(brief, pairs[n])])
            style = REST._replace(name="s4") if n in allowed else REST
            page.add(axes.dot(pairs[n], style, {"data_light": f"f{n}", "data_tip": tip}))
        if best is not None:
            page.add(axes.dot(pairs[best], STYLES[0], {"data_light": f"f{best}", "data_name": "picked dot"}))

    def _draw_deadline(self, page: Page, allowed: set[int], best: int | None) -> None:
        """A route is on time when its falling side crosses the deadline below the dotted level."""
        state, (low, high) = self._state, self._limits
        axes = Axes(MAP_WIDTH + 72, TOP + 250, 390, 92, self._limits)
        page.add(axes.frame(f"{self._names[self._timed]}: drag the deadline", "membership"))
        drawn = tag(
            "rect",
            x=axes.left - 9,
            y=axes.top - 26,
            width=axes.width + 18,
            height=axes.height + 30,
            css="band",
        )
        for n in [*some(len(self._paths)), *([] if best is None else [best])]:
            style = STYLES[0] if n == best else REST._replace(name="s4", marker="") if n in allowed else REST
            drawn += axes.shape(
                self._paths[n].values[self._timed],
                style,
                {"data_light": f"f{n}"},
                width=3 if n == best else 1,
            )
        level, x = (
            axes.y(1 - SURENESS[state.sureness]),
            min(max(axes.x(state.deadline), axes.left), axes.right),
        )
        drawn += tag("line", x1=axes.left, x2=axes.right, y1=level, y2=level, css="dotted")
        words = text(x - 13, axes.top - 16, svg.fitted(f"{state.deadline:g}", 60), "end bold")
        knob = (
            tag("line", x1=x, x2=x, y1=axes.top - 16, y2=axes.bottom, css="guide")
            + handle(x, axes.top - 16)
            + words
        )
        stops, now = round((high - low) / self._step) + 1, round((state.deadline - low) / self._step)
        does = page.scale(
            "deadline",
            (x, 0),
            (axes.left, axes.right),
            stops,
            now,
            lambda i: self._set_deadline(low + i * self._step),
        )
        page.add(
            tag("g", drawn + tag("g", knob, css="knob ink"), does, {"aria_valuetext": f"{state.deadline:g}"})
        )
