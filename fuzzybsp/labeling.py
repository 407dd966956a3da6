"""Exact labeling (Algorithm 5.7) and distance labeling (5.5): one loop, two ways to compare."""

from __future__ import annotations

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from operator import le
from typing import Any, NamedTuple, TypeAlias

from .distances import OwnDistance, measures, without_rounding
from .fuzzy import Vector, add, flatten
from .inputs.limits import LabelLimits, Limit, progress
from .inputs.names import algorithm_name, objective_index
from .network import Arc, Network, Node, Path, trip
from .result import Result
from .trace import labeling_text
from .trace.labels import Iteration, Label, Removal

MAX_LABELS = 30_000
MAX_FRONT = 1_000

Numbers: TypeAlias = tuple[Any, ...]  # what a label is compared by: ints, Fractions or floats


def label_by_dominance(
    network: Network,
    source: Node,
    target: Node,
    *,
    verbose: bool = False,
    order: Iterable[str] | None = None,
    all_ties: bool = False,
    max_labels: Limit = MAX_LABELS,
    max_front: Limit = MAX_FRONT,
) -> LabelingResult:
    """Find every efficient path by exact labeling (Algorithm 5.7).

    Labels are compared breakpoint by breakpoint.

    Parameters
    ----------
    network : Network
    source, target : node
        Where the trip starts and ends.
    verbose : bool
        Print every number of a run by hand, under the paper's step numbers.
    order : list of str, optional
        The objectives, in the lexicographic order that chooses the next label.
    all_ties : bool
        Keep every path that has the same values, and not just one.
    max_labels, max_front : int or None
        Past so many labels in all, or at one node, the run stops with a LimitError. None lifts a
        limit.

    Returns
    -------
    LabelingResult
        The paths in ``.paths``, the best first in ``.ranked()``, and every iteration in ``.trace``.

    See Also
    --------
    pareto_paths : The same front, much sooner, and without a trace.
    label_by_distance : Keeps fewer labels, and may lose paths.

    Notes
    -----
    It is exact: it finds one path for every nondominated value, at every node that can be reached.
    Each new label is compared with those at its node. With M arcs, and at most V labels at a node,
    that is of order M V² comparisons. V can grow exponentially with the number of nodes.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> network = fb.load("six_nodes")
    >>> [str(path) for path in label_by_dominance(network, 1, 6).ranked()]
    ['1-2-3-5-6', '1-3-5-6', '1-2-5-6']
    """
    source, target = trip(network, source, target)
    labels = Labels(network, order=order, all_ties=all_ties, limits=(max_labels, max_front))
    return solve(labels, source, target, verbose)


def label_by_distance(
    network: Network,
    source: Node,
    target: Node,
    *,
    distance: OwnDistance = None,
    verbose: bool = False,
    order: Iterable[str] | None = None,
    all_ties: bool = False,
    max_labels: Limit = MAX_LABELS,
    max_front: Limit = MAX_FRONT,
) -> LabelingResult:
    """Find good paths by distance labeling (Algorithm 5.5).

    Labels are compared by their distances from the best arc values, MC and MT. It is a heuristic,
    which may lose efficient paths.

    Parameters
    ----------
    network : Network
    source, target : node
        Where the trip starts and ends.
    distance : function or dict, optional
        ``f(value, reference)`` to use in place of eq. (8), or a dict of them by objective.
    verbose : bool
        Print every number of a run by hand, under the paper's step numbers.
    order : list of str, optional
        The objectives, in the lexicographic order that chooses the next label.
    all_ties : bool
        Keep every path that has the same values, and not just one.
    max_labels, max_front : int or None
        Past so many labels in all, or at one node, the run stops with a LimitError. None lifts a
        limit.

    Returns
    -------
    LabelingResult
        The paths in ``.paths``, the best first in ``.ranked()``, and every iteration in ``.trace``.

    See Also
    --------
    label_by_dominance : The same loop, with the exact test.

    Notes
    -----
    If the target can be reached, it finds a path. It may lose efficient paths, the safest among
    them, and may even return a dominated one. It makes of order M V² comparisons, as exact labeling
    does, but V is often smaller. Each label also costs a distance for each objective.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> network = fb.load("six_nodes")
    >>> [str(path) for path in label_by_distance(network, 1, 6).paths]
    ['1-2-3-5-6', '1-3-5-6', '1-2-5-6']
    """
    source, target = trip(network, source, target)
    labels = Labels(
        network,
        reference=network.arc_minimum,
        distance=distance,
        order=order,
        all_ties=all_ties,
        limits=(max_labels, max_front),
    )
    return solve(labels, source, target, verbose)


