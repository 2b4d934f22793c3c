"""Long-term validation, against a timestamp authority on loopback. Signers' certificates last one year."""

from io import BytesIO

import pytest
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import DocumentSecurityStore

from reportgen.signoff.errors import SignatureRefused, UnusableInput
from reportgen.signoff.roles import ROLES
from reportgen.signoff.signatures.integrity import read_signatures
from reportgen.signoff.signatures.trust import Trust
from reportgen.signoff.signing import renew_timestamp, sign
from reportgen.signoff.verification import verify
from tests.signoff.appendices import PEOPLE, signed, unsigned
from tests.signoff.practice import Holder, authority, days, serving
from tests.signoff.tampering import flipped, paint_on_page, updated
from tests.support import assert_pdf_a


@pytest.fixture(scope="module")
def ca():
    with serving(authority()) as ca:
        yield ca


@pytest.fixture(scope="module")
def trust(ca):
    return Trust.of([ca.pem, *(person.pem for person in PEOPLE.values())])


@pytest.fixture(scope="module")
def people(ca):
    """Two from the CA, and one whose certificate is self-signed."""
    return {"originator": Holder("Originator", ca), "checker": PEOPLE["checker"], "approver": Holder("Approver", ca)}


@pytest.fixture(scope="module")
def stamped(ca, trust, people):
    pdf = unsigned()
    for role in ROLES:
        pdf = sign(pdf, role, people[role].identity(), accept_warnings=True, trust=trust, timestamp_url=f"{ca.url}/12")
    return pdf


def test_a_timestamped_appendix_verifies_ten_years_on(stamped, trust):
    found = verify(stamped, trust, days(3650))
    assert found.problems == ()
    assert {each.timestamp_authority for each in found.signatures} == {"Clock for 12 years"}
    assert f"lasts until {days(12 * 365):%Y}" in found.proves[0]


@pytest.mark.slow
def test_it_carries_its_revocation_data_and_is_still_pdf_a(stamped, tmp_path):
    assert DocumentSecurityStore.read_dss(PdfFileReader(BytesIO(stamped))).crls
    (tmp_path / "a.pdf").write_bytes(stamped)
    assert_pdf_a(tmp_path / "a.pdf")


def test_the_proof_ends_with_the_authoritys_certificate_unless_it_is_renewed(stamped, ca, trust):
    later = days(20 * 365)
    assert "Clock for 12 years, no longer proves the time" in " ".join(verify(stamped, trust, later).problems)
    assert verify(renew_timestamp(stamped, f"{ca.url}/25", trust), trust, later).problems == ()


def test_an_appendix_signed_without_a_timestamp_can_be_given_one(ca, trust):
    assert verify(renew_timestamp(signed(), f"{ca.url}/12", trust), trust, days(3650)).problems == ()
    with pytest.raises(SignatureRefused, match="approver has not signed"):
        renew_timestamp(signed(2), f"{ca.url}/12", trust)


def test_a_timestamp_that_runs_out_before_the_signers_certificates_does_no_harm(ca, trust):
    found = verify(renew_timestamp(signed(), f"{ca.url}/0.1", trust), trust, days(100))
    assert found.verified
    assert "no longer proves the time" in found.proves[0]


def test_a_certificate_revoked_after_the_timestamp_spoils_nothing(stamped, ca, people):
    def verified(revoked):
        ca.revoke(people["approver"], revoked)
        listing, ca.revoked = ca.revocation_list(), []
        return verify(stamped, Trust.of([ca.pem, people["checker"].pem, listing]), days(100)).verified

    assert verified(revoked=days(30))
    assert not verified(revoked=days(-0.5))


def test_a_revoked_certificate_cannot_sign(ca, trust):
    leaver = Holder("Leaver", ca)
    ca.revoke(leaver, days(-0.5))
    with pytest.raises(SignatureRefused, match="revoked"):
        sign(
            unsigned(), "originator", leaver.identity(), accept_warnings=True, trust=trust, timestamp_url=f"{ca.url}/12"
        )


def test_tampering_still_fails(stamped, trust):
    assert "a page changed" in verify(updated(stamped, paint_on_page), trust).problems[0]
    start = read_signatures(stamped).timestamps[-1].byte_range[1]
    for offset in (52, 250, 900):
        assert not verify(flipped(stamped, start + offset), trust).verified


def test_a_timestamp_from_a_stranger_fails(ca, trust):
    pdf = renew_timestamp(signed(), f"{ca.url}/12", trust)
    people = [person.pem for person in PEOPLE.values()]
    assert "timestamp authority, Clock for 12 years, is not trusted" in verify(pdf, Trust.of(people)).problems[0]
    assert verify(pdf, Trust.of(people, timestamp_authorities=[ca.pem])).verified


@pytest.mark.parametrize(("path", "trusted"), [("page", True), ("noise", True), ("12", False)])
def test_an_authority_that_fails_or_is_not_trusted_refuses_the_signature(ca, path, trusted):
    person = PEOPLE["originator"]
    options = {"trust": Trust.of([person.pem] + [ca.pem] * trusted), "timestamp_url": f"{ca.url}/{path}"}
    with pytest.raises(SignatureRefused, match="timestamp authority"):
        sign(unsigned(), "originator", person.identity(), accept_warnings=True, **options)


def test_a_timestamp_needs_a_web_address_and_trust(ca, trust):
    for options in ({"timestamp_url": ca.url}, {"timestamp_url": "clock", "trust": trust}):
        with pytest.raises(UnusableInput, match="timestamp"):
            sign(unsigned(), "originator", PEOPLE["originator"].identity(), accept_warnings=True, **options)
