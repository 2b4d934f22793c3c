"""Appendices whose pages, results and study disagree before anyone has signed."""

import pytest

from reportgen.embedded.layouts import current_layout
from reportgen.embedded.pdf import read_record
from reportgen.report.pdf.rendering import pdf_of
from reportgen.signoff.errors import SignatureRefused
from reportgen.signoff.recalculation.results import recalculate
from reportgen.signoff.signing import sign
from reportgen.signoff.verification import verify
from tests.signoff.appendices import (
    PEOPLE,
    STUDY,
    TRUST,
    method_changed,
    misprinted,
    signed,
    signed_blindly,
    source,
    unsigned,
    with_json,
)
from tests.signoff.tampering import annotate, edit_attachment, updated


def assert_unsignable(pdf, cause):
    with pytest.raises(SignatureRefused, match=cause):
        sign(pdf, "originator", PEOPLE["originator"].identity(), accept_warnings=True)


def results():
    return read_record(unsigned()).data("results.json")


def lower_gust(data):
    data["directions"][0]["v_p"][1] *= 0.9999


@pytest.mark.parametrize(
    ("name", "edit", "cause"),
    [
        ("results.json", lower_gust, r"directions\[0\].v_p\[1\] is"),
        ("results.json", lambda data: data["directions"][0].pop("v_m"), "v_m is missing"),
        ("results.json", lambda data: data.update(extra=1), "'extra' does not come from the study"),
        ("results.json", lambda data: data.update(directions=7), "not the results of this study"),
        ("study-resolved.json", lambda data: data["document"].update(number="9"), "document.number is '9'"),
        ("manifest.json", lambda data: data["method_revisions"].update(allsop=0), "disagree about the method"),
        ("manifest.json", lambda data: data["method_revisions"].update(froya=1), "disagree about the method"),
    ],
)
def test_edited_data_cannot_be_signed(name, edit, cause):
    assert_unsignable(with_json(unsigned(), name, edit), cause)


@pytest.mark.parametrize(
    ("speed", "cause"),
    [(b"24 m/s", "not those that this revision"), (b"!!python/object/apply:os.getcwd []", "study is refused")],
)
def test_an_edited_study_cannot_be_signed(speed, cause):
    assert_unsignable(updated(unsigned(), edit_attachment("study.yaml", lambda y: y.replace(b"23 m/s", speed))), cause)


def test_the_pages_of_one_job_cannot_carry_the_study_of_another():
    assert_unsignable(pdf_of(source(STUDY)[0], source(STUDY.replace("Estates", "Homes"))[1]), "fingerprint")


def test_a_misprinted_answer_cannot_be_signed():
    assert_unsignable(misprinted(current_layout().answer(results()).q_p, "0.500 kPa"), "printed answer is '0.500 kPa")


def test_a_misprinted_cell_cannot_be_signed():
    cell = current_layout().pressure_tables(results())[0].rows[0].cells[0]
    assert_unsignable(misprinted(f">{cell}</td>", ">0.500</td>"), "table differs from the results at 10 m")


def test_a_misprinted_heading_cannot_be_signed():
    assert_unsignable(misprinted("<th>all</th>", "<th>90°</th>"), "directions should be all")


def test_a_template_that_drops_an_anchor_cannot_be_signed():
    assert_unsignable(misprinted('id="table-end"', ""), "no anchor called table-end")


def test_a_comment_laid_over_the_answer_cannot_be_signed():
    assert_unsignable(updated(unsigned(), annotate), "Sheet 1 has a comment")


def test_tables_that_run_over_several_sheets_are_read_through_their_title_blocks():
    directions = "".join(f"  - {{from: {step * 22.5}, width: 22.5, to_sea: 5 km, h_dis: 3 m}}\n" for step in range(13))
    study = STUDY.replace("[10, 20]", "{from: 2.5, to: 80, step: 2.5}").partition("  - ")[0] + directions
    assert recalculate(unsigned(study))[0].status == "confirmed"


def test_wrong_results_fail_though_trusted_people_signed_them():
    found = verify(signed_blindly(with_json(unsigned(), "results.json", lower_gust)), TRUST)
    assert (found.verified, found.signature_problems, found.recalculation.status) == (False, (), "failed")


def test_a_later_revision_of_the_method_is_reported_and_is_no_failure():
    pdf = signed()
    with method_changed(1.05):
        found = verify(pdf, TRUST)
    assert (found.verified, found.recalculation.status) == (True, "revised")
    assert found.recalculation.movement.ratio == pytest.approx(1.05)
    assert "+5%" in found.recalculation.summary


def test_a_later_revision_that_refuses_the_study_is_no_failure():
    pdf = signed()
    with method_changed(1, max_height=15):
        found = verify(pdf, TRUST)
    assert (found.verified, found.recalculation.refused_today) == (True, True)


def test_a_later_revision_does_not_excuse_a_misprint():
    pdf = with_json(unsigned(), "results.json", lambda data: data["governing"].update(q_p=500.0))
    with method_changed(1.05):
        assert "printed answer" in recalculate(pdf)[0].problems[0]


@pytest.mark.parametrize(("revisions", "cause"), [(0, "not those that this revision"), (-1, "Upgrade")])
def test_any_other_difference_fails(revisions, cause):
    pdf = signed()
    with method_changed(1.05, revisions=revisions):
        found = verify(pdf, TRUST)
    assert not found.verified
    assert cause in found.problems[0]


def test_the_last_digits_of_another_processor_are_no_difference():
    pdf = unsigned()
    with method_changed(1 + 1e-12, revisions=0):
        assert recalculate(pdf)[0].status == "confirmed"
