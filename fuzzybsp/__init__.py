"""Biobjective shortest paths in fuzzy networks, after Mahdavi, Mahdavi-Amiri and Nejati (2011).

The paper is seven modules, in this order: `fuzzy`, `distances`, `ranking`, `network`, `labeling`,
`scores` and `dynamic`. The classroom's equipment is in the folders, and loads when it is asked for.

The public names are those below, and those in the `__all__` of `tables`, `plots`, `labs`,
`exercises` and `worksheets`. The other modules are there to be read, and may change.
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from .distances import distance, fuzzy_min
from .fuzzy import LR, Trapezoid, dominates
from .inputs.limits import LimitError
from .labeling import label_by_distance, label_by_dominance
from .network import Network
from .ranking import rank

if TYPE_CHECKING:
    from . import tables
    from .brute_force import all_paths
    from .datasets import flight_log, load, random_grid, random_values
    from .dynamic import dynamic_program
    from .fast.front import pareto_paths
    from .files.reader import read_network
    from .paper.audit import reproduce

__version__ = "1.4.0"

# Each of these is loaded when first used, since it needs a large library, or the file reader.
_HOMES = {
    "all_paths": ".brute_force",
    "dynamic_program": ".dynamic",
    "flight_log": ".datasets",
    "load": ".datasets",
    "pareto_paths": ".fast.front",
    "random_grid": ".datasets",
    "random_values": ".datasets",
    "read_network": ".files.reader",
    "reproduce": ".paper.audit",
}
_MODULES = ("exercises", "labs", "plots", "tables", "worksheets")


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        return getattr(import_module(_HOMES[name], __name__), name)
    if name.isidentifier() and name[0] != "_" and find_spec(f".{name}", __name__):
        return import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__, *_MODULES})


__all__ = [
    "LR",
    "LimitError",
    "Network",
    "Trapezoid",
    "all_paths",
    "distance",
    "dominates",
    "dynamic_program",
    "flight_log",
    "fuzzy_min",
    "label_by_distance",
    "label_by_dominance",
    "load",
    "pareto_paths",
    "random_grid",
    "random_values",
    "rank",
    "read_network",
    "reproduce",
    "tables",
]
