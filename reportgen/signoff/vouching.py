"""Whether a signer or a timestamp authority is to be believed, and as of when. Nothing here uses the network."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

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

from reportgen.signoff.certificates import fingerprint, holder, lapse, one_line, printed_time
from reportgen.signoff.revocations import Revocations
from reportgen.signoff.seals import Seals
from reportgen.signoff.trust import Trust


class Distrust(Exception):
    """Completes the sentence "The certificate ..."."""


def vouch(
    certificate: x509.Certificate,
    anchors: tuple[bytes, ...],
    moment: datetime,
    issuers: list[x509.Certificate],
    revocations: Revocations,
) -> None:
    """Raises Distrust unless `certificate` is an anchor, or comes from a CA that is, and is good at `moment`."""
    if lapsed := lapse(certificate, moment):
        raise Distrust(lapsed)
    chain = [certificate] if certificate.dump() in anchors else _chain(certificate, anchors, moment, issuers)
    for link in chain:
        revoked = revocations.date_for(link)
        if revoked and revoked <= moment:
            whose = "" if link is certificate else f"comes from {holder(link)}, which "
            raise Distrust(f"{whose}was revoked on {printed_time(revoked)}")


def _chain(
    certificate: x509.Certificate, anchors: tuple[bytes, ...], moment: datetime, issuers: list[x509.Certificate]
) -> list[x509.Certificate]:
    # A person's certificate vouches for that person alone. Were it an anchor, they could issue themselves a checker.
    authorities = [anchor for anchor in map(x509.Certificate.load, anchors) if anchor.ca]
    context = ValidationContext(trust_roots=authorities, moment=moment, revocation_mode="none")
    stranger = Distrust(f"is not among those trusted (SHA-256 {fingerprint(certificate)})")
    try:
        path = asyncio.run(CertificateValidator(certificate, issuers, context).async_validate_path())
    except (PathError, ValidationError) as error:
        if isinstance(error, PathBuildingError) or certificate.self_issued:
            raise stranger from error
        raise Distrust(f"is not valid: {one_line(str(error))}") from error
    if path.pkix_len == 0:  # it has an anchor's name and key, but is another certificate
        raise stranger
    return [certificate, *list(path)[:-1]]


def may_sign(certificate: x509.Certificate) -> bool:
    usage = certificate.key_usage_value
    return usage is None or bool(usage.native & {"digital_signature", "non_repudiation"})


@dataclass(frozen=True)
class Standing:
    """How one signature stands."""

    signed_at: datetime | None
    authority: str | None  # the trusted timestamp authority that gave `signed_at`
    problems: list[str]


class Examiner:
    """Judges the seals of one file as of `moment`, or as of an earlier time that a trusted timestamp proves."""

    def __init__(self, seals: Seals, trust: Trust, moment: datetime) -> None:
        self._trust, self._moment = trust, moment
        self._issuers: list[x509.Certificate] = []
        lists, responses = list(trust.revocation_lists), []
        if "/DSS" in seals.reader.root:
            store = DocumentSecurityStore.read_dss(seals.reader)
            self._issuers += store.load_certs()
            lists += [item.get_object().data for item in store.crls]
            responses = [item.get_object().data for item in store.ocsps]
        self._revocations = Revocations(lists, responses)
        self.problems: list[str] = []
        self._proofs: list[tuple[int, datetime]] = []
        # Newest first: each timestamp proves that the older ones existed before their own certificates ran out.
        for seal in reversed(seals.timestamps):
            try:
                time, _ = self._time_of(seal.signed_data, seal.compute_digest, seal.signed_revision)
            except Distrust as distrust:
                self.problems.append(str(distrust))
            else:
                self._proofs.append((seal.signed_revision, time))

    def standing(self, role: str, seal: EmbeddedPdfSignature) -> Standing:
        signed_at, authority, problems = seal.self_reported_timestamp, None, []
        moment = self._existed_by(seal.signed_revision)
        for token in extract_tst_data_iter(seal.signer_info, signed=False):
            try:
                imprint = message_imprint_checker(seal.signer_info)
                moment, authority = self._time_of(token, imprint, seal.signed_revision)
                signed_at = moment
            except Distrust as distrust:
                problems.append(str(distrust))
        certificate = seal.signer_cert
        try:
            if not may_sign(certificate):
                raise Distrust("is not one for signing")
            self._vouch(certificate, self._trust.certificates, moment, seal.other_embedded_certs)
        except Distrust as distrust:
            problems.append(f"The {role}, {holder(certificate)}, is not trusted: the certificate {distrust}.")
            if moment == self._moment > certificate.not_valid_after:
                problems.append(
                    "No timestamp proves that the appendix was signed before its certificates expired. "
                    "If it was filed while they were valid, `reportgen archive audit` verifies it as of that day."
                )
        return Standing(signed_at, authority, problems)

    def _existed_by(self, revision: int) -> datetime:
        return min([self._moment, *(time for later, time in self._proofs if later > revision)])

    def _vouch(
        self,
        certificate: x509.Certificate,
        anchors: tuple[bytes, ...],
        moment: datetime,
        issuers: list[x509.Certificate],
    ) -> None:
        vouch(certificate, anchors, moment, self._issuers + issuers, self._revocations)

    def _time_of(self, token: cms.SignedData, imprint: Callable[[str], bytes], revision: int) -> tuple[datetime, str]:
        """The time in a timestamp token and who gave it. Raises Distrust with a whole sentence."""
        status = asyncio.run(validate_tst_signed_data(token, ValidationContext(trust_roots=[]), imprint))
        if not (status["intact"] and status["valid"]):
            raise Distrust("The file was altered: a timestamp no longer matches it.")
        certificate = status["signing_cert"]
        purposes = certificate.extended_key_usage_value
        try:
            if purposes is None or "time_stamping" not in purposes.native:
                raise Distrust("is not one for timestamps")
            anchors = self._trust.certificates + self._trust.timestamp_authorities
            issuers = list(extract_certs_for_validation(token).other_certs)
            self._vouch(certificate, anchors, self._existed_by(revision), issuers)
        except Distrust as distrust:
            who = f"The timestamp authority, {holder(certificate)},"
            raise Distrust(f"{who} is not trusted: the certificate {distrust}.") from distrust
        return status["timestamp"], holder(certificate)
