"""The engineer's own readings. Expected pressures are UK NA 2.17 worked by hand from the readings."""

import pytest

from reportgen.analysis.wind_at import wind_at
from reportgen.checks.examination import Examination
from reportgen.checks.review import review_of
from reportgen.embedded.resolved import fingerprint
from reportgen.study.faults import StudyError
from tests.methods.annex_studies import results_of, text_of
from tests.report.workbooks import by_height, input_cell, opened, recalculated
from tests.support import study_of, workbook_of

TOWN = "from: all, to_sea: 2 km, to_country: 1 km, h_dis: 3"
# 24 m/s at 90 m: v_b = 26.16 m/s.
V_B = 24 * 1.09
Q_B = 0.613 * V_B**2


def read(readings, terrain=TOWN, **keys):
    return results_of(f"{terrain}, readings: [{readings}]", **{"method": "uk-na", **keys})


def approximation(z, terrain=TOWN):
    columns = results_of(terrain, heights=f"[{z}]", method="uk-na").directions[0].columns
    return {name: float(column.values[0]) for name, column in columns.items()}


def rules_of(results):
    return {each.rule: each for each in review_of(results).findings}


def test_a_reading_replaces_the_approximation_at_its_own_height_only():
    found = read("{z: 10 m, c_e: 2.62, c_e_T: 0.91}").as_dict()["directions"][0]
    plain = results_of(TOWN, heights="[5, 10, 20, 60]", method="uk-na").as_dict()["directions"][0]
    assert found["z"] == [5, 10, 20, 60]
    assert found["q_p"][1] == pytest.approx(2.62 * 0.91 * Q_B, rel=1e-12)
    assert (found["c_e"][1], found["c_e_T"][1]) == (2.62, 0.91)
    assert [found["q_p"][at] for at in (0, 2, 3)] == [plain["q_p"][at] for at in (0, 2, 3)]
    assert found["chart_source"] == ["approx.", "read", "approx.", "approx."]
    assert "chart_source" not in plain


def test_a_factor_that_is_not_read_stays_approximated():
    (found,) = read("{z: 10, c_e: 2.62}", heights="[10]").directions
    assert found.q_p[0] == pytest.approx(2.62 * approximation(10)["c_e_T"] * Q_B)
    assert found.columns["chart_source"].values == ["part"]


def test_above_50_m_on_a_hill_the_other_four_charts_are_read():
    results = read("{z: 60, c_r: 1.4, c_r_T: 0.95, I_v_flat: 0.13, k_I_T: 1.3}", f"{TOWN}, c_o: 1.2")
    by_hand = (1 + 3 * 0.13 * 1.3 / 1.2) ** 2 * 0.613 * (1.4 * 0.95 * 1.2 * V_B) ** 2
    assert results.governing_q_p == pytest.approx(by_hand, rel=1e-12)


def test_a_reading_sets_the_floor():
    results = read("{z: 60, c_e: 4.5, c_e_T: 1}", method="allsop", top="not_below: uk-na")
    assert results.governing_q_p == pytest.approx(4.5 * Q_B, rel=1e-12)


@pytest.mark.parametrize(
    ("c_e", "c_e_T", "words"),
    [(0.971, 1, None), (1.2, 1, None), (0.969, 1, "c_e is"), (1, 0.969, "c_e,T is"), (0.98, 0.98, "c_e × c_e,T is")],
)
@pytest.mark.parametrize("keys", [{}, {"method": "allsop", "top": "not_below: uk-na"}])
def test_a_reading_over_3_percent_low_is_warned_of(c_e, c_e_T, words, keys):
    ours = approximation(10)
    found = rules_of(read(f"{{z: 10, c_e: {c_e * ours['c_e']}, c_e_T: {c_e_T * ours['c_e_T']}}}", **keys))
    if words is None:
        assert "UK-NA-READING-LOW" not in found
    else:
        assert words in found["UK-NA-READING-LOW"].message and found["UK-NA-READING-LOW"].severity == "warning"


