"""The mean wind, the gust and their inversion. Those of Allsop's steps that serve here are in his package."""

from numpy import exp, log, log10, maximum, minimum, radians, sin, sqrt, where

from reportgen.wind.allsop.equations import log_law
from reportgen.working import Value, equation

MILE = 1609.0


@equation("f", "rad/s", "Coriolis parameter", "ESDU 01008 1")
def coriolis_parameter(latitude: Value) -> Value:
    """Units: latitude in degrees."""
    return 1.458e-4 * sin(radians(latitude))


@equation("k_f", "1/s", "Coriolis addition to the speed for each metre of height", "ESDU 82026")
def coriolis_slope(f: Value) -> Value:
    """Units: f in rad/s."""
    return 2.5 * 34.5 * f


@equation("X", "m", "Distance to the change of roughness", "ESDU 01008 6.6")
def farther(X: Value, x: Value) -> Value:
    """Units: X, x in m."""
    return X + x


@equation("X", "m", "Distance from the change of roughness to the middle of the patch", "ESDU 01008 6.1.1")
def half_way(X_near: Value, X_far: Value) -> Value:
    """Units: X_near, X_far in m."""
    return (X_far - X_near) / 2


@equation("X", "m", "Distance from this change to the middle of the water", "ESDU 01008 6.1.1")
def from_middle(X: Value, X_far: Value, half: Value) -> Value:
    """Units: X, X_far, half in m."""
    return X - X_far + half


@equation(
    "F",
    "m",
    "Fetch that gives equilibrium",
    "ESDU 01008 (6.5), (6.6)",
    words={"z_0 >= z_01": "the change is to rougher ground", "z_0 < z_01": "the change is to smoother ground"},
)
def equilibrium_fetch(u: Value, f: Value, z_0: Value, z_01: Value) -> Value:
    """Units: u in m/s; f in rad/s; z_0, z_01 in m."""
    return where(z_0 >= z_01, 0.358 * (u / f) ** (4 / 3) / z_0 ** (1 / 3), 2.33 * u / f * sqrt(z_01 / z_0))


@equation("K_u", "", "Long-fetch correction", "ESDU 01008 (6.4)")
def long_fetch_factor(X: Value, F: Value) -> Value:
    """Units: X, F in m."""
    return exp(-0.0008 * maximum(7 + log(X / F), 0) ** 4.5)


@equation("D", "", "Denominator of (6.3)", "ESDU 01008 (6.3)")
def divisor(L: Value) -> Value:
    """No argument has a unit."""
    return 0.0106 * L**2 + 0.610 * L + 0.316


@equation("r", "", "Ratio of the friction velocities, without the correction", "ESDU 01008 (6.3)")
def short_fetch_ratio(z_0: Value, z_01: Value, D: Value) -> Value:
    """Units: z_0, z_01 in m."""
    return 1 - log(z_01 / z_0) / D


@equation("u*_c", "m/s", "Friction velocity carried across the change", "ESDU 01008 (6.3) as read here, 6.6")
def carried_friction_velocity(u_1: Value, r: Value, e: Value, K_u: Value) -> Value:
    """As printed, K_u takes the ratio to 1 at long fetch, which leaves u* at its upwind value. Here it goes to e.

    Units: u_1 in m/s.
    """
    return u_1 * (e + K_u * (r - e))


@equation("e", "", "Ratio of the friction velocities in equilibrium", "ESDU 01008 (6.9)")
def equilibrium_ratio(z_0: Value, z_01: Value) -> Value:
    """Units: z_0, z_01 in m."""
    return log(1e5 / z_01) / log(1e5 / z_0)


@equation("h_i", "m", "Top of the layer, where the log laws on each side of the change meet", "ESDU 01008 (6.3)")
def layer_top(z_0: Value, z_01: Value, K_u: Value, D: Value) -> Value:
    """z_01 cancels from the crossing, so this holds for the least of changes. No log law holds below 2.5 z_01.

    Units: z_0, z_01 in m.
    """
    return maximum(z_0 * exp(1 / (K_u / D + (1 - K_u) / log(1e5 / z_0))), 2.5 * z_01)


