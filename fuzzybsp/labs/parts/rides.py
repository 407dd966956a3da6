"""A large front, drawn on its network. The map lab and the choice lab share this."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence

from ...drawing import svg
from ...drawing.style import GREY, REST, STYLES, Style
from ...drawing.svg import Attributes, tag
from ...drawing.svg_network import NetworkPicture
from ...inputs.names import by_objective
from ...network import Node, Path
from ...output.text import shortened
from .diagram import diagram, street_map
from .page import Action, Page

Units = Mapping[str, str] | None  # by objective
ON_TIME = REST._replace(name="s4", marker="")
LATE = Style("late", GREY, (2, 2), "", "")
MOST_DRAWN = 400  # of a larger front, evenly spaced routes are drawn


def with_units(objectives: Sequence[str], units: Units) -> tuple[str, ...]:
    """The objectives' names, as an axis or a sentence has them."""
    if not isinstance(units, Mapping | None):
        raise ValueError(f"units must be a dict such as {{{objectives[0]!r}: 'seconds'}}")
    each = by_objective(objectives, units or {}, "")
    return tuple(f"{name} in {unit}" if unit else name for name, unit in zip(objectives, each))


def rides(
    page: Page,
    picture: NetworkPicture,
    paths: Sequence[Path],
    picked: int | None,
    ends: Sequence[Node],
    click: Action | None,
    late: Collection[int] = (),
) -> str:
    """A front on its network: the picked route thick and blue, `late` ones grey, others orange."""

    def line(n: int, look: Attributes) -> str:
        path = paths[n]
        if picture.layout.named or path.numbers:
            pieces = "M".join(picture.lines[i] for i in picture.layout.route(path))
        else:
            pieces = " ".join(picture.spots[node] for node in path.nodes)
        shape = f"M{pieces}" if pieces else None  # a trip from a node to itself has no line
        return tag("path", "", look, d=shape, css="ride", data_light=f"f{n}")

    drawn = "".join(line(n, svg.stroke(LATE, 2.2)) for n in some(len(paths)) if n in late)
    drawn += "".join(line(n, svg.stroke(ON_TIME, 2.2)) for n in some(len(paths)) if n not in late)
    shows = ""
    if picked is not None:
        drawn += line(picked, svg.stroke(STYLES[0], 6) | {"data_name": "picked"})
        shows = f"The thick route goes by {shortened(paths[picked], 300)}."
    drawn += picture.nodes(ends)
    if picture.layout.named and not click:
        return diagram(page, picture, "", drawn, shows)
    return street_map(page, picture, drawn, click, shows)


def some(size: int) -> range:
    """The places of the routes that are drawn, in a front of this size."""
    every = max(math.ceil(size / MOST_DRAWN), 1)
    return range(0, size, every)
