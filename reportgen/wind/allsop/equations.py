"""The equations of sections 3 and 4. Those that other publications share are in `boundary_layer`."""

from numpy import exp, log, maximum, minimum, radians, sin, where

from reportgen.working import Value, equation

UK_CORIOLIS_SLOPE = 0.01
PEAK_FACTOR = 3.5


@equation("k_f", "1/s", "Coriolis addition to the speed for each metre of height", "Allsop 3(g)")
def coriolis_slope(latitude: Value) -> Value:
    """Units: latitude in degrees."""
    return sin(radians(latitude)) / 80


@equation("u*_r", "m/s", "Reference friction velocity", "Allsop 3(a)(iii)")
def reference_friction_velocity(v_r: Value, c_f: Value, z_r: Value, z_0r: Value) -> Value:
    """Units: v_r in m/s; c_f in 1/s; z_r, z_0r in m."""
    return (v_r - c_f * z_r) / (2.5 * log(z_r / z_0r))


@equation("z_eff", "m", "Height at which the profile is read", "Allsop 2.1, EN 1991-1-4 A.5")
def effective_height(z: Value, h_dis: Value, z_0: Value) -> Value:
    """Units: z, h_dis, z_0 in m."""
    return maximum(z - h_dis, maximum(2, 2.5 * z_0))


@equation(
    "z_eff",
    "m",
    "Height at which the profile is read",
    "Allsop 2.1, EN 1991-1-4 A.5",
    words={"3 * z_0 <= X": "", "3 * z_0 > X": "the fetch is too short for an inner layer"},
)
def effective_height_past_change(z: Value, h_dis: Value, z_0: Value, z_01: Value, X: Value) -> Value:
    """With no inner layer the upwind profile stands, and it too holds only above 2.5 times its own roughness.

    Units: z, h_dis, z_0, z_01, X in m.
    """
    return effective_height(z, h_dis, where(3 * z_0 <= X, z_0, maximum(z_0, z_01)))


@equation("Λ", "", "Logarithm of the fetch ratio", "Allsop 3(b)")
def log_fetch(X: Value, z_0: Value) -> Value:
    """Units: X, z_0 in m."""
    return log(maximum(X / z_0, 3))


@equation("D", "", "Divisor, by the cubic", "Allsop 3(b)")
def cubic_divisor(L: Value) -> Value:
    """No argument has a unit."""
    return ((-0.000944 * L + 0.039) * L + 0.366) * L + 0.8545


@equation(
    "z_X",
    "m",
    "Match height",
    "Allsop 3(c)",
    words={"3 * z_0 <= X": "", "3 * z_0 > X": "the fetch is too short for an inner layer"},
)
def match_height(X: Value, z_0: Value, D: Value) -> Value:
    """The cubic misbehaves as X tends to 0, so a shorter fetch has no inner layer and the upwind profile stands.

    Units: X, z_0 in m.
    """
    return where(3 * z_0 <= X, z_0 * exp(D), 0)


@equation(
    "z_01",
    "m",
    "Upwind roughness, corrected for long fetch",
    "Allsop 3(d)",
    words={"z_X > 0": "", "z_X <= 0": "there is no inner layer"},
)
def corrected_roughness(z_01: Value, z_0: Value, z_X: Value, z_G: Value) -> Value:
    """Units: z_01, z_0, z_X, z_G in m."""
    return where(z_X > 0, z_01 * (z_0 / z_01) ** minimum(1, z_X / (2 * z_G)), z_01)


@equation("u*_X", "m/s", "Friction velocity at the site", "Allsop 3(f)")
def site_friction_velocity(u_1: Value, z_01: Value, z_0: Value, D: Value) -> Value:
    """Units: u_1 in m/s; z_01, z_0 in m."""
    return u_1 * (1 - log(z_01 / z_0) / D)


