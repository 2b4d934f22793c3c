"""reportgen new"""

import os
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli import survey_options as option
from reportgen.cli.common import complain
from reportgen.errors import BadValue
from reportgen.files import write_whole
from reportgen.site.survey import MapFiles, Rules, SiteSurvey, survey_site
from reportgen.site.survey.starter import surveyed_study
from reportgen.study.schema.fields import read_size
from reportgen.study.starter import Job, example_study

app = typer.Typer()

_NOT_YAML = (".pdf", ".html", ".xlsx", ".csv", ".json")


@app.command()
def new(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The study to write, such as tower.yaml.")],
    at: Annotated[str | None, typer.Option(metavar="LOCATION", help=f"Survey this site. {option.AT_HELP}")] = None,
    title: Annotated[str | None, typer.Option(metavar="TEXT", help="The project's title.")] = None,
    number: Annotated[str | None, typer.Option(metavar="TEXT", help="The project's number.")] = None,
    height: Annotated[str | None, typer.Option(metavar="LENGTH", help="The building's height, as in 30m.")] = None,
    built_up: option.BuiltUp = None,
    layer: option.Layer = None,
    elevation: option.Elevation = None,
    crs: option.Crs = None,
    tidal_width: option.TidalWidth = None,
    lake_within: option.LakeWithin = None,
    lake_length: option.LakeLength = None,
    town_gap: option.TownGap = None,
) -> None:
    """Write a commented study to start from. Never overwrites."""
    files = MapFiles(built_up or None, layer, elevation or None, crs)
    rules = {"tidal_width": tidal_width, "lake_within": lake_within, "lake_length": lake_length, "town_gap": town_gap}
    if os.path.lexists(file):
        raise BadValue(f"{file} already exists, and has been left as it is.", "Choose another name.")
    if file.suffix.lower() in _NOT_YAML:
        raise BadValue(f"A study is a YAML file, and {file} would not open as one.", "End the name with .yaml.")
    job = _job(title, number, height)
    if at is not None:
        found = survey_site(at, option.rules_as_asked(files, Rules(), **rules), files)
        text, beside = surveyed_study(found, date.today(), file.stem, job), found.files(file.stem)
        option.write_beside(file, beside)
        advice = list(_advice(found, beside))
    elif files != MapFiles() or any(rules.values()):
        raise BadValue("Map files and survey rules need a site.", "Give it with --at.")
    else:
        text, advice = example_study(date.today(), job), ["Its site is invented: replace every value marked EXAMPLE."]
    write_whole(file, text.encode(), overwrite=False)
    complain(f"Wrote {file}. " + "\n- ".join(advice))


def _job(title: str | None, number: str | None, height: str | None) -> Job:
    for name, typed, limit in (("--title", title, 250), ("--number", number, 60)):
        if typed is not None and not (typed.strip() and typed.isprintable() and len(typed) <= limit):
            raise BadValue(f"{name} must be one line of 1 to {limit} characters.")
    try:
        return Job(title, number, None if height is None else replace(read_size, least=1, most=1000)(height))
    except BadValue as bad:
        raise BadValue(f"--height: {bad.cause}", bad.remedy) from None


def _advice(found: SiteSurvey, beside: dict[str, bytes]) -> Iterator[str]:
    blanks = "Before it will calculate, complete the values marked FILL IN. " if found.needs_filling_in else ""
    yield f"It has the twelve sectors at {found.stored.position}. {blanks}Replace any marked EXAMPLE."
    for name in beside:
        yield f"The ground around the site is in {name}. Keep it beside the study."
    if found.starting_speed:
        yield f"The map speed, {found.starting_speed:g} m/s, is an estimate. Read Figure NA.1 of the UK annex for it."
    yield from found.notes
    yield from found.stored.notices
