"""The equations of Calculation Sheets 1 to 3 and Appendix A, and those that they take from ESDU 82026."""

from numpy import abs, exp, log, log10, maximum, where

from reportgen.wind import boundary_layer as layer
from reportgen.working import Value, equation

# The fetches, as powers of ten in metres, past which a change to rougher and to smoother ground has no effect.
LAST_ROUGHER = 5.5
LAST_SMOOTHER = 5.6
# In metres. The item takes equilibrium at about 50 km (4.2, 4.4 and 5.1), where the fits run on for over 300 km.
FADE_START, EQUILIBRIUM_FETCH = 25_000.0, 50_000.0


@equation("K_z*r", "", "Height factor of the reference speed", "ESDU 83045 step 13")
def reference_height_factor(z_r: Value, z_0r: Value) -> Value:
    """Units: z_r, z_0r in m."""
    return 2.5 * log(z_r / z_0r)


@equation("u*_r", "m/s", "Reference friction velocity", "ESDU 83045 step 14")
def reference_friction_velocity(v_r: Value, K_zr: Value) -> Value:
    """`v_r` already includes the risk factor K_N. Units: v_r in m/s."""
    return v_r / K_zr


@equation("z_eff", "m", "Height above the zero plane at which the profile is read", "ESDU 83045 1")
def effective_height(z: Value, h_dis: Value, z_0: Value) -> Value:
    """Units: z, h_dis, z_0 in m."""
    return maximum(z - h_dis, maximum(2, 2.5 * z_0))


@equation("z_eff", "m", "Height at which this ground's profile is read, clear of its roughness", "")
def clear_of_roughness(z: Value, z_0: Value) -> Value:
    """Units: z, z_0 in m."""
    return maximum(z, 2.5 * z_0)


@equation("K_s*", "", "Terrain roughness factor", "ESDU 83045 8")
def roughness_factor(z_0r: Value, z_0: Value) -> Value:
    """Units: z_0r, z_0 in m."""
    return log(1e5 / z_0r) / log(1e5 / z_0)


@equation("u*", "m/s", "Friction velocity in equilibrium", "ESDU 83045 8")
def friction_velocity(K_s: Value, u_r: Value) -> Value:
    """Units: u_r in m/s."""
    return K_s * u_r


@equation("ξ", "", "Height as a share of the boundary layer's depth", "ESDU 83045 (A3.1)")
def relative_height(z: Value, f: Value, u: Value) -> Value:
    """Units: z in m; f in rad/s; u in m/s."""
    return 6 * f * z / u


@equation("K_z*", "", "Height factor, by the Harris and Deaves profile", "Paterson (1)")
def height_factor(z: Value, z_0: Value, s: Value) -> Value:
    """Units: z, z_0 in m."""
    return 2.5 * (log(z / z_0) + 5.75 * s - 1.88 * s**2 - 1.33 * s**3 + 0.25 * s**4)


@equation("V", "m/s", "Hourly mean speed in equilibrium", "ESDU 83045 4.2")
def equilibrium_mean(K_z: Value, u: Value) -> Value:
    """Units: u in m/s."""
    return K_z * u


@equation("σ_u", "m/s", "Turbulence velocity in equilibrium", "ESDU 83045 (A3.3)")
def turbulence_velocity(u: Value, s: Value, z: Value, z_0: Value, f: Value) -> Value:
    """Units: u in m/s; z, z_0 in m; f in rad/s."""
    return layer.turbulence_velocity(u, 1 - s, z, z_0, f)


@equation("K_τ", "", "Gust factor in equilibrium", "ESDU 83045 (4.2)")
def gust_factor(g: Value, I_u: Value) -> Value:
    """No argument has a unit."""
    return 1 + g * I_u


@equation("x", "m", "Distance from the site to this change", "ESDU 83045 5.3")
def distance_to_change(x: Value, length: Value) -> Value:
    """Units: x, length in m."""
    return x + length


@equation(
    "n",
    "",
    "Exponent for the sense of the change",
    "ESDU 83045 1",
    digits=2,
    words={"z_0 > z_01": "the change is to rougher ground", "z_0 <= z_01": "the change is to smoother ground"},
)
def change_exponent(z_0: Value, z_01: Value) -> Value:
    """Units: z_0, z_01 in m."""
    return where(z_0 > z_01, 0.23, 0.14)


@equation("Δ", "", "Size of the change", "ESDU 83045 (5.5)")
def change_size(z_0: Value, z_01: Value) -> Value:
    """Units: z_0, z_01 in m."""
    return abs(log(z_0 / z_01))


@equation("Ro_n", "", "Surface Rossby number downwind, to the power n", "ESDU 83045 (5.5)")
def rossby_power(u: Value, f: Value, z_0: Value, n: Value) -> Value:
    """Units: u in m/s; f in rad/s; z_0 in m."""
    return (u / (f * z_0)) ** n


@equation("R", "", "Roughness-change parameter", "ESDU 83045 (5.5)")
def change_parameter(size: Value, rossby: Value) -> Value:
    """No argument has a unit."""
    return size / rossby


