"""The findings and their answers, and a line for each on sheet 1."""

from collections.abc import Iterator

from reportgen.checks.findings import Finding
from reportgen.checks.review import Review
from reportgen.report.appendix import Appendix, Sheet, SummaryRow
from reportgen.report.templating import prose
from reportgen.text import some_of


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    review = appendix.review
    if not review.findings:
        return
    introduction = f"The program's rules give {review.tally}. They do not replace the checker's own judgement."
    if not review.fit_for_issue:
        introduction += " An error cannot be answered: the study must be corrected before it is issued."
    context = {"introduction": introduction, "typeset": prose}
    yield Sheet("findings", "Findings and answers", "parts/findings.html", context)


def summary_rows(appendix: Appendix) -> Iterator[SummaryRow]:
    review = appendix.review
    tally = f"{review.tally.capitalize()}."
    if review.fit_for_issue:
        yield SummaryRow("Findings", tally, f"{len(review.open_warnings) or 'None'} open")
    else:
        yield SummaryRow("Findings", tally, "Not fit for issue", alert=True)
    # A rule with different answers for different directions makes several findings, which share a line.
    alike: dict[tuple[str, str], list[str]] = {}
    for number, finding in enumerate(review.findings, 1):
        title = f"{finding.definition.title.replace('`', '')} ({finding.rule})."
        alike.setdefault((title, _status(finding, review)), []).append(f"F{number}")
    for (title, status), numbers in alike.items():
        yield SummaryRow(some_of(numbers, 3), title, status, alert=status.startswith("Error"))


def _status(finding: Finding, review: Review) -> str:
    if finding.severity == "error":
        return "Error" if finding in review.errors else "Error in the claim"
    if finding.severity == "note":
        return "Note"
    return "Warning, answered" if finding.response else "Warning, open"
