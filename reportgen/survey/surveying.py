"""The two ways to ask for a survey. Each imports the geo packages only once it knows that they are there."""

from dataclasses import fields

from reportgen.analysis.methods import method_named
from reportgen.study.faults import StudyError
from reportgen.study.model import Study
from reportgen.study.survey import Survey
from reportgen.survey.errors import SurveyError
from reportgen.survey.extra import require_extra
from reportgen.survey.options import MapFiles, Rules
from reportgen.survey.site_survey import SiteSurvey


def survey_site(at: str, rules: Rules | None = None, files: MapFiles | None = None) -> SiteSurvey:
    """Survey a typed location: latitude and longitude, a National Grid reference, or an easting and northing."""
    require_extra()
    from reportgen.survey.location import read_location
    from reportgen.survey.measure import measure

    return measure(read_location(at), rules or Rules(), files or MapFiles())


def with_fresh_survey(study: Study) -> Study:
    """A copy whose `survey` has the distances to the sea measured now, for the checks to compare with.

    A stored survey is measured again at its own position and by its own rules, and keeps its town and altitude.
    """
    if method_named(study.method).offshore:
        return study
    stored, site, places = study.survey, study.site, study.origin.places
    latitude, longitude = (stored.latitude, stored.longitude) if stored else (site.latitude, site.longitude)
    if latitude is None or longitude is None:
        key = "site.latitude" if latitude is None else "site.longitude"
        remedy = "Give 'latitude' and 'longitude' under 'site', or leave out --survey."
        raise StudyError([places.fault(key, "A survey needs the site's position.", remedy)])
    require_extra()
    try:
        rules = Rules(**{rule.name: getattr(stored, rule.name) for rule in fields(Rules)}) if stored else Rules()
        fresh = survey_site(f"{latitude:.6f},{longitude:.6f}", rules).stored
    except SurveyError as error:
        raise StudyError([places.fault("survey" if stored else "site.latitude", error.cause, error.remedy)]) from None
    return study.replaced("survey", _with_coast_of(fresh, stored) if stored else fresh)


def _with_coast_of(fresh: Survey, stored: Survey) -> Survey:
    sectors = tuple(
        new.model_copy(update={"to_country": old.to_country})
        for new, old in zip(fresh.sectors, stored.sectors, strict=True)
    )
    return stored.model_copy(update={"sectors": sectors, "coastline": fresh.coastline})
