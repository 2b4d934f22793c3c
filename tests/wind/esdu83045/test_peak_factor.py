"""The spectral integrals, against adaptive quadrature and against Wood's published fit."""

import numpy as np
import pytest
from scipy.integrate import quad

from reportgen.wind.esdu83045.peak_factor import peak_factor
from reportgen.working import UNRECORDED

HEIGHTS = np.array([2.0, 10, 100, 500])


def g(tau, T_o=3600, z=HEIGHTS):
    return peak_factor(UNRECORDED, z, tau, T_o)


def by_quadpack(z, tau, T_o):
    """(A1.2) to (A1.12) again, with sin² as (1 − cos)/2 and QUADPACK's Fourier rule for the tail."""
    T_u = 3.13 * z**0.2

    def spectrum(n):
        return 4 * T_u / (1 + 70.8 * (n * T_u) ** 2) ** (5 / 6)

    def moment(order, period):
        def envelope(n):
            return n**order * spectrum(n) / (2 * (np.pi * n * period) ** 2)

        edge = 1 / period
        head = quad(lambda n: n**order * spectrum(n) * np.sinc(n * period) ** 2, 0, edge, epsabs=0)[0]
        steady = quad(lambda t: envelope(np.exp(t)) * np.exp(t), np.log(edge), 40, epsabs=0, limit=200)[0]
        scale = envelope(edge)
        wavy = quad(lambda n: envelope(n) / scale, edge, np.inf, weight="cos", wvar=2 * np.pi * period)[0]
        return head + steady - wavy * scale

    variance, second = (moment(order, tau) - moment(order, T_o) for order in (0, 2))
    b = np.sqrt(2 * np.log(T_o * np.sqrt(second / variance)))
    return (b + 0.577 / b) * np.sqrt(variance)


@pytest.mark.parametrize(("tau", "T_o"), [(0.1, 600), (3, 600), (3, 60), (600, 3600), (3000, 3600), (1, 10800)])
def test_integrals_agree_with_quadpack(tau, T_o):
    assert g(tau, T_o) == pytest.approx([by_quadpack(z, tau, T_o) for z in HEIGHTS], rel=5e-4)


@pytest.mark.parametrize("tau", [0.3, 0.8, 3, 10, 30, 100, 300])
def test_integrals_agree_with_woods_fit(tau):
    # A1.3 puts the fit within about 5% of the integrals.
    assert g(tau) == pytest.approx(g(tau, 3600.001), rel=0.05)


def test_the_peak_grows_with_the_observation_period():
    assert np.all(np.diff([g(3, T_o) for T_o in (10, 30, 60, 600, 3000, 3600, 10800)], axis=0) > 0)


@pytest.mark.parametrize("period", [10, 600, 3600])
def test_a_gust_as_long_as_its_record_is_the_mean(period):
    assert np.all(g(period, period) == 0)
    assert np.all(g(period * 0.9999, period) < 0.02)
