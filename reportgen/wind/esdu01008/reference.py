"""Section 4.1.1: a speed measured anywhere, reduced to standard conditions."""

from dataclasses import dataclass, replace

from reportgen.wind import boundary_layer
from reportgen.wind.esdu01008 import equations as eq
from reportgen.wind.esdu01008.ground import carried
from reportgen.wind.esdu01008.layers import Climate, stretches_of
from reportgen.wind.esdu01008.speeds import HOUR, Place, Wind, gust, require_duration, require_height, wind_at
from reportgen.wind.profile import COUNTRY_Z0, OutOfRange
from reportgen.working import UNRECORDED, Value, Working

# A fixed number, so that a workbook can repeat them. Each round gains about one digit.
_ROUNDS = 12
_SETTLED = 1e-5
_STATION = "Reference station"
_FETCH, _HEIGHT = "wind.reference.fetch", "wind.reference.height"


@dataclass(frozen=True)
class Measurement:
    """`averaging` is in seconds, or is `FASTEST_MILE`. The place has one height."""

    speed: Value
    averaging: Value
    place: Place


def standard_climate(w: Working, measured: Measurement, f: Value) -> Climate:
    """The wind over flat, uniform country that would give the measured speed at the station."""
    w = w.section(_STATION)
    c_f = w(eq.coriolis_slope, f)
    z_0r = w.given("z_0r", COUNTRY_Z0, "m", "Roughness length of standard country", "ESDU 01008 4.1.1")
    t = w(eq.mile_duration, measured.speed) if isinstance(measured.averaging, str) else measured.averaging
    require_duration(t, "wind.reference.averaging")
    place = replace(measured.place, name=_STATION)
    require_height(place.z, _HEIGHT)
    if t == HOUR and len(place.fetch) == 1 and not place.fetch[0].wet:
        return Climate(_from_uniform_ground(w, measured, z_0r, f, c_f), z_0r, f, c_f)

    def speed_in(view: Working, u_r: Value) -> tuple[Value, Value]:
        wind = wind_at(view, Climate(u_r, z_0r, f, c_f), place, (_FETCH, _HEIGHT))
        view = place.section(view)
        return gust(view, wind, t, ("v", "Speed at the station, over its averaging time")), wind.z_j

    station = w.section(_STATION, "ref")
    early = station.unprinted()
    u_r = early(eq.first_trial, measured.speed)
    for _ in range(_ROUNDS - 1):
        u_r = early(eq.corrected_friction_velocity, u_r, measured.speed, speed_in(early, u_r)[0])
    w.note(
        "The standard wind is the one that gives the reference speed at the station. "
        "It is stated first, and the steps that follow confirm it.",
        "ESDU 01008 4.1.1",
    )
    trial = w.named("u*′_r", "Standard friction velocity, to be confirmed", unit="m/s")(carried, u_r)
    found, z_j = speed_in(station, trial)
    _require_clear_of_obstacles(place, z_j)
    if not abs(found / measured.speed - 1) < _SETTLED:
        raise OutOfRange(
            "speed",
            f"The reduction of this speed to standard conditions does not converge in {_ROUNDS} rounds.",
            "Check the speed, its height and the station's terrain.",
        )
    u_r = w.section("Standard conditions")(eq.corrected_friction_velocity, trial, measured.speed, found)
    return Climate(u_r, z_0r, f, c_f)


def station_wind(climate: Climate, measured: Measurement) -> Wind:
    return wind_at(UNRECORDED, climate, measured.place, (_FETCH, _HEIGHT))


def _from_uniform_ground(w: Working, measured: Measurement, z_0r: Value, f: Value, c_f: Value) -> Value:
    place, station = measured.place, w.section(_STATION, "ref")
    z_0 = stretches_of(station, place.fetch, _STATION)[0].z_0
    _require_clear_of_obstacles(place, eq.joining_height(place.d, z_0))
    z_e = station(eq.above_zero_plane, place.z, place.d)
    speed = measured.speed if place.c_o is None else station(eq.without_orography, measured.speed, place.c_o)
    u = station(eq.station_friction_velocity, speed, c_f, z_e, z_0)
    if not u > 6 * z_e * f:
        raise OutOfRange(
            "speed",
            "This speed is too low for the strong-wind model: its height would be above the boundary layer.",
            "Check the speed and its height.",
        )
    standard = w.section("Standard conditions").named(
        "u*_r", "Friction velocity in standard conditions", "ESDU 01008 (6.9)"
    )
    return standard(boundary_layer.equilibrium_friction_velocity, u, z_0, z_0r)


def _require_clear_of_obstacles(place: Place, z_j: Value) -> None:
    if place.z < z_j:
        raise OutOfRange(
            _HEIGHT,
            f"A speed measured at {place.z:g} m is among the obstacles, where the profile is only an extrapolation.",
            f"Use a speed measured at {z_j:.3g} m or higher, or check the station's roughness and h_dis.",
        )
