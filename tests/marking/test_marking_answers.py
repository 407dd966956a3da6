"""How one answer is found, read and scored. The expected points are worked out by hand."""

from functools import cache

import pytest

from fuzzybsp.marking.course import read_course
from fuzzybsp.marking.marks import answers_in, marks, total
from fuzzybsp.marking.notebook import read_work
from fuzzybsp.worksheets import check_form, is_right
from fuzzybsp.worksheets.kinds import KINDS
from tests.support import STORED, oracles
from tests.support.handing_in import Notebook, share_that_can_copy

QUESTIONS = [(kind, name) for kind in KINDS for name in KINDS[kind].questions]


@cache
def course_of(kind):
    return read_course(STORED / f"worksheets-3-{kind}")


def sheet(kind):
    return Notebook(STORED / f"worksheets-3-{kind}", "student-01")


def marked(kind, work):
    course = course_of(kind)
    answers = answers_in(course, "student-01", read_work(str(work).encode(), course.forms))
    found = marks(course, "student-01", answers)
    return {mark.question.name: mark for mark in found}


def routes_of(work):
    last = max(arc[1] for arc in work.arcs)
    return {
        "-".join(map(str, x)): tuple(map(int, oracles.total(work.arcs, x)))
        for x in oracles.simple_paths(work.arcs, 1, last)
    }


@pytest.mark.parametrize(
    ("name", "text", "understood"),
    [
        ("score", "score = 2,31", "2.31"),
        ("score", "score = '2,05'", "2.05"),
        ("score", "score = 1 + 2,5/2  # S + S", "2.25"),
        ("score", "score = round(math.sqrt(3² + 4^2) × 1.111, 1)", "5.6"),
        ("score", "x = 3; y = 2\nscore = x / y", "1.5"),
        ("score", "Score == 2.5", "2.5"),
        ("score", "    score = ...2.5", "2.5"),
        ("score", "score = 1 + 1.31 = 2.31", "2.31"),
        ("score", "score = about 2.5 points", "2.5"),
        ("score", "score = ...  # in the form 1.23 -> 2.5", "2.5"),
        ("score", "# score = 2.5", "2.5"),
        ("score", "score =  # in the form 1.23\n2.5", "2.5"),
        ("score", "answer = 5 / 2", "2.5"),
        ("score", "print('R', 2.5)", "2.5"),
        ("score", "R is 2.5", "2.5"),
        ("score", "score = 68.75 %", "0.6875"),
        ("score", "score = √6.25 + 2 x 3 + 0.5(6 - 2)", "10.5"),
        ("score", "a, b = 1, 4\nt = [a, b]\nscore = 1\n+ sum(t) / len(t)", "3.5"),
        ("score", "score = 2.5\ndef f():\n    score = 9", "2.5"),
        ("removed", "removed = '(4, 1) by (4, 2), (5, 4) displaced by (5, 1)'", "(4, 1), (5, 4)"),
        ("cost", "cost = 1, 2, 3 + 4, 8", "(1, 2, 7, 8)"),
        ("cost", "cost = (1 2 3 4", "(1, 2, 3, 4)"),
        ("cost", "cost = fb.Trapezoid(1, 2, 4)", "(1, 2, 2, 4)"),
        ("cost", "cost = arcs[0][2]", "(1, 4, 5, 8)"),
        ("ideal", "C = (1, 2, 3, 4)\nT = (5, 6, 7, 8)", "(1, 2, 3, 4) and (5, 6, 7, 8)"),
        ("removed", "removed = (4, 2)", "(4, 2)"),
        ("removed", "removed = [(4, 2),  # by (4, 1)\n (5, 3), ...]", "(4, 2), (5, 3)"),
        ("removed", "removed = [(4, 2) (5, 3)]", "(4, 2), (5, 3)"),
        ("removed", "removed = none", "none"),
        ("efficient", "efficient = [1-3-5, 1 – 2 → 4->5]", "1-3-5, 1-2-4-5"),
        ("efficient", "efficient = [“1-3-5” '1-2-5']", "1-3-5, 1-2-5"),
        ("efficient", "efficient = [[1, 3, 5], (1, 2, 5), 145]", "1-3-5, 1-2-5, 1-4-5"),
        ("efficient", "1-3-5\n1-2-5", "1-3-5, 1-2-5"),
        ("ranking", "ranking = 1-3-5 > 1-2-5", "1-3-5, 1-2-5"),
        ("ranking", "a = '1-3-5'\nranking = [a, '1-2-5']", "1-3-5, 1-2-5"),
    ],
)
def test_what_is_understood(name, text, understood):
    assert marked("ranking", sheet("ranking").type(**{name: text}))[name].understood == understood


