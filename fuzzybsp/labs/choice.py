"""The choice lab: say what you want, and see which route of the front that is."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import partial

from ..drawing import svg, words
from ..drawing.style import REST, STYLES, brief, round_step, value_limits
from ..drawing.svg import handle, tag, text
from ..drawing.svg_charts import Axes, trade_off_axes
from ..inputs.exact import as_exact
from ..inputs.names import objective_index
from ..network import Network, Node, trip
from ..output.text import count, shortened
from ..ranking import rank
from .parts.base import Lab
from .parts.diagram import laid_out
from .parts.page import Box, Page, Spoken, clamp
from .parts.rides import LATE, ON_TIME, Units, rides, some, with_units
from .parts.solvers import exact_front

WEIGHTS = 0, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 200, 500, 1e3
SURENESS = [i / 20 for i in range(1, 21)]
MAP, CHARTS = 400, 460


@dataclass(frozen=True)
class Wishes:
    deadline: float
    weights: tuple[int, int] = (WEIGHTS.index(1), WEIGHTS.index(1))  # indices into WEIGHTS
    sureness: int = SURENESS.index(0.8)  # and into SURENESS

    @property
    def necessity(self) -> float:
        """The least that a route must have to count as on time."""
        return SURENESS[self.sureness]


class ChoiceLab(Lab[Wishes]):
    """Drag a deadline and two weights, and see which route of the front they choose.

    A route is on time when its necessity of meeting the deadline is as high as you ask, at first
    0.8. Of those on time, the choice is the best by the R of Algorithm 3.6, with each objective's S
    multiplied by its weight.

    Parameters
    ----------
    network : Network
        A network with two objectives or more.
    source, target : Node
        The ends of the trip.
    objective : str, optional
        The objective that the deadline is on. By default the one with "time" in its name, or else
        the second. It has one weight, and the first of the other objectives has the other.
    units : dict, optional
        What each objective is measured in, such as ``{"time": "seconds"}``.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> from fuzzybsp import labs
    >>> lab = labs.ChoiceLab(fb.load("six_nodes"), 1, 6, objective="time")
    >>> "the weights choose 1-2-3-5-6" in repr(lab)
    True
    """

    def __init__(
        self,
        network: Network,
        source: Node,
        target: Node,
        objective: str | None = None,
        *,
        units: Units = None,
    ) -> None:
        self._ends = trip(network, source, target)
        self._network = network
        self._names = network.objectives
        self._titles = with_units(self._names, units)
        if len(self._names) < 2:
            raise ValueError("ChoiceLab weighs objectives against each other, so it needs two")
        self._paths, problem = exact_front(network, source, target)
        if not self._paths:
            raise ValueError(problem)
        self._ranking = rank(self._paths)
        self._timed = objective_index(self._names, objective or _likely_time(self._names))
        self._pair = (0, self._timed or 1)  # the objectives that have a weight
        self._times = [path.values[self._timed] for path in self._paths]
        low, high = value_limits(self._times)
        self._step = round_step((high - low) / 400)
        self._limits = self._step * round(low / self._step), self._step * round(high / self._step)
        super().__init__("Choice lab", Wishes(deadline=self._limits[1]))

    def _set_deadline(self, deadline: float) -> None:
        finite = float(as_exact(deadline))  # as_exact refuses any other
        self._change(deadline=float(f"{finite:.12g}"))

    def _set_weight(self, which: int, at: int) -> None:
        weights = list(self._state.weights)
        weights[which] = at
        if not any(weights):
            raise ValueError("one of the weights must be above 0")
        self._change(weights=tuple(weights))

    def _score(self, n: int) -> float:
        """The weighted R of the front's nth route."""
        weight = {i: WEIGHTS[at] for i, at in zip(self._pair, self._state.weights)}
        return math.fsum(weight.get(i, 1) * s for i, s in enumerate(self._ranking.S[n]))

    def _draw(self, page: Page) -> None:
        state = self._state
        paths = self._paths
        sure = [time.necessity(at_most=state.deadline) for time in self._times]
        allowed = {n for n in range(len(paths)) if sure[n] >= state.necessity}
        late = set(range(len(paths))) - allowed
        best = min(sorted(allowed), key=self._score, default=None)

        page.trip = self._ends
        self._draw_controls(page)
        picture = laid_out(self, page, self._network, MAP, 350)
        page.panel(MAP, rides(page, picture, paths, best, self._ends, click=None, late=late))
        deadline_chart = self._deadline_chart(page, allowed, best)
        page.panel(CHARTS, deadline_chart, self._front_chart(page, allowed, best))
        page.hint = (
            "Drag the deadline. "
            "The higher the necessity that you ask for, the lower the level line."
        )

        by = f"by {state.deadline:g} with necessity {state.necessity:g} or more"
        if best is None:
            enough = min(time.alpha_cut(1 - state.necessity)[1] for time in self._times)
            page.say(f"No route is on time {by}. The surest has necessity {max(sure):.2f}.")
            page.say(f"To be as sure as you ask, allow {enough:g}.")
            return
        page.say(f"On time {by}: {len(allowed)} of {count(len(paths), 'route')}.")
        if late:
            page.say("The late ones are dashed and grey, and their dots are hollow.")
        name = f"route {best + 1}" if len(str(paths[best])) > 30 else str(paths[best])
        values = words.values(self._titles, paths[best].values)
        page.say(
            f"Of those on time, the weights choose {name}: {values}. "
            f"Its necessity is {sure[best]:.2f}."
        )

    def _draw_controls(self, page: Page) -> None:
        state = self._state
        levels = [f"{x:g}" for x in SURENESS]
        set_sureness = self._setter("sureness")
        page.controls += [
            page.boxes("", Box("limit", "Deadline", state.deadline, self._set_deadline)),
            page.slider("necessity", "Necessity at least", levels, state.sureness, set_sureness),
        ]
        weights = [f"{x:g}" for x in WEIGHTS]
        names = [self._names[i] for i in self._pair]
        titles = [shortened(name, 12) for name in names]
        if titles[0] == titles[1]:
            titles = names
        for which, i in enumerate(self._pair):
            key = f"weight on {names[which]}"
            title = f"Weight on {titles[which]}"
            pick = partial(self._set_weight, which)
            slider = page.slider(key, title, weights, state.weights[which], pick)
            if i == self._timed:
                page.controls.append(slider)
            else:
                page.extras.append(slider)

    def _in_words(self, allowed: set[int]) -> str:
        routes = [
            f"Route {n + 1}, {'on time' if n in allowed else 'late'}: "
            f"{words.values(self._titles, path.values)}."
            for n, path in enumerate(self._paths)
        ]
        return words.listed(routes)

    def _front_chart(self, page: Page, allowed: set[int], best: int | None) -> str:
        across, up = self._pair
        pairs = [(path.values[across], path.values[up]) for path in self._paths]
        width = page.fit(CHARTS)
        axes = trade_off_axes((54, 12, width - 72, 160), pairs)
        drawn = axes.frame(f"mean {self._titles[across]}", f"mean {self._titles[up]}")
        for n in some(len(pairs)):
            tip = "\n".join([shortened(self._paths[n], 40), *map(brief, pairs[n])])
            style = REST._replace(name="s4" if n in allowed else "late")
            drawn += axes.dot(pairs[n], style, {"data_light": f"f{n}", "data_tip": tip})
        if best is not None:
            does = {"data_light": f"f{best}", "data_name": "picked dot"}
            drawn += axes.dot(pairs[best], STYLES[0], does, size=1.7)
        return page.picture("The front", width, 212, drawn, shows=self._in_words(allowed))

    def _deadline_chart(self, page: Page, allowed: set[int], best: int | None) -> str:
        """A route is on time when its falling side crosses the deadline below the dotted level."""
        state = self._state
        width = page.fit(CHARTS)
        axes = Axes(54, 32, width - 72, 100, self._limits)
        left, height = axes.left - 9, axes.bottom + 4
        drawn = tag("rect", x=left, width=axes.width + 18, height=height, css="band")
        for n in some(len(self._paths)):
            style = ON_TIME if n in allowed else LATE
            drawn += axes.shape(self._times[n], style, {"data_light": f"f{n}"}, width=1)
        if best is not None:
            drawn += axes.shape(self._times[best], STYLES[0], {"data_light": f"f{best}"}, width=4.5)
        level = axes.y(1 - state.necessity)
        drawn += tag("line", x1=axes.left, x2=axes.right, y1=level, y2=level, css="guide level")

        x = clamp(axes.x(state.deadline), axes.left, axes.right)
        knob = svg.upright(x, 14, axes.bottom, "guide") + handle(x, 14)
        sign = svg.fitted(f"deadline {state.deadline:g}", 110)
        if x > width / 2:
            knob += text(x - 13, 14, sign, "end bold")
        else:
            knob += text(x + 13, 14, sign, "bold")
        low, high = self._limits

        def set_stop(stop: int) -> None:
            self._set_deadline(low + stop * self._step)

        stops = round((high - low) / self._step) + 1
        spoken = Spoken("deadline", state.deadline, self._limits)
        does = page.scale("deadline", spoken, (x, 0), (axes.left, axes.right), stops, set_stop)
        slider = tag("g", drawn + tag("g", knob, css="knob ink"), does)
        frame = axes.frame(self._titles[self._timed], "membership")
        return page.picture("The routes against the deadline", width, 172, frame, slider)


def _likely_time(objectives: tuple[str, ...]) -> str:
    """The shortest name with "time" in it, or else the second."""
    times = [name for name in objectives if "time" in name.lower()]
    return min(times, key=len, default=objectives[1])
