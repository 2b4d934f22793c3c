"""Tells whoever builds with a practice's templates that the PDF cannot be signed."""

import warnings

from reportgen.embedded.page_check.check import check_pages, missing_fingerprint
from reportgen.embedded.pdf import read_record
from reportgen.errors import BadValue


class UnsignableWarning(UserWarning):
    """`sign` would refuse the PDF for what its sheets print."""


def faults_of_sheets(pdf: bytes) -> list[str]:
    """Each fault in the sheets for which `sign` would refuse."""
    try:
        record = read_record(pdf)
        return [*check_pages(pdf, record).misprints, *missing_fingerprint(pdf, record)]
    except BadValue as bad:
        return [str(bad)]


def warn_if_unsignable(pdf: bytes) -> None:
    for fault in faults_of_sheets(pdf):
        warnings.warn(f"With these templates the PDF cannot be signed. {fault}", UnsignableWarning, stacklevel=2)
