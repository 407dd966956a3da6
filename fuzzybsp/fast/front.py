"""The front of exact labeling (5.7) at research speed. The readable version is in labeling.py.

Four ideas make it fast:

- Each label is stored as its value so far plus a lower bound on the rest of the way, breakpoint by
  breakpoint. Once a finished path is no worse than that, the label is dropped.
- Labels wait at their node, and all those of a node are handled as one array.
- They are let through in waves of rising estimated total, so that good paths finish early.
- Dominance is tested on bit sets, 64 labels to a machine word.
"""

from __future__ import annotations

import operator
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import networkx as nx
import numpy as np

from ..fuzzy import Trapezoid, Vector
from ..inputs.limits import MAX_NODES, LabelLimits, Limit, progress
from ..network import Network, Node, Path, trip
from ..result import Result
from .bitsets import Index, survivors
from .whole_numbers import whole_numbers

MAX_LABELS = 10_000_000
MAX_FRONT = 30_000
GROWTH = 5  # each wave's level is a fifth above the last
TOTAL, WAY = -2, -1  # the last rows of a label, under its breakpoints: see _Detours
FRONT_USED = 8192  # how many finished paths prune; their index takes size² bytes for two objectives


@dataclass(frozen=True, repr=False, eq=False)
class Front(Result):
    """What `pareto_paths` returns: a `Result` that holds the whole front.

    Attributes
    ----------
    paths : list of Path
        One for each nondominated value, in lexicographic order.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> [str(path) for path in pareto_paths(fb.load("six_nodes"), 1, 6).paths]
    ['1-2-3-5-6', '1-3-5-6', '1-2-5-6']
    """

    def best_by_r(
        self, scales: Sequence[float] | None = None, *, max_nodes: Limit = MAX_NODES
    ) -> Path | None:
        """The path with the smallest R of Algorithm 6.2, which Algorithm 6.3 can miss.

        R grows with every breakpoint, so that path is on the front.

        Parameters
        ----------
        scales : list of float, optional
            R's divisors, one for each objective. By default Algorithm 6.1 finds them.
        max_nodes : int or None
            The limit on that run of Algorithm 6.1.

        Returns
        -------
        Path or None
            None if the target cannot be reached.

        Examples
        --------
        >>> import fuzzybsp as fb
        >>> network = fb.load("six_nodes")
        >>> print(pareto_paths(network, 1, 6).best_by_r())
        1-2-5-6
        """
        from ..dynamic import find_score, given_score  # which builds on this folder

        if scales is None:
            score, _ = find_score(self.network, self.source, self.target, max_nodes)
        else:
            score = given_score(self.network, scales)
        return min(self.paths, key=score, default=None)


def pareto_paths(
    network: Network,
    source: Node,
    target: Node,
    *,
    max_labels: Limit = MAX_LABELS,
    max_front: Limit = MAX_FRONT,
) -> Front:
    """Find the Pareto front, exactly and quickly: what Algorithm 5.7 finds, without its trace.

    Parameters
    ----------
    network : Network
    source, target : node
        Where the trip starts and ends.
    max_labels, max_front : int or None
        Past so many labels in all, or at one node, the run stops with a LimitError. None lifts a
        limit.

    Returns
    -------
    Front
        ``.paths`` has one efficient path for each value, and ``.ranked()`` puts the best first.

    See Also
    --------
    label_by_dominance : The plain version, with a trace.
    all_paths : Every path, efficient or not.

    Notes
    -----
    It is exact, for this one target. It first runs Dijkstra's algorithm backwards, once for each
    breakpoint, and then drops any label that a finished path is sure to beat. The front itself can
    still grow exponentially with the number of nodes, and the work with it.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> len(pareto_paths(fb.load("twenty_three_nodes"), 1, 23).paths)
    4
    """
    source, target = trip(network, source, target)
    limits = LabelLimits(max_labels, max_front)
    graph = _Detours.of(network, network.index[source], network.index[target])
    paths = _Search(network, graph).run(limits) if graph else []
    return Front("Exact front", network, source, target, paths, reference=None)


