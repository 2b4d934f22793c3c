"""Between the globe, other people's coordinate systems, and a plane centred on the site."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyproj
import shapely
from numpy.typing import NDArray
from pyproj.network import set_network_enabled  # type: ignore[attr-defined]

from reportgen.errors import BadValue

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


@dataclass(frozen=True)
class Plane:
    """The azimuthal equidistant plane about a site: x east, y true north, in metres.

    Every distance and bearing from the origin is the geodesic's, so sectors are straight-sided and need no correction.
    """

    latitude: float
    longitude: float

    def project(self, shape: Shape) -> Shape:
        """`shape`, given as longitude and latitude, on this plane."""
        return polygons_of(shapely.transform(shape, self._project))

    def _project(self, points: Points) -> Points:
        count = len(points)
        bearing, _, distance = _WGS84.inv(
            np.full(count, self.longitude), np.full(count, self.latitude), points[:, 0], points[:, 1]
        )
        return np.column_stack((distance * np.sin(np.radians(bearing)), distance * np.cos(np.radians(bearing))))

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


def from_national_grid(easting: float, northing: float) -> tuple[float, float]:
    """Latitude and longitude on WGS84."""
    set_network_enabled(False)
    longitude, latitude = pyproj.Transformer.from_pipeline(_NATIONAL_GRID_TO_WGS84).transform(easting, northing)
    return latitude, longitude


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