@pytest.mark.parametrize(
    ("kind", "name", "text", "doubt"),
    [
        ("ranking", "score", "score = min(fb.rank(paths).R[0], 3)", "could not be read"),
        ("ranking", "score", "score = unknown + 2", "could not be read"),
        ("ranking", "score", "score = 2.1 or 2.4", "could not be read"),
        ("ranking", "score", "score = no idea", "could not be read"),
        ("ranking", "score", "score = ...  # in the form 1.23", "has no answer"),
        ("ranking", "score", "n = 7\nif n > 9:\n    n = 1\nscore = n", "could not be read"),
        ("ranking", "score", "n = 7\nn /= 3\nscore = n", "could not be read"),
        ("ranking", "score", "score = 90  # sorry, 78", "more than one answer"),
        ("ranking", "removed", "removed = 'not (2, 1) but (3, 1)'", "was read as"),
        ("ranking", "score", "# see page 7", "was read as 7"),
        ("ranking", "score", "score = 7\nscore = 8", "more than one answer, and 8 was taken"),
        ("ranking", "cost", "cost = (1, 2, 3, 4, 5)", "could not be read"),
        (
            "ranking",
            "efficient",
            "efficient = []\nefficient.append('1-3-5')",
            "more than one answer",
        ),
        ("choosing", "on_time", "on_time = ['1-2-5', '1-3-5', '1-4-5']", "could not be read"),
    ],
)
def test_no_silent_zero(kind, name, text, doubt):
    mark = marked(kind, sheet(kind).type(**{name: text}))[name]
    assert mark.points == 0
    assert doubt in mark.doubt


def test_an_answer_in_markdown_or_under_the_students_own_heading():
    work = sheet("dynamic")
    held, offered = (str(x).replace(".", ",") for x in work.key["contest"])
    work.type(route="", contest="", stops="")
    work.add("route", f"It is **{work.key['route']}**.", "markdown")
    work.add(
        "final_score", f"## Question 2\n{held}; {offered}\n\nQ5: `{work.key['stops']}`", "markdown"
    )
    assert total(list(marked("dynamic", work.without_metadata()).values())) == 10


def test_working_beside_a_right_answer_raises_no_doubt():
    work = sheet("ranking").add("score", "d = 3.5  # of path 2")
    assert not any(mark.doubt for mark in marked("ranking", work).values())


def test_working_for_another_question_does_not_replace_an_answer_but_a_last_thought_does():
    work = sheet("ranking")
    cost, time = work.key["ideal"]
    work.type(ideal=f"cost = {cost}\ntime = {time}\nideal = [cost, time]")
    found = marked("ranking", work)
    assert [(found[x].points, found[x].doubt) for x in ("cost", "ideal")] == [(1, ""), (1, "")]
    work = sheet("ranking").answer(cost=(1, 2, 3, 4)).add("score", f"cost = {work.key['cost']}")
    assert marked("ranking", work)["cost"].points == 1


def test_a_crisp_cost_may_be_written_as_four_breakpoints():
    work = sheet("choosing")
    work.answer(on_time_cost=[work.key["on_time_cost"]] * 4)
    assert marked("choosing", work)["on_time_cost"].points == 1


