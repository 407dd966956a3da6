"""The Python that runs in the browser: a part of Pyodide, and wheels made from this environment.

Pyodide loads a library, with all that it depends on, when a cell imports it.
Its lock file lists them.
"""

import hashlib
import json
import urllib.request
import zipfile
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path
from typing import Any

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import fuzzybsp

from . import ROOT

RUNTIME = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip")
# These come from Pyodide, and so does all that they need.
COMPILED = ("matplotlib", "micropip", "numpy", "pandas", "pillow")
AT_ONCE = ("anywidget", "ipywidgets", "matplotlib")  # these load with the kit
ON_DEMAND = ("networkx", "openpyxl", "pandas", "tqdm")  # and these through on_demand.py
KERNEL = ("comm", "ipython", "micropip")
FRONT_ENDS = ("jupyterlab-widgets", "widgetsnbextension")  # they hold no Python that runs
# Folders. The stubs are thousands of small files, about libraries that are not there.
LEFT_OUT = {"..", "tests", "__pycache__", "stubs", "django-stubs"}
IN_BROWSER = {
    "sys_platform": "emscripten",
    "platform_system": "Emscripten",
    "os_name": "posix",
    "extra": "",
}

Entry = dict[str, Any]  # what the lock file says of one library


def fetch(distribution: str, name: str) -> bytes:
    """One file of a Pyodide distribution, which is a folder or an address."""
    try:
        if not distribution.startswith(("http://", "https://")):
            return Path(distribution, name).read_bytes()
        with urllib.request.urlopen(f"{distribution.rstrip('/')}/{name}", timeout=120) as response:
            return response.read()
    except OSError as error:
        raise ValueError(
            f"cannot get {name} from the Pyodide distribution {distribution}: {error}"
        ) from None


def assemble(distribution: str, folder: Path) -> None:
    """Fill a new folder with the runtime, the libraries and their lock file."""
    from jupyterlite_pyodide_kernel.constants import PYODIDE_PYTHON_VERSION, PYODIDE_VERSION

    lock = json.loads(fetch(distribution, "pyodide-lock.json"))
    python = lock["info"]["python"]
    if not python.startswith(f"{PYODIDE_PYTHON_VERSION}."):
        raise ValueError(
            f"that Pyodide has Python {python}, "
            f"and this JupyterLite is made for Pyodide {PYODIDE_VERSION}"
        )
    folder.mkdir(parents=True)
    for name in RUNTIME:
        (folder / name).write_bytes(fetch(distribution, name))
    listed = {canonicalize_name(name): entry for name, entry in lock["packages"].items()}
    shipped: dict[str, Entry] = {}

    def add(names: Iterable[str], from_pyodide: bool = False) -> None:
        for name in map(canonicalize_name, names):
            if name in shipped:
                continue
            theirs = from_pyodide or name in COMPILED
            if theirs:
                shipped[name] = _copied(distribution, listed[name], folder)
            else:
                shipped[name] = _repacked(name, folder, python)
            add(shipped[name]["depends"], from_pyodide=theirs)

    add([*COMPILED, *KERNEL, *AT_ONCE, *ON_DEMAND])
    shipped["fuzzybsp"] = _kit(folder)
    (folder / "pyodide-lock.json").write_text(json.dumps(lock | {"packages": shipped}))


def _copied(distribution: str, entry: Entry, folder: Path) -> Entry:
    name = entry["file_name"]
    content = fetch(distribution, name)
    if hashlib.sha256(content).hexdigest() != entry["sha256"]:
        raise ValueError(
            f"{name} does not have the hash that pyodide-lock.json gives it: get a fresh copy"
        )
    (folder / Path(name).name).write_bytes(content)
    return entry | {"file_name": Path(name).name, "unvendored_tests": False}


def _repacked(name: str, folder: Path, python: str) -> Entry:
    """An installed library in plain Python, without its tests and its optional compiled twins."""
    library = metadata.distribution(name)
    files = {
        file.as_posix(): Path(str(file.locate())).read_bytes()
        for file in library.files or ()
        if LEFT_OUT.isdisjoint(file.parts) and file.suffix not in (".so", ".pyd")
    }
    return _wheel(name, library.version, files, _needs(library, python), folder)


def _needs(library: metadata.Distribution, python: str) -> list[str]:
    """The libraries that this one needs in the browser, with that version of Python."""
    versions = {"python_version": python.rpartition(".")[0], "python_full_version": python}
    names: list[str] = []
    for requirement in map(Requirement, library.requires or ()):
        name = canonicalize_name(requirement.name)
        applies = not requirement.marker or requirement.marker.evaluate(IN_BROWSER | versions)
        if applies and name not in FRONT_ENDS:
            names.append(name)
    return names


def _kit(folder: Path) -> Entry:
    files = {}
    for path in sorted((ROOT / "fuzzybsp").rglob("*")):
        if path.suffix in (".py", ".js", ".css"):
            files[path.relative_to(ROOT).as_posix()] = path.read_bytes()
    for path in sorted((ROOT / "data").glob("*.*")):
        files[f"fuzzybsp/data/{path.name}"] = path.read_bytes()
    for name in ("on_demand.py", "in_worker.py", "answering.py", "lesson_names.py"):
        files[f"fuzzybsp/{name}"] = Path(__file__).with_name(name).read_bytes()
    files["fuzzybsp/__init__.py"] += b"\nfrom . import on_demand\n"
    about = f"Metadata-Version: 2.1\nName: fuzzybsp\nVersion: {fuzzybsp.__version__}\n"
    files[f"fuzzybsp-{fuzzybsp.__version__}.dist-info/METADATA"] = about.encode()
    return _wheel("fuzzybsp", fuzzybsp.__version__, files, AT_ONCE, folder)


def _wheel(
    name: str, version: str, files: dict[str, bytes], depends: Iterable[str], folder: Path
) -> Entry:
    """Write a wheel. Returns its entry for the lock file."""
    path = folder / f"{name.replace('-', '_')}-{version}-py3-none-any.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for inside, content in files.items():
            wheel.writestr(zipfile.ZipInfo(inside), content, zipfile.ZIP_DEFLATED)
    modules = {file.split("/")[0].removesuffix(".py") for file in files if file.endswith(".py")}
    return {
        "name": name,
        "version": version,
        "file_name": path.name,
        "sha256": hashlib.sha256(path.read_bytes()).hexdigest(),
        "imports": sorted(modules),
        "depends": list(depends),
        "install_dir": "site",
        "package_type": "package",
        "unvendored_tests": False,
    }
