"""The sentences on a building's sheets."""

from collections.abc import Iterable, Iterator

from reportgen.compass import bearing_text
from reportgen.loads.display import signed_list, with_unit
from reportgen.loads.model import StructureResult
from reportgen.loads.sheet import Note
from reportgen.loads.types.building.cladding import CWCT_WORDS
from reportgen.loads.types.building.coefficients import SMALL_AREA
from reportgen.loads.types.building.drawings import spans_caption
from reportgen.loads.types.building.results import Loads, WindCase
from reportgen.loads.types.building.storey_values import TORSION_WORDS
from reportgen.loads.wording import NOT_TO_SCALE, length_text
from reportgen.study.schema.building import DEFAULT_C_PI, Building
from reportgen.text import listed


def _pressure(q_p: float) -> str:
    return with_unit(q_p, "Pa", "q_p")


def internal_pressure(building: Building, loads: Loads) -> str:
    typed, opening, open_wall = building.c_pi or DEFAULT_C_PI, building.dominant_opening, loads.shape.open_wall
    text = f"c_pi is {'the worse of ' if len(typed) > 1 else ''}{signed_list(typed)}"
    if open_wall is not None:
        values = [c_pi for case in loads.cases for c_pi in case.c_pi]
        least, greatest = (signed_list([extreme(values)]) for extreme in (min, max))
        text = f"The wall facing {bearing_text(loads.shape.normals[open_wall])} is open"
        text += f", so c_pi depends on the wind case, and is from {least} to {greatest}"
    if not opening or all(case.c_pi_opening is None for case in loads.cases):
        return f"{text}. No {'dominant' if open_wall is None else 'other'} opening is allowed for."
    door = f"dominant opening in the wall facing {opening.wall:g}°"
    if opening.shut_in_storms:
        return f"{text}. The {door} is shut in storms: its c_pi is an accidental situation, which is listed apart."
    return f"{text}, or that of the {door}, if it is worse."


def _loaded_area(loads: Loads) -> str:
    if loads.loaded_area is None:
        return "loaded areas over 1\u00a0m²"
    if loads.loaded_area <= SMALL_AREA:
        return "loaded areas of 1\u00a0m² or less, and safely for larger ones"
    return f"a loaded area of {loads.loaded_area:g}\u00a0m² or more"


def _funnelled(cases: Iterable[WindCase]) -> str:
    normals = {zone.normal for case in cases for zone in case.zones if zone.funnelled and zone.normal is not None}
    if not normals:
        return ""
    walls = "wall" if len(normals) == 1 else "walls"
    return f" Funnelling is included on the {walls} facing {listed(map(bearing_text, sorted(normals)))}."


def force_caption(loads: Loads) -> str:
    top = (
        f"at the top{' of the parapet' if loads.shape.top > loads.shape.height else ''}, {length_text(loads.shape.top)}"
    )
    overhangs = " and its overhangs" if loads.shape.overhang else ""
    words = [
        "Force = c_s c_d (walls + roof) + friction, along the wind, with its moment about the ground.",
        f"Uplift is on the whole roof{overhangs}, with the greatest c_pi and no c_s c_d.",
        f"q_p is {top}: the greatest within 45° of the wall's normal, set by the direction shown.",
    ]
    words.append(TORSION_WORDS)
    if loads.loaded_area:
        words.append("Forces take c_pe,10, whatever the loaded area.")
    if floors := [bearing_text(case.from_) for case in loads.cases if case.forces.is_floors]:
        words.append(f"From {listed(floors)} the floor's method alone gives the greater force, and that is adopted.")
    return " ".join(words)


