"""The findings and their answers, and their count on sheet 1."""

import re
from collections.abc import Iterator

from markupsafe import Markup

from reportgen.report.appendix import Appendix, Sheet, SummaryRow
from reportgen.report.templating import with_symbols

_MOST_NAMED = 4
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=(?:m|km|kPa|kg|s)\b)")


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    review = appendix.review
    introduction = f"The program's rules give {review.tally}. They do not replace the checker's own judgement."
    if not review.fit_for_issue:
        introduction += " An error cannot be answered: the study must be corrected before it is issued."
    context = {"introduction": introduction, "typeset": _typeset}
    yield Sheet("findings", "Findings and answers", "parts/findings.html", context, new_page=False)


def summary_rows(appendix: Appendix) -> Iterator[SummaryRow]:
    review = appendix.review
    text = f"{review.tally.capitalize()}."
    if rules := list(dict.fromkeys(each.rule for each in review.errors or review.open_warnings)):
        named = ", ".join(rules[:_MOST_NAMED]) + (" and others" if len(rules) > _MOST_NAMED else "")
        text += f" {'Errors' if review.errors else 'Open'}: {named}."
    if review.fit_for_issue:
        yield SummaryRow("Findings", text, f"{len(review.open_warnings) or 'None'} open")
    else:
        yield SummaryRow("Findings", text, "Not fit for issue", alert=True)


def _typeset(text: str) -> Markup:
    """A rule's text marks keys with backticks, and a key such as c_dir is not to be typeset as a symbol."""
    parts = _BEFORE_A_UNIT.sub("\u00a0", text).split("`")
    return Markup().join(f"‘{part}’" if count % 2 else with_symbols(part) for count, part in enumerate(parts))
