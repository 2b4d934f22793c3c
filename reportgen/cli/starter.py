"""The text of the study that `reportgen new` writes."""

import textwrap
from datetime import date

from reportgen.annexes.uk.territory import in_uk
from reportgen.site.survey import SiteSurvey
from reportgen.site.survey.site_survey import as_yaml
from reportgen.study.placeholders import EXAMPLE_SOURCE

_STUDY = """\
{opening}
#
#   reportgen calc FILE     prints q_p by height and direction
#   reportgen check FILE    looks for mistakes
#   reportgen build FILE    writes the calculation appendix
#
# A value may carry its unit (60 m, 2.5 km, 23.5 m/s). To use an optional key, delete the # before it.
format: 1

project:
  title: Example project                # EXAMPLE
  number: "00000"                       # EXAMPLE
  # client: Example Estates
# company: {{name: Example Consulting, logo: logo.png}}
# document: {{number: 00000-CAL-001, status: For construction}}
revisions:                              # the last is the current one; the initials are an EXAMPLE
  - {{id: P01, date: {today}, description: First issue, originator: AB, checker: CD, approver: EF}}

site:
  # name: Plot 1
{site}

building:
  height: 30 m                          # EXAMPLE: the reference height, at which sheet 1 gives q_p
  # orientation: 20                     # bearing of one wall's outward normal; adds the four wind cases
heights: [5, 10, 15, 20, 25, 30]        # EXAMPLE: metres above ground; or {{from: 5, to: 30, step: 5}}

method: allsop                          # proposed for PD 6688-1-4; or uk-na, esdu-83045, esdu-01008
{floor}

wind:
{speed}
  return_period: 50                     # years
  # c_season: table                     # Table NA.2, for the temporary works below
# works: {{duration: 6 months, start: 2027-04}}

# One row for each 30° sector.
#   from          where the wind comes FROM, in degrees clockwise from north
#   to_sea        distance upwind to the nearest sea in the sector, with its unit; "> 100 km" far inland
#   to_country    distance upwind to the edge of the town, with its unit; leave it out in country
# A row may also have:
#   obstructions: {{height: 10 m, distance: 25 m}}     buildings upwind in a town, which give h_dis
#   orography: {{type: hill, H: 60 m, L_u: 400 m, L_d: 500 m, x: -50 m, base_altitude: 30 m}}
# Without orography the ground is taken as flat.
{directions}

sources:                                # where each input came from; the appendix prints these for the checker
{sources}

# assumptions:
#   - Neighbouring buildings remain for the design life.
"""

_FLOOR = "not_below: uk-na                        # never adopt less than the UK National Annex, the code in force"
_EXAMPLE_SITE = """\
  altitude: 25 m                        # EXAMPLE: ground level above mean sea level
  # latitude: 53.816                    # with these, `reportgen check FILE --survey` checks to_sea against the coast
  # longitude: -3.055                   # west is negative"""
_EXAMPLE_DIRECTIONS = """\
directions:                             # EXAMPLE: `reportgen new FILE --at LAT,LON` measures a real site
  - {from: 0, to_sea: 40 km}
  - {from: 30, to_sea: "> 100 km"}
  - {from: 60, to_sea: "> 100 km", to_country: 2 km}
  - {from: 90, to_sea: "> 100 km", to_country: 3 km}
  - {from: 120, to_sea: "> 100 km", to_country: 2 km}
  - {from: 150, to_sea: "> 100 km"}
  - {from: 180, to_sea: 40 km}
  - {from: 210, to_sea: 14 km}
  - {from: 240, to_sea: 10.5 km}
  - {from: 270, to_sea: 10 km}
  - {from: 300, to_sea: 10.5 km}
  - {from: 330, to_sea: 14 km}"""
_MAP_SPEED = "10-minute mean from Figure NA.1 of the UK National Annex"
_BLANK_REFERENCE = """\
  reference:                            # the UK wind map does not cover this site
    speed:                              # FILL IN: the local 50-year speed, with any altitude factor applied
    averaging:                          # FILL IN: 600 s for a Eurocode map; left blank, it is 3600 s
    height: 10 m
    z0: 0.03 m                          # roughness of the ground to which the speed refers"""


def example_study(today: date) -> str:
    """An invented site, which calculates as it stands."""
    return _STUDY.format(
        opening="# A wind study of an invented site. Replace every value marked EXAMPLE, and its source.",
        today=today,
        site=_EXAMPLE_SITE,
        floor=_FLOOR,
        speed=_line("  vb_map: 23 m/s", f"EXAMPLE: {_MAP_SPEED}"),
        directions=_EXAMPLE_DIRECTIONS,
        sources="\n".join(
            f"  {key}: {EXAMPLE_SOURCE}" for key in ("site.altitude", "building", "wind.vb_map", "directions")
        ),
    )


def surveyed_study(found: SiteSurvey, today: date) -> str:
    """A real site. Its speed, and an altitude that was not measured, are blank: beside measured values, an example
    would pass for one."""
    on_the_map = in_uk(found.latitude, found.longitude)
    site = [f"  latitude: {found.latitude:.6f}", f"  longitude: {found.longitude:.6f}"]
    if found.stored.altitude is not None:
        site.append(_line(f"  altitude: {found.stored.altitude:g} m", "measured"))
    elif on_the_map:
        site.append(_line("  altitude:", "FILL IN: ground level above mean sea level, as in 25 m"))
    notes = [textwrap.fill(note, 118, initial_indent="# - ", subsequent_indent="#   ") for note in found.notes]
    rows = [f"  - {as_yaml(row)}" for row in found.rows()]
    sources = [f"  {key}: {as_yaml(source)}" for key, source in found.sources().items()]
    sources.append(f"  building: {EXAMPLE_SOURCE}")
    sources.append(f"  # {'wind.vb_map: Figure NA.1, read at the site' if on_the_map else 'wind.reference: Local map'}")
    study = _STUDY.format(
        opening=f"# A wind study of the site at {found.stored.position}.\n"
        "# Complete every value marked FILL IN, and replace every value marked EXAMPLE.",
        today=today,
        site="\n".join(site),
        floor=_FLOOR if on_the_map else "# not_below: uk-na                      # for a site in the UK",
        speed=_line("  vb_map:", f"FILL IN: {_MAP_SPEED}, in m/s") if on_the_map else _BLANK_REFERENCE,
        directions="\n".join(["#", "# From the survey:", *notes, "directions:", *rows]),
        sources="\n".join(sources),
    )
    return study + found.block_text()


def _line(entry: str, comment: str) -> str:
    return f"{entry:<39} # {comment}"
