"""Validates the certificates of signers and timestamp authorities, at a given time and without the network."""

import asyncio
from collections.abc import Callable
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from typing import Any

from asn1crypto import cms, x509
from pyhanko.sign.validation import DocumentSecurityStore, EmbeddedPdfSignature
from pyhanko.sign.validation.generic_cms import (
    extract_certs_for_validation,
    extract_tst_data_iter,
    message_imprint_checker,
    validate_tst_signed_data,
)
from pyhanko_certvalidator import CertificateValidator, ValidationContext
from pyhanko_certvalidator.errors import PathBuildingError, PathError, ValidationError

from reportgen.signoff.roles import Role
from reportgen.signoff.signatures.certificates import fingerprint, holder, lapse, may_sign, one_line, printed_time
from reportgen.signoff.signatures.integrity import PdfSignatures, reading_damage
from reportgen.signoff.signatures.revocations import Revocations
from reportgen.signoff.signatures.trust import Trust


class Untrusted(Exception):
    """Completes the sentence "The certificate ..."."""


def validate_certificate(
    certificate: x509.Certificate,
    anchors: tuple[bytes, ...],
    moment: datetime,
    issuers: list[x509.Certificate],
    revocations: Revocations,
) -> None:
    """Raises Untrusted unless `certificate` is an anchor, or comes from a CA that is, and is good at `moment`."""
    if lapsed := lapse(certificate, moment):
        raise Untrusted(lapsed)
    chain = [certificate] if certificate.dump() in anchors else _chain(certificate, anchors, moment, issuers)
    for link in chain:
        revoked = revocations.date_for(link)
        if revoked and revoked <= moment:
            whose = "" if link is certificate else f"comes from {holder(link)}, which "
            raise Untrusted(f"{whose}was revoked on {printed_time(revoked)}")


def _chain(
    certificate: x509.Certificate, anchors: tuple[bytes, ...], moment: datetime, issuers: list[x509.Certificate]
) -> list[x509.Certificate]:
    # A person's certificate vouches for that person alone. Were it an anchor, they could issue themselves a checker.
    authorities = [anchor for anchor in map(x509.Certificate.load, anchors) if anchor.ca]
    context = ValidationContext(trust_roots=authorities, moment=moment, revocation_mode="none")
    stranger = Untrusted(f"is not among those trusted (SHA-256 {fingerprint(certificate)})")
    try:
        path = asyncio.run(CertificateValidator(certificate, issuers, context).async_validate_path())
    except (PathError, ValidationError) as error:
        if isinstance(error, PathBuildingError) or certificate.self_issued:
            raise stranger from error
        raise Untrusted(f"is not valid: {one_line(str(error))}") from error
    if path.pkix_len == 0:  # it has an anchor's name and key, but is another certificate
        raise stranger
    return [certificate, *list(path)[:-1]]


@dataclass(frozen=True)
class Signature:
    role: Role
    name: str
    fingerprint: str  # SHA-256 of the certificate
    signed_at: datetime | None
    timestamp_authority: str | None  # the trusted one that gave `signed_at`; otherwise it is the signer's own clock
    trusted: bool
    accepted_warnings: tuple[str, ...]

    def as_dict(self) -> dict[str, Any]:
        time = self.signed_at and self.signed_at.astimezone(UTC).isoformat()
        return {**asdict(self), "signed_at": time, "accepted_warnings": list(self.accepted_warnings)}


def examine(signed_pdf: PdfSignatures, trust: Trust, moment: datetime) -> tuple[list[Signature], list[str], list[str]]:
    """Who signed, each reason not to trust them, and what is proved about when they signed."""
    with reading_damage():
        examiner = _Validator(signed_pdf, trust, moment)
        signatures = [examiner.signature(role, seal) for role, seal in signed_pdf.signatures.items()]
        return signatures, examiner.problems, examiner.proves(signatures)


