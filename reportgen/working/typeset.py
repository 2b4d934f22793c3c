"""Symbols, numbers and expressions as HTML. Fractions are spans, because WeasyPrint flattens MathML."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from html import escape

from reportgen.working.expression import Expression, Operation

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_SIGNS = {"+": "+", "-": "−"}
_FUNCTION_NAMES = {"log": "ln", "log10": "log<sub>10</sub>", "minimum": "min", "maximum": "max"}
# The bar says how far a root extends, so it does not depend on a style sheet that a practice may have replaced.
_ROOT = '√<span class="root" style="border-top: 0.4pt solid">{}</span>'
# A stacked fraction cannot wrap, so one longer than this many characters is written with a slash, which can.
_WIDEST_FRACTION = 72
_LETTERED_CLAUSE = re.compile(r"(?:(?:Table|Figure) )?\(?\b[A-Z]{1,2}\.\d[\w.()]*|(?:Table|Figure) \d[\w.]*")
SYMBOL = re.compile(r"(?<![\w.`/-])[A-Za-zα-ωΑ-Ω][*′]?_[A-Za-z0-9α-ω]+(?:,[A-Za-z0-9]+)*(?![\w`]|\.\w)")


def symbol_html(symbol: str) -> str:
    """`u*_r` is u* with subscript r. A leading `^x` is a superscript before the letter."""
    before = ""
    if symbol.startswith("^"):
        before, symbol = f"<sup>{escape(symbol[1])}</sup>", symbol[2:]
    base, _, subscript = symbol.partition("_")
    letters = base.rstrip("*′")
    stem = f"<i>{escape(letters)}</i>" if len(letters) <= 2 else escape(letters)
    return before + stem + base[len(letters) :] + (f"<sub>{escape(subscript)}</sub>" if subscript else "")


def text_html(text: str) -> str:
    """Plain text, escaped, with each symbol such as q_p typeset."""
    return SYMBOL.sub(lambda found: symbol_html(found[0]), escape(text))


def clause_html(clause: str) -> str:
    """A reference, escaped. A line would otherwise break inside one such as Table NA.4 or B.1(2)."""
    return _LETTERED_CLAUSE.sub(r'<span class="clause">\g<0></span>', escape(clause))


def figures(value: float, digits: int, *, trim: bool = False) -> str:
    """Text that `float` can read, to `digits` significant figures. Whole units are never rounded away."""
    if value == 0 or not math.isfinite(value):
        return f"{abs(value):g}"
    mantissa, _, power = f"{value:.{digits - 1}e}".partition("e")
    exponent = int(power)
    plain = -3 <= exponent < 7
    text = f"{value:.{max(digits - 1 - exponent, 0)}f}" if plain else mantissa
    if trim and "." in text:
        text = text.rstrip("0").rstrip(".")
    return text if plain else f"{text}e{exponent}"


def number_html(text: str) -> str:
    mantissa, _, exponent = text.replace("-", "−").partition("e")
    return f"{mantissa}\u00a0×\u00a010<sup>{exponent}</sup>" if exponent else mantissa


@dataclass(frozen=True)
class _Piece:
    html: str
    binding: int = _ATOM
    slashed: bool = False

    @property
    def text(self) -> str:
        return re.sub("<[^>]*>", "", self.html)

    def within(self, binding: int) -> str:
        return self.html if self.binding >= binding else f"({self.html})"


def _number(text: str) -> _Piece:
    return _Piece(number_html(text), _SUM if text.startswith("-") or "e" in text else _ATOM)


def _constant(value: float) -> _Piece:
    if value == math.pi:
        return _Piece("π")
    if value >= 1e4 and math.log10(value).is_integer():
        return _Piece(f"10<sup>{math.log10(value):.0f}</sup>", _POWER)
    return _number(f"{value:.10g}" if 1e-4 <= value < 1 else figures(value, 10, trim=True))


def formula_html(
    expression: Expression, symbols: Mapping[str, str], numbers: Mapping[str, str], *, stack: bool = True
) -> str:
    """Print each parameter as its entry in `symbols`, or failing that as its entry in `numbers`.

    Without `stack`, every fraction is written with a slash, to stand in a sentence.
    """
    leaves = {name: _number(text) for name, text in numbers.items()}
    leaves |= {name: _Piece(symbol_html(symbol)) for name, symbol in symbols.items()}
    return _Printer(leaves, spell_products=not symbols).print(expression, stack=stack).html


def _arguments(name: str, operands: tuple[Expression, ...]) -> Iterator[Expression]:
    """max(a, max(b, c)) is printed as max(a, b, c)."""
    for each in operands:
        if isinstance(each, Operation) and each.name == name and name in ("minimum", "maximum"):
            yield from _arguments(name, each.operands)
        else:
            yield each


@dataclass(frozen=True)
class _Printer:
    leaves: Mapping[str, _Piece]
    spell_products: bool

    def print(self, expression: Expression, *, stack: bool = False) -> _Piece:
        """Only fractions outside all brackets are stacked, so no bracket has to grow."""
        if isinstance(expression, str):
            return self.leaves[expression]
        if not isinstance(expression, Operation):
            return _constant(expression)
        name, operands = expression.name, expression.operands
        if name in _SIGNS:
            left = self.print(operands[0], stack=stack).html
            right = self._operand(operands[1], _PRODUCT, stack)
            return _Piece(f"{left} {_SIGNS[name]}\u00a0{right.html}", _SUM)
        if name == "neg":
            return _Piece("−" + self._operand(operands[0], _PRODUCT, stack).html, _SUM)
        if name == "*":
            first = operands[0]
            if isinstance(first, Operation) and first.name == "neg":
                return self.print(Operation("neg", (Operation("*", (*first.operands, operands[1])),)), stack=stack)
            return self._product(*(self._operand(each, _PRODUCT, stack) for each in operands))
        if name == "/":
            return self._quotient(self.print(operands[0]), self.print(operands[1]), stack)
        if name == "^":
            return self._power(self.print(operands[0]), self.print(operands[1]))
        return self._function(name, operands)

    def _function(self, name: str, operands: tuple[Expression, ...]) -> _Piece:
        first = operands[0]
        if name in ("sin", "cos", "tan") and isinstance(first, Operation) and first.name == "radians":
            return _Piece(f"{name}({self._angle(first.operands[0])})", _POWER)
        if name == "degrees" and isinstance(first, Operation) and first.name == "arctan":
            return self.print(first)
        if name in ("radians", "degrees"):
            top, bottom = (math.pi, 180.0) if name == "radians" else (180.0, math.pi)
            return self.print(Operation("/", (Operation("*", (first, top)), bottom)))
        inside = ", ".join(self.print(each).html for each in _arguments(name, operands))
        if name == "abs":
            return _Piece(f"|{inside}|")
        if name == "sqrt":
            return _Piece(_ROOT.format(inside), _POWER)
        return _Piece(f"{_FUNCTION_NAMES.get(name, name)}({inside})", _POWER)

    def _angle(self, degrees: Expression) -> str:
        """A symbol for an angle carries its own unit. A number needs the degree sign."""
        piece = self.print(degrees)
        if isinstance(degrees, Operation):
            return f"({piece.html})°"
        return f"{piece.html}°" if piece.text[-1].isdigit() and not piece.html.endswith("</sub>") else piece.html

    def _operand(self, expression: Expression, binding: int, stack: bool) -> _Piece:
        piece = self.print(expression, stack=stack)
        return piece if piece.binding >= binding else _Piece(f"({self.print(expression).html})")

    def _product(self, left: _Piece, right: _Piece) -> _Piece:
        spelt = self.spell_products or left.slashed or right.text[0].isdigit() or right.html.startswith("<span")
        # A coefficient stays on the line of what it multiplies.
        gap = " ×\u00a0" if spelt else "\u00a0" if left.html[-1].isdigit() else " "
        return _Piece(left.html + gap + right.html, _PRODUCT, right.slashed)

    def _quotient(self, top: _Piece, bottom: _Piece, stack: bool) -> _Piece:
        if stack and max(len(top.text), len(bottom.text)) <= _WIDEST_FRACTION:
            parts = f'<span class="over">{top.html}</span><span class="under">{bottom.html}</span>'
            return _Piece(f'<span class="fraction">{parts}</span>', _PRODUCT)
        return _Piece(f"{top.within(_PRODUCT)}/{bottom.within(_POWER)}", _PRODUCT, slashed=True)

    def _power(self, base: _Piece, exponent: _Piece) -> _Piece:
        starred = base.binding == _ATOM and "*" in base.text and not base.text.startswith("(")
        stem = f"({base.html})" if starred else base.within(_ATOM)
        return _Piece(f"{stem}<sup>{exponent.html}</sup>", _POWER)
