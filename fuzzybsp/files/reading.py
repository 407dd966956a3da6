"""How a table is to be read, and the note that says so in the reader's own options."""

import re
import sys
import warnings
from collections.abc import Iterable, Mapping, Sequence
from contextvars import ContextVar
from pathlib import Path
from typing import NamedTuple

from ..inputs.limits import Progress
from .sheet import Sheet

Wanted = Iterable[str] | Mapping[str, str | Sequence[str]] | None  # what `objectives=` takes
Option = str | bool | list[str] | dict[str, str | list[str]]  # as a note or a refusal offers it
Objectives = dict[str, "Objective"]
Ends = tuple[int, int]  # the columns of an arc's tail and head
AS_FLAGS = ContextVar("on the command line, options are written as flags", default=False)


class Options(NamedTuple):
    """What the user has stated. None leaves it open."""

    source: str | None = None
    target: str | None = None
    objectives: Wanted = None
    direction: str | bool | None = None
    undirected: bool = False
    decimal: str | None = None


class Objective(NamedTuple):
    """Where an objective's values are: a column for each number, or one for all of them."""

    columns: list[int]
    lr: bool = False  # the numbers are a core and spreads, not breakpoints


class Reading(NamedTuple):
    """What a table's columns mean."""

    ends: Ends
    objectives: Objectives
    direction: int | None


def objectives_option(sheet: Sheet, objectives: Objectives) -> Option:
    """What to pass as `objectives` to get these: a list if their names suffice, or else a dict."""
    stated: dict[str, str | list[str]] = {}
    for name, objective in objectives.items():
        names = [sheet.names[i] for i in objective.columns]
        is_lettered = names == [f"{name}_{letter}" for letter in "abcd"]
        if objective.lr:
            stated[name] = f"LR({', '.join(names)})"
        elif is_lettered and name not in sheet.names.values():
            stated[name] = name
        else:
            stated[name] = names if len(names) > 1 else names[0]
    names_suffice = all(name == columns for name, columns in stated.items())
    return list(stated) if names_suffice else stated


def written(**options: Option) -> str:
    """Options as the user would type them."""
    if not AS_FLAGS.get():
        return ", ".join(f"{name}={value!r}" for name, value in options.items())
    words = [word for name, value in options.items() for word in _as_flag(name, value)]
    return " ".join(word if re.fullmatch(r"[\w=,.-]+", word) else f'"{word}"' for word in words)


def _as_flag(name: str, value: Option) -> list[str]:
    """An option's words on the command line."""
    flag = f"--{name}-column" if name in ("source", "target") else f"--{name}"
    if isinstance(value, bool):
        return [flag if value else f"--no-{name}"]
    if isinstance(value, str):
        return [flag, value]
    if isinstance(value, list):
        return [flag, *value]
    words = [flag]
    for objective, columns in value.items():
        listed = columns if isinstance(columns, str) else ",".join(columns)
        words.append(f"{objective}={listed}")
    return words


class Notes:
    """What the user is told: a long read's progress, and one warning unless the file is plain."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.bar = Progress(desc=f"Reading {source}", unit=" cells")
        self.remarks: list[str] = []
        self.guessed: dict[str, Option] = {}  # the options that state the guess

    def __call__(self, remark: str) -> None:
        """Add a remark, once."""
        if remark not in self.remarks:
            self.remarks.append(remark)

    def warn(self) -> None:
        """End the read, with the warning if there is anything to say."""
        self.bar.close()
        if self.guessed or self.remarks:
            how = f"guessed, with {written(**self.guessed)}" if self.guessed else "follows"
            line = "; ".join([f"{self.source} was read as {how}", *self.remarks[:20]])
            warnings.warn(line, stacklevel=_level_of_the_users_line())


def _level_of_the_users_line() -> int:
    """The caller's `stacklevel` for the nearest line outside the package."""
    package = Path(__file__).parent.parent
    level = 1
    while Path(sys._getframe(level).f_code.co_filename).is_relative_to(package):
        level += 1
    return level
