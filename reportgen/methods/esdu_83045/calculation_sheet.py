"""One direction's results, numbered as the steps of ESDU 83045's Calculation Sheets 1 to 3."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count, islice

from reportgen.methods.common.case import Case
from reportgen.wind.esdu83045.procedure import Wind
from reportgen.working import Value
from reportgen.working.typeset import figures

# Of the table by height, besides the reference height.
_MAX_HEIGHTS = 8


@dataclass(frozen=True)
class Quantity:
    """`number` is None for a layer that reaches above the boundary layer."""

    symbol: str
    number: str | None
    unit: str = ""


@dataclass(frozen=True)
class Step:
    """It has either one `result`, or a quantity for each ground or change."""

    ref: str
    words: str
    result: Quantity | None = None
    each: tuple[Quantity, ...] = ()


@dataclass(frozen=True)
class HeightRow:
    step: int
    symbol: str
    unit: str
    cells: tuple[str, ...]
    is_height: bool = False


@dataclass(frozen=True)
class CalculationSheet:
    title: str
    before: tuple[Step, ...]
    by_height: tuple[HeightRow, ...]
    has_every_height: bool
    after: tuple[Step, ...]


class _Numbering:
    """The steps run on in the order of the item's sheets, which gives each the number that it has there."""

    def __init__(self, first: int, levels: Sequence[int]) -> None:
        self.numbers, self._levels = count(first), levels

    def one(self, words: str, result: Quantity) -> Step:
        return Step(f"Step {next(self.numbers)}", words, result)

    def each(
        self, words: str, symbol: str, values: Sequence[Value], unit: str = "", digits: int = 4, *, order: int = 1
    ) -> Step:
        """`digits` of 0 prints a typed value as it is. An `order` of -1 starts from the farthest change."""
        numbers = list(islice(self.numbers, len(values)))
        ref = f"Step {numbers[0]}" if len(numbers) == 1 else f"Steps {numbers[0]} to {numbers[-1]}"
        texts = [None if each is None else figures(each, digits) if digits else f"{each:g}" for each in values]
        return Step(
            ref, words, each=tuple(Quantity(_of(symbol, j), text, unit) for j, text in enumerate(texts))[::order]
        )

    def row(self, symbol: str, unit: str, values: Value, form: str, *, is_height: bool = False) -> HeightRow:
        cells = tuple(format(values[level], form) for level in self._levels)
        return HeightRow(next(self.numbers), symbol, unit, cells, is_height)


def _of(symbol: str, ground: int) -> str:
    return f"{symbol}{',' if '_' in symbol else '_'}{ground}"


