"""The method `froya`: from a reference speed over the sea to q_p(z)."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from reportgen.wind.froya import equations as eq
from reportgen.wind.froya import limits
from reportgen.wind.froya.sea import Level, Model, Reference, Sea, require_credible, solve
from reportgen.wind.profile import Caution, Column, Patch, Profile, velocity_pressure
from reportgen.working import UNRECORDED, Array, Value, Working

GUST_DURATION = 3.0
AT_HEIGHT = "The wind at this height"
# The neutral and general constants were fitted apart, and give 3 s pressures up to 1% apart in neutral air.
_NOTABLE_REDUCTION = 0.02


def profile(w: Working, sea: Sea, z: Array, t: Value, rho: Value) -> Profile:
    """The wind at heights `z`, with gusts of `t` seconds."""
    limits.require_heights(z)
    limits.require_duration(t, sea.base_period, "wind.gust_duration")
    w = w.section(AT_HEIGHT)
    z_e = w(eq.effective_height, z)
    level = sea.level(w, z_e)
    require_credible(level)
    v_m = mean = sea.scaled_mean(w, level.k_z)
    if sea.base_period > eq.HOUR:
        g_3600 = sea.peak_factor(w.named("g_3600", "Peak factor for an hour"), eq.HOUR)
        v_m = w.named("v_m", "Hourly mean speed: the greatest in the period")(eq.gust_speed, mean, g_3600, level.I_u)
    g_600 = sea.peak_factor(w.named("g_600", "Peak factor for 10 minutes"), eq.TEN_MINUTES)
    v_m10 = w.named("v_m10", "10-minute mean speed: the 600 s gust")(eq.gust_speed, mean, g_600, level.I_u)
    g = sea.peak_factor(w, t)
    v_p = w(eq.gust_speed, mean, g, level.I_u)
    columns = gust_columns(v_p, v_m, sea.u_r)
    if level.zeta is not None:
        columns["z_over_L"] = Column("z/L", "", "Height over the Monin–Obukhov length", level.zeta)
    q_p = w(velocity_pressure, rho, v_p)
    return Profile(v_m, v_m10, level.I_u, v_p, q_p, z < eq.LOWEST_HEIGHT, (Patch(sea.z_0),), columns)


def gust_columns(v_p: Array, v_m: Array, u_r: Value) -> dict[str, Column]:
    return {
        "G": Column("G", "", "Gust factor, v_p over v_m", v_p / v_m),
        "G_r": Column("G_r", "", "Reference gust factor, v_p over the mean at 10 m", v_p / u_r),
    }


def model_cautions(sea: Sea, reference: Reference, model: Model, z: Array, t: Value) -> Iterator[Caution]:
    """What a checker should know about the choices in `model`."""
    if model.base_period < eq.HOUR:
        message = f"The gust is the greatest in {model.base_period:g} s, which is less than the greatest in an hour."
        yield Caution(limits.SHORT_BASE_PERIOD, "wind.observation_period", message)
    if sea.stability is None:
        return
    if model.profile == "drag":
        message = "The roughness comes from the neutral drag coefficient, with stability added to its log law."
        yield Caution(limits.DRAG_WITH_STABILITY, "offshore.profile", message)
    z = eq.effective_height(z)
    yield from _beyond_measured_stability(sea.stability, sea.level(UNRECORDED, z), z)
    neutral = solve(UNRECORDED, reference, replace(model, temperatures=None))
    reduction = 1 - (sea.speed(z, t) / neutral.speed(z, t)) ** 2
    if reduction.max() > _NOTABLE_REDUCTION:
        message = f"At {z[reduction.argmax()]:g} m, q_p is {reduction.max():.1%} below its value in neutral air."
        yield Caution(limits.STABILITY_REDUCES, "offshore.air_temperature", message)


def _beyond_measured_stability(stability: Value, level: Level, z: Array) -> Iterator[Caution]:
    assert level.zeta is not None
    if not limits.MEASURED_STABILITY[0] <= stability <= limits.MEASURED_STABILITY[1]:
        message = f"λ′ is {stability * 1e5:.1f} × 10⁻⁵ m/s². Beyond the measured −21 to 6 it is an extrapolation."
    elif np.max(level.zeta) > 1:
        message = f"z/L reaches {level.zeta.max():.1f} at {z.max():g} m. Above 1, the stable law is an extrapolation."
    else:
        return
    yield Caution(limits.STABILITY_EXTRAPOLATED, "offshore.air_temperature", message)
