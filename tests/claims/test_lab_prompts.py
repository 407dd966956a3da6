"""Each lab's prompts, played from the lab's opening state and by their own words."""

import re

import pytest

import fuzzybsp as fb
from tests.support.claims import HELD, NOTEBOOKS, cells, opened, says
from tests.support.reading import arc, click, drag, nudge, part, rows, type_in

DISTANCE, EXACT, DYNAMIC = -3, -2, -1  # the last columns of the network lab's table


def pick(lab, tail, head):
    return click(lab, arc(lab.network, tail, head))


def winners(lab):
    table = rows(lab)
    return [next(x[0] for x in table if x[i] == "winner") for i in (DISTANCE, EXACT, DYNAMIC)]


def places(lab, column):
    return {row[0]: row[column] for row in rows(lab) if row[column] != "–"}


def slide(lab, key, words, step=1):
    """Press an arrow key until the lab says the words. Returns all that it then says."""
    for _ in range(400):
        if words in nudge(lab, key, step):
            return repr(lab)
    pytest.fail(f"the lab never says {words!r}")


def steps(lab, count):
    return [click(lab, "next") for _ in range(count)]


@says(
    "00",
    "A factor of 1.06 is enough",
    "1. Yes, but for this method it must slow by 87%. Then the winner is 1-3-4-6",
)
@says("00", "2. No. Three sensible methods pick three different routes")
def test_the_tour():
    lab = opened("00", "### Lab: roadworks")
    assert "At 1.06 times" in slide(lab, "factor", "The winner is 1-3-5-6")
    pick(lab, 5, 6)
    assert "At 1.87 times" in slide(lab, "factor", "The winner is 1-3-4-6")
    slide(lab, "factor", "At 1.00 times", -1)
    said = [click(lab, f"algorithm:{method}") for method in range(3)]
    assert len({re.search(r"winner is (\S+)", words)[1] for words in said}) == 3


@says("01", "1. Only the last, from 75 to 95.", "2. Two units, [58, 60]", "3. No. Making x crisp")
def test_lesson_1():
    lab = opened("01", "### Lab: two numbers")
    assert "= (45, 58, 60, 95)" in slide(lab, "x:d", "(10, 20, 20, 50)")
    click(lab, "reset")
    drag(lab, "alpha", 0, -500)
    assert "= [58, 60]" in repr(lab)
    assert "= (55, 58, 60, 65)" in type_in(lab, x_a=20, x_d=20)


@says("02", "1. 1-3-5-6, with the perfect R of 2.", "2. It reverses.", "from 1 to about 1.07")
def test_lesson_2():
    lab = opened("02", "### Lab: move the reference")
    assert "Best first: 1-3-5-6" in type_in(lab, q=20)
    assert rows(lab)[1][-2] == "2.000"
    assert "Best first: 1-2-5-6, 1-3-5-6, 1-2-3-5-6" in click(lab, "reset", "measure from:1")
    assert max(float(row[3]) for row in rows(lab)) == pytest.approx(1.07, abs=0.01)


@says("03", "1. Every other route costs more.", "2. As soon as it costs less than 5.")
@says("03", "3. To a cost of 3 or less, and a time of 3 or less.")
def test_lesson_3_the_front():
    lab = opened("03", "### Lab: the front")
    assert "Dominating 1-2-4: no route" in click(lab, "dot:1-2-4")
    slide(lab, "dot:1-4", "The front: 1-2-4, 1-4, 1-3-4", -1)
    assert "cost 4.9," in part(lab, "dot:1-4").get("aria-valuetext")
    for cost, time, is_alone in [(3, 3, True), (3.1, 3, False), (3, 3.1, False)]:
        assert ("The front: 1-4." in type_in(lab, cost=cost, time=time)) == is_alone


@says("03", "1. No, last: the order is (5, 2), (5, 3), (5, 1)")
@says("03", "2. No. (6, 1) becomes permanent in iteration 10, and two more efficient paths follow")
@says("03", "3. Label (6, 5) would survive on the tie 121 = 121")
def test_lesson_3_the_stepper():
    lab = opened("03", "### Lab: the other ten")
    said = dict(enumerate(steps(lab, 10), 3))
    chosen = {i: re.search(r"Choose \((\d), (\d)\)", words).groups() for i, words in said.items()}
    assert [number for node, number in chosen.values() if node == "5"] == ["2", "3", "1"]
    assert [i for i, (node, _) in chosen.items() if node == "6"] == [10, 11, 12]
    assert "make (6, 1)" in said[5]
    assert "Reject (6, 5): (6, 3) dominates it" in said[9]
    *rivals, new = ([*x["cost"], *x["time"]] for x in _at_node_6(lab))
    assert not any(all(u < v for u, v in zip(old, new)) for old in rivals)


