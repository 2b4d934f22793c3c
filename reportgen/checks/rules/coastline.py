"""The typed distances against a survey made now, which `check --survey` asks for."""

from reportgen.analysis.results import Results
from reportgen.checks.rule import Observation
from reportgen.checks.rules import survey as survey_rules
from reportgen.errors import BadValue
from reportgen.site.survey import Rules, survey_site
from reportgen.site.survey.extra import require_extra
from reportgen.study.faults import StudyError


def observe_coastline(results: Results) -> list[Observation]:
    """What a survey made now, with all the data held, finds beyond the stored survey, which lends its rules."""
    if not results.method.surface.has_terrain:
        return []
    study, stored = results.study, results.study.survey
    latitude, longitude = study.site.latitude, study.site.longitude
    same_place = stored if stored and stored.is_at(latitude, longitude) else None
    if same_place is None and (latitude is None or longitude is None):
        key = "site.latitude" if latitude is None else "site.longitude"
        remedy = "Give 'latitude' and 'longitude' under 'site', or leave out --survey."
        raise StudyError([study.origin.places.fault(key, "A survey needs the site's position.", remedy)])
    require_extra()
    try:
        fresh = survey_site(same_place or f"{latitude:.6f},{longitude:.6f}", Rules.of(stored)).stored
    except BadValue as error:
        raise StudyError([study.origin.places.fault("site", error.cause, error.remedy)]) from None
    known = {(each.rule, each.where) for each in survey_rules.observe(results)}
    return [each for each in survey_rules.compare(results, fresh) if (each.rule, each.where) not in known]
