"""Whether the title blocks name the embedded study.

A practice's own has no anchors, so it is read as a person would: the text that repeats from sheet to sheet, and in it
the value under or beside each label.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from reportgen.embedded.page_check.matching import is_reordered, letters, shows
from reportgen.embedded.page_check.outcome import Misprint, Outcome, Unchecked
from reportgen.embedded.page_check.pages import Pages
from reportgen.embedded.page_check.pieces import Piece
from reportgen.embedded.roles import ROLES
from reportgen.text import listed, quoted

_NUMBERED = r"(?:number|no|nr|ref|reference)"
_LABELS = {
    "job number": rf"(?:job|project|contract) {_NUMBERED}",
    "project": r"project(?: title| name)?|job(?: title| name)?",
    "document number": rf"(?:document|doc|calc|calculation|report)\.? {_NUMBERED}|document|doc",
    "revision": rf"revision(?: {_NUMBERED})?|rev",
    "date": r"date",
    "originator": r"originator|(?:originated|prepared|made|calcs?) by",
    "checker": r"checker|checked(?: by)?",
    "approver": r"approver|approved(?: by)?",
    "sheet": rf"(?:sheet|page)(?: {_NUMBERED})?",
    "other": r"section|client|subject|title|status|site|location|address|element|description|signature|initials"
    r"|ref|calculation|output|by",
}
_ANY_LABEL = "|".join(f"(?P<label{index}>{each})" for index, each in enumerate(_LABELS.values()))
_LABEL_ALONE = re.compile(rf"(?:{_ANY_LABEL})[.:]*", re.IGNORECASE)
_LABEL_IN_TEXT = re.compile(rf"\b(?:{_ANY_LABEL})(?:[.:]+ ?| |$)", re.IGNORECASE)
_SHEET_NUMBER = re.compile(r"(?:(?:sheet|page) )?(\d+) ?(?:of|/) ?(\d+)", re.IGNORECASE)
_INITIALS = re.compile(r"(?:[A-Z]\.? ?){2,3}|(?:[A-Z]\.? ){1,2}[A-Z][a-z]+")
# A title block that lacks one of these is reported.
_ESSENTIAL = ("project", "document number", "revision")
# In points.
_SAME_COLUMN, _SAME_LINE, _MAX_LINE_GAP, _MAX_INDENT, _MAX_CELL_WIDTH = 2, 3, 18, 12, 300
_REMEDY = "A template must print the study's values, and not have its own typed in."


@dataclass(frozen=True)
class _Field:
    """`is_clear` is false for a bare word in a line of text, which may be part of some other phrase."""

    name: str
    value: str
    is_clear: bool


def check_title_blocks(pages: Pages, study: Mapping[str, Any], sheets: Sequence[int]) -> Iterator[Outcome]:
    """`study` is the resolved JSON, and `sheets` are the indexes of those to read."""
    expected, unshown = _expected(study), set()
    blocks = {tuple(pages.running_on(index)): index for index in reversed(sheets)}
    for block, index in sorted(blocks.items(), key=lambda each: each[1]):
        fields, whole = list(_fields(block)), " ".join(piece.text for piece in block)
        for name, value in expected.items():
            labelled = [each for each in fields if each.name == name and letters(each.value)]
            if not letters(value) or any(shows(each.value, value) for each in labelled):
                continue
            is_elsewhere = shows(whole, value)
            if is_reordered(value):
                labelled = []
            if wrong := [each for each in labelled if _contradicts(each, value, is_elsewhere, study)]:
                yield Misprint(
                    f"The title block of sheet {index + 1} gives the {name} as {quoted(wrong[0].value)}, and the "
                    f"study's is {quoted(value)}. {_REMEDY}"
                )
                return
            if name in _ESSENTIAL and not is_elsewhere:
                unshown.add(name)
    if unshown:
        names = listed(name for name in _ESSENTIAL if name in unshown)
        yield Unchecked(f"the {names}, which could not be found in every title block")
    yield from _check_project_row(pages, study)


def sheet_number(pages: Pages, index: int) -> tuple[int, int] | None:
    """The N and M of "N of M", if the sheet prints that after a label such as Sheet."""
    pieces = pages.pieces_on(index)
    for piece, following in zip(pieces, [*pieces[1:], None], strict=False):
        if piece.text.lower().startswith(("sheet", "page")):
            after_label = following.text if following and _label_of(piece.text) == "sheet" else piece.text
            if found := _SHEET_NUMBER.fullmatch(after_label):
                return int(found[1]), int(found[2])
    return None


def _expected(study: Mapping[str, Any]) -> dict[str, str]:
    revision = (study.get("revisions") or [{}])[-1]
    return {
        "project": study["project"]["title"],
        "job number": study["project"].get("number", ""),
        "document number": study.get("document", {}).get("number", ""),
        "revision": revision.get("id", ""),
        "date": revision.get("date", ""),
        **{role: revision.get(role, "") for role in ROLES},
    }


def _contradicts(field: _Field, value: str, is_elsewhere: bool, study: Mapping[str, Any]) -> bool:
    if field.name == "date":
        years = re.findall(r"\b(?:19|20)\d\d\b", field.value)
        is_iso = re.fullmatch(r"\d{4}-\d\d-\d\d", field.value) is not None
        return field.is_clear and (is_iso or (bool(years) and value[:4] not in years))
    if field.name == "project":
        # Some practices put the job number or the site under this label.
        project, site = study["project"], study.get("site", {})
        others = filter(None, (project.get("number"), project.get("client"), site.get("name")))
        return field.is_clear and not is_elsewhere and all(letters(field.value) != letters(each) for each in others)
    if field.name in ROLES:
        return field.is_clear and not is_elsewhere and _INITIALS.fullmatch(field.value) is not None
    if field.name == "job number" and shows(field.value, study.get("document", {}).get("number", value)):
        return False
    # "Document: Wind calculation" is a description, and not a number.
    has_digits = any(map(str.isdigit, "".join(field.value.split()[:3]))) and not _SHEET_NUMBER.fullmatch(field.value)
    is_code = has_digits or (field.name == "revision" and len(field.value) <= 3)
    return is_code and (field.is_clear or not is_elsewhere)


def _check_project_row(pages: Pages, study: Mapping[str, Any]) -> Iterator[Outcome]:
    """Sheet 1 names the project again, under the title block."""
    running, title = set(pages.running_on(0)), study["project"]["title"]
    body = [piece for piece in pages.pieces_on(0) if piece not in running]
    whole = " ".join(piece.text for piece in body)
    for label, value in pairwise(body):
        is_row = label.text == "Project" and abs(label.y - value.y) <= _SAME_LINE and not _label_of(value.text)
        if (
            is_row
            and letters(title)
            and not is_reordered(title)
            and _contradicts(_Field("project", value.text, True), title, shows(whole, title), study)
        ):
            yield Misprint(
                f"Sheet 1 gives the project as {quoted(value.text)}, and the study's is {quoted(title)}. {_REMEDY}"
            )


def _fields(block: Sequence[Piece]) -> Iterator[_Field]:
    for piece in block:
        if name := _label_of(piece.text):
            yield from (_Field(name, value, True) for value in _values_near(piece, block))
        elif not re.search(r"\b(?:form|template)\b", piece.text, re.IGNORECASE):  # "Form QA-7 rev 3" is the form's own
            labels = list(_LABEL_IN_TEXT.finditer(piece.text))
            for label, end in zip(labels, [*(each.start() for each in labels[1:]), None], strict=False):
                value = re.split(r" [·|–—] ", piece.text[label.end() : end])[0].strip(" ,;·|")
                is_clear = ":" in label[0] or re.search(rf" {_NUMBERED}\b", label[0], re.IGNORECASE) is not None
                yield _Field(_name_of(label), value, is_clear)


def _values_near(label: Piece, block: Sequence[Piece]) -> list[str]:
    """The text beside a label, and the lines under it, as far as the next label."""
    values = []
    beside = sorted(each for each in block if abs(each.y - label.y) <= _SAME_LINE and each.x > label.x)
    if beside and beside[0].x - label.x <= _MAX_CELL_WIDTH and not _starts_with_label(beside[0].text):
        values.append(" ".join(each.text for each in _cell(beside[0], block)))
    under = [
        each
        for each in block
        if _SAME_LINE < label.y - each.y <= _MAX_LINE_GAP and abs(each.x - label.x) <= _MAX_INDENT
    ]
    if under and not _starts_with_label((first := max(under, key=lambda each: (each.y, -each.x))).text):
        values.insert(0, " ".join(each.text for each in _cell(first, block)))
    return values


def _cell(first: Piece, block: Sequence[Piece]) -> Iterator[Piece]:
    """A piece, and the lines that it wraps on to."""
    last = first
    yield first
    for each in block[block.index(first) + 1 :]:
        wraps = abs(each.x - first.x) <= _SAME_COLUMN and 0 < last.y - each.y <= _MAX_LINE_GAP
        if not wraps or _label_of(each.text):
            return
        last = each
        yield each


def _starts_with_label(text: str) -> bool:
    found = _LABEL_IN_TEXT.match(text)
    return bool(_label_of(text) or (found and (":" in found[0] or _name_of(found) == "sheet")))


def _label_of(text: str) -> str | None:
    found = _LABEL_ALONE.fullmatch(text)
    return _name_of(found) if found else None


def _name_of(label: re.Match[str]) -> str:
    return next(name for index, name in enumerate(_LABELS) if label[f"label{index}"])
