"""What the user and serve commands share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from reportgen.archive.errors import ArchiveError
from reportgen.cli.common import REFUSED, complain
from reportgen.service.errors import RequestRefused

Data = Annotated[Path, typer.Option("--data", envvar="REPORTGEN_DATA", metavar="DIR", help="The service's folder.")]


@contextmanager
def refusals() -> Iterator[None]:
    try:
        yield
    except (RequestRefused, ArchiveError) as refusal:
        complain(str(refusal))
        raise typer.Exit(REFUSED) from None
