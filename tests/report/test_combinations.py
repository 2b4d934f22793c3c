"""Any method with any mixture of a study's features gives a whole appendix or a refusal, and nothing else."""

import json
import os
import random
import re
from contextlib import suppress
from itertools import islice

import pytest

from reportgen import StudyError, calculate
from reportgen.checks.review import review_of
from reportgen.methods import method_named, method_names
from tests.support import html_of, html_text, study_of, workbook_of

MIXTURES = int(os.environ.get("REPORTGEN_MIXTURES", 10))
SECTIONS = {"bearing": 90, "first": [[-600, 20], [-100, 80], [0, 85], [150, 30], [900, 20]]}
HILL = {"type": "hill", "H": 60, "L_u": 300, "L_d": 400, "x": -40, "base_altitude": 20}
MIX = [{"z0": "water", "share": 0.6}, {"z0": 0.1, "share": 0.4}]
SPEEDS = [
    {"vb_map": 23},
    {"vb_map": 26, "altitude_rule": "NA.2b", "c_season": 0.9},
    {"reference": {"speed": 24}, "risk": {"probability": 0.05, "years": 50}},
    {"reference": {"speed": 28, "averaging": 600}, "gust_duration": 3600},
    {"reference": {"speed": 25}, "gust_duration": "fastest mile"},
    {"reference": {"speed": 40, "averaging": 3, "fetch": [{"z0": MIX, "length": "1 km"}, {"z0": 0.03}]}},
]
TERRAINS = [
    {"to_sea": 0},
    {"to_sea": "3 km", "to_country": "50 m", "h_dis": 12},
    {"to_sea": "> 100 km", "to_country": "4 km", "obstructions": {"height": 12, "distance": 20}},
    {"fetch": [{"z0": 0.03, "length": "500 m"}, {"z0": 1}]},
    {"fetch": [{"z0": MIX, "length": "700 m"}, {"z0": 0.3, "length": "2 km"}, {"z0": "water"}]},
]
HILLS = [{}, {}, {"c_o": 1.2}, {"c_o": [{"z": 10, "value": 1.3}]}, {"orography": HILL}, {"sections": SECTIONS}]
CLAIMS = [{}, {}, {"claimed": [{"z": 10, "q_p": "0.4 kPa", "c_e": 2, "v_b": 22}]}]
EXTRAS = [
    {},
    {"not_below": "uk-na"},
    {"report": {"detail": "summary"}},
    {"report": {"compare": ["methods", "profile-laws"]}},
    {"works": {"duration": "2 months", "start": "2027-06"}, "report": {"detail": "full"}},
]


def mixture(rng, method):
    speeds, terrains = SPEEDS, TERRAINS
    if method == "en-1991-1-4":
        speeds, terrains = [{"vb_0": 26}], [{"category": "0"}, {"category": "IV", "h_dis": 12}]
    elif method_named(method).offshore:
        speeds = [each for each in SPEEDS if "reference" in each]
        terrains = [TERRAINS[0]] * 5 + TERRAINS

    def direction(bearing):
        return {"from": bearing, **rng.choice(terrains), **rng.choice(HILLS), **rng.choice(CLAIMS)}

    return {
        "project": {"title": "Mixture"},
        "method": method,
        "site": {"altitude": 85, **rng.choice([{}, {"latitude": 56}, {"terrain": {"sections": SECTIONS}}])},
        "building": {"height": 30, "orientation": 10},
        "wind": rng.choice(speeds),
        "heights": rng.choice([[30], [1, 10, 60], [5, 190]]),
        "directions": [direction(each) for each in rng.choice([["all"], [240], [0, 270]])],
        **rng.choice(EXTRAS),
    }


def accepted_mixtures(method):
    """Most mixtures are refused, above all offshore, so there are many tries."""
    rng = random.Random(method)
    for _ in range(200 * MIXTURES):
        with suppress(StudyError):
            yield calculate(study_of(json.dumps(mixture(rng, method))))


@pytest.mark.parametrize("method", method_names())
def test_a_mixture_is_refused_or_reported_whole(method):
    accepted = list(islice(accepted_mixtures(method), MIXTURES))
    assert len(accepted) == MIXTURES
    for results in accepted:
        json.dumps([results.as_dict(), review_of(results).as_dict()], allow_nan=False)
    for results in accepted[::10]:
        assert not re.search(r"\b(nan|inf)\b", html_text(html_of(results)))
        assert workbook_of(results).startswith(b"PK")
