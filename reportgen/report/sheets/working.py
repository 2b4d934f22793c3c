"""The governing direction, worked by the study's method at the reference height."""

from collections.abc import Iterator

from reportgen.report.appendix import Appendix, Sheet


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    """The code route works the UK annex. Only the full edition adds the closed form behind its charts."""
    governing, in_full = appendix.results.governing, appendix.edition == "full"
    if in_full or appendix.study.method != "uk-na":
        context = {"result": governing, "lines": appendix.working(governing, with_floor=in_full)}
        title = f"Working: wind from {governing.direction.name}, the governing case"
        yield Sheet("working", title, "parts/working.html", context)
