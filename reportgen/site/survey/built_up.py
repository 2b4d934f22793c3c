"""The user's built-up areas, from GeoJSON, a GeoPackage or a Shapefile."""

import json
import warnings
from pathlib import Path

import numpy as np
import shapely

from reportgen.errors import BadValue
from reportgen.site.survey.projection import Plane, Shape, from_wgs84, polygons_of
from reportgen.study.schema.survey import TOWN_REACH

_MARKS = {".gpkg": b"SQLite format 3\0", ".shp": b"\0\0\x27\x0a"}
_MAX_GEOJSON_BYTES = 200_000_000
_REACH = 1.1 * TOWN_REACH


def read_built_up(path: Path, plane: Plane, layer: str | None, system: str | None) -> Shape:
    """The areas near the site, joined, on its plane. `system` serves a file that does not state its own."""
    try:
        with path.open("rb") as stream:
            start = stream.read(64)
    except OSError as error:
        raise BadValue(f"{path} cannot be read: {error.strerror}.") from None
    # GDAL sees only these two formats, because others that it reads can name files and addresses to be fetched.
    if path.suffix.lower() in _MARKS and start.startswith(_MARKS[path.suffix.lower()]):
        shapes, system = _read_with_gdal(path, plane, layer, system)
    elif start.removeprefix(b"\xef\xbb\xbf").lstrip().startswith(b"{"):
        shapes, system = _read_geojson(path, plane, system)
    else:
        raise BadValue(
            f"{path} is not GeoJSON, a GeoPackage (.gpkg) or a Shapefile (.shp). Unzip it first, if it is zipped."
        )
    transformer = from_wgs84(system, str(path))

    def to_globe(points: np.ndarray) -> np.ndarray:
        return np.column_stack(transformer.transform(points[:, 0], points[:, 1], direction="INVERSE"))

    window = shapely.box(*_window(path, plane, system))
    areas = (polygons_of(shape).intersection(window) for shape in shapes[shapely.intersects(shapes, window)])
    # A long edge, straight in the file, is a curve on the plane.
    areas = (shapely.segmentize(area, window.length / 1000) for area in areas)
    return polygons_of(shapely.union_all([plane.project(shapely.transform(area, to_globe)) for area in areas]))


def _read_with_gdal(path: Path, plane: Plane, layer: str | None, system: str | None) -> tuple[np.ndarray, str]:
    import pyogrio

    file = path.resolve()
    try:
        with warnings.catch_warnings(action="ignore"):
            layers = [name for name, kind in pyogrio.list_layers(file) if kind]
            if layer not in layers and (layer or len(layers) != 1):
                raise BadValue(
                    f"{path} has these layers: {', '.join(layers) or 'none'}. Name the built-up areas with --layer."
                )
            layer = layer or layers[0]
            facts = pyogrio.read_info(file, layer=layer, force_total_bounds=True)
            system = _stated(path, facts["crs"] if "undefined" not in (facts["crs"] or "").lower() else None, system)
            _require_cover(path, plane, system, facts["total_bounds"] if facts["features"] else None)
            if "Point" in facts["geometry_type"] or "Line" in facts["geometry_type"]:
                raise _no_areas(path)
            bounds = _window(path, plane, system)
            shapes = shapely.from_wkb(pyogrio.raw.read(file, layer=layer, columns=[], bbox=bounds, force_2d=True)[2])
    except (RuntimeError, shapely.errors.ShapelyError) as error:
        raise BadValue(f"{path} is damaged or incomplete ({error}). Export or download it again.") from None
    return shapes, system


def _read_geojson(path: Path, plane: Plane, system: str | None) -> tuple[np.ndarray, str]:
    if path.stat().st_size > _MAX_GEOJSON_BYTES:
        raise BadValue(f"{path} is over {_MAX_GEOJSON_BYTES // 10**6} MB. Crop it, or save it as a GeoPackage.")
    try:
        document = json.loads(path.read_bytes())
        stated = str(document["crs"]["properties"]["name"]) if document.get("crs") else None
        geometries = (feature.get("geometry", feature) for feature in document.get("features", [document]))
        shapes = shapely.force_2d(np.array([shapely.geometry.shape(each) for each in geometries if each], dtype=object))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError, shapely.errors.ShapelyError) as error:
        raise BadValue(f"{path} is not valid GeoJSON ({error}). Export it again.") from None
    shapes = shapes[shapely.get_dimensions(shapes) == 2]
    bounds = shapely.total_bounds(shapes) if len(shapes) else None
    # The format's own default is longitude and latitude, but exports in metres often leave their system out.
    if not stated and not system and (bounds is None or np.abs(bounds).max() <= 360):
        stated = "EPSG:4326"
    system = _stated(path, stated, system)
    _require_cover(path, plane, system, bounds)
    return shapes, system


def _stated(path: Path, own: str | None, given: str | None) -> str:
    if system := own or given:
        return system
    raise BadValue(
        f"{path} does not state its coordinate system. Name it with --crs; the National Grid is --crs EPSG:27700."
    )


def _window(path: Path, plane: Plane, system: str) -> tuple[float, float, float, float]:
    x, y = from_wgs84(system, str(path)).transform(*plane.around(_REACH).T)
    return x.min(), y.min(), x.max(), y.max()


def _require_cover(path: Path, plane: Plane, system: str, bounds: np.ndarray | None) -> None:
    if bounds is None:
        raise _no_areas(path)
    window = _window(path, plane, system)
    if not (np.isfinite([*window, *bounds]).all() and shapely.box(*window).intersects(shapely.box(*bounds))):
        raise BadValue(
            f"{path} does not reach within {TOWN_REACH / 1000:g} km of the site. "
            "Check that it is the file for this region, and that its coordinate system is right."
        )


def _no_areas(path: Path) -> BadValue:
    return BadValue(f"{path} holds no areas. Built-up areas must be polygons, not points or lines.")