def near_misses(work, name):
    right = work.key[name]
    others = [route for route in routes_of(work) if repr(route) not in repr(right)]
    if name in ("score", "final_score"):
        return [right * 1.016, right * 0.984]
    if name in ("contest", "divisors"):
        return [[right[0] * 1.016, right[1]], right[::-1], [*right, 1]]
    if name == "path_values":
        return [right[:-1], [*right[:-1], right[-1][::-1]]]
    if isinstance(right, int | float):
        return [right + 0.011, right - 0.011]
    if isinstance(right, str):
        return others
    if isinstance(right[0], str):
        return [[*right, others[0]], right[:-1], [*right[:-1], others[0]]]
    if isinstance(right[0], int):
        return [[*right, 5], [*right[:-1], right[-1] + 1]]
    return [[*right, (5, 9)], right[:-1], [*right[:-1], (*right[-1][:-1], right[-1][-1] + 9)]]


@pytest.mark.parametrize(("kind", "name"), QUESTIONS)
def test_a_near_miss_never_earns_full_points(kind, name):
    work, network = sheet(kind), course_of(kind).networks["student-01"]
    full = KINDS[kind].questions[name].points
    assert is_right(network, name, work.key[name])
    assert marked(kind, work)[name].points == full
    for miss in near_misses(work, name):
        assert not is_right(network, name, miss), miss
        assert marked(kind, work.answer(**{name: miss}))[name].points < full, miss


@pytest.mark.parametrize(
    ("kind", "name", "nudge"),
    [
        ("ranking", "score", lambda x: x * 1.014),
        ("dynamic", "final_score", lambda x: x * 0.986),
        ("dynamic", "contest", lambda x: [x[0] * 1.014, x[1]]),
        ("choosing", "necessity", lambda x: x + 0.01),
        ("choosing", "allow", lambda x: x - 0.01),
        ("choosing", "price_total", lambda x: x + 0.01),
    ],
)
def test_just_inside_the_tolerance(kind, name, nudge):
    work = sheet(kind)
    work.answer(**{name: nudge(work.key[name])})
    assert marked(kind, work)[name].points == KINDS[kind].questions[name].points


def test_part_marks():
    work = sheet("ranking")
    key = work.key
    routes = list(routes_of(work))
    wrong = next(route for route in routes if route not in key["efficient"])
    first, second, third = key["ranking"]
    a, b, c, *rest = key["chosen"]
    turns = len(key["chosen"]) - 1  # the first is given

    def points(name, answer):
        return marked("ranking", sheet("ranking").answer(**{name: answer}))[name].points

    assert points("cost", (*key["cost"][:3], 99)) == 0.62  # three hits, less half a miss, of four
    assert points("removed", key["removed"][:1]) == 0.5
    assert points("removed", [*key["removed"], (2, 1)]) == 0.5
    assert points("removed", key["removed"] + key["chosen"]) == 0
    assert points("efficient", key["efficient"][:2]) == 0.67
    assert points("efficient", [*key["efficient"], wrong]) == 0.5  # one of the two wrong routes
    assert points("efficient", routes) == 0
    assert points("ranking", [first, third, second]) == 0.33
    assert points("ranking", [third, second, first]) == 0
    assert points("chosen", [b, c, *rest]) == 2
    assert points("chosen", [a, b, *rest]) == round(2 * (turns - 1) / turns, 2)
    assert points("chosen", [a, c, b, *rest]) == round(2 * (turns - 2) / turns, 2)


@pytest.mark.parametrize(
    ("kind", "name"), [("choosing", "options"), ("pruning", "front"), ("pruning", "spared")]
)
def test_listing_every_route_earns_nothing(kind, name):
    work = sheet(kind)
    assert marked(kind, work.answer(**{name: list(routes_of(work))}))[name].points == 0


