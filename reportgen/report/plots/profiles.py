"""Plots against height. `curves` are the results that lines are drawn from: see `Examination.profiles`."""

import re

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from reportgen.analysis.results import Results
from reportgen.report.plots.canvas import DASHES, panel, plot
from reportgen.working import Array

PRESSURE, HEIGHT = "Peak velocity pressure (kPa)", "Height (m)"
_MAX_MARKED_HEIGHTS = 25
_KEY_HEIGHT = 5.5  # mm


def _line(values: Array, z: Array) -> tuple[Array, Array]:
    """Where a method gives nothing below a study's one height, the line is a bar out from the axis."""
    return (values, z) if len(z) > 1 else (values * (0, 1), z * (1, 1))


def _pressure_panel(
    figure: Figure, results: Results, curves: Results, place: int = 0, count: int = 1, top: float = 3
) -> Axes:
    axes = panel(figure, PRESSURE, HEIGHT, place, count, top=top)
    greatest = max(*results.envelope.q_p, *curves.envelope.q_p)
    axes.set(xlim=(0, 1.08 * greatest / 1000), ylim=(0, 1.04 * results.z[-1]))
    return axes


def _key_above(axes: Axes) -> None:
    """Inside the axes, it would hide the curves of a sheltered site."""
    axes.legend(
        loc="lower left",
        bbox_to_anchor=(0, 1),
        ncols=4,
        frameon=False,
        borderaxespad=0,
        columnspacing=0.9,
        handletextpad=0.4,
    )


def envelope_plot(results: Results, curves: Results) -> str:
    """Every direction under the envelope, and beside it the wind cases."""
    return plot(172 if curves.faces else 110, 56)(_envelopes)(results, curves)


def _envelopes(figure: Figure, results: Results, curves: Results) -> None:
    count = 2 if curves.faces else 1
    axes = _pressure_panel(figure, results, curves, 0, count, _KEY_HEIGHT)
    axes.plot(*_line(curves.envelope.q_p / 1000, curves.z), linewidth=1.6, label="Envelope", zorder=3)
    if len(results.directions) > 1:
        lines = [list(zip(*_line(each.q_p / 1000, curves.z), strict=True)) for each in curves.directions]
        axes.add_collection(LineCollection(lines, colors="#777777", linewidths=0.5, label="Each direction"))
        _key_above(axes)
    if len(results.z) <= _MAX_MARKED_HEIGHTS:
        axes.plot(results.envelope.q_p / 1000, results.z, "o")
    if curves.faces:
        axes = _pressure_panel(figure, results, curves, 1, count, _KEY_HEIGHT)
        for (normal, face), dashes in zip(curves.faces.items(), DASHES, strict=False):
            axes.plot(*_line(face.q_p / 1000, curves.z), linestyle=dashes, label=f"{normal:g}°")
        _key_above(axes)


@plot(172, 62)
def wind_plot(figure: Figure, curves: Results) -> None:
    """The speeds and the turbulence of the governing direction."""
    profile, top = curves.governing.profile, 1.04 * curves.z[-1]
    axes = panel(figure, "Speed (m/s)", HEIGHT, 0, 2, top=_KEY_HEIGHT)
    speeds = {"Gust": profile.v_p, "10-minute mean": profile.v_m10, "Hourly mean": profile.v_m}
    for (name, speed), dashes in zip(speeds.items(), DASHES, strict=False):
        axes.plot(*_line(speed, curves.z), linestyle=dashes, label=name)
    axes.set(xlim=(0, 1.08 * max(speed.max() for speed in speeds.values())), ylim=(0, top))
    _key_above(axes)
    axes = panel(figure, "Turbulence intensity", HEIGHT, 1, 2, top=_KEY_HEIGHT)
    axes.plot(*_line(profile.I_u, curves.z))
    axes.set(xlim=(0, 1.15 * profile.I_u.max()), ylim=(0, top))


def direction_plots(results: Results, curves: Results, *, small: bool = False) -> list[str]:
    """A plot for each direction. All are drawn on one figure, which is then shared out, since axes are slow to draw."""
    svg = plot(*((38, 31) if small else (120, 56)))(_all_directions)(results, curves, small)
    pieces = re.split(r'(<g id="direction-\d+">.*?</g>)', svg, flags=re.DOTALL)
    return [pieces[0] + line + pieces[-1] for line in pieces[1::2]]


def _all_directions(figure: Figure, results: Results, curves: Results, small: bool) -> None:
    axes = _pressure_panel(figure, results, curves)
    if small:
        # The sheet's caption names the axes once for all.
        axes.set(position=(0.17, 0.14, 0.78, 0.83), xlabel="", ylabel="")
        axes.tick_params(labelsize=7)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(4, steps=[1, 2, 2.5, 5, 10]))
    axes.plot(*_line(curves.envelope.q_p / 1000, curves.z), color="#555555", linewidth=0.8, linestyle=DASHES[1])
    for index, result in enumerate(curves.directions):
        axes.plot(*_line(result.q_p / 1000, curves.z), linewidth=1.4, gid=f"direction-{index}")
