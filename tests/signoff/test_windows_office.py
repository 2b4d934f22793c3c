"""An office on Windows, simulated: its certificates, locked files, shares, proxies and code pages."""

import errno
import os
import resource
import subprocess
import sys
import threading
from contextlib import contextmanager
from datetime import UTC, datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from ipaddress import ip_address
from pathlib import Path, PureWindowsPath
from unittest import mock

import httpx
import pytest
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from cryptography.x509 import ExtendedKeyUsageOID as Purpose

from reportgen.archive.admission import admit
from reportgen.archive.archive import Archive
from reportgen.archive.audit import audit
from reportgen.errors import Refusal
from reportgen.files import write_whole
from reportgen.service.store import shares
from reportgen.service.store.database import Database
from reportgen.signoff.errors import SignatureRefused
from reportgen.signoff.signatures.trust import Trust
from reportgen.signoff.signing import sign
from reportgen.signoff.verification import verify
from tests.signoff.appendices import PEOPLE, STUDY, signed_blindly, unsigned
from tests.signoff.practice import Holder, authority, serving
from tests.support import study_of

IN_DIRECTORY = Holder(["Users", "Test Originator"])
SAME_PERSON = Holder("Test Originator")
SERVER = Holder("intranet", extensions=[x509.ExtendedKeyUsage([Purpose.SERVER_AUTH, Purpose.CLIENT_AUTH])])


def attempt(pdf, role, person, **options):
    return sign(pdf, role, person.identity(), accept_warnings=True, **options)


def test_an_active_directory_certificate_signs_in_its_holders_name_who_then_cannot_check():
    assert IN_DIRECTORY.identity().name == Holder(["Test Originator", "Users"]).identity().name == "Test Originator"
    with pytest.raises(SignatureRefused, match="is the originator"):
        attempt(signed_blindly(unsigned(), {"originator": SAME_PERSON}), "checker", IN_DIRECTORY)


def test_a_servers_certificate_cannot_sign_and_a_users_can():
    with pytest.raises(SignatureRefused, match="meant for a server"):
        attempt(unsigned(), "originator", SERVER)
    user = Holder("Test User", extensions=[x509.ExtendedKeyUsage([Purpose.EMAIL_PROTECTION, Purpose.CLIENT_AUTH])])
    assert verify(attempt(unsigned(), "originator", user), Trust.of([user.pem])).sound


def test_existing_signatures_only_draw_a_warning_and_the_audit_matches_them_by_certificate(tmp_path):
    people = {"originator": SAME_PERSON, "checker": IN_DIRECTORY, "approver": SERVER}
    pdf, trust = signed_blindly(unsigned(), people), Trust.of(each.pem for each in people.values())
    found = verify(pdf, trust)
    assert found.verified
    assert "meant for a server" in found.warnings[0]
    assert "may not be independent" in found.warnings[1]
    now = datetime.now(UTC)
    particulars = admit(pdf, trust.as_pem(), now, unsigned=False)
    for folder, change, passes in (("a", {"name": "Users Test Originator"}, True), ("b", {"fingerprint": "0"}, False)):
        signers = tuple(each.model_copy(update=change) for each in particulars.signers)
        archive = Archive(tmp_path / folder)
        archive.file(particulars.model_copy(update={"signers": signers}), pdf, {}, trust.as_pem(), now)
        assert audit(archive).passed == passes


def test_a_file_that_is_open_in_a_viewer_is_kept_with_a_remedy_and_no_partial_file(tmp_path):
    """Windows replaces no file that is open, and removes none that is read-only."""
    path, unlink = tmp_path / "tower.pdf", Path.unlink
    path.write_bytes(b"old")
    path.chmod(0o444)

    def unlink_as_windows(file, missing_ok=False):
        if file.exists() and not file.stat().st_mode & 0o200:
            raise PermissionError(errno.EACCES, "Access is denied")
        unlink(file, missing_ok)

    with (
        mock.patch.object(Path, "replace", side_effect=PermissionError(errno.EACCES, "Access is denied")),
        mock.patch.object(Path, "unlink", unlink_as_windows),
        pytest.raises(PermissionError, match=r"open in a PDF viewer.*Close it.*tower\.pdf"),
    ):
        write_whole(path, b"new")
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], b"old")


def test_only_an_old_partial_file_is_cleared_away(tmp_path):
    old, recent = (tmp_path / f".{each * 16}.partial" for each in "ab")
    old.touch()
    recent.touch()
    os.utime(old, (0, 0))
    write_whole(tmp_path / "a.pdf", b"new")
    assert (old.exists(), recent.exists()) == (False, True)


