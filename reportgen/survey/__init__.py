"""Measuring a site's twelve sectors from map data. Importing this needs no geo package; surveying does."""

from reportgen.survey.errors import SurveyError
from reportgen.survey.extra import is_installed
from reportgen.survey.options import MapFiles, Rules
from reportgen.survey.site_survey import SiteSurvey
from reportgen.survey.surveying import observe_coastline, survey_site

__all__ = ["MapFiles", "Rules", "SiteSurvey", "SurveyError", "is_installed", "observe_coastline", "survey_site"]
