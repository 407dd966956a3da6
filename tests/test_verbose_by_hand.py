"""Whole traces on a crisp network, where a distance is a difference and all is worked by hand.

Its nodes are letters, so that a node cannot pass for an iteration's or a label's number.
"""

import re

import pytest

import fuzzybsp as fb
from fuzzybsp.trace import dynamic_text, labeling_text, narration
from fuzzybsp.worksheets.traces import worked_trace

ARCS = [("a", "b", 1, 5), ("a", "c", 2, 1), ("c", "b", 2, 2), ("a", "d", 9, 9), ("b", "d", 1, 1)]
TRIP = fb.Network.from_arcs(ARCS), "a", "d"


def lines(text):
    """With single spaces, and with (5, 5, 5, 5) as 5."""
    short = re.sub(r"\((\d+), \1, \1, \1\)", r"\1", text)
    return [" ".join(line.split()) for line in short.splitlines() if line.strip()]


def holds_in_order(text, wanted):
    rest = iter(lines(text))
    for line in lines(wanted):
        assert line in rest, line


def test_distance_labeling():
    wanted = """
        Distance labeling (5.5) from a to d.
        A label is [cost, time, pointer, (d1, d2)]_number, and (j, k) points to node j's label k.
        Distances are measured from MC = 1, MT = 1.
        Step 0. Node a gets the label [0, 0, (-, -)]_1.
        P = {}, T = {(a, 1)}
        Iteration 1
        Step 1. Choose (a, 1), the only label in T.
        a -> b adds cost 1, time 5
        New at node b: [1, 5, (a, 1), (0.0, 4.0)]_1
        The dominance check removes nothing.
        Iteration 2
        Step 1. Choose (b, 1), the smallest in T. It precedes (c, 1) at cost: 1 < 2.
        Step 2. Add each arc out of node b to cost 1, time 5.
        New at node d: [2, 6, (b, 1), (1.0, 5.0)]_2
        P = {(a, 1), (b, 1)}
        T = {(c, 1), (d, 1), (d, 2)}
        Remove (d, 1): (d, 2) beats it on distances, (1.0, 5.0) <= (8.0, 8.0).
        Step 1. Choose (c, 1), the smallest in T. It precedes (d, 2) at time: 1 < 6.
        Iteration 4
        Step 2. No arc leaves its node.
        Iteration 7
        Step 4. Node d has 2 permanent labels.
        Path 1, back from (d, 2), is a-b-d: 2, 6
        Path 2, back from (d, 3), is a-c-b-d: 5, 4
        Step 5. Rank by the distances from MC = 1, MT = 1.
        S is d over the smallest d in its column.
        R is the sum of the S.
        path d1 d2 S1 S2 R
        a-b-d 1.000 5.000 1.000 1.667 2.667
        a-c-b-d 4.000 3.000 4.000 1.000 5.000
        Ranked by cost: a-b-d, a-c-b-d
        Ranked by time: a-c-b-d, a-b-d
        Ranked by both: a-b-d, a-c-b-d
    """
    text = labeling_text.whole(fb.label_by_distance(*TRIP))
    holds_in_order(text, wanted)
    assert text.count("removes nothing") == 3  # in iterations 1, 3 and 5


def test_exact_labeling_with_weights():
    wanted = """
        A label is [cost, time, pointer]_number, and (j, k) points to node j's label k.
        Remove (d, 1): (d, 2) dominates it, with cost 2 <= 9 and time 6 <= 9.
        Step 5. Rank by the distances from the paths' own minimum:
        cost 2, time 4.
        R is the sum of the S, with the weights.
        path d1 d2 z1 z2 S1 S2 R
        a-b-d 0.000 2.000 2.000 6.000 1.000 1.500 7.000
        a-c-b-d 3.000 0.000 5.000 4.000 2.500 1.000 6.500
        Ranked by cost: a-b-d, a-c-b-d
        Ranked by both, with the weights: a-c-b-d, a-b-d
    """
    holds_in_order(labeling_text.whole(fb.label_by_dominance(*TRIP), {"time": 4}), wanted)


def test_the_dynamic_program():
    wanted = """
        Dynamic program (6.3) from a to d.
        Algorithm 6.1 by cost finds a-b-d, with C* = 2, at the distance d1*.
        Algorithm 6.1 by time finds a-c-b-d, with T* = 4, at the distance d2*.
        The divisors are d1* = 1, d2* = 3.
        A path has R1 = d1 / d1*, R2 = d2 / d2*, and R = R1 + R2.
        cell path cost time d1 d2 R1 R2 R P
        f[a, d] a-d 9 9 8.00 8.00 8.000 2.667 10.667 d
        i = 1. Paths may now pass through node a: 0 cells changed.
        i = 2. Paths may now pass through node b: 2 cells changed.
        Step 1 weighs f[j, b] + f[b, k] against f[j, k]. Step 2 sets P.
        f[a, b] a-b 1 5
        f[c, b] c-b 2 2
        f[b, d] b-d 1 1
        Their sums:
        f[a, d] a-d 9 9 8.00 8.00 8.000 2.667 10.667
        a-b-d 2 6 1.00 5.00 1.000 1.667 2.667 b
        a-b-d replaces a-d: R 2.667 against 10.667. P[a, d] = b.
        f[c, d] c-b-d 3 3 2.00 2.00 2.000 0.667 2.667 b
        a-c-b 4 3 3.00 2.00 3.000 0.667 3.667
        a-b stays ahead of a-c-b: R 1.333 against 3.667. P[a, b] = b.
        Step 3. i = N = 4, so stop.
        The answer is f[a, d] = a-b-d: 2, 6
    """
    holds_in_order(dynamic_text.whole(fb.dynamic_program(*TRIP)), wanted)


