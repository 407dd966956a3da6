"""Read one answer from the text that a student typed, whether or not Python would accept it."""

import ast
import re
import unicodedata
from contextlib import suppress
from typing import NamedTuple

from ..worksheets.forms import ROUTE, Form, Holds, Items, Order
from .arithmetic import Variables, is_literal, parsed, value_of

LONGEST = 2000  # characters
SYMBOLS = str.maketrans(
    {"²": "**2", "^": "**", "×": "*", "·": "*", "÷": "/", "≈": "="}
    | dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("“”„‘’", '"')
    | dict.fromkeys("\u200b\ufeff\\", "")
)
# Arithmetic as it is written by hand: a pattern, and the same in Python.
NOTATION = {
    r"√ ?([\d.]+)": r"sqrt(\1)",  # √6.25
    r"√": "sqrt",  # √(4 + 5)
    r"(?<=[\d)]) ?x ?(?=[\d(])": " * ",  # 2 x 3
    r"(?<=\d) ?%$": " / 100",  # 70%
    r"(?<=\.\d)(\d{0,9})\(": r"\1 * (",  # 0.75(60 - 28)
    r"(?<=\))[a-z ]{0,20} by \(\d, ?\d\)": "",  # "(5, 1) displaced by (5, 2)" names one label
}
JOINED_NODES = re.compile(r"(?<!\d)\d+(?: *(?:-*>|-+|→) *\d+)+")
EMPTY_LIST = re.compile(r"\W*(none|nothing)\W*|[\[({] ?[\])}]", re.IGNORECASE)
PUNCTUATION = re.compile(r"""[\s\d.,;()\[\]{}"'>→-]*""")


class Understood(NamedTuple):
    items: Items
    sure: bool  # False if words or signs were passed over to get the items
    is_literal: bool = False  # it is written out in Python, so the last cell reads it the same


def tidied(text: str) -> str:
    """The text on one line, with a word processor's signs as Python's, less the sheet's dots."""
    text = " ".join(text.split())[: LONGEST + 100].translate(SYMBOLS)
    if not text.isascii():  # letter by letter, since a long run of accents is slow as a whole
        text = "".join(unicodedata.normalize("NFKC", letter) for letter in text)
    text = " ".join(text.replace("...", " ").split()).rstrip(";")
    for by_hand, in_python in NOTATION.items():
        text = re.sub(by_hand, in_python, text)
    return text


def read(text: str, form: Form, variables: Variables) -> Understood:
    """Raises ValueError, with the reason, if the text cannot be read as an answer of this form."""
    text = tidied(text)
    if len(text) > LONGEST:
        raise ValueError("It is too long.")
    if form.order is not Order.PLACES and EMPTY_LIST.fullmatch(text):
        return Understood([], sure=True)
    is_written_out = is_literal(text)
    if is_written_out or _is_code(text):
        with suppress(ValueError):  # the sheet's own reader comes first
            return _as_the_last_cell_would(value_of(text, variables), form, is_written_out)
    if _is_code(text):
        text = _worked_out(text, form, variables)
    if form.holds is Holds.ROUTES:
        return _routes(text, form)
    for spelling in _spellings(text, form):
        with suppress(ValueError):
            value = value_of(spelling, variables)
            has_words = re.search(r"[A-Za-z]{2}", repr(value)[:LONGEST])  # within quotes
            return Understood(form.read(value), sure=not has_words)
    return _picked_out(text, form)


def _as_the_last_cell_would(value: object, form: Form, is_written_out: bool) -> Understood:
    items = form.read(value)
    text = repr(list(value.values()) if isinstance(value, dict) else value)
    if form.holds is Holds.ROUTES and len(re.findall(r"\d", text)) > sum(map(len, items)):
        raise ValueError("A node has one digit, so some were run together or passed over.")
    has_words = re.search(r"[A-Za-z]{2}", text)  # within quotes
    return Understood(items, sure=not has_words, is_literal=is_written_out)


def _is_code(text: str) -> bool:
    """It uses a variable or a function. "R is 2.3" is Python too, but is meant as words."""
    tree = parsed(text)
    if tree is None or isinstance(tree, ast.Compare):
        return False
    return any(isinstance(node, ast.Name) for node in ast.walk(tree))


def _spellings(text: str, form: Form) -> list[str]:
    """As typed; and then, where decimals are asked for, with 2,31 as 2.31."""
    if "." not in form.example:
        return [text]
    return [text, re.sub(r"(?<![\d.])(\d+),(\d+)(?![\d.])", r"\1.\2", text)]


def _worked_out(code: str, form: Form, variables: Variables) -> str:
    for spelling in _spellings(code, form):
        with suppress(ValueError):
            value = repr(value_of(spelling, variables))
            if len(value) <= LONGEST:
                return value
    raise ValueError("It is not a plain value, and no code is run.")


def _picked_out(text: str, form: Form) -> Understood:
    """The numbers among words, units or broken brackets. Of 1 + 1.31 = 2.31, the result."""
    text = _spellings(text, form)[-1]
    sure = bool(PUNCTUATION.fullmatch(text))
    with suppress(ValueError):
        return Understood(form.read(text), sure)
    return Understood(form.read(text.rpartition("=")[2]), sure)


def _routes(text: str, form: Form) -> Understood:
    """Read 1-2-5, with or without quotes, or [1, 2, 5], or 125."""
    joined = JOINED_NODES.findall(text)
    routes = []
    for group in joined or [text]:
        routes += _routes_in(group)
    if not routes or (form is ROUTE and len(routes) > 1):
        expected = "one path" if form is ROUTE else "paths"
        raise ValueError(f"I expected {expected}, such as {form.example}.")
    digits_left_over = bool(joined and re.search(r"\d", JOINED_NODES.sub("", text)))
    start_at_1 = all(route[0] == 1 for route in routes)
    sure = bool(PUNCTUATION.fullmatch(text)) and start_at_1 and not digits_left_over
    return Understood(form.read(routes), sure)


def _routes_in(text: str) -> list[list[int]]:
    """A sheet's nodes have one digit. Its routes start at node 1, so each 1 starts another."""
    nodes = [int(digit) for digit in re.findall(r"\d", text)]
    routes: list[list[int]] = []
    for node in nodes:
        if not routes or node == nodes[0] == 1:
            routes.append([])
        routes[-1].append(node)
    return routes
