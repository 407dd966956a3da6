"""The records of a dynamic program."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from ..inputs.limits import check_iteration
from ..network import Arc, Network, Node, Path

Arcs = dict[tuple[Node, Node], Arc]


class Pivot(NamedTuple):
    """One iteration, after which paths may pass through `node`.

    `changed` has a row (j, k) for each cell that changed, as indices into `network.nodes`.
    """

    number: int
    node: Node
    changed: np.ndarray
    comparisons: int

    @classmethod
    def of(
        cls, network: Network, node: Node, cells: Sequence[tuple[Node, Node]], candidates: int
    ) -> "Pivot":
        rows = [(network.index[j], network.index[k]) for j, k in cells]
        changed = np.array(rows, np.int32).reshape(-1, 2)
        return cls(network.index[node] + 1, node, changed, candidates)

    def cells(self, network: Network) -> set[tuple[Node, Node]]:
        """Those that changed, by their nodes."""
        return {(network.nodes[j], network.nodes[k]) for j, k in self.changed.tolist()}


class Choice(NamedTuple):
    """One cell at one iteration: the path it held, the path through the pivot, and the one kept."""

    old: Path | None
    through: Path | None
    kept: Path | None


def pointer(path: Path) -> Node:
    """P(j, k) as Table 13 has it: the last node between j and k, or k for a direct arc."""
    return path.nodes[-2 if len(path.nodes) > 2 else -1]


@dataclass(frozen=True)
class History:
    """Reads any cell at any iteration back from the changes alone."""

    network: Network
    direct: Arcs  # what the cells hold at i = 0
    trace: tuple[Pivot, ...]

    @cached_property
    def _changes(self) -> np.ndarray:
        """Every change as one number, (j, k, i) in base N + 1, sorted; -1 stands before them."""
        base = len(self.network.nodes) + 1
        codes = [
            step.changed @ np.array([base * base, base], np.int64) + step.number
            for step in self.trace
        ]
        return np.sort(np.concatenate([[-1], *codes]))

    def _last_change(self, j: int, k: int, i: int) -> int:
        """The last iteration, up to i, in which cell (j, k) changed. It is 0 if there was none."""
        base = len(self.network.nodes) + 1
        cell = (j * base + k) * base
        latest = self._changes[self._changes.searchsorted(cell + i, "right") - 1]
        return max(int(latest) - cell, 0)  # a smaller number belongs to an earlier cell

    def path(self, tail: Node, head: Node, i: int) -> Path | None:
        """The path behind f_i(tail, head)."""
        arcs = self.arcs(tail, head, i)
        return None if arcs is None else self.network.follow(self.network.node(tail), arcs)

    def arcs(self, tail: Node, head: Node, i: int) -> list[Arc] | None:
        """Its arcs alone, which is quicker.

        Following the final pointers would not do: R is not additive, so a later iteration can
        replace part of a path while the whole keeps the old part.
        """
        network = self.network
        check_iteration(i, len(network.nodes))
        tail, head = network.node(tail), network.node(head)
        pieces = [(network.index[tail], network.index[head], i)] if tail != head else []
        arcs = []
        while pieces:
            j, k, i = pieces.pop()
            changed_in = self._last_change(j, k, i)
            ends = network.nodes[j], network.nodes[k]
            if changed_in:  # split at that iteration's pivot, into the cells as they were before
                pivot = before = changed_in - 1
                pieces += [(pivot, k, before), (j, pivot, before)]
            elif ends in self.direct:
                arcs.append(self.direct[ends])
            else:
                return None
        return arcs

    def choice(self, tail: Node, head: Node, i: int) -> Choice:
        kept = self.path(tail, head, i)
        if i == 0:
            return Choice(kept, None, kept)
        pivot = self.network.nodes[i - 1]
        through = None
        if len({self.network.node(tail), self.network.node(head), pivot}) == 3:
            first, second = self.path(tail, pivot, i - 1), self.path(pivot, head, i - 1)
            if first and second:
                through = self.network.follow(first.nodes[0], first.arcs + second.arcs)
        return Choice(self.path(tail, head, i - 1), through, kept)

    def offers(self, step: Pivot) -> Iterator[tuple[Node, Node, Choice]]:
        """The cells [j, k] that have a path through this pivot."""
        network = self.network
        before = step.number - 1
        others = [node for node in network.nodes if node != step.node]
        into = {j: arcs for j in others if (arcs := self.arcs(j, step.node, before))}
        onward = {k: arcs for k in others if (arcs := self.arcs(step.node, k, before))}
        changed = step.cells(network)
        for j, k in product(into, onward):
            if j != k:
                old, through = self.path(j, k, before), network.follow(j, into[j] + onward[k])
                yield j, k, Choice(old, through, through if (j, k) in changed else old)
