import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.errors import BadValue
from reportgen.site.grid import MAX_CELLS_ACROSS, Grid, read_grid

SMALL = "ncols 3\nnrows 2\nxllcorner 1000\nyllcorner 2000\ncellsize 50\nNODATA_value -9999\n1 2 3\n4 5.5 6\n"


def facts(grid):
    return grid.levels.tobytes(), grid.levels.shape, grid.west, grid.south, grid.dx, grid.dy


def geotiff(levels=((1, 2, 3), (4, 5.5, 6)), crs="EPSG:27700", place=(50, 0, 1000, 0, -50, 2100), bands=1, **more):
    rasterio = pytest.importorskip("rasterio")
    levels = np.array(levels, "float32")
    shape = {"height": levels.shape[0], "width": levels.shape[1], "count": bands, "dtype": "float32"}
    with rasterio.MemoryFile() as memory:
        with memory.open(driver="GTiff", crs=crs, transform=rasterio.Affine(*place), **shape, **more) as image:
            image.write(levels, 1)
        return memory.read()


def test_the_first_row_is_the_northernmost_and_levels_stand_at_cell_centres():
    grid = read_grid(SMALL.encode())
    assert (grid.altitude_at(1025, 2025), grid.altitude_at(1125, 2075), grid.altitude_at(1050, 2050)) == (4, 3, 3.125)


@pytest.mark.parametrize(
    "content",
    [
        SMALL.upper().replace("\n", "\r\n").encode("utf-8-sig"),
        SMALL.encode("utf-16"),
        SMALL.replace("NODATA_value -9999\n", "").encode(),
        SMALL.replace("corner 1000", "center 1025").replace("corner 2000", "center 2025").encode(),
        SMALL.replace("5.5", "5,5").replace("3\n4", "3\t4").encode(),
    ],
)
def test_other_spellings_give_the_same_grid(content):
    assert facts(read_grid(content)) == facts(read_grid(SMALL.encode()))


def test_a_geotiff_gives_the_same_grid_whichever_way_up():
    south_up = geotiff(((4, 5.5, 6), (1, 2, 3)), place=(50, 0, 1000, 0, 50, 2000))
    assert facts(read_grid(geotiff())) == facts(read_grid(south_up)) == facts(read_grid(SMALL.encode()))


def test_missing_cells_have_no_level():
    for content in (SMALL.replace("5.5", "-9999").encode(), geotiff(nodata=5.5)):
        assert read_grid(content).altitude_at(1025, 2025) == 4
        with pytest.raises(BadValue, match="no level"):
            read_grid(content).altitude_at(1050, 2050)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "neither"),
        ("<VRTDataset/>", "neither"),
        ("PK\3\4", "zip"),
        (SMALL[:-3], "5 follow"),
        (SMALL.replace("5.5", "five"), "not a number"),
        (SMALL.replace("5.5", "-32768"), "no ground has"),
        (SMALL.replace("5.5", "inf"), "no ground has"),
        (SMALL.replace("cellsize 50\n", ""), "no cellsize"),
        (SMALL.replace("cellsize 50", "cellsize 0"), "usable"),
        (SMALL.replace("cellsize 50", "cellsize nan"), "usable"),
        (SMALL.replace("ncols 3", "ncols 2.5"), "cannot have"),
        (SMALL.replace("ncols 3", "ncols 20000000"), "25 million"),
        (SMALL.replace("1000", "-3.2").replace("2000", "54").replace("50", "0.00083"), "degrees"),
    ],
)
def test_bad_text_is_refused_with_its_cause(content, cause):
    with pytest.raises(BadValue, match=cause):
        read_grid(content.encode())


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"crs": "EPSG:4326", "place": (0.5, 0, -3, 0, -0.5, 54)}, "degrees"),
        ({"crs": "EPSG:3857"}, "stretches"),
        ({"crs": "EPSG:2263"}, "foot"),
        ({"bands": 3}, "picture"),
        ({"place": (50, 5, 1000, 5, -50, 2100)}, "rotated"),
    ],
)
def test_an_unsuitable_geotiff_is_refused_with_its_cause(options, cause):
    with pytest.raises(BadValue, match=cause):
        read_grid(geotiff(**options))


@pytest.mark.parametrize("kept", [4, 60, -10])
def test_a_geotiff_cut_short_is_refused(kept):
    with pytest.raises(BadValue, match="damaged"):
        read_grid(geotiff()[:kept])


def test_without_the_geo_extra_a_geotiff_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "rasterio", None)
    with pytest.raises(BadValue, match="geo"):
        read_grid(b"II*\0")


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.sampled_from([0.3, 2.0, 10 / 3, 50.0]), st.floats(0.1, 0.9), st.floats(5, 1500), st.booleans())
def test_the_part_used_survives_writing_and_cropping_again(cell, share, cells_out, on_a_cell):
    grid = Grid(np.random.default_rng(1).uniform(-3, 90, (12, 1900)), 351234.7, 412345.1, cell, cell)
    across = round(1899 * share) if on_a_cell else 1899 * share
    place = grid.west + across * cell, grid.south + 5 * cell, (round(cells_out) if on_a_cell else cells_out) * cell
    part = grid.around(*place)
    assert part.levels.shape[1] <= MAX_CELLS_ACROSS
    assert facts(read_grid(part.to_ascii()).around(*place)) == facts(part)


def test_averaging_a_fine_grid_keeps_it_in_place():
    axis = np.arange(1400.0)
    part = Grid(0.1 * axis + 0.02 * axis[:, None], 0, 0, 1, 1).around(700, 650, 5000)
    assert (part.dx, part.altitude_at(700, 650)) == (3, pytest.approx(83, abs=1e-3))
