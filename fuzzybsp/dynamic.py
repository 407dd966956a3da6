"""Algorithms 6.1, 6.2 and 6.3: Floyd and Warshall's method with a fuzzy comparison."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real

import numpy as np

from . import narration
from .distances import distance, six_d_squared
from .fuzzy import ZERO
from .limits import LimitError, progress
from .network import Network, Node, Path, trip
from .pivots import Choice, History, Pivot, Score
from .ranking import objective_index
from .result import Result

MAX_NODES = 500
_CLEARLY = 1 - 1e-13  # a candidate must win by more than rounding error; a tie keeps the old path


@dataclass(frozen=True, repr=False, eq=False)
class DynamicResult(Result):
    """A dynamic program's run. `paths` holds its one answer; `score` is R, or None for Algorithm 6.1."""

    trace: tuple[Pivot, ...]
    score: Score | None
    objective: str | None
    comparisons: int  # with those of the single-objective runs that found the divisors
    _history: History

    def path(self, tail: Node, head: Node, iteration: int | None = None) -> Path | None:
        """The path held for any pair of nodes, at the end or after an iteration."""
        return self._history.path(tail, head, len(self.trace) if iteration is None else iteration)

    def choice(self, tail: Node, head: Node, iteration: int) -> Choice:
        """The two candidates for a cell at an iteration, and the one that was kept."""
        return self._history.choice(tail, head, iteration)

    def _scores(self) -> dict[str, list[float]]:
        return {"R": list(map(self.score, self.paths))} if self.score else {}

    @property
    def note(self) -> str:
        return self.score.note if self.score and self.paths else super().note


def dynamic_program(
    network: Network,
    source: Node,
    target: Node,
    scales: Sequence[float] | None = None,
    *,
    objective: str | None = None,
    verbose: bool = False,
    max_nodes: int = MAX_NODES,
) -> DynamicResult:
    """Algorithm 6.3, or Algorithm 6.1 when an `objective` is named: one path for every pair of nodes.

    A heuristic: R is not additive, so the path with the smallest R can be missed. `scales` replaces the
    divisors d1* and d2*. A network of more than `max_nodes` nodes is refused with a LimitError.

    >>> import fuzzybsp as fb
    >>> print(dynamic_program(fb.load("six_nodes"), 1, 6).paths[0])
    1-3-5-6
    """
    source, target = trip(network, source, target)
    if len(network.nodes) > max_nodes:
        raise LimitError(
            f"the dynamic program fills a table for all pairs of {len(network.nodes):,} nodes, and "
            f"max_nodes={max_nodes:,}: raise the limit, or use pareto_paths"
        )
    if objective is None or objective == "both":
        name, objective = "Algorithm 6.3", None
        score, work = find_score(network, source, target, scales, max_nodes)  # step 0
        start, units = _start(network, range(len(network.objectives)))
        trace = _iterate(name, network, start, _ByScore(start, score, units))
    elif scales is not None:
        raise ValueError("scales weigh several objectives: give scales or objective, not both")
    else:
        name, score, work = "Algorithm 6.1", None, 0
        index = objective_index(network.objectives, objective)
        objective = network.objectives[index]
        start, _ = _start(network, [index])
        trace = _iterate(name, network, start, _ByFuzzyMin(start))
    history = History(network, trace)
    path = history.path(source, target, len(trace))
    work += sum(step.comparisons for step in trace)
    paths = [path] if path else []
    result = DynamicResult(
        name, network, source, target, paths, network.arc_minimum, trace, score, objective, work, history
    )
    if verbose:
        print(narration.dynamic(result, history, score, objective))
    return result


def find_score(
    network: Network, source: Node, target: Node, scales: Sequence[float] | None, max_nodes: int
) -> tuple[Score, int]:
    """Steps 0 and 1 of Algorithm 6.2, and the number of comparisons that they took."""
    if scales is not None:
        given = list(scales) if np.ndim(scales) == 1 else []
        positive = all(isinstance(x, Real) and 0 < float(x) < math.inf for x in given)
        if not positive or len(given) != len(network.objectives):
            raise ValueError(f"scales needs a number above 0 for each of {network.objectives}, not {scales}")
        return Score(network.arc_minimum, tuple(map(float, given))), 0
    runs = [
        dynamic_program(network, source, target, objective=x, max_nodes=max_nodes) for x in network.objectives
    ]
    work = sum(run.comparisons for run in runs)
    best = [run.paths[0].values[i] for i, run in enumerate(runs) if run.paths]  # C* and T*
    divisors = tuple(map(distance, best, network.arc_minimum))
    if best and all(divisors):
        return Score(network.arc_minimum, divisors), work
    # The paper leaves this case open. Where even the best path is free, the cheapest paid arc is the unit.
    fallback = []
    for i in range(len(network.objectives)):
        sizes = (distance(arc.values[i], ZERO) for arc in network.arcs)
        fallback.append((distance(best[i], ZERO) if best else 0) or min(filter(None, sizes), default=1))
    note = "A divisor d* is 0 or undefined, so R is measured from zero, in every objective."
    return Score(network._zero, tuple(fallback), note), work


