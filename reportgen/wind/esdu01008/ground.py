"""Sections 6.1.1 and 6.1.2: the roughness of water, and of a patch of mixed ground."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Final

from numpy import exp, log, maximum, sqrt

from reportgen.wind.boundary_layer import equilibrium_friction_velocity
from reportgen.wind.profile import SEA_Z0, OutOfRange
from reportgen.working import Value, Working, equation

WATER: Final = "water"
# A fixed number, so that a workbook can repeat them. Each round leaves a tenth to a half of the error.
ROUNDS = 18
_SETTLED = 1e-3


@dataclass(frozen=True)
class Share:
    """Part of a mixed patch: a roughness length or `WATER`, and its fraction of the area."""

    z0: Value
    share: Value


@dataclass(frozen=True)
class Ground:
    """A patch as it is described. `surface` is a roughness length, `WATER` or a tuple of `Share`."""

    surface: Value
    length: Value | None = None

    @property
    def wet(self) -> bool:
        """Whether the roughness depends on the wind."""
        parts = [part.z0 for part in self.surface] if isinstance(self.surface, tuple) else [self.surface]
        return any(isinstance(part, str) for part in parts)


@equation("z_0", "m", "Roughness length of water", "ESDU 01008 (6.7)")
def water_roughness(u: Value) -> Value:
    """Units: u in m/s."""
    return maximum(u**2 / 600, 5e-5)


@equation("τ", "", "Relative shear stress of the first part", "ESDU 01008 (6.8), (6.9)")
def first_stress(A: Value, z_0: Value) -> Value:
    """Units: z_0 in m."""
    return A / log(1e5 / z_0) ** 2


@equation("τ", "", "Relative shear stress, with the next part added", "ESDU 01008 (6.8), (6.9)")
def added_stress(tau: Value, A: Value, z_0: Value) -> Value:
    """Units: z_0 in m."""
    return tau + first_stress(A, z_0)


@equation("z_0,eff", "m", "Effective roughness length of the mixed patch", "ESDU 01008 (6.11)")
def roughness_of_stress(tau: Value) -> Value:
    """(6.11) with the ratios of (6.9) multiplied out, so that no part is singled out. No argument has a unit."""
    return 1e5 * exp(-1 / sqrt(tau))


def effective_roughness(w: Working, parts: Sequence[Share]) -> Value:
    """The roughness length that gives the parts' mean shear stress. None is water, and the shares add up to 1."""
    stress = w.named("τ_1")(first_stress, parts[0].share, parts[0].z0)
    for number, part in enumerate(parts[1:], 2):
        stress = w.named(f"τ_{number}")(added_stress, stress, part.share, part.z0)
    return w(roughness_of_stress, stress)


def dry_roughness(w: Working, ground: Ground) -> Value:
    return effective_roughness(w, ground.surface) if isinstance(ground.surface, tuple) else ground.surface


def wet_roughness(w: Working, ground: Ground, friction: Callable[[Working, Value], Value], subject: str) -> Value:
    """Iterate on (6.7). `friction` gives the friction velocity over the patch for a trial roughness length."""
    water = w.unprinted().given("z_0,0", SEA_Z0, "m", "First trial of the roughness length of water")
    for _ in range(ROUNDS - 1):
        water = _next_water(w.unprinted(), ground, friction, _with_water(w.unprinted(), ground, water), water)
    z_0 = _with_water(w.unprinted(), ground, water)
    w.note("The roughness of water depends on the wind. It is stated first, and the steps that follow confirm it.")
    trial = w.named("z′_0", "Roughness length, to be confirmed", "ESDU 01008 6.1.1")(carried, z_0)
    settled = _next_water(w, ground, friction, trial, water)
    if not abs(settled / water - 1) < _SETTLED:
        raise OutOfRange(
            subject,
            f"The roughness of this water does not converge in {ROUNDS} rounds.",
            "Check the wind speed, or give the patch a roughness length.",
        )
    return _with_water(w, ground, settled)


@equation("x", "m", "Value carried forward", "")
def carried(x: Value) -> Value:
    """The result has the unit of x."""
    return x


def _with_water(w: Working, ground: Ground, water: Value) -> Value:
    if not isinstance(ground.surface, tuple):
        return water
    return effective_roughness(w, [Share(water, p.share) if isinstance(p.z0, str) else p for p in ground.surface])


def _next_water(
    w: Working, ground: Ground, friction: Callable[[Working, Value], Value], z_0: Value, water: Value
) -> Value:
    u = friction(w, z_0)
    if isinstance(ground.surface, tuple):
        over_water = w.named("u*_w", "Friction velocity over the patch's water", "ESDU 01008 (6.9)")
        u = over_water(equilibrium_friction_velocity, u, z_0, water)
    return w(water_roughness, u)