@equation(
    "u*_x",
    "m/s",
    "Friction velocity at the foot of the layer",
    "ESDU 01008 6.6, with a floor",
    words=dict.fromkeys(("z_0 > z_01", "z_0 <= z_01", "h_i > 2.5 * z_01", "h_i <= 2.5 * z_01"), ""),
)
def surface_friction_velocity(u_c: Value, v_top: Value, h_i: Value, z_0: Value, z_01: Value) -> Value:
    """The floor reaches the outer profile at the top, and equals u_c wherever the layers nest.

    Without it, a short smooth gap in rough ground would lower the speed.

    Units: u_c, v_top in m/s; h_i, z_0, z_01 in m.
    """
    return where((z_0 > z_01) | (h_i <= 2.5 * z_01), maximum(u_c, v_top / (2.5 * log(h_i / z_0))), u_c)


@equation("h_k", "m", "Top of the layer's own log law: the lowest top of this layer and those upwind", "")
def knee_height(h_i: Value, h_k1: Value, z_0: Value) -> Value:
    """Units: h_i, h_k1, z_0 in m."""
    return minimum(h_i, maximum(h_k1, 2.5 * z_0))


@equation("u*_k", "m/s", "Friction velocity of the log law that leads from there to the outer profile", "")
def bridge_friction_velocity(h_i: Value, h_k: Value, v_top: Value, u_x: Value, z_0: Value) -> Value:
    """Units: h_i, h_k, z_0 in m; v_top, u_x in m/s."""
    return where(h_k < h_i, (v_top - log_law(u_x, h_k, z_0)) / (2.5 * log(h_i / h_k)), u_x)


@equation(
    "v′_m",
    "m/s",
    "Hourly mean without the Coriolis term",
    "ESDU 01008 6.6",
    words={"z > h_i": "this height is above the layer", "z <= h_i": "this height is within the layer"},
)
def layered_mean(
    z: Value, h_i: Value, h_k: Value, u_x: Value, u_k: Value, z_0: Value, v_top: Value, v_outer: Value
) -> Value:
    """Units: z, h_i, h_k, z_0 in m; u_x, u_k, v_top, v_outer in m/s."""
    return where(z > h_i, v_outer, where(z <= h_k, log_law(u_x, z, z_0), v_top - log_law(u_k, h_i, z)))


@equation(
    "u*_s",
    "m/s",
    "Friction velocity of the log law at this height",
    "ESDU 01008 6.6",
    words={"z > h_i": "this height is above the layer", "z <= h_i": "this height is within the layer"},
)
def layered_slope(z: Value, h_i: Value, h_k: Value, u_x: Value, u_k: Value, u_outer: Value) -> Value:
    """Units: z, h_i, h_k in m; u_x, u_k, u_outer in m/s."""
    return where(z > h_i, u_outer, where(z <= h_k, u_x, u_k))


@equation("p", "", "Power that fades the upwind turbulence as equilibrium nears", "")
def fading_power(K_u: Value) -> Value:
    """Step (h) alone would keep a share of the upwind friction velocity at any fetch. No argument has a unit."""
    return maximum(0.5 / maximum(K_u, 0.005), 1)


@equation("s_i", "", "Logarithmic share of the layer below this height", "Allsop 3(h)")
def share_of_layer(z: Value, h_i: Value, z_0: Value) -> Value:
    """Units: z, h_i, z_0 in m."""
    return log(maximum(0.4 * z / z_0, 1)) / log(0.4 * h_i / z_0)


@equation(
    "u*_z",
    "m/s",
    "Friction velocity at this height",
    "Allsop 3(h)",
    words={"z > h_i": "this height is above the layer", "z <= h_i": "this height is within the layer"},
)
def layered_friction_velocity(
    z: Value, h_i: Value, u_x: Value, u_top: Value, z_0: Value, p: Value, u_outer: Value
) -> Value:
    """Units: z, h_i, z_0 in m; u_x, u_top, u_outer in m/s."""
    return where(z > h_i, u_outer, u_x + (u_top - u_x) * share_of_layer(z, h_i, z_0) ** p)


