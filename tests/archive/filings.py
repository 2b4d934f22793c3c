"""Filings with made-up particulars, for tests of storage and search that have no need of a real PDF."""

from datetime import UTC, datetime

from reportgen.archive.record import Particulars, Signer

NOW = datetime(2026, 11, 3, 12, tzinfo=UTC)


def particulars(document, revision="P01", *, signers=("AB", "CD", "EF"), **others):
    signed = [
        Signer(role=role, name=name, fingerprint="0" * 64, signed_at=NOW)
        for role, name in zip(("originator", "checker", "approver"), signers, strict=False)
    ]
    fields = {"title": "Tower", "method": "allsop", "q_p": 1000.0, **others}
    return Particulars(document=document, revision=revision, signers=signed, **fields)


def content(document, revision="P01", size=20):
    return f"{document} {revision} ".encode() * size


def put(archive, document, revision="P01", *, pdf=None, companions=None, trust=b"certificates", **others):
    pdf = pdf or content(document, revision)
    return archive.file(particulars(document, revision, **others), pdf, companions or {}, trust, NOW)


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}
