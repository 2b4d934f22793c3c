"""Writes a value that is shared through an anchor out in full, so that one of its uses can change alone."""

import re

from reportgen.study.editing.entries import NotSimple
from reportgen.study.editing.paths import Path
from reportgen.study.editing.spans import Span, read_spans


def unshare(text: str, path: Path) -> str:
    """The same study, with no alias on `path`, and none that refers to a value on it or under it."""
    root = read_spans(text)
    on_path = [root]
    for step in path:
        if (position := on_path[-1].position(step)) is None:
            break
        on_path.append(on_path[-1].entries[position].value)
    else:
        on_path += [each for each in on_path[-1].walk() if each.kind != "alias"]
    changing = {id(each) for each in on_path}
    anchors: dict[str, Span] = {}
    pieces, done = [], 0
    for span in root.walk():
        if span.anchor and span.kind != "alias":
            anchors[span.anchor] = span
        elif span.anchor and changing & {id(span), id(anchors[span.anchor])}:
            pieces += [text[done : span.start], _copy_of(text, anchors[span.anchor])]
            done = span.end
    return "".join(pieces) + text[done:]


def _copy_of(text: str, span: Span) -> str:
    """On one line, and without anchors."""
    if span.kind == "mapping":
        pairs = (f"{_copy_of(text, each.key)}: {_copy_of(text, each.value)}" for each in span.entries if each.key)
        return "{" + ", ".join(pairs) + "}"
    if span.kind == "sequence":
        return "[" + ", ".join(_copy_of(text, each.value) for each in span.entries) + "]"
    copy = re.sub(r"^&\S+\s*", "", text[span.start : span.end])
    if "\n" in copy:
        raise NotSimple
    return copy
