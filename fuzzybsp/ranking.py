"""Algorithm 3.6: rank fuzzy vectors by their distances from an ideal."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from .display import Table, noted
from .distances import distance
from .fuzzy import ZERO, Vector, as_vector, ideal

Rows = tuple[tuple[float, ...], ...]


def objective_names(names: Iterable[str] | None, how_many: int) -> tuple[str, ...]:
    """The given names, checked, or the defaults: cost, time, objective3, ..."""
    if names is None:
        return ("cost", "time", *(f"objective{i + 1}" for i in range(2, how_many)))[:how_many]
    given = (names,) if isinstance(names, str) else tuple(names)
    if not all(isinstance(name, str) and name.isprintable() and name.strip() for name in given):
        raise ValueError(f"objectives must be names such as 'cost', not {given}")
    if len({name.strip().lower() for name in given} - {"both"}) != how_many or len(given) != how_many:
        raise ValueError(f"give {how_many} different objective names (not 'both'), instead of {given}")
    return tuple(" ".join(name.split()) for name in given)


def objective_index(objectives: Sequence[str], name: str) -> int:
    for index, known in enumerate(objectives):
        if known.lower() == str(name).lower():
            return index
    raise ValueError(f"there is no objective {name!r}: the objectives are {', '.join(objectives)}")


@dataclass(frozen=True, repr=False)
class Ranking:
    """The working of Algorithm 3.6. d[j][i] and S[j][i] belong to candidate j and objective i."""

    names: tuple[str, ...]
    objectives: tuple[str, ...]
    reference: Vector
    d: Rows
    S: Rows
    R: tuple[float, ...]
    note: str

    def order(self, by: str = "both") -> list[int]:
        """The candidates' indices, best first: by R, or by one objective's d and then R."""
        first = self.R if by == "both" else [row[objective_index(self.objectives, by)] for row in self.d]
        # Twelve digits, so that rounding error breaks no tie.
        keys = [[float(f"{x:.12g}") for x in pair] for pair in zip(first, self.R)]
        return sorted(range(len(keys)), key=keys.__getitem__)

    def to_frame(self) -> Table:
        """d, S, R and the place of each candidate, in the order given."""
        places = {j: place for place, j in enumerate(self.order(), 1)}
        columns = [f"{symbol} {name}" for symbol in "dS" for name in self.objectives]
        rows = [(name, *self.d[j], *self.S[j], self.R[j], places[j]) for j, name in enumerate(self.names)]
        return Table(rows, columns=["candidate", *columns, "R", "place"])

    def _repr_html_(self) -> str:
        return noted(self.to_frame(), self.note)

    def __repr__(self) -> str:
        return f"{self.to_frame()!r}\n{self.note}".rstrip()


def rank(
    vectors: Iterable[Any] | Mapping[str, Any],
    *,
    reference: Any = None,
    p: float = 2,
    q: float = 0.5,
    objectives: Iterable[str] | None = None,
) -> Ranking:
    """Algorithm 3.6. `vectors` are paths, or one value per objective each; a dict names them.

    Distances are measured from `reference`, by default the vectors' breakpoint-wise minimum. The paper
    does not say what to do when a smallest distance, the divisor, is 0. Then S is measured from zero in
    every objective, and the result's `note` says so.

    >>> rank([[(1, 2, 9), (4, 5, 6)], [(2, 3, 4), (3, 5, 8)]]).order()
    [1, 0]
    """
    if isinstance(vectors, Mapping):
        names, given = [str(name) for name in vectors], list(vectors.values())
    else:
        given = list(vectors)
        names = [str(x if hasattr(x, "nodes") else j) for j, x in enumerate(given, 1)]
    candidates = [as_vector(x) for x in given]
    if not candidates:
        raise ValueError("there is nothing to rank: give at least one vector")
    origin = ideal(candidates) if reference is None else as_vector(reference)  # step 1
    if not origin or any(len(x) != len(origin) for x in candidates):
        raise ValueError("every vector, and the reference, must have the same number of objectives")
    titles = objective_names(objectives, len(origin))

    def distances(point: Vector) -> Rows:
        return tuple(tuple(distance(x, y, p, q) for x, y in zip(vector, point)) for vector in candidates)

    d = measured = distances(origin)  # step 2
    divisors = [min(column) for column in zip(*d)]
    note = ""
    if 0 in divisors:
        note = f"The smallest d for {titles[divisors.index(0)]} is 0 and cannot be a divisor, so S is "
        if len(origin) == 1:
            note, divisors = note + "d itself.", [1]
        else:
            note += "measured from zero, in every objective."
            measured = distances((ZERO,) * len(origin))
            divisors = [min(filter(None, column), default=1) for column in zip(*measured)]
    elif len(origin) > 1:
        for name, divisor, column in zip(titles, divisors, zip(*d)):
            if max(column) > 100 * divisor:
                note += f"The divisor for {name} is under 1% of its largest d, so {name} may drown the rest. "
    S = tuple(tuple(x / divisor for x, divisor in zip(row, divisors)) for row in measured)  # step 3
    return Ranking(tuple(names), titles, origin, d, S, tuple(map(sum, S)), note.strip())  # step 4
