"""Set up fuzzybsp in an environment of its own, then open the course.

python start.py          set up and open JupyterLab (--no-browser and --port N are passed on)
python start.py test     set up and run the tests (further arguments go to pytest)
python start.py install  set up only
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENV = ROOT / ".venv-fuzzybsp"  # not .venv: this folder gets rebuilt, and yours must not
PYTHON = ENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = ENV / "installed.txt"
OLDEST = (3, 11)


def fingerprint() -> str:
    """Changes when the dependencies change or the folder moves."""
    text = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "requirements.txt"))
    return hashlib.sha256(text + os.fsencode(ROOT)).hexdigest()


def ready() -> bool:
    """The stamp is written last, so an interrupted install has none."""
    try:
        return (
            STAMP.read_text() == fingerprint() and subprocess.call([PYTHON, "-c", "import jupyterlab"]) == 0
        )
    except OSError:
        return False


def step(message: str, command: "list[str | Path]", advice: str) -> None:
    print(message, flush=True)
    if subprocess.call(command, cwd=ROOT) != 0:
        sys.exit(f"\nThat step failed. {advice} Then run this command again.")


def set_up() -> None:
    if ready():
        return
    if STAMP.exists():
        STAMP.unlink()
    step(
        f"[1/2] Making a Python environment in {ENV.name}",
        [getattr(sys, "_base_executable", sys.executable), "-m", "venv", "--clear", ENV],
        "On Debian or Ubuntu, install the package python3-venv.",
    )
    step(
        "[2/2] Installing the kit and JupyterLab. This needs the network once, and a few minutes.",
        [PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "-r", "requirements.txt"],
        "Check the network. On Windows, move this folder to a short path such as C:\\fuzzybsp.",
    )
    STAMP.write_text(fingerprint())


def run(arguments: "list[str]") -> int:
    command = [str(PYTHON), "-m", *arguments]
    os.chdir(ROOT)
    if os.name != "nt":
        os.execv(PYTHON, command)
    child = subprocess.Popen(command)
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:  # the child got it too, and decides when to stop
            continue


def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST:
        sys.exit(f"fuzzybsp needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    action = arguments[0] if arguments else "--"
    if action in ("-h", "--help") or not (action in ("test", "install") or action.startswith("--")):
        print(__doc__)
        return 0 if action in ("-h", "--help") else 2
    try:
        set_up()
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. Run this command again to finish setting up.")
    if action == "install":
        print("Ready. From now on `python start.py` needs no network.")
        return 0
    if action == "test":
        return run(["pytest", "--nbval", "--nbval-current-env", *arguments[1:]])
    print("Opening JupyterLab. Keep this window open; press Ctrl+C twice here to stop.", flush=True)
    return run(["fuzzybsp", "lab", "notebooks", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
