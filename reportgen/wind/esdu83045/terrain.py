"""The ground upwind: each roughness with its friction velocity, and each change with its fetch factor."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.wind.esdu83045 import equations as eq
from reportgen.wind.profile import OutOfRange, Patch
from reportgen.working import Value, Working


@dataclass(frozen=True)
class Climate:
    """Steps 1 to 14: what holds over every terrain."""

    u_r: Value
    z_0r: Value
    f: Value


@dataclass(frozen=True)
class Ground:
    """A stretch of one roughness. `patch` is the index of its first patch in the fetch."""

    patch: int
    z_0: Value
    K_s: Value
    u: Value


@dataclass(frozen=True)
class Change:
    """A change from `upwind` to `downwind`, at a distance `x` from the site."""

    downwind: Ground
    upwind: Ground
    x: Value
    size: Value
    rossby: Value
    R: Value
    F: Value
    K_x: Value

    @property
    def to_rougher(self) -> bool:
        return bool(self.downwind.z_0 > self.upwind.z_0)


@dataclass(frozen=True)
class Terrain:
    """Both are listed from the site outwards; change j lies between grounds j and j + 1."""

    climate: Climate
    grounds: tuple[Ground, ...]
    changes: tuple[Change, ...]


def terrain_of(w: Working, climate: Climate, fetch: Sequence[Patch]) -> Terrain:
    """Neighbouring patches of one roughness are one ground, and a patch of no length is none."""
    stretches: list[list[int]] = []
    for index, patch in enumerate(fetch):
        if patch.length is None or patch.length > 0:
            if not stretches or patch.z0 != fetch[stretches[-1][0]].z0:
                stretches.append([])
            stretches[-1].append(index)

    grounds = []
    for j, (first, *_) in enumerate(stretches):
        over = w.section("Friction velocity over each ground, from the site (0) outwards", str(j))
        K_s = over(eq.roughness_factor, climate.z_0r, fetch[first].z0)
        grounds.append(Ground(first, fetch[first].z0, K_s, over(eq.friction_velocity, K_s, climate.u_r)))

    changes = []
    x: Value = None
    for j, stretch in enumerate(stretches[:-1]):
        at = w.section(f"Change from ground {j + 1} to ground {j}", str(j))
        for index in stretch:
            x = fetch[index].length if x is None else at(eq.distance_to_change, x, fetch[index].length)
        changes.append(_change(at, climate.f, grounds[j], grounds[j + 1], x))
    return Terrain(climate, tuple(grounds), tuple(changes))


def _change(w: Working, f: Value, downwind: Ground, upwind: Ground, x: Value) -> Change:
    z_0, z_01 = downwind.z_0, upwind.z_0
    size = w(eq.change_size, z_0, z_01)
    rossby = w(eq.rossby_power, downwind.u, f, z_0, w(eq.change_exponent, z_0, z_01))
    R = w(eq.change_parameter, size, rossby)
    F = w(eq.fetch_function, w(eq.log_distance, x), z_0, z_01)
    if z_0 < z_01 and x > eq.FADE_START:
        F = w(eq.faded_fetch_function, F, x)
    K_x = w(eq.mean_fetch_factor, R, F, z_0, z_01)
    if not K_x > 0:
        raise OutOfRange(
            f"fetch[{downwind.patch}]",
            f"The change from z0 = {z_01:g} m to {z_0:g} m, {x:g} m upwind, is too great and too near: "
            "its fetch factor is not positive.",
            "Leave out a patch this short, or take the smoother ground throughout.",
        )
    return Change(downwind, upwind, x, size, rossby, R, F, K_x)
