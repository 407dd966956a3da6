"""Algorithms 5.5 and 5.7: one loop, and two ways to compare labels."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from operator import le

from . import narration
from .distances import distance, exact_size
from .fuzzy import Exact, Vector, add, flatten
from .labels import Iteration, Label, Removal
from .limits import check_labels, progress
from .network import Arc, Network, Node, Path, trip
from .ranking import objective_index
from .result import Result

MAX_LABELS = 30_000
MAX_FRONT = 1_000


@dataclass(frozen=True, repr=False, eq=False)
class LabelingResult(Result):
    """A labeling run. `paths` are the target's permanent labels, in the order they were chosen."""

    trace: tuple[Iteration, ...]
    order: tuple[str, ...]
    comparisons: int

    def paths_to(self, node: Node) -> list[Path]:
        """The paths found to any node: one run reaches them all."""
        node = self.network.node(node)
        return [step.chosen.path for step in self.trace if step.chosen.node == node]


def label_by_distance(
    network: Network,
    source: Node,
    target: Node,
    *,
    verbose: bool = False,
    order: Iterable[str] | None = None,
    all_ties: bool = False,
    max_labels: int = MAX_LABELS,
    max_front: int = MAX_FRONT,
) -> LabelingResult:
    """Algorithm 5.5: compare labels by their distances from the best arc values, MC and MT.

    A heuristic: it keeps fewer labels than Algorithm 5.7, and may lose efficient paths. The options are
    those of `label_by_dominance`.
    """
    source, target = trip(network, source, target)
    labels = _Labels(network, network.arc_minimum, order, all_ties, max_labels, max_front)
    return _solve("Algorithm 5.5", labels, source, target, verbose)


def label_by_dominance(
    network: Network,
    source: Node,
    target: Node,
    *,
    verbose: bool = False,
    order: Iterable[str] | None = None,
    all_ties: bool = False,
    max_labels: int = MAX_LABELS,
    max_front: int = MAX_FRONT,
) -> LabelingResult:
    """Algorithm 5.7: compare labels breakpoint by breakpoint, and find every efficient path.

    `order` lists the objectives in lexicographic order. Of paths with equal values one is kept, unless
    `all_ties`. Past `max_labels` in all, or `max_front` at one node, the run stops with a LimitError.

    >>> import fuzzybsp as fb
    >>> [str(path) for path in label_by_dominance(fb.load("six_nodes"), 1, 6).ranked()]
    ['1-2-3-5-6', '1-3-5-6', '1-2-5-6']
    """
    source, target = trip(network, source, target)
    labels = _Labels(network, None, order, all_ties, max_labels, max_front)
    return _solve("Algorithm 5.7", labels, source, target, verbose)


def iterations(network: Network, source: Node, labels: "_Labels") -> Iterable[Iteration]:
    """Steps 0 to 3 of both algorithms."""
    labels.start(source)  # step 0
    number = 0
    while labels.temporary:
        number += 1
        chosen = labels.make_smallest_permanent()  # step 1
        runner_up = labels.smallest()
        created, removed = [], []
        for arc in network.arcs_from(chosen.node):  # step 2
            new = labels.extend(chosen, arc)
            created.append(new)
            removed += labels.dominance_check(new)
        yield Iteration(number, chosen, runner_up, tuple(created), tuple(removed))


def _solve(name: str, labels: "_Labels", source: Node, target: Node, verbose: bool) -> LabelingResult:
    network = labels.network
    trace = []
    with progress(name, "iterations") as bar:
        for step in iterations(network, source, labels):
            trace.append(step)
            bar.update()
    paths = [step.chosen.path for step in trace if step.chosen.node == target]  # step 4
    order = tuple(network.objectives[i] for i in labels.order)
    result = LabelingResult(
        name, network, source, target, paths, labels.reference, tuple(trace), order, labels.comparisons
    )
    if verbose:
        print(narration.labeling(result, result.trace, order))
    return result


