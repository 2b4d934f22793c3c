"""The limits that uniform ground sets on the wind after changes of roughness."""

from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from reportgen.wind.profile import Caution, CautionRule, Column, OutOfRange, Patch
from reportgen.working import Value

# A layer that has grown for fewer roughness lengths than this is no deeper than its own obstacles.
SHORT_FETCH_IN_Z0 = 30.0
_MAX_OVERSHOOT = 1.1


def floor_column(floored: Value) -> dict[str, Column]:
    """Marks the heights that take the roughest ground's q_p, if there are any."""
    names = np.where(floored, "roughest", "fetch").tolist()
    description = "Gives the gust: the fetch as typed, or its roughest ground throughout"
    return {"gust_from": Column("Gust by", "", description, names)} if np.any(floored) else {}


def floor_caution(rule: CautionRule, z: Value, floored: Value, z0: float) -> tuple[Caution, ...]:
    heights = z[floored]
    if not heights.size:
        return ()
    span = (
        f"At {heights[0]:g} m"
        if heights.size == 1
        else f"At {heights.size} heights, {heights[0]:g} to {heights[-1]:g} m"
    )
    return (Caution(rule, "terrain", f"{span}, q_p is raised to that over uniform ground of z0 = {z0:.3g} m."),)


def short_rough_patch(fetch: Sequence[Patch]) -> int | None:
    """The index of the first patch that is rougher than the next, and ends within 30 roughness lengths of the site."""
    for index, far_edge in enumerate(accumulate(patch.length or 0.0 for patch in fetch[:-1])):
        if fetch[index].z0 > fetch[index + 1].z0 and far_edge < SHORT_FETCH_IN_Z0 * fetch[index].z0:
            return index
    return None


def refuse_spike(subject: str, z: Value, v_p: Value, v_smoothest: Value) -> None:
    """Behind a very short rough patch the log law is squeezed into so thin a layer that its turbulence runs away."""
    ratios = (v_p / v_smoothest) ** 2
    if ratios.max() > _MAX_OVERSHOOT:
        raise OutOfRange(
            subject,
            f"A rough patch is too short for the method: at {z[ratios.argmax()]:g} m, q_p would be "
            f"{ratios.max():.1f} times that over the smoothest ground.",
            f"Leave out a patch that ends within {SHORT_FETCH_IN_Z0:g} times its z0 of the site. It gives no shelter.",
        )
