"""The results: q_p by height and direction, the envelope, the faces and their plots."""

from collections.abc import Iterator

from reportgen.analysis.coverage import WIND_CASE_CAUTION
from reportgen.analysis.reductions import reductions_of
from reportgen.embedded.layouts import current_layout
from reportgen.report.appendix import Appendix, Sheet, SummaryRow
from reportgen.report.plots.profiles import envelope_plot, wind_plot
from reportgen.report.plots.roses import pressure_rose
from reportgen.text import kilopascals

_MAX_ARCS_NAMED = 6


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    results = appendix.results
    context = {"tables": current_layout().pressure_tables(appendix.data), "rose": pressure_rose(results)}
    yield Sheet("pressures", "Results: peak velocity pressure by height and direction", "parts/pressures.html", context)
    if results.faces or results.faces_left_out:
        yield Sheet("faces", "Wind cases", "parts/faces.html", new_page=False)
    plots = {"envelope": envelope_plot(results), "wind": wind_plot(results)}
    yield Sheet("profiles", "Profiles", "parts/profiles.html", plots, new_page=False)


def summary_rows(appendix: Appendix) -> Iterator[SummaryRow]:
    results = appendix.results
    if results.uncovered:
        arcs = [f"{start:g}° to {end:g}°" for start, end in results.uncovered]
        named = ", ".join(arcs) if len(arcs) <= _MAX_ARCS_NAMED else f"{len(arcs)} arcs of the compass"
        text = f"Wind from {named} is not calculated, and may give a greater pressure."
        if results.faces_left_out:
            text += f" Wind cases left out: {', '.join(f'{normal:g}°' for normal in results.faces_left_out)}."
        yield SummaryRow("Coverage", text, "Partial", alert=True)
    at = results.reference_index
    lower = int(results.envelope.q_p[: at + 1].argmax())
    if (q_p := kilopascals(results.envelope.q_p[lower])) != kilopascals(results.governing_q_p):
        where = f"at {results.z[lower]:g} m, with wind from {results.envelope.governing[lower].direction.name}"
        yield SummaryRow("Lower down", f"q_p is greater below the reference height: {where}.", f"{q_p} kPa", alert=True)
    if results.faces:
        faces = (f"{normal:g}°:\u00a0{kilopascals(face.q_p[at])}\u00a0kPa" for normal, face in results.faces.items())
        text = f"At {results.study.reference_height:g} m, wind within 45° of {'; '.join(faces)}. {WIND_CASE_CAUTION}"
        yield SummaryRow("Wind cases", text)
    reductions = reductions_of(results)
    for count, reduction in enumerate(reductions):
        yield SummaryRow("" if count else "Reductions taken", f"{reduction.name}: {reduction.extent}.")
    if not reductions:
        yield SummaryRow("Reductions taken", "None.")