@equation("E", "", "Logarithm of the distance in metres, taken as at least 1 m", "")
def log_distance(x: Value) -> Value:
    """Units: x in m."""
    return log10(maximum(x, 1))


@equation(
    "F",
    "",
    "Fetch function, by a fit to ESDU 82026",
    "Stands for ESDU 83045 Figure 4",
    words={
        "z_0 > z_01": "",
        "z_0 <= z_01": "",
        "E < LAST_ROUGHER": "",
        "E < LAST_SMOOTHER": "",
        "E >= LAST_ROUGHER": "the change is too far away to act",
        "E >= LAST_SMOOTHER": "the change is too far away to act",
    },
)
def fetch_function(E: Value, z_0: Value, z_01: Value) -> Value:
    """Units: z_0, z_01 in m."""
    return where(
        z_0 > z_01,
        where(E < LAST_ROUGHER, maximum(0.1143 * E**2 - 1.372 * E + 4.087, 0), 0),
        where(E < LAST_SMOOTHER, maximum(0.0192 * E**2 - 0.550 * E + 2.477, 0), 0),
    )


@equation("F′", "", "Fetch function, faded out between 25 and 50 km", "ESDU 83045 5.1")
def faded_fetch_function(F: Value, x: Value) -> Value:
    """For a change to smoother ground, `x` metres upwind and at least 25 km away. Units: x in m."""
    return F * maximum((EQUILIBRIUM_FETCH - x) / (EQUILIBRIUM_FETCH - FADE_START), 0)


@equation(
    "K_x",
    "",
    "Fetch factor for the hourly mean, by a fit to ESDU 82026",
    "Stands for ESDU 83045 Figure 4",
    words={"z_0 > z_01": "the change is to rougher ground", "z_0 <= z_01": "the change is to smoother ground"},
)
def mean_fetch_factor(R: Value, F: Value, z_0: Value, z_01: Value) -> Value:
    """Units: z_0, z_01 in m."""
    return where(z_0 > z_01, 1 + 0.67 * R**0.85 * F, 1 - 0.41 * R * F)


@equation("K̂_x", "", "Fetch factor for the gust", "ESDU 83045 (A2.2)", words={"z_0 > z_01": "", "z_0 <= z_01": ""})
def gust_fetch_factor(K_x: Value, tau: Value, z_0: Value, z_01: Value) -> Value:
    """Units: tau in s; z_0, z_01 in m."""
    return 1 + (K_x - 1) * (1 - where(z_0 > z_01, 0.595, 0.502) * exp(-0.05 * tau**0.65))


@equation("V̂", "m/s", "Gust speed in equilibrium", "ESDU 83045 (4.2)")
def equilibrium_gust(K_tau: Value, V: Value) -> Value:
    """Units: V in m/s."""
    return K_tau * V


@equation("C", "", "Product of the fetch factors of this change and all beyond it", "ESDU 83045 (5.6)")
def combined_fetch_factor(K_x: Value, C: Value) -> Value:
    """No argument has a unit."""
    return K_x * C


@equation("V_x", "m/s", "Speed within this inner layer", "ESDU 83045 (5.4), (5.6)")
def layer_speed(C: Value, V: Value) -> Value:
    """Units: V in m/s."""
    return C * V


@equation(
    "v",
    "m/s",
    "Speed with this change and all beyond it",
    "ESDU 83045 (5.1) to (5.6)",
    words={
        "z_0 > z_01": "",
        "z_0 <= z_01": "",
        "z_0 < z_01": "",
        "z_0 >= z_01": "",
        "F != 0": "",
        "F == 0": "the change is far enough away for equilibrium",
        "inner < outer": "this height is within the change's layer",
        "inner > outer": "this height is within the change's layer",
        "inner >= outer": "this height is above the change's layer",
        "inner <= outer": "this height is above the change's layer",
    },
)
def speed_with_change(v: Value, inner: Value, outer: Value, z_0: Value, z_01: Value, F: Value) -> Value:
    """A change acts below the height at which the profiles inside and outside its layer cross.

    Where the layers nest, `v` is `outer` there, so the result is `inner` as in the Calculation Sheets. The ratio keeps
    the profile continuous where they do not. A change too far away to have a fetch function is in equilibrium.

    Units: v, inner, outer in m/s; z_0, z_01 in m.
    """
    return where(((z_0 > z_01) & (inner < outer)) | ((z_0 < z_01) & (inner > outer)) | (F == 0), v * inner / outer, v)


@equation("v_p", "m/s", "Gust speed at the site: the mean, and the gust's excess over flat ground", "")
def gust_with_orography(v_m: Value, v_p_flat: Value, v_m_flat: Value) -> Value:
    """(A2.2) is fitted to an hour's record. In a much shorter one it could put the gust below the mean.

    Units: v_m, v_p_flat, v_m_flat in m/s.
    """
    return v_m + maximum(v_p_flat - v_m_flat, 0)


@equation("I_u", "", "Turbulence intensity that the gust implies", "ESDU 83045 (4.2)")
def implied_intensity(v_p: Value, v_m: Value, g: Value) -> Value:
    """Units: v_p, v_m in m/s."""
    return (v_p / v_m - 1) / g