def iterations(network: Network, source: Node, labels: Labels) -> Iterable[Iteration]:
    """Steps 0 to 3 of both algorithms."""
    labels.start(source)  # step 0
    number = 0
    while labels.temporary:  # step 3: stop when T is empty
        number += 1
        chosen = labels.make_smallest_permanent()  # step 1
        runner_up = labels.smallest()
        created, removed = [], []
        for arc in network.arcs_from(chosen.node):  # step 2
            new = labels.extend(chosen, arc)
            created.append(new)
            removed += labels.dominance_check(new)
        yield Iteration(number, chosen, runner_up, tuple(created), tuple(removed))


def nowhere_worse(x: Numbers, y: Numbers) -> bool:
    return all(map(le, x, y))


class Waiting(NamedTuple):
    """A label's place in the queue: by its breakpoints, and on a tie the older goes first."""

    breakpoints: Numbers
    made: int
    label: Label


class Labels:
    """The permanent and the temporary labels, which the paper calls P and T.

    With a `reference`, labels are compared by their distances from it.
    """

    def __init__(
        self,
        network: Network,
        reference: Vector | None = None,
        distance: OwnDistance = None,
        order: Iterable[str] | None = None,
        all_ties: bool = False,
        limits: tuple[Limit, Limit] = (MAX_LABELS, MAX_FRONT),
    ) -> None:
        self.network = network
        self.reference = reference
        self.distance = distance
        self.all_ties = all_ties
        self.given_limits = limits
        self.limits = LabelLimits(*limits)
        self.measures = measures(distance, network.objectives)
        self.order = _lexicographic_order(network, order)
        self.temporary: set[Label] = set()
        self.queue: list[Waiting] = []  # T as a heap, which may still hold removed labels
        self.alive: defaultdict[Node, dict[Label, Numbers]] = defaultdict(dict)  # P and T, by node
        self.made_at: Counter[Node] = Counter()
        self.made = 0
        self.comparisons = 0

    def numbers(self, values: Vector) -> Numbers:
        """What the dominance check compares: the one difference between the two algorithms."""
        if self.reference is None:
            return flatten(values)  # every breakpoint
        exact_measures = map(without_rounding, self.measures)
        return tuple(f(x, y) for f, x, y in zip(exact_measures, values, self.reference))

    def start(self, source: Node) -> None:
        label = self._add(Label(source, 1, self.network.zero, self.network))
        # All its numbers count as 0, even its distances, so that no label replaces it.
        how_many = len(self.measures) if self.reference else len(flatten(label.values))
        self.alive[source][label] = (0,) * how_many

    def extend(self, label: Label, arc: Arc) -> Label:
        values = add(label.values, arc.values)
        distances = None
        if self.reference:
            distances = tuple(f(x, y) for f, x, y in zip(self.measures, values, self.reference))
        number = self.made_at[arc.head] + 1
        new = Label(
            arc.head, number, values, self.network, parent=label, arc=arc, distances=distances
        )
        return self._add(new)

    def _add(self, label: Label) -> Label:
        self.made_at[label.node] += 1
        self.made += 1
        advice = "raise the limit, or use pareto_paths, which is built for large fronts"
        self.limits.check(self.made, len(self.alive[label.node]), label.node, advice)
        self.temporary.add(label)
        breakpoints = flatten(label.values[i] for i in self.order)
        heapq.heappush(self.queue, Waiting(breakpoints, self.made, label))
        return label

    def smallest(self) -> Label | None:
        while self.queue and self.queue[0].label not in self.temporary:
            heapq.heappop(self.queue)
        return self.queue[0].label if self.queue else None

    def make_smallest_permanent(self) -> Label:
        label = self.smallest()
        assert label
        self.temporary.remove(label)
        return label

    def dominance_check(self, new: Label) -> list[Removal]:
        """Drop the new label if an old one beats it. Otherwise drop the old ones that it beats."""
        rivals = self.alive[new.node]
        mine = self.numbers(new.values)
        self.comparisons += len(rivals)
        removal = self._reason_to_drop(new, mine)
        if removal:
            self.temporary.remove(new)
            return [removal]
        beaten = [  # Definition 5.4: only temporary labels can go
            old
            for old, theirs in rivals.items()
            if old in self.temporary and mine != theirs and nowhere_worse(mine, theirs)
        ]
        for old in beaten:
            self.temporary.remove(old)
            del rivals[old]
        rivals[new] = mine
        return [Removal(old, new, "dominated") for old in beaten]

    def _reason_to_drop(self, new: Label, mine: Numbers) -> Removal | None:
        """Definition 5.3: does an old label at its node beat the new one?"""
        if self.distance:  # a user's distance need not grow along a loop, so look for one
            earlier = new.earlier_visit()
            if earlier:
                return Removal(new, earlier, "loop")
        for old, theirs in self.alive[new.node].items():
            if nowhere_worse(theirs, mine):
                removal = self._verdict(new, old, tied=theirs == mine)
                if removal:
                    return removal
        return None

    def _verdict(self, new: Label, old: Label, tied: bool) -> Removal | None:
        """Whether `new` goes, given that `old` is nowhere worse."""
        if old.parent is None:  # nothing improves on being at the source already
            return Removal(new, old, "loop")
        if not tied:
            return Removal(new, old, "dominated")
        if flatten(new.values) != flatten(old.values):
            return None  # equal distances, but different shapes: both stay
        if not self.all_ties:
            return Removal(new, old, "equal")
        return Removal(new, old, "loop") if new.earlier_visit() else None


