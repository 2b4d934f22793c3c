from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.optimize import brentq

from reportgen.wind import iso19901
from reportgen.wind.froya import alternatives, spectra
from reportgen.wind.froya import equations as eq
from reportgen.wind.froya.fluctuations import Sampling, fluctuations
from reportgen.wind.froya.method import profile
from reportgen.wind.froya.sea import Model, Reference, solve
from reportgen.wind.profile import OutOfRange
from reportgen.working import UNRECORDED

HEIGHTS = np.array([10.0, 20, 46, 100])
quick = settings(derandomize=True, max_examples=40, deadline=None, database=None)


def sea_of(speed, **model):
    return solve(UNRECORDED, Reference(speed), Model(**model))


def wind_of(sea, t=3, z=HEIGHTS):
    return profile(UNRECORDED, sea, z, t, 1.226)


def correction(zeta):
    return eq.stability_correction(zeta, eq.unstable_argument(zeta))


def integrated_correction(zeta):
    """ψ_m from its definition, the integral of (1 - φ_m) / ζ, with the Businger-Dyer φ_m and the report's constants."""
    return quad(lambda x: (1 - ((1 - 17.48 * x) ** -0.25 if x < 0 else 1 + 3.64 * x)) / x, 0, zeta)[0]


@pytest.mark.parametrize("speed", [1, 10, 30, 80])
def test_charnock_friction_velocity_is_the_root_of_equation_4_1_10(speed):
    root = brentq(lambda u: u / 0.4 * np.log(10 * 9.81 / (0.0172 * u**2)) - speed, 1e-3, 20, xtol=1e-14)
    assert sea_of(speed).u_star == pytest.approx(root, rel=1e-8)


def test_drag_profile_is_summary_equations_7_and_8():
    alpha = (5.26e-4 + 7.79e-5 * 30) ** 0.5 / 0.4
    assert wind_of(sea_of(30, profile="drag")).v_m == pytest.approx(30 * (1 + alpha * np.log(HEIGHTS / 10)))


@pytest.mark.parametrize("zeta", [-3, -0.2, -1e-3, 0.05, 1])
def test_stability_correction_is_the_integral_that_defines_it(zeta):
    assert correction(zeta) == pytest.approx(integrated_correction(zeta), rel=1e-7)


@pytest.mark.parametrize(("air", "sea"), [(275.0, 282.0), (284.0, 281.0)])
def test_general_wind_agrees_with_the_summary_solved_another_way(air, sea):
    q_air, q_sea = (share * 0.00375 * np.exp(19.872 * (1 - 273 / T)) for share, T in ((0.75, air), (1, sea)))
    stability = 0.4 * 9.81 * (0.00127 * (air - sea) / air + 0.61 / (1 + q_air) * 0.00128 * (q_air - q_sea))

    def speed(u, z):
        return u / 0.4 * (np.log(z * 9.81 / (0.0178 * u**2)) - integrated_correction(z * stability * 15 / u**3))

    u = brentq(lambda u: speed(u, 10) - 15, 0.4, 1)
    intensity = 0.0991 * (46 / 10.5) ** -0.218
    intensity *= 1 - 1.26 * (46 * stability * 15 / u**3) * 1.5**-1.52 * (46 / 10.5) ** -0.85
    x = np.log(3 / 3600)
    wind = wind_of(sea_of(15, temperatures=(air, sea)))
    assert wind.v_m[2] == pytest.approx(speed(u, 46))
    assert wind.I_u[2] == pytest.approx(intensity)
    assert wind.v_p[2] == pytest.approx(speed(u, 46) * (1 - (0.803 + 0.732 * x + 0.0279 * x**2) * intensity))


@pytest.mark.parametrize("stability", [-1e-15, 0.0, 1e-15])
def test_general_profile_and_turbulence_reduce_to_the_neutral_ones(stability):
    neutral = sea_of(20)
    general = replace(neutral, stability=stability, psi_r=correction(10 * stability * 20 / neutral.u_star**3))
    assert wind_of(general).v_m == pytest.approx(wind_of(neutral).v_m, rel=1e-9)
    assert wind_of(general).I_u == pytest.approx(wind_of(neutral).I_u, rel=1e-9)