class _Validator:
    """Judges the seals of one file as of `moment`, or as of an earlier time that a trusted timestamp proves."""

    def __init__(self, signed_pdf: PdfSignatures, trust: Trust, moment: datetime) -> None:
        self._seals, self._trust, self._moment = signed_pdf, trust, moment
        self._issuers: list[x509.Certificate] = []
        lists, responses = list(trust.revocation_lists), []
        if "/DSS" in signed_pdf.reader.root:
            store = DocumentSecurityStore.read_dss(signed_pdf.reader)
            self._issuers += store.load_certs()
            lists += [item.get_object().data for item in store.crls]
            responses = [item.get_object().data for item in store.ocsps]
        self._revocations = Revocations(lists, responses)
        self.problems: list[str] = []
        self._lapses: list[str] = []
        self._proofs: list[tuple[int, datetime]] = []
        self._ends: list[datetime] = []  # of the trusted timestamp authorities' certificates, the newest seal's first
        # Newest first: each timestamp proves that the older ones existed before their own certificates ran out.
        for seal in reversed(signed_pdf.timestamps):
            if proof := self._time_of(seal.signed_data, seal.compute_digest, seal.signed_revision):
                self._proofs.append((seal.signed_revision, proof[0]))

    def signature(self, role: Role, seal: EmbeddedPdfSignature) -> Signature:
        signed_at, authority, trusted = seal.self_reported_timestamp, None, True
        moment = self._existed_by(seal.signed_revision)
        for token in extract_tst_data_iter(seal.signer_info, signed=False):
            if proof := self._time_of(token, message_imprint_checker(seal.signer_info), seal.signed_revision):
                signed_at = moment = proof[0]
                authority = proof[1]
        certificate = seal.signer_cert
        try:
            if not may_sign(certificate):
                raise Untrusted("is not one for signing")
            self._vouch(certificate, self._trust.certificates, moment, seal.other_embedded_certs)
        except Untrusted as distrust:
            trusted = False
            self.problems.append(f"The {role}, {holder(certificate)}, is not trusted: the certificate {distrust}.")
            if moment == self._moment > certificate.not_valid_after:
                self.problems += self._lapses
                self.problems.append(
                    "No timestamp proves that the appendix was signed before its certificates expired. "
                    "If it was filed while they were valid, `reportgen archive audit` verifies it as of that day."
                )
        accepted = self._seals.accepted_by(role)
        return Signature(role, holder(certificate), fingerprint(certificate), signed_at, authority, trusted, accepted)

    def proves(self, signatures: list[Signature]) -> list[str]:
        if not signatures:
            return []
        sealed = self._existed_by(self._seals.signatures[signatures[-1].role].signed_revision)
        if sealed < self._moment:
            return [
                f"A trusted timestamp proves that the file was signed by {printed_time(sealed)}, with certificates "
                f"that were valid. That proof lasts until {self._ends[0]:%Y-%m-%d}, and can be renewed before then."
            ]
        unproved = [each.role for each in signatures if not each.timestamp_authority]
        if not unproved:
            return [f"Trusted timestamps prove the times of signing, until {min(self._ends):%Y-%m-%d}."]
        end = min(self._seals.signatures[role].signer_cert.not_valid_after for role in unproved)
        whose = "The times are" if len(unproved) == len(signatures) else f"The time of the {' and '.join(unproved)} is"
        return [
            *dict.fromkeys(self._lapses),
            f"{whose} by the signer's own clock, and not proved. The first certificate expires on {end:%Y-%m-%d}: "
            "file the appendix, or timestamp it, before then.",
        ]

    def _existed_by(self, revision: int) -> datetime:
        return min([self._moment, *(time for later, time in self._proofs if later > revision)])

    def _vouch(
        self,
        certificate: x509.Certificate,
        anchors: tuple[bytes, ...],
        moment: datetime,
        issuers: list[x509.Certificate],
    ) -> None:
        validate_certificate(certificate, anchors, moment, self._issuers + issuers, self._revocations)

    def _time_of(
        self, token: cms.SignedData, imprint: Callable[[str], bytes], revision: int
    ) -> tuple[datetime, str] | None:
        """The time in a timestamp token and who gave it, if it still proves anything."""
        status = asyncio.run(validate_tst_signed_data(token, ValidationContext(trust_roots=[]), imprint))
        if not (status["intact"] and status["valid"]):
            self.problems.append("The file was altered: a timestamp no longer matches it.")
            return None
        certificate, time = status["signing_cert"], status["timestamp"]
        who, purposes = f"The timestamp authority, {holder(certificate)},", certificate.extended_key_usage_value
        anchors = self._trust.certificates + self._trust.timestamp_authorities
        issuers = list(extract_certs_for_validation(token).other_certs)
        try:
            if purposes is None or "time_stamping" not in purposes.native:
                raise Untrusted("is not one for timestamps")
            self._vouch(certificate, anchors, time, issuers)
        except Untrusted as distrust:
            self.problems.append(f"{who} is not trusted: the certificate {distrust}.")
            return None
        try:
            self._vouch(certificate, anchors, self._existed_by(revision), issuers)
        except Untrusted as distrust:
            # A timestamp that has run out leaves the appendix no worse off than one that never had any.
            self._lapses.append(f"{who} no longer proves the time: the certificate {distrust}.")
            return None
        self._ends.append(certificate.not_valid_after)
        return time, holder(certificate)