@dataclass
class _Detours:
    """The network in whole numbers, on node indices, with each arc's value replaced by its detour.

    The detour is what the arc adds to a label's estimate: never negative, and 0 along a shortest
    path. Under the breakpoints come two more rows: their weighted total, and the way that a label
    came, which is its parent's id times `lanes`, plus the arc's number among parallel arcs.
    """

    source: int
    target: int
    out: dict[int, list[tuple[int, np.ndarray]]]  # nodes far from the target first
    start: np.ndarray
    offset: list[int]  # the source's lower bounds: add them to a finished label to get its value
    factors: list[int]  # what each objective was multiplied by
    lanes: int  # 1 without parallel arcs

    @classmethod
    def of(cls, network: Network, source: int, target: int) -> _Detours | None:
        ends, scaled = whole_numbers(network)
        columns = [column for four, _ in scaled for column in four]
        numbers = list(map(network.number, network.arcs))
        bounds = _lower_bounds(ends, numbers, columns, target)
        if source not in bounds[0]:
            return None

        # Objectives count about alike in the total, whatever their units.
        sizes = [max(1, sum(four[3])) for four, _ in scaled]
        weights = [round(Fraction(max(sizes), size)) for size in sizes for _ in range(4)]

        def total(breakpoints: list[int]) -> int:
            return sum(map(operator.mul, weights, breakpoints))

        far = {node: total([bound[node] for bound in bounds]) for node in bounds[0]}
        far_first = sorted(far, key=lambda node: -far[node])
        detours: dict[int, list[tuple[int, list[int]]]] = {node: [] for node in far_first}
        for (tail, head), number, costs in zip(ends, numbers, zip(*columns)):
            leads_on = head in far and head not in (tail, source)
            if leads_on and tail != target:
                detour = [cost + bound[head] - bound[tail] for cost, bound in zip(costs, bounds)]
                detours[tail].append((head, [*detour, total(detour), number]))

        # A label leaves each node at most once, so no total can pass this.
        largest = sum(max((row[TOTAL] for _, row in arcs), default=0) for arcs in detours.values())
        lanes = max(numbers, default=0) + 1
        dtype = _smallest_type(largest, lanes)
        out: dict[int, list[tuple[int, np.ndarray]]] = {}
        for tail, arcs in detours.items():
            out[tail] = [(head, np.array(row, dtype)[:, None]) for head, row in arcs]
        return cls(
            source=source,
            target=target,
            out=out,
            start=np.zeros((len(columns) + 2, 1), dtype),
            offset=[bound[source] for bound in bounds],
            factors=[factor for _, factor in scaled],
            lanes=lanes,
        )

    def values(self, estimate: list[int]) -> Vector:
        """A finished label's values, back in the user's units."""
        whole = list(map(operator.add, estimate, self.offset))
        values = []
        for i, factor in enumerate(self.factors):
            points = whole[4 * i : 4 * i + 4]
            exact = points if factor == 1 else [Fraction(x, factor) for x in points]
            values.append(Trapezoid.from_exact(exact))
        return tuple(values)


def _lower_bounds(
    ends: list[tuple[int, int]], numbers: list[int], columns: list[list[int]], target: int
) -> list[dict[int, int]]:
    """For each breakpoint's column of arc costs: the shortest way from each node to the target."""
    backwards = nx.DiGraph()
    backwards.add_edges_from((head, tail, {"last": i}) for i, (tail, head) in enumerate(ends))
    backwards.add_node(target)
    later_parallels = [i for i, number in enumerate(numbers) if number > 1]

    def to_go(costs: list[int]) -> dict[int, int]:
        # Parallel arcs are neighbours in the list. The last of them gets their minimum.
        least = costs.copy()
        for i in later_parallels:
            least[i] = min(least[i], least[i - 1])
        return nx.shortest_path_length(
            backwards, target, weight=lambda head, tail, edge: least[edge["last"]]
        )

    return [to_go(costs) for costs in columns]


def _smallest_type(largest: int, lanes: int) -> type:
    """The quickest kind of array that holds a label. Python's own integers hold anything."""
    if largest < 2**31 and lanes == 1:
        return np.int32
    return np.int64 if largest < 2**63 else object


