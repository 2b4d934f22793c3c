import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.wind.esdu01008 import equations as eq
from reportgen.wind.esdu01008 import ground
from reportgen.wind.esdu01008.ground import WATER, Share
from reportgen.wind.esdu01008.speeds import FASTEST_MILE
from reportgen.wind.profile import OutOfRange
from reportgen.working import Working
from reportgen.working.lines import lines_at
from tests.wind.esdu01008.cases import CASE_1, CASE_3, profile

HEIGHTS = [8, 10, 30, 100, 300]
F = 1.458e-4 * math.sin(math.radians(50))
seeded = settings(derandomize=True, max_examples=40, deadline=None)
surfaces = st.sampled_from([WATER, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1.0, 2.0])
patches = st.lists(st.tuples(surfaces, st.floats(2, 4.7).map(lambda power: 10**power)), min_size=1, max_size=5)
fetches = st.builds(lambda near, last: [*near, (last,)], patches, surfaces)


def rules(result):
    return {caution.rule.id.removeprefix("01008-").lower(): caution for caution in result.cautions}


def equilibrium_u(z0):
    return (25 - 862.5 * F) / (2.5 * math.log(10 / 0.03)) * math.log(1e5 / 0.03) / math.log(1e5 / z0)


def test_standard_conditions_return_the_reference_speed():
    assert profile([(0.03,)], [10]).v_m[0] == pytest.approx(25, rel=1e-12)


def test_the_surface_speed_is_the_product_of_single_changes():
    """Section 6.6 with (6.3) to (6.6), written out apart from the product's code."""
    roughness, edges = [0.01, 0.0026, 0.3, 1.0, 0.0038], [850, 3150, 3950, 4650]
    u = equilibrium_u(roughness[-1])
    for z0, z01, x in zip(roughness, roughness[1:], edges, strict=False):
        scale = equilibrium_u(z0) / F
        fetch = 0.358 * scale ** (4 / 3) * z0 ** (-1 / 3) if z0 >= z01 else 2.33 * scale * (z01 / z0) ** 0.5
        K_u = math.exp(-0.0008 * max(7 + math.log(x / fetch), 0) ** 4.5)
        r = 1 - math.log(z01 / z0) / (0.0106 * math.log(x / z0) ** 2 + 0.610 * math.log(x / z0) + 0.316)
        e = equilibrium_u(z0) / equilibrium_u(z01)
        u *= e + K_u * (r - e)
    result = profile([(0.01, 850), (0.0026, 2300), (0.3, 800), (1.0, 700), (0.0038,)], [10])
    assert result.v_m[0] == pytest.approx(2.5 * u * math.log(10 / 0.01) + 862.5 * F, rel=1e-12)


@pytest.mark.parametrize(("ratio", "misfit"), [(1e3, 0.02), (1e4, 0), (1e5, 0), (1e6, 0)])
def test_the_divisor_fits_the_implicit_equations(ratio, misfit):
    """(6.1) and (6.2), solved by iteration. ESDU's own fit gives 5.036 for 4.932 at x/z0 = 1000."""
    m = ratio
    for _ in range(100):
        m = 0.32 * ratio / (math.log(m) - 1)
    assert eq.divisor(math.log(ratio)) == pytest.approx((math.log(m) + 0.42) * (1 + misfit), rel=0.01)


@pytest.mark.parametrize(("site", "upwind"), [(0.3, 0.003), (0.003, 0.3), (0.03, WATER), (WATER, 1.0), (1.0, 0.001)])
def test_mean_gust_and_scales_tend_to_equilibrium(site, upwind):
    equilibrium = profile([(site,)], HEIGHTS)
    assert profile([(site, 100e3), (upwind,)], [10]).v_p[0] == pytest.approx(equilibrium.v_p[1], rel=0.04)
    far = profile([(site, 5000e3), (upwind,)], HEIGHTS)
    assert far.v_m == pytest.approx(equilibrium.v_m, rel=1e-3)
    assert far.I_u == pytest.approx(equilibrium.I_u, rel=1e-3)
    assert far.columns["xL_u"].values == pytest.approx(equilibrium.columns["xL_u"].values, rel=1e-3)


@seeded
@given(fetches, st.sampled_from([0.0, 12.0]))
def test_everything_is_continuous_across_each_layer_top_and_the_join(fetch, d):
    data = profile(fetch, [50], d=d).data
    edges = [data["z_j"], *(layer["top"] + d for layer in data["layers"][:-1] if layer["top"] + d < 499)]
    below, above = (profile(fetch, np.array(edges) * factor, d=d) for factor in (1 - 1e-9, 1 + 1e-9))
    assert below.v_m == pytest.approx(above.v_m, rel=1e-6)
    assert below.q_p == pytest.approx(above.q_p, rel=1e-6)
    assert below.columns["zL_w"].values == pytest.approx(above.columns["zL_w"].values, rel=1e-6)


