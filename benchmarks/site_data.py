"""Made-up Ordnance Survey files of the national size, with a city like London where the benchmark surveys."""

import io
import itertools
import string
import zipfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import rasterio.features
import shapely
from scipy import ndimage

from reportgen.site.national_grid import tiles_in
from tests.site.os_files import built_up_zip, postcodes_zip, water_zip, zip_of

POSTCODE, X, Y = "WC2N 5DU", 530_000, 180_400
_POSTCODES, _TILES, _PONDS = 1_750_000, 2858, 150_000
_CITY, _CELL = 60_000, 25


def write_files(folder: Path) -> Iterator[Path]:
    random = np.random.default_rng(1)
    for make in (_postcodes, _terrain, _built_up, _water):
        path = folder / f"{make.__name__[1:]}.zip"
        path.write_bytes(make(random))
        yield path


def _postcodes(random: np.random.Generator) -> bytes:
    """In 36 areas, each larger than Birmingham's, which is the largest."""
    areas = ["WC", *map("".join, itertools.product("ABCDE", "FGHJKLM"))]
    names = (
        f"{area}{district} {sector}{first}{second}"
        for district, sector, first, second, area in itertools.product(
            range(1, 9), range(10), string.ascii_uppercase, string.ascii_uppercase, areas
        )
    )
    places = random.integers(100_000, 600_000, (_POSTCODES, 2)).tolist()
    return postcodes_zip(
        [(POSTCODE, 10, X, Y), *((name, 10, *place) for name, place in zip(names, places, strict=False))]
    )


def _terrain(random: np.random.Generator) -> bytes:
    body = io.BytesIO()
    np.savetxt(body, 60 + 150 * ndimage.gaussian_filter(random.normal(size=(200, 200)), 4, mode="wrap"), "%.1f")
    corners = itertools.islice(itertools.product(range(0, 700_000, 10_000), repeat=2), 4900 - _TILES, None)
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for x, y in corners:
            (name,) = tiles_in((x, y, x, y))
            header = f"ncols 200\nnrows 200\nxllcorner {x}\nyllcorner {y}\ncellsize 50\n".encode()
            tile = zip_of({f"{name}.asc": header + body.getvalue()})
            archive.writestr(f"data/{name[:2].lower()}/{name.lower()}_OST50GRID_20260529.zip", tile)
    return stream.getvalue()


def _built_up(random: np.random.Generator) -> bytes:
    """A city 60 km across in 36 boroughs, full of small gaps and with few parks; and copies of it elsewhere."""
    cells = _CITY // _CELL
    gaps, parks = (ndimage.gaussian_filter(random.normal(size=(cells, cells)), size) for size in (1.5, 8))
    built = (gaps < np.quantile(gaps, 0.9)) & (parks < np.quantile(parks, 0.97))
    built[cells // 2 - 30 : cells // 2 + 30, cells // 2 - 30 : cells // 2 + 30] = True
    boroughs, side = [], cells // 6
    for row, column in itertools.product(range(0, cells, side), repeat=2):
        part = built[row : row + side, column : column + side]
        place = rasterio.Affine(_CELL, 0, X - _CITY / 2 + column * _CELL, 0, _CELL, Y - _CITY / 2 + row * _CELL)
        shapes = rasterio.features.shapes(part.astype("uint8"), part, transform=place)
        boroughs.append(shapely.MultiPolygon([shapely.geometry.shape(shape) for shape, _ in shapes]))
    copies = 286e6 // (16 * shapely.get_num_coordinates(boroughs).sum())
    shifts = itertools.islice(itertools.product(range(0, -400_001, -100_000), range(0, 900_000, 100_000)), int(copies))
    return built_up_zip(
        [each for shift in shifts for each in shapely.transform(boroughs, lambda xy, by=shift: xy + by)]
    )


def _water(random: np.random.Generator) -> bytes:
    """A winding tidal river, drawn every 3 m, and ponds all over the square."""
    x = np.arange(X - 20_000, X + 60_000, 3.0)
    river = shapely.LineString(np.column_stack((x, Y - 500 + 900 * np.sin((x - X) / 1100)))).buffer(120)
    centres = shapely.points(random.uniform((500_000, 100_000), (600_000, 200_000), (_PONDS, 2)))
    return water_zip("TQ", [river], shapely.buffer(centres, 4 + random.exponential(9, _PONDS)))
