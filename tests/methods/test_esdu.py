"""What both ESDU methods promise, and ESDU 83045's own findings and refusals, from a study's text to its results."""

from itertools import permutations

import numpy as np
import pytest

from reportgen.study.faults import StudyError
from tests.methods.esdu_01008_studies import direction_of, results_of, rules_of

both = pytest.mark.parametrize("method", ["esdu-83045", "esdu-01008"])
QUANTITIES = ("v_m", "v_m10", "I_u", "v_p", "q_p")
DISTANCES = {"to_sea": "8 km", "to_country": "1 km"}


def fetch(*patches):
    return [{"z0": z0, "length": f"{length} m"} for z0, length in patches[:-1]] + [{"z0": patches[-1]}]


def assert_same(first, second, rel=1e-9):
    for name in QUANTITIES:
        assert first[name] == pytest.approx(second[name], rel=rel), name


@both
@pytest.mark.parametrize(("site", "upwind"), [(0.3, 0.003), (0.003, 0.3)])
def test_a_long_fetch_gives_the_equilibrium_profile(method, site, upwind):
    settled = direction_of(fetch(site), method=method)
    assert_same(direction_of(fetch((site, 5e6), upwind), method=method), settled, 1e-3)


@both
def test_the_profile_is_continuous_in_height(method):
    heights = np.geomspace(3, 500, 500).round(4).tolist()
    found = direction_of(fetch((0.3, 300), (0.003, 1500), (1, 2000), 0.03), method=method, heights=heights)
    for name in QUANTITIES:
        assert np.abs(np.diff(np.log(found[name]))).max() < 0.01, name


@both
def test_splitting_a_patch_changes_nothing(method):
    whole = direction_of(fetch((0.5, 1000), (0.1, 3000), 0.001), method=method)
    split = fetch((0.5, 1), (0.5, 999), (0.1, 1000), (0.1, 2000), (0.001, 50), 0.001)
    assert_same(direction_of(split, method=method), whole)


@both
def test_two_distances_are_a_fetch_of_town_country_and_sea(method):
    patches = direction_of(fetch((0.3, 1000), (0.03, 7000), 0.003), method=method)
    assert_same(direction_of(None, DISTANCES, method=method), patches)


@pytest.mark.parametrize("method", ["uk-na", "esdu-83045", "esdu-01008"])
def test_a_study_with_two_distances_runs_under_every_land_method(method):
    keys = {"wind": {"vb_map": 24}, "site": {"altitude": 30}}
    allsop, other = (direction_of(None, DISTANCES, method=each, **keys) for each in ("allsop", method))
    assert other["q_p"] == pytest.approx(allsop["q_p"], rel=0.12)


@pytest.mark.parametrize(("site", "upwind"), list(permutations([0.003, 0.03, 0.3], 2)))
def test_the_two_methods_agree_after_one_change(site, upwind):
    """They share no equation for a change, so each checks our reading of the other. The docs quote these bounds."""
    keys = {"wind": {"reference": {"speed": 25}, "gust_duration": 3}, "heights": [10, 30, 100, 200]}
    for x in (100, 1e3, 1e4, 1e5):
        full, simple = (direction_of(fetch((site, x), upwind), method=f"esdu-{n}", **keys) for n in ("01008", "83045"))
        assert full["v_p"] == pytest.approx(simple["v_p"], rel=0.06 if site > upwind else 0.08)


def test_83045_offers_a_simplification_at_the_patch_as_typed():
    results = results_of(fetch((1, 200), (1, 300), (0.1, 3000), 0.05), method="esdu-83045")
    assert rules_of(results)["83045-SMALL-CHANGE"] == "fetch[2]"


def test_83045_takes_an_observation_period():
    def gust(**more):
        wind = {"reference": {"speed": 25}, "gust_duration": 3, **more}
        return np.array(direction_of(fetch(0.03), method="esdu-83045", wind=wind)["v_p"])

    assert np.all(gust(observation_period="10 min") < gust())


@pytest.mark.parametrize(
    ("patches", "wind", "words"),
    [
        (fetch((0.3, 500), "water"), {}, r"directions\[0\]\.fetch\[1\].*Wind from 240°.*esdu-01008"),
        (fetch((1e-4, 100), (10, 101), (1e-4, 100), (10, 1), 0.03), {}, r"fetch\[0\].*Wind from 240°.*no faster"),
        (fetch(0.03), {"gust_duration": "fastest mile"}, r"wind\.gust_duration.*esdu-01008"),
    ],
)
def test_83045_refuses_at_the_key(patches, wind, words):
    with pytest.raises(StudyError, match=f"(?s){words}"):
        results_of(patches, method="esdu-83045", wind={"reference": {"speed": 25}, **wind}, heights=[2, 10])


def test_83045_warns_of_a_patch_too_short_for_a_layer_to_form():
    def rules(length):
        results = results_of(fetch((0.03, 200), (0.3, length), 0.03), method="esdu-83045")
        return [each.rule.id for each in results.directions[0].cautions]

    assert "83045-NEAR-CHANGE" in rules(1)
    assert "83045-NEAR-CHANGE" not in rules(100)
