"""A stepper's run, redone with an arc changed. The oracle is `with_arc` and a fresh solver."""

import random
import re
from collections import Counter
from functools import partial

import pytest

import fuzzybsp as fb
from fuzzybsp import labs, tables
from fuzzybsp.trace import dynamic_text, labeling_text
from tests.support.networks import LARGE, SIX
from tests.support.oracles import some
from tests.support.reading import (
    arc,
    click,
    delete,
    nudge,
    part,
    picture,
    routes,
    rows,
    styled,
    type_in,
)
from tests.support.steppers import retype, stepper


def shown_iteration(lab):
    slider = part(lab, "i") if part(lab, "iteration") is None else part(lab, "iteration")
    return int(slider.get("value"))


def decisions(result):
    """What each iteration decides, in routes alone; and then, for labeling, the rankings."""
    nodes = result.network.nodes
    if hasattr(result, "choice"):
        return {
            i: [str(result.path(j, k, i)) for j in nodes for k in nodes]
            for i in range(len(nodes) + 1)
        }
    made = {
        step.number: (
            str(step.chosen.path),
            [str(label.path) for label in step.created],
            {str(removal.label.path) for removal in step.removed},
        )
        for step in result.trace
    }
    return made | {
        "ranking": [list(map(str, result.ranked(by))) for by in ("both", "cost", "time")]
    }


SOLVERS = {
    "5.5": fb.label_by_distance,
    "5.7": fb.label_by_dominance,
    "5.7, time first": partial(fb.label_by_dominance, order=["time"], all_ties=True),
    "6.1": partial(fb.dynamic_program, objective="time"),
    "6.3": fb.dynamic_program,
    "6.3, with divisors": partial(fb.dynamic_program, scales=(3, 10)),
}


def small_network(dice):
    """With cycles, and with so few different numbers that there are ties."""
    pairs = {(i, i + 1) for i in range(1, 6)}
    pairs |= {tuple(dice.sample(range(1, 7), 2)) for _ in range(9)}
    return fb.Network.from_arcs([(*x, small_value(dice), small_value(dice)) for x in sorted(pairs)])


def small_value(dice):
    return sorted(dice.choices(range(1, dice.choice([3, 12])), k=4))


@pytest.mark.parametrize("name", some(SOLVERS, 3))
def test_the_first_departure_is_where_two_traces_first_differ(name):
    solve = SOLVERS[name]
    seen = Counter()
    for seed in range(40):
        dice = random.Random(seed)
        network = changed = small_network(dice)
        old = solve(network, 1, 6)
        lab = stepper(old)
        for tail, head, _ in dice.sample(network.arcs, dice.choice([1, 1, 2])):
            if dice.random() < 0.15:
                changed = changed.without_arc(tail, head)
                delete(lab, arc(network, tail, head))
            else:
                row, value = dice.randrange(2), small_value(dice)
                changed = changed.with_arc(tail, head, **{network.objectives[row]: value})
                retype(lab, (tail, head), row, value)
        assert lab.network == changed
        if changed == network:
            continue
        new = solve(changed, 1, 6)
        before, after = decisions(old), decisions(new)
        first = next((when for when in before if before[when] != after.get(when)), None)
        said = re.search(r"decision to change is (?:in iteration|at i =|in the) (\w+)", repr(lab))
        assert (said and said[1]) == (None if first is None else str(first)), seed
        assert ("No decision changed." in repr(lab)) == (first is None)
        if first is not None:
            click(lab, "go:1")
            assert shown_iteration(lab) == (len(new.trace) if first == "ranking" else first)
        seen[first is None] += 1
        holds_the_outcome(lab, old, new)
    assert seen[True] > 0
    assert seen[False] > 8


def holds_the_outcome(lab, old, new):
    """Where the winner changes in an iteration, that iteration drops a part of the old one."""
    if not new.paths:
        assert "No path leads from 1 to 6." in repr(lab)
        return
    was, now = str(old.ranked()[0]), str(new.ranked()[0])
    news = f"The winner is still {now}." if was == now else f"The winner is now {now}, not {was}."
    assert news in repr(lab)
    if said := re.search(r"decided in iteration (\d+)", repr(lab)):
        gone = [str(x.label.path) for x in new.trace[int(said[1]) - 1].removed]
        assert any(was.startswith(start) for start in gone)
    elif said := re.search(
        r"decided at i = (\d+), where cell \[(\d), (\d)\] does not keep (\S+)\.", repr(lab)
    ):
        i, j, k = map(int, said.groups()[:3])
        assert said[4] in was
        assert str(old.path(j, k, i)) == said[4] != str(new.path(j, k, i))
    elif "decided in the ranking" in repr(lab):
        assert was in map(str, new.paths)
    else:
        assert was == now or "takes a closed arc" in repr(lab)


