"""Change an arc in a stepper, without a browser."""

from fuzzybsp import labs
from tests.support.reading import click, type_in


def stepper(result, *arguments):
    """With its editor open."""
    kind = labs.DynamicStepper if hasattr(result, "choice") else labs.LabelingStepper
    lab = kind(result, *arguments)
    click(lab, "editing")
    return lab


def retype(lab, ends, row, value):
    """Give an arc a new value in the objective of that row. Return the lab's sentences."""
    type_in(lab, arc=f"{ends[0]} → {ends[1]}")
    for letter, number in zip("abcd", value):
        lab._receive({"kind": "set", "key": f"value{row}-{letter}", "value": str(number)})
    return repr(lab)
