"""A building of blocks on the sheets. Its lines on sheet 1 are those of any building."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest
from typing import cast

from reportgen.compass import bearing_text
from reportgen.loads.drawing import Drawing
from reportgen.loads.model import LoadCase, StructureResult
from reportgen.loads.presenting import steps_of
from reportgen.loads.sheet import Block, Edition, Note, Schedule, Section
from reportgen.loads.types.building import notes
from reportgen.loads.types.building.blocks import drawings, schedules
from reportgen.loads.types.building.blocks.results import BlockLoads, zones_of
from reportgen.loads.types.building.blocks.schedule import MAX_ZONES, MERGED_WITHIN
from reportgen.loads.types.building.box import case_title
from reportgen.loads.types.building.cladding import CWCT_WORDS
from reportgen.loads.types.building.printed_working import stated_factors
from reportgen.loads.types.building.results import Loads, WindCase
from reportgen.loads.types.building.schedules import force_schedule
from reportgen.loads.types.building.storey_values import storey_sections
from reportgen.study.schema.walls import WALL_NAMES
from reportgen.text import some_of

_OWN_RULES = (
    "EN 1991-1-4 covers only rectangular buildings, and PD 6688-1-4's rules for others were not to hand. The zones and "
    "forces here apply the code's coefficients by this program's own rules, after BS 6399-2 as recalled, which lean to "
    "safety. A wind tunnel is the right tool for a slender tower, one over about 100\u00a0m, towers close together, "
    "or where the cost of the façade turns on these values."
)
_MAX_ROWS_IN_ONE_COLUMN = 12
# Two wider halves could overrun the sheet, and be parted in the middle of one.
_MAX_LETTERS_IN_A_HALF = 52


def picture(result: StructureResult[BlockLoads]) -> Drawing:
    return drawings.pictures(result.placed.spec, result.detail, (0,), 48)


def case_picture(result: StructureResult[BlockLoads], case: LoadCase) -> Drawing | None:
    loads = result.detail
    return next((drawings.case_drawing(loads, wind) for wind in loads.cases if wind.from_ == case.from_), None)


def sections(result: StructureResult[BlockLoads], edition: Edition) -> Iterator[Section]:
    building, loads = result.placed.spec, result.detail
    caption = "Shaded by the worst net suction for wind from any direction."
    whole = drawings.pictures(building, loads, (0, 2), 62, caption)
    yield Section("The blocks", [whole, schedules.block_schedule(building, loads), Note("Basis", _OWN_RULES)])
    forces = force_schedule(loads, f"{notes.force_caption(loads)} b and d are overall.")
    basis = notes.basis_notes(cast("StructureResult[Loads]", result))
    yield Section("Overall forces", [forces, schedules.position_schedule(loads), *basis])
    yield from storey_sections(building, loads)
    shown = {"summary": (), "governing": (loads.governing,), "full": loads.cases}[edition]
    for case in loads.cases if edition != "summary" else ():
        side = WALL_NAMES[loads.shape.normals.index(case.from_)]
        title = f"Zone pressures: wind from {bearing_text(case.from_)}, onto the {side}"
        yield Section(title, [drawings.case_drawing(loads, case), _side_by_side(schedules.case_schedule(case))])
    for case in shown:
        title = f"Working of the forces: wind from {bearing_text(case.from_)}"
        yield Section(title, list(_working(result, case, edition)), "working")
    handout: list[Block] = [
        *_schedule_notes(result),
        whole,
        drawings.key_plan(loads),
        *schedules.cladding_schedules(loads),
    ]
    yield Section(
        "Cladding schedule: characteristic wind pressures", [*handout, *drawings.face_drawings(loads)], "handout"
    )


def _side_by_side(schedule: Schedule) -> Schedule:
    """Set a long table in two halves, so that it stays on the sheet of its drawing."""
    rows, middle = schedule.rows, (len(schedule.rows) + 1) // 2
    letters = sum(max(map(len, cells)) for cells in zip(*schedule.texts, strict=True))
    if len(rows) <= _MAX_ROWS_IN_ONE_COLUMN or letters > _MAX_LETTERS_IN_A_HALF:
        return schedule
    pairs = zip_longest(rows[:middle], rows[middle:], fillvalue=("",) * len(schedule.columns))
    return replace(schedule, columns=[*schedule.columns] * 2, rows=[(*left, *right) for left, right in pairs])


def _working(result: StructureResult[BlockLoads], case: WindCase, edition: Edition) -> Iterator[Block]:
    first = "" if edition == "full" else "This case has the greatest force. The full edition works all four. "
    stated, reason = stated_factors(result.placed.spec, case, edition)
    words = f"{first}The largest part of the walls is worked below, and the others are found in the same way."
    yield Note("", f"{words} {reason}".strip())
    yield schedules.part_schedule(case)
    yield steps_of(result.working, f"{case_title(case.from_)}: ", stated=stated)


def _schedule_notes(result: StructureResult[BlockLoads]) -> Iterator[Note]:
    """What a contractor needs who has only these sheets. The sheet itself adds the code and the wind."""
    loads = result.detail
    yield notes.values_note(loads)
    funnelled = dict.fromkeys(zone.face.name for case in loads.cases for zone in zones_of(case) if zone.funnelled)
    between = f" Funnelling between blocks is included on {some_of(list(funnelled))}." if funnelled else ""
    yield Note("Included", f"Internal pressure: {notes.internal_pressure(result.placed.spec, loads)}{between}")
    if loads.is_cwct:
        yield Note("CWCT", CWCT_WORDS)
    merged = "one CWCT class" if loads.is_cwct else f"{MERGED_WITHIN:.0%} of each other"
    yield Note(
        "Zones",
        f"Each face numbers its own zones, from the worst suction. Suctions within {merged} share a zone, and it takes "
        f"the worst; so do others, where a face would have over {MAX_ZONES}. The zones are laid out by this program's "
        "own rules, since the code has none for this shape.",
    )
    valleys = " valleys where roofs meet;" if len(loads.solid.pitched_roofs) > 1 else ""
    yield Note(
        "Not included",
        f"Canopies, balconies, soffits, overhangs, fins and plant;{valleys} funnelling by other buildings; the share "
        "of each skin in a wall or roof with several; and the building while it is partly clad. Do not add these "
        "values to find the force on the frame.",
    )