@equation("v′_m", "m/s", "Hourly mean without the Coriolis term", "Allsop 3(g)")
def log_law(u: Value, z: Value, z_0: Value) -> Value:
    """Units: u in m/s; z, z_0 in m."""
    return 2.5 * u * log(z / z_0)


@equation(
    "v′_m",
    "m/s",
    "Hourly mean without the Coriolis term",
    "Allsop 3(g)",
    words={"z <= z_X": "this height is within the inner layer", "z > z_X": "this height is above the inner layer"},
)
def two_layer_mean(z: Value, z_X: Value, u_X: Value, z_0: Value, u_1: Value, z_01: Value) -> Value:
    """Units: z, z_X, z_0, z_01 in m; u_X, u_1 in m/s."""
    return where(z <= z_X, log_law(u_X, z, z_0), log_law(u_1, z, z_01))


@equation("v_m", "m/s", "Hourly mean speed", "Allsop 3(g)")
def mean_with_coriolis(v_log: Value, c_f: Value, z: Value) -> Value:
    """Units: v_log in m/s; c_f in 1/s; z in m."""
    return v_log + c_f * z


@equation("u*_z", "m/s", "Friction velocity at this height", "Allsop 3(h)", words={"z <= z_X": "", "z > z_X": ""})
def local_friction_velocity(z: Value, z_X: Value, u_X: Value, u_1: Value, z_0: Value) -> Value:
    """Units: z, z_X, z_0 in m; u_X, u_1 in m/s."""
    return where(z <= z_X, u_X + (u_1 - u_X) * log(0.4 * z / z_0) / log(0.4 * z_X / z_0), u_1)


@equation("z_0z", "m", "Roughness length at this height", "Allsop 3(i)")
def local_roughness(z: Value, v_log: Value, u_z: Value) -> Value:
    """Above the match height this is z_01. Units: z in m; v_log, u_z in m/s."""
    return z * exp(-0.4 * v_log / u_z)


@equation("v_p", "m/s", "Gust speed", "Allsop 3(l)")
def gust_speed(v_m: Value, sigma_u: Value) -> Value:
    """The note's v_m (1 + 3.5 I_u), multiplied out. Units: v_m, sigma_u in m/s."""
    return v_m + PEAK_FACTOR * sigma_u


@equation("v", "m/s", "Speed by way of country", "Allsop 4")
def by_way_of_country(v_cu: Value, v_c: Value, v_sc: Value) -> Value:
    """Units: v_cu, v_c, v_sc in m/s."""
    return v_cu / v_c * v_sc


@equation("v", "m/s", "Speed over sea, country and town", "Allsop 4", words={"X_c > 0": "", "X_c <= 0": ""})
def combined_speed(X_c: Value, v_sc: Value, v_scu: Value, v_su: Value) -> Value:
    """Units: X_c in m; v_sc, v_scu, v_su in m/s."""
    return where(X_c > 0, where(v_scu >= v_su, v_scu, v_su), v_sc)


@equation(
    "v",
    "m/s",
    "Speed over sea, country and town, with the NB adopted",
    "Allsop 4, NB",
    words={"X_c > 0": "", "X_c <= 0": ""},
)
def combined_speed_with_nb(X_c: Value, v_sc: Value, v_scu: Value, v_su: Value, v_nb: Value) -> Value:
    """Units: X_c in m; v_sc, v_scu, v_su, v_nb in m/s."""
    return where(X_c > 0, where(v_scu >= v_su, v_scu, maximum(v_su, v_nb)), v_sc)


@equation("σ_u", "m/s", "Turbulence velocity that the gust and the mean imply", "Allsop 3(l)")
def implied_turbulence(v_p: Value, v_m: Value) -> Value:
    """Units: v_p, v_m in m/s."""
    return (v_p - v_m) / PEAK_FACTOR


@equation("v_p", "m/s", "Gust speed at the site", "Allsop 3(l)")
def gust_with_orography(v_m: Value, sigma_u: Value) -> Value:
    """Units: v_m, sigma_u in m/s."""
    return gust_speed(v_m, sigma_u)
