"""What sheet 1 leads with: each structure's picture, its description, and the figures that its designer uses."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from markupsafe import Markup

from reportgen.compass import bearing_text
from reportgen.embedded.manifest import SUMMARY_ANCHOR, PrintedFigure, PrintedRows
from reportgen.loads import presenting
from reportgen.loads.display import quantity_text, with_unit
from reportgen.loads.quantities import Quantity
from reportgen.loads.sheet import KeyLine
from reportgen.report.appendix import Appendix, SummaryRow
from reportgen.report.fonts import MM_PER_POINT, line_count
from reportgen.report.pagination import LINE_HEIGHT, svg_height
from reportgen.report.plots.drawing import drawing_svg
from reportgen.report.structures import PrintedStructure
from reportgen.text import counted

# Up to this many structures are all pictured. Of more, the first is, and the next few have a line each.
_MAX_IN_FULL, _MAX_NAMED, _LINES_IN_BRIEF = 3, 12, 2
# In mm. The heights are by the number of pictures.
_PICTURE_WIDTH, _PICTURE_HEIGHTS, _BESIDE_PICTURE = 66, (46, 32, 24), 106.0
_USUAL_POINTS = 8.5
_MAX_NAME = 40


class LeadLine(NamedTuple):
    label: str
    figures: Markup


@dataclass(frozen=True)
class Lead:
    """One structure. `others` counts those after it that sheet 1 has no room to name."""

    structure: PrintedStructure
    is_in_full: bool
    least_picture_height: float
    others: int = 0

    @property
    def name(self) -> str:
        name = self.structure.name
        return name if len(name) <= _MAX_NAME else f"{name[: _MAX_NAME - 1]}…"

    @property
    def description(self) -> str:
        return self.structure.result.description

    def words_height(self, points: float) -> float:
        """Estimate the height of the words beside its picture, in mm."""
        em = points * MM_PER_POINT
        width = _BESIDE_PICTURE / em
        lines = 1.2 + line_count(self.description, width)
        lines += sum(
            1.25 * max(line_count(line.label, 0.4 * width), line_count(line.figures.striptags(), 0.55 * width, True))
            for line in self.lines
        )
        return lines * LINE_HEIGHT * em + 1

    @cached_property
    def picture_height(self) -> float:
        """In mm. One of several may be as tall as its words, or its lettering would shrink for nothing."""
        return max(self.least_picture_height, min(int(self.words_height(_USUAL_POINTS)), _PICTURE_HEIGHTS[0]))

    @cached_property
    def picture(self) -> str:
        drawing = presenting.picture(self.structure.result)
        return drawing_svg(drawing, _PICTURE_WIDTH, self.picture_height) if drawing else ""

    @property
    def drawn_height(self) -> float:
        """Of its picture, in mm."""
        return min(self.picture_height, svg_height(self.picture))

    @cached_property
    def key_lines(self) -> list[KeyLine]:
        """The type's own, and then its wind."""
        result = self.structure.result
        lines, q_p = presenting.key_lines(result), result.quantity("q_p")
        if not self.is_in_full:
            return lines[:_LINES_IN_BRIEF]
        if q_p is None or any(figure.key == "q_p" for line in lines for figure in line.figures):
            return lines
        where = f"at {with_unit(float(result['z_e']), 'm')}"
        where += "" if result.governing == "all" else f", wind from\u00a0{bearing_text(result.governing)}"
        return [*lines, KeyLine("Peak velocity pressure q_p", [q_p._replace(remark=where)])]

    @property
    def lines(self) -> list[LeadLine]:
        return [LeadLine(line.label, Markup(line.joint).join(map(_in_bold, line.figures))) for line in self.key_lines]

    @property
    def row(self) -> SummaryRow:
        """The same as one row, with no picture."""
        opening = f"{self.description} " if self.is_in_full else ""
        figures = Markup(" ").join(Markup("{}: {}.").format(*line) for line in self.lines)
        rest = f" The sheets that follow give {counted(self.others, 'more structure')}." if self.others else ""
        return SummaryRow(self.name, opening + figures + rest, is_answer=True)

    @property
    def listed_row(self) -> SummaryRow:
        """That row with a line for each figure, if it is given in full."""
        if not self.is_in_full or self.others:
            return self.row
        lines = (Markup("{}: {}").format(*line) for line in self.lines)
        return SummaryRow(self.name, Markup("<br>").join([self.description, *lines]))

    @property
    def checked(self) -> Iterator[tuple[str | PrintedFigure, ...]]:
        for line in self.key_lines:
            yield tuple(self.structure.recorded(figure, quantity_text(figure)) for figure in line.figures)


def _in_bold(figure: Quantity) -> Markup:
    joint = " " if figure.remark.split()[:1] in (["at"], ["in"], ["from"], ["on"], ["for"], []) else ", "
    return Markup("<b>{}</b>{}{}").format(quantity_text(figure), joint, figure.remark).strip()


def leads_of(appendix: Appendix) -> list[Lead]:
    structures = appendix.structures
    pictured = len(structures) if len(structures) <= _MAX_IN_FULL else 1
    height = _PICTURE_HEIGHTS[min(len(structures), len(_PICTURE_HEIGHTS)) - 1]
    leads = [Lead(structure, structure.index < pictured, height) for structure in structures[:_MAX_NAMED]]
    return [*leads[:-1], replace(leads[-1], others=len(structures) - len(leads))] if leads else []


def checked_on_sheet_one(appendix: Appendix) -> dict[str, PrintedRows]:
    leads = leads_of(appendix)
    return {SUMMARY_ANCHOR: tuple(row for lead in leads for row in lead.checked)} if leads else {}


def rows_of_leads(leads: Sequence[Lead]) -> list[SummaryRow]:
    """The leads as rows with their anchors, which is how a released `summary.html` prints the loads."""
    rows, anchor = [lead.row for lead in leads], Markup('<div id="{}-{}"></div>')
    if rows:
        rows[0] = replace(rows[0], text=anchor.format(SUMMARY_ANCHOR, "start") + rows[0].text)
        rows[-1] = replace(rows[-1], text=rows[-1].text + anchor.format(SUMMARY_ANCHOR, "end"))
        rows.append(SummaryRow("", "Loads are characteristic, and suction is negative.", is_answer=True))
    return rows
