"""The HTML viewer, in headless Chromium."""

import json
import os
import re
import shutil

import numpy as np
import pytest
from playwright.sync_api import expect, sync_playwright
from shapely import box

import mlc

pytestmark = [pytest.mark.browser, pytest.mark.filterwarnings("ignore::mlc.PlanWarning")]
expect.set_options(timeout=30_000)

EAST, NORTH = 4_500_000, 5_700_000
# Chromium calls on no host of its own.
FLAGS = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"]


@pytest.fixture(scope="module")
def browser():
    names = [os.environ.get("MLC_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"]
    program = next(filter(None, map(shutil.which, names)), None)
    assert program, "install Chromium, or name it in MLC_CHROMIUM"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=FLAGS)


@pytest.fixture
def show(browser, tmp_path):
    """Opens a page, and fails if it ever logs an error or asks for anything."""
    context = browser.new_context(viewport={"width": 1200, "height": 800}, has_touch=True)
    page, path, faults = context.new_page(), tmp_path / "shown.html", []
    page.on("console", lambda line: line.type == "error" and faults.append(line.text))
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda request: request.url != path.as_uri() and faults.append(request.url))

    def show(html):
        path.write_bytes(html)
        page.goto(path.as_uri())
        assert faults == []
        settle(page)
        return page

    yield show
    context.close()
    assert faults == []


def settle(page):
    expect(page.locator("#map")).to_have_attribute("aria-busy", "false")


def picture(page):
    settle(page)
    return page.locator("#map").evaluate("canvas => canvas.toDataURL()")


def metres_under(page, left, top):
    page.mouse.move(left, top)
    return np.array(re.findall(r"-?[\d.]+", page.inner_text("#pointer")), float)


def pixel_of(page, x, y):
    """Where the readout says that a point is."""
    a, b = metres_under(page, 400, 200), metres_under(page, 1000, 600)
    return ((np.array([EAST + x, NORTH + y]) - a) / (b - a) * (600, 400) + (400, 200)).tolist()


def colour_at(page, x, y):
    """The canvas's red, green, blue and alpha there."""
    settle(page)
    script = """(canvas, [left, top]) => [...canvas.getContext("2d")
        .getImageData(left, top - canvas.getBoundingClientRect().top, 1, 1).data]"""
    return page.locator("#map").evaluate(script, pixel_of(page, x, y))


def area(left, bottom, right, top):
    return box(EAST + left, NORTH + bottom, EAST + right, NORTH + top)


def drawn(tmp_path, routes, floor, members=None, **options):
    """The page for routes given by hand."""
    for route in routes:
        route.update(
            closed=False, points=(np.array(route["points"]) + np.array([EAST, NORTH])).tolist()
        )
    plan = {"format": "mlc-plan", "version": 1, "tool_width": 1, "robot_radius": 0.4}
    (tmp_path / "plan.json").write_text(json.dumps({**plan, "routes": routes, **(members or {})}))
    return mlc.load(tmp_path / "plan.json", floor, **options).export("html")


@pytest.fixture
def corner(show, tmp_path):
    """16 s east, a turn of 3.6 s, and 8 s north, in a room whose top left is cut away."""
    floor = area(0, 0, 10, 6) - area(0, 4, 3, 6)
    drive = {"drive": {"speed": 0.5, "acceleration": 1, "turn_rate": 0.5}}
    page = show(drawn(tmp_path, [{"points": [(1, 1), (9, 1), (9, 5)]}], floor, drive))
    page.get_by_label("Missed floor").uncheck()
    return page


def test_scrubbing_fills_the_floor_by_the_drive_model(corner):
    def swept():
        return [colour_at(corner, *at)[3] > 0 for at in [(3, 1.3), (7, 1.3), (9.3, 2), (9.3, 4.8)]]

    expect(corner.locator("#clock")).to_have_text("00:28 / 00:28")
    assert swept() == [True] * 4
    for seconds, count in [(0, 0), (8, 1), (19.5, 2), (24, 3), (8, 1)]:
        corner.locator("#time").fill(str(round(1000 * seconds / 27.64)))
        assert swept() == [True] * count + [False] * (4 - count), seconds


def test_what_a_controller_does_is_shown_in_layers(show, tmp_path):
    # The first leg cuts the corner into the wall, and the second ends where it began.
    points = [(1, 0.5), (9.5, 0.5), (9.5, 3), (9.5, 5), (9.5, 3), (9.5, 2)]
    route = {"points": points, "halts": [2, 4]}
    layers = ["Track as driven", "Halts", "Touches", "Failed legs"]
    floor = area(0, 0, 10, 6) - area(0, 1, 9, 6)
    page = show(drawn(tmp_path, [route], floor, {"lookahead": 1.5, "margin": 0.05}))
    for layer in layers:
        page.get_by_label(layer).uncheck()
    page.locator("#time").fill("0")
    bare = picture(page)
    for layer in layers:
        page.get_by_label(layer).check()
        assert picture(page) != bare, layer
        page.get_by_label(layer).uncheck()


def test_playing_runs_to_the_end_and_can_be_paused(corner):
    corner.get_by_role("button", name="Play").click()
    expect(corner.locator("#clock")).to_have_text(re.compile(r"^00:0[1-9]"))
    corner.locator("#map").press("Space")
    assert colour_at(corner, 9.3, 3)[3] == 0
    corner.select_option("#speed", "100")
    corner.get_by_role("button", name="Play").click()
    expect(corner.locator("#clock")).to_have_text("00:28 / 00:28")
    assert colour_at(corner, 9.3, 3)[3] > 0


