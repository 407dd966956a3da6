"""What a kind of worksheet consists of."""

import math
import random
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from ..exercises import answers
from ..network import Network, Path


class Form(NamedTuple):
    """The form of an answer."""

    example: str  # it cannot be anyone's answer
    agree: Callable[[Any, Any], bool]  # (given, solution)


def in_order(example: str, read: Callable[[Any], Any]) -> Form:
    return Form(example, lambda given, right: read(given) == read(right))


def in_any_order(example: str, read: Callable[[Any], Any]) -> Form:
    return Form(example, lambda given, right: set(read(given)) == set(read(right)))


LABELS, CELLS = (in_any_order(x, answers.pairs) for x in ("[(8, 2), (9, 1)]", "[[7, 8], [7, 9]]"))
ROUTE, ROUTES = in_order('"7-8-9"', answers.route), in_any_order('["7-9", "7-8-9"]', answers.routes)
SCORE = Form("1.23", lambda given, right: math.isclose(answers.number(given), right, rel_tol=0.015))


class Question(NamedTuple):
    points: int
    form: Form
    solution: Callable[[Any], Any]  # from the solver's result
    text: str


class Kind(NamedTuple):
    draw: Callable[[str], Network]  # from a seed
    solve: Callable[[Network], Any]
    rules: Callable[[Any], str]  # as HTML, from the result
    questions: dict[str, Question]  # saved sheets call is_right with these names, so each keeps its meaning
    working: Callable[[Any], str]  # for the key
    grids: str  # to work in, on paper
    why: tuple[str, str]  # a last question on paper, outside the ten points, and a model answer
    topic: str = ""  # for the title


class Dice(random.Random):
    def below(self, limit: int) -> int:
        return int(self.random() * limit)  # random() alone gives the same numbers in every Python

    def value(self, start: int, spread: int) -> list[int]:
        return sorted(start + self.below(spread) for _ in range(4))

    def shuffled(self, nodes: Iterable[int]) -> list[int]:
        return sorted(nodes, key=lambda _: self.random())

    def arc(self, tail: int, head: int) -> tuple[Any, ...]:
        """With no crisp value, which a picture would show as one number."""
        cost, time = (self.value(1 + self.below(9), 5) for _ in range(2))
        return (tail, head, cost, time) if cost[0] < cost[3] and time[0] < time[3] else self.arc(tail, head)


def names(paths: Iterable[Path]) -> list[str]:
    return list(map(str, paths))


def grid(title: str, widths: dict[str, int], rows: int, numbered: bool = False) -> str:
    """An empty table to work in, with more rows than the answer needs."""
    head = "".join(f'<th style="width:{width}%">{name}</th>' for name, width in widths.items())
    empty = "<td></td>" * (len(widths) - 1)
    lines = "".join(f"<tr><td>{i + 1 if numbered else ''}</td>{empty}</tr>" for i in range(rows))
    return f'<h2>{title}</h2><table class="work"><tr>{head}</tr>{lines}</table>'