class _Search:
    """A set of labels is an array with a column for each, and the rows of a detour."""

    def __init__(self, network: Network, graph: _Detours) -> None:
        self.network = network
        self.graph = graph
        self.kept = dict.fromkeys(graph.out, graph.start[:TOTAL, :0])  # values only
        self.waiting: dict[int, list[np.ndarray]] = {node: [] for node in graph.out}
        self.front = graph.start[:, :0]
        self.finished: Index | None = None  # the front, ready for comparisons
        self.parents = [np.zeros(1, np.int64)]  # by id, in batches; id 0 stands before the source
        self.homes = [graph.source]  # the node of each batch
        self.ids = 1  # the next id to give
        self.held = 1  # labels that are waiting or kept

    def run(self, limits: LabelLimits) -> list[Path]:
        self.waiting[self.graph.source].append(self.graph.start)
        level = 0
        with progress("Exact front", "labels") as bar:
            while any(self.waiting.values()):
                for node, batches in self.waiting.items():
                    if batches:
                        bar.update(self._visit(node, level, limits.front))
                        self._check(node, limits)
                totals = [batch[TOTAL] for batches in self.waiting.values() for batch in batches]
                if totals:
                    everything = np.concatenate(totals)
                    level = max(int(everything.min()), level + level // GROWTH)
        return self._paths()

    def _check(self, node: int, limits: LabelLimits) -> None:
        here = self.front if node == self.graph.target else self.kept[node]
        advice = "the front is very large, so raise the limit or simplify the network"
        limits.check(self.held, here.shape[1], self.network.nodes[node], advice)

    def _finish(self, arrived: np.ndarray, max_front: float) -> None:
        """Merge labels that have reached the target into the front."""
        labels = np.concatenate([self.front, arrived], axis=1)
        self.held -= labels.shape[1]
        labels = labels.take(labels[TOTAL].argsort(kind="stable"), 1)
        no_rivals = self.kept[self.graph.target]
        self.front = labels.take(survivors(labels[:TOTAL], no_rivals, max_front), 1)
        self.finished = Index(self.front[:TOTAL, :FRONT_USED])
        self.held += self.front.shape[1]

    def _visit(self, node: int, level: int, max_front: float) -> int:
        """Keep and extend those of a node's waiting labels that are due and not dominated."""
        batches = self.waiting[node]
        labels = np.concatenate(batches, axis=1)
        batches.clear()
        if node == self.graph.target:
            self._finish(labels, max_front)
            return 0
        order = labels[TOTAL].argsort()
        due = int(np.count_nonzero(labels[TOTAL] <= level))
        if due < len(order):
            batches.append(labels.take(order[due:], 1))
        if not due:
            return 0
        labels = labels.take(order[:due], 1)
        self.held -= due
        if self.finished:
            labels = labels.compress(~self.finished.covers(labels[:TOTAL]), 1)
        labels = labels.take(survivors(labels[:TOTAL], self.kept[node], max_front), 1)
        new = labels.shape[1]
        if new:
            self.kept[node] = np.concatenate([self.kept[node], labels[:TOTAL]], axis=1)
            self.parents.append(labels[WAY].astype(np.int64))
            self.homes.append(node)
            labels[WAY] = np.arange(self.ids, self.ids + new) * self.graph.lanes
            self.ids += new
            for head, detour in self.graph.out[node]:
                self.waiting[head].append(labels + detour)
            self.held += new * (1 + len(self.graph.out[node]))
        return new

    def _paths(self) -> list[Path]:
        """Follow all the finished labels back to the source at once, a step at a time."""
        graph = self.graph
        parents = np.concatenate(self.parents)
        homes = np.repeat(self.homes, [len(batch) for batch in self.parents])
        homes[0] = -1  # what a short path is padded with, while longer ones still walk back
        ways = self.front[WAY].astype(np.int64)
        steps = [np.full(len(ways), graph.target)]
        lanes = [np.zeros_like(ways)]
        while ways.any():
            ids, lane = np.divmod(ways, graph.lanes)
            steps.append(homes[ids])
            lanes.append(lane)
            ways = parents[ids]
        routes = np.transpose(steps[::-1]).tolist()
        choices = np.transpose(lanes[::-1]).tolist()
        estimates = self.front[:TOTAL].T.tolist()
        paths = []
        for estimate, route, chosen in sorted(zip(estimates, routes, choices)):
            visited = tuple(self.network.nodes[i] for i in route if i >= 0)
            numbers = tuple(chosen[-len(visited) : -1]) if any(chosen) else ()
            paths.append(Path(visited, graph.values(estimate), self.network, numbers))
        return paths
