"""Paterson, Was the Harris and Deaves velocity profile a step in the wrong direction?: four laws for the mean speed.

As in the paper's Table 1, each law takes the value and the slope of the logarithmic law at 5% of the boundary layer's
depth h. The depth itself is left alone.
"""

from dataclasses import dataclass

from numpy import cos, exp, log, pi, sin

from reportgen.wind.profile import OutOfRange
from reportgen.working import Value, Working, equation

KAPPA = 0.41
MATCH = 0.05
WAKE_STRENGTH = 0.96


@equation("u*", "m/s", "Friction velocity of the logarithmic law through this speed", "Paterson (15)")
def friction_velocity(v: Value, z: Value, z_0: Value) -> Value:
    """Units: v in m/s; z, z_0 in m."""
    return KAPPA * v / log(z / z_0)


@equation("h", "m", "Depth of the boundary layer", "Paterson (3)")
def depth(u: Value, f: Value) -> Value:
    """Units: u in m/s; f in rad/s."""
    return u / (6 * f)


@equation("z_m", "m", "Height at which the laws are matched", "Paterson Table 1")
def match_height(h: Value) -> Value:
    """Units: h in m."""
    return MATCH * h


@equation("n", "", "Inverse of the power law's exponent", "Paterson (14)")
def power_index(z_m: Value, z_0: Value) -> Value:
    """Units: z_m, z_0 in m."""
    return log(z_m / z_0)


@equation("V_log", "m/s", "Logarithmic law", "Paterson (15)")
def logarithmic(u: Value, z: Value, z_0: Value) -> Value:
    """Units: u in m/s; z, z_0 in m."""
    return u / KAPPA * log(z / z_0)


@equation("V_pow", "m/s", "Power law", "Paterson (14)")
def power(u: Value, n: Value, z: Value, z_m: Value) -> Value:
    """Units: u in m/s; z, z_m in m."""
    return u * n / KAPPA * (z / z_m) ** (1 / n)


@equation("φ", "", "Harris and Deaves's addition to the logarithm", "Paterson (1)")
def harris_deaves_term(s: Value) -> Value:
    """No argument has a unit."""
    return 5.75 * s - 1.88 * s**2 - 1.33 * s**3 + 0.25 * s**4


@equation("k", "", "Harris and Deaves's slope, as a multiple of the logarithm's", "Paterson (1)")
def harris_deaves_slope(s: Value) -> Value:
    """No argument has a unit."""
    return 1 + 5.75 * s - 2 * 1.88 * s**2 - 3 * 1.33 * s**3 + s**4


@equation("φ", "", "Coles's addition to the logarithm", "Paterson (16), (17)")
def coles_term(s: Value) -> Value:
    """No argument has a unit."""
    return WAKE_STRENGTH * (1 - cos(pi * s))


@equation("k", "", "Coles's slope, as a multiple of the logarithm's", "Paterson (16), (17)")
def coles_slope(s: Value) -> Value:
    """No argument has a unit."""
    return 1 + WAKE_STRENGTH * pi * s * sin(pi * s)


@equation("u*", "m/s", "Friction velocity that matches the slope", "Paterson Table 1")
def matched_friction_velocity(u: Value, k: Value) -> Value:
    """Units: u in m/s."""
    return u / k


@equation("z_0", "m", "Roughness length that matches the speed", "Paterson Table 1")
def matched_roughness(z_m: Value, phi: Value, k: Value, n: Value) -> Value:
    """Units: z_m in m."""
    return z_m * exp(phi - k * n)


@equation("s", "", "Height as a share of the depth", "Paterson (6)")
def relative_height(z: Value, h: Value) -> Value:
    """Units: z, h in m."""
    return z / h


@equation("V", "m/s", "Speed by this law", "Paterson (6)")
def with_addition(u: Value, z: Value, z_0: Value, phi: Value) -> Value:
    """Units: u in m/s; z, z_0 in m."""
    return u / KAPPA * (log(z / z_0) + phi)


@dataclass(frozen=True)
class Law:
    """A matched law's mean speeds. The power law has an `exponent` in place of `u` and `z_0`."""

    name: str
    speeds: Value
    u: Value | None = None
    z_0: Value | None = None
    exponent: Value | None = None


@dataclass(frozen=True)
class Laws:
    z_m: Value
    logarithmic: Law
    power: Law
    coles: Law
    harris_deaves: Law

    @property
    def all(self) -> tuple[Law, ...]:
        return self.logarithmic, self.power, self.coles, self.harris_deaves


def matched_laws(w: Working, z: Value, u: Value, z_0: Value, h: Value) -> Laws:
    """The four laws at heights `z` above the zero plane, matched to the logarithmic law of `u` and `z_0`."""
    z_m = w(match_height, h)
    if not (z_m > z_0 and z.min() > z_0 and z.max() <= h):
        raise OutOfRange(
            "heights",
            f"The profile laws hold between the roughness length, {z_0:g} m, and the top of the boundary layer, "
            f"{h:.0f} m, and are matched at {z_m:.3g} m.",
            "Check the wind speed and the heights.",
        )
    n = w(power_index, z_m, z_0)
    s = w(relative_height, z, h)
    wakes = []
    for name, tag, term, slope in (
        ("Coles", "C", coles_term, coles_slope),
        ("Harris and Deaves", "HD", harris_deaves_term, harris_deaves_slope),
    ):
        law = w.section(name, tag)
        k = law(slope, MATCH)
        u_law = law(matched_friction_velocity, u, k)
        z_law = law(matched_roughness, z_m, law.named("φ_m")(term, MATCH), k, n)
        wakes.append(Law(name, law(with_addition, u_law, z, z_law, law(term, s)), u_law, z_law))
    simple = w.section("Logarithmic and power laws")
    return Laws(
        z_m,
        Law("Logarithmic", simple(logarithmic, u, z, z_0), u, z_0),
        Law("Power", simple(power, u, n, z, z_m), exponent=1 / n),
        *wakes,
    )
