"""Rewords messages that were written for the study file and the command line, for someone who sees only the form."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from reportgen.checks.findings import Finding
from reportgen.service.editing.fields import Field
from reportgen.service.editing.form import label_at, name_of, part_at, path_of, tree_or_none
from reportgen.service.errors import RequestRefused
from reportgen.service.jobs.uploaded import STUDY
from reportgen.study.editing.paths import Path
from reportgen.study.faults import Fault, StudyError

_PLAINER = (
    (r"This key is required, and is missing or blank\.", "This is needed."),
    (r"Add it, with a value\.", "Fill it in."),
    (r"\ba (?='fetch')", ""),
    (r"(?<=as in )\w+: (?![{\[])", ""),
    (r"Run `reportgen data get[^`]*`", "Open Site data"),
    (r"run `reportgen data get[^`]*`", "open Site data"),
    (r"`orography: none`", "`orography.type: none`"),
    (r"(?<!`)(missing_level: 0 m|not_below: uk-na|method: uk-na|method: en-1991-1-4)", r"`\1`"),
    (r"(?<![\w.'`])(to_sea|to_country|document\.number|project\.number)\b", r"`\1`"),
)
# A key, perhaps with its value. A message that opens with a quotation is quoting what was typed, or else the speed.
_KEY = re.compile(r"(?:(?<=.)'|'(?=vb_)|`)(?P<key>[A-Za-z][\w.]{0,40})(?:: (?P<value>[\w. -]{1,20}))?['`]")
# Where a key is looked for, if it is not beside the one that the message is about.
_SECTIONS = (("directions",), ("wind",), ("site", "terrain"), ("building",))


def in_form_words(message: str, path: Path = ("directions",)) -> str:
    """With the form's labels for the keys that it quotes, which are looked for beside `path` first."""

    def relabel(found: re.Match[str]) -> str:
        sections = (*(path[:end] for end in range(len(path), -1, -1)), *_SECTIONS)
        key = next(filter(label_at, ([*each, *found["key"].split(".")] for each in sections)), None)
        if key is None:
            return found[0]
        box, value = part_at(key), found["value"]
        value = box.choices.get(value, value) if isinstance(box, Field) else value
        return f"“{label_at(key)}: {value}”" if value else f"“{label_at(key)}”"

    for pattern, plainer in _PLAINER:
        message = re.sub(pattern, plainer, message)
    return _KEY.sub(relabel, message)


def place_of_fault(fault: Fault, tree: dict[str, Any]) -> str:
    path = path_of(fault.key)
    if fault.file == STUDY:
        return name_of(tree, path) or f"Line {fault.line} of the YAML"
    column = name_of({}, [step for step in path if isinstance(step, str)]) if "." in fault.key else ""
    return ": ".join(filter(None, (f"{fault.file}, row {fault.line}", fault.direction, column)))


def place_of_finding(finding: Finding, tree: dict[str, Any]) -> str:
    table = finding.chief.table
    return f"{table}, row {finding.line}" if table else name_of(tree, path_of(finding.where)) or "The study"


@contextmanager
def faults_in_form_words(text: str) -> Iterator[None]:
    """For work on the study `text` that someone has asked for from a page."""
    try:
        yield
    except StudyError as refusal:
        tree = tree_or_none(text) or {}
        reasons = (
            f"{place_of_fault(each, tree)}: {in_form_words(f'{each.reason} {each.remedy}', path_of(each.key))}".strip()
            for each in refusal.faults
        )
        raise RequestRefused(*reasons) from None
