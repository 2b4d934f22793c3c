"""What the commands share: exit statuses, messages and arguments."""

import codecs
import sys
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from reportgen.errors import Refusal
from reportgen.files import NO_SPACE, NO_SPACE_REMEDY

FAILED, REFUSED = 1, 2
# Starting a process costs about as much as calculating this many studies.
STUDIES_WORTH_A_PROCESS = 40
REFUSALS = (Refusal, OSError)

Studies = Annotated[list[Path], typer.Argument(metavar="STUDY...", help="YAML studies, or PDFs that reportgen built.")]
MethodOption = Annotated[
    str | None, typer.Option("--method", metavar="M", help="Use this method, not the study's own.")
]


@dataclass(frozen=True)
class Outcome:
    """What became of one study: text for standard output, a message for standard error, and an exit status."""

    output: str = ""
    message: str = ""
    status: int = 0


def report(outcomes: Iterable[Outcome]) -> NoReturn:
    """Print each as it comes, and exit with the worst status."""
    status = 0
    for each in outcomes:
        if each.output:
            print(each.output, flush=True)
        if each.message:
            complain(each.message)
        status = max(status, each.status)
    raise typer.Exit(status)


def print_csv(text: str, *, for_excel: bool = False) -> None:
    """To standard output in UTF-8, whatever the console's code page.

    Excel tells UTF-8 only by a byte-order mark, which a script may not expect. So text that is not ASCII has one only
    `for_excel`, or where the code page is another, as on Windows.
    """
    if sys.stdout.isatty():
        print(text, end="", flush=True)
        return
    is_marked = not text.isascii() and (for_excel or codecs.lookup(sys.stdout.encoding or "utf-8").name != "utf-8")
    typer.echo(text.encode("utf-8-sig" if is_marked else "utf-8", errors="backslashreplace"), nl=False)


def printable(text: str) -> str:
    """Text from a user's file or its name, made unable to drive a terminal."""
    return "".join(each if each.isprintable() or each in "\n\u00a0" else "?" for each in text)


def complain(message: str) -> None:
    print(printable(message), file=sys.stderr)


def explain(refusal: Exception) -> str:
    if isinstance(refusal, OSError) and refusal.errno in NO_SPACE and NO_SPACE_REMEDY not in str(refusal):
        place = refusal.filename or f"The temporary folder {tempfile.tempdir or ''}".strip() + ", or standard output"
        return f"{place}: {refusal.strerror}. {NO_SPACE_REMEDY}."
    if isinstance(refusal, OSError) and refusal.strerror:
        return f"{refusal.filename}: {refusal.strerror}." if refusal.filename else f"{refusal.strerror}."
    return str(refusal)
