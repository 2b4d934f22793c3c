"""Andersen and Løvseth's maritime wind as a method."""

from reportgen.methods.common import offshore
from reportgen.methods.common.case import Case
from reportgen.methods.common.method import SEA, Method
from reportgen.wind.froya import limits, method
from reportgen.wind.froya.equations import HOUR
from reportgen.wind.froya.sea import Model, solve
from reportgen.wind.profile import Profile
from reportgen.working import Working


def profile(w: Working, case: Case) -> Profile:
    reference, t = offshore.reference_over_sea(w, case), offshore.gust_duration(w, case)
    model = _model(w, case)
    sea = solve(w, reference, model)
    wind = method.profile(w, sea, case.z, t, case.rho)
    cautions = method.model_cautions(sea, reference, model, case.z, t)
    return offshore.completed(w, case, sea, wind, cautions, model, sea.stability)


def _model(w: Working, case: Case) -> Model:
    w, options = w.section(offshore.INPUTS), offshore.options_of(case)
    period = case.study.wind.observation_period or HOUR
    period = w.given(
        "T_0", period, "s", "Base period, in which the gust is the greatest", key="wind.observation_period"
    )
    temperatures = None
    if options.air_temperature is not None:
        temperatures = (
            w.given("T_air", options.air_temperature, "K", "Air temperature", key="offshore.air_temperature"),
            w.given("T_sea", options.sea_temperature, "K", "Sea temperature", key="offshore.sea_temperature"),
        )
    return Model(options.profile or "charnock", temperatures, period)


METHOD = Method(
    name="froya",
    title="Frøya maritime wind (1992)",
    revision=1,
    status="A research report, not a code of practice. It is fitted to mean speeds of 10 to 26 m/s at heights of "
    "10 to 46 m off Norway; anything beyond is an extrapolation, and hurricanes gust harder.",
    references=(offshore.REPORT,),
    profile=profile,
    max_height=limits.HIGHEST,
    gust_duration=method.GUST_DURATION,
    takes_any_gust=True,
    surface=SEA,
    options="offshore",
    parts=("offshore",),
    rules=(
        *offshore.SHARED_RULES,
        limits.STABILITY_EXTRAPOLATED,
        limits.STABILITY_REDUCES,
        limits.DRAG_WITH_STABILITY,
        limits.SHORT_BASE_PERIOD,
    ),
)
