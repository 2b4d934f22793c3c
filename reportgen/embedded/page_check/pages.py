"""An appendix's pages: the text and the boxes between its named destinations, and anything laid over them."""

import math
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from io import BytesIO
from typing import Any

import pypdf

from reportgen.compat.sheets import content_digest
from reportgen.embedded.page_check.pieces import Piece, PieceReader
from reportgen.embedded.roles import ROLES, Role
from reportgen.embedded.sheet_digests import SHEETS_KEY, sheet_digests
from reportgen.errors import BadValue

Box = tuple[int, int, int, int]  # left, bottom, right and top on sheet 1, in points

_SAME_LINE = 5  # points between baselines: more than a subscript drops, and less than a line
_MIN_BOX = (100, 36)  # points, to hold a stamp that can be read
_SHEETS_SAMPLED = 6  # to tell the title block and the foot from the rest
_REMEDY = "Build it again. A template of your own must keep the anchors of the one that it replaces."


@contextmanager
def pages_of(pdf: bytes) -> Iterator["Pages"]:
    """Raises BadValue if they cannot be read."""
    try:
        yield Pages(pypdf.PdfReader(BytesIO(pdf)))
    except BadValue:
        raise
    except Exception as error:  # a damaged PDF raises whatever its parser happens to
        raise BadValue("The PDF's pages are damaged.", "Use the original PDF.") from error


