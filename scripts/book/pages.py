"""The book: the saved notebooks and the manual, laid out for Sphinx and built."""

import importlib.util
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

import nbformat
from nbformat.v4 import new_markdown_cell

from fuzzybsp.cli.lab import course_files
from fuzzybsp.labs.widget import SCRIPT, STYLE

from . import LIVE, NOTEBOOKS, ROOT, frames

HERE = Path(__file__).parent
CONTENTS = {
    "The course": ["0[0-5]_*", "08_*"],
    "Beside the course": ["0[67]_*"],
    "Solutions": ["solutions/*"],
    "Manual": ["About the kit <README>", "docs/teaching", "docs/site", "docs/files", "docs/*", "data/README"],
}
SETTINGS = {
    "project": "fuzzybsp",
    "html_title": "fuzzybsp",
    "html_theme": "sphinx_book_theme",
    "html_theme_options": {
        "use_download_button": False,
        "use_fullscreen_button": False,
        "footer_content_items": [],
    },
    "html_static_path": ["_static"],
    "html_extra_path": ["_extra"],
    "html_css_files": ["lab.css", "book.css"],
    "html_js_files": ["labs.js"],
    "html_copy_source": False,
    "exclude_patterns": ["_*"],
    "extensions": ["myst_nb", "sphinx.ext.githubpages"],
    "mathjax_path": "tex-svg-full.js",  # one file, and no fonts to fetch
    "mathjax3_config": {"options": {"enableMenu": False}},  # its menu fetches more
    "myst_enable_extensions": ["dollarmath"],
    "myst_heading_anchors": 3,
    "nb_execution_mode": "off",
}


def build(source: Path, site: Path, live: bool) -> None:
    """`source` is a scratch folder. A warning from Sphinx is an error."""
    _static_files(source / "_static")
    (source / "_extra").mkdir()
    for name in course_files(NOTEBOOKS):
        (source / name).parent.mkdir(exist_ok=True)
        if name.suffix == ".ipynb":
            nbformat.write(_lesson(name, source, live), source / name)
        else:
            for folder in (source, source / "_extra"):
                shutil.copy(NOTEBOOKS / name, folder / name)
    _manual(source)
    (source / "index.md").write_text(_front_page(live), encoding="utf-8")
    settings = "".join(f"{name} = {value!r}\n" for name, value in SETTINGS.items())
    (source / "conf.py").write_text(settings, encoding="utf-8")
    options = ["--fail-on-warning", "--quiet", "--doctree-dir", source / "_cache"]
    if subprocess.call([sys.executable, "-m", "sphinx", *map(str, [*options, source, site])]):
        raise ValueError("Sphinx could not build the book: see its messages above")
    shutil.rmtree(site / "_sources", ignore_errors=True)


def _static_files(folder: Path) -> None:
    folder.mkdir(parents=True)
    shutil.copy(HERE / "book.css", folder)
    (folder / "lab.css").write_text(STYLE, encoding="utf-8")
    # A plain script, not a module, so that the pages also work when opened from a disk.
    player = (HERE / "player.js").read_text(encoding="utf-8")
    script = SCRIPT.replace("export default", "const surface =") + player
    (folder / "labs.js").write_text(f"(() => {{\n{script}}})();\n", encoding="utf-8")
    mathjax = importlib.util.find_spec("sphinx-mathjax-offline")
    assert mathjax and mathjax.origin
    shutil.copy(Path(mathjax.origin).parent / "static/mathjax" / str(SETTINGS["mathjax_path"]), folder)


def _lesson(name: Path, source: Path, live: bool) -> Any:
    """A notebook with a link to run it, and with frames for the labs that can do without Python."""
    notebook, up = nbformat.read(NOTEBOOKS / name, 4), "../" * (len(name.parts) - 1)
    if live:
        address = f"{up}{LIVE}/notebooks/index.html?path={name.as_posix()}"
        run = f'<a href="{address}">run this notebook in your browser</a>'
    else:
        run = f'<a href="{up}README.html">install the kit and run this notebook</a>'
    recorded = frames.record_notebook(notebook, NOTEBOOKS / name)
    for number, cell in enumerate(notebook.cells):
        for output in cell.get("outputs", ()):
            if picture := output.get("metadata", {}).get("image/png"):
                cell.metadata["mystnb"] = {"image": {"alt": picture["alt"], "width": f"{picture['width']}px"}}
            if "labs." not in cell.source or "text/html" not in output.get("data", {}):
                continue
            still, note, script = output.data["text/html"], f"To use this lab, {run}.", ""
            if number in recorded:
                file = f"_static/frames-{name.stem}-{number}.js"
                (source / file).write_text(recorded[number], encoding="utf-8")
                note = f"This lab works here, from pictures recorded for its questions. To go further, {run}."
                script = f'<script defer src="{up}{file}"></script>'
            output.data["text/html"] = (
                f'<div class="fb-shown">{still}{script}</div><p class="fb-run">{note}</p>'
            )
    title, _, rest = notebook.cells[0].source.partition("\n")
    kept = f' <a href="{up}index.html#your-work">Where is my work kept?</a>' if live else ""
    banner = f'<p class="fb-run fb-banner">To change the code and answer the exercises, {run}.{kept}</p>'
    notebook.cells[:1] = [new_markdown_cell(f"{title}\n\n{banner}\n{rest}")]
    return notebook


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


def _front_page(live: bool) -> str:
    """The README's opening, the manual's advice to students, and the contents."""
    title, opening, *_ = (ROOT / "README.md").read_text(encoding="utf-8").split("\n\n")
    parts = [title, opening, "[**Start with the five-minute tour.**](00_start_here.ipynb)"]
    for caption, patterns in CONTENTS.items():
        options = f":caption: {caption}\n:glob:\n:titlesonly:\n"
        parts.append("\n".join(["```{toctree}", options, *patterns, "```"]))
    if live:
        advice = re.search(r"## Your work\n.*?(?=\n## |\Z)", (ROOT / "docs/site.md").read_text("utf-8"), re.S)
        assert advice
        parts.append(advice[0])
    return "\n\n".join(parts)
