"""The options that `survey` and `new --at` share."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from reportgen.errors import BadValue
from reportgen.site.survey import MapFiles, Rules, SiteSurvey, survey_site
from reportgen.study.schema.fields import read_distance
from reportgen.text import distance_text

AT_HELP = "Latitude and longitude (53.816,-3.055), a grid reference (SD30633603), or easting and northing in metres."


def _data(text: str, metavar: str) -> Any:
    return typer.Option(help=text, metavar=metavar, rich_help_panel="Your own map data")


def _rule(text: str, default: float) -> Any:
    return typer.Option(help=text, metavar="DISTANCE", show_default=distance_text(default), rich_help_panel="Rules")


BuiltUp = Annotated[Path | None, _data("Built-up areas (GeoJSON, GeoPackage or Shapefile), for to_country.", "FILE")]
Layer = Annotated[str | None, _data("The layer of built-up areas, if the file has several.", "NAME")]
Elevation = Annotated[Path | None, _data("Elevation grid (ESRI ASCII or GeoTIFF) in metres, for the altitude.", "FILE")]
Crs = Annotated[str | None, _data("Coordinate system of a file that does not state one, as in EPSG:27700.", "CODE")]
TidalWidth = Annotated[str | None, _rule("Ignore tidal water narrower than this.", Rules.tidal_width)]
LakeWithin = Annotated[str | None, _rule("A lake counts as sea only within this distance.", Rules.lake_within)]
LakeLength = Annotated[str | None, _rule("A lake counts only if longer than this along the wind.", Rules.lake_length)]
TownGap = Annotated[str | None, _rule("Open ground narrower than this does not end a town.", Rules.town_gap)]


def survey_as_asked(at: str, files: MapFiles, **typed_rules: str | None) -> SiteSurvey:
    if files.built_up is None and (files.layer or typed_rules["town_gap"]):
        raise BadValue("--layer and --town-gap apply to built-up areas.", "Name their file with --built-up.")
    if files.crs and not (files.built_up or files.elevation):
        raise BadValue("--crs is the system of a map file, not of --at.", "Add --built-up or --elevation.")
    rules = Rules()
    for name, typed in typed_rules.items():
        try:
            rules = rules if typed is None else replace(rules, **{name: read_distance(typed)})
        except BadValue as bad:
            raise BadValue(f"--{name.replace('_', '-')}: {bad.cause}", bad.remedy) from None
    return survey_site(at, rules, files)
