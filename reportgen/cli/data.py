"""reportgen data"""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli.common import REFUSALS, REFUSED, complain, explain
from reportgen.cli.survey_options import AT_HELP
from reportgen.errors import BadValue
from reportgen.site.data import store
from reportgen.site.data.products import PRODUCTS
from reportgen.site.survey.surveying import loading_geo
from reportgen.text import listed, quoted

app = typer.Typer(no_args_is_help=True, help="Ordnance Survey's postcodes, elevation, towns and water, for surveys.")


class _Terminal:
    """On a terminal one line is rewritten. In a log there is a line for each quarter of a file."""

    def __init__(self) -> None:
        self._last: tuple[str, int] | None = None
        self._line_is_open = False

    def say(self, message: str) -> None:
        if self._line_is_open:
            print(file=sys.stderr)
        self._line_is_open = False
        complain(message)

    def received(self, title: str, done: int, size: int | None) -> None:
        steps = 100 if sys.stderr.isatty() else 4
        step = title, done * steps // (size or 200_000_000)
        if step == self._last:
            return
        self._last = step
        line = f"{title}: {store.size_text(done)}{f' of {store.size_text(size)}' if size else ''}"
        if sys.stderr.isatty():
            print(f"\r{line:<70}", end="", file=sys.stderr, flush=True)
            self._line_is_open = True
        else:
            complain(line)


@app.command()
def get(
    at: Annotated[
        str | None, typer.Option(metavar="LOCATION", help=f"Also get the water around this site. {AT_HELP}")
    ] = None,
) -> None:
    """Download the data into the cache, or bring it up to date. No other command downloads map data."""
    with loading_geo():
        from reportgen.site.data.getting import get_data
    terminal = _Terminal()
    try:
        get_data(at, terminal)
    except KeyboardInterrupt:
        terminal.say("Stopped. What was held is unchanged, and the next run will carry on.")
        raise
    if at is None:
        terminal.say("Water comes in 100 km squares. For a site's shore, rivers and lakes, add --at.")
    for notice in store.notices_of(store.held()):
        terminal.say(notice)


@app.command()
def add(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Ordnance Survey's zips, as downloaded.")],
) -> None:
    """Take in the same files, downloaded by hand."""
    with loading_geo():
        from reportgen.site.data.adding import add_data
    status = 0
    for file in files:
        try:
            data = add_data(file)
            complain(f"{data.source} is now held ({store.size_text(data.size)}).")
        except REFUSALS as refusal:
            complain(explain(refusal))
            status = REFUSED
    raise typer.Exit(status)


@app.command("list")
def list_held(
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, with sizes in bytes.")] = False,
) -> None:
    """Print what is held, with its release and size."""
    held = store.held()
    if as_json:
        typer.echo(json.dumps({"folder": str(store.data_folder()), "held": [each.as_dict() for each in held]}))
        return
    typer.echo(f"{'data':<11}{'product':<25}{'release':<10}{'size':>8}")
    for key, product in PRODUCTS.items():
        sets = [each for each in held if each.product is product]
        for each in sets:
            typer.echo(f"{key:<11}{each.title:<25}{each.release:<10}{store.size_text(each.size):>8}")
        if not sets:
            typer.echo(f"{key:<11}{product.name:<25}not held")
    typer.echo("\n".join(["", f"In {store.data_folder()}", *store.notices_of(held)]))
    if {each.product for each in held} != set(PRODUCTS.values()):
        complain(f"To fetch what is not held, run `{store.GET} --at LOCATION`.")


@app.command()
def remove(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[DATA]...", help=f"Any of {listed(PRODUCTS)}; all if left out.")
    ] = None,
) -> None:
    """Delete data from the cache. No study or appendix depends on it."""
    for name in names or ():
        if name not in PRODUCTS:
            raise BadValue(f"There is no data called {quoted(name)}.", f"The names are {listed(PRODUCTS)}.")
    removed = store.remove([PRODUCTS[name] for name in names or PRODUCTS])
    freed = store.size_text(sum(each.size for each in removed))
    complain(f"Removed {listed(each.title for each in removed)} ({freed})." if removed else "None of it was held.")
