"""A practice's record of the tables that it has compared with the standard."""

import json
import shutil
from dataclasses import replace
from datetime import date

import pytest
from pytest import approx

import reportgen
from reportgen.analysis.confirmed_tables.catalogue import catalogue, parts
from reportgen.analysis.confirmed_tables.confirming import TypedCell, confirm, withdraw
from reportgen.analysis.confirmed_tables.usage import usage_of
from reportgen.annexes.practice_record import PracticeRecord, parse_record
from reportgen.annexes.recommended.tables import DUOPITCH_0
from reportgen.annexes.table import Confirmation, Table
from reportgen.annexes.uk import UK
from reportgen.archive.archive import Archive
from reportgen.archive.audit import audit
from reportgen.checks.diff.inputs import input_changes
from reportgen.checks.review import review_of
from reportgen.errors import BadValue
from reportgen.report.code_tables import grid_of
from reportgen.report.sheets.confirmation import statement
from reportgen.signoff.signing import sign
from reportgen.signoff.verification import verify
from tests.commands import run
from tests.signoff.appendices import PEOPLE, TRUST
from tests.support import html_of, html_text, pdf_pages, study_of

HOUSE = """
project: {title: House, number: "7"}
revisions: [{id: P01, date: 2026-11-03}]
site: {altitude: 20}
method: uk-na
wind: {vb_map: 22}
directions: [{from: all, to_sea: 50 km}]
building: {height: 9, length: 14, width: 8, orientation: 0, roof: {type: hipped, pitch: 45}}
report: {detail: summary}
"""
NAMING = "confirmed_tables: tables.yaml\n"
AGAINST = "NA to BS EN 1991-1-4:2005+A1:2010"


def record_of(*names, cell=None, onto=None):
    cells = [TypedCell(*cell, "As printed")] if cell else []
    return confirm(onto or PracticeRecord(), names, "The approver", AGAINST, date(2026, 11, 2), cells)


def results_with(record, study=HOUSE):
    content = record if isinstance(record, bytes) else record.as_bytes()
    return reportgen.calculate(study_of(study + NAMING, {"tables.yaml": content}))


def suctions(results, zone):
    cases = results.as_dict()["loads"]["cases"]
    return {row["c_pe_min"] for case in cases for row in case["zones"] if row["zone"] == zone}


def rules_found(results):
    return {finding.rule for finding in review_of(results).findings}


CORRECTED = record_of("uk-na.8", cell=("45", "M", "−0.6"))


def test_every_name_is_one_thing_and_none_is_shipped_as_confirmed():
    items = [item for part in parts() for item in (*part.tables, *part.rules)]
    assert sorted(item.name for item in items) == sorted(catalogue())
    assert all(item.name == item.name.lower() and not {" ", "@"} & set(item.name) for item in items)
    assert Confirmation.PRACTICE not in {item.confirmation for item in items}


def test_tables_are_in_the_order_and_layout_of_the_standard():
    expected = ["en-7.1", "en-7.2", "en-7.4a-troughed", "en-7.4a", "en-7.9-free", "en-7.10", "uk-na.1", "uk-na.8"]
    assert [name for name in catalogue() if name in expected] == expected
    assert not any(name.startswith("ie-") for name in catalogue(UK))
    upper, lower = grid_of(DUOPITCH_0).body[0]
    assert [cell.text for cell in upper] == ["5", "−1.7", "−2.5", "−1.2", "−2.0", "−0.6", "−1.2", "−0.6", "−0.6"]
    assert [cell.text for cell in lower] == ["+0.0", "+0.0", "+0.0", "+0.2"]


def test_a_corrected_cell_is_used_and_printed_as_the_practices():
    results = results_with(CORRECTED)
    assert suctions(results, "M") == {-0.6}
    assert suctions(reportgen.calculate(study_of(HOUSE)), "M") == {-1.15}
    assert "TABLE-CORRECTED" in rules_found(results)
    text = html_text(html_of(results))
    assert "M at pitch 45: the practice's −0.6 is used in place of −1.15. The approver, 2 Nov 2026: As printed." in text
    assert f"Confirmed for the practice by The approver on 2 Nov 2026, against {AGAINST}: UK NA Table NA.8" in text


