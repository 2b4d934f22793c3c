"""reportgen survey"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli import survey_options as option
from reportgen.cli.common import complain
from reportgen.errors import BadValue
from reportgen.files import write_whole
from reportgen.report.plots.location_map import location_map
from reportgen.site.survey import MapFiles
from reportgen.study.schema.survey import Survey, to_sea_text
from reportgen.text import distance_text, quoted

app = typer.Typer()


@app.command()
def survey(
    at: Annotated[str, typer.Option(metavar="LOCATION", help=option.AT_HELP)],
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, in metres.")] = False,
    as_yaml: Annotated[bool, typer.Option("--yaml", help="Print the survey block, to add to a study.")] = False,
    svg: Annotated[Path | None, typer.Option("--map", metavar="FILE.svg", help="Also write the location map.")] = None,
    built_up: option.BuiltUp = None,
    layer: option.Layer = None,
    elevation: option.Elevation = None,
    crs: option.Crs = None,
    tidal_width: option.TidalWidth = None,
    lake_within: option.LakeWithin = None,
    lake_length: option.LakeLength = None,
    town_gap: option.TownGap = None,
) -> None:
    """Measure a site's twelve sectors from map data."""
    if as_json and as_yaml:
        raise BadValue("--json and --yaml cannot be used together.", "Choose one.")
    if svg and svg.suffix.lower() != ".svg":
        raise BadValue(f"--map writes SVG, and {quoted(svg)} is not an SVG's name.", "End it with .svg.")
    files = MapFiles(built_up, layer, elevation, crs)
    found = option.survey_as_asked(
        at, files, tidal_width=tidal_width, lake_within=lake_within, lake_length=lake_length, town_gap=town_gap
    )
    if svg:
        write_whole(svg, location_map(found.stored).encode())
    if as_json:
        typer.echo(json.dumps(found.as_dict()))
    elif as_yaml:
        typer.echo(found.block_text(), nl=False)
    else:
        typer.echo("\n".join(_table(found.stored)))
    for note in found.notes:
        complain(f"- {note}")


def _table(stored: Survey) -> Iterator[str]:
    yield f"Site at {stored.position}"
    if stored.altitude is not None:
        yield f"Altitude {stored.altitude:g} m, from {stored.elevation}"
    yield f"\n{'from':>5}{'to_sea':>11}{'to_country':>14}   nearest water"
    for sector in stored.sectors:
        town = "not measured" if sector.to_country is None else distance_text(sector.to_country)
        yield f"{sector.from_:>4g}°{to_sea_text(sector.to_sea):>11}{town:>14}   {sector.nearest_water}".rstrip()
    yield f"\n{stored.coastline}."
    yield stored.water_rule
    if stored.built_up:
        yield f"Built-up areas from {stored.built_up}. {stored.town_rule}"
