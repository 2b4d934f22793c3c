"""Filling the table of directions from a spreadsheet's cells, or from a survey."""

import csv
import io
import re
from collections.abc import Iterable
from typing import Any

from reportgen.errors import BadValue
from reportgen.service.editing.form import TABLES
from reportgen.service.errors import RequestRefused
from reportgen.site.survey import survey_site
from reportgen.study.editing.splice import Path, StudyText, value_at
from reportgen.study.faults import Places
from reportgen.study.reading.table import read_directions
from reportgen.study.schema import fields
from reportgen.study.schema.model import MAX_DIRECTIONS

_NO_UNIT = re.compile(r"[>≥ ]*[\d.,]+")


def rows_of(study: StudyText, key: str) -> list[Any]:
    rows = study.tree.get(key) or []
    if not isinstance(rows, list):
        raise RequestRefused(f"The study's '{key}' is not a list that the form can change. Change it in the YAML.")
    return rows


def without_unit(tree: dict[str, Any], column: str) -> list[Path]:
    """The column's bare numbers. The reader refuses them, and only the engineer knows if they are km or m."""
    rows = tree.get("directions")
    paths: list[Path] = [("directions", index, column) for index in range(len(rows) if isinstance(rows, list) else 0)]
    cells = ((path, str(value_at(tree, path))) for path in paths)
    return [path for path, cell in cells if _NO_UNIT.fullmatch(cell) and re.search("[1-9]", cell)]


def paste(study: StudyText, text: str, row: int, column: int) -> list[str]:
    """Cells with headings go to the rows of their own directions. Others go where they were pasted."""
    try:
        cells = [[cell.strip() for cell in line] for line in csv.reader(io.StringIO(text, None), delimiter="\t")]
    except csv.Error as error:
        raise RequestRefused(f"The pasted cells cannot be read: {error}.") from None
    if row + len(cells) > MAX_DIRECTIONS + 1:
        raise RequestRefused(f"A study has at most {MAX_DIRECTIONS} directions.")
    try:
        headed, faults, _ = read_directions(text.encode(), "Pasted cells", Places(""))
    except BadValue:
        _paste_in_place(study, cells, row, column)
        return []
    if faults:
        raise RequestRefused(*map(str, faults))
    return _merge(study, headed, _keys_pasted(text, headed))


def _paste_in_place(study: StudyText, cells: list[list[str]], row: int, column: int) -> None:
    columns = TABLES["directions"][column:]
    if any(any(line[len(columns) :]) for line in cells):
        raise RequestRefused("The pasted cells run past the last column. Paste further left, or copy the headings too.")
    for index, line in enumerate(cells, row):
        if index == len(rows_of(study, "directions")):
            study.set(["directions", index], {})
        # A blank cell in a single column arrives as an empty line.
        for field, cell in zip(columns, line or [""], strict=False):
            study.set(["directions", index, *field.path], cell or None)


def _keys_pasted(text: str, rows: list[dict[str, Any]]) -> list[Path]:
    """A column that is blank all the way down is in no row, yet must clear its key: so fill one row under it."""
    keys = [key for row in rows for key in _paths(row)]
    for line in text.splitlines()[:20]:
        filled = "\t".join("1" if cell.strip() else "" for cell in line.split("\t"))
        try:
            return [*keys, *_paths(read_directions(f"{line}\n{filled}".encode(), "", Places(""))[0][0])]
        except BadValue:
            continue
    return keys


def _paths(row: dict[str, Any]) -> Iterable[Path]:
    for key, value in row.items():
        yield from ((key, inner) for inner in value) if isinstance(value, dict) else [(key,)]


def _merge(study: StudyText, rows: list[dict[str, Any]], keys: Iterable[Path]) -> list[str]:
    """Set `keys` in the row of each direction, adding any that is missing. Returns a note of the rows left alone."""
    bearings = [_bearing(row) for row in rows_of(study, "directions")]
    incoming = [_bearing(row) for row in rows]
    if None in incoming or len(set(incoming)) < len(incoming):
        raise RequestRefused("Each pasted row needs a direction of its own in the 'from' column.")
    wanted = [key for key in dict.fromkeys(map(tuple, keys)) if key != ("from",)]
    for bearing, row in zip(incoming, rows, strict=True):
        if bearing not in bearings:
            study.set(["directions", len(rows_of(study, "directions"))], row)
            continue
        for key in wanted:
            study.set(["directions", bearings.index(bearing), *key], value_at(row, key))
    left = [f"{each:g}°" if isinstance(each, float) else "all" for each in bearings if each not in (None, *incoming)]
    return [f"These rows were left as they were: {', '.join(left)}."] if left else []


def _bearing(row: Any) -> float | str | None:
    try:
        return fields.read_wind_from(value_at(row, ["from"]) or "")
    except BadValue:
        return None


def fill_from_survey(study: StudyText, at: str) -> list[str]:
    """Returns what was not measured, and what to confirm."""
    found = survey_site(at)
    rows = [{key: str(value) for key, value in row.items()} for row in found.rows()]
    left = _merge(study, rows, [("to_sea",)])
    study.set(["site", "latitude"], str(found.latitude))
    study.set(["site", "longitude"], str(found.longitude))
    for key, source in found.sources().items():
        study.set(["sources", key], source)
    study.replace_section("survey", found.block_text())
    return [*found.notes, *left]
