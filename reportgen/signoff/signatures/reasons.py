"""A signature's Reason, which every PDF reader shows and the signature covers. It records the warnings accepted."""

from collections.abc import Iterable

from reportgen.signoff.roles import Role
from reportgen.signoff.signatures.certificates import one_line

DEEDS: dict[Role, str] = {"originator": "Originated", "checker": "Checked", "approver": "Approved"}
_ACCEPTING = ", accepting unanswered warnings: "  # a stored format


def reason_for(role: Role, accepted: Iterable[str]) -> str:
    rules = ", ".join(accepted)
    return DEEDS[role] + (_ACCEPTING + rules if rules else "")


def accepted_in(reason: str) -> tuple[str, ...]:
    return tuple(filter(None, one_line(reason).partition(_ACCEPTING)[2].split(", ")))
