"""Rewrites matplotlib's SVG to draw the same picture with less work for the PDF's layout."""

import re
from html import unescape

from reportgen.report.fonts import FAMILY, text_width

_AUTOMATIC_GROUP = re.compile(r'<g id="[\w.]+_\d+"/?>')
_STYLE = re.compile(r' style="([^"]*)"')
_TEXT = re.compile(r"<text([^>]*)>([^<]*)</text>")
_ATTRIBUTE = re.compile(r'([\w:-]+)="([^"]*)"')
_EVERY_ELEMENT = re.compile(r'<defs>\s*<style type="text/css">\*\{([^}]*)\}</style>\s*</defs>')
# Two unfilled paths of one style, with nothing but text between them.
_LIKE_LINES = re.compile(
    r'<path d="([^"]*)"([^>]* fill="none"[^>]*)/>((?:\s*<text[^>]*>[^<]*</text>)*)\s*<path d="([^"]*)"\2/>'
)
_SHIFTS = {"start": 0.0, "middle": 0.5, "end": 1.0}


def simplify(svg: str) -> str:
    svg = _remove_groups(svg[svg.index("<svg") :]).replace("'STIXGeneral'", FAMILY)
    if rule := _EVERY_ELEMENT.search(svg):
        svg = svg.replace(rule[0], "").replace("<svg", f'<svg style="{rule[1]}"', 1)
    svg = _TEXT.sub(_place_text, _STYLE.sub(_as_attributes, svg))
    merged = 1
    while merged:
        svg, merged = _LIKE_LINES.subn(r'<path d="\1 \4"\2/>\3', svg)
    return re.sub(r"\s*\n\s*", " ", svg)


def _remove_groups(svg: str) -> str:
    """Without the groups that matplotlib puts round everything, which draw nothing."""
    kept: list[bool] = []

    def tag(found: re.Match[str]) -> str:
        if found[0] == "</g>":
            return found[0] if kept.pop() else ""
        keep = not _AUTOMATIC_GROUP.fullmatch(found[0])
        if not found[0].endswith("/>"):
            kept.append(keep)
        return found[0] if keep else ""

    return re.sub(r"</?g\b[^>]*>", tag, svg)


def _as_attributes(style: re.Match[str]) -> str:
    """Attributes need no CSS parser. A style that has no attribute of its own is left as it is."""
    pairs = [each.partition(":")[::2] for each in style[1].split(";") if each.strip()]
    if not all(name.strip().startswith(("fill", "stroke", "font-", "text-anchor", "opacity")) for name, _ in pairs):
        return style[0]
    return "".join(f' {name.strip()}="{value.strip()}"' for name, value in pairs)


def _place_text(text: re.Match[str]) -> str:
    """Placed by its left end: WeasyPrint gives each centred label a transparency group and a colour profile."""
    attributes = dict(_ATTRIBUTE.findall(text[1]))
    if not {"x", "font-size", "text-anchor"} <= attributes.keys():
        return text[0]
    bold, italic = attributes.get("font-weight") in ("700", "bold"), attributes.get("font-style") == "italic"
    width = text_width(unescape(text[2]), bold=bold, italic=italic) * float(attributes["font-size"].removesuffix("px"))
    attributes["x"] = f"{float(attributes['x']) - _SHIFTS[attributes.pop('text-anchor')] * width:.2f}"
    if attributes.get("transform", "").startswith("rotate(-0 "):
        del attributes["transform"]
    return "<text" + "".join(f' {name}="{value}"' for name, value in attributes.items()) + f">{text[2]}</text>"
