"""The keys that choose what the appendix prints."""

from typing import Annotated, Literal

from pydantic import Field

from reportgen.study.schema import fields as f
from reportgen.study.schema.fields import Section

MAX_FIGURES = 12


class Figure(Section):
    file: f.FileName = Field(description="PNG, JPEG or SVG picture")
    caption: f.Title | None = Field(None, description="Caption")


class ReportOptions(Section):
    detail: Annotated[Literal["summary", "governing", "full"], f.one_of("summary", "governing", "full")] = Field(
        "governing", description="The edition: a summary, the governing direction worked, or every direction worked"
    )
    compare: tuple[Annotated[str, f.one_of("methods", "profile-laws")], ...] = Field(
        (), description="Comparison sheets to include"
    )
