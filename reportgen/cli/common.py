"""What the commands share: exit statuses, messages and arguments."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from reportgen.study.faults import BadValue, StudyError

FAILED, REFUSED = 1, 2
REFUSALS = (StudyError, BadValue, OSError)

Studies = Annotated[list[Path], typer.Argument(metavar="STUDY...", help="YAML studies, or PDFs that reportgen built.")]
MethodOption = Annotated[
    str | None, typer.Option("--method", metavar="M", help="Use this method, not the study's own.")
]


def printable(text: str) -> str:
    """Text from a user's file or its name, made unable to drive a terminal."""
    return "".join(each if each.isprintable() or each in "\n\u00a0" else "?" for each in text)


def complain(message: str) -> None:
    print(printable(message), file=sys.stderr)


def explain(refusal: Exception) -> str:
    if isinstance(refusal, OSError) and refusal.strerror:
        return f"{refusal.filename}: {refusal.strerror}." if refusal.filename else f"{refusal.strerror}."
    return str(refusal)
