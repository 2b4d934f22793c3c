"""The flow against solutions that do not use its Hankel transforms."""

import numpy as np
import pytest
from scipy.integrate import quad

from reportgen.wind.terrain.flow import perturbation, spectrum_of
from reportgen.wind.terrain.surveyed import is_rounded, surveyed
from tests.wind.terrain.shapes import HEIGHTS, flow_over, ground_of, hill, ridge


def transfer(K, z, z0=0.03):
    """Troen's depth factor, written out again for one wavenumber."""
    inner = 0.3 * z0 * (1 / K / z0) ** 0.67
    return np.exp(-K * z) * (np.log(1 / K / z0) / np.log(np.maximum(z, inner) / z0)) ** 2


@pytest.mark.parametrize(("wind_from", "phase"), [(270, 0), (270, np.pi), (240, 0), (315, 1), (0, 0)])
def test_low_sinusoidal_ridges_match_the_closed_form(wind_from, phase):
    K, amplitude = 2 * np.pi / 1000, 5
    spectrum = spectrum_of(lambda x, y: amplitude * np.cos(K * x + phase))
    u, v = perturbation(spectrum, wind_from, HEIGHTS, 0.03)
    skew = np.radians(270 - wind_from)
    normal = amplitude * np.cos(phase) * K * transfer(K, HEIGHTS) * np.cos(skew)
    assert u == pytest.approx(normal * np.cos(skew), abs=3e-4)
    assert v == pytest.approx(normal * np.sin(skew), abs=3e-4)


def test_without_shear_it_is_potential_flow_over_the_witch_of_agnesi():
    """h = H/(1 + x²/a²) gives u/U = H a/(a + z)² at the crest. A vanishing z0 makes the upwind speed uniform."""
    u, _ = perturbation(spectrum_of(lambda x, y: 10 / (1 + (x / 200) ** 2)), 270, HEIGHTS, 1e-300)
    assert u == pytest.approx(10 * 200 / (200 + HEIGHTS) ** 2, rel=0.012)


@pytest.mark.parametrize("site", [-200, 0, 200, 1000])
def test_an_escarpment_with_unequal_plateaux_matches_its_fourier_integral(site):
    spectrum = spectrum_of(lambda x, y: 30 / np.pi * np.arctan((x + site) / 200))
    exact = quad(lambda K: 30 / np.pi * np.exp(-200 * K) * np.sin(K * site) * transfer(K, 10), 0, 0.2, limit=400)[0]
    assert perturbation(spectrum, 270, np.array([10.0]), 0.03)[0] == pytest.approx(exact, abs=1e-3)


def test_two_peaks_in_an_oblique_wind_match_a_plain_fft():
    def peaks(x, y):
        return hill(40, 200, 450)(x - 90, y + 150) + hill(25, 300, 200)(x + 600, y - 300)

    axis = np.fft.fftfreq(512, 1 / 512) * 40
    east, north = np.meshgrid(*2 * [2 * np.pi * np.fft.fftfreq(512, 40)])
    K = np.maximum(np.hypot(east, north), 1e-12)
    downwind, right = np.radians(205 + 180), np.radians(205 + 270)
    k, m = (east * np.sin(each) + north * np.cos(each) for each in (downwind, right))
    common = np.fft.fft2(peaks(*np.meshgrid(axis, axis))) * transfer(K, 10) / K
    u, v = perturbation(spectrum_of(peaks), 205, np.array([10.0]), 0.03)
    assert (u[0], v[0]) == pytest.approx(((common * k * k).mean().real, (common * k * m).mean().real), abs=5e-4)
    assert abs(v[0]) > 0.05


def test_refining_the_grid_converges():
    shape, z = hill(40, 150, 250), np.array([10.0])
    exact = np.hypot(*np.add(perturbation(spectrum_of(lambda x, y: shape(x + 37, y + 21)), 250, z, 0.03), [[1], [0]]))
    errors = [
        abs(flow_over(ground_of(shape, 37, 21, cell=cell, reach=2000), 250, z).calculated - exact)[0]
        for cell in (400, 200, 100, 50, 25)
    ]
    assert errors == sorted(errors, reverse=True)
    assert errors[0] > 0.02 and errors[-2] < 0.003 and errors[-1] < 0.001


