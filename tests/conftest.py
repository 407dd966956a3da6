import os
import re

import pytest

import fuzzybsp as fb
from tests.support import ROOT
from tests.support.jupyter_browser import jupyter
from tests.support.sites import host, need_a_browser, site, visit, visit_and_host  # noqa: F401 - fixtures
from tests.support.static_host import static_host


@pytest.fixture(scope="session")
def six():
    return fb.load("six_nodes")


@pytest.fixture(scope="session")
def large():
    return fb.load("twenty_three_nodes")


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("browser")


@pytest.fixture(scope="module")
def notebook(home):
    need_a_browser()
    with jupyter(home, dark=bool(os.environ.get("DARK"))) as open_notebook:
        yield open_notebook


@pytest.fixture(scope="module")
def bare_page(home):
    """Opens some HTML, followed by some of the kit's scripts. The page's clock stands still."""
    need_a_browser()

    def prepare(page):
        page.set_default_timeout(10_000)
        page.clock.install(time=0)
        page.clock.pause_at(60)

    with static_host(home) as (open_page, _):

        def open_bare(html, *scripts, **options):
            code = "\n".join((ROOT / name).read_text(encoding="utf-8") for name in scripts)
            whole = f'<!doctype html><meta charset="utf-8">{html}<script type="module">{code}'
            names = "; ".join(f"window.{x} = {x}" for x in re.findall(r"(?m)^function (\w+)", code))
            (home / "bare.html").write_text(f"{whole}\n{names}</script>", encoding="utf-8")
            return open_page("bare.html", prepare=prepare, **options)

        yield open_bare
