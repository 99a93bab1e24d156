"""report.html in a real browser, offline."""

import csv
import io
import shutil
import tomllib
from functools import cache
from xml.etree import ElementTree

import numpy as np
import pytest
from anklecad.analysis.checks import at_least, at_most
from anklecad.exports.page.html import margin
from anklecad.workflow import build
from matplotlib.image import imread
from playwright.sync_api import sync_playwright
from support import CAM_ANKLE, PUBLISHED_FRONTAL

NAME = '=HYPERLINK("x")</script><img src=x onerror="window.ran=1">{{7*7}} ../Stähl;@A1'


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        pytest.skip("chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=chromium, args=["--disable-quic", "--enable-unsafe-swiftshader"]
        )


@pytest.fixture(scope="module")
def cam(built):
    return built(CAM_ANKLE)


@pytest.fixture(scope="module")
def colliding(built):
    """The published gears, whose tips dig in, of a material with an awkward name."""
    spec, folder = tomllib.loads(PUBLISHED_FRONTAL.read_text(encoding="utf-8")), built(PUBLISHED_FRONTAL)[0]
    row = {"yield_mpa": 500.0, "modulus_gpa": 70.0, "density_g_per_cm3": 2.8, "source": "<b>mine</b>\n+1"}
    spec.setdefault("catalogue", {}).setdefault("materials", {})[NAME] = row
    spec["gears"]["material"] = NAME
    return folder, build(spec, folder)


@pytest.fixture(scope="module")
def opened(browser, tmp_path_factory):
    """Opens a copy of each page alone and once, and requires that it neither fetches nor complains."""
    context, faults = browser.new_context(offline=True, viewport={"width": 1000, "height": 700}), []

    @cache
    def open_page(folder):
        tmp_path = tmp_path_factory.mktemp("page")
        page, address = context.new_page(), shutil.copy(folder / "report.html", tmp_path / "alone.html").as_uri()
        page.on("pageerror", faults.append)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("request", lambda request: request.url.startswith((address, "data:")) or faults.append(request.url))
        page.goto(address)
        return page

    yield open_page
    context.close()
    assert faults == []


def picture(element):
    return imread(io.BytesIO(element.screenshot()))[..., :3]


def share_changed(before, after):
    return (np.abs(before - after).max(axis=2) > 0.1).mean()


def share_coloured(image, colour):
    """By hue, whatever the shading."""
    shades = image / np.maximum(image.max(axis=2, keepdims=True), 1e-3)
    return (np.abs(shades - np.array(colour) / max(colour)).max(axis=2) < 0.08).mean()


def test_the_verdict_and_the_checks_come_first_and_all_else_is_there(opened, cam):
    page, report = opened(cam[0]), cam[1]
    assert page.inner_text("#verdict").lower().startswith(report.status)
    assert page.locator("section").first.get_attribute("id") == "checks"
    assert sorted(page.locator("#checks code").all_inner_texts()) == sorted(check.id for check in report.checks)
    assert all(page.locator("#checks .margin").all_inner_texts())
    assert page.locator("#checks .badge").first.inner_text() == "warn"
    assert page.locator("[data-part]").count() == len(report.parts)
    assert page.inner_text("body").count("not a certified medical device") == 1
    titles = "Gait and spring torque|Actuator torque|Actuator power|Follower displacement|Pressure angle|Curvature"
    assert all(title in page.inner_text("#plots") for title in [*titles.split("|"), "Pressure-angle map"])
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 400)")
    steps = [picture(image) for image in page.locator("#steps li img").all()]
    assert len(steps) == 10 and all(share_changed(step, np.ones_like(step)) > 0.02 for step in steps)


def test_the_view_moves_explodes_sections_and_names(opened, cam):
    page, orange = opened(cam[0]), (0.93, 0.47, 0.13)
    canvas = page.locator("#canvas")
    neutral = picture(canvas)
    assert page.inner_text("#pose-label") == "at 0.0°"
    page.locator("#pose").fill("1")
    assert page.inner_text("#pose-label") == "at 20.0°"
    assert 0.002 < share_changed(neutral, picture(canvas)) < 0.1
    page.click("#reset")
    page.locator("#explode").fill("1")
    assert share_changed(neutral, picture(canvas)) > 0.04
    page.click("#reset")
    page.select_option("#section", "Z")
    cut = picture(canvas)
    assert share_coloured(cut, orange) > 3 * share_coloured(neutral, orange)
    rows, columns = np.nonzero(
        np.abs(cut / np.maximum(cut[..., :1], 1e-3) - np.array(orange) / orange[0]).max(axis=2) < 0.05
    )
    index = len(rows) // 6
    canvas.click(position={"x": int(np.median(columns[rows == rows[index]])), "y": int(rows[index])})
    assert page.inner_text("#picked").startswith("cam_plate: O1 hardened")


def test_a_collision_is_shown_at_its_pose(opened, colliding):
    page, deepest = opened(colliding[0]), colliding[1].results["interferences"][0]
    assert page.inner_text("#pose-label") == f"{' and '.join(deepest['parts'])} collide {deepest['pose']}"
    assert share_coloured(picture(page.locator("#canvas")), (0.88, 0.17, 0.13)) > 0.0005
    assert all(title in page.inner_text("#plots") for title in ("Gear mesh", "Rope stiffness", "Swing response"))
    page.locator("#pose").fill("0")
    assert page.inner_text("#pose-label") == "at -12.0°, unlocked"


def test_a_typed_name_stays_text_in_the_page(opened, colliding):
    page = opened(colliding[0])
    assert page.inner_text('[data-part="sun_gear"] .material') == NAME
    assert "<b>mine</b>" in page.inner_text("#bom")
    assert page.evaluate("window.ran") is None


def test_a_typed_name_stays_text_in_the_files(colliding):
    folder = colliding[0]
    text = (folder / "bom.csv").read_text(encoding="utf-8")
    for separator in ",;":
        cells = [cell for row in csv.reader(text.splitlines(), delimiter=separator) for cell in row]
        assert not [cell for cell in cells if cell.lstrip().startswith(("=", "+", "-", "@"))]
    assert "'=HYPERLINK" in text
    drawing = ElementTree.parse(folder / "drawings/sun_gear.svg").getroot()
    assert "</script><img" in "".join(drawing.itertext())
    assert [path.parent.name for path in folder.parent.rglob("*HYPERLINK*")] == ["sheets"] * 2


def test_the_margin_is_positive_on_the_good_side():
    assert margin(at_most("", "", 27, 30, "deg", "")) == "+3° (+10 %)"
    assert margin(at_least("", "", 27, 30, "mm", "")) == "−3 mm (−10 %)"
    assert margin(at_most("", "", 0.5, 0, "mm", "")) == "−0.5 mm"
