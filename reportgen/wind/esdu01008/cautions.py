"""What a checker should know about a result of ESDU 01008."""

from collections.abc import Iterator

import numpy as np

from reportgen.wind.esdu01008.speeds import Place, Wind
from reportgen.wind.profile import Caution, CautionRule

_LINEAR_CORIOLIS_HEIGHT = 300.0
_STRONG_WIND = 10.0
_SHORT_FETCH = 30.0

AMONG_OBSTACLES = CautionRule(
    "esdu01008-among-obstacles",
    "warning",
    "A height is near or below the zero plane",
    "ESDU 01008 6.5 extrapolates below 1.2 times the zero plane's height. Single obstacles govern the wind there.",
    "Design for the value at the height named, or take the local wind from a wind-tunnel test.",
)
HIGH = CautionRule(
    "esdu01008-high",
    "warning",
    "A height is over 300 m",
    "The mean profile of ESDU 82026, with its linear Coriolis term, is meant for heights up to about 300 m.",
    "Take specialist advice for the upper levels.",
)
LIGHT_WIND = CautionRule(
    "esdu01008-light-wind",
    "warning",
    "The wind is too light to be sure of a neutral atmosphere",
    "ESDU 01008 is for strong winds, taken here as an hourly mean of 10 m/s or more in standard conditions.",
    "Check the speed. In a light wind, heating and cooling of the ground change the profile.",
)
SHORT_FETCH = CautionRule(
    "esdu01008-short-fetch",
    "warning",
    "The nearest change of roughness is too close for the model",
    "ESDU 01008 (6.3) needs a layer that is deep compared with the obstacles on both sides of the change.",
    "Compare the result with that for the smoother ground alone, and take the greater.",
)
SMALL_ROUGH_PATCH = CautionRule(
    "esdu01008-small-rough-patch",
    "note",
    "A rough patch may be ignored",
    "ESDU 01008 4.3 lets a rough patch in smoother ground be ignored if it is no longer than its distance away.",
    "None is needed. Leaving the patch out gives a higher mean speed.",
)
THIN_ROUGH_PATCH = CautionRule(
    "esdu01008-thin-rough-patch",
    "warning",
    "Shelter is taken from a thin strip of rough ground",
    "ESDU 01008 6.6 gives a rough patch some shelter however short it is. This one is under a tenth of its distance.",
    "Leave the patch out, as section 4.3 allows.",
)
OVERTAKEN = CautionRule(
    "esdu01008-layer-overtaken",
    "note",
    "A patch has no layer of its own at the site",
    "ESDU 01008 6.6 takes each layer to lie inside the one before. A layer that starts later can outgrow it.",
    "None is needed: the nearer layer is joined to the profile outside, at no less than section 6.6's speed.",
)
RULES = (AMONG_OBSTACLES, HIGH, LIGHT_WIND, SHORT_FETCH, SMALL_ROUGH_PATCH, THIN_ROUGH_PATCH, OVERTAKEN)


def height_cautions(place: Place, wind: Wind, v_r: float) -> Iterator[Caution]:
    if np.min(place.z) < wind.z_j:
        message = f"Values below {wind.z_j:.3g} m are extrapolated among the obstacles, and may be far out."
        yield Caution(AMONG_OBSTACLES, "heights", message)
    if np.max(place.z) > _LINEAR_CORIOLIS_HEIGHT:
        yield Caution(HIGH, "heights", f"The profile is carried up to {np.max(place.z):g} m.")
    if v_r < _STRONG_WIND:
        yield Caution(LIGHT_WIND, "speed", f"The hourly mean in standard conditions is {v_r:.1f} m/s.")


def fetch_cautions(wind: Wind, key: str = "fetch") -> Iterator[Caution]:
    stretches, layers = wind.stretches, wind.layers
    if len(layers) > 1 and _SHORT_FETCH * max(layers[0].z_0, layers[1].z_0) > stretches[0].X:
        message = f"The roughness changes {stretches[0].X:g} m away, within 30 roughness lengths of the rougher ground."
        yield Caution(SHORT_FETCH, f"{key}[{stretches[0].patches[0]}]", message)
    for index in range(1, len(layers) - 1):
        nearer, stretch, farther = layers[index - 1], stretches[index], layers[index + 1]
        subject, distance = f"{key}[{stretch.patches[0]}]", stretches[index - 1].X
        length = stretch.X - distance
        if any(inner.top >= layers[index].top for inner in layers[:index]):
            yield Caution(OVERTAKEN, subject, f"A nearer layer has outgrown that of patch {stretch.number}.")
        if stretch.z_0 > max(nearer.z_0, farther.z_0) and length <= distance:
            message = f"Patch {stretch.number} is {length:g} m long and begins {distance:g} m from the site."
            yield Caution(THIN_ROUGH_PATCH if length < distance / 10 else SMALL_ROUGH_PATCH, subject, message)
