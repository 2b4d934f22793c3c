"""The form that ISO 19901-1 and other offshore codes took from the Frøya measurements.

The equations agree with two or more secondary sources. They have not been checked against the standard's own text,
so no clause of it is cited.
"""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy import exp, log, sqrt, where

from reportgen.wind.froya import limits
from reportgen.wind.froya.equations import HOUR, KAPPA, LOWEST_HEIGHT, TEN_MINUTES, effective_height
from reportgen.wind.froya.method import AT_HEIGHT, gust_columns
from reportgen.wind.froya.sea import AT_TEN_METRES, NEUTRAL_ROUNDS, SETTLED, Reference
from reportgen.wind.profile import OutOfRange, Patch, Profile, velocity_pressure
from reportgen.working import UNRECORDED, Array, Value, Working, equation

CLAUSE = "ISO 19901-1"


@equation("C", "", "Slope of the logarithmic profile", CLAUSE)
def profile_slope(U_0: Value) -> Value:
    """Units: U_0 in m/s."""
    return 0.0573 * sqrt(1 + 0.15 * U_0)


@equation("v_m", "m/s", "Hourly mean speed", CLAUSE)
def mean_speed(U_0: Value, C: Value, z: Value) -> Value:
    """Units: U_0 in m/s; z in m."""
    return U_0 * (1 + C * log(z / 10))


@equation("I_u", "", "Turbulence intensity", CLAUSE)
def turbulence_intensity(U_0: Value, z: Value) -> Value:
    """Units: U_0 in m/s; z in m."""
    return 0.06 * (1 + 0.043 * U_0) * (z / 10) ** -0.22


@equation("v_p", "m/s", "Gust speed", CLAUSE)
def gust_speed(v_m: Value, I_u: Value, t: Value) -> Value:
    """Units: v_m in m/s; t in s."""
    return v_m * (1 - 0.41 * I_u * log(t / HOUR))


@equation(
    "U_0",
    "m/s",
    "Hourly mean speed at 10 m",
    CLAUSE,
    words={"z == 10": "", "z != 10": "", "t == HOUR": "", "t != HOUR": ""},
)
def standard_speed(v: Value, z: Value, t: Value, C: Value, I_u: Value) -> Value:
    """Units: v in m/s; z in m; t in s."""
    return where((z == 10) & (t == HOUR), v, v / gust_speed(1 + C * log(z / 10), I_u, t))


@equation("z_0", "m", "Roughness length that the profile implies", "")
def implied_roughness(C: Value) -> Value:
    """No argument has a unit."""
    return 10 * exp(-1 / C)


@equation("F", "", "Reduced frequency", CLAUSE)
def reduced_frequency(f: Value, z: Value, U_0: Value) -> Value:
    """Units: f in Hz; z in m; U_0 in m/s."""
    return 172 * f * (z / 10) ** (2 / 3) * (U_0 / 10) ** -0.75


@equation("S", "m²/s", "Spectrum of the along-wind speed", CLAUSE)
def spectral_density(F: Value, z: Value, U_0: Value) -> Value:
    """Units: z in m; U_0 in m/s."""
    return 320 * (U_0 / 10) ** 2 * (z / 10) ** 0.45 / (1 + F**0.468) ** (5 / (3 * 0.468))


@dataclass(frozen=True)
class CodeSea:
    """`u_r` is the code's U_0, the hourly mean at 10 m."""

    name: ClassVar[str] = CLAUSE
    u_r: Value
    C: Value
    base_period: Value = HOUR

    @property
    def u_star(self) -> Value:
        return KAPPA * self.C * self.u_r

    def mean(self, w: Working, z: Value) -> Value:
        return w(mean_speed, self.u_r, self.C, z)

    def intensity(self, z: Value) -> Value:
        return turbulence_intensity(self.u_r, z)

    def spectra(self, w: Working, f: Value, z: Value, v_m: Value) -> dict[str, Value]:
        return {"iso_19901": w(spectral_density, w(reduced_frequency, f, z, self.u_r), z, self.u_r)}

    def speed(self, z: Value, t: float) -> Value:
        """The greatest mean over `t` seconds in an hour, at height `z`: any other reference speed."""
        limits.require_heights(z, lowest=LOWEST_HEIGHT)
        limits.require_duration(t, HOUR, "wind.gust_duration")
        return gust_speed(self.mean(UNRECORDED, z), self.intensity(z), t)


def solve(w: Working, reference: Reference) -> CodeSea:
    """Find U_0 from a speed at any height and averaging time."""
    reference.require_valid(HOUR)
    v, z, t = reference.speed, reference.height, reference.averaging
    w = w.section(AT_TEN_METRES)
    if (z, t) != (10, HOUR):
        w.note("The hourly mean at 10 m is the value that satisfies these equations.")

    def convert(w: Working, U_0: Value) -> Value:
        I_u = w.named("I_u,ref", "Turbulence intensity at the reference speed's height")(turbulence_intensity, U_0, z)
        return w(standard_speed, v, z, t, w.unprinted()(profile_slope, U_0), I_u)

    with np.errstate(all="ignore"):  # a runaway iteration is refused below
        previous = v
        for _ in range(NEUTRAL_ROUNDS - 1):
            previous = convert(w.unprinted(), previous)
        U_0 = convert(w, previous)
        change = abs(U_0 / previous - 1)
    limits.require_speed(U_0)
    if not change < SETTLED:
        cause = "The conversion of the reference speed to 10 m does not converge."
        raise OutOfRange("speed", cause, "Check the reference speed, its unit and its height.")
    return CodeSea(U_0, w(profile_slope, U_0))


def profile(w: Working, sea: CodeSea, z: Array, t: Value, rho: Value) -> Profile:
    """The wind at heights `z`, with gusts of `t` seconds."""
    limits.require_heights(z)
    limits.require_duration(t, HOUR, "wind.gust_duration")
    z_0 = w.section(AT_TEN_METRES)(implied_roughness, sea.C)
    w = w.section(AT_HEIGHT)
    z_e = w(effective_height, z)
    v_m, I_u = sea.mean(w, z_e), w(turbulence_intensity, sea.u_r, z_e)
    v_m10 = w.named("v_m10", "10-minute mean speed: the 600 s gust")(gust_speed, v_m, I_u, TEN_MINUTES)
    v_p = w(gust_speed, v_m, I_u, t)
    q_p = w(velocity_pressure, rho, v_p)
    return Profile(v_m, v_m10, I_u, v_p, q_p, z < LOWEST_HEIGHT, (Patch(z_0),), gust_columns(v_p, v_m, sea.u_r))
