"""What the offshore methods refuse, and what they calculate with a caution."""

from collections.abc import Iterator

import numpy as np

from reportgen.wind.profile import Caution, CautionRule, OutOfRange
from reportgen.working import Value

MEASURED_SPEEDS = (10.0, 26.0)
MEASURED_HEIGHTS = (10.0, 46.0)
MEASURED_STABILITY = (-21e-5, 6e-5)
MEASURED_FREQUENCIES = (1 / 600, 0.43)
MEASURED_LATERAL_SEPARATIONS = (79.0, 205.0)
SHORTEST_MEASURED_GUST = 1.0

SPEEDS = (1.0, 80.0)
HIGHEST = 500.0
SHORTEST_GUST = 0.1
HURRICANE_FORCE = 32.7
# Tropical cyclones keep their structure to about this latitude.
HURRICANE_LATITUDE = 35.0

SPEED_EXTRAPOLATED = CautionRule(
    "OFFSHORE-SPEED",
    "warning",
    "The wind speed is outside the measurements",
    "Frøya section 3: the fits rest on mean speeds of 10 to 26 m/s at 10 m.",
    "Design storms are usually faster than this. Record that the extrapolation is accepted, or use site data.",
)
HEIGHT_EXTRAPOLATED = CautionRule(
    "OFFSHORE-HEIGHT",
    "warning",
    "A height is outside the measurements",
    "Frøya section 2: the anemometers stood 10 to 46 m up.",
    "Record that the extrapolation is accepted, or use site data.",
)
GUST_EXTRAPOLATED = CautionRule(
    "OFFSHORE-SHORT-GUST",
    "warning",
    "The gust is shorter than any measured",
    "Frøya Table 6.1: the shortest gust was one sample, of about 1 s.",
    "Use a duration of 1 s or more, or record that the extrapolation is accepted.",
)
HURRICANE_SITE = CautionRule(
    "OFFSHORE-HURRICANE",
    "warning",
    "The design storm may be a hurricane",
    "Frøya 6.1.5: gust factors measured in hurricanes are up to 29% above the model's.",
    "Use gust factors measured in tropical cyclones. If none can reach the site, set offshore.hurricanes to false.",
)
NOT_FOR_HURRICANES = CautionRule(
    "OFFSHORE-STORM-TYPE",
    "note",
    "The model describes extratropical storms",
    HURRICANE_SITE.basis,
    "Nothing, unless tropical cyclones can reach the site.",
)
STABILITY_EXTRAPOLATED = CautionRule(
    "OFFSHORE-STABILITY",
    "warning",
    "The stability is outside the measurements",
    "Frøya section 3: λ′ ran from −21 to 6 × 10⁻⁵ m/s², which keeps z/L below about 1 at the anemometers.",
    "Check the two temperatures. Leave them out for neutral air, which the report advises for design speeds.",
)
STABILITY_REDUCES = CautionRule(
    "OFFSHORE-BELOW-NEUTRAL",
    "warning",
    "The temperatures lower the pressure",
    "Frøya Summary: neutral air is the case to use at design speeds.",
    "Leave out the temperatures, unless they are certain to go with the design storm.",
)
DRAG_WITH_STABILITY = CautionRule(
    "OFFSHORE-DRAG-STABILITY",
    "warning",
    "The report does not combine the drag coefficient with stability",
    "Frøya 4.2: the stability constants were fitted together with Charnock's relation.",
    "Set offshore.profile to charnock.",
)
SHORT_BASE_PERIOD = CautionRule(
    "OFFSHORE-BASE-PERIOD",
    "warning",
    "The base period is shorter than an hour",
    "Frøya 6.1.4: a base period of an hour suits ordinary, unfiltered records.",
    "Leave out wind.observation_period, unless the design basis asks for this one.",
)


def require_heights(z: Value, subject: str = "heights", lowest: float = 0.0) -> None:
    outside = [each for each in (np.min(z), np.max(z)) if not lowest <= each <= HIGHEST]
    if outside:
        raise OutOfRange(
            subject,
            f"A height of {outside[0]:g} m is outside {lowest:g} to {HIGHEST:g} m, the range of the offshore methods.",
            "Check its unit. Heights are measured from the sea surface.",
        )


def require_duration(t: Value, base_period: Value, subject: str) -> None:
    if not SHORTEST_GUST <= t <= base_period:
        raise OutOfRange(
            subject,
            f"An averaging time of {t:g} s is outside {SHORTEST_GUST:g} to {base_period:g} s.",
            "Give a time in that range. With the method froya, wind.observation_period sets a longer base period.",
        )


def require_speed(u_r: Value) -> None:
    if not SPEEDS[0] <= u_r <= SPEEDS[1]:
        raise OutOfRange(
            "speed",
            f"The mean speed at 10 m is outside {SPEEDS[0]:g} to {SPEEDS[1]:g} m/s, the range of the offshore methods.",
            "Check the reference speed, its unit, its height and its averaging time.",
        )


def beyond_the_data(
    u_r: Value, z: Value, reference_height: Value, spectrum_heights: Value | None, durations: dict[str, Value]
) -> Iterator[Caution]:
    """`durations` holds each averaging time by its key in the study."""
    if not MEASURED_SPEEDS[0] <= round(float(u_r), 1) <= MEASURED_SPEEDS[1]:
        message = f"The mean speed at 10 m is {u_r:.1f} m/s. Beyond the measured 10 to 26 m/s it is an extrapolation."
        yield Caution(SPEED_EXTRAPOLATED, "speed", message)
    for subject, what, heights in (
        ("heights", "The results are", z),
        ("wind.reference.height", "The reference speed is converted by", reference_height),
        ("offshore.spectrum_heights", "The spectra are", spectrum_heights),
    ):
        if heights is not None and (reach := _reach(heights)):
            message = f"{what} an extrapolation {reach}: the measurements were made at 10 to 46 m."
            yield Caution(HEIGHT_EXTRAPOLATED, subject, message)
    for subject, t in durations.items():
        if t < SHORTEST_MEASURED_GUST:
            message = f"A gust of {t:g} s is an extrapolation: the shortest measured lasted about 1 s."
            yield Caution(GUST_EXTRAPOLATED, subject, message)


def _reach(z: Value) -> str:
    down = [f"down to {np.min(z):g} m"] if np.min(z) < MEASURED_HEIGHTS[0] else []
    up = [f"up to {np.max(z):g} m"] if np.max(z) > MEASURED_HEIGHTS[1] else []
    return " and ".join(down + up)


def hurricane_caution(u_r: float, latitude: float | None, hurricanes: bool | None) -> Caution:
    """`hurricanes` is the study's own word on whether they reach the site. Without it, speed and latitude decide."""
    harder = "Hurricanes gust harder than this model gives."
    if hurricanes:
        return Caution(HURRICANE_SITE, "offshore.hurricanes", f"The study says that they reach the site. {harder}")
    if hurricanes is None and latitude is not None and abs(latitude) < HURRICANE_LATITUDE:
        return Caution(HURRICANE_SITE, "latitude", f"The site is within 35° of the equator. {harder}")
    if hurricanes is None and u_r >= HURRICANE_FORCE:
        return Caution(HURRICANE_SITE, "speed", f"A mean speed of {u_r:.1f} m/s is of hurricane force. {harder}")
    return Caution(NOT_FOR_HURRICANES, "method", f"The measurements are of storms off Norway. {harder}")
