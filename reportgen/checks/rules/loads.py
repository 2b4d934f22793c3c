"""Rules on the building's loads and on free-standing structures."""

from collections.abc import Iterator
from dataclasses import replace

from reportgen.analysis.key_paths import key_of_subject
from reportgen.analysis.loads import with_loads
from reportgen.analysis.results import DirectionResult, Results
from reportgen.analysis.tall_neighbours import governing_height
from reportgen.annexes import annex_of
from reportgen.annexes.table import Confirmation, LoadTables
from reportgen.checks.rule import Observation, Rule, more_or_less
from reportgen.checks.rules.factors import UNSOURCED_REDUCTION
from reportgen.compass import bearing_text
from reportgen.loads.coefficients import MIN_DOMINANT_RATIO
from reportgen.loads.free_standing import has_return_corners, is_low_sign
from reportgen.loads.results import Loads
from reportgen.study.schema.building import DEFAULT_C_PI, MIN_PITCH, Building
from reportgen.text import listed, quoted, some_of
from reportgen.wind.profile import Caution
from reportgen.wind.uk_na.equations import SAME_HEIGHT

MAX_H_OVER_D = 5
# In metres.
MAX_HEIGHT = 200
MAX_STATIC_HEIGHT = 15
# Any lower, and a structure stands under every method's lowest height whichever displacement it takes.
_MIN_DISPLACED_HEIGHT = 5
_MIN_TOWN_Z0 = 0.3
_NO_CHANGE = 0.0005

SLENDER = Rule(
    "LOADS-SLENDER",
    "warning",
    "The building is too slender for the pressure coefficients",
    f"The walls' table ends at h/d = {MAX_H_OVER_D}. Above it, EN 1991-1-4 7.2.2 turns to force coefficients.",
    "Find the overall force from EN 1991-1-4 7.6, and check the cross-wind response.",
)
TOO_HIGH = Rule(
    "LOADS-HEIGHT",
    "warning",
    "A load is calculated above the height that the code covers",
    f"EN 1991-1-4 applies up to {MAX_HEIGHT} m.",
    "Take specialist advice, or test in a wind tunnel.",
)
ONE_SOURCE = Rule(
    "LOADS-ONE-SOURCE",
    "warning",
    "A table of coefficients rests on one source",
    "The program's tables were compiled from secondary sources, and no second one confirms this table.",
    "Compare the table in the manual's page on loads with the standard, and say so in an answer.",
)
RULE_UNCONFIRMED = Rule(
    "LOADS-RULE-UNCONFIRMED",
    "note",
    "A rule for the loads rests on one source, or on none",
    "The program's rule was not checked against the standard, and two secondary sources do not confirm it.",
    "Confirm it against the standard.",
)
TABLE_HELD = Rule(
    "LOADS-TABLE-HELD",
    "note",
    "A value lies outside its table",
    "A table is never extrapolated. The nearest row on the safe side is used.",
    "None is needed.",
)
NARROW_GAP = Rule(
    "FUNNEL-NARROW",
    "warning",
    "The gap is too narrow for funnelling by this building's e",
    "UK NA 2.27 takes the smaller e of the two buildings, and only this one's is known.",
    "Find the other building's e. If the gap is at least a quarter of it, enter this building's e/4 as the gap.",
)
NOT_DOMINANT = Rule(
    "OPENING-NOT-DOMINANT",
    "warning",
    "The opening is too small to be dominant",
    f"By EN 1991-1-4 7.2.9, a dominant opening has at least {MIN_DOMINANT_RATIO:g} times the area of all the others. "
    "A smaller one can still take c_pi beyond its default values.",
    "Check the ratio. If it is right, type c_pi from Figure 7.13 and remove the opening.",
)
KEY_UNUSED = Rule(
    "LOADS-KEY-UNUSED",
    "note",
    "A key has no effect on the loads",
    "The rule that reads it does not apply to this study.",
    "Check that this is as you meant.",
)
C_F_UNSOURCED = Rule(
    "FORCE-COEFFICIENT-UNSOURCED",
    "warning",
    "A typed force coefficient has no source",
    "The force is in proportion to it, and the program has nothing to check it against.",
    "State where it is from, under `sources`, as in structures[0].c_f: TG20.",
)
STRUCTURE_STATIC = Rule(
    "STRUCTURE-STATIC",
    "note",
    "A high structure is taken as static",
    f"Structures take c_s c_d = 1. Above {MAX_STATIC_HEIGHT} m, a flexible one may need more.",
    "If it stands free and is flexible, find c_s c_d from EN 1991-1-4 6.3.",
)
STRUCTURE_DISPLACED = Rule(
    "STRUCTURE-DISPLACED",
    "warning",
    "A structure takes more displacement than its own height allows",
    "EN 1991-1-4 A.5 limits h_dis to 0.6 of the height. A study has one h_dis for each direction, the building's.",
    "If the structure stands apart from the building, give it a study of its own.",
)
READING_MISSING = Rule(
    "LOADS-READING-MISSING",
    "warning",
    "A load is at a height that has no chart reading",
    "A reading holds only at its own height. At any other, the load takes the approximation to the charts.",
    "Read the charts at these heights too.",
)
ZONE_C_IN_COUNTRY = Rule(
    "LOADS-ZONE-C-IN-COUNTRY",
    "warning",
    "Size zone C is taken for wind over open country",
    "Zone C is understood to lie only on Figure NA.8, for towns; that is unconfirmed. One zone serves every case.",
    "Read the zone for each wind case, and type the first of them in the alphabet.",
)
RULES = (
    SLENDER, TOO_HIGH, ONE_SOURCE, RULE_UNCONFIRMED, TABLE_HELD, NARROW_GAP, NOT_DOMINANT, KEY_UNUSED, C_F_UNSOURCED,
    STRUCTURE_STATIC, STRUCTURE_DISPLACED, READING_MISSING, ZONE_C_IN_COUNTRY,
)  # fmt: skip


