"""The ways in which signing is refused. Each message is written for the user."""


class UnusableInput(Exception):
    """An identity, a certificate or a PDF that cannot be read."""


class SignatureRefused(Exception):
    """The appendix may not be signed as asked, for each of `reasons`."""

    def __init__(self, *reasons: str) -> None:
        super().__init__(*reasons)
        self.reasons = reasons

    def __str__(self) -> str:
        return "\n".join(self.reasons)


class WarningsNotAccepted(SignatureRefused):
    """The study has unanswered warnings, which are the `reasons`, and the signer has not accepted them."""


class ResultsCorrected(SignatureRefused):
    """The program has been corrected since the build, and no longer gives the appendix's results."""
