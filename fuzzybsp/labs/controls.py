"""Groups of controls that several labs use."""

import math
from collections.abc import Callable
from functools import partial

import ipywidgets as w

from ..fuzzy import Trapezoid
from ..network import LARGEST_VALUE
from .base import Lab, row


class NumberEditor:
    """A slider and a box for each breakpoint. One that passes its neighbour pushes it along."""

    def __init__(self, lab: Lab, name: str, on_change: Callable[[Trapezoid], object]) -> None:
        self.value, self.on_change = Trapezoid(0), on_change
        self.sliders, self.boxes = [], []
        for i, letter in enumerate("abcd"):
            slider = w.FloatSlider(description=letter, readout=False, layout={"width": "190px"})
            box = w.FloatText(layout={"width": "76px"})
            self.sliders.append(lab._control(f"{name}-{letter}", slider, partial(self._move, i, slider)))
            self.boxes.append(lab._control(f"{name}-{letter}-box", box, partial(self._move, i, box)))
        self.widget = w.VBox([row(*pair) for pair in zip(self.sliders, self.boxes)])

    def load(self, value: Trapezoid, typical: float = 0) -> None:
        """Show a value, on sliders that reach about twice as far as it or as a typical value does."""
        reach = min(2 * max(value.d, typical) or 10, LARGEST_VALUE)
        step = 10.0 ** math.floor(math.log10(reach / 20))
        for slider in self.sliders:
            slider.max, slider.step = math.ceil(reach / step) * step, step
        self._show(value)

    def _show(self, value: Trapezoid) -> None:
        self.value = value
        for slider, box, x in zip(self.sliders, self.boxes, value):
            slider.value = box.value = x

    def _move(self, i: int, control: w.FloatSlider | w.FloatText) -> None:
        points = self.value._exact
        x = points[i] if math.isnan(control.value) else min(float(f"{control.value:.15g}"), LARGEST_VALUE)
        (x, *_) = Trapezoid(x if x >= 1 / LARGEST_VALUE else 0)._exact
        value = Trapezoid(*(min(p, x) for p in points[:i]), x, *(max(p, x) for p in points[i + 1 :]))
        if value.d > self.sliders[0].max:
            self.load(value)
        self._show(value)
        self.on_change(value)


class StepControls:
    """Back, next, play and a scrub bar, over steps 0 to `last`."""

    def __init__(self, lab: Lab, name: str, last: int, start: int, on_step: Callable[[], object]) -> None:
        if start not in range(last + 1):
            raise ValueError(f"iteration must be a whole number from 0 to {last}, not {start!r}")
        self.on_step = on_step
        self.slider = w.IntSlider(start, 0, last, description=name, layout={"width": "300px"})
        self.play = w.Play(start, min=0, max=last, interval=1800, show_repeat=False, layout={"width": "auto"})
        lab._control("step", self.slider, lambda: self.go(self.slider.value))
        lab._control("play", self.play, lambda: self.go(self.play.value))
        self.back = lab._button("back", lambda: self.go(self.at - 1))
        self.next = lab._button("next", lambda: self.go(self.at + 1))
        self.widgets = self.back, self.next, self.play, self.slider
        self.back.disabled, self.next.disabled = start == 0, start == last

    @property
    def at(self) -> int:
        return self.slider.value

    def go(self, step: int) -> None:
        self.slider.value = self.play.value = min(max(step, 0), self.slider.max)
        self.back.disabled, self.next.disabled = self.at == 0, self.at == self.slider.max
        self.on_step()
