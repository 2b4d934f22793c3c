"""The location map, drawn from the survey that a study stores. It holds none of the user's text."""

import math
from collections.abc import Iterator
from html import escape

from reportgen.study.schema.outlines import read_outlines
from reportgen.study.schema.survey import FAR, WIDTH, Survey, SurveyedSector, SurveyMap, to_sea_text
from reportgen.text import distance_text

_RADIUS = 130
_PANEL_WIDTH, _PANEL_HEIGHT, _KEY_HEIGHT = 392, 374, 22
_WATER = 'fill="#c9deef" stroke="#4f7ba0" stroke-width="0.5" stroke-linejoin="round"'
_TOWN = 'fill="#b9b0a4"'
_MEASURED = 'fill="none" stroke="#000" stroke-width="1.6"'
_TOWN_EDGE = 'fill="none" stroke="#000" stroke-width="1.2" stroke-dasharray="2.5 2"'
_FAINT = 'fill="none" stroke="#777" stroke-width="0.4"'


def location_map(survey: Survey, font: str = "sans-serif", font_size: int = 11) -> str:
    """An SVG with a round panel for each stored map: the coast, the site, the sectors and the measured distances."""
    maps = survey.maps or (SurveyMap.model_validate({"radius": f"{FAR} m"}),)
    width, height = 2 * _PANEL_WIDTH, _PANEL_HEIGHT + _KEY_HEIGHT
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" role="img" '
        f'aria-label="Location map" font-family="{escape(font)}" font-size="{font_size}">',
        f'<rect width="{width}" height="{height}" fill="#fff"/>',
    ]
    for count, each in enumerate(maps):
        x = width / 2 + (count - (len(maps) - 1) / 2) * _PANEL_WIDTH
        parts += [f'<g transform="translate({x:g} {_RADIUS + 40})">', *_panel(survey, each), "</g>"]
    parts += [*_key(survey, width / 2, height - 10), "</svg>"]
    return "\n".join(parts)


def _panel(survey: Survey, outlines: SurveyMap) -> Iterator[str]:
    scale = _RADIUS / outlines.radius
    yield from _area(outlines.town, _TOWN)
    yield from _area(outlines.water, _WATER)
    edges = "".join(f"M0 0L{_point(sector.from_ + WIDTH / 2, _RADIUS + 5)}" for sector in survey.sectors)
    yield f'<path d="{edges}" {_FAINT}/>'
    yield f'<circle r="{_RADIUS}" fill="none" stroke="#333" stroke-width="0.8"/>'
    for sector in survey.sectors:
        if outlines.town and sector.to_country and sector.to_country <= outlines.radius:
            yield _arc(sector, sector.to_country * scale, _TOWN_EDGE)
        if sector.bearing is not None and sector.to_sea <= outlines.radius:
            yield _arc(sector, sector.to_sea * scale, _MEASURED)
            # Close to the site, the dots would only run together.
            if sector.to_sea * scale > 12:
                yield _dot(*_place(sector.bearing, sector.to_sea * scale))
        yield from _label(sector)
    yield _site(0, 0)
    yield from _scale_bar(outlines.radius)


def _area(outlines: str, paint: str) -> Iterator[str]:
    rings = ("L".join(f"{x * _RADIUS:.1f} {-y * _RADIUS:.1f}" for x, y in ring) for ring in read_outlines(outlines))
    if path := "".join(f"M{ring}Z" for ring in rings):
        yield f'<path d="{path}" fill-rule="evenodd" {paint}/>'


def _arc(sector: SurveyedSector, radius: float, paint: str) -> str:
    points = (_point(sector.from_ + WIDTH * (step / 6 - 0.5), radius) for step in range(7))
    return f'<path d="M{"L".join(points)}" {paint}/>'


def _label(sector: SurveyedSector) -> Iterator[str]:
    x, y = _place(sector.from_, _RADIUS + 23)
    x *= 1.08  # labels are wider than they are tall
    yield _text(x, y - 2, "N, 0°" if sector.from_ == 0 else f"{sector.from_:g}°", 'fill="#555"')
    yield _text(x, y + 10, to_sea_text(sector.to_sea))


def _scale_bar(radius: float) -> Iterator[str]:
    y = _RADIUS + 60
    yield f'<path d="M{-_RADIUS / 2} {y - 3}v3h{_RADIUS}v-3" fill="none" stroke="#000" stroke-width="0.8"/>'
    yield _text(0, y - 4, distance_text(radius))


def _key(survey: Survey, middle: float, y: float) -> Iterator[str]:
    entries = [
        (_site(8, -4), "Site", 62),
        (f'<rect y="-9" width="16" height="10" {_WATER}/>', "Sea or lake", 98),
        (f'<path d="M0 -4h16" {_MEASURED}/>{_dot(8, -4)}', "Nearest water in the sector", 188),
    ]
    if any(each.town for each in survey.maps):
        entries += [
            (f'<rect y="-9" width="16" height="10" {_TOWN}/>', "Built-up area", 112),
            (f'<path d="M0 -4h16" {_TOWN_EDGE}/>', "Nearest edge of the town", 160),
        ]
    x = middle - sum(width for _, _, width in entries) / 2
    for symbol, name, width in entries:
        yield f'<g transform="translate({x:g} {y:g})">{symbol}<text x="21" y="0">{name}</text></g>'
        x += width


def _site(x: float, y: float) -> str:
    return f'<circle cx="{x:g}" cy="{y:g}" r="2.6" fill="#fff" stroke="#b3261e" stroke-width="1.5"/>'


def _dot(x: float, y: float) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="2"/>'


def _text(x: float, y: float, text: str, paint: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="middle" {paint}>{escape(text)}</text>'


def _place(bearing: float, radius: float) -> tuple[float, float]:
    return radius * math.sin(math.radians(bearing)), -radius * math.cos(math.radians(bearing))


def _point(bearing: float, radius: float) -> str:
    x, y = _place(bearing, radius)
    return f"{x:.1f} {y:.1f}"
