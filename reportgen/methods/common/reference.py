"""The reference speed as an hourly mean, for methods that cannot convert a gust."""

from dataclasses import dataclass

from reportgen.methods.common.case import Case
from reportgen.wind import boundary_layer as layer
from reportgen.wind.profile import Caution, CautionRule, OutOfRange
from reportgen.working import Value, Working

MIN_LATITUDE = 10.0
TEN_MINUTE_REFERENCE = CautionRule(
    "TEN-MINUTE-REFERENCE",
    "warning",
    "A 10-minute reference speed away from standard conditions",
    "Allsop 5: the ratio 1.06 of the 10-minute to the hourly mean holds at 10 m in open country.",
    "Give the hourly mean, or use method esdu-01008, which converts it for its own exposure.",
)


@dataclass(frozen=True)
class HourlyReference:
    speed: Value
    height: Value
    z0: Value
    cautions: tuple[Caution, ...] = ()


def hourly_reference(w: Working, case: Case) -> HourlyReference:
    reference, typed = case.reference, case.study.wind.reference is not None
    if reference.averaging not in (600, 3600):
        raise OutOfRange(
            "wind.reference.averaging",
            f"This method takes an hourly or 10-minute mean, not a {reference.averaging:g} s speed.",
            "Give one of those, or use method esdu-01008.",
        )
    if reference.height <= 2.5 * reference.z0:
        raise OutOfRange(
            "wind.reference.height", "The log law needs a height above 2.5 z0.", "Check the height and the roughness."
        )
    height = w.given("z_r", reference.height, "m", "Reference height", key="wind.reference.height" if typed else None)
    z0 = w.given("z_0r", reference.z0, "m", "Reference roughness", key="wind.reference.z0" if typed else None)
    if reference.averaging == 3600:
        return HourlyReference(case.v_b, height, z0)
    standard = reference.height == 10 and 0.02 <= reference.z0 <= 0.05
    message = f"The speed at {reference.height:g} m over z0 = {reference.z0:g} m is divided by 1.06."
    cautions = () if standard else (Caution(TEN_MINUTE_REFERENCE, "wind.reference.averaging", message),)
    return HourlyReference(w(layer.hourly_from_ten_minute, case.v_b), height, z0, cautions)


def coriolis(w: Working, case: Case) -> Value:
    """The Coriolis parameter: for the site's latitude, or the UK's value without one."""
    if case.latitude is None:
        return w.given("f", layer.UK_CORIOLIS, "rad/s", "Coriolis parameter for the UK", "Allsop 3(a)(i)")
    if case.latitude < MIN_LATITUDE:
        raise OutOfRange(
            "latitude",
            f"The strong-wind model does not hold within {MIN_LATITUDE:g}° of the equator.",
            "Check that latitude and longitude are not swapped.",
        )
    return w(layer.coriolis_parameter, case.latitude)
