"""Section 5: the profile at the site, pieced together from the equilibrium profile over each ground."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.wind import boundary_layer as layer
from reportgen.wind.esdu83045 import equations as eq
from reportgen.wind.esdu83045.peak_factor import peak_factor
from reportgen.wind.esdu83045.terrain import Terrain
from reportgen.working import UNRECORDED, Value, Working

_SEARCH_POINTS = 400
_HAT = "\N{COMBINING CIRCUMFLEX ACCENT}"


@dataclass(frozen=True)
class Equilibrium:
    """The wind over an endless fetch of one ground."""

    K_z: Value
    V: Value
    I_u: Value


@dataclass(frozen=True)
class Layers:
    """`curves[j]` is the speed that holds within ground j's layer, and `v` is the speed at the site."""

    curves: tuple[Value, ...]
    v: Value


@dataclass(frozen=True)
class Gust:
    """One gust duration: the peak factor, K_τ over each ground and the gust fetch factor of each change."""

    g: Value
    K_tau: tuple[Value, ...]
    K_x: tuple[Value, ...]
    layers: Layers


def boundary_layer_depth(terrain: Terrain) -> float:
    """The shallowest of the equilibrium layers, which is that over the smoothest ground."""
    return float(layer.gradient_height(min(ground.u for ground in terrain.grounds), terrain.climate.f))


def equilibria(w: Working, terrain: Terrain, z: Value) -> tuple[Equilibrium, ...]:
    return tuple(
        equilibrium(w.section(f"Equilibrium over ground {j}", str(j)), ground.z_0, ground.u, terrain.climate.f, z)
        for j, ground in enumerate(terrain.grounds)
    )


def equilibrium(w: Working, z_0: Value, u: Value, f: Value, z: Value) -> Equilibrium:
    """Over roughness `z_0`, whose friction velocity is `u`, at heights `z` above the zero plane."""
    if (z < 2.5 * z_0).any():
        z = w(eq.clear_of_roughness, z, z_0)
    s = w(eq.relative_height, z, f, u)
    K_z = w(eq.height_factor, z, z_0, s)
    V = w(eq.equilibrium_mean, K_z, u)
    sigma_u = w(eq.turbulence_velocity, u, s, z, z_0, f)
    intensity = w.named("I_u", "Turbulence intensity in equilibrium", "ESDU 83045 (A3.4)")
    return Equilibrium(K_z, V, intensity(layer.turbulence_intensity, sigma_u, V))


def mean(w: Working, terrain: Terrain, winds: Sequence[Equilibrium]) -> Layers:
    """The hourly mean, which is the gust's procedure with K_τ = 1 and K_x for the gust fetch factor."""
    factors = [change.K_x for change in terrain.changes]
    return _pieced(w, "Hourly mean at the site", "", terrain, [each.V for each in winds], factors)


def gust(
    w: Working, title: str, terrain: Terrain, winds: Sequence[Equilibrium], z: Value, tau: Value, T_o: Value
) -> Gust:
    """The greatest `tau`-second gust expected in `T_o` seconds. Its steps stand under `title`."""
    g = peak_factor(w.section(title), z, tau, T_o)
    K_tau, speeds = [], []
    for j, wind in enumerate(winds):
        K_tau.append(w.section(title, str(j))(eq.gust_factor, g, wind.I_u))
        speeds.append(w.section(title, str(j))(eq.equilibrium_gust, K_tau[j], wind.V))
    K_x = [
        w.section(title, str(j))(eq.gust_fetch_factor, change.K_x, tau, change.downwind.z_0, change.upwind.z_0)
        for j, change in enumerate(terrain.changes)
    ]
    return Gust(g, tuple(K_tau), tuple(K_x), _pieced(w, title, _HAT, terrain, speeds, K_x))


def _pieced(
    w: Working, title: str, accent: str, terrain: Terrain, speeds: Sequence[Value], factors: Sequence[Value]
) -> Layers:
    """Work inwards from the farthest change. `accent` marks the symbols of a gust."""
    v = speeds[-1]
    curves = [v]
    C: Value = None
    for j, change in reversed(list(enumerate(terrain.changes))):
        at = w.section(title, str(j))
        C = factors[j] if C is None else at.named(f"C{accent}")(eq.combined_fetch_factor, factors[j], C)
        curves.insert(0, at.named(f"V{accent}_x")(eq.layer_speed, C, speeds[j]))
        grounds = change.downwind.z_0, change.upwind.z_0
        description = None if j else f"{'Gust' if accent else 'Hourly mean'} over flat ground, with every change"
        v = at.named(f"v{accent}", description)(eq.speed_with_change, v, curves[0], curves[1], *grounds, change.F)
    return Layers(tuple(curves), v)


def layer_heights(terrain: Terrain, tau: float, T_o: float) -> tuple[float | None, ...]:
    """The top of each change's gust layer, above the zero plane. None where the layer fills the boundary layer."""
    top = boundary_layer_depth(terrain)
    return tuple(
        _layer_height(Terrain(terrain.climate, (change.downwind, change.upwind), (change,)), tau, T_o, top)
        for change in terrain.changes
    )


def _layer_height(single: Terrain, tau: float, T_o: float, top: float) -> float | None:
    """The factors of farther changes scale both profiles alike, so a layer's height depends on its own change alone."""
    (change,) = single.changes
    if change.F == 0:
        return None
    z = np.geomspace(min(2.5 * max(ground.z_0 for ground in single.grounds), top), top, _SEARCH_POINTS)
    inner, outer = gust(UNRECORDED, "", single, equilibria(UNRECORDED, single, z), z, tau, T_o).layers.curves
    excess = (inner - outer) * (1 if change.to_rougher else -1)
    outside = np.flatnonzero(excess >= 0)
    if not outside.size:
        return None
    pair = slice(max(outside[0] - 1, 0), outside[0] + 1)
    return float(np.exp(np.interp(0, excess[pair], np.log(z[pair]))))
