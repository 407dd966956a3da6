"""Compile what a first visit imports. compile.mjs runs this in Pyodide, for its own bytecode."""

import importlib.util
import marshal
import sys
from pathlib import Path

IN_A_NOTEBOOK = (
    "IPython.core.shellapp",
    "matplotlib.pyplot",
    "matplotlib_inline.backend_inline",
    "fuzzybsp.labs.front_end.widget",
    "fuzzybsp.plots",
)
UNCHECKED = (1).to_bytes(4, "little") + bytes(8)  # PEP 552: do not compare it with the source


def import_the_labs() -> None:
    from fuzzybsp import labs

    for name in labs.__all__:
        getattr(labs, name)


def import_what_a_notebook_does() -> None:
    for name in IN_A_NOTEBOOK:
        importlib.import_module(name)


def write_bytecode(home: str, out: Path) -> None:
    """Write a .pyc file for each module that was imported from `home`, at its source's path."""
    for module in list(sys.modules.values()):
        file = str(getattr(module, "__file__", ""))
        loader = getattr(module, "__loader__", None)
        read = getattr(loader, "get_data", None)
        if read and Path(file).is_relative_to(home) and file.endswith(".py"):
            code = compile(read(file), file, "exec", dont_inherit=True)
            path = out / Path(file).relative_to(home).with_suffix(".pyc")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(importlib.util.MAGIC_NUMBER + UNCHECKED + marshal.dumps(code))


if __name__ == "__main__":
    import_the_labs()
    importlib.import_module("fuzzybsp.in_worker")
    importlib.import_module("fuzzybsp.answering")
    standard = next(entry for entry in sys.path if entry.endswith(".zip"))
    installed = next(entry for entry in sys.path if entry.endswith("site-packages"))
    # Every page downloads the standard library, so it gets only what a page needs.
    write_bytecode(standard, Path("/out"))
    import_what_a_notebook_does()
    write_bytecode(installed, Path("/out"))
