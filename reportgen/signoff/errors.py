"""The ways in which signing is refused. Each message is written for the user."""

from reportgen.errors import Refusal


class UnusableInput(Refusal):
    """An identity, a certificate or a PDF that cannot be read."""


class SignatureRefused(Refusal):
    """The appendix may not be signed as asked, for each of `reasons`."""


class WarningsNotAccepted(SignatureRefused):
    """The study has unanswered warnings, which are the `reasons`, and the signer has not accepted them."""


class ResultsCorrected(SignatureRefused):
    """The program has been corrected since the build, and no longer gives the appendix's results."""
