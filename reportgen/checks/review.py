"""Everything that the rules find in a study's results, and the verdict."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from reportgen.analysis.results import Results
from reportgen.checks import answers, catalogue
from reportgen.checks.findings import Finding, gathered
from reportgen.checks.rule import Observation


@dataclass(frozen=True)
class Review:
    findings: tuple[Finding, ...]

    @property
    def errors(self) -> tuple[Finding, ...]:
        """The errors that make the appendix unfit for issue. A failed claim is someone else's error."""
        return tuple(each for each in self.findings if each.severity == "error" and not each.rule.startswith("CLAIM-"))

    @property
    def open_warnings(self) -> tuple[Finding, ...]:
        return tuple(each for each in self.findings if each.severity == "warning" and each.response is None)

    @property
    def fit_for_issue(self) -> bool:
        return not self.errors

    @property
    def failed(self) -> bool:
        """Whether `check` exits 1: any error, a failed claim included."""
        return any(each.severity == "error" for each in self.findings)

    def as_dict(self) -> dict[str, Any]:
        return {
            "findings": [each.as_dict() for each in self.findings],
            "fit_for_issue": self.fit_for_issue,
            "open_warnings": len(self.open_warnings),
        }


def review_of(results: Results, further: Iterable[Observation] = ()) -> Review:
    """Apply every rule. `further` adds observations from outside the study, which an appendix must not print."""
    study = results.study
    observations = [*catalogue.observe(results), *further]
    answered = [(each, answers.answer_to(study, each)) for each in observations]
    used = {id(response) for _, response in answered}
    answered += [(each, None) for each in answers.unmatched(study, observations, used)]
    return Review(tuple(gathered(study, answered)))
