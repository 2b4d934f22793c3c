"""The governing direction, worked by the study's method at the reference height."""

from collections.abc import Iterator
from dataclasses import replace

from reportgen.analysis.annex_use import annex_use
from reportgen.analysis.results import Results
from reportgen.checks.route_lines import OROGRAPHY, code_route
from reportgen.report.appendix import Appendix, Sheet
from reportgen.working.lines import Line


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    """The code route works the UK annex. Only the full edition adds the closed form behind its charts."""
    governing, in_full = appendix.results.governing, appendix.edition == "full"
    if in_full or appendix.study.method != "uk-na":
        lines = appendix.working(governing, with_floor=in_full)
        context = {"result": governing, "lines": lines if in_full else _without_repeated_hill(lines, appendix.results)}
        title = f"Working: wind from {governing.direction.name}, the governing case"
        yield Sheet("working", title, "parts/working.html", context)


def _without_repeated_hill(lines: list[Line], results: Results) -> list[Line]:
    """Where the code route has worked the same c_o by the same steps, only its result is stated."""
    use = annex_use(results)
    if use is None or use.greatest.result is not results.governing or results.governing.case.speedup.flat:
        return lines
    shown = [each for each in code_route(results, use.greatest) if each.section == OROGRAPHY]
    repeated = [each for each in lines if each.section != "Site" and replace(each, section=OROGRAPHY) in shown]
    c_o = next((each for each in reversed(repeated) if each.description.startswith("Orography factor")), None)
    if c_o is None:
        return lines
    description = "Orography factor, as worked in the code route"
    stated = replace(c_o, section=OROGRAPHY, description=description, formula="", substitution="", reasons=())
    return [*lines[: lines.index(repeated[0])], stated, *lines[lines.index(c_o) + 1 :]]
