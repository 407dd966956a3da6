"""The forms that an answer takes: how each is read, shown and compared with the right one."""

import math
import operator
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import partial
from itertools import groupby
from typing import Any

from ..exercises import answers
from ..inputs.names import route_text
from ..network import Path

Items = Sequence[Any]  # every answer is read as a list: of numbers, of routes, or of pairs
SOURCE_LABEL = (1, 1)
# What a dict's keys may call the two objectives.
NAMES = [re.compile(rf"{name}|^m?{name[0]}$", re.IGNORECASE) for name in ("cost", "time")]


class Holds(Enum):
    NUMBERS = auto()
    ROUTES = auto()
    PAIRS = auto()


class Order(Enum):
    ANY = auto()  # a set, such as the efficient paths
    SEQUENCE = auto()  # a list whose length is part of the answer, such as a ranking
    PLACES = auto()  # a known number of places to fill, such as four breakpoints


@dataclass(frozen=True)
class Form:
    example: str  # it cannot be anyone's answer
    holds: Holds
    order: Order
    read: Callable[[object], Items]  # from a Python value; a ValueError says the right form
    show: Callable[[Items], str]
    close: Callable[[Any, Any], bool] = operator.eq  # (a given item, the right one)
    most: float = math.inf  # no larger number is possible

    def agree(self, given: Items, right: Items) -> bool:
        if self.order is Order.ANY:
            return set(given) == set(right)
        return len(given) == len(right) and all(map(self.close, given, right))


def _in_order(answer: object) -> object:
    """A dict is read by its keys, however it is ordered: the cost, and then the time."""
    if not isinstance(answer, Mapping):
        return answer
    keys = [key for name in NAMES for key in answer if name.search(str(key))]
    if len(answer) != 2 or len(keys) != 2 or keys[0] == keys[1]:
        raise ValueError('I expected a list, or a dict with the keys "cost" and "time".')
    return [answer[key] for key in keys]


def _numbers(how_many: int, answer: object) -> list[float]:
    found = answers.numbers(_in_order(answer))
    if len(found) != how_many or not all(map(math.isfinite, found)):
        raise ValueError(f"I expected {how_many} numbers, and found {len(found)}.")
    return found


def _number(answer: object) -> list[float]:
    is_a_percentage = isinstance(answer, str) and answer.rstrip().endswith("%")
    return [answers.number(answer) / (100 if is_a_percentage else 1)]


def _values_of_paths(answer: object) -> list[tuple[float, ...]]:
    """Eight numbers for each path. A dict may have them under the paths' names."""
    parts = list(answer.values()) if isinstance(answer, Mapping) else answer
    if isinstance(parts, list | tuple):
        parts = [_in_order(x.values if isinstance(x, Path) else x) for x in parts]
    found = answers.numbers(parts)
    if not found or len(found) % 8 or not all(map(math.isfinite, found)):
        raise ValueError(f"I expected 8 numbers for each path, and found {len(found)} in all.")
    return [tuple(found[start : start + 8]) for start in range(0, len(found), 8)]


def _crisp(answer: object) -> list[float]:
    """One number, which may be written as four equal breakpoints."""
    found = answers.numbers(answer)
    if len(found) == 4 and len(set(found)) == 1:
        return found[:1]
    return _number(answer)


def _breakpoints(answer: object) -> list[float]:
    found = answers.numbers(answer)
    if len(found) == 3:  # a triangle
        found.insert(1, found[1])
    return _numbers(4, found)


def _route(answer: object) -> list[tuple[int, ...]]:
    """As arcs, (1, 3) and (3, 5), it names each node on the way twice."""
    route = tuple(node for node, _ in groupby(answers.route(answer)))
    if len(set(route)) < len(route):
        raise ValueError("I expected one path, which visits no node twice.")
    if len(route) < 2:  # Python has worked 1-2-5 out as -6
        raise ValueError("I expected a path in quotes.")
    return [route]


