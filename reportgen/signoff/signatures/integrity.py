"""Reads a PDF's signatures and timestamps, and checks that the file has not changed. It checks no certificate."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import BytesIO

from asn1crypto.cms import ContentInfo
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import DiffResult, ModificationLevel
from pyhanko.sign.fields import MDPPerm
from pyhanko.sign.validation import EmbeddedPdfSignature, SignatureCoverageLevel
from pyhanko.sign.validation.generic_cms import validate_sig_integrity

from reportgen.signoff.errors import UnusableInput
from reportgen.signoff.roles import ROLES, Role
from reportgen.signoff.signatures.certificates import holder, one_line, same_person_in_first_release
from reportgen.signoff.signatures.changes import entry, what_changed
from reportgen.signoff.signatures.reasons import accepted_in

# These libraries log a traceback for each thing that is reported here in words.
for _library in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_library).addHandler(logging.NullHandler())
    logging.getLogger(_library).propagate = False


@dataclass(frozen=True)
class PdfSignatures:
    reader: PdfFileReader
    signatures: dict[Role, EmbeddedPdfSignature]  # in the order of signing
    timestamps: list[EmbeddedPdfSignature]  # of the whole document, oldest first
    problems: list[str]

    def accepted_by(self, role: Role) -> tuple[str, ...]:
        """The rules of the unanswered warnings that a signature records."""
        return accepted_in(str(entry(self.signatures[role].sig_object, "/Reason", "")))


def read_signatures(pdf: bytes) -> PdfSignatures:
    """Raises UnusableInput for a file too damaged to examine."""
    with reading_damage():
        return _read(pdf)


@contextmanager
def reading_damage() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # a damaged file raises almost anything from the PDF and ASN.1 parsers
        raise UnusableInput(f"The file is damaged or is not a PDF ({one_line(str(error))[:120]}).") from error


def _read(pdf: bytes) -> PdfSignatures:
    reader = PdfFileReader(BytesIO(pdf))
    if reader.encrypted:
        raise ValueError("it is encrypted, and an appendix never is")
    embedded = reader.embedded_signatures
    timestamps = [seal for seal in embedded if seal.sig_object_type == "/DocTimeStamp"]
    signatures: dict[Role, EmbeddedPdfSignature] = {}
    problems = []
    for seal in embedded:
        if seal in timestamps:
            continue
        if seal.field_name in ROLES and seal.field_name not in signatures:
            signatures[seal.field_name] = seal
        else:
            problems.append(f"{holder(seal.signer_cert)} has signed outside the three boxes.")
    for role, seal in reversed(signatures.items()):
        if problem := _alteration(pdf, role, seal):
            problems.append(problem)
            break  # the earlier signatures would report the same change again
    problems += [
        "The file was altered: a timestamp no longer matches it." for seal in timestamps if not _well_placed(pdf, seal)
    ]
    if embedded and not problems and _end(embedded[-1]) != len(pdf):
        problems.append("The file was altered: something was added after the last signature.")
    return PdfSignatures(reader, signatures, timestamps, problems + _breaches_of_procedure(signatures))


def _alteration(pdf: bytes, role: Role, seal: EmbeddedPdfSignature) -> str | None:
    intact, valid = validate_sig_integrity(seal.signer_info, seal.signer_cert, "data", seal.compute_digest())
    if not intact:
        return f"The file was altered: its bytes are not those that the {role} signed."
    if not valid or not _well_placed(pdf, seal):
        return f"The file was altered: the {role}'s signature itself is damaged."
    seal.compute_integrity_info()  # type: ignore[no-untyped-call]
    allowed = ModificationLevel.LTA_UPDATES if role == ROLES[-1] else ModificationLevel.FORM_FILLING
    if not isinstance(seal.diff_result, DiffResult) or seal.diff_result.modification_level > allowed:
        return f"The file was altered after the {role} signed: {what_changed(seal.reader, seal.signed_revision)}."
    return None


def _end(seal: EmbeddedPdfSignature) -> int:
    return int(seal.byte_range[2] + seal.byte_range[3])


def _well_placed(pdf: bytes, seal: EmbeddedPdfSignature) -> bool:
    """A seal covers all that came before it except the gap that holds it, so the gap must hold nothing else."""
    if seal.evaluate_signature_coverage() < SignatureCoverageLevel.ENTIRE_REVISION:
        return False
    gap = pdf[seal.byte_range[1] : seal.byte_range[2]]
    content = ContentInfo.load(seal.pkcs7_content)
    expected = b"<" + content.dump().hex().encode().ljust(len(gap) - 2, b"0") + b">"
    return gap in (expected, expected.upper()) and _has_regular_envelope(content)


def _has_regular_envelope(content: ContentInfo) -> bool:
    """No signature covers these fields of the last seal, and validators pass over them. RFC 5652 5.1 fixes them."""
    if content["content_type"].native != "signed_data":
        return False
    signed = content["content"]
    signer = signed["signer_infos"][0]
    by_serial, digest = signer["sid"].name == "issuer_and_serial_number", signer["digest_algorithm"].native
    of_data = signed["encap_content_info"]["content_type"].native == "data"
    return (
        signer["version"].native == ("v1" if by_serial else "v3")
        and signed["version"].native in (("v1",) if by_serial and of_data else ("v3", "v4", "v5"))
        and digest["parameters"] is None
        and digest in signed["digest_algorithms"].native
    )


def _breaches_of_procedure(signatures: dict[Role, EmbeddedPdfSignature]) -> list[str]:
    breaches = []
    if list(signatures) != [role for role in ROLES if role in signatures]:
        breaches.append(f"The signatures are out of order: {', then '.join(signatures)}.")
    originator, checker = signatures.get("originator"), signatures.get("checker")
    # Without this lock a later signer could add a visible field of any size, and so draw over the sheet.
    if originator and originator.docmdp_level != MDPPerm.FILL_FORMS:
        breaches.append("The originator's signature does not lock the document against changes.")
    if originator and checker and same_person_in_first_release(originator.signer_cert, checker.signer_cert):
        breaches.append(f"The checker, {holder(checker.signer_cert)}, is also the originator.")
    return breaches
