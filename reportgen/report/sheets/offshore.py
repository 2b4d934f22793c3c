"""The governing wind over the sea: its speeds by averaging time, spectra, coherence, and place among other models."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from reportgen.analysis.results import Results
from reportgen.methods.common.offshore import SeaDetails
from reportgen.report.appendix import Appendix, Sheet, SummaryRow
from reportgen.report.plots import offshore as plots
from reportgen.wind.froya.comparison import LATERAL_SEPARATION, SEPARATION, Comparison, Curves
from reportgen.wind.froya.fluctuations import FREQUENCIES, SPECTRUM_NAMES, WORKED_FREQUENCY, Fluctuations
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
    results, sea = appendix.results, _sea_of(appendix.results)
    for name, title, context in (
        ("speeds", "Speeds over the sea, by averaging time", _speeds(results, sea)),
        ("spectra", "Spectra of the turbulence", _spectra(sea.fluctuations)),
        ("coherence", "Coherence", _coherence(sea.fluctuations, results.study.reference_height)),
        ("comparison", "The adopted model among others", _comparison(appendix.examination.offshore_models)),
    ):
        template = f"parts/offshore_{name}.html"
        yield Sheet(f"offshore-{name}", title, template, {"sea": sea.sea, **context})


def summary_rows(appendix: Appendix) -> Iterator[SummaryRow]:
    results, sea = appendix.results, _sea_of(appendix.results)
    t = appendix.study.wind.gust_duration or results.method.gust_duration
    air = "neutral air" if sea.stability is None else "unstable air" if sea.stability < 0 else "stable air"
    gust = f"The greatest {t:g} s gust in {sea.base_period / 60:g} min"
    yield SummaryRow("Open sea", f"{gust}, in {air}, from a mean of {sea.u_r:.1f} m/s at 10 m.")
    for caution in results.governing.cautions:
        if caution.rule is STABILITY_REDUCES:
            yield SummaryRow("Reduction", f"{caution.rule.title}. {caution.message}", alert=True)


def _sea_of(results: Results) -> SeaDetails:
    details = results.governing.profile.details
    assert isinstance(details, SeaDetails)
    return details


def _marked(value: float, measured: tuple[float, float], unit: str = "") -> str:
    return f"{value:g}{unit}" + ("" if measured[0] <= value <= measured[1] else "*")


def _speeds(results: Results, sea: SeaDetails) -> dict[str, Any]:
    times, speeds = sea.times, sea.speeds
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


def _spectra(eddies: Fluctuations) -> dict[str, Any]:
    return {
        "plot": plots.spectra_plot(eddies),
        "headings": ["f (Hz)", *(_marked(z, MEASURED_HEIGHTS, " m") for z in eddies.z)],
        "tables": {
            name: _by_frequency(eddies.f, [[figures(S, 4) for S in level] for level in eddies.spectra[key]])
            for key, name in SPECTRUM_NAMES.items()
            if key in eddies.spectra
        },
    }


def _between(lower: float, upper: float) -> str:
    return f"{lower:g} to {upper:g} m" + ("" if MEASURED_HEIGHTS[0] <= lower < upper <= MEASURED_HEIGHTS[1] else "*")


def _coherence(eddies: Fluctuations, reference_height: float) -> dict[str, Any]:
    level = int(np.abs(eddies.z - reference_height).argmin())
    vertical = {_between(*pair): values for pair, values in eddies.vertical.items()}
    lateral = {
        _marked(separation, MEASURED_LATERAL_SEPARATIONS, " m across"): values[level]
        for separation, values in eddies.lateral
    }
    columns = {**vertical, **lateral}
    return {
        "plot": plots.coherence_plot(eddies.f, vertical, lateral),
        "z": eddies.z[level],
        "headings": ["f (Hz)", *columns],
        "body": _by_frequency(eddies.f, [[f"{value:.3f}" for value in each] for each in columns.values()]),
    }


def _comparison(comparison: Comparison) -> dict[str, Any]:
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