@equation("z_j", "m", "Lowest height of the undistorted profile, above ground", "ESDU 01008 6.5")
def joining_height(d: Value, z_0: Value) -> Value:
    """Units: d, z_0 in m."""
    return maximum(1.2 * d, d + 2.5 * z_0)


@equation("z_eff", "m", "Height above the zero plane at which the profile is read", "ESDU 01008 6.5")
def effective_height(z: Value, z_j: Value, d: Value) -> Value:
    """Units: z, z_j, d in m."""
    return maximum(z, z_j) - d


@equation("v_m,flat", "m/s", "Hourly mean over flat ground", "ESDU 01008 6.5(1)", words={"z >= z_j": ""})
def distorted_mean(z: Value, z_j: Value, v: Value, u_s: Value, z_e: Value, c_f: Value) -> Value:
    """Among the obstacles the speed falls off exponentially, from the value and the slope that it has at z_j.

    Units: z, z_j, z_e in m; v, u_s in m/s; c_f in 1/s.
    """
    return where(z >= z_j, v, v * exp((z - z_j) * (2.5 * u_s / z_e + c_f) / v))


@equation("σ_u", "m/s", "Turbulence velocity with orography", "ESDU 01008 6.7.2")
def turbulence_with_orography(k_sigma: Value, sigma_u: Value) -> Value:
    """Units: sigma_u in m/s."""
    return k_sigma * sigma_u


@equation("t_1", "", "Logarithm of the gust's duration", "ESDU 01008 (6.12)")
def log_duration(t: Value) -> Value:
    """Units: t in s."""
    return 1 + log10(t)


@equation(
    "g", "", "Peak factor", "ESDU 01008 (6.12)", words={"t < 3600": "", "t >= 3600": "the speed is the hourly mean"}
)
def peak_factor(t: Value, t_1: Value) -> Value:
    """The fit gives 0.019 at 3600 s, where the gust is the mean. Units: t in s."""
    return where(t < 3600, 4.2 * exp(-(0.08 * t_1**3 - 0.17 * t_1**2 + 0.3 * t_1)), 0)


@equation("v_p", "m/s", "Gust speed", "ESDU 01008 6.2")
def gust_speed(v_m: Value, sigma_u: Value, g: Value) -> Value:
    """Units: v_m, sigma_u in m/s."""
    return v_m + g * sigma_u


@equation("t", "s", "Time in which a mile of wind passes", "ESDU 01008 Table 3.1")
def mile_duration(v: Value) -> Value:
    """Units: v in m/s."""
    return MILE / v


@equation("z_eff", "m", "Height of the reference speed above the zero plane", "ESDU 01008 Table 3.1")
def above_zero_plane(z: Value, d: Value) -> Value:
    """Units: z, d in m."""
    return z - d


@equation("v_flat", "m/s", "Reference speed over flat ground", "ESDU 01008 4.1")
def without_orography(v: Value, c_o: Value) -> Value:
    """Units: v in m/s."""
    return v / c_o


@equation("u*", "m/s", "Friction velocity under the reference speed", "ESDU 82026")
def station_friction_velocity(v: Value, c_f: Value, z_e: Value, z_0: Value) -> Value:
    """Units: v in m/s; c_f in 1/s; z_e, z_0 in m."""
    return (v - c_f * z_e) / (2.5 * log(z_e / z_0))


@equation("u*_r", "m/s", "First trial of the friction velocity in standard conditions", "")
def first_trial(v: Value) -> Value:
    """Units: v in m/s."""
    return v / 18


@equation("u*_r", "m/s", "Friction velocity in standard conditions", "ESDU 01008 4.1.1")
def corrected_friction_velocity(u_r: Value, v_given: Value, v_found: Value) -> Value:
    """Units: u_r, v_given, v_found in m/s."""
    return u_r * v_given / v_found


@equation("v_r", "m/s", "Hourly mean in standard conditions: 10 m above flat, uniform country", "ESDU 01008 4.1.1")
def standard_speed(u_r: Value, z_0r: Value, c_f: Value) -> Value:
    """Units: u_r in m/s; z_0r in m; c_f in 1/s."""
    return log_law(u_r, 10, z_0r) + 10 * c_f
