"""Sensitivity. Expected values come from retyping the study and calculating it whole."""

import random

import pytest

from reportgen.analysis.calculation import calculate
from reportgen.checks.sensitivity import swings as sensitivity
from reportgen.checks.sensitivity.ranges import Assumption
from reportgen.checks.sensitivity.swings import sensitivity_of
from reportgen.loading import load
from reportgen.methods import method_names
from reportgen.report.output import appendix_of
from reportgen.report.sheets.sensitivity import sheets
from tests.methods.annex_studies import HILL, results_of, text_of
from tests.support import PROJECTS, study_of

TOWN = text_of(
    "to_sea: 4 km, to_country: 1 km, h_dis: 4, c_o: 1.2, c_dir: 0.9",
    "to_sea: 30 km, c_dir: 0.88",
    heights="[5, 15]",
    wind="vb_map: 24, c_season: 0.9",
    top="not_below: uk-na",
)
FETCH = text_of(
    "fetch: [{z0: 0.2, length: 400 m}, {z0: 0.01}]",
    wind="reference: {speed: 20, z0: 0.02}, gust_duration: 3",
    top="method: esdu-83045",
)


def ends_of(found):
    return {(swing.assumption, end.label): end for swing in found.swings for end in swing.ends}


@pytest.mark.parametrize(
    ("text", "assumption", "end", "edits"),
    [
        (TOWN, "Map speed", "25 m/s", {"vb_map: 24": "vb_map: 25"}),
        (TOWN, "Return period", "25 years", {"vb_map: 24": "vb_map: 24, return_period: 25"}),
        (TOWN, "Altitude", "+10 m", {"altitude: 90": "altitude: 100"}),
        (TOWN, "Rule for the altitude factor", "NA.2b", {"vb_map: 24": "vb_map: 24, altitude_rule: NA.2b"}),
        (TOWN, "Direction factor", "not below 1", {"c_dir: 0.9": "c_dir: 1", "c_dir: 0.88": "c_dir: 1"}),
        (TOWN, "Season factor", "1", {"c_season: 0.9": "c_season: 1"}),
        (TOWN, "Air density", "1.251 kg/m³", {"vb_map: 24": "vb_map: 24, air_density: 1.251"}),
        (TOWN, "Distance to the sea", "halved", {"4 km": "2 km", "30 km": "15 km"}),
        (TOWN, "Distance into the town", "doubled", {"1 km": "2 km"}),
        (TOWN, "Displacement height", "none", {"h_dis: 4": "h_dis: 0"}),
        (TOWN, "Displacement height", "+25%", {"h_dis: 4": "h_dis: 5"}),
        (TOWN, "Speed-up over the ground", "−25%", {"c_o: 1.2": "c_o: 1.15"}),
        (TOWN.replace("0.88", "1"), "Ground taken as flat", "5% speed-up", {"30 km": "30 km, c_o: 1.05"}),
        (FETCH, "Reference speed", "+5%", {"speed: 20": "speed: 21"}),
        (FETCH, "Roughness at the reference", "0.04 m", {"z0: 0.02": "z0: 0.04"}),
        (FETCH, "Gust duration", "6 s", {"gust_duration: 3": "gust_duration: 6"}),
        (FETCH.replace("400 m", "4 km"), "Roughness at the site", "halved", {"z0: 0.2": "z0: 0.1"}),
        (FETCH, "Roughness upwind", "halved", {"z0: 0.01": "z0: 0.005"}),
        (FETCH.replace("400 m", "4 km"), "Lengths of the patches", "doubled", {"4 km": "8 km"}),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_an_end_is_the_study_retyped(text, assumption, end, edits):
    results = calculate(study_of(text))
    for old, new in edits.items():
        text = text.replace(old, new)
    expected, found = calculate(study_of(text)), ends_of(sensitivity_of(results))[assumption, end]
    assert found.q_p == pytest.approx(expected.governing_q_p, rel=1e-9)
    assert found.change == pytest.approx(expected.governing_q_p / results.governing_q_p - 1)
    assert found.change != 0
    assert found.direction == expected.governing.direction.name


@pytest.mark.parametrize("path", sorted(PROJECTS.glob("*.yaml")), ids=lambda path: path.stem)
def test_a_case_that_changes_nothing_gives_the_studys_own_answer(path, monkeypatch):
    nothing = Assumption("Nothing", {"": lambda study: study.model_copy()})
    monkeypatch.setattr(sensitivity, "assumptions_of", lambda _: [nothing])
    # They are most of the time, and test_substitutions.py prints those of every example.
    monkeypatch.setattr(sensitivity, "load_sensitivities", lambda *_: ())
    assert sensitivity_of(calculate(load(path))).swings[0].ends[0].change == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("method", method_names())
def test_every_method_is_ranked(method):
    terrain = "from: all" if method in ("froya", "iso-19901") else f"to_sea: 3 km, {HILL}"
    wind = "reference: {speed: 24}"
    if method == "en-1991-1-4":
        terrain, wind = f"category: II, {HILL}", "reference: {speed: 24, averaging: 10 min, z0: category II}"
    found = sensitivity_of(results_of(terrain, wind=wind, method=method))
    spans = [swing.span for swing in found.swings]
    assert spans == pytest.approx(sorted(spans, reverse=True))
    assert 0.09 < ends_of(found)["Reference speed", "+5%"].change < 0.13


def test_a_case_that_the_method_refuses_is_shown_as_refused():
    (sheet,) = sheets(appendix_of(results_of("fetch: [{z0: country}]", method="uk-na")))
    assert ["Roughness at the site", "halved", "refused", "", "doubled", "refused", "", "0.0%"] in sheet.context[
        "swings"
    ]


def test_the_floor_does_not_hide_the_cross_checks():
    plain, floored = (
        results_of("to_sea: 300 m, to_country: 200 m", heights="[5]", top=top) for top in ("", "not_below: uk-na")
    )
    found = sensitivity_of(floored)
    assert found.method_q_p == plain.governing_q_p < floored.governing_q_p
    assert found.cross_checks == sensitivity_of(plain).cross_checks
    assert 0 < abs(found.cross_checks[0].change) < 0.002


@pytest.mark.parametrize("count", [72, pytest.param(360, marks=pytest.mark.slow)])
def test_the_likeliest_of_many_directions_stand_for_them_all(count):
    chance = random.Random(1)
    seas = (10 ** chance.uniform(2.5, 5) for _ in range(count))
    results = results_of(
        *(
            f"to_sea: {sea:.0f} m, to_country: {sea * chance.choice((0, 0.02, 0.3)):.0f} m, "
            f"h_dis: {chance.uniform(0, 8):.1f}, c_o: {chance.choice((1, 1, 1.04, 1.1))}"
            for sea in seas
        ),
        heights="[20]",
    )
    quick, whole = sensitivity_of(results), sensitivity_of(results, most=count)
    assert (quick.recalculated, whole.recalculated) == (36, count)
    for case, end in ends_of(whole).items():
        assert ends_of(quick)[case].change == pytest.approx(end.change, abs=0.001), case
