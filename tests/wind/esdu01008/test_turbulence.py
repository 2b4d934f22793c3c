import numpy as np
import pytest

from reportgen.wind.esdu01008.turbulence import spectrum
from tests.wind.esdu01008.cases import CASE_1, profile


def test_the_along_wind_scale_in_equilibrium():
    """ESDU 85020's equations, worked apart from this code for 25 m/s over 0.03 m at 52°."""
    scales = profile([(0.03,)], [10, 50, 100], latitude=52).columns["xL_u"].values
    assert scales == pytest.approx([109.4, 344.7, 431.9], abs=0.05)


def test_the_other_components_near_the_ground():
    """As z/h tends to 0, ESDU 85020 and 86010 give r_v = 0.78, r_w = 0.55, yLu/xLu = 0.27 and zLu/xLu = 0.16."""
    result = profile([(0.001,)], [0.05])
    v, w = 0.78**3, 0.55**3
    expected = {
        "yL_u": 0.27, "zL_u": 0.16, "xL_v": 0.5 * v, "yL_v": 0.54 * v, "zL_v": 0.16 * v,
        "xL_w": 0.5 * w, "yL_w": 0.27 * w, "zL_w": 0.32 * w,
    }  # fmt: skip
    found = {key: result.columns[key].values[0] / result.columns["xL_u"].values[0] for key in expected}
    assert found == pytest.approx(expected, rel=1e-4)
    assert [result.columns[key].values[0] / result.I_u[0] for key in ("I_v", "I_w")] == pytest.approx([0.78, 0.55])


def test_the_other_components_aloft():
    """Worked separately at 300 m, where u* = 1.7148 m/s, h = 2558.8 m and s = 0.11724."""
    columns = (result := profile([(0.03,)], [300])).columns
    assert columns["I_w"].values / result.I_u == pytest.approx([0.5797], abs=1e-4)
    assert columns["zL_u"].values / columns["xL_u"].values == pytest.approx([0.3639], abs=2e-4)


@pytest.mark.parametrize("component", "uvw")
def test_each_spectrum_integrates_to_its_variance(component):
    result = profile(CASE_1, [3, 10, 65, 300])
    n = np.geomspace(1e-8, 1e7, 3000)
    fine = spectrum(component, n, result.columns[f"xL_{component}"].values, result.v_m)
    assert np.trapezoid(fine, np.log(n)) == pytest.approx(1, abs=1e-3)
    reported = result.data["spectra"]
    assert np.trapezoid(reported[component], np.log(reported["n"])) == pytest.approx(1, abs=0.04)


@pytest.mark.parametrize("component", "uvw")
def test_each_spectrum_starts_from_its_integral_scale(component):
    """S(0) = 4 σ² L / V defines the integral scale."""
    result = profile(CASE_1, [10], c_o=1.3)
    spectra, scale = result.data["spectra"], result.columns[f"xL_{component}"].values[0]
    assert spectra[component][0, 0] / spectra["n"][0] == pytest.approx(4 * scale / result.v_m[0], rel=1e-4)
