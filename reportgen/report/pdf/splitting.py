"""Cuts an appendix's HTML between sections, into pieces that are laid out apart and then joined.

That bounds the memory of a long appendix, and lets an ordinary one use two cores. The cuts depend on the HTML alone,
so every machine makes the same PDF.
"""

import re
from itertools import accumulate, pairwise

from reportgen.report.fonts import FAMILY

# About 250 MB. The command lays out two pieces at once.
MAX_PIECE_ELEMENTS = 14_000
# In bytes, as measured with WeasyPrint 70: the program itself, a table's cell, and any other element.
_BASE_MEMORY, _CELL_MEMORY, _ELEMENT_MEMORY = 140e6, 12e3, 19e3
# Below this, joining two halves takes as long as it saves.
_MIN_HALVED_ELEMENTS = 2_000
# A plot takes as long as this many elements.
_PLOT_ELEMENTS = 25

NUMBER_ANCHOR, END_ANCHOR = "sheet-number", "end-of-piece"
NUMBER_CHARACTERS = "0123456789 of"
# It puts those characters into the first piece's font. The join takes it out, and prints the numbers with them.
_SPECIMEN = f'<span style="position: absolute; font: 1px {FAMILY}; white-space: pre">{NUMBER_CHARACTERS}</span>'
_NUMBER_CELL = 'class="sheet-number"'
_SECTION_TAG = re.compile(r"</?section\b")
_ENDS_IN_FIGURE = re.compile(r"</figure>\s*</section>$")
# A piece cannot know the sheets' numbers, so it leaves room for them.
_UNNUMBERED = """<style>
header .sheet-number::after { content: none }
nav > a { padding-right: %gem }
nav > a::after { content: leader("..........") }
.columns-of-contents nav > a::after { content: none }
</style></head>"""


def count_elements(html: str) -> int:
    return html.count("<") - html.count("</")


def estimate_memory(html: str) -> float:
    """The peak, in bytes, of a process that lays it out whole."""
    cells = html.count("<td")
    return _BASE_MEMORY + _CELL_MEMORY * cells + _ELEMENT_MEMORY * (count_elements(html) - cells)


def split_html(html: str, *, halve: bool = False) -> list[str]:
    """Whole documents, or `html` alone if it is small or cannot be cut. `halve` cuts an ordinary appendix in two."""
    starts, elements = _section_starts(html), count_elements(html)
    wanted = elements > MAX_PIECE_ELEMENTS or (halve and elements >= _MIN_HALVED_ELEMENTS)
    # A practice's templates may print sheet numbers in places that the join does not know.
    can_be_numbered = html.count("counter(page") == 2 and _NUMBER_CELL in html and "</head>" in html
    if not (wanted and can_be_numbered and len(starts) > 2):
        return [html]
    sections = [html[start:end] for start, end in pairwise([*starts, html.rindex("</section>") + len("</section>")])]
    is_long = elements > MAX_PIECE_ELEMENTS
    cuts = _cuts_by_size(sections) if is_long else _cut_near_middle(sections)
    if not cuts:
        return [html]
    head = html[: starts[0]].replace(_NUMBER_CELL, f'{_NUMBER_CELL} id="{NUMBER_ANCHOR}"')
    head = head.replace("</head>", _UNNUMBERED % (2.2 if is_long else 1.2))
    later_head, tail = head.replace("@page :first", "@page never"), html.rpartition("</section>")[2]
    return [
        (later_head if first else head + _SPECIMEN)
        + "".join(sections[first:last])
        + f'<div id="{END_ANCHOR}"></div>'
        + ("" if last else tail)
        for first, last in zip([0, *cuts], [*cuts, None], strict=True)
    ]


def _section_starts(html: str) -> list[int]:
    starts, depth = [], 0
    for tag in _SECTION_TAG.finditer(html):
        if depth == 0 and tag[0] == "<section":
            starts.append(tag.start())
        depth += 1 if tag[0] == "<section" else -1
    return starts


def _cuts_by_size(sections: list[str]) -> list[int]:
    cuts, size = [], 0
    for index, elements in enumerate(map(count_elements, sections)):
        if size and size + elements > MAX_PIECE_ELEMENTS:
            cuts.append(index)
            size = 0
        size += elements
    return cuts


def _cut_near_middle(sections: list[str]) -> list[int]:
    """A cut starts a new sheet. It follows a figure or a whole part, so that no stray line has a sheet to itself.

    With loads the figures are small, and one may stand at the head of a sheet, so no cut follows those.
    """
    costs = list(accumulate(map(_cost, sections)))
    has_handout = 'class="new-page"' in sections[-1][:100]
    has_loads = any(section.startswith('<section id="loads-') for section in sections)
    off_middle = {
        index: abs(costs[index - 1] / costs[-1] - 0.5)
        for index in range(1, len(sections))
        if (not has_loads and _ENDS_IN_FIGURE.search(sections[index - 1][-100:].rstrip()))
        or _ends_a_part(sections[index - 1], sections[index], has_handout)
    }
    return [index for index in sorted(off_middle, key=off_middle.__getitem__)[:1] if off_middle[index] <= 0.25]


def _cost(section: str) -> float:
    """In elements."""
    return count_elements(section) + _PLOT_ELEMENTS * section.count("<img")


def _ends_a_part(before: str, section: str, has_handout: bool) -> bool:
    """Whether two sections meet where report/pagination.py would cut the loads, or at the end of the directions' plots.

    The plots may end half-way down a sheet, which only the longer kind of appendix, with a handout, can afford. Those
    of one height are too few to make a part.
    """
    if before.startswith('<section id="directions-'):
        return has_handout and "pair stacked" not in before and not section.startswith('<section id="directions-')
    return section[: section.index(">")].endswith(" data-cut")
