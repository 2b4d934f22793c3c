"""The starter study, filled in from a survey."""

import re
import textwrap
from datetime import date

from reportgen.site.survey.site_survey import SiteSurvey, as_yaml
from reportgen.study.starter import BLANK_REFERENCE, FLOOR, Job, example_study, line


def surveyed_study(found: SiteSurvey, today: date, stem: str = "site", job: Job | None = None) -> str:
    """A real site. What was not measured is blank: beside measured values, an example would pass for one.

    The study names the file that `found.files(stem)` gives.
    """
    speed, job = found.starting_speed, job or Job()
    site = [f"  latitude: {found.latitude:.6f}", f"  longitude: {found.longitude:.6f}"]
    if found.stored.altitude is not None:
        site.append(line(f"  altitude: {found.stored.altitude:g} m", "measured"))
    elif speed:
        site.append(line("  altitude:", "FILL IN: ground level above mean sea level, as in 25 m"))
    if terrain := found.terrain(stem):
        site.append(line("  terrain:", "the ground around the site, for hills; keep its file beside this one"))
        site += [f"    {key}: {value}" for key, value in terrain.items()]
    rows = [f"  - {as_yaml(row)}" for row in found.rows()]
    sources = [*(f"  {key}: {as_yaml(source)}" for key, source in found.sources().items()), job.building_source]
    if not speed:
        sources.append("  # wind.reference: Local map")
    blank = "Complete every value marked FILL IN, and replace" if found.needs_filling_in else "Replace"
    study = example_study(
        today,
        job,
        opening=f"# A wind study of the site at {found.stored.position}.\n# {blank} every value marked EXAMPLE.",
        site="\n".join(site),
        floor=FLOOR if speed else "# not_below: uk-na                      # for a site in the UK",
        speed=line(f"  vb_map: {speed:g} m/s", "ESTIMATE: read Figure NA.1, then change this and its source")
        if speed
        else BLANK_REFERENCE,
        directions="\n".join(["#", notes_comment(found), "directions:", *rows]),
        sources="\n".join(sources),
    )
    return study + found.block_text()


def notes_comment(found: SiteSurvey) -> str:
    return "\n".join(["# From the survey:", *map(_comment, found.notes)])


def _comment(note: str) -> str:
    """Wrapped, but never inside a command."""
    whole = re.sub("`.*?`", lambda command: command[0].replace(" ", "\0"), note)
    wrapped = textwrap.fill(whole, 118, initial_indent="# - ", subsequent_indent="#   ", break_on_hyphens=False)
    return wrapped.replace("\0", " ")
