"""One survey, from a location to what a study stores."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import shapely

from reportgen.annexes.uk.territory import in_uk
from reportgen.errors import BadValue
from reportgen.site.survey import coastline
from reportgen.site.survey.altitude import read_altitude
from reportgen.site.survey.built_up import read_built_up
from reportgen.site.survey.coastline import Waters, waters_about
from reportgen.site.survey.location import Location
from reportgen.site.survey.maps import map_radii, outlines
from reportgen.site.survey.options import MapFiles, Rules
from reportgen.site.survey.projection import Plane, Shape
from reportgen.site.survey.sectors import SITE, Nearest, Shore, nearest, shores, town_edges
from reportgen.site.survey.site_survey import SiteSurvey
from reportgen.study.schema.survey import DIRECTIONS, FAR, SHORE_ERROR, TOWN_REACH, Survey
from reportgen.text import distance_text

_LAKE_WORTH_A_NOTE = 5000.0
_STEP_INLAND = 5.0


def measure(location: Location, rules: Rules, files: MapFiles) -> SiteSurvey:
    plane = Plane(location.latitude, location.longitude)
    waters = waters_about(plane)
    if waters.sea.contains(SITE):
        raise BadValue(_in_the_sea(location, plane, waters.sea))
    altitude = round(read_altitude(files.elevation, plane, files.crs), 1) if files.elevation else None
    areas = read_built_up(files.built_up, plane, files.layer, files.crs) if files.built_up else None
    found = shores(waters, rules)
    edges = town_edges(areas, rules.town_gap) if areas is not None else [None] * len(found)
    radii = map_radii([shore.nearest.distance for shore in found], [edge.distance for edge in edges if edge])
    water = shapely.GeometryCollection([*waters.sea.geoms, *waters.lakes.geoms])
    stored = Survey.model_validate({
        "latitude": location.latitude,
        "longitude": location.longitude,
        "grid_reference": location.grid_reference,
        "coastline": coastline.source(),
        **{name: f"{metres} m" for name, metres in vars(rules).items()},
        "built_up": _name(files.built_up, files.layer),
        "elevation": _name(files.elevation),
        "altitude": altitude,
        "sectors": [_sector(*each) for each in zip(DIRECTIONS, found, edges, strict=True)],
        "maps": [
            {
                "radius": f"{radius} m",
                "water": outlines(water, radius),
                "town": outlines(areas, radius) if areas is not None and radius <= TOWN_REACH else "",
            }
            for radius in radii
        ],
    })  # fmt: skip
    return SiteSurvey(stored, (*_place_notes(location), *_water_notes(stored, waters), *_ground_notes(stored)))


def rounded_down(metres: float) -> int:
    """To three figures of whole metres. Down, because the lesser distance to the sea or into town is the safe one."""
    whole = math.floor(metres + 1e-6)
    step: int = 10 ** max(len(str(whole)) - 3, 0)
    return whole // step * step


def _sector(direction: int, shore: Shore, edge: Nearest | None) -> dict[str, Any]:
    slices = [rounded_down(distance) for distance in shore.slices]
    bearing = shore.nearest.bearing
    return {
        "from": direction,
        "to_sea": f"{min(slices)} m",
        "bearing": None if bearing is None else round(bearing, 1),
        "water": "lake" if shore.is_lake else "sea",
        # The user's areas may run past this coarser coastline.
        "to_country": edge and f"{min(rounded_down(edge.distance), *slices)} m",
        "slices": slices if min(slices) < FAR else [],
    }


def _name(path: Path | None, layer: str | None = None) -> str | None:
    if path is None:
        return None
    name = f"{path.name}, layer {layer}" if layer else path.name
    return "".join(each if each.isprintable() else "?" for each in name[:200])


def _in_the_sea(location: Location, plane: Plane, sea: Shape) -> str:
    place = f"Latitude {location.latitude:g}, longitude {location.longitude:g}"
    if location.grid_reference:
        place = f"{location.grid_reference} ({place.lower()})"
    land = nearest(sea.boundary)
    if land.bearing is None:
        cause = f"{place} is in the sea, over 100 km from land."
    else:
        away = distance_text(rounded_down(land.distance))
        cause = f"{place} is in the sea, {away} from the mapped shore."
    if land.bearing is not None and land.distance <= 2 * SHORE_ERROR:
        latitude, longitude = plane.travel(land.bearing, land.distance + _STEP_INLAND)
        return (
            f"{cause} The coastline can be out by {SHORE_ERROR:g} m, and lacks recent reclamation. If the site is on "
            f"the shore, survey the nearest mapped land, {latitude:.5f},{longitude:.5f}, and confirm the distances on "
            "a large-scale map."
        )
    return f"{cause} {_likely_slip(location)} A site at sea needs no survey: it takes an offshore method."


def _likely_slip(location: Location) -> str:
    latitude, longitude = location.latitude, location.longitude
    if location.grid_reference:
        return "Check the grid reference, and that the easting comes first."
    if in_uk(longitude, latitude):
        return f"Latitude and longitude look swapped: try {longitude},{latitude}."
    if longitude > 0 and in_uk(latitude, -longitude):
        return f"West of Greenwich the longitude is negative: try {latitude},{-longitude}."
    return "Check that latitude and longitude are not swapped, and that south and west are negative."


def _place_notes(location: Location) -> Iterator[str]:
    if not in_uk(location.latitude, location.longitude):
        yield (
            "The site is outside the UK, so the UK map speed (vb_map) and its direction factors do not apply. "
            "Give the local speed as wind.reference."
        )
        if in_uk(location.longitude, location.latitude):
            yield _likely_slip(location)
    if location.square >= 1000:
        yield "The grid reference names a 1 km square, and its centre was surveyed. Give more digits if you can."


def _water_notes(survey: Survey, waters: Waters) -> Iterator[str]:
    close = [f"{sector.from_:g}°" for sector in survey.sectors if sector.to_sea < 2 * SHORE_ERROR]
    if close:
        yield (
            f"The water is under {distance_text(2 * SHORE_ERROR)} away at {', '.join(close)}, and the coastline can be "
            f"out by {SHORE_ERROR:g} m. Confirm these on a large-scale map."
        )
    lake = nearest(waters.lakes, reach=_LAKE_WORTH_A_NOTE)
    if lake.distance == 0:
        yield "The site is within a lake's mapped outline, which is coarse. Confirm every sector on a large-scale map."
    elif lake.bearing is not None:
        counted = [f"{sector.from_:g}°" for sector in survey.sectors if sector.water == "lake"]
        verdict = f"counts as sea at {', '.join(counted)}" if counted else "sets no sector's distance under the rule"
        yield (
            f"A lake lies {distance_text(rounded_down(lake.distance))} away on bearing {lake.bearing:.0f}°, and "
            f"{verdict}. Lakes' outlines are coarse: confirm it on a large-scale map."
        )
    yield "The data lacks most reservoirs, small lakes, docks and the upper reaches of tidal rivers: look for them."


def _ground_notes(survey: Survey) -> Iterator[str]:
    if survey.built_up is None:
        yield "to_country was not measured, as no built-up areas were given. Until you add it, the site is in country."
    elif not any(sector.to_country for sector in survey.sectors):
        yield f"The site is outside the built-up areas in {survey.built_up}, so to_country is 0 in every sector."
    if survey.altitude is None:
        yield "The altitude was not measured, as no elevation grid was given."
