"""The UK annex's route to q_p, as an engineer works it."""

from collections.abc import Iterator

from reportgen.report.appendix import Appendix, Sheet, SummaryRow


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    yield from ()


def summary_rows(appendix: Appendix) -> Iterator[SummaryRow]:
    yield from ()