def _lexicographic_order(network: Network, order: Iterable[str] | None) -> list[int]:
    """The indices of the objectives that `order` names, and then of the rest."""
    names = [order] if isinstance(order, str) else order or ()
    first = [objective_index(network.objectives, name) for name in names]
    if len(set(first)) != len(first):
        raise ValueError("order names an objective twice: name each once")
    return first + [i for i in range(len(network.objectives)) if i not in first]


@dataclass(frozen=True, repr=False, eq=False)
class LabelingResult(Result):
    """A labeling run: a `Result` that also records how it went.

    Attributes
    ----------
    paths : list of Path
        The target's permanent labels, in the order in which they were chosen.
    trace : tuple of Iteration
        For each iteration: the label `chosen`, and the labels `created` and `removed`.
    comparisons : int
        How many labels each new label met at its node, in total.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> result = fb.label_by_dominance(fb.load("six_nodes"), 1, 6)
    >>> [str(label) for label in result.trace[0].created]
    ['(2, 1)', '(3, 1)']
    """

    trace: tuple[Iteration, ...]
    order: tuple[str, ...]
    comparisons: int
    all_ties: bool = field(default=False, kw_only=True)
    limits: tuple[Limit, Limit] = field(default=(MAX_LABELS, MAX_FRONT), kw_only=True)

    def again(self, network: Network) -> LabelingResult:
        """The same run, with the same options, on a changed copy of the network."""
        reference = network.arc_minimum if self.reference else None
        labels = Labels(network, reference, self.distance, self.order, self.all_ties, self.limits)
        return solve(labels, self.source, self.target)

    def paths_to(self, node: Node) -> list[Path]:
        """The paths found to any node, since one run reaches them all.

        Parameters
        ----------
        node : node

        Returns
        -------
        list of Path
            In the order in which their labels were chosen.

        Examples
        --------
        >>> import fuzzybsp as fb
        >>> result = fb.label_by_dominance(fb.load("six_nodes"), 1, 6)
        >>> [str(path) for path in result.paths_to(3)]
        ['1-2-3', '1-3']
        """
        node = self.network.node(node)
        return [step.chosen.path for step in self.trace if step.chosen.node == node]


def solve(labels: Labels, source: Node, target: Node, verbose: bool = False) -> LabelingResult:
    """Run the loop to its end, and gather the result."""
    network = labels.network
    name = algorithm_name("5.5" if labels.reference else "5.7")
    trace = []
    with progress(name, "iterations") as bar:
        for step in iterations(network, source, labels):
            trace.append(step)
            bar.update()
    paths = [step.chosen.path for step in trace if step.chosen.node == target]  # step 4
    order = tuple(network.objectives[i] for i in labels.order)
    result = LabelingResult(
        algorithm=name,
        network=network,
        source=source,
        target=target,
        paths=paths,
        reference=labels.reference,
        distance=labels.distance,
        trace=tuple(trace),
        order=order,
        comparisons=labels.comparisons,
        all_ties=labels.all_ties,
        limits=labels.given_limits,
    )
    if verbose:
        print(labeling_text.whole(result))
    return result
