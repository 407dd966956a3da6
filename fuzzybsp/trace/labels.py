"""The records of a labeling run. Narration, tables and the stepper all read these."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..fuzzy import Vector
from ..inputs.limits import check_iteration
from ..network import Arc, Network, Node, Path


@dataclass(frozen=True, eq=False, slots=True)
class Label:
    """One way to reach a node (Section 5).

    Attributes
    ----------
    node, number
        Where it is, and which label there, counted from 1.
    values : tuple of Trapezoid
        The totals so far.
    parent : Label or None
        The label that it extends. The source's has none.
    distances : tuple of float or None
        In distance labeling, how far each total is from MC or MT.
    """

    node: Node
    number: int
    values: Vector
    network: Network = field(repr=False)
    parent: Label | None = field(default=None, repr=False)
    arc: Arc | None = field(default=None, repr=False)  # from the parent to here
    distances: tuple[float, ...] | None = None  # Algorithm 5.5 only, and not at the source

    @property
    def pointer(self) -> tuple[Node, int]:
        """The paper's name for this label: its node, and its number there."""
        return self.node, self.number

    @property
    def arcs(self) -> list[Arc]:
        """Step 4: follow the pointers back to the source."""
        label = self
        arcs = []
        while label.parent and label.arc:
            arcs.append(label.arc)
            label = label.parent
        return arcs[::-1]

    @property
    def path(self) -> Path:
        """The route from the source to this label's node."""
        arcs = self.arcs
        return self.network.follow(arcs[0].tail if arcs else self.node, arcs)

    def earlier_visit(self) -> Label | None:
        """The label that this one's path had at the same node, if it has gone round a loop."""
        label = self.parent
        while label and label.node != self.node:
            label = label.parent
        return label

    def __str__(self) -> str:
        return f"({self.node}, {self.number})"


class Removal(NamedTuple):
    """`label` left T because of `by`: it is worse, has equal values, or has gone round a loop."""

    label: Label
    by: Label
    reason: Literal["dominated", "equal", "loop"]


class Iteration(NamedTuple):
    """One pass through steps 1 and 2: the label `chosen`, and those `created` and `removed`."""

    number: int
    chosen: Label
    runner_up: Label | None  # the label of T that came second
    created: tuple[Label, ...]
    removed: tuple[Removal, ...]


def statuses(trace: Sequence[Iteration], iteration: int) -> dict[Label, str]:
    """Each label made so far, oldest first, and whether it is permanent, temporary or removed."""
    check_iteration(iteration, len(trace))
    status = {trace[0].chosen: "temporary"}
    for step in trace[:iteration]:
        status[step.chosen] = "permanent"
        status.update(dict.fromkeys(step.created, "temporary"))
        status.update((removal.label, "removed") for removal in step.removed)
    return status


def pointer_sets(trace: Sequence[Iteration], iteration: int) -> tuple[list[Label], list[Label]]:
    """P and T as the paper prints them: the new labels are in T, and none is yet removed."""
    steps = trace[:iteration]
    about_to_go = {removal.label for removal in steps[-1].removed} if steps else set()
    permanent = [step.chosen for step in steps]
    temporary = [
        label
        for label, status in statuses(trace, iteration).items()
        if status == "temporary" or label in about_to_go
    ]
    return permanent, temporary
