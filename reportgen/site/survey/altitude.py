"""The site's altitude, from the user's elevation grid."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from reportgen.errors import BadValue
from reportgen.site.grid import MAX_CELLS, OffGrid, read_grid
from reportgen.site.survey.projection import Plane, from_wgs84

_MAX_BYTES = 16 * MAX_CELLS
_LOWEST_LAND = -450


def read_altitude(path: Path, plane: Plane, system: str | None) -> float:
    """`system` serves a grid that does not state its own, in its GeoTIFF tags or in a .prj file beside it."""
    try:
        with path.open("rb") as stream:
            content = stream.read(_MAX_BYTES + 1)
        if len(content) > _MAX_BYTES:
            raise BadValue(f"{path} is over {_MAX_BYTES // 10**6} MB. Crop it to the ground around the site.")
        with _naming(path):
            grid = read_grid(content)
        system = _own_system(path, content) or system
    except OSError as error:
        raise BadValue(f"{error.filename or path} cannot be read: {error.strerror}.") from None
    if not system:
        raise BadValue(
            f"{path} does not state its coordinate system. Keep its .prj file beside it, or name the system "
            "with --crs; the National Grid is --crs EPSG:27700."
        )
    x, y = from_wgs84(system, str(path)).transform(plane.longitude, plane.latitude)
    with _naming(path):
        altitude = grid.altitude_at(_onto(x, grid.west, grid.east, grid.dx), _onto(y, grid.south, grid.north, grid.dy))
    if altitude < _LOWEST_LAND:
        raise BadValue(f"{path} has a level of {altitude:g} m at the site, which is below any land. Check the grid.")
    return altitude


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except OffGrid as error:
        raise BadValue(f"{path}: {error.cause}", "Use the tile that holds the site.") from None
    except BadValue as error:
        raise BadValue(f"{path}: {error.cause}", error.remedy) from None


def _onto(place: float, first: float, last: float, cell: float) -> float:
    """A tile reaches half a cell past its outer levels, and a site in that margin is on no other tile."""
    nearest = min(max(place, first), last)
    return nearest if abs(place - nearest) <= cell / 2 else place


def _own_system(path: Path, content: bytes) -> str | None:
    if content.startswith((b"II", b"MM")):
        import rasterio

        with (
            warnings.catch_warnings(action="ignore"),
            rasterio.MemoryFile(content) as memory,
            memory.open(driver="GTiff") as image,
        ):
            if image.crs:
                return str(image.crs.to_wkt())
    beside = path.with_suffix(".prj")
    return beside.read_text(encoding="utf-8-sig", errors="replace").strip() if beside.is_file() else None
