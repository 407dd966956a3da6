"""What every solver returns."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from .distances import OwnDistance
from .fuzzy import Vector
from .inputs.names import objective_index
from .network import Network, Node, Path
from .output.text import Listing
from .ranking import Ranking, Weights, rank, weight_of_each

if TYPE_CHECKING:
    from .output.frame import Table

MOST_SHOWN = 20


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """What a solver found. It displays as a table of its paths, best first.

    Attributes
    ----------
    paths : list of Path
        Empty if the target cannot be reached. They are not in order of merit: see `ranked`.
    network, source, target
        What was asked.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> result = fb.label_by_dominance(fb.load("six_nodes"), 1, 6)
    >>> len(result.paths)
    3
    """

    algorithm: str
    network: Network
    source: Node
    target: Node
    paths: list[Path]
    reference: Vector | None  # where the ranking measures from; None for the paths' own minimum
    distance: OwnDistance = field(default=None, kw_only=True)
    _last: dict[str, Any] = field(default_factory=dict, init=False)  # a ranking, and its paths

    @property
    def ranking(self) -> Ranking:
        """Algorithm 3.6 on `paths`, in their present order, with its d, S and R."""
        paths = tuple(self.paths)  # the user may have sorted or shortened the list
        if paths != self._last.get("paths"):
            self._last.update(ranking=self.ranking_with(None), paths=paths)
        return self._last["ranking"]

    def ranking_with(self, weights: Weights) -> Ranking:
        return rank(self.paths, reference=self.reference, distance=self.distance, weights=weights)

    def _places(self, by: str, weights: Weights) -> list[tuple[Path, float]]:
        """Each path with its R, best first."""
        # Bad arguments are refused even when there is no path.
        if by != "both":
            objective_index(self.network.objectives, by)
        weight_of_each(self.network.objectives, weights)
        if not self.paths:
            return []
        ranking = self.ranking_with(weights) if weights else self.ranking
        return [(self.paths[j], ranking.R[j]) for j in ranking.order(by)]

    def ranked(self, by: str = "both", *, weights: Weights = None) -> list[Path]:
        """The paths in order of merit, by Algorithm 3.6.

        Parameters
        ----------
        by : str
            "both" sorts by R. An objective's name sorts by its distance, and breaks ties by R.
        weights : dict, optional
            ``{"time": 2}`` doubles time's share of R. An objective that is not named weighs 1.

        Returns
        -------
        list of Path
            The best first.

        Examples
        --------
        >>> import fuzzybsp as fb
        >>> result = fb.label_by_dominance(fb.load("six_nodes"), 1, 6)
        >>> print(result.ranked("time")[0])
        1-2-5-6
        """
        places = self._places(by, weights)
        self._heed(by, weights)
        return [path for path, _ in places]

    def _heed(self, by: str, weights: Weights) -> None:
        """A kind of result that cannot follow this preference says so here."""

    @property
    def note(self) -> str:
        """What a reader of the ranking should know; often nothing."""
        if not self.paths:
            return f"No path leads from {self.source} to {self.target}."
        return self.ranking.note if len(self.paths) > 1 else ""

    def listing(
        self, by: str = "both", weights: Weights = None, breakpoints: bool = False
    ) -> Listing:
        """The ranked paths as a table that needs no pandas."""
        columns = list(self.network.objectives)
        if breakpoints:
            columns = [f"{name}_{letter}" for name in columns for letter in "abcd"]
        rows = []
        for place, (path, r) in enumerate(self._places(by, weights), 1):
            cells: list[str] | list[float] = [str(value) for value in path.values]
            if breakpoints:
                cells = [x for value in path.values for x in value]
            rows.append((place, str(path), *cells, r))
        return Listing(["place", "path", *columns, "R"], rows, self.note)

    def to_frame(
        self, by: str = "both", *, weights: Weights = None, breakpoints: bool = False
    ) -> Table:
        """The ranked paths as a table.

        Parameters
        ----------
        by : str
            "both" sorts by R. An objective's name sorts by its distance, and breaks ties by R.
        weights : dict, optional
            ``{"time": 2}`` doubles time's share of R. An objective that is not named weighs 1.
        breakpoints : bool
            Give each value as four columns of numbers, and not as text.

        Returns
        -------
        DataFrame
            One path a row, with its place, its values and its R.

        Examples
        --------
        >>> import fuzzybsp as fb
        >>> result = fb.label_by_dominance(fb.load("six_nodes"), 1, 6)
        >>> list(result.to_frame().columns)
        ['place', 'path', 'cost', 'time', 'R']
        """
        from .output.frame import Table  # pandas is slow to import

        listing = self.listing(by, weights, breakpoints)
        self._heed(by, weights)
        return Table.of(listing)

    def _summary(self) -> Listing:
        columns, rows, note = self.listing()
        if len(rows) > MOST_SHOWN:
            note = f"The best {MOST_SHOWN} of {len(rows):,} paths; to_frame() has them all. {note}"
        return Listing(columns, rows[:MOST_SHOWN], note)

    def _repr_html_(self) -> str:
        return self._summary().html()

    def __repr__(self) -> str:
        return self._summary().text()
