import json
from pathlib import Path

import numpy as np
import pytest

from reportgen.analysis.calculation import calculate
from reportgen.analysis.direction import calculate_direction
from reportgen.embedded.resolved import resolved
from reportgen.loading import load, load_bytes
from reportgen.study.faults import StudyError
from reportgen.study.origin import files_among
from reportgen.working import Step, Working
from reportgen.working.lines import lines_at
from tests.methods.offshore_studies import COLD_AIR, METHODS, json_of, results_of
from tests.published.froya import DURATIONS, TABLE_6_1_1A, TABLE_6_1_1B

EXAMPLE = Path(__file__).parents[2] / "projects" / "offshore-platform.yaml"
HILL = {"type": "escarpment", "H": 30, "L_u": 100, "x": 0}


def test_the_example_gives_table_6_1_1a():
    (found,) = calculate(load(EXAMPLE)).as_dict()["directions"]
    rows = np.array([row[2:] for row in TABLE_6_1_1A if row[1] == 30])
    for name, column in (("v_m", 0), ("v_m10", 1), ("v_p", 5)):
        assert np.array(found[name]) / 30 == pytest.approx(rows[:, column], abs=0.003)
    assert found["speeds"]["t"] == sorted(DURATIONS)
    assert np.array(found["speeds"]["values"]) / 30 == pytest.approx(rows[:, :0:-1].T, abs=0.003)
    assert found["q_p"] == pytest.approx(0.613 * np.array(found["v_p"]) ** 2)


def test_base_period_and_gust_duration_give_table_6_1_1b():
    found = json_of(reference={"averaging": "40 min"}, wind={"observation_period": "40 min", "gust_duration": "15 s"})
    assert found["G_r"] == pytest.approx([row[5] for row in TABLE_6_1_1B if row[1] == 25][:3], abs=0.003)


def test_a_one_minute_speed_at_80_m_is_converted():
    # Table 6.1.1A: 1.451 × 30 m/s.
    assert json_of(reference={"speed": 43.53, "height": 80, "averaging": 60})["v_m"][0] == pytest.approx(30, abs=0.06)


def test_iso_19901_from_a_study():
    # By calculator, in test_froya_physics.
    assert json_of("iso-19901", reference={"speed": 30})["q_p"][2] == pytest.approx(1300.88, rel=2e-5)


def test_the_drag_profile_is_chosen_by_its_key():
    # Summary (7) and (8): C_D = 0.0024735, so α = 0.124336.
    assert json_of(offshore={"profile": "drag"})["v_m"][2] == pytest.approx(25 * (1 + 0.124336 * np.log(4)), rel=1e-6)


@pytest.mark.parametrize("method", METHODS)
def test_each_direction_has_its_own_sea(method):
    directions = [{"from": 0, "speed": 20}, {"from": 90, "c_dir": 0.8}, {"from": 180}]
    own, factored, full = results_of(method, directions=directions).as_dict()["directions"]
    assert own["q_p"] == pytest.approx(factored["q_p"])
    assert own["fetch"][0]["z0"] < full["fetch"][0]["z0"]


@pytest.mark.parametrize(
    ("air", "sea"), [("2°C", "8 degC"), ("35.6 °F", "46.4f"), ("275.15 K", "281,15 kelvin"), ("2 ℃", "8 ºC")]
)
def test_temperatures_in_any_scale(air, sea):
    # Equation (2.3) by calculator: q_air = 0.0032850, q_sea = 0.0066712.
    found = json_of(offshore={"air_temperature": air, "sea_temperature": sea})
    assert found["sea"]["stability"] == pytest.approx(-1.1901e-4, rel=1e-3)


def test_spectra_and_coherence_are_given_where_asked():
    options = {"frequencies": ["0.1 Hz", 0.01], "spectrum_heights": [40, 10], "lateral_separations": [80]}
    found = json_of("iso-19901", reference={"speed": 10}, offshore=options)
    assert (found["spectra"]["f"], found["spectra"]["z"]) == ([0.01, 0.1], [10, 40])
    # F = 1.72 and 17.2 at 10 m and 10 m/s.
    assert found["spectra"]["iso_19901"][0] == pytest.approx(320 / (1 + np.array([1.72, 17.2]) ** 0.468) ** (5 / 1.404))
    assert [each["separation"] for each in found["coherence"]["lateral"]] == [80]


