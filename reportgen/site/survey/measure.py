"""One survey, from a location to what a study stores."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from reportgen.errors import BadValue
from reportgen.site.data.products import latest_notices
from reportgen.site.national_grid import box_about
from reportgen.site.survey import coastline, maps, notes
from reportgen.site.survey.built_up import BuiltUp, held_built_up, read_built_up
from reportgen.site.survey.coastline import Waters, waters_about
from reportgen.site.survey.elevation import Elevation, held_elevation, read_elevation
from reportgen.site.survey.ground import SavedGround, dry_land, ground_to_save
from reportgen.site.survey.location import Location
from reportgen.site.survey.options import MapFiles, Rules
from reportgen.site.survey.os_water import HeldWater, with_os_water
from reportgen.site.survey.projection import Plane, polygons_of
from reportgen.site.survey.sectors import SITE, Nearest, Shore, rounded_down, shores
from reportgen.site.survey.site_survey import SiteSurvey
from reportgen.site.survey.town import town_edges
from reportgen.study.schema.survey import DIRECTIONS, FAR, TOWN_REACH, Survey
from reportgen.text import listed

# In metres. Terrain 50 holds the sea at low water, which is below this.
_MIN_LAND_LEVEL = 1.0


def measure(location: Location, rules: Rules, files: MapFiles) -> SiteSurvey:
    """The user's `files` take precedence over what is held in the cache."""
    plane = Plane(location.latitude, location.longitude)
    held = with_os_water(waters_about(plane), plane, rules)
    waters, in_the_sea = held.waters, held.waters.sea.contains(SITE)
    if in_the_sea and not location.postcode and not _is_above_the_sea(plane, files):
        raise BadValue(notes.why_in_the_sea(location, plane, waters.sea))
    elevation = _elevation(plane, files)
    if in_the_sea and elevation:
        waters = replace(waters, sea=polygons_of(waters.sea.difference(dry_land(elevation))))
    ground, ground_notes = _ground(elevation, waters)
    altitude = _altitude(elevation, ground)
    town = read_built_up(files.towns, plane, files.layer, files.crs) if files.towns else held_built_up(plane)
    gap = None if rules.town_gap is None and town and town.is_graded else rules.town_gap or 0.0
    found = shores(waters, rules)
    edges = town_edges(town.read, gap) if town else [None] * len(found)
    notices = [*location.notices, *(notice for data in held.used for notice in data.notices)]
    notices += [notice for source in (elevation, town) if source for notice in source.notices]
    sectors = [_sector(*each) for each in zip(DIRECTIONS, found, edges, strict=True)]
    stored = Survey.model_validate({
        "latitude": location.latitude,
        "longitude": location.longitude,
        "grid_reference": location.grid_reference,
        "postcode": location.postcode,
        "postcodes": location.postcodes,
        "coastline": coastline.source(),
        "near_water": listed(data.source for data in held.used) if held.used else None,
        "tidal_width": f"{rules.tidal_width} m",
        "lake_within": f"{rules.lake_within} m",
        "lake_length": f"{rules.lake_length} m",
        "built_up": town and town.source,
        "town_gap": f"{gap or 0} m",
        "graded_gap": gap is None,
        "elevation": None if altitude is None or elevation is None else elevation.source,
        "altitude": altitude,
        "notices": latest_notices(notices),
        "sectors": sectors,
        "maps": list(_maps(found, edges, replace(held, waters=waters), town, elevation, ground)),
    })  # fmt: skip
    remarks = (
        *notes.place_notes(location),
        *notes.water_notes(stored, held, location, in_the_sea=in_the_sea),
        *notes.land_notes(stored, location),
        *ground_notes,
    )
    return SiteSurvey(stored, remarks, ground)


def _elevation(plane: Plane, files: MapFiles) -> Elevation | None:
    return read_elevation(files.grids, plane, files.crs) if files.grids else held_elevation(plane)


def _is_above_the_sea(plane: Plane, files: MapFiles) -> bool:
    with suppress(BadValue):
        elevation = _elevation(plane, files)
        return elevation is not None and elevation.altitude > _MIN_LAND_LEVEL
    return False


def _ground(elevation: Elevation | None, waters: Waters) -> tuple[SavedGround | None, list[str]]:
    if elevation is None:
        return None, []
    try:
        ground = ground_to_save(elevation, waters.sea)
    except BadValue as error:
        return None, [f"Hills will not be calculated from {elevation.source}, so the ground is flat. {error.cause}"]
    if np.isnan(ground.grid.levels).any():
        return ground, [f"{elevation.source} lacks part of the land around the site. Add the tiles that are missing."]
    return ground, []


def _altitude(elevation: Elevation | None, ground: SavedGround | None) -> float | None:
    if elevation is None:
        return None
    try:
        return round(elevation.altitude, 1) + 0.0
    except BadValue:
        # The cell beside the site may be in open sea, which has no tile.
        if ground is None or not np.isnan(elevation.grid.levels).any():
            raise
        return round(ground.grid.altitude_at(ground.x, ground.y), 1) + 0.0


def _sector(direction: int, shore: Shore, edge: Nearest | None) -> dict[str, Any]:
    slices = [rounded_down(distance) for distance in shore.slices]
    bearing = shore.nearest.bearing
    return {
        "from": direction,
        "to_sea": f"{min(slices)} m",
        "bearing": None if bearing is None else round(bearing, 1),
        "water": shore.water,
        # Built-up areas may run past a coarser coastline.
        "to_country": edge and f"{min(rounded_down(edge.distance), *slices)} m",
        "slices": slices if min(slices) < FAR else [],
    }


def _maps(
    found: list[Shore],
    edges: list[Nearest] | list[None],
    held: HeldWater,
    town: BuiltUp | None,
    elevation: Elevation | None,
    ground: SavedGround | None,
) -> Iterator[dict[str, Any]]:
    waters, detailed = held.waters, bool(ground or held.used or (town and town.is_graded))
    distances = [shore.nearest.distance for shore in found], [edge.distance for edge in edges if edge]
    radii = maps.detailed_radii(*distances) if detailed else maps.map_radii(*distances)
    for radius in radii:
        local = detailed and radius == radii[-1]
        drawn: dict[str, Any] = {"radius": f"{radius} m"}
        if local:
            drawn["water"] = maps.outlines(waters.sea, radius)
            drawn["inland"] = maps.outlines(waters.lakes.union(waters.rivers), radius)
        else:
            drawn["water"] = maps.outlines(shapely.GeometryCollection([waters.sea, waters.lakes]), radius)
        if town and (local or (not detailed and radius <= TOWN_REACH)):
            drawn["town"] = maps.outlines(town.read(box_about(0, 0, radius)), radius)
        if local and ground and elevation:
            drawn["contours"] = maps.contours(ground.grid, elevation, radius)
        yield drawn
