"""Fits sheet 1's rows to the sheet, which cannot run on: every finding and reduction stands above the signatures."""

from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from reportgen.report.appendix import SummaryRow
from reportgen.report.fonts import MM_PER_POINT, line_count
from reportgen.study.schema.model import Revision

# In mm, as sheet.css has them: what the heading, the answer and the signatures leave, and the columns' text.
_ROOM, _REF, _TEXT, _OUTPUT, _DESCRIPTION = 177.0, 20.5, 123.0, 30.5, 64.0
_LINE_HEIGHT, _ROW_PADDING = 1.2, 0.3  # in ems
_POINTS = (9.5, 9.0, 8.5, 8.0, 7.5, 7.0, 6.5, 6.0)
_MIN_POINTS_WITH_REVISIONS = 8.5
_MAX_REVISIONS = 3


@dataclass(frozen=True)
class Fit:
    """The size of the rows' type, and the revisions that there is room for."""

    points: float
    revisions: Sequence[Revision]


def fit_rows(rows: Sequence[SummaryRow], revisions: Sequence[Revision]) -> Fit:
    latest = revisions[-_MAX_REVISIONS:]
    for points in _POINTS:
        spare = _ROOM - sum(_row_height(row, points) for row in rows)
        if points >= _MIN_POINTS_WITH_REVISIONS and spare >= _table_height(latest):
            return Fit(points, latest)
        if points <= _MIN_POINTS_WITH_REVISIONS and spare >= 0:
            return Fit(points, ())
    return Fit(_POINTS[-1], ())


def _row_height(row: SummaryRow, points: float) -> float:
    em = points * MM_PER_POINT
    words = row.text.striptags() if isinstance(row.text, Markup) else row.text
    bold = row.alert or row.is_answer
    text = max(line_count(words, _TEXT / em, bold), line_count(row.output, _OUTPUT / em, bold))
    ref = 0.8 * line_count(row.ref, _REF / (0.8 * em), bold) + 0.2
    return (max(text, ref) * _LINE_HEIGHT + _ROW_PADDING) * em


def _table_height(revisions: Sequence[Revision]) -> float:
    em = 8.5 * MM_PER_POINT

    def lines(revision: Revision) -> int:
        names = (revision.id, revision.originator, revision.checker, revision.approver)
        return max(
            line_count(revision.description or "", _DESCRIPTION / em),
            *(line_count(name or "", 18 / em) for name in names),
        )

    return 9 + sum(lines(each) * _LINE_HEIGHT * em + 1 for each in revisions) if revisions else 0
