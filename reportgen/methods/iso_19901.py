"""The offshore codes' form of the Frøya wind as a method."""

from collections.abc import Iterator

from reportgen.methods.common import offshore
from reportgen.methods.common.case import Case
from reportgen.methods.common.method import SEA, Method
from reportgen.wind import iso19901
from reportgen.wind.froya import limits
from reportgen.wind.froya.equations import HOUR
from reportgen.wind.froya.method import GUST_DURATION
from reportgen.wind.profile import Caution, CautionRule, OutOfRange, Profile
from reportgen.working import Working

OPTION_NOT_USED = CautionRule(
    "OFFSHORE-OPTION",
    "warning",
    "The code's form does not use this option",
    "It has one profile, for neutral air.",
    "Remove the key, or use method froya.",
)


def profile(w: Working, case: Case) -> Profile:
    reference, t = offshore.reference_over_sea(w, case), offshore.gust_duration(w, case)
    if case.study.wind.observation_period not in (None, HOUR):
        cause = "Method iso-19901 gives the greatest gust in an hour, and in no other period."
        raise OutOfRange("wind.observation_period", cause, "Remove the key, or use method froya.")
    sea = iso19901.solve(w, reference)
    return offshore.completed(w, case, sea, iso19901.profile(w, sea, case.z, t, case.rho), _unused_options(case))


def _unused_options(case: Case) -> Iterator[Caution]:
    options = offshore.options_of(case)
    if options.profile:
        yield Caution(OPTION_NOT_USED, "offshore.profile", f"The code's profile is used, not '{options.profile}'.")
    if options.air_temperature:
        yield Caution(OPTION_NOT_USED, "offshore.air_temperature", "The air is neutral, whatever the temperatures.")


METHOD = Method(
    name="iso-19901",
    title="ISO 19901-1 offshore wind",
    revision=1,
    status="The form that the offshore codes took from the Frøya measurements. Its equations agree with secondary "
    "sources, and have not been checked against the text of the standard. Hurricanes gust harder.",
    references=(
        "ISO 19901-1. Petroleum and natural gas industries. Specific requirements for offshore structures. Part 1: "
        "Metocean design and operating considerations. Through secondary sources.",
        offshore.REPORT,
    ),
    profile=profile,
    max_height=limits.HIGHEST,
    gust_duration=GUST_DURATION,
    takes_any_gust=True,
    surface=SEA,
    options="offshore",
    parts=("offshore",),
    rules=(*offshore.SHARED_RULES, OPTION_NOT_USED),
)
