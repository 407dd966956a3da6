"""What the course says of labeling and the dynamic program. Brute force is the judge."""

import random
from itertools import combinations, pairwise, permutations, product

import networkx as nx
import pytest

import fuzzybsp as fb
from tests.support import oracles
from tests.support.claims import eight, groups, networks, page, says
from tests.support.networks import LARGE, SIX

ZERO = (0,) * 8


def totals_from_0(network, node):
    arcs = [(arc.tail, arc.head, *arc.values) for arc in network.arcs]
    return set(oracles.simple_paths(arcs, 0, node).values())


@says("03", "Each node that can be reached ends with one label.")
def test_the_pages_dijkstra():
    dijkstra = page("03", "dijkstra").dijkstra
    for network, _, _ in networks(crisp=True):
        roads = {node: {} for node in network.nodes}
        graph = nx.DiGraph()
        for tail, head, (cost, time) in network.arcs:
            roads[tail][head] = cost.a, time.a
            graph.add_edge(tail, head, weight=time.a)
        found = sorted((label.node, label.value) for label in dijkstra(roads, 0))
        assert found == sorted(nx.single_source_dijkstra_path_length(graph, 0).items())


@says("03", "the same way still dominates, however the trip goes on")
@says("03", "**A label that dominates another comes before it.**", "Ties are allowed.")
def test_dominance_survives_a_common_arc_and_implies_dictionary_order():
    for a, b, c, d, more_cost, more_time in groups(6):
        x, y = (*a, *b), (*c, *d)
        wanted = x != y and all(u <= v for u, v in zip(x, y))
        assert fb.dominates((a, b), (c, d)) == wanted
        assert (
            fb.dominates((a + more_cost, b + more_time), (c + more_cost, d + more_time)) == wanted
        )
        assert x < y or not wanted


@says("03", "one run finds the front at *every* node")
@says("03", "the same search finds the whole front, with one route for each value")
@says(
    "03",
    "a permanent label is never dominated by a later one",
    "**So labels are chosen in order.**",
)
@says("03", "No later label can dominate it, but later ones may be better in another number.")
def test_the_pages_labeling_is_exact():
    ours = page("03", "labeling roads_of labels_at")
    for network, _, _ in networks():
        permanent = ours.labeling(ours.roads_of(network), 0, ZERO)
        assert all(x.value <= y.value for x, y in pairwise(permanent))
        for node in network.nodes:
            found = [label.value for label in ours.labels_at(node, permanent)]
            assert found == sorted(oracles.nondominated(totals_from_0(network, node)))


@says("03", "The package allows several arcs, and adds decimals exactly as they are written.")
@pytest.mark.parametrize(
    "solve", [fb.label_by_dominance, fb.label_by_distance, fb.dynamic_program, fb.pareto_paths]
)
def test_the_package_takes_decimals_and_parallel_arcs(solve):
    arcs = [(1, 2, 0.1, 1), (1, 2, 5, 5), (2, 3, 0.2, 1), (1, 3, 0.3, 5)]
    assert list(map(eight, solve(fb.Network.from_arcs(arcs), 1, 3).paths)) == [
        (0.3,) * 4 + (2,) * 4
    ]


@says("03", "Nor would it for a third objective: that is only four more numbers.")
def test_a_third_objective():
    ours = page("03", "labeling labels_at")
    for seed in range(40):
        arcs, target = oracles.random_arcs(seed, objectives=3)
        roads = {node: {} for node in range(target + 1)}
        for (tail, head), value in oracles.table(arcs).items():
            roads[tail][head] = value
        labels = ours.labels_at(target, ours.labeling(roads, 0, (0,) * 12))
        assert {label.value for label in labels} == set(oracles.front(arcs, 0, target).values())


