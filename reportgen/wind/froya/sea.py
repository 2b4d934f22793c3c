"""The state of the wind over the sea, found from one reference speed at any height and averaging time."""

from dataclasses import dataclass, replace
from typing import ClassVar, Literal

import numpy as np

from reportgen.wind.froya import equations as eq
from reportgen.wind.froya import limits, spectra
from reportgen.wind.profile import OutOfRange
from reportgen.working import UNRECORDED, Value, Working

# The iteration has a fixed length, so that a workbook can repeat it.
NEUTRAL_ROUNDS = 24
GENERAL_ROUNDS = 48
SETTLED = 1e-7
BASE_PERIODS = (eq.TEN_MINUTES, 6 * eq.HOUR)
TEMPERATURES = (223.15, 323.15)
# Within the measurements, stability multiplies the turbulence by 0.8 to 1.5.
CREDIBLE_INTENSITY_FACTORS = (0.25, 2.5)
# The stable correction grows without limit. Here it has already about doubled the mean speed.
MOST_STABLE = 3.0
AT_TEN_METRES = "The sea and the wind at 10 m"
_USE_NEUTRAL = "Check the speed and both temperatures, or leave the temperatures out for neutral air."


@dataclass(frozen=True)
class Reference:
    """A speed over the sea, at `height`: the greatest mean over `averaging` seconds in a base period.

    The wind is taken as steady, so a mean over longer than the base period is also the base period's mean.
    """

    speed: Value
    height: Value = eq.STANDARD_HEIGHT
    averaging: Value = eq.HOUR

    def require_valid(self, base_period: Value) -> None:
        limits.require_heights(self.height, "wind.reference.height", eq.LOWEST_HEIGHT)
        limits.require_duration(self.averaging, max(base_period, eq.HOUR), "wind.reference.averaging")


@dataclass(frozen=True)
class Model:
    """The report's choices. `temperatures` are the air's and the sea's, in kelvin; without them, air is neutral."""

    profile: Literal["charnock", "drag"] = "charnock"
    temperatures: tuple[Value, Value] | None = None
    base_period: Value = eq.HOUR


@dataclass(frozen=True)
class Level:
    """The wind at some heights. `k_z` is v_m / u_r. Neutral air has no z/L, `zeta`, nor its effect on I_u, `k_L`."""

    k_z: Value
    I_u: Value
    zeta: Value | None = None
    k_L: Value | None = None


@dataclass(frozen=True)
class Sea:
    """`u_r` is the mean speed at 10 m. `stability` is λ′, and `psi_r` its correction at 10 m; None when neutral."""

    name: ClassVar[str] = "Frøya"
    u_r: Value
    u_star: Value
    z_0: Value
    base_period: Value
    stability: Value | None = None
    psi_r: Value | None = None

    def _ratio(self, w: Working, z: Value) -> tuple[Value, Value | None]:
        if self.stability is None:
            return w(eq.neutral_speed_ratio, z, self.z_0), None
        zeta, psi = _correction(w, z, self.stability, self.u_r, self.u_star)
        return w(eq.general_speed_ratio, z, self.z_0, psi, self.psi_r), zeta

    def level(self, w: Working, z: Value) -> Level:
        k_z, zeta = self._ratio(w, z)
        if zeta is None:
            return Level(k_z, w(eq.neutral_intensity, self.u_r, z))
        k_L = w(eq.intensity_stability_factor, zeta, self.u_r, z)
        return Level(k_z, w(eq.general_intensity, k_L, self.u_r, z), zeta, k_L)

    def peak_factor(self, w: Working, t: Value) -> Value:
        return w(eq.neutral_peak_factor if self.stability is None else eq.general_peak_factor, t, self.base_period)

    def mean(self, w: Working, z: Value) -> Value:
        return self.scaled_mean(w, self._ratio(w, z)[0])

    def scaled_mean(self, w: Working, k_z: Value) -> Value:
        if self.base_period > eq.HOUR:
            w = w.named("v_T", "Mean speed over the base period")
        return w(eq.mean_speed, k_z, self.u_r)

    def intensity(self, z: Value) -> Value:
        return self.level(UNRECORDED, z).I_u

    def spectra(self, w: Working, f: Value, z: Value, v_m: Value) -> dict[str, Value]:
        return {
            "phase_1": spectra.phase_1(w, f, z, self.u_r),
            "phase_2": spectra.phase_2(w, f, z, self.u_r, v_m, self.stability),
        }

    def speed(self, z: Value, t: float) -> Value:
        """The greatest mean over `t` seconds in the base period, at height `z`: any other reference speed."""
        limits.require_heights(z, lowest=eq.LOWEST_HEIGHT)
        limits.require_duration(t, self.base_period, "wind.gust_duration")
        level = self.level(UNRECORDED, z)
        require_credible(level)
        return eq.gust_speed(eq.mean_speed(level.k_z, self.u_r), self.peak_factor(UNRECORDED, t), level.I_u)


