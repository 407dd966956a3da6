"""Interactive labs. Display one to play with it; its `widget` is the ipywidgets tree alone."""

from importlib import import_module
from typing import Any

# Each lab is loaded when it is first used, so that a lesson waits only for its own.
_HOMES = {
    "ChoiceLab": "choice",
    "DynamicStepper": "dynamic",
    "FrontLab": "front",
    "LabelingStepper": "labeling",
    "MapLab": "map",
    "NetworkEditor": "editor",
    "NetworkLab": "network",
    "NumberLab": "numbers",
    "RankingLab": "ranking",
    "UploadLab": "upload",
    "WhatIfLab": "what_if",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
