"""The governing direction, worked at the reference height."""

from collections.abc import Iterator

from reportgen.report.appendix import Appendix, Sheet


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    governing = appendix.results.governing
    title = f"Working: wind from {governing.direction.name}, the governing case"
    yield Sheet("working", title, "parts/working.html", {"result": governing, "lines": appendix.working(governing)})
