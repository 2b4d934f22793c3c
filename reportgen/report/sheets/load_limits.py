"""What the loads leave out, and how far their tables and rules are confirmed."""

from collections.abc import Iterator

from reportgen.report.appendix import Appendix, Sheet
from reportgen.report.sheets.confirmation import statement

_NEVER_COVERED = "Partial factors and combinations of actions"


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    results = appendix.results
    not_covered = dict.fromkeys(limit for result in results.structure_results for limit in result.not_covered)
    context = {"not_covered": [*not_covered, _NEVER_COVERED], "confirmations": statement(results)}
    yield Sheet("loads-scope", "Limits of the loads", "parts/loads_scope.html", context, small_print=True)
