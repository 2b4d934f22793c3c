"""Whether an appendix's numbers follow from the study inside it. Only data is taken from the PDF."""

from dataclasses import dataclass
from typing import Any, Literal

from reportgen.analysis.calculation import calculate
from reportgen.analysis.results import Results
from reportgen.embedded.layouts import LAYOUTS
from reportgen.embedded.pdf import read_record
from reportgen.embedded.record import RESOLVED, RESULTS, Record
from reportgen.embedded.resolved import resolved
from reportgen.errors import BadValue
from reportgen.methods import method_named
from reportgen.signoff.recalculation.comparison import Movement, first_difference, movements
from reportgen.signoff.recalculation.page_check import misprints
from reportgen.signoff.signatures.certificates import one_line
from reportgen.study.faults import StudyError
from reportgen.version import __version__

# What JSON of the wrong shape raises in code that expects results.
_MALFORMED = (LookupError, TypeError, ValueError, AttributeError, ArithmeticError)


@dataclass(frozen=True)
class Recalculation:
    """`revised` means that the program has been corrected since the build, and now gives other results or none."""

    status: Literal["confirmed", "revised", "failed"]
    summary: str
    problems: tuple[str, ...] = ()
    movement: Movement | None = None  # the greatest
    governing: Movement | None = None
    refused_today: bool = False

    def as_dict(self) -> dict[str, Any]:
        return {
            "status": self.status,
            "summary": self.summary,
            "problems": list(self.problems),
            "greatest_change": self.movement and self.movement.as_dict(),
            "governing_change": self.governing and self.governing.as_dict(),
            "refused_today": self.refused_today,
        }


def recalculate(pdf: bytes) -> tuple[Recalculation, Results | None]:
    """The verdict, and today's results if the study still gives any."""
    try:
        record = read_record(pdf)
        if RESULTS not in record.attachments:
            return _failed("The PDF holds no results: it is a sheet of inputs only."), None
        stored = record.data(RESULTS)
        results, refusal = _calculate_today(record)
        try:
            return _compare_with_stored(pdf, record, stored, results, refusal), results
        except BadValue:
            raise
        except _MALFORMED:
            return _failed(f"The embedded {RESULTS} is not the results of this study."), results
    except BadValue as bad:
        return _failed(one_line(str(bad))), None


def _calculate_today(record: Record) -> tuple[Results | None, str]:
    try:
        return calculate(record.study("the embedded study")), ""
    except StudyError as refusal:
        return None, one_line(str(refusal.faults[0]))


def _compare_with_stored(
    pdf: bytes, record: Record, stored: dict[str, Any], results: Results | None, refusal: str
) -> Recalculation:
    manifest = record.manifest
    revised, unknown = _revisions(record, stored)
    if manifest.layout not in LAYOUTS:
        raise BadValue(
            f"This program lacks layout {manifest.layout}, so the pages cannot be read.", "Upgrade reportgen."
        )
    moved = movements(stored, results.as_dict()) if results else (None, None)
    problems = misprints(pdf, stored, LAYOUTS[manifest.layout])
    if unknown:
        return _failed(*problems, f"{unknown}, so its numbers cannot be checked. Upgrade reportgen.", moved=moved)
    differences = _differences(record, stored, results) if results else [f"The study is refused: {refusal}"]
    if not results and not revised and manifest.program != __version__:
        # A later reader may refuse what an earlier one misread, whatever the method.
        revised = "The program has changed since the appendix was built"
    if problems or (differences and not revised):
        return _failed(*problems, *(() if revised else differences), moved=moved)
    if not differences:
        return Recalculation("confirmed", "The study gives the embedded results, the printed answer and the q_p table.")
    if not results:
        summary = f"{revised}, and now refuses the study: {refusal}"
    elif moved[0]:
        summary = f"{revised}. The governing q_p moves by {moved[1]}. The greatest change is {moved[0]}."
    else:
        summary = f"{revised}. It gives the same q_p as before, but not all of the other results."
    return Recalculation("revised", summary, (), *moved, refused_today=not results)


def _differences(record: Record, stored: dict[str, Any], results: Results) -> list[str]:
    fresh = results.as_dict() | {"method_revision": stored["method_revision"]}
    differences = {
        "The results are not those that this revision of the method gives": first_difference(stored, fresh),
        f"{RESOLVED} is not the embedded study": first_difference(record.data(RESOLVED), resolved(results.study)),
    }
    return [f"{what}: {difference}." for what, difference in differences.items() if difference]


def _revisions(record: Record, stored: dict[str, Any]) -> tuple[str, str]:
    """In words: which methods have been revised since the build, and which this program is too old to know."""
    manifest = record.manifest
    claimed = manifest.method_revisions
    # Otherwise wrong results could be excused by naming a revision that never was, or a method that was not used.
    used = {manifest.method, record.data(RESOLVED).get("not_below")} - {None}
    real = all(revision >= 1 for revision in claimed.values())
    if claimed.keys() != used or not real or claimed[manifest.method] != stored["method_revision"]:
        raise BadValue("The embedded files disagree about the method and its revision.", "Use the original PDF.")
    revised, unknown = [], []
    for name, then in claimed.items():
        try:
            now = method_named(name).revision
        except KeyError:
            now = 0
        if then < now:
            revised.append(f"Method {name} has gone from revision {then} to {now} since the appendix was built")
        elif then > now:
            unknown.append(one_line(f"This program lacks revision {then} of method {name[:40]}"))
    return ". ".join(revised), ". ".join(unknown)


def _failed(*problems: str, moved: tuple[Movement | None, Movement | None] = (None, None)) -> Recalculation:
    return Recalculation("failed", "The numbers do not recalculate.", problems, *moved)