@says("03", "The package's `label_by_dominance` is the same loop, but for how it settles ties")
@says("05", "`pareto_paths` is the package's fast way to the same front.")
@says("06", "| the nondominated labels, one for each value | finds every value on the front |")
@says("glossary", "and so finds the whole front, with one route for each value")
def test_the_packages_exact_searches():
    for (network, target, totals), solve in product(
        networks(), [fb.label_by_dominance, fb.pareto_paths]
    ):
        found = sorted(map(eight, solve(network, 0, target).paths))
        assert found == sorted(oracles.nondominated(set(totals.values())))


@says("03", "It is always efficient, since a path that dominated it would come earlier still.")
@says("06", "Both can be found on the front")
@says("05", "The smallest R is always on the front.")
def test_what_is_always_on_the_front():
    for network, target, totals in networks():
        front = oracles.nondominated(set(totals.values()))
        assert min(totals.values()) in front
        assert min(totals.values(), key=lambda x: (x[4:], x[:4])) in front
        assert min(x[-1] for x in totals.values()) == min(x[-1] for x in front)
        score = fb.dynamic_program(network, 0, target).score
        assert totals[min(totals, key=lambda nodes: score(network.path(*nodes)))] in front


@says("04", "Every route has at least one arc, so none can be below that.")
@says("04", "If one route dominates another, all its gaps from MC and MT are no larger")
@says("04", "a route that is lower at every breakpoint is always the nearer one")
@says("05", "A dominated route can therefore never have the smallest R.")
def test_a_route_that_dominates_is_nearer():
    for network, target, totals in networks():
        score = fb.dynamic_program(network, 0, target).score
        paths = [network.path(*nodes) for nodes in list(totals)[:12]]
        for x, y in permutations(paths, 2):
            for least, u, v in zip(network.arc_minimum, x.values, y.values):
                assert least.at_most(u)
                assert fb.distance(u, least) <= fb.distance(v, least) or not fb.dominates(x, y)
            assert score(x) < score(y) or not fb.dominates(x, y)


@says("04", "The package's `label_by_distance` takes the same steps as our function, but for")
@says("04", "Exact labeling compares the eight numbers.")
def test_the_pages_distance_labeling():
    ours = page("04", "labeling no_worse no_farther")
    for network, target, totals in networks():
        mc, mt = network.arc_minimum
        ours.no_farther.__globals__.update(MC=mc, MT=mt)
        found = [totals[route] for route in ours.labeling(network, 0, target, ours.no_farther)]
        assert found == list(map(eight, fb.label_by_distance(network, 0, target).paths))
        exact = [totals[route] for route in ours.labeling(network, 0, target, ours.no_worse)]
        assert exact == sorted(oracles.nondominated(set(totals.values())))


@says("04", "Two different values can land on the very same dot, and then both stay.")
@says("04", "The beaten label has been extended already, so the algorithm lets it stay.")
def test_who_stays_under_distance_labeling():
    def kept(first, second):
        network = fb.Network.from_arcs([(1, 2, first, 0), (1, 3, 0, 0), (3, 2, second, 0)])
        return len(fb.label_by_distance(network, 1, 2).paths)

    assert oracles.eq8((0, 7, 7, 7), (0,) * 4) == oracles.eq8((3, 5, 7, 7), (0,) * 4)
    assert kept((0, 7, 7, 7), (3, 5, 7, 7)) == 2
    # The direct label is permanent before the nearer one is made.
    late = fb.Network.from_arcs([(1, 2, (1, 50, 50, 50), 0), (1, 3, 2, 0), (3, 2, 0, 0)])
    assert len(fb.label_by_distance(late, 1, 2).paths) == 2


