"""What people type: every spelling gives the clean file's result, or a fault at its line."""

import io
import json

import jsonschema
import openpyxl
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from reportgen import StudyError, calculate, load
from reportgen.embedded.resolved import fingerprint, needed_files, resolved
from tests.commands import run
from tests.support import PROJECTS, ROOT, study_of

HEAD = """\
project: {title: Café tower}
site: {altitude: 30.48 m}
wind:
  vb_map: 25 m/s
heights: [10, 30]
"""
CLEAN = f"""{HEAD}directions:
  - {{from: 30, to_sea: 1500 m, to_country: 500 m}}
  - {{from: 270, to_sea: 100 km, h_dis: 0}}
"""
TABLE = "from,to_sea,to_country,h_dis\n30,1500 m,500 m,\n270,100 km,,0\n"


def pressures(text, files=None):
    return [(each["from"], each["q_p"]) for each in calculate(study_of(text, files)).as_dict()["directions"]]


def faults(text, files=None):
    with pytest.raises(StudyError) as refusal:
        study_of(text, files)
    assert all(fault.cause and fault.remedy for fault in refusal.value.faults)
    return refusal.value.faults


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("1500 m", "1.5KM"), ("1500 m", "1.5\u00a0km"), ("1500 m", '"1,5 km"'), ("1500 m", "1.5e3 m"),
        ("1500 m", "1 500 m"), ("30.48 m", "100 ft"), ("30.48 m", "30480mm"), ("25 m/s", "90 km/h"), ("25 m/s", "25"),
        ("from: 30", "from: 030"), ("from: 30", "from: 30°"), ("from: 270", "from: W"), ("from: 270", "FROM: west"),
        ("100 km", '"> 100 km"'), ("vb_map", "VB_Map"), ("[10, 30]", "[30, 10 m]"),
        ("[10, 30]", "{from: 10, to: 30, step: 20}"), ("\n", "\r\n"), ("project", "\ufeffproject"),
        ("{from: 270, to_sea: 100 km,", "{<<: {to_sea: 100 km, from: 1}, from: 270,"),
    ],
)  # fmt: skip
def test_other_spellings_give_the_same_result(clean, typed):
    assert clean in CLEAN
    assert pressures(CLEAN.replace(clean, typed)) == pressures(CLEAN)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_other_encodings_give_the_same_study(encoding):
    assert fingerprint(study_of(CLEAN.encode(encoding))) == fingerprint(study_of(CLEAN))


@pytest.mark.parametrize("day", ["2026-11-03", "03/11/2026", "3 Nov 2026"])
def test_the_schema_decides_types_and_not_yaml(day):
    study = study_of(f"{CLEAN}document: {{number: 0123}}\nrevisions: [{{id: 1.10, checker: NO, date: {day}}}]")
    revision = study.revision
    assert (study.document.number, revision.id, revision.checker) == ("0123", "1.10", "NO")
    assert revision.date.isoformat() == "2026-11-03"


@pytest.mark.parametrize(
    ("clean", "typed", "line", "key", "words"),
    [
        ("1500 m", "1500", 7, "directions[0].to_sea", "no unit"),
        ("1500 m", '"1,500 m"', 7, "directions[0].to_sea", "ambiguous"),
        ("1500 m", "-2 km", 7, "directions[0].to_sea", "at least 0"),
        ("1500 m", "400 m", 7, "directions[0].to_country", "beyond the sea"),
        ("25 m/s", ".nan", 4, "wind.vb_map", "speed"),
        ("25 m/s", "25 kg", 4, "wind.vb_map", "not a unit"),
        ("h_dis", "hdis", 8, "directions[1].hdis", "Did you mean 'h_dis'"),
        ("from: 270", "from: 30", 8, "directions[1].from", "twice"),
        ("h_dis: 0", "h_dis: 0, H_DIS: 1", 8, "directions[1].h_dis", "twice"),
        ("to_sea: 100 km, ", "", 8, "directions[1].to_sea", "needs 'to_sea'"),
        ("{altitude: 30.48 m}", "{name: Plot}", 2, "site.altitude", "altitude"),
        ("heights", "format: 2\nheights", 5, "format", "Upgrade"),
        ("heights", "method: alsop\nheights", 5, "method", "Did you mean 'allsop'"),
        ("[10, 30]", "{from: 1, to: 500, step: 0.5}", 5, "heights", "over 500"),
    ],
)
def test_a_fault_names_its_line_key_and_cause(clean, typed, line, key, words):
    (fault,) = faults(CLEAN.replace(clean, typed))
    assert (fault.file, fault.line, fault.key) == ("study.yaml", line, key)
    assert words in str(fault)


def test_every_fault_comes_at_once():
    typed = (
        CLEAN.replace("25 m/s", "fast").replace("[10, 30]", "[10, 900]").replace("1500 m", "5").replace("h_dis", "h")
    )
    assert [fault.line for fault in faults(typed)] == [4, 5, 7, 8]


