"""The basic wind speed and the displacement height: EN 1991-1-4 and its UK National Annex."""

from functools import lru_cache

import numpy as np
from numpy import log, maximum, minimum, sqrt, where

from reportgen.working import Value, equation

SECTOR_WIDTH = 30.0
# In metres. The UK annex's town charts start here, and less is country.
LEAST_TOWN = 100.0
# Table NA.1, every 30° from north.
DIRECTION_FACTORS = (0.78, 0.73, 0.73, 0.74, 0.73, 0.80, 0.85, 0.93, 1.00, 0.99, 0.91, 0.82)


@lru_cache(maxsize=1024)
def direction_factor(bearing: float, width: float = SECTOR_WIDTH) -> float:
    """Table NA.1's value for one of its own sectors; for any other sector, the greatest value within it."""
    if width <= SECTOR_WIDTH and bearing % SECTOR_WIDTH == 0:
        return DIRECTION_FACTORS[int(bearing // SECTOR_WIDTH) % 12]
    tabulated = np.arange(12) * SECTOR_WIDTH
    within = tabulated[np.abs((tabulated - bearing + 180) % 360 - 180) <= width / 2]
    candidates = np.append(within, [bearing - width / 2, bearing + width / 2])
    return float(np.interp(candidates, tabulated, DIRECTION_FACTORS, period=360).max())


@equation("p", "", "Annual probability of exceedance", "EN 1991-1-4 4.2")
def probability_of_return_period(T: Value) -> Value:
    return 1 / T


@equation("p", "", "Annual probability of exceedance", "EN 1991-1-4 4.2")
def probability_of_risk(P: Value, N: Value) -> Value:
    return 1 - (1 - P) ** (1 / N)


@equation("c_prob", "", "Probability factor", "EN 1991-1-4 (4.2)")
def probability_factor(p: Value) -> Value:
    return sqrt((1 - 0.2 * log(-log(1 - p))) / (1 - 0.2 * log(-log(0.98))))


def return_period_of(c_prob: float) -> float:
    """The return period in years whose probability factor is `c_prob`."""
    reduced_variate = (c_prob**2 * (1 - 0.2 * log(-log(0.98))) - 1) / 0.2
    return float(-1 / np.expm1(-np.exp(-reduced_variate)))


@equation("c_alt", "", "Altitude factor", "UK NA (NA.2a)")
def altitude_factor(A: Value) -> Value:
    return 1 + 0.001 * A


@equation("c_alt,z", "", "Altitude factor at this height", "UK NA (NA.2b)")
def altitude_factor_at_height(A: Value, z: Value) -> Value:
    return 1 + 0.001 * A * (10 / maximum(z, 10)) ** 0.2


@equation("k_alt", "", "Ratio of the two altitude factors", "UK NA (NA.2b)")
def altitude_ratio(c_alt_z: Value, c_alt: Value) -> Value:
    return c_alt_z / c_alt


@equation("v", "m/s", "Speed with the altitude factor of its height", "UK NA (NA.2b)")
def scaled_speed(k_alt: Value, v: Value) -> Value:
    return k_alt * v


@equation("q_p", "Pa", "Peak velocity pressure with the altitude factor of its height", "UK NA (NA.2b)")
def scaled_pressure(k_alt: Value, q: Value) -> Value:
    return k_alt**2 * q


@equation("v_b", "m/s", "Basic wind speed", "EN 1991-1-4 (4.1), UK NA (NA.1)")
def basic_speed(c_dir: Value, c_season: Value, c_prob: Value, c_alt: Value, v_map: Value) -> Value:
    return c_dir * c_season * c_prob * c_alt * v_map


@equation("q_b", "Pa", "Basic velocity pressure, which is not a design pressure", "EN 1991-1-4 (4.10)")
def basic_pressure(rho: Value, v_b: Value) -> Value:
    return 0.5 * rho * v_b**2


@equation("h_dis", "m", "Displacement height", "EN 1991-1-4 A.5", digits=3)
def displacement_height(h_ave: Value, x: Value, h: Value) -> Value:
    return where(
        x <= 2 * h_ave, minimum(0.8 * h_ave, 0.6 * h), where(x < 6 * h_ave, minimum(1.2 * h_ave - 0.2 * x, 0.6 * h), 0)
    )


@equation("h_dis", "m", "Displacement height, which is 0 with under 100 m of town", "EN 1991-1-4 A.5", digits=3)
def displacement_in_town(X_c: Value, h_ave: Value, x: Value, h: Value) -> Value:
    return where(X_c >= LEAST_TOWN, displacement_height(h_ave, x, h), 0)


@equation("q_p", "Pa", "Peak velocity pressure adopted: the greater of the two methods", "")
def greater_pressure(q_method: Value, q_floor: Value) -> Value:
    return maximum(q_method, q_floor)
