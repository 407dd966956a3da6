"""Students who work a sheet as it says, with none of the package's code.

They round every step to two decimals. `slip` is added to one breakpoint of one sum.
`astray` is one in the search: a label's route, the place of one of its numbers, and what is added.
"""

import re
from operator import le

from fuzzybsp.worksheets.kinds import KINDS
from tests.support import oracles


def name(nodes):
    return "-".join(map(str, nodes))


def distance(x, y):
    g1, g2, g3, g4 = (u - v for u, v in zip(x, y))
    inside = round((g1**2 + g2**2 + g3**2 + g4**2 + g1 * g2 + g3 * g4) / 6, 2)
    return round(inside**0.5, 2)


def score(value, origin, divisors):
    by_cost = round(distance(value[:4], origin[:4]) / divisors[0], 2)
    by_time = round(distance(value[4:], origin[4:]) / divisors[1], 2)
    return round(by_cost + by_time, 2)


def summed(arcs, route, astray=None):
    """A label's eight numbers. A slip is handed on to each label that is made from it."""
    numbers = list(oracles.total(arcs, route)) if len(route) > 1 else [0] * 8
    if astray:
        start, place, size = astray
        numbers[place] += size if route[: len(start)] == start else 0
    return numbers


def search(arcs, astray=None):
    """Every route that gets a label, and those that become permanent, rejected and displaced."""

    def value(route):
        return summed(arcs, route, astray)

    def beats(route, other):
        return route[-1] == other[-1] and all(map(le, value(route), value(other)))

    made, waiting = [(1,)], [(1,)]
    permanent, rejected, displaced = [], [], []
    while waiting:
        chosen = min(waiting, key=value)
        waiting.remove(chosen)
        permanent.append(chosen)
        for new in sorted((*chosen, head) for tail, head, *_ in arcs if tail == chosen[-1]):
            made.append(new)
            if any(beats(old, new) for old in permanent + waiting):
                rejected.append(new)
                continue
            displaced += [old for old in waiting if beats(new, old)]
            waiting = [old for old in waiting if old not in displaced] + [new]
    return made, {"permanent": permanent, "rejected": rejected, "displaced": displaced}


def label_of(route, made):
    at_its_node = [other for other in made if other[-1] == route[-1]]
    return route[-1], at_its_node.index(route) + 1


def labeling(arcs, astray=None):
    """The labels of each kind, the values of the routes that are found, and those never made."""
    made, events = search(arcs, astray)
    last = max(arc[1] for arc in arcs)
    labels = {kind: [label_of(x, made) for x in routes] for kind, routes in events.items()}
    front = {name(x): summed(arcs, x, astray) for x in events["permanent"] if x[-1] == last}
    return labels, front, [name(x) for x in oracles.simple_paths(arcs, 1, last) if x not in made]


def ranking(arcs, rules, slip=0, astray=None):
    labels, front, _ = labeling(arcs, astray)
    min(front.values(), key=lambda value: value[7])[7] += slip  # which moves the ideal too
    ideal = list(map(min, zip(*front.values())))
    divisors = [min(distance(x[part], ideal[part]) for x in front.values()) for part in PARTS]
    scores = {route: score(value, ideal, divisors) for route, value in front.items()}
    return {
        "cost": summed(arcs, (1, 2, 4, 5), astray)[:4],
        "chosen": labels["permanent"],
        "removed": labels["rejected"] + labels["displaced"],
        "efficient": list(front),
        "path_values": list(front.values())[::-1],
        "ideal": ideal,
        "divisors": divisors,
        "ranking": sorted(scores, key=scores.get),
        "score": min(scores.values()),
    }


def pruning(arcs, rules, astray=None):
    labels, front, spared = labeling(arcs, astray)
    return labels | {"front": list(front), "first_label": min(front.values()), "spared": spared}


def dynamic(arcs, rules, slip=0):
    """The slip is in the first contest: the loser's R comes out that much under the winner's."""
    divisors = [float(x) for x in re.findall(r"M[CT]\) / ([\d.]+\d)", rules)]
    low = [min(column) for column in zip(*oracles.table(arcs).values())]
    table = {(j, k): (j, k) for j, k, *_ in arcs}
    contests, changed, replaced = [], [], set()
    for i in range(1, 6):
        for j, k in ((j, k) for j in range(1, 6) for k in range(1, 6)):
            if (j, i) not in table or (i, k) not in table:
                continue
            offered = table[j, i] + table[i, k][1:]
            if (j, k) in table:
                pair = [
                    score(oracles.total(arcs, x), low, divisors) for x in (table[j, k], offered)
                ]
                if slip and not contests:
                    pair[pair.index(max(pair))] = round(min(pair) - slip, 2)
                contests.append(pair)
                if pair[0] <= pair[1]:
                    continue
                replaced.add((j, k))
            table[j, k] = offered
            changed += [(j, k)] if i == 3 else []
    routes = [table[1, k] for k in (2, 3, 4, 5)]
    value = oracles.total(arcs, routes[-1])
    return {
        "minimum": low,
        "contest": contests[0],
        "changed": changed,
        "replaced": sorted(replaced),
        "stops": [route[-2 if len(route) > 2 else -1] for route in routes],
        "route": name(routes[-1]),
        "route_values": value,
        "final_score": score(value, low, divisors),
    }


def choosing(arcs, rules, slip=0):
    price, deadline = map(int, re.search(r"€(\d+).* is (\d+) minutes", rules).groups())
    totals = {name(x): list(oracles.total(arcs, x)) for x in oracles.simple_paths(arcs, 1, 5)}

    def at_price(route):
        return round(totals[route][0] + price * round(sum(totals[route][4:]) / 4, 2), 2)

    best = min(totals, key=at_price)
    totals[best][7] += slip
    c, d = totals[best][6:]
    sure = min((route for route in totals if totals[route][7] <= deadline), key=totals.get)
    return {
        "options": list(map(name, oracles.front(arcs, 1, 5))),
        "at_price": best,
        "route_time": totals[best][4:],
        "price_total": at_price(best),
        "necessity": round((deadline - c) / (d - c), 2),
        "allow": round(c + round(0.75 * (d - c), 2), 2),
        "on_time": sure,
        "on_time_cost": totals[sure][0],
    }


PARTS = slice(4), slice(4, 8)
STUDENTS = {"ranking": ranking, "pruning": pruning, "dynamic": dynamic, "choosing": choosing}


def worked(kind_name, network, **options):
    """The answers, from nothing but the sheet's arcs and its text."""
    kind = KINDS[kind_name]
    arcs = [(arc.tail, arc.head, *map(tuple, arc.values)) for arc in network.arcs]
    return STUDENTS[kind_name](arcs, kind.rules(kind.solve(network)), **options)
