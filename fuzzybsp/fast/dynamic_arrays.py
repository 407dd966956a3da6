"""`dynamic.floyd_warshall` on arrays: all the cells of an iteration move at once."""

from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np

from ..distances import six_d_squared
from ..network import Network
from ..scores import CLEARLY, Pairwise, Score
from ..trace.pivots import Arcs, Pivot
from .whole_numbers import whole_numbers

NEAR = 1e-12  # relative to a value's size, far more than any rounding error in its sum


def has_more_candidates(network: Network, each: int) -> bool:
    """Whether an iteration weighs more than `each` candidates, on average.

    That can be told beforehand, since which cells fill does not depend on the values.
    """
    onward = {j: {arc.head for arc in network.arcs_from(j)} for j in network.nodes}
    allowed = each * len(onward)
    for i in onward:
        into = [j for j in onward if i in onward[j]]
        allowed -= len(into) * len(onward[i])
        if allowed < 0:
            return True
        for j in into:
            onward[j] |= onward[i]
    return False


def floyd_warshall(network: Network, direct: Arcs, by: Pairwise | Score) -> Iterator[Pivot]:
    """f[:, j, k] holds a cell's breakpoints. The distance is always eq. (8)."""
    rule: _ByPairs | _ByScore
    if isinstance(by, Pairwise):
        f, _ = _start(network, direct, [by.objective])
        may_round = f.dtype != np.float32
        rule = _ByPairs(f, _exact_start(network, direct, by.objective) if may_round else None)
    else:
        f, units = _start(network, direct, range(len(network.objectives)))
        rule = _ByScore(f, by, units)
    size = len(network.nodes)
    # Sets of nodes, as bits: each node alone, and the nodes inside each cell's path.
    words = size // 64 + 1
    bits = np.packbits(np.eye(size, 64 * words, dtype=bool), axis=1).view(np.uint64)
    inner = np.zeros((size, size, words), np.uint64)
    for i, node in enumerate(network.nodes):
        with np.errstate(invalid="ignore"):  # empty cells hold inf
            into, onward = f[:, :, i].copy(), f[:, i].copy()  # f(j, i) and f(i, k)
            hopeful = rule.hopeful(into, onward)
            np.fill_diagonal(hopeful, False)
            j, k = np.divmod(np.flatnonzero(hopeful), size)
            wins = rule.wins(into.take(j, 1) + onward.take(k, 1), i, j * size + k)
            j, k = j[wins], k[wins]
            # The comparison is not additive, so a walk that visits a node twice can win. Bar it.
            first, second = (inner[:, i] | bits).take(j, 0), (inner[i] | bits).take(k, 0)
            simple = ~(first & second).any(axis=1)
            j, k = j[simple], k[simple]
            rule.replace(into.take(j, 1) + onward.take(k, 1), i, j * size + k)
            inner[j, k] = inner[j, i] | bits[i] | inner[i, k]
        arrives, leaves = np.isfinite(into[0]), np.isfinite(onward[0])
        candidates = int(arrives.sum() * leaves.sum() - (arrives & leaves).sum())
        yield Pivot(i + 1, node, np.column_stack([j, k]).astype(np.int32), candidates)


class _ByPairs:
    """Algorithm 6.1's comparison: Algorithm 3.4. A rule addresses cell (j, k) as j * N + k.

    Where floats may round, `exact` is the same table in whole numbers. It settles near ties.
    """

    def __init__(self, f: np.ndarray, exact: np.ndarray | None) -> None:
        self.f = f
        self.cells = f.reshape(len(f), -1)
        self.exact = exact

    def hopeful(self, into: np.ndarray, onward: np.ndarray) -> np.ndarray:
        """A quick first test: only a candidate that is smaller at some breakpoint can win."""
        if self.exact is not None:
            into, onward = into * (1 - NEAR), onward * (1 - NEAR)
        return (into[:, :, None] + onward[:, None, :] < self.f).any(axis=0)

    def wins(self, new: np.ndarray, i: int, at: np.ndarray) -> np.ndarray:
        mine, theirs = _sizes(new.astype(float), self.cells.take(at, 1).astype(float))
        wins = mine < theirs
        if self.exact is not None:
            near = abs(np.sqrt(mine) - np.sqrt(theirs)) <= NEAR * new[3]
            j, k = np.divmod(at[near], len(self.f[0]))
            mine, theirs = _sizes(self.exact[:, j, i] + self.exact[:, i, k], self.exact[:, j, k])
            wins[near] = mine < theirs
        return wins

    def replace(self, new: np.ndarray, i: int, at: np.ndarray) -> None:
        self.cells[:, at] = new
        if self.exact is not None:
            j, k = np.divmod(at, len(self.f[0]))
            self.exact[:, j, k] = self.exact[:, j, i] + self.exact[:, i, k]


