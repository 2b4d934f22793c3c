"""The levels about the site, joined across tiles: from the user's grids, or from OS Terrain 50 in the cache."""

import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pyproj

from reportgen.errors import BadValue
from reportgen.site.data import archives, store, tiles
from reportgen.site.data.products import ELEVATION
from reportgen.site.grid import MAX_CELLS, Grid, OffGrid, read_grid
from reportgen.site.ground import DEFAULT_RADIUS
from reportgen.site.national_grid import box_about
from reportgen.site.survey.options import name_files
from reportgen.site.survey.projection import Plane, Points, from_wgs84
from reportgen.site.survey.regions import in_great_britain

_MAX_BYTES = 16 * MAX_CELLS
_MAX_PRJ_BYTES = 100_000
_LOWEST_LAND = -450
_NATIONAL_GRID = "EPSG:27700"
# Joined tiles reach at most this many cells each way, which keeps them within MAX_CELLS.
_MAX_REACH = 2400


@dataclass(frozen=True, eq=False)
class Elevation:
    """The site is at (`x`, `y`) on `grid`, whose coordinate system is `system`. `to_plane` takes points off it."""

    source: str
    grid: Grid
    x: float
    y: float
    system: pyproj.CRS
    to_plane: Callable[[Points], Points]
    notices: tuple[str, ...] = ()

    @property
    def altitude(self) -> float:
        """Interpolated. A tile reaches half a cell past its outer levels, and a site there is on no other tile."""
        grid = self.grid
        x, y = _onto(self.x, grid.west, grid.east, grid.dx), _onto(self.y, grid.south, grid.north, grid.dy)
        with _naming(self.source):
            altitude = grid.altitude_at(x, y)
        if altitude < _LOWEST_LAND:
            raise BadValue(
                f"{self.source} has a level of {altitude:g} m at the site, which is below any land.", "Check the grid."
            )
        return altitude


def held_elevation(plane: Plane) -> Elevation | None:
    """None if Terrain 50 is not held, or has no levels at the site."""
    data = store.find(ELEVATION) if in_great_britain(plane.latitude, plane.longitude) else None
    if data is None:
        return None
    x, y = plane.on_grid
    try:
        with archives.opened(data.folder / tiles.FILE, tiles.FILE) as archive:
            found = list(tiles.read_tiles(archive, box_about(x, y, DEFAULT_RADIUS)))
    except archives.BadArchive as error:
        raise data.damaged(error.cause) from None
    if not any(abs(x - (g.west + g.east) / 2) <= 5000 and abs(y - (g.south + g.north) / 2) <= 5000 for g in found):
        return None
    grid, system = _joined(found, x, y, whole_square=True), pyproj.CRS(_NATIONAL_GRID)
    return Elevation(data.source, grid, x, y, system, plane.points_from_grid, tuple(data.notices))


def read_elevation(paths: Sequence[Path], plane: Plane, system: str | None) -> Elevation:
    """`system` serves a grid that does not state its own, in its GeoTIFF tags or in a .prj file beside it."""
    name, grids, notices = name_files(paths), list[Grid](), list[str]()
    transformer, national = None, False
    for path in paths:
        for grid, own, release in _grids_in(path, plane):
            if not (stated := own or system):
                raise BadValue(
                    f"{path} does not state its coordinate system. Keep its .prj file beside it, or name the system "
                    "with --crs; the National Grid is --crs EPSG:27700."
                )
            this = from_wgs84(stated, str(path))
            place = this.transform(plane.longitude, plane.latitude)
            if transformer is None:
                transformer, (x, y), first_system = this, place, stated
            elif np.hypot(place[0] - x, place[1] - y) > 5:
                raise BadValue(f"{path} is not in the coordinate system of {paths[0]}.", "Use tiles of one data set.")
            # A tile is cut down as soon as it is read, so that many large ones are never held at once.
            grids.append(_cropped(grid, x, y) if len(paths) > 1 else grid)
            notices += ELEVATION.notices(store.year_of(release)) if release else []
            national = national or (bool(release) and own == _NATIONAL_GRID)
    if transformer is None:
        raise BadValue(f"{name} holds no tile near the site.", "Use the tile that holds the site.")

    def to_plane(points: Points) -> Points:
        on_globe = transformer.transform(points[:, 0], points[:, 1], direction="INVERSE")
        return plane.points_from_globe(np.column_stack(on_globe))

    with _naming(name):
        grid = grids[0] if len(grids) == 1 and not national else _joined(grids, x, y, whole_square=national)
    return Elevation(name, grid, x, y, pyproj.CRS(first_system), to_plane, tuple(dict.fromkeys(notices)))


