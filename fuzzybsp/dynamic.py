"""The dynamic programs (Algorithms 6.1 to 6.3): Floyd and Warshall's loops, for fuzzy values."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from numbers import Real
from typing import NamedTuple

from .distances import OwnDistance, measures
from .fast import dynamic_arrays
from .fuzzy import ZERO, Vector, add
from .inputs.limits import MAX_NODES, Limit, LimitError, checked_limit, progress
from .inputs.names import algorithm_name, objective_index
from .network import Network, Node, Path, trip
from .output.text import Listing
from .ranking import Weights, smallest_above_zero, weight_of_each, weighted_sum
from .result import Result
from .scores import Pairwise, Score
from .trace import dynamic_text
from .trace.pivots import Arcs, Choice, History, Pivot

# With more candidates an iteration than this, fast/dynamic_arrays.py takes the same steps sooner.
MOST_PLAIN = 20


class Cell(NamedTuple):
    """f(j, k): the best path so far from j to k."""

    nodes: tuple[Node, ...]
    values: Vector


def floyd_warshall(network: Network, direct: Arcs, rule: Pairwise | Score) -> Iterator[Pivot]:
    """Algorithms 6.1 and 6.3. They differ only in the rule that says which value is better."""
    f = {ends: Cell(ends, arc.values) for ends, arc in direct.items()}  # step 0
    for i in network.nodes:  # step 1: paths may now pass through i
        changed = []
        candidates = 0
        into = [j for j in network.nodes if (j, i) in f]
        onward = [k for k in network.nodes if (i, k) in f]
        for j, k in product(into, onward):
            if j == k:
                continue
            candidates += 1
            through = Cell(f[j, i].nodes + f[i, k].nodes[1:], add(f[j, i].values, f[i, k].values))
            if len(set(through.nodes)) < len(through.nodes):
                continue  # it visits a node twice, and a fuzzy comparison could still prefer it
            if (j, k) not in f or rule.better(through.values, f[j, k].values):
                f[j, k] = through  # step 2: the cell keeps its whole path, not just a pointer
                changed.append((j, k))
        yield Pivot.of(network, i, changed, candidates)


def find_score(
    network: Network, source: Node, target: Node, max_nodes: Limit, distance: OwnDistance = None
) -> tuple[Score, int]:
    """Steps 0 and 1 of Algorithm 6.2, and the number of comparisons that they took."""
    measure = measures(distance, network.objectives)
    best = []  # C* and T*
    optima: tuple[Path, ...] = ()  # their paths
    work = 0
    for i, name in enumerate(network.objectives):
        run = dynamic_program(
            network, source, target, objective=name, distance=distance, max_nodes=max_nodes
        )
        best.append(run.paths[0].values[i] if run.paths else ZERO)
        optima += tuple(run.paths)
        work += run.comparisons
    divisors = tuple(f(x, y) for f, x, y in zip(measure, best, network.arc_minimum))  # d1* and d2*
    if run.paths and all(divisors):
        return Score(network.arc_minimum, divisors, measure, optima=optima), work
    # The paper leaves this case open. Where the best path is free, the unit is the cheapest arc
    # that is not.
    from_zero = []
    for i, f in enumerate(measure):
        sizes = (f(arc.values[i], ZERO) for arc in network.arcs)
        from_zero.append(f(best[i], ZERO) or smallest_above_zero(sizes))
    note = "A divisor d* is 0 or undefined, so R is measured from zero, in every objective."
    return Score(network.zero, tuple(from_zero), measure, note, optima), work


def given_score(network: Network, scales: Sequence[float], distance: OwnDistance = None) -> Score:
    """R with the user's own divisors."""
    is_in_order = isinstance(scales, Iterable) and not isinstance(scales, set | dict)
    given = list(scales) if is_in_order else []
    are_positive = all(isinstance(x, Real) and 0 < float(x) < math.inf for x in given)
    if not are_positive or len(given) != len(network.objectives):
        raise ValueError(
            f"scales needs a number above 0 for each of {network.objectives}, not {scales}"
        )
    divisors = tuple(map(float, given))
    return Score(network.arc_minimum, divisors, measures(distance, network.objectives))


