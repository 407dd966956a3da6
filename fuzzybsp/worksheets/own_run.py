"""A student's own run of exact labeling, rebuilt from the labels that they say entered P.

That list settles which labels were made, with which numbers, and so which were removed. After a
slip has sent the run astray, the later answers are held to this run.
"""

from collections.abc import Iterable
from operator import gt
from typing import NamedTuple

from ..fuzzy import flatten
from ..network import Network, Node, Path
from .forms import SOURCE_LABEL, Items
from .kind import is_a_slip_from

Pointer = tuple[Node, int]


class OwnRun(NamedTuple):
    made: dict[Pointer, Path]
    permanent: list[Pointer]

    @property
    def removed(self) -> list[Pointer]:
        return [label for label in self.made if label not in self.permanent]

    def arrivals(self, node: Node) -> list[Path]:
        """The paths of this node's permanent labels, in their turns."""
        return [self.made[label] for label in self.permanent if label[0] == node]

    def may_be_rejected(self, label: Pointer) -> bool:
        return any(rival[1] < label[1] for rival in self._may_remove(label))

    def may_be_displaced(self, label: Pointer) -> bool:
        return any(rival[1] > label[1] for rival in self._may_remove(label))

    def _may_remove(self, label: Pointer) -> list[Pointer]:
        """Its rivals that dominate it, or would if one of their sums had slipped."""
        values = flatten(self.made[label].values)
        return [
            rival
            for rival, path in self.made.items()
            if rival[0] == label[0]
            and rival != label
            and sum(map(gt, flatten(path.values), values)) <= 1
        ]


def own_runs(network: Network, listed: Items, sums: Items, right: Iterable[Items]) -> list[OwnRun]:
    """The one run that these turns make; or none, if a slip could not have led to them.

    A classmate's turns often make a run too. So the student's `sums` must be near a `right` one.
    """
    if not any(is_a_slip_from(sums, numbers) for numbers in right):
        return []
    permanent = list(listed) if SOURCE_LABEL in listed else [SOURCE_LABEL, *listed]
    made: dict[Pointer, Path] = {SOURCE_LABEL: network.follow(network.nodes[0], [])}
    for turn, label in enumerate(permanent):
        if label not in made or label in permanent[:turn]:
            return []
        for arc in network.arcs_from(label[0]):
            number = 1 + sum(node == arc.head for node, _ in made)
            made[arc.head, number] = network.follow(network.nodes[0], [*made[label].arcs, arc])
    run = OwnRun(made, permanent)
    is_explained = all(run.may_be_rejected(x) or run.may_be_displaced(x) for x in run.removed)
    return [run] if run.removed and is_explained else []
