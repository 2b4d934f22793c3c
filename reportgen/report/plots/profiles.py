"""Plots against height."""

import re

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from reportgen.analysis.results import Results
from reportgen.report.plots.canvas import DASHES, panel, plot

PRESSURE, HEIGHT = "Peak velocity pressure (kPa)", "Height (m)"
_MAX_MARKED_HEIGHTS = 25


def _marker(results: Results) -> str:
    return "o" if len(results.z) <= _MAX_MARKED_HEIGHTS else ""


def _pressure_panel(figure: Figure, results: Results, place: int = 0, count: int = 1) -> Axes:
    axes = panel(figure, PRESSURE, HEIGHT, place, count)
    axes.set(xlim=(0, 1.08 * results.envelope.q_p.max() / 1000), ylim=(0, 1.04 * results.z[-1]))
    return axes


@plot(172, 78)
def envelope_plot(figure: Figure, results: Results) -> None:
    """Every direction under the envelope, and beside it the faces."""
    count = 2 if results.faces else 1
    axes = _pressure_panel(figure, results, 0, count)
    lines = [list(zip(each.q_p / 1000, results.z, strict=True)) for each in results.directions]
    axes.add_collection(LineCollection(lines, colors="#777777", linewidths=0.5, label="Each direction"))
    axes.plot(results.envelope.q_p / 1000, results.z, linewidth=1.6, marker=_marker(results), label="Envelope")
    axes.legend(loc="upper left")
    if results.faces:
        axes = _pressure_panel(figure, results, 1, count)
        for (normal, face), dashes in zip(results.faces.items(), DASHES, strict=False):
            marker = "o" if len(results.z) == 1 else ""
            axes.plot(face.q_p / 1000, results.z, linestyle=dashes, marker=marker, label=f"Wind case {normal:g}°")
        axes.legend(loc="upper left")


@plot(172, 70)
def wind_plot(figure: Figure, results: Results) -> None:
    """The speeds and the turbulence of the governing direction."""
    profile, top = results.governing.profile, 1.04 * results.z[-1]
    axes = panel(figure, "Speed (m/s)", HEIGHT, 0, 2)
    speeds = {"Gust": profile.v_p, "10-minute mean": profile.v_m10, "Hourly mean": profile.v_m}
    for (name, speed), dashes in zip(speeds.items(), DASHES, strict=False):
        axes.plot(speed, results.z, linestyle=dashes, marker="o" if len(results.z) == 1 else "", label=name)
    axes.set(xlim=(0, 1.08 * max(speed.max() for speed in speeds.values())), ylim=(0, top))
    axes.legend(loc="upper left")
    axes = panel(figure, "Turbulence intensity", HEIGHT, 1, 2)
    axes.plot(profile.I_u, results.z, marker=_marker(results))
    axes.set(xlim=(0, 1.15 * profile.I_u.max()), ylim=(0, top))


def direction_plots(results: Results) -> list[str]:
    """A plot for each direction. All are drawn on one figure, which is then shared out, since axes are slow to draw."""
    pieces = re.split(r'(<g id="direction-\d+">.*?</g>)', _all_directions(results), flags=re.DOTALL)
    return [pieces[0] + line + pieces[-1] for line in pieces[1::2]]


@plot(120, 72)
def _all_directions(figure: Figure, results: Results) -> None:
    axes = _pressure_panel(figure, results)
    # A profile of one height is drawn as a short upright stroke.
    z = results.z if len(results.z) > 1 else results.z * (0.98, 1.02)
    axes.plot(results.envelope.q_p / 1000 + 0 * z, z, color="#555555", linewidth=0.8, linestyle=DASHES[1])
    for index, result in enumerate(results.directions):
        axes.plot(result.q_p / 1000 + 0 * z, z, linewidth=1.5, gid=f"direction-{index}")
