"""Appendix A1: the peak factor g for any gust duration and observation period."""

from functools import cache, lru_cache

import numpy as np
from numpy import log, sqrt

from reportgen.wind.profile import OutOfRange
from reportgen.working import Array, Value, Working, equation

HOUR = 3600.0
LONGEST_FITTED_GUST = 300.0
SHORTEST_GUST = 0.1
SHORTEST_OBSERVATION = 10.0
LONGEST_OBSERVATION = 3 * HOUR
_EULER = 0.577
# T_u from below 1 m to above any boundary layer. g varies so slowly with it that interpolation costs under 1e-5.
_TIME_SCALES = np.geomspace(2.5, 30, 128)


@equation("T_u", "s", "Time scale of the turbulence", "ESDU 83045 (A1.12)")
def time_scale(z: Value) -> Value:
    """Units: z in m."""
    return 3.13 * z**0.2


@equation("r_σ", "", "Share of σ_u left after averaging, by Wood's fit (τ up to 300 s)", "ESDU 83045 (A1.13)")
def fitted_deviation_ratio(T_u: Value, tau: Value) -> Value:
    """Units: T_u, tau in s."""
    return 1 - 0.193 * (T_u / tau + 0.1) ** -0.68


@equation("ν", "1/s", "Zero-crossing rate, by Wood's fit (τ up to 300 s)", "ESDU 83045 (A1.14)")
def fitted_crossing_rate(T_u: Value, tau: Value) -> Value:
    """Units: T_u, tau in s."""
    return (0.007 + 0.213 * (T_u / tau) ** 0.654) / T_u


@equation("b", "", "Most likely maximum, in standard deviations", "ESDU 83045 (A1.7)")
def modal_peak(nu: Value, T_o: Value) -> Value:
    """Units: nu in 1/s; T_o in s."""
    return sqrt(2 * log(nu * T_o))


@equation("g", "", "Peak factor", "ESDU 83045 (A1.2), (A1.9)")
def expected_peak(b: Value, ratio: Value) -> Value:
    """No argument has a unit."""
    return (b + _EULER / b) * ratio


def is_fitted(tau: float, T_o: float) -> bool:
    """Whether Wood's fit applies."""
    return bool(tau <= LONGEST_FITTED_GUST and T_o == HOUR)


def require_valid_periods(tau: float, T_o: float) -> None:
    if not SHORTEST_OBSERVATION <= T_o <= LONGEST_OBSERVATION:
        raise OutOfRange(
            "wind.observation_period",
            f"An observation period of {T_o:g} s is outside the 10 s to 3 h that esdu-83045 takes.",
            "Leave it out for the usual hour.",
        )
    longest = min(T_o, HOUR)
    if not SHORTEST_GUST <= tau <= longest:
        raise OutOfRange(
            "wind.gust_duration",
            f"A gust of {tau:g} s is outside the {SHORTEST_GUST:g} to {longest:g} s that esdu-83045 takes here.",
            "Give a duration in that range: a gust lasts no longer than an hour, or than its observation period.",
        )


def peak_factor(w: Working, z: Value, tau: Value, T_o: Value) -> Value:
    """g at heights `z` above the zero plane, for the greatest `tau`-second gust expected in `T_o` seconds."""
    T_u = w(time_scale, z)
    if is_fitted(tau, T_o):
        ratio = w(fitted_deviation_ratio, T_u, tau)
        return w(expected_peak, w(modal_peak, w(fitted_crossing_rate, T_u, tau), T_o), ratio)
    ratios, rates = (np.interp(log(T_u), log(_TIME_SCALES), each) for each in _tabulated(float(tau), float(T_o)))
    ratio = w.given("r_σ", ratios, "", "Share of σ_u left after averaging, integrated numerically", "ESDU 83045 (A1.5)")
    nu = w.given("ν", rates, "1/s", "Zero-crossing rate, integrated numerically", "ESDU 83045 (A1.10)")
    return w(expected_peak, w(modal_peak, nu, T_o), ratio)


@lru_cache(maxsize=32)
def _tabulated(tau: float, T_o: float) -> tuple[Array, Array]:
    # At τ = T_o nothing is left to fluctuate and ν is 0/0, so ν is taken just short of that.
    nearly = min(tau, T_o * (1 - 1e-6))
    variance, second_moment = _moments(nearly) - _moments(T_o)
    # (A1.9) is asymptotic. It is least at 2 ln(ν T_o) = 0.577 and would grow again with fewer crossings.
    rate = np.maximum(sqrt(second_moment / variance), np.exp(_EULER / 2) / T_o)
    return sqrt(variance) * (tau < T_o), rate


def _moments(period: float) -> Array:
    """∫S dn and ∫n²S dn of the spectrum (A1.11), averaged over `period`: one term of the filter (A1.4)."""
    cycles, sine_squared = _grid()
    n, T_u = cycles / period, _TIME_SCALES[:, None]
    density = 4 * n * T_u / (1 + 70.8 * (n * T_u) ** 2) ** (5 / 6) * sine_squared / (np.pi * cycles) ** 2
    return np.array([np.trapezoid(each, log(cycles)) for each in (density, density * n**2)], dtype=float)


@cache
def _grid() -> tuple[Array, Array]:
    """Values of n τ, and sin²(π n τ). Past 30.25 cycles, where it is a half, that average stands in for it."""
    resolved = np.concatenate((np.geomspace(1e-9, 0.5, 500, endpoint=False), np.linspace(0.5, 30.25, 1191)))
    tail = np.geomspace(30.25, 1e13, 500)[1:]
    return np.concatenate((resolved, tail)), np.concatenate((np.sin(np.pi * resolved) ** 2, np.full(len(tail), 0.5)))
