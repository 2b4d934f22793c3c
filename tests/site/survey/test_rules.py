"""The rules against a drawn survey: a straight shore 2 km to the west."""

import json
from math import cos, radians

import pytest

from reportgen.analysis.calculation import calculate
from reportgen.checks.rules import survey as survey_rules
from reportgen.loading import load_bytes
from reportgen.study.faults import StudyError
from reportgen.study.origin import files_among

BEARINGS = range(0, 360, 30)


def shore(middle, half_width):
    off_normal = max(abs((middle - 270 + 180) % 360 - 180) - half_width, 0)
    return min(round(2000 / cos(radians(off_normal))), 100_000) if off_normal < 90 else 100_000


def stored(town=None, **keys):
    sectors = [
        {
            "from": middle,
            "to_sea": f"{shore(middle, 15)} m",
            "to_country": town,
            "slices": [shore(middle - 12.5 + 5 * count, 2.5) for count in range(6)],
        }
        for middle in BEARINGS
    ]
    rules = {"tidal_width": "0 m", "lake_within": "2 km", "lake_length": "1 km"}
    return {"latitude": 53, "longitude": -3, "coastline": "Drawn", **rules, "sectors": sectors, **keys}


def table(turn=0, factor=1):
    return [{"from": middle, "to_sea": f"{factor * shore(middle + turn, 15)} m"} for middle in BEARINGS]


def results_of(directions, **keys):
    study = {
        "project": {"title": "T"}, "site": {"altitude": 10}, "wind": {"vb_map": 23}, "heights": [5, 20],
        "directions": directions, "survey": stored(), **keys,
    }  # fmt: skip
    return calculate(load_bytes(json.dumps(study).encode(), "study.yaml", files_among({})))


def observed(directions, **keys):
    return list(survey_rules.observe(results_of(directions, **keys)))


def found(directions, **keys):
    return [(each.rule.id, each.where) for each in observed(directions, **keys)]


def test_a_table_that_agrees_or_is_cautious_has_no_findings():
    assert found(table()) == found(table(factor=0.1)) == found([{"from": "all", "to_sea": "2 km"}]) == []
    assert found([{"from": middle, "to_sea": 0} for middle in BEARINGS]) == []


def test_the_warning_starts_where_q_p_is_two_percent_low():
    surveyed = results_of([{"from": 270, "to_sea": "2 km"}]).directions[0].q_p
    verdicts = set()
    for kilometres in (2.1, 2.4, 2.8, 3.2, 4, 6, 20):
        row = [{"from": 270, "to_sea": f"{kilometres} km"}]
        typed = results_of(row).directions[0].q_p
        is_low = bool((typed < 0.98 * surveyed).any())
        verdicts.add(is_low)
        assert found(row) == [("SURVEY-SEA-NEARER", "directions[0].to_sea")] * is_low
    assert verdicts == {True, False}
    effect = observed(row)[0].effect
    assert (effect.change, effect.governing) == pytest.approx((max(surveyed / typed) - 1, surveyed[1] / typed[1] - 1))


def test_a_sector_of_any_width_is_compared_over_that_width():
    assert found([{"from": 170, "width": 10, "to_sea": "100 km"}]) == []
    assert "has it at 2.828 km" in observed([{"from": 180, "width": 90, "to_sea": "100 km"}])[0].message
    assert "has it at 2 km" in observed([{"from": "all", "to_sea": "100 km"}])[0].message


@pytest.mark.parametrize(
    ("typed", "corrected"),
    [
        ([(0.03, None)], [(0.03, 2), (0.003, None)]),
        ([(0.3, 1), (0.03, 30), (0.003, None)], [(0.3, 1), (0.03, 1), (0.003, None)]),
        ([(0.3, 8), (0.1, 2), ("water", 5), (0.03, None)], [(0.3, 2), ("water", 13), (0.03, None)]),
    ],
)
def test_a_fetch_has_its_first_water_drawn_in(typed, corrected):
    def row(patches):
        return [{"from": 270, "fetch": [{"z0": z0, "length": km and f"{km} km"} for z0, km in patches]}]

    before, after = (results_of(row(each), method="esdu-01008").directions[0].q_p for each in (typed, corrected))
    (finding,) = observed(row(typed), method="esdu-01008")
    assert (finding.where, finding.effect.change) == ("directions[0].fetch", pytest.approx(max(after / before) - 1))
    assert found(row(corrected), method="esdu-01008") == []


@pytest.mark.parametrize("factor", [1, 0.7, 1.4])
def test_a_table_turned_through_180_degrees(factor):
    assert ("SURVEY-REVERSED", "directions") in found(table(turn=180, factor=factor))


@pytest.mark.parametrize(
    "directions",
    [table(turn=30), table(turn=90), table(factor=10), [{"from": middle, "to_sea": "10 km"} for middle in BEARINGS]],
)
def test_a_table_that_is_wrong_in_another_way_is_not_called_reversed(directions):
    assert {rule for rule, _ in found(directions)} == {"SURVEY-SEA-NEARER"}


def test_more_town_than_was_surveyed():
    row = [{"from": 90, "to_sea": "100 km", "to_country": "5 km"}]
    assert found(row, survey=stored("300 m")) == [("SURVEY-TOWN-SHORTER", "directions[0].to_country")]
    assert found(row, survey=stored("4.9 km")) == found(row, survey=stored("9 km")) == found(row) == []


def test_a_lower_altitude_than_was_surveyed():
    """q_p goes about as (1 + 0.001 A)², so 2% is some 10 m."""
    assert found(table(), survey=stored(altitude=23)) == [("SURVEY-SITE-HIGHER", "site.altitude")]
    assert found(table(), survey=stored(altitude=18)) == found(table(), survey=stored(altitude=-20)) == []


def test_a_survey_of_another_place_checks_nothing():
    (finding,) = observed(table(turn=180), site={"altitude": 10, "latitude": 53.1, "longitude": -3})
    assert (finding.rule.id, "about 11 km from the site" in finding.message) == ("SURVEY-ELSEWHERE", True)
    assert found(table(), site={"altitude": 10, "latitude": 53.0005, "longitude": -3.0005}) == []


def test_an_edited_survey_is_refused():
    survey = stored()
    survey["sectors"][9]["to_sea"] = "20 km"
    with pytest.raises(StudyError, match="270° sector does not agree with its slices"):
        results_of(table(), survey=survey)
