"""Load cases and frames. The balance is checked against the zones' own JSON, by other arithmetic than the program's."""

import math
import random
from itertools import pairwise

import numpy as np
import pytest

from reportgen.analysis.calculation import calculate
from reportgen.study.faults import StudyError
from tests.loads.buildings import loads_of, structure_of
from tests.support import quick_then_slow, study_of

PORTAL = {"length": 36, "width": 20, "height": None, "eaves": 6, "roof": {"type": "duopitch", "pitch": 10}}
STUDY = """\
project: {number: "1", title: Shed}
method: en-1991-1-4
wind: {vb_0: 26 m/s}
heights: [5]
directions: [{from: all, category: III}]
building: {orientation: 0, length: 36, width: 20, eaves: 6, roof: {type: duopitch, pitch: 10}, frames: {spacing: 6}}
"""


def loads_on(frame, member, case):
    (found,) = (item for item in frame["members"] if item["name"] == member)
    return [(load["start"], load["end"], load["w"]) for load in found["loads"] if load["case"] == case]


def test_a_rafter_matches_a_separate_implementation():
    """The value is from a separate implementation of the same rules, and is not a published one."""
    loads = calculate(study_of(STUDY)).as_dict()["loads"]
    (frame,) = (frame for frame in loads["frames"] if frame["x"] == 18)
    start, end, w = loads_on(frame, "rafter 1", "Front, c_pi +0.2, roof suction")[0]
    assert (start, round(end, 2), round(w)) == (0, 1.58, -4708)


def test_each_slope_chooses_its_sign_across_the_ridge_and_repeats_are_dropped():
    cases = loads_of("en", **PORTAL, c_pi=[0.2, -0.3, 0.2]).as_dict()["load_cases"]
    assert [case["name"] for case in cases if case["c_pi"] == 0.2] == [
        "Front, c_pi +0.2, roof suction",
        "Front, c_pi +0.2, windward suction, leeward pressure",
        "Front, c_pi +0.2, windward pressure, leeward suction",
        "Front, c_pi +0.2, roof pressure",
        "Left, c_pi +0.2",
        "Back, c_pi +0.2, roof suction",
        "Back, c_pi +0.2, windward suction, leeward pressure",
        "Back, c_pi +0.2, windward pressure, leeward suction",
        "Back, c_pi +0.2, roof pressure",
        "Right, c_pi +0.2",
    ]
    assert len(cases) == 20


def test_the_corners_of_an_overhang_make_no_cases_of_their_own():
    plain, overhung = (loads_of("en", **PORTAL | {"roof": PORTAL["roof"] | keys}) for keys in ({}, {"overhang": 0.6}))
    assert [case.name for case in overhung.framing.load_cases] == [case.name for case in plain.framing.load_cases]


def test_close_internal_pressures_keep_their_own_names():
    names = [case["name"] for case in loads_of(c_pi=[0.201, 0.204, 0]).as_dict()["load_cases"]]
    assert len(set(names)) == len(names)
    assert {"Front, c_pi +0.201, roof suction", "Front, c_pi 0, roof pressure"} <= set(names)


def test_frames_take_c_pe_10_whatever_the_loaded_area():
    small, large = (loads_of("en", **PORTAL, frames=6, loaded_area=area).as_dict() for area in (1, 10))
    assert small["cases"] != large["cases"]
    assert (small["frames"], small["load_cases"]) == (large["frames"], large["load_cases"])


def test_a_roof_under_5_degrees_has_rafters_at_its_true_pitch():
    keys = PORTAL | {"roof": {"type": "duopitch", "pitch": 3}}
    members = loads_of(**keys, frames=6).as_dict()["frames"][0]["members"]
    assert [member["name"] for member in members] == ["front column", "rafter 1", "rafter 2", "back column"]
    assert [*members[0]["end"], *members[1]["end"]] == pytest.approx([0, 6, 10, 6 + 10 * math.tan(math.radians(3))])


