"""Built-up areas: the user's, from GeoJSON, a GeoPackage, a Shapefile or OS's zip; or OS's, from the cache."""

import json
import tempfile
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import numpy as np
import shapely

from reportgen.errors import BadValue
from reportgen.site.data import archives, layers, store
from reportgen.site.data.products import BUILT_UP
from reportgen.site.national_grid import Box, box_about
from reportgen.site.survey.options import name_files
from reportgen.site.survey.projection import Plane, Shape, clipped, from_wgs84, polygons_of
from reportgen.site.survey.regions import in_great_britain
from reportgen.site.survey.town import AreaReader
from reportgen.study.schema.survey import TOWN_REACH, is_built_extents

_MAX_GEOJSON_BYTES = 200_000_000
_REACH = 1.1 * TOWN_REACH
_SPARE = 20.0  # m; keeps the cut edge of the areas outside the box that was asked for
# Features are whole towns, and slow to read, so they are read for a few sizes of square and kept.
_READ_REACHES = (6000.0, 15_000.0, 1.3 * _REACH)


@dataclass(frozen=True)
class BuiltUp:
    """`is_graded` says that the areas are OS's built extents, on which the gap that ends a town grows with distance."""

    source: str
    read: AreaReader
    is_graded: bool
    notices: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class _File:
    """The shapes near the site, in the file's own coordinate `system`. `bounds` are those of the whole file."""

    path: Path
    shapes: np.ndarray
    system: str
    bounds: np.ndarray
    layer: str | None = None
    release: str = ""


def held_built_up(plane: Plane) -> BuiltUp | None:
    data = store.find(BUILT_UP) if in_great_britain(plane.latitude, plane.longitude) else None
    if data is None:
        return None

    @cache
    def features(reach: float) -> Shape:
        return shapely.get_parts(layers.read_polygons(data, layers.BUILT_UP_FILE, box_about(*plane.on_grid, reach)))

    def areas(box: Box) -> list[Shape]:
        window = plane.box_on_grid(box)
        needed = np.abs(np.array(window) - np.tile(plane.on_grid, 2)).max()
        parts = clipped(features(next((each for each in _READ_REACHES if each >= needed), needed)), window)
        return [plane.from_grid(shapely.union_all(parts))]

    return BuiltUp(f"{data.source}, built extents", _reader(areas), True, tuple(data.notices))


def read_built_up(paths: Sequence[Path], plane: Plane, layer: str | None, system: str | None) -> BuiltUp:
    """`system` serves a file that does not state its own."""
    files = [_read_file(path, plane, layer, system) for path in paths]
    near = [file for file in files if _reaches(file, plane)]
    if not near:
        raise BadValue(
            f"{name_files(paths)} does not reach within {TOWN_REACH / 1000:g} km of the site. "
            "Check that it is the file for this region, and that its coordinate system is right."
        )
    found = near[0].layer if all(file.layer == near[0].layer for file in near) else None
    years = [store.year_of(file.release) for file in near if "built_up" in (file.layer or "").lower() and file.release]
    return BuiltUp(
        name_files(paths, found),
        _reader(lambda box: [_on_plane(file, plane, box) for file in near]),
        # A layer that is named keeps the rule that it has always had.
        layer is None and is_built_extents(found or ""),
        tuple(BUILT_UP.notices(max(years))) if years else (),
    )


def _reader(areas: Callable[[Box], list[Shape]]) -> AreaReader:
    def read(box: Box) -> Shape:
        west, south, east, north = box
        found = areas((west - _SPARE, south - _SPARE, east + _SPARE, north + _SPARE))
        return found[0] if len(found) == 1 else polygons_of(shapely.union_all(found))

    return read


def _on_plane(file: _File, plane: Plane, box: Box) -> Shape:
    transformer = from_wgs84(file.system, str(file.path))

    def to_globe(points: np.ndarray) -> np.ndarray:
        return np.column_stack(transformer.transform(points[:, 0], points[:, 1], direction="INVERSE"))

    x, y = transformer.transform(*plane.outline_on_globe(box).T)
    window = x.min(), y.min(), x.max(), y.max()
    # A long edge, straight in the file, is a curve on the plane.
    joined = shapely.segmentize(shapely.union_all(clipped(file.shapes, window)), shapely.box(*window).length / 200)
    return plane.project(shapely.transform(joined, to_globe))


