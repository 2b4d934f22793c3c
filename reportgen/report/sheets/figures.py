"""The engineer's own map extracts and photographs."""

from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.report.appendix import Appendix, Sheet
from reportgen.report.pictures import figure_picture
from reportgen.study.schema.model import Study

# In mm. Two figures and their captions fill a sheet.
_MAX_WIDTH, _MAX_HEIGHT = 176.0, 102.0
# A small picture is not enlarged past 72 pixels to the inch.
_MAX_PIXEL = 25.4 / 72


@dataclass(frozen=True)
class _Placed:
    """Sizes are in mm."""

    uri: str
    width: float
    height: float
    caption: str


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    study = appendix.study
    if study.figures:
        placed = [_place(study, index) for index in range(len(study.figures))]
        yield Sheet("figures", "The engineer's figures", "parts/figures.html", {"figures": placed})


def _place(study: Study, index: int) -> _Placed:
    picture, figure = figure_picture(study, index), study.figures[index]
    width = min(_MAX_WIDTH, _MAX_HEIGHT * picture.aspect)
    if picture.pixels_wide:
        width = min(width, picture.pixels_wide * _MAX_PIXEL)
    return _Placed(picture.uri, width, width / picture.aspect, f"Figure {index + 1}. {figure.caption or figure.file}")
