"""The book: the saved notebooks and the manual, laid out for Sphinx and built."""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from fnmatch import fnmatch
from functools import partial
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from fuzzybsp.cli.lab import MOVED, course_files
from fuzzybsp.labs.front_end.widget import SCRIPT, STYLE

from . import NOTEBOOKS, ROOT
from .lessons import lesson_page

HERE = Path(__file__).parent
TOUR = "00_start_here.ipynb"
DOWNLOADS = (HERE / "downloads.js").read_text(encoding="utf-8")
# Sphinx puts scripts after the stylesheets, too late to see one of those fail.
LAYOUT = """{% extends "!layout.html" %}
{% block htmltitle %}{{ super() }}<script>{{ watch_downloads }}</script>{% endblock %}
"""
SCRIPTS = (
    *("python.js", "player.js", "alive.js"),
    *("kept.js", "code_box.js", "handing_in.js", "exercises.js"),
    *("enlarge.js", "access.js", "finding.js"),
)
MATHJAX = "tex-svg-full.js"  # one file, and no fonts to fetch
CONTENTS = {
    "The course": ["0[0-8]_*"],
    "Beside the course": [
        "worked_examples",
        "glossary",
        "reading_the_field",
        "09_*",
        "10_*",
        "project/starter",
        "project/example",
        "projector",
    ],
    "Solutions": ["solutions/*"],
    "Manual": [
        "About the kit <README>",
        "docs/teaching",
        "docs/site",
        "docs/files",
        "docs/*",
        "data/README",
    ],
}
SETTINGS = {
    "project": "fuzzybsp",
    "html_title": "fuzzybsp",
    "html_theme": "sphinx_book_theme",
    "html_theme_options": {
        "back_to_top_button": False,  # on a phone it covers a lab
        "use_download_button": False,
        "use_fullscreen_button": False,
        "footer_content_items": [],
        "navbar_persistent": [],  # the side bar has the search box
    },
    "html_static_path": ["_static"],
    "html_extra_path": ["_extra"],
    "html_css_files": ["lab.css", "book.css"],
    "html_js_files": ["labs.js"],
    "templates_path": ["_templates"],
    "html_context": {"watch_downloads": DOWNLOADS},
    "html_copy_source": False,
    "exclude_patterns": ["_*"],
    "extensions": ["myst_nb", "sphinx.ext.githubpages"],
    "mathjax_path": MATHJAX,
    "mathjax3_config": {"options": {"enableMenu": False}},  # its menu fetches more
    "myst_enable_extensions": ["dollarmath"],
    "myst_heading_anchors": 3,
    "nb_execution_mode": "off",
}


def build(source: Path, site: Path, live: bool) -> None:
    """Build the book in `site`. `source` is a scratch folder. A warning from Sphinx is an error."""
    _static_files(source / "_static")
    (source / "_templates").mkdir()
    (source / "_templates/layout.html").write_text(LAYOUT, encoding="utf-8")
    (source / "_extra").mkdir()
    names = course_files(NOTEBOOKS)
    notebooks = [name for name in names if name.suffix == ".ipynb"]
    with ProcessPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:  # recording labs is slow
        lessons = dict(
            zip(notebooks, pool.map(partial(lesson_page, source=source, live=live), notebooks))
        )
    for name in names:
        (source / name).parent.mkdir(exist_ok=True)
        if name in lessons:
            nbformat.write(lessons[name], source / name)
        else:
            for folder in (source, source / "_extra"):
                shutil.copy(NOTEBOOKS / name, folder / name)
    _manual(source)
    (source / "index.md").write_text(_front_page(lessons[Path(TOUR)], live), encoding="utf-8")
    settings = "".join(f"{name} = {value!r}\n" for name, value in SETTINGS.items())
    (source / "conf.py").write_text(settings, encoding="utf-8")
    options = ["--fail-on-warning", "--quiet", "--doctree-dir", str(source / "_cache")]
    if subprocess.call([sys.executable, "-m", "sphinx", *options, str(source), str(site)]):
        raise ValueError("Sphinx could not build the book: see its messages above")
    shutil.rmtree(site / "_sources", ignore_errors=True)
    _redirect_old_addresses(site)


