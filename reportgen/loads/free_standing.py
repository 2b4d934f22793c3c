"""Free-standing walls, parapets, signs and typed force coefficients, by EN 1991-1-4 7.4.

They take the greatest q_p of all directions, with no shelter factor and c_s c_d = 1.
"""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.annexes.table import LoadTables
from reportgen.loads import equations as eq
from reportgen.loads.arithmetic import interpolated, look_up, product, ratio, sum_of_products
from reportgen.loads.results import StructureLoad, WallZone
from reportgen.loads.wind import DesignWind
from reportgen.study.schema.structures import MIN_SOLIDITY, Structure
from reportgen.working import Value, Working

SIGN_COEFFICIENT = 1.8
# Where each zone begins, in wall heights from a free end.
_ZONE_STARTS = {"A": 0.0, "B": 0.3, "C": 2.0, "D": 4.0}


def is_low_sign(structure: Structure) -> bool:
    """Whether a sign is to be treated as a wall too, by 7.4.3(3)."""
    height = structure.height or 0
    return structure.type == "sign" and (structure.clearance or 0) < height / 4 and (structure.width or 0) > height


def has_return_corners(structure: Structure) -> bool:
    return (structure.return_corner or 0) >= (structure.height or 0)


def structure_heights(structure: Structure) -> set[float]:
    """Those at which its q_p is needed, in m."""
    return {structure.reference_height, structure.top} if is_low_sign(structure) else {structure.reference_height}


def wall_zones(
    w: Working, tables: LoadTables, length: Value, height: Value, q_p: Value, *, solidity: float, returned: bool
) -> tuple[WallZone, ...]:
    """From the upwind end. Units: m and Pa."""
    slenderness = None if returned else w.named("r", "Length over height")(ratio, length, height)
    phi = w.given("φ", solidity, "", "Solidity") if solidity < 1 else 1.0
    starts = {
        zone: heights * float(height) for zone, heights in _ZONE_STARTS.items() if heights * height < length - 1e-9
    }
    zones = []
    for (zone, start), end in zip(starts.items(), [*list(starts.values())[1:], float(length)], strict=True):
        symbol, description = f"c_p,net,{zone}", f"Net pressure coefficient of zone {zone}"
        if returned or solidity == MIN_SOLIDITY:
            c = look_up(w, tables.returned_walls, zone, phi, symbol, description)
        elif solidity == 1:
            c = look_up(w, tables.free_ended_walls, zone, slenderness, symbol, description)
        else:
            solid = look_up(w, tables.free_ended_walls, zone, slenderness, f"c_1,{zone}", f"{description}, if solid")
            porous = tables.returned_walls.rows[MIN_SOLIDITY][zone]
            named = w.named(symbol, description, tables.returned_walls.clause)
            c = named(interpolated, phi, MIN_SOLIDITY, 1.0, porous, solid)
        pressure = w.named(f"w_{zone}", f"Net pressure on zone {zone}", "EN 1991-1-4 7.4.1", unit="Pa")(product, c, q_p)
        zones.append(WallZone(zone, start, end - start, c, pressure))
    return tuple(zones)


def calculate_structure(
    w: Working, structure: Structure, key: str, tables: LoadTables, wind: DesignWind
) -> StructureLoad:
    """`key` is its path in the study."""
    w = w.section(structure.name)
    if structure.type == "wall":
        return _wall(w, structure, tables, wind)
    if structure.type == "sign":
        return _sign(w, structure, tables, wind)
    z_e = structure.reference_height
    q_p = wind.peak_pressure(w, "q_p", z_e, None)
    c_f = w.given("c_f", structure.c_f, "", "Force coefficient, as typed", key=f"{key}.c_f")
    area = w.given("A_ref", structure.area, "m²", "Reference area", key=f"{key}.area")
    return StructureLoad(structure, z_e, q_p, wind.governing(z_e, None), area, w(eq.force, c_f, q_p, area), c_f=c_f)


def _wall(w: Working, structure: Structure, tables: LoadTables, wind: DesignWind) -> StructureLoad:
    """A wall, or a low sign as one."""
    z_e, solidity, returned = structure.top, structure.solidity or 1.0, has_return_corners(structure)
    length = w.given("l", structure.length or structure.width, "m", "Length")
    height = w.given("h", structure.height, "m", "Height")
    q_p = wind.peak_pressure(w, "q_p", z_e, None)
    zones = wall_zones(w, tables, length, height, q_p, solidity=solidity, returned=returned)
    force = w(eq.free_standing_force, q_p, height, _sum_along(w, zones))
    if structure.type == "sign":
        lever = w.given("z_c", structure.reference_height, "m", "Height of the sign's centre")
        moment = w.named("M", "Moment about the ground", unit="N m")(product, force, lever)
    else:
        moment = w(eq.free_standing_moment, force, height)
    used = {tables.free_ended_walls: not returned, tables.returned_walls: returned or solidity < 1}
    return StructureLoad(
        structure,
        z_e,
        q_p,
        wind.governing(z_e, None),
        float(length * height),
        force,
        moment,
        zones,
        tables_used=tuple(table for table, is_used in used.items() if is_used),
    )


def _sum_along(w: Working, zones: Sequence[WallZone]) -> Value:
    quiet = w.unprinted()
    pairs = [
        (each.c_p_net, quiet.given(f"l_{each.zone}", each.length, "m", f"Length of zone {each.zone}")) for each in zones
    ]
    return sum_of_products(w, "S_l", "m", "Sum of c_p,net times length", pairs)


def _sign(w: Working, structure: Structure, tables: LoadTables, wind: DesignWind) -> StructureLoad:
    b = w.given("b", structure.width, "m", "Width of the sign")
    h = w.given("h", structure.height, "m", "Height of the sign")
    z_e = w.given("z_e", structure.reference_height, "m", "Height of its centre", "EN 1991-1-4 7.4.3")
    q_p = wind.peak_pressure(w, "q_p", structure.reference_height, None)
    c_f = w.given("c_f", SIGN_COEFFICIENT, "", "Force coefficient", "EN 1991-1-4 (7.7)")
    area = w.named("A_ref", "Reference area", unit="m²")(product, b, h)
    force = w(eq.force, c_f, q_p, area)
    moment = w.named("M", "Moment about the ground", unit="N m")(product, force, z_e)
    eccentricity = w(eq.sign_eccentricity, b)
    governing = wind.governing(structure.reference_height, None)
    sign = StructureLoad(structure, z_e, q_p, governing, area, force, moment, (), c_f, eccentricity)
    if not is_low_sign(structure):
        return sign
    w = w.section(f"{structure.name}, as a wall", "w")
    w.note(
        "The sign is wider than it is high, and under a quarter of its height above the ground.", "EN 1991-1-4 7.4.3(3)"
    )
    wall = _wall(w, structure, tables, wind)
    w.note(f"Its force as a {'wall' if wall.force > sign.force else 'sign'} is the greater, and is adopted.")
    return replace(wall, eccentricity=eccentricity) if wall.force > sign.force else sign
