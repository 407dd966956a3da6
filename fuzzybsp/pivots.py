"""The records of a dynamic program, and the score R of Algorithm 6.2."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .distances import distance
from .fuzzy import Vector
from .limits import check_iteration
from .network import Network, Node, Path


@dataclass(frozen=True)
class Score:
    """R of Algorithm 6.2: each distance from `reference` over its divisor, added up."""

    reference: Vector
    scales: tuple[float, ...]
    note: str = ""

    def __call__(self, path: Path) -> float:
        return sum(distance(x, y) / scale for x, y, scale in zip(path.values, self.reference, self.scales))


class Pivot(NamedTuple):
    """Iteration i: `node` may now be passed through. `changed` has a row of node indices (j, k) a cell."""

    number: int
    node: Node
    changed: np.ndarray
    comparisons: int


class Choice(NamedTuple):
    """One cell at one iteration: the path it held, the path through the pivot, and the one it keeps."""

    old: Path | None
    through: Path | None
    kept: Path | None


@dataclass(frozen=True)
class History:
    """Reads any cell at any iteration back from the changes alone."""

    network: Network
    trace: Sequence[Pivot]

    @cached_property
    def _changes(self) -> np.ndarray:
        """Every change as one number, (j, k, i) in base N + 1, sorted; -1 stands before them."""
        base = len(self.network.nodes) + 1
        codes = [step.changed @ np.array([base * base, base], np.int64) + step.number for step in self.trace]
        return np.sort(np.concatenate([[-1], *codes]))

    def path(self, tail: Node, head: Node, i: int) -> Path | None:
        """The path behind f_i(tail, head).

        Following the final pointers would not do: R is not additive, so a later iteration can replace
        part of a path while the whole keeps the old part.
        """
        network, base = self.network, len(self.network.nodes) + 1
        check_iteration(i, base - 1)
        nodes = [network.node(tail)]
        pieces = [(network._index[nodes[0]], network._index[network.node(head)], i)]
        if nodes[0] == network.node(head):
            return network.path(*nodes)
        while pieces:
            j, k, i = pieces.pop()
            cell = (j * base + k) * base
            last = int(self._changes[self._changes.searchsorted(cell + i, "right") - 1]) - cell
            if last > 0:
                pieces += [(last - 1, k, last - 1), (j, last - 1, last - 1)]
            elif network.nodes[k] in network._out[network.nodes[j]]:
                nodes.append(network.nodes[k])
            else:
                return None
        return network.path(*nodes)

    def choice(self, tail: Node, head: Node, i: int) -> Choice:
        kept = self.path(tail, head, i)
        if i == 0:
            return Choice(kept, None, kept)
        pivot, through = self.network.nodes[i - 1], None
        if len({self.network.node(tail), self.network.node(head), pivot}) == 3:
            first, second = self.path(tail, pivot, i - 1), self.path(pivot, head, i - 1)
            if first and second:
                through = self.network.path(*first.nodes, *second.nodes[1:])
        return Choice(self.path(tail, head, i - 1), through, kept)
