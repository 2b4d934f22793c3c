"""What the calculation covers, and how far its method can be relied on."""

from collections.abc import Iterator

from reportgen.methods import method_named
from reportgen.report.appendix import Appendix, Sheet


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    study = appendix.study
    floor = method_named(study.not_below) if study.not_below not in (None, study.method) and study.not_below else None
    yield Sheet(
        "basis", "Basis", "parts/basis.html", {"method": appendix.results.method, "floor": floor}, new_page=False
    )
