"""A short run in Firefox: a drag, a key, a button and a typed value, in JupyterLab."""

import shutil

import oracles
from jupyter_browser import FLAWS, jupyter_server, write_notebook


def test_a_lab_in_firefox(tmp_path):
    firefox = shutil.which("firefox-esr") or shutil.which("firefox")
    if not firefox:
        oracles.unavailable("this test needs Firefox, and none was found")
    oracles.need("marionette_driver")
    from marionette_driver import Wait, errors
    from marionette_driver.keys import Keys
    from marionette_driver.marionette import Marionette

    def find(selector, how="css selector"):
        return wait.until(lambda _: browser.find_element(how, selector))

    def says(words):
        assert wait.until(lambda _: words in find(".fb-said").text)

    with jupyter_server(tmp_path) as address:
        browser = Marionette(bin=firefox, headless=True, port=0, gecko_log=str(tmp_path / "firefox.log"))
        try:
            browser.start_session()
            wait = Wait(browser, timeout=60, ignored_exceptions=errors.NoSuchElementException)
            browser.set_window_rect(width=1366, height=900)
            browser.navigate(address(write_notebook(tmp_path, ["labs.NumberLab()"])))
            find("//*[contains(text(), '| Idle')]", "xpath")
            for item in ("Run", "Run All Cells"):
                find(f"//*[contains(@class, 'itemLabel')][text()='{item}']", "xpath").click()
            says("(10, 20, 20, 30) +")
            a, d = (find(f"[data-key='x:{corner}']") for corner in "ad")
            mouse = browser.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
            step = round(d.rect["x"] - a.rect["x"])
            mouse.pointer_move(0, 0, origin=d).pointer_down().pointer_move(
                step, 0, 200, "pointer"
            ).pointer_up().perform()
            says("(10, 20, 20, 50) +")
            browser.actions.sequence("key", "keys").send_keys(Keys.ARROW_RIGHT).perform()
            says("(10, 20, 20, 51) +")
            find("[data-key='more']").click()
            find("[data-key='y-d']").send_keys(Keys.END + "0" + Keys.ENTER)
            says("(35, 38, 40, 450) =")
            assert (
                browser.execute_script(f"return ({FLAWS})(arguments[0])", [find(".fb-lab")], sandbox=None)
                == []
            )
        finally:
            browser.quit(in_app=False)
            browser.cleanup()
            browser.instance = None  # or it would be closed again as Python exits