def _at_node_6(lab):
    routes = [(1, 2, 3, 5, 6), (1, 3, 5, 6), (1, 2, 5, 6), (1, 2, 3, 4, 6), (1, 3, 4, 6)]
    return [lab.network.path(*route) for route in routes]


@says("03", "watch a small square get struck out beside node 2, and another beside node 4")
def test_lesson_3_the_village():
    *_, third = steps(opened("03", "### Lab: the same run"), 3)
    assert re.findall(r"(Reject|Displace) \((\d)", third) == [("Reject", "2"), ("Displace", "4")]


@says(
    "04", "1. Above and to the right of (6, 1)", "at every corner, (6, 1) is to the left or level"
)
@says("04", "2. No. Its best-case time is 145, and that of (6, 5) is 121.")
def test_lesson_4_the_stepper():
    lab = opened("04", "### Lab: watch the dots")
    said = dict(enumerate(steps(lab, 7), 3))
    assert [i for i, words in said.items() if "Reject" in words or "Displace" in words] == [6, 9]
    assert "Reject (6, 2): (6, 1) beats it" in said[6]
    assert "Reject (6, 5): (6, 1) beats it" in said[9]
    first, _, _, second, fifth = _at_node_6(lab)
    assert all(x.at_most(y) for x, y in zip(first.values, second.values))
    assert (first["time"].a, fifth["time"].a) == (145, 121)


@says("04", "1. No. It falls to second place at 111, and is dropped at 119")
@says("04", "2. No: 1-2-5-6 jumps from last to first.", "3. One. 1-3-5-6 dominates 1-3-4-6")
def test_lesson_4_the_network():
    lab = opened("04", "### Lab: change the town")
    for worst, place in [(110, "winner"), (111, "#2"), (118, "#2"), (119, None)]:
        type_in(lab, value1_d=worst)
        assert places(lab, DISTANCE).get("1-2-5-6") == place
        assert "1-2-5-6" in places(lab, EXACT)
    click(lab, "reset")
    pick(lab, 2, 3)
    assert "ranks from zero" in click(lab, "close")
    assert winners(lab)[1] == "1-2-5-6"
    click(lab, "reset")
    pick(lab, 1, 2)
    assert "agree on 1-3-5-6" in click(lab, "close")
    assert len(places(lab, EXACT)) == 1


def cell(j, k):
    return f"cell:{j - 1}.{k - 1}"


@says("05", "1. No. No arc enters node 1", "2. Four cells get an offer.")
@says("05", "3. It gets 1-3-4-6 at i = 4, and trades that for 1-3-5-6 at i = 5.")
def test_lesson_5_the_stepper():
    lab = opened("05", "### Lab: watch the table")
    assert re.search(r"i = 1\..*(no|0) cells? changed", click(lab, "back"), re.IGNORECASE)
    assert "3 cells changed" in steps(lab, 2)[-1]
    assert all("first path found" in click(lab, cell(j, 4)) for j in (1, 2))
    assert "1-3-5 replaces 1-2-5" in click(lab, cell(1, 5))
    assert "2-5 stays ahead" in click(lab, cell(2, 5))
    assert "No path yet" in click(lab, cell(1, 6))
    fourth, fifth, sixth = steps(lab, 3)
    assert "1-3-4-6 is the first path" in fourth
    assert "1-3-5-6 replaces 1-3-4-6" in fifth
    assert re.search(r"(no|0) cells? changed", sixth, re.IGNORECASE)


@says("05", "1. No. Cell [1, 6] gets 1-2-3-6 at i = 3.", "2. 1-5-3 wins, as it did under its old")
def test_lesson_5_renumbered():
    lab = opened("05", "### Lab: give the nodes")
    third, _, fifth = steps(lab, 3)
    assert "1-2-3-6 is the first path" in third
    assert "1-2-3-6 stays ahead of 1-5-3-6" in fifth
    assert "1-5-3 replaces 1-2-3" in click(lab, cell(1, 3))


