"""The labs of a page of the book. This file runs only in the browser, where worker.js calls it."""

import base64
import json
import pickle
import zlib
from typing import Any

from fuzzybsp import labs

made: dict[int, Any] = {}


def make(number: int, recipe: str) -> str:
    """A recipe is a lab's name and arguments, which the book's own build has pickled."""
    name, arguments, options = pickle.loads(zlib.decompress(base64.b64decode(recipe)))
    lab = made[number] = getattr(labs, name)(*arguments, **options)
    return json.dumps({"frame": lab._frame(), "backdrop": lab._page.backdrop})


def answer(number: int, event: str, content: Any) -> str:
    lab = made[number]
    before = lab._page.backdrop
    frame = lab._receive(json.loads(event) | ({"content": content.to_bytes()} if content else {}))
    news = {} if lab._page.backdrop == before else {"backdrop": lab._page.backdrop}
    return json.dumps({"frame": frame} | news)
