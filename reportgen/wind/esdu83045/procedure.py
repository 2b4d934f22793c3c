"""The whole of Calculation Sheets 1 to 3, for any number of changes of roughness."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.wind import boundary_layer as layer
from reportgen.wind.boundary_layer import CODE_GUST
from reportgen.wind.esdu83045 import equations as eq
from reportgen.wind.esdu83045 import layers
from reportgen.wind.esdu83045.peak_factor import HOUR, is_fitted, require_valid_periods
from reportgen.wind.esdu83045.terrain import Climate, Terrain, terrain_of
from reportgen.wind.profile import OutOfRange, Patch
from reportgen.working import UNRECORDED, Value, Working


@dataclass(frozen=True)
class Wind:
    """The wind at the site, with the rows that led to it. `z_e` is the height above the zero plane."""

    terrain: Terrain
    z_e: Value
    tau: Value
    T_o: Value
    equilibria: tuple[layers.Equilibrium, ...]
    gust: layers.Gust
    v_m: Value
    v_m10: Value
    I_u: Value
    v_p: Value
    # The heights at which the gust is that of the roughest ground throughout.
    floored: Value


def site_wind(
    w: Working,
    climate: Climate,
    fetch: Sequence[Patch],
    z: Value,
    *,
    h_dis: Value = 0.0,
    c_o: Value = 1.0,
    tau: Value = CODE_GUST,
    T_o: Value = HOUR,
) -> Wind:
    """The wind at heights `z` above ground, with gusts of `tau` seconds in an observation period of `T_o`."""
    require_valid_periods(tau, T_o)
    terrain = terrain_of(w, climate, fetch)
    z_e = w.section("Height")(eq.effective_height, z, h_dis, terrain.grounds[0].z_0)
    depth = layers.boundary_layer_depth(terrain)
    if not z_e.max() < depth:
        raise OutOfRange(
            "heights",
            f"The highest level is above the boundary layer, which is {depth:.0f} m deep at this wind speed.",
            "Check the wind speed, or lower the heights.",
        )
    equilibria = layers.equilibria(w, terrain, z_e)
    flat_mean = layers.mean(w, terrain, equilibria).v
    gust = layers.gust(w, "Gust at the site", terrain, equilibria, z_e, tau, T_o)

    standard = gust
    if tau != CODE_GUST or T_o != HOUR:
        title = "The 0.8 s gust, which gives the 10-minute mean"
        standard = layers.gust(w.section(title, "0.8s"), title, terrain, equilibria, z_e, CODE_GUST, HOUR)
    if not np.all(standard.layers.v > flat_mean):
        nearest = terrain.grounds[0].patch
        raise OutOfRange(
            f"fetch[{nearest}]",
            "The fetch factors of these changes leave the gust no faster than the mean.",
            "Merge or leave out the shortest patches, or use the method esdu-01008.",
        )

    title = "Speeds at the site"
    w = w.section(title)
    v_m = w(layer.mean_with_orography, c_o, flat_mean)

    def on_site(w: Working, gust: layers.Gust, tau: Value, T_o: Value) -> tuple[Value, Value]:
        own = w(eq.gust_with_orography, v_m, gust.layers.v, flat_mean)
        if not terrain.changes:
            return own, np.zeros(len(z), dtype=bool)
        least = _roughest_gust(terrain, z, h_dis, c_o, tau, T_o)
        if not np.any(floored := least > own * (1 + 1e-12)):
            return own, floored
        least = w.given("v_p,r", least, "m/s", "Gust speed by the same steps, with the roughest ground throughout")
        return w(layer.gust_with_floor, own, least), floored

    brief = w if standard is gust else w.section(title, "0.8s")
    v_standard, floored = on_site(brief, standard, CODE_GUST, HOUR)
    v_p = v_standard
    I_u = I_standard = brief(eq.implied_intensity, v_standard, v_m, standard.g)
    v_m10 = w(layer.ten_minute_mean, v_standard, I_standard)
    if standard is not gust:
        v_p, floored = on_site(w, gust, tau, T_o)
        # A longer gust, or one in a shorter record, is too near the mean to imply an intensity: g tends to 0.
        if is_fitted(tau, T_o) and np.all(v_p > v_m):
            I_u = w(eq.implied_intensity, v_p, v_m, gust.g)
        else:
            w.note("The turbulence intensity reported is the one that the 0.8 s gust implies.")
    return Wind(terrain, z_e, tau, T_o, equilibria, gust, v_m, v_m10, I_u, v_p, floored)


def _roughest_gust(terrain: Terrain, z: Value, h_dis: Value, c_o: Value, tau: Value, T_o: Value) -> Value:
    roughest = max(terrain.grounds, key=lambda ground: ground.z_0)
    uniform = Terrain(terrain.climate, (roughest,), ())
    z_e = eq.effective_height(z, h_dis, roughest.z_0)
    (wind,) = winds = layers.equilibria(UNRECORDED, uniform, z_e)
    gust = layers.gust(UNRECORDED, "", uniform, winds, z_e, tau, T_o).layers.v
    return eq.gust_with_orography(layer.mean_with_orography(c_o, wind.V), gust, wind.V)
