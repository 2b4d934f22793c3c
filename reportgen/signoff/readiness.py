"""What a study must be before anyone may sign its appendix."""

from reportgen.checks.findings import Finding
from reportgen.checks.review import Review
from reportgen.signoff.certificates import one_line
from reportgen.study.model import Study


def obstacles_to_signing(study: Study, review: Review) -> list[str]:
    needs = {
        "no document number. Give document.number or project.number": study.document_number,
        "no revision. Add one under revisions": study.revision,
    }
    lacking = [f"The study has {lack}." for lack, value in needs.items() if not value]
    return lacking + [worded(error) for error in review.errors]


def worded(finding: Finding) -> str:
    return one_line(f"{finding.severity} {finding.rule} at {finding.where}: {finding.message}")
