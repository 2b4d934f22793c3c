"""A study with its defaults written out, the files that it needs, and the fingerprint of both."""

import hashlib
import json
from typing import Any

from reportgen.analysis.ground import ground_files
from reportgen.analysis.inputs import DEFAULT_RETURN_PERIOD, direction_factor
from reportgen.analysis.methods import method_named
from reportgen.study.model import Study


def with_defaults(study: Study) -> Study:
    """A copy with the defaults that depend on other keys filled in. `is_typed` still tells them from typed values."""
    wind, method = study.wind, method_named(study.method)
    defaults = {
        "document.number": study.document_number,
        "building.height": study.reference_height,
        "wind.return_period": None if wind.risk else wind.return_period or DEFAULT_RETURN_PERIOD,
        "wind.altitude_rule": wind.altitude_rule or ("NA.2a" if wind.vb_map else None),
        "wind.gust_duration": wind.gust_duration or method.gust_duration,
        "directions": tuple(
            direction.model_copy(
                update={
                    "c_dir": direction_factor(study, direction)[0],
                    "to_country": None if direction.to_sea is None else direction.to_country or 0.0,
                }
            )
            for direction in study.directions
        ),
    }
    for path, value in defaults.items():
        study = study.replaced(path, value)
    return study


def uses_reference_roughness(study: Study) -> bool:
    """The default roughness is for a station on land with no fetch of its own."""
    reference = study.wind.reference
    if reference is None or reference.fetch:
        return False
    return study.is_typed("wind.reference.z0") or not method_named(study.method).offshore


def resolved(study: Study) -> dict[str, Any]:
    """Plain data that is itself a study, and gives the same results."""
    data = with_defaults(study).model_dump(mode="json", by_alias=True, exclude_none=True)
    reference = data["wind"].get("reference", {})
    if reference and not uses_reference_roughness(study):
        del reference["z0"]
    return data


def needed_files(study: Study) -> dict[str, bytes]:
    """The files that the study names, with each elevation grid cut down to the part that is used."""
    return {**study.origin.files, **ground_files(study)}


def fingerprint(study: Study) -> str:
    """SHA-256 of what the study means: comments, layout and the spelling of units do not change it."""
    files = {name: hashlib.sha256(content).hexdigest() for name, content in needed_files(study).items()}
    return hashlib.sha256(json.dumps([resolved(study), files], sort_keys=True).encode()).hexdigest()
