"""A student names a wrong route or label, and goes on from it rightly. Only that slip costs."""

from contextlib import suppress
from functools import cache
from itertools import product
from operator import gt

import pytest

from fuzzybsp.marking.scheme import credits
from fuzzybsp.worksheets.kinds import KINDS
from tests.support import by_hand, oracles

SEEDS = oracles.sized("a", "abc")


@cache
def sheet(kind, seed):
    """Its network, the right answers, and each route's eight numbers by its name."""
    network = KINDS[kind].draw(seed)
    arcs = [(arc.tail, arc.head, *map(tuple, arc.values)) for arc in network.arcs]
    totals = oracles.simple_paths(arcs, 1, network.nodes[-1])
    named = {by_hand.name(nodes): list(map(float, value)) for nodes, value in totals.items()}
    return network, by_hand.worked(kind, network), named


def last_arrival(kind, network):
    chosen = [step.chosen for step in KINDS[kind].solve(network).trace]
    return [label for label in chosen if label.node == network.nodes[-1]][-1]


def losses(kind, seed, **changes):
    network, right, _ = sheet(kind, seed)
    questions = KINDS[kind].questions
    given = {name: questions[name].form.read(x) for name, x in (right | changes).items()}
    return [name for name, x in credits(KINDS[kind], network, given).items() if x.share < 1]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_cost_of_the_wrong_sure_route(seed):
    _, right, totals = sheet("choosing", seed)
    for route in totals.keys() - {right["on_time"]}:
        assert losses("choosing", seed, on_time=route, on_time_cost=totals[route][0]) == ["on_time"]
        other = next(x for x in totals if x not in (route, right["on_time"]))
        lost = losses("choosing", seed, on_time=route, on_time_cost=totals[other][0])
        assert lost == ["on_time", "on_time_cost"]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_time_of_the_wrong_bargain(seed):
    _, right, totals = sheet("choosing", seed)
    for route in totals.keys() - {right["at_price"]}:
        *_, c, d = time = totals[route][4:]
        lost = losses("choosing", seed, at_price=route, route_time=time, allow=c + 0.75 * (d - c))
        assert "at_price" in lost
        assert not {"route_time", "allow"} & set(lost)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_sure_route_among_the_wrong_options(seed):
    network, right, totals = sheet("choosing", seed)
    deadline = KINDS["choosing"].solve(network).deadline
    options = [route for route in totals if route != right["on_time"]]
    (sure,) = (route for route in options if totals[route][7] <= deadline)
    lost = losses("choosing", seed, options=options, on_time=sure, on_time_cost=totals[sure][0])
    assert lost == ["options"]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_first_label_of_the_wrong_front(seed):
    _, right, totals = sheet("pruning", seed)
    last = max(right["front"], key=totals.get)
    assert losses("pruning", seed, front=[last], first_label=totals[last]) == ["front"]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_values_and_ideal_of_the_wrong_paths(seed):
    _, right, totals = sheet("ranking", seed)
    wrong = [route for route in totals if route not in right["efficient"]]
    paths = [*wrong, right["efficient"][0]]
    values = [totals[route] for route in paths]
    ideal = list(map(min, *values))
    lost = losses("ranking", seed, efficient=paths, path_values=values, ideal=ideal)
    assert "efficient" in lost
    assert not {"path_values", "ideal"} & set(lost)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_values_of_the_wrong_route_of_the_table(seed):
    _, right, totals = sheet("dynamic", seed)
    for route in totals.keys() - {right["route"]}:
        lost = losses("dynamic", seed, route=route, route_values=totals[route])
        assert "route" in lost
        assert "route_values" not in lost


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("removed", ["rejected", "displaced"])
def test_the_front_without_a_label_that_was_wrongly_removed(removed, seed):
    network, right, totals = sheet("pruning", seed)
    last = last_arrival("pruning", network)
    (left,) = set(right["front"]) - {str(last.path)}
    slip = {removed: [*right[removed], last.pointer]}
    assert losses("pruning", seed, **slip, front=[left], first_label=totals[left]) == [removed]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_efficient_paths_without_a_label_that_was_wrongly_removed(seed):
    network, right, _ = sheet("ranking", seed)
    last = last_arrival("ranking", network)
    left = [route for route in right["efficient"] if route != str(last.path)]
    lost = losses("ranking", seed, removed=[*right["removed"], last.pointer], efficient=left)
    assert len(left) < len(right["efficient"])
    assert "removed" in lost
    assert "efficient" not in lost


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("slipped", [0, 1])
def test_the_scores_from_one_wrong_divisor(slipped, seed):
    """The student found the nearest path's own D too large, and so its S is 1 for them too."""
    _, right, totals = sheet("ranking", seed)
    divisors = list(right["divisors"])
    divisors[slipped] = round(divisors[slipped] + 0.2, 2)
    scores = {}
    for route in right["efficient"]:
        own = [oracles.eq8(totals[route][x], right["ideal"][x]) for x in by_hand.PARTS]
        scores[route] = sum(max(d / divisor, 1) for d, divisor in zip(own, divisors))
    ranking = sorted(scores, key=scores.get)
    given = {"divisors": divisors, "ranking": ranking, "score": round(scores[ranking[0]], 2)}
    assert losses("ranking", seed, **given) == ["divisors"]
    assert "score" in losses("ranking", seed, **given | {"score": round(max(scores.values()), 2)})


