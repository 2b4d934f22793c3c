"""Each run of text on a page with its position, as WeasyPrint writes it.

pypdf joins neighbouring cells into one text, and takes ten times as long. A page that another program has rewritten
gives no pieces here, and is then reported as not checked.
"""

import re
import unicodedata
from typing import Any, NamedTuple

_MATRIX = rb"((?:-?[\d.]+\s+){6})"
_OPERATOR = re.compile(rb"^(?:(q)|(Q)|" + _MATRIX + rb"(cm|Tm)|/(\S+)\s+\S+\s+Tf|\[([^\]]*)\]\s*TJ)\s*$", re.MULTILINE)
_HEX = re.compile(rb"<([0-9a-fA-F]*)>")
_CHARACTERS = re.compile(rb"beginbfchar(.*?)endbfchar", re.DOTALL)

Matrix = tuple[float, ...]
_IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)


class Piece(NamedTuple):
    """`x` and `y` are of the start of its baseline, in points from the bottom left."""

    x: float
    y: float
    text: str


class PieceReader:
    def __init__(self) -> None:
        self._characters: dict[int, dict[bytes, str]] = {}

    def read(self, page: Any, content: bytes) -> list[Piece]:
        """In the order of drawing, which within a table is cell by cell. Text that is off the paper is left out."""
        pieces, saved, paper = [], [], page.cropbox
        transform = position = _IDENTITY
        characters: dict[bytes, str] = {}
        for save, restore, numbers, kind, font, shown in _OPERATOR.findall(content):
            if save:
                saved.append((transform, characters))
            elif restore and saved:
                transform, characters = saved.pop()
            elif kind == b"cm":
                transform = _multiply(tuple(map(float, numbers.split())), transform)
            elif kind == b"Tm":
                position = tuple(map(float, numbers.split()))
            elif font:
                characters = self._characters_of(page, font.decode("latin-1"))
            elif shown:
                codes = b"".join(_HEX.findall(shown)).lower()
                text = "".join(characters.get(codes[at : at + 4], "") for at in range(0, len(codes), 4))
                x, y = _multiply(position, transform)[4:]
                if text.strip() and paper.left <= x <= paper.right and paper.bottom <= y <= paper.top:
                    pieces.append(Piece(round(x, 1), round(y, 1), tidy(text)))
        return pieces

    def _characters_of(self, page: Any, name: str) -> dict[bytes, str]:
        """The text of each of a font's codes."""
        try:
            mapping = page["/Resources"]["/Font"][f"/{name}"]["/ToUnicode"]
        except KeyError:
            return {}
        number = mapping.indirect_reference.idnum
        if number not in self._characters:
            codes = _HEX.findall(b"".join(_CHARACTERS.findall(mapping.get_data())))
            self._characters[number] = {
                code.lower(): bytes.fromhex(text.decode()).decode("utf-16-be", "replace")
                for code, text in zip(codes[::2], codes[1::2], strict=False)
            }
        return self._characters[number]


def tidy(text: str) -> str:
    """With ligatures spelt out, one kind of minus sign, and single spaces."""
    return " ".join(unicodedata.normalize("NFKC", text).replace("−", "-").replace("\u2060", "").split())


def _multiply(first: Matrix, second: Matrix) -> Matrix:
    a, b, c, d, e, f = first
    g, h, i, j, k, m = second
    return a * g + b * i, a * h + b * j, c * g + d * i, c * h + d * j, e * g + f * i + k, e * h + f * j + m
