"""The trusted certificates. The operating system's own list is never used."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from asn1crypto import pem
from cryptography import x509

from reportgen.signoff.errors import UnusableInput

_SUFFIXES = {".crt", ".cer", ".pem", ".der", ".crl"}
_CERTIFICATE, _TIME_ONLY, _REVOCATIONS = "CERTIFICATE", "TIMESTAMP AUTHORITY", "X509 CRL"


@dataclass(frozen=True)
class Trust:
    """Each member is DER. `timestamp_authorities` vouch for the time alone, and never for a signer."""

    certificates: tuple[bytes, ...]
    timestamp_authorities: tuple[bytes, ...]
    revocation_lists: tuple[bytes, ...]

    @classmethod
    def of(cls, files: Iterable[bytes], timestamp_authorities: Iterable[bytes] = ()) -> "Trust":
        """From the contents of PEM or DER files, which hold certificates and revocation lists."""
        items = {item for content in files for item in _items(content)}
        for content in timestamp_authorities:
            items |= {(_TIME_ONLY if kind == _CERTIFICATE else kind, der) for kind, der in _items(content)}

        def of_kind(wanted: str) -> tuple[bytes, ...]:
            return tuple(sorted(der for kind, der in items if kind == wanted))

        return cls(of_kind(_CERTIFICATE), of_kind(_TIME_ONLY), of_kind(_REVOCATIONS))

    @classmethod
    def from_folder(cls, folder: Path) -> "Trust":
        """From a folder, whose `timestamps` subfolder holds the timestamp authorities, or from one file."""
        if not folder.exists():
            raise UnusableInput(f"{folder}: there is no such folder of trusted certificates.")
        if folder.is_file():
            return cls.of([_read(folder)])
        return cls.of(_files_in(folder), _files_in(folder / "timestamps"))

    def as_pem(self) -> bytes:
        """One file from which `of` gives this again."""
        kinds = {
            _CERTIFICATE: self.certificates,
            _TIME_ONLY: self.timestamp_authorities,
            _REVOCATIONS: self.revocation_lists,
        }
        return b"".join(pem.armor(kind, der) for kind, members in kinds.items() for der in members)


def _files_in(folder: Path) -> list[bytes]:
    paths = sorted(folder.glob("[!.]*"))
    return [_read(path) for path in paths if path.suffix.lower() in _SUFFIXES and path.is_file()]


def _read(path: Path) -> bytes:
    content = path.read_bytes()
    try:
        _items(content)
    except UnusableInput as error:
        raise UnusableInput(f"{path}: {error}") from error
    return content


def _items(content: bytes) -> list[tuple[str, bytes]]:
    try:
        items = list(_unpacked(content))
        for kind, der in items:
            (x509.load_der_x509_crl if kind == _REVOCATIONS else x509.load_der_x509_certificate)(der)
    except (ValueError, x509.InvalidVersion):
        items = []
    if not items:
        raise UnusableInput("This is not a certificate or a revocation list, in PEM or DER.")
    return items


def _unpacked(content: bytes) -> Iterator[tuple[str, bytes]]:
    if pem.detect(content):
        for kind, _, der in pem.unarmor(content.removeprefix(b"\xef\xbb\xbf"), multiple=True):
            if kind in (_CERTIFICATE, _TIME_ONLY, _REVOCATIONS):
                yield kind, der
        return
    try:
        x509.load_der_x509_crl(content)
    except ValueError:
        yield _CERTIFICATE, content
    else:
        yield _REVOCATIONS, content
