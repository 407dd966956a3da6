"""Guards for runs that grow too large, and a progress line for those that are only long."""

from tqdm import tqdm


class LimitError(ValueError):
    """A run or a file is past a limit. The message names the argument that raises the limit."""


def check_labels(total: int, max_labels: int, at_node: int, max_front: int, node: object, mend: str) -> None:
    if total > max_labels:
        raise LimitError(f"the search needs more than max_labels={max_labels:,} labels: {mend}")
    if at_node > max_front:
        raise LimitError(f"node {node} has more than max_front={max_front:,} nondominated labels: {mend}")


def check_iteration(iteration: int, last: int) -> None:
    if iteration not in range(last + 1):
        raise ValueError(f"iteration must be a whole number from 0 to {last}, not {iteration!r}")


def progress(title: str, unit: str, total: int | None = None) -> tqdm:
    """Silent for the first three seconds, and gone when the run ends."""
    return tqdm(desc=title, unit=f" {unit}", total=total, delay=3, leave=False, mininterval=0.5)
