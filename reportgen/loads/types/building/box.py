"""The four wind cases of a rectangular building, and their envelope."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache, partial

from reportgen.annexes.annex import Annex
from reportgen.annexes.table import Table
from reportgen.compass import bearing_text
from reportgen.loads import equations as eq
from reportgen.loads.arithmetic import negated, product
from reportgen.loads.dynamics import Z_S_OVER_H
from reportgen.loads.free_standing import wall_zones
from reportgen.loads.model import Point3, Polygon3
from reportgen.loads.polygons import Polygon, area, bounds, x_between
from reportgen.loads.types.building.box_storeys import with_sharing
from reportgen.loads.types.building.coefficients import (
    MIN_DOMINANT_RATIO,
    InternalCoefficients,
    RoofReader,
    ZoneWind,
    internal_coefficients,
    is_funnelled,
    loaded_area,
    roof_tables,
    wall_coefficient,
)
from reportgen.loads.types.building.dimensions import Dimensions, measure
from reportgen.loads.types.building.floor import not_below
from reportgen.loads.types.building.forces import overall_forces
from reportgen.loads.types.building.layout import clip_all, roof_regions, step_regions, strip_tops, wall_regions
from reportgen.loads.types.building.open_wall import open_wall_coefficients
from reportgen.loads.types.building.overhangs import overhang_zones
from reportgen.loads.types.building.results import Loads, SurfaceEnvelope, WindCase, Zone
from reportgen.loads.types.building.shape import BACK, Shape, ZoneSurface
from reportgen.loads.types.building.structural_factor import size_table, structural_factor
from reportgen.loads.wind import DesignWind
from reportgen.study.schema.building import Building
from reportgen.working import Value, Working


def building_heights(building: Building) -> set[float]:
    """List the heights at which its wind is needed, in m."""
    shape = Shape.of(building)
    return {*strip_tops(shape.length, shape.top), *strip_tops(shape.width, shape.top), round(Z_S_OVER_H * shape.top, 9)}


def case_title(normal: float) -> str:
    """The title that opens each heading in the working of one wind case."""
    return f"Wind case {bearing_text(normal)}"


def calculate_box(w: Working, building: Building, path: str, annex: Annex, wind: DesignWind) -> Loads:
    """Calculate the wind onto each wall, clockwise from the front. `path` is the building's in the study."""
    shape, tables = Shape.of(building), annex.tables
    cases: list[WindCase] = []
    used: dict[Table, None] = {}
    for windward, normal in enumerate(shape.normals):
        own = w.aside(case_title(normal), "")
        dimensions = measure(own.section("Dimensions"), building, path, shape, annex, windward)
        case = _wind_case(own, dimensions, wind)
        if floor := wind.floor:
            alone = _wind_case(own.aside("The floor alone", "floor").unprinted(), dimensions, floor)
            case = not_below(own, case, alone)
        cases.append(case)
        used |= dict.fromkeys(_tables_used(dimensions, case))
    return Loads(
        shape,
        tables.name,
        tuple(used),
        loaded_area(building, tables),
        tuple(cases),
        tuple(_envelopes(shape, cases)),
        tuple(_extremes(case.parapet_envelope, "parapet", case.from_) for case in cases if case.parapet_envelope),
        bool(annex.size_factors and not building.c_s),
        is_cwct=bool(building.cladding),
    )


def _wind_case(w: Working, case: Dimensions, wind: DesignWind) -> WindCase:
    top = case.shape.top
    q_p = wind.peak_pressure(w.section("Dimensions"), "q_p", top, case.normal)
    loaded = list(_loaded_zones(w.section("Pressure coefficients"), case, wind, q_p))
    loaded += overhang_zones(w.section("Pressure coefficients"), case.shape, loaded)
    inside = w.section("Internal pressure")
    c_pi = internal_coefficients(inside, case, _at_opening(case, loaded), open_wall_coefficients(inside, case, loaded))
    pressures = w.section("Net pressures").unprinted()
    built = (zone for zone in loaded if zone.surface != "wall" or zone.wall != case.shape.open_wall)
    if case.building.cladding:
        built = (replace(zone, region=replace(zone.region, z_e=top), q_p=q_p) for zone in built)
    zones = (*(_zone(pressures, case, zone, q_p, c_pi) for zone in built), *_parapet(pressures, case, q_p))
    dynamics = w.section("Structural factor")
    is_typed = case.building.c_s and case.building.c_d
    turbulence = wind.turbulence(dynamics.unprinted() if is_typed else dynamics, top, case.normal)
    factor = structural_factor(dynamics, case, turbulence)
    forces = overall_forces(w, case, loaded, q_p, c_pi, factor)
    forces = with_sharing(w, case, loaded, q_p, factor, forces)
    sizes = case.b, case.d, case.h, case.e, case.e_roof
    governing = wind.governing(top, case.normal)
    parapet: tuple[Zone, ...] = ()
    if case.shape.parapet:
        quiet = w.section("Parapet, for wind from any direction").unprinted()
        parapet = tuple(_parapet(quiet, case, wind.peak_pressure(quiet, "q_p,any", top, None)))
    accidental = (c_pi.opening,) if c_pi.is_accidental and c_pi.opening is not None else ()
    loads = zones, factor, forces, parapet
    return WindCase(
        case.normal, case.theta, *sizes, q_p, governing, c_pi.values, c_pi.opening, *loads, c_pi_accidental=accidental
    )


