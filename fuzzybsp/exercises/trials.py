"""Try a student's algorithm on many small networks, and find the smallest that it gets wrong."""

import ast
import inspect
import random
import textwrap
from collections.abc import Callable, Collection, Mapping
from functools import cache
from itertools import permutations
from typing import Any, NamedTuple

from ..fuzzy import flatten
from ..network import Network, Node
from .checking import Function, Unanswered, Wrong, described, require_function
from .counterexample import Nodes, draw
from .guard import Endless, guarded

Flat = tuple[Any, ...]  # a cost's four breakpoints, then a time's
Roads = dict[Node, dict[Node, Flat]]  # as in the lessons: roads[tail][head]


class WrongKind(Wrong):
    """The student's code returns something other than was asked for."""

    def __init__(self, returned: object, wanted: str) -> None:
        super().__init__(f"Your code returns {returned!r:.80}. Return {wanted}.")


class Fault(NamedTuple):
    """What the student's code does wrong on one network."""

    hint: str
    given: list[Nodes]
    right: list[Nodes]
    no_answer: bool = False  # it crashes, or returns something of the wrong kind
    error: Exception | None = None  # what it raises

    @property
    def hopeless(self) -> bool:
        """It never finishes, so trying smaller networks would take too long."""
        return isinstance(self.error, Endless)


Judge = Callable[[Network], Fault | None]


def as_roads(network: Network) -> Roads:
    roads: Roads = {node: {} for node in network.nodes}
    for node in network.nodes:
        for arc in network.arcs_from(node):
            roads[node][arc.head] = flatten(arc.values)
    return roads


@cache
def networks() -> list[Network]:
    """Small ones first. Some have cycles, ties, or no path from the first node to the last."""
    rng = random.Random(1)
    made = []
    for size in (2, 3, 4, 5, 6):
        for trial in range(4 if size == 2 else 40):
            most = 3 if trial % 5 == 0 else 9  # small values make ties
            made.append(_random_network(rng, size, most, crisp=trial % 2 == 0))
    return sorted(made, key=lambda network: (len(network.nodes), len(network.arcs)))


def _random_network(rng: random.Random, size: int, most: int, crisp: bool) -> Network:
    """Most arcs lead forwards, and one that skips nodes has larger values."""

    def below(limit: int) -> int:
        return int(rng.random() * limit)  # only random() gives the same in every Python

    def value(limit: int) -> list[int]:
        low = 1 + below(limit)
        return [low] * 4 if crisp else sorted(low + below(limit) for _ in range(4))

    nodes = range(1, size + 1)
    pairs = [(j, k) for j, k in permutations(nodes, 2) if rng.random() < (0.8 if j < k else 0.3)]
    arcs = []
    for j, k in pairs:
        limit = most * abs(k - j)
        arcs.append((j, k, value(limit), value(limit)))
    return Network.from_arcs(arcs, ["cost", "time"], nodes=nodes)


def attempt(right: list[Nodes], function: Function, *arguments: object) -> object:
    """What the student's code returns, or the Fault that it is."""
    try:
        return guarded(function, *arguments)
    except Endless as error:
        return Fault(f"Your code {error}", [], right, no_answer=True, error=error)
    except Wrong as wrong:  # seen by the search that the code is a part of
        return Fault(str(wrong), [], right, no_answer=isinstance(wrong, WrongKind))
    except Exception as error:
        hint = f"Your code raises {described(error)}"
        return Fault(hint, [], right, no_answer=True, error=error)


def expect_algorithm(function: object, judge: Judge) -> int:
    """Require that the judge finds no fault, and return the number of networks tried."""
    require_function(function)
    for network in networks():
        fault = judge(network)
        if fault is None:
            continue
        if _has_gaps(function):
            raise Unanswered
        network, fault = _shrunk(network, fault, judge)
        hint = f"It goes wrong on this network, the smallest that we found. {fault.hint}"
        picture, in_words = draw(network, fault.given, fault.right)
        raise Wrong(hint, picture, in_words)
    return len(networks())


def _has_gaps(function: object) -> bool:
    """Whether a ... of the skeleton is still there. That of tuple[int, ...] is no gap."""
    code = getattr(function, "__code__", None)
    if code is None:
        return False
    try:  # Python drops a ... that stands alone, so ask the source
        tree = ast.parse(textwrap.dedent(inspect.getsource(code)))
    except (OSError, TypeError, SyntaxError):
        return any(constant is ... for constant in code.co_consts)
    gaps = {node for node in ast.walk(tree) if isinstance(node, ast.Constant) and node.value is ...}
    for node in ast.walk(tree):
        if isinstance(node, ast.Subscript):
            gaps.difference_update(ast.walk(node.slice))
    return bool(gaps)


def _shrunk(network: Network, fault: Fault, judge: Judge) -> tuple[Network, Fault]:
    """Take arcs away for as long as the code still fails."""
    if fault.hopeless:
        return network, fault
    for arc in network.arcs:
        smaller = network.without_arc(arc.tail, arc.head)
        still = judge(smaller)
        if still is None:
            continue
        tells_less = still.no_answer and not fault.no_answer  # a crash, in place of a wrong route
        if still.hopeless or not tells_less:
            return _shrunk(smaller, still, judge)
    return network, fault


def as_tuples(answer: object) -> Any:
    """Lists, sets, arrays and their like become tuples, and NumPy's numbers become Python's."""
    answer = answer.tolist() if hasattr(answer, "tolist") else answer
    if isinstance(answer, Collection) and not isinstance(answer, str | bytes | Mapping):
        return tuple(map(as_tuples, answer))
    return answer


def as_route(answer: object) -> Nodes | None:
    """The nodes of a route or of a label (value, route), made of tuples. None if it is neither."""
    if not isinstance(answer, tuple):
        return None
    is_label = len(answer) == 2 and isinstance(answer[1], tuple)
    nodes = answer[1] if is_label else answer
    return nodes if nodes and all(type(node) is int for node in nodes) else None
