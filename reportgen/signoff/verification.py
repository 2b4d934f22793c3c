"""Verifies an appendix: who signed what and when, and, apart from that, whether its numbers recalculate."""

import hashlib
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from reportgen.embedded.pdf import read_record
from reportgen.embedded.record import RESOLVED
from reportgen.signoff.errors import UnusableInput
from reportgen.signoff.initials import describe_mismatch
from reportgen.signoff.recalculation.results import Recalculation, recalculate
from reportgen.signoff.roles import ROLES, Role
from reportgen.signoff.signatures.certificate_validation import Signature, examine
from reportgen.signoff.signatures.certificates import holder, is_for_machines, one_line, same_person
from reportgen.signoff.signatures.integrity import PdfSignatures, read_signatures
from reportgen.signoff.signatures.trust import Trust


@dataclass(frozen=True)
class Verification:
    sha256: str
    signatures: tuple[Signature, ...]
    missing: tuple[Role, ...]
    faults: tuple[str, ...]  # of the signatures that are there, or of the file that they seal
    proves: tuple[str, ...]  # about the time of signing
    recalculation: Recalculation
    warnings: tuple[str, ...] = ()  # about the signers. They fail nothing

    @property
    def signature_problems(self) -> tuple[str, ...]:
        if self.missing == ROLES:
            return (*self.faults, "Nobody has signed it.")
        return (*self.faults, *(f"The {role} has not signed, or that signature was cut off." for role in self.missing))

    @property
    def problems(self) -> tuple[str, ...]:
        return self.signature_problems + self.recalculation.problems

    @property
    def sound(self) -> bool:
        """Nothing is wrong so far, though the later roles may have yet to sign."""
        in_turn = self.missing == ROLES[len(self.signatures) :]
        return in_turn and not self.faults and not self.recalculation.problems

    @property
    def verified(self) -> bool:
        return self.sound and not self.missing

    def as_dict(self) -> dict[str, Any]:
        return {
            "format": 1,
            "verified": self.verified,
            "sha256": self.sha256,
            "signatures": [signature.as_dict() for signature in self.signatures],
            "missing": list(self.missing),
            "signature_problems": list(self.signature_problems),
            "warnings": list(self.warnings),
            "proves": list(self.proves),
            "recalculation": self.recalculation.as_dict(),
        }


def verify(pdf: bytes, trust: Trust, moment: datetime | None = None) -> Verification:
    """Certificates are judged as of `moment`, or now. A bad file raises nothing: the causes are in `problems`."""
    signatures: list[Signature] = []
    missing: tuple[Role, ...] = ()
    proves: list[str] = []
    warnings: list[str] = []
    try:
        signed_pdf = read_signatures(pdf)
        signatures, distrust, proves = examine(signed_pdf, trust, moment or datetime.now(UTC))
        faults = signed_pdf.problems + distrust
        warnings = doubts_about_certificates(signed_pdf)
        missing = tuple(role for role in ROLES if role not in signed_pdf.signatures)
    except UnusableInput as error:
        faults = [str(error)]
    recalculation, _ = recalculate(pdf)
    if not recalculation.problems:
        warnings += _not_named(signatures, read_record(pdf).data(RESOLVED))
    digest = hashlib.sha256(pdf).hexdigest()
    return Verification(
        digest,
        tuple(signatures),
        missing,
        tuple(dict.fromkeys(faults)),
        () if faults else tuple(proves),
        recalculation,
        tuple(warnings),
    )


def doubts_about_certificates(signed_pdf: PdfSignatures) -> list[str]:
    """What would be refused in a new signature, and was not when these were made."""
    certificates = {role: seal.signer_cert for role, seal in signed_pdf.signatures.items()}
    doubts = [
        f"The {role}, {holder(certificate)}, signed with a certificate that is meant for a server or a program."
        for role, certificate in certificates.items()
        if is_for_machines(certificate)
    ]
    originator, checker = certificates.get("originator"), certificates.get("checker")
    if originator and checker and not signed_pdf.problems and same_person(originator, checker):
        doubts.append(
            f"The checker, {holder(checker)}, has the originator's name, so the check may not be independent."
        )
    return doubts


def _not_named(signatures: list[Signature], study: dict[str, Any]) -> list[str]:
    mismatches = ((each, describe_mismatch(each.role, each.name, study)) for each in signatures)
    return [one_line(f"{each.name} signed, though {mismatch}.") for each, mismatch in mismatches if mismatch]
