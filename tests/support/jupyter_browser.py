"""Start the real `fuzzybsp lab` on localhost, and drive it with Chromium."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import nbformat
from nbformat import v4

from tests.support import ROOT

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
]


def chromium():
    """The browser's path, or None."""
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    for name in names:
        if path := shutil.which(name):
            return path
    return None


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def own_settings(folder, dark):
    """Write JupyterLab's settings. Returns the variables that keep all its files in the folder."""
    settings = folder / "settings/@jupyterlab/apputils-extension"
    settings.mkdir(parents=True)
    no_news = {"fetchNews": "false", "checkForUpdates": False}
    theme = {"theme": "JupyterLab Dark" if dark else "JupyterLab Light"}
    (settings / "notification.jupyterlab-settings").write_text(json.dumps(no_news))
    (settings / "themes.jupyterlab-settings").write_text(json.dumps(theme))
    variables = {"JUPYTERLAB_SETTINGS_DIR": str(folder / "settings")}
    for name in ("JUPYTERLAB_WORKSPACES_DIR", "JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR"):
        variables[name] = str(folder / name)
    return variables


def wait_until_running(server, log):
    for _ in range(600):
        has_stopped = server.poll() is not None
        if has_stopped or "is running at" in log.read_text():
            return
        time.sleep(0.1)


@contextmanager
def jupyter_server(folder, dark=False):
    """Yields a function that gives a notebook's address, each time in a new workspace."""
    port = free_port()
    token = secrets.token_hex()

    def address(name):
        workspace = secrets.token_hex(4)
        return f"http://127.0.0.1:{port}/lab/workspaces/{workspace}/tree/{name}?token={token}"

    env = os.environ | own_settings(folder, dark) | {"JUPYTER_TOKEN": token}
    options = ["--no-browser", "--port", str(port)]
    command = [sys.executable, "-m", "fuzzybsp", "lab", folder / "course", *options]
    with (folder / "server.log").open("w") as log:
        server = subprocess.Popen(
            command, env=env, stdout=log, stderr=log, stdin=subprocess.DEVNULL
        )
        try:
            wait_until_running(server, folder / "server.log")
            yield address
        finally:
            server.terminate()
            server.wait(60)


@contextmanager
def jupyter(folder, dark=False):
    """Yields a function that opens a notebook in a new page, and by default runs it."""
    from playwright.sync_api import sync_playwright

    with jupyter_server(folder, dark) as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=FLAGS)

        def open_notebook(name, run=True, width=1366, height=768, prepare=lambda page: None):
            """`name` is one of the course, or a list of cells."""
            if isinstance(name, list):
                name = write_notebook(folder, name)
            for context in browser.contexts:
                context.close()
            page = browser.new_page(viewport={"width": width, "height": height}, has_touch=True)
            page.set_default_timeout(25_000)
            prepare(page)
            page.goto(address(name))
            page.get_by_text("| Idle").wait_for()
            if run:
                run_all(page)
            return page

        open_notebook.address = address
        yield open_notebook


def write_notebook(folder, cells):
    start = 'import fuzzybsp as fb\nfrom fuzzybsp import labs\ntown = fb.load("six_nodes")'
    kernel = {"name": "python3", "display_name": "Python 3"}
    code = [v4.new_code_cell(source) for source in (start, *cells)]
    notebook = v4.new_notebook(cells=code, metadata={"kernelspec": kernel})
    name = f"{secrets.token_hex(4)}.ipynb"
    nbformat.write(notebook, folder / "course" / name)
    return name


def menu(page, title, item):
    page.get_by_role("menuitem", name=title, exact=True).click()
    page.locator(".lm-Menu-itemLabel").get_by_text(item, exact=True).click()


def run_all(page, slow=False):
    """A slow run must be seen to start, or its saved outputs could pass for new ones."""
    menu(page, "Run", "Run All Cells")
    if slow:
        page.locator(".jp-InputPrompt", has_text="*").first.wait_for(state="attached")
    page.wait_for_timeout(500)
    prompts = "[...document.querySelectorAll('.jp-InputPrompt')]"
    page.wait_for_function(f"{prompts}.every(prompt => !prompt.textContent.includes('*'))")


