"""The publications that the appendix rests on."""

from collections.abc import Iterator

from reportgen.report.appendix import Appendix, Sheet

_CODES = (
    "BS EN 1991-1-4:2005+A1:2010. Eurocode 1: Actions on structures. General actions. Wind actions.",
    "UK National Annex to BS EN 1991-1-4:2005+A1:2010 (UK NA).",
)


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    references = dict.fromkeys((*appendix.results.method.references, *_CODES))
    yield Sheet("references", "References", "parts/references.html", {"references": list(references)}, new_page=False)
