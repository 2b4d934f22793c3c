"""Asking for a survey. It imports the geo packages only once it knows that they are there."""

from collections.abc import Iterator
from contextlib import contextmanager

from reportgen.errors import BadValue
from reportgen.site.survey.extra import INSTALL, require_extra
from reportgen.site.survey.options import MapFiles, Rules
from reportgen.site.survey.site_survey import SiteSurvey
from reportgen.study.schema.survey import Survey


def survey_site(at: str | Survey, rules: Rules | None = None, files: MapFiles | None = None) -> SiteSurvey:
    """Survey a typed location, or an earlier survey's place again, with `files` and whatever is held in the cache."""
    with loading_geo():
        from reportgen.site.survey.location import location_of, read_location
        from reportgen.site.survey.measure import measure
    return measure(read_location(at) if isinstance(at, str) else location_of(at), rules or Rules(), files or MapFiles())


@contextmanager
def loading_geo() -> Iterator[None]:
    """Around the import of a module that needs the geo extra."""
    require_extra()
    try:
        yield
    except ImportError as error:
        raise BadValue(f"The geo extra cannot be loaded ({error}).", INSTALL) from None