def test_the_dynamic_program_by_one_objective():
    wanted = """
        One-objective dynamic program (6.1) from a to d, by time.
        cell path time from MV P
        f[a, d] a-d 9 3.000
        a-b-d 6 0.000 b
        i = 3. Paths may now pass through node c: 2 cells changed.
        a-c-b replaces a-b: distance from MV = 3 is 0.000 against 2.000. P[a, b] = c.
        The answer is f[a, d] = a-c-b-d: 5, 4
    """
    holds_in_order(dynamic_text.whole(fb.dynamic_program(*TRIP, objective="time")), wanted)


def test_other_objectives_keep_their_names_and_a_parallel_arc_its_number():
    network = fb.Network.from_arcs([("a", "b", 1, 5), ("a", "b", 2, 3)], ["fuel", "risk"])
    wanted = """
        Distances are measured from fuel 1, risk 3.
        New at node b, by parallel arc #2: [2, 3, (a, 1), (1.0, 0.0)]_2
    """
    holds_in_order(labeling_text.whole(fb.label_by_distance(network, "a", "b")), wanted)


KEYS = {
    fb.label_by_dominance: """
        Start: P = {}, T = {(a, 1)}
        Iteration 2. Choose (b, 1), the smallest in T. It precedes (c, 1) at cost: 1 &lt; 2.
        New label (d, 2): cost 2, time 6, from (b, 1)
        P = {(a, 1), (b, 1)}
        T = {(c, 1), (d, 1), (d, 2)}
        Remove (d, 1): (d, 2) dominates it, with cost 2 &lt;= 9 and time 6 &lt;= 9.
        T is empty. Node d has 2 permanent labels.
        a-b-d: 2, 6
        Ranked by time: a-c-b-d, a-b-d
    """,
    fb.dynamic_program: """
        Distances are measured from cost 1, time 1.
        The divisors are cost 1, time 3.
        Cell [a, d]: a-b-d replaces a-d: R 2.667 against 10.667.
        Cell [c, d]: c-b-d is the first path found, with R = 2.667.
        The answer:
    """,
}


@pytest.mark.parametrize("solve", KEYS)
def test_the_worked_trace_of_a_key(solve):
    holds_in_order(worked_trace(solve(*TRIP)), KEYS[solve])


def test_long_runs_have_a_line_for_each_decision(monkeypatch):
    monkeypatch.setattr(labeling_text, "LONG_RUN", 5)
    monkeypatch.setattr(dynamic_text, "LONG_RUN", 3)
    wanted = """
        The run has over 5 iterations, so the sums, P and T are left out.
        Iteration 2
        New at node d: [2, 6, (b, 1)]_2
        Remove (d, 1): (d, 2) dominates it, with cost 2 <= 9 and time 6 <= 9.
    """
    text = labeling_text.whole(fb.label_by_dominance(*TRIP))
    holds_in_order(text, wanted)
    assert " adds " not in text
    wanted = """
        The run has over 3 candidates, so its tables are left out.
        f[a, d]: a-b-d replaces a-d: distance from MV = 6 is 0.000 against 3.000.
        f[c, d]: c-b-d is the first path found, with 3.
    """
    holds_in_order(dynamic_text.whole(fb.dynamic_program(*TRIP, objective="time")), wanted)


def test_an_offer_with_a_loop_is_turned_down():
    arcs = [("b", "a", 1, 1), ("a", "z", 1, 1), ("z", "a", 1, 1), ("a", "c", 1, 1)]
    text = dynamic_text.whole(fb.dynamic_program(fb.Network.from_arcs(arcs), "b", "c"))
    assert "b-a-z-a-c visits a node twice, so b-a-c stays." in text


def test_a_long_p_shows_its_first_label_and_its_latest(monkeypatch):
    monkeypatch.setattr(labeling_text, "MOST_IN_P", 3)
    wanted = """
        P = {(a, 1), (b, 1), (c, 1)}
        P = {(a, 1), ..., (d, 2)}, with 4 labels
    """
    holds_in_order(labeling_text.whole(fb.label_by_dominance(*TRIP)), wanted)


def test_a_tables_columns_line_up():
    text = labeling_text.ending(fb.label_by_distance(*TRIP))
    assert (
        "  path        d1     d2     S1     S2      R\n"
        "  a-b-d    1.000  5.000  1.000  1.667  2.667\n"
        "  a-c-b-d  4.000  3.000  4.000  1.000  5.000\n"
    ) in text


def test_numbers_that_differ_get_the_digits_to_show_it():
    assert narration.against(1.0004, 1.0001) == "1.0004 against 1.0001"
    assert narration.against(1, 1) == "1.000 against 1.000"


def test_a_breakpoint_is_named_unless_both_values_are_crisp():
    for first, second in [(3, (3, 5, 5, 5)), ((3, 3, 3, 9), (3, 5, 5, 5))]:
        network = fb.Network.from_arcs([("a", "b", first), ("a", "c", second)])
        text = labeling_text.whole(fb.label_by_dominance(network, "a", "b"))
        assert "It precedes (c, 1) at cost b: 3 < 5." in text
