"""What a check of the sheets can find. Only a misprint stops a signature."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Misprint:
    """The sheets are proved not to be those of the embedded study."""

    message: str


@dataclass(frozen=True)
class Unchecked:
    """`subject` could not be found or read, so it is proved neither right nor wrong."""

    subject: str


Outcome = Misprint | Unchecked
