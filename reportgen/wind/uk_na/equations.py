"""The annex's own equations, and the closed form that stands in for its charts."""

from numpy import abs, log, maximum, minimum, sqrt, where

from reportgen.wind.boundary_layer import TEN_MINUTE_RATIO, UK_CORIOLIS
from reportgen.wind.profile import COUNTRY_Z0
from reportgen.working import Value, equation

# The edges of the charts, in metres.
LOWEST, HIGHEST = 2.0, 200.0
NEAREST, FARTHEST_SEA, DEEPEST_TOWN = 100.0, 100_000.0, 20_000.0
# Where the annex changes its route for orography.
ROUTE_HEIGHT = 50.0
# With FARTHEST_SEA as the fetch of equilibrium, the constants that were chosen to fit the charts.
CHART_SPEED, CHART_PEAK_FACTOR = 26.0, 3.44

# In metres. Heights that are nearer than this differ only by the conversion of a unit.
SAME_HEIGHT = 1e-6

_FIT = "Fit to the charts"


@equation("X_c", "m", "Distance upwind to the edge of the town; endless ground is taken as 100 km", "")
def town_in_fetch(town: Value) -> Value:
    """Units: town in m."""
    return town


@equation("X_s", "m", "Distance upwind to the sea, across town and country", "")
def land_in_fetch(town: Value, country: Value) -> Value:
    """Units: town, country in m."""
    return town + country


@equation("z_eff", "m", "Height at which the charts are read", "UK NA 2.17")
def chart_height(z: Value, h_dis: Value) -> Value:
    """Units: z, h_dis in m."""
    return maximum(z - h_dis, LOWEST)


@equation("X_sea", "m", "Distance to the sea, held within the charts", "UK NA Figure NA.7", digits=5)
def chart_sea_distance(X_s: Value) -> Value:
    """Units: X_s in m."""
    return minimum(maximum(X_s, NEAREST), FARTHEST_SEA)


@equation("X_town", "m", "Distance into the town, held within the charts", "UK NA Figure NA.8", digits=5)
def chart_town_distance(X_c: Value) -> Value:
    """Units: X_c in m."""
    return minimum(maximum(X_c, NEAREST), DEEPEST_TOWN)


@equation("u*", "m/s", "Friction velocity at the 26 m/s for which the fit is made", _FIT)
def friction_velocity(z_0: Value) -> Value:
    """Units: z_0 in m."""
    return CHART_SPEED / (2.5 * log(10 / COUNTRY_Z0)) * log(1e5 / COUNTRY_Z0) / log(1e5 / z_0)


@equation("y", "", "Share of the boundary layer below this height", _FIT)
def relative_depth(z: Value, u: Value) -> Value:
    """Units: z in m; u in m/s."""
    return 6 * UK_CORIOLIS * z / u


@equation("S", "", "Mean speed factor in equilibrium", _FIT)
def mean_factor(u: Value, z: Value, z_0: Value, y: Value) -> Value:
    """Units: u in m/s; z, z_0 in m."""
    return 2.5 * u * (log(z / z_0) + 5.75 * y - 1.88 * y**2 - 1.33 * y**3 + 0.25 * y**4) / CHART_SPEED


@equation("σ", "m/s", "Turbulence velocity in equilibrium", "ESDU 83045 (A3.3)")
def turbulence_velocity(u: Value, z: Value, z_0: Value, y: Value) -> Value:
    """Units: u in m/s; z, z_0 in m."""
    return (
        7.5 * u * (1 - y) * (0.538 + 0.09 * log(z / z_0)) ** (1 - y) ** 16 / (1 + 0.156 * log(u / (UK_CORIOLIS * z_0)))
    )


@equation("G", "", "Gust speed factor in equilibrium", _FIT)
def gust_factor(S: Value, sigma: Value) -> Value:
    """Units: sigma in m/s."""
    return S + CHART_PEAK_FACTOR * sigma / CHART_SPEED


@equation("M", "", "Logarithm of m_0, first estimate", "Allsop 3(b)", digits=5)
def first_estimate(X: Value, z_0: Value) -> Value:
    """Units: X, z_0 in m."""
    return log(0.32 * X / z_0) - log(log(0.32 * X / z_0) - 1)


@equation("M", "", "Logarithm of m_0, improved by Newton's method", "Allsop 3(b)", digits=5)
def better_estimate(M: Value, X: Value, z_0: Value) -> Value:
    """Units: X, z_0 in m."""
    return M - (M + log(M - 1) - log(0.32 * X / z_0)) * (M - 1) / M


@equation("M", "", "Logarithm of m_0: the value that satisfies this equation", "Allsop 3(b)")
def log_m0(M: Value, X: Value, z_0: Value) -> Value:
    """Units: X, z_0 in m."""
    return log(0.32 * X / (z_0 * (M - 1)))


@equation("K", "", "Ratio of friction velocities across the change", _FIT)
def fetch_ratio(z_01: Value, z_0: Value, M: Value) -> Value:
    """Units: z_01, z_0 in m."""
    return 1 - log(z_01 / z_0) / (0.42 + M)


@equation("F", "", "Fetch factor, which is 1 at 100 km", _FIT)
def fetch_factor(K: Value, K_100: Value) -> Value:
    """No argument has a unit."""
    return K / K_100


@equation("c_r", "", "Roughness factor", "Approximates Figure NA.3")
def roughness_factor(F_s: Value, S_c: Value, S_s: Value) -> Value:
    """No argument has a unit."""
    return minimum(F_s * S_c, S_s)


