"""The procedure's properties. Table 6.1 itself is in tests/published/esdu_83045.py."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.wind.esdu83045 import cautions
from reportgen.wind.esdu83045.alternatives import gusts_over
from reportgen.wind.esdu83045.layers import layer_heights
from reportgen.wind.esdu83045.procedure import site_wind
from reportgen.wind.esdu83045.terrain import Climate
from reportgen.wind.profile import OutOfRange, Patch
from reportgen.working import UNRECORDED, Step, Working
from reportgen.working.expression import evaluate, expression_of

CLIMATE = Climate(u_r=1.471, z_0r=0.01, f=1.15e-4)
HEIGHTS = np.geomspace(2, 400, 40)
QUANTITIES = ("v_m", "v_m10", "I_u", "v_p")
EXAMPLE = [(0.5, 1000), (0.1, 3000), (0.001,)]

roughness = st.sampled_from([0.001, 0.003, 0.03, 0.1, 0.3, 1.0])
fetches = st.tuples(st.lists(st.tuples(roughness, st.floats(50, 60_000)), min_size=1, max_size=5), roughness).map(
    lambda drawn: [*drawn[0], (drawn[1],)]
)
quick = settings(derandomize=True, max_examples=60, deadline=None)


def wind(fetch, z=HEIGHTS, w=UNRECORDED, **options):
    return site_wind(w, CLIMATE, [Patch(*each) for each in fetch], np.asarray(z, dtype=float), **options)


def cautions_of(fetch, **options):
    found = wind(fetch, **options)
    heights = layer_heights(found.terrain, found.tau, found.T_o)
    return {each.rule: each for each in cautions.cautions_for(found, heights)}


def assert_same(first, second, rel=1e-12):
    for name in QUANTITIES:
        assert getattr(first, name) == pytest.approx(getattr(second, name), rel=rel), name


def test_uniform_ground_worked_separately():
    # Worked separately at 10 m over 0.01 m: s = 0.004691, K_z = 17.337, T_u = 4.961 s and g = 3.004.
    found = wind([(0.01,)], [10], tau=3)
    eta = 1 - 6 * 1.15e-4 * 10 / 1.471
    sigma = 7.5 * eta * (0.538 + 0.09 * np.log(1000)) ** eta**16 / (1 + 0.156 * np.log(1.471 / 1.15e-6))
    assert found.v_m[0] == pytest.approx(1.471 * 17.337, rel=1e-4)
    assert found.I_u[0] == pytest.approx(sigma / 17.337, rel=1e-4)
    assert found.v_p[0] == pytest.approx(found.v_m[0] * (1 + 3.004 * found.I_u[0]), rel=1e-4)


def test_rough_to_smooth_factors_worked_separately():
    # 0.3 m to 0.03 m at 1 km: u* = 1.5786, R = 2.3026/(457,570^0.14) = 0.3713, and the fetch function is 0.9998.
    found = wind([(0.03, 1000), (0.3,)], [10], tau=3)
    assert found.terrain.changes[0].K_x == pytest.approx(1 - 0.41 * 0.3713 * 0.9998, abs=1e-4)
    assert found.gust.K_x[0] == pytest.approx(1 - 0.1522 * (1 - 0.502 * 0.9029), abs=1e-4)
    assert found.v_p == pytest.approx(found.gust.K_x[0] * wind([(0.03,)], [10], tau=3).v_p)


@quick
@given(fetches)
def test_nested_layers_give_the_calculation_sheets_own_rule(fetch):
    found = wind(fetch)
    tops = [np.inf if top is None else top for top in layer_heights(found.terrain, 0.8, 3600)]
    if tops == sorted(tops):
        expected = np.choose(np.searchsorted(tops, found.z_e), found.gust.layers.curves)
        assert found.gust.layers.v == pytest.approx(expected, rel=1e-4)


@quick
@given(fetches, st.sampled_from([0.8, 3, 600]))
def test_profiles_are_continuous_in_height(fetch, tau):
    found = wind(fetch, np.geomspace(2, 600, 3000), tau=tau)
    for name in QUANTITIES:
        assert np.abs(np.diff(np.log(getattr(found, name)))).max() < 0.004, name


@quick
@given(fetches, st.floats(0.01, 0.99), st.data())
def test_splitting_a_patch_changes_nothing(fetch, share, data):
    index = data.draw(st.integers(0, len(fetch) - 1))
    z0, *length = fetch[index]
    halves = [(z0, length[0] * share), (z0, length[0] * (1 - share))] if length else [(z0, 1e4 * share), (z0,)]
    assert_same(wind([*fetch[:index], *halves, *fetch[index + 1 :]]), wind(fetch))


@pytest.mark.parametrize(("site", "upwind"), [(0.3, 0.003), (0.03, 0.003), (0.003, 0.3), (1.0, 0.001), (0.001, 1.0)])
def test_long_fetch_tends_to_equilibrium(site, upwind):
    z = HEIGHTS[HEIGHTS <= 300]
    settled = wind([(site,)], z)
    gaps = [np.abs(wind([(site, x), (upwind,)], z).v_p / settled.v_p - 1).max() for x in (1e3, 1e4, 1e5, 3e5)]
    assert all(far < near or far < 1e-12 for near, far in pairwise(gaps))
    assert gaps[-1] < 0.01
    assert_same(wind([(site, 4e5), (upwind,)], [2, 100, 200]), wind([(site,)], [2, 100, 200]))


@quick
@given(fetches)
def test_near_changes_leave_the_wind_aloft_alone(fetch):
    near = [(z0, min(length, 1000)) for z0, length in fetch[:-1]] + fetch[-1:]
    found, upwind = wind(near, [900]), wind(fetch[-1:], [900])
    assert found.v_m == pytest.approx(upwind.v_m, rel=1e-12)
    assert found.gust.layers.v == pytest.approx(upwind.v_p, rel=1e-12)


def test_a_patch_of_no_length_is_no_patch():
    assert_same(wind([(0.3, 0), (0.03, 0), (0.003,)]), wind([(0.003,)]))
    assert_same(wind([(0.3, 500), (0.03, 0), (0.3, 500), (0.003,)]), wind([(0.3, 1000), (0.003,)]))


def test_gust_falls_to_the_mean_as_it_lengthens():
    winds = [wind(EXAMPLE, tau=tau) for tau in (0.1, 0.8, 3, 15, 60, 290, 400, 1800, 3600)]
    assert all(np.all(longer.v_p < shorter.v_p) for shorter, longer in pairwise(winds))
    assert winds[-1].v_p == pytest.approx(winds[-1].v_m, rel=1e-9)
    for each in winds:
        assert each.v_m10 == pytest.approx(winds[1].v_p / (1 + 3 * winds[1].I_u))
    assert winds[2].I_u == pytest.approx((winds[2].v_p / winds[2].v_m - 1) / winds[2].gust.g)
    assert winds[-1].I_u == pytest.approx(winds[1].I_u)


def test_a_gust_is_never_below_the_mean():
    found = wind(EXAMPLE, tau=60, T_o=60)
    assert np.all(found.v_p >= found.v_m)


def test_a_hill_raises_the_mean_and_leaves_the_excess():
    # Far higher, the roughest ground's gust is a floor.
    flat, hill = (wind(EXAMPLE, HEIGHTS[HEIGHTS <= 300], c_o=c_o) for c_o in (1, 1.3))
    assert hill.v_m == pytest.approx(1.3 * flat.v_m)
    assert hill.v_p - hill.v_m == pytest.approx(flat.v_p - flat.v_m)
    assert hill.I_u == pytest.approx(flat.I_u / 1.3)


def test_heights_near_the_zero_plane_are_held():
    found = wind(EXAMPLE, [5, 21, 22, 23], h_dis=20)
    assert found.v_p[0] == found.v_p[1] == found.v_p[2] < found.v_p[3]


def test_a_low_height_behind_very_rough_ground_is_in_the_inner_layer():
    found = wind([(0.003, 2000), (3.0,)], [2])
    assert found.v_p == pytest.approx(found.gust.K_x[0] * wind([(0.003,)], [2]).v_p)


@pytest.mark.parametrize("tau", [0.8, 3, 600])
def test_the_record_evaluates_to_the_unrecorded_result(tau):
    w = Working.recorder()
    assert_same(wind(EXAMPLE, w=w, tau=tau), wind(EXAMPLE, tau=tau))
    for step in (entry for entry in w.entries if isinstance(entry, Step) and entry.function):
        values = {name: np.asarray(getattr(each, "value", each)).flat[-1] for name, each in step.arguments.items()}
        assert evaluate(expression_of(step.function), values) == pytest.approx(np.asarray(step.value).flat[-1])


@pytest.mark.parametrize(
    ("fetch", "options", "subject", "words"),
    [
        (EXAMPLE, {"z": [2500]}, "heights", "above the boundary layer"),
        (EXAMPLE, {"tau": 0.05}, "wind.gust_duration", "0.1 to 3600 s"),
        (EXAMPLE, {"tau": 700, "T_o": 600}, "wind.gust_duration", "0.1 to 600 s"),
        (EXAMPLE, {"T_o": 5}, "wind.observation_period", "10 s to 3 h"),
        ([(0.3, 0), (10.0, 0.5), (1e-5, 0), (0.003, 0.5), (1e9,)], {}, "fetch[3]", "too great and too near"),
        ([(1e-4, 200), (3.0, 1), (1e-4,)], {}, "fetch[0]", "no faster than the mean"),
    ],
)
def test_refusals(fetch, options, subject, words):
    with pytest.raises(OutOfRange, match=words) as refusal:
        wind(fetch, **options)
    assert refusal.value.subject == subject


def test_the_example_needs_no_caution():
    assert not cautions_of(EXAMPLE, tau=3)


@pytest.mark.parametrize(
    ("fetch", "options", "rule", "subject"),
    [
        ([(0.3, 500), (0.03, 900), (0.5,)], {}, cautions.ROUGH_TO_SMOOTH, "fetch[1]"),
        ([(0.3, 5), (0.003,)], {}, cautions.NEAR_CHANGE, "fetch[0]"),
        (EXAMPLE, {"tau": 0.2}, cautions.BRIEF_GUST, "wind.gust_duration"),
        (EXAMPLE, {"T_o": 600}, cautions.OBSERVATION, "wind.observation_period"),
        ([(2.0, 100), *EXAMPLE], {}, cautions.MANY_CHANGES, "terrain"),
        ([(0.3, 1000), (0.03, 20), (0.003,)], {}, cautions.OVERTAKEN, "fetch[1]"),
        ([(0.3, 500), (0.1,)], {}, cautions.SMALL_CHANGE, "fetch[0]"),
        ([(0.03, 2000), (0.5, 1000), (0.03,)], {}, cautions.ISOLATED_PATCH, "fetch[1]"),
    ],
)
def test_cautions(fetch, options, rule, subject):
    assert cautions_of(fetch, **options)[rule].subject == subject


def test_simplifications_stop_at_their_limits():
    assert cautions.SMALL_CHANGE not in cautions_of([(0.31, 500), (0.1,)])
    assert cautions.ISOLATED_PATCH not in cautions_of([(0.03, 1000), (0.5, 1000), (0.03,)])
    assert cautions.ISOLATED_PATCH not in cautions_of([(0.03, 2000), (0.5, 1000), (0.003,)])


def test_a_simplification_states_its_effect():
    fetch = [(0.03, 2000), (0.5, 1000), (0.03,)]
    shifts = (wind([(0.03,)]).v_p / wind(fetch).v_p) ** 2 - 1
    assert f"{shifts.max():+.1%}" in cautions_of(fetch)[cautions.ISOLATED_PATCH].message


@quick
@given(fetches, st.data())
def test_the_gusts_over_simpler_terrains_are_those_of_whole_recalculations(fetch, data):
    found = wind(fetch)
    grounds = found.terrain.grounds
    simpler = [data.draw(roughness) if index else each.z_0 for index, each in enumerate(grounds)]
    lengths = [*np.diff([0, *(change.x for change in found.terrain.changes)]), None]
    again = wind(list(zip(simpler, lengths, strict=True)))
    assert gusts_over(found, np.array([simpler]))[0] == pytest.approx(again.gust.layers.v, rel=1e-12)