def _routes(answer: object) -> list[tuple[int, ...]]:
    routes = answers.routes(answer)
    worked_out = any(len(route) < 2 for route in routes)
    only_words = isinstance(answer, str) and not routes
    if worked_out or only_words:
        raise ValueError("I expected a list of paths, each in quotes.")
    return routes


def _pairs(answer: object) -> Items:
    pairs = answers.pairs(answer)
    if isinstance(answer, str) and not pairs:
        raise ValueError("I expected pairs of whole numbers.")
    return pairs


def _show_numbers(numbers: Items) -> str:
    return ", ".join(f"{x:g}" for x in numbers)


def _show_values(numbers: Items) -> str:
    values = [numbers[start : start + 4] for start in range(0, len(numbers), 4)]
    return " and ".join(f"({_show_numbers(value)})" for value in values)


def _show_values_of_paths(paths: Items) -> str:
    return "; ".join(map(_show_values, paths))


def _show_routes(routes: Items) -> str:
    return ", ".join(map(route_text, routes)) or "none"


def _show_labels(labels: Items) -> str:
    return ", ".join(f"({node}, {number})" for node, number in labels) or "none"


def _show_cells(cells: Items) -> str:
    return ", ".join(f"[{j}, {k}]" for j, k in cells) or "none"


def _within_tolerance(given: float, right: float) -> bool:
    """A score adds two rounded terms, and so may be off by 0.01 however small it is."""
    return math.isclose(given, right, rel_tol=0.015, abs_tol=0.0101)


def _to_two_decimals(given: float, right: float) -> bool:
    return abs(given - right) <= 0.0101  # 0.01, with room for the error in a float


TOLERANCE = "Two decimals; 1.5% or 0.01 either way is accepted."
_of_numbers = partial(Form, holds=Holds.NUMBERS, order=Order.PLACES)
NUMBER = _of_numbers("1.23", read=_number, show=_show_numbers, close=_to_two_decimals)
DEGREE = _of_numbers("1.23", read=_number, show=_show_numbers, close=_to_two_decimals, most=1)
CRISP = _of_numbers("1.23", read=_crisp, show=_show_numbers, close=_to_two_decimals)
SCORE = _of_numbers("1.23", read=_number, show=_show_numbers, close=_within_tolerance)
SCORES = _of_numbers(
    "[7.65, 8.76]", read=partial(_numbers, 2), show=_show_numbers, close=_within_tolerance
)
STOPS = _of_numbers("[7, 7, 9, 8]", read=partial(_numbers, 4), show=_show_numbers)
VALUE = _of_numbers("(61, 62, 63, 64)", read=_breakpoints, show=_show_values)
VALUES = _of_numbers(
    "[(61, 62, 63, 64), (71, 72, 73, 74)]", read=partial(_numbers, 8), show=_show_values
)
VALUES_OF_PATHS = Form(
    "[[(61, 62, 63, 64), (71, 72, 73, 74)], [(81, 82, 83, 84), (91, 92, 93, 94)]]",
    Holds.NUMBERS,
    Order.ANY,
    _values_of_paths,
    _show_values_of_paths,
)

ROUTE = Form('"7-8-9"', Holds.ROUTES, Order.PLACES, _route, _show_routes)
ROUTES = Form('["7-9", "7-8-9"]', Holds.ROUTES, Order.ANY, _routes, _show_routes)
RANKING = Form('["7-8-9", "7-9"]', Holds.ROUTES, Order.SEQUENCE, _routes, _show_routes)

LABELS = Form("[(8, 2), (9, 1)]", Holds.PAIRS, Order.ANY, _pairs, _show_labels)
TURNS = Form("[(7, 1), (9, 2), (8, 1)]", Holds.PAIRS, Order.SEQUENCE, _pairs, _show_labels)
CELLS = Form("[[7, 8], [7, 9]]", Holds.PAIRS, Order.ANY, _pairs, _show_cells)
