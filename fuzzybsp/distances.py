"""The distance D(p, q) between fuzzy numbers (Definition 3.3), and Algorithm 3.4."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from numbers import Real
from typing import Any, NamedTuple, TypeAlias

from .fuzzy import LR, Trapezoid, Value, as_number, as_trapezoid
from .inputs.names import by_objective

Distance: TypeAlias = Callable[[Trapezoid, Trapezoid], float]  # f(value, reference)
OwnDistance: TypeAlias = Distance | Mapping[str, Distance] | None  # what `distance=` takes


def six_d_squared(g1: Any, g2: Any, g3: Any, g4: Any) -> Any:
    """The bracket of eq. (8), from the gaps at the four breakpoints: exact numbers or arrays."""
    return g1 * (g1 + g2) + g2 * g2 + g3 * (g3 + g4) + g4 * g4


def exact_size(x: Trapezoid, y: Trapezoid) -> float:
    """A number that orders distances exactly as eq. (8) does, with no square root to round."""
    return six_d_squared(*map(operator.sub, x.exact, y.exact))


def distance(x: Value, y: Value, p: float = 2, q: float = 0.5) -> float:
    """How far apart two fuzzy numbers are: the p-mean gap between their alpha-cuts' ends.

    This is eq. (6) of Definition 3.3. The defaults give eq. (8), and eq. (7) for triangles.
    Trapezoids are integrated exactly, and LR numbers numerically.

    Parameters
    ----------
    x, y : Trapezoid, LR, or 4, 3 or 1 numbers
    p : float
        Above 0. The larger it is, the more the widest gap counts. For ``math.inf`` the paper takes
        the largest left gap but the smallest right gap. That is not a metric, nor is p < 1.
    q : float
        From 0 to 1: the weight of the right ends (bad days). The left ends get 1 - q.

    Returns
    -------
    float

    Examples
    --------
    >>> round(distance((10, 20, 20, 30), (8, 9, 9, 10)), 2)
    12.17
    """
    if not p > 0:
        raise ValueError(f"p must be above 0 (math.inf is allowed), not {p}")
    if not 0 <= q <= 1:
        raise ValueError(f"q must be between 0 and 1, not {q}")
    x, y = as_number(x), as_number(y)
    if isinstance(x, LR) or isinstance(y, LR):
        return _eq6(_curved_gaps(x, y), p, q)
    gaps = list(map(float, map(operator.sub, x.exact, y.exact)))
    squares_are_safe = 1e-150 < max(map(abs, gaps)) < 1e150  # they neither vanish nor overflow
    if p == 2 and q == 0.5 and squares_are_safe:
        return math.sqrt(six_d_squared(*gaps) / 6)  # eq. (8)
    g1, g2, g3, g4 = gaps
    return _eq6(_Gaps(levels=[0, 1], left=[g1, g2], right=[g4, g3]), p, q)


class _Gaps(NamedTuple):
    """The gaps between two numbers' alpha-cuts at some levels. In between they run straight."""

    levels: list[float]
    left: list[float]
    right: list[float]


def _curved_gaps(x: Trapezoid | LR, y: Trapezoid | LR) -> _Gaps:
    """The levels crowd towards 0 and 1, where curved sides are steepest."""
    levels = [(1 - math.cos(math.pi * i / 1000)) / 2 for i in range(1001)]
    cuts = [(x.alpha_cut(alpha), y.alpha_cut(alpha)) for alpha in levels]
    left = [of_x[0] - of_y[0] for of_x, of_y in cuts]
    right = [of_x[1] - of_y[1] for of_x, of_y in cuts]
    return _Gaps(levels, left, right)


def _eq6(gaps: _Gaps, p: float, q: float) -> float:
    levels, left, right = gaps
    if p == math.inf:
        sides_cross = min(right) <= 0 <= max(right)
        smallest = 0 if sides_cross else min(map(abs, right))
        return (1 - q) * max(map(abs, left)) + q * smallest
    sides = [(weight, side) for weight, side in ((1 - q, left), (q, right)) if weight]
    # Measuring in units of the largest gap keeps a large p from overflowing.
    unit = max(abs(gap) for _, side in sides for gap in side) or 1
    terms = []
    for weight, side in sides:
        for (low, high), (u, v) in zip(pairwise(levels), pairwise(side)):
            terms.append(weight * (high - low) * _mean_power(u / unit, v / unit, p))
    return unit * math.fsum(terms) ** (1 / p)


def _mean_power(u: float, v: float, p: float) -> float:
    """The mean of |t| ** p as t goes straight from u to v."""
    small, large = sorted((abs(u), abs(v)))
    if u == v:
        return large**p
    if u * v <= 0 or small < large * 1e-15:
        return (small ** (p + 1) + large ** (p + 1)) / ((p + 1) * (small + large))
    drop = (large - small) / large  # expm1 and log1p stay accurate when u is close to v
    return large**p * -math.expm1((p + 1) * math.log1p(-drop)) / ((p + 1) * drop)


def fuzzy_min(x: Value, y: Value) -> Trapezoid:
    """Algorithm 3.4: which of two numbers is nearer to their breakpoint-wise minimum.

    The comparison is not transitive, so never sort with it.

    Parameters
    ----------
    x, y : Trapezoid, or 4, 3 or 1 numbers

    Returns
    -------
    Trapezoid
        The winner, which is x on a tie.

    Examples
    --------
    >>> fuzzy_min((52, 62, 65, 70), (45, 58, 60, 75))
    Trapezoid(45, 58, 60, 75)
    """
    x, y = as_trapezoid(x), as_trapezoid(y)
    return y if is_smaller(y, x) else x


def is_smaller(x: Trapezoid, y: Trapezoid, measure: Distance = distance) -> bool:
    """Is x nearer than y to their breakpoint-wise minimum?"""
    minimum = Trapezoid.from_exact(map(min, x.exact, y.exact))
    size = without_rounding(measure)
    return size(x, minimum) < size(y, minimum)


def without_rounding(measure: Distance) -> Distance:
    """For comparing: in place of eq. (8), a number in the same order that is never rounded."""
    return exact_size if measure is distance else measure


def measures(
    own: OwnDistance, names: Sequence[str], default: Distance = distance
) -> tuple[Distance, ...]:
    """Each objective's distance, given a user's `distance=`: one function, or some by name."""
    if own is None:
        return (default,) * len(names)
    named = own if isinstance(own, Mapping) else dict.fromkeys(names, own)
    checked = {name: _checked(f, name) for name, f in named.items()}
    return by_objective(names, checked, default)


def _checked(own: Distance, objective: str) -> Distance:
    if not callable(own):
        raise ValueError(
            f"distance must be a function f(value, reference), or a dict of them, not {own!r}"
        )

    def measure(value: Trapezoid, reference: Trapezoid) -> float:
        d = own(value, reference)
        if not isinstance(d, Real) or not 0 <= float(d) < math.inf:
            problem = f"the distance for {objective} gave {d!r} between {value} and {reference}"
            raise ValueError(f"{problem}: it must return a finite number, 0 or more")
        return float(d)

    return distance if own is distance else measure
