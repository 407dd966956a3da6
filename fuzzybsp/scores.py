"""What "better" means in a dynamic program: nearer to the ideal (Algorithm 6.1), or R (6.2)."""

import math
from dataclasses import dataclass, field

from .distances import Distance, is_smaller
from .fuzzy import Vector
from .network import Path

CLEARLY = 1 - 1e-13  # a score must win by more than rounding error; a tie keeps the old path


@dataclass(frozen=True)
class Pairwise:
    """Algorithm 6.1's rule: Algorithm 3.4, on one objective."""

    objective: int
    measure: Distance

    def better(self, x: Vector, y: Vector) -> bool:
        return is_smaller(x[self.objective], y[self.objective], self.measure)


@dataclass(frozen=True)
class Score:
    """Algorithm 6.3's rule, the R of Algorithm 6.2. Call it with a path to get that path's R.

    R adds each objective's distance from `reference`, over that objective's divisor in `scales`.
    """

    reference: Vector
    scales: tuple[float, ...]
    measures: tuple[Distance, ...]
    note: str = ""
    optima: tuple[Path, ...] = field(default=(), repr=False, compare=False)  # behind C* and T*

    def distances(self, values: Vector) -> list[float]:
        return [f(x, y) for f, x, y in zip(self.measures, values, self.reference)]

    def ratios(self, values: Vector) -> list[float]:
        """Each objective's share of R."""
        return [d / scale for d, scale in zip(self.distances(values), self.scales)]

    def __call__(self, path: Path) -> float:
        """The path's R."""
        return math.fsum(self.ratios(path.values))

    def better(self, x: Vector, y: Vector) -> bool:
        return math.fsum(self.ratios(x)) < math.fsum(self.ratios(y)) * CLEARLY
