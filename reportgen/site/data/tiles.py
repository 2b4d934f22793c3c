"""Terrain 50's tiles, read from its zip. Each 10 km tile is a zip of its own inside it."""

import io
import re
import zipfile
from collections.abc import Iterator

from reportgen.errors import BadValue
from reportgen.site.data import archives
from reportgen.site.grid import Grid, read_grid
from reportgen.site.national_grid import Box, tiles_in

FILE = "elevation.zip"
TILES = r"([a-z]{2}\d\d)_OST50GRID_(\d{4})(\d\d)\d*\.zip"
_MAX_TILE_BYTES = 2_000_000


def read_tiles(archive: zipfile.ZipFile, box: Box) -> Iterator[Grid]:
    """The tiles that the archive has within `box`. Open sea has none."""
    wanted = tiles_in(box)
    for match, member in archives.members(archive, TILES):
        if match[1].upper() in wanted:
            yield _tile(archive, member, match[1].upper())


def check(archive: zipfile.ZipFile) -> str:
    """Test every tile's checksums, and return the release."""
    found = archives.members(archive, TILES)
    for match, member in found:
        _text(archive, member, match[1].upper())
    _tile(archive, found[0][1], found[0][0][1].upper())
    return release_of(archive)


def release_of(archive: zipfile.ZipFile) -> str:
    return max(release_in_name(match[0].lstrip("/\\")) for match, _ in archives.members(archive, TILES))


def release_in_name(name: str) -> str:
    """Of one tile's zip; empty if the name is not a tile's."""
    match = re.fullmatch(TILES, name, re.IGNORECASE)
    return f"{match[2]}-{match[3]}" if match else ""


def _tile(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str) -> Grid:
    try:
        grid = read_grid(_text(archive, member, name))
    except BadValue as error:
        raise archives.BadArchive(f"Tile {name}: {error.cause}") from None
    if tiles_in((grid.west, grid.south, grid.east, grid.north)) != {name}:
        raise archives.BadArchive(f"Tile {name} does not lie where its name says.")
    return grid


def _text(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str) -> bytes:
    with archives.opened(io.BytesIO(archives.read(archive, member, _MAX_TILE_BYTES)), f"Tile {name}") as tile:
        for _, grid in archives.members(tile, r"\w+\.asc"):
            return archives.read(tile, grid, _MAX_TILE_BYTES)
    raise archives.BadArchive(f"Tile {name} holds no grid.")
