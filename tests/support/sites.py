"""The built site, for the tests that visit it. SITE names one that is already built."""

import os
from pathlib import Path

import pytest

from tests.support import ROOT, oracles
from tests.support.jupyter_browser import build_site, chromium
from tests.support.static_host import static_host

NOTEBOOKS = ROOT / "notebooks"
FILES = sorted(NOTEBOOKS.glob("*.ipynb")) + sorted(NOTEBOOKS.glob("*/*.ipynb"))
NAMES = [path.relative_to(NOTEBOOKS).as_posix() for path in FILES]
NAMES_WITH_CODE = [name for name in NAMES if name != "glossary.ipynb"]
PYODIDE = os.environ.get("PYODIDE")
live = pytest.mark.skipif(
    not PYODIDE, reason="set PYODIDE to a Pyodide distribution to test the live site"
)


def need_a_browser():
    if not chromium():
        oracles.unavailable("the browser tests need Chromium, and none was found")
    oracles.need("playwright")


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    need_a_browser()
    oracles.need("myst_nb")
    if "SITE" in os.environ:
        return Path(os.environ["SITE"])
    folder = tmp_path_factory.mktemp("host") / "course"
    options = ["--pyodide", PYODIDE] if PYODIDE else []
    done = build_site(folder, *options)
    assert done.returncode == 0, done.stderr
    return folder


@pytest.fixture(scope="module")
def visit_and_host(site):
    with static_host(site) as both:
        yield both


@pytest.fixture
def host(visit_and_host):
    """With no faults, and nothing sent yet."""
    host = visit_and_host[1]
    for record in (host.failed, host.sent, host.faults, host.go_on):
        record.clear()
    yield host
    host.go_on.set()
    # JupyterLite asks the host about every folder, also one that a student has made.
    assert [path for path in host.failed if "/api/contents/" not in path] == []


@pytest.fixture
def visit(visit_and_host, host):
    return visit_and_host[0]
