"""Directed networks whose arcs carry one fuzzy number per objective, and paths through them."""

from __future__ import annotations

import math
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, reduce
from itertools import pairwise
from os import PathLike
from pathlib import Path as FilePath
from types import MappingProxyType
from typing import Any, NamedTuple, TypeAlias

import networkx as nx
import numpy as np
import pandas as pd

from .display import Table, count, noted, quoted, write_new
from .fuzzy import ZERO, Trapezoid, Vector, add, as_trapezoid, exact
from .ranking import objective_index, objective_names

Node: TypeAlias = Hashable
LARGEST_VALUE = 1e100


class Arc(NamedTuple):
    tail: Node
    head: Node
    values: Vector

    def __str__(self) -> str:
        return f"{self.tail} → {self.head}"


@dataclass(frozen=True)
class Path:
    """A route: its nodes in order, and its total in each objective."""

    nodes: tuple[Node, ...]
    values: Vector

    def __str__(self) -> str:
        return route_text(self.nodes)


def route_text(nodes: Iterable[Node]) -> str:
    names = [str(node) for node in nodes]
    return (" > " if any("-" in name for name in names) else "-").join(names)


def arc_value(value: Any) -> Trapezoid:
    """A value that an arc may carry."""
    number = as_trapezoid(value)
    if number.a < 0:
        raise ValueError(f"{number} is negative in part: arc values must be 0 or more")
    if any(x and not 1 / LARGEST_VALUE <= x <= LARGEST_VALUE for x in number):
        raise ValueError(
            f"values must be 0, or from {1 / LARGEST_VALUE:g} to {LARGEST_VALUE:g}: change the unit"
        )
    return number


def checked_node(node: Any) -> Node:
    node = node.item() if isinstance(node, np.generic) else node
    name = str(node)
    if node is None or node != node or not isinstance(node, Hashable):
        raise ValueError(f"{node!r} cannot be a node: use a number or a name")
    if not name or name != name.strip() or re.search(r"[\x00-\x1f]", name):
        raise ValueError(f"{name!r} cannot be a node: a name is one line of text with no space at its ends")
    return node


def _natural(node: Node) -> tuple[Any, ...]:
    """Sorts 2 before 10, and A2 before A10."""
    parts = re.split(r"(^-?[0-9]{1,30}|[0-9]{1,30})", str(node))
    return [int(part) if i % 2 else part for i, part in enumerate(parts)], str(node)


