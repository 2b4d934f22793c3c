import subprocess

import pytest
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import PrivateFormat, pkcs12

from reportgen.analysis.calculation import calculate
from reportgen.checks.review import review_of
from reportgen.signoff.errors import SignatureRefused, UnusableInput, WarningsNotAccepted
from reportgen.signoff.signatures.identity import new_identity, open_identity
from reportgen.signoff.signatures.trust import Trust
from reportgen.signoff.signing import sign
from reportgen.signoff.verification import verify
from tests.signoff.appendices import PEOPLE, STUDY, TRUST, method_changed, signed, unsigned
from tests.signoff.practice import ENCRYPTING, PASSPHRASE, Holder
from tests.signoff.tampering import paint_on_page, updated
from tests.support import study_of, tool


def attempt(pdf, role="originator", person=None, **options):
    return sign(pdf, role, (person or PEOPLE[role]).identity(), **{"accept_warnings": True, **options})


def test_three_signatures_verify():
    found = verify(signed(), TRUST)
    assert (found.verified, found.problems, found.recalculation.status) == (True, (), "confirmed")
    assert [(each.role, each.name) for each in found.signatures] == [(role, role.capitalize()) for role in PEOPLE]
    assert "not proved" in found.proves[0]


def test_each_box_shows_its_signer_and_the_signed_time_or_else_a_red_not_signed(tmp_path):
    from PIL import Image

    def red_in_each_third(pdf):
        (tmp_path / "a.pdf").write_bytes(pdf)
        subprocess.run([tool("pdftoppm"), "-singlefile", "-r", "50", "a.pdf", "a"], cwd=tmp_path, check=True)
        page = Image.open(tmp_path / "a.ppm")
        width, height = page.size
        thirds = [page.crop((width * left, height * 0.87, width * (left + 0.28), height)) for left in (0.1, 0.38, 0.66)]
        return [any(red > green + 50 for _, (red, green, _) in third.getcolors(10**5)) for third in thirds]

    assert red_in_each_third(signed(1)) == [False, True, True]
    assert red_in_each_third(signed(3)) == [False, False, False]
    text = subprocess.run([tool("pdftotext"), "a.pdf", "-"], cwd=tmp_path, capture_output=True, text=True).stdout
    for signature in verify(signed(), TRUST).signatures:
        assert f"Certificate {signature.fingerprint[:16]}" in text
        assert signature.as_dict()["signed_at"][:16].replace("T", " ") + " UTC" in text


@pytest.mark.parametrize(
    ("done", "role", "cause"),
    [
        (0, "checker", "originator must sign before"),
        (1, "approver", "checker must sign before"),
        (1, "originator", "already signed"),
        (3, "approver", "already signed"),
    ],
)
def test_the_order_is_kept(done, role, cause):
    with pytest.raises(SignatureRefused, match=cause):
        attempt(signed(done), role)


@pytest.mark.parametrize(
    "checker", [PEOPLE["originator"], Holder(" ORÍGINATOR. "), Holder("Alias", key=PEOPLE["originator"].key)]
)
def test_the_checker_is_never_the_originator(checker):
    with pytest.raises(SignatureRefused, match="is the originator"):
        attempt(signed(1), "checker", checker)


@pytest.mark.parametrize(
    ("person", "cause"),
    [
        (Holder("A", valid=(-9, -1)), "expired"),
        (Holder("A", valid=(1, 9)), "not valid until"),
        (Holder("A", usage=ENCRYPTING), "not one for signing"),
    ],
)
def test_a_certificate_that_cannot_sign_is_refused(person, cause):
    with pytest.raises(SignatureRefused, match=cause):
        attempt(unsigned(), person=person)


def test_a_file_changed_since_the_last_signature_is_refused():
    with pytest.raises(SignatureRefused, match="a page changed"):
        attempt(updated(signed(1), paint_on_page), "checker")


def test_given_whom_to_trust_a_checker_will_not_follow_a_stranger():
    with pytest.raises(SignatureRefused, match="originator, Originator, is not trusted"):
        attempt(signed(1), "checker", trust=Trust.of([PEOPLE["checker"].pem]))


def test_errors_and_a_missing_number_or_revision_are_listed_together():
    study = STUDY.replace('number: "100", ', "").replace("revisions", "# revisions").replace("from: all", "from: 240")
    with pytest.raises(SignatureRefused) as refusal:
        attempt(unsigned(study))
    errors = [f"error {error.rule}" for error in review_of(calculate(study_of(study))).errors]
    assert errors
    for cause in ("no document number", "no revision", *errors):
        assert cause in str(refusal.value)


def test_warnings_must_be_accepted_and_the_signature_records_them():
    study = STUDY.replace("23 m/s", "23 m/s, gust_duration: 3 s")
    with pytest.raises(WarningsNotAccepted, match="GUST-NOT-USED"):
        attempt(unsigned(study), accept_warnings=False)
    (signature,) = verify(attempt(unsigned(study)), TRUST).signatures
    assert "GUST-NOT-USED" in signature.accepted_warnings


def test_an_appendix_from_an_earlier_revision_of_the_method_must_be_built_again():
    pdf = unsigned()
    with method_changed(1.05), pytest.raises(SignatureRefused, match="Build the appendix again"):
        attempt(pdf)


def test_an_rsa_pfx_with_old_windows_encryption_signs():
    person = Holder("Originator", key=rsa.generate_private_key(65537, 2048))
    old = PrivateFormat.PKCS12.encryption_builder().key_cert_algorithm(pkcs12.PBES.PBESv1SHA1And3KeyTripleDESCBC)
    pfx = person.p12(old.hmac_hash(hashes.SHA1()).build(PASSPHRASE.encode()))
    pdf = sign(unsigned(), "originator", open_identity(pfx, PASSPHRASE), accept_warnings=True)
    found = verify(pdf, Trust.of([person.pem]))
    assert (found.sound, found.verified, found.missing) == (True, False, ("checker", "approver"))


def test_a_new_identity_opens_only_with_its_passphrase():
    p12, certificate = new_identity(" Zoë \n Example ", "pässphrase")
    identity = open_identity(p12, "pässphrase")
    assert (identity.name, identity.certificate_pem) == ("Zoë Example", certificate)
    with pytest.raises(UnusableInput, match="passphrase is wrong"):
        open_identity(p12, "passphrase")


@pytest.mark.parametrize("arguments", [("", "x"), ("é" * 33, "x"), ("A", ""), ("A", "\0"), ("A", "x", 0)])
def test_an_impossible_identity_is_refused(arguments):
    with pytest.raises(UnusableInput):
        new_identity(*arguments)
