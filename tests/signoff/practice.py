"""A practice's certificate authority, with an RFC 3161 timestamp authority and a revocation list on loopback."""

import ssl
import threading
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from functools import cached_property
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from asn1crypto import core, tsp
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import BestAvailableEncryption, Encoding, pkcs12
from pyhanko.keys.internal import translate_pyca_cryptography_cert_to_asn1, translate_pyca_cryptography_key_to_asn1
from pyhanko.sign.timestamps import DummyTimeStamper

from reportgen.signoff.signatures.identity import open_identity

PASSPHRASE = "correct horse"
SIGNING = (True, True, False, False, False, False, False, False, False)
ISSUING = (False, False, False, False, False, True, True, False, False)
ENCRYPTING = (False, False, False, False, True, False, False, False, False)


def days(number):
    """That many days from now."""
    return datetime.now(UTC) + timedelta(days=number)


class Holder:
    """A key and its certificate, self-signed unless there is an `issuer`."""

    def __init__(self, name, issuer=None, *, key=None, usage=SIGNING, valid=(-1, 365), extensions=()):
        self.key = key or ec.generate_private_key(ec.SECP256R1())
        names = [name] if isinstance(name, str) else name
        self.name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, each) for each in names])
        self.issuer = issuer or self
        self.url = issuer.url if issuer else None
        self.revoked = []
        builder = (
            x509.CertificateBuilder(self.issuer.name, self.name, self.key.public_key(), x509.random_serial_number())
            .not_valid_before(days(valid[0]))
            .not_valid_after(days(valid[1]))
            .add_extension(x509.BasicConstraints(usage == ISSUING, None), critical=True)
            .add_extension(x509.KeyUsage(*usage), critical=True)
        )
        for extension in extensions:
            builder = builder.add_extension(extension, critical=True)
        if self.url:
            point = x509.DistributionPoint([x509.UniformResourceIdentifier(f"{self.url}/crl")], None, None, None)
            builder = builder.add_extension(x509.CRLDistributionPoints([point]), critical=False)
        self.certificate = builder.sign(self.issuer.key, hashes.SHA256())
        self.pem = self.certificate.public_bytes(Encoding.PEM)

    def p12(self, encryption=None):
        chain = [self.issuer.certificate] if self.issuer is not self else None
        encryption = encryption or BestAvailableEncryption(PASSPHRASE.encode())
        return pkcs12.serialize_key_and_certificates(None, self.key, self.certificate, chain, encryption)

    def identity(self):
        return self._identity

    @cached_property
    def _identity(self):
        return open_identity(self.p12(), PASSPHRASE)

    def revoke(self, holder, when):
        self.revoked.append(x509.RevokedCertificateBuilder(holder.certificate.serial_number, when).build())

    def revocation_list(self, issued=None):
        issued = issued or days(-0.001)
        builder = x509.CertificateRevocationListBuilder(self.name, issued, issued + timedelta(days=7), [], self.revoked)
        return builder.sign(self.key, hashes.SHA256()).public_bytes(Encoding.DER)


def authority(name="Practice CA"):
    return Holder(name, usage=ISSUING, valid=(-1000, 30 * 365))


def timestamper(ca, years):
    purpose = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])
    key = rsa.generate_private_key(65537, 2048)
    holder = Holder(f"Clock for {years:g} years", ca, key=key, valid=(-1, years * 365), extensions=[purpose])
    return DummyTimeStamper(
        translate_pyca_cryptography_cert_to_asn1(holder.certificate), translate_pyca_cryptography_key_to_asn1(key)
    )


@contextmanager
def serving(ca, tls=None):
    """Serves `/crl`, and a timestamp authority at `/N` whose certificate lasts N years. Sets `ca.url`.

    `tls` is the file of a certificate and its key.
    """
    clocks = {}

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.reply("application/pkix-crl", ca.revocation_list())

        def do_POST(self):
            request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            if self.path == "/page":
                self.reply("text/html", b"<p>Not a timestamp</p>")
            elif self.path == "/rejection":
                status = {"status": "rejection", "status_string": ["Quota used up"], "fail_info": {"bad_request"}}
                self.reply(
                    "application/timestamp-reply", core.Sequence(contents=tsp.PKIStatusInfo(status).dump()).dump()
                )
            elif self.path == "/noise":
                self.reply("application/timestamp-reply", b"noise")
            else:
                if self.path not in clocks:
                    clocks[self.path] = timestamper(ca, float(self.path[1:]))
                self.reply("application/timestamp-reply", clocks[self.path].request_tsa_response(request).dump())

        def reply(self, kind, body):
            self.send_response(200)
            self.send_header("Content-Type", kind)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if tls:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(tls)
            server.socket = context.wrap_socket(server.socket, server_side=True)
        ca.url = f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}"
        thread = threading.Thread(target=server.serve_forever, args=(0.02,))
        thread.start()
        try:
            yield ca
        finally:
            server.shutdown()
            thread.join()