def test_doubling_the_circles_changes_nothing_that_is_printed():
    ground = ground_of(hill(), 80, -40)
    usual, fine = (perturbation(spectrum_of(ground.level, *n), 250, HEIGHTS, 0.03) for n in ((), (1024, 360)))
    assert np.array(usual) == pytest.approx(np.array(fine), abs=1e-4)


def test_level_ground_at_any_altitude_gives_exactly_one():
    flow = flow_over(ground_of(lambda x, y: 0 * x + 812.3))
    assert [list(each) for each in (flow.calculated, flow.adopted, flow.k_sigma)] == 3 * [[1, 1, 1, 1]]
    assert flow.approach.fit is None


def test_turning_the_ground_and_the_wind_together_changes_nothing():
    first = flow_over(ground_of(hill(110, 200, 500), 50, 120), 250)
    turned = flow_over(ground_of(hill(110, 500, 200), 120, -50), 340)
    assert first.approach.bubbles
    assert turned.calculated == pytest.approx(first.calculated, abs=1e-5)
    assert turned.en_a3 == pytest.approx(first.en_a3, abs=1e-5)


def test_a_valley_shelters_only_when_the_flow_alone_is_adopted():
    valley = ground_of(hill(-20))
    assert (flow_over(valley, flow_alone=True).adopted < 0.97).all()
    assert flow_over(valley).adopted == pytest.approx(1, abs=0.02)
    assert (flow_over(valley).adopted >= 1).all()


def test_along_a_long_hill_en_a3_governs_and_across_it_the_flow_does():
    ground = ground_of(hill(100, 250, 700))
    along, across = flow_over(ground, 0), flow_over(ground, 270)
    assert along.adopted[2] == along.en_a3[2] > along.calculated[2]
    assert across.adopted[1] == across.calculated[1] > across.en_a3[1]


def test_displacement_lifts_the_profile():
    ground = ground_of(hill())
    assert flow_over(ground, z=HEIGHTS + 7, h_dis=7).calculated == pytest.approx(flow_over(ground).calculated)


def test_turbulence_follows_the_mean_in_the_inner_region_only():
    """With L = 300 m and z0 = 0.03 m, (6.14) gives h_i = 7.42 m: 7.42/300 × ln(247.3)^1.5 = 0.320."""
    flow = flow_over(ground_of(ridge((-600, 0), (0, 60), (600, 0))), z=np.array([3.0, 7.42 / 2**0.5, 8.0]))
    assert flow.k_sigma == pytest.approx([flow.calculated[0], (1 + flow.calculated[1]) / 2, 1], abs=0.02)


def test_one_section_gives_the_flow_of_the_same_ridge_on_a_grid():
    x = np.arange(-900, 1000, 50.0)
    shape = hill(50, 250, np.inf)
    typed = flow_over(surveyed(90, list(zip(x, shape(x + 100, 0), strict=True))), 240)
    assert typed.calculated == pytest.approx(flow_over(ground_of(shape, 100, reach=5000), 240).calculated, abs=0.01)


def test_two_sections_give_the_flow_of_the_same_hill_on_a_grid():
    shape, s = hill(50, 250, 400), np.arange(-1500, 1550, 50.0)
    north, east = list(zip(s, shape(80, s - 150), strict=True)), list(zip(s, shape(s + 80, -150), strict=True))
    typed, mapped = flow_over(surveyed(0, north, east), 230), flow_over(ground_of(shape, 80, -150), 230)
    assert typed.calculated == pytest.approx(mapped.calculated, abs=0.005)
    assert typed.deviation == pytest.approx(mapped.deviation, abs=0.2)


def test_at_the_foot_two_sections_are_added_and_the_surface_passes_through_both():
    first, second = [(-100, 10), (0, 11), (400, 70), (900, 10)], [(-300, 10), (0, 11), (200, 25), (500, 10)]
    level = surveyed(0, first, second).level
    assert not is_rounded(first, second)
    assert level(np.array([0.0, 200.0]), np.array([400.0, 0.0])) == pytest.approx([70, 25])


@pytest.mark.parametrize("wind_from", [270, 90])
def test_a_cliff_gives_no_more_than_the_slope_that_the_flow_can_follow(wind_from):
    speeds = [
        flow_over(ground_of(ridge((-run, 0), (0, 40)), 10, cell=5, reach=1000), wind_from).calculated[1]
        for run in (10, 40, 85)
    ]
    assert speeds == pytest.approx(3 * speeds[-1:], abs=0.08)
    assert 1.3 < speeds[0] < 1.9
