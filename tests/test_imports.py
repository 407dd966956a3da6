"""Imports run one way, and the paper's part stands alone.

Only a function's body may import from a higher floor.
"""

import ast
import graphlib
import subprocess
import sys
from collections import Counter

import fuzzybsp as fb
from tests.support import ROOT

PACKAGE = ROOT / "fuzzybsp"
TOP = PACKAGE / "__init__.py"
TREES = {path: ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py")}
FLOORS = [
    "inputs output fuzzy distances",
    "ranking network scores prices",
    "result trace fast",
    "labeling dynamic brute_force __init__",
    "files datasets tables",
    "drawing plots",
    "labs exercises paper worksheets",
    "marking",
    "cli __main__",
]
FLOOR = {name: level for level, names in enumerate(FLOORS) for name in names.split()}
EQUIPMENT = {"files", "drawing", "labs", "exercises", "worksheets", "marking", "paper", "cli"}


def file_of(base, name):
    """The file that `from base import name` reads."""
    for file in (base / f"{name}.py", base.with_suffix(".py"), base / name / "__init__.py"):
        if file.exists():
            return file
    return base / "__init__.py"


def imports(path):
    """The package's modules that this one imports at its top."""
    for node in TREES[path].body:
        if isinstance(node, ast.ImportFrom) and (node.level or node.module.startswith("fuzzybsp")):
            folder = path.parents[node.level - 1] if node.level else ROOT
            base = folder / (node.module or "").replace(".", "/")
            yield from (file_of(base, alias.name) for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (TOP for alias in node.names if alias.name.startswith("fuzzybsp"))


def through_the_root(path):
    """The homes of the names that a module takes as `fb.name`."""
    for node in ast.walk(TREES[path]):
        match node:
            case ast.Attribute(ast.Name("fb" | "fuzzybsp"), name):
                thing = getattr(fb, name)
                home = getattr(thing, "__module__", None) or thing.__name__
                yield file_of(ROOT / home.replace(".", "/"), "")


def part(path):
    return path.relative_to(PACKAGE).parts[0].removesuffix(".py")


GRAPH = {path: set(imports(path)) for path in TREES}


def test_no_module_imports_from_a_higher_floor():
    pairs = {(part(x), part(y)) for x in GRAPH for y in (*GRAPH[x], *through_the_root(x))}
    assert {("exercises", "__init__"), ("labs", "fast"), ("__init__", "labeling")} < pairs
    assert [(low, high) for low, high in pairs if FLOOR[high] > FLOOR[low]] == []


def test_there_is_no_circle_of_modules_or_of_folders():
    folders = {name: set() for name in FLOOR}
    for path, others in GRAPH.items():
        folders[part(path)] |= set(map(part, others)) - {part(path)}
    for graph in (GRAPH, folders):
        assert set(graphlib.TopologicalSorter(graph).static_order()) >= set(graph)  # or it raises


def test_the_three_algorithms_and_their_traces_load_no_equipment():
    code = """
import sys
import fuzzybsp as fb

network = fb.Network.from_arcs([(1, 2, (1, 2, 4), 3), (2, 3, 1, (2, 3, 4, 9)), (1, 3, 9, 1)])
for solve in (fb.label_by_distance, fb.label_by_dominance, fb.dynamic_program):
    result = solve(network, 1, 3, verbose=True)
    print(result, result.ranked(), result.trace, result._repr_html_())
print(*sys.modules)
"""
    printed = subprocess.check_output([sys.executable, "-X", "utf8", "-c", code], encoding="utf-8")
    loaded = printed.splitlines()[-1].split()
    assert "fuzzybsp.trace.dynamic_text" in loaded
    assert not {f"fuzzybsp.{name}" for name in EQUIPMENT} & set(loaded)
    assert not {"pandas", "matplotlib", "networkx", "ipywidgets"} & set(loaded)


def test_a_module_that_loads_later_is_still_reached_from_the_root():
    code = """
import fuzzybsp as fb

print(fb.datasets.__name__, fb.files.__name__, fb.plots.__name__)
print(hasattr(fb, "nothing"), hasattr(fb, "no.thing"), hasattr(fb, "__main__"))
"""
    printed = subprocess.check_output([sys.executable, "-c", code], encoding="utf-8")
    assert printed.split() == ["fuzzybsp.datasets", "fuzzybsp.files", "fuzzybsp.plots"] + 3 * [
        "False"
    ]


def test_one_name_is_one_class():
    classes = (x for tree in TREES.values() for x in tree.body if isinstance(x, ast.ClassDef))
    names = Counter(x.name for x in classes)
    assert len(names) > 100
    assert [name for name, times in names.items() if times > 1] == []
