"""The near shore, tidal rivers and lakes from OS OpenMap Local, joined to the coarser coastline beyond."""

from dataclasses import dataclass

import numpy as np
import shapely

from reportgen.site.data import layers, store
from reportgen.site.data.products import WATER
from reportgen.site.national_grid import SQUARE, Box, box_about, corner_of, square_at, squares_in
from reportgen.site.survey.coastline import Waters
from reportgen.site.survey.options import Rules
from reportgen.site.survey.projection import Plane, Shape, clipped, polygons_of, without_narrows
from reportgen.site.survey.regions import in_great_britain
from reportgen.study.schema.survey import MIN_INLAND_WIDTH, NEAR_SHORE, SHORE_ERROR

# In metres. The data is cut under bridges, which a motorway makes about this wide.
_BRIDGE = 40.0
_DETAIL = 0.5
_MIN_POND = MIN_INLAND_WIDTH**2 / 2  # m²


@dataclass(frozen=True)
class HeldWater:
    """`used` are the squares that were read, and `lacking` those near the site that have land and are not held."""

    waters: Waters
    used: tuple[store.DataSet, ...] = ()
    lacking: tuple[str, ...] = ()


def squares_needed(plane: Plane, reach: float = NEAR_SHORE) -> list[str]:
    """The 100 km squares within `reach` of the site, its own first. There are none outside Great Britain."""
    if not in_great_britain(plane.latitude, plane.longitude):
        return []
    own = square_at(*plane.on_grid)
    return sorted(squares_in(box_about(*plane.on_grid, reach)), key=lambda square: square != own)


def with_os_water(coarse: Waters, plane: Plane, rules: Rules) -> HeldWater:
    reach = max(NEAR_SHORE, rules.lake_within + rules.lake_length)
    squares = {square: store.find(WATER, square) for square in squares_needed(plane, reach)}
    if not squares:
        return HeldWater(coarse)
    box = box_about(*plane.on_grid, reach)
    used = tuple(filter(None, squares.values()))
    lacking = tuple(
        square
        for count, (square, data) in enumerate(squares.items())
        if data is None and (count == 0 or not coarse.sea.contains(_part(plane, square, box)))
    )
    if not used:
        return HeldWater(coarse, lacking=lacking)
    covered = shapely.union_all([_part(plane, data.area, box) for data in used])
    tidal = _merged(plane, _read(used, layers.TIDAL_FILE, box))
    surface = without_narrows(_merged(plane, _read(used, layers.SURFACE_FILE, box)), MIN_INLAND_WIDTH)
    sea, rivers = _join_sea(coarse.sea, tidal, covered, rules.lake_length)
    return HeldWater(Waters(sea, _join_lakes(coarse.lakes, surface, covered), rivers), used, lacking)


def _part(plane: Plane, square: str, box: Box) -> Shape:
    x, y = corner_of(square)
    return plane.from_grid(shapely.box(x, y, x + SQUARE, y + SQUARE).intersection(shapely.box(*box)))


def _read(used: tuple[store.DataSet, ...], file: str, box: Box) -> np.ndarray:
    return clipped(np.concatenate([layers.read_polygons(each, file, box) for each in used]), box)


def _merged(plane: Plane, parts: np.ndarray) -> Shape:
    """Joined across the grid's lines and under bridges."""
    parts = shapely.simplify(parts, _DETAIL)
    pairs = shapely.STRtree(parts).query(parts, "dwithin", _BRIDGE)
    # Most are ponds that stand alone, and need no joining.
    has_neighbour = np.bincount(pairs[0], minlength=len(parts)) > 1
    near, alone = parts[has_neighbour], parts[~has_neighbour]
    grown = shapely.union_all(shapely.buffer(near, _BRIDGE / 2, join_style="mitre", mitre_limit=2))
    closed = grown.buffer(-_BRIDGE / 2, join_style="mitre", mitre_limit=2)
    joined = shapely.get_parts(polygons_of(shapely.union_all([closed, *near])))
    return plane.from_grid(shapely.MultiPolygon([*joined, *alone[shapely.area(alone) > _MIN_POND]]))


def _join_sea(coarse: Shape, tidal: Shape, covered: Shape, lake_length: float) -> tuple[Shape, Shape]:
    """The sea, and the tidal water that only OS has.

    OS's tidal water is a band along the shore. What the coastline calls sea behind that band is land; what it calls
    sea beyond the band is the open sea. Wherever the band does not part the two, the coastline's sea stands.
    """
    if tidal.is_empty:
        return coarse, tidal
    around = covered.buffer(2 * SHORE_ERROR, join_style="mitre")
    near = polygons_of(coarse.intersection(around))
    pieces = shapely.get_parts(polygons_of(near.intersection(covered).difference(tidal)))
    beside_band = tidal.simplify(20).buffer(2 * SHORE_ERROR, quad_segs=4)
    on_shore = shapely.dwithin(pieces, polygons_of(around.difference(near)), _DETAIL)
    land = shapely.MultiPolygon(list(pieces[on_shore & shapely.contains(beside_band, pieces)]))
    at_sea = near.buffer(SHORE_ERROR, quad_segs=8)
    # The land is grown a hair, so that no sliver of sea is left along its edge.
    sea = polygons_of(coarse.difference(land.buffer(0.01, join_style="mitre")).union(tidal.intersection(at_sea)))
    upstream = polygons_of(tidal.difference(at_sea))
    # A river's length along the wind includes the water that it runs into.
    mouths = tidal.intersection(upstream.simplify(20).buffer(max(lake_length, 40), quad_segs=4))
    return sea, polygons_of(mouths)


def _join_lakes(coarse: Shape, surface: Shape, covered: Shape) -> Shape:
    """A coarse lake gives way only where OS has water in its place, since a square may lack the layer."""
    lakes = shapely.get_parts(coarse)
    for index in np.flatnonzero(shapely.intersects(lakes, covered)):
        inside = lakes[index].intersection(covered)
        if inside.intersection(surface).area > inside.area / 4:
            lakes[index] = lakes[index].difference(covered)
    return polygons_of(shapely.union_all(lakes).union(surface))
