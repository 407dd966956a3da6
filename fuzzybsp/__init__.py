"""Biobjective shortest paths in fuzzy networks, after Mahdavi, Mahdavi-Amiri and Nejati (2011).

The public names are those below and those in the `__all__` of `tables`, `plots`, `labs`, `exercises` and
`worksheets`. The other modules are there to be read, and may change.
"""

from . import tables
from .brute_force import all_paths
from .datasets import load, random_grid, random_values
from .distances import distance, fuzzy_min
from .dynamic import dynamic_program
from .files.reader import read_network
from .fuzzy import LR, Trapezoid, dominates
from .labeling import label_by_distance, label_by_dominance
from .limits import LimitError
from .network import Network
from .pareto import pareto_paths
from .ranking import rank
from .reproduction import reproduce

__all__ = [
    "LR",
    "LimitError",
    "Network",
    "Trapezoid",
    "all_paths",
    "distance",
    "dominates",
    "dynamic_program",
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
