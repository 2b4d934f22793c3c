"""Real Chromium on the service. Set REPORTGEN_SCREENSHOTS to a folder to keep a picture of each page at each width."""

import os
from functools import cache
from importlib.resources import files
from pathlib import Path

from playwright.sync_api import expect

from reportgen import calculate
from reportgen.service.auth import SESSION_COOKIE
from reportgen.service.store import accounts, sessions
from reportgen.service.store.database import Database
from reportgen.text import kilopascals
from tests.support import study_of

WIDTHS = {"phone": (375, 740), "tablet": (820, 1180), "laptop": (1280, 800)}
expect.set_options(timeout=float(os.environ.get("REPORTGEN_PATIENCE", 60)) * 1000)


class Person:
    """One browser, logged in without the cost of a password's hash. `faults` collects what no page may do."""

    def __init__(self, browser, service, name):
        self.service, self.name, self.faults = service, name, []
        width, height = WIDTHS["laptop"]
        self.context = browser.new_context(
            base_url=service.url,
            viewport={"width": width, "height": height},
            permissions=["clipboard-read", "clipboard-write"],
        )
        self.context.set_default_timeout(float(os.environ.get("REPORTGEN_PATIENCE", 90)) * 1000)
        self.context.on("weberror", lambda failed: self.faults.append(failed.error))
        self.context.on("console", lambda said: "Content Security" in said.text and self.faults.append(said.text))
        self.context.on("request", lambda sent: self._is_ours(sent.url) or self.faults.append(sent.url))
        self.log_in()

    def _is_ours(self, url):
        return url.startswith((self.service.url, "blob:"))

    def log_in(self):
        secret = _new_session(self.service, self.name)
        self.context.add_cookies([{"name": SESSION_COOKIE, "value": secret, "url": self.service.url}])

    def end_session(self):
        with Database(self.service.data).writing() as db:
            sessions.end_all(db, accounts.named(db, self.name))

    def open(self, path="/"):
        page = self.context.new_page()
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(path)
        return page

    def go_to(self, path="/"):
        """In the tab that is open already, if there is one, since a new tab is slow."""
        if not self.context.pages:
            return self.open(path)
        self.context.pages[0].goto(path)
        return self.context.pages[0]


def _new_session(service, name):
    with Database(service.data).writing() as db:
        return sessions.begin(db, accounts.named(db, name))


def without_browser(service, name):
    """Someone who sends the pages' forms, for steps that another test takes in a browser."""
    visitor = service.anonymous()
    visitor.cookies.set(SESSION_COOKIE, _new_session(service, name))
    visitor.read("/account")
    return visitor


def look(page, name, *, on_a_phone=False):
    """Nothing may be wider than the screen. With screenshots, every width is tried and axe is run."""
    folder = os.environ.get("REPORTGEN_SCREENSHOTS")
    for device in WIDTHS if folder else ("phone", "laptop") if on_a_phone else ("laptop",):
        width, height = WIDTHS[device]
        if page.viewport_size["width"] != width:
            page.set_viewport_size({"width": width, "height": height})
        if folder:
            page.evaluate("scrollTo(0, 0)")
            page.screenshot(
                path=Path(folder, f"{name.replace('/', '-')}-{device}.png"), full_page=True, caret="initial"
            )
        assert page.evaluate("document.documentElement.scrollWidth") <= width, (name, device)
    if folder:
        assert_accessible(page)


@cache
def _axe():
    return (files("axe_playwright_python") / "axe.min.js").read_text("utf-8")


def assert_accessible(page):
    if not page.evaluate("'axe' in window"):
        page.evaluate(_axe())
    found = page.evaluate("axe.run({resultTypes: ['violations'], preload: false}).then((all) => all.violations)")
    violations = [(each["id"], [node["html"][:150] for node in each["nodes"][:3]]) for each in found]
    assert not violations, violations


def press(within, name):
    within.get_by_role("button", name=name, exact=True).first.click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def box(page, key):
    return page.locator(f'[data-key="{key}"]')


def paste(page, key, cells):
    box(page, key).focus()
    page.evaluate("cells => navigator.clipboard.writeText(cells)", cells)
    page.keyboard.press("ControlOrMeta+v")


def settled_text(page):
    # A locator would wait too, but it looks less and less often.
    settled = "() => document.getElementById('outcome').ariaBusy === 'false' && [document.getElementById('text').value]"
    return page.wait_for_function(settled).json_value()[0]


def assert_shows_its_own_answer(page, named_files=None):
    q_p = calculate(study_of(settled_text(page), named_files)).governing_q_p
    expect(page.locator("#governing")).to_have_text(f"{kilopascals(q_p)} kPa")
    return q_p
