"""What a person can do in the form, each as a change to the study's text."""

import re
from datetime import date
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field

from reportgen.service.editing import directions, form
from reportgen.study.editing.splice import Path, StudyText, value_at

_Index = Annotated[int, Field(ge=0, le=1000)]
_Table = Literal["directions", "revisions"]


class SetValue(BaseModel):
    do: Literal["set"]
    path: tuple[_Index | Annotated[str, Field(min_length=1, max_length=100)], ...] = Field(min_length=1, max_length=4)
    value: str

    def apply(self, study: StudyText, initials: str) -> list[str]:
        _type_into(study, self.path, self.value)
        return []


class AddRow(BaseModel):
    do: Literal["add"]
    table: _Table

    def apply(self, study: StudyText, initials: str) -> list[str]:
        rows = directions.rows_of(study, self.table)
        row = _next_revision(rows, initials) if self.table == "revisions" else {}
        study.set([self.table, len(rows)], row)
        return []


class RemoveRow(BaseModel):
    do: Literal["remove"]
    table: _Table
    row: _Index

    def apply(self, study: StudyText, initials: str) -> list[str]:
        study.set([self.table, self.row], None)
        return []


class Paste(BaseModel):
    do: Literal["paste"]
    row: _Index
    column: _Index
    text: str = Field(max_length=100_000)

    def apply(self, study: StudyText, initials: str) -> list[str]:
        return directions.paste(study, self.text, self.row, self.column)


class GiveUnit(BaseModel):
    do: Literal["unit"]
    column: Literal["to_sea", "to_country"]
    unit: Literal["km", "m"]

    def apply(self, study: StudyText, initials: str) -> list[str]:
        for path in directions.without_unit(study.tree, self.column):
            study.set(path, f"{value_at(study.tree, path)} {self.unit}")
        return []


class Locate(BaseModel):
    do: Literal["survey"]
    at: str = Field(max_length=200)

    def apply(self, study: StudyText, initials: str) -> list[str]:
        return directions.fill_from_survey(study, self.at)


class Answer(BaseModel):
    do: Literal["answer"]
    rule: str
    bearings: list[str | float] = Field(max_length=360)
    reason: str

    def apply(self, study: StudyText, initials: str) -> list[str]:
        bearings = [each if isinstance(each, str) else f"{each:.12g}" for each in self.bearings]
        where = {"from": bearings} if bearings else {}
        response = {"rule": self.rule, **where, "reason": self.reason.strip(), "by": initials}
        study.set(["responses", len(directions.rows_of(study, "responses"))], response)
        return []


Edit = Annotated[SetValue | AddRow | RemoveRow | Paste | GiveUnit | Locate | Answer, Field(discriminator="do")]


def _type_into(study: StudyText, path: Path, typed: str) -> None:
    if path[0] == "assumptions":
        lines = [" ".join(line.split()) for line in typed.splitlines() if line.strip()]
        _set_list(study, "assumptions", lines)
    elif path[0] == "heights":
        heights = form.heights_from(typed.strip())
        if isinstance(heights, list) and isinstance(study.tree.get("heights"), list):
            _set_list(study, "heights", heights)
        else:
            study.set(path, heights)
    else:
        study.set(path, typed.strip() or None)


def _set_list(study: StudyText, key: str, items: list[str]) -> None:
    """Item by item, which keeps the comments between them."""
    for index in reversed(range(len(items), len(directions.rows_of(study, key)))):
        study.set([key, index], None)
    for index, item in enumerate(items):
        if form.shown(study.tree, [key, index]) != item:
            study.set([key, index], item)


def _next_revision(rows: list[Any], initials: str) -> dict[str, str]:
    last = rows[-1] if rows and isinstance(rows[-1], dict) else {}
    numbered = re.fullmatch(r"(\D*)(\d{1,9})", str(last.get("id", "P00")))
    code = {"id": f"{numbered[1]}{int(numbered[2]) + 1:0{len(numbered[2])}}"} if numbered else {}
    return {**code, "date": date.today().isoformat(), "originator": initials}
