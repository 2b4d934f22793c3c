"""Once this is imported, pypdf reads each distinct sheet only once.

Signing changes no sheet, and most tests sign, verify or file one of a few appendices.
"""

from reportgen.embedded.page_check.pages import Pages

_read_lines, _lines = Pages.lines_on, {}


def _lines_on(pages, number):
    sheet = pages._content(number), pages.digests[number]
    if sheet not in _lines:
        _lines[sheet] = _read_lines(pages, number)
    return _lines[sheet]


Pages.lines_on = _lines_on
