"""Results to a finished appendix: HTML, PDF or workbook."""

import os
import traceback
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TypeAlias

import jinja2

from reportgen.analysis.calculation import calculate
from reportgen.analysis.results import Results
from reportgen.checks.examination import Examination
from reportgen.embedded.layouts import current_layout
from reportgen.embedded.printing import printing_of
from reportgen.embedded.record import attachments_of
from reportgen.errors import BadValue
from reportgen.files import write_whole
from reportgen.report import fonts
from reportgen.report.appendix import Appendix, Sheet
from reportgen.report.editions import sheets_of, summary_rows_of
from reportgen.report.first_sheet import Fit, fit_rows, revisions_height
from reportgen.report.leads import checked_on_sheet_one, leads_of, rows_of_leads
from reportgen.report.pagination import HEADING, contents_height, cut_near_end_of_loads
from reportgen.report.pdf.rendering import PdfSource
from reportgen.report.pdf.saving import write_pdf
from reportgen.report.pdf.splitting import count_elements
from reportgen.report.pictures import logo_uri
from reportgen.report.sheets.summary import job_rows, method_rows
from reportgen.report.templating import environment
from reportgen.study.faults import StudyError
from reportgen.study.schema.model import Study
from reportgen.text import quoted
from reportgen.version import __version__

AnyPath: TypeAlias = str | os.PathLike[str]
# A long PDF is laid out in pieces, so these bound its time, to some minutes, and not its memory.
MAX_PDF_ROWS, MAX_PDF_ELEMENTS = 25_000, 250_000


def build(study: Study, path: AnyPath, *, templates: AnyPath | None = None, inputs_only: bool = False) -> None:
    """Write the appendix as a PDF, or as HTML or a workbook if `path` ends `.html` or `.xlsx`.

    If it ends `.saf.xlsx`, write the frames and their loads as SAF.
    `templates` is a folder whose templates replace ours. `inputs_only` leaves out every result.
    """
    write_appendix(appendix_of(calculate(study), inputs_only=inputs_only), Path(path), templates)


def appendix_of(results: Results, *, inputs_only: bool = False) -> Appendix:
    return Appendix(Examination(results), inputs_only)


def write_appendix(appendix: Appendix, path: Path, templates: AnyPath | None = None) -> None:
    match path.suffix.lower():
        case ".pdf":
            write_pdf(
                prepare_pdf(appendix, templates).render(), path, check=bool(templates) and not appendix.inputs_only
            )
        case ".html" | ".htm":
            write_whole(path, render_html(appendix, templates).encode())
        case ".xlsx" if not appendix.inputs_only and path.name.lower().split(".")[-2] == "saf":
            from reportgen.report.saf import render_saf

            write_whole(path, render_saf(appendix.examination))
        case ".xlsx" if not appendix.inputs_only:
            from reportgen.report.workbook import render_workbook

            write_whole(path, render_workbook(appendix.examination))
        case ".xlsx":
            raise BadValue("A workbook always shows its results.", "Write the inputs alone to a .pdf or an .html file.")
        case _:
            raise BadValue(f"{quoted(path.name)} is not a kind of output.", "End its name with .pdf, .html or .xlsx.")


def render_html(appendix: Appendix, templates: AnyPath | None = None) -> str:
    """One self-contained page."""
    appendix = _printed_by(appendix, templates)
    return _html(appendix, list(sheets_of(appendix)), templates, for_pdf=False)


def prepare_pdf(appendix: Appendix, templates: AnyPath | None = None) -> PdfSource:
    """Every PDF is built by this and `render()`. They are two steps so that the layout can have its own process."""
    sheets, bodies = _sheets_within_limits(appendix)
    html = built_in = _html(appendix, sheets, None, for_pdf=True, bodies=bodies)
    if templates is not None:
        appendix = _printed_by(appendix, templates)
        sheets = list(sheets_of(appendix)) if appendix.has_loads else sheets
        html = _html(appendix, sheets, templates, for_pdf=True)
    loads = checked_on_sheet_one(appendix) | {name: rows for sheet in sheets for name, rows in sheet.checked.items()}
    printing = printing_of(built_in, appendix.templates, loads)
    attachments = attachments_of(
        appendix.results, appendix.review.recorded, inputs_only=appendix.inputs_only, printing=printing
    )
    revision = appendix.study.revision
    return PdfSource(html, attachments, revision.date if revision else None, halve=templates is None)


def _printed_by(appendix: Appendix, templates: AnyPath | None) -> Appendix:
    return appendix if templates is None else replace(appendix, templates=Path(templates))


