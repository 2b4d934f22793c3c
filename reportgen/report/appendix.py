"""The data that the parts of an appendix receive, and the sheets and summary rows that they return."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from reportgen.analysis.results import DirectionResult, Results
from reportgen.annexes import annex_of
from reportgen.annexes.annex import Annex
from reportgen.checks.examination import Examination
from reportgen.checks.review import Review
from reportgen.embedded.manifest import PrintedRows
from reportgen.embedded.resolved import fingerprint
from reportgen.study.schema.model import Study
from reportgen.working.lines import Line, lines_at

if TYPE_CHECKING:
    from reportgen.report.structures import PrintedStructure


@dataclass(frozen=True)
class Sheet:
    """One titled section. Its template sees `appendix`, `results`, `study` and whatever is in `context`."""

    id: str
    title: str
    template: str
    context: Mapping[str, Any] = field(default_factory=dict)
    # A section follows on from the one before unless this is set.
    new_page: bool = False
    # Sheets of one group share a line in the contents, where each is called by its `short_title`.
    group: str = ""
    short_title: str = ""
    # The loads that it prints between each pair of anchors, for `sign` to check.
    checked: Mapping[str, PrintedRows] = field(default_factory=dict)
    # Whether a summary may bring it forward to fill sheet 1.
    small_print: bool = False
    # In mm, for a section of the loads: each run that a sheet cannot end within.
    heights: tuple[float, ...] = ()


@dataclass(frozen=True)
class SummaryRow:
    """A line on sheet 1. Texts are escaped, and symbols such as q_p in them are typeset."""

    ref: str
    text: str
    output: str = ""
    alert: bool = False
    # A load, which stands with the answer and not among the remarks.
    is_answer: bool = False


@dataclass(frozen=True)
class Appendix:
    """Templates read its attributes, so each of them stays."""

    examination: Examination
    inputs_only: bool = False
    # The folder of a practice's own templates, while they are printing it.
    templates: Path | None = None

    @property
    def results(self) -> Results:
        return self.examination.results

    @property
    def study(self) -> Study:
        return self.results.study

    @property
    def annex(self) -> Annex:
        return annex_of(self.study)

    @property
    def review(self) -> Review:
        return self.examination.review

    @property
    def edition(self) -> str:
        return "inputs" if self.inputs_only else self.study.report.detail

    @property
    def has_loads(self) -> bool:
        return bool(self.results.structure_results) and not self.inputs_only

    @property
    def is_brief(self) -> bool:
        """Whether the wind is printed in brief, as what leads to the loads and not as the answer itself."""
        return self.has_loads and self.edition != "full"

    @cached_property
    def structures(self) -> list["PrintedStructure"]:
        from reportgen.report.structures import printed_structures

        return printed_structures(self.results, self.study.report.detail) if self.has_loads else []

    @cached_property
    def data(self) -> dict[str, Any]:
        return self.results.as_dict()

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint(self.study)

    def working(self, result: DirectionResult, *, with_floor: bool = True) -> list[Line]:
        """A direction's calculation at the reference height."""
        lines = lines_at(self.examination.working(result, with_floor=with_floor), self.results.reference_index)
        at_least = self.study.origin.lower_bounds
        return [
            replace(line, description=f"{line.description}, typed as more than this") if line.key in at_least else line
            for line in lines
        ]

    def constants(self, result: DirectionResult) -> list[Line]:
        """For templates: the values in a direction's calculation that hold at every height, without the floor's."""
        working = self.examination.working(result, with_floor=False)
        lines = lines_at(working, self.results.reference_index, formulas=False)
        return [line for line in lines if line.symbol and not line.varies_with_height]