@pytest.mark.parametrize(
    ("name", "cell", "figure"),
    [
        ("uk-na.4", ("1", "net", "1.2"), "force_walls"),
        ("uk-na.3-a", ("70", "6", "0.9"), "c_s"),
        ("en-7.10", ("ribbed", "c_fr", "0.05"), "force_friction"),
        ("en-f.2", ("steel", "δ_s", "0.01"), "c_d"),
    ],
)
def test_a_correction_reaches_the_forces(name, cell, figure):
    shed = HOUSE.replace("length: 14", "length: 70").replace("orientation: 0,", "orientation: 0, frequency: 0.5,")
    before, after = (
        sum(case[figure] for case in results_with(record, shed).as_dict()["loads"]["cases"])
        for record in (record_of(name), record_of(name, cell=cell))
    )
    assert after > before


def test_a_correction_reaches_the_wind():
    rows = ", ".join(f"{{from: {bearing}, to_sea: 50 km}}" for bearing in range(0, 360, 30))
    study = HOUSE.replace("{from: all, to_sea: 50 km}", rows).replace("22}", "22, c_season: table}")
    record = record_of("uk-na.2", cell=("7", "1", "0.65"), onto=record_of("uk-na.1", cell=("0", "c_dir", "0.8")))
    results = results_with(record, study + "works: {duration: 10 days, start: 2027-07-05}\n")
    assert results.as_dict()["directions"][0]["v_b"] == approx(22 * 1.02 * 0.8 * 0.65)


def test_a_table_of_one_row_is_corrected_over_its_whole_range():
    study = HOUSE.replace("orientation: 0,", "orientation: 0, funnelling: [{wall: 90, gap: 7}],")
    assert min(suctions(results_with(record_of("uk-funnelling", cell=("0.25", "A", "-1.7")), study), "A")) == -1.7


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("roof: {parapet: 1}", {"parapet-ratio", "dynamic-factor"}),
        ("roof: {type: duopitch, pitch: 20, parapet: 1}, c_d: 1.1", set()),
    ],
)
def test_what_stands_in_for_the_uk_annex_is_listed_where_it_is_used(keys, expected):
    study = study_of(HOUSE.replace("roof: {type: hipped, pitch: 45}", keys))
    used = {item.name for item in usage_of(reportgen.calculate(study)).unconfirmed}
    assert used & {"parapet-ratio", "dynamic-factor"} == expected


def test_the_sheets_list_only_what_is_left():
    plain = reportgen.calculate(study_of(HOUSE))
    assert "One secondary source: UK NA Table NA.8" in " ".join(statement(plain))
    assert "One secondary source: UK NA Table NA.8" not in " ".join(statement(results_with(CORRECTED)))
    everything = results_with(record_of(*catalogue()))
    assert everything.as_dict() == plain.as_dict()
    assert not usage_of(everything).unconfirmed
    assert "not checked against" not in html_text(html_of(everything))
    assert rules_found(plain) - rules_found(everything) == {"LOADS-ONE-SOURCE", "LOADS-RULE-UNCONFIRMED"}


def test_what_is_confirmed_for_the_uk_is_not_for_ireland():
    results = results_with(CORRECTED, HOUSE + "annex: ie\n")
    assert suctions(results, "M") == {-1.15}
    assert not usage_of(results).confirmed


def test_a_table_that_has_changed_lapses_with_its_corrections():
    table = catalogue()["uk-na.8"]
    earlier = replace(table, text=table.text.replace("-1.15", "-1.10"))
    assert earlier.digest != table.digest == replace(table, note="Reworded.").digest
    entry = CORRECTED.confirmed[0].model_copy(update={"digest": earlier.digest})
    results = results_with(PracticeRecord(confirmed=(entry,)))
    assert suctions(results, "M") == {-1.15}
    assert "TABLE-LAPSED" in rules_found(results)
    assert "has lapsed, and its corrections are not used" in " ".join(statement(results))
    with pytest.raises(BadValue, match="changed since it was printed"):
        record_of(f"uk-na.8@{earlier.digest[:8]}")


def test_corrections_stay_until_they_are_undone():
    assert record_of("uk-na.8", onto=CORRECTED) == CORRECTED
    assert record_of("uk-na.8", cell=("45.0", "m", "-1.15"), onto=CORRECTED) == record_of("uk-na.8")
    assert withdraw(CORRECTED, ["uk-na.8"]) == PracticeRecord()


