"""What the rest of the program needs to know about a method."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from reportgen.methods.common.case import Case
from reportgen.wind.boundary_layer import CODE_GUST
from reportgen.wind.profile import CautionRule, Profile
from reportgen.working import Working

ProfileFunction: TypeAlias = Callable[[Working, Case], Profile]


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
    most_height: float
    gust_duration: float = CODE_GUST
    takes_any_gust: bool = False
    takes_reference_station: bool = False
    offshore: bool = False
    # True if every branch is inside an equation, so that a workbook follows any change of input.
    has_live_workbook: bool = False
    caution_rules: tuple[CautionRule, ...] = ()
    # Other readings of the same method, by description, which the sensitivity sheet sets beside it.
    cross_checks: Mapping[str, ProfileFunction] = field(default_factory=dict)
