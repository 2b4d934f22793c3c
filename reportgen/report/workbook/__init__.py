"""The calculation as a workbook, whose formulas come from the same equations as the appendix."""

from reportgen.analysis.results import Results
from reportgen.checks.examination import Examination
from reportgen.report.workbook.direction import page_of_formulas, page_of_values
from reportgen.report.workbook.inputs import Inputs
from reportgen.report.workbook.pages import to_bytes
from reportgen.report.workbook.summary import results_page
from reportgen.report.workbook.trace import outputs_of, trace_of
from reportgen.study.faults import StudyError

MAX_CELLS = 1_000_000


def render_workbook(examination: Examination) -> bytes:
    """An .xlsx file: live formulas if the method allows, and otherwise values. Raises StudyError if it is too large."""
    results, review = examination.results, examination.review
    study, method = results.study, results.method
    if not method.has_live_workbook:
        _limit_size(results, len(outputs_of(results.governing)) * len(results.z))
        directions = [page_of_values(each) for each in results.directions]
        return to_bytes(
            [results_page(results, review, directions, None), *(each.page for each in directions)], study.project.title
        )
    _limit_size(results, trace_of(study, 0, method).cells)
    traces = [trace_of(study, index, method) for index in range(len(study.directions))]
    inputs = Inputs(results, traces)
    directions = [page_of_formulas(trace, inputs) for trace in traces]
    pages = [results_page(results, review, directions, inputs), inputs.page, *(each.page for each in directions)]
    return to_bytes(pages, study.project.title)


def _limit_size(results: Results, cells_for_each: int) -> None:
    cells = cells_for_each * len(results.directions)
    if cells > MAX_CELLS:
        cause = f"The workbook would have about {cells:,} cells, and the limit is {MAX_CELLS:,}."
        remedy = "Use fewer heights or directions, or take the values from `reportgen calc --csv`."
        raise StudyError([results.study.origin.places.fault("heights", cause, remedy)])
