"""What a filed PDF says that its record does not."""

from dataclasses import dataclass
from io import BytesIO
from typing import Any

import pypdf

from reportgen.embedded.pdf import read_record
from reportgen.embedded.record import RESOLVED
from reportgen.signoff.signatures.reasons import accepted_in


@dataclass(frozen=True)
class Details:
    """`accepted` holds, by role, each warning that the signer accepted: its rule, and its message if one was kept."""

    description: str
    accepted: dict[str, list[str]]


def details_of(pdf: bytes) -> Details:
    """It verifies nothing, so give it only what `Archive.read` returns."""
    record = read_record(pdf)
    warnings = [each for each in record.manifest.findings or () if each.severity == "warning" and not each.answered]
    fields: Any = pypdf.PdfReader(BytesIO(pdf)).get_fields() or {}
    accepted = {}
    for role, field in fields.items():
        rules = accepted_in(str(field["/V"].get("/Reason", ""))) if field.get("/V") else ()
        messages = {
            rule: " ".join(dict.fromkeys(each.message for each in warnings if each.rule == rule)) for rule in rules
        }
        accepted[role] = [f"{rule}: {message}" if message else rule for rule, message in messages.items()]
    return Details(record.data(RESOLVED)["revisions"][-1].get("description", ""), accepted)
