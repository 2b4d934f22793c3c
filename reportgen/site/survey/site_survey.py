"""A finished survey, in the forms that a study takes."""

import json
import textwrap
from dataclasses import dataclass
from typing import Any

from reportgen.study.schema.survey import Survey, SurveyedSector, to_sea_text
from reportgen.text import distance_text

# It starts a new line, in case it is appended to a file that does not end with one.
_HEADING = """
# What was measured, for the appendix's map and for checking the table above. Do not edit it: correct a distance
# under 'directions'. If the site moves, replace it with what `reportgen survey --at ... --yaml` prints.
"""


@dataclass(frozen=True)
class SiteSurvey:
    """`notes` say what was not measured, and what to confirm."""

    stored: Survey
    notes: tuple[str, ...]

    @property
    def latitude(self) -> float:
        return self.stored.latitude

    @property
    def longitude(self) -> float:
        return self.stored.longitude

    def rows(self) -> list[dict[str, Any]]:
        """The study's `directions`."""
        return [_row(sector) for sector in self.stored.sectors]

    def sources(self) -> dict[str, str]:
        """The study's `sources`, worded to stay true if the engineer corrects a value."""
        survey = self.stored
        sources = {"directions.to_sea": "Surveyed on the GSHHG coastline"}
        if survey.built_up:
            sources["directions.to_country"] = f"Surveyed on the built-up areas in {survey.built_up}"
        if survey.elevation:
            sources["site.altitude"] = f"Interpolated in the elevation grid {survey.elevation}"
        return {key: f"{source}, unless the location sheet differs" for key, source in sources.items()}

    def as_dict(self) -> dict[str, Any]:
        """The JSON of `reportgen survey --json`, in metres. What was not measured is null."""
        survey = self.stored
        return {
            **survey.model_dump(exclude={"sectors", "maps"}),
            "directions": [
                {"from": round(sector.from_), **sector.model_dump(exclude={"from_", "slices"})}
                | ({"water": None} if sector.bearing is None else {})
                for sector in survey.sectors
            ],
            "notes": list(self.notes),
        }

    def block(self) -> dict[str, Any]:
        """The study's `survey`."""
        block = self.stored.model_dump(exclude_defaults=True)
        for key in block.keys() & {"tidal_width", "lake_within", "lake_length", "town_gap"}:
            block[key] = distance_text(block[key])
        block["sectors"] = [_row(sector) | _evidence(sector) for sector in self.stored.sectors]
        block["maps"] = [each | {"radius": distance_text(each["radius"])} for each in block["maps"]]
        return block

    def block_text(self) -> str:
        block = self.block()
        sectors, maps = block.pop("sectors"), block.pop("maps")
        lines = ["survey:", *(f"  {key}: {as_yaml(value)}" for key, value in block.items()), "  sectors:"]
        lines += [f"    - {as_yaml(sector)}" for sector in sectors]
        lines.append("  maps:")
        for each in maps:
            lines.append(f"    - radius: {each.pop('radius')}")
            for key, outlines in each.items():
                lines += [f"      {key}: |", textwrap.indent(textwrap.fill(outlines, 110), " " * 8)]
        return _HEADING + "\n".join(lines) + "\n"


def as_yaml(value: object) -> str:
    """On one line. Text is quoted unless it is plainly a number with its unit."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {as_yaml(each)}" for key, each in value.items()) + "}"
    if isinstance(value, str) and value.removesuffix(" km").removesuffix(" m").replace(".", "").isdecimal():
        return value
    return json.dumps(value, ensure_ascii=False)


def _row(sector: SurveyedSector) -> dict[str, Any]:
    row: dict[str, Any] = {"from": round(sector.from_), "to_sea": to_sea_text(sector.to_sea)}
    if sector.to_country is not None:
        row["to_country"] = distance_text(sector.to_country)
    return row


def _evidence(sector: SurveyedSector) -> dict[str, Any]:
    if sector.bearing is None:
        return {}
    water = {"water": "lake"} if sector.water == "lake" else {}
    return {"bearing": sector.bearing, **water, "slices": [round(each) for each in sector.slices]}
