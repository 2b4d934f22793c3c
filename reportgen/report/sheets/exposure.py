"""The terrain around the site, as a polar diagram."""

from collections.abc import Iterator

from reportgen.report.appendix import Appendix, Sheet
from reportgen.report.plots.roses import fetch_diagram, has_varied_terrain


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    if appendix.results.method.surface.has_terrain and has_varied_terrain(appendix.results):
        context = {"diagram": fetch_diagram(appendix.results)}
        yield Sheet("exposure", "Terrain upwind", "parts/exposure.html", context)
