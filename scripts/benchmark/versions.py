"""What else is measured: the built site, and the code of an earlier commit."""

import atexit
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from tests.support import ROOT
from tests.support.jupyter_browser import build_site

RELEASED_BENCHMARK = "tests/benchmark.py"  # where releases 1.0 and 1.1 have it


@cache
def live_site() -> Path:
    """Build the site, unless SITE names one that is already built."""
    if "SITE" in os.environ:
        return Path(os.environ["SITE"])
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder)
    site = Path(folder, "site")
    build_site(site, "--pyodide", os.environ["PYODIDE"]).check_returncode()
    return site


def earlier_site(commit: str, beside: Path) -> Path:
    """That commit's site, in the same folder as another. It is built only once."""
    site = beside.with_name(commit)
    if not site.exists():
        with checked_out(commit) as folder:
            _python(folder, "scripts/export_pages.py", site, "--pyodide", os.environ["PYODIDE"])
    return site


def own_benchmark(commit: str, part: str) -> None:
    """Run one part of the benchmark that the commit has."""
    print(f"At {commit}, by its own benchmark:", flush=True)
    with checked_out(commit) as folder:
        if (folder / RELEASED_BENCHMARK).exists():
            _python(folder, RELEASED_BENCHMARK, part)
        else:
            _python(folder, "-m", "scripts.benchmark", part)


@contextmanager
def checked_out(commit: str) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
        subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
        yield Path(folder)


def _python(folder: Path, *arguments: str | Path) -> None:
    """Run Python in a checked-out commit, with that commit's package."""
    variables = os.environ | {"PYTHONPATH": str(folder)}
    variables.pop("AGAINST", None)
    variables.pop("SITE", None)
    subprocess.run([sys.executable, *arguments], cwd=folder, env=variables, check=True)