def observe(results: Results) -> Iterator[Observation]:
    if loads := results.loads:
        building, tables = results.study.building, annex_of(results.study).tables
        yield from _ranges(building, loads, tables)
        yield from _confirmation(loads)
        yield from _funnelling(building, loads)
        yield from _unsourced(results, loads)
        yield from _size_zone(results, loads)
        for key, message in _unused_keys(building, loads, tables):
            yield Observation(KEY_UNUSED, f"building.{key}", message)
    yield from _structures(results)
    yield from _method_limits(results)
    yield from _missing_readings(results)


def _ranges(building: Building, loads: Loads, tables: LoadTables) -> Iterator[Observation]:
    shape, opening = loads.shape, building.dominant_opening
    if slender := [case for case in loads.cases if case.h / case.d > MAX_H_OVER_D]:
        bearings = listed(bearing_text(case.from_) for case in slender)
        message = f"h/d is up to {max(case.h / case.d for case in slender):.3g}, for wind from {bearings}."
        yield Observation(SLENDER, "building.height", f"{message} It needs force coefficients and a cross-wind check.")
    if shape.top > MAX_HEIGHT:
        yield Observation(TOO_HIGH, "building.height", f"The building is {shape.top:g} m high.")
    if opening and opening.ratio < MIN_DOMINANT_RATIO:
        message = f"At a ratio of {opening.ratio:g}, the opening is left out of the internal pressure."
        yield Observation(NOT_DOMINANT, "building.dominant_opening.ratio", message)
    if shape.parapet:
        table = tables.roofs["flat", 0]
        _, lowest, *_, highest = table.rows
        scales = [max(case.e_roof if tables.parapet_ratio_takes_e else 0, shape.height) for case in loads.cases]
        if shape.parapet / max(scales) < lowest - 1e-12:
            message = f"The parapet's ratio is under {lowest:g}, where {table.clause} begins, so eaves count as sharp."
            yield Observation(TABLE_HELD, "building.roof.parapet", message)
        elif shape.parapet / min(scales) > highest + 1e-12:
            message = f"The parapet's ratio is over {highest:g}, where {table.clause} ends, so that row is used."
            yield Observation(TABLE_HELD, "building.roof.parapet", message)
    size = max(case.b + case.h for case in loads.cases)
    for table in tables.size_factors.values():
        if table in loads.tables_used and size > (last := max(table.rows)):
            message = f"b + h is {size:g} m, and {table.clause} ends at {last:g} m, so that row is used for c_s."
            yield Observation(
                TABLE_HELD, "building.length" if shape.length > shape.width else "building.width", message
            )


