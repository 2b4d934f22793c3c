"""A job from its study to its audit, by the commands."""

import json
import shutil
import subprocess

import pytest

from reportgen.archive.archive import Archive
from reportgen.archive.audit import audit
from reportgen.signoff.roles import ROLES
from tests.commands import run
from tests.signoff.appendices import STUDY, TRUST, method_changed, signed, unsigned
from tests.signoff.practice import days
from tests.support import assert_pdf_a, tool

pytestmark = pytest.mark.slow


def command_in(folder):
    def reportgen(line, status=0):
        done = run(*line.split(), cwd=folder, env={"REPORTGEN_PASSPHRASE": "a passphrase"})
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout

    return reportgen


def test_build_sign_verify_file_find_extract_and_audit(tmp_path):
    reportgen, pdf = command_in(tmp_path), tmp_path / "job.pdf"
    (tmp_path / "job.yaml").write_text(STUDY)
    (tmp_path / "trust").mkdir()
    reportgen("build job.yaml")
    for role in ROLES:
        reportgen(f"identity new --name {role.capitalize()} -o {role}.p12")
        shutil.copy(tmp_path / f"{role}.crt", tmp_path / "trust")
    reportgen("sign job.pdf --role originator --identity originator.p12 --accept-warnings")
    before = pdf.read_bytes()
    reportgen("sign job.pdf --role checker --identity originator.p12 --accept-warnings", 1)
    reportgen("archive add job.pdf --archive files --trust trust", 1)
    reportgen("verify job.pdf --trust trust", 1)
    assert pdf.read_bytes() == before
    for role in ROLES[1:]:
        reportgen(f"sign job.pdf --role {role} --identity {role}.p12 --accept-warnings")
    verdict = json.loads(reportgen("verify job.pdf --trust trust --json"))
    assert [each["name"] for each in verdict["signatures"]] == ["Originator", "Checker", "Approver"]

    assert reportgen("archive add job.pdf --archive files --trust trust").startswith("Filed")
    assert reportgen("archive add job.pdf --archive files").startswith("Already filed")
    listed = json.loads(reportgen("archive list promenade --near 53.8,-3.05 --archive files --json"))
    assert (listed["document"], listed["revision"], listed["signed"]) == ("100", "P01", True)
    reportgen("archive extract 100 --archive files -o out")
    assert (tmp_path / "out" / "study.yaml").read_text() == STUDY
    assert (tmp_path / "out" / "100_P01.pdf").read_bytes() == pdf.read_bytes()
    assert "Audit PASSED" in reportgen("archive audit --archive files")
    (tmp_path / "files" / listed["path"]).chmod(0o644)
    (tmp_path / "files" / listed["path"]).write_bytes(before)
    assert "altered" in reportgen("archive audit --archive files", 1)

    report = subprocess.run([tool("pdfsig"), "-nocert", pdf], capture_output=True, text=True, check=False).stdout
    assert report.count("Signature is Valid") == 3
    assert_pdf_a(pdf)


def test_building_again_keeps_a_signed_appendix(tmp_path):
    (tmp_path / "job.yaml").write_text(STUDY)
    (tmp_path / "job.pdf").write_bytes(signed())
    first, second = (run("build", "job.yaml", cwd=tmp_path) for _ in range(2))
    (kept,) = tmp_path.glob("job.signed-*.pdf")
    assert (first.returncode, kept.name in first.stderr, second.stderr) == (0, True, "")
    assert kept.read_bytes() == signed() != (tmp_path / "job.pdf").read_bytes()


def test_an_unsigned_appendix_is_filed_only_on_request_and_marked(tmp_path):
    reportgen = command_in(tmp_path)
    (tmp_path / "old.pdf").write_bytes(unsigned())
    reportgen("archive add old.pdf --archive files", 1)
    reportgen("archive add old.pdf --archive files --unsigned")
    assert "UNSIGNED" in reportgen("archive list --archive files")


def test_an_audit_lists_the_jobs_that_a_corrected_method_moves(tmp_path):
    archive = Archive(tmp_path / "files")
    archive.add(signed(), TRUST)
    assert audit(archive).moved == ()
    with method_changed(1.05):
        found = audit(archive)
    (moved,) = found.moved
    assert (found.passed, moved.filing.document) == (True, "100")
    assert moved.recalculation.governing.ratio == pytest.approx(1.05)


def test_an_audit_passes_after_the_certificates_expire(tmp_path):
    archive = Archive(tmp_path / "files")
    filing, _ = archive.add(signed(), TRUST)
    (tmp_path / "trust.pem").write_bytes(TRUST.as_pem())
    later = [tool("faketime"), f"{days(5000):%Y-%m-%d}"]
    assert (
        run("verify", tmp_path / "files" / filing.path, "--trust", tmp_path / "trust.pem", under=later).returncode == 1
    )
    done = run("archive", "audit", "--archive", tmp_path / "files", under=later)
    assert (done.returncode, "as of that day" in done.stdout) == (0, True)
