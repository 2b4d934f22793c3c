"""What a certificate says about its holder."""

import re
import unicodedata
from datetime import UTC, datetime

from asn1crypto import x509

# Active Directory puts the folder that holds an account in its subject, as a second common name.
_CONTAINERS = frozenset({"users", "computers", "builtin", "managed service accounts"})
# Extended key usages: any; e-mail; and signing documents, by RFC 9336, Microsoft and Adobe.
_FOR_DOCUMENTS = frozenset({
    "2.5.29.37.0", "1.3.6.1.5.5.7.3.4", "1.3.6.1.5.5.7.3.36", "1.3.6.1.4.1.311.10.3.12", "1.2.840.113583.1.1.5",
})  # fmt: skip
_FOR_SERVERS = "1.3.6.1.5.5.7.3.1"
# Signing code, IPsec, timestamps and OCSP.
_FOR_MACHINES = frozenset(f"1.3.6.1.5.5.7.3.{each}" for each in (3, 5, 6, 7, 8, 9, 17))


def holder(certificate: x509.Certificate) -> str:
    """The holder's name, on one line and without control characters."""
    names = _common_names(certificate)
    return one_line(([each for each in names if each.casefold() not in _CONTAINERS] or names)[-1])


def _common_names(certificate: x509.Certificate) -> list[str]:
    """From the most general to the most particular."""
    names = certificate.subject.native.get("common_name") or certificate.subject.human_friendly
    return [names] if isinstance(names, str) else list(names)


def one_line(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def fingerprint(certificate: x509.Certificate) -> str:
    return str(certificate.sha256.hex())


def same_person(one: x509.Certificate, other: x509.Certificate) -> bool:
    """True for one key, or for names that differ only in case, accents, punctuation or the order of words."""
    return _same_name(holder(one), holder(other)) or same_person_in_first_release(one, other)


def same_person_in_first_release(one: x509.Certificate, other: x509.Certificate) -> bool:
    """It ran a subject's common names together. Only this rule can fail a signature that has been made."""
    first, second = (" ".join(_common_names(each)) for each in (one, other))
    return _same_name(first, second) or one.public_key.sha256 == other.public_key.sha256


def _same_name(one: str, other: str) -> bool:
    first, second = words_of(one), words_of(other)
    return sorted(first) == sorted(second) or "".join(first) == "".join(second)


def words_of(name: str) -> list[str]:
    """In lower case, and without accents or punctuation."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", letters.casefold())


def may_sign(certificate: x509.Certificate) -> bool:
    usage = certificate.key_usage_value
    return usage is None or bool(usage.native & {"digital_signature", "non_repudiation"})


def is_for_machines(certificate: x509.Certificate) -> bool:
    """Whether its stated purposes are a server's or a program's, and none is a person's signature."""
    purposes = {each.dotted for each in certificate.extended_key_usage_value or ()}
    return bool(purposes) and not purposes & _FOR_DOCUMENTS and (_FOR_SERVERS in purposes or purposes <= _FOR_MACHINES)


def lapse(certificate: x509.Certificate, moment: datetime) -> str | None:
    """Why the certificate is not valid at `moment`, or None if it is."""
    if moment > certificate.not_valid_after:
        return f"expired on {printed_time(certificate.not_valid_after)}"
    if moment < certificate.not_valid_before:
        return f"is not valid until {printed_time(certificate.not_valid_before)}"
    return None


def printed_time(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%d %H:%M} UTC"