@pytest.mark.parametrize("speed", [10, 20, 40])
def test_the_separately_fitted_general_constants_give_nearly_the_neutral_pressure(speed):
    air = brentq(lambda T: sea_of(speed, temperatures=(T, 281)).stability, 280, 282)
    assert wind_of(sea_of(speed, temperatures=(air, 281))).q_p == pytest.approx(wind_of(sea_of(speed)).q_p, rel=0.007)


@pytest.mark.parametrize("air", [271.0, 284.0])
def test_stability_hardly_alters_turbulence_at_40_m_s_as_section_5_2_says(air):
    assert wind_of(sea_of(40, temperatures=(air, 281))).I_u == pytest.approx(wind_of(sea_of(40)).I_u, abs=0.001)


@pytest.mark.parametrize("temperatures", [None, (278, 281)])
def test_gust_falls_steadily_to_exactly_the_mean(temperatures):
    sea = sea_of(25, temperatures=temperatures)
    gusts = [sea.speed(10, t) for t in np.geomspace(0.1, 3600, 200)]
    assert (np.diff(gusts) < 0).all()
    assert gusts[-1] == 25
    assert sea.speed(10, 900.001) == pytest.approx(sea.speed(10, 900))
    assert sea.speed(10, 1800) == pytest.approx((sea.speed(10, 900) + 25) / 2)


def test_ten_minute_mean_is_the_600_s_gust():
    assert wind_of(sea_of(30)).v_m10 == pytest.approx(wind_of(sea_of(30), t=600).v_p)


def test_hourly_mean_stays_hourly_in_a_longer_base_period():
    sea = sea_of(30, base_period=3 * 3600)
    assert sea.u_r < 30
    assert wind_of(sea).v_m[0] == pytest.approx(30)


@quick
@given(
    st.floats(14, 55),
    st.floats(2, 300),
    st.floats(0.5, 3600),
    st.sampled_from([Model(), Model("drag"), Model(temperatures=(274, 281)), Model(temperatures=(282, 281)), None]),
)
def test_any_speed_converts_back_to_the_one_it_came_from(speed, z, t, model):
    def solved(reference):
        return solve(UNRECORDED, reference, model) if model else iso19901.solve(UNRECORDED, reference)

    elsewhere = Reference(solved(Reference(speed)).speed(z, t), z, t)
    assert solved(elsewhere).u_r == pytest.approx(speed, rel=1e-6)


def test_iso_19901_by_calculator():
    # C = 0.0573 √5.5 = 0.134380; ln 4 = 1.386294; I_u = 0.1374 × 4^-0.22; ln 1200 = 7.090077; ln 6 = 1.791759.
    wind = iso19901.profile(UNRECORDED, iso19901.solve(UNRECORDED, Reference(30)), np.array([40.0]), 3, 1.226)
    found = (wind.v_m[0], wind.I_u[0], wind.v_m10[0], wind.v_p[0], wind.q_p[0])
    assert found == pytest.approx((35.5887, 0.101283, 38.2367, 46.0668, 1300.88), rel=2e-5)


def test_heights_under_one_metre_take_its_value():
    wind = wind_of(sea_of(30), z=np.array([0.001, 1.0]))
    assert wind.q_p[0] == wind.q_p[1]
    assert wind.held.tolist() == [True, False]


@pytest.mark.parametrize(
    ("reference", "model", "subject", "words"),
    [
        (Reference(4), Model(temperatures=(293, 281)), "offshore.air_temperature", "does not converge"),
        (Reference(3), Model(temperatures=(270, 281)), "offshore.air_temperature", "too light"),
        (Reference(20), Model(temperatures=(8, 281)), "offshore.air_temperature", "outside −50 to 50"),
        (Reference(100), Model(), "speed", "1 to 80"),
        (Reference(150), Model(), "speed", "1 to 80"),
        (Reference(float("nan")), Model(), "speed", "1 to 80"),
        (Reference(30, 10_000), Model(), "wind.reference.height", "10000 m"),
        (Reference(30, 10, 7200), Model(), "wind.reference.averaging", "7200 s"),
        (Reference(30), Model(base_period=60), "wind.observation_period", "60 s"),
        (Reference(30), Model("power"), "offshore.profile", "power"),
    ],
)
def test_refusals(reference, model, subject, words):
    with pytest.raises(OutOfRange, match=words) as refusal:
        solve(UNRECORDED, reference, model)
    assert refusal.value.subject == subject


