"""The EN's own peak velocity pressure, with its recommended values: EN 1991-1-4 4.3 to 4.5.

Two or more secondary sources agree on each equation and on Table 4.1. The standard itself was not consulted.
"""

from dataclasses import dataclass

from numpy import log, maximum

from reportgen.working import Value, equation

# In metres.
MAX_HEIGHT = 200.0
REFERENCE_Z0 = 0.05


@dataclass(frozen=True)
class Category:
    """A row of Table 4.1. Lengths are in metres."""

    name: str
    z0: float
    z_min: float


# The smoothest first.
CATEGORIES = (
    Category("0", 0.003, 1.0),
    Category("I", 0.01, 1.0),
    Category("II", REFERENCE_Z0, 2.0),
    Category("III", 0.3, 5.0),
    Category("IV", 1.0, 10.0),
)


@equation("z_eff", "m", "Height above the zero plane, not below z_min", "EN 1991-1-4 4.3.2, A.5")
def effective_height(z: Value, h_dis: Value, z_min: Value) -> Value:
    """Units: z, h_dis, z_min in m."""
    return maximum(z - h_dis, z_min)


@equation("k_r", "", "Terrain factor", "EN 1991-1-4 (4.5)")
def terrain_factor(z_0: Value) -> Value:
    """Units: z_0 in m."""
    return 0.19 * (z_0 / REFERENCE_Z0) ** 0.07


@equation("c_r", "", "Roughness factor", "EN 1991-1-4 (4.4)")
def roughness_factor(k_r: Value, z: Value, z_0: Value) -> Value:
    """Units: z, z_0 in m."""
    return k_r * log(z / z_0)


@equation("v_m10", "m/s", "10-minute mean speed, the EN's v_m", "EN 1991-1-4 (4.3)")
def mean_speed(c_r: Value, c_o: Value, v_b: Value) -> Value:
    """Units: v_b in m/s."""
    return c_r * c_o * v_b


@equation("I_v", "", "Turbulence intensity, with k_I = 1", "EN 1991-1-4 (4.7)")
def turbulence_intensity(c_o: Value, z: Value, z_0: Value) -> Value:
    """Units: z, z_0 in m."""
    return 1 / (c_o * log(z / z_0))


@equation("q_p", "Pa", "Peak velocity pressure", "EN 1991-1-4 (4.8)")
def peak_pressure(I_v: Value, rho: Value, v_m10: Value) -> Value:
    """Units: rho in kg/m³; v_m10 in m/s."""
    return (1 + 7 * I_v) * 0.5 * rho * v_m10**2


@equation("c_e", "", "Exposure factor", "EN 1991-1-4 (4.9)")
def exposure_factor(q_p: Value, q_b: Value) -> Value:
    """Units: q_p, q_b in Pa."""
    return q_p / q_b