@says("04", "But it can lose efficient routes, and it does not tell you.")
@says("04", "they may not rank the same routes")
@says("06", "### A shortcut can even return a dominated route", "and gives the same answer")
@says("projector", "So distance labeling can lose efficient routes.", "loses just those two")
def test_distance_labeling_is_a_heuristic():
    lost = set(fb.pareto_paths(LARGE, 1, 23).paths) - set(fb.label_by_distance(LARGE, 1, 23).paths)
    assert sorted(map(str, lost)) == ["1-5-12-15-18-23", "1-5-12-15-19-22-23"]
    trap = page("06", "trap").trap
    times = [trap.path(*nodes)["time"] for nodes in [(1, 2, 3), (1, 3), (1, 4), (1, 3, 4)]]
    assert [round(fb.distance(x, trap.arc_minimum[1]), 1) for x in times] == [11.4, 10, 59.9, 60]
    (answer,) = fb.label_by_distance(trap, 1, 4).paths
    assert any(fb.dominates(other, answer) for other in fb.all_paths(trap, 1, 4))
    assert fb.dynamic_program(trap, 1, 4).paths == [answer]


@oracles.full_run
@says("04", "the shortcut finishes, where exact labeling stops at its limit of 30,000 labels")
def test_the_shortcut_in_helsinki():
    helsinki = fb.load("helsinki")
    assert len(fb.label_by_distance(helsinki, 1, 340).paths) == 39
    with pytest.raises(fb.LimitError, match="30,000 labels"):
        fb.label_by_dominance(helsinki, 1, 340)


@says("05", "It is exact for ordinary lengths, where a better part makes a better whole.")
@says("05", "So every part of a best route is itself a best route.")
def test_the_pages_table_is_exact_for_ordinary_lengths():
    ours = page("05", "floyd_warshall safer")
    for network, _, _ in networks():
        graph = nx.DiGraph(
            (arc.tail, arc.head, {"weight": arc.values[1].d}) for arc in network.arcs
        )
        best = dict(nx.all_pairs_dijkstra_path_length(graph))
        table = ours.floyd_warshall(network, ours.safer)
        for j, k in permutations(network.nodes, 2):
            assert ((j, k) in table) == (k in best[j])
            if (j, k) in table:
                *start, _ = table[j, k].route
                assert table[j, k].time.d == best[j][k]
                assert network.path(*start)["time"].d == best[j][start[-1]]


@says("05", "The package's `dynamic_program` takes the same steps, but for how it settles ties and")
@says("05", "more than $N^3$ offers for the table")
@says("06", "at most $N^3$ candidates in a run")
def test_the_pages_dynamic_program():
    ours = page("05", "floyd_warshall")
    for network, target, _ in networks():
        run = fb.dynamic_program(network, 0, target)
        assert sum(step.comparisons for step in run.trace) <= len(network.nodes) ** 3

        def better(x, y, score=run.score):
            return score.better((x.cost, x.time), (y.cost, y.time))

        for (j, k), trip in ours.floyd_warshall(network, better).items():
            assert j == k or trip.route == run.path(j, k).nodes


@says("05", "only 69 of those trips have a choice of routes")
def test_the_citys_trips():
    arcs = [(arc.tail, arc.head, *arc.values) for arc in LARGE.arcs]
    routes = [len(oracles.simple_paths(arcs, *ends)) for ends in permutations(LARGE.nodes, 2)]
    assert (sum(x > 0 for x in routes), sum(x > 1 for x in routes)) == (135, 69)


@says("05", "the order of the offers may decide which routes are `cheapest` and `quickest`")
def test_a_circle_leaves_it_to_the_numbering():
    winners = set()
    for costs in permutations(page("02", "trio").trio.values()):
        arcs = [(1, via, cost, 1) for via, cost in enumerate(costs, 2)]
        network = fb.Network.from_arcs(arcs + [(via, 5, 0, 0) for via in (2, 3, 4)])
        winners.add(fb.dynamic_program(network, 1, 5, objective="cost").paths[0]["cost"])
    assert len(winners) == 3