def test_the_resolved_study_gives_the_same_results():
    results = results_of(offshore={**COLD_AIR, "hurricanes": False, "frequencies": [0.1]})
    again = load_bytes(json.dumps(resolved(results.study)).encode(), "resolved", files_among({}))
    assert json.dumps(calculate(again).as_dict(), allow_nan=False) == json.dumps(results.as_dict())


@pytest.mark.parametrize(
    ("method", "options"), [("froya", {}), ("froya", {"profile": "drag", **COLD_AIR}), ("iso-19901", {})]
)
def test_the_working_prints_and_arrives_at_the_result(method, options):
    results, w = results_of(method, reference={"height": 30, "averaging": 60}, offshore=options), Working.recorder()
    calculate_direction(results.study, 0, results.method, w)
    (q_p,) = (each for each in w.entries if isinstance(each, Step) and each.label.symbol == "q_p")
    assert q_p.value.tolist() == results.envelope.q_p.tolist()
    assert sum(line.description == "Peak velocity pressure" and bool(line.formula) for line in lines_at(w, 2)) == 1


def faults_of(method="froya", **changes):
    with pytest.raises(StudyError) as refusal:
        results_of(method, **changes)
    return {fault.key: fault.cause for fault in refusal.value.faults}


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"offshore": {**COLD_AIR, "air_temperature": 2}}, "offshore.air_temperature", "no unit"),
        ({"offshore": {**COLD_AIR, "air_temperature": 0}}, "offshore.air_temperature", "no unit"),
        ({"offshore": {**COLD_AIR, "sea_temperature": "8°"}}, "offshore.sea_temperature", "no unit"),
        ({"offshore": {**COLD_AIR, "sea_temperature": "8 K"}}, "offshore.sea_temperature", "outside −50"),
        ({"offshore": {**COLD_AIR, "sea_temperature": "nan C"}}, "offshore.sea_temperature", "cannot be read"),
        ({"offshore": {"air_temperature": "2 C"}}, "offshore", "both temperatures"),
        (
            {"offshore": {**COLD_AIR, "air_temperature": "20 C"}, "reference": {"speed": 4}},
            "offshore.air_temperature",
            "does not converge",
        ),
        (
            {"offshore": {**COLD_AIR, "air_temperature": "13 C"}, "reference": {"speed": 12}, "heights": [300]},
            "offshore.air_temperature",
            "too stable",
        ),
        ({"offshore": {"averaging_times": ["2 h"]}}, "offshore.averaging_times", "7200 s"),
        ({"offshore": {"spectrum_heights": [900]}}, "offshore.spectrum_heights", "900 m"),
        ({"wind": {"gust_duration": "fastest mile"}}, "wind.gust_duration", "fixed duration"),
        ({"direction": {"speed": 110}}, "directions[0].speed", "1 to 80"),
        ({"method": "iso-19901", "wind": {"observation_period": "3 h"}}, "wind.observation_period", "in an hour"),
        ({"direction": {"c_o": 1.1}}, "directions[0].c_o", "no speed-up"),
        ({"direction": {"c_o": [{"z": 10, "value": 1.1}]}}, "directions[0].c_o", "no speed-up"),
        ({"direction": {"obstructions": {"height": 8, "distance": 20}}, "building": {"height": 20}},
         "directions[0].obstructions", "no displacement"),
    ],
)  # fmt: skip
def test_refusals_name_the_key(changes, key, words):
    assert words in faults_of(**changes)[key]


@pytest.mark.parametrize("method", METHODS)
def test_every_land_key_is_refused_at_once(method):
    wind = {"reference": None, "vb_map": 23, "altitude_rule": "NA.2b"}
    faults = faults_of(method, wind=wind, site={"altitude": 5}, direction={"orography": HILL, "h_dis": 4})
    assert set(faults) == {"wind.vb_map", "wind.altitude_rule", "directions[0].orography", "directions[0].h_dis"}
