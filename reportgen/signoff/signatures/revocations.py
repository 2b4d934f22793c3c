"""When a certificate was revoked, by the lists that the verifier holds and the data stored in the PDF.

These only ever count against a certificate, so they need no proof of origin, and they do not go stale: pyHanko's own
check would fail a sound signature a week after its revocation list was issued.
"""

from collections.abc import Iterable
from datetime import datetime

from asn1crypto import crl, ocsp, x509


class Revocations:
    def __init__(self, lists: Iterable[bytes], ocsp_responses: Iterable[bytes]) -> None:
        self._lists = [crl.CertificateList.load(der) for der in lists]
        self._answers = [
            answer
            for response in map(ocsp.OCSPResponse.load, ocsp_responses)
            if response["response_status"].native == "successful"
            for answer in response.response_data["responses"]
        ]

    def date_for(self, certificate: x509.Certificate) -> datetime | None:
        serial = certificate.serial_number
        dates = [
            entry["revocation_date"].native
            for listing in self._lists
            if listing.issuer == certificate.issuer
            for entry in listing["tbs_cert_list"]["revoked_certificates"]
            if entry["user_certificate"].native == serial
        ]
        dates += [
            answer["cert_status"].chosen["revocation_time"].native
            for answer in self._answers
            if answer["cert_status"].name == "revoked"
            and answer["cert_id"]["serial_number"].native == serial
            and answer["cert_id"]["issuer_name_hash"].native in (certificate.issuer.sha1, certificate.issuer.sha256)
        ]
        return min(dates, default=None)
