import numpy as np
import pytest
from scipy.signal import periodogram

from reportgen.wind.froya.dissipation import friction_velocity_from_spectrum
from reportgen.wind.profile import OutOfRange

F = np.linspace(0.1, 0.42, 30)
SITE = {"height": 20, "mean_speed": 25}


def inertial(f, u_star, beta=1):
    """Equation (4.3.1)."""
    return 0.5 * u_star**2 * beta * (2 * np.pi * 0.4 * 20 / 25) ** (-2 / 3) * f ** (-5 / 3)


@pytest.mark.parametrize(("z_over_L", "beta"), [(0, 1), (0.125, 1 + 1.18 / 4), (-1, 0.878)])
def test_recovers_the_friction_velocity_of_an_inertial_spectrum(z_over_L, beta):
    assert friction_velocity_from_spectrum(F, inertial(F, 0.9, beta), z_over_L=z_over_L, **SITE) == pytest.approx(0.9)


def test_one_point_is_enough():
    assert friction_velocity_from_spectrum(1.0, inertial(1.0, 0.9), **SITE) == pytest.approx(0.9)


def test_recovers_it_from_a_simulated_logger():
    """A record with a known asymptote, averaged in blocks as a logger does: its aliasing is real."""
    interval, block, samples = 600 / 512, 16, 2**17
    f = np.fft.rfftfreq(samples * block, interval / block)
    amplitudes = np.sqrt(inertial(f + 0.03, 0.9) * f[1] / 2) * samples * block
    fine = np.fft.irfft(amplitudes * np.exp(2j * np.pi * np.random.default_rng(1).random(len(f))))
    spectrum = periodogram(fine.reshape(-1, block).mean(axis=1), 1 / interval)
    assert friction_velocity_from_spectrum(*spectrum, logging_interval=interval, **SITE) == pytest.approx(0.9, rel=0.01)
    assert friction_velocity_from_spectrum(*spectrum, **SITE) != pytest.approx(0.9, rel=0.01)


@pytest.mark.parametrize(
    ("f", "S", "changes", "words"),
    [
        (F, F[1:], {}, "one finite frequency"),
        (F / 10, inertial(F, 1), {}, "no frequency of 0.1"),
        (F, -inertial(F, 1), {}, "not a positive"),
        (F, F * np.nan, {}, "not a positive"),
        (F, F * inertial(F, 1), {}, "does not approach"),
        (F, F**-4, {}, "does not approach"),
        (F, inertial(F, 1), {"logging_interval": 2}, "logging interval"),
        (F, inertial(F, 1), {"height": 0}, "must be positive"),
        (F, inertial(F, 1), {"z_over_L": -30}, "z/L"),
    ],
)
def test_refusals(f, S, changes, words):
    with pytest.raises(OutOfRange, match=words):
        friction_velocity_from_spectrum(f, S, **{**SITE, **changes})