def _confirmation(loads: Loads) -> Iterator[Observation]:
    for table in loads.tables_used:
        if table.confirmation is not Confirmation.SEVERAL:
            message = f"{table.clause}, for {table.title.lower()}, is confirmed by one source at most. {table.note}"
            yield Observation(ONE_SOURCE, "building.roof", message.strip())
    if loads.shape.roof == "hipped":
        message = "The program's hipped zones rest on one source. Their widths were not checked against any."
        yield Observation(RULE_UNCONFIRMED, "building.roof", message)
    if loads.shape.roof == "monopitch":
        message = "The zones of a monopitch roof, for wind along its eaves, rest on one source."
        yield Observation(RULE_UNCONFIRMED, "building.roof", message)
    if loads.tables == "uk" and loads.loaded_area:
        message = "The walls, and not the roof, take c_pe,1. That rule was not checked against any source."
        yield Observation(RULE_UNCONFIRMED, "building.loaded_area", message)


def _funnelling(building: Building, loads: Loads) -> Iterator[Observation]:
    for index, each in enumerate(building.funnelling):
        wall = building.wall_at(each.wall)
        assert wall is not None
        e, key = loads.cases[wall - 1].e, f"building.funnelling[{index}].gap"
        if each.gap / e < 0.25 - 1e-9:
            message = f"The gap of {each.gap:g} m is under e/4 = {e / 4:.4g} m, so no funnelling is applied for it."
            yield Observation(NARROW_GAP, key, message)
        elif each.gap / e > 1 + 1e-9:
            yield Observation(KEY_UNUSED, key, f"The gap of {each.gap:g} m is over e = {e:.4g} m, too wide to funnel.")


def _unsourced(results: Results, loads: Loads) -> Iterator[Observation]:
    """A source for the whole building is that of its dimensions, so each factor needs its own."""
    study = results.study
    typed = {key: getattr(study.building, key) for key in ("c_s", "c_d", "size_zone", "frequency", "c_pi")}
    for key, value in typed.items():
        path = f"building.{key}"
        if value is None or path in study.sources:
            continue
        if key == "c_pi":
            if max(value) < max(DEFAULT_C_PI) or min(value) > min(DEFAULT_C_PI):
                message = "c_pi does not reach both +0.2 and -0.3, which lowers the load, and has no source of its own."
                yield Observation(UNSOURCED_REDUCTION, path, message)
            continue
        without = with_loads(replace(results, study=study.replaced(path, None))).loads
        assert without is not None
        rise = max(new.forces.total / old.forces.total - 1 for new, old in zip(without.cases, loads.cases, strict=True))
        if rise > _NO_CHANGE:
            message = f"{key} = {value if isinstance(value, str) else format(value, 'g')} lowers the load"
            effect = f"Without it, an overall force is {more_or_less(rise)}."
            yield Observation(UNSOURCED_REDUCTION, path, f"{message}, and has no source of its own. {effect}")


def _size_zone(results: Results, loads: Loads) -> Iterator[Observation]:
    building = results.study.building
    if building.size_zone != "C" or building.c_s or loads.tables != "uk":
        return
    open_ = {each.direction.from_ for each in results.directions if each.profile.fetch[0].z0 < _MIN_TOWN_Z0}
    if cases := [bearing_text(case.from_) for case in loads.cases if case.governing in open_]:
        message = f"For wind from {listed(cases)}, the governing direction has no town at the site."
        yield Observation(ZONE_C_IN_COUNTRY, "building.size_zone", message)