def test_a_stepper_opens_with_one_more_button_and_nothing_else():
    for lab in (
        labs.LabelingStepper(fb.label_by_distance(SIX, 1, 6)),
        labs.DynamicStepper(fb.dynamic_program(SIX, 1, 6)),
    ):
        buttons = [x.text for x in picture(lab).iter("button") if x.text != "Predict"]
        assert buttons == ["◂ Back", "Next ▸", "Change an arc", "Reset", "More"]
        assert styled(picture(lab), "fb-verdict") == []
        assert part(lab, "arc:0") is None


def test_example_6_5_with_a_quicker_road():
    """1-2-5 loses cell [1, 5] by 0.003, which a milder worst case on 2 → 5 makes up."""
    lab = stepper(fb.dynamic_program(SIX, 1, 6), 5)
    said = retype(lab, (2, 5), 1, (15, 28, 87, 90))
    assert shown_iteration(lab) == 5
    assert "2 → 5 now has time (15, 28, 87, 90)." in said
    assert "is at i = 3, in cell [1, 5]. Now: 1-2-5 stays ahead of 1-3-5" in said
    assert "Before: 1-3-5 replaces 1-2-5: R 1.019 against 1.022." in said
    assert "The winner is now 1-2-5-6, not 1-3-5-6. That is decided at i = 3" in said
    assert "Cell [1, 5]: 1-2-5 stays ahead" in click(lab, "go:1")
    assert "decision" not in click(lab, "reset")
    assert lab.network == SIX
    assert part(lab, "close") is not None  # the editor stays open


@pytest.mark.parametrize(
    ("ends", "row", "value", "words"),
    [
        (  # 1-3 becomes cheaper at its best than 1-2-3, which costs (45, 58, 60, 75)
            (1, 3),
            0,
            (40, 62, 65, 70),
            "iteration 3. It chooses (3, 1) via 1-3, where it chose (3, 2) via 1-2-3. "
            "It precedes (3, 2) at cost a: 40 < 45.",
        ),
        (  # 1-2-3-4-6 then takes (106, 247, 274, 352), and 1-2-3-5-6 takes 145 at its best
            (4, 6),
            1,
            (0, 80, 87, 89),
            "iteration 6. Before, (6, 1) via 1-2-3-5-6 removed (6, 2) via 1-2-3-4-6. "
            "Now that label stays. "
            "It is now the smaller at time a: 106 < 145.",
        ),
        (  # 1-2-5 then takes (109, 122, 143, 222), which is nowhere under 1-2-3-5's
            (2, 5),
            1,
            (100, 110, 120, 150),
            "iteration 3. Before, (5, 1) via 1-2-5 stayed. Now it is removed: (5, 2) dominates",
        ),
    ],
)
def test_each_kind_of_decision_has_its_reason(ends, row, value, words):
    assert words in retype(stepper(fb.label_by_dominance(SIX, 1, 6)), ends, row, value)


def test_a_shorter_run_waits_at_its_end_and_the_iteration_comes_back():
    lab = stepper(fb.label_by_dominance(SIX, 1, 6), 9)
    said = delete(lab, arc(SIX, 1, 2))
    assert "iteration 1. It makes no label along 1 → 2, which is closed." in said
    assert shown_iteration(lab) == 5  # 1, 1-3, 1-3-5, 1-3-4 and 1-3-5-6
    assert list(routes(lab).values()) == ["1-3-5-6"]
    click(lab, "close")
    assert shown_iteration(lab) == 9


def test_the_run_keeps_the_users_distance_and_limits():
    def worst_case(value, reference):
        return abs(value.d - reference.d)

    lab = stepper(fb.label_by_distance(SIX, 1, 6, distance=worst_case), 1)
    retype(lab, (1, 2), 0, (10, 20, 20, 41))
    click(lab, "text")
    assert (
        "(1, 1), (31.0, 28.0)]_1" in styled(picture(lab), "fb-long")[0][0].text
    )  # 41 - 10, 72 - 44
    lab = stepper(fb.label_by_dominance(SIX.with_arc(2, 5, cost=99, time=999), 1, 6, max_labels=13))
    assert "max_labels=13" in retype(lab, (2, 5), 1, (1, 1, 1, 1))


def test_parallel_arcs_keep_their_names_and_places():
    network = fb.Network.from_arcs([(1, 2, 1, 1), (1, 2, 2, 2), (2, 3, 1, 1)])
    lab = stepper(fb.dynamic_program(network, 1, 3, objective="cost"))
    assert "i = 0, in cell [1, 2]: 1 → 2 #1 loses to a parallel arc" in type_in(lab, value0_a=5)
    lab = stepper(fb.label_by_dominance(network, 1, 3), 2)
    assert "along 1 → 2 #1, which is closed" in click(lab, "close")
    assert styled(picture(lab), "route")[0].get("data-light") == "r1"