def basis_notes(result: StructureResult[Loads]) -> Iterator[Note]:
    loads = result.detail
    yield Note(
        "EN 1991-1-4 5.2, 7.2.9",
        "Net pressure w = q_p(z_e) c_pe − q_p(h) c_pi, positive towards the outer face and without c_s c_d, for "
        f"{_loaded_area(loads)}. {internal_pressure(result.placed.spec, loads)}",
    )
    tables = "; ".join(f"{table.title}: {table.clause}" for table in loads.tables_used)
    words = f"{tables}. Values between rows are interpolated."
    if loads.tables != "en" and not result.placed.spec.c_d:
        words += " c_d is by Annex B and not below 1, in place of Figure NA.9."
    yield Note("Coefficients", words)


def case_caption(loads: Loads, case: WindCase) -> str:
    shape, roof = loads.shape, case.zones_on("roof")[0]
    sizes = [f"e = min(b, 2h) = {length_text(case.e)}"]
    if case.e_roof != case.e:
        sizes.append(f"on the roof {length_text(case.e_roof)}")
    opening = "" if case.c_pi_opening is None else " (the opening)"
    if case.c_pi_accidental:
        opening = f"; the accidental {signed_list(case.c_pi_accidental)} is not in this table"
    words = [
        f"{NOT_TO_SCALE} {', and '.join(sizes)}.",
        f"The roof and the inside take q_p = {_pressure(roof.q_p)}, at {length_text(roof.z_e)};",
        f"c_pi = {signed_list(case.c_pi)}{opening}.{_funnelled([case])}",
    ]
    if any(zone.slope for zone in case.zones):
        words.append("Slopes are numbered from the windward edge, and an area is that on each slope.")
        if case is loads.governing or case is loads.cases[0]:
            words += [rule.statement for rule in shape.form.rules[:2]]
    elif any(zone.part for zone in case.zones):
        words.append("The two outer slopes are at the front and back; all the others are valley slopes.")
    if many := spans_caption(shape):
        words.append(many)
    if shape.steps:
        words.append("The upright steps between the spans are zoned as the back wall is, at the top of the roof.")
    if shape.roof == "hipped":
        words.append(f"Bands at the hips are {length_text(case.e_roof / 10)} wide, measured along the wind.")
    if parapet := case.zones_on("parapet"):
        bands = listed(f"{zone.zone} {length_text(zone.width)}" for zone in parapet)
        words.append(f"The windward parapet takes c_p,net with no c_pi. From whichever end is upwind: {bands}.")
    return " ".join(words)


def values_note(loads: Loads) -> Note:
    return Note(
        "Values",
        "Net wind pressures, each the worst in its zone for wind from any direction. They hold for "
        f"{_loaded_area(loads)}. Pressure (+) pushes the cladding inwards, and suction (−) pulls it outwards. Both "
        "act square to the surface. Design for each in turn.",
    )


def schedule_notes(result: StructureResult[Loads]) -> Iterator[Note]:
    """What a supplier needs who has only this sheet. The sheet itself adds the code and the wind."""
    loads = result.detail
    yield values_note(loads)
    if loads.is_cwct:
        yield Note("CWCT", CWCT_WORDS)
    internal = internal_pressure(result.placed.spec, loads)
    yield Note("Included", f"Internal pressure: {internal}{_funnelled(loads.cases)}")
    yield Note(
        "Not included",
        f"Canopies, balconies, {'' if loads.shape.overhang else 'soffits, '}fins and plant; the share of each skin in "
        "a wall or roof with several; and the building while it is partly clad. "
        "Do not add these values to find the force on the frame.",
    )


def parapet_caption(loads: Loads) -> str:
    """Say why the schedule's values are more than those of a wind case with a lesser q_p; or "" with no parapet."""
    zones = {zone.zone: zone for case in loads.cases for zone in case.parapet_envelope}
    if not zones:
        return ""
    coefficients = listed(f"{zone.c_pe_max:g}" for zone in zones.values())
    return (
        "Across both faces together, in either direction, with no internal pressure. Zones run from each "
        "corner, as on the walls. Wind reaches both faces, so every parapet takes the greatest q_p of all directions, "
        f"{_pressure(zones['A'].q_p)}, times c_p,net = {coefficients} for {listed(zones)}."
    )
