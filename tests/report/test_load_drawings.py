"""The drawings of the loads: every zone is named, the dimensions are the code's, and no text overlaps or is clipped."""

import math
import re
from itertools import combinations

import pytest
from defusedxml import ElementTree
from PIL import ImageFont

from reportgen.report.fonts import font_file
from reportgen.report.plots.load_drawings import case_drawing, schedule_drawing, structure_drawing
from reportgen.report.plots.sketch import FONT_SIZE
from tests.report.load_studies import BUILDINGS, STRUCTURES, results_of

FONTS = {
    weight: ImageFont.truetype(font_file(name), 100)
    for weight, name in ((None, "STIXGeneral.ttf"), ("bold", "STIXGeneralBol.ttf"))
}


def texts_in(svg):
    """Each text with its box, measured in the sheets' own font."""
    found = []
    for each in ElementTree.fromstring(svg).findall("{*}text"):
        x, y = float(each.get("x")), float(each.get("y"))
        width, cap = FONTS[each.get("font-weight")].getlength(each.text) * FONT_SIZE / 100, 0.68 * FONT_SIZE
        left = x - width * {"start": 0, "middle": 0.5, "end": 1}[each.get("text-anchor")]
        middle = y - cap / 2
        upright = (x - cap / 2, middle - width / 2, x + cap / 2, middle + width / 2)
        found.append((each.text, upright if each.get("transform") else (left, y - cap, left + width, y)))
    return found


def words_in(svg):
    return [text for text, _ in texts_in(svg)]


def assert_legible(svg):
    width, height = map(float, ElementTree.fromstring(svg).get("viewBox").split()[2:])
    texts = texts_in(svg)
    assert [text for text, (x0, y0, x1, y1) in texts if x0 < 0 or y0 < 0 or x1 > width or y1 > height] == []
    overlaps = [
        (first, second)
        for (first, a), (second, b) in combinations(texts, 2)
        if min(a[2], b[2]) + 1 > max(a[0], b[0]) and min(a[3], b[3]) > max(a[1], b[1])
    ]
    assert overlaps == []
    points = [(float(x), float(y)) for x, y in re.findall(r"[ML](-?[\d.]+) (-?[\d.]+)", svg)]
    assert all(0 <= x <= width and 0 <= y <= height for x, y in points)
    # 100 mm.
    assert height < 284


@pytest.mark.parametrize("name", BUILDINGS)
def test_every_zone_is_named_and_nothing_overlaps_or_is_clipped(name):
    loads = results_of(BUILDINGS[name]).loads
    drawings = [(case_drawing(loads, case), case.zones) for case in loads.cases]
    for svg, zones in [*drawings, (schedule_drawing(loads), loads.schedule)]:
        assert_legible(svg)
        letters = {word for word in words_in(svg) if re.fullmatch("[A-M]|Fup|Flow", word)}
        named = {zone.zone for zone in zones if zone.surface != "parapet"}
        assert letters <= named <= set(words_in(svg))


def test_the_dimensions_are_those_of_the_codes_figures():
    # By hand, from EN 1991-1-4 Figures 7.5 and 7.8, with e = 23.2 m: e/10, e/4, e/5, 4e/5, d - e and d/2 - e/10.
    loads = results_of(BUILDINGS["duopitch"]).loads
    assert {"2.32", "5.8", "48.4", "4.64", "18.56", "6.8", "12.68"} <= set(
        words_in(case_drawing(loads, loads.cases[0]))
    )


@pytest.mark.parametrize(("name", "heading"), [("flat", 180), ("duopitch", 115), ("hipped", 50)])
def test_north_is_drawn_from_the_front_wall_which_faces_down_the_sheet(name, heading):
    svg = schedule_drawing(results_of(BUILDINGS[name]).loads)
    ring = next(each for each in ElementTree.fromstring(svg).findall("{*}circle") if each.get("fill") == "none")
    x0, y0, x1, y1 = dict(texts_in(svg))["N"]
    right, up = (x0 + x1) / 2 - float(ring.get("cx")), float(ring.get("cy")) - (y0 + y1) / 2
    assert math.degrees(math.atan2(right, up)) % 360 == pytest.approx(heading, abs=1)


def test_walls_and_signs_are_drawn_and_a_typed_structure_is_not():
    hoarding, sign, low_sign, scaffold, screen = map(structure_drawing, results_of(STRUCTURES).structures)
    # EN 1991-1-4 Figure 7.19: zones end at 0.3 h, 2 h and 4 h. Clause 7.4.3: the eccentricity is b/4.
    assert {"A", "B", "C", "D", "0.72", "4.08", "4.8", "30.4"} <= set(words_in(hoarding))
    assert words_in(sign).count("1.25") == 2
    assert scaffold == ""
    for svg in (hoarding, sign, low_sign, screen):
        assert_legible(svg)
