"""The results of ESDU 83045 beyond the profile: the rows of its Calculation Sheets."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from reportgen.methods.common.case import Case
from reportgen.methods.esdu_83045.calculation_sheet import CalculationSheet, calculation_sheet
from reportgen.wind.esdu83045.procedure import Wind
from reportgen.wind.profile import Details


@dataclass(frozen=True)
class Esdu83045Details(Details):
    """`v_r` is the hourly reference speed in m/s. `tops` are the layers' heights above the zero plane, in m."""

    v_r: float
    K_zr: float
    wind: Wind
    tops: tuple[float | None, ...]

    @property
    def observation_period(self) -> float:
        return float(self.wind.T_o)

    def sheet(self, case: Case, K_N: float) -> CalculationSheet:
        return calculation_sheet(case, self.wind, self.tops, self.v_r, self.K_zr, K_N)

    def as_dict(self) -> dict[str, Any]:
        rows = {"v_r": self.v_r, "K_zr": self.K_zr, **_rows(self.wind, self.tops)}
        return {"observation_period": self.wind.T_o, "esdu_83045": rows}


def _rows(wind: Wind, tops: Sequence[float | None]) -> dict[str, Any]:
    """The rows of the Calculation Sheets: over flat ground, and from the site outwards."""
    terrain, gust = wind.terrain, wind.gust
    grounds = zip(terrain.grounds, wind.equilibria, gust.K_tau, gust.layers.curves, strict=True)
    return {
        "f": terrain.climate.f,
        "u_r": terrain.climate.u_r,
        "gust_duration": wind.tau,
        "z_e": wind.z_e,
        "grounds": [
            {"z0": ground.z_0, "K_s": ground.K_s, "u": ground.u, **vars(equilibrium), "K_tau": K_tau, "v_p": curve}
            for ground, equilibrium, K_tau, curve in grounds
        ],
        "changes": [
            {
                "x": change.x,
                "log_ratio": change.size,
                "rossby_power": change.rossby,
                "R": change.R,
                "K_x": change.K_x,
                "K_x_gust": K_x,
                "layer_height": top,
            }
            for change, K_x, top in zip(terrain.changes, gust.K_x, tops, strict=True)
        ],
        "v_p": gust.layers.v,
    }
