"""Turns the sections that a structure presents into sheets, whatever its type."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from reportgen.annexes.factors import DEFAULT_RETURN_PERIOD
from reportgen.embedded.manifest import PrintedRows
from reportgen.loads.display import with_unit
from reportgen.loads.drawing import Drawing
from reportgen.loads.sheet import Note, Schedule, Section, Steps
from reportgen.report import pagination
from reportgen.report.appendix import Appendix, Sheet
from reportgen.report.brief_working import with_runs_joined
from reportgen.report.plots.drawing import drawing_svg
from reportgen.report.schedule_layout import SetTable, set_tables
from reportgen.report.sheets.summary import wind_text
from reportgen.report.structures import PrintedStructure
from reportgen.working.lines import Line

_TEMPLATE = "parts/structure.html"
# A schedule of up to this many rows is not split. A longer one starts on the sheet of the drawing above it.
_MAX_WHOLE_ROWS = 16
# In mm. A drawing is made no lower than this for two sections to share a sheet.
_MIN_SHARED_DRAWING = 40


@dataclass(frozen=True)
class Picture:
    svg: str
    caption: str


@dataclass(frozen=True)
class Tabulation:
    anchor: str
    tables: Sequence[SetTable]
    caption: str
    marked: int | None


@dataclass(frozen=True)
class Band:
    """Blocks that are printed together: across the sheet if `is_wide`, or else as Ref, Calculation and Output."""

    is_wide: bool
    parts: Sequence[Picture | Tabulation | Line]
    is_whole: bool = False
    keeps_with_next: bool = False


def sheets_at(appendix: Appendix, place: str) -> Iterator[Sheet]:
    """Yield every structure's sections for one place in the appendix."""
    sheets = [
        (structure, section, _sheet(structure, section, f"loads-{structure.index + 1}-{number}"))
        for structure in appendix.structures
        for number, section in enumerate((_standing_alone(appendix, structure, part) for part in structure.sections), 1)
        if section.place == place
    ]
    if appendix.templates:
        from reportgen.report.released_templates import with_edited_templates

        return with_edited_templates(appendix, sheets)
    return (sheet for _, _, sheet in sheets)


def _standing_alone(appendix: Appendix, structure: PrintedStructure, section: Section) -> Section:
    """Open a handout with what its reader cannot look up: the structure, the code and the wind."""
    if section.place != "handout":
        return section
    result, study = structure.result, appendix.study
    wind = study.wind
    is_reduced = (
        wind.risk or wind.c_prob or wind.c_season != 1 or wind.return_period not in (None, DEFAULT_RETURN_PERIOD)
    )
    greatest = f"{with_unit(float(result['q_p']), 'Pa', 'q_p')}, at {with_unit(float(result['z_e']), 'm')}"
    words = f"{wind_text(study)} The greatest q_p is {greatest}."
    if is_reduced:
        is_taken = structure.wind.study.target.takes_short_term
        words += " This is not the usual 50-year, all-year wind." if is_taken else " It takes no short-term reduction."
    basis = f"The loads are to {appendix.annex.code}. They are characteristic values: no partial factor is included."
    notes = Note("Structure", f"{result.description} {basis}"), Note("Wind", words)
    return replace(section, blocks=[*notes, *section.blocks])


def _sheet(structure: PrintedStructure, section: Section, id_: str) -> Sheet:
    checked: dict[str, PrintedRows] = {}
    bands: list[Band] = []
    for block in section.blocks:
        if isinstance(block, Drawing):
            if block.views:
                svg = drawing_svg(block, height=_drawing_height(block, section))
                bands.append(Band(True, [Picture(svg, block.caption)], True))
        elif isinstance(block, Schedule):
            if not block.rows:
                continue
            anchor, tables = f"{id_}-{len(checked) + 1}", list(set_tables(block))
            checked[anchor] = _recorded(structure, block, tables)
            table, rows = Tabulation(anchor, tables, block.caption, block.marked), len(block.rows) * len(tables)
            follows_drawing = bool(bands) and isinstance(bands[-1].parts[-1], Picture)
            is_whole = rows <= _MAX_WHOLE_ROWS
            if follows_drawing and not is_whole:
                bands[-1] = replace(bands[-1], keeps_with_next=True)
            before = bands.pop().parts if follows_drawing and is_whole else ()
            bands.append(Band(True, [*before, table], is_whole))
        elif lines := lines_of(block):
            before = bands.pop().parts if bands and not bands[-1].is_wide else ()
            bands.append(Band(False, [*before, *lines]))
    subject, colon, detail = section.title.partition(":")
    subject = subject if structure.is_alone else f"{structure.name.replace(':', ',')}, {_lower_first(subject)}"
    return Sheet(
        id_,
        subject + colon + detail,
        _TEMPLATE,
        {"bands": bands},
        new_page=section.place == "handout",
        group=subject,
        short_title=detail.strip(),
        checked=checked,
        heights=_unbroken_heights(bands),
    )


def _drawing_height(drawing: Drawing, section: Section) -> float:
    """Keep a section of one drawing and its table to half a sheet. A little over, it would have a sheet to itself."""
    match section.blocks:
        case [_, Schedule(rows=[_, *_]) as schedule]:
            rows = sum(sum(pagination.row_heights(table)) for table in set_tables(schedule))
            captions = pagination.caption_height(drawing.caption) + pagination.caption_height(schedule.caption)
            room = pagination.SHEET_ROOM / 2 - pagination.HEADING - pagination.BAND_PADDING - rows - captions
            if _MIN_SHARED_DRAWING <= room - 1 < drawing.height:
                return room - 1  # its lettering may come out a little larger than was planned
    return drawing.height


def _unbroken_heights(bands: Sequence[Band]) -> tuple[float, ...]:
    """Estimate the height of each run that a sheet cannot end within, in mm."""
    heights, carried = [], pagination.HEADING
    for band in bands:
        first, *rest = (height for part in band.parts for height in _heights(part))
        first += carried + pagination.BAND_PADDING
        runs = [first + sum(rest)] if band.is_whole else [first, *rest]
        carried = runs.pop() if band.keeps_with_next else 0
        heights += runs
    return tuple(heights) or (carried,)


def _heights(part: Picture | Tabulation | Line) -> list[float]:
    if isinstance(part, Line):
        return [pagination.line_height(part)]
    if isinstance(part, Picture):
        return [pagination.svg_height(part.svg) + pagination.caption_height(part.caption)]
    *rows, last = (height for table in part.tables for height in pagination.row_heights(table))
    return [*rows, last + pagination.caption_height(part.caption)]


def _lower_first(words: str) -> str:
    return words[:1].lower() + words[1:] if words[1:2].islower() else words


def _recorded(structure: PrintedStructure, schedule: Schedule, tables: Sequence[SetTable]) -> PrintedRows:
    return tuple(
        tuple(structure.recorded(cells[index], text) for index, text in zip(table.indices, texts, strict=True) if text)
        for table in tables
        for cells, texts in zip(schedule.rows, table.rows, strict=True)
    )


def lines_of(block: Note | Steps) -> list[Line]:
    return [Line("", block.text, block.ref)] if isinstance(block, Note) else with_runs_joined(block.lines)
