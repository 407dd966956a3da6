"""Directed networks whose arcs carry one fuzzy number per objective, and paths through them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce
from itertools import pairwise, zip_longest
from os import PathLike
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias
from unicodedata import normalize

from .fuzzy import ZERO, Trapezoid, Value, Vector, add, as_trapezoid, ideal
from .inputs.exact import as_exact
from .inputs.limits import LimitError
from .inputs.names import checked_node, natural_order, objective_index, objective_names, route_text
from .output.text import Listing, count

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd

Node: TypeAlias = Hashable
Objectives: TypeAlias = str | Iterable[str] | Mapping[str, str | Sequence[str]] | None
LARGEST_VALUE = 1e100


class Arc(NamedTuple):
    """A one-way link from `tail` to `head`. `values` has one Trapezoid for each objective."""

    tail: Node
    head: Node
    values: Vector

    def __str__(self) -> str:
        return f"{self.tail} → {self.head}"


@dataclass(frozen=True)
class Path:
    """A route through a network. Solvers return these, and `Network.path` makes one.

    Attributes
    ----------
    nodes : tuple
        The nodes, in order.
    values : tuple of Trapezoid
        Its total in each objective. ``path["time"]`` is one of them, by name.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> network = fb.load("six_nodes")
    >>> network.path(1, 2, 3)["cost"]
    Trapezoid(45, 58, 60, 75)
    """

    nodes: tuple[Node, ...]
    values: Vector
    network: Network = field(repr=False, compare=False)
    # `Network.number` of each arc, or () when the path takes no parallel arc.
    numbers: tuple[int, ...] = field(default=(), repr=False)

    __iter__ = None  # looking up by name does not make it a sequence

    def __getitem__(self, objective: str) -> Trapezoid:
        return self.values[objective_index(self.objectives, objective)]

    @property
    def objectives(self) -> tuple[str, ...]:
        """The objectives' names, in the order of `values`."""
        return self.network.objectives

    @property
    def arcs(self) -> tuple[Arc, ...]:
        """The arcs that the path takes, in order."""
        steps = zip_longest(pairwise(self.nodes), self.numbers)
        return tuple(self.network.arc(tail, head, number or None) for (tail, head), number in steps)

    def __str__(self) -> str:
        """1-2-3, or 1-2-3 [1-2 #2] when it takes the second of parallel arcs from 1 to 2."""
        steps = zip(pairwise(self.nodes), self.numbers)
        which = [f"{route_text(ends)} #{number}" for ends, number in steps if number]
        return route_text(self.nodes) + (f" [{', '.join(which)}]" if which else "")


