"""The slow, sure way: list every path."""

from __future__ import annotations

from itertools import pairwise, product

import networkx as nx

from .inputs.limits import Limit, LimitError, checked_limit
from .network import Network, Node, Path, trip


def all_paths(
    network: Network, source: Node, target: Node, *, max_paths: Limit = 10_000
) -> list[Path]:
    """List every path that visits no node twice.

    Parameters
    ----------
    network : Network
    source, target : node
        Where the trip starts and ends.
    max_paths : int or None
        More paths than this are refused with a LimitError. None lifts the limit.

    Returns
    -------
    list of Path
        In the order of their nodes.

    See Also
    --------
    pareto_paths : Only the efficient paths, without listing the rest.

    Notes
    -----
    The number of paths can grow exponentially with the number of nodes, so this is for small
    networks, and for checking the other solvers.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> network = fb.load("six_nodes")
    >>> len(all_paths(network, 1, 6))
    5
    """
    source, target = trip(network, source, target)
    graph = nx.DiGraph(network.to_networkx())
    if not nx.has_path(graph, source, target):
        return []
    # Among cycles a plain search can wander for ages between two finds. Yen's method cannot.
    if nx.is_directed_acyclic_graph(graph):
        useful = graph.subgraph(nx.ancestors(graph, target) | {target}).copy()
        routes = nx.all_simple_paths(useful, source, target)
    else:
        routes = nx.shortest_simple_paths(graph, source, target)
    most = checked_limit("max_paths", max_paths)
    found = []
    for route in routes:
        # A route through the nodes is one path for each way to choose among parallel arcs.
        choices = [network.arcs_between(tail, head) for tail, head in pairwise(route)]
        for arcs in product(*choices):
            found.append(arcs)
            if len(found) > most:
                raise LimitError(
                    f"there are more than max_paths={most:,} paths: raise it, or use pareto_paths"
                )
    found.sort(key=lambda arcs: [network.index[arc.head] for arc in arcs])
    return [network.follow(source, arcs) for arcs in found]
