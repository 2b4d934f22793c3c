"""The ways in which the archive refuses. Each message is written for the user."""


class ArchiveError(Exception):
    """The archive cannot be opened, read or written as asked. Nothing in it was lost."""


class FilingRefused(Exception):
    """The appendix may not be filed, for each of `reasons`."""

    def __init__(self, *reasons: str) -> None:
        super().__init__(*reasons)
        self.reasons = reasons

    def __str__(self) -> str:
        return "\n".join(self.reasons)
