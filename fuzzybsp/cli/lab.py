"""Lay out the course's notebooks and open them in JupyterLab."""

import argparse
import os
import sysconfig
from pathlib import Path

from ..datasets import bundled
from ..helpers.text import count

FIRST = "00_start_here.ipynb"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", nargs="?", type=Path, default=Path("fuzzybsp-course"), help="default: %(default)s")
    add("--copy-only", action="store_true", help="lay out the notebooks and stop")
    add("--no-browser", action="store_true", help="print the address instead of opening it")
    add("--port", type=int, help="default: the first free one from 8888")


def run(args: argparse.Namespace) -> int:
    copied, kept = lay_out(args.folder)
    print(
        f"The course is in {args.folder}: {count(copied, 'file')} copied, {kept} left as they were.",
        flush=True,
    )
    if not args.copy_only:
        open_lab(args.folder, args.port, not args.no_browser)
    return 0


def course_files(source: Path) -> list[Path]:
    """The notebooks and their template, relative to the folder, without Jupyter's hidden checkpoints."""
    files = [path.relative_to(source) for path in sorted([*source.rglob("*.ipynb"), *source.glob("*.csv")])]
    return [name for name in files if not any(part.startswith(".") for part in name.parts)]


def lay_out(folder: Path) -> tuple[int, int]:
    """Copy the course's files that the folder lacks. Returns how many were copied and how many kept."""
    source = bundled("notebooks")
    files = course_files(source)
    missing = [name for name in files if not os.path.lexists(folder / name)]
    for name in missing:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        with (folder / name).open("xb") as file:
            file.write((source / name).read_bytes())
    return len(missing), len(files) - len(missing)


def open_lab(folder: Path, port: int | None, browser: bool) -> None:
    """Run JupyterLab on this computer only, with its usual token, until it is stopped."""
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"  # this environment's kernel, not another called python3
    os.environ["PATH"] = (
        sysconfig.get_path("scripts") + os.pathsep + os.environ.get("PATH", "")
    )  # for terminals
    from jupyterlab.labapp import LabApp

    options = [
        "--ServerApp.ip=127.0.0.1",
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{FIRST}",
        "--LabApp.extension_manager=readonly",
    ]
    options += [] if port is None else [f"--ServerApp.port={port}"]
    options += [] if browser else ["--no-browser"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in a container
        options.append("--allow-root")
    LabApp.launch_instance(options)