LAUGHS = "a0: &a0 [1]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(9))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (CLEAN + "#" * 1_000_000, "1 MB"),
        ("a: " + "[" * 5000 + "]" * 5000, "30"),
        (LAUGHS, "100,000"),
        (HEAD + "directions:\n" + "".join(f"  - {{from: {n / 2}, to_sea: 0}}\n" for n in range(361)), "360"),
        (HEAD + "directions: [{from: 0, fetch: [" + "{z0: 1, length: 1 m}, " * 50 + "{z0: 1}]}]", "50"),
        ("a: !!python/object/apply:os.getcwd []", "tag"),
        ("", "no study"),
    ],
    ids=["size", "depth", "aliases", "directions", "patches", "tag", "empty"],
)
def test_input_past_a_limit_is_refused(text, words):
    assert words in " ".join(map(str, faults(text)))


def workbook(rows):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize(
    "table",
    [
        TABLE.encode(),
        TABLE.replace(",", "\t").encode("utf-16"),
        "Sectors\r\n\r\nFrom (°);To sea (km);To country [m];h_dis\r\n030;1,5;500;\r\n;;;\r\nW;> 100;;0\r\n".encode(
            "cp1252"
        ),
        workbook([["Sectors"], [], ["From", "To sea (km)", "To country (km)"], [30, 1.5, 0.5], [270, "> 100", None]]),
    ],
    ids=["commas", "tabs", "european", "workbook"],
)
def test_a_table_gives_the_same_result(table):
    assert pressures(HEAD + "directions: d.csv", {"d.csv": table}) == pressures(CLEAN)


@pytest.mark.parametrize(
    ("table", "line", "words"),
    [
        (TABLE.replace("100 km", "").encode(), 3, "needs 'to_sea'"),
        (TABLE.replace("1500 m", "1.5").encode(), 2, "no unit"),
        (TABLE.replace("to_country", "to_contry").encode(), 1, "to_country"),
        (workbook([["From", "To sea (km)", "To country (km)"], [30, 5, "=1+1"]]), 2, "=1+1"),
    ],
    ids=["blank", "unitless", "heading", "uncalculated"],
)
def test_a_fault_in_a_table_names_the_table_and_its_row(table, line, words):
    (fault,) = faults(HEAD + "directions: d.csv", {"d.csv": table})
    assert (fault.file, fault.line, words in str(fault)) == ("d.csv", line, True)


@given(st.integers(0, len(CLEAN)), st.integers(0, 12), st.text(" \n\t{}[]:,&*!#-.0159ekm'\"\x00é", max_size=6))
def test_a_damaged_study_is_calculated_or_refused_with_a_remedy(start, length, noise):
    try:
        results = calculate(study_of(CLEAN[:start] + noise + CLEAN[start + length :]))
    except StudyError as refusal:
        assert refusal.faults and all(fault.line and fault.remedy for fault in refusal.faults)
    else:
        assert json.loads(json.dumps(results.as_dict(), allow_nan=False))["governing"]["q_p"] > 0


@given(st.integers(1, 10**6), st.sampled_from([("m", 1), ("KM", 1000), (" mi", 1609.344), (" ft", 0.3048)]))
def test_a_distance_is_read_in_any_unit(hundredths, unit):
    typed = CLEAN.replace("100 km", f"{hundredths / 100}{unit[0]}")
    assert study_of(typed).directions[1].to_sea == pytest.approx(hundredths / 100 * unit[1])


EXAMPLES = pytest.mark.parametrize("path", sorted(PROJECTS.glob("*.yaml")), ids=lambda path: path.stem)
SCHEMA = ROOT / "docs" / "study.schema.json"


@EXAMPLES
def test_the_resolved_study_gives_the_same_results(path):
    study = load(path)
    again = study_of(json.dumps(resolved(study), ensure_ascii=False), needed_files(study))
    assert calculate(again).as_dict() == calculate(study).as_dict()


@EXAMPLES
def test_the_schema_accepts_the_examples_and_not_a_misspelt_key(path):
    validator = jsonschema.Draft202012Validator(json.loads(SCHEMA.read_text()))
    study = json.loads(json.dumps(yaml.safe_load(path.read_text(encoding="utf-8")), default=str))
    validator.validate(study)
    assert not validator.is_valid({**study, "hieghts": []})


def test_the_published_schema_is_current():
    assert run("schema").stdout == SCHEMA.read_text(), "run: reportgen schema > docs/study.schema.json"


def test_a_blank_map_speed_and_a_blank_altitude_are_reported_together():
    blank = CLEAN.replace("25 m/s", "").replace("30.48 m", "")
    assert sorted(fault.key for fault in faults(blank)) == ["site.altitude", "wind.vb_map"]
