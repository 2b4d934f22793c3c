import pyproj
import pytest

from reportgen.annexes.uk.territory import in_uk
from reportgen.errors import BadValue
from reportgen.site.survey import survey_site
from reportgen.site.survey.location import read_location

# Caister water tower, the worked example of the Ordnance Survey's "A Guide to Coordinate Systems in Great Britain".
# PyGeodesy's documentation gives it on WGS84 as 52°39′28.723″N, 1°42′57.787″E.
CAISTER = (52 + 39 / 60 + 28.723 / 3600, 1 + 42 / 60 + 57.787 / 3600)


def place(typed):
    location = read_location(typed)
    return location.latitude, location.longitude


@pytest.mark.parametrize(
    "typed",
    [
        "651409.903,313177.270", "651410 313177", "E 651410 N 313177", "651410E, 313177N", "TG 51409 13177",
        "tg5140913177", "TG 51409, 13177", "52.657979,1.716052", " (52.657979°,\u00a01.716052°) ", "52.657979 1.716052",
        "52°39′28.72″N 1°42′57.79″E", "52 39 28.72 N, 1 42 57.79 E", "1.716052E 52.657979N", "52°39.4787'N 1°42.9631'E",
    ],
)  # fmt: skip
def test_every_form_gives_the_same_site(typed):
    assert place(typed) == pytest.approx(CAISTER, abs=1e-5)


@pytest.mark.parametrize("typed", ["-33.9,-70.6", "−33.9, −70.6", "33.9S 70.6W"])
def test_south_and_west_are_negative(typed):
    assert place(typed) == (-33.9, -70.6)


@pytest.mark.parametrize(
    ("reference", "centre"),
    [
        ("SV 905 105", "90550,10550"),
        ("HU 4750 4130", "447505,1141305"),
        ("NN 16 71", "216500,771500"),
        ("TQ 389 073", "538950,107350"),
    ],
)
def test_a_grid_reference_is_the_centre_of_its_square(reference, centre):
    assert place(reference) == place(centre)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("SD 306 36", "same number of digits"), ("SD30636", "same number of digits"), ("SD 3 3", "4, 6, 8 or 10"),
        ("SI 306 360", "letter I"), ("ZZ 306 360", "no square ZZ"), ("J 338 74", "Irish Grid"),
        ("1141305,447505", "easting first"), ("151.2,-33.9", "swapped"), ("53,200", "longitude of 200"),
        ("53°61'N 3°W", "under 60"), ("53N 3S", "east or west"), ("53,816,-3,055", "not a location"),
        ("", "not a location"), ("nan,nan", "not a location"), ("FY1 4BJ", "not held"), ("1" * 999, "over 100"),
    ],
)  # fmt: skip
def test_a_bad_location_is_refused_with_its_cause(typed, cause):
    with pytest.raises(BadValue, match=cause):
        read_location(typed)


ON_THE_MAP = {
    "Scilly": (49.91, -6.32), "Jersey": (49.19, -2.11), "Alderney": (49.71, -2.2), "Dover": (51.13, 1.32),
    "Lowestoft": (52.48, 1.76), "Unst": (60.8, -0.85), "St Kilda": (57.81, -8.57), "Douglas": (54.15, -4.48),
    "Derry": (55.0, -7.32), "Enniskillen": (54.34, -7.64), "Newry": (54.18, -6.34), "St Davids": (51.88, -5.27),
}  # fmt: skip
ABROAD = {
    "Dublin": (53.35, -6.26), "Dundalk": (54.0, -6.4), "Letterkenny": (54.95, -7.73), "Malin": (55.38, -7.37),
    "Monaghan": (54.25, -6.97), "Calais": (50.96, 1.85), "La Hague": (49.72, -1.94), "Tórshavn": (62.0, -6.77),
}  # fmt: skip


def test_the_uk_outline_parts_near_neighbours():
    assert {name for name, position in (ON_THE_MAP | ABROAD).items() if in_uk(*position)} == set(ON_THE_MAP)


@pytest.mark.parametrize("typed", ["J 33800 74100", "j3380074100", "IJ 33800 74100"])
def test_an_irish_grid_reference(typed):
    # PROJ's own definition of the Irish Grid, TM75, from the EPSG register.
    expected = pyproj.Transformer.from_crs(29903, 4326).transform(333_800.5, 374_100.5)
    assert place(typed) == pytest.approx(expected, abs=1e-5)


def test_bare_numbers_that_may_be_irish_are_pointed_out():
    assert 'give it as "J 33800 74100"' in " ".join(survey_site("333800,374100").notes)
    assert "Irish" not in " ".join(survey_site("330630,436030").notes)
    with pytest.raises(BadValue, match=r'is in the sea.*give it as "C 43500 16700"'):
        survey_site("243500,416700")