def command(folder, *arguments, **options):
    # Under a limit on the size of files, Python would leave a cut-off .pyc, and break every later build.
    environment = {**os.environ, "PYTHONIOENCODING": "cp1252", "PYTHONDONTWRITEBYTECODE": "1"}
    line = [sys.executable, "-m", "reportgen", *arguments]
    return subprocess.run(line, cwd=folder, env=environment, capture_output=True, check=False, **options)


def test_a_full_disk_names_the_file_and_is_no_fault_of_the_program(tmp_path):
    (tmp_path / "a.yaml").write_text(STUDY)
    done = command(
        tmp_path, "build", "a.yaml", "-o", "a.xlsx",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)),
    )  # fmt: skip
    assert done.returncode == 2
    assert done.stderr.startswith(b"a.xlsx: ")
    assert b"Make room" in done.stderr
    assert [each.name for each in tmp_path.iterdir()] == ["a.yaml"]


def test_redirected_csv_keeps_welsh_letters(tmp_path):
    for name in ("Tŷ.yaml", "Glyndŵr.yaml"):
        (tmp_path / name).write_text(STUDY)
    text = command(tmp_path, "calc", "Tŷ.yaml", "Glyndŵr.yaml", "--csv").stdout.decode()
    assert text.startswith("\ufeffstudy,")
    assert ("Tŷ" in text, "Glyndŵr" in text, text.count("\ufeff")) == (True, True, 1)


@pytest.mark.parametrize("path", [r"C:\Users\logo.png", r"C:\jobs\logo.png", r"C:\temp\new.png"])
def test_backslashes_in_a_quoted_path_are_named(path):
    with pytest.raises(Refusal, match=r"(?i)backslash"):
        study_of(STUDY + f'company: {{logo: "{path}"}}\n')


def test_the_service_warns_that_its_database_is_on_a_share(tmp_path):
    assert shares.is_on_network_share(PureWindowsPath(r"\\server\jobs\reportgen"))
    assert not shares.is_on_network_share(PureWindowsPath(r"\\?\C:\reportgen"))
    (tmp_path / "mounts").write_text(f"/dev/a / ext4 rw 0 0\n//server/jobs {tmp_path}/the\\040share cifs rw 0 0\n")
    with mock.patch.object(shares, "MOUNTS", tmp_path / "mounts"):
        assert not shares.is_on_network_share(tmp_path / "local")
        with pytest.warns(UserWarning, match="network share"):
            Database(tmp_path / "the share" / "data")


def timestamped(ca, url):
    person = PEOPLE["originator"]
    trust = Trust.of([person.pem, ca.pem])
    return verify(attempt(unsigned(), "originator", person, trust=trust, timestamp_url=url), trust)


@contextmanager
def proxy_to(target, asked):
    """It forwards to `target` and nowhere else, and notes each address in `asked`."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            assert self.path.startswith(f"{target}/")
            asked.append(self.path.removeprefix(target))
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            reply = httpx.request(self.command, self.path, content=body, trust_env=False)
            self.send_response(reply.status_code)
            self.send_header("Content-Type", reply.headers["Content-Type"])
            self.end_headers()
            self.wfile.write(reply.content)

        do_POST = do_GET

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def test_timestamps_and_revocation_lists_come_through_the_systems_proxy(monkeypatch):
    asked = []
    with serving(authority()) as ca, proxy_to(ca.url, asked) as proxy:
        monkeypatch.setenv("http_proxy", proxy)
        monkeypatch.setenv("no_proxy", "")
        assert timestamped(ca, f"{ca.url}/12").signatures[0].timestamp_authority
    assert set(asked) == {"/12", "/crl"}


def test_an_authority_behind_the_offices_own_tls_certificate_is_reached(monkeypatch, tmp_path):
    site = Holder("127.0.0.1", extensions=[x509.SubjectAlternativeName([x509.IPAddress(ip_address("127.0.0.1"))])])
    (tmp_path / "root.pem").write_bytes(site.pem)
    (tmp_path / "site.pem").write_bytes(
        site.pem + site.key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
    )
    monkeypatch.setenv("no_proxy", "*")
    with serving(authority(), tls=tmp_path / "site.pem") as ca:
        with pytest.raises(SignatureRefused, match="certificate"):
            timestamped(ca, f"{ca.url}/12")
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "root.pem"))
        assert timestamped(ca, f"{ca.url}/12").signatures[0].timestamp_authority


def test_an_authoritys_reason_for_a_rejection_is_shown():
    with serving(authority()) as ca, pytest.raises(SignatureRefused, match="Quota used up; bad_request"):
        timestamped(ca, f"{ca.url}/rejection")
