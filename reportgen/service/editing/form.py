"""Which keys the form shows, and their values as typed. Whatever it lacks stays in the text, untouched."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from reportgen.annexes import floor_methods
from reportgen.methods import method_names
from reportgen.study.editing.splice import Path, path_text, tree_of, value_at
from reportgen.study.faults import StudyError


@dataclass(frozen=True)
class Field:
    """`span` is its width, in twelfths of the form. `blank` says what leaving it empty means, or gives an example."""

    path: tuple[str, ...]
    label: str
    span: int = 3
    blank: str = ""
    choices: tuple[str, ...] = ()

    @property
    def key(self) -> str:
        return path_text(self.path)


def _field(key: str, label: str, span: int = 3, blank: str = "", choices: tuple[str, ...] = ()) -> Field:
    return Field(tuple(key.split(".")), label, span, blank, choices)


def _source(key: str, label: str, span: int) -> Field:
    return Field(("sources", key), label, span)


SECTIONS = {
    "project": (
        _field("project.title", "Title", 8),
        _field("project.number", "Job number", 4),
        _field("project.client", "Client", 4),
        _field("company.name", "Practice", 4),
        _field("document.number", "Document number", 4, "the job number"),
    ),
    "site": (
        _field("site.name", "Name", 6),
        _field("site.latitude", "Latitude (° N)"),
        _field("site.longitude", "Longitude (° E)"),
        _field("site.altitude", "Altitude (m)"),
        _source("site.altitude", "Source of the altitude", 9),
        _field("building.height", "Building height (m)"),
        _field("building.orientation", "Front wall faces (°)", 3, "no wind cases"),
        _field("heights", "Heights to tabulate (m)", 6, "5, 10, 20  or  5 to 60 step 5"),
    ),
    "wind": (
        _field("wind.vb_map", "Map speed (m/s)"),
        _source("wind.vb_map", "Source of the map speed", 9),
        _field("method", "Method", 3, "default", method_names()),
        _field("not_below", "Not below", 3, "no floor", floor_methods()),
        _field("wind.return_period", "Return period (years)", 3, "default"),
        _field("wind.c_dir", "Direction factor", 3, "default"),
    ),
    "terrain": (
        _source("directions.to_sea", "Source of the distances to sea", 6),
        _source("directions.to_country", "Source of the distances to country", 6),
        _source("directions.obstructions", "Source of the obstructions", 6),
        _source("directions.h_dis", "Source of the displacement heights", 6),
    ),
}
TABLES = {
    "directions": (
        _field("from", "From (°)"),
        _field("to_sea", "To sea"),
        _field("to_country", "To country"),
        _field("obstructions.height", "Obstruction height (m)"),
        _field("obstructions.distance", "Obstruction distance (m)"),
        _field("h_dis", "or h_dis (m)"),
        _field("note", "Note"),
    ),
    "revisions": (
        _field("id", "Revision"),
        _field("date", "Date"),
        _field("description", "Description"),
        _field("originator", "Originator"),
        _field("checker", "Checker"),
        _field("approver", "Approver"),
    ),
}
_RANGE = re.compile(r"(?P<from>\S.{0,30}?) to (?P<to>\S.{0,30}?) step (?P<step>\S.{0,30})")


def shown(tree: dict[str, Any], path: Path) -> str | None:
    """The text for a key's box, or None if its value has a shape that only the YAML can show."""
    value = value_at(tree, path)
    if isinstance(value, str | None):
        return " ".join((value or "").split())
    parts = list(value.values()) if isinstance(value, dict) else value
    if not all(isinstance(part, str) for part in parts):
        return None
    if path[0] == "heights" and isinstance(value, dict):
        return "{from} to {to} step {step}".format_map(value) if value.keys() == {"from", "to", "step"} else None
    if path[0] == "heights":
        return ("; " if any("," in part for part in parts) else ", ").join(parts)
    if path[0] == "assumptions" and isinstance(value, list):
        return "\n".join(" ".join(part.split()) for part in parts)
    return None


def heights_from(typed: str) -> list[str] | dict[str, str] | None:
    if found := _RANGE.fullmatch(typed):
        return found.groupdict()
    return [part.strip() for part in typed.split(";" if ";" in typed else ",") if part.strip()] or None


def other_keys(tree: dict[str, Any]) -> list[str]:
    """What the text holds that the form does not show, outside its tables."""
    known = {field.path for fields in SECTIONS.values() for field in fields}
    return list(_beyond(tree, known | {(name,) for name in (*TABLES, "format", "assumptions", "survey")}))


def other_keys_of_row(row: Any, table: str) -> list[str]:
    return list(_beyond(row, {field.path for field in TABLES[table]})) if isinstance(row, dict) else []


def _beyond(tree: dict[str, Any], known: set[tuple[str, ...]]) -> Iterator[str]:
    for key, value in tree.items():
        if value is None or (key,) in known:
            continue
        if isinstance(value, dict) and any(path[0] == key for path in known):
            yield from (f"{key}.{inner}" for inner in value if (key, inner) not in known)
        else:
            yield key


def heading_of(text: str) -> tuple[str, str, str]:
    """The title, document number and revision to list a draft under, which need not be a valid study."""
    try:
        tree = tree_of(text)
    except StudyError:
        tree = {}

    def typed(*path: str | int) -> str:
        return (shown(tree, path) or "")[:200]

    last = max(len(tree.get("revisions") or ()) - 1, 0)
    document = typed("document", "number") or typed("project", "number")
    return typed("project", "title") or "Untitled study", document, typed("revisions", last, "id")
