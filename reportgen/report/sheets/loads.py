"""The loads on the building and on free-standing structures."""

from collections.abc import Iterator

from reportgen.report.appendix import Appendix, Sheet, SummaryRow


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    yield from ()


def summary_rows(appendix: Appendix) -> Iterator[SummaryRow]:
    yield from ()
