"""Fits sheet 1's rows to the sheet, which cannot run on: every finding and reduction stands above the signatures."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import product

from markupsafe import Markup

from reportgen.report.appendix import Sheet, SummaryRow
from reportgen.report.fonts import MM_PER_POINT, line_count
from reportgen.report.leads import Lead
from reportgen.report.pagination import LINE_HEIGHT, TEXT_WIDTH
from reportgen.study.schema.model import Revision

# In mm, as sheet.css has them: what the heading, the answer and the signatures leave, and the columns' text.
_ROOM, _REF, _OUTPUT, _DESCRIPTION = 176.5, 20.5, 30.5, 64.0
# In mm: what is gained by giving the site's q_p as a row.
_ROOM_OF_THE_ANSWER = 8.0
# In mm: its headings and padding, and the padding once more, which WeasyPrint keeps free in case the table runs on.
_AROUND_REVISIONS = 9.0 + 2.2
_CONTENTS_HEADING, _CONTENTS_LINE = 10.0, 3.9  # mm, with a margin for error
_SMALL_POINTS, _SMALL_PRINT, _SMALL_HEADING = 7.5, 155.0, 6.0  # its size; its width and its heading, in mm
_MIN_POINTS_WITH_PICTURES = 7.5
_ROW_PADDING = 0.3  # in ems
_POINTS = (9.5, 9.0, 8.5, 8.0, 7.5, 7.0, 6.5, 6.0)
_MIN_POINTS_WITH_REVISIONS = 8.5
_MAX_REVISIONS = 3
_PARAGRAPH = re.compile(r"<td>(.*?)</td>", re.DOTALL)


@dataclass(frozen=True)
class Fit:
    """The size of the rows' type, and the revisions and pictures that there is room for."""

    points: float
    revisions: Sequence[Revision]
    has_pictures: bool = False
    # In mm.
    spare: float = 0
    # Without the pictures, whether each figure still has a line of its own.
    is_listed: bool = False

    def with_small_print(self, sheets: Sequence[Sheet], html_of: Callable[[Sheet], str]) -> list[Sheet] | None:
        """Bring forward the sections of small print that there is room for on sheet 1, if there are any."""
        em, spare, moved = _SMALL_POINTS * MM_PER_POINT, self.spare, []
        for sheet in (sheet for sheet in sheets if sheet.small_print):
            paragraphs = [Markup(cell).striptags() for cell in _PARAGRAPH.findall(html_of(sheet))]
            lines = sum(line_count(paragraph, _SMALL_PRINT / em) for paragraph in paragraphs)
            if (height := _SMALL_HEADING + lines * LINE_HEIGHT * em + len(paragraphs)) <= spare:
                moved.append(sheet)
                spare -= height
        first, *rest = (sheet for sheet in sheets if sheet not in moved)
        return [*moved, replace(first, new_page=True), *rest] if moved else None

    def has_room_for_contents(self, entries: int) -> bool:
        return self.spare >= _CONTENTS_HEADING + _CONTENTS_LINE * ((entries + 1) // 2)


def fit_rows(rows: Sequence[SummaryRow], revisions: Sequence[Revision], leads: Sequence[Lead] = ()) -> Fit:
    latest, room = revisions[-_MAX_REVISIONS:], _ROOM + (_ROOM_OF_THE_ANSWER if leads else 0)
    sizes = [points for points in _POINTS[1:] if leads and points >= _MIN_POINTS_WITH_PICTURES]
    tries = (*product([True], [False], sizes), *product([False], [True], sizes), *product([False], [False], _POINTS))
    for has_pictures, is_listed, points in tries:
        spare = room - sum(_row_height(row, points) for row in rows)
        spare -= sum(_lead_height(lead, points, has_pictures, is_listed) for lead in leads)
        if points >= _MIN_POINTS_WITH_REVISIONS and spare >= revisions_height(latest):
            return Fit(points, latest, has_pictures, spare - revisions_height(latest), is_listed)
        if points <= _MIN_POINTS_WITH_REVISIONS and spare >= 0:
            return Fit(points, (), has_pictures, 0, is_listed)
    return Fit(_POINTS[-1], ())


def _lead_height(lead: Lead, points: float, has_pictures: bool, is_listed: bool) -> float:
    if not (has_pictures and lead.is_in_full):
        return _row_height(lead.listed_row if is_listed else lead.row, points) + (1.5 if lead.is_in_full else 0)
    return max(lead.words_height(points), lead.drawn_height) + 4


def _row_height(row: SummaryRow, points: float) -> float:
    em = points * MM_PER_POINT
    parts = [part.striptags() for part in row.text.split("<br>")] if isinstance(row.text, Markup) else [row.text]
    bold = row.alert or row.is_answer
    words = sum(line_count(part, TEXT_WIDTH / em, bold) for part in parts)
    text = max(words, line_count(row.output, _OUTPUT / em, bold))
    ref = 0.8 * line_count(row.ref, _REF / (0.8 * em), bold) + 0.2
    return (max(text, ref) * LINE_HEIGHT + _ROW_PADDING) * em


def revisions_height(revisions: Sequence[Revision]) -> float:
    em = 8.5 * MM_PER_POINT

    def lines(revision: Revision) -> int:
        names = (revision.id, revision.originator, revision.checker, revision.approver)
        return max(
            line_count(revision.description or "", _DESCRIPTION / em),
            *(line_count(name or "", 18 / em) for name in names),
        )

    return _AROUND_REVISIONS + sum(lines(each) * LINE_HEIGHT * em + 1 for each in revisions) if revisions else 0