def _loaded_zones(w: Working, case: Dimensions, wind: DesignWind, q_p: Value) -> Iterator[ZoneWind]:
    """The windward wall, the two sides, the leeward wall the roof and then any steps."""
    A_l = loaded_area(case.building, case.tables)
    if A_l is not None:
        A_l = w.given("A_l", A_l, "m²", "Loaded area, for the zones' pressures")
    coefficient = cache(partial(wall_coefficient, w, case, area=A_l))
    for_strips = w if case.is_by_parts else w.unprinted()
    for wall in ((case.windward + turn) % 4 for turn in (0, 1, 3, 2)):
        for count, region in enumerate(wall_regions(case.shape, case.windward, wall, float(case.e)), 1):
            is_top = region.z_e == case.shape.top
            own = q_p if is_top else wind.peak_pressure(for_strips, f"q_p,D{count}", region.z_e, case.normal)
            yield ZoneWind(wall, region, own, coefficient(region.zone, funnelled=is_funnelled(case, wall)), "wall")
    of_roof = partial(case.shape.form.coefficients, RoofReader(w, case, A_l), case.theta)
    for region in roof_regions(case.shape, case.windward, float(case.e_roof)):
        yield ZoneWind(None, region, q_p, of_roof(region.zone, region.part), "roof")
    for region in step_regions(case.shape, case.windward, float(case.e)):
        yield ZoneWind(BACK, region, q_p, coefficient(region.zone, funnelled=False), "step")


def _at_opening(case: Dimensions, zones: Sequence[ZoneWind]) -> tuple[str, Value] | None:
    """The zone of a dominant opening, and its c_pe,10. On the line between two zones, it is in the upwind one."""
    opening = case.building.dominant_opening
    if opening is None or opening.ratio < MIN_DOMINANT_RATIO:
        return None
    on_wall = [zone for zone in zones if (zone.surface, zone.wall) == ("wall", case.building.wall_at(opening.wall))]
    found = next((zone for zone in reversed(on_wall) if zone.region.start < opening.from_corner - 1e-9), on_wall[0])
    return found.region.zone, found.c_pe.least_10


def _zone(w: Working, case: Dimensions, loaded: ZoneWind, q_p: Value, c_pi: InternalCoefficients) -> Zone:
    shape, region, c_pe, wall, surface = case.shape, loaded.region, loaded.c_pe, loaded.wall, loaded.surface
    normal = None if wall is None else shape.normals[wall]
    place = f"zone {region.zone} of the {surface}" + ("" if normal is None else f" facing {normal:g}°")
    place += f", {region.part.name}" if region.part.name else ""

    def net(least_c_pi: Value, greatest_c_pi: Value, situation: str = "") -> tuple[Value, Value]:
        w_min, w_max = (
            w.named(f"w_{end},{region.zone}", f"{word} {situation}net pressure on {place}", unit="Pa")(
                *((product, loaded.q_p, c_e) if surface == "overhang" else (eq.net_pressure, loaded.q_p, c_e, q_p, c_i))
            )
            for end, word, c_e, c_i in (
                ("min", "Least", c_pe.least, greatest_c_pi),
                ("max", "Greatest", c_pe.greatest, least_c_pi),
            )
        )
        return w_min, w_max

    w_min, w_max = net(c_pi.least, c_pi.greatest)
    has_accident = c_pi.is_accidental and surface != "overhang"
    in_space, outward = _in_space(shape, surface, wall, region.polygons)
    is_across_ridge = shape.form.signs_slopes_apart and case.windward % 2 == 0
    # The first slope of a trough faces downwind.
    is_first = region.slope == ("leeward" if shape.pitch < 0 else "windward") and region.part.slope in (None, 1)
    return Zone(
        surface=surface,
        normal=normal,
        zone=region.zone,
        z_e=region.z_e,
        q_p=loaded.q_p,
        area=region.area,
        c_pe_min=c_pe.least,
        c_pe_max=c_pe.greatest,
        w_min=w_min,
        w_max=w_max,
        polygons=region.polygons,
        start=region.start,
        width=region.width,
        depth=region.depth,
        in_space=in_space,
        outward=outward,
        c_pe_10_min=c_pe.least_10,
        c_pe_10_max=c_pe.greatest_10,
        on_windward_slope=is_across_ridge and is_first,
        slope=region.part.slope,
        part=region.part.name,
        under=region.under,
        accidental=net(c_pi.opening, c_pi.opening, "accidental ") if has_accident else None,
        funnelled=surface == "wall" and wall is not None and is_funnelled(case, wall),
    )


