"""Fetch a large library when the kit first imports it. This file runs only in the browser.

Pyodide looks for imports in a cell, not in the functions that the cell calls. Left to itself it
would have to load pandas and networkx with the kit, though the first lessons use neither.
"""

import hashlib
import importlib
import io
import sys
import time
import zipfile
from collections.abc import Callable
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path

import js
import pyodide_js

# Whatever else these need is loaded with the kit.
LATER = ("et_xmlfile", "networkx", "openpyxl", "pandas", "tqdm")


def download(address: str) -> bytes:
    """Wait for a file. It is empty if the host refuses it."""
    request = js.XMLHttpRequest.new()
    request.open("GET", address, False)  # False: not in the background
    request.responseType = "arraybuffer"
    request.send()
    return request.response.to_bytes() if request.status == 200 else b""


class OnDemand:
    """The last finder that Python asks, so it hears only of what is not installed."""

    def __init__(self) -> None:
        self.libraries = {name: name.replace("_", "-") for name in LATER}  # by the name imported
        self.tell: Callable[[str], object] = lambda library: None

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if name not in self.libraries:
            return None
        wheel = getattr(pyodide_js.lockfile.packages, self.libraries[name]).to_py()
        self.tell(name)
        try:
            content = download(pyodide_js.lockfileBaseUrl + wheel["file_name"])
        finally:
            self.tell("")
        if hashlib.sha256(content).hexdigest() != wheel["sha256"]:
            raise ImportError(f"{name} could not be downloaded: check the network, and try again")
        zipfile.ZipFile(io.BytesIO(content)).extractall(Path(__file__).parent.parent)
        # Without this note, Pyodide would load it again.
        setattr(pyodide_js.loadedPackages, wheel["name"], "default channel")
        importlib.invalidate_caches()
        return PathFinder.find_spec(name)


class Heartbeat:
    """The first finder that Python asks. It finds nothing, but shows that imports are going on."""

    def __init__(self, tell: Callable[[str], object]) -> None:
        self.tell = tell
        self.last = 0.0
        self.seen: set[str] = set()  # a loop that tries one import again and again is still endless

    def find_spec(self, name: str, *_: object) -> None:
        if name not in self.seen and time.monotonic() > self.last + 1:
            self.last = time.monotonic()
            self.tell("")
        self.seen.add(name)


def serve_a_page(tell: Callable[[str], object]) -> None:
    """A page starts with none of the libraries, so an answer may ask for any of these.

    `tell` is given a library's name as its download starts, and otherwise "" as a sign of life.
    """
    finder.tell = tell
    shipped = pyodide_js.lockfile.packages.to_py()
    waiting = [name.replace("_", "-") for name in (*LATER, "matplotlib")]
    for library in waiting:  # which grows, by what each needs
        needs = (name.lower().replace("_", "-") for name in shipped[library]["depends"])
        waiting += [name for name in needs if name not in waiting]
        finder.libraries |= dict.fromkeys(shipped[library]["imports"], library)
    sys.meta_path.insert(0, Heartbeat(tell))


finder = OnDemand()
sys.meta_path.append(finder)
