"""Spectra, coherence, and the adopted model among the others."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FixedLocator, NullLocator, StrMethodFormatter

from reportgen.report.plots.canvas import DASHES, panel, plot
from reportgen.wind.froya.comparison import Comparison, Curves
from reportgen.wind.froya.fluctuations import SPECTRUM_NAMES, Fluctuations
from reportgen.wind.froya.limits import MEASURED_FREQUENCIES, MEASURED_HEIGHTS
from reportgen.working import Array

_ENERGY, _HEIGHT, _UNMEASURED = "f S(f) (m²/s²)", "Height above the sea (m)", "#ececec"


def _frequency_panel(figure: Figure, f: Array, y_label: str, place: int, count: int, top: float = 3) -> Axes:
    axes = panel(figure, "Frequency (Hz)", y_label, place, count, top=top)
    low, high = np.floor(np.log10(f[0])), np.ceil(np.log10(f[-1]))
    decades = 10.0 ** np.arange(low, max(high, low + 1) + 1)
    axes.set(xscale="log", xlim=(decades[0], decades[-1]))
    axes.xaxis.set(
        major_locator=FixedLocator(decades.tolist()),
        minor_locator=NullLocator(),
        major_formatter=StrMethodFormatter("{x:g}"),
    )
    for span in ((1e-5, MEASURED_FREQUENCIES[0]), (MEASURED_FREQUENCIES[1], 1e3)):
        axes.axvspan(*span, color=_UNMEASURED, linewidth=0, zorder=0)
    return axes


def _lines(axes: Axes, f: Array, curves: Iterable[tuple[str, Array]], most: float) -> None:
    for (label, values), dashes, marker in zip(curves, DASHES, "os^vx+", strict=False):
        axes.plot(f, values, linestyle=dashes, marker=marker if len(f) < 4 else "", label=label)
    axes.set(ylim=(0, most))


@plot(172, 72)
def spectra_plot(figure: Figure, eddies: Fluctuations) -> None:
    spectra = eddies.spectra
    f, keys = eddies.f, [key for key in SPECTRUM_NAMES if key in spectra]
    most = max((f * spectra[key]).max() for key in keys)
    for place, key in enumerate(keys):
        axes = _frequency_panel(figure, f, _ENERGY, place, len(keys), top=6)
        axes.set_title(SPECTRUM_NAMES[key])
        _lines(axes, f, ((f"{z:g} m", f * S) for z, S in zip(eddies.z, spectra[key], strict=True)), 1.35 * most)
        axes.legend(loc="upper center", ncols=3, columnspacing=0.8, handletextpad=0.4)


@plot(172, 68)
def coherence_plot(figure: Figure, f: Array, vertical: dict[str, Array], lateral: dict[str, Array]) -> None:
    for place, (title, curves) in enumerate({"Between two heights": vertical, "Across the wind": lateral}.items()):
        axes = _frequency_panel(figure, f, "Coherence", place, 2, top=6)
        axes.set_title(title)
        _lines(axes, f, curves.items(), 1)
        axes.legend(loc="lower left", fontsize=7, labelspacing=0.15)


@plot(172, 56)
def profiles_among_others(figure: Figure, comparison: Comparison) -> None:
    panels = {"Mean speed (m/s)": comparison.v_m, "Turbulence intensity": comparison.I_u}
    for place, (label, curves) in enumerate(panels.items()):
        axes = panel(figure, label, _HEIGHT, place, 2)
        axes.axhspan(MEASURED_HEIGHTS[1], 1e3, color=_UNMEASURED, linewidth=0, zorder=0)
        for values, style in _styled(curves):
            axes.plot(values, curves.x, **style)
        axes.set(ylim=(0, curves.x[-1]))
        axes.legend(loc="upper right" if place else "lower right", fontsize=7, labelspacing=0.15)


@plot(172, 56)
def spectra_among_others(figure: Figure, comparison: Comparison) -> None:
    f = comparison.spectrum.x
    panels = (
        (_ENERGY, comparison.spectrum, f),
        ("Coherence between two heights", comparison.vertical, np.ones_like(f)),
    )
    for place, (label, curves, factor) in enumerate(panels):
        axes = _frequency_panel(figure, f, label, place, 2)
        for values, style in _styled(curves):
            axes.plot(f, factor * values, **style)
        axes.set(ylim=(0, 1 if place else 1.3 * axes.dataLim.y1))
        axes.legend(
            loc="lower left" if place else "upper center", ncols=1 if place else 2, fontsize=7, labelspacing=0.15
        )


def _styled(curves: Curves) -> Iterable[tuple[Array, dict[str, Any]]]:
    """A model keeps one dash pattern: black with its author's constants, and grey with fitted ones if it has both.

    The other offshore method would hide under the adopted line, so it is only tabulated.
    """
    yield curves.adopted, {"linewidth": 2, "label": "Adopted"}
    older = [each for each in curves.others if each.fitted is not None]
    names = [each.name for each in older]
    dashes = dict(zip(dict.fromkeys(names), DASHES[1:], strict=False))
    for index, each in enumerate(older):
        style = {"color": "#888888"} if each.name in names[:index] else {"label": each.name}
        yield each.values, {"linestyle": dashes[each.name], "linewidth": 0.9, **style}
