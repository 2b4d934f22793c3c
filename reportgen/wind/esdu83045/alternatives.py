"""The gust over many simpler terrains at once, for the effects of section 5.4's simplifications.

Fifty patches can offer a hundred simplifications. Each has a row in the same arrays, so that the time grows with the
number of patches and not with its square.
"""

import numpy as np

from reportgen.wind.esdu83045 import equations as eq
from reportgen.wind.esdu83045.layers import equilibrium
from reportgen.wind.esdu83045.procedure import Wind
from reportgen.working import UNRECORDED, Array, Value


def gusts_over(wind: Wind, roughnesses: Array) -> Array:
    """The gust over flat ground in m/s, by alternative and height. NaN where a fetch factor is not positive.

    Each row of `roughnesses` gives every ground of the wind's terrain a roughness length. Neighbours may share one.
    """
    climate = wind.terrain.climate
    distinct = np.unique(roughnesses)
    kinds = np.searchsorted(distinct, roughnesses)
    u = eq.friction_velocity(eq.roughness_factor(climate.z_0r, distinct), climate.u_r)
    over_each = equilibrium(UNRECORDED, distinct[:, None], u[:, None], climate.f, wind.z_e)
    speeds = eq.equilibrium_gust(eq.gust_factor(wind.gust.g, over_each.I_u), over_each.V)

    z_0, z_01 = roughnesses[:, :-1], roughnesses[:, 1:]
    x = np.array([change.x for change in wind.terrain.changes])
    rossby = eq.rossby_power(u[kinds[:, :-1]], climate.f, z_0, eq.change_exponent(z_0, z_01))
    unfaded = eq.fetch_function(eq.log_distance(x), z_0, z_01)
    F: Value = np.where((z_0 < z_01) & (x > eq.FADE_START), eq.faded_fetch_function(unfaded, x), unfaded)
    K_x = eq.mean_fetch_factor(eq.change_parameter(eq.change_size(z_0, z_01), rossby), F, z_0, z_01)
    C = np.cumprod(eq.gust_fetch_factor(K_x, wind.tau, z_0, z_01)[:, ::-1], axis=1)[:, ::-1]

    v = outer = speeds[kinds[:, -1]]
    for j in reversed(range(len(x))):
        inner = eq.layer_speed(C[:, j, None], speeds[kinds[:, j]])
        near, far = z_0[:, j, None], z_01[:, j, None]
        v = np.where(near == far, v, eq.speed_with_change(v, inner, outer, near, far, F[:, j, None]))
        outer = inner
    return np.where((K_x > 0).all(axis=1, keepdims=True), v, np.nan)