class Pages:
    def __init__(self, reader: pypdf.PdfReader) -> None:
        self._reader = reader
        self._piece_reader = PieceReader()
        self._pieces: dict[int, list[Piece]] = {}
        self.count = len(reader.pages)

    def _content(self, number: int) -> bytes:
        contents = self._reader.pages[number].get_contents()
        return b"" if contents is None else contents.get_data()

    @cached_property
    def digests(self) -> list[str]:
        return sheet_digests(self._reader.pages)

    @property
    def content_digests(self) -> list[str]:
        """Those that layout 2 listed."""
        return [content_digest(self._content(number)) for number in range(self.count)]

    @property
    def recorded_digests(self) -> list[str]:
        root: Any = self._reader.root_object
        return [str(digest) for digest in root[SHEETS_KEY]] if SHEETS_KEY in root else []

    def pieces_on(self, number: int) -> list[Piece]:
        if number not in self._pieces:
            self._pieces[number] = self._piece_reader.read(self._reader.pages[number], self._content(number))
        return self._pieces[number]

    @cached_property
    def _running(self) -> set[Piece]:
        """The text that stands in the same place on most sheets."""
        sampled = min(self.count, _SHEETS_SAMPLED)
        counts = Counter(piece for number in range(sampled) for piece in set(self.pieces_on(number)))
        return {piece for piece, count in counts.items() if count >= max(2, sampled - 1)}

    def running_on(self, number: int) -> list[Piece]:
        """A sheet's title block and foot: the running text, and whatever this sheet has in the place of some."""
        pieces = self.pieces_on(number)
        vacant = {piece[:2] for piece in self._running.difference(pieces)}
        return [piece for piece in pieces if piece in self._running or piece[:2] in vacant]

    @cached_property
    def _destinations(self) -> dict[str, Any]:
        return self._reader.named_destinations

    def _anchor(self, name: str) -> tuple[int, float, float]:
        """Its page, left and top."""
        destination = self._destinations.get(name)
        page = None if destination is None else self._reader.get_destination_page_number(destination)
        if destination is None or page is None:
            raise BadValue(f"The sheets have no anchor called {name}.", _REMEDY)
        return page, float(destination.left), float(destination.top)

    @cached_property
    def _places(self) -> dict[str, tuple[int, float]]:
        """Each anchor's page, and its top as a negative height, so that they sort in reading order."""
        numbers = {name: self._reader.get_destination_page_number(each) for name, each in self._destinations.items()}
        return {
            name: (page, -float(self._destinations[name].top)) for name, page in numbers.items() if page is not None
        }

    @property
    def has_lost_anchors(self) -> bool:
        return len(self._places) < len(self._destinations)

    def has_anchors(self, name: str) -> bool:
        return f"{name}-start" in self._places and f"{name}-end" in self._places

    def pieces_between(self, name: str) -> list[Piece]:
        """Between two anchors, without the title blocks and feet."""
        return self._pieces_from(self._places[f"{name}-start"], self._places[f"{name}-end"])

    def pieces_of_section(self, name: str) -> list[Piece]:
        """From a section's heading to the next one's, or none if there is no such section."""
        if name not in self._places:
            return []
        start = self._places[name]
        later = (at for other, at in self._places.items() if at > start and not other.endswith(("-start", "-end")))
        return self._pieces_from(start, min(later, default=(self.count - 1, 0.0)))

    def texts_between(self, name: str) -> list[str]:
        return [piece.text for piece in self.pieces_between(name)]

    def texts_of_section(self, name: str) -> list[str]:
        return [piece.text for piece in self.pieces_of_section(name)]

    def _pieces_from(self, start: tuple[int, float], end: tuple[int, float]) -> list[Piece]:
        return [
            piece
            for number in range(start[0], end[0] + 1)
            for piece in self._body_of(number)
            if start <= (number, -piece.y) <= end
        ]

    def _body_of(self, number: int) -> list[Piece]:
        """Without the margins, which are drawn last, starting with a title block that stands above the first line."""
        pieces = self.pieces_on(number)
        margins = (at for at, each in enumerate(pieces) if each in self._running and each.y > pieces[0].y + _SAME_LINE)
        return pieces[: next(margins, None)]

    def lines_of(self, name: str) -> list[str]:
        """The lines between two anchors. Any page that they pass adds its title block and foot."""
        (first, _, top), (last, _, bottom) = self._anchor(f"{name}-start"), self._anchor(f"{name}-end")
        return [
            text
            for page in range(first, last + 1)
            for y, text in self.lines_on(page)
            if (page > first or y <= top) and (page < last or y >= bottom)
        ]

    def lines_on(self, number: int) -> list[tuple[float, str]]:
        """Each line's height and text, from the top. Text that is off the paper is left out.

        So is text within a drawing's own object, such as a map's labels, which pypdf puts in the wrong place.
        """
        page, pieces, drawings = self._reader.pages[number], [], list[bytes]()

        def collect(text: str, page_matrix: list[float], text_matrix: list[float], *_: object) -> None:
            a, b, c, d, e, f = page_matrix
            x, y = (text_matrix[4] * a + text_matrix[5] * c + e, text_matrix[4] * b + text_matrix[5] * d + f)
            paper = page.cropbox
            is_on_paper = paper.left <= x <= paper.right and paper.bottom <= y <= paper.top
            if text.strip() and is_on_paper and not drawings:
                pieces.append((y, x, text))

        def enter(operator: bytes, *_: object) -> None:
            if operator == b"Do":
                drawings.append(operator)

        def leave(operator: bytes, *_: object) -> None:
            if operator == b"Do":
                drawings.pop()

        page.extract_text(visitor_text=collect, visitor_operand_before=enter, visitor_operand_after=leave)
        lines: list[tuple[float, list[tuple[float, str]]]] = []
        for y, x, text in sorted(pieces, reverse=True):
            if not lines or lines[-1][0] - y > _SAME_LINE:
                lines.append((y, []))
            lines[-1][1].append((x, text))
        return [(y, " ".join(" ".join(text for _, text in sorted(line)).split())) for y, line in lines]

    def boxes(self, roles: tuple[Role, ...] = ROLES) -> dict[Role, Box]:
        boxes = {}
        for role in roles:
            (first, left, top), (last, right, bottom) = self._anchor(f"{role}-start"), self._anchor(f"{role}-end")
            if first or last or right - left < _MIN_BOX[0] or top - bottom < _MIN_BOX[1]:
                raise BadValue(f"The {role}'s box is not on sheet 1, or is under 36 by 13 mm.", _REMEDY)
            boxes[role] = (math.ceil(left), math.ceil(bottom), math.floor(right), math.floor(top))
        return boxes

    def overlays(self, roles: tuple[Role, ...] = ROLES) -> Iterator[str]:
        """Whatever could make a viewer show something other than the pages' own text."""
        root: Any = self._reader.root_object
        names = root["/Names"] if "/Names" in root else {}  # noqa: SIM401, for `get` follows no reference
        if "/JavaScript" in names or any(key in root for key in ("/AA", "/OCProperties")):
            yield "The PDF has scripts or layers, which an appendix never has."
        boxes = set(self.boxes(roles).values())
        for number, page in enumerate(self._reader.pages):
            if not all(_harmless(each.get_object(), set() if number else boxes) for each in page.annotations or ()):
                yield f"Sheet {number + 1} has a comment, markup or field laid over it."


def _harmless(annotation: Any, boxes: set[Box]) -> bool:
    """A link that draws nothing, a signature in its box, or a timestamp, which has no size."""
    if annotation["/Subtype"] == "/Link":
        return "/AP" not in annotation
    left, bottom, right, top = map(float, annotation["/Rect"])
    placed = (left, bottom, right, top) in boxes or (left == right and bottom == top)
    return bool(annotation["/Subtype"] == "/Widget" and annotation.get("/FT") == "/Sig" and placed)