@equation("c_e", "", "Exposure factor", "Approximates Figure NA.7")
def exposure_factor(F_s: Value, G_c: Value, G_s: Value) -> Value:
    """No argument has a unit."""
    return (minimum(F_s * G_c, G_s) / TEN_MINUTE_RATIO) ** 2


@equation("I_v,flat", "", "Turbulence intensity over flat country", "Approximates Figure NA.5")
def flat_intensity(c_e: Value, c_r: Value) -> Value:
    """No argument has a unit."""
    return (sqrt(c_e) / c_r - 1) / 3


@equation(
    "c_r,T",
    "",
    "Roughness correction for town",
    "Approximates Figure NA.4",
    words={"X_c >= NEAREST": "", "X_c < NEAREST": "the site is in country"},
)
def town_roughness_factor(X_c: Value, F_t: Value, S_t: Value, S_c: Value) -> Value:
    """Units: X_c in m."""
    return where(X_c >= NEAREST, minimum(1, F_t * S_t / S_c), 1)


@equation(
    "c_e,T",
    "",
    "Exposure correction for town",
    "Approximates Figure NA.8",
    words={"X_c >= NEAREST": "", "X_c < NEAREST": "the site is in country"},
)
def town_exposure_factor(X_c: Value, F_t: Value, G_t: Value, G_c: Value) -> Value:
    """Units: X_c in m."""
    return where(X_c >= NEAREST, minimum(1, F_t * G_t / G_c) ** 2, 1)


@equation("R", "", "Ratio of gust to 10-minute mean in country", _FIT)
def country_gust_ratio(G_c: Value, S_c: Value) -> Value:
    """No argument has a unit."""
    return G_c / (TEN_MINUTE_RATIO * S_c)


@equation(
    "k_I,T",
    "",
    "Turbulence correction for town",
    "Approximates Figure NA.6",
    words={"X_c >= NEAREST": "", "X_c < NEAREST": "the site is in country"},
)
def town_turbulence_factor(X_c: Value, R: Value, c_eT: Value, c_rT: Value) -> Value:
    """Units: X_c in m."""
    return where(X_c >= NEAREST, (R * sqrt(c_eT) / c_rT - 1) / (R - 1), 1)


_AT_ITS_HEIGHT = {"abs(z - z_read) < SAME_HEIGHT": "", "abs(z - z_read) >= SAME_HEIGHT": ""}


@equation("c", "", "The engineer's reading, at its own height", "", words=_AT_ITS_HEIGHT)
def reading_or_other(z: Value, z_read: Value, read: Value, other: Value) -> Value:
    """Units: z, z_read in m."""
    return where(abs(z - z_read) < SAME_HEIGHT, read, other)


@equation(
    "c",
    "",
    "The engineer's reading, at its own height and in a town",
    "",
    words={**_AT_ITS_HEIGHT, "X_c >= NEAREST": "", "X_c < NEAREST": ""},
)
def town_reading_or_other(z: Value, z_read: Value, X_c: Value, read: Value, other: Value) -> Value:
    """Units: z, z_read, X_c in m."""
    return where(X_c >= NEAREST, reading_or_other(z, z_read, read, other), other)


@equation("v_b,10", "m/s", "Reference speed as a 10-minute mean", "Allsop 3(a)(ii)")
def ten_minute_from_hourly(v: Value) -> Value:
    """Units: v in m/s."""
    return TEN_MINUTE_RATIO * v


@equation("v_m10", "m/s", "10-minute mean speed", "EN 1991-1-4 (4.3)")
def mean_speed(c_r: Value, c_rT: Value, c_o: Value, v_b: Value) -> Value:
    """Units: v_b in m/s."""
    return c_r * c_rT * c_o * v_b


@equation("I_v", "", "Turbulence intensity", "UK NA 2.16")
def intensity(I_flat: Value, k_IT: Value, c_o: Value) -> Value:
    """No argument has a unit."""
    return I_flat * k_IT / c_o


@equation(
    "q_p",
    "Pa",
    "Peak velocity pressure",
    "UK NA 2.17",
    words={
        "c_o == 1": "",
        "c_o != 1": "",
        "z <= ROUTE_HEIGHT": "there is orography and z is at most 50 m",
        "z > ROUTE_HEIGHT": "there is orography and z is above 50 m",
    },
)
def peak_pressure(
    z: Value, c_o: Value, c_e: Value, c_eT: Value, q_b: Value, I_v: Value, rho: Value, v_m10: Value
) -> Value:
    """Units: z in m; q_b in Pa; rho in kg/m³; v_m10 in m/s."""
    return where(
        c_o == 1,
        c_e * c_eT * q_b,
        where(
            z <= ROUTE_HEIGHT, c_e * c_eT * q_b * ((c_o + 0.6) / 1.6) ** 2, (1 + 3 * I_v) ** 2 * 0.5 * rho * v_m10**2
        ),
    )


@equation("v_p", "m/s", "Gust speed that q_p implies", "")
def implied_gust(q_p: Value, rho: Value) -> Value:
    """Units: q_p in Pa; rho in kg/m³."""
    return sqrt(2 * q_p / rho)


@equation("v_m", "m/s", "Hourly mean speed", "Allsop 3(a)(ii)")
def hourly_mean(v_m10: Value) -> Value:
    """Units: v_m10 in m/s."""
    return v_m10 / TEN_MINUTE_RATIO


@equation("I_u", "", "Turbulence intensity, as tabulated", "")
def reported_intensity(I_v: Value) -> Value:
    """No argument has a unit."""
    return I_v
