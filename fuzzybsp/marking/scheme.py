"""The points for answers that have been read. docs/teaching.md states the same scheme in words."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from ..network import Network, Node
from ..worksheets.forms import SOURCE_LABEL, TURNS, Form, Holds, Items, Order
from ..worksheets.kind import Kind, is_a_slip_from


class Credit(NamedTuple):
    share: float  # of the question's points, from 0 to 1
    why: str
    right: Items


def credits(kind: Kind, network: Network, given: Mapping[str, Items]) -> dict[str, Credit]:
    """The credit for each question. `given` holds the answers that could be read."""
    result = kind.solve(network)
    routes = _routes_from(network.nodes[0], network)
    own: dict[str, Items] = defaultdict(list, given)
    found = {}
    for name, question in kind.questions.items():
        form = question.form
        right = question.right(result)
        if name not in given:
            found[name] = Credit(0, "", right)
            continue
        after_a_slip = any(earlier.share < 1 for earlier in found.values())
        found[name] = _credit(form, given[name], right, routes)
        if found[name].share < 1 and after_a_slip and question.carried:
            for solution in question.carried(result, own):
                carried = _carried(form, given[name], solution, right)
                found[name] = max(found[name], carried, key=lambda credit: credit.share)
    return found


def _routes_from(node: Node, network: Network) -> int:
    """How many lead to the last node. No sheet's network has a cycle."""
    if node == network.nodes[-1]:
        return 1
    return sum(_routes_from(arc.head, network) for arc in network.arcs_from(node))


def _carried(form: Form, given: Items, solution: object, right: Items) -> Credit:
    """The credit by a solution that follows from the student's own earlier answers."""
    try:
        follows = form.read(solution)
    except ValueError:  # wild earlier answers can lead to an infinite one
        return Credit(0, "", right)
    if form.agree(given, follows):
        return Credit(1, "It follows rightly from your own earlier answers.", right)
    if form.order is Order.PLACES and is_a_slip_from(given, follows):
        share, why, _ = _credit_for_places(form, given, follows)
        return Credit(share, f"It is held to your own earlier answers. {why}", right)
    return Credit(0, "", right)


def _credit(form: Form, given: Items, right: Items, routes: int) -> Credit:
    if form.order is Order.PLACES:
        return _credit_for_places(form, given, right)
    return _credit_for_a_list(form, given, right, routes)


def _credit_for_places(form: Form, given: Items, right: Items) -> Credit:
    hits = sum(map(form.close, given, right))
    why = f"Numbers right: {hits} of {len(right)}." if 0 < hits < len(right) else ""
    misses = len(right) - hits  # each takes back half a share, since some hits are luck
    return Credit(max(0, hits - misses / 2) / len(right), why, right)


def _credit_for_a_list(form: Form, given: Items, right: Items, routes: int) -> Credit:
    """`routes` is how many the network has, from its first node to its last."""
    wanted = right
    if form is TURNS:  # the sheet gives the first label away
        given = given[1:] if SOURCE_LABEL in given[:1] else given
        wanted = right[1:]
    if form.order is Order.ANY:
        hits = len(set(given) & set(wanted))
        extra = len(set(given)) - hits
        why = f"Found: {hits} of {len(wanted)}. Listed wrongly: {extra}."
    else:
        hits = _in_the_right_order(given, wanted)
        extra = len(given) - hits
        after = ", after the given (1, 1)" if form is TURNS else ""
        why = f"In the right order{after}: {hits} of {len(wanted)}. Wrong or out of place: {extra}."

    penalty = extra / len(wanted)  # a wrong item takes back a right one's share
    if form.holds is Holds.ROUTES:  # or more, so that listing every route earns nothing
        listed_wrongly = len(set(given) - set(wanted))
        share_of_wrong_routes = listed_wrongly / max(routes - len(wanted), 1)
        if share_of_wrong_routes > penalty:
            penalty = share_of_wrong_routes
            why += " There are few wrong routes to choose from, so each costs more than one share."
    share = max(0, hits / len(wanted) - penalty)
    return Credit(share, why if share < 1 else "", right)


def _in_the_right_order(given: Items, right: Items) -> int:
    """The most items that can be kept, of those given, so that they stand in the right order."""
    places = [right.index(item) for item in given if item in right]
    ending_at: list[int] = []  # the longest rising run that ends with each of the places
    for place in places:
        before = [length for length, earlier in zip(ending_at, places) if earlier < place]
        ending_at.append(1 + max(before, default=0))
    return max(ending_at, default=0)
