"""Where each key and value stands in the text of a study."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

import yaml

from reportgen.study.values.text import fold

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass
class Span:
    kind: Literal["scalar", "alias", "mapping", "sequence"]
    start: int
    end: int
    flow: bool = False
    text: str = ""
    anchor: str | None = None  # that it defines, or that an alias refers to
    entries: list["Entry"] = field(default_factory=list)

    def position(self, step: str | int) -> int | None:
        if isinstance(step, int):
            return step if self.kind == "sequence" and step < len(self.entries) else None
        keys = [entry.key and fold(entry.key.text) for entry in self.entries]
        return keys.index(fold(step)) if fold(step) in keys else None

    def walk(self) -> Iterator["Span"]:
        """Itself and every key and value within it, in the order of the text."""
        yield self
        for entry in self.entries:
            if entry.key:
                yield entry.key
            yield from entry.value.walk()


@dataclass
class Entry:
    """A key with its value, or an item of a list."""

    key: Span | None
    value: Span

    @property
    def start(self) -> int:
        return (self.key or self.value).start


def read_spans(text: str) -> Span:
    """Call it only on text that the study's reader has taken, which bounds its depth."""
    events = yaml.parse(text, Loader=_LOADER)
    return _span(next(event for event in events if isinstance(event, yaml.NodeEvent)), events, text)


def _span(event: Any, events: Iterator[Any], text: str) -> Span:
    start, end = event.start_mark.index, event.end_mark.index
    if isinstance(event, yaml.AliasEvent):
        return Span("alias", start, end, anchor=event.anchor)
    if isinstance(event, yaml.ScalarEvent):
        # A block of text takes in the line ends after it.
        return Span("scalar", start, start + len(text[start:end].rstrip()), text=event.value, anchor=event.anchor)
    is_mapping = isinstance(event, yaml.MappingStartEvent)
    span = Span("mapping" if is_mapping else "sequence", start, end, flow=bool(event.flow_style), anchor=event.anchor)
    while not isinstance(following := next(events), yaml.CollectionEndEvent):
        first = _span(following, events, text)
        span.entries.append(Entry(first, _span(next(events), events, text)) if is_mapping else Entry(None, first))
    span.end = _end_of(following) if span.flow else span.entries[-1].value.end
    return span


def _end_of(event: Any) -> int:
    return int(event.end_mark.index)


def comments_in(text: str, span: Span) -> list[str]:
    """The comments between the span's start and its end."""
    leaves = [each for each in span.walk() if each.kind in ("scalar", "alias")]
    starts, ends = [span.start, *(each.end for each in leaves)], [*(each.start for each in leaves), span.end]
    return [found for start, end in zip(starts, ends, strict=True) for found in re.findall("#.*", text[start:end])]
