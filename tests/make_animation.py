"""Record the README's animation, docs/network_lab.gif, in real JupyterLab."""

import io
import tempfile
from pathlib import Path

from jupyter_browser import choose, find_lab, jupyter, type_in
from PIL import Image

if __name__ == "__main__":
    frames = []
    with tempfile.TemporaryDirectory() as folder, jupyter(Path(folder)) as notebook:
        lab = find_lab(notebook("03_labeling.ipynb"), "NetworkLab")
        for value in (None, 50, 45, 40, 30, 20, 52, 60, 70, 80, 90):
            if value is None:
                choose(lab, "arc", "2 → 5")
            else:
                type_in(lab, "value-b-box", str(value))
            lab.page.wait_for_timeout(700)
            frames.append(Image.open(io.BytesIO(lab.screenshot())).convert("RGB"))
    pages = [Image.new("RGB", (frames[0].width + 16, frames[0].height + 16), "white") for _ in frames]
    for page, frame in zip(pages, frames):
        page.paste(frame, (8, 8))
    gif = Path(__file__).parent.parent / "docs/network_lab.gif"
    pages[0].save(gif, save_all=True, append_images=pages[1:], duration=900, loop=0, optimize=True)
