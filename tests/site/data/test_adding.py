"""`data add`, and what the cache does with files that are wrong."""

import io

import pytest
import shapely

from reportgen.errors import BadValue
from reportgen.site.data import archives, store
from reportgen.site.data.products import POSTCODES
from reportgen.site.survey.location import read_location
from tests.site.os_files import built_up_zip, postcodes_zip, tile_zip, zip_of

ROWS = [("B1  1AA", 10, 406_000, 286_000), ("B10 1AA", 50, 409_000, 285_000), ("B99 9ZZ", 90, 0, 0)]


def test_postcodes_are_compared_without_spaces_or_case(hold):
    hold(postcodes_zip(ROWS))
    found = [read_location(typed) for typed in ("b11aa", " B1  1AA ", "B101AA")]
    assert [(each.postcode, each.grid_reference, each.is_rough) for each in found] == [
        ("B1 1AA", "406000 E, 286000 N", False),
        ("B1 1AA", "406000 E, 286000 N", False),
        ("B10 1AA", "409000 E, 285000 N", True),
    ]
    for typed, cause in {
        "B99 9ZZ": "no position", "B2 2BB": "not in OS Code-Point Open, release 2026.2.0", "ZZ1 1ZZ": "not in",
        "B10": "first half", "BT1 5GS": "Northern Ireland", "JE2 3NN": "Jersey",
    }.items():  # fmt: skip
        with pytest.raises(BadValue, match=cause):
            read_location(typed)


def test_a_wrong_file_is_refused_and_changes_nothing(hold):
    hold(postcodes_zip(ROWS))
    before, (name, tile) = set(store.data_folder().iterdir()), tile_zip(400_000, 280_000, lambda x, y: 1)
    for content, cause in [
        (b"<html>", "not a zip"),
        (postcodes_zip(ROWS)[:-40], "damaged"),
        (zip_of({"notes.txt": "x"}), "not one of the Ordnance Survey files"),
        (tile, "--elevation"),
        (zip_of({"Data/CSV/b.csv": "postcode,latitude"}), "not in the layout"),
        (zip_of({name: tile[:-40]}), "Tile SP08 is damaged"),
        (zip_of({name.replace("sp08", "sp09"): tile}), "does not lie where"),
        (zip_of({"areas.gpkg": "not a database"}), "not in that format"),
        (built_up_zip([shapely.box(-2, 52, -1, 53)]), "not on the National Grid"),
        (zip_of({"SP_TidalWater.shp": "x"}), "with its .shx"),
    ]:
        with pytest.raises(BadValue, match=cause):
            hold(content)
    assert set(store.data_folder().iterdir()) == before


def test_an_archive_is_unpacked_within_limits_and_under_our_own_names(hold, tmp_path, monkeypatch):
    with archives.opened(io.BytesIO(built_up_zip([shapely.box(4e5, 2e5, 5e5, 3e5)])), "zip") as archive:
        content = zip_of({"../../elsewhere.gpkg": archive.read(archive.namelist()[0])})
    hold(content)
    assert [path.name for path in tmp_path.rglob("*.gpkg")] == ["built-up.gpkg"]
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(BadValue, match="the limit is"):
        hold(content)


def test_data_damaged_in_the_cache_is_never_used(hold):
    hold(postcodes_zip(ROWS))
    (file,) = store.find(POSTCODES).folder.iterdir()
    file.write_bytes(bytes(file.stat().st_size))
    with pytest.raises(BadValue, match=r"in the cache is damaged.*data remove postcodes"):
        read_location("B1 1AA")
    file.write_bytes(b"cut")
    assert store.held() == []
