import pytest

from reportgen.checks.review import review_of
from reportgen.methods import method_named
from tests.methods.offshore_studies import COLD_AIR, METHODS, results_of

WARM_AIR = {"air_temperature": "14 °C", "sea_temperature": "8 °C"}
LAND = [{"z0": "water", "length": "1 km"}, {"z0": "country"}]
CASES = [
    ("SPEED", "wind.reference.speed", {"reference": {"speed": 27}}),
    ("SPEED", "directions[0].speed", {"direction": {"speed": 9}}),
    ("HEIGHT", "heights", {"heights": [10, 47]}),
    ("HEIGHT", "heights", {"heights": [5, 20]}),
    ("HEIGHT", "wind.reference.height", {"reference": {"height": 100}}),
    ("HEIGHT", "offshore.spectrum_heights", {"offshore": {"spectrum_heights": [100]}}),
    ("SHORT-GUST", "wind.gust_duration", {"wind": {"gust_duration": 0.5}}),
    ("HURRICANE", "wind.reference.speed", {"reference": {"speed": 35}}),
    ("HURRICANE", "site.latitude", {"site": {"latitude": -20}}),
    ("HURRICANE", "offshore.hurricanes", {"offshore": {"hurricanes": True}}),
    ("STORM-TYPE", "method", {"reference": {"speed": 35}, "offshore": {"hurricanes": False}}),
    ("RETURN-PERIOD", "wind.return_period", {"wind": {"return_period": 100}}),
    ("RETURN-PERIOD", "wind.risk", {"wind": {"risk": {"probability": 0.5, "years": 30}}}),
    ("LAND", "directions[0].to_sea", {"direction": {"to_sea": "2 km"}}),
    ("LAND", "directions[0].to_country", {"direction": {"to_country": "2 km"}}),
    ("LAND", "directions[0].fetch", {"direction": {"fetch": LAND}}),
    ("LAND-REFERENCE", "wind.reference.z0", {"reference": {"z0": 0.03}}),
    ("ROUGHNESS", "wind.reference.z0", {"reference": {"z0": "sea"}}),
    ("ROUGHNESS", "directions[0].fetch", {"direction": {"fetch": [{"z0": 0.001}]}}),
    ("ALTITUDE", "site.altitude", {"site": {"altitude": 25}}),
    ("STABILITY", "offshore.air_temperature", {"offshore": WARM_AIR}),
    ("BELOW-NEUTRAL", "offshore.air_temperature", {"offshore": COLD_AIR, "reference": {"speed": 14}}),
    ("DRAG-STABILITY", "offshore.profile", {"offshore": {**COLD_AIR, "profile": "drag"}}),
    ("BASE-PERIOD", "wind.observation_period", {"wind": {"observation_period": "10 min"}}),
    ("OPTION", "offshore.profile", {"method": "iso-19901", "offshore": {"profile": "drag"}}),
    ("OPTION", "offshore.air_temperature", {"method": "iso-19901", "offshore": COLD_AIR}),
]


def findings_of(results):
    return [(each["rule"], each["where"]) for each in review_of(results).as_dict()["findings"]]


@pytest.mark.parametrize(("rule", "where", "changes"), CASES)
def test_each_finding_points_at_its_key(rule, where, changes):
    assert (f"OFFSHORE-{rule}", where) in findings_of(results_of(**changes))


def test_every_rule_has_a_case():
    rules = {rule.id for name in METHODS for rule in method_named(name).rules}
    assert rules == {f"OFFSHORE-{rule}" for rule, _, _ in CASES}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "direction", [{}, {"to_sea": 0, "h_dis": 0, "orography": "none"}, {"fetch": [{"z0": "water"}], "c_o": 1}]
)
def test_open_sea_within_the_measurements_has_only_the_note_on_storms(method, direction):
    results = results_of(method, direction=direction, site={"latitude": 58, "altitude": 0})
    assert [each.rule.id for each in results.directions[0].cautions] == ["OFFSHORE-STORM-TYPE"]
    assert review_of(results).fit_for_issue


def test_a_speed_over_land_is_not_fit_for_issue():
    assert not review_of(results_of(reference={"z0": "country"})).fit_for_issue
