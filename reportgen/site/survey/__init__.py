"""Measuring a site's twelve sectors from map data. Importing this needs no geo package; surveying does."""

from reportgen.site.survey.extra import is_installed
from reportgen.site.survey.options import MapFiles, Rules
from reportgen.site.survey.site_survey import SiteSurvey
from reportgen.site.survey.surveying import survey_site

__all__ = ["MapFiles", "Rules", "SiteSurvey", "is_installed", "survey_site"]
