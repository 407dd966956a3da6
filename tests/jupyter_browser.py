"""Start the real `fuzzybsp lab` on localhost, and drive it with Chromium."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


def chromium():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def jupyter(folder, dark=False):
    """Yields a function that opens a notebook in a new page, and by default runs it."""
    from playwright.sync_api import sync_playwright

    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    settings = folder / "settings/@jupyterlab/apputils-extension"
    settings.mkdir(parents=True)
    (settings / "notification.jupyterlab-settings").write_text(
        '{"fetchNews": "false", "checkForUpdates": false}'
    )
    (settings / "themes.jupyterlab-settings").write_text(
        f'{{"theme": "JupyterLab {"Dark" if dark else "Light"}"}}'
    )
    token = secrets.token_hex()
    env = os.environ | {"JUPYTER_TOKEN": token, "JUPYTERLAB_SETTINGS_DIR": str(folder / "settings")}
    env |= {
        name: str(folder / name)
        for name in ("JUPYTERLAB_WORKSPACES_DIR", "JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR")
    }
    command = [
        sys.executable,
        "-m",
        "fuzzybsp",
        "lab",
        folder / "course",
        "--no-browser",
        "--port",
        str(port),
    ]
    with (folder / "server.log").open("w") as log, sync_playwright() as playwright:
        server = subprocess.Popen(command, env=env, stdout=log, stderr=log, stdin=subprocess.DEVNULL)
        try:
            for _ in range(600):
                if "is running at" in (folder / "server.log").read_text() or server.poll() is not None:
                    break
                time.sleep(0.1)
            browser = playwright.chromium.launch(executable_path=chromium(), args=FLAGS)

            def open_notebook(name, run=True, height=900):
                for context in browser.contexts:
                    context.close()
                page = browser.new_page(viewport={"width": 1280, "height": height})
                page.set_default_timeout(60_000)
                workspace = secrets.token_hex(4)
                page.goto(f"http://127.0.0.1:{port}/lab/workspaces/{workspace}/tree/{name}?token={token}")
                page.get_by_text("| Idle").wait_for()
                if run:
                    run_all(page)
                return page

            open_notebook.address = f"http://127.0.0.1:{port}"
            yield open_notebook
        finally:
            server.terminate()
            server.wait(60)


def run_all(page):
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu-itemLabel").get_by_text("Run All Cells", exact=True).click()
    page.wait_for_timeout(500)
    prompts = "[...document.querySelectorAll('.jp-InputPrompt')]"
    page.wait_for_function(f"{prompts}.every(prompt => !prompt.textContent.includes('*'))")


def find_lab(page, name):
    lab = page.locator(f".fb-{name}").first
    lab.wait_for(state="attached")
    for _ in range(3):  # cells above it take their true heights only once they have been near the screen
        lab.evaluate("element => element.scrollIntoView({block: 'center'})")
        page.wait_for_timeout(300)
    return lab


def drag(lab, control, share, steps=8):
    """Drag a slider's handle to a share of its track."""
    handle, track = (lab.locator(f".fb-{control} .noUi-{part}") for part in ("handle", "base"))
    handle.hover()
    box, mouse = track.bounding_box(), lab.page.mouse
    mouse.down()
    mouse.move(box["x"] + share * box["width"], box["y"] + box["height"] / 2, steps=steps)
    mouse.up()


def choose(lab, control, label):
    lab.locator(f".fb-{control} select").select_option(label=label)


def type_in(lab, control, text):
    lab.locator(f".fb-{control} input").fill(text)
    lab.locator(f".fb-{control} input").press("Enter")
