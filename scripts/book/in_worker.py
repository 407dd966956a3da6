"""The labs and exercises of a page of the book. In the browser, worker.js calls this."""

import ast
import base64
import json
import pickle
import tempfile
import zlib
from dataclasses import replace
from pathlib import Path
from typing import Any

from fuzzybsp import labs
from fuzzybsp.labs.parts.base import Lab

made: dict[int, Lab] = {}
folders: dict[int, Path] = {}  # where each editor keeps its files, which the page then stores


def make(number: int, order: str) -> str:
    """An order has a recipe: a lab's name and arguments, which the book's own build has pickled.

    An editor's also has the `files` that the browser has kept, and says `where` it keeps them.
    """
    wanted = json.loads(order)
    name, arguments, options = pickle.loads(zlib.decompress(base64.b64decode(wanted["recipe"])))
    if "files" in wanted:
        folder = folders[number] = Path(tempfile.mkdtemp())
        for file, text in wanted["files"].items():
            (folder / Path(file).name).write_bytes(text.encode())
        options["keep"] = folder / "drawing.csv"
    lab = made[number] = getattr(labs, name)(*arguments, **options)
    if "files" in wanted:
        lab._files.kept.name = wanted["where"]
        lab._page = lab._render()
    return json.dumps({"frame": lab._frame(), "backdrop": lab._page.backdrop})


def resume(number: int, place: str, room: int) -> str:
    """Go on from the reader's place in the recorded frames, which is as frames.py wrote it."""
    lab = made[number]
    lab._state = replace(lab._first, **ast.literal_eval(place))
    frame = lab._receive({"kind": "resize", "value": room})
    return json.dumps({"frame": frame, "backdrop": lab._page.backdrop, "resumed": place})


def answer(number: int, event: str, content: Any = None) -> str:
    """Act on an event, given as JSON. `content` is an uploaded file, as a JavaScript buffer."""
    lab = made[number]
    message = json.loads(event)
    if content is not None:
        message["content"] = content.to_bytes()
    backdrop = lab._page.backdrop
    news: dict[str, object] = {"frame": lab._receive(message)}
    if lab._page.backdrop != backdrop:
        news["backdrop"] = lab._page.backdrop
    if number in folders:
        news["files"] = {x.name: x.read_bytes().decode() for x in sorted(folders[number].iterdir())}
    return json.dumps(news)


def check(asked: str, drawings: str) -> str:
    """`drawings` has the numbers of the page's editors, by their names in the lesson."""
    from .answering import verdict_on  # a page's labs need not wait for this

    editors = {name: made[x] for name, x in json.loads(drawings).items() if x in made}
    return json.dumps({"verdict": verdict_on(json.loads(asked), editors)})
