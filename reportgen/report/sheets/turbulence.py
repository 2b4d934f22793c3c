"""Intensities, length scales and spectra, for a method that gives all three components of the turbulence."""

from collections.abc import Iterator

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from reportgen.analysis.results import DirectionResult
from reportgen.report.appendix import Appendix, Sheet
from reportgen.report.plots.canvas import DASHES, panel, plot
from reportgen.report.plots.profiles import HEIGHT
from reportgen.wind.esdu01008.details import Esdu01008Details
from reportgen.wind.esdu01008.turbulence import AXES, COMPONENTS, FREQUENCIES, spectrum
from reportgen.wind.profile import Profile
from reportgen.working.typeset import figures

_COLUMNS = ("I_v", "I_w", *(f"{axis}L_{component}" for component in COMPONENTS for axis in AXES))
_TABULATED = np.flatnonzero((FREQUENCIES >= 0.002) & (FREQUENCIES <= 10))
_GROUP = "Turbulence in the other directions"
_DECADES = (0.0001, 0.001, 0.01, 0.1, 1, 10)


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    results, at = appendix.results, appendix.results.reference_index
    profile = results.governing.profile
    assert isinstance(profile.details, Esdu01008Details)
    spectra = profile.details.spectra
    context = {
        "profiles": _profiles(appendix.examination.profiles.governing),
        "spectra": _spectra(profile, at),
        "spectrum_headings": ["n", *(f"{n:g}" for n in FREQUENCIES[_TABULATED])],
        "spectrum_rows": [[name, *(f"{each:.4f}" for each in spectra[name][at, _TABULATED])] for name in COMPONENTS],
        "symbols": ["I_u", *(profile.columns[name].symbol for name in _COLUMNS)],
        "tables": [(results.governing.direction, _rows(results.governing))],
    }
    yield Sheet("turbulence", "Turbulence", "parts/turbulence.html", context)
    others = [each for each in results.directions if each is not results.governing and appendix.edition == "full"]
    for result in others:
        name, table = result.direction.name, {**context, "tables": [(result.direction, _rows(result))]}
        id_, template = f"turbulence-{result.case.index}", "parts/turbulence_table.html"
        yield Sheet(id_, f"Turbulence: wind from {name}", template, table, group=_GROUP, short_title=name)


def _rows(result: DirectionResult) -> list[list[str]]:
    columns = [result.profile.I_u, *(result.profile.columns[name].values for name in _COLUMNS)]
    return [[f"{z:g}", *(figures(each[at], 3) for each in columns)] for at, z in enumerate(result.case.z)]


@plot(172, 62)
def _profiles(figure: Figure, result: DirectionResult) -> None:
    z, columns = result.case.z, result.profile.columns
    intensities = [result.profile.I_u, columns["I_v"].values, columns["I_w"].values]
    scales = [columns[f"xL_{name}"].values for name in COMPONENTS]
    panels = {"Turbulence intensity": intensities, "Length scale along the wind (m)": scales}
    for place, (label, curves) in enumerate(panels.items()):
        axes = panel(figure, label, HEIGHT, place, 2)
        for name, values, dashes in zip(COMPONENTS, curves, DASHES, strict=False):
            axes.plot(values, z, linestyle=dashes, marker="o" if len(z) == 1 else "", label=name)
        axes.set(xlim=(0, 1.15 * np.max(curves)), ylim=(0, 1.04 * z[-1]))
        axes.legend(loc="lower right" if place else "upper right")


@plot(172, 56)
def _spectra(figure: Figure, profile: Profile, at: int) -> None:
    axes = panel(figure, "Frequency, n (Hz)", "n S / σ²")
    n, level = np.geomspace(_DECADES[0], _DECADES[-1], 100), slice(at, at + 1)
    for name, dashes in zip(COMPONENTS, DASHES, strict=False):
        (curve,) = spectrum(name, n, profile.columns[f"xL_{name}"].values[level], profile.v_m[level])
        axes.plot(n, curve, linestyle=dashes, label=name)
    axes.set(xscale="log", xlim=(n[0], n[-1]), ylim=(0, 0.32))
    axes.set_xticks(_DECADES, [f"{each:g}" for each in _DECADES])
    axes.xaxis.set_minor_locator(NullLocator())
    axes.legend(loc="upper left")
