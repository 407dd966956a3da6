"""What the two kinds of sheet on exact labeling share."""

import fuzzybsp as fb

from ..labeling import LabelingResult, label_by_dominance
from ..network import Network, Node, Path
from ..trace import paper_tables
from .forms import ROUTES, TURNS, Items
from .kind import Question, grid, names
from .traces import worked_trace

CHOSEN = Question(
    2,
    TURNS,
    lambda result: [step.chosen.pointer for step in result.trace],
    "Run exact labeling (5.7). List the labels, as (node, number), in the order that they enter P.",
)
EFFICIENT = Question(
    1,
    ROUTES,
    lambda result: names(result.paths),
    "Which paths from the first node to the last are efficient? List them in any order.",
)
LABEL_GRID = grid(
    "Your labels",
    {"label": 10, "cost": 30, "time": 30, "from": 10, "chosen in, or removed by": 20},
    14,
)


def solve(network: Network) -> LabelingResult:
    return label_by_dominance(network, network.nodes[0], network.nodes[-1])


def removed(result: LabelingResult) -> list[tuple[Node, int]]:
    return [removal.label.pointer for step in result.trace for removal in step.removed]


def story(result: LabelingResult) -> str:
    return (
        f"<p>A courier travels from node 1 to node {result.target}. "
        "Each arc shows its cost above its time. Work by hand"
    )


def labeling_working(result: LabelingResult) -> str:
    labels = paper_tables.labels(result, len(result.trace))
    return f"{worked_trace(result)}<h2>Labels</h2>{labels.html()}"


def cut_off(result: LabelingResult, labels: Items) -> list[Path]:
    """The paths to the last node that start with one of these labels' paths."""
    made = [label for step in result.trace for label in step.created]
    starts = [label.path.nodes for label in made if label.pointer in labels]
    paths = fb.all_paths(result.network, result.source, result.target)
    return [path for path in paths if any(path.nodes[: len(start)] == start for start in starts)]


def survivors(result: LabelingResult, removed_labels: Items) -> list[list[str]]:
    lost = cut_off(result, removed_labels)
    paths = fb.all_paths(result.network, result.source, result.target)
    left = [path for path in paths if path not in lost]
    return [names(left)] if lost and left else []