@pytest.mark.parametrize(
    ("names", "cell", "cause"),
    [
        (["uk-na8"], None, "Did you mean 'uk-na.8'"),
        (["uk-na.8"], ("40", "M", "-0.6"), "has no row '40'"),
        (["uk-na.8"], ("45", "Z", "-0.6"), "has no column 'Z'"),
        (["uk-na.8"], ("45", "M", "0.6"), "opposite sign"),
        (["uk-na.8"], ("60", "F", "0.6"), "opposite sign"),
        (["uk-na.8"], ("45", "M", "-6"), "far from every figure"),
        (["uk-na.8"], ("45", "M", "nan"), "not a number"),
        (["uk-na.1"], ("0", "c_dir", "0"), "far from every figure"),
        (["uk-na.8", "uk-na.4"], ("45", "M", "-0.6"), "one table"),
        (["uk-altitude"], ("45", "M", "-0.6"), "A rule cannot be corrected"),
    ],
)
def test_a_slip_in_confirming_is_refused(names, cell, cause):
    with pytest.raises(BadValue, match=cause):
        record_of(*names, cell=cell)


def test_any_figure_of_any_table_can_be_corrected():
    for table in (item for item in catalogue().values() if isinstance(item, Table)):
        (_, *columns), (row, *cells) = table.cells[0], table.cells[-1]
        column, was = next(pair for pair in zip(columns, cells, strict=True) if pair[1].strip("-0."))
        record = record_of(table.name, cell=(row, column, f"{float(was) * 1.01:.6g}"))
        assert parse_record(record.as_bytes()) == record
        assert type(UK)(record).corrected(table).value(row, column) == approx(float(was) * 1.01)


WHOLE = record_of("uk-na.4", onto=CORRECTED).as_bytes()
UNKNOWN = PracticeRecord(confirmed=(CORRECTED.confirmed[0].model_copy(update={"name": "uk-na.99"}),))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (WHOLE.replace(b"-0.6", b"-0.5"), "does not match its checksum"),
        (WHOLE[: WHOLE.index(b"- name: uk-na.4")], "edited or cut short"),
        (WHOLE[:-40], "damaged"),
        (WHOLE + b"[", "damaged at line"),
        (WHOLE.replace(b"format: 1", b"format: 2"), "in format 2"),
        (UNKNOWN.as_bytes(), "'uk-na.99', which this reportgen does not have"),
        (HOUSE.encode(), "not a record of confirmed tables"),
        (b"", "not a record of confirmed tables"),
    ],
)
def test_a_damaged_or_unknown_record_is_refused(content, cause):
    with pytest.raises(reportgen.StudyError, match=cause) as refusal:
        results_with(content)
    assert refusal.value.faults[0].key == "confirmed_tables"


def test_a_record_survives_being_saved_on_windows():
    assert parse_record(WHOLE.decode().replace("\n", "\r\n").encode("utf-8-sig")) == parse_record(WHOLE)


def test_diff_shows_a_changed_correction():
    old, new = (results_with(record).study for record in (record_of("uk-na.8"), CORRECTED))
    changes = {change.label: change.new for change in input_changes(old, new)}
    assert changes["corrected cell 45:M of uk-na.8"] == "-0.6"


def succeeds(*arguments, cwd):
    done = run(*arguments, cwd=cwd)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_a_pdf_with_a_corrected_cell_signs_verifies_and_audits_alone(tmp_path):
    office, path = tmp_path / "office", tmp_path / "job.pdf"
    office.mkdir()
    (office / "job.yaml").write_text(HOUSE + NAMING)
    who = "--by", "The approver", "--against", AGAINST, "--record", "tables.yaml"
    succeeds("tables", "confirm", "uk-na.8", "--correct", "45:M=-0.6", "--reason", "As printed", *who, cwd=office)
    listed = json.loads(succeeds("tables", "list", "--json", "--record", "tables.yaml", cwd=office))
    assert [(item["name"], item["state"]) for item in listed if item["state"] != "unconfirmed"] == [
        ("uk-na.8", "corrected")
    ]
    reportgen.build(reportgen.load(office / "job.yaml"), path)
    shutil.rmtree(office)

    pdf = path.read_bytes()
    for role, person in PEOPLE.items():
        pdf = sign(pdf, role, person.identity(), accept_warnings=True)
    assert verify(pdf, TRUST).verified
    archive = Archive(tmp_path / "archive")
    archive.create()
    archive.add(pdf, TRUST)
    assert audit(archive).passed
    assert suctions(reportgen.calculate(reportgen.load(path)), "M") == {-0.6}
    assert "practice's −0.6 is used" in " ".join(pdf_pages(path)[0].split())


@pytest.mark.slow
def test_the_print_has_every_table_and_rule(tmp_path):
    succeeds("tables", "print", "--annex", "uk", "-o", "tables.pdf", cwd=tmp_path)
    text = " ".join(pdf_pages(tmp_path / "tables.pdf"))
    assert [item.name for item in catalogue(UK).values() if f"{item.name}@{item.digest[:8]}" not in text] == []
