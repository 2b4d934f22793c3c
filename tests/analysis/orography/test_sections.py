"""Separation and the fitted EN A.3 feature, on shapes whose answers can be read off."""

import numpy as np
import pytest

from reportgen.wind.terrain.fitting import fit_feature
from reportgen.wind.terrain.ground import Section
from reportgen.wind.terrain.separation import bubbles_on
from tests.wind.terrain.shapes import flow_over, ground_of, hill, ridge


def section(*points, site=0):
    x = np.arange(-3000, 3001.0)
    return Section(x, ridge(*points)(x + site, 0))


def dimensions(fit):
    shape = fit.feature
    return shape.type, pytest.approx((shape.H, shape.L_u, shape.L_d or 0, shape.x, fit.base), abs=0.01)


@pytest.mark.parametrize("site", [-150, 0, 200])
def test_a_triangular_hill_is_fitted_as_itself(site):
    fit = fit_feature(section((-400, 30), (0, 90), (500, 30), site=site))
    assert dimensions(fit) == ("hill", (60, 400, 500, site, 30))


@pytest.mark.parametrize("plateau_end", [80, 110, 50])
def test_an_escarpment_is_fitted_as_itself_even_if_its_plateau_tilts(plateau_end):
    fit = fit_feature(section((-200, 30), (0, 80), (2000, plateau_end), site=120))
    assert dimensions(fit) == ("escarpment", (50, 200, 0, 120, 30))


def test_of_several_peaks_the_one_under_the_site_is_fitted():
    peaks = (-1900, 0), (-1300, 150), (-600, 20), (-300, 20), (0, 70), (400, 20)
    assert dimensions(fit_feature(section(*peaks))) == ("hill", (50, 300, 400, 0, 20))


def test_a_terrace_does_not_cut_a_slope_in_two():
    fit = fit_feature(section((-440, 0), (-240, 50), (-200, 49), (0, 100), (400, 0)))
    assert pytest.approx(100) == fit.feature.H


@pytest.mark.parametrize("points", [[(-1000, 0), (0, 45), (1000, 0)], [(0, 50), (200, 0)], [(900, 0), (1000, 30)]])
def test_gentle_falling_or_distant_ground_has_no_feature(points):
    assert fit_feature(section(*points)) is None


def test_a_slope_that_runs_off_the_grid_is_marked():
    assert fit_feature(section((-4000, 0), (0, 400))).cut_off
    assert not fit_feature(section((-2000, 0), (0, 400))).cut_off


@pytest.mark.parametrize(("site", "significant"), [(-210, False), (-190, True), (240, True), (260, False)])
def test_significance_runs_from_half_way_up_to_half_way_down(site, significant):
    assert fit_feature(section((-400, 30), (0, 90), (500, 30), site=site)).significant == significant


def test_slopes_within_the_gradients_do_not_separate():
    assert bubbles_on(section((-250, 0), (0, 99), (400, 0)), 0.4) == ()


def test_steeper_slopes_separate_as_esdu_01008_draws_them():
    """100 m at 0.4 is 250 m, and at tan(14.04° - 6°) it is 708 m."""
    windward, lee = bubbles_on(section((-100, 0), (0, 100), (300, 0)), 0.4)
    assert (windward.side, lee.side) == ("windward", "lee")
    assert (windward.start, windward.end, lee.start, lee.end) == pytest.approx((-250, 0, 0, 708), abs=1.1)


def test_the_wake_slows_the_lee_and_fades_with_height_and_distance():
    steep = hill(100, 200, 600)
    inside, behind, beyond = (flow_over(ground_of(steep, x), flow_alone=True) for x in (350, 1000, 1800))
    assert inside.calculated[0] < 0.4 < behind.calculated[0] < 0.9 < beyond.calculated[0]
    assert inside.calculated[-1] > 0.9
    assert inside.k_sigma[0] > 1.5
    assert beyond.approach.sheltering is None
    assert flow_over(ground_of(steep, 350)).k_sigma[1] == 1


def test_a_summit_takes_no_shelter_from_the_wake_of_the_peak_before_it():
    peaks = ridge((-1300, 0), (-900, 100), (-600, 0), (-400, 0), (0, 100), (500, 0))
    approach = flow_over(ground_of(peaks)).approach
    assert approach.bubbles and approach.sheltering is None