@lru_cache(maxsize=256)
def _in_space(
    shape: Shape, surface: ZoneSurface, wall: int | None, polygons: tuple[Polygon, ...]
) -> tuple[tuple[Polygon3, ...], tuple[Point3, ...]]:
    """Place a zone's polygons, and give the outward normal of each."""
    placed = shape.placed(surface, wall, polygons)
    return placed, shape.outward(None if surface == "overhang" else wall, placed)


def _parapet(w: Working, case: Dimensions, q_p: Value) -> Iterator[Zone]:
    """The windward one where it stands above the roof, as a free-standing wall whose returns are those at the sides."""
    shape = case.shape
    parts = shape.parapet_parts(case.windward)
    if not parts:
        return
    (_, left), *_, (_, right) = shape.roofline(case.windward)
    height = shape.parapet_height(case.windward)
    for zone in wall_zones(w, case.tables, case.b, height, q_p, solidity=1.0, returned=bool(case.d >= height)):
        start = float(case.b) - zone.start - zone.length if right < left else zone.start
        polygons = clip_all(parts, *x_between(start, start + zone.length))
        if not polygons:
            continue
        _, bottom, _, top = bounds(polygons)
        outwards = w.named(f"w_min,{zone.zone}", f"Least net pressure on zone {zone.zone} of the parapet", unit="Pa")
        in_space = shape.in_space(case.windward, polygons)
        c_min = w.named(f"c_min,{zone.zone}", "The same coefficient, outwards")(negated, zone.c_p_net)
        yield Zone(
            surface="parapet",
            normal=case.normal,
            zone=zone.zone,
            z_e=shape.top,
            q_p=q_p,
            area=area(*polygons),
            c_pe_min=c_min,
            c_pe_max=zone.c_p_net,
            w_min=outwards(negated, zone.w),
            w_max=zone.w,
            polygons=polygons,
            start=zone.start,
            width=zone.length,
            depth=top - bottom,
            in_space=in_space,
            outward=shape.outward(case.windward, in_space),
            c_pe_10_min=c_min,
            c_pe_10_max=zone.c_p_net,
        )


def _tables_used(dimensions: Dimensions, case: WindCase) -> Iterator[Table]:
    building, tables = dimensions.building, dimensions.tables
    yield from (tables.walls, *roof_tables(dimensions))
    if loaded_area(building, tables):
        yield tables.small_wall_areas
    if any(zone.funnelled for zone in case.zones):
        yield tables.funnelling
    if dimensions.shape.parapet:
        yield tables.returned_walls
    if not building.c_s and (table := size_table(dimensions)):
        yield table


def _envelopes(shape: Shape, cases: Sequence[WindCase]) -> Iterator[SurfaceEnvelope]:
    places: list[tuple[ZoneSurface, float | None]] = [("wall", normal) for normal in shape.normals]
    places += [("roof", None), ("step", None), ("overhang", None)]
    for surface, normal in places:
        if zones := [zone for case in cases for zone in case.zones_on(surface, normal)]:
            yield _extremes(zones, surface, normal)


def _extremes(zones: Sequence[Zone], surface: ZoneSurface, normal: float | None) -> SurfaceEnvelope:
    return SurfaceEnvelope(surface, normal, min(zone.w_min for zone in zones), max(zone.w_max for zone in zones))
