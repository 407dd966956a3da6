"""What a class costs its teacher: writing sheets, marking them, and a shared server's memory."""

import os
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from fuzzybsp import cli
from fuzzybsp.marking.course import read_course
from fuzzybsp.marking.download import File
from fuzzybsp.marking.rows import merged
from fuzzybsp.marking.uploads import read_download
from fuzzybsp.worksheets.kinds import KINDS
from tests.support import ROOT
from tests.support.handing_in import Notebook, share_that_can_copy, write_sheets, zipped
from tests.support.jupyter_browser import jupyter

from .measure import seconds
from .versions import own_benchmark


def worksheets() -> None:
    for kind in KINDS:
        with tempfile.TemporaryDirectory() as folder:
            command = ["worksheet", "--kind", kind, "--students", "30", "--out", folder]
            print(f"{kind}: {seconds(partial(cli.main, command)):.1f} s")


def marking() -> None:
    """The whole command, start-up included, on a class that has every answer right."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        sheets = write_sheets(folder, "pruning", students=300)
        students = sorted(path.name for path in (sheets / "students").iterdir())
        for size in (30, 300):
            files = {
                f"{student}/worksheet/worksheet.ipynb": Notebook(sheets, student)
                for student in students[:size]
            }
            handed_in = zipped(folder / f"{size}.zip", files)
            out = folder / str(size)
            took = _seconds_to_run(ROOT, "fuzzybsp", "mark", sheets, handed_in, "--out", out)
            print(f"mark, {size}: {took:.1f} s")
        _slowest_notebooks(sheets)
        if "AGAINST" in os.environ:
            own_benchmark(os.environ["AGAINST"], "marking")
        course = sheets / "marking"
        shutil.unpack_archive(folder / "30.zip", course / "submitted")
        _seconds_to_run(course, "nbgrader", "generate_assignment", "worksheet")
        took = _seconds_to_run(course, "nbgrader", "autograde", "worksheet")
        print(f"nbgrader autograde, 30: {took:.1f} s")


def _slowest_notebooks(sheets: Path) -> None:
    """Each is within the limits, and is made to keep the reader busy."""
    course = read_course(sheets)

    def mark(files: list[File]) -> None:
        merged(course, [("", read_download(course, files).rows)])

    texts = {
        "95,000 lines": "1\n" * 95_000,
        "90,000 accents": "front = e" + "\u0301\u0316" * 45_000,
        "a long list, named often": f"a = '{'1' * 1900}'\nb = [{'a,' * 390}]\n" + "b\n\n" * 60_000,
        "long sums": ("front = " + "1+" * 900 + "1\n") * 100,
        "long lists": ("permanent = " + "(2,1)," * 330 + "\n") * 95,
        "open brackets": "front = (" + "1" * 1900 + "\n" * 190_000,
    }
    for name, text in texts.items():
        work = str(Notebook(sheets, "student-01").add("front", text))
        files = [File("student-01.ipynb", 0, work.encode)]
        took = seconds(partial(mark, files))
        print(f"one notebook, {name}: {took:.2f} s")


def _seconds_to_run(folder: Path, module: str, *arguments: str | Path) -> float:
    command = [sys.executable, "-m", module, *arguments]
    return seconds(partial(subprocess.run, command, cwd=folder, capture_output=True, check=True))


def copying() -> None:
    print(
        "of the pairs of 60 sheets, "
        "the share in which a classmate's answers earn over half the points"
    )
    for kind in KINDS:
        print(f"{kind}: {share_that_can_copy(kind, 60):.1%}")


def hub() -> None:
    """Linux only. Resident memory counts a shared library in every process; proportional, once."""
    import psutil  # type: ignore[import-untyped]

    print(
        "one student's JupyterLab, as lessons are run and left open: resident MB, proportional MB"
    )

    def report(moment: str, server: psutil.Process) -> None:
        processes = [server, *server.children(recursive=True)]
        memory = [process.memory_full_info() for process in processes]
        resident = sum(used.rss for used in memory) / 1e6
        proportional = sum(used.pss for used in memory) / 1e6
        print(f"{moment}: {resident:.0f}, {proportional:.0f}")

    with tempfile.TemporaryDirectory() as folder, jupyter(Path(folder)) as notebook:
        (server,) = (child for child in psutil.Process().children() if "lab" in child.cmdline())
        report("the server alone", server)
        for lesson in sorted(Path(folder, "course").glob("0[0-8]_*")):
            notebook(lesson.name)
            report(lesson.name, server)
