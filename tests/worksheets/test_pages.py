"""A sheet and its key, as they are printed."""

import re
from html import unescape

import pytest

from fuzzybsp.worksheets import printed
from fuzzybsp.worksheets.kinds import KINDS
from fuzzybsp.worksheets.roster import Student
from fuzzybsp.worksheets.sheet import Worksheet
from tests.support import oracles


@pytest.fixture(scope="module", params=KINDS)
def sheet(request):
    kind = KINDS[request.param]
    network = kind.draw("a")
    return Worksheet(kind, Student("s7", "A <b>"), network, kind.solve(network), png="")


def page(sheet, is_key=False):
    return printed.document(sheet.title, [sheet._replace(is_key=is_key)])


def test_the_questions_are_numbered_from_1_and_are_worth_ten(sheet):
    headings = re.findall(r"<h2>Question (\d+) \((\d) points?\)", page(sheet))
    numbers, points = ([int(x) for x in column] for column in zip(*headings))
    assert numbers == list(range(1, len(sheet.kind.questions) + 1))
    assert sum(points) == 10


def test_only_a_key_is_called_one_and_has_answers(sheet):
    plain, key = page(sheet), page(sheet, is_key=True)
    assert re.search(r"<h1[^>]*>Worksheet[\w ]*: A &lt;b&gt;</h1>", plain)
    assert re.search(r"<h1[^>]*>Key[\w ]*: A &lt;b&gt;</h1>", key)
    assert "A <b>" not in plain + key
    assert "A &lt;b&gt; · s7" in plain
    answers = [len(re.findall("</p><p><b>[^<]+</b></p></section>", x)) for x in (plain, key)]
    assert answers == [0, len(sheet.kind.questions) + 1]  # with that to "Why?"


def test_the_story_and_the_pictures_words_are_about_the_sheets_network(sheet):
    text = unescape(page(sheet))
    for tail, head, (cost, _) in sheet.network.arcs:
        assert re.search(rf"From {tail} to {head}: cost \(?{cost.a}\b", text)
    if "travels" in text:
        assert f"from node 1 to node {len(sheet.network.nodes)}." in text


def test_the_ranking_key_gives_the_ideal_of_the_front():
    kind = KINDS["ranking"]
    network = kind.draw("a")
    arcs = [(arc.tail, arc.head, *arc.values) for arc in network.arcs]
    ideal = tuple(map(int, map(min, *oracles.front(arcs, 1, network.nodes[-1]).values())))
    wanted = f"The ideal has cost {ideal[:4]} and time {ideal[4:]}."
    assert wanted in kind.working(kind.solve(network))
