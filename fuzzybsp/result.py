"""What every solver returns."""

from dataclasses import dataclass
from functools import cached_property

from .display import Table, noted
from .fuzzy import Vector
from .network import Network, Node, Path
from .ranking import Ranking, objective_index, rank


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """The paths that a solver found, none if the target cannot be reached."""

    algorithm: str
    network: Network
    source: Node
    target: Node
    paths: list[Path]
    reference: Vector | None  # where the ranking measures from; None for the paths' own minimum

    @cached_property
    def ranking(self) -> Ranking:
        """Algorithm 3.6 on `paths`, with its d, S and R."""
        return rank(self.paths, reference=self.reference, objectives=self.network.objectives)

    def ranked(self, by: str = "both") -> list[Path]:
        """The paths, best first. `by` is "both" or an objective's name."""
        if by != "both":
            objective_index(self.network.objectives, by)
        return [self.paths[j] for j in self.ranking.order(by)] if self.paths else []

    def _scores(self) -> dict[str, list[float]]:
        return {"R": list(self.ranking.R) if self.paths else []}

    @property
    def note(self) -> str:
        """What a reader of the ranking should know; often nothing."""
        if not self.paths:
            return f"No path leads from {self.source} to {self.target}."
        return self.ranking.note if len(self.paths) > 1 else ""

    def to_frame(self, by: str = "both") -> Table:
        """The ranked paths, one a row."""
        scores = self._scores()
        index = {path.nodes: j for j, path in enumerate(self.paths)}
        rows = [
            (place, str(path), *map(str, path.values), *(s[index[path.nodes]] for s in scores.values()))
            for place, path in enumerate(self.ranked(by), 1)
        ]
        return Table(rows, columns=["place", "path", *self.network.objectives, *scores])

    def _summary(self) -> tuple[Table, str]:
        more = f"The best 20 of {len(self.paths):,} paths; to_frame() has them all. "
        return Table(self.to_frame().head(20)), (more if len(self.paths) > 20 else "") + self.note

    def _repr_html_(self) -> str:
        return noted(*self._summary())

    def __repr__(self) -> str:
        table, note = self._summary()
        return f"{table!r}\n{note}".rstrip() if self.paths else note