@says("05", "and they need not be the best")
def test_the_one_objective_program_can_end_on_a_dominated_route():
    costs = [(20, 50, 70, 80), (0, 20, 90, 100), (10, 40, 40, 120), (21, 51, 71, 81)]
    arcs = [(1, via, cost) for via, cost in enumerate(costs, 2)] + [(k, 6, 0) for k in (2, 3, 4, 5)]
    network = fb.Network.from_arcs(arcs)
    (found,) = fb.dynamic_program(network, 1, 6, objective="cost").paths
    assert fb.dominates(network.path(1, 2, 6), found)


@says("05", "our `quickest` scores 1 for time. Another trip can give other divisors")
@says("glossary", "In the courier's town, the last two have the same divisors, and so agree.")
def test_the_divisors():
    ours = page("05", "R Trip cheapest quickest MC MT")
    assert ours.R(ours.cheapest._replace(time=ours.MT)) == 1
    assert ours.R(ours.quickest._replace(cost=ours.MC)) == 1
    network = SIX.without_arc(1, 2)  # 1-3-5-6 is then the best at everything
    run = fb.dynamic_program(network, 1, 6)
    assert run.score(run.paths[0]) == pytest.approx(2)
    run = fb.dynamic_program(SIX, 1, 6)
    assert run.score.scales != fb.dynamic_program(SIX, 1, 5).score.scales
    labeled = fb.label_by_distance(SIX, 1, 6)
    assert list(labeled.ranking.R) == pytest.approx(list(map(run.score, labeled.paths)))


@says("05", "the two halves score 0.721 and 0.099, and their sum scores 1.019")
@says("05", "adding the same arc to two routes can flip their order by R")
@says("05", "In the town there is no tie, and it misses.")
@says("projector", "At node 5, 1-3-5 leads 1-2-5. At node 6 it is behind.")
def test_r_neither_adds_nor_keeps_its_order():
    def score(*nodes):
        path = SIX.path(*nodes)
        cost = oracles.eq8(path["cost"], (8, 9, 9, 10)) / 136.805
        return round(cost + oracles.eq8(path["time"], (9, 12, 23, 44)) / 151.374, 3)

    assert (score(1, 3), score(3, 5), score(1, 3, 5)) == (0.721, 0.099, 1.019)
    assert score(1, 3, 5) < score(1, 2, 5)
    assert score(1, 3, 5, 6) > score(1, 2, 5, 6)
    assert len({score(*path.nodes) for path in fb.all_paths(SIX, 1, 6)}) == 5


@says("05", "An exact method would give an equally good answer under every numbering.")
@says("05", "even with one objective, that can change which of two overlapping costs looks smaller")
def test_numbering_and_reference_points():
    renumbered = page("05", "renumbered").renumbered
    fronts = (fb.pareto_paths(renumbered(order), 1, 6) for order in permutations((2, 3, 4, 5)))
    assert len({frozenset(map(eight, front.paths)) for front in fronts}) == 1
    two = fb.Network.from_arcs([(1, 2, (2, 2, 16, 16), 1), (1, 3, 10, 1), (3, 2, 0, 0)])
    solvers = fb.label_by_distance, fb.label_by_dominance
    assert len({solve(two, 1, 2).ranked(by="cost")[0] for solve in solvers}) == 2


@says("06", "a front can double with every few nodes that are added")
@says("09", "each two nodes that are added double the front")
@says("05", "Labeling has no such bound.")
def test_a_front_can_double():
    arcs = []
    for k in range(6):
        arcs += [(2 * k, 2 * k + 2, 2**k, 0), (2 * k, 2 * k + 1, 0, 2**k)]
        arcs += [(2 * k + 1, 2 * k + 2, 0, 0)]
        crisp = [(tail, head, [cost] * 4, [time] * 4) for tail, head, cost, time in arcs]
        assert len(oracles.front(crisp, 0, 2 * k + 2)) == 2 ** (k + 1)


