"""A section through a typed hill or escarpment, with the site on it."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reportgen.report.plots.canvas import plot
from reportgen.study.schema.directions import Hill

# The heights of the two rows of dimensions, as shares of the hill's.
_ABOVE, _BELOW = 1.62, -0.22
# In heights of the hill. Any narrower, and a cliff would be drawn less steep than it is.
_MIN_SPAN = 4.4


@plot(86, 36)
def hill_sketch(figure: Figure, hill: Hill) -> None:
    """Lengths are to scale, and the height is stretched to fill the sketch. The wind blows from the left."""
    lee = hill.L_d if hill.type == "hill" and hill.L_d else None
    first, last = min(-hill.L_u, hill.x), max(lee or 0.5 * hill.L_u, hill.x)
    span = max(last - first, _MIN_SPAN * hill.H)
    left, right = (first + last) / 2 - 0.8 * span, (first + last) / 2 + 0.62 * span
    xs = [left, -hill.L_u, 0, *([lee, right] if lee else [right])]
    levels = [0, 0, 1, *([0, 0] if lee else [1])]
    axes = figure.add_axes((0, 0, 1, 1), xlim=(left, right), ylim=(-0.62, 2.0))
    axes.set_axis_off()
    axes.fill([*xs, right, left], [*levels, -0.1, -0.1], color="#e2e2e2", linewidth=0)
    axes.plot(xs, levels)

    ground = float(np.interp(hill.x, xs, levels))
    axes.plot([hill.x, hill.x], [ground, ground + 0.24], linewidth=5, solid_capstyle="butt")
    # The label goes on the side where the ground falls away, and clear of the crest's level.
    side = -1 if hill.x < 0 else 1
    axes.text(
        hill.x + side * 0.025 * span,
        1.12 if ground > 0.4 else ground + 0.3,
        "Site",
        ha="right" if side < 0 else "left",
        weight="bold",
    )
    axes.plot([0, 0], [_BELOW, _ABOVE], linewidth=0.4, linestyle=(0, (6, 2, 1, 2)))
    axes.plot([hill.x, hill.x], [ground, _ABOVE], linewidth=0.4)
    _dimension(axes, (0, hill.x), (_ABOVE, _ABOVE))
    where = f"{abs(hill.x):g} m {'upwind' if hill.x < 0 else 'downwind'}" if hill.x else "At the crest"
    axes.text(min(hill.x / 2, right - 0.2 * span), _ABOVE + 0.1, where, ha="center")

    for end in (-hill.L_u, *([lee] if lee else [])):
        _dimension(axes, (end, 0), (_BELOW, _BELOW))
        axes.text(np.sign(end) * max(abs(end) / 2, 0.1 * span), _BELOW - 0.28, f"{abs(end):g} m", ha="center")
    upright = left + 0.02 * span
    _dimension(axes, (upright, upright), (0, 1))
    axes.plot([upright, 0], [1, 1], linewidth=0.4, linestyle=(0, (1, 3)))
    axes.text(upright + 0.015 * span, 0.55, f"{hill.H:g} m")
    axes.text(left + 0.01 * span, 1.3, "Wind →")


def _dimension(axes: Axes, xs: tuple[float, float], ys: tuple[float, float]) -> None:
    axes.plot(xs, ys, linewidth=0.5, marker="_" if ys[0] != ys[1] else "|", markersize=4, markeredgewidth=0.5)
