import csv
import io
from datetime import date

import pytest

from reportgen.archive.archive import Archive
from reportgen.archive.errors import ArchiveError
from reportgen.archive.index import Query
from reportgen.archive.register import register_csv
from tests.archive.filings import put

BLACKPOOL = (53.816, -3.055)


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    archive = Archive(tmp_path_factory.mktemp("search") / "archive")
    tower = {"title": "Promenade Tower", "client": "Example Estates", "latitude": 53.816, "longitude": -3.055}
    put(archive, "26014-CAL-001", "P01", date=date(2026, 1, 5), **tower)
    put(archive, "26014-CAL-001", "P02", date=date(2026, 6, 1), **tower)
    cafe = {"title": "Café for Example Ltd", "client": "Pier & Co", "latitude": 53.916, "longitude": -3.055}
    put(archive, "CAFE", date=date(2025, 3, 1), method="uk-na", signers=("GH", "AB", "JK"), **cafe)
    put(archive, "FIJI", title="=1+1", latitude=-17.0, longitude=179.99, words="cyclone shelter")
    put(archive, "OLD", title="Shed", signers=())
    return archive


def found(archive, **conditions):
    return [f"{filing.document[:5]} {filing.revision}" for filing in archive.search(Query(**conditions))]


@pytest.mark.parametrize(
    ("conditions", "expected"),
    [
        ({"words": "tower PROM"}, ["26014 P02", "26014 P01"]),
        ({"words": "26014-cal-001 p01"}, ["26014 P01"]),
        ({"words": "cafe ltd"}, ["CAFE P01"]),
        ({"words": "cyclone"}, ["FIJI P01"]),
        ({"words": "tower shed"}, []),
        ({"words": "example"}, ["CAFE P01", "26014 P02", "26014 P01"]),
        ({"client": "example"}, ["26014 P02", "26014 P01"]),
        ({"client": "Pier & Co"}, ["CAFE P01"]),
        ({"signer": "gh"}, ["CAFE P01"]),
        ({"signer": "tower"}, []),
        ({"method": "uk-na"}, ["CAFE P01"]),
        ({"since": date(2026, 1, 5), "until": date(2026, 5, 31)}, ["26014 P01"]),
        ({"until": date(2026, 1, 4)}, ["CAFE P01"]),
        ({"words": "tower", "current_only": True}, ["26014 P02"]),
        ({"near": BLACKPOOL, "within": 11_000}, ["26014 P02", "26014 P01"]),
        ({"near": (53.9, -3.055), "within": 11_000}, ["CAFE P01", "26014 P02", "26014 P01"]),
        ({"near": BLACKPOOL, "within": 12_000, "signer": "jk"}, ["CAFE P01"]),
        ({"near": (-17, -179.99), "within": 3000}, ["FIJI P01"]),
        ({"near": (90, 0), "within": 5e6, "limit": 1}, ["CAFE P01"]),
        ({"limit": 2}, ["OLD P01", "FIJI P01"]),
    ],
)
def test_search(archive, conditions, expected):
    assert found(archive, **conditions) == expected


def test_a_tenth_of_a_degree_of_latitude_is_six_nautical_miles(archive):
    (cafe,) = archive.search(Query(words="cafe", near=BLACKPOOL, within=50_000))
    assert cafe.distance == pytest.approx(6 * 1852, rel=1e-3)


@pytest.mark.parametrize("text", ['"', "*", "tower OR shed", "NOT shed", "client:pier", "'; DROP TABLE x", "\0", "("])
def test_what_is_typed_is_never_an_operator(archive, text):
    assert found(archive, words=text) == found(archive, client=text) == []


def test_an_impossible_place_is_refused(archive):
    with pytest.raises(ArchiveError, match="latitude"):
        archive.search(Query(near=(float("nan"), 0)))


def test_the_register_marks_what_is_unsigned_or_superseded_and_holds_no_formula(archive):
    old, fiji, cafe, current, first = csv.DictReader(io.StringIO(register_csv(archive.search(Query()))))
    assert (old["status"], cafe["status"], cafe["checker"]) == ("UNSIGNED", "signed", "AB")
    assert (first["superseded_by"], current["superseded_by"]) == ("P02", "")
    assert (fiji["title"], fiji["latitude"]) == ("'=1+1", "-17.0")
    assert (archive.store.folder / cafe["path"]).is_file()
