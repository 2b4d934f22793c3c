"""The keys that serve the checker: claims to compare, and answers to warnings."""

from pydantic import Field

from reportgen.study import fields as f
from reportgen.study.fields import Section


class Claimed(Section):
    z: f.Size = Field(description="Height above ground")
    q_p: f.Pressure | None = None


class Claims(Section):
    by: f.Title | None = None


class Response(Section):
    rule: f.Name