class Network:
    """An immutable network. Make one with `Network.from_arcs`, `read_network` or `load`.

    A node is known by its name as text, so 6 and "6" are one node. Nodes are kept in ascending order.
    """

    def __init__(
        self,
        arcs: Iterable[Arc],
        objectives: tuple[str, ...],
        nodes: Iterable[Node],
        positions: Mapping[Node, tuple[float, float]],
    ) -> None:
        self.objectives = objectives
        self.nodes = tuple(nodes)
        self._positions = dict(positions)
        self._named = {str(node): node for node in self.nodes}
        self._index = {node: i for i, node in enumerate(self.nodes)}
        self.arcs = tuple(sorted(arcs, key=lambda arc: (self._index[arc.tail], self._index[arc.head])))
        self._out: dict[Node, dict[Node, Arc]] = {node: {} for node in self.nodes}
        for arc in self.arcs:
            self._out[arc.tail][arc.head] = arc

    @classmethod
    def from_arcs(
        cls,
        arcs: Iterable[Sequence[Any]],
        objectives: Iterable[str] | None = None,
        *,
        undirected: bool = False,
        positions: Mapping[Any, Sequence[float]] | None = None,
        nodes: Iterable[Node] = (),
    ) -> Network:
        """Build from rows of (tail, head, value, ...). A value is 4 numbers, 3 or 1.

        `undirected` adds each arc's reverse; `positions` gives every node an (x, y) for drawing; `nodes`
        adds nodes that have no arc.

        >>> Network.from_arcs([("depot", "mill", (10, 20, 30), 12)])
        <Network: 2 nodes, 1 arc; cost, time>
        """
        rows = [(row.tail, row.head, *row.values) if isinstance(row, Arc) else row for row in arcs]
        for row in rows:
            if isinstance(row, str) or not hasattr(row, "__len__") or len(row) < 3:
                raise ValueError(f"the arc {row!r} needs a tail, a head and a value for each objective")
        if not rows and objectives is None:
            raise ValueError("a network needs at least one arc")
        names = objective_names(objectives, len(rows[0]) - 2 if rows else len(list(objectives or ())))
        named: dict[str, Node] = {str(node): checked_node(node) for node in nodes}
        found: dict[tuple[Node, Node], Arc] = {}
        for tail, head, *given in rows:
            where = f"arc ({tail}, {head})"
            if len(given) != len(names):
                raise ValueError(f"{where} has {count(len(given), 'value')}: give one for each of {names}")
            tail, head = (named.setdefault(str(node), checked_node(node)) for node in (tail, head))
            if (tail, head) in found:
                both_ways = " (an undirected arc already runs both ways)" if undirected else ""
                raise ValueError(f"{where} is repeated{both_ways}: keep one, or route one through a new node")
            values = []
            for name, value in zip(names, given):
                try:
                    values.append(arc_value(value))
                except ValueError as error:
                    raise ValueError(f"{where}, {name}: {error}") from None
            found[tail, head] = Arc(tail, head, tuple(values))
            if undirected:
                found[head, tail] = Arc(head, tail, tuple(values))
        if len(set(named.values())) != len(named):
            raise ValueError("one node is written in two ways, such as 1 and 1.0: write it one way")
        ordered = sorted(named.values(), key=_natural)
        return cls(found.values(), names, ordered, _checked_positions(positions or {}, ordered))

    @property
    def positions(self) -> Mapping[Node, tuple[float, float]]:
        """Each node's (x, y), or nothing when the network has no positions."""
        return MappingProxyType(self._positions)

    def node(self, name: Any) -> Node:
        """The node of that name, or an error that lists the nodes."""
        if str(name) not in self._named:
            known = ", ".join(map(str, self.nodes[:12])) + (", ..." if len(self.nodes) > 12 else "")
            raise ValueError(f"there is no node {name!r} in the network: its nodes are {known}")
        return self._named[str(name)]

    def arcs_from(self, node: Node) -> list[Arc]:
        """The arcs that leave a node, by ascending head."""
        return list(self._out[self.node(node)].values())

    def arc(self, tail: Node, head: Node) -> Arc:
        arc = self._out[self.node(tail)].get(self.node(head))
        if arc is None:
            raise ValueError(f"there is no arc ({tail}, {head}) in the network")
        return arc

    def path(self, *nodes: Node) -> Path:
        """The path through these nodes, with its arcs added up."""
        if not nodes:
            raise ValueError("a path needs at least one node")
        values = (self.arc(tail, head).values for tail, head in pairwise(nodes))
        return Path(tuple(map(self.node, nodes)), reduce(add, values, self._zero))

    @property
    def _zero(self) -> Vector:
        return (ZERO,) * len(self.objectives)

    @cached_property
    def arc_minimum(self) -> Vector:
        """MC and MT of Algorithm 6.2: the smallest value of each breakpoint over all arcs."""
        return tuple(
            Trapezoid._of(exact(Fraction(min(column, default=0), factor)) for column in columns)
            for columns, factor in self._whole
        )

    def with_arc(self, tail: Node, head: Node, /, **values: Any) -> Network:
        """A copy in which one arc has new values, as in `net.with_arc(1, 2, cost=(5, 8, 9))`."""
        old = self.arc(tail, head)
        new = list(old.values)
        for name, value in values.items():
            try:
                new[objective_index(self.objectives, name)] = arc_value(value)
            except ValueError as error:
                raise ValueError(f"arc ({tail}, {head}), {name}: {error}") from None
        return self._with(old._replace(values=tuple(new)) if arc is old else arc for arc in self.arcs)

    def without_arc(self, tail: Node, head: Node) -> Network:
        """A copy with one arc closed. Its nodes stay."""
        closed = self.arc(tail, head)
        return self._with(arc for arc in self.arcs if arc is not closed)

    def _with(self, arcs: Iterable[Arc]) -> Network:
        return Network(arcs, self.objectives, self.nodes, self._positions)

    @cached_property
    def _whole(self) -> list[tuple[list[list[int]], int]]:
        """For each objective: a, b, c and d of every arc, times the least factor that makes all whole."""
        scaled = []
        for i in range(len(self.objectives)):
            flat: list[Any] = [x for arc in self.arcs for x in arc.values[i]._exact]
            factor = 1
            if set(map(type, flat)) - {int}:
                factor = math.lcm(*{x.denominator for x in flat})
                flat = [x.numerator * (factor // x.denominator) for x in flat]
            scaled.append(([flat[k::4] for k in range(4)], factor))
        return scaled

    def to_frame(self) -> pd.DataFrame:
        """One arc a row, in the columns that `read_network` reads."""
        columns = ["source", "target", *(f"{name}_{x}" for name in self.objectives for x in "abcd")]
        rows = [[a.tail, a.head, *(x for value in a.values for x in value)] for a in self.arcs]
        if self._positions:
            columns += ["source_x", "source_y", "target_x", "target_y"]
            rows = [[*row, *self._positions[row[0]], *self._positions[row[1]]] for row in rows]
        linked = {node for arc in self.arcs for node in arc[:2]}
        if lone := [node for node in self.nodes if node not in linked]:
            rows = [[*row, None] for row in rows]
            for node in lone:
                place = [*self._positions[node], None, None] if self._positions else []
                rows.append([*[None] * (len(columns) - len(place)), *place, node])
            columns.append("lone_node")
        frame = pd.DataFrame(rows, columns=columns, dtype=object)
        # Columns stay as objects where a float would round a large whole number or rename node 1 to 1.0.
        inferred = frame.infer_objects()
        return frame if lone or not (inferred.astype(object) == frame).all(axis=None) else inferred

    def to_csv(self, path: str | PathLike[str]) -> None:
        """Save as a CSV file that reads back equal. An existing file is never replaced."""
        frame = self.to_frame().astype(object).rename(columns=quoted)
        cells = pd.DataFrame([map(quoted, row) for row in frame.values], columns=frame.columns, dtype=object)
        write_new({FilePath(path): cells.to_csv(index=False, lineterminator="\n")})

    @classmethod
    def from_frame(
        cls, frame: pd.DataFrame, *, objectives: Iterable[str] | None = None, undirected: bool = False
    ) -> Network:
        """Build from a DataFrame with the columns of a network file."""
        from .files.reader import from_frame  # the reader builds on this module

        return from_frame(frame, objectives, undirected)

    def to_networkx(self) -> nx.DiGraph:
        """A DiGraph with a Trapezoid per objective on each edge, and `pos` on nodes with positions."""
        graph = nx.DiGraph(objectives=self.objectives)
        graph.add_nodes_from(self.nodes)
        nx.set_node_attributes(graph, self._positions, "pos")
        graph.add_edges_from((a.tail, a.head, dict(zip(self.objectives, a.values))) for a in self.arcs)
        return graph

    @classmethod
    def from_networkx(cls, graph: nx.Graph, objectives: Iterable[str] | None = None) -> Network:
        """Build from a graph. `objectives` names the edge attributes to use; the default is all."""
        edges = list(graph.edges(data=True))
        every = dict.fromkeys(name for *_, data in edges for name in data)
        if objectives is None:
            objectives = every or graph.graph.get("objectives", ())
        names = [objectives] if isinstance(objectives, str) else list(objectives)
        for tail, head, data in edges:
            if missing := [name for name in names if name not in data]:
                raise ValueError(f"edge ({tail}, {head}) has no {missing[0]!r}: add it, or set objectives=")
        return cls.from_arcs(
            [(tail, head, *(data[name] for name in names)) for tail, head, data in edges],
            names,
            undirected=not graph.is_directed(),
            positions=nx.get_node_attributes(graph, "pos"),
            nodes=graph.nodes,
        )

    def _identity(self) -> tuple[Any, ...]:
        places = tuple((str(node), self._positions.get(node)) for node in self.nodes)
        arcs = tuple((str(arc.tail), str(arc.head), arc.values) for arc in self.arcs)
        return tuple(name.lower() for name in self.objectives), places, arcs

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Network) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __repr__(self) -> str:
        size = f"{count(len(self.nodes), 'node')}, {count(len(self.arcs), 'arc')}"
        return f"<Network: {size}; {', '.join(self.objectives)}>"

    def _repr_html_(self) -> str:
        shown = self.arcs if len(self.arcs) <= 40 else self.arcs[:5]
        table = Table([(str(arc), *map(str, arc.values)) for arc in shown], columns=["arc", *self.objectives])
        rest = f"The first 5 of {len(self.arcs):,} arcs, between {len(self.nodes):,} nodes."
        return noted(table, "" if shown is self.arcs else rest)


def trip(network: Network, source: Node, target: Node) -> tuple[Node, Node]:
    """A solver's arguments, checked."""
    if not isinstance(network, Network):
        raise ValueError(
            f"expected a Network, not a {type(network).__name__}: "
            "make one with read_network, Network.from_arcs, from_frame or from_networkx"
        )
    return network.node(source), network.node(target)


def _checked_positions(
    positions: Mapping[Any, Sequence[float]], nodes: Sequence[Node]
) -> dict[Node, tuple[float, float]]:
    named = {str(node): place for node, place in positions.items()}
    checked = {}
    for node in nodes if named else ():
        try:
            x, y = named[str(node)]
            checked[node] = float(exact(x)), float(exact(y))
        except (KeyError, TypeError, ValueError):
            raise ValueError(f"node {node} needs a position (x, y): give every node one, or none") from None
    return checked
