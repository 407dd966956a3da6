"""The editor's files: the one that keeps each change, and those that are saved by name."""

from os import PathLike
from pathlib import Path

from ...network import Network
from .desk import Desk, sketch_of
from .keeping import KeptFile
from .shelf import Shelf
from .sketch import Sketch


class Saving:
    """`opened` is what the kept file holds, or else the blank drawing, with a `problem` if any."""

    def __init__(self, keep: str | PathLike[str] | None, blank: Sketch) -> None:
        self.kept = None if keep is None else KeptFile(keep)
        self.shelf = Shelf(self.kept.path) if self.kept else None
        self.typed_name = "my_drawing.csv"
        self._written: dict[Path, KeptFile] = {self.kept.path: self.kept} if self.kept else {}
        self._saved, self.problem = self._open(blank)
        source, target = (self.shelf and self.shelf.trip()) or (None, None)
        named = {str(node): node for node, _ in self._saved.places}
        self.opened = Desk(
            self._saved, ends=(named.get(str(source or "")), named.get(str(target or "")))
        )

    def _open(self, blank: Sketch) -> tuple[Sketch, str]:
        if not self.kept:
            return blank, ""
        try:
            found = self.kept.read()
            return sketch_of(found) if found else blank, ""
        except (ValueError, OSError) as error:
            self.kept.known = None
            self.kept.reason = "it could not be opened"
            return blank, f"{self.kept.name} could not be opened, and is left alone ({error})."

    def keep(self, desk: Desk, network: Network) -> None:
        """Write what has changed since the last time."""
        if self.kept and self.shelf:
            if desk.sketch != self._saved:
                self.kept.write(network)
                self._saved = desk.sketch
            self.shelf.keep_trip([None if end is None else str(end) for end in desk.ends])

    def set_name(self, typed: str) -> None:
        self.typed_name = typed.strip()

    @property
    def name(self) -> str:
        if self.typed_name.lower().endswith(".csv"):
            return self.typed_name
        return f"{self.typed_name or 'my_drawing'}.csv"

    def save_by_name(self, network: Network) -> None:
        file = KeptFile(self.name)
        self._written.setdefault(file.path, file).write(network)
