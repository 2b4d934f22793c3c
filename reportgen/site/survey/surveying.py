"""Asking for a survey. It imports the geo packages only once it knows that they are there."""

from reportgen.errors import BadValue
from reportgen.site.survey.extra import INSTALL, require_extra
from reportgen.site.survey.options import MapFiles, Rules
from reportgen.site.survey.site_survey import SiteSurvey


def survey_site(at: str, rules: Rules | None = None, files: MapFiles | None = None) -> SiteSurvey:
    """Survey a typed location: latitude and longitude, a National Grid reference, or an easting and northing."""
    require_extra()
    try:
        from reportgen.site.survey.location import read_location
        from reportgen.site.survey.measure import measure
    except ImportError as error:
        raise BadValue(f"The geo extra cannot be loaded ({error}).", INSTALL) from None
    return measure(read_location(at), rules or Rules(), files or MapFiles())