def test_parapets_across_the_wind_are_both_pushed_downwind_and_the_others_take_nothing():
    """By hand from Table 7.9: A is 2.1 to 0.3 m, B 1.8 to 2 m and C 1.4 to 4 m, on a strip of 2.5 m."""
    frames = loads_of("en", roof={"parapet": 1}, frames=5).as_dict()["frames"]
    w = 1000 * (2.1 * 0.3 + 1.8 * 1.7 + 1.4 * 0.5)
    for frame in (frames[0], frames[-1]):
        for member, sign in (("front parapet", 1), ("back parapet", -1)):
            assert loads_on(frame, member, "Front, c_pi +0.2, roof suction") == [pytest.approx((0, 1, sign * w))]
            assert loads_on(frame, member, "Left, c_pi +0.2, roof suction") == []


def test_frames_stand_at_the_fewest_equal_bays_or_where_they_are_typed():
    spaced, typed = (loads_of(frames=frames).as_dict()["frames"] for frames in ({"spacing": 9}, [1, 6, 39]))
    assert [frame["x"] for frame in spaced] == [0, 8, 16, 24, 32, 40]
    assert [frame["strip"] for frame in typed] == [[0, 3.5], [3.5, 22.5], [22.5, 40]]


def test_a_further_building_has_its_frames_in_the_table_of_values_once_each():
    result = structure_of(type="building", orientation=0, **PORTAL, frames=6)
    stated = [load["w"] for f in result.as_dict()["loads"]["frames"] for m in f["members"] for load in m["loads"]]
    assert sorted(row.value for row in result.rows if row.unit == "N/m") == sorted(stated)
    assert len({row[:5] for row in result.rows}) == len(result.rows)


@pytest.mark.parametrize(
    ("old", "new", "key", "words"),
    [
        ("spacing: 6", "spacing: 1 mm", "building.frames.spacing", "36,001 frames, and the limit is 200"),
        ("spacing: 6", f"at: {[n / 10 for n in range(201)]}", "building.frames.at", "200"),
        ("spacing: 6", "at: [6, 6, 6]", "building.frames.at", "not bay widths"),
        ("spacing: 6", "at: [0, 40]", "building.frames.at", "beyond the building's length"),
        ("spacing: 6", "at: [3]", "building.frames.at", "One frame"),
        ("spacing: 6", "spacing: 6, at: [0, 36]", "building.frames", "either"),
        (
            "length: 36, width: 20, eaves: 6, roof: {type: duopitch, pitch: 10}",
            "blocks: [{name: A, x: 0, y: 0, length: 36, width: 20, height: 6}]",
            "building.frames",
            "blocks",
        ),
        ("duopitch", "hipped", "building.frames", "hipped roof"),
    ],
)
def test_impossible_frames_are_refused_at_their_key(old, new, key, words):
    with pytest.raises(StudyError) as refusal:
        study_of(STUDY.replace(old, new))
    assert f"{key}:" in str(refusal.value)
    assert words in str(refusal.value)


def test_no_line_load_is_below_the_floors():
    """On a lower strip, a strong c_pi under the method's greater q_p(h) would cancel more than the floor's does."""
    study = """\
project: {number: "1", title: Tower}
site: {altitude: 10 m}
wind: {vb_map: 23 m/s}
heights: [10]
directions: [{from: all, to_sea: 2 km, to_country: 1 km}]
building: {orientation: 0, length: 8, width: 10, height: 60, c_pi: [0.2, 0.6, -0.3], frames: 4}
"""
    own, floored, floor = (
        calculate(study_of(study + line)).loads.framing
        for line in ("method: allsop", "method: allsop\nnot_below: uk-na", "method: uk-na")
    )

    def column(framing):
        member = framing.frames[1].members[0]
        names = [name for name in member.loads if name.startswith("Front")]
        return np.abs([next(w for a, b, w in member.loads[n] if a < z < b) for n in names for z in range(1, 60, 8)])

    assert (column(own) < column(floor)).any()
    assert (column(floored) >= column(floor) - 1e-6).all()