def _missing_readings(results: Results) -> Iterator[Observation]:
    z_n = governing_height(results.study)
    heights = sorted({max(z, z_n) for z in results.load_heights})
    for index, direction in enumerate(results.study.directions):
        unread = [z for z in heights if all(abs(each.z - z) >= SAME_HEIGHT for each in direction.readings)]
        if direction.readings and unread:
            message = f"The loads take q_p at {some_of([f'{z:.9g} m' for z in unread], 6)}, with no reading there."
            yield Observation(READING_MISSING, f"directions[{index}].readings", message)


def _unused_keys(building: Building, loads: Loads, tables: LoadTables) -> Iterator[tuple[str, str]]:
    if building.roof and building.roof.type != loads.shape.roof:
        yield "roof.type", f"Under {MIN_PITCH:g}° a roof is flat, so every wall is taken to the full height."
    if building.size_zone and building.c_s:
        yield "size_zone", "c_s is typed, so Table NA.3 is not read."
    elif building.size_zone and not tables.size_factors:
        yield "size_zone", "Table NA.3 is the UK's, and this study takes the EN's recommended values."
    for key in ("frequency", "frame"):
        if getattr(building, key) and building.c_d:
            yield key, f"c_d is typed, so the {key} is not used."
    if building.loaded_area and loads.loaded_area is None:
        yield "loaded_area", "The UK's coefficients are the same for any area over 1 m²."
    if building.by_parts is False and "net" not in tables.walls.columns:
        yield "by_parts", "Under the EN's recommended values, each strip always takes its own q_p."


def _structures(results: Results) -> Iterator[Observation]:
    study = results.study
    h_dis = max(float(each.case.h_dis) for each in results.directions)
    for index, load in enumerate(results.structures):
        structure, path, name = load.structure, f"structures[{index}]", quoted(load.name)
        if structure.c_f and not study.source_of(f"{path}.c_f"):
            yield Observation(C_F_UNSOURCED, f"{path}.c_f", f"c_f = {structure.c_f:g} for {name} has no source.")
        if structure.return_corner and not has_return_corners(structure):
            message = f"The returns of {name} are shorter than it is high, so its ends count as free."
            yield Observation(KEY_UNUSED, f"{path}.return_corner", message)
        if is_low_sign(structure):
            message = f"{name} is low and wide, so it is tried as a wall too. That rule rests on one source."
            yield Observation(RULE_UNCONFIRMED, f"{path}.clearance", message)
        if structure.top > MAX_STATIC_HEIGHT:
            rule = TOO_HIGH if structure.top > MAX_HEIGHT else STRUCTURE_STATIC
            yield Observation(rule, path, f"{name} reaches {structure.top:g} m.")
        if structure.top > _MIN_DISPLACED_HEIGHT and h_dis > 0.6 * structure.top + 1e-9:
            message = f"h_dis is up to {h_dis:.3g} m, and {name} reaches only {structure.top:g} m."
            yield Observation(STRUCTURE_DISPLACED, path, message)


def _method_limits(results: Results) -> Iterator[Observation]:
    """The method's warnings that arise only at the heights that the loads add."""
    study = results.study
    for index, again in enumerate(results.at_load_heights):
        known = {each.rule.id for each in _cautions(results.directions[index])}
        for caution in _cautions(again):
            if caution.rule.id not in known and caution.rule.severity != "note":
                key = key_of_subject(study, index, caution.subject)
                if caution.subject == "heights":
                    key = "structures" if results.structures else "building.height"
                yield Observation(caution.rule, key, f"{caution.message} This is at a height that a load needs.")


def _cautions(result: DirectionResult) -> list[Caution]:
    return list(dict.fromkeys((*result.cautions, *(result.floor.cautions if result.floor else ()))))
