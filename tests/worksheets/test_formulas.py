"""Each formula that a sheet prints, read from its text and worked against the key."""

import math
import operator
import re
from functools import cache

import pytest

from fuzzybsp.worksheets.kinds import KINDS
from tests.support import oracles

AS_PYTHON = {"−": "-", "×": "*", "≤": "<=", "≥": ">=", "√": "sqrt", "²": "**2"}
WORDS = {
    "smallest": min,
    "smaller": min,
    "first": min,
    "largest": max,
    "larger": max,
    "last": max,
}


class Printed:
    """A sheet's text, its key, and its arcs."""

    def __init__(self, kind_name, seed):
        kind = KINDS[kind_name]
        network = kind.draw(seed)
        result = kind.solve(network)
        self.text = re.sub("<[^>]+>", " ", kind.rules(result))
        self.key = {name: question.solution(result) for name, question in kind.questions.items()}
        self.questions = {name: question.text for name, question in kind.questions.items()}
        self.arcs = [(arc.tail, arc.head, *map(tuple, arc.values)) for arc in network.arcs]
        self.paths = oracles.simple_paths(self.arcs, 1, network.nodes[-1])

    def find(self, pattern):
        (found,) = re.findall(pattern, self.text)
        return found

    def word(self, pattern):
        return WORDS[self.find(pattern)]

    def value(self, route):
        return oracles.total(self.arcs, tuple(map(int, route.split("-"))))

    def distance(self, x, y):
        gaps = {f"g{i}": float(u - v) for i, (u, v) in enumerate(zip(x, y), 1)}
        formula = self.find(r"D = (√.*?/ \d+\))").translate(str.maketrans("₁₂₃₄", "1234"))
        return worked(re.sub(r"(\d)g", r"\1 * g", formula), gaps)


printed = cache(Printed)


def worked(formula, names):
    return eval(formula.translate(str.maketrans(AS_PYTHON)), {"sqrt": math.sqrt}, names)


def route(nodes):
    return "-".join(map(str, nodes))


@pytest.mark.parametrize("seed", oracles.sized("a", "abc"))
def test_the_mean_the_price_and_the_necessity(seed):
    sheet = printed("choosing", seed)
    price, deadline = int(sheet.find(r"worth €(\d+)")), int(sheet.find(r"deadline is (\d+)"))

    def total(value):
        formula = sheet.find(r"mean is (.*?)\. ")
        cost, time = (worked(formula, dict(zip("abcd", x))) for x in (value[:4], value[4:]))
        formula = re.sub("its mean ", "", sheet.find(r"at a price is (.*?)\. "))
        return worked(formula, {"cost": cost, "time": time, "price": price})

    def necessity(value, t):
        names = dict(zip("abcd", value[4:]), t=t)
        for degree, condition in re.findall(r"(\d) if (t . \w)", sheet.text):
            if worked(condition, names):
                return int(degree)
        return worked(sheet.find(r"and (\(.*\)) in between"), names)

    best = min(sheet.paths, key=lambda nodes: total(sheet.paths[nodes]))
    value = sheet.paths[best]
    assert (route(best), total(value)) == (sheet.key["at_price"], sheet.key["price_total"])
    assert float(necessity(value, deadline)) == pytest.approx(sheet.key["necessity"], abs=0.001)
    (wanted,) = re.findall(r"necessity of (0\.\d+)", sheet.questions["allow"])
    assert necessity(value, sheet.key["allow"]) == pytest.approx(float(wanted))
    assert necessity(value, value[6] - 1) == 0
    sure = [nodes for nodes, value in sheet.paths.items() if necessity(value, deadline) == 1]
    assert route(min(sure, key=sheet.paths.get)) == sheet.key["on_time"]


