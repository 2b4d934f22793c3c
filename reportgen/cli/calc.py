"""`reportgen calc`."""

import json
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from reportgen.analysis.calculation import calculate
from reportgen.analysis.results import Results
from reportgen.cli.common import REFUSED, STUDIES_WORTH_A_PROCESS, MethodOption, Outcome, Studies, printable, report
from reportgen.errors import BadValue
from reportgen.loading import load
from reportgen.parallel import on_every_core
from reportgen.study.faults import StudyError

app = typer.Typer()


@app.command()
def calc(
    studies: Studies,
    method: MethodOption = None,
    as_json: Annotated[bool, typer.Option("--json", help="One JSON object for each study, one to a line.")] = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="A row for each direction and height, in SI units.")] = False,
) -> None:
    """Print the peak velocity pressures."""
    if as_json and as_csv:
        raise BadValue("--json and --csv cannot be used together.", "Choose one.")
    if as_csv:
        report(_as_csv(studies, method))
    work = partial(_calculate_one, method=method, as_json=as_json)
    report(on_every_core(work, studies, worth_a_process=STUDIES_WORTH_A_PROCESS))


def _calculate_one(path: Path, method: str | None, *, as_json: bool) -> Outcome:
    try:
        results = calculate(load(path, method=method))
    except StudyError as refusal:
        return Outcome(message=str(refusal), status=REFUSED)
    if as_json:
        return Outcome(json.dumps(results.as_dict(), allow_nan=False))
    from reportgen.report.text import results_text

    warned = any(each.rule.severity != "note" for result in results.directions for each in result.cautions)
    advice = f"{path}: the method has warnings for this study. See them with `reportgen check`." if warned else ""
    return Outcome(printable(f"{path}\n{results_text(results)}\n"), advice)


def _as_csv(studies: list[Path], method: str | None) -> Iterator[Outcome]:
    """One table, whose columns depend on every study."""
    from reportgen.report.csv import write_csv

    calculated: list[tuple[str, Results]] = []
    for path in studies:
        try:
            calculated.append((str(path), calculate(load(path, method=method))))
        except StudyError as refusal:
            yield Outcome(message=str(refusal), status=REFUSED)
    if calculated:
        write_csv(sys.stdout, calculated, named=len(studies) > 1)
