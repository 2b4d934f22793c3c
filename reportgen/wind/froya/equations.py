"""The mean profile, stability, turbulence intensity and gust factors."""

from numpy import arctan, exp, log, maximum, minimum, pi, sqrt, where

from reportgen.working import Value, equation

KAPPA = 0.4
GRAVITY = 9.81
HOUR = 3600.0
TEN_MINUTES = 600.0
# Tables 6.1.1A and B refer the mean profile to 10 m, and the turbulence to the lowest anemometer's true height.
STANDARD_HEIGHT = 10.0
SENSOR_HEIGHT = 10.5
LOWEST_HEIGHT = 1.0

NEUTRAL_CHARNOCK = 0.0172
GENERAL_CHARNOCK = 0.0178


@equation("z_eff", "m", "Height above the sea, taken as at least 1 m", "")
def effective_height(z: Value) -> Value:
    """Units: z in m."""
    return maximum(z, LOWEST_HEIGHT)


@equation("u*", "m/s", "First guess at the friction velocity", "")
def first_guess(v: Value) -> Value:
    """Units: v in m/s."""
    return v / 25


@equation("z_0", "m", "Roughness length of the sea, by Charnock's relation", "Frøya (4.1.9)")
def charnock_roughness(a: Value, u_star: Value) -> Value:
    """Units: u_star in m/s."""
    return a * u_star**2 / GRAVITY


@equation("C_D", "", "Drag coefficient of the sea", "Frøya (4.1.16), (4.1.18)")
def drag_coefficient(u_r: Value) -> Value:
    """Units: u_r in m/s."""
    return 5.26e-4 + 7.79e-5 * u_r


@equation("z_0", "m", "Roughness length of the sea, from its drag", "Frøya (4.1.7), (4.1.17)")
def drag_roughness(C_D: Value) -> Value:
    """No argument has a unit."""
    return STANDARD_HEIGHT * exp(-KAPPA / sqrt(C_D))


@equation("u*", "m/s", "Friction velocity", "Frøya (4.1.6)")
def neutral_friction_velocity(u_r: Value, z_0: Value) -> Value:
    """Units: u_r in m/s; z_0 in m."""
    return KAPPA * u_r / log(STANDARD_HEIGHT / z_0)


@equation("u*", "m/s", "Friction velocity", "Frøya (4.2.4)")
def general_friction_velocity(u_r: Value, z_0: Value, psi_r: Value) -> Value:
    """Units: u_r in m/s; z_0 in m."""
    return KAPPA * u_r / (log(STANDARD_HEIGHT / z_0) - psi_r)


@equation("k_z", "", "Mean speed as a multiple of that at 10 m", "Frøya (4.1.7)")
def neutral_speed_ratio(z: Value, z_0: Value) -> Value:
    """Units: z, z_0 in m."""
    return log(z / z_0) / log(STANDARD_HEIGHT / z_0)


@equation("k_z", "", "Mean speed as a multiple of that at 10 m", "Frøya (4.2.5)")
def general_speed_ratio(z: Value, z_0: Value, psi: Value, psi_r: Value) -> Value:
    """Units: z, z_0 in m."""
    return (log(z / z_0) - psi) / (log(STANDARD_HEIGHT / z_0) - psi_r)


@equation("v_m", "m/s", "Hourly mean speed", "Frøya (4.1.7)")
def mean_speed(k_z: Value, u_r: Value) -> Value:
    """Units: u_r in m/s."""
    return k_z * u_r


@equation("q_sea", "", "Specific humidity at the sea surface", "Frøya (2.3b), (2.3c)")
def saturation_humidity(T: Value) -> Value:
    """`T` is in kelvin. Units: T in K."""
    return 0.00375 * exp(19.872 * (1 - 273 / T))


@equation("q_air", "", "Specific humidity of air at 75% of saturation", "Frøya (2.3b), (2.3c)")
def air_humidity(T: Value) -> Value:
    """Units: T in K."""
    return 0.75 * saturation_humidity(T)


@equation("λ′", "m/s²", "Stability coefficient, negative when the air is unstable", "Frøya (2.3a)")
def stability_coefficient(T_air: Value, T_sea: Value, q_air: Value, q_sea: Value) -> Value:
    """Units: T_air, T_sea in K."""
    return KAPPA * GRAVITY * (0.00127 * (T_air - T_sea) / T_air + 0.00128 * 0.61 * (q_air - q_sea) / (1 + q_air))