def dynamic_program(
    network: Network,
    source: Node,
    target: Node,
    scales: Sequence[float] | None = None,
    *,
    objective: str | None = None,
    distance: OwnDistance = None,
    verbose: bool = False,
    max_nodes: Limit = MAX_NODES,
) -> DynamicResult:
    """Find one good path for every pair of nodes, by Algorithm 6.3 or 6.1.

    It is a heuristic, which can miss the path with the smallest R.

    Parameters
    ----------
    network : Network
    source, target : node
        Where the trip starts and ends.
    scales : list of float, optional
        R's divisors, one for each objective, in place of the d1* and d2* of Algorithm 6.2.
    objective : str, optional
        Run Algorithm 6.1, on this objective alone.
    distance : function or dict, optional
        ``f(value, reference)`` to use in place of eq. (8), or a dict of them by objective.
    verbose : bool
        Print every number of a run by hand, under the paper's step numbers.
    max_nodes : int or None
        A larger network is refused with a LimitError. None lifts the limit.

    Returns
    -------
    DynamicResult
        The answer is ``.paths[0]``, and ``.path(j, k)`` reads any other cell of the table.

    See Also
    --------
    pareto_paths : Its ``best_by_r()`` is the path with the smallest R, exactly.
    label_by_dominance : Every efficient path, from one source.

    Notes
    -----
    Every pair of nodes that a path joins gets one. With crisp values it is the best by R. With
    fuzzy ones it can miss, since R does not add up along a path, and the order of the nodes can
    then matter. On N nodes, a run weighs at most N³ candidates, whatever the values. There is one
    run for each objective, to find the divisors, and then the main one.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> network = fb.load("six_nodes")
    >>> print(dynamic_program(network, 1, 6).paths[0])
    1-3-5-6
    """
    source, target = trip(network, source, target)
    if len(network.nodes) > checked_limit("max_nodes", max_nodes):
        raise LimitError(
            f"the dynamic program fills a table for all pairs of {len(network.nodes):,} nodes, "
            f"and max_nodes={max_nodes:,}: raise the limit, or use pareto_paths"
        )
    rule: Pairwise | Score
    work = 0
    if objective is not None and objective != "both":
        if scales is not None:
            raise ValueError("scales weigh several objectives: give scales or objective, not both")
        index = objective_index(network.objectives, objective)
        rule = Pairwise(index, measures(distance, network.objectives)[index])
    elif scales is not None:
        rule = given_score(network, scales, distance)
    else:
        rule, work = find_score(network, source, target, max_nodes, distance)

    name = algorithm_name("6.1" if isinstance(rule, Pairwise) else "6.3")
    on_arrays = distance is None and dynamic_arrays.has_more_candidates(network, MOST_PLAIN)
    history = _fill_table(name, network, rule, on_arrays)
    path = history.path(source, target, len(network.nodes))
    work += sum(step.comparisons for step in history.trace)
    result = DynamicResult(
        algorithm=name,
        network=network,
        source=source,
        target=target,
        paths=[path] if path else [],
        reference=network.arc_minimum,
        distance=distance,
        rule=rule,
        history=history,
        comparisons=work,
    )
    if verbose:
        print(dynamic_text.whole(result))
    return result


def direct_arcs(network: Network, rule: Pairwise | Score) -> Arcs:
    """What the cells start with. A cell has room for one path, so parallel arcs compete at once."""
    direct: Arcs = {}
    for arc in network.arcs:
        if arc.tail == arc.head:
            continue  # a node needs no path to itself
        held = direct.get((arc.tail, arc.head))
        if held is None or rule.better(arc.values, held.values):
            direct[arc.tail, arc.head] = arc
    return direct


def _fill_table(name: str, network: Network, rule: Pairwise | Score, on_arrays: bool) -> History:
    pivots = dynamic_arrays.floyd_warshall if on_arrays else floyd_warshall
    direct = direct_arcs(network, rule)
    trace = []
    with progress(name, "pivots", len(network.nodes)) as bar:
        for step in pivots(network, direct, rule):
            trace.append(step)
            bar.update()
    return History(network, direct, tuple(trace))


