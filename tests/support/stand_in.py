"""Lessons with live exercises, and no Pyodide: this process stands in for the browser's Python.

The pages have the real boxes and the real scripts, and the worker calls the real in_worker.py.
They lack the book's theme and prose.
"""

import json
from pathlib import Path
from unittest.mock import patch

from scripts.book import frames, in_worker, pages
from scripts.book.lessons import lesson_page

HEAD = """<!doctype html><meta charset="utf-8"><title>A lesson</title>
<link rel="stylesheet" href="_static/lab.css"><link rel="stylesheet" href="_static/book.css">
<script src="_static/labs.js"></script>"""
PYODIDE = """
function call(name, parts) {
    const request = new XMLHttpRequest();
    request.open("POST", new URL("call", import.meta.url), false);
    request.send(JSON.stringify([name, parts]));
    return request.responseText;
}
const kit = { serve_a_page() {} };
for (const name of ["make", "resume", "answer", "check"]) {
    kit[name] = (...parts) => call(name, parts);
}
const nothing = () => {};
export const loadPyodide = async () => ({
    runPython: nothing, unpackArchive: nothing, loadPackage: nothing, pyimport: () => kit,
});
"""


def start_site(site):
    pages._static_files(site / "_static")
    home = site / "live/static/pyodide"
    home.mkdir(parents=True)
    for name in ("pyodide.asm.wasm", "pyodide.asm.mjs", "python_stdlib.zip", "any.whl"):
        (home / name).touch()
    lock = {"packages": {name: {"file_name": "any.whl"} for name in ("fuzzybsp", "numpy")}}
    (home / "pyodide-lock.json").write_text(json.dumps(lock))
    (home / "pyodide.mjs").write_text(PYODIDE)


def add_page(site, lesson):
    file = site / f"{lesson}.html"
    if file.exists():
        return
    with patch.object(frames, "scripts", return_value={}):
        cells = lesson_page(Path(f"{lesson}.ipynb"), site, live=True).cells
    outputs = [output for cell in cells for output in cell.get("outputs", ())]
    parts = [output.get("data", {}).get("text/html", "") for output in outputs]
    file.write_text(f"{HEAD}<article>{''.join(parts)}</article>", encoding="utf-8")


def answer_for_python(page):
    def reply(route):
        name, parts = route.request.post_data_json
        route.fulfill(body=getattr(in_worker, name)(*parts))

    page.context.route("**/pyodide/call", reply)
