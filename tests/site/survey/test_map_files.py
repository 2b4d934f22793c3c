"""Built-up areas and elevation grids, in each format. The site is on the National Grid's central meridian, where
grid north is true north and a grid metre is 1/0.9996 m on the ground."""

import json
from math import cos, radians

import numpy as np
import pyogrio
import pyproj
import pytest
import rasterio
import shapely

from reportgen.errors import BadValue
from reportgen.site.survey import MapFiles, survey_site

AT, X, Y = "400000,290000", 400_000, 290_000
TOWN = [shapely.box(X - 305, Y - 405, X + 100, Y + 905), shapely.box(X + 100, Y - 405, X + 705, Y + 905)]
EXPECTED = {0: 905, 90: 705, 180: 405, 270: 305, 60: 705 / cos(radians(15))}


def write(path, shapes=TOWN, crs="EPSG:27700", **options):
    pyogrio.raw.write(path, shapely.to_wkb(shapes), [], [], geometry_type=shapes[0].geom_type, crs=crs, **options)
    return path


def to_country(path, at=AT, **options):
    sectors = survey_site(at, files=MapFiles(built_up=path, **options)).stored.sectors
    return {sector.from_: sector.to_country for sector in sectors if sector.from_ in EXPECTED}


@pytest.mark.parametrize(
    ("name", "crs"),
    [
        ("town.gpkg", "EPSG:3857"),
        ("town.shp", "EPSG:27700"),
        ("town.geojson", "EPSG:4326"),
        ("town.geojson", "EPSG:27700"),
    ],
)
def test_each_format_in_its_own_coordinate_system(tmp_path, name, crs):
    transform = pyproj.Transformer.from_crs("EPSG:27700", crs, always_xy=True).transform
    shapes = shapely.transform(TOWN, transform, interleaved=False)
    assert to_country(write(tmp_path / name, shapes, crs)) == pytest.approx(EXPECTED, abs=3)


def test_a_file_in_metres_with_no_system_is_not_guessed_at(tmp_path):
    bare = tmp_path / "town.json"
    bare.write_text(shapely.to_geojson(shapely.union_all(TOWN)))
    shapefile = write(tmp_path / "town.shp")
    shapefile.with_suffix(".prj").unlink()
    for path in (bare, shapefile):
        with pytest.raises(BadValue, match="does not state its coordinate system"):
            to_country(path)
        assert to_country(path, crs="EPSG:27700") == pytest.approx(EXPECTED, abs=3)
    with pytest.raises(BadValue, match="'EPSG:1' is unknown"):
        to_country(bare, crs="EPSG:1")


def test_one_of_several_layers_must_be_named(tmp_path):
    path = write(tmp_path / "areas.gpkg", layer="built_up")
    write(path, [shapely.box(X - 9000, Y - 9000, X + 9000, Y + 9000)], layer="not_built_up")
    with pytest.raises(BadValue, match="layers: built_up, not_built_up"):
        to_country(path)
    assert to_country(path, layer="built_up") == pytest.approx(EXPECTED, abs=3)


def test_a_site_outside_the_areas_is_in_country(tmp_path):
    found = survey_site("405000,290000", files=MapFiles(write(tmp_path / "town.gpkg")))
    assert {row["to_country"] for row in found.rows()} == {"0 m"}
    assert any("outside the built-up areas" in note for note in found.notes)


def test_a_town_never_reaches_beyond_the_sea(tmp_path):
    path = write(tmp_path / "town.gpkg", [shapely.box(329_000, 433_000, 334_000, 439_000)])
    west = survey_site("SD 3063 3603", files=MapFiles(path)).stored.sectors[9]
    assert west.to_country == west.to_sea < 400


def test_unusable_areas_are_refused(tmp_path):
    (tmp_path / "cut.gpkg").write_bytes(write(tmp_path / "town.gpkg").read_bytes()[:3000])
    (tmp_path / "cut.geojson").write_text('{"type": "FeatureCollection", "features": [')
    (tmp_path / "empty.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": []}))
    (tmp_path / "other.shp").write_text("<OGRVRTDataSource/>")
    write(tmp_path / "lines.gpkg", [TOWN[0].boundary])
    write(tmp_path / "far.gpkg", [shapely.box(100_000, 0, 101_000, 1000)])
    for name, cause in {
        "cut.gpkg": "damaged", "cut.geojson": "not valid GeoJSON", "empty.geojson": "no areas",
        "lines.gpkg": "no areas", "other.shp": "is not GeoJSON", "far.gpkg": "does not reach within 30 km",
        "absent.gpkg": "cannot be read",
    }.items():  # fmt: skip
        with pytest.raises(BadValue, match=cause):
            to_country(tmp_path / name)


# A plane that is 120 m high at the site, and rises 1 in 10 to the east and 1 in 50 to the north.
CENTRES = np.arange(-175, 200, 50)
LEVELS = 120 + CENTRES / 10 + CENTRES[::-1, None] / 50


def altitude(path, at=AT, **options):
    return survey_site(at, files=MapFiles(elevation=path, **options)).stored.altitude


def test_altitude_from_an_ascii_grid(tmp_path):
    path = tmp_path / "ground.asc"
    header = f"ncols 8\nnrows 8\nxllcorner {X - 200}\nyllcorner {Y - 200}\ncellsize 50"
    np.savetxt(path, LEVELS, header=header, comments="")
    with pytest.raises(BadValue, match="does not state its coordinate system"):
        altitude(path)
    assert altitude(path, crs="EPSG:27700") == 120
    path.with_suffix(".prj").write_text(pyproj.CRS("EPSG:27700").to_wkt("WKT1_ESRI"))
    assert altitude(path, "400100,289950") == 129
    assert altitude(path, "400195,290000") == 137.5  # in the tile's last half cell, so the level at 175 m
    with pytest.raises(BadValue, match=r"off the grid.*tile that holds the site"):
        altitude(path, "401000,290000")
    np.savetxt(path, LEVELS * 0 - 480, header=header, comments="")
    with pytest.raises(BadValue, match="below any land"):
        altitude(path)


def test_altitude_from_a_geotiff_in_another_system(tmp_path):
    x, y = pyproj.Transformer.from_crs("EPSG:27700", "EPSG:32630").transform(X, Y)
    place = rasterio.Affine(50, 0, x - 200, 0, -50, y + 200)
    with rasterio.open(tmp_path / "ground.tif", "w", "GTiff", 8, 8, 1, "EPSG:32630", place, "float32") as image:
        image.write(LEVELS, 1)
    assert altitude(tmp_path / "ground.tif") == 120