@dataclass(frozen=True, repr=False, eq=False)
class DynamicResult(Result):
    """A dynamic program's run: a `Result` that also holds its table, after every iteration.

    Attributes
    ----------
    paths : list of Path
        Its one answer, or nothing if the target cannot be reached.
    comparisons : int
        How many candidates it weighed, with those of the runs that found R's divisors.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> result = fb.dynamic_program(fb.load("six_nodes"), 1, 6)
    >>> round(result.score(result.paths[0]), 3)
    2.095
    """

    rule: Pairwise | Score
    history: History
    comparisons: int

    @property
    def trace(self) -> tuple[Pivot, ...]:
        """For each iteration: its `number`, its pivot `node`, and the cells that it `changed`."""
        return self.history.trace

    @property
    def score(self) -> Score | None:
        """R as a function of a path, with its divisors in `scales`. Algorithm 6.1 has None."""
        return self.rule if isinstance(self.rule, Score) else None

    @property
    def objective(self) -> str | None:
        """The one objective of Algorithm 6.1."""
        return (
            self.network.objectives[self.rule.objective]
            if isinstance(self.rule, Pairwise)
            else None
        )

    def again(self, network: Network) -> DynamicResult:
        """The same run, with the same options, on a changed copy of the network."""
        score = self.score
        given = score.scales if score and not (score.optima or score.note) else None
        return dynamic_program(
            network,
            self.source,
            self.target,
            given,
            objective=self.objective,
            distance=self.distance,
            max_nodes=None,
        )

    def path(self, tail: Node, head: Node, iteration: int | None = None) -> Path | None:
        """Read one cell of the table: the path behind the paper's f_i(j, k).

        Parameters
        ----------
        tail, head : node
            The cell's row j and column k.
        iteration : int, optional
            How many pivots have been tried. By default, all.

        Returns
        -------
        Path or None
            None while the cell is empty.

        Examples
        --------
        >>> import fuzzybsp as fb
        >>> result = fb.dynamic_program(fb.load("six_nodes"), 1, 6)
        >>> print(result.path(1, 5, iteration=1), result.path(1, 5, iteration=2))
        None 1-2-5
        """
        return self.history.path(tail, head, len(self.trace) if iteration is None else iteration)

    def choice(self, tail: Node, head: Node, iteration: int) -> Choice:
        """See how one cell was decided in one iteration.

        Parameters
        ----------
        tail, head : node
            The cell's row j and column k.
        iteration : int
            The pivot's number, counted from 1.

        Returns
        -------
        Choice
            The `old` path, the path `through` the pivot, and the one `kept`. Any may be None.

        Examples
        --------
        >>> import fuzzybsp as fb
        >>> result = fb.dynamic_program(fb.load("six_nodes"), 1, 6)
        >>> choice = result.choice(1, 3, iteration=2)
        >>> print(choice.old, choice.through, choice.kept)
        1-3 1-2-3 1-3
        """
        return self.history.choice(tail, head, iteration)

    @property
    def note(self) -> str:
        """What a reader of R should know, such as that a divisor was 0. Often nothing."""
        return self.score.note if self.score and self.paths else super().note

    def _heed(self, by: str, weights: Weights) -> None:
        """The run has made its choice, and one path stays first however it is ranked."""
        names = self.network.objectives
        if not self.paths or len(names) == 1:
            return
        wanted = None if by == "both" else names[objective_index(names, by)]
        if wanted not in (None, self.objective):
            idle, mend = f"by={by!r}", f"objective={wanted!r}"
        elif weights and not wanted:
            idle, mend = "weights=", "scales=, where half the divisor is twice the weight"
        else:
            return
        warnings.warn(
            f"the dynamic program keeps one path, which it chose by {self.objective or 'R'}, so "
            f"{idle} cannot change it. For that preference, run dynamic_program with {mend}",
            stacklevel=3,
        )

    def listing(
        self, by: str = "both", weights: Weights = None, breakpoints: bool = False
    ) -> Listing:
        """The last column is this run's own R, and Algorithm 6.1 has none."""
        columns, rows, note = super().listing(by, weights, breakpoints)
        if not self.score:
            return Listing(columns[:-1], [row[:-1] for row in rows], note)
        factors = weight_of_each(self.network.objectives, weights)
        scores = [weighted_sum(factors, self.score.ratios(path.values)) for path in self.paths]
        return Listing(columns, [(*row[:-1], r) for row, r in zip(rows, scores)], note)