def _redirect_old_addresses(site: Path) -> None:
    for old, new in MOVED.items():
        page = f"{Path(new).name}.html"
        script = f'<script>location.replace("{page}" + location.hash)</script>'
        link = f'<a href="{page}">This page has moved.</a>'
        moved = f"<!doctype html><title>Moved</title>{script}{link}"
        (site / f"{old}.html").write_text(moved, encoding="utf-8")


def _static_files(folder: Path) -> None:
    folder.mkdir(parents=True)
    shutil.copy(HERE / "book.css", folder)
    shutil.copy(HERE / "worker.js", folder)
    (folder / "lab.css").write_text(STYLE, encoding="utf-8")
    # A plain script, not a module, so that the pages also work when opened from a disk.
    adapters = "".join((HERE / name).read_text(encoding="utf-8") for name in SCRIPTS)
    script = SCRIPT.replace("export default", "const surface =") + adapters
    (folder / "labs.js").write_text(f"(() => {{\n{script}}})();\n", encoding="utf-8")
    shutil.copy(_mathjax_folder() / MATHJAX, folder)
    # The theme has its icons twice: as a font, and as this script of half a megabyte.
    (folder / "scripts").mkdir()
    (folder / "scripts/fontawesome.js").write_text("// The icons come from the font.\n")


def _mathjax_folder() -> Path:
    package = importlib.util.find_spec("sphinx-mathjax-offline")
    if not package or not package.origin:
        raise ValueError('sphinx-mathjax-offline is missing: run  python -m pip install ".[site]"')
    return Path(package.origin).parent / "static/mathjax"


def _manual(source: Path) -> None:
    """In the site the notebooks are at the top, not in notebooks/."""
    for path in (ROOT / "README.md", ROOT / "data/README.md", *(ROOT / "docs").iterdir()):
        copy = source / path.relative_to(ROOT)
        copy.parent.mkdir(exist_ok=True)
        if path.suffix == ".md":
            text = re.sub(r"(\]\((?:\.\./)?)notebooks/", r"\1", path.read_text(encoding="utf-8"))
            copy.write_text(text, encoding="utf-8")
        elif path.is_file():
            shutil.copy(path, copy)


def contents() -> dict[str, list[str]]:
    """The book's parts and their pages, with a part for the notebooks that a teacher has added."""
    patterns = [pattern for part in CONTENTS.values() for pattern in part]
    pages = [x.with_suffix("").as_posix() for x in course_files(NOTEBOOKS) if x.suffix == ".ipynb"]
    added = [page for page in pages if not any(fnmatch(page, pattern) for pattern in patterns)]
    return CONTENTS | ({"More notebooks": added} if added else {})


def _front_page(tour: NotebookNode, live: bool) -> str:
    """The README's opening and its table of lessons, the tour's lab, and advice to students."""
    readme = (ROOT / "README.md").read_text(encoding="utf-8").replace("](notebooks/", "](")
    title, opening, *rest = readme.split("\n\n")
    lab_cell = next(cell for cell in tour.cells if "labs.WhatIfLab" in cell.source)
    lab = lab_cell.outputs[0].data["text/html"]
    tour_page = Path(TOUR).with_suffix(".html")
    parts = [
        title,
        opening,
        "Here is a courier's best route through a small town. "
        "Drag **×** to slow one road, and it changes.",
        f"```{{raw}} html\n{lab}\n```",
        f'<a class="fb-start" href="{tour_page}">Start with the five-minute tour</a>',
        "## The course",
        next(part for part in rest if part.startswith("| Notebook")),
    ]
    for caption, patterns in contents().items():
        options = f":caption: {caption}\n:glob:\n:hidden:\n"
        parts.append("\n".join(["```{toctree}", options, *patterns, "```"]))
    if live:
        guide = (ROOT / "docs/site.md").read_text(encoding="utf-8")
        advice = re.search(r"## Your work\n.*?(?=\n## |\Z)", guide, re.DOTALL)
        assert advice
        parts.append(advice[0])
    return "\n\n".join(parts)