@seeded
@given(fetches)
def test_the_mean_rises_with_height_and_never_jumps(fetch):
    steps = np.diff(np.log(profile(fetch, np.geomspace(6, 500, 2000)).v_m))
    assert 0 < steps.min() < steps.max() < 0.005


@seeded
@given(fetches, st.integers(0, 5), st.floats(0.001, 0.999))
def test_splitting_a_patch_changes_nothing(fetch, index, share):
    index %= len(fetch)
    surface, *length = fetch[index]
    halves = (
        [(surface, share * length[0]), (surface, (1 - share) * length[0])] if length else [(surface, 700), (surface,)]
    )
    split = profile([*fetch[:index], *halves, *fetch[index + 1 :]], HEIGHTS)
    assert split.q_p == pytest.approx(profile(fetch, HEIGHTS).q_p, rel=1e-9)
    assert split.fetch[index].z0 == split.fetch[index + 1].z0


@pytest.mark.parametrize("factor", [0.999, 1.001])
def test_a_slight_change_has_a_slight_effect_on_the_mean(factor):
    slight = profile([(0.003, 5000), (0.003 * factor, 5000), (0.3,)], HEIGHTS)
    assert slight.v_m == pytest.approx(profile([(0.003, 10000), (0.3,)], HEIGHTS).v_m, rel=1e-3)


def test_a_short_smooth_gap_in_a_town_gives_no_shelter():
    gap = profile([(0.3, 1000), (0.003, 5), (0.3,)], HEIGHTS)
    assert gap.v_m == pytest.approx(profile([(0.3,)], HEIGHTS).v_m, rel=1e-9)
    assert rules(gap)["layer-overtaken"].subject == "fetch[1]"


@pytest.mark.parametrize("length", [0, 0.5])
def test_a_patch_that_ends_at_the_site_leaves_the_upwind_profile(length):
    result = profile([(0.3, length), (0.003,)], HEIGHTS)
    assert result.q_p == pytest.approx(profile([(0.003,)], HEIGHTS).q_p)
    assert [patch.z0 for patch in result.fetch] == [0.3, 0.003]


def test_fifty_patches_lie_between_the_smoothest_and_the_roughest_ground():
    fetch = [*[((0.03, WATER, 0.3)[index % 3], 500 * 1.08**index) for index in range(49)], (WATER,)]
    assert profile([(0.3,)], [10]).q_p < profile(fetch, [10]).q_p < profile([(WATER,)], [10]).q_p


def test_water_obeys_6_7_and_its_floor():
    layer = profile([(WATER,)], [10]).data["layers"][0]
    assert layer["z0"] == pytest.approx(layer["u"] ** 2 / 600, rel=1e-9)
    assert profile([(WATER,)], [10], 3).fetch[0].z0 == 5e-5


def test_inshore_water_takes_the_friction_velocity_at_its_middle():
    z0 = profile(CASE_1, [10]).fetch[1].z0
    middle = profile([(z0, 1150), *CASE_1[2:]], [10]).data["layers"][0]
    assert z0 == pytest.approx(middle["u"] ** 2 / 600, rel=1e-9)


def test_a_mix_may_hold_water():
    """In equilibrium the water in the mix is open water, by (6.9)."""
    sea = profile([(WATER,)], [10]).fetch[0].z0
    wet, dry = (profile([((Share(z0, 0.85), Share(0.3, 0.15)),)], [10]) for z0 in (WATER, sea))
    assert wet.fetch[0].z0 == pytest.approx(dry.fetch[0].z0, rel=1e-9)


def test_water_that_does_not_converge_is_refused_by_its_patch(monkeypatch):
    monkeypatch.setattr(ground, "ROUNDS", 2)
    with pytest.raises(OutOfRange, match="does not converge") as refusal:
        profile([(0.01, 400), (WATER, 700), (3,)], [10])
    assert refusal.value.subject == "fetch[1]"


@pytest.mark.parametrize(("t", "g"), [(0.3, 3.750), (1, 3.404), (3, 3.019), (600, 0.2046), (3600, 0)])
def test_the_peak_factor_is_6_12(t, g):
    """Expected values are (6.12) on a calculator, and 0 for the hour."""
    result = profile([(0.03,)], [10], t=t)
    assert (result.v_p / result.v_m - 1) / result.I_u == pytest.approx([g], abs=1e-3)