def solve(w: Working, reference: Reference, model: Model) -> Sea:
    """Find the speed at 10 m, the roughness and the friction velocity, each of which depends on the others."""
    _require_valid(model)
    reference.require_valid(model.base_period)
    stability = _stability(w.section("Stability of the air"), *model.temperatures) if model.temperatures else None

    w = w.section(AT_TEN_METRES)
    w.note(
        "The speed at 10 m, the roughness and the friction velocity depend on one another. They are the values that "
        "satisfy these equations together. In the formulas, 0.4 is κ and 9.81 is gravity."
    )
    charnock = None
    if model.profile == "charnock":
        neutral = (eq.NEUTRAL_CHARNOCK, "Frøya Table 4.1.6")
        value, clause = neutral if stability is None else (eq.GENERAL_CHARNOCK, "Frøya Table 4.2.2")
        charnock = w.given("a_Ch", value, "", "Charnock's constant", clause)

    early = w.unprinted()
    with np.errstate(all="ignore"):  # a runaway iteration is refused below
        guess = Sea(reference.speed, np.float64(0), np.float64(0), model.base_period, stability)
        sea = _roughen(early, replace(guess, u_star=early(eq.first_guess, reference.speed)), charnock)
        for _ in range((NEUTRAL_ROUNDS if stability is None else GENERAL_ROUNDS) - 1):
            sea = _roughen(early, _convert(early, sea, reference), charnock)
        last = _roughen(w, _convert(w, sea, reference), charnock)
        change = abs(last.u_star / sea.u_star - 1) + abs(last.u_r / sea.u_r - 1)

    if not (change < SETTLED and last.u_star > 0):
        limits.require_speed(reference.speed)
        if stability is None:
            cause = "The iteration for the roughness of the sea does not converge at this speed and height."
            raise OutOfRange("speed", cause, "Check the reference speed, its unit and its height.")
        cause = (
            f"The stability iteration does not converge: a wind of {reference.speed:.3g} m/s is too light for air "
            f"this {'stable' if stability > 0 else 'unstable'} (λ′ = {stability:.2g} m/s²)."
        )
        raise OutOfRange("offshore.air_temperature", cause, _USE_NEUTRAL)
    limits.require_speed(last.u_r)
    require_credible(last.level(UNRECORDED, reference.height))
    return last


def require_credible(level: Level) -> None:
    if level.k_L is None or level.zeta is None:
        return
    if np.max(level.zeta) > MOST_STABLE:
        cause = (
            f"The air is too stable for a wind this light at this height: z/L reaches {np.max(level.zeta):.1f}, "
            f"and the stable law is not used beyond {MOST_STABLE:g}."
        )
        raise OutOfRange("offshore.air_temperature", cause, _USE_NEUTRAL)
    for k_L in (np.min(level.k_L), np.max(level.k_L)):
        if not CREDIBLE_INTENSITY_FACTORS[0] <= k_L <= CREDIBLE_INTENSITY_FACTORS[1]:
            cause = (
                f"The wind is too light for these temperatures: stability would multiply the turbulence by {k_L:.2f}, "
                "far outside the measured 0.8 to 1.5."
            )
            raise OutOfRange("offshore.air_temperature", cause, _USE_NEUTRAL)


def _require_valid(model: Model) -> None:
    if model.profile not in ("charnock", "drag"):
        raise OutOfRange("offshore.profile", f"There is no profile {model.profile!r}.", "Choose charnock or drag.")
    if not BASE_PERIODS[0] <= model.base_period <= BASE_PERIODS[1]:
        cause = f"A base period of {model.base_period:g} s is outside 10 min to 6 h."
        raise OutOfRange("wind.observation_period", cause, "Check its unit. The usual base period is 1 h.")
    for name, kelvin in zip(("air", "sea"), model.temperatures or (), strict=False):
        if not TEMPERATURES[0] <= kelvin <= TEMPERATURES[1]:
            cause = f"The {name} temperature, {kelvin:g} K, is outside −50 to 50 °C."
            raise OutOfRange(f"offshore.{name}_temperature", cause, "Check its unit.")


def _stability(w: Working, T_air: Value, T_sea: Value) -> Value:
    return w(eq.stability_coefficient, T_air, T_sea, w(eq.air_humidity, T_air), w(eq.saturation_humidity, T_sea))


def _correction(w: Working, z: Value, stability: Value, u_r: Value, u_star: Value) -> tuple[Value, Value]:
    zeta = w(eq.stability_parameter, z, stability, u_r, u_star)
    return zeta, w(eq.stability_correction, zeta, w(eq.unstable_argument, zeta))


def _convert(w: Working, sea: Sea, reference: Reference) -> Sea:
    at_reference = w.section(AT_TEN_METRES, "ref")
    level = sea.level(at_reference, reference.height)
    g = sea.peak_factor(at_reference, reference.averaging)
    v, z, t = reference.speed, reference.height, reference.averaging
    return replace(sea, u_r=w(eq.standard_speed, v, z, t, sea.base_period, level.k_z, g, level.I_u))


def _roughen(w: Working, sea: Sea, charnock: Value | None) -> Sea:
    if charnock is None:
        z_0 = w(eq.drag_roughness, w(eq.drag_coefficient, sea.u_r))
    else:
        z_0 = w(eq.charnock_roughness, charnock, sea.u_star)
    if sea.stability is None:
        return replace(sea, z_0=z_0, u_star=w(eq.neutral_friction_velocity, sea.u_r, z_0))
    at_ten = w.section(AT_TEN_METRES, "r")
    _, psi_r = _correction(at_ten, eq.STANDARD_HEIGHT, sea.stability, sea.u_r, sea.u_star)
    return replace(sea, z_0=z_0, psi_r=psi_r, u_star=w(eq.general_friction_velocity, sea.u_r, z_0, psi_r))
