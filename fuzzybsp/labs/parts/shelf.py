"""What an editor keeps beside its drawing: the trip that was chosen, and earlier drawings."""

import json
from contextlib import suppress
from itertools import count, takewhile
from pathlib import Path

from ...files.writer import csv_text
from ...network import Network
from .keeping import KeptFile, replace_whole

Names = list[str | None]  # of a trip's two ends. None is an end that was not chosen


class Shelf:
    """Its files stand beside the drawing's own, NAME.csv. No drawing in them is ever replaced."""

    def __init__(self, drawing: Path) -> None:
        self.drawing = drawing
        self.trip_file = drawing.with_suffix(".trip.json")

    def trip(self) -> Names | None:
        """None if the file is there, and is not ours."""
        if not self.trip_file.exists():
            return [None, None]
        with suppress(OSError, ValueError, TypeError, KeyError):
            stored = json.loads(self.trip_file.read_bytes())
            if len(stored) == 2:
                return [stored["from"], stored["to"]]
        return None

    def keep_trip(self, ends: Names) -> None:
        stored = self.trip()
        if stored is None and any(ends):
            raise ValueError(f"{self.trip_file.name} is left alone, because it holds no trip")
        if stored not in (None, ends):
            replace_whole(self.trip_file, json.dumps(dict(zip(("from", "to"), ends))).encode())

    def _place(self, number: int) -> Path:
        ending = "" if number == 1 else f"-{number}"
        return self.drawing.with_suffix(f".set-aside{ending}.csv")

    def _taken(self) -> list[Path]:
        return list(takewhile(Path.exists, map(self._place, count(1))))

    @property
    def is_empty(self) -> bool:
        return not self._place(1).exists()

    def _drawings(self) -> dict[str, Network]:
        """The oldest first, each by its text."""
        found = {}
        for path in self._taken():
            with suppress(OSError, ValueError):  # it is a file of the user's own
                if network := KeptFile(path).read():
                    found[csv_text(network)] = network
        return found

    def put_aside(self, network: Network) -> None:
        if csv_text(network) not in self._drawings():
            KeptFile(self._place(len(self._taken()) + 1)).write(network)

    def before(self, network: Network) -> Network:
        """The drawing that was set aside before this one; or else the latest."""
        drawings = self._drawings()
        if not drawings:
            raise ValueError("no earlier drawing can be read")
        texts = list(drawings)
        place = texts.index(csv_text(network)) if csv_text(network) in texts else 0
        return drawings[texts[place - 1]]
