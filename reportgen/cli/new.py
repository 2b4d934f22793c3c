"""reportgen new"""

import os
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli import survey_options as option
from reportgen.cli.common import complain
from reportgen.errors import BadValue
from reportgen.files import write_whole
from reportgen.site.survey import MapFiles
from reportgen.site.survey.starter import surveyed_study
from reportgen.study.starter import example_study

app = typer.Typer()

_NOT_YAML = (".pdf", ".html", ".xlsx", ".csv", ".json")


@app.command()
def new(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The study to write, such as tower.yaml.")],
    at: Annotated[str | None, typer.Option(metavar="LOCATION", help=f"Survey this site. {option.AT_HELP}")] = None,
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
    files = MapFiles(built_up, layer, elevation, crs)
    rules = {"tidal_width": tidal_width, "lake_within": lake_within, "lake_length": lake_length, "town_gap": town_gap}
    if os.path.lexists(file):
        raise BadValue(f"{file} already exists, and has been left as it is.", "Choose another name.")
    if file.suffix.lower() in _NOT_YAML:
        raise BadValue(f"A study is a YAML file, and {file} would not open as one.", "End the name with .yaml.")
    if at is not None:
        found = option.survey_as_asked(at, files, **rules)
        text = surveyed_study(found, date.today())
        advice = [
            f"It has the twelve sectors at {found.stored.position}. Before it will calculate, complete the values "
            "marked FILL IN; replace those marked EXAMPLE too.",
            *found.notes,
        ]
    elif files != MapFiles() or any(rules.values()):
        raise BadValue("Map files and survey rules need a site.", "Give it with --at.")
    else:
        text, advice = example_study(date.today()), ["Its site is invented: replace every value marked EXAMPLE."]
    write_whole(file, text.encode(), overwrite=False)
    complain(f"Wrote {file}. " + "\n- ".join(advice))