@pytest.mark.parametrize(
    ("terrain", "reading"),
    [
        ("from: all, to_sea: 2 km", "{z: 60, c_e_T: 0.8}"),
        (TOWN, "{z: 60, c_r: 1.1}"),
        (f"{TOWN}, c_o: 1.2", "{z: 60, c_e: 3}"),
    ],
)
def test_a_reading_that_the_annex_does_not_take_changes_nothing_and_is_warned_of(terrain, reading):
    results = read(reading, terrain)
    assert results.governing_q_p == results_of(terrain, method="uk-na").governing_q_p
    assert "UK-NA-READING-NOT-USED" in rules_of(results)


def test_a_correction_of_1_in_country_is_no_fault():
    assert "UK-NA-READING-NOT-USED" not in rules_of(read("{z: 10, c_e: 2.7, c_e_T: 1}", "from: all, to_sea: 2 km"))


@pytest.mark.parametrize(
    ("readings", "method", "words"),
    [
        ("{z: 10, c_e: 2.6}", "allsop", "only where the annex is the method or the floor"),
        ("{z: 10}", "uk-na", "gives no factor"),
        ("{z: 10, c_e: 2.6}, {z: 10 m, c_e_T: 0.9}", "uk-na", "two readings at 10 m"),
        ("{z: 250, c_e: 4}", "uk-na", "above the 200 m"),
        ("{z: 50, c_r: 1.3}", "uk-na", "only above 50 m"),
        ("{z: 10, c_e_T: 1.08}", "uk-na", "at most 1"),
        ("{z: 10, c_e: 26.2}", "uk-na", "at most 5"),
    ],
)
def test_refusals(readings, method, words):
    with pytest.raises(StudyError, match=words):
        study_of(text_of(f"{TOWN}, readings: [{readings}]"), method=method)


def test_a_check_that_varies_the_exposure_moves_the_reading_as_it_would_the_approximation():
    keys = {"heights": "[20]", "top": "building: {height: 20}"}
    with_readings = read("{z: 5, c_e: 1.9}, {z: 20, c_e: 3.1, c_e_T: 0.9}", **keys)
    swings = [
        {each.assumption: [end.change for end in each.ends] for each in Examination(results).sensitivity.swings}
        for results in (with_readings, results_of(TOWN, method="uk-na", **keys))
    ]
    for name in ("Map speed", "Distance to the sea", "Distance into the town", "Displacement height"):
        assert swings[0][name] == pytest.approx(swings[1][name]) and any(swings[0][name])


def test_loads_take_the_reading_at_its_height_and_the_approximation_elsewhere():
    wind = wind_at(read("{z: 10, c_e: 2.62, c_e_T: 0.91}"), [10, 12])
    ours = approximation(12)
    assert wind.envelope[:2] == pytest.approx([2.62 * 0.91 * Q_B, ours["c_e"] * ours["c_e_T"] * Q_B])


def test_a_reading_is_part_of_the_fingerprint():
    assert len({fingerprint(read(f"{{z: 20, c_e: {each}}}").study) for each in (3.0, 3.1)}) == 2


@pytest.mark.slow
def test_the_workbook_follows_a_reading_and_drops_it_at_another_height(tmp_path):
    content = workbook_of(read("{z: 10, c_e: 2.62, c_e_T: 0.91}", heights="[10, 20]"))
    books = {"reread": opened(content), "moved": opened(content)}
    input_cell(books["reread"], "directions[0].c_e").value = 2.7
    input_cell(books["moved"], "heights[0]").value = 12
    found = {name: by_height(book["All directions"], "q_p") for name, book in recalculated(books, tmp_path).items()}
    plain = results_of(TOWN, heights="[12, 20]", method="uk-na").envelope.q_p
    assert found["reread"] == pytest.approx([2.7 * 0.91 * Q_B, plain[1]])
    assert found["moved"] == pytest.approx(plain)
