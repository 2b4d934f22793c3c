"""`reportgen build`."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli.common import (
    FAILED,
    REFUSALS,
    REFUSED,
    MethodOption,
    Outcome,
    Studies,
    complain,
    explain,
    printable,
    report,
)
from reportgen.parallel import on_every_core
from reportgen.study.faults import BadValue

app = typer.Typer()
_SUFFIXES = (".pdf", ".html", ".htm", ".xlsx")
# WeasyPrint's memory grows in a long-lived process.
_BUILDS_TO_A_WORKER = 25


@dataclass(frozen=True)
class _Job:
    study: Path
    output: Path
    method: str | None
    templates: Path | None
    inputs_only: bool


@app.command()
def build(
    studies: Studies,
    output: Annotated[
        str | None,
        typer.Option("--output", "-o", metavar="PATH", help="A .pdf, .html or .xlsx file, or a folder for PDFs."),
    ] = None,
    method: MethodOption = None,
    templates: Annotated[
        Path | None, typer.Option(envvar="REPORTGEN_TEMPLATES", metavar="DIR", help="Templates that replace ours.")
    ] = None,
    inputs_only: Annotated[
        bool, typer.Option("--inputs-only", help="Leave out every result, for an independent check.")
    ] = False,
) -> None:
    """Write the calculation appendix: by default a PDF beside each study."""
    paths = _outputs(studies, output, "-inputs" if inputs_only else "")
    jobs = [_Job(study, path, method, templates, inputs_only) for study, path in zip(studies, paths, strict=True)]
    if len(jobs) > 1:
        import_module("reportgen.report.output")  # once, for the workers to inherit
    outcomes = on_every_core(_run, jobs, to_a_process=_BUILDS_TO_A_WORKER)
    report(_with_progress(jobs, outcomes) if len(jobs) > 1 else outcomes)


def _with_progress(jobs: list[_Job], outcomes: Iterator[Outcome]) -> Iterator[Outcome]:
    for done, (job, outcome) in enumerate(zip(jobs, outcomes, strict=True), 1):
        complain(f"[{done}/{len(jobs)}] {job.study}")
        yield outcome


def _outputs(studies: list[Path], output: str | None, ending: str) -> list[Path]:
    place = None if output is None else Path(output)
    if place and output and not place.is_dir() and not output.endswith(("/", os.sep)) and place.suffix:
        if place.suffix.lower() not in _SUFFIXES:
            raise BadValue(
                f"{place.name} is not a kind of output.", "End it with .pdf, .html or .xlsx, or / for a folder."
            )
        if len(studies) > 1:
            raise BadValue(f"{len(studies)} studies cannot be written to one file.", "Give -o a folder.")
        paths = [place]
    else:
        paths = [(place or study.parent) / f"{study.stem}{ending}.pdf" for study in studies]
    inputs, taken = {study.resolve() for study in studies}, set()
    for path in paths:
        if path.resolve() in inputs:
            raise BadValue(f"{path} would be written over the study that it comes from.", "Give -o another name.")
        if path.resolve() in taken:
            raise BadValue(f"Two studies would both be written to {path}.", "Rename one, or build them apart.")
        taken.add(path.resolve())
    return paths


def _run(job: _Job) -> Outcome:
    from reportgen.analysis.calculation import calculate
    from reportgen.loading import load
    from reportgen.report.appendix import Appendix
    from reportgen.report.output import write_appendix

    try:
        appendix = Appendix(calculate(load(job.study, method=job.method)), job.inputs_only)
        job.output.parent.mkdir(parents=True, exist_ok=True)
        write_appendix(appendix, job.output, job.templates)
    except REFUSALS as refusal:
        return Outcome(message=explain(refusal), status=REFUSED)
    written = printable(str(job.output))
    if job.inputs_only or not appendix.review.failed:
        return Outcome(written)
    verdict = "a claim fails" if appendix.review.fit_for_issue else "it is marked not fit for issue"
    return Outcome(written, f"{job.study}: written, but {verdict}. Run `reportgen check` for the errors.", FAILED)
