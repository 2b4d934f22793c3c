"""Every reduction that the study takes, on sheet 1."""

from collections.abc import Iterator

from reportgen.analysis.reductions import reductions_of
from reportgen.report.appendix import Appendix, SummaryRow


def summary_rows(appendix: Appendix) -> Iterator[SummaryRow]:
    reductions = reductions_of(appendix.results)
    for count, reduction in enumerate(reductions):
        yield SummaryRow("" if count else "Reductions taken", f"{reduction.name}: {reduction.extent}.")
    if not reductions:
        yield SummaryRow("Reductions taken", "None.")
