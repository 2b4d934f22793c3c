"""The loads as plain text."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

from reportgen.analysis.results import Results
from reportgen.loads.model import StructureResult
from reportgen.loads.presenting import sections
from reportgen.loads.wording import NOT_TO_SCALE
from reportgen.report.frame_listing import SIGNS, frame_listings, framed
from reportgen.report.listing import (
    Listing,
    case_listings,
    heading_of,
    leading_figures,
    schedule_listings,
    value_listing,
)
from reportgen.text import counted

_SIGNS = "Loads are characteristic. Pressure is positive towards a surface, and suction is negative."
_WIDTH, _MIN_HEADING = 100, 9
_FIGURE = re.compile(r"[-+±–]?\d|[-–]$|none$|$")


def load_lines(results: Results, *, cases: bool) -> Iterator[str]:
    """Give each structure's leading figures and its schedules. `cases` adds every figure of every case."""
    for result in results.structure_results:
        yield from map(_plain, _structure_lines(result, cases=cases))
    yield from ("", _SIGNS)


def values_text(results: Results) -> str:
    """Give the table of values, a structure at a time."""
    lines = [line for result in results.structure_results for line in _listing_lines(value_listing(result))]
    return "\n".join([results.study.project.title, *map(_plain, lines), "", _SIGNS])


def frames_text(results: Results) -> str:
    """Give each building's load cases, and each frame's line loads."""
    lines = []
    for result, framing in framed(results):
        lines += ["", heading_of(result), "=" * len(heading_of(result))]
        lines += [_plain(line) for listing in frame_listings(framing) for line in _listing_lines(listing)]
    return "\n".join([results.study.project.title, *lines, "", *textwrap.wrap(SIGNS, _WIDTH)])


def _structure_lines(result: StructureResult[Any], *, cases: bool) -> Iterator[str]:
    heading = heading_of(result)
    yield from ("", heading, "=" * len(heading), *textwrap.wrap(result.description, _WIDTH))
    yield from (f"  {line}" for line in _aligned(leading_figures(result)))
    for listing in schedule_listings(sections(result, "summary")):
        yield from _listing_lines(listing)
    if not cases:
        return
    for case in result.cases:
        for listing in () if case.is_detail else case_listings(case):
            yield from _listing_lines(listing)
    if count := sum(case.is_detail for case in result.cases):
        yield from ("", f"--values lists {counted(count, 'more case')}, for analysis.")


def _listing_lines(listing: Listing) -> Iterator[str]:
    yield from ("", listing.title) if listing.title else ("",)
    yield from _aligned(listing.rows, listing.headings)
    if listing.left_out:
        yield f"And {counted(listing.left_out, 'more row')}: --values lists every figure."
    yield from textwrap.wrap(listing.caption.removeprefix(NOT_TO_SCALE).lstrip(), _WIDTH)  # no drawing stands above it


def _aligned(rows: Sequence[Sequence[str]], headings: Sequence[str] = ()) -> list[str]:
    """Set columns of figures to the right, and those of words to the left. A long heading takes several lines."""
    columns = list(zip(*rows, strict=True))
    titles = [
        textwrap.wrap(heading, max(_MIN_HEADING, *map(len, cells)), break_long_words=False)
        for heading, cells in zip(headings or [""] * len(columns), columns, strict=True)
    ]
    depth, lines = max(map(len, titles), default=0), []
    for title, cells in zip(titles, columns, strict=True):
        texts = [*[""] * (depth - len(title)), *title, *cells]
        width = max(map(len, texts))
        justify = str.rjust if all(_FIGURE.match(_plain(cell)) for cell in cells) else str.ljust
        lines.append([justify(text, width) for text in texts])
    return ["  ".join(cells).rstrip() for cells in zip(*lines, strict=True)]


def _plain(text: str) -> str:
    """Use the minus sign and the space that any terminal can print, and any spreadsheet can read."""
    return text.replace("−", "-").replace("\u00a0", " ")
