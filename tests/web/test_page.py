"""The page in real Chromium, from a click through to the colours that the LED models decode."""

# ruff: noqa: F811

import gzip
import signal

from playwright.sync_api import expect

from pixelwire.web import PAGE
from web.lights import BLACK, BLUE, GREEN, LEDS, PATTERNS, RED, WARM, Program, site_files, solid
from web.visits import browser, light, running, visit, visit_to  # noqa: F401

THIRDS = [{"id": n, "start": 2 * n, "stop": 2 * n + 2, "fx": 0, "n": "abc"[n]} for n in range(3)]
_RED_ALONG_ROWS = """() => {
  const { width, height } = leds;
  const { data } = leds.getContext("2d").getImageData(0, 0, width, height);
  return Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => {
    const at = 4 * (y * width + x);
    return Math.round((data[at] - data[at + 1]) * data[at + 3] / 255);
  }));
}"""


def reddest(visit):
    return max(map(max, visit.page.evaluate(_RED_ALONG_ROWS)), default=0)


def test_the_page_is_small_and_names_no_other_site():
    packed = site_files()[PAGE]
    text = gzip.decompress(packed).decode().replace("http://www.w3.org/2000/svg", "")
    assert len(packed) < 27_000 and "http://" not in text and "https://" not in text


def test_a_visit(visit, light):
    page = visit.page
    visit.tap("Red")
    light.shows(RED)
    visit.says("#current", "about 1")

    page.get_by_role("switch", name="Power").press("Space")
    light.shows(BLACK)
    page.keyboard.press("Tab")
    page.keyboard.press("Home")
    light.shows((1, 0, 0))
    page.keyboard.press("End")
    light.shows(RED)

    name = "<img src=x onerror=fail()>"
    visit.type("Preset name", name)
    visit.pressed(name)
    assert page.locator("img").count() == 0

    visit.tap("Plain")
    light.shows((51, 0, 0))
    visit.slider("Red").press("End")
    page.get_by_role("checkbox", name="Blue").click()
    light.shows((255, 0, 255))
    visit.tap("Faulty")
    visit.alerts("Faulty: NameError")
    visit.choose("Palette flow")
    visit.choose("Forest")

    light.write({"seg": {"fx": "wipe"}})  # the last of a list that scrolls
    visit.pressed("Wipe")
    shown, last = (
        one.bounding_box() for one in (page.locator("#effect-list"), visit.button("Wipe"))
    )
    assert 0 <= last["y"] - shown["y"] <= shown["height"] - last["height"]

    light.write(solid(GREEN, bri=51))  # as from Home Assistant
    visit.pressed("Green")
    visit.says("#percent", "20%")
    visit.tap("Add a segment")
    visit.pressed("Segment 2")
    visit.tap("Blue")
    light.write({"bri": 255})
    light.shows([GREEN] * 3 + [BLUE] * 3)
    assert {path for _, path in visit.requests} <= {"", "presets.json", "state", "info"}


def test_a_double_tap_removes_one_segment_and_undo_brings_it_back(visit, light):
    light.write(
        {"seg": [one | {"col": [c]} for one, c in zip(THIRDS, (RED, GREEN, BLUE), strict=True)]}
    )
    visit.button("Remove, segment 3").wait_for()
    visit.page.evaluate("""() => new Promise((done) => {
      const at = { bubbles: true, detail: 1, clientX: 300, clientY: 400 };
      const [first, second] = document.querySelectorAll("#segments .removes");
      for (const button of [first, second]) button.dispatchEvent(new MouseEvent("click", at));
      done();
    })""")
    light.shows([BLACK] * 2 + [GREEN] * 2 + [BLUE] * 2)
    expect(visit.page.locator("#segments > *")).to_have_count(2)
    visit.tap("Undo")
    light.shows([RED] * 2 + [GREEN] * 2 + [BLUE] * 2)
    visit.field("Name, segment 1").wait_for()
    visit.tap("Move up, segment 3")
    visit.until(lambda: visit.segments("n", "start") == [("a", 0), ("c", 4), ("b", 2)])
    light.shows([RED] * 2 + [GREEN] * 2 + [BLUE] * 2)


def test_each_effect_keeps_its_own_options_and_colours(visit, light):
    visit.choose("Red")
    visit.choose("Snow")
    assert visit.segments("col")[0][0][0] == [240, 248, 255]
    visit.choose("Plain")
    visit.slider("Red").press("End")
    visit.page.get_by_role("checkbox", name="Blue").click()
    light.shows((255, 0, 255))
    light.write({"transition": 1})
    visit.says("#fade", "0.1 s")  # so the page has heard of both options
    visit.tap("Plain", "Solid")
    light.shows(RED)
    visit.tap("Plain")
    light.shows((255, 0, 255))
    visit.pressed("Plain")
    visit.tap("Reset")
    light.shows((51, 0, 0))
    visit.tap("Undo")
    light.shows((255, 0, 255))


