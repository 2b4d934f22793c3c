"""The starter study, filled in from a survey."""

import textwrap
from datetime import date

from reportgen.annexes.uk.territory import in_uk
from reportgen.site.survey.site_survey import SiteSurvey, as_yaml
from reportgen.study.starter import BLANK_REFERENCE, EXAMPLE_SOURCE, FLOOR, MAP_SPEED, example_study, line


def surveyed_study(found: SiteSurvey, today: date) -> str:
    """A real site. Its speed, and an altitude that was not measured, are blank: beside measured values, an example
    would pass for one."""
    on_the_map = in_uk(found.latitude, found.longitude)
    site = [f"  latitude: {found.latitude:.6f}", f"  longitude: {found.longitude:.6f}"]
    if found.stored.altitude is not None:
        site.append(line(f"  altitude: {found.stored.altitude:g} m", "measured"))
    elif on_the_map:
        site.append(line("  altitude:", "FILL IN: ground level above mean sea level, as in 25 m"))
    notes = [textwrap.fill(note, 118, initial_indent="# - ", subsequent_indent="#   ") for note in found.notes]
    rows = [f"  - {as_yaml(row)}" for row in found.rows()]
    sources = [f"  {key}: {as_yaml(source)}" for key, source in found.sources().items()]
    sources.append(f"  building: {EXAMPLE_SOURCE}")
    sources.append(f"  # {'wind.vb_map: Figure NA.1, read at the site' if on_the_map else 'wind.reference: Local map'}")
    study = example_study(
        today,
        opening=f"# A wind study of the site at {found.stored.position}.\n"
        "# Complete every value marked FILL IN, and replace every value marked EXAMPLE.",
        site="\n".join(site),
        floor=FLOOR if on_the_map else "# not_below: uk-na                      # for a site in the UK",
        speed=line("  vb_map:", f"FILL IN: {MAP_SPEED}, in m/s") if on_the_map else BLANK_REFERENCE,
        directions="\n".join(["#", "# From the survey:", *notes, "directions:", *rows]),
        sources="\n".join(sources),
    )
    return study + found.block_text()