@says("06", "a path can be efficient because of just one")
@says("06", "One better breakpoint is enough to stop Y from dominating it.")
@says("projector", "Each is better at one breakpoint")
def test_one_breakpoint_is_enough():
    winner = LARGE.path(1, 5, 11, 17, 20, 23)
    for nodes in [(1, 5, 12, 15, 18, 23), (1, 5, 12, 15, 19, 22, 23)]:
        path = LARGE.path(*nodes)
        assert sum(u < v for u, v in zip(eight(path), eight(winner))) == 1
        assert all(u.mean() > v.mean() for u, v in zip(path.values, winner.values))
        assert not any(fb.dominates(other, path) for other in fb.all_paths(LARGE, 1, 23))


@says("10", "Only for cost. The second path of 5.7 is otherwise one that 5.5 has lost")
def test_the_second_places_of_section_7():
    shortcut, exact = fb.label_by_distance(LARGE, 1, 23), fb.label_by_dominance(LARGE, 1, 23)
    assert shortcut.ranked(by="cost")[1] == exact.ranked(by="cost")[1]
    assert not {exact.ranked(by=by)[1] for by in ("time", "both")} & set(shortcut.paths)


@says("reading", "there is optimal substructure, and the search is exact")
@says("reading", "Adding is not enough by itself.")
def test_an_index_through_a_whole_search():
    ours = page("reading", "graded_mean apart mean_plus_width also_apart")

    def misses(index, apart):
        trips = [(network, 0, target) for network, target, _ in networks()]
        for trip in [*trips, (SIX, 1, 6)]:
            run = fb.dynamic_program(*trip, objective="cost", distance=apart)
            best = min(index(path["cost"]) for path in fb.all_paths(*trip))
            yield index(run.paths[0]["cost"]) > best + 1e-9

    assert not any(misses(ours.graded_mean, ours.apart))
    assert any(misses(ours.mean_plus_width, ours.also_apart))


@says("reading", "Ties apart, it gives just what Dijkstra's algorithm gives")
@says("reading", "So long as none of those is negative, Dijkstra's algorithm then finds")
def test_dijkstra_on_an_index_that_adds():
    ours = page("reading", "graded_mean apart mean_plus_width")

    def dijkstras(index, network, target):
        graph = nx.DiGraph()
        graph.add_weighted_edges_from((j, k, index(cost)) for j, k, (cost, _) in network.arcs)
        return network.path(*nx.dijkstra_path(graph, 0, target))

    untied = 0
    for network, target, _ in networks():
        paths = fb.all_paths(network, 0, target)
        for index in (ours.mean_plus_width, ours.graded_mean):
            sizes = sorted(index(path["cost"]) for path in paths)
            found = dijkstras(index, network, target)
            assert index(found["cost"]) == pytest.approx(sizes[0])
        if len(sizes) > 1 and sizes[1] > sizes[0] + 1e-9:
            run = fb.dynamic_program(network, 0, target, objective="cost", distance=ours.apart)
            assert run.paths[0] == found
            untied += 1
    assert untied > 20


@says("08", "And this is no heuristic: no route has a smaller weighted sum.")
def test_dijkstra_on_the_means_is_exact():
    route_at = page("08", "route_at").route_at
    for (network, target, totals), price in product(networks(), (0, 0.3, 7)):
        worth = {nodes: sum(x[:4]) + price * sum(x[4:]) for nodes, x in totals.items()}
        assert worth[tuple(route_at(price, network, 0, target))] == pytest.approx(
            min(worth.values())
        )


@says("08", "**two crisp numbers on each arc settle a deadline**")
def test_two_numbers_settle_a_deadline():
    for (network, target, totals), wanted in product(networks(60), (0.25, 1)):
        arcs = [(j, k, c.mean(), t.c + wanted * (t.d - t.c)) for j, k, (c, t) in network.arcs]
        front = fb.label_by_dominance(fb.Network.from_arcs(arcs), 0, target).paths
        paths = [network.path(*nodes) for nodes in totals]
        for deadline in {path["time"].d * share for path in paths[:3] for share in (0.75, 1)}:
            sure = [x for x in paths if x["time"].necessity(at_most=deadline) >= wanted]
            fits = [x for x in front if x["time"].a <= deadline]
            costs = (min((x["cost"].mean() for x in found), default=-1) for found in (sure, fits))
            assert len(set(costs)) == 1


