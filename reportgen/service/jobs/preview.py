"""The editor's live preview: applies the edits, recalculates, and renders the results."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from pydantic import BaseModel, Field

from reportgen.checks.review import Review, review_of
from reportgen.errors import Refusal
from reportgen.report.plots.location_map import location_map
from reportgen.service.editing import directions, form
from reportgen.service.editing.edits import Edit
from reportgen.service.jobs.uploaded import STUDY, Uploaded
from reportgen.service.overview import overview_of
from reportgen.service.templating import render
from reportgen.site.survey import is_installed
from reportgen.study.editing.splice import StudyText, path_text, tree_of
from reportgen.study.faults import Fault, StudyError
from reportgen.study.schema.model import MAX_DIRECTIONS
from reportgen.study.schema.survey import Survey

_MAX_FAULTS = 200


class Typing(BaseModel):
    """`redraw` asks for the form afresh. Otherwise its boxes are left alone, for someone is typing in one."""

    text: str
    edits: list[Edit] = Field([], max_length=200)
    redraw: bool = False


def preview(typing: Typing, files: Mapping[str, bytes], initials: str) -> dict[str, Any]:
    text, notes, problems = _apply_edits(typing, initials)
    try:
        tree = tree_of(text)
    except StudyError:
        tree = None
    reply: dict[str, Any] = {
        "text": text,
        "notes": notes,
        "problems": problems,
        "title": form.heading_of(text)[0],
        "unitless": [key for key in ("to_sea", "to_country") if directions.without_unit(tree or {}, key)],
    }
    if typing.redraw or problems:
        reply["form"] = _form(tree)
    try:
        results = Uploaded(text.encode(), files).results()
    except StudyError as refusal:
        faults = refusal.faults[:_MAX_FAULTS]
        shown = render("editor/faults.html", groups=_group_faults(faults), study_file=STUDY)
        return reply | {"faults": shown, "marks": [_mark_of(fault) for fault in faults]}
    review = review_of(results)
    shown = render("editor/results.html", overview=overview_of(results, review))
    return reply | {"results": shown, "marks": _marks_of(review)}


def warm_up() -> None:
    """Pays for the imports and the templates before anyone is waiting."""
    text = "{project: {title: a}, site: {altitude: 0}, wind: {vb_map: 22}, heights: [9], not_below: uk-na, "
    preview(Typing(text=text + "directions: [{from: all, to_sea: 1 km}]}", redraw=True), {}, "")


def _apply_edits(typing: Typing, initials: str) -> tuple[str, list[str], list[str]]:
    """Each edit is made wholly or not at all."""
    text, notes, problems = typing.text, [], []
    for edit in typing.edits:
        try:
            study = StudyText(text)
            notes += edit.apply(study, initials)
            text = study.text
        except Refusal as refusal:
            problems.append(str(refusal))
    return text, notes, problems


def _form(tree: dict[str, Any] | None) -> str:
    survey_map = None
    # A survey that has been damaged is among the study's faults.
    with suppress(ValueError):
        if tree and tree.get("survey"):
            survey_map = location_map(Survey.model_validate(tree["survey"]))
    helps = {"form": form, "path_text": path_text, "most": MAX_DIRECTIONS}
    return render("editor/form.html", tree=tree, survey_map=survey_map, can_survey=is_installed(), **helps)


def _group_faults(faults: Iterable[Fault]) -> list[list[Fault]]:
    """Twelve rows with one fault make one entry."""
    groups: dict[tuple[str, str], list[Fault]] = {}
    for fault in faults:
        groups.setdefault((fault.reason, fault.remedy), []).append(fault)
    return list(groups.values())


def _mark_of(fault: Fault) -> dict[str, Any]:
    line = fault.line if fault.file == STUDY else None
    return {"key": fault.key, "line": line, "kind": "fault", "message": f"{fault.cause} {fault.remedy}"}


def _marks_of(review: Review) -> list[dict[str, Any]]:
    return [
        {
            "key": each.where,
            "line": None if each.table else each.line,
            "kind": finding.severity,
            "message": each.message,
        }
        for finding in review.findings
        if finding.severity != "note" and finding.response is None
        for each in finding.instances
    ]