class Network:
    """Nodes, and arcs that carry one fuzzy number for each objective. It cannot be changed.

    Do not call this class: use `Network.from_arcs`, `read_network` or `load`. A node is known by
    its name as text, so 6 and "6" are one node.

    Attributes
    ----------
    nodes : tuple
        In ascending order, with 2 before 10.
    arcs : tuple of Arc
        By tail, and then by head. Parallel arcs are numbered from 1, in the order given.
    objectives : tuple of str
        The names of an arc's values.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> network = fb.load("six_nodes")
    >>> network
    <Network: 6 nodes, 8 arcs; cost, time>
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
        self.index = {node: i for i, node in enumerate(self.nodes)}
        in_order = sorted(arcs, key=lambda arc: (self.index[arc.tail], self.index[arc.head]))
        self.arcs = tuple(in_order)
        self.zero: Vector = (ZERO,) * len(objectives)
        self.memo: dict[str, Any] = {}  # what fast/ has worked out about this network
        self._positions = dict(positions)
        self._named = {str(node): node for node in self.nodes}
        self._out: dict[Node, dict[Node, list[Arc]]] = {node: {} for node in self.nodes}
        for arc in self.arcs:
            self._out[arc.tail].setdefault(arc.head, []).append(arc)

    def __setattr__(self, name: str, value: object) -> None:
        if name in ("arcs", "nodes", "objectives") and hasattr(self, name):
            raise AttributeError(f"a network's {name} cannot be changed: with_arc makes a copy")
        super().__setattr__(name, value)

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
        """Build a network from a list of arcs.

        Parameters
        ----------
        arcs : list of (tail, head, value, ...)
            One value for each objective: a Trapezoid, or 4, 3 or 1 numbers. Rows with the same ends
            are parallel arcs, unless they are equal.
        objectives : list of str, optional
            The values' names. By default cost, time, objective3, ...
        undirected : bool
            Add the reverse of each arc.
        positions : dict, optional
            An (x, y) for every node, for drawing.
        nodes : list, optional
            More nodes, which need have no arc.

        Returns
        -------
        Network

        Examples
        --------
        >>> Network.from_arcs([("depot", "mill", (10, 20, 30), 12)])
        <Network: 2 nodes, 1 arc; cost, time>
        """
        rows = [_checked_row(row) for row in arcs]
        if rows:
            names = objective_names(objectives, len(rows[0]) - 2)
        elif objectives is not None:
            listed = [objectives] if isinstance(objectives, str) else list(objectives)
            names = objective_names(listed, len(listed))
        else:
            raise ValueError("a network needs at least one arc")
        ends = [end for row in rows for end in row[:2]]
        named = _nodes_by_name([*nodes, *ends])
        made = []
        for tail, head, *given in rows:
            arc = _checked_arc(named[str(tail)], named[str(head)], names, given)
            made.append(arc)
            if undirected:
                made.append(Arc(arc.head, arc.tail, arc.values))
        ordered = sorted(named.values(), key=natural_order)
        places = _checked_positions(positions, ordered) if positions else {}
        return cls(without_repeats(made), names, ordered, places)

    # Looking things up

    @property
    def positions(self) -> Mapping[Node, tuple[float, float]]:
        """Each node's (x, y), or nothing when the network has no positions."""
        return MappingProxyType(self._positions)

    def node(self, name: object) -> Node:
        """Look up a node. An unknown name raises a ValueError that lists the nodes.

        Parameters
        ----------
        name : node or str

        Returns
        -------
        node
            The node as the network holds it.

        Examples
        --------
        >>> import fuzzybsp as fb
        >>> network = fb.load("six_nodes")
        >>> network.node("6")
        6
        """
        if str(name) in self._named:
            return self._named[str(name)]
        if isinstance(name, Hashable) and name in self.index:  # 1 finds 1.0
            return self.nodes[self.index[name]]
        typed = normalize("NFKC", str(name))
        alike = [node for node in self.nodes if normalize("NFKC", str(node)) == typed]
        if len(alike) == 1:  # é can be typed as one character or two
            return alike[0]
        known = ", ".join(map(str, self.nodes[:12])) + (", ..." if len(self.nodes) > 12 else "")
        raise ValueError(f"there is no node {name!r} in the network: its nodes are {known}")

    def arcs_from(self, node: Node) -> list[Arc]:
        """The arcs that leave a node, in the order in which the algorithms scan them.

        Parameters
        ----------
        node : node

        Returns
        -------
        list of Arc
            By ascending head.

        Examples
        --------
        >>> import fuzzybsp as fb
        >>> network = fb.load("six_nodes")
        >>> [arc.head for arc in network.arcs_from(1)]
        [2, 3]
        """
        return [arc for parallel in self._out[self.node(node)].values() for arc in parallel]

    def arcs_between(self, tail: Node, head: Node) -> list[Arc]:
        """All the arcs from one node to another.

        Parameters
        ----------
        tail, head : node
            Where they start and end.

        Returns
        -------
        list of Arc
            None, one, or several parallel arcs.

        Examples
        --------
        >>> len(Network.from_arcs([(1, 2, 5), (1, 2, 7)]).arcs_between(1, 2))
        2
        """
        return list(self._out[self.node(tail)].get(self.node(head), ()))

    def arc(self, tail: Node, head: Node, number: int | None = None) -> Arc:
        """Look up one arc. If there is none, a ValueError says so.

        Parameters
        ----------
        tail, head : node
            Where the arc starts and ends.
        number : int, optional
            Which of several parallel arcs, counted from 1.

        Returns
        -------
        Arc

        Examples
        --------
        >>> Network.from_arcs([(1, 2, 5), (1, 2, 7)]).arc(1, 2, 2).values
        (Trapezoid(7, 7, 7, 7),)
        """
        arcs = self.arcs_between(tail, head)
        if not arcs:
            raise ValueError(f"there is no arc ({tail}, {head}) in the network")
        if number is None and len(arcs) == 1:
            return arcs[0]
        if number is None or number not in range(1, len(arcs) + 1):
            problem = f"({tail}, {head}) has {count(len(arcs), 'arc')}"
            call = f"network.arc({tail!r}, {head!r}, 1)"
            raise ValueError(f"{problem}: choose one by its number, as in {call}")
        return arcs[int(number) - 1]

    def number(self, arc: Arc) -> int:
        """Which of the parallel arcs between its ends this is, from 1. An only arc has 0."""
        arcs = self._out[arc.tail][arc.head]
        if len(arcs) == 1:
            return 0
        return next(number for number, other in enumerate(arcs, 1) if other is arc)

    def name(self, arc: Arc) -> str:
        """An arc as text, with its number if it has parallel ones."""
        number = self.number(arc)
        return f"{arc} #{number}" if number else str(arc)

    def path(self, *nodes: Node | Arc) -> Path:
        """The path through some nodes, with its arcs' values added up by eq. (2).

        Parameters
        ----------
        *nodes : node or Arc
            The nodes in order. To choose among parallel arcs, give the arcs instead.

        Returns
        -------
        Path

        Examples
        --------
        >>> import fuzzybsp as fb
        >>> network = fb.load("six_nodes")
        >>> print(network.path(1, 3, 5, 6))
        1-3-5-6
        """
        if not nodes:
            raise ValueError("a path needs at least one node")
        given = [step for step in nodes if isinstance(step, Arc)]
        if len(given) < len(nodes):
            arcs = [self.arc(tail, head) for tail, head in pairwise(nodes)]
            return self.follow(self.node(nodes[0]), arcs)
        # An equal arc from a copy of this network stands for this network's own.
        own = {arc: arc for step in given for arc in self.arcs_between(step.tail, step.head)}
        are_known = all(arc in own for arc in given)
        join_up = all(first.head == second.tail for first, second in pairwise(given))
        if not (are_known and join_up):
            raise ValueError(
                "a path's arcs must be in the network, each starting where the last one ends"
            )
        return self.follow(given[0].tail, [own[arc] for arc in given])

    def follow(self, start: Node, arcs: Sequence[Arc]) -> Path:
        """The path from `start` along arcs that are known to join up."""
        total = reduce(add, (arc.values for arc in arcs), self.zero)
        numbers = tuple(map(self.number, arcs))
        nodes = (start, *(arc.head for arc in arcs))
        return Path(nodes, total, self, numbers if any(numbers) else ())

    @cached_property
    def arc_minimum(self) -> Vector:
        """MC and MT of Algorithm 6.2: the smallest value of each breakpoint over all arcs."""
        return ideal([arc.values for arc in self.arcs]) or self.zero

    # Changed copies

    def with_arc(
        self, tail: Node, head: Node, number: int | None = None, /, **values: Value
    ) -> Network:
        """Make a copy in which one arc has new values.

        Parameters
        ----------
        tail, head : node
            Where the arc starts and ends.
        number : int, optional
            Which of several parallel arcs, counted from 1.
        **values : Trapezoid, or 4, 3 or 1 numbers
            By the objective's name. The arc's other values stay.

        Returns
        -------
        Network

        Examples
        --------
        >>> import fuzzybsp as fb
        >>> network = fb.load("six_nodes")
        >>> network.with_arc(1, 2, cost=(5, 8, 9)).arc(1, 2).values[0]
        Trapezoid(5, 8, 8, 9)
        """
        old = self.arc(tail, head, number)
        given: list[Value] = list(old.values)
        for name, value in values.items():
            given[objective_index(self.objectives, name)] = value
        new = _checked_arc(old.tail, old.head, self.objectives, given)
        return self.with_arcs(without_repeats(new if arc is old else arc for arc in self.arcs))

    def without_arc(self, tail: Node, head: Node, number: int | None = None) -> Network:
        """Make a copy with one arc closed. Its nodes stay.

        Parameters
        ----------
        tail, head : node
            Where the arc starts and ends.
        number : int, optional
            Which of several parallel arcs, counted from 1.

        Returns
        -------
        Network

        Examples
        --------
        >>> import fuzzybsp as fb
        >>> network = fb.load("six_nodes")
        >>> network.without_arc(1, 2)
        <Network: 6 nodes, 7 arcs; cost, time>
        """
        closed = self.arc(tail, head, number)
        return self.with_arcs(arc for arc in self.arcs if arc is not closed)

    def with_arcs(self, arcs: Iterable[Arc]) -> Network:
        """The same nodes with other arcs, which are not checked."""
        return Network(arcs, self.objectives, self.nodes, self._positions)

    # Other forms. The work is done in files/, which builds on this module.

    def to_csv(self, path: str | PathLike[str]) -> None:
        """Save as a CSV file that `read_network` reads back equal.

        Parameters
        ----------
        path : str or Path
            The new file. An existing file is never replaced.

        Examples
        --------
        >>> import tempfile
        >>> import fuzzybsp as fb
        >>> network = fb.load("six_nodes")
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     network.to_csv(f"{folder}/mine.csv")
        ...     fb.read_network(f"{folder}/mine.csv") == network
        True
        """
        from .files.writer import csv_text
        from .output.export import csv_name, write_new

        write_new({csv_name(path): csv_text(self)})

    def to_frame(self) -> pd.DataFrame:
        """The network as a table.

        Returns
        -------
        DataFrame
            One arc a row, in the columns that `from_frame` and `read_network` read.

        Examples
        --------
        >>> list(Network.from_arcs([(1, 2, (3, 4, 6))]).to_frame().columns)
        ['source', 'target', 'cost_a', 'cost_b', 'cost_c', 'cost_d']
        """
        from .files.frames import to_frame

        return to_frame(self)

    @classmethod
    def from_frame(
        cls,
        frame: pd.DataFrame,
        *,
        objectives: Objectives = None,
        source: str | None = None,
        target: str | None = None,
        direction: str | bool | None = None,
        undirected: bool = False,
    ) -> Network:
        """Build a network from a table. What you do not state is guessed, as by `read_network`.

        Parameters
        ----------
        frame : DataFrame
            One arc a row.
        objectives : list or dict, optional
            The objectives to use. A dict gives each one's columns: ``{"time": ["a", "b", "c"]}``.
        source, target : str, optional
            The columns that hold an arc's ends.
        direction : str or False, optional
            The column that says which rows run both ways, or False to use none.
        undirected : bool
            Let every row run both ways.

        Returns
        -------
        Network

        Examples
        --------
        >>> import pandas as pd
        >>> Network.from_frame(pd.DataFrame({"source": [1], "target": [2], "toll": [5]}))
        <Network: 2 nodes, 1 arc; toll>
        """
        from .files.frames import Options, from_frame

        options = Options(source, target, objectives, direction, undirected)
        return from_frame(frame, options)

    def to_networkx(self) -> nx.DiGraph:
        """The network as a networkx graph.

        Returns
        -------
        DiGraph
            Each edge has a Trapezoid for each objective. Parallel arcs make it a MultiDiGraph.

        Examples
        --------
        >>> import fuzzybsp as fb
        >>> network = fb.load("six_nodes")
        >>> network.to_networkx().edges[1, 2]["cost"]
        Trapezoid(10, 20, 20, 30)
        """
        from .files.graphs import to_networkx

        return to_networkx(self)

    @classmethod
    def from_networkx(
        cls, graph: nx.Graph, objectives: Objectives = None, *, direction: str | bool | None = None
    ) -> Network:
        """Build a network from a networkx graph.

        Parameters
        ----------
        graph : Graph, DiGraph or a multigraph
            Positions are taken from the node attribute ``pos``, or from ``x`` and ``y``.
        objectives : list or dict, optional
            The edge attributes to use, as in `from_frame`. By default they are guessed.
        direction : str or False, optional
            The edge attribute that says which edges run both ways, or False to use none.

        Returns
        -------
        Network

        Examples
        --------
        >>> import networkx as nx
        >>> Network.from_networkx(nx.Graph([(1, 2, {"time": (3, 4, 6)})]))
        <Network: 2 nodes, 2 arcs; time>
        """
        from .files.graphs import Options, from_networkx

        return from_networkx(graph, Options(objectives=objectives, direction=direction))

    def _identity(self) -> Hashable:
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
        shown = self.arcs
        note = ""
        if len(shown) > 40:
            note = f"The first 5 of {len(shown):,} arcs, between {len(self.nodes):,} nodes."
            shown = shown[:5]
        rows = [(self.name(arc), *arc.values) for arc in shown]
        return Listing(["arc", *self.objectives], rows, note).html()


