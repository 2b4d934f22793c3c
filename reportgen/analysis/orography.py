"""A direction's orography factor, from whichever key gives it."""

from dataclasses import replace

import numpy as np

from reportgen.analysis.case import Speedup
from reportgen.analysis.ground import disagreements, ground_speedup
from reportgen.study.directions import Direction, FactorAtHeight, Hill
from reportgen.study.model import Study
from reportgen.wind import orography
from reportgen.wind.profile import Caution, CautionRule
from reportgen.working import Value, Working

C_O_HELD = CautionRule(
    "C-O-HELD",
    "warning",
    "A height lies below the typed table of c_o",
    "Speed-up grows towards the ground, so the lowest typed value may understate it.",
    "Extend the table down to the lowest height.",
)


def speedup_of(w: Working, study: Study, index: int, z: Value, altitude: Value | None, h_dis: Value = 0.0) -> Speedup:
    direction, path = study.directions[index], f"directions[{index}]"
    if direction.c_o is None and direction.orography is None and (direction.sections or study.site.terrain):
        return ground_speedup(w.section("Orography"), study, index, z, altitude, h_dis)
    typed = _typed(w, direction, path, z, altitude)
    if study.site.terrain is None:
        return typed
    return replace(typed, cautions=(*typed.cautions, *disagreements(study, index, typed.c_o, h_dis)))


def _typed(w: Working, direction: Direction, path: str, z: Value, altitude: Value | None) -> Speedup:
    if isinstance(direction.orography, Hill):
        return _from_feature(w.section("Orography"), direction.orography, f"{path}.orography", z, altitude)
    if isinstance(direction.c_o, tuple):
        return _from_table(w, direction.c_o, z)
    c_o = w.given("c_o", direction.c_o or 1.0, "", "Orography factor", "EN 1991-1-4 4.3.3", key=f"{path}.c_o")
    return Speedup(c_o, "typed" if direction.c_o else "flat ground", flat=direction.c_o in (None, 1))


def given_feature(w: Working, hill: Hill, path: str) -> orography.Feature:
    def given(name: str) -> Value:
        value = getattr(hill, name)
        description = Hill.model_fields[name].description or ""
        return None if value is None else w.given(name, value, "m", description, key=f"{path}.{name}")

    return orography.Feature(hill.type, given("H"), given("L_u"), given("L_d"), given("x"))


def _from_feature(w: Working, hill: Hill, path: str, z: Value, altitude: Value | None) -> Speedup:
    feature = given_feature(w, hill, path)
    c_o = orography.orography_factor(w, feature, z)
    if altitude is not None and hill.base_altitude is not None:
        base = w.given("A_b", hill.base_altitude, "m", "Altitude of the upwind base", key=f"{path}.base_altitude")
        altitude = orography.altitude_with_feature(w, feature, base, altitude)
    return Speedup(c_o, f"{hill.type}, by EN 1991-1-4 A.3", altitude=altitude)


def _from_table(w: Working, table: tuple[FactorAtHeight, ...], z: Value) -> Speedup:
    heights, values = zip(*sorted((point.z, point.value) for point in table), strict=True)
    c_o = w.given("c_o", np.interp(z, heights, values), "", "Orography factor, interpolated in the typed table")
    message = f"c_o is held at {values[0]:g} from {heights[0]:g} m down to {z[0]:g} m."
    return Speedup(c_o, "typed by height", cautions=(Caution(C_O_HELD, "c_o", message),) if z[0] < heights[0] else ())
