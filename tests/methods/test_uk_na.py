"""The UK annex. Its printed results are in tests/published/uk_na.py."""

import math

import numpy as np
import pytest
from scipy.special import lambertw

from reportgen.study.faults import StudyError
from tests.methods.annex_studies import HILL, results_of


def annex(direction, **keys):
    return results_of(f"from: all, {direction}", method="uk-na", **keys).as_dict()["directions"][0]


def second_reading(z, sea, town):
    """The closed form of docs/methods/uk-na.md, written apart from the program, with Lambert's W for m0."""

    def speeds(z0):
        u = 26 / (2.5 * math.log(10 / 0.03)) * math.log(1e5 / 0.03) / math.log(1e5 / z0)
        y = 6 * 1.15e-4 * z / u
        mean = 2.5 * u * (math.log(z / z0) + np.polyval([0.25, -1.33, -1.88, 5.75, 0], y)) / 26
        sigma = 7.5 * u * (1 - y) * math.pow(0.538 + 0.09 * math.log(z / z0), (1 - y) ** 16)
        return mean, mean + 3.44 * sigma / (1 + 0.156 * math.log(u / 1.15e-4 / z0)) / 26

    def fetch(distance, z0):
        here, far = (1 + math.log(10) / (1.42 + lambertw(0.32 * x / z0 / math.e).real) for x in (distance, 1e5))
        return here / far

    (S_s, G_s), (S_c, G_c), (S_t, G_t) = map(speeds, (0.003, 0.03, 0.3))
    F_s, F_t, R = fetch(sea, 0.03), fetch(town, 0.3), G_c / 1.06 / S_c
    c_r, c_e = min(F_s * S_c, S_s), (min(F_s * G_c, G_s) / 1.06) ** 2
    c_r_T, c_e_T = min(1, F_t * S_t / S_c), min(1, F_t * G_t / G_c) ** 2
    turbulence = {"I_v_flat": (c_e**0.5 / c_r - 1) / 3, "k_I_T": (R * c_e_T**0.5 / c_r_T - 1) / (R - 1)}
    return {"c_r": c_r, "c_e": c_e, "c_r_T": c_r_T, "c_e_T": c_e_T, **turbulence}


@pytest.mark.parametrize(("sea", "town"), [(100, 100), (2000, 300), (30000, 20000), (100000, 4000)])
def test_the_six_factors_agree_with_a_second_reading(sea, town):
    ours = annex(f"to_sea: {sea} m, to_country: {town} m", heights="[2, 9, 50, 200]")
    for level, z in enumerate(ours["z"]):
        expected = second_reading(z, sea, town)
        assert {name: ours[name][level] for name in expected} == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("to_sea: 0", "to_sea: 100 m"),
        ("to_sea: 400 km", "to_sea: 100 km"),
        ("to_sea: 90 km, to_country: 50 km", "to_sea: 90 km, to_country: 20 km"),
        ("to_sea: 5 km, to_country: 99 m", "to_sea: 5 km"),
        ("to_sea: 5 km, to_country: 99 m, obstructions: {height: 9, distance: 9}", "to_sea: 5 km"),
        ("fetch: [{z0: sea}]", "to_sea: 0"),
        ("fetch: [{z0: country}]", "to_sea: 100 km"),
        ("fetch: [{z0: town}]", "to_sea: 100 km, to_country: 20 km"),
        ("fetch: [{z0: town, length: 2 km}, {z0: sea}]", "to_sea: 2 km, to_country: 2 km"),
        ("fetch: [{z0: town, length: 2 km}, {z0: country}]", "to_sea: 100 km, to_country: 2 km"),
        ("fetch: [{z0: 0.3, length: 1 km}, {z0: 0.03, length: 2 km}, {z0: sea}]", "to_sea: 3 km, to_country: 1 km"),
    ],
)
def test_terrain_that_the_charts_take_as_the_same(one, other):
    first, second = (annex(each, top="building: {height: 20}") for each in (one, other))
    assert (first["q_p"], first["h_dis"]) == (second["q_p"], second["h_dis"])


def test_the_charts_are_read_above_the_zero_plane_and_not_below_2_m():
    displaced = annex("to_sea: 9 km, to_country: 3 km, h_dis: 8", heights="[5, 10, 28]")
    plain = annex("to_sea: 9 km, to_country: 3 km", heights="[2, 20]")
    assert displaced["q_p"] == [plain["q_p"][0], *plain["q_p"]]
    assert displaced["held"] == [True, False, False]


def test_orography_changes_route_at_50_m_above_the_ground():
    """UK NA NA.2.17, from the flat site's own factors. The route goes by z, not by z - h_dis."""
    terrain = "to_sea: 9 km, to_country: 3 km, h_dis: 8"
    flat, hill = (annex(each, heights="[50, 51]") for each in (terrain, f"{terrain}, c_o: 1.4"))
    q_b = 0.613 * (24 * 1.09) ** 2
    assert flat["q_p"] == pytest.approx(np.multiply(flat["c_e"], flat["c_e_T"]) * q_b)
    assert hill["q_p"][0] == pytest.approx(flat["q_p"][0] * (2 / 1.6) ** 2)
    assert hill["q_p"][1] == pytest.approx((1 + 3 * flat["I_u"][1] / 1.4) ** 2 * 0.613 * (1.4 * flat["v_m10"][1]) ** 2)
    assert hill["v_m"] == pytest.approx(np.divide(hill["v_m10"], 1.06))
    assert hill["q_p"] == pytest.approx(0.613 * np.square(hill["v_p"]))


@pytest.mark.parametrize(
    ("direction", "heights", "rules"),
    [
        (f"to_sea: 5 km, {HILL}", "[40, 60]", ["UK-NA-STEP"]),
        (f"to_sea: 5 km, {HILL}", "[40, 50]", []),
        ("to_sea: 5 km, to_country: 50 m", "[40, 60]", ["UK-NA-SHORT-TOWN"]),
        ("to_sea: 5 km, to_country: 100 m", "[40, 60]", []),
    ],
)
def test_notes(direction, heights, rules):
    assert [each.rule.id for each in results_of(direction, heights=heights, method="uk-na").governing.cautions] == rules


def test_a_reference_speed_in_open_country_stands_for_the_map_speed():
    by_map = annex("to_sea: 5 km", wind="vb_map: 21.2", site="altitude: 0")["q_p"]
    assert annex("to_sea: 5 km", wind="reference: {speed: 20}")["q_p"] == pytest.approx(by_map)
    assert annex("to_sea: 5 km", wind="reference: {speed: 21.2, averaging: 600}")["q_p"] == pytest.approx(by_map)


@pytest.mark.parametrize(
    ("direction", "keys", "where", "words"),
    [
        ("to_sea: 5 km", {"heights": "[201]"}, "heights[0]", "200 m"),
        ("fetch: [{z0: 0.1}]", {}, "directions[0].fetch", "esdu-01008"),
        ("fetch: [{z0: country, length: 1 km}, {z0: town}]", {}, "directions[0].fetch", "in that order"),
        ("to_sea: 5 km", {"wind": "reference: {speed: 20, z0: 0.01}"}, "wind.reference.z0", "open country"),
        ("to_sea: 5 km", {"wind": "reference: {speed: 30, averaging: 3}"}, "wind.reference.averaging", "mean"),
    ],
)
def test_refusals(direction, keys, where, words):
    with pytest.raises(StudyError, match=words) as refusal:
        annex(direction, **keys)
    assert refusal.value.faults[0].key == where