def test_typing_outlasts_changes_from_elsewhere(visit, light):
    light.write({"seg": THIRDS[:2]})
    name = visit.field("Name, segment 2")
    name.fill("Half ty")
    light.write({"seg": [{"id": 0, "stop": 0}, THIRDS[2]]})
    visit.field("Name, segment 3").wait_for()
    expect(name).to_be_focused()
    assert visit.segments("n") == [("b",), ("c",)]
    visit.page.keyboard.type("ped\n")
    visit.until(lambda: visit.segments("n") == [("Half typed",), ("c",)])

    visit.field("Name, segment 3").fill("Never sent")
    light.write({"seg": [{"id": 2, "stop": 0}]})
    expect(visit.field("Name, segment 3")).to_have_count(0)
    light.write({"seg": {"fx": "scrolling_text"}})
    visit.field("Text").fill("Hel")
    light.write({"seg": {"fx": "fire"}})
    visit.pressed("Fire")
    visit.page.keyboard.type("lo\n")
    visit.until(lambda: visit.segments("opt") == [({"text": "Hello"},)])
    visit.choose("Fire")
    expect(visit.button("Scrolling text")).to_have_count(0)  # a row cannot show it


def test_a_drag_outlasts_a_new_segment(visit, light):
    light.write({"seg": THIRDS[:1]})
    level, mouse = visit.field("Level, segment 1"), visit.page.mouse
    level.hover()
    mouse.down()
    visit.until(lambda: visit.segments("bri")[0][0] < 200)
    light.write({"seg": THIRDS[1:]})
    visit.field("Level, segment 3").wait_for()
    mouse.move(0, level.bounding_box()["y"], steps=3)
    mouse.up()
    visit.until(lambda: visit.segments("bri")[0] == (1,))
    visit.says(".item:first-child output", "1%")


def test_a_scroll_that_starts_on_a_slider_leaves_it_alone(light, visit_to):
    visit = visit_to(light, has_touch=True, is_mobile=True)
    hue, fingers = visit.slider("Hue"), visit.page.context.new_cdp_session(visit.page)

    def swipe(across, down):
        hue.scroll_into_view_if_needed()
        box = hue.bounding_box()
        x, y = box["x"] + box["width"] * 0.6, box["y"] + box["height"] / 2
        for step, kind in enumerate(["touchStart", *["touchMove"] * 5, "touchEnd"]):
            points = [{"x": x + across * step, "y": y + down * step}] * (kind != "touchEnd")
            fingers.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    expect(hue).to_have_value("30")
    swipe(1, -20)
    visit.until(lambda: visit.page.evaluate("scrollY"))
    assert hue.input_value() == "30" and visit.segments("col")[0][0][0] == list(WARM)
    visit.page.evaluate("document.body.style.cssText = 'position: fixed; top: -300px'")  # at rest
    swipe(-40, 0)
    light.shows((255, 64, 64))


def test_segments_fill_gaps_and_count_leds_from_one(visit, light):
    light.write({"seg": [THIRDS[0], THIRDS[2]]})
    visit.field("Name, segment 3").wait_for()
    visit.tap("Add a segment")
    visit.type("Last LED, segment 2", "")
    visit.alerts("The LEDs are numbered from 1 to 6.")
    visit.type("Last LED, segment 2", "2")
    visit.alerts("A segment from LED 3 cannot end at LED 2.")
    assert visit.segments("start", "stop") == [(0, 2), (2, 4), (4, 6)]
    visit.type("First LED, segment 2", "2")  # which makes the other number right too
    visit.until(lambda: visit.segments("start", "stop")[1] == (1, 2))


def test_auto_is_a_slider_s_first_notch(visit):
    visit.choose("Meteors")
    count = visit.slider("Count")
    expect(count).to_have_attribute("aria-valuetext", "auto")
    assert count.input_value() == count.get_attribute("min")
    for key, options in (("ArrowRight", {"count": 1}), ("End", {"count": 8}), ("Home", {})):
        count.press(key)
        visit.until(lambda options=options: visit.segments("opt") == [(options,)])


