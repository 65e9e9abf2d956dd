"""The page in real Chromium, from a click through to the colours that the LED models decode."""

import gzip
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from pixelwire.web import PAGE
from web.browser import launch
from web.lights import BLACK, BLUE, GREEN, PATIENCE_S, RED, Program, site_files, solid, until

expect.set_options(timeout=PATIENCE_S * 1000)
# An alert goes away by itself, and a slow test would miss it.
_KEEP_ALERTS = """window.alerts = "", new MutationObserver((changes) => {
  for (const { addedNodes } of changes) for (const node of addedNodes) alerts += node.textContent;
}).observe(document.querySelector("[role=alert]"), { childList: true })"""


def test_the_page_is_small_and_names_no_other_site():
    packed = site_files()[PAGE]
    text = gzip.decompress(packed).decode().replace("http://www.w3.org/2000/svg", "")
    assert len(packed) < 30_000 and "http://" not in text and "https://" not in text


@pytest.mark.skipif(not shutil.which("chromium"), reason="no chromium")
def test_a_visit(tmp_path):
    with Program("sim", tmp_path) as light, sync_playwright() as playwright:
        page = launch(playwright).new_page(viewport={"width": 360, "height": 740})
        page.set_default_timeout(PATIENCE_S * 1000)
        faults = []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("dialog", lambda dialog: dialog.accept())
        light.write({"transition": 0})
        page.goto(light.url)
        page.evaluate(_KEEP_ALERTS)

        def button(name):
            return page.get_by_role("button", name=name, exact=True)

        button("Red").click()
        light.shows(RED)
        expect(page.locator("#current")).to_contain_text("about 1")
        drawn = "new Set(leds.getContext('2d').getImageData(0, 0, leds.width, leds.height).data)"
        until(lambda: page.evaluate(f"{drawn}.size") > 20)

        # By keyboard alone.
        expect(page.get_by_role("switch", name="Power")).to_be_checked()
        page.get_by_role("switch", name="Power").focus()
        page.keyboard.press("Space")
        light.shows(BLACK)
        page.keyboard.press("Tab")
        page.keyboard.press("Home")
        light.shows((1, 0, 0))
        page.keyboard.press("End")
        light.shows(RED)

        name = "<img src=x onerror=fail()>"
        page.get_by_label("Preset name").fill(name)
        page.keyboard.press("Enter")
        expect(button(name)).to_have_attribute("aria-pressed", "true")
        assert page.locator("img").count() == 0

        button("Plain").click()
        light.shows((51, 0, 0))
        page.get_by_role("slider", name="Red").press("End")
        page.get_by_role("checkbox", name="Blue").click()
        light.shows((255, 0, 255))
        button("Faulty").click()
        until(lambda: "Faulty: NameError" in page.evaluate("alerts"))

        button("Palette flow").click()
        button("Forest").click()
        expect(button("Forest")).to_have_attribute("aria-pressed", "true")

        light.write({"seg": {"fx": "wipe"}})  # the last of a list that scrolls
        expect(button("Wipe")).to_have_attribute("aria-pressed", "true")
        shown, last = (one.bounding_box() for one in (page.locator("#effect-list"), button("Wipe")))
        assert 0 <= last["y"] - shown["y"] <= shown["height"] - last["height"]

        light.write(solid(GREEN, bri=51))  # as from Home Assistant
        expect(button("Green")).to_have_attribute("aria-pressed", "true")
        expect(page.locator("#percent")).to_have_text("20%")

        button("Add").click()
        expect(button("Segment 2")).to_have_attribute("aria-pressed", "true")
        button("Blue").click()
        light.write({"bri": 255})
        light.shows([GREEN] * 3 + [BLUE] * 3)
        page.get_by_label("Preset name").fill("Halves")
        button("Save").click()
        page.get_by_text("New playlist").click()
        page.get_by_label("Playlist name").fill("Both")
        page.get_by_label("s each").fill("3600")
        button("Save playlist").click()
        button("▶ Both").click()
        light.shows(RED)
        button("Delete Halves").click()
        expect(button("Halves")).to_have_count(0)

        assert page.evaluate("document.documentElement.scrollWidth") <= 360 and not faults
        assert light.interrupt() == 0 and "T1H" in light.log()
        expect(page.locator("#status")).to_have_text("Reconnecting…")