@says("05", "1. Yes. With 1-3-5 gone", "2. At 46.", "3. Not in this town: all choose 1-2-3-5-6.")
def test_lesson_5_the_network():
    lab = opened("05", "### Lab: make it lucky")
    assert "ranks from zero" in click(lab, "close")
    assert winners(lab)[1:] == ["1-2-5-6", "1-2-5-6"]
    click(lab, "reset")
    pick(lab, 3, 5)
    for worst, route in [(45, "1-3-5-6"), (46, "1-2-5-6")]:
        type_in(lab, value1_d=worst)
        assert winners(lab)[2] == route
    assert "agree on 1-2-3-5-6" in click(lab, "reset", "prefer:1")


@says("06", "1. No. The road's own mean is only 11.5.", "2. To 1-4-11-17-20-23.")
@says("06", "3. It grows from four paths to six, and the winner stays.")
def test_lesson_6_the_network():
    lab = opened("06", "### Lab: disturb the city")
    drag(lab, "value0:d", -900)
    assert lab.network.arc(2, 6).values[0].d == 0
    assert "agree on 1-5-11-17-20-23" in repr(lab)
    click(lab, "reset")
    pick(lab, 1, 5)
    assert "agree on 1-4-11-17-20-23" in click(lab, "close")
    click(lab, "reset")
    pick(lab, 1, 4)
    assert "agree on 1-5-11-17-20-23" in type_in(lab, value0_a=5)
    assert len(places(lab, EXACT)) == 6


@says("06", "must double before the winner changes", "1. Sooner, at 1.78.", "2. No. At 2.49 she")
def test_lesson_6_what_if():
    lab = opened("06", "### Lab: what would it take")
    assert "between 2.03 and 2.04" in repr(lab)
    assert "between 1.77 and 1.78" in pick(lab, 1, 5)
    assert "between 2.48 and 2.49" in pick(lab, 5, 11)
    assert "The winner is 1-5-12-15-18-23" in type_in(lab, times=2.49)


@says(
    "08", "1. At 0.25 a minute", "2. None. A lower price", "3. As soon as it costs less than 5.75."
)
def test_lesson_8_the_price():
    lab = opened("08", "### Lab: turn the price")
    for _ in range(30):
        price, touched = re.search(
            r"price of (\S+), the line touches (.*) first", repr(lab)
        ).groups()
        assert touched == ("bus" if float(price) < 0.25 else "taxi")
        nudge(lab, "price", 1)
    click(lab, "reset", "more")
    lab._receive({"kind": "set", "key": "typed price", "value": "0.25"})
    assert "touches bus and taxi first. Cost + 0.25 × time is 17" in repr(lab)
    slide(lab, "dot:tram", "touches tram first", -1)
    assert "cost 5.6," in part(lab, "dot:tram").get("aria-valuetext")  # it moves by 0.2


@says("08", "1. Up and to the left, through much of the front.", "2. No. It jumps between a few")
@says("08", "3. Yes, eight do, but the calmest meets 82 cars.")
def test_lesson_8_the_choice():
    def chosen():
        return int(re.search(r"choose route (\d+)", repr(lab))[1])

    def cars():
        corners = re.search(r"traffic in cars \((.*?)\)", repr(lab))[1].split(",")
        return round(sum(map(float, corners)) / 4)

    lab = opened("08", "### Lab: move along")
    by_deadline = []
    for deadline in range(650, 320, -5):
        type_in(lab, limit=deadline)
        by_deadline.append(chosen())
    assert by_deadline == sorted(by_deadline, reverse=True)
    click(lab, "reset")
    by_weight = set()
    for stop in range(len(lab._page.stops["weight on time"])):
        lab._receive({"kind": "set", "key": "weight on time", "value": str(stop)})
        by_weight.add(chosen())
    assert 2 * len(by_weight) < len(set(by_deadline))
    assert not by_weight & set(range(12, 40))
    click(lab, "reset")
    assert "8 of 48 routes" in type_in(lab, limit=330)
    assert cars() == 82
    for stop in range(len(lab._page.stops["necessity"])):
        if "necessity 0.5 or more" in type_in(lab, necessity=stop):
            break
    assert "9 of 48 routes" in repr(lab)
    assert cars() == 81


@says("09", "1. Yes. She reaches it through the market", "2. No path leads back")
def test_notebook_9_the_upload():
    lab = opened("09", "### Lab: upload and play")
    pick(lab, "Depot", "Bridge")
    assert "agree on Depot-Market-Bridge-Mill-Harbour" in click(lab, "close")
    ends = (f"node:{lab.network.nodes.index(name)}" for name in ("Harbour", "Depot"))
    assert re.search("no path", click(lab, "reset", *ends), re.IGNORECASE)


