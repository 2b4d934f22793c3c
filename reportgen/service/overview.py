"""A study's results and findings as plain data, which the editor shows live and a submission stores."""

from dataclasses import asdict
from typing import Any

from reportgen.analysis.reductions import reductions_of
from reportgen.analysis.results import Results
from reportgen.checks.findings import Finding
from reportgen.checks.review import Review
from reportgen.embedded.layouts import current_layout
from reportgen.service.plots import plots_of


def overview_of(results: Results, review: Review) -> dict[str, Any]:
    """Stored submissions hold this, so add keys to it and change none."""
    data, floor = results.as_dict(), results.study.not_below
    return {
        "answer": asdict(current_layout().answer(data)),
        "method": {"title": results.method.title, "status": results.method.status, "not_below": floor},
        "reductions": [asdict(each) for each in reductions_of(results)],
        "tables": [asdict(each) for each in current_layout().pressure_tables(data)],
        "plots": asdict(plots_of(results)),
        "tally": review.tally,
        "fit_for_issue": review.fit_for_issue,
        "open_warnings": [each.rule for each in review.open_warnings],
        "claims": review.claims and review.claims.summary,
        "findings": [_finding(each) for each in review.findings],
    }


def _finding(finding: Finding) -> dict[str, Any]:
    details = {key: value for key, value in finding.as_dict().items() if key != "instances"}
    return details | {"effect_text": f"{finding.effect_text} {finding.others}".strip()}
