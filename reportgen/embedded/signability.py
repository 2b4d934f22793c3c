"""Tells whoever builds with a practice's templates that the PDF cannot be signed."""


def warn_if_unsignable(pdf: bytes) -> None:
    """Warn of each fault in the sheets that `sign` would refuse."""
