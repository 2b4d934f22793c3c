"""Measuring a site's twelve sectors from map data. Importing this needs no geo package; surveying does."""

from reportgen.site.survey.errors import SurveyError
from reportgen.site.survey.extra import is_installed
from reportgen.site.survey.options import MapFiles, Rules
from reportgen.site.survey.site_survey import SiteSurvey
from reportgen.site.survey.surveying import observe_coastline, survey_site

__all__ = ["MapFiles", "Rules", "SiteSurvey", "SurveyError", "is_installed", "observe_coastline", "survey_site"]