def trip(network: Network, source: Node, target: Node) -> tuple[Node, Node]:
    """A solver's arguments, checked."""
    if not isinstance(network, Network):
        makers = "read_network, Network.from_arcs, from_frame or from_networkx"
        raise ValueError(
            f"expected a Network, not a {type(network).__name__}: make one with {makers}"
        )
    return network.node(source), network.node(target)


def arc_value(value: Value) -> Trapezoid:
    """A value that an arc may carry."""
    number = as_trapezoid(value)
    if number.a < 0:
        raise ValueError(f"{number} is negative in part: arc values must be 0 or more")
    if any(x and not 1 / LARGEST_VALUE <= x <= LARGEST_VALUE for x in number):
        raise LimitError(
            f"values must be 0, or {1 / LARGEST_VALUE:g} to {LARGEST_VALUE:g}: change the unit"
        )
    return number


def is_crisp(network: Network) -> bool:
    return all(value.a == value.d for arc in network.arcs for value in arc.values)


def without_repeats(arcs: Iterable[Arc]) -> list[Arc]:
    """Arcs with the same ends and the same values count once."""
    by_ends: dict[tuple[Node, Node], list[Arc]] = {}
    for arc in arcs:
        by_ends.setdefault(arc[:2], []).append(arc)
    kept: list[Arc] = []
    for parallel in by_ends.values():
        kept += dict.fromkeys(parallel) if len(parallel) > 1 else parallel  # hashing is slow
    return kept


