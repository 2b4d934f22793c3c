"""Relations of the Harris and Deaves strong-wind model that several publications share."""

from numpy import log, maximum, radians, sin

from reportgen.working import Value, equation

UK_CORIOLIS = 1.15e-4
TEN_MINUTE_RATIO = 1.06
# In seconds: the gust of the code and of Allsop 3(l), from which the 10-minute mean is found.
CODE_GUST = 0.8


@equation("f", "rad/s", "Coriolis parameter", "Allsop 3(a)(i)")
def coriolis_parameter(latitude: Value) -> Value:
    """The latitude is not negative. Units: latitude in degrees."""
    return 1.454e-4 * sin(radians(latitude))


@equation("v_r", "m/s", "Hourly mean reference speed", "Allsop 3(a)(ii)")
def hourly_from_ten_minute(v_b: Value) -> Value:
    """Units: v_b in m/s."""
    return v_b / TEN_MINUTE_RATIO


@equation("u*", "m/s", "Friction velocity in equilibrium", "Allsop 3(a)(iv)")
def equilibrium_friction_velocity(u_r: Value, z_0r: Value, z_0: Value) -> Value:
    """Units: u_r in m/s; z_0r, z_0 in m."""
    return u_r * log(1e5 / z_0r) / log(1e5 / z_0)


@equation("z_G", "m", "Gradient height", "Allsop 3(a)(v)")
def gradient_height(u: Value, f: Value) -> Value:
    """Units: u in m/s; f in rad/s."""
    return u / (6 * f)


@equation("η", "", "Share of the boundary layer above this height", "Allsop 3(j)", digits=5)
def depth_factor(z: Value, f: Value, u: Value) -> Value:
    """Units: z in m; f in rad/s; u in m/s."""
    return 1 - 6 * z * f / u


@equation("σ_u", "m/s", "Turbulence velocity", "Allsop 3(j)")
def turbulence_velocity(u: Value, eta: Value, z: Value, z_0: Value, f: Value) -> Value:
    """Also equation (A3.3) of ESDU 83045. Units: u in m/s; z, z_0 in m; f in rad/s."""
    return 7.5 * u * eta * (0.538 + 0.09 * log(z / z_0)) ** eta**16 / (1 + 0.156 * log(u / (f * z_0)))


@equation("I_u", "", "Turbulence intensity", "Allsop 3(k)")
def turbulence_intensity(sigma_u: Value, v_m: Value) -> Value:
    """Units: sigma_u, v_m in m/s."""
    return sigma_u / v_m


@equation("v_m10", "m/s", "10-minute mean speed", "Allsop 3(m)")
def ten_minute_mean(v_p: Value, I_u: Value) -> Value:
    """`v_p` is the 0.8 s gust. Units: v_p in m/s."""
    return v_p / (1 + 3 * I_u)


@equation("v_m", "m/s", "Hourly mean speed at the site", "EN 1991-1-4 4.3.3")
def mean_with_orography(c_o: Value, v_m: Value) -> Value:
    """Units: v_m in m/s."""
    return c_o * v_m


@equation("v_p,min", "m/s", "Gust speed, not below that of the roughest ground throughout", "")
def gust_with_floor(v_p: Value, v_roughest: Value) -> Value:
    """Units: v_p, v_roughest in m/s."""
    return maximum(v_p, v_roughest)
