"""Between the globe, other people's coordinate systems, and a plane centred on the site."""

from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Any

import numpy as np
import pyproj
import shapely
from numpy.typing import NDArray
from pyproj.network import set_network_enabled  # type: ignore[attr-defined]

from reportgen.errors import BadValue
from reportgen.site.national_grid import Box

Shape = Any  # Shapely has no type annotations
Points = NDArray[np.float64]

_WGS84 = pyproj.Geod(ellps="WGS84")

# The Ordnance Survey's seven-parameter shift (EPSG:1314), written out so that a grid reference gives the same site
# whichever correction grids a machine holds. It is good to a few metres.
_NATIONAL_GRID_TO_WGS84 = (
    "+proj=pipeline"
    " +step +inv +proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy"
    " +step +proj=cart +ellps=airy"
    " +step +proj=helmert +x=446.448 +y=-125.157 +z=542.06 +rx=0.15 +ry=0.247 +rz=0.842 +s=-20.489"
    " +convention=position_vector"
    " +step +inv +proj=cart +ellps=WGS84"
    " +step +proj=unitconvert +xy_in=rad +xy_out=deg"
)
# The Irish Grid (EPSG:29903), with the seven-parameter shift of EPSG:1954, which is good to about a metre.
_IRISH_GRID_TO_WGS84 = (
    "+proj=pipeline"
    " +step +inv +proj=tmerc +lat_0=53.5 +lon_0=-8 +k=1.000035 +x_0=200000 +y_0=250000 +ellps=mod_airy"
    " +step +proj=cart +ellps=mod_airy"
    " +step +proj=helmert +x=482.5 +y=-130.6 +z=564.6 +rx=-1.042 +ry=-0.214 +rz=-0.631 +s=8.15"
    " +convention=position_vector"
    " +step +inv +proj=cart +ellps=WGS84"
    " +step +proj=unitconvert +xy_in=rad +xy_out=deg"
)
# A long edge, straight on a grid, is a curve on the plane.
_MAX_EDGE = 500.0


@dataclass(frozen=True)
class Plane:
    """The azimuthal equidistant plane about a site: x east, y true north, in metres.

    Every distance and bearing from the origin is the geodesic's, so sectors are straight-sided and need no correction.
    """

    latitude: float
    longitude: float

    def project(self, shape: Shape) -> Shape:
        """`shape`, given as longitude and latitude, on this plane."""
        return polygons_of(shapely.transform(shape, self.points_from_globe))

    @cached_property
    def on_grid(self) -> tuple[float, float]:
        """The site's easting and northing on the National Grid."""
        return _pipeline(_NATIONAL_GRID_TO_WGS84).transform(self.longitude, self.latitude, direction="INVERSE")

    def from_grid(self, shape: Shape) -> Shape:
        """`shape`, given on the National Grid, on this plane."""
        return polygons_of(shapely.transform(shapely.segmentize(shape, _MAX_EDGE), self.points_from_grid))

    def points_from_grid(self, points: Points) -> Points:
        on_globe = _pipeline(_NATIONAL_GRID_TO_WGS84).transform(points[:, 0], points[:, 1])
        return self.points_from_globe(np.column_stack(on_globe))

    def points_from_globe(self, points: Points) -> Points:
        count = len(points)
        bearing, _, distance = _WGS84.inv(
            np.full(count, self.longitude), np.full(count, self.latitude), points[:, 0], points[:, 1]
        )
        return np.column_stack((distance * np.sin(np.radians(bearing)), distance * np.cos(np.radians(bearing))))

    def outline_on_globe(self, box: Box) -> Points:
        """Longitudes and latitudes round a box on this plane."""
        outline = shapely.box(*box)
        x, y = shapely.get_coordinates(shapely.segmentize(outline, outline.length / 16)).T
        here = np.full(len(x), self.longitude), np.full(len(x), self.latitude)
        return np.column_stack(_WGS84.fwd(*here, np.degrees(np.arctan2(x, y)), np.hypot(x, y))[:2])

    def box_on_grid(self, box: Box) -> Box:
        """The box on the National Grid that holds one on this plane."""
        longitudes, latitudes = self.outline_on_globe(box).T
        x, y = _pipeline(_NATIONAL_GRID_TO_WGS84).transform(longitudes, latitudes, direction="INVERSE")
        return x.min(), y.min(), x.max(), y.max()

    def travel(self, bearing: float, distance: float) -> tuple[float, float]:
        """The latitude and longitude reached from the site."""
        longitude, latitude, _ = _WGS84.fwd(self.longitude, self.latitude, bearing, distance)
        return latitude, longitude

    def around(self, reach: float) -> Points:
        """Longitudes and latitudes on a circle about the site. They run on past 180°, so that they bound it."""
        ring = np.array([self.travel(bearing, reach)[::-1] for bearing in range(0, 360, 5)])
        ring[:, 0] = (ring[:, 0] - self.longitude + 180) % 360 - 180 + self.longitude
        return ring


