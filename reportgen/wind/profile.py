"""What every method takes and returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from reportgen.working import Array, Value, equation

SEA_Z0 = 0.003
COUNTRY_Z0 = 0.03
URBAN_Z0 = 0.3


class OutOfRange(ValueError):
    """Input that a method cannot calculate.

    `subject` lets the caller point at the study's key: "heights", "speed", "latitude", "terrain", a direction's key
    such as "fetch[2]", or a whole path such as "wind.gust_duration".
    """

    def __init__(self, subject: str, cause: str, remedy: str) -> None:
        super().__init__(subject, cause, remedy)
        self.subject, self.cause, self.remedy = subject, cause, remedy

    def __str__(self) -> str:
        return f"{self.cause} {self.remedy}"


@dataclass(frozen=True)
class Patch:
    """Ground of one roughness length, in metres. The farthest patch has no length."""

    z0: Value
    length: Value | None = None


@dataclass(frozen=True)
class Column:
    """A quantity by height beyond those that every method gives. `values` holds numbers, None or short text."""

    symbol: str
    unit: str
    description: str
    values: Any
    in_table: bool = True
    # For a quantity that the JSON has in another shape.
    csv_only: bool = False


@dataclass(frozen=True)
class Caution:
    """Something that a method knows a checker should see. It becomes a finding; `subject` is as in `OutOfRange`."""

    rule: "CautionRule"
    subject: str
    message: str


@dataclass(frozen=True)
class CautionRule:
    id: str
    severity: Literal["error", "warning", "note"]
    title: str
    basis: str
    remedy: str
    # A warning that no answer and no signer can accept, though the appendix may be built and read.
    blocks_signing: bool = False
    # An earlier release found it in studies where this one does not, so an answer to it may have outlived it.
    narrowed: bool = False


@dataclass(frozen=True)
class Profile:
    """The wind at each height, in SI units. `held` marks heights that took the value of the method's lowest height."""

    v_m: Array
    v_m10: Array
    I_u: Array
    v_p: Array
    q_p: Array
    held: NDArray[np.bool_]
    fetch: tuple[Patch, ...]
    columns: Mapping[str, Column] = field(default_factory=dict)
    # Further results for the JSON and the method's own sheet, such as spectra: numbers, arrays, lists and dicts.
    data: Mapping[str, Any] = field(default_factory=dict)
    cautions: tuple[Caution, ...] = ()

    def __post_init__(self) -> None:
        together = np.concatenate((self.v_m, self.v_m10, self.I_u, self.v_p, self.q_p))
        if not (together.min() > 0 and together.max() < np.inf):
            raise OutOfRange(
                "terrain",
                "The method gives no positive, finite wind for these inputs.",
                "Check the speed, the heights and the terrain against the method's limits.",
            )


@equation("q_p", "Pa", "Peak velocity pressure", "EN 1991-1-4 4.5")
def velocity_pressure(rho: Value, v: Value) -> Value:
    return 0.5 * rho * v**2