def _nodes_by_name(nodes: Iterable[Node]) -> dict[str, Node]:
    """Each name stands for the first node that was written so."""
    named: dict[str, Node] = {}
    for node in nodes:
        if str(node) not in named:
            named[str(node)] = checked_node(node)
    if len(set(named.values())) != len(named):
        raise ValueError("one node is written in two ways, such as 1 and 1.0: write it one way")
    return named


def _checked_row(row: Any) -> Sequence[Any]:
    if isinstance(row, Arc):
        return row.tail, row.head, *row.values
    if isinstance(row, str) or not hasattr(row, "__len__") or len(row) < 3:
        raise ValueError(f"the arc {row!r} needs a tail, a head and a value for each objective")
    return tuple(row)


def _checked_arc(tail: Node, head: Node, objectives: Sequence[str], given: Sequence[Value]) -> Arc:
    if len(given) != len(objectives):
        has = count(len(given), "value")
        raise ValueError(f"arc ({tail}, {head}) has {has}: give one for each of {objectives}")
    values = []
    for name, value in zip(objectives, given):
        try:
            values.append(arc_value(value))
        except ValueError as error:
            raise type(error)(f"arc ({tail}, {head}), {name}: {error}") from None
    return Arc(tail, head, tuple(values))


def _checked_positions(
    positions: Mapping[Any, Sequence[float]], nodes: Sequence[Node]
) -> dict[Node, tuple[float, float]]:
    named = {str(node): place for node, place in positions.items()}
    checked = {}
    for node in nodes:
        try:
            x, y = named[str(node)] if str(node) in named else positions[node]
            checked[node] = float(as_exact(x)), float(as_exact(y))
        except (KeyError, TypeError, ValueError):
            raise ValueError(
                f"node {node} needs a position (x, y): give every node one, or none"
            ) from None
    return checked