@says("08", "The supported routes lie on the lower left edge of the *convex hull*")
@says("08", "An efficient route that is off that edge, like the tram, is **unsupported**.")
@says("08", "No price touches the tram, however many you try.")
@says("08", "So we try those prices, and one more in case there are none, and note every ride")
@says("08", "comes first at some price above 0, alone or in a tie, is called **supported**")
@says("glossary", "supported if its means come first at some price above 0, alone or in a tie")
@says(
    "reading", "A weighted sum of means is a price, and no price above 0 finds unsupported routes."
)
def test_prices_find_the_hulls_lower_left_edge_and_nothing_else():
    first_touched = page("08", "first_touched").first_touched
    for seed in range(100):
        rng = random.Random(seed)
        dots = {(rng.randrange(9), rng.randrange(9)) for _ in range(7)}
        front = sorted(oracles.nondominated(dots))

        def is_above(dot, left, right):
            (x, y), (x1, y1), (x2, y2) = dot, left, right
            return x1 < x < x2 and (y - y1) * (x2 - x1) > (y2 - y1) * (x - x1)

        inside = {x for x in front if any(is_above(x, *ends) for ends in permutations(front, 2))}
        touched = set()
        for weight, price in product(range(1, 10), repeat=2):
            worth = {dot: weight * dot[0] + price * dot[1] for dot in dots}
            touched |= {dot for dot in dots if worth[dot] == min(worth.values())}
        assert touched == set(front) - inside
        first_touched.__globals__.update(front=front)
        ties = [(x2 - x1) / (y1 - y2) for (x1, y1), (x2, y2) in combinations(front, 2)]
        assert {dot for price in [*ties, 1] for dot in first_touched(price)} == touched


@says("reading", "Some other scalarizations can")
def test_the_larger_of_two_shares_finds_the_tram():
    ways = {"bus": (2, 60), "tram": (9, 45), "taxi": (12, 20)}
    worst = {name: max((cost - 2) / 10, (time - 20) / 40) for name, (cost, time) in ways.items()}
    assert min(worst, key=worst.get) == "tram"


@says("08", "a ride can be passed over at every weight")
def test_no_weight_picks_the_tram():
    ways = {"bus": (2, 60), "tram": (9, 45), "taxi": (12, 20)}
    winners = {fb.rank(ways, weights={"time": 1.1**k}).order()[0] for k in range(-60, 60)}
    assert winners == {0, 2}


@says("02", "`20/60 + 30/60` falls just short of `50/60`", "need not tie in hours")
def test_rounding_can_make_a_tiny_divisor():
    assert 0 < 50 / 60 - (20 / 60 + 30 / 60) < 1e-15

    def ranking(unit):
        slow = [minutes / unit for minutes in (20, 21, 22, 23)]
        arcs = [
            (1, 2, 0, 10 / unit),
            (2, 3, (4, 5, 5, 6), slow),
            (1, 3, (1, 20, 20, 20), 30 / unit),
        ]
        return fb.label_by_dominance(fb.Network.from_arcs(arcs), 1, 3).ranking

    assert max(ranking(1).R) < 5
    assert max(ranking(60).R) > 1e9
    assert "under 1%" in ranking(60).note


@says("06", "Only one path is cheaper on average, and that one is far slower")
def test_the_citys_winner_has_one_cheaper_rival():
    winner = LARGE.path(1, 5, 11, 17, 20, 23)
    (rival,) = (x for x in fb.all_paths(LARGE, 1, 23) if sum(x["cost"]) < sum(winner["cost"]))
    assert sum(rival["time"]) > 1.25 * sum(winner["time"])
