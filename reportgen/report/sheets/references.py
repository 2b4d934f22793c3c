"""The publications that the appendix rests on."""

from collections.abc import Iterator

from reportgen.annexes import RECOMMENDED, named_annex
from reportgen.report.appendix import Appendix, Sheet


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    study, annex = appendix.study, appendix.annex
    # An annex that only the site's position implies plays no part in q_p.
    codes = annex.references if named_annex(study) or study.has_loads else RECOMMENDED.references
    references = dict.fromkeys((*appendix.results.method.references, *codes))
    yield Sheet("references", "References", "parts/references.html", {"references": list(references)}, small_print=True)
