"""Studies of buildings of every roof and of extreme proportions, for the tests of the loads' sheets and drawings."""

from functools import cache

from reportgen.analysis.calculation import calculate
from tests.support import study_of

SITE = """\
project: {number: "100", title: Small job}
revisions: [{id: P01, date: 2026-11-03, description: First issue, originator: AB, checker: CD, approver: EF}]
site: {altitude: 10 m}
wind: {vb_map: 23 m/s}
method: uk-na
directions:
""" + "".join(f"  - {{from: {bearing}, to_sea: 20 km}}\n" for bearing in range(0, 360, 30))
# For a test that has no use for twelve directions.
ALL_ROUND = SITE.partition("directions:")[0] + "directions: [{from: all, to_sea: 20 km}]\n"

STRUCTURES = """\
structures:
  - {name: North <b>hoarding, type: wall, length: 40 m, height: 2.4 m}
  - {name: Site sign, type: sign, width: 5 m, height: 7 m, clearance: 3 m}
  - {name: Low sign, type: sign, width: 9 m, height: 2 m, clearance: 0.1 m}
  - {name: Sheeted scaffold, type: other, c_f: 1.3, area: 240 m2, z: 18 m}
  - {name: Screen, type: wall, length: 1 m, height: 3 m, base: 60 m}
"""


def building(length, width, height, more="", orientation=65):
    return (
        f"building: {{length: {length} m, width: {width} m, height: {height} m, orientation: {orientation}, {more}}}\n"
    )


OPEN_AND_FUNNELLED = "dominant_opening: {wall: 65, ratio: 3}, funnelling: [{wall: 155, gap: 12 m}]"
BUILDINGS = {
    "flat": building(40, 25, 9, orientation=0),
    "parapet": building(300, 200, 10, f"roof: {{parapet: 0.6 m}}, {OPEN_AND_FUNNELLED}"),
    "monopitch": building(24, 12, 8, "roof: {type: monopitch, pitch: 15}", 312.5),
    "duopitch": building(60, 30, 11.6, f"roof: {{type: duopitch, pitch: 6}}, {OPEN_AND_FUNNELLED}"),
    "hipped": building(14, 9, 8.5, "roof: {type: hipped, pitch: 35}", 130),
    "wide hipped": building(120, 50, 9, "roof: {type: hipped, pitch: 8}"),
    "pyramid": building(10, 10, 9, "roof: {type: hipped, pitch: 45}"),
    "long": building(400, 12, 6, "roof: {type: duopitch, pitch: 20}"),
    "deep": building(8, 90, 14, "roof: {type: duopitch, pitch: 10}"),
    "narrow": building(12, 27, 4.7),
    "tall": building(24, 14, 150, "roof: {parapet: 1.5 m}"),
    "spans": building(60, 48, 10, "roof: {type: duopitch, pitch: 6, spans: 2, parapet: 1.2 m}"),
    "many spans": building(100, 300, 15, "roof: {type: duopitch, pitch: 45, spans: 20}"),
    "sawtooth": building(40, 30, 12, "roof: {type: monopitch, pitch: 30, spans: 3, overhang: 1 m}"),
    "trough": building(20, 12, 8, "roof: {type: duopitch, pitch: -45}"),
    "small": building(1.8, 1.2, 2.1, "roof: {type: monopitch, pitch: 10}"),
}


@cache
def results_of(keys, site=SITE):
    return calculate(study_of(site + keys))