def calculation_sheet(
    case: Case, wind: Wind, tops: Sequence[float | None], v_r: float, K_zr: float, K_N: float
) -> CalculationSheet:
    heights, changes = len(case.z), len(wind.terrain.changes)
    spread = range(0, heights, -(-heights // _MAX_HEIGHTS))
    levels = sorted({*spread, case.study.levels.index(case.study.reference_height)})
    steps = _Numbering(15, levels)
    before = (*_reference_steps(case, wind, v_r, K_zr, K_N), *_terrain_steps(steps, case, wind))
    by_height = tuple(_height_rows(steps, case, wind))
    title = f"Calculation Sheet {min(changes + 1, 3)}" + (f", extended to {changes} changes" if changes > 2 else "")
    return CalculationSheet(title, before, by_height, len(levels) == heights, _closing_steps(steps, tops))


def _reference_steps(case: Case, wind: Wind, v_r: float, K_zr: float, K_N: float) -> list[Step]:
    reference, climate, typed = case.reference, wind.terrain.climate, case.study.wind
    if typed.c_prob:
        risk = "as typed"
    elif typed.risk:
        risk = f"from a 50-year wind to a risk of {typed.risk.probability:g} in {typed.risk.years:g} years"
    else:
        risk = f"from a 50-year wind to a return period of {typed.return_period or 50:g} years"
    mean = f"Hourly mean at {reference.height:g} m over z_0r = {reference.z0:g} m, with every factor but K_N"
    return [
        Step("Steps 1 to 5", mean, Quantity("V_r", f"{v_r / K_N:.2f}", "m/s")),
        Step("Steps 6 to 11", f"Risk factor, {risk}", Quantity("K_N", f"{K_N:.3f}")),
        Step("Step 12", "Coriolis parameter (rad/s)", Quantity("f", figures(climate.f, 4))),
        Step("Step 13", "Height factor of the reference speed", Quantity("K_zr", f"{K_zr:.2f}")),
        Step(
            "Step 14", "Reference friction velocity: steps 3 × 11 ÷ 13", Quantity("u*_r", f"{climate.u_r:.3f}", "m/s")
        ),
    ]


def _terrain_steps(steps: _Numbering, case: Case, wind: Wind) -> list[Step]:
    grounds, changes = wind.terrain.grounds, wind.terrain.changes
    roughness = "Roughness length" + (" of each ground, from the site (0) outwards" if changes else "")
    found = [
        steps.each(roughness, "z_0", [each.z_0 for each in grounds], "m", 0),
        steps.one("Height of the zero plane", Quantity("d", f"{case.h_dis:.4g}", "m")),
        steps.each("Terrain roughness factor", "K_s*", [each.K_s for each in grounds]),
        steps.each("Friction velocity in equilibrium", "u*", [each.u for each in grounds], "m/s"),
    ]
    if not changes:
        return found
    size = "Size of each change, which has the number of the ground downwind of it"
    return [
        *found,
        steps.each(size, "Δ", [each.size for each in changes], order=-1),
        steps.each("Surface Rossby number, to the power n", "Ro_n", [each.rossby for each in changes], order=-1),
        steps.each("Roughness-change parameter", "R", [each.R for each in changes], order=-1),
        steps.each("Distance from the site", "x", [each.x for each in changes], "m", 0, order=-1),
        steps.each("Fetch factor for the hourly mean", "K_x", [each.K_x for each in changes], order=-1),
        steps.one("Gust duration", Quantity("τ", f"{wind.tau:g}", "s")),
        steps.each("Fetch factor for the gust", "K̂_x", wind.gust.K_x, order=-1),
    ]


def _height_rows(steps: _Numbering, case: Case, wind: Wind) -> list[HeightRow]:
    def by_ground(symbol: str, unit: str, values: Sequence[Value], form: str) -> list[HeightRow]:
        return [steps.row(_of(symbol, j), unit, each, form) for j, each in enumerate(values)]

    winds = wind.equilibria
    return [
        steps.row("z", "m", wind.z_e, ".4g", is_height=True),
        steps.row("z + d", "m", case.z, "g", is_height=True),
        *by_ground("K_z*", "", [each.K_z for each in winds], ".2f"),
        *by_ground("V", "m/s", [each.V for each in winds], ".2f"),
        *([] if wind.terrain.changes else [steps.row("τ", "s", [wind.tau] * len(case.z), "g")]),
        *by_ground("I_u", "", [each.I_u for each in winds], ".3f"),
        *by_ground("K_τ", "", wind.gust.K_tau, ".3f"),
        *by_ground("V̂_x", "m/s", wind.gust.layers.curves, ".2f"),
    ]


def _closing_steps(steps: _Numbering, tops: Sequence[float | None]) -> tuple[Step, ...]:
    if not tops:
        return ()
    words = "Top of each inner layer above the zero plane, where neighbouring gusts in the table are equal"
    layers = steps.each(words, "ĥ_i", tops, "m", 3)
    ref = "Step 42" if len(tops) == 1 else f"Steps {next(steps.numbers)}, {next(steps.numbers)}"
    words = (
        "The gust at the site is that of the layer which holds each height. With any orography or altitude factor by "
        "height applied, it is v_p below."
    )
    return layers, Step(ref, words)
