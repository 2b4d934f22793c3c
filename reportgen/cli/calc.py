"""`reportgen calc`."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from reportgen.analysis.calculation import calculate
from reportgen.analysis.results import Results
from reportgen.cli.common import REFUSED, MethodOption, Studies, complain, printable
from reportgen.loading import load
from reportgen.study.faults import BadValue, StudyError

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
    for_csv: list[tuple[str, Results]] = []
    refused = False
    for path in studies:
        try:
            results = calculate(load(path, method=method))
        except StudyError as refusal:
            complain(str(refusal))
            refused = True
            continue
        if as_json:
            print(json.dumps(results.as_dict(), allow_nan=False))
        elif as_csv:
            for_csv.append((str(path), results))
        else:
            _print_table(path, results)
    if for_csv:
        from reportgen.report.plain import write_csv

        write_csv(sys.stdout, for_csv, named=len(studies) > 1)
    if refused:
        raise typer.Exit(REFUSED)


def _print_table(path: Path, results: Results) -> None:
    from reportgen.report.plain import readable

    print(printable(f"{path}\n{readable(results)}\n"))
    if any(each.rule.severity != "note" for result in results.directions for each in result.cautions):
        complain(f"{path}: the method has warnings for this study. See them with `reportgen check`.")