@pytest.mark.parametrize(
    ("kind", "question"), [("ranking", "efficient"), ("pruning", "front"), ("choosing", "options")]
)
def test_the_sum_and_dominance(kind, question):
    sheet = printed(kind, "a")
    assert sheet.find(r"value is the (\w+) of its arcs', breakpoint by") == "sum"
    signs = {"no larger": operator.le, "no smaller": operator.ge, "smaller": operator.lt}
    everywhere = signs[sheet.find("if it is (.*?) at all eight")]
    somewhere = signs[sheet.find(r"and (\w+) at one at least")]

    def dominates(x, y):
        return all(map(everywhere, x, y)) and any(map(somewhere, x, y))

    values = sheet.paths.values()
    front = {route(x) for x, y in sheet.paths.items() if not any(dominates(z, y) for z in values)}
    assert front == set(sheet.key[question])


@pytest.mark.parametrize("seed", oracles.sized("a", "ab"))
def test_the_order_of_labels(seed):
    sheet = printed("ranking", seed)
    pick = sheet.word(r"Move the (\w+) label of T")
    letters, first = sheet.find(r"dictionary order of ([a-d, ]+) of (\w+), and then")
    places = ["abcd".index(letter) for letter in letters.split(", ")]
    shifts = (0, 4) if first == "cost" else (4, 0)

    def order(nodes):
        value = oracles.total(sheet.arcs, nodes) if len(nodes) > 1 else (0,) * 8
        return [value[shift + place] for shift in shifts for place in places]

    made, waiting, chosen = [(1,)], [(1,)], []

    def name(nodes):
        return nodes[-1], [x for x in made if x[-1] == nodes[-1]].index(nodes) + 1

    while waiting:
        waiting.remove(label := pick(waiting, key=order))
        chosen.append(name(label))
        new = [(*label, head) for tail, head, *_ in sheet.arcs if tail == label[-1]]
        made += new
        waiting += [x for x in new if name(x) not in sheet.key["removed"]]
    assert chosen == sheet.key["chosen"]


@pytest.mark.parametrize("seed", oracles.sized("a", "ab"))
def test_the_distance_and_the_ranking(seed):
    sheet = printed("ranking", seed)
    values = {name: sheet.value(name) for name in sheet.key["efficient"]}
    ideal = list(map(sheet.word(r"each breakpoint, the (\w+) number"), *values.values()))
    assert [tuple(ideal[:4]), tuple(ideal[4:])] == sheet.key["ideal"]
    shares = {}
    for name, part, key in zip(("cost", "time"), (slice(4), slice(4, 8)), sheet.key["divisors"]):
        sizes = {x: sheet.distance(value[part], ideal[part]) for x, value in values.items()}
        divisor = sheet.word(r"divided by the (\w+) such D")(sizes.values())
        assert divisor == pytest.approx(key, abs=0.005)
        shares[name] = {x: size / divisor for x, size in sizes.items()}
    formula = sheet.find(r"R = (.*?), and").replace("S of ", "")
    scores = {x: worked(formula, {name: shares[name][x] for name in shares}) for x in values}
    best = sheet.word(r"the (\w+) R is best")(scores, key=scores.get)
    assert best == sheet.key["ranking"][0]
    assert scores[best] == pytest.approx(sheet.key["score"], abs=0.005)


@pytest.mark.parametrize("seed", oracles.sized("a", "ab"))
def test_the_tables_score(seed):
    sheet = printed("dynamic", seed)
    pick = sheet.word(r"the (\w+) number among all the arcs")
    least = list(map(pick, *oracles.table(sheet.arcs).values()))
    assert [tuple(least[:4]), tuple(least[4:])] == sheet.key["minimum"]

    def score(value):
        names = {"cost": value[:4], "time": value[4:], "MC": least[:4], "MT": least[4:]}
        return worked(sheet.find(r"R = (.*?)\. MC"), names | {"D": sheet.distance})

    def better(offer, held):
        return sheet.word(r"with the (\w+) R stays")(held, offer, key=score) is offer

    value, nodes = oracles.floyd_warshall(sheet.arcs, better)[-1][1, 5]
    assert route(nodes) == sheet.key["route"]
    assert score(value) == pytest.approx(sheet.key["final_score"], abs=0.006)
