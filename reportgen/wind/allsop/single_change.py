"""Section 3: the wind over uniform ground, and downwind of one change of roughness."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from reportgen.wind import boundary_layer as layer
from reportgen.wind.allsop import equations as eq
from reportgen.wind.profile import OutOfRange
from reportgen.working import Value, Working


@dataclass(frozen=True)
class Climate:
    """What step (a) fixes for every terrain. `divisor` maps ln(X/z_0) to the Divisor."""

    u_r: Value
    z_0r: Value
    f: Value = layer.UK_CORIOLIS
    c_f: Value = eq.UK_CORIOLIS_SLOPE
    divisor: Callable[[Value], Value] = eq.cubic_divisor


@dataclass(frozen=True)
class Wind:
    """Speeds over flat ground at each height. `eta` is 1 - 6 z f / u*, and `log_speed` is v′_m."""

    v_m: Value
    v_p: Value
    sigma_u: Value
    eta: Value
    log_speed: Value

    def require_valid(self) -> None:
        if not self.log_speed.min() > 0:
            raise OutOfRange(
                "terrain",
                "The fetch is too short for this change of roughness: the log law gives no positive speed.",
                "Leave out a patch this short, or take the smoother ground throughout.",
            )
        if not self.eta.min() > 0:
            raise OutOfRange(
                "heights",
                "The highest level is above the boundary layer at this wind speed: 1 − 6 z f / u* is not positive.",
                "Check the wind speed, or lower the heights.",
            )


@dataclass(frozen=True)
class Change:
    """Steps (a)(iv) to (f), and the wind that follows."""

    z_G: Value
    divisor: Value
    z_X: Value
    z_01: Value
    u_1: Value
    u_X: Value
    wind: Wind


def equilibrium(w: Working, climate: Climate, z: Value, z_0: Value) -> Wind:
    """The wind at heights `z` above the zero plane, over an endless fetch of roughness `z_0`."""
    u = w(layer.equilibrium_friction_velocity, climate.u_r, climate.z_0r, z_0)
    log_speed = w(eq.log_law, u, z, z_0)
    return _wind(w, climate, z, log_speed, w(eq.mean_with_coriolis, log_speed, climate.c_f, z), u, z_0)


def single_change(w: Working, climate: Climate, z: Value, z_0: Value, upwind_z_0: Value, X: Value) -> Change:
    """The wind at heights `z` above the zero plane, a distance `X` past a change from `upwind_z_0` to `z_0`."""
    u = w(layer.equilibrium_friction_velocity, climate.u_r, climate.z_0r, z_0)
    z_G = w(layer.gradient_height, u, climate.f)
    divisor = w(climate.divisor, w(eq.log_fetch, X, z_0))
    z_X = w(eq.match_height, X, z_0, divisor)
    z_01 = w(eq.corrected_roughness, upwind_z_0, z_0, z_X, z_G)
    upwind = w.named("u*_1", "Friction velocity upwind", "Allsop 3(e)")
    u_1 = upwind(layer.equilibrium_friction_velocity, climate.u_r, climate.z_0r, z_01)
    u_X = w(eq.site_friction_velocity, u_1, z_01, z_0, divisor)
    log_speed = w(eq.two_layer_mean, z, z_X, u_X, z_0, u_1, z_01)
    v_m = w(eq.mean_with_coriolis, log_speed, climate.c_f, z)
    with np.errstate(divide="ignore"):  # with no inner layer, the arm that is not taken has ln(0)
        u_z = w(eq.local_friction_velocity, z, z_X, u_X, u_1, z_0)
    wind = _wind(w, climate, z, log_speed, v_m, u_z, w(eq.local_roughness, z, log_speed, u_z))
    return Change(z_G, divisor, z_X, z_01, u_1, u_X, wind)


def _wind(w: Working, climate: Climate, z: Value, log_speed: Value, v_m: Value, u: Value, z_0: Value) -> Wind:
    eta = w(layer.depth_factor, z, climate.f, u)
    sigma_u = w(layer.turbulence_velocity, u, eta, z, z_0, climate.f)
    return Wind(v_m, w(eq.gust_speed, v_m, sigma_u), sigma_u, eta, log_speed)