def test_a_street_of_a_map_can_be_changed():
    line = fb.Network.from_arcs([(i, i + 1, 1, 1) for i in range(220)])
    lab = stepper(fb.label_by_dominance(line, 0, 220), 3)
    click(lab, "map", x=200, y=100)
    assert "No decision changed." in nudge(lab, "value0:d", 1)
    assert lab.network.arcs[0] == line.arcs[0]
    assert lab.network != line


@pytest.mark.parametrize("solve", [fb.label_by_distance, fb.dynamic_program])
def test_the_verbose_text_is_the_changed_runs_own(solve, capsys):
    lab = stepper(solve(LARGE, 1, 23))
    retype(lab, (5, 11), 1, (20, 21, 22, 23))
    run = solve(LARGE.with_arc(5, 11, time=(20, 21, 22, 23)), 1, 23, verbose=True)
    click(lab, "text")
    pieces = [next(picture(lab).iter("pre")).text]
    for _ in run.trace:
        click(lab, "next")
        pieces.append(next(picture(lab).iter("pre")).text)
    assert "\n\n".join(pieces) + "\n" == capsys.readouterr().out


def test_the_papers_tables_are_those_of_the_iteration():
    lab = stepper(fb.dynamic_program(SIX, 1, 6, scales=(136.8, 93.8)), 6)
    click(lab, "tables")
    assert ["1", "-", "2", "3", "3", "2", "5"] in rows(lab)  # Table 13
    type_in(lab, i=0)
    assert ["1", "-", "2", "3", "-", "-", "-"] in rows(lab)  # Table 7
    result = fb.label_by_dominance(SIX, 1, 6)
    lab = stepper(result, 2)
    click(lab, "tables")
    assert ["2", "{(1, 1), (2, 1)}", "{(3, 1), (3, 2), (5, 1)}"] in rows(lab)  # Table 4
    assert all(row in rows(lab) for row in tables.labels(result, 2).to_numpy().tolist())


def test_a_winner_that_the_ranking_decides_is_drawn_with_its_working():
    lab = stepper(fb.label_by_dominance(SIX, 1, 6))
    retype(lab, (2, 3), 0, (45, 48, 50, 55))
    assert part(lab, "go:2").text == "Go to the ranking"
    assert "The winner is now 1-2-5-6" in click(lab, "go:2")
    assert list(routes(lab).values()) == ["1-2-5-6"]
    assert "z1" in [cell.text for cell in picture(lab).iter("th")]  # 1-3-5-6 is now the ideal cost


def test_undo_takes_back_the_change_and_not_the_steps_after_it():
    lab = stepper(fb.dynamic_program(SIX, 1, 6))
    type_in(lab, value1_d=200)
    click(lab, "next", "next", "undo")
    assert lab.network == SIX


def test_a_label_that_distance_labeling_now_spares():
    """The lessons' slower road, made quick again. 1-2-5 is 77.650 from MT, and 1-3-5 85.018."""
    slower = SIX.with_arc(2, 5, time=(15, 28, 87, 135))
    said = retype(stepper(fb.label_by_distance(slower, 1, 6)), (2, 5), 1, (15, 28, 87, 99))
    assert "(5, 3) via 1-3-5 removed (5, 1) via 1-2-5. Now that label stays." in said
    assert "Its distance in time is now the smaller: 77.6" in said
    assert "The first run had lost the new winner in its iteration 4." in said


def test_a_run_again_on_the_same_network_is_the_same_run():
    def worst_case(value, reference):
        return abs(value.d - reference.d)

    for solve, options in [
        (fb.label_by_distance, {"distance": worst_case, "order": ["time", "cost"]}),
        (fb.label_by_dominance, {"all_ties": True, "order": ["time", "cost"]}),
        (fb.dynamic_program, {"distance": worst_case}),
        (fb.dynamic_program, {"distance": worst_case, "objective": "time"}),
        (fb.dynamic_program, {"scales": (3, 200)}),
    ]:
        first = solve(SIX, 1, 6, **options)
        text = dynamic_text if solve is fb.dynamic_program else labeling_text
        assert text.whole(first.again(SIX)) == text.whole(first) != text.whole(solve(SIX, 1, 6))


def test_an_arc_tips_a_contest_by_moving_a_divisor():
    """Distances are from 1, the least value. C* goes from 3 to 92, and T* stays at 5."""
    network = fb.Network.from_arcs([(1, 2, 1, 3), (2, 3, 1, 3), (1, 3, 5, 4), (3, 4, 1, 1)])
    said = retype(stepper(fb.dynamic_program(network, 1, 4)), (3, 4), 0, (90, 90, 90, 90))
    assert "The change has also moved the divisors, from 2 and 4 to 91 and 4." in said