@says("09", "1. Only at first.", "2. No: only about 40% longer.", "3. No, 102.")
def test_notebook_9_the_map():
    def ends_of_the_front(target):
        rides = fb.pareto_paths(fb.load("helsinki"), 1, target).paths
        assert f"to {target} the front has {len(rides)} routes" in type_in(lab, to=target)
        return [min(rides, key=lambda x: x[name].mean()) for name in ("time", "traffic")]

    lab = opened("09", "### Lab: from quickest")
    quickest, calmest = ends_of_the_front(340)
    assert quickest.nodes[:3] == calmest.nodes[:3]
    assert len(set(quickest.nodes) & set(calmest.nodes)) < len(calmest.nodes) / 4
    quickest, calmest = ends_of_the_front(327)
    assert calmest["time"].mean() / quickest["time"].mean() == pytest.approx(1.4, abs=0.05)
    assert "the front has 102 routes" in type_in(lab, from_=340, to=1)


@says("projector", "Press the button below.", "All three take 1-4-11-17-20-23")
@says("projector", "(6, 1) removes (6, 5)", "another label, (6, 3), does dominate (6, 5)")
def test_the_projector():
    lab = opened("projector", "Leave out 1-2-5-6")
    assert "Best first: 1-2-3-5-6, 1-3-5-6, 1-2-5-6" in repr(lab)
    assert "Best first: 1-3-5-6, 1-2-3-5-6." in click(lab, "absent")
    exact = steps(opened("projector", "let the room call"), 9)
    assert "Reject (6, 5): (6, 3) dominates it" in exact[-1]
    assert "Reject (6, 5): (6, 1) beats" in click(opened("projector", "Press **Next**"), "next")
    assert "1-3-5 replaces 1-2-5" in steps(opened("projector", "Watch cell [1, 5]"), 3)[-1]
    assert "agree on 1-4-11-17-20-23" in click(opened("projector", "**Close** 1 → 5"), "close")


def changing(words, tail, head):
    lab = opened("worked", words)
    click(lab, "editing")
    pick(lab, tail, head)
    return lab


@says(
    "worked", "1. No. The same three paths reach node 6", "2. In iteration 4. The new label (5, 3)"
)
@says("worked", "1. Iteration 3. It chooses (3, 1)", "2. No. That only changes whose turn it is.")
def test_the_worked_labelings():
    lab = changing("Raise its worst time", 2, 5)
    assert re.search("as before.*now 1-3-5-6.*in the ranking", type_in(lab, value1_d=115))
    assert "iteration 4" in type_in(lab, value1_d=120)
    lab = changing("Give 1 → 3 the cost", 1, 3)
    said = type_in(lab, value0_a=40, value0_b=50, value0_c=55, value0_d=60)
    assert all(words in said for words in ("now 1-3-5-6", "in the ranking", "iteration 3"))


@says("worked", "1. The paper's 1-2-5-6. At $i = 3$", "2. Yes, through the divisors.")
@says("worked", "runs as before until iteration 22", "The dynamic program loses it at $i = 20$.")
def test_the_worked_tables():
    for ends, typed in [((2, 5), {"value1_d": 90}), ((5, 6), {"value0_d": 150})]:
        said = type_in(changing("The lab opens at that close", *ends), **typed)
        assert re.search("now 1-2-5-6.*i = 3", said)
    slower = {f"value1_{corner}": x for corner, x in zip("abcd", (25, 35, 40, 45))}
    for words, where in [("Slow one of its", "iteration 22"), ("Stepper(by_both", "i = 20")]:
        said = type_in(changing(words, 17, 20), **slower)
        assert "now 1-5-12-15-18-23" in said
        assert where in said


@pytest.mark.parametrize("path", sorted(NOTEBOOKS.glob("*.ipynb")), ids=lambda path: path.stem)
def test_no_folded_answer_is_left_unplayed(path):
    held = [sentence for name, sentence in HELD if path.name.startswith(name)]
    folded = [x.source for x in cells(path.stem) if "What you should have seen" in x.source]
    for text in folded:
        for answer in re.findall(r"(?m)^\d\. .*", text.partition("</details>")[0]):
            assert any(answer.startswith(sentence) for sentence in held), answer
