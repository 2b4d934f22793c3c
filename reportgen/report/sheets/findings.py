"""The findings and their answers, and their count on sheet 1."""

from collections.abc import Iterator

from reportgen.report.appendix import Appendix, Sheet, SummaryRow
from reportgen.report.templating import prose

_MAX_NAMED = 4


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    review = appendix.review
    introduction = f"The program's rules give {review.tally}. They do not replace the checker's own judgement."
    if not review.fit_for_issue:
        introduction += " An error cannot be answered: the study must be corrected before it is issued."
    context = {"introduction": introduction, "typeset": prose}
    yield Sheet("findings", "Findings and answers", "parts/findings.html", context, new_page=False)


def summary_rows(appendix: Appendix) -> Iterator[SummaryRow]:
    review = appendix.review
    text = f"{review.tally.capitalize()}."
    if rules := list(dict.fromkeys(each.rule for each in review.errors or review.open_warnings)):
        named = ", ".join(rules[:_MAX_NAMED]) + (" and others" if len(rules) > _MAX_NAMED else "")
        text += f" {'Errors' if review.errors else 'Open'}: {named}."
    if review.fit_for_issue:
        yield SummaryRow("Findings", text, f"{len(review.open_warnings) or 'None'} open")
    else:
        yield SummaryRow("Findings", text, "Not fit for issue", alert=True)
