"""Once this is imported, the product's slowest pure steps keep their answers, since tests repeat the same questions."""

from functools import lru_cache

from reportgen.embedded.page_check.pages import Pages
from reportgen.site.survey import measure

_read_lines, _lines = Pages.lines_on, {}


def _lines_on(pages, number):
    """Signing changes no sheet, and most tests sign, verify or file one of a few appendices."""
    sheet = pages._content(number), pages.digests[number]
    if sheet not in _lines:
        _lines[sheet] = _read_lines(pages, number)
    return _lines[sheet]


Pages.lines_on = _lines_on
# Most surveys are of a few places.
measure.waters_about, measure.shores = lru_cache(8)(measure.waters_about), lru_cache(8)(measure.shores)
