"""Zips in Ordnance Survey's layouts, made from shapes and levels: made-up ones, or the real samples."""

import io
import json
import tempfile
import zipfile
from pathlib import Path

import numpy as np
import pyogrio
import pyproj
import shapely

from reportgen.site.national_grid import tiles_in

AREAS, EXTENTS, UNBUILT = "os_open_built_up_areas", "os_open_built_up_extents", "os_open_non_built_up_extents"


def zip_of(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name, (2026, 4, 1, 0, 0, 0)), content, zipfile.ZIP_DEFLATED, 1)
    return stream.getvalue()


def postcodes_zip(rows, release="2026.2.0"):
    """`rows` are (postcode, quality, easting, northing)."""
    tables = {}
    for name, *numbers in rows:
        area = name[:2].rstrip("0123456789").lower()
        tables.setdefault(f"Data/CSV/{area}.csv", []).append(f'"{name}",{",".join(map(str, numbers))},"E92000001"\r\n')
    members = {name: "".join(lines) for name, lines in tables.items()}
    return zip_of(members | {"Doc/metadata.txt": f"DATASET VERSION NUMBER: {release}", "Doc/licence.txt": b"\xa9"})


def tile_zip(west, south, level):
    """One 10 km tile's name in the national file, and its zip. `level(x, y)` gives metres."""
    (name,) = tiles_in((west, south, west, south))
    x, y = np.meshgrid(west + 25 + 50 * np.arange(200), south + 9975 - 50 * np.arange(200))
    text = io.BytesIO()
    header = f"ncols 200\nnrows 200\nxllcorner {west}\nyllcorner {south}\ncellsize 50"
    np.savetxt(text, np.broadcast_to(level(x, y), x.shape), "%.1f", header=header, comments="")
    members = {f"{name}.asc": text.getvalue(), f"{name}.prj": pyproj.CRS(27700).to_wkt("WKT1_ESRI")}
    return f"data/{name[:2].lower()}/{name.lower()}_OST50GRID_20260529.zip", zip_of(members)


def terrain_zip(corners, level):
    return zip_of(dict(tile_zip(*corner, level) for corner in corners))


def _write(path, shapes, **options):
    shapes = shapely.to_wkb(np.array(list(shapes), dtype=object))
    pyogrio.raw.write(
        path, shapes, [], [], geometry_type="MultiPolygon", crs="EPSG:27700", promote_to_multi=True, **options
    )


def built_up_zip(extents, areas=None):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "os_open_built_up_areas.gpkg"
        outlines = shapely.convex_hull(extents) if areas is None else areas
        for layer, shapes in ((AREAS, outlines), (EXTENTS, extents), (UNBUILT, extents[:1])):
            _write(path, shapes, layer=layer)
        return zip_of({path.name: path.read_bytes()})


def water_zip(square, tidal=(), surface=()):
    with tempfile.TemporaryDirectory() as folder:
        layers = {"TidalWater": tidal, "SurfaceWater_Area": surface, "Woodland": [shapely.box(0, 0, 1, 1)]}
        for layer, shapes in layers.items():
            if len(shapes):
                _write(Path(folder) / f"{square}_{layer}.shp", shapes)
        prefix = f"OS OpenMap Local (ESRI Shape File) {square}/data"
        return zip_of({f"{prefix}/{path.name}": path.read_bytes() for path in Path(folder).iterdir()})


def sample_zips(samples):
    """The real samples, repacked: by product and area."""
    to_grid = pyproj.Transformer.from_crs(4326, 27700, always_xy=True).transform

    def on_grid(shapes):
        return shapely.transform(np.array(shapes, dtype=object), to_grid, interleaved=False)

    def features(content):
        return on_grid([shapely.geometry.shape(each["geometry"]) for each in json.loads(content)["features"]])

    tiles = samples / "terrain50"
    tidal = shapely.from_wkb(pyogrio.raw.read(samples / "water/wight-openmap-tidal-water.shp", force_2d=True)[2])
    with zipfile.ZipFile(samples / "water/bath-openmap-surface-water.geojson.zip") as archive:
        surface = features(archive.read(archive.namelist()[0]))
    return {
        ("CodePointOpen", "GB"): (samples / "codepoint/codepo_gb.zip").read_bytes(),
        ("Terrain50", "GB"): zip_of({p.relative_to(tiles).as_posix(): p.read_bytes() for p in tiles.rglob("*.zip")}),
        ("BuiltUpAreas", "GB"): built_up_zip(features((samples / "built-up/trafford-bua-2024.geojson").read_bytes())),
        ("OpenMapLocal", "SZ"): water_zip("SZ", tidal=on_grid(tidal)),
        ("OpenMapLocal", "ST"): water_zip("ST", surface=surface),
    }