class _Labels:
    """The sets P and T, and the rule for comparing two labels of a node."""

    def __init__(
        self,
        network: Network,
        reference: Vector | None,
        order: Iterable[str] | None,
        all_ties: bool,
        max_labels: int,
        max_front: int,
    ) -> None:
        self.network, self.reference, self.all_ties = network, reference, all_ties
        self.max_labels, self.max_front = max_labels, max_front
        names = [order] if isinstance(order, str) else order or ()
        first = [objective_index(network.objectives, name) for name in names]
        if len(set(first)) != len(first):
            raise ValueError("order names an objective twice: name each once")
        self.order = first + [i for i in range(len(network.objectives)) if i not in first]
        self.temporary: set[Label] = set()
        self.queue: list[tuple[tuple[Exact, ...], int, Label]] = []  # T, sorted; may hold removed labels
        self.alive: defaultdict[Node, dict[Label, tuple[Exact, ...]]] = defaultdict(dict)  # P and T, by node
        self.numbers: Counter[Node] = Counter()
        self.made = self.comparisons = 0

    def measure(self, values: Vector) -> tuple[Exact, ...]:
        """The numbers that the dominance check compares: the one difference between 5.5 and 5.7."""
        if self.reference is None:
            return flatten(values)
        return tuple(map(exact_size, values, self.reference))

    def start(self, source: Node) -> None:
        label = self._add(source, self.network._zero, None, None)
        self.alive[source][label] = (0,)  # nothing measures less, so no label replaces it

    def extend(self, label: Label, arc: Arc) -> Label:
        values = add(label.values, arc.values)
        distances = tuple(map(distance, values, self.reference)) if self.reference else None
        return self._add(arc.head, values, label, distances)

    def _add(
        self, node: Node, values: Vector, parent: Label | None, distances: tuple[float, ...] | None
    ) -> Label:
        self.numbers[node] += 1
        self.made += 1
        mend = "raise the limit, or use pareto_paths, which is built for large fronts"
        check_labels(self.made, self.max_labels, len(self.alive[node]), self.max_front, node, mend)
        label = Label(node, self.numbers[node], values, parent, distances)
        self.temporary.add(label)
        heapq.heappush(self.queue, (flatten(values[i] for i in self.order), self.made, label))
        return label

    def smallest(self) -> Label | None:
        while self.queue and self.queue[0][-1] not in self.temporary:
            heapq.heappop(self.queue)
        return self.queue[0][-1] if self.queue else None

    def make_smallest_permanent(self) -> Label:
        label = self.smallest()
        assert label
        self.temporary.remove(label)
        return label

    def dominance_check(self, new: Label) -> list[Removal]:
        rivals, mine = self.alive[new.node], self.measure(new.values)
        last = mine[-1]  # looking at one number first spares most of the full comparisons
        self.comparisons += len(rivals)
        for old, theirs in rivals.items():  # Definition 5.3: does an old label beat the new one?
            no_worse = theirs[-1] <= last and all(map(le, theirs, mine))
            if no_worse and (removal := self._verdict(new, old, theirs == mine)):
                self.temporary.remove(new)
                return [removal]
        beaten = [  # Definition 5.4: does it beat a temporary one? P is never touched
            old
            for old, theirs in rivals.items()
            if old in self.temporary and mine != theirs and all(map(le, mine, theirs))
        ]
        for old in beaten:
            self.temporary.remove(old)
            del rivals[old]
        rivals[new] = mine
        return [Removal(old, new, "dominated") for old in beaten]

    def _verdict(self, new: Label, old: Label, tied: bool) -> Removal | None:
        """Whether `new` goes, given that `old` is nowhere worse."""
        if old.parent is None:  # nothing improves on being at the source already
            return Removal(new, old, "loop")
        if not tied:
            return Removal(new, old, "dominated")
        if flatten(new.values) != flatten(old.values):  # equal distances, different shapes: both stay
            return None
        if not self.all_ties:
            return Removal(new, old, "equal")
        return Removal(new, old, "loop") if new.node in new.path.nodes[:-1] else None
