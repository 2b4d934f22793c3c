"""The keys of the building."""

from pydantic import Field

from reportgen.study.schema import fields as f
from reportgen.study.schema.fields import Section


class Building(Section):
    height: f.Size | None = Field(None, description="Height of the building, the reference height")
    orientation: f.Bearing | None = Field(None, description="Bearing of the front wall's outward normal")
