"""Work out plain values and arithmetic from their text. Its syntax tree is read, and never run."""

import ast
import math
import operator
import warnings
from collections.abc import Callable, Mapping
from typing import Any

Variables = Mapping[str, object]
MOST_ITEMS = 400  # in one value, so that a = [a, a], said often, cannot fill the memory
MOST_LETTERS = 2000  # in all the texts of one value
LARGEST = 1e12
LITERAL = (ast.Constant, ast.List, ast.Tuple, ast.Dict, ast.UnaryOp, ast.USub, ast.Load)

OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
FUNCTIONS: dict[str, Callable[..., Any]] = {
    "abs": abs,
    "len": len,
    "max": max,
    "min": min,
    "sqrt": math.sqrt,
    "sum": math.fsum,
    "round": lambda x, digits=0: round(float(x), int(digits)),
    "print": lambda *values: values[-1],
    "list": list,
    "set": list,
    "tuple": list,
    "Trapezoid": lambda *breakpoints: list(breakpoints),
}


def parsed(text: str) -> ast.expr | None:
    """The text's syntax tree, if it is a Python expression."""
    try:
        # Python's advice on style is not for the teacher.
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(text.strip(), mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def is_literal(text: str) -> bool:
    """Whether it is a value written out, which needs no working and no variable."""
    tree = parsed(text)
    return tree is not None and all(isinstance(node, LITERAL) for node in ast.walk(tree))


def value_of(text: str, variables: Variables) -> object:
    """A number, a text, or a list or dict of them. Anything else raises ValueError.

    >>> value_of("[round(x / 3, 2), '1-2-5']", {"x": 7})
    [2.33, '1-2-5']
    """
    try:
        return _value(parsed(text), variables)
    except (ArithmeticError, LookupError, TypeError, RecursionError):
        raise ValueError("it cannot be worked out") from None


def _value(node: ast.expr | None, variables: Variables) -> Any:
    def inner(part: ast.expr) -> Any:
        return _value(part, variables)

    match node:
        case ast.Constant(value=str(text)):
            return text
        case ast.Constant(value=value):
            return _number(value)
        case ast.Name(id=name):
            return variables[name]
        case ast.List(elts=parts) | ast.Tuple(elts=parts) | ast.Set(elts=parts):
            return _small([inner(part) for part in parts])
        case ast.Dict(keys=keys, values=parts):
            return _small({_value(key, variables): inner(part) for key, part in zip(keys, parts)})
        case ast.Subscript(value=whole, slice=index):
            return inner(whole)[inner(index)]
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -_number(inner(operand))
        case ast.BinOp(left=left, op=sign, right=right):
            operation = OPERATORS[type(sign)]
            return _number(operation(_number(inner(left)), _number(inner(right))))
        case ast.Call(func=ast.Name(id=name) | ast.Attribute(ast.Name(), name), keywords=[]):
            arguments = [inner(argument) for argument in node.args]
            return _small(FUNCTIONS[name](*arguments))
    raise ValueError("it is not a plain value")


def _number(value: Any) -> float:
    is_ordinary = type(value) in (int, float) and abs(value) <= LARGEST  # so no bool, and no nan
    if not is_ordinary:
        raise ValueError("it is not an ordinary number")
    return value


def _small(value: object) -> object:
    items = [value]
    letters = 0
    for item in items:  # which grows, as lists are opened
        if isinstance(item, list):
            items += item
        elif isinstance(item, dict):
            items += [*item, *item.values()]
        elif isinstance(item, str):
            letters += len(item)
        if len(items) > MOST_ITEMS or letters > MOST_LETTERS:
            raise ValueError("it has too many items")
    return value