def _sheets_within_limits(appendix: Appendix) -> tuple[list[Sheet], dict[str, str]]:
    """The sheets, and their HTML by id. It is counted as it is made, so a refusal comes within seconds."""
    study = appendix.study
    if (rows := len(study.directions) * len(study.levels)) > MAX_PDF_ROWS and not appendix.inputs_only:
        cause = f"The directions times the heights make {rows:,} rows, and the limit for a PDF is {MAX_PDF_ROWS:,}."
        remedy = "Tabulate fewer, or take them all from `reportgen calc --csv`."
        raise StudyError([study.origin.places.fault("heights", cause, remedy)])
    sheets, bodies, elements = [], {}, 0
    for sheet in sheets_of(appendix):
        sheets.append(sheet)
        bodies[sheet.id] = _body(environment(None), appendix, sheet)
        elements += count_elements(bodies[sheet.id])
        if elements > MAX_PDF_ELEMENTS:
            cause = f"The PDF would be over the limit of {MAX_PDF_ELEMENTS:,} table cells and symbols."
            key, remedy = "heights", "Tabulate fewer heights or directions, or take them from `reportgen calc --csv`."
            if appendix.edition == "full":
                key, remedy = "report.detail", "Write detail: governing, or tabulate fewer heights or directions."
            raise StudyError([study.origin.places.fault(key, cause, remedy)])
    return sheets, bodies


def _shared(appendix: Appendix) -> dict[str, object]:
    return {"appendix": appendix, "results": appendix.results, "study": appendix.study}


def _body(jinja: jinja2.Environment, appendix: Appendix, sheet: Sheet) -> str:
    return jinja.get_template(sheet.template).render({**_shared(appendix), **sheet.context})


def _html(
    appendix: Appendix,
    sheets: list[Sheet],
    templates: AnyPath | None,
    *,
    for_pdf: bool,
    bodies: Mapping[str, str] | None = None,
) -> str:
    """`bodies` are the sheets' HTML by id, if it is already made."""
    jinja, logo = environment(None if templates is None else Path(templates)), logo_uri(appendix.study)
    job, method, summary_rows = list(job_rows(appendix.study)), list(method_rows(appendix)), summary_rows_of(appendix)
    shared, leads = _shared(appendix), leads_of(appendix)
    fit = fit_rows([*job, *method, *summary_rows], appendix.study.revisions, leads)
    entries = len({sheet.group or sheet.id for sheet in sheets})
    # A practice's own summary or contents would not know of the other's.
    has_contents = appendix.is_brief and appendix.edition != "summary" and templates is None
    contents_on_sheet_one = has_contents and fit.has_room_for_contents(entries)

    def body_of(sheet: Sheet) -> str:
        return bodies[sheet.id] if bodies else _body(jinja, appendix, sheet)

    # A table of every revision would come between sheet 1 and the small print, and take its room.
    lists_every_revision = len(fit.revisions) == len(appendix.study.revisions)
    fills_sheet_one = leads and appendix.edition == "summary" and lists_every_revision and not templates
    reordered = fit.with_small_print(sheets, body_of) if fills_sheet_one else None
    above_loads = _height_above_loads(appendix, fit, 0 if contents_on_sheet_one else entries)
    try:
        # Every appendix.html prints the fonts' styles, so these reach a practice's copy of an earlier one too.
        added = [
            jinja.get_template(name).render(**shared, for_pdf=for_pdf, font_family=fonts.FAMILY)
            for name in (() if templates is None else ("parts.css", "structures.css"))
        ]
        html = jinja.get_template("appendix.html").render(
            **shared,
            answer=current_layout().answer(appendix.data),
            job_rows=job,
            method_rows=method,
            summary_rows=[*rows_of_leads(leads), *summary_rows],
            leads=leads,
            fit=fit,
            sheet_one_runs_on=bool(reordered),
            contents_on_sheet_one=contents_on_sheet_one,
            cut_before=cut_near_end_of_loads(sheets, above_loads) if leads and for_pdf else None,
            sheets=reordered or sheets,
            body_of=body_of,
            logo=logo,
            font_faces=fonts.font_faces(embedded=not for_pdf) + "".join(added),
            for_pdf=for_pdf,
            version=__version__,
        )
    except Exception as error:
        if templates is None:
            raise
        raise _template_fault(error) from error
    for styles in added:
        if html.count(styles) > 1:
            html = html.replace(styles, "", 1)  # the page has them anyway, and they are slow to parse
    return html


def _height_above_loads(appendix: Appendix, fit: Fit, entries: int) -> float:
    """Estimate what contents.html puts on sheet 2, in mm, if it lists this many entries."""
    revisions, has_contents = appendix.study.revisions, entries and appendix.edition != "summary"
    height = contents_height(entries, 2 if appendix.is_brief else 1) if has_contents else 0
    return height + (HEADING + revisions_height(revisions) if len(revisions) > len(fit.revisions) else 0)


def _template_fault(error: Exception) -> BadValue:
    frames = [each for each in traceback.extract_tb(error.__traceback__) if not each.filename.endswith(".py")]
    place = f"{frames[-1].filename}:{frames[-1].lineno}: " if frames else ""
    cause = f"no template is called {error.name}" if isinstance(error, jinja2.TemplateNotFound) else error
    return BadValue(f"{place}The template failed: {cause}.", "Mend it, or remove it to use the built-in one.")
