"""A file that a drawing is saved to, again and again."""

import io
import os
import warnings
from os import PathLike
from pathlib import Path

from ...files.reader import MAX_BYTES, read_network
from ...files.writer import csv_text
from ...network import Network
from ...output.export import csv_name, encoded


class KeptFile:
    """It replaces only what it has itself read whole, or written."""

    def __init__(self, name: str | PathLike[str]) -> None:
        self.name = str(name)
        self.path = csv_name(name).expanduser().resolve()
        self.known: bytes | None = None
        self.reason = "something else has written it"

    def _content(self) -> bytes | None:
        if not self.path.exists():
            return None
        with self.path.open("rb") as file:
            return file.read(MAX_BYTES + 1)

    def read(self) -> Network | None:
        """None if there is no such file, or only the header that an empty drawing leaves."""
        content = self._content()
        if content is None or _is_bare_header(content):
            self.known = content
            return None
        stream = io.BytesIO(content)
        stream.name = self.name
        with warnings.catch_warnings(record=True, action="always") as notes:
            network = read_network(stream)
        ours = encoded(self.path, csv_text(network))
        has_the_same_rows = len(content.strip().splitlines()) == len(ours.splitlines())
        if content == ours or (has_the_same_rows and not notes):
            self.known = content
        else:
            self.reason = "it holds more than a drawing can keep"
        return network

    def write(self, network: Network) -> None:
        content = encoded(self.path, csv_text(network))
        if self._content() not in (None, self.known, content):
            raise ValueError(f"{self.name} is left alone, because {self.reason}")
        replace_whole(self.path, content)
        self.known = content


def replace_whole(path: Path, content: bytes) -> None:
    """Whole or not at all: a draft beside the file takes its place in one step."""
    draft = path.with_name(f"{path.name}.{os.urandom(4).hex()}.tmp")
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _is_bare_header(content: bytes) -> bool:
    """Whether it is one line, which ends with the name of a last breakpoint, such as time_d."""
    return content.count(b"\n") == 1 and content.endswith((b"_d\n", b'_d"\n'))