def _grids_in(path: Path, plane: Plane) -> Iterator[tuple[Grid, str | None, str]]:
    """Each grid, the coordinate system that it states, and its release if it is known to be Terrain 50."""
    try:
        if archives.is_zip(path):
            with archives.opened(path, str(path)) as archive, _naming(str(path)):
                yield from _grids_in_zip(archive, path.name, plane)
            return
        with path.open("rb") as stream:
            content = stream.read(_MAX_BYTES + 1)
        if len(content) > _MAX_BYTES:
            raise BadValue(f"{path} is over {_MAX_BYTES // 10**6} MB. Crop it to the ground around the site.")
        with _naming(str(path)):
            grid = read_grid(content)
        beside = path.with_suffix(".prj")
        yield grid, _own_system(content, beside.read_bytes() if beside.is_file() else b""), ""
    except OSError as error:
        raise BadValue(f"{error.filename or path} cannot be read: {error.strerror}.") from None


def _grids_in_zip(archive: zipfile.ZipFile, name: str, plane: Plane) -> Iterator[tuple[Grid, str | None, str]]:
    if archives.members(archive, tiles.TILES):
        for grid in tiles.read_tiles(archive, box_about(*plane.on_grid, DEFAULT_RADIUS)):
            yield grid, _NATIONAL_GRID, tiles.release_of(archive)
        return
    found = archives.members(archive, r"([^/\\]+)\.(?:asc|tiff?)")
    if not found:
        raise BadValue("The archive holds no .asc or .tif grid, and no tiles of Terrain 50.")
    if sum(member.file_size for _, member in found) > _MAX_BYTES:
        raise BadValue(f"Its grids unpack to over {_MAX_BYTES // 10**6} MB.", "Unzip the tiles around the site.")
    systems = {match[1]: member for match, member in archives.members(archive, r"([^/\\]+)\.prj")}
    for match, member in found:
        content = archives.read(archive, member, _MAX_BYTES)
        beside = archives.read(archive, systems[match[1]], _MAX_PRJ_BYTES) if match[1] in systems else b""
        yield read_grid(content), _own_system(content, beside), tiles.release_in_name(name)


def _reach(grid: Grid) -> float:
    return min(DEFAULT_RADIUS, _MAX_REACH * min(grid.dx, grid.dy))


def _cropped(grid: Grid, x: float, y: float) -> Grid:
    """A copy of the cells within reach of the site. It may have none."""
    rows, columns = grid.levels.shape
    keep_x = np.abs(grid.west + grid.dx * np.arange(columns) - x) <= _reach(grid)
    keep_y = np.abs(grid.south + grid.dy * np.arange(rows) - y) <= _reach(grid)
    west, south = grid.west + grid.dx * int(keep_x.argmax()), grid.south + grid.dy * int(keep_y.argmax())
    return replace(grid, levels=grid.levels[np.ix_(keep_y, keep_x)], west=float(west), south=float(south))


def _joined(grids: list[Grid], x: float, y: float, *, whole_square: bool) -> Grid:
    """One grid, with NaN where no tile lies. It is the `whole_square` about the site, or else as far as tiles go."""
    parts = [part for grid in grids if (part := _cropped(grid, x, y)).levels.size]
    if not parts:
        raise OffGrid(f"The point x = {x:.10g}, y = {y:.10g} is off the grids.")
    first, cell = parts[0], np.array([parts[0].dx, parts[0].dy])
    origin = np.array([first.west, first.south])
    exact = np.array([(np.array([part.west, part.south]) - origin) / cell for part in parts])
    starts = np.round(exact).astype(int)
    if np.abs(exact - starts).max() > 0.01 or not all(np.allclose((part.dx, part.dy), cell) for part in parts):
        raise BadValue("The tiles' cells differ in size, or do not line up.", "Use tiles of one data set.")
    ends = starts + np.array([part.levels.shape[::-1] for part in parts])
    low, high = starts.min(axis=0), ends.max(axis=0)
    if whole_square:
        low = np.minimum(low, np.ceil((np.array([x, y]) - _reach(first) - origin) / cell).astype(int))
        high = np.maximum(high, np.floor((np.array([x, y]) + _reach(first) - origin) / cell).astype(int) + 1)
    levels = np.full((high - low)[::-1], np.nan)
    for part, (column, row), (end_column, end_row) in zip(parts, starts - low, ends - low, strict=True):
        # Where tiles overlap, the first has it.
        place = levels[row:end_row, column:end_column]
        np.copyto(place, part.levels, where=np.isnan(place))
    west, south = (origin + low * cell).tolist()
    return Grid(levels, west, south, first.dx, first.dy)


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except OffGrid as error:
        raise BadValue(f"{name}: {error.cause}", "Use the tile that holds the site.") from None
    except BadValue as error:
        raise BadValue(f"{name}: {error.cause}", error.remedy) from None


def _onto(place: float, first: float, last: float, cell: float) -> float:
    nearest = min(max(place, first), last)
    return nearest if abs(place - nearest) <= cell / 2 else place


def _own_system(content: bytes, prj: bytes) -> str | None:
    if content.startswith((b"II", b"MM")):
        import rasterio

        with (
            warnings.catch_warnings(action="ignore"),
            rasterio.MemoryFile(content) as memory,
            memory.open(driver="GTiff") as image,
        ):
            if image.crs:
                return str(image.crs.to_wkt())
    return prj.decode("utf-8-sig", "replace").strip() or None
