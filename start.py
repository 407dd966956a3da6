"""Set up fuzzybsp in an environment of its own, then open the course.

python start.py          set up and open JupyterLab (--no-browser and --port N are passed on)
python start.py test     set up and run the tests (further arguments go to pytest)
python start.py install  set up only
"""

# An old Python must get as far as main(), which says what is needed. So annotations are in quotes.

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
PIP: "list[str | Path]" = [PYTHON, "-m", "pip", "install", "--disable-pip-version-check"]
VENV_ADVICE = {
    "linux": "On Debian or Ubuntu, install the package python3-venv.",
    "win32": (
        "Close any Jupyter that uses this folder, and move it to a short path such as C:\\fuzzybsp."
    ),
}
KERNEL_CHECK = """
import os, subprocess, warnings, nbclient, nbformat.v4 as v4
warnings.filterwarnings("ignore", "Proactor event loop")  # on Windows; pyzmq copes by itself
os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
notebook = v4.new_notebook(cells=[v4.new_code_cell("import fuzzybsp.labs.front_end.widget")])
nbclient.NotebookClient(notebook).execute(cwd="notebooks", stderr=subprocess.DEVNULL)
"""


def fingerprint(files: "list[Path]") -> str:
    """Changes when one of the files changes, or the folder moves."""
    parts = (os.fsencode(path) + path.read_bytes() for path in sorted(files) if path.is_file())
    return hashlib.sha256(b"".join(parts)).hexdigest()


def stamp() -> "list[str]":
    """The fingerprints of the dependencies, and of the kit itself."""
    kit = [path for path in ROOT.glob("fuzzybsp/**/*") if path.suffix in (".py", ".js", ".css")]
    dependencies = [ROOT / "pyproject.toml", ROOT / "requirements.txt"]
    return [fingerprint(dependencies), fingerprint([*kit, *ROOT.glob("data/*")])]


def installed() -> "list[str]":
    """The stamp of what is installed. It is written last, so an interrupted install has none."""
    try:
        found = STAMP.read_text().split()
        works = subprocess.call([PYTHON, "-I", "-c", "import jupyterlab"]) == 0
    except OSError:
        return []
    return found if works else []


def step(message: str, command: "list[str | Path]", advice: str) -> None:
    print(message, flush=True)
    if subprocess.call(command, cwd=ROOT) != 0:
        sys.exit(f"\nThat step failed. {advice} Then run this command again.")


def install_everything() -> None:
    if STAMP.exists():
        STAMP.unlink()
    outer_python = getattr(sys, "_base_executable", sys.executable)
    general_advice = f"Check that you may write in this folder, and delete {ENV.name}."
    step(
        f"Making a Python environment in {ENV.name}",
        [outer_python, "-m", "venv", "--clear", ENV],
        VENV_ADVICE.get(sys.platform, general_advice),
    )
    step(
        "Installing the kit and JupyterLab. This needs the network once, and a few minutes.",
        [*PIP, "-r", "requirements.txt"],
        "Check the network. On Windows, move this folder to a short path such as C:\\fuzzybsp.",
    )


def install_the_kit_again() -> None:
    offline = ["--no-index", "--no-deps", "--no-build-isolation"]
    step(
        "The kit has changed: installing it again.",
        [*PIP, "--quiet", *offline, "--force-reinstall", "."],
        f"Delete the folder {ENV.name}.",
    )


def set_up() -> None:
    """Install a copy of the kit. An editable one needs a .pth file, which Python may misread."""
    wanted = stamp()
    found = installed()
    if found == wanted:
        return
    same_dependencies = found[:1] == wanted[:1]
    if same_dependencies:
        install_the_kit_again()
    else:
        install_everything()
    STAMP.write_text(wanted[0])  # if the check fails, the next run need not download again
    step(
        "Checking that a notebook can import the kit.",
        [PYTHON, "-c", KERNEL_CHECK],
        "Move this folder out of any synced one (iCloud, OneDrive), "
        "and let Python through the firewall.",
    )
    STAMP.write_text(" ".join(wanted))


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
    if action in ("-h", "--help"):
        print(__doc__)
        return 0
    if action not in ("test", "install") and not action.startswith("--"):
        print(__doc__)
        return 2
    try:
        set_up()
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. Run this command again to finish setting up.")
    if action == "install":
        print("Ready. From now on `python start.py` needs no network.")
        return 0
    if action == "test":
        # Up to four files at a time, in the groups that conftest.py makes.
        in_parallel = ["--numprocesses=auto", "--maxprocesses=4", "--dist=loadgroup"]
        return run(["pytest", "--nbval", "--nbval-current-env", *in_parallel, *arguments[1:]])
    print("Opening JupyterLab. Keep this window open; press Ctrl+C twice here to stop.", flush=True)
    return run(["fuzzybsp", "lab", "notebooks", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