def test_a_wrong_route_carried_on_rightly_costs_only_its_own_point():
    work = sheet("choosing")
    routes = routes_of(work)
    best = routes[work.key["at_price"]]
    price = (work.key["price_total"] - best[0]) / (sum(best[4:]) / 4)
    cost, *_, a, b, c, d = routes[work.key["on_time"]]
    work.answer(at_price=work.key["on_time"])
    work.answer(
        price_total=cost + price * (a + b + c + d) / 4, necessity=1, allow=c + 0.75 * (d - c)
    )
    found = marked("choosing", work)
    assert total(list(found.values())) == 9
    assert "your own earlier answers" in found["allow"].why


def test_a_route_left_off_the_options_is_missed_once():
    work = sheet("choosing")
    routes = routes_of(work)
    others = [x for x in work.key["options"] if x != work.key["at_price"]]
    best = routes[work.key["at_price"]]
    price = (work.key["price_total"] - best[0]) / (sum(best[4:]) / 4)
    others.sort(key=lambda x: routes[x][0] + price * sum(routes[x][4:]) / 4)
    work.answer(options=others, at_price=others[0])
    assert marked("choosing", work)["at_price"].points == 1
    assert marked("choosing", work.answer(at_price=others[1]))["at_price"].points == 0
    assert marked("choosing", work.answer(options=others[1:]))["at_price"].points == 0


def test_a_wrong_front_is_ranked_as_it_stands():
    work = sheet("ranking")
    routes = routes_of(work)
    low = list(map(min, zip(*routes.values())))
    by_cost = {route: oracles.eq8(value[:4], low[:4]) for route, value in routes.items()}
    by_time = {route: oracles.eq8(value[4:], low[4:]) for route, value in routes.items()}
    cost_divisor, time_divisor = min(by_cost.values()), min(by_time.values())
    scores = {x: by_cost[x] / cost_divisor + by_time[x] / time_divisor for x in routes}
    work.answer(efficient=list(routes), ideal=low, ranking=sorted(routes, key=scores.get))
    found = marked("ranking", work.answer(score=min(scores.values())))
    assert [found[x].points for x in ("efficient", "ideal", "ranking", "score")] == [0, 1, 1, 1]


def test_a_wrong_ideal_is_carried_into_the_divisors():
    work = sheet("ranking")
    front = [routes_of(work)[route] for route in work.key["efficient"]]
    cost, time = (1, 2, 3, 4), (5, 6, 7, 8)
    by_cost = min(oracles.eq8(value[:4], cost) for value in front)
    by_time = min(oracles.eq8(value[4:], time) for value in front)
    found = marked("ranking", work.answer(ideal=[cost, time], divisors=[by_cost, by_time]))
    assert (found["ideal"].points, found["divisors"].points) == (0, 1)


def test_wrong_minima_and_totals_are_carried_into_the_final_score():
    # The route is 5.10 from this MC and 21.60 from this MT. The divisors are 5.10 and 10.80.
    work = sheet("dynamic").answer(
        minimum=[[1] * 4, [1] * 4], route_values=[[6.1] * 4, [22.6] * 4], final_score=1 + 2
    )
    assert marked("dynamic", work)["final_score"].points == 1


def test_wrong_divisors_are_carried_into_the_score():
    work = sheet("ranking")
    work.answer(divisors=[2 * x for x in work.key["divisors"]], score=work.key["score"] / 2)
    found = marked("ranking", work)
    assert (found["divisors"].points, found["score"].points) == (0, 1)


def test_a_wrong_stop_is_carried_through_the_dynamic_sheet():
    work = sheet("dynamic")
    assert work.key["route"] != "1-4-2-5"
    value = routes_of(work)["1-4-2-5"]
    low = [x for part in work.key["minimum"] for x in part]
    # The divisors are those that the sheet prints.
    score = oracles.eq8(value[:4], low[:4]) / 5.10 + oracles.eq8(value[4:], low[4:]) / 10.80
    work.answer(stops=[4, 4, 4, 2], route="1-4-2-5", route_values=value, final_score=score)
    found = marked("dynamic", work)
    assert found["stops"].points < 1
    assert [found[x].points for x in ("route", "route_values", "final_score")] == [1, 2, 1]


