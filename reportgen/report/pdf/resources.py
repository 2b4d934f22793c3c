"""Trims a PDF's resource dictionaries to what each page and drawing uses.

WeasyPrint offers every drawing to every page, and every font to every drawing. A signature's validator follows each
such path, so its time would grow with the square of the number of pages.
"""

import re
from typing import Any

_USES = {"XObject": re.compile(rb"/(\S+) Do\b"), "Font": re.compile(rb"/(\S+) \S+ Tf\b")}


def trim_resources(pdf: Any) -> None:
    """`pdf` is the pydyf document that WeasyPrint gives a finisher."""
    import pydyf

    def resolved(item: Any) -> Any:
        return pdf.objects[int(item.split()[0])] if isinstance(item, bytes) else item

    alike: dict[bytes, Any] = {}
    replaced = set()
    for each in list(pdf.objects):
        holder = each if isinstance(each, dict) else getattr(each, "extra", {})
        if "Resources" not in holder:
            continue
        stream = resolved(holder["Contents"]) if holder.get("Type") == "/Page" else each
        content = b"\n".join(item if isinstance(item, bytes) else str(item).encode() for item in stream.stream)
        offered = resolved(holder["Resources"])
        trimmed = pydyf.Dictionary(offered)
        for kind, use in _USES.items():
            members = resolved(offered.get(kind, {}))
            used = sorted({name.decode("latin-1") for name in use.findall(content)})
            trimmed[kind] = pydyf.Dictionary({name: members[name] for name in used if name in members})
        if (data := trimmed.data) not in alike:
            alike[data] = trimmed
            pdf.add_object(trimmed)
        holder["Resources"] = alike[data].reference
        replaced.add(offered.number)
    for number in replaced:
        pdf.objects[number].clear()