def test_coordinates_in_the_millions_match_the_walls_at_any_zoom(corner):
    for gap in [0.06, 0.01]:
        assert colour_at(corner, 3 - gap, 4 + gap)[3] == 255
        assert colour_at(corner, 3 + gap, 4 + gap)[3] == colour_at(corner, 3 - gap, 4 - gap)[3] == 0
        left, top = pixel_of(corner, 3, 4)
        corner.mouse.move(left, top)
        before = picture(corner)
        corner.mouse.wheel(0, -1000)
        corner.evaluate(
            "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
        )
        assert picture(corner) != before
    corner.mouse.click(left, top)
    x, y = re.fullmatch(r"--start (.+),(.+)", corner.input_value("#start")).groups()
    assert (float(x), float(y)) == pytest.approx((EAST + 3, NORTH + 4), abs=0.03)
    corner.click("#copy")
    expect(corner.locator("#copy")).to_have_text(re.compile("Copied|Selected"))


def test_mouse_keys_and_touch_move_the_view(corner):
    held = metres_under(corner, 600, 400)
    corner.mouse.down()
    corner.mouse.move(700, 450)
    corner.mouse.up()
    expect(corner.locator("#picked")).to_be_hidden()
    corner.keyboard.press("ArrowLeft")
    assert metres_under(corner, 760, 450) == pytest.approx(held, abs=0.011)
    corner.keyboard.press("0")
    assert metres_under(corner, 600, 400) == pytest.approx(held, abs=0.011)

    under_finger = metres_under(corner, 650, 400)
    touch = corner.context.new_cdp_session(corner)
    for kind, lefts in [("Start", [550, 650]), ("Move", [500, 700]), ("End", [])]:
        points = [{"x": left, "y": 400, "id": id} for id, left in enumerate(lefts)]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    assert metres_under(corner, 700, 400) == pytest.approx(under_finger, abs=0.03)
    corner.touchscreen.tap(600, 400)
    expect(corner.locator("#picked")).to_be_visible()


def test_every_layer_can_be_switched(show, tmp_path):
    routes = [
        {"points": [(1, 1), (9, 1), (9, 3)], "sweeps": [True, False]},
        {"points": [(1, 5), (10.5, 5)], "robot": 1},
    ]
    floor = area(0, 0, 10, 6) | area(12, 0, 14, 2)
    driven = {"driven": [[[EAST + 1, NORTH + 2], [EAST + 3, NORTH + 2]]]}
    areas = {"keep_out": area(4, 2, 5, 3), "zone": area(0.5, 0, 14, 6)}
    page = show(drawn(tmp_path, routes, floor, driven, **areas))
    names = ["Robot 1", "Robot 2", "Travel", "Driven before", "Unsafe", "Missed floor"]
    names += ["Unreachable floor", "Keep-outs", "Zones"]
    expect(page.locator("#layers label")).to_have_text(names)
    whole = picture(page)
    for name in names:
        page.get_by_label(name).uncheck()
        assert picture(page) != whole, name
        page.get_by_label(name).check()
        assert picture(page) == whole, name


def test_a_path_of_100_000_points_is_painted_to_its_end(show, tmp_path):
    row, column = np.divmod(np.arange(100_000), 400)
    points = np.c_[1 + np.where(row % 2, 399 - column, column), 1 + row + 0.1 * (column % 2)]
    page = show(drawn(tmp_path, [{"points": points}], area(0, 0, 401, 251)))
    page.get_by_label("Missed floor").uncheck()
    full = [colour_at(page, 200, y) for y in (10, 245)]
    page.locator("#time").fill("500")
    assert colour_at(page, 200, 10) == pytest.approx(full[0], abs=2)
    assert colour_at(page, 200, 245)[3] < full[1][3] - 10


def test_titles_stay_text(show, command, tmp_path):
    title = "</title></script><script>console.error(1)</script><!-- {data} &amp; \"é'"
    page = show(mlc.plan(box(0, 0, 3, 2), tool_width=1).export("html", title=title))
    assert page.title() == page.text_content("h1") == title

    map = tmp_path / "<script><!--<img src=x onerror=console.error(1)>.wkt"
    map.write_text(box(0, 0, 3, 2).wkt)
    summary = command("plan", map, "--tool-width=1", "-o", tmp_path / "plan.html").decode()
    page = show((tmp_path / "plan.html").read_bytes())
    assert page.text_content("h1") == map.name
    assert re.search(r"length +(.+)", summary)[1] in page.inner_text("#figures")


def test_the_page_may_not_use_the_network(corner):
    policy = corner.get_attribute("meta[http-equiv=Content-Security-Policy]", "content")
    assert policy.startswith("default-src 'none';")
    sources = {word for rule in policy.split(";") for word in rule.split()[1:]}
    assert sources == {"'none'", "'unsafe-inline'", "data:"}


def test_a_robot_stands_still_while_it_waits(show, tmp_path):
    east = {"points": [(1, 5), (6, 5), (9, 5)]}
    north = {"robot": 1, "points": [(5, 1), (5, 4), (5, 9)]}
    north["waits"] = [{"point": 1, "route": 0, "until": 2}]
    page = show(drawn(tmp_path, [east, north], area(0, 0, 10, 10)))
    page.get_by_label("Missed floor").uncheck()
    expect(page.get_by_label("Waits")).to_be_checked()
    expect(page.locator("#clock")).to_have_text("00:13 / 00:13")
    page.locator("#time").fill("550")
    expect(page.locator("#waiting")).to_have_text("Robot 2 waits for robot 1")
    assert colour_at(page, 5.3, 7)[3] == 0
    page.locator("#time").fill("900")
    expect(page.locator("#waiting")).to_have_text("")
    assert colour_at(page, 5.3, 7)[3] > 0
