"""The table of annexes, and which of them a study is under."""

from reportgen.annexes.annex import Annex, MapSpeed
from reportgen.annexes.uk import UK
from reportgen.study.schema.model import Study

RECOMMENDED = Annex()
ANNEXES = (UK, RECOMMENDED)
# The EN's own q_p. It is no country's code in force, so it is not a `code_method`, and cannot be a floor.
RECOMMENDED_METHOD = "en-1991-1-4"


def annex_of(study: Study) -> Annex:
    """The annex that the study names; or else that of the site's position; or else the EN's recommended values."""
    latitude, longitude = study.site.latitude, study.site.longitude
    placed = (
        each for each in ANNEXES if latitude is not None and longitude is not None and each.covers(latitude, longitude)
    )
    return named_annex(study) or next(placed, RECOMMENDED)


def named_annex(study: Study) -> Annex | None:
    """The annex whose own method, floor or map the study uses."""
    if study.method == RECOMMENDED_METHOD:
        return RECOMMENDED
    methods = study.method, study.not_below
    return next(
        (each for each in ANNEXES if (each.code_method and each.code_method in methods) or each.map_speed(study)), None
    )


def map_annex(study: Study) -> Annex:
    """The annex whose map gives the speed, and so its factors. A `reference` speed takes the recommended ones."""
    return next((each for each in ANNEXES if each.map_speed(study)), RECOMMENDED)


def map_speed(study: Study) -> MapSpeed | None:
    return map_annex(study).map_speed(study)


def floor_methods() -> tuple[str, ...]:
    """The methods that `not_below` may name."""
    return tuple(each.code_method for each in ANNEXES if each.code_method)
