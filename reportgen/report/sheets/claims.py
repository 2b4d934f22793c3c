"""Someone else's calculation beside ours, and the verdict on sheet 1."""

from collections.abc import Iterator

from reportgen.checks.claims.loads import LoadRow, LoadStep
from reportgen.checks.claims.steps import Step
from reportgen.compass import bearing_text
from reportgen.methods import method_named
from reportgen.report.appendix import Appendix, Sheet, SummaryRow

_VERDICTS = {
    "low": "Claim fails",
    "high": "Claim is high",
    "incomplete": "Not fully compared",
    "agrees": "Claim agrees",
}


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    claims = appendix.review.claims
    if claims is None:
        return
    method = f"{method_named(claims.method).title}."
    if claims.method != appendix.study.method:
        method += " This is not the method of the other sheets, so our figures here differ from theirs."
    elif appendix.study.not_below and appendix.study.not_below != claims.method:
        floor = method_named(appendix.study.not_below).title
        method += f" q_p is taken {'without' if claims.terms.method else 'with'} its floor, the {floor}."
    context: dict[str, object] = {
        "claims": claims,
        "method": method,
        "verdict": _VERDICTS[claims.verdict],
        "difference": _difference,
    }
    context["loads"] = [_load_cells(row, step) for row in claims.loads for step in row.steps]
    yield Sheet("claims", "Check of another calculation", "parts/claims.html", context)


def summary_rows(appendix: Appendix) -> Iterator[SummaryRow]:
    claims = appendix.review.claims
    if claims is not None:
        whose = claims.terms.by or claims.terms.document
        text = f"{whose}. {claims.summary}" if whose else claims.summary
        yield SummaryRow("Calculation checked", text, _VERDICTS[claims.verdict], alert=claims.verdict == "low")


def _load_cells(row: LoadRow, step: LoadStep) -> list[str]:
    if step.ours is None:
        result = f"Not compared. {row.obstacle}"
    elif not step.departs:
        result = "Agrees"
    elif step.allowed:
        result = f"More load: {step.slip}"
    else:
        result = f"Too {'little' if step.is_low else 'much'} load" + (
            f". Likely slip: {step.slip}" if step.slip else ""
        )
    ours = "" if step.ours is None else step.text_of(step.ours)
    figure = f"{step.symbol}, {row.place_of(step)}"
    return [bearing_text(row.claim.from_), figure, step.text_of(step.claimed), ours, _difference(step), "", result]


def _difference(step: Step) -> str:
    if step.gap is None:
        return ""
    return f"× {step.gap + 1:,.0f}" if step.gap >= 9 else f"{round(step.gap, 3) + 0:+.1%}".replace("-", "−")
