"""Whether the return period and the season suit the works."""

import math
from collections.abc import Iterator

from reportgen.analysis.inputs import DEFAULT_RETURN_PERIOD
from reportgen.analysis.results import Results
from reportgen.checks.effects import effect_on_all
from reportgen.checks.rule import Observation, Rule
from reportgen.study.model import Study
from reportgen.wind.basic_speed import probability_of_risk

_MONTH = 365.25 / 12
# The longest works, in days, that each return period serves.
_PERIODS = ((3, 2.0), (92, 5.0), (366, 10.0))
_WINTER = {11: "November", 12: "December", 1: "January", 2: "February"}

RETURN_PERIOD_SHORT = Rule(
    "RETURN-PERIOD-SHORT",
    "warning",
    "The return period is too short for the works",
    "EN 1991-1-6 Table 3.1, known from one secondary source: 2 years for works of up to 3 days, 5 for up to 3 months, "
    "10 for up to a year, and otherwise 50.",
    "Lengthen the return period, or state the `works` and their duration.",
)
SEASON_TOO_SHORT = Rule(
    "SEASON-TOO-SHORT",
    "warning",
    "A season factor on works that may meet the winter",
    "EN 1991-1-4 4.2: c_season is for works that stand only in a known part of the year. November to February is "
    "taken as the windy part; UK NA Table NA.2 is not built in.",
    "Take c_season as 1, or state the `works` with their start and duration, and confirm it in Table NA.2.",
)
SHORT_TERM_DEEP = Rule(
    "SHORT-TERM-DEEP",
    "warning",
    "Season and return period both lower the load, or one of them halves it",
    "CROSS report 133: short-term reductions have been taken where failure would be serious. Programmes also slip.",
    "Confirm that the consequences of failure, and the control of the programme, justify the reduction.",
)
SHORT_TERM = Rule(
    "SHORT-TERM",
    "note",
    "A short-term reduction is taken",
    "CROSS report 133: a short exposure does not make a failure less serious.",
    "Confirm that the consequences of failure justify the reduction.",
)
RULES = (RETURN_PERIOD_SHORT, SEASON_TOO_SHORT, SHORT_TERM_DEEP, SHORT_TERM)


def return_period(study: Study) -> tuple[float, str]:
    """The period in years, and the key that sets it."""
    risk = study.wind.risk
    if risk:
        return 1 / float(probability_of_risk(risk.probability, risk.years)), "wind.risk"
    return study.wind.return_period or DEFAULT_RETURN_PERIOD, "wind.return_period"


def is_shorter(period: float, than: float) -> bool:
    """A risk of 64% in 50 years is 50 years, rounded."""
    return period < 0.98 * than


def with_period(study: Study, period: float) -> Study:
    return study.replaced("wind.risk", None).replaced("wind.return_period", period)


def observe(results: Results) -> Iterator[Observation]:
    study, works = results.study, results.study.works
    period, key = return_period(study)
    needed = next((years for days, years in _PERIODS if works and works.duration <= days), DEFAULT_RETURN_PERIOD)
    if is_shorter(period, needed):
        kind = f"works that last {works.duration:.0f} days" if works else "permanent works"
        effect = effect_on_all(results, f"With {needed:g} years", with_period(study, needed))
        message = f"The return period is {period:.3g} years, and {kind} need {needed:g}."
        yield Observation(RETURN_PERIOD_SHORT, key, message, effect)
    if study.wind.c_season < 1 and (exposure := _exposure_to_winter(study)):
        effect = effect_on_all(results, "With c_season = 1", study.replaced("wind.c_season", 1.0))
        message = f"c_season is {study.wind.c_season:g}, but {exposure}."
        yield Observation(SEASON_TOO_SHORT, "wind.c_season", message, effect)
    yield from _short_term(results, period, key)


def _exposure_to_winter(study: Study) -> str | None:
    works = study.works
    if works is None:
        return "the works are permanent"
    if works.duration >= 365:
        return "the works last a year or more"
    if works.start is None:
        return "the works have no start, so they may stand in any season"
    months = [
        (works.start.month - 1 + count) % 12 + 1 for count in range(math.ceil(works.duration / _MONTH - 0.05) or 1)
    ]
    windy = next((_WINTER[month] for month in months if month in _WINTER), None)
    return windy and f"the works stand in {windy}"


def _short_term(results: Results, period: float, period_key: str) -> Iterator[Observation]:
    study, season = results.study, results.study.wind.c_season
    short = is_shorter(period, DEFAULT_RETURN_PERIOD)
    both = short and season < 1
    # On permanent works one reduction alone has its own warning already.
    if not (both or (study.works and (short or season < 1))):
        return
    taken = [f"c_season = {season:g}"] * (season < 1) + [f"a return period of {period:.3g} years"] * short
    unreduced = with_period(study, max(period, DEFAULT_RETURN_PERIOD)).replaced("wind.c_season", max(season, 1.0))
    effect = effect_on_all(results, "Without them" if both else "Without it", unreduced)
    rule = SHORT_TERM_DEEP if both or season**2 < 0.5 else SHORT_TERM
    key = "wind.c_season" if season < 1 else period_key
    yield Observation(rule, key, f"The load is lowered by {' and '.join(taken)}.", effect)
