"""The EN's recommended values. Published figures are in tests/published/en_1991_1_4.py."""

from math import log

import pytest

from reportgen.analysis.calculation import calculate
from reportgen.analysis.comparisons.methods import compare_methods
from reportgen.checks.review import review_of
from reportgen.checks.sensitivity.swings import sensitivity_of
from reportgen.embedded.resolved import resolved
from reportgen.study.faults import StudyError
from tests.support import html_of, html_text, study_of

REFERENCE = "reference: {speed: 26 m/s, averaging: 10 min, z0: category II}"
FETCH = "fetch: [{z0: category III}]"
TABLE_4_1 = {"0": (0.003, 1), "I": (0.01, 1), "II": (0.05, 2), "III": (0.3, 5), "IV": (1, 10)}


def results_of(direction="category: III", wind="vb_0: 26", top="", method="en-1991-1-4", heights="[8]", bearing="all"):
    text = f"project: {{title: T}}\nmethod: {method}\nwind: {{{wind}}}\nheights: {heights}\n{top}\n"
    return calculate(study_of(text + f"directions: [{{from: {bearing}, {direction}}}]"))


def findings_of(results):
    return {each.rule: each for each in review_of(results).findings}


def by_hand(z, z0, v_b=26, c_o=1, rho=1.25):
    """EN 1991-1-4 (4.3) to (4.8), multiplied out."""
    k_r, ln = 0.19 * (z0 / 0.05) ** 0.07, log(z / z0)
    return rho / 2 * (k_r * v_b) ** 2 * ((c_o * ln) ** 2 + 7 * c_o * ln)


@pytest.mark.parametrize("category", TABLE_4_1)
def test_each_category_follows_the_equations_and_is_held_below_z_min(category):
    z0, z_min = TABLE_4_1[category]
    result = results_of(f"category: {category}", heights="[0.5, 30, 200]").directions[0]
    assert result.q_p == pytest.approx([by_hand(z, z0) for z in (z_min, 30, 200)])
    assert result.profile.held.tolist() == [True, False, False]


def test_a_hill_and_a_displacement_height_enter_the_profile():
    assert results_of("category: IV, c_o: 1.2, h_dis: 9", heights="[30]").governing_q_p == pytest.approx(
        by_hand(21, 1, c_o=1.2)
    )


def test_a_cliff_is_an_escarpment():
    cliff, escarpment = (
        results_of(f"category: 0, orography: {{type: {each}, H: 30, L_u: 10, x: 20}}")
        for each in ("cliff", "escarpment")
    )
    assert cliff.as_dict() == escarpment.as_dict()
    assert cliff.governing.c_o[0] > 1


def test_no_factor_of_the_uk_applies_unless_typed_and_a_uk_site_is_told():
    site = "site: {latitude: 53.4, longitude: -1.5, altitude: 200}\ncoverage: partial"
    results = results_of(top=site, bearing=60)
    assert results.governing_q_p == pytest.approx(by_hand(8, 0.3))
    assert {rule for rule, each in findings_of(results).items() if each.severity != "note"} == {
        "EN-NOT-IN-FORCE",
        "UNSOURCED-REDUCTION",
    }
    typed = results_of(wind="vb_0: 26, c_dir: 0.9, altitude_rule: NA.2a, air_density: 1.226", top=site, bearing=60)
    assert typed.governing_q_p == pytest.approx(by_hand(8, 0.3, v_b=26 * 0.9 * 1.2, rho=1.226))
    assert "EN-NOT-IN-FORCE" not in findings_of(results_of(top="site: {latitude: 48.9, longitude: 2.3}"))


def test_a_uniform_fetch_and_a_ten_minute_reference_are_the_same_study():
    results = results_of()
    assert results_of(FETCH, REFERENCE).as_dict() == results_of("category: 3").as_dict() == results.as_dict()
    assert resolved(results.study)["wind"]["air_density"] == 1.25