def _read_file(path: Path, plane: Plane, layer: str | None, system: str | None) -> _File:
    if archives.is_zip(path):
        return _read_zip(path, plane, layer, system)
    with path.open("rb") as stream:
        start = stream.read(64)
    if path.suffix.lower() in layers.MARKS and start.startswith(layers.MARKS[path.suffix.lower()]):
        return _read_with_gdal(path, path.resolve(), plane, layer, system)
    if start.removeprefix(b"\xef\xbb\xbf").lstrip().startswith(b"{"):
        return _read_geojson(path, system)
    raise BadValue(f"{path} is not GeoJSON, a GeoPackage (.gpkg), a Shapefile (.shp) or a zipped GeoPackage.")


def _read_zip(path: Path, plane: Plane, layer: str | None, system: str | None) -> _File:
    store.data_folder().mkdir(parents=True, exist_ok=True)
    with archives.opened(path, str(path)) as archive, tempfile.TemporaryDirectory(dir=store.data_folder()) as folder:
        found = [member for _, member in archives.members(archive, layers.GEOPACKAGE)]
        if len(found) != 1:
            raise BadValue(f"{path} does not hold one GeoPackage (.gpkg).", "Unzip it, and name the file of areas.")
        file = Path(folder) / layers.BUILT_UP_FILE
        archives.unpack(archive, found[0], file)
        layers.require_format(file)
        return replace(_read_with_gdal(path, file, plane, layer, system), release=archives.date_of(found[0]))


def _read_with_gdal(path: Path, file: Path, plane: Plane, layer: str | None, system: str | None) -> _File:
    """`path` names `file` in messages."""
    import pyogrio

    try:
        with warnings.catch_warnings(action="ignore"):
            names = [str(name) for name, kind in pyogrio.list_layers(file) if kind]
            chosen = _choose_layer(path, names, layer)
            facts = pyogrio.read_info(file, layer=chosen, force_total_bounds=True)
            system = _stated(path, facts["crs"] if "undefined" not in (facts["crs"] or "").lower() else None, system)
            if not facts["features"] or "Point" in facts["geometry_type"] or "Line" in facts["geometry_type"]:
                raise _no_areas(path)
            window = _window(path, plane, system, _REACH)
            found = []
            if np.isfinite(window).all():
                found = pyogrio.raw.read(file, layer=chosen, columns=[], bbox=window, force_2d=True)[2]
            shapes = shapely.from_wkb(np.array(found, dtype=object))
    except (RuntimeError, shapely.errors.ShapelyError) as error:
        raise BadValue(f"{path} is damaged or incomplete ({error}). Export or download it again.") from None
    named = layer or len(names) > 1 or chosen.lower().startswith("os_open")
    return _File(path, shapes, system, np.array(facts["total_bounds"]), chosen if named else None)


def _choose_layer(path: Path, names: list[str], layer: str | None) -> str:
    extents = list(filter(is_built_extents, names))
    if layer in names:
        return layer
    if layer is None and 1 in (len(names), len(extents)):
        return (extents or names)[0]
    raise BadValue(
        f"{path} has these layers: {', '.join(names) or 'none'}.",
        f"Name the built extents with --layer{f' {extents[0]}' if extents else ''}: the ground that is built on, "
        "without the parks and water that a town's outline takes in.",
    )


def _read_geojson(path: Path, system: str | None) -> _File:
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
    if not len(shapes):
        raise _no_areas(path)
    bounds = shapely.total_bounds(shapes)
    # The format's own default is longitude and latitude, but exports in metres often leave their system out.
    if not stated and not system and np.abs(bounds).max() <= 360:
        stated = "EPSG:4326"
    return _File(path, shapes, _stated(path, stated, system), bounds)


def _stated(path: Path, own: str | None, given: str | None) -> str:
    if system := own or given:
        return system
    raise BadValue(
        f"{path} does not state its coordinate system. Name it with --crs; the National Grid is --crs EPSG:27700."
    )


def _window(path: Path, plane: Plane, system: str, reach: float) -> Box:
    x, y = from_wgs84(system, str(path)).transform(*plane.around(reach).T)
    return x.min(), y.min(), x.max(), y.max()


def _reaches(file: _File, plane: Plane) -> bool:
    window = _window(file.path, plane, file.system, _REACH)
    return bool(
        np.isfinite([*window, *file.bounds]).all() and shapely.box(*window).intersects(shapely.box(*file.bounds))
    )


def _no_areas(path: Path) -> BadValue:
    return BadValue(f"{path} holds no areas. Built-up areas must be polygons, not points or lines.")