def _iterate(name: str, network: Network, f: np.ndarray, rule: "_ByFuzzyMin | _ByScore") -> tuple[Pivot, ...]:
    """Steps 1 to 3 of both algorithms. f[:, j, k] holds a cell's breakpoints; all cells move at once."""
    size = len(network.nodes)
    inner = np.zeros((size, size, size // 64 + 1), np.uint64)  # a bit for each node that a path passes
    bits = np.packbits(np.eye(size, 64 * inner.shape[2], dtype=bool), axis=1).view(np.uint64)
    trace = []
    with progress(name, "pivots", size) as bar, np.errstate(invalid="ignore"):  # empty cells hold inf
        for i, node in enumerate(network.nodes):
            into, onward = f[:, :, i].copy(), f[:, i].copy()  # f(j, i) and f(i, k)
            hopeful = rule.hopeful(into, onward)
            np.fill_diagonal(hopeful, False)
            j, k = np.divmod(np.flatnonzero(hopeful), size)
            wins = rule.wins(into.take(j, 1) + onward.take(k, 1), j * size + k)
            j, k = j[wins], k[wins]
            # With a comparison that is not additive, a walk that visits a node twice can win. Bar it.
            first, second = (inner[:, i] | bits).take(j, 0), (inner[i] | bits).take(k, 0)
            simple = ~(first & second).any(axis=1)
            j, k = j[simple], k[simple]
            rule.replace(into.take(j, 1) + onward.take(k, 1), j * size + k)
            inner[j, k] = inner[j, i] | bits[i] | inner[i, k]
            arrives, leaves = np.isfinite(into[0]), np.isfinite(onward[0])
            candidates = int(arrives.sum() * leaves.sum() - (arrives & leaves).sum())
            trace.append(Pivot(i + 1, node, np.column_stack([j, k]).astype(np.int32), candidates))
            bar.update()
    return tuple(trace)


class _ByFuzzyMin:
    """Algorithm 6.1's comparison: Algorithm 3.4. A rule addresses cell (j, k) as j * N + k."""

    def __init__(self, f: np.ndarray) -> None:
        self.f, self.cells = f, f.reshape(len(f), -1)

    def hopeful(self, into: np.ndarray, onward: np.ndarray) -> np.ndarray:
        """A quick first test: only a candidate that is smaller at some breakpoint can win."""
        return (into[:, :, None] + onward[:, None, :] < self.f).any(axis=0)

    def wins(self, new: np.ndarray, at: np.ndarray) -> np.ndarray:
        old = self.cells.take(at, 1)
        minimum = np.minimum(new, old)
        mine, theirs = (six_d_squared(*(x - minimum).astype(float)) for x in (new, old))
        return mine < theirs * _CLEARLY

    def replace(self, new: np.ndarray, at: np.ndarray) -> None:
        self.cells[:, at] = new


class _ByScore:
    """Algorithm 6.3's comparison: R of Algorithm 6.2."""

    def __init__(self, f: np.ndarray, score: Score, units: Sequence[float]) -> None:
        self.cells = f.reshape(len(f), -1)
        self.origin = np.array([[x * unit] for value, unit in zip(score.reference, units) for x in value])
        self.weights = 1 / np.multiply(units, score.scales)
        self.R = np.full(f.shape[1:], np.inf)
        arcs = np.flatnonzero(np.isfinite(f[0]))
        self.R.flat[arcs] = self.r(self.cells[:, arcs])

    def r(self, cells: np.ndarray) -> np.ndarray:
        gaps = cells - self.origin
        return self.weights @ np.sqrt(
            [six_d_squared(*gaps[at : at + 4]) / 6 for at in range(0, len(gaps), 4)]
        )

    def hopeful(self, into: np.ndarray, onward: np.ndarray) -> np.ndarray:
        """A quick first test: a distance is at least the mean of its four gaps, and means do add up."""
        mean = np.repeat(self.weights / 4, 4)
        return (mean @ (into - self.origin))[:, None] + mean @ onward < self.R

    def wins(self, new: np.ndarray, at: np.ndarray) -> np.ndarray:
        return self.r(new) < self.R.take(at) * _CLEARLY

    def replace(self, new: np.ndarray, at: np.ndarray) -> None:
        self.cells[:, at], self.R.flat[at] = new, self.r(new)


def _start(network: Network, objectives: Sequence[int]) -> tuple[np.ndarray, list[float]]:
    """f_0, with inf where there is no arc, and the factor that each objective was multiplied by.

    Decimals become whole numbers over a power of two, which floats add without error. Single precision
    is quicker, and is used when it holds every possible sum.
    """
    size = len(network.nodes)
    scaled = [network._whole[i] for i in objectives]
    powers = [2 ** max(columns[3], default=0).bit_length() for columns, _ in scaled]
    dtype = np.float32 if 2 * size * max(powers) < 2**24 else np.float64
    f = np.full((4 * len(scaled), size, size), np.inf, dtype)
    tails, heads = (np.array([network._index[arc[end]] for arc in network.arcs], int) for end in (0, 1))
    f[:, tails, heads] = np.vstack([np.array(four, float) / float(n) for (four, _), n in zip(scaled, powers)])
    f[:, range(size), range(size)] = np.inf
    return f, [factor / power for (_, factor), power in zip(scaled, powers)]
