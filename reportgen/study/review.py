"""The keys that serve the checker: claims to compare, and answers to warnings."""

from typing import Annotated

from pydantic import BeforeValidator, Field

from reportgen.study import fields as f
from reportgen.study.fields import Section


class Claimed(Section):
    z: f.Size = Field(description="Height above ground")
    q_p: f.Pressure | None = None


class Claims(Section):
    by: f.Title | None = None


_Bearings = Annotated[
    tuple[f.WindFrom, ...], BeforeValidator(lambda typed: typed if isinstance(typed, list | tuple) else [typed])
]


class Response(Section):
    rule: f.Name = Field(description="Rule whose warning is accepted")
    from_: _Bearings = Field((), max_length=360, description="Directions for which it is accepted")
    reason: f.Paragraph = Field(description="Why it is accepted")
    by: f.Name | None = Field(None, description="Who accepts it")
