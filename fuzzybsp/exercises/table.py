"""Checks on dynamic programming."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, permutations

import fuzzybsp as fb

from ..datasets import load
from ..network import Network, Node, Path, is_crisp
from . import answers
from .checking import exercise, expect_function, expect_nudge, expect_number, require


def excess(network: Network, source: Node, target: Node, among: Sequence[Path] = ()) -> float:
    """How far the dynamic program's R is above the smallest, as a share of the smallest."""
    result = fb.dynamic_program(network, source, target)
    require(result.paths, f"No path leads from {source} to {target}.")
    assert result.score
    rivals = among or fb.pareto_paths(network, source, target).paths
    best = min(map(result.score, rivals))
    return result.score(result.paths[0]) / best - 1 if best else 0


@exercise("route_score", "4.1")
def score(answer: object) -> str:
    network = load("six_nodes")
    path = network.path(1, 2, 3, 5)
    R = fb.dynamic_program(network, 1, 6).score
    assert R
    from_zero = replace(R, reference=network.zero)
    undivided = replace(R, scales=(1, 1))
    arc_by_arc = sum(R(network.path(tail, head)) for tail, head in pairwise(path.nodes))
    mistakes = {
        "Check the reference point: MC and MT, not zero.": from_zero(path),
        "That adds the two distances. Divide each by its divisor first.": undivided(path),
        "R is not additive. Add the arcs' values first, then score.": arc_by_arc,
    }
    advice = "Add the three arcs, measure from MC and MT, divide, and add."
    expect_number(answer, R(path), mistakes, advice)
    return "Higher than both 1-3-5 and 1-2-5, so cell (1, 5) loses nothing by never holding it."


@exercise("changed_cells", "4.2")
def changed_cells(answer: object) -> str:
    network = load("six_nodes").without_arc(2, 5)
    changed = fb.dynamic_program(network, 1, 6).trace[2].changed
    right = {(network.nodes[j], network.nodes[k]) for j, k in changed}
    given = set(answers.pairs(answer))
    nodes = {node for cell in given for node in cell}
    require(3 not in nodes, "The pivot's own row and column never change.")
    require(6 not in nodes, "To reach 6 you must pass 4 or 5. Are they open at i = 3?")
    missing = "A cell is missing. Pair each node that reaches 3 with each that 3 reaches."
    require(given >= right, missing)
    require(given == right, "One of those cells has no path through node 3.")
    return "They were all empty, so each takes its first path with no comparison."


@exercise("read_route", "4.3")
def follow(answer: object) -> str:
    # Crisp values, so that following the pointers is safe. The nodes lie on a line in this order.
    line = [3, 1, 5, 2, 4]
    network = Network.from_arcs([(j, k, 1) for j, k in pairwise(line)], undirected=True)
    result = fb.dynamic_program(network, 3, 4)
    routes = {(j, k): answers.route(result.path(j, k)) for j, k in permutations(line, 2)}
    pointers = {cell: route[-2] if len(route) > 2 else route[-1] for cell, route in routes.items()}

    def right(_: object, j: int, k: int) -> tuple[int, ...]:
        return routes[j, k]

    def backwards(_: object, j: int, k: int) -> tuple[int, ...]:
        return routes[j, k][::-1]

    def without_start(_: object, j: int, k: int) -> tuple[int, ...]:
        return routes[j, k][1:]

    def one_stop(_: object, j: int, k: int) -> tuple[int, ...]:
        stop = pointers[j, k]
        return (j, k) if stop == k else (j, stop, k)

    mistakes = {
        "The nodes are right but backwards.": backwards,
        "Include both ends of the path.": without_start,
        "The table gives the last stop before k, not the first after j; "
        "there may be more stops before it.": one_stop,
    }
    cases = [(pointers, j, k) for j, k in pointers]
    hint = "Work backwards from k. For a direct arc the table gives k itself, never j: stop there."
    expect_function(answer, right, cases, mistakes, hint, read=answers.route, if_endless=hint)
    return "That works when every part of a stored route is itself stored, as with crisp lengths."


@exercise("flip", "4.4")
def flip(answer: object) -> str:
    network = load("six_nodes")
    old = network.arc(2, 5).values[0]
    cost = expect_nudge(answer, old, most=2)
    path = fb.dynamic_program(network.with_arc(2, 5, cost=cost), 1, 6).paths[0]
    if path.nodes == (1, 2, 5, 6):
        return "The contest at i = 3 was that close."
    if not cost.at_most(old):
        advice = "Help 1-2-5 at i = 3: make it cheaper."
    elif (cost.c, cost.d) == (old.c, old.d):
        advice = "Try another breakpoint. Here the largest gaps from MC count most."
    else:
        advice = "That is a good place, but not enough. Use the whole 2."
    raise ValueError(f"The dynamic program still returns {path}. {advice}")


@exercise("fool_bellman", "4.5")
def fool_bellman(answer: object) -> str:
    network = answers.network(answer, most_nodes=4)
    if excess(network, network.nodes[0], network.nodes[-1]) >= 1e-9:
        return "The loser of an early contest would have won at the finish."
    if is_crisp(network):
        raise ValueError("With crisp values the dynamic program cannot miss. Use some spread.")
    raise ValueError(
        "The dynamic program finds the best path. "
        "Try a steady way and a risky way to one node, and one more arc after it. "
        "The risky way must lose the first contest, yet be better on average."
    )


def _with_last_arcs_scaled(network: Network, factor: float) -> Network:
    arcs = []
    for arc in network.arcs:
        if arc.head == network.nodes[-1]:
            arc = arc._replace(values=tuple(value * factor for value in arc.values))
        arcs.append(arc)
    return network.with_arcs(arcs)


def _to_miss_by_more(network: Network) -> str:
    """A hint that is first tried on the student's own network, so that it is sure to help."""
    source, target = network.nodes[0], network.nodes[-1]
    missed = excess(network, source, target)
    changes = {
        "Shorten the last arc: a long one makes every route's R much the same.": 0.5,
        "Lengthen the last arc: the risky way's lead grows as its spread counts for less.": 2,
    }
    for hint, factor in changes.items():
        if excess(_with_last_arcs_scaled(network, factor), source, target) > 1.1 * missed:
            return hint
    return (
        "Make the risky way free on all but its worst day, "
        "which should only just lose the first contest."
    )


@exercise("renumber")
def renumber(answer: object) -> str:
    order = answers.route(answer)
    form = "List the nodes 2, 3, 4 and 5, each once, in the order of opening."
    require(sorted(order) == [2, 3, 4, 5], form)
    require(order[-1] != 5 and order[0] != 2, "Node 2 may not open first, nor node 5 last.")
    new_name: dict[Node, int] = {node: place for place, node in enumerate((1, *order, 6), 1)}
    town = load("six_nodes")
    arcs = [(new_name[arc.tail], new_name[arc.head], *arc.values) for arc in town.arcs]
    require(
        excess(Network.from_arcs(arcs), 1, 6) > 0,
        "In that order it finds the best route. "
        "The contest for cell [1, 5] must be over before that cell is used.",
    )
    return "It misses just when node 5 opens after both 2 and 3. Node 4 makes no difference."


@exercise("fool_the_table", "4.7")
def fool_it_badly(answer: object) -> str:
    fool_bellman(answer)
    network = answers.network(answer, most_nodes=4)
    missed = excess(network, network.nodes[0], network.nodes[-1])
    if missed < 0.03:
        raise ValueError(f"It misses, but only by {missed:.1%}. {_to_miss_by_more(network)}")
    return f"It misses by {missed:.1%}. The table judged a part as though it were the whole trip."
