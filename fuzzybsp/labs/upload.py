"""A network lab with an upload button, and menus for the file's columns."""

from __future__ import annotations

import io
import warnings
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from ..files.advice import likely_table
from ..files.cells import cells_of
from ..files.header import find_sheet
from ..files.reader import MAX_BYTES, read_network
from ..files.reading import Notes, Options
from ..files.sheet import TITLE_ROWS
from ..network import Network, Node
from ..output.text import count
from .network import Comparison, NetworkLab
from .parts.diagram import Ends
from .parts.page import WIDEST, Box, Event, Page

AUTOMATIC, NONE = "(automatic)", "(none)"
ENDINGS = ".csv,.tsv,.txt,.tntp,.xlsx"
PARTS = ("First column", "Second", "Third", "Fourth")


class ChosenFile(NamedTuple):
    name: str
    content: bytes
    columns: list[str]
    menus: Mapping[str, str]  # what the user has chosen, by the menu's key
    two_way: bool = False


@dataclass(frozen=True)
class Uploaded(Comparison):
    file: ChosenFile | None = None
    report: str = "Upload a CSV, TSV, TNTP or xlsx file to replace this network."


class UploadLab(NetworkLab):
    """A `NetworkLab` that starts on the given network, and switches to any file that is uploaded.

    It reads what `read_network` reads, and says what it made of the file. Under More there are
    menus for the columns. A file that cannot be read leaves the lab as it was. `network` is the
    network as uploaded and edited.

    Parameters
    ----------
    network : Network
        The network to show until a file is uploaded.
    source, target : Node
        The ends of the first trip. For an uploaded network, the lab guesses one, and says so.

    Examples
    --------
    >>> import fuzzybsp as fb
    >>> from fuzzybsp import labs
    >>> lab = labs.UploadLab(fb.load("six_nodes"), 1, 6)
    >>> lab.network.objectives
    ('cost', 'time')
    """

    _title = "Upload lab"
    _kind_of_state = Uploaded
    _state: Uploaded

    def __init__(self, network: Network, source: Node, target: Node) -> None:
        super().__init__(network, source, target)

    def _reset(self) -> None:
        """Go back to the network as it was read."""
        state = self._state
        is_uploaded = state.network is not self._first.network
        source, target = _guessed_trip(state.network) if is_uploaded else self._first.ends
        fresh = Uploaded.at_first(state.network, source, target)
        self._state = replace(fresh, file=state.file, report=state.report)

    def _take(self, event: Event) -> None:
        name = event.value
        if event.content is None:
            problem = f"{name} is over {MAX_BYTES // 10**6} MB: use read_network with max_bytes."
            self._change(file=None, report=f"{problem} The lab is unchanged.")
            return
        self._read(ChosenFile(name, event.content, _column_names(event.content), menus={}))

    def _choose(self, file: ChosenFile, key: str, column: str) -> None:
        menus = {name: chosen for name, chosen in file.menus.items() if name != key}
        left_open = column == AUTOMATIC or (column == NONE and key != "direction")
        self._read(file._replace(menus=menus if left_open else menus | {key: column}))

    def _read(self, file: ChosenFile) -> None:
        stream = io.BytesIO(file.content)
        stream.name = file.name
        try:
            with warnings.catch_warnings(record=True, action="always") as notes:
                network = read_network(stream, **_options(file))
            source, target = _guessed_trip(network)
            fresh = Uploaded.at_first(network, source, target)
        except ValueError as error:
            self._change(file=file, report=f"{error}. The lab is unchanged.")
            self._more = self._more or bool(file.columns)  # the menus may be the way out
            return
        size = f"{count(len(network.nodes), 'node')} and {count(len(network.arcs), 'arc')}"
        guess = f"The lab guessed a trip, {source} to {target}: click two nodes for another."
        report = " ".join([f"Read {file.name}: {size}.", guess, *(f"{x.message}." for x in notes)])
        self._state = replace(fresh, file=file, report=report)

    def _draw(self, page: Page) -> None:
        file = self._state.file
        page.actions["upload", "set"] = self._take
        chooser = page.control("input", "upload", type="file", accept=ENDINGS, data_most=MAX_BYTES)
        page.controls.append(page.group("Upload", chooser, name="label"))
        if file:
            toggle = partial(self._read, file._replace(two_way=not file.two_way))
            two_way = page.button("undirected", "All roads are two-way", toggle, on=file.two_way)
            page.controls.append(two_way)
        if file and file.columns:
            self._draw_menus(page, file)
        page.panel(WIDEST, page.say_here(self._state.report))  # right under the button
        super()._draw(page)

    def _draw_menus(self, page: Page, file: ChosenFile) -> None:
        def menu(key: str, label: str, *first: str) -> Box:
            chosen = file.menus.get(key, first[0])
            choose = partial(self._choose, file, key)
            return Box(key, label, chosen, choose, options=[*first, *file.columns])

        source = menu("source", "An arc starts in", AUTOMATIC)
        target = menu("target", "and ends in", AUTOMATIC)
        direction = menu("direction", "Its direction is in", AUTOMATIC, NONE)
        page.extras.append(page.boxes("Columns", source, target, direction))
        for i in (1, 2):
            parts = [
                menu(f"objective{i}-{k}", label, NONE if k else AUTOMATIC)
                for k, label in enumerate(PARTS)
            ]
            page.extras.append(page.boxes(f"Objective {i}, from low to high", *parts))


def _column_names(content: bytes) -> list[str]:
    """The header's names, even where no two are known as an arc's ends."""
    with suppress(ValueError):  # reading the file will say why
        for _, rows, _ in cells_of(content, None, None, MAX_BYTES, Notes("")):
            top = list(islice(rows, TITLE_ROWS))
            table = find_sheet(top, "", Options(), Notes(""))
            names = table.header if table else likely_table(top)[0]
            if names:
                return list(dict.fromkeys(filter(None, names)))
    return []


def _options(file: ChosenFile) -> dict[str, Any]:
    """What the menus say, as keywords for `read_network`."""
    objectives = {}
    for i in (1, 2):
        keys = [key for key in sorted(file.menus) if key.startswith(f"objective{i}")]
        columns = [file.menus[key] for key in keys]
        if columns:
            name = columns[0] if len(columns) == 1 else f"objective {i}"
            objectives[name] = columns
    options: dict[str, Any] = {"objectives": objectives or None, "undirected": file.two_way}
    for key in ("source", "target", "direction"):
        if key in file.menus:
            options[key] = False if file.menus[key] == NONE else file.menus[key]
    return options


def _guessed_trip(network: Network) -> Ends:
    """As in the editor, from the lowest node to the highest, if a path leads there.

    Otherwise from a node with the fewest ways in, to the node most arcs away from it.
    """
    import networkx as nx

    graph = network.to_networkx()
    first, last = network.nodes[0], network.nodes[-1]
    is_numbered = isinstance(first, int) and isinstance(last, int)
    if is_numbered and first != last and nx.has_path(graph, first, last):
        return first, last
    with_a_way_out = [node for node in graph if graph.out_degree(node)]
    source = min(with_a_way_out or graph, key=graph.in_degree)
    nearest_first = list(nx.single_source_shortest_path_length(graph, source))
    return source, nearest_first[-1]
