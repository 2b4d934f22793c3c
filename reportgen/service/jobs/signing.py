"""Signing, and taking in a PDF that was signed elsewhere."""

import warnings
from collections.abc import Collection

from reportgen.embedded.pdf import read_record
from reportgen.service.errors import Forbidden, RequestRefused, WrongSecret
from reportgen.signoff.errors import ResultsCorrected, UnusableInput
from reportgen.signoff.recalculation.readiness import findings_of_pdf
from reportgen.signoff.recalculation.results import recalculate
from reportgen.signoff.roles import ROLES, Role
from reportgen.signoff.signatures.identity import open_identity
from reportgen.signoff.signatures.integrity import read_signatures
from reportgen.signoff.signatures.trust import Trust
from reportgen.signoff.signing import ineligible, sign
from reportgen.signoff.verification import verify


def sign_with(
    encrypted_key: bytes,
    passphrase: str,
    pdf: bytes,
    role: Role,
    accept_warnings: bool,
    trust: Trust,
    timestamp_url: str | None,
) -> bytes:
    """The key is unlocked only here, in the worker's memory."""
    try:
        identity = open_identity(encrypted_key, passphrase)
    except UnusableInput:
        raise WrongSecret("The passphrase is wrong. If you have forgotten it, make a new signing key.") from None
    with warnings.catch_warnings(action="ignore"):  # the review page has said the same
        return sign(pdf, role, identity, accept_warnings=accept_warnings, trust=trust, timestamp_url=timestamp_url)


def check_signed_copy(upload: bytes, pdf: bytes, role: Role, own: Collection[str], trust: Trust) -> None:
    """Refuses all but `pdf` with one more signature, in `role`, by one of the certificates `own`."""
    if not upload.startswith(pdf):
        raise RequestRefused(
            "That is not this submission's PDF as it now stands. Download it from this page, and sign that."
        )
    found = verify(upload, trust)
    if [each.role for each in found.signatures] != list(ROLES[: ROLES.index(role) + 1]):
        raise RequestRefused(f"The PDF must have one more signature than the one that you downloaded: the {role}'s.")
    if found.signatures[-1].fingerprint not in own:
        raise Forbidden("The new signature is not by a certificate of yours. Register it on your account's page.")
    if not found.sound:
        raise RequestRefused(*found.faults, *found.recalculation.problems)
    if reasons := ineligible(read_signatures(pdf), role, read_signatures(upload).signatures[role].signer_cert):
        raise RequestRefused(*reasons)
    if found.recalculation.status == "revised":
        raise ResultsCorrected(found.recalculation.summary)


def recheck(pdf: bytes) -> tuple[str | None, list[str]]:
    """How today's results differ from the PDF's, if the program has been corrected; and the findings that it lacks."""
    recalculation, results = recalculate(pdf)
    if recalculation.status == "revised":
        return recalculation.summary, []
    return None, [str(each) for each in findings_of_pdf(read_record(pdf).manifest, results).newer] if results else []