def test_phase_2_spectra_as_the_summary_prints_them():
    f, z, u_r, u, stability = 0.02, 46, 15, 18, -8e-5

    def summary_25(C_1, C_2, a, b, n, T_1, T_2):
        first = C_1 * (z / 10.5) ** -b * f / (1 / T_1 + 1.5 * f) ** (5 / 3)
        return u_r**a * (first + C_2 * f / (T_2**-n + 1.5 * f**n) ** (5 / 3 / n)) / f

    neutral = summary_25(2.52e-5, 4.79e-5, 3.32, 1.6, 0.413, 18.5 * z / u, 3610 / u)
    assert spectra.phase_2(UNRECORDED, f, z, u_r, u) == pytest.approx(neutral)
    rho = stability / 1.5**2.68
    n, T_2 = 0.1893 + 0.0325 * np.exp(26960 * rho), 17380 * np.exp(-40240 * rho) / u
    general = summary_25(2.67e-5, 5.49e-4, 3.28, 1.68, n, 24.3 * z / u, T_2)
    assert spectra.phase_2(UNRECORDED, f, z, u_r, u, stability) == pytest.approx(general)


@pytest.mark.parametrize("z", [10.5, 20.5, 46])
def test_three_fits_to_the_same_measurements_agree(z):
    f, u = np.geomspace(0.01, 0.43, 9), sea_of(18).mean(UNRECORDED, z)
    neutral = spectra.phase_2(UNRECORDED, f, z, 18, u)
    assert spectra.phase_1(UNRECORDED, f, z, 18) == pytest.approx(neutral, rel=0.15)
    assert spectra.phase_2(UNRECORDED, f, z, 18, u, 0.0) == pytest.approx(neutral, rel=0.15)


def test_coherence_by_calculator():
    # z_g = 20 m, where Table 6.1.1A gives 1.089 u_r. a_z = 20.746 × 30^0.29 / 2^0.44 = 41.01; a_y = 48.156 × 0.5702.
    sampling = Sampling(frequencies=(0.01,), heights=(10, 40), lateral_separations=(80,))
    coherence = fluctuations(UNRECORDED, sea_of(30), HEIGHTS, sampling).as_dict()["coherence"]
    assert coherence["vertical"][0]["values"] == pytest.approx([np.exp(-41.01 * 30 * 0.01 / 32.67)], rel=1e-3)
    assert coherence["lateral"][0]["values"][1] == pytest.approx([np.exp(-27.46 * 80 * 0.01 / 30)], rel=1e-3)


def test_classical_spectra_have_their_known_variances():
    # In closed form: Harris 6.677 u*², Davenport 6 u*², Kaimal 105 × 1.5 / 33 u*².
    u_star = 0.003**0.5 * 30

    def variance(name):
        def density(x):
            (each,) = (
                a for a in alternatives.spectra(np.exp(x), 40, 30, u_star, 35) if (a.name, a.fitted) == (name, 0)
            )
            return np.exp(x) * each.values

        return quad(density, -25, 25, limit=200)[0] / u_star**2

    assert [variance(each) for each in ("Harris", "Davenport", "Kaimal")] == pytest.approx([6.677, 6, 4.773], rel=1e-3)


def test_fitted_profiles_meet_where_they_were_fitted():
    # All were fitted to one set of data, whose ratio at 46 m is about 1 + 0.0927 ln 4.6. The NPD's is 1 + 0.15 ln 4.6.
    profiles = {(each.name, each.fitted): each.values for each in alternatives.mean_speeds(46, 1)}
    assert [ratio for (_, fitted), ratio in profiles.items() if fitted] == pytest.approx([1.1415] * 3, abs=0.003)
    assert profiles["NPD log law", False] == pytest.approx(1.2289, abs=1e-4)