@pytest.mark.parametrize(
    ("key", "keys"),
    [
        ("wind.vb_0", {"method": "allsop", "direction": FETCH}),
        ("directions[0].category", {"method": "uk-na", "wind": "reference: {speed: 24}"}),
        ("wind.vb_0", {"method": "froya", "direction": "note: sea"}),
        ("wind.vb_map", {"wind": "vb_map: 23"}),
        ("wind.vb_0", {"wind": "c_season: 1"}),
        ("wind.reference", {"wind": f"vb_0: 26, {REFERENCE}"}),
        ("wind.reference.averaging", {"wind": "reference: {speed: 26, z0: category II}"}),
        ("wind.reference.z0", {"wind": "reference: {speed: 26, averaging: 10 min}"}),
        ("directions[0].to_sea", {"direction": "to_sea: 3 km"}),
        ("directions[0].category", {"direction": "note: none"}),
        ("directions[0].category", {"direction": "category: IIII"}),
        ("directions[0].category", {"direction": f"category: II, {FETCH}"}),
        ("directions[0].speed", {"direction": "category: II, speed: 20"}),
        ("directions[0].fetch", {"direction": "fetch: [{z0: country}]"}),
        ("directions[0].fetch", {"direction": "fetch: [{z0: 0.3, length: 1 km}, {z0: 0.05}]"}),
        ("heights[0]", {"heights": "[201]"}),
        ("not_below", {"top": "not_below: uk-na"}),
        ("not_below", {"top": "not_below: en-1991-1-4", "method": "allsop", "wind": REFERENCE, "direction": FETCH}),
    ],
)
def test_keys_that_do_not_suit_the_method_are_refused_once(key, keys):
    with pytest.raises(StudyError) as refusal:
        results_of(**keys)
    assert [each.key for each in refusal.value.faults] == [key]


def test_a_displacement_height_in_category_iii_is_questioned():
    assert findings_of(results_of("category: III, h_dis: 2"))["EN-H-DIS-CATEGORY"].effect.change == pytest.approx(
        by_hand(8, 0.3) / by_hand(6, 0.3) - 1
    )
    assert "EN-H-DIS-CATEGORY" not in findings_of(results_of("category: IV, h_dis: 2"))


def test_a_claim_by_the_en_passes_under_it_and_otherwise_suggests_it():
    # Steel Buildings in Europe, single-storey, part 3, Appendix B.
    claim = f"{FETCH}, claimed: [{{vb_0: 26, air_density: 1.25, c_r: 0.707, q_p: 0.659 kN/m2}}]"
    assert review_of(results_of(claim, REFERENCE)).claims.verdict == "agrees"
    named = results_of(claim, REFERENCE, "claims: {method: en-1991-1-4}", "allsop")
    assert review_of(named).claims.verdict == "agrees"
    assert "method: en-1991-1-4" in findings_of(results_of(claim, REFERENCE, method="allsop"))["CLAIM-LOW"].message
    wrong = results_of(f"{FETCH}, claimed: [{{q_p: 0.5 kPa}}]", REFERENCE, method="allsop")
    assert "en-1991-1-4" not in findings_of(wrong)["CLAIM-LOW"].message


def test_a_claim_in_the_wrong_category_is_recognised():
    results = results_of(f"category: II, claimed: [{{q_p: {by_hand(8, 0.3):.0f} Pa}}]")
    assert "terrain category III taken in place of II" in findings_of(results)["CLAIM-LOW"].message


def test_other_methods_are_compared_on_the_equivalent_site():
    by_method = {each.results.method.name: each.results for each in compare_methods(results_of()).alternatives}
    assert by_method["allsop"].governing_q_p == results_of(FETCH, REFERENCE, method="allsop").governing_q_p
    elsewhere = compare_methods(results_of("to_sea: 5 km", REFERENCE, method="allsop"))
    assert "en-1991-1-4" not in [method.name for method, _ in elsewhere.refused]


def test_sensitivity_moves_the_category_by_one():
    swings = {each.assumption: each for each in sensitivity_of(results_of(FETCH, REFERENCE)).swings}
    assert [end.q_p for end in swings["Terrain category"].ends] == pytest.approx([by_hand(8, 0.05), by_hand(10, 1)])
    assert all(end.q_p for swing in swings.values() for end in swing.ends)


def test_the_appendix_shows_the_working():
    text = html_text(html_of(results_of()))
    assert all(each in text for each in ("Terrain category III", "Terrain factor", "0.662"))
