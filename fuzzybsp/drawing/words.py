"""What a picture shows, in words, for someone who cannot see it."""

import math
from collections.abc import Iterable, Mapping, Sequence

from ..fuzzy import Trapezoid
from ..network import Network, Path
from ..output.text import count, shortened
from .style import brief, centre

MOST_LISTED = 60  # nobody could listen to more


def listed(sentences: Sequence[str]) -> str:
    text = " ".join(sentences[:MOST_LISTED])
    rest = len(sentences) - MOST_LISTED
    return f"{text} And {rest:,} more." if rest > 0 else text


def values(objectives: Iterable[str], vector: Iterable[Trapezoid]) -> str:
    return ", ".join(f"{name} {brief(value)}" for name, value in zip(objectives, vector))


def arcs(network: Network) -> str:
    if len(network.arcs) > MOST_LISTED:
        return f"It has {count(len(network.arcs), 'arc')}, too many to list."
    return " ".join(
        f"From {arc.tail} to {arc.head}: {values(network.objectives, arc.values)}."
        for arc in network.arcs
    )


def paths(shown: Iterable[Path]) -> str:
    sentences = [f"{shortened(x, 80)}: {values(x.objectives, x.values)}." for x in shown]
    return listed(sentences)


def means(shown: Iterable[Path], pair: Sequence[int]) -> str:
    """Where each path's dot is, in the objectives at these places."""
    sentences = []
    for path in shown:
        at = (f"mean {path.objectives[i]} {centre(path.values[i]):.4g}" for i in pair)
        sentences.append(f"{shortened(path, 80)}: {', '.join(at)}.")
    return listed(sentences)


def shapes(named: Mapping[str, Iterable[float]]) -> str:
    sentences = []
    for name, shape in named.items():
        breakpoints = ", ".join(f"{x:g}" for x in shape)
        sentences.append(f"{name}: breakpoints {breakpoints}.")
    return listed(sentences)


def scores(named: Mapping[str, Sequence[float]], objectives: Sequence[str]) -> str:
    """Each candidate's S values, and their sum."""
    sentences = []
    for name, row in named.items():
        terms = " + ".join(f"S {objective} {s:.2f}" for objective, s in zip(objectives, row))
        sentences.append(f"{name}: {terms} = R {sum(row):.2f}.")
    return listed(sentences)


def curve(name: str, points: Sequence[tuple[float, float]]) -> str:
    """At most eight of a curve's points, evenly spread."""
    step = max(1, math.ceil(len(points) / 8))
    some = ", ".join(f"{y:.4g} at {x:g}" for x, y in points[::step])
    return f"{name}: {some}."
