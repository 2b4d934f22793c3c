"""The governing wind over the sea: its speeds by averaging time, spectra, coherence, and place among other models."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from reportgen.analysis.comparisons.offshore import comparison_of
from reportgen.analysis.results import Results
from reportgen.report.appendix import Appendix, Sheet, SummaryRow
from reportgen.report.plots import offshore as plots
from reportgen.wind.froya.comparison import LATERAL_SEPARATION, SEPARATION, Curves
from reportgen.wind.froya.fluctuations import FREQUENCIES, SPECTRUM_NAMES, WORKED_FREQUENCY
from reportgen.wind.froya.limits import (
    MEASURED_FREQUENCIES,
    MEASURED_HEIGHTS,
    MEASURED_LATERAL_SEPARATIONS,
    STABILITY_REDUCES,
)
from reportgen.working import Array
from reportgen.working.typeset import figures

_PRINTED_BY_DEFAULT = (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0)


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    results = appendix.results
    if not results.method.offshore:
        return
    data = results.governing.profile.data
    for name, title, context in (
        ("speeds", "Speeds over the sea, by averaging time", _speeds(results, data)),
        ("spectra", "Spectra of the turbulence", _spectra(data["spectra"])),
        ("coherence", "Coherence", _coherence(data["coherence"], results.study.reference_height)),
        ("comparison", "The adopted model among others", _comparison(results)),
    ):
        template = f"parts/offshore_{name}.html"
        yield Sheet(f"offshore-{name}", title, template, {"sea": data["sea"], **context}, new_page=name != "speeds")


def summary_rows(appendix: Appendix) -> Iterator[SummaryRow]:
    results = appendix.results
    if not results.method.offshore:
        return
    sea = results.governing.profile.data["sea"]
    t = appendix.study.wind.gust_duration or results.method.gust_duration
    air = "neutral air" if sea.get("stability") is None else "unstable air" if sea["stability"] < 0 else "stable air"
    gust = f"The greatest {t:g} s gust in {sea['base_period'] / 60:g} min"
    yield SummaryRow("Open sea", f"{gust}, in {air}, from a mean of {sea['u_r']:.1f} m/s at 10 m.")
    for caution in results.governing.cautions:
        if caution.rule is STABILITY_REDUCES:
            yield SummaryRow("Reduction", f"{caution.rule.title}. {caution.message}", alert=True)


def _marked(value: float, measured: tuple[float, float], unit: str = "") -> str:
    return f"{value:g}{unit}" + ("" if measured[0] <= value <= measured[1] else "*")


def _speeds(results: Results, data: Mapping[str, Any]) -> dict[str, Any]:
    times, speeds = data["speeds"]["t"], data["speeds"]["values"]
    return {
        "headings": ["z (m)", *(f"{t:g} s" for t in times)],
        "body": [
            [_marked(z, MEASURED_HEIGHTS), *(f"{v:.2f}" for v in row)]
            for z, row in zip(results.z, speeds.T, strict=True)
        ],
    }


def _by_frequency(f: Array, columns: list[list[str]]) -> list[list[str]]:
    """Every frequency that the study asks for, or some of the default ones."""
    shown = _PRINTED_BY_DEFAULT if tuple(f) == FREQUENCIES else tuple(f)
    rows = zip(f, *columns, strict=True)
    return [[_marked(each, MEASURED_FREQUENCIES), *cells] for each, *cells in rows if each in shown]


def _spectra(spectra: Mapping[str, Any]) -> dict[str, Any]:
    return {
        "plot": plots.spectra_plot(spectra),
        "headings": ["f (Hz)", *(_marked(z, MEASURED_HEIGHTS, " m") for z in spectra["z"])],
        "tables": {
            name: _by_frequency(spectra["f"], [[figures(S, 4) for S in level] for level in spectra[key]])
            for key, name in SPECTRUM_NAMES.items()
            if key in spectra
        },
    }


def _between(lower: float, upper: float) -> str:
    return f"{lower:g} to {upper:g} m" + ("" if MEASURED_HEIGHTS[0] <= lower < upper <= MEASURED_HEIGHTS[1] else "*")


def _coherence(coherence: Mapping[str, Any], reference_height: float) -> dict[str, Any]:
    level = int(np.abs(coherence["z"] - reference_height).argmin())
    vertical = {_between(each["z_1"], each["z_2"]): each["values"] for each in coherence["vertical"]}
    lateral = {
        _marked(each["separation"], MEASURED_LATERAL_SEPARATIONS, " m across"): each["values"][level]
        for each in coherence["lateral"]
    }
    columns = {**vertical, **lateral}
    return {
        "plot": plots.coherence_plot(coherence["f"], vertical, lateral),
        "z": coherence["z"][level],
        "headings": ["f (Hz)", *columns],
        "body": _by_frequency(coherence["f"], [[f"{value:.3f}" for value in each] for each in columns.values()]),
    }


def _comparison(results: Results) -> dict[str, Any]:
    comparison = comparison_of(results)
    quantities = {
        "Mean (m/s)": (comparison.v_m, 2),
        "I_u": (comparison.I_u, 4),
        "S(f) (m²/s)": (comparison.spectrum, 2),
        "Coh, vertical": (comparison.vertical, 3),
        "Coh, lateral": (comparison.lateral, 3),
    }
    return {
        "z": comparison.z,
        "f": WORKED_FREQUENCY,
        "separations": (SEPARATION, LATERAL_SEPARATION),
        "plots": (plots.profiles_among_others(comparison), plots.spectra_among_others(comparison)),
        "body": [row for name, each in quantities.items() for row in _compared(name, *each)],
    }


def _compared(quantity: str, curves: Curves, decimals: int) -> Iterator[list[str]]:
    """A row for each model, with its original constants and then its fitted ones."""
    adopted = f"{curves.adopted[curves.at]:.{decimals}f}"
    for index, name in enumerate(dict.fromkeys(each.name for each in curves.others)):
        versions = [each for each in curves.others if each.name == name]
        constants, values = ["", ""], ["", ""]
        for each in versions:
            constants[bool(each.fitted)] = each.constants
            values[bool(each.fitted)] = f"{each.values[curves.at]:.{decimals}f}"
        yield ["" if index else quantity, f"{name} {versions[0].clause}", *constants, *values, "" if index else adopted]
