"""What a kind of worksheet consists of."""

import operator
import random
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from ..fuzzy import Trapezoid, Vector, as_vector
from ..network import Network, Path
from .forms import Form, Items

# Of a folder of sheets. Each has more questions than the last. Format 2 added the list of students,
# and 3 the platform that the roster came from.
FORMAT = 3
Answers = Mapping[str, Items]  # a student's own, by question; one that is missing reads as []


class Question(NamedTuple):
    points: int  # on a new sheet. A saved sheet has its own
    form: Form
    solution: Callable[[Any], object]  # from the solver's result
    text: str
    # The solutions that follow rightly from the student's own earlier answers.
    carried: Callable[[Any, Answers], Sequence[object]] | None = None

    def right(self, result: Any) -> Items:
        """The solution, as its form reads it."""
        return self.form.read(self.solution(result))


class Kind(NamedTuple):
    draw: Callable[[str], Network]  # from a seed
    solve: Callable[[Network], Any]
    rules: Callable[[Any], str]  # as HTML, from the result
    questions: dict[str, Question]  # saved sheets call is_right with these names, so they stay
    working: Callable[[Any], str]  # for the key
    grids: str  # to work in, on paper
    why: tuple[str, str]  # a last question on paper, outside the ten points, and a model answer
    topic: str = ""  # for the title


class Dice(random.Random):
    """Draws that a seed fixes for good. Changing their order would change every sheet."""

    def below(self, limit: int) -> int:
        return int(self.random() * limit)  # random() alone gives the same numbers in every Python

    def value(self, start: int, spread: int) -> list[int]:
        return sorted(start + self.below(spread) for _ in range(4))

    def shuffled(self, nodes: Iterable[int]) -> list[int]:
        return sorted(nodes, key=lambda _: self.random())

    def arc(self, tail: int, head: int) -> tuple[int, int, list[int], list[int]]:
        """An arc with no crisp value, which a picture would show as one number."""
        while True:
            cost = self.value(start=1 + self.below(9), spread=5)
            time = self.value(start=1 + self.below(9), spread=5)
            if cost[0] < cost[3] and time[0] < time[3]:
                return tail, head, cost, time


def names(paths: Iterable[Path]) -> list[str]:
    return list(map(str, paths))


def breakpoints(values: Iterable[Trapezoid]) -> list[tuple[float, ...]]:
    """A cost and a time as a key writes them."""
    return [tuple(value) for value in values]


def cost_and_time(numbers: Items) -> Vector:
    """A student's eight numbers. Raises ValueError if their breakpoints are out of order."""
    return as_vector([numbers[:4], numbers[4:]])


def is_a_slip_from(given: Items, right: Items) -> bool:
    """Whether most of a student's sums are right. A classmate's would not be, so earn no carry."""
    return 2 * sum(map(operator.eq, given, right)) > len(right)


def real_paths(network: Network, routes: Items) -> list[Path]:
    """Those of a student's routes that do lead from the first node to the last."""
    paths = []
    for route in dict.fromkeys(routes):
        if (route[0], route[-1]) == (network.nodes[0], network.nodes[-1]):
            with suppress(ValueError):  # it takes an arc that is not there
                paths.append(network.path(*route))
    return paths


def grid(title: str, widths: dict[str, int], rows: int, numbered: bool = False) -> str:
    """An empty table to work in, with more rows than the answer needs."""
    head = "".join(f'<th style="width:{width}%">{name}</th>' for name, width in widths.items())
    empty = "<td></td>" * (len(widths) - 1)
    first_cells = range(1, rows + 1) if numbered else [""] * rows
    lines = "".join(f"<tr><td>{first}</td>{empty}</tr>" for first in first_cells)
    return f'<h2>{title}</h2><table class="work"><tr>{head}</tr>{lines}</table>'