class Lab:
    """A lab on a page, worked with real pointer, touch and key events. Parts go by data-key."""

    def __init__(self, page, name, nth=0):
        self.page = page
        self.name = name
        self.root = page.locator(f".fb-lab:has(.fb-{name})").nth(nth)
        self.root.wait_for(state="attached")
        # Cells above it take their true heights only once they have been near the screen.
        for _ in range(3):
            self.root.evaluate("element => element.scrollIntoView({block: 'center'})")
            page.wait_for_timeout(200)

    def part(self, key):
        return self.root.locator(f'[data-key="{key}"][tabindex]')

    def spot(self, key, across=0.5, down=0.5):
        """A point of a part, which is given by its key or as a locator."""
        part = self.part(key) if isinstance(key, str) else key
        part.scroll_into_view_if_needed()
        box = part.bounding_box()
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def settle(self):
        self.root.and_(self.page.locator('[aria-busy="false"]')).wait_for()

    def click(self, key, *where):
        self.page.mouse.click(*self.spot(key, *where))
        self.settle()

    def tap(self, key, *where):
        self.page.touchscreen.tap(*self.spot(key, *where))
        self.settle()

    def point(self, key, *where):
        self.page.mouse.move(*self.spot(key, *where))

    def drag(self, key, dx, dy=0, steps=8, release=True):
        """By so many pixels, from a slider's knob or from the middle of anything else."""
        knob = self.part(key).locator(".handle .target")
        x, y = self.spot(knob if knob.count() else key)
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + dx, y + dy, steps=steps)
        if release:
            self.page.mouse.up()
            self.settle()

    def swipe(self, key, dx, dy=0, where=()):
        x, y = self.spot(key, *where)
        touch = self.page.context.new_cdp_session(self.page)
        for step in range(7):
            kind = "touchMove" if step else "touchStart"
            finger = {"x": x + dx * step / 6, "y": y + dy * step / 6}
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [finger]})
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        self.settle()

    def press(self, key, *keys):
        self.part(key).focus()
        for name in keys:
            self.page.keyboard.press(name)
            self.settle()

    def type(self, box, text):
        self.part(box).fill(text)
        self.part(box).press("Enter")
        self.settle()

    def type_along(self, box, texts, move, pace):
        """Type each text, and then press `move`. The pace says when Python's answer arrives.

        "slow": before the next digit. "brisk": between two digits. "fast": whenever it can.
        """
        keyboard = self.page.keyboard
        self.part(box).click(click_count=3)
        for text in texts:
            keyboard.type(text[0])
            if pace == "brisk":
                self.settle()
            keyboard.type(text[1:], delay=0 if pace == "fast" else 30)
            keyboard.press(move)
            if pace == "slow":
                self.settle()
        self.settle()

    def types_truly(self, boxes):
        """Both ways, at every pace, with values that push their neighbours up and down."""
        for pace in ("slow", "brisk", "fast"):
            for first, start, move in [
                ("a", 600, "Tab"),
                ("d", 60, "Shift+Tab"),
                ("d", 300, "Shift+Tab"),
                ("a", 20, "Tab"),
            ]:
                wanted = [str(start + 10 * corner) for corner in range(4)]
                texts = wanted if first == "a" else wanted[::-1]
                self.type_along(f"{boxes}-{first}", texts, move, pace)
                parts = [self.part(f"{boxes}-{letter}") for letter in "abcd"]
                assert [part.get_attribute("value") for part in parts] == wanted, (pace, move)
                assert [part.input_value() for part in parts] == wanted, (pace, move)

    def shows(self, notice):
        self.root.locator(".fb-notice", has_text=notice).wait_for()

    def says(self, text):
        """Waits for it, in the words that a screen reader gets."""
        from playwright.sync_api import expect

        expect(self.root.locator(".fb-voice")).to_contain_text(text, timeout=12_000)


def build_site(folder, *options):
    script = ROOT / "scripts/export_pages.py"
    return subprocess.run(
        [sys.executable, script, folder, *options], capture_output=True, text=True
    )


def run_live(visit, name):
    """Open a notebook of the live site, and run it to its end."""
    page = visit(f"live/notebooks/index.html?path={name}")
    run_once_ready(page)
    return page


def run_once_ready(page):
    """Run the live notebook that the page is loading."""
    # The indicator also says "idle" before the notebook has a kernel.
    page.locator(".jp-Toolbar-kernelName", has_text="Python").wait_for(state="attached")
    page.locator(".jp-Notebook-ExecutionIndicator[data-status='idle']").wait_for(state="attached")
    run_all(page, slow=True)


FLAWS = """root => {
    const flaws = [];
    const texts = [...root.querySelectorAll('text')]
        .filter(text => text.textContent && !text.closest('[data-map]'));
    const boxes = texts.map(text => text.getBoundingClientRect());
    const overlap = (p, q) => {
        const across = Math.min(p.right, q.right) - Math.max(p.left, q.left);
        const down = Math.min(p.bottom, q.bottom) - Math.max(p.top, q.top);
        return across > 1 && down > 4;
    };
    texts.forEach((text, i) => {
        const words = text.textContent;
        const box = boxes[i];
        const frame = text.closest('.fb-picture').getBoundingClientRect();
        const matrix = text.getScreenCTM();
        const size = parseFloat(getComputedStyle(text).fontSize) * Math.hypot(matrix.a, matrix.b);
        if (size < 11) flaws.push(`${words} is ${size} px`);
        if (box.left < frame.left - 1 || box.right > frame.right + 1) flaws.push(`${words} is cut`);
        for (let j = 0; j < i; j++) {
            if (overlap(box, boxes[j])) flaws.push(`${words} is on ${texts[j].textContent}`);
        }
    });
    const sticksOut = root.getBoundingClientRect().right > innerWidth;
    if (root.scrollWidth > root.clientWidth || sticksOut) flaws.push('it scrolls sideways');
    return flaws;
}"""


def looks_right(lab, height=None):
    """Its text is whole, apart and 11 px or more, and it fits. SCREENSHOTS keeps a picture."""
    if folder := os.environ.get("SCREENSHOTS"):
        width = lab.page.viewport_size["width"]
        lab.root.screenshot(path=Path(folder, f"{lab.name}-{width}-{secrets.token_hex(2)}.png"))
    flaws = lab.root.evaluate(FLAWS)
    assert flaws == [], flaws
    assert height is None or lab.root.bounding_box()["height"] <= height
