"""The results of ESDU 01008 beyond the profile."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from reportgen.wind.esdu01008.speeds import Wind
from reportgen.wind.esdu01008.turbulence import FREQUENCIES
from reportgen.wind.profile import Details
from reportgen.working import Array


@dataclass(frozen=True)
class LayerRow:
    """`z0`, the far edge `X` and the `top` are in m, and `u` in m/s. The outermost has no edge, `K_u` or top."""

    patch: int
    z0: float
    X: float | None
    K_u: float | None
    top: float | None
    u: float


@dataclass(frozen=True)
class Esdu01008Details(Details):
    """`v_r` is in m/s and `z_j` in m. `spectra` hold n S/σ² of each component, by height and then by frequency."""

    v_r: float
    z_j: float
    layers: tuple[LayerRow, ...]
    spectra: Mapping[str, Array]
    reference_layers: tuple[LayerRow, ...] = ()

    @property
    def standard_speed(self) -> float:
        return self.v_r

    def as_dict(self) -> dict[str, Any]:
        station = {"reference_layers": list(map(vars, self.reference_layers))} if self.reference_layers else {}
        spectra = {"n": FREQUENCIES, **self.spectra}
        return {"v_r": self.v_r, "z_j": self.z_j, "layers": list(map(vars, self.layers)), "spectra": spectra, **station}


def layer_rows(wind: Wind) -> tuple[LayerRow, ...]:
    return tuple(
        LayerRow(layer.number, layer.z_0, stretch.X, layer.K_u, layer.top, layer.u_x)
        for stretch, layer in zip(wind.stretches, wind.layers, strict=True)
    )
