"""Guards for runs that grow too large, and a progress line for those that are only long."""

import gc
import math
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from numbers import Real
from typing import Any

QUIET_SECONDS = 3
Limit = int | None
MAX_NODES = 500  # for a dynamic program, which fills a table of all pairs


class LimitError(ValueError):
    """A run or a file is past a limit. The message names the argument that raises the limit.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> try:
    ...     fb.all_paths(fb.load("six_nodes"), 1, 6, max_paths=2)
    ... except fb.LimitError as error:
    ...     print(error)
    there are more than max_paths=2 paths: raise it, or use pareto_paths
    """


def checked_limit(name: str, given: Limit) -> float:
    """A number, which is infinite for None."""
    if given is not None and not isinstance(given, Real):
        raise ValueError(f"{name} must be a number, or None for no limit, not {given!r}")
    return math.inf if given is None else given


class LabelLimits:
    """How many labels a search may hold: in all, and at one node."""

    def __init__(self, max_labels: Limit, max_front: Limit) -> None:
        self.labels = checked_limit("max_labels", max_labels)
        self.front = checked_limit("max_front", max_front)

    def check(self, total: int, at_node: int, node: object, advice: str) -> None:
        if total > self.labels:
            raise LimitError(
                f"the search needs more than max_labels={self.labels:,} labels: {advice}"
            )
        if at_node > self.front:
            raise LimitError(
                f"node {node} has more than max_front={self.front:,} nondominated labels: {advice}"
            )


def check_iteration(iteration: int, last: int) -> None:
    if iteration not in range(last + 1):
        raise ValueError(f"iteration must be a whole number from 0 to {last}, not {iteration!r}")


class Progress:
    """Counts work done, and shows a line once the run has taken a few seconds."""

    def __init__(self, **look: object) -> None:
        self.look = look  # tqdm's options
        self.done = 0
        self.started = time.monotonic()
        self.bar: Any = None

    def update(self, amount: int = 1) -> None:
        self.done += amount
        if self.bar is not None:
            self.bar.update(amount)
        elif time.monotonic() - self.started >= QUIET_SECONDS:
            from tqdm import tqdm

            tqdm.monitor_interval = 0  # its thread cannot start in a browser
            self.bar = tqdm(initial=self.done, leave=False, mininterval=0.5, **self.look)

    def close(self) -> None:
        if self.bar is not None:
            self.bar.close()


def progress(title: str, unit: str, total: int | None = None) -> closing[Progress]:
    return closing(Progress(desc=title, unit=f" {unit}", total=total))


@contextmanager
def collector_paused() -> Iterator[None]:
    """Reading makes many objects and no cycles, and one search for cycles can outlast it."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()
