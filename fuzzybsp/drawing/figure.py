"""Matplotlib figures that show themselves in a notebook or a window, whatever the settings."""

import base64
import io
import sys
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.text import Text
from PIL import Image

from ..output.text import shortened
from .style import GREY, INK, SIZE, Limits, Style, text_width

WIDTH = 820  # a notebook's output area in a 1280 px window, with the file browser open
SHARPNESS = 1.5  # image pixels to a CSS pixel
LEGEND_ROW = 20
FOOTNOTE_ROW = 18
LONGEST_ENTRY = 44  # letters, in a legend


def own_style() -> Any:
    """A context, or a decorator, in which the user's rcParams do not apply."""
    return matplotlib.style.context("default")


def _script_uses_pyplot() -> bool:
    ipython = sys.modules.get("IPython")
    in_a_notebook = ipython is not None and hasattr(ipython.get_ipython(), "kernel")
    return "matplotlib.pyplot" in sys.modules and not in_a_notebook


class Picture(Figure):
    """A Figure with alt text."""

    summary = ""  # its kind
    details = ""  # the rest of what it shows

    @property
    def alt(self) -> str:
        return f"{self.summary} {self.details}".strip()

    @classmethod
    def of(cls, width: float, height: float, summary: str, details: str = "") -> "Picture":
        """Make a picture. Only in a script that uses pyplot does it join pyplot's figures."""
        inches = width / 72, height / 72
        dpi = 72 * SHARPNESS
        if _script_uses_pyplot():
            pyplot = sys.modules["matplotlib.pyplot"]
            picture = pyplot.figure(FigureClass=cls, figsize=inches, dpi=dpi, facecolor="white")
        else:  # so it is freed like any object
            picture = cls(figsize=inches, dpi=dpi, facecolor="white")
            FigureCanvasAgg(picture)
        picture.summary = summary
        picture.details = details
        return picture

    def panel(self, left: float, bottom: float, width: float, height: float) -> Axes:
        across, up = self.get_size_inches() * 72
        return self.add_axes((left / across, bottom / up, width / across, height / up))

    def draw(self, renderer: RendererBase) -> None:
        with own_style():  # ticks are made only now
            super().draw(renderer)

    def show(self, warn: bool = True) -> None:
        """Open a window, as `pyplot.show` does."""
        from matplotlib import pyplot

        if self.canvas.manager is None:  # take over the window of a new, empty figure
            canvas = pyplot.figure(figsize=self.get_size_inches(), dpi=self.dpi).canvas
            self.set_canvas(canvas)
            canvas.figure = self
        pyplot.show()

    def png(self) -> str:
        """The picture as a PNG file, in base 64."""
        own_canvas = self.canvas
        canvas = FigureCanvasAgg(self)
        pixels, _ = canvas.print_to_buffer()
        image = Image.frombytes("RGBA", canvas.get_width_height(), pixels)
        self.set_canvas(own_canvas)
        file = io.BytesIO()
        image.convert("RGB").save(file, "png")
        return base64.b64encode(file.getvalue()).decode()

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, str], dict[str, object]]:
        size = {"width": round(self.get_figwidth() * 72), "alt": self.alt}
        return {"image/png": self.png(), "text/plain": self.summary}, {"image/png": size}

    def __repr__(self) -> str:
        return self.alt

    __str__ = __repr__


def draw_legend_on_top(ax: Axes, entries: Mapping[str, Style]) -> float:
    """Draw a legend across the top of a panel, and return the share of the height that it takes.

    Where that would leave too little for the data, it stands beside the panel and takes none.
    """
    if not entries:
        return 0
    width, _ = size_of(ax)
    columns = legend_columns(list(entries), width)
    legend = draw_legend(ax, entries, loc="upper left", ncols=columns)
    panel = ax.get_window_extent()
    gap = 6 * ax.figure.dpi / 72  # for a marker at the very top of the data
    share = (panel.y1 - legend.get_window_extent().y0 + gap) / panel.height
    if share <= 0.6:
        return share
    draw_legend(ax, entries, loc="upper left", bbox_to_anchor=(1, 1))
    return 0


def clear_the_top(ax: Axes, share: float) -> None:
    """Lengthen the upright axis, so that this share of the panel is empty above what is drawn."""
    bottom, _ = ax.get_ylim()
    panel_to_data = ax.transAxes + ax.transData.inverted()
    _, top = panel_to_data.transform((0, 1 / (1 - share)))
    ax.set_ylim(bottom, top)