def _sizes(x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """How far each is from the minimum of the two."""
    minimum = np.minimum(x, y)
    return six_d_squared(*(x - minimum)), six_d_squared(*(y - minimum))


class _ByScore:
    """Algorithm 6.3's comparison: R of Algorithm 6.2."""

    def __init__(self, f: np.ndarray, score: Score, units: Sequence[float]) -> None:
        self.cells = f.reshape(len(f), -1)
        origin = [x * unit for value, unit in zip(score.reference, units) for x in value]
        self.origin = np.array(origin)[:, None]
        self.weights = 1 / np.multiply(units, score.scales)
        self.R = np.full(f.shape[1:], np.inf)
        arcs = np.flatnonzero(np.isfinite(f[0]))
        self.R.flat[arcs] = self.r(self.cells[:, arcs])

    def r(self, cells: np.ndarray) -> np.ndarray:
        gaps = cells - self.origin
        squares = [six_d_squared(*gaps[i : i + 4]) / 6 for i in range(0, len(gaps), 4)]
        return self.weights @ np.sqrt(squares)

    def hopeful(self, into: np.ndarray, onward: np.ndarray) -> np.ndarray:
        """A quick first test: a distance is at least the mean of its gaps, and means add up."""
        mean = np.repeat(self.weights / 4, 4)
        return (mean @ (into - self.origin))[:, None] + mean @ onward < self.R

    def wins(self, new: np.ndarray, i: int, at: np.ndarray) -> np.ndarray:
        return self.r(new) < self.R.take(at) * CLEARLY

    def replace(self, new: np.ndarray, i: int, at: np.ndarray) -> None:
        self.cells[:, at] = new
        self.R.flat[at] = self.r(new)


def _start(
    network: Network, direct: Arcs, objectives: Sequence[int]
) -> tuple[np.ndarray, list[float]]:
    """f_0, with inf where there is no arc, and the factor that each objective was multiplied by.

    Decimals become whole numbers, which floats add without error. Single precision is quicker, and
    is used when it holds every possible sum. Otherwise a power of two brings the numbers back near
    their true size, where their squares neither overflow nor vanish.
    """
    size = len(network.nodes)
    ends, every = whole_numbers(network)
    scaled = [every[i] for i in objectives]
    largest = max(max(columns[3], default=0) for columns, _ in scaled)
    single = 2 * size * largest < 2**24  # a candidate joins two paths, each of under `size` arcs
    powers = [1 if single else 2 ** (factor.bit_length() - 1) for _, factor in scaled]
    f = np.full((4 * len(scaled), size, size), np.inf, np.float32 if single else np.float64)
    tails, heads = np.fromiter(chain.from_iterable(ends), int).reshape(-1, 2).T
    values = np.vstack([np.array(four, float) / float(n) for (four, _), n in zip(scaled, powers)])
    used: slice | list[int] = slice(None)
    if len(direct) < len(ends):  # loops, or parallel arcs that lost
        used = [i for i, arc in enumerate(network.arcs) if direct.get(arc[:2]) is arc]
    f[:, tails[used], heads[used]] = values[:, used]
    return f, [factor / power for (_, factor), power in zip(scaled, powers)]


def _exact_start(network: Network, direct: Arcs, objective: int) -> np.ndarray:
    factor = whole_numbers(network).objectives[objective].factor
    exact = np.zeros((4, len(network.nodes), len(network.nodes)), object)
    for (tail, head), arc in direct.items():
        whole = [int(x * factor) for x in arc.values[objective].exact]
        exact[:, network.index[tail], network.index[head]] = whole
    return exact
