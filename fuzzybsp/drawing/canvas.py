"""Figures that show themselves in a notebook, and a canvas that redraws in milliseconds."""

import base64
import io
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

WIDTH = 820  # a notebook's output area in a 1280 px window, with the file browser open
SHARPNESS = 1.5  # image pixels to a CSS pixel


def png(image: Image.Image, quick: bool = False) -> bytes:
    buffer = io.BytesIO()
    image.save(buffer, "png", compress_level=1 if quick else 9)
    return buffer.getvalue()


def bundle(image: Image.Image, alt: str) -> tuple[dict[str, Any], dict[str, Any]]:
    data = {"image/png": base64.b64encode(png(image)).decode(), "text/plain": alt}
    return data, {"image/png": {"width": round(image.width / SHARPNESS), "alt": alt}}


class Picture(Figure):
    """A Figure with alt text. It is unknown to pyplot, so it is freed like any other object."""

    def __init__(self, width: float, height: float, alt: str = "") -> None:
        super().__init__(figsize=(width / 72, height / 72), dpi=72 * SHARPNESS, facecolor="white")
        self.agg = FigureCanvasAgg(self)
        self.size, self.alt = (width, height), alt

    def panel(self, left: float, bottom: float, width: float, height: float) -> Axes:
        across, up = self.size
        return self.add_axes((left / across, bottom / up, width / across, height / up))

    def blank(self, left: float, bottom: float, width: float, height: float) -> Axes:
        """A panel without axes, whose coordinates are pixels."""
        ax = self.panel(left, bottom, width, height)
        ax.set(xlim=(0, width), ylim=(0, height))
        ax.set_axis_off()
        return ax

    def pixels(self) -> Image.Image:
        return Image.fromarray(np.asarray(self.agg.buffer_rgba())).convert("RGB")

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        self.agg.draw()
        return bundle(self.pixels(), self.alt)

    def __repr__(self) -> str:
        return self.alt


class Canvas:
    """One reused figure. The backdrop (axes, nodes, arcs) is drawn only when its key changes."""

    def __init__(self, width: float, height: float) -> None:
        self.picture = Picture(width, height)
        self.drawn: list[Artist] = []  # the foreground
        self._key: object = self
        self._axes: Sequence[Axes] = ()
        self._backdrop: Any = None

    def paint(
        self, key: object, backdrop: Callable[[Picture], Sequence[Axes]], foreground: Callable[..., object]
    ) -> bytes:
        picture = self.picture
        while self.drawn:
            self.drawn.pop().remove()
        if key != self._key:
            for ax in picture.axes:
                ax.remove()
            self._axes = backdrop(picture)
            picture.agg.draw()
            self._key, self._backdrop = key, picture.agg.copy_from_bbox(picture.bbox)
        picture.agg.restore_region(self._backdrop)
        before = {artist for ax in self._axes for artist in ax.get_children()}
        foreground(*self._axes)
        self.drawn = [artist for ax in self._axes for artist in ax.get_children() if artist not in before]
        for artist in sorted(self.drawn, key=Artist.get_zorder):
            picture.draw_artist(artist)
        return png(picture.pixels(), quick=True)