def size_of(ax: Axes) -> tuple[float, float]:
    """A panel's width and height, in points."""
    box, dpi = ax.get_window_extent(), ax.figure.dpi
    return round(box.width * 72 / dpi, 3), round(box.height * 72 / dpi, 3)


def blank(ax: Axes) -> None:
    """Make a panel bare, with coordinates in points."""
    width, height = size_of(ax)
    ax.set(xlim=(0, width), ylim=(0, height))
    ax.set_axis_off()


def pen(style: Style) -> dict[str, Any]:
    """The properties of a line in this style."""
    return {"color": style.colour, "linestyle": dashes(style), "marker": style.marker}


def dashes(style: Style) -> str | tuple[float, tuple[float, ...]]:
    return (0, style.dashes) if style.dashes else "solid"


@cache
def _families() -> list[str]:
    """Matplotlib's own font, then any installed one that covers Chinese, Japanese or Korean."""
    wide = {"Microsoft YaHei", "Malgun Gothic", "Arial Unicode MS", "Noto Sans CJK JP"}
    return ["DejaVu Sans", *sorted(wide & {font.name for font in fontManager.ttflist})]


def font(**changes: Any) -> dict[str, Any]:
    """Text properties under which a $ is only a $."""
    plain = {"parse_math": False, "usetex": False}
    return {"fontsize": SIZE, "color": INK, "family": _families()} | plain | changes


def write(ax: Axes, x: float, y: float, text: object, **changes: Any) -> Text:
    """Write text that is centred on a point, above whatever else is there."""
    look = font(ha="center", va="center", zorder=6) | changes
    return ax.text(x, y, str(text), **look)


def footnote(ax: Axes, words: str, drop: float = 0) -> None:
    """Write a line `drop` points under a panel. It is outside the panel, so it covers nothing."""
    if not words:
        return
    look = font(fontsize=SIZE - 2, color=GREY, ha="left", va="top", gid="footnote")
    ax.annotate(
        shortened(words, 120), (0, 0), (2, -2 - drop), "axes fraction", "offset points", **look
    )


def dress(ax: Axes, x: str, y: str, xlim: Limits | None = None, ylim: Limits | None = None) -> None:
    """Name a panel's axes, and give them few lines and round numbers."""
    ax.spines[["top", "right"]].set_visible(False)
    if isinstance(ax.figure, Picture):  # a user's own axes keep their colours
        ax.spines[:].set_color(GREY)
        ax.tick_params(labelsize=SIZE - 1, colors=GREY, labelcolor=INK)
    wide = ax.get_window_extent().width / ax.figure.dpi > 6  # inches
    ax.locator_params("x", nbins=12 if wide else 5, steps=[1, 2, 5, 10])
    ax.locator_params("y", nbins=6, steps=[1, 2, 5, 10])
    ax.set_xlabel(shortened(x, 60), **font(color=ax.xaxis.label.get_color()))
    ax.set_ylabel(shortened(y, 40), **font(color=ax.yaxis.label.get_color()))
    if xlim:
        ax.set_xlim(xlim)
    if ylim:
        ax.set_ylim(ylim)


def legend_columns(names: Sequence[str], width: float) -> int:
    """As many columns as fit. A legend fills them downwards."""
    widths = [50 + text_width(shortened(name, LONGEST_ENTRY), SIZE - 1) for name in names]
    for columns in range(len(names), 1, -1):
        if sum(column.max() for column in np.array_split(widths, columns)) <= width:
            return columns
    return 1


def draw_legend(on: Figure | Axes, entries: Mapping[str, Style], **place: Any) -> Legend:
    """Draw a legend on a figure, or on one panel."""
    lines = [Line2D([], [], linewidth=2.5, markersize=8, **pen(x)) for x in entries.values()]
    # The names go in afterwards: matplotlib would read a $ as a formula, and skip a leading _.
    legend = on.legend(
        lines,
        ["x"] * len(lines),
        frameon=False,
        fontsize=SIZE - 1,
        handlelength=2.8,
        handletextpad=0.4,
        columnspacing=1,
        borderaxespad=0.1,
        **place,
    )
    for text, name in zip(legend.get_texts(), entries):
        look = font(fontsize=SIZE - 1, color=text.get_color())
        text.set(text=shortened(name, LONGEST_ENTRY), **look)
    return legend
