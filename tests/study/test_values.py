"""Numbers as drawings and the program's own screens give them, and text as editors save it."""

import pytest

from reportgen import StudyError
from reportgen.checks.register import register_of
from reportgen.errors import BadValue
from reportgen.study.reading.yaml_doubts import doubts_in
from reportgen.study.values.text import decode, text_and_encoding
from tests.checks.studies import ALL_ROUND, found, results_with, text_with
from tests.support import study_of

PLAN = ALL_ROUND | {"building.length": 40, "building.width": 20, "building.orientation": 0}
WALL = {"name": "Hoarding", "type": "wall", "length": "40 m", "height": "2.4 m"}


def study_with(changes):
    return study_of(text_with(changes))


@pytest.mark.parametrize("typed", ["40 m AOD", "+40.000mAOD", "40 AOD", "40 m A.O.D.", "40 m amsl", "40,000 mm"])
def test_an_altitude_may_name_its_datum(typed):
    assert study_with({"site.altitude": typed}).site.altitude == 40


def test_a_comma_marks_thousands_in_a_unit_that_never_has_three_decimals():
    claim = {"from": 0, "force": "1,128 kN", "moment": "12,400 kN·m", "zone": "A", "w": "−1,925 Pa"}
    building = study_with(PLAN | {"building.length": "60,000 mm", "building.claimed": [claim]}).building
    assert (building.length, building.claimed[0].figures) == (60, {"w": -1925, "force": 1_128_000, "moment": 12.4e6})


@pytest.mark.parametrize(
    ("key", "typed", "words"),
    [
        ("building.height", "40 m AOD", "'40 m AOD' is a level above datum"),
        ("site.altitude", "40 m BGL", "'m BGL' in '40 m BGL'"),
        ("directions.0.to_sea", "> 100 Kms", "'Kms' in '> 100 Kms'"),
        ("site.latitude", "95 N", "'95 N'"),
        ("building.length", "60000", "write 60000 mm"),
        ("building.length", "1,128 m", "ambiguous"),
        ("directions.0.to_sea", "1,128 km", "ambiguous"),
    ],
)
def test_a_refusal_quotes_what_was_typed(key, typed, words):
    with pytest.raises(StudyError, match=words):
        study_with(PLAN | {key: typed})


@pytest.mark.parametrize(
    ("changes", "where"),
    [
        (lambda size: {"building.funnelling": [{"wall": 90, "gap": size}]}, "building.funnelling[0].gap"),
        (lambda size: {"structures": [{**WALL, "return_corner": size}]}, "structures[0].return_corner"),
        (lambda size: {"structures": [{**WALL, "length": size}]}, "structures[0].length"),
        (
            lambda size: {"building.tall_neighbours": [{"height": 90, "width": 30, "distance": size}]},
            "building.tall_neighbours[0].distance",
        ),
    ],
)
def test_a_bare_number_that_is_plausible_only_in_millimetres_draws_a_warning(changes, where):
    (finding,) = found(PLAN | changes(6000), "LENGTH-IN-MM")
    assert (finding.where, finding.severity) == (where, "warning") and "Is it 6000 mm?" in finding.message
    assert not any(found(PLAN | changes(size), "LENGTH-IN-MM") for size in (6, "6000 mm", "6000 m"))


def test_a_key_may_state_a_lesser_length_that_is_plausible():
    (finding,) = found(PLAN | {"structures": [{**WALL, "return_corner": 450}]}, "LENGTH-IN-MM")
    assert finding.where == "structures[0].return_corner"
    assert not found(PLAN | {"structures": [{**WALL, "length": 450}]}, "LENGTH-IN-MM")


def test_long_hills_high_sites_and_job_numbers_are_not_millimetres():
    hill = {"type": "hill", "H": 600, "L_u": 4000, "L_d": 5000, "x": -900}
    changes = {"site.altitude": 700, "project.number": 26014, "directions.8.orography": hill}
    assert not found(changes | {"wind.return_period": 1000}, "LENGTH-IN-MM")


def test_thousands_split_by_a_list_draw_a_warning():
    typed = text_with({"heights": "HEIGHTS"}).replace('"HEIGHTS"', "[7,500 mm]")
    assert [doubt.message for doubt in doubts_in(study_of(typed))] == [
        "'7,500 mm' is read as two values, 7 and 500 mm."
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("start", ["", "# " + "x" * 300_000 + "\n"], ids=["short", "long"])
def test_text_is_the_same_in_every_encoding(start, encoding):
    text = f"{start}From (°),To sea (km),Note\n240,5,Café “Seaview” – 10 m²\n"
    assert decode(text.encode(encoding)) == text


def test_plain_ascii_is_saved_again_as_utf_8():
    assert text_and_encoding(b"project: {title: Shed}\n") == ("project: {title: Shed}\n", "utf-8")


def test_a_date_that_could_be_month_first_draws_a_note():
    (finding,) = found({"revisions.0.date": "11/03/2026"}, "DATE-DAY-FIRST")
    assert finding.message == "'11/03/2026' is read as 11 March 2026."
    assert not found({"revisions.0.date": "13/03/2026"}, "DATE-DAY-FIRST")


def test_a_key_left_blank_is_not_typed():
    study = study_of(text_with({"heights": "BLANK"}).replace('"BLANK"', ""))
    assert [entry.typed for entry in register_of(study) if entry.path == "heights"] == [False]
    # 1.25 kg/m³ is the recommended value of EN 1991-1-4 4.5.
    en = {"method": "en-1991-1-4", "not_below": None, "directions": [{"from": "all", "category": "II"}]}
    blank, typed = (results_with(en | {"wind": {"vb_0": 26, "air_density": density}}) for density in (None, 1.25))
    assert blank.governing_q_p == typed.governing_q_p


def test_what_is_not_text_is_refused():
    with pytest.raises(BadValue, match="not text"):
        decode(bytes(range(256)))