def test_hue_keeps_a_dim_colour_dim_and_moves_on_a_pale_one(visit, light):
    light.write(solid((40, 0, 0)))
    expect(visit.slider("Shade")).to_have_value("40")
    visit.slider("Hue").fill("120")
    light.shows((0, 40, 0))
    light.write(solid((255, 250, 250)))
    expect(visit.slider("Hue")).to_have_value("0")
    visit.slider("Hue").fill("3")  # which rounds to the same colour
    visit.page.clock.set_fixed_time(visit.page.evaluate("Date.now()") / 1000 + 1)
    light.write({"bri": 51})
    visit.says("#percent", "20%")
    assert visit.slider("Hue").input_value() == "3"


def test_the_sleep_timer_of_another_app_counts_down(visit, light):
    light.write({"nl": {"on": True, "dur": 7, "tbri": 0}})
    visit.says("#sleep-left", "Off in 6 min")
    visit.choose("Never")
    expect(visit.page.locator("#sleep-left")).to_be_empty()
    expect(visit.page.get_by_role("switch", name="Streams")).to_have_accessible_description(
        "Lets programs such as LedFx or Hyperion take over the LEDs while they send."
    )


def test_replay_starts_an_effect_again(visit, light):
    light.write({"seg": {"fx": "late"}})  # it is blue for a second, and then fails
    visit.says("#status", "NameError")
    failures = light.log().count("NameError")
    visit.tap("Replay")
    visit.until(lambda: light.log().count("NameError") == failures + 1)


def test_a_phone_shows_colours_at_once_and_effects_are_one_tab_stop(visit, light):
    light.write({"seg": {"fx": "fire"}, "psave": 1, "n": "W" * 32})
    visit.says("#status", "W" * 32)
    visit.page.evaluate("document.querySelector('h1').textContent = 'W'.repeat(60)")
    assert visit.page.evaluate("document.documentElement.scrollWidth") <= 360
    for one in (visit.button("Blue"), visit.page.get_by_role("switch", name="Power")):
        expect(one).to_be_in_viewport(ratio=1)
    visit.button("Warm white").press("Tab")
    expect(visit.button("Fire")).to_be_focused()
    visit.page.keyboard.press("ArrowRight")
    expect(visit.button("Fireflies")).to_be_focused()
    visit.page.keyboard.press("Tab")
    assert not visit.page.evaluate("document.activeElement.closest('#effect-list')")
    visit.tap("Blue")
    light.shows(BLUE)


def test_a_fourth_page_is_told_of_the_limit(light, visit_to):
    others = [visit_to(light) for _ in range(3)]
    for one in others:
        one.says("#status", "Solid")
    fourth = visit_to(light)
    fourth.says("#status", "three pages or apps at a time")
    expect(fourth.button("Reset")).to_have_count(0)
    others[0].page.close()
    fourth.says("#status", "Solid")


def test_a_hung_light_takes_no_taps_and_keeps_what_is_typed(visit, light):
    light.process.send_signal(signal.SIGSTOP)
    try:
        visit.says("#status", "not answering")
        visit.tap("Red")
        visit.alerts("not connected")
        visit.type("Preset name", "Kept")
        expect(visit.page.locator("#status")).not_to_have_text("Solid")
    finally:
        light.process.send_signal(signal.SIGCONT)
    visit.says("#status", "Solid")
    assert visit.field("Preset name").input_value() == "Kept" and not visit.presets()
    assert visit.segments("col")[0][0][0] == list(WARM)


def test_a_restart_with_one_more_pattern(visit_to, tmp_path):
    with Program("sim", tmp_path) as first:
        visit = visit_to(first)
        visit.field("Preset name").fill("Kept")
        assert first.interrupt() == 0 and "T1H" in first.log()
        visit.says("#status", "Reconnecting…")
        more = PATTERNS | {"added.py": b"def added(x, y, t):\n    return 0, 1, 0\n"}
        flags = "--part", "ws2811", "--leds", LEDS, "--effect", "none", "--web", first.port
        second = Program("sim", tmp_path, *flags, patterns=more)
        second.url = first.url
        with second:
            visit.tap("Added")
            second.shows(GREEN)
            visit.choose("Plain")
            second.shows((51, 0, 0))
    assert visit.field("Preset name").input_value() == "Kept"


def test_the_picture_has_every_led_and_follows_the_brightness(visit_to, tmp_path):
    with Program(
        "sim", tmp_path, "--part", "sk6812-rgbw", "--leds", 600, "--effect", "none"
    ) as light:
        visit = visit_to(light)
        light.write({"transition": 0, "on": True, "seg": {"start": 598, "stop": 599, "col": [RED]}})
        visit.until(lambda: reddest(visit) > 200)
        light.write({"bri": 87})
        visit.until(lambda: 110 < reddest(visit) < 170)
        light.write({"bri": 2})
        visit.until(lambda: 0 < reddest(visit) < 40)
