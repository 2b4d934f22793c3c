"""The orography factor from an elevation grid or from cross-sections."""

from reportgen.analysis.case import Speedup
from reportgen.study.model import Study
from reportgen.wind.profile import CautionRule, OutOfRange
from reportgen.working import Value, Working

GROUND_RULES: tuple[CautionRule, ...] = ()


def ground_speedup(w: Working, study: Study, index: int, z: Value, altitude: Value | None) -> Speedup:
    raise OutOfRange("site.terrain", "Real ground cannot be calculated.", "Give each direction its orography.")


def ground_files(study: Study) -> dict[str, bytes]:
    """The part of each elevation grid that the calculation uses, under the name that the study gives it."""
    return {}