def random_building(seed):
    rng = random.Random(seed)
    kind = ("flat", "monopitch", "duopitch", "hipped")[seed % 4]
    roof = {"type": kind}
    if kind != "flat":
        roof["pitch"] = rng.choice([rng.uniform(0.5, 4.9), rng.uniform(5, 20), rng.uniform(5, 44)])
    if kind in ("monopitch", "duopitch") and rng.random() < 0.5:
        roof["spans"] = rng.randint(2, 6)
    elif kind == "duopitch" and rng.random() < 0.5:
        roof["pitch"] = -min(roof["pitch"], 20)
    if edge := rng.choice(["", "parapet", "overhang"]):
        roof[edge] = rng.uniform(0.3, 2)
    width = rng.uniform(6, 60)
    length = rng.uniform(width if kind == "hipped" else 5, 90)
    keys = {"length": length, "width": width, "height": None, "eaves": rng.uniform(12, 25), "roof": roof}
    if rng.random() < 0.3:
        keys["dominant_opening"] = {"wall": rng.choice([0, 90]), "ratio": 3, "shut_in_storms": rng.random() < 0.5}
    elif rng.random() < 0.3:
        keys["open_wall"] = rng.choice([0, 90, 270])
    elif rng.random() < 0.3:
        keys["funnelling"] = [{"wall": rng.choice([0, 90]), "gap": 6}]
    if kind != "hipped":
        places = [n * length / 50 for n in sorted(rng.sample(range(51), 6))]
        keys["frames"] = rng.choice([{"spacing": rng.uniform(3, 9)}, {"at": places}])
    return keys


def vector_area(polygon, outward):
    corners = np.array(polygon)
    products = corners.T @ corners[[*range(1, len(corners)), 0]]
    vector = (products - products.T)[[1, 2, 0], [2, 0, 1]] / 2
    return vector * np.sign(vector @ outward)


def resultant_of_zones(wind, case):
    """The choice of c_pe is read from the case's name."""
    total = np.zeros(3)
    for zone in wind.zones:
        side = "windward" if zone.on_windward_slope else "leeward"
        is_greater = "roof pressure" in case["name"] or f"{side} pressure" in case["name"]
        if not any(part in case["name"] for part in ("roof", side)):
            is_greater = abs(zone.c_pe_10_max) > abs(zone.c_pe_10_min)
        w = zone.q_p * (zone.c_pe_10_max if is_greater else zone.c_pe_10_min)
        w -= wind.q_p * case["c_pi"] * zone.takes_c_pi
        total -= w * sum(vector_area(*pair) for pair in zip(zone.in_space, zone.outward, strict=True))
    return total


def resultant_of_frames(data, case):
    total = np.zeros(3)
    for member in (member for frame in data["frames"] for member in frame["members"]):
        (y, z), length = np.subtract(member["end"], member["start"]), math.dist(member["start"], member["end"])
        loads = [load for load in member["loads"] if load["case"] == case["name"]]
        assert all(a <= b for a, b in pairwise([0, *(load[end] for load in loads for end in ("start", "end")), length]))
        total += sum(load["w"] * (load["end"] - load["start"]) for load in loads) * np.array([0, z, -y]) / length
    ends = case.get("end_walls", ())
    total[0] = sum(end["w"] * end["area"] * (1 if end["surface"].startswith("left") else -1) for end in ends)
    return total


@pytest.mark.parametrize("seed", quick_then_slow(24, 120))
def test_frames_and_end_walls_balance_the_zones_in_every_load_case(seed):
    keys = random_building(seed)
    loads = loads_of(("uk", "en")[seed // 4 % 2], slope=12, **keys)
    data, winds = loads.as_dict(), {wind.from_: wind for wind in loads.cases}
    roof = keys["roof"]
    zones_are_true = not roof.get("parapet") and abs(roof.get("pitch", 5)) >= 5
    externals = {}
    for case in data["load_cases"]:
        resultant = pytest.approx(case["resultant"], rel=1e-8, abs=1e-2)
        if "frames" in keys:
            assert resultant_of_frames(data, case) == resultant
        if zones_are_true:
            assert resultant_of_zones(winds[case["from"]], case) == resultant
        # Whatever the true pitch, the uplift is the pressure on the plan.
        assert resultant_of_zones(winds[case["from"]], case)[2] == pytest.approx(case["resultant"][2], abs=1e-2)
        if "open_wall" not in keys:
            # The true surfaces are closed, so the internal pressure only lifts the plan.
            lift = winds[case["from"]].q_p * case["c_pi"] * keys["length"] * keys["width"]
            external = np.subtract(case["resultant"], [0, 0, lift])
            choice = case["from"], *case["name"].split(", ")[2:]
            assert external == pytest.approx(externals.setdefault(choice, external), rel=1e-8, abs=1e-2)
    assert len({case["name"] for case in data["load_cases"]}) == len(data["load_cases"]) >= 4
