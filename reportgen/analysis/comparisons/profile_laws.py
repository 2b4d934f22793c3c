"""Paterson's four laws for the mean speed, over the ground at a study's site."""

from dataclasses import dataclass

import numpy as np

from reportgen.analysis.results import Results
from reportgen.methods.common.reference import coriolis
from reportgen.wind import paterson
from reportgen.wind.profile import SEA_Z0, OutOfRange
from reportgen.working import UNRECORDED, Array, Working

_CURVE_POINTS = 60


@dataclass(frozen=True)
class LawComparison:
    """Heights are above ground, and end at the reference height. `curves` are the laws at `curve_z`, for a plot."""

    z: Array
    laws: paterson.Laws
    curve_z: Array
    curves: paterson.Laws
    working: Working


def compare_laws(results: Results) -> LawComparison:
    """The logarithmic law passes through the governing direction's hourly mean at the reference height."""
    result, top = results.governing, results.reference_index
    h_dis, patches = float(result.case.h_dis), result.profile.fetch
    roughness = float(patches[0].z0) if patches else SEA_Z0
    lowest = h_dis + max(2.5 * roughness, 2.0)
    if results.z[top] < lowest:
        raise OutOfRange(
            "heights",
            f"The profile laws are compared from {lowest:.3g} m up, clear of the obstacles.",
            "The reference height is below that.",
        )
    z = results.z[: top + 1][results.z[: top + 1] >= lowest]

    w = Working.recorder().section("The logarithmic law")
    z_e = w.given("z", z - h_dis, "m", "Height above the zero plane")
    z_H = w.given("z_H", result.case.z_wind[top] - h_dis, "m", "Reference height, above the zero plane")
    flat_mean = result.profile.v_m[top] / result.c_o[top]
    v_H = w.given("V_H", flat_mean, "m/s", "Hourly mean there, without orography")
    z_0 = w.given("z_0", roughness, "m", "Roughness length at the site")
    f = w.given("f", coriolis(UNRECORDED, result.case), "rad/s", "Coriolis parameter")
    u = w(paterson.friction_velocity, v_H, z_H, z_0)
    h = w(paterson.depth, u, f)
    curve_z = h_dis + np.geomspace(z[0] - h_dis if len(z) > 1 else lowest - h_dis, z[-1] - h_dis, _CURVE_POINTS)
    laws = paterson.matched_laws(w, z_e, u, z_0, h)
    return LawComparison(z, laws, curve_z, paterson.matched_laws(UNRECORDED, curve_z - h_dis, u, z_0, h), w)
