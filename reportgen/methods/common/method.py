"""The description of a method that the rest of the program works from."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from reportgen.methods.common.case import Case
from reportgen.study.schema.directions import Direction
from reportgen.study.schema.model import DEFAULT_AIR_DENSITY
from reportgen.wind.boundary_layer import CODE_GUST
from reportgen.wind.profile import CautionRule, Profile
from reportgen.working import Working

ProfileFunction: TypeAlias = Callable[[Working, Case], Profile]


@dataclass(frozen=True)
class Surface:
    """What a method's wind blows over. Heights are above `datum`; `has_terrain` says that it reads the fetch."""

    datum: str
    has_terrain: bool


LAND = Surface("ground", has_terrain=True)
SEA = Surface("the sea", has_terrain=False)


@dataclass(frozen=True)
class Method:
    name: str
    title: str
    # Raise this with any change that moves a result, so that `verify` can tell a corrected method from a forgery.
    revision: int
    # The method's standing, in a sentence or two for sheet 1.
    status: str
    references: tuple[str, ...]
    profile: ProfileFunction
    # In metres.
    max_height: float
    gust_duration: float = CODE_GUST
    # In kg/m³, where none is typed.
    air_density: float = DEFAULT_AIR_DENSITY
    # The height in metres below which a direction's profile is constant, where the code names one (z_min).
    lowest_height: Callable[[Direction], float] = field(default=lambda _: 0.0)
    # True if it takes the EN's `vb_0` and terrain categories, in place of a map speed and distances.
    takes_category: bool = False
    takes_any_gust: bool = False
    takes_reference_station: bool = False
    # True if a hill changes its turbulence velocity, as in ESDU 01008 6.7.2.
    takes_hill_turbulence: bool = False
    surface: Surface = LAND
    # The section of the study that holds its options, if any.
    options: str | None = None
    # The method that someone may have used by mistake, when their figures do not match this one's.
    mistaken_for: str | None = None
    # Its own parts of an appendix, which are modules in `report/sheets/`.
    parts: tuple[str, ...] = ()
    # True if every branch is inside an equation, so that a workbook follows any change of input.
    has_live_workbook: bool = False
    # The endings of keys that must keep their values, and so are not inputs in a workbook.
    fixed_inputs: tuple[str, ...] = ()
    rules: tuple[CautionRule, ...] = ()
    # Other readings of the same method, by description, which the sensitivity sheet sets beside it.
    cross_checks: Mapping[str, ProfileFunction] = field(default_factory=dict)

    @property
    def offshore(self) -> bool:
        """For templates."""
        return self.surface is SEA
