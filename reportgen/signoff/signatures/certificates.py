"""What a certificate says about its holder."""

import re
import unicodedata
from datetime import UTC, datetime

from asn1crypto import x509


def holder(certificate: x509.Certificate) -> str:
    """The holder's name, on one line and without control characters."""
    subject = certificate.subject.native
    name = subject.get("common_name") or certificate.subject.human_friendly
    return one_line(name if isinstance(name, str) else " ".join(name))


def one_line(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def fingerprint(certificate: x509.Certificate) -> str:
    return str(certificate.sha256.hex())


def same_person(one: x509.Certificate, other: x509.Certificate) -> bool:
    """True for one key, or for names that differ only in case, accents, punctuation or the order of words."""
    first, second = _words(holder(one)), _words(holder(other))
    same_name = sorted(first) == sorted(second) or "".join(first) == "".join(second)
    return same_name or one.public_key.sha256 == other.public_key.sha256


def _words(name: str) -> list[str]:
    letters = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", letters.casefold())


def may_sign(certificate: x509.Certificate) -> bool:
    usage = certificate.key_usage_value
    return usage is None or bool(usage.native & {"digital_signature", "non_repudiation"})


def lapse(certificate: x509.Certificate, moment: datetime) -> str | None:
    """Why the certificate is not valid at `moment`, or None if it is."""
    if moment > certificate.not_valid_after:
        return f"expired on {printed_time(certificate.not_valid_after)}"
    if moment < certificate.not_valid_before:
        return f"is not valid until {printed_time(certificate.not_valid_before)}"
    return None


def printed_time(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%d %H:%M} UTC"
