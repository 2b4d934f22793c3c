"""The engineer's own readings of the UK annex's charts."""

from pydantic import Field

from reportgen.study.schema import fields as f
from reportgen.study.schema.fields import Section


class Reading(Section):
    z: f.Size = Field(description="Height above ground")
