"""Writing a survey into a study that exists, keeping its comments and whatever was typed or corrected by hand."""

import re
from dataclasses import dataclass
from typing import Any

from reportgen.errors import BadValue
from reportgen.site.data.products import PRODUCTS
from reportgen.site.survey.options import MapFiles, Rules
from reportgen.site.survey.site_survey import SiteSurvey
from reportgen.site.survey.starter import notes_comment
from reportgen.site.survey.surveying import survey_site
from reportgen.site.survey.writer import SurveyWriter, read_typed
from reportgen.study.editing.splice import StudyText, value_at
from reportgen.study.schema import fields as f
from reportgen.study.schema.survey import Survey

_NEW_OPENING = re.compile(r"\A# A wind study of the site at .*")
_NEW_NOTES = re.compile(r"(?m)^# From the survey:(?:\n# - .*(?:\n#   .*)*)*(?=\n)")
_HELD = tuple(f"{product.name}," for product in PRODUCTS.values())


@dataclass(frozen=True)
class StudyUpdate:
    """`files` must be kept beside the study, under these names. `changed` and `kept` are sentences."""

    text: str
    files: dict[str, bytes]
    changed: tuple[str, ...]
    kept: tuple[str, ...]
    survey: SiteSurvey


def update_study(
    text: str,
    at: str | None = None,
    rules: Rules | None = None,
    files: MapFiles | None = None,
    *,
    stem: str = "site",
    overwrite: bool = False,
) -> StudyUpdate:
    """Survey `at`, or else the study's own position, by `rules` or else the stored survey's.

    `stem` begins the name of the ground's file. With `overwrite`, values typed by hand are replaced too.
    """
    study = StudyText(text.replace("\r\n", "\n"))
    old = stored_survey(study.tree)
    found = survey_site(at if at is not None else _own_position(study.tree, old), rules or Rules.of(old), files)
    moved = old is not None and not old.is_at(found.latitude, found.longitude)
    elsewhere = moved or not found.stored.is_at(*_typed_position(study.tree))
    if old and not moved and not overwrite:
        _require_same_data(old, found.stored)
    writer = SurveyWriter(study, old, found, overwrite)
    writer.write(stem)
    if elsewhere and writer.kept:
        writer.kept.append("The site has moved, so check that each value kept is right for the new place.")
    beside = {name: data for name, data in found.files(stem).items() if name == writer.typed("site", "terrain", "file")}
    written = study.text
    if old != found.stored:
        # What `new` wrote about the last survey would now mislead.
        written = _NEW_OPENING.sub(lambda _: f"# A wind study of the site at {found.stored.position}.", written)
        written = _NEW_NOTES.sub(lambda _: notes_comment(found), written)
    written = written.replace("\n", "\r\n") if "\r\n" in text else written
    return StudyUpdate(written, beside, tuple(writer.changed), tuple(writer.kept), found)


def stored_survey(tree: dict[str, Any]) -> Survey | None:
    """None if the study has none, or a damaged one."""
    survey: Survey | None = read_typed(Survey, tree.get("survey"))
    return survey


def _typed_position(tree: dict[str, Any]) -> tuple[float | None, float | None]:
    latitude, longitude = value_at(tree, ["site", "latitude"]), value_at(tree, ["site", "longitude"])
    return read_typed(f.Latitude, latitude), read_typed(f.Longitude, longitude)


def _own_position(tree: dict[str, Any], old: Survey | None) -> str | Survey:
    latitude, longitude = _typed_position(tree)
    if old and old.distance_to(latitude, longitude) < 1:
        return old
    if latitude is None or longitude is None:
        raise BadValue("The study does not say where its site is.", "Give the location, with --at.")
    return f"{latitude:.6f},{longitude:.6f}"


def _require_same_data(old: Survey, new: Survey) -> None:
    """Ordnance Survey's data does not stand in for the user's own files either, which may be finer."""
    keys = ["near_water", "elevation"] if old.counts_open_ground_as_town else ["near_water", "elevation", "built_up"]
    lost = [
        before
        for before, now in ((getattr(old, key), getattr(new, key)) for key in keys)
        if before and (not now or (now.startswith(_HELD) and not before.startswith(_HELD)))
    ]
    if lost:
        raise BadValue(
            f"The study was surveyed with {'; '.join(lost)}, which this survey lacks.",
            "Run `reportgen data get --at` for the site, or name your own files again. --overwrite surveys without.",
        )
