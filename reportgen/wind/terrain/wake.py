"""The mean speed behind a lee separation, as a plane mixing layer that grows along the dividing streamline.

No constant here is fitted to a hill. The layer's vorticity thickness grows at 0.17, as in laboratory mixing layers, and
a momentum balance on its tanh profile puts 1 - 1/e of the outer speed on the dividing streamline.
"""

import numpy as np
from numpy import exp, maximum, minimum

from reportgen.wind.terrain.ground import Section
from reportgen.wind.terrain.separation import Bubble
from reportgen.working import UNRECORDED, Value, Working, equation

_SOURCE = "Mixing layer"


@equation("δ_w", "m", "Thickness of the mixing layer", _SOURCE)
def layer_thickness(x_s: Value) -> Value:
    """Units: x_s in m."""
    return 0.17 * x_s


@equation("f_w", "", "Share of the outer speed in the mixing layer", _SOURCE)
def mixing_profile(z: Value, d_w: Value, delta_w: Value) -> Value:
    """Air that recirculates still moves, at about a fifth of the outer speed. Units: z, d_w, delta_w in m."""
    return maximum(1 / (1 + 0.582 * exp(minimum(4 * (d_w - z) / delta_w, 10))), 0.2)


@equation("k_w", "", "Wake factor", _SOURCE)
def recovering_wake(f_w: Value, r_w: Value) -> Value:
    """No argument has a unit."""
    return f_w + (1 - f_w) * r_w


def recovery(bubble: Bubble, site_level: float) -> float:
    """0 inside the bubble; 1 a bubble's length behind it, or where the ground has climbed back to where it began."""
    if bubble.holds_site:
        return 0.0
    travelled = -bubble.end / (bubble.end - bubble.start)
    climbed = (site_level - bubble.top[-1]) / (bubble.top[0] - bubble.top[-1])
    return float(np.clip(max(travelled, climbed), 0, 1))


def sheltering_bubble(bubbles: tuple[Bubble, ...], section: Section) -> Bubble | None:
    """The lee separation upwind of the site that slows the wind most, 10 m up."""
    level = section.site_level
    upwind = [each for each in bubbles if each.side == "lee" and each.start < 0 and recovery(each, level) < 1]
    return min(upwind, key=lambda each: float(wake_factor(UNRECORDED, each, level, 10.0)), default=None)


def wake_factor(w: Working, bubble: Bubble, site_level: float, z: Value) -> Value:
    distance = w.given("x_s", -bubble.start, "m", "Distance from the separation point", "ESDU 01008 6.7.1.1")
    depth = w.given("d_w", bubble.depth_at_site, "m", "Depth of separated flow at the site", "ESDU 01008 6.7.1.1")
    recovered = w.given("r_w", recovery(bubble, site_level), "", "Recovery since reattachment", _SOURCE)
    return w(recovering_wake, w(mixing_profile, z, depth, w(layer_thickness, distance)), recovered)
