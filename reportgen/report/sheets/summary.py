"""The rows of sheet 1 that say which job this is, and which method and wind it takes."""

from collections.abc import Iterator

from reportgen.annexes.factors import DEFAULT_RETURN_PERIOD
from reportgen.checks.register import duration_text
from reportgen.report.appendix import Appendix, SummaryRow
from reportgen.report.sheets.basis import method_status, method_title
from reportgen.study.schema.model import Site, Study


def job_rows(study: Study) -> Iterator[SummaryRow]:
    texts = {
        "Project": study.project.title,
        "Client": study.project.client,
        "Site": ", ".join(_site_facts(study.site)),
        "Status": study.document.status,
    }
    yield from (SummaryRow(ref, text) for ref, text in texts.items() if text)


def method_rows(appendix: Appendix) -> Iterator[SummaryRow]:
    yield SummaryRow("Method", f"{method_title(appendix)}. {method_status(appendix)}")
    yield SummaryRow("Wind", wind_text(appendix.study))


def _site_facts(site: Site) -> Iterator[str]:
    if site.name:
        yield site.name
    for degrees, (positive, negative) in ((site.latitude, ("N", "S")), (site.longitude, ("E", "W"))):
        if degrees is not None:
            yield f"{round(abs(degrees), 5):.8g}°\u00a0{negative if degrees < 0 else positive}"
    if site.altitude is not None:
        word = "altitude" if site.name or site.latitude is not None else "Altitude"
        yield f"{word} {site.altitude:g}\u00a0m".replace("-", "−")


def wind_text(study: Study) -> str:
    wind, reference = study.wind, study.wind.reference
    if reference:
        speed = f"Reference speed {reference.speed:g} m/s, averaged over {reference.averaging:g} s"
        speed += f" at {reference.height:g} m"
    elif wind.vb_0:
        speed = f"Fundamental basic wind speed v_b,0 = {wind.vb_0:g} m/s"
    else:
        speed = f"Map speed v_b,map = {wind.vb_map:g} m/s"
    if wind.risk:
        chance = f"{100 * wind.risk.probability:g}% risk of exceedance in {wind.risk.years:g} years"
    elif wind.c_prob:
        chance = f"probability factor c_prob = {wind.c_prob:g}, as typed"
    elif reference and not wind.return_period:
        chance = "taken as the 50-year speed"
    else:
        chance = f"return period {wind.return_period or DEFAULT_RETURN_PERIOD:g} years"
    works = f" Temporary works, for {duration_text(study.works.duration)}." if study.works else ""
    return f"{speed}; {chance}.{works}"
