"""Fixtures for tests of the page: one Chromium and one simulated light for each file."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from web.browser import launch
from web.lights import LEDS, PATIENCE_S, Program, http, until

expect.set_options(timeout=PATIENCE_S * 1000)
# An alert goes away by itself, and a slow test would miss it.
_KEEP_ALERTS = """window.alerts = "", new MutationObserver((changes) => {
  for (const { addedNodes } of changes) for (const node of addedNodes) alerts += node.textContent;
}).observe(document.querySelector("[role=alert]"), { childList: true })"""


class Visit:
    """The page on a phone. Its questions are kept, and get the `answer`."""

    def __init__(self, browser, light, **options):
        self.light, self.questions, self.answer, self.faults = light, [], True, []
        self.requests = []
        self.page = page = browser.new_page(viewport={"width": 360, "height": 740}, **options)
        page.set_default_timeout(PATIENCE_S * 1000)
        page.on("pageerror", lambda error: self.faults.append(error))
        page.on("dialog", self._reply)
        page.on("request", lambda one: self.requests.append((one.method, one.url.split("/")[-1])))
        page.goto(light.url)
        page.evaluate(_KEEP_ALERTS)

    def _reply(self, dialog):
        self.questions.append(dialog.message)
        dialog.accept() if self.answer else dialog.dismiss()

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def field(self, name):
        return self.page.get_by_label(name, exact=True)

    def slider(self, name):
        return self.page.get_by_role("slider", name=name).first

    def tap(self, *names):
        for name in names:
            self.button(name).click()

    def choose(self, name):
        self.tap(name)
        self.pressed(name)

    def pressed(self, name):
        expect(self.button(name)).to_have_attribute("aria-pressed", "true")

    def type(self, name, text):
        self.field(name).fill(text)
        self.field(name).press("Enter")

    def says(self, selector, text):
        expect(self.page.locator(selector)).to_contain_text(text)

    def alerts(self, text):
        until(lambda: text in self.page.evaluate("alerts"), lambda: self.page.evaluate("alerts"))

    def until(self, condition):
        """Playwright answers questions only while it is being called."""
        until(lambda: self.page.evaluate("1") and condition(), lambda: self.page.evaluate("alerts"))

    def get(self, path):
        return self.light.send(http(path)).json

    def post(self, path, body):
        reply = self.light.send(http(path, body))
        assert reply.status == 200, reply.body
        return reply.json

    def segments(self, *keys):
        return [tuple(one[key] for key in keys) for one in self.get("/json/state")["seg"]]

    def presets(self):
        return {int(key): one for key, one in self.get("/presets.json").items() if one}


@pytest.fixture(scope="module")
def browser():
    if not shutil.which("chromium"):
        pytest.skip("no chromium")
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="module")
def running(browser, tmp_path_factory):
    with Program("sim", tmp_path_factory.mktemp("light")) as light:
        yield light


@pytest.fixture
def light(running):
    whole = {"id": 0, "start": 0, "stop": LEDS, "fx": 0, "fxdef": True, "n": "", "bri": 255}
    others = [{"id": number, "stop": 0} for number in range(1, 8)]
    calm = {"transition": 0, "bri": 255, "playlist": {}, "nl": {"on": False}}
    running.write(calm | {"seg": [whole, *others]})
    assert running.send(http("/presets.json", {"replace": True})).status == 200
    return running


@pytest.fixture
def visit_to(browser):
    visits = []

    def visit_to(light, **options):
        visits.append(Visit(browser, light, **options))
        return visits[-1]

    yield visit_to
    for one in visits:
        one.page.context.close()
    assert not [fault for one in visits for fault in one.faults]


@pytest.fixture
def visit(light, visit_to):
    visit = visit_to(light)
    expect(visit.page.locator("main")).to_be_visible()
    return visit