def runs_astray(kind, seed):
    """The answers after each slip in one label's sums, where that changes the course of the run."""
    network, _, _ = sheet(kind, seed)
    arcs = [(arc.tail, arc.head, *map(tuple, arc.values)) for arc in network.arcs]
    made, events = by_hand.search(arcs)
    for slip in product(made[1:], range(8), (-10, -1, 1, 10)):
        if by_hand.search(arcs, slip)[1] != events:
            with suppress(ZeroDivisionError):  # that student has no divisor
                yield by_hand.worked(kind, network, astray=slip)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_pruning_run_that_goes_astray_is_charged_once(seed):
    both = 0
    for answers in runs_astray("pruning", seed):
        lost = set(losses("pruning", seed, **answers)) - {"first_label"}  # it may hold the slip
        has_none = {name for name in ("rejected", "displaced") if not answers[name]}
        if len(has_none) < 2:
            assert has_none <= lost  # every sheet has some of each
            assert len(lost - has_none) <= 1, answers
            both += not has_none
    assert both > 5


@pytest.mark.parametrize("seed", SEEDS)
def test_a_ranking_run_that_goes_astray_is_charged_once(seed):
    runs = [answers for answers in runs_astray("ranking", seed) if answers["removed"]]
    assert len(runs) > 5
    for answers in runs:
        assert not {"removed", "efficient"} & set(losses("ranking", seed, **answers)), answers


@pytest.mark.parametrize("seed", SEEDS)
def test_a_run_is_not_carried_on_beside_another_sheets_sums(seed):
    _, right, _ = sheet("pruning", seed)
    runs = [x for x in runs_astray("pruning", seed) if x["rejected"] and x["displaced"]]
    removed = {"rejected", "displaced"}
    own = next(x for x in runs if any(set(x[name]) != set(right[name]) for name in removed))
    assert not removed & set(losses("pruning", seed, **own))
    assert removed & set(losses("pruning", seed, **own | {"first_label": [100] * 8}))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_label_that_nothing_could_remove_is_not_carried_on(seed):
    """The student leaves out a permanent label that is far from being dominated."""
    network, right, totals = sheet("ranking", seed)
    last = last_arrival("ranking", network)
    mine = totals[str(last.path)]
    worse = [sum(map(gt, other, mine)) for other in totals.values() if other != mine]
    answers = {
        "chosen": [label for label in right["chosen"] if label != last.pointer],
        "removed": [*right["removed"], last.pointer],
    }
    assert min(worse) > 1
    assert "removed" in losses("ranking", seed, **answers)


def test_a_slip_in_the_sums_of_a_wrong_route_costs_only_its_share():
    network, right, totals = sheet("dynamic", "a")
    route = min(totals.keys() - {right["route"]})
    *seven, last = totals[route]
    questions = KINDS["dynamic"].questions
    answers = right | {"route": route, "route_values": [*seven, last + 1]}
    given = {name: questions[name].form.read(x) for name, x in answers.items()}
    credit = credits(KINDS["dynamic"], network, given)["route_values"]
    assert credit.share == (7 - 0.5) / 8
    assert credit.why == "It is held to your own earlier answers. Numbers right: 7 of 8."
    assert list(credit.right) == list(right["route_values"])


def test_saying_a_right_turn_again_earns_nothing():
    network, right, _ = sheet("pruning", "a")
    source, first, *_ = right["permanent"]
    given = {"permanent": [source, first, first, first]}
    assert credits(KINDS["pruning"], network, given)["permanent"].share == 0
