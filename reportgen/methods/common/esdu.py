"""What the two ESDU methods share in reading a case."""

import re

from reportgen.methods.common import reference
from reportgen.methods.common.case import Case
from reportgen.study.schema.directions import Direction
from reportgen.wind.esdu01008.equations import coriolis_parameter
from reportgen.working import UNRECORDED, Value, Working


def coriolis(w: Working, case: Case, clause: str) -> Value:
    """As for the other methods, and with their limits, but with ESDU's own figure for the Earth's rotation."""
    if case.latitude is None:
        return reference.coriolis(w, case)
    reference.coriolis(UNRECORDED, case)
    return w.named("f", clause=clause)(coriolis_parameter, case.latitude)


def typed_subject(direction: Direction, subject: str, *, joined: bool) -> str:
    """The key that the study has for a subject such as "fetch[1]". `joined` says that it counts like patches as one."""
    counted = re.fullmatch(r"fetch\[(\d+)\]", subject)
    if not counted:
        return subject
    ground = int(counted[1])
    if not direction.fetch:
        return "to_country" if ground == 0 and direction.to_country else "to_sea"
    if not joined:
        return subject
    typed = [(index, patch.z0) for index, patch in enumerate(direction.fetch) if patch.length != 0]
    firsts = [index for place, (index, z0) in enumerate(typed) if place == 0 or z0 != typed[place - 1][1]]
    return f"fetch[{firsts[ground]}]"
