"""Interactive labs. Display one to play with it; its `widget` is the ipywidgets tree alone."""

from .dynamic import DynamicStepper
from .labeling import LabelingStepper
from .map import MapLab
from .network import NetworkLab
from .numbers import NumberLab
from .ranking import RankingLab
from .upload import UploadLab
from .what_if import WhatIfLab

__all__ = [
    "DynamicStepper",
    "LabelingStepper",
    "MapLab",
    "NetworkLab",
    "NumberLab",
    "RankingLab",
    "UploadLab",
    "WhatIfLab",
]
