"""A signer's private key and certificate, kept as PKCS #12."""

from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta

from asn1crypto import pem
from asn1crypto.x509 import Certificate
from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.keys.internal import translate_pyca_cryptography_cert_to_asn1, translate_pyca_cryptography_key_to_asn1
from pyhanko.sign.signers import SimpleSigner
from pyhanko_certvalidator.registry import SimpleCertificateStore

from reportgen.signoff.errors import UnusableInput
from reportgen.signoff.signatures import certificates

_LONGEST_NAME = 64  # bytes: X.509's bound on a common name
_CLOCK_SKEW = timedelta(minutes=10)


@dataclass(frozen=True)
class Identity:
    signer: SimpleSigner = field(repr=False)

    @property
    def certificate(self) -> Certificate:
        return self.signer.signing_cert

    @property
    def name(self) -> str:
        return certificates.holder(self.certificate)

    @property
    def fingerprint(self) -> str:
        return certificates.fingerprint(self.certificate)

    @property
    def certificate_pem(self) -> bytes:
        return bytes(pem.armor("CERTIFICATE", self.certificate.dump()))


def new_identity(name: str, passphrase: str, years: int = 10) -> tuple[bytes, bytes]:
    """A PKCS #12 file with a new P-256 key, and its self-signed certificate as PEM."""
    name = certificates.one_line(name)
    if not any(c.isalnum() for c in name) or len(name.encode()) > _LONGEST_NAME:
        raise UnusableInput(f"The name must have a letter or digit, and at most {_LONGEST_NAME} bytes.")
    if not passphrase:
        raise UnusableInput("The passphrase is empty. It is all that protects the key if the file is copied.")
    if not 1 <= years <= 100:
        raise UnusableInput("An identity lasts from 1 to 100 years.")
    key = ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    now = datetime.now(UTC)
    signing_only = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    certificate = (
        x509.CertificateBuilder(subject, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - _CLOCK_SKEW)
        .not_valid_after(now + timedelta(days=365.25 * years))
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(signing_only, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )
    encryption = serialization.BestAvailableEncryption(_encoded(passphrase))
    p12 = pkcs12.serialize_key_and_certificates(name.encode(), key, certificate, None, encryption)
    return p12, certificate.public_bytes(serialization.Encoding.PEM)


def open_identity(p12: bytes, passphrase: str) -> Identity:
    """Unlock a .p12 or .pfx file, whoever issued it."""
    try:
        key, certificate, chain = pkcs12.load_key_and_certificates(p12, _encoded(passphrase) or None)
    except (ValueError, UnsupportedAlgorithm) as error:
        raise UnusableInput("The passphrase is wrong, or the identity is not a .p12 or .pfx file.") from error
    if key is None or certificate is None:
        raise UnusableInput("The identity must hold both a private key and its certificate.")
    issuers = SimpleCertificateStore()  # type: ignore[no-untyped-call]
    issuers.register_multiple(map(translate_pyca_cryptography_cert_to_asn1, chain))
    own = translate_pyca_cryptography_cert_to_asn1(certificate)
    return Identity(SimpleSigner(own, translate_pyca_cryptography_key_to_asn1(key), issuers))


def _encoded(passphrase: str) -> bytes:
    try:
        encoded = passphrase.encode()
    except UnicodeError as error:
        raise UnusableInput("The passphrase is not valid text.") from error
    if b"\0" in encoded:
        raise UnusableInput("The passphrase holds a null character.")
    return encoded
