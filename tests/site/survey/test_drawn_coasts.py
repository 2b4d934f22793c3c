"""Drawn coastlines, with the site at the origin. Every expected value is trigonometry."""

from math import cos, hypot, radians, sin, sqrt, tan

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import affinity, box

from reportgen.site.survey import Rules
from reportgen.site.survey.coastline import Waters
from reportgen.site.survey.sectors import rounded_down, shores
from reportgen.site.survey.town import town_edges

FAR, EDGE = 100_000, 200_000
NONE = shapely.MultiPolygon()
WEST_SEA = box(-EDGE, -EDGE, -5000, EDGE)


def survey(sea=NONE, lakes=NONE, **rules):
    return dict(zip(range(0, 360, 30), shores(Waters(sea, lakes), Rules(**rules)), strict=True))


def distances(*waters, **rules):
    return {direction: shore.nearest.distance for direction, shore in survey(*waters, **rules).items()}


def exactly(expected, otherwise=FAR):
    return pytest.approx({direction: expected.get(direction, otherwise) for direction in range(0, 360, 30)}, abs=1e-6)


def secant(degrees):
    return 1 / cos(radians(degrees))


def test_a_straight_shore_is_nearest_along_each_sectors_edge():
    off_normal = {270: 0, 240: 15, 300: 15, 210: 45, 330: 45, 180: 75, 0: 75}
    assert distances(WEST_SEA) == exactly({key: 5000 * secant(angle) for key, angle in off_normal.items()})
    found = survey(WEST_SEA)
    assert [found[key].nearest.bearing for key in (270, 240, 0, 90)] == pytest.approx([270, 255, 345, None])
    assert found[300].slices == pytest.approx([5000 * secant(angle) for angle in range(15, 45, 5)])


@settings(derandomize=True, max_examples=25, deadline=None)
@given(st.floats(0, 360), st.floats(1, 120_000))
def test_a_straight_shore_at_any_bearing(normal, away):
    sea = affinity.rotate(box(-EDGE, away, EDGE, EDGE), -normal, origin=(0, 0))
    for direction, distance in distances(sea).items():
        angle = max(abs((direction - normal + 180) % 360 - 180) - 15, 0)
        assert distance == pytest.approx(min(away * secant(angle), FAR) if angle < 90 else FAR, rel=1e-6)


def test_on_the_shore_only_the_seaward_sectors_are_at_the_sea():
    assert distances(box(-EDGE, -EDGE, 0, EDGE)) == exactly(dict.fromkeys((180, 210, 240, 270, 300, 330, 0), 0))


def test_a_rectangular_island():
    sea = box(-EDGE, -EDGE, EDGE, EDGE).difference(box(-1000, -4000, 3000, 2000))
    assert distances(sea) == exactly({
        0: 2000, 30: 2000 * secant(15), 60: 2000 * secant(45), 90: 3000, 120: 3000 * secant(15),
        150: 4000 * secant(15), 180: 1000 * secant(75), 210: 1000 * secant(45), 240: 1000 * secant(15), 270: 1000,
        300: 1000 * secant(15), 330: 1000 * secant(45),
    })  # fmt: skip


def test_land_beyond_a_strait_gives_no_shelter():
    assert distances(box(-6000, -EDGE, -5000, EDGE)) == pytest.approx(distances(WEST_SEA))


# 400 m wide, it runs inland 3 km north of the site, and ends 2 km east of it.
ESTUARY = WEST_SEA.union(box(-6000, 3000, 2000, 3400))


def test_an_estuary_counts_however_narrow():
    changed = {0: 3000, 30: 3000 * secant(15), 330: 3000 * secant(15), 300: 3000 * secant(45)}
    assert distances(ESTUARY) == exactly(distances(WEST_SEA) | changed)


def test_narrow_tidal_water_can_be_ignored():
    assert distances(ESTUARY, tidal_width=390) == pytest.approx(distances(ESTUARY))
    # The open sea bulges a little into the estuary's mouth, at bearing 301°; no sector is nearest there.
    assert distances(ESTUARY, tidal_width=410) == pytest.approx(distances(WEST_SEA))


def test_a_creek_between_whole_degrees_is_not_missed():
    assert distances(box(300, 50_000, 301, 50_010)) == exactly({0: hypot(300, 50_000)})


def test_a_lake_counts_only_where_it_is_long_along_the_wind():
    lake = box(500, -5000, 1200, 5000)  # 700 m across, so a chord exceeds 1 km beyond 45.6° from the normal
    found = survey(lakes=lake)
    expected = {30: 500 * sqrt(2), 150: 500 * sqrt(2), 0: 500 / sin(radians(15)), 180: 500 / sin(radians(15))}
    assert distances(NONE, lake) == exactly(expected)
    assert {direction for direction, shore in found.items() if shore.water == "lake"} == set(expected)
    assert distances(NONE, lake, lake_within=1000) == exactly({30: 500 * sqrt(2), 150: 500 * sqrt(2)})
    assert distances(NONE, lake, lake_length=600)[90] == pytest.approx(500)


def test_the_sea_is_reported_where_it_is_nearer_than_a_lake():
    shore = survey(box(-100, 300, 100, 400), box(-100, 600, 100, 5000))[0]
    assert (shore.nearest.distance, shore.water) == (pytest.approx(300), "sea")


def edges(areas, gap=0):
    return {30 * count: edge.distance for count, edge in enumerate(town_edges(lambda _: areas, gap))}


def test_a_square_town():
    expected = dict.fromkeys((0, 90, 180, 270), 2000)
    assert edges(box(-2000, -2000, 2000, 2000)) == exactly(expected, otherwise=2000 * secant(15))


def test_a_town_upwind_of_a_site_in_country_gives_no_credit():
    assert edges(box(50, -2000, 4000, 2000)) == exactly({}, otherwise=0)


def test_open_ground_ends_the_town_unless_it_is_narrower_than_the_gap():
    town = box(-2000, -2000, 2000, 2000)
    with_park = town.difference(box(500, -400 * tan(radians(15)), 600, 400 * tan(radians(15))))
    assert edges(with_park) == exactly(edges(town) | {90: 500})
    assert edges(with_park, gap=90)[90] == pytest.approx(500)
    assert edges(with_park, gap=110) == exactly(edges(town))


def test_a_hairline_between_neighbouring_areas_is_not_open_ground():
    boroughs = box(-2000, -2000, 700, 2000).union(box(700.2, -2000, 2000, 2000))
    assert edges(boroughs)[90] == pytest.approx(2000)


def test_a_town_is_followed_for_30_km():
    assert edges(box(-40_000, -40_000, 40_000, 40_000)) == exactly({}, otherwise=30_000)


@pytest.mark.parametrize(
    ("metres", "kept"), [(0.9, 0), (273.9, 273), (1069, 1060), (4999.9999999, 5000), (99_999, 99_900)]
)
def test_distances_are_rounded_down(metres, kept):
    assert rounded_down(metres) == kept