def polygons_of(shape: Shape) -> Shape:
    """The valid areas in `shape`, without the lines and points left where two shapes only touch."""
    if not shape.is_valid:
        shape = shapely.make_valid(shape, method="structure")
    parts = shapely.get_parts(shapely.get_parts(shape))
    return shapely.MultiPolygon(list(parts[shapely.area(parts) > 0]))


def clipped(shapes: np.ndarray, box: Box) -> np.ndarray:
    """The valid polygons of `shapes` within `box`."""
    parts = shapely.get_parts(shapely.get_parts(shapes))
    parts = parts[shapely.get_dimensions(parts) == 2]
    parts = parts[shapely.STRtree(parts).query(shapely.box(*box))]
    try:
        parts = shapely.clip_by_rect(parts, *box)
    except shapely.errors.GEOSException:
        parts = shapely.intersection(shapely.make_valid(parts, method="structure"), shapely.box(*box))
    invalid = ~shapely.is_valid(parts)
    parts[invalid] = shapely.make_valid(parts[invalid], method="structure")
    parts = shapely.get_parts(shapely.get_parts(parts))
    return np.asarray(parts[shapely.area(parts) > 0])


def without_narrows(shape: Shape, width: float) -> Shape:
    """The parts of `shape` that are at least `width` wide."""
    if width == 0:
        return shape
    # Mitred, so that the corners of wide parts come back; a mitre can overshoot, hence the intersection.
    wide = shape.buffer(-width / 2).buffer(width / 2, join_style="mitre")
    return polygons_of(wide.intersection(shape))


def from_grid(easting: float, northing: float, *, irish: bool = False) -> tuple[float, float]:
    """Latitude and longitude on WGS84, from the National Grid or the Irish Grid."""
    pipeline = _pipeline(_IRISH_GRID_TO_WGS84 if irish else _NATIONAL_GRID_TO_WGS84)
    longitude, latitude = pipeline.transform(easting, northing)
    return latitude, longitude


@cache
def _pipeline(steps: str) -> pyproj.Transformer:
    set_network_enabled(False)
    return pyproj.Transformer.from_pipeline(steps)


@lru_cache(maxsize=8)
def from_wgs84(system: str, file: str) -> pyproj.Transformer:
    """From longitude and latitude to x and y in the coordinate system of a user's file."""
    # PROJ_NETWORK=ON in the environment would otherwise have PROJ download correction grids.
    set_network_enabled(False)
    try:
        # A ballpark transformation ignores the change of datum, which is over 100 m in Britain.
        return pyproj.Transformer.from_crs("EPSG:4326", system, always_xy=True, allow_ballpark=False)
    except pyproj.exceptions.ProjError:
        raise BadValue(
            f"{file}: the coordinate system {system[:60]!r} is unknown, or has no known relation to WGS84. "
            "Name it by its EPSG code, as in --crs EPSG:27700."
        ) from None