@equation("ζ", "", "Height over the Monin–Obukhov length, z/L", "Frøya (4.1.12)")
def stability_parameter(z: Value, stability: Value, u_r: Value, u_star: Value) -> Value:
    """Units: z in m; stability in m/s²; u_r, u_star in m/s."""
    return z * stability * u_r / u_star**3


@equation("X", "", "Argument of the unstable correction", "Frøya (4.2.2), Table 4.2.2")
def unstable_argument(zeta: Value) -> Value:
    """No argument has a unit."""
    return (1 - 17.48 * minimum(zeta, 0)) ** 0.25


@equation(
    "ψ_m",
    "",
    "Stability correction to the log law",
    "Frøya (4.2.2) corrected, (4.2.3)",
    words={"zeta < 0": "the air is unstable", "zeta >= 0": "the air is stable or neutral"},
)
def stability_correction(zeta: Value, X: Value) -> Value:
    """The report prints - pi/2, with which the correction would not vanish in neutral air. No argument has a unit."""
    return where(zeta < 0, log((1 + X) ** 2 * (1 + X**2) / 8) - 2 * arctan(X) + pi / 2, -3.64 * zeta)


@equation("I_u", "", "Turbulence intensity", "Frøya (5.1.13), (5.1.14)")
def neutral_intensity(u_r: Value, z: Value) -> Value:
    """Units: u_r in m/s; z in m."""
    return (0.0601 + 0.0026 * u_r) * (z / SENSOR_HEIGHT) ** -0.218


@equation("k_L", "", "Effect of stability on the turbulence", "Frøya (5.2.3), (5.2.4)")
def intensity_stability_factor(zeta: Value, u_r: Value, z: Value) -> Value:
    """Units: u_r in m/s; z in m."""
    return 1 - 1.26 * zeta * (u_r / 10) ** -1.52 * (z / SENSOR_HEIGHT) ** -0.85


@equation("I_u", "", "Turbulence intensity", "Frøya (5.2.3)")
def general_intensity(k_L: Value, u_r: Value, z: Value) -> Value:
    """Units: u_r in m/s; z in m."""
    return k_L * neutral_intensity(u_r, z)


@equation("g", "", "Peak factor as fitted", "Frøya (6.1.9)")
def _fitted_peak_factor(share: Value, a: Value, b: Value, c: Value) -> Value:
    """No argument has a unit."""
    return -(a + b * log(share) + c * log(share) ** 2)


@equation("g", "", "Peak factor", "Frøya (6.1.9)")
def _peak_factor(t: Value, T: Value, a: Value, b: Value, c: Value) -> Value:
    """The fit ends at t = T/4, and would put the gust below the mean at t = T. Beyond it, g falls to 0 in ln t.

    Units: t, T in s.
    """
    return where(
        t <= T / 4,
        _fitted_peak_factor(t / T, a, b, c),
        _fitted_peak_factor(0.25, a, b, c) * log(T / minimum(t, T)) / log(4),
    )


@equation("g", "", "Peak factor", "Frøya (6.1.9), (6.1.10)")
def neutral_peak_factor(t: Value, T: Value) -> Value:
    """Units: t, T in s."""
    return _peak_factor(t, T, 0.726, 0.655, 0.0188)


@equation("g", "", "Peak factor", "Frøya (6.1.9), (6.2.1)")
def general_peak_factor(t: Value, T: Value) -> Value:
    """Units: t, T in s."""
    return _peak_factor(t, T, 0.803, 0.732, 0.0279)


@equation("v_p", "m/s", "Gust speed", "Frøya (6.1.9)")
def gust_speed(v_m: Value, g: Value, I_u: Value) -> Value:
    """Units: v_m in m/s."""
    return v_m * (1 + g * I_u)


@equation(
    "u_r",
    "m/s",
    "Mean speed at 10 m over the base period",
    "Frøya (6.1.9)",
    words={"z == STANDARD_HEIGHT": "", "z != STANDARD_HEIGHT": "", "t >= T": "", "t < T": ""},
)
def standard_speed(v: Value, z: Value, t: Value, T: Value, k_z: Value, g: Value, I_u: Value) -> Value:
    """Units: v in m/s; z in m; t, T in s."""
    return where((z == STANDARD_HEIGHT) & (t >= T), v, v / (k_z * (1 + g * I_u)))
