"""Changes to a signed appendix, and signatures made against the rules by another program."""

import random

import pytest

from reportgen.signoff.signatures.integrity import read_signatures
from reportgen.signoff.signatures.trust import Trust
from reportgen.signoff.verification import verify
from tests.signoff import tampering
from tests.signoff.appendices import PEOPLE, TRUST, signed, signed_blindly, unsigned
from tests.signoff.practice import Holder, authority, days
from tests.signoff.tampering import edit_attachment, flipped, updated


def assert_fails(pdf, cause, trust=TRUST, moment=None):
    found = verify(pdf, trust, moment)
    assert not found.verified
    assert cause in " ".join(found.problems)


def test_a_flipped_byte_in_a_page_is_named():
    page = read_signatures(signed()).reader.root["/Pages"]["/Kids"][0]["/Contents"].encoded_data
    assert_fails(flipped(signed(), signed().index(page) + 99), "bytes are not those that the approver signed")


def test_a_flipped_byte_fails_wherever_it_is():
    pdf, rng = signed(), random.Random(1)
    last = read_signatures(pdf).signatures["approver"]
    _, start, end, _ = last.byte_range
    # The last signature's own bytes are the only ones that no signature covers.
    within = [*rng.sample(range(start, end), 6), *range(start, start + 120, 10)]
    for position in (0, len(pdf) - 1, end - 1, end - 2, *rng.sample(range(len(pdf)), 6), *within):
        assert verify(flipped(pdf, position), TRUST).signature_problems, position


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (tampering.paint_on_page, "a page changed"),
        (tampering.blank_page, "a page changed"),
        (tampering.annotate, "an annotation changed"),
        (edit_attachment("study.yaml", lambda study: study + b"# a comment\n"), "an attachment changed"),
        (edit_attachment("results.json", lambda results: results + b"\n"), "an attachment changed"),
        (tampering.add_visible_field, "altered"),
        (tampering.blank_stamp, "altered"),
        (tampering.retitle, "added after the last signature"),
    ],
)
def test_an_incremental_update_fails(change, cause):
    assert_fails(updated(signed(), change), cause)


@pytest.mark.parametrize("change", [tampering.paint_on_page, tampering.blank_stamp, tampering.add_visible_field])
def test_a_later_signature_does_not_launder_a_change(change):
    pdf = signed_blindly(updated(signed(2), change), {"approver": PEOPLE["approver"]})
    assert_fails(pdf, "altered after the")


def test_bytes_added_at_the_end_fail():
    assert_fails(signed() + b"\n", "added after the last signature")


@pytest.mark.parametrize(
    ("count", "cause"), [(2, "approver has not signed"), (1, "checker has not signed"), (0, "Nobody has signed")]
)
def test_a_file_cut_back_to_an_earlier_signature_fails(count, cause):
    assert_fails(signed()[: len(signed(count))], cause)


@pytest.mark.parametrize("length", [0, 5, 5000, -9])
def test_a_file_cut_anywhere_else_fails(length):
    assert_fails(signed()[:length], "damaged")


@pytest.mark.parametrize(
    ("people", "cause"),
    [
        ({"approver": PEOPLE["approver"]}, "checker has not signed"),
        ({"approver": PEOPLE["approver"], "checker": PEOPLE["checker"]}, "out of order"),
        ({"checker": PEOPLE["originator"], "approver": PEOPLE["approver"]}, "is also the originator"),
    ],
)
def test_signatures_against_the_procedure_fail(people, cause):
    pdf = signed_blindly(signed(1), people)
    assert_fails(pdf, cause)
    assert not verify(pdf, TRUST).sound


def test_a_signature_placed_over_the_answer_fails():
    assert_fails(signed_blindly(unsigned(), boxes={"approver": (50, 550, 550, 650)}), "laid over it")


def test_an_untrusted_signer_fails_though_the_name_is_a_trusted_one():
    pdf = signed_blindly(signed(2), {"approver": Holder("Approver")})
    assert_fails(pdf, "approver, Approver, is not trusted")
    assert [each.trusted for each in verify(pdf, TRUST).signatures] == [True, True, False]


def test_a_trusted_person_cannot_issue_themselves_a_checker():
    people = {"checker": Holder("Invented", PEOPLE["originator"]), "approver": PEOPLE["approver"]}
    assert_fails(signed_blindly(signed(1), people), "checker, Invented, is not trusted")


def test_a_practices_ca_vouches_for_its_people_until_it_revokes_one():
    ca = authority()
    people = {role: Holder(role, ca) for role in PEOPLE}
    pdf = signed_blindly(unsigned(), people)
    assert verify(pdf, Trust.of([ca.pem])).verified
    assert_fails(pdf, "is not trusted", Trust.of([authority().pem]))
    assert_fails(pdf, "is not trusted", Trust.of([], timestamp_authorities=[ca.pem]))
    ca.revoke(people["checker"], days(-0.5))
    assert_fails(pdf, "checker, is not trusted: the certificate was revoked", Trust.of([ca.pem, ca.revocation_list()]))


def test_expired_certificates_fail_and_the_report_says_what_to_do():
    assert_fails(signed(), "`reportgen archive audit` verifies it as of that day", moment=days(400))
