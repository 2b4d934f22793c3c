import math

import numpy as np
import pytest

from reportgen.wind.esdu01008 import reference
from reportgen.wind.esdu01008.ground import WATER, Share
from reportgen.wind.esdu01008.reference import Measurement
from reportgen.wind.esdu01008.speeds import FASTEST_MILE
from reportgen.wind.profile import OutOfRange
from tests.wind.esdu01008.cases import CASE_1, CASE_3, place, profile

COUNTRY = [(0.03,)]
STATIONS = [
    ([(0.3,)], 30, {"d": 8.0}),
    ([(WATER,)], 4, {}),
    ([((Share(0.01, 0.5), Share(0.3, 0.5)),)], 10, {"c_o": 1.2}),
    (CASE_1, 10, {"c_o": 1.3, "k_sigma": 1.1}),
    (CASE_3, 200, {}),
    ([(1.0, 400), (0.03, 3000), (WATER,)], 45, {"d": 15.0}),
]


@pytest.mark.parametrize("t", [0.3, 3, 600, 3600, FASTEST_MILE])
@pytest.mark.parametrize(("fetch", "z", "more"), STATIONS)
def test_a_speed_carried_to_a_site_and_back_returns_itself(fetch, z, more, t):
    there = profile(fetch, [z], 27, t=t, **more).v_p[0]
    back = profile(COUNTRY, [10], measured=Measurement(there, t, place(fetch, z, **more)))
    assert [back.v_m[0], back.data["v_r"]] == pytest.approx([27, 27], rel=1e-7)


def test_an_hourly_mean_over_other_ground_follows_6_9():
    coriolis = 862.5 * 1.458e-4 * math.sin(math.radians(50))
    ratio = math.log(1e5 / 0.01) / math.log(1e5 / 0.03) * math.log(10 / 0.03) / math.log(10 / 0.01)
    result = profile(COUNTRY, [10], measured=Measurement(22, 3600, place([(0.01,)], 10)))
    assert result.v_m == pytest.approx(np.array([(22 - coriolis) * ratio + coriolis]))


@pytest.mark.parametrize(
    ("measured", "subject", "words"),
    [
        (Measurement(20, 3600, place([(0.5,)], 10, d=9.0)), "wind.reference.height", "among the obstacles"),
        (Measurement(30, 3, place([(0.5,)], 10, d=9.0)), "wind.reference.height", "among the obstacles"),
        (Measurement(30, 3600, place(COUNTRY, 900)), "wind.reference.height", "500 m"),
        (Measurement(30, 3, place(COUNTRY, 900)), "wind.reference.height", "500 m"),
        (Measurement(30, 0.1, place(COUNTRY, 10)), "wind.reference.averaging", "0.3 to 3600 s"),
        (Measurement(0.05, 3600, place(COUNTRY, 10)), "speed", "too low"),
    ],
)
def test_a_measurement_outside_the_model_is_refused(measured, subject, words):
    with pytest.raises(OutOfRange, match=words) as refusal:
        profile(COUNTRY, [10], measured=measured)
    assert refusal.value.subject == subject


def test_a_reduction_that_does_not_converge_is_refused(monkeypatch):
    monkeypatch.setattr(reference, "_ROUNDS", 2)
    with pytest.raises(OutOfRange, match="does not converge"):
        profile(COUNTRY, [10], measured=Measurement(40, 3, place(CASE_1, 10)))
