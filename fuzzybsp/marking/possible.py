"""Could this be anyone's answer? If not, it was probably misread, or meant in another way."""

from itertools import pairwise

from ..inputs.names import route_text
from ..network import Network
from ..worksheets import forms
from ..worksheets.forms import Form, Holds, Items
from ..worksheets.kind import real_paths


def impossible(form: Form, items: Items, network: Network) -> str:
    """Why no run on this network, however careless, ends in this answer; or else nothing."""
    if form.holds is Holds.ROUTES:
        real = {path.nodes for path in real_paths(network, items)}
        unreal = [route_text(route) for route in items if route not in real]
        return f"{unreal[0]} is no route from the first node to the last" if unreal else ""
    if form is forms.CELLS:
        unreal = [f"[{j}, {k}]" for j, k in items if j == k or not {j, k} <= set(network.nodes)]
        return f"there is no cell {unreal[0]}" if unreal else ""
    if form.holds is Holds.PAIRS:
        unreal = [str(label) for label in items if not _may_be_a_label(label, network)]
        return f"there can be no label {unreal[0]}" if unreal else ""
    if form is forms.STOPS:
        unreal = [f"{node:g}" for node in items if node not in network.nodes]
        return f"there is no node {unreal[0]}" if unreal else ""
    return _impossible_numbers(form, items)


def _may_be_a_label(label: tuple[int, int], network: Network) -> bool:
    node, number = label
    return label == forms.SOURCE_LABEL or (node in network.nodes[1:] and number >= 1)


def _impossible_numbers(form: Form, items: Items) -> str:
    numbers = [x for row in items for x in row] if form is forms.VALUES_OF_PATHS else items
    for number in numbers:
        if not 0 <= number <= form.most:
            return f"{number:g} is {'negative' if number < 0 else f'over {form.most:g}'}"
    if form in (forms.VALUE, forms.VALUES, forms.VALUES_OF_PATHS):
        for start in range(0, len(numbers), 4):
            if any(x > y for x, y in pairwise(numbers[start : start + 4])):
                return "its breakpoints are out of order"
    return ""
