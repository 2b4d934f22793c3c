"""The publications that the appendix rests on."""

from collections.abc import Iterator

from reportgen.report.appendix import Appendix, Sheet

_EUROCODE = "BS EN 1991-1-4:2005+A1:2010. Eurocode 1: Actions on structures. General actions. Wind actions."
_UK_ANNEX = "UK National Annex to BS EN 1991-1-4:2005+A1:2010 (UK NA)."


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    study = appendix.study
    uk_tables = appendix.results.loads is not None and appendix.results.loads.tables == "uk"
    codes = (_EUROCODE, *([_UK_ANNEX] if study.wind.vb_map or study.not_below or uk_tables else []))
    references = dict.fromkeys((*appendix.results.method.references, *codes))
    yield Sheet("references", "References", "parts/references.html", {"references": list(references)})