def test_wrong_removals_are_carried_through_the_pruning_sheet():
    work = sheet("pruning")
    routes = routes_of(work)
    spared = [route for route in routes if route.startswith("1-4")]  # label (4, 1) is the arc 1-4
    front = [route for route in routes if route not in spared]
    work.answer(rejected=[(4, 1)], displaced=[], front=front, spared=spared)
    found = marked("pruning", work.answer(first_label=min(routes[x] for x in front)))
    assert [found[x].points for x in ("rejected", "front", "first_label", "spared")] == [0, 1, 2, 1]


@oracles.full_run
@pytest.mark.parametrize("name", KINDS)
def test_a_classmates_answers_seldom_earn_over_half(name):
    assert share_that_can_copy(name, students=14) <= 0.03


def test_the_last_cell_tells_the_form_and_never_the_truth(capsys):
    def said(work):
        variables = {}
        for cell in work.cells:
            if cell["cell_type"] == "code":
                exec(cell["source"], variables)
        return capsys.readouterr().out.splitlines()

    wrong = said(sheet("choosing").answer(options=["1-5"], at_price="1-5", allow=0))
    for lines in (wrong, said(sheet("choosing"))):
        assert all(
            line.startswith(f"Question {i}: the form is fine")
            for i, line in enumerate(lines[:7], 1)
        )
    work = sheet("choosing").type(
        options="options = [1-2-5]", at_price="at_price = 1-3-5", allow=""
    )
    lines = said(work.type(necessity="necessity = 0,31", price_total=work.blank["price_total"]))
    assert [line.split()[2] for line in lines[:6]] == ["MEND", "MEND", "the", "not", "MEND", "run"]
    with pytest.raises(ValueError, match="no question 'colour'"):
        check_form({}, "colour")


ASK = "If that is not the answer that you meant, ask your teacher to look at it."


@pytest.mark.parametrize(
    ("text", "points", "doubt", "why"),
    [
        ("allow = 52", 2, "", ""),
        ("allow = about 52", 2, "", ""),
        ("52", 2, "", ""),
        ("allow = 52\nallow = 52.0", 2, "", ""),
        ("allow = 52\n7", 2, "", ""),
        ("allow = 7", 0, "", ""),
        ("allow = 7\n# 8 or 9", 0, "", ""),
        ("7", 0, "was read as 7, from: 7", ASK),
        ("allow = 7\nallow = 52", 2, "has more than one answer, and 52 was taken, not 7", ""),
        ("7\n\n52", 2, "has more than one answer, and 52 was taken, not 7", ""),
        ("allow = 7\n52", 0, "has more than one answer, and 7 was taken, not 52", ASK),
        ("Q1\nallow = 52\nQ5\n7", 2, "", ""),
        ("", 0, "has no answer", "No answer was found."),
        (
            "allow = f()",
            0,
            "could not be read: f()",
            "This could not be read. It is not a plain value, and no code is run. "
            "Ask your teacher to look at it.",
        ),
    ],
)
def test_when_the_teacher_is_asked_to_look(text, points, doubt, why):
    mark = marked("choosing", sheet("choosing").type(allow=text))["allow"]
    assert (mark.points, mark.doubt, mark.why) == (points, doubt, why)


def test_a_long_answer_is_repeated_only_in_part():
    mark = marked("choosing", sheet("choosing").type(allow="allow = " + "x" * 999))["allow"]
    assert mark.typed == "x" * 150 + "…" + "x" * 149
    assert mark.doubt == "could not be read: " + "x" * 30 + "…" + "x" * 29


def test_a_slip_in_the_first_cost_is_not_charged_again_among_the_values():
    work = sheet("ranking")
    place = work.key["efficient"].index("1-2-4-5")
    slipped = (*work.key["cost"][:3], work.key["cost"][3] + 1)
    work.key["path_values"][place][0] = slipped
    found = marked("ranking", work.answer(cost=slipped, path_values=work.key["path_values"]))
    assert (found["cost"].points, found["path_values"].points) == (0.62, 1)