@pytest.mark.parametrize("t", [0.29, 3601])
def test_other_durations_are_refused(t):
    with pytest.raises(OutOfRange, match=r"0\.3 to 3600 s"):
        profile([(0.03,)], [10], t=t)


def test_the_ten_minute_mean_ignores_the_gust_chosen():
    """Allsop's step (m), with g = 3.469 from (6.12) at 0.8 s."""
    I_u = profile([(0.03,)], [10]).I_u[0]
    short, long = (profile([(0.03,)], [10], t=t).v_m10[0] for t in (0.3, 60))
    assert short == long == pytest.approx(25 * (1 + 3.469 * I_u) / (1 + 3 * I_u), rel=1e-4)


def test_the_fastest_mile_lasts_as_long_as_a_mile_takes():
    mile = profile(CASE_3, HEIGHTS, t=FASTEST_MILE)
    times = mile.columns["t_gust"].values
    assert times * mile.v_p == pytest.approx(1609)
    assert [profile(CASE_3, [z], t=t).v_p[0] for z, t in zip(HEIGHTS, times, strict=True)] == pytest.approx(mile.v_p)


def test_among_the_obstacles_the_rules_of_6_5_hold():
    step = 1e-4
    result = profile([(0.5, 2000), (0.03,)], [0.01, 12, 24 - step, 24, 24 + step], d=20)
    below, above = np.diff(result.v_m[2:])
    assert below == pytest.approx(above, rel=1e-3)
    assert np.diff(result.v_m).min() > 0
    assert result.I_u[:4] * result.v_m[:4] == pytest.approx(result.I_u[3] * result.v_m[3])
    assert result.columns["xL_u"].values[:2] / result.columns["xL_u"].values[3] == pytest.approx([0.01 / 24, 0.5])
    assert "24 m" in rules(result)["among-obstacles"].message


def test_above_them_the_zero_plane_only_lifts_the_profile():
    lifted = profile([(0.5,)], [24, 60], d=20)
    assert lifted.q_p == pytest.approx(profile([(0.5,)], [4, 40]).q_p)
    assert not lifted.cautions


def test_a_hill_multiplies_the_mean_and_leaves_the_turbulence_to_its_own_factor():
    c_o = np.array([1.4, 1.1])
    flat, hill = profile(CASE_1, [10, 50]), profile(CASE_1, [10, 50], c_o=c_o)
    assert hill.v_m == pytest.approx(c_o * flat.v_m)
    assert hill.v_p - hill.v_m == pytest.approx(flat.v_p - flat.v_m)
    stirred = profile(CASE_1, [10, 50], c_o=c_o, k_sigma=1.2)
    assert stirred.v_p - stirred.v_m == pytest.approx(1.2 * (flat.v_p - flat.v_m))


@pytest.mark.parametrize(
    ("rule", "fetch", "z", "speed"),
    [
        ("high", [(0.03,)], 301, 25),
        ("light-wind", [(0.03,)], 10, 9),
        ("short-fetch", [(0.003, 20), (1.0,)], 10, 25),
        ("small-rough-patch", [(0.03, 1000), (0.3, 900), (0.03,)], 10, 25),
        ("thin-rough-patch", [(0.03, 1000), (0.3, 50), (0.03,)], 10, 25),
    ],
)
def test_each_caution_stands_alone(rule, fetch, z, speed):
    # A rough patch upwind is also a change to smoother ground.
    assert [each for each in rules(profile(fetch, [z], speed)) if each != "rough-to-smooth"] == [rule]


@pytest.mark.parametrize(("z", "speed", "words"), [(501, 25, "500 m"), (400, 3, "above the boundary layer")])
def test_heights_beyond_the_model_are_refused(z, speed, words):
    with pytest.raises(OutOfRange, match=words):
        profile([(0.03,)], [z], speed)


def test_recording_changes_no_number_and_every_height_prints():
    fetch = [(0.3, 300), (0.03, 50), ((Share(WATER, 0.5), Share(0.1, 0.5)), 900), *CASE_1]
    z, w = [2, 10, 100, 400], Working.recorder()
    recorded = profile(fetch, z, w=w, d=5.0, t=FASTEST_MILE)
    assert list(recorded.q_p) == list(profile(fetch, z, d=5.0, t=FASTEST_MILE).q_p)
    for index in (0, 3):
        assert "nan" not in "".join(line.result + line.substitution for line in lines_at(w, index))
