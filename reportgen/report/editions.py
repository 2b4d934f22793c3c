"""The parts of an appendix, in order.

A part is a module with `sheets(appendix)`, and perhaps `summary_rows(appendix)` for sheet 1. It yields nothing for a
study that it does not apply to.
"""

from importlib import import_module

from reportgen.report.appendix import Appendix, Sheet, SummaryRow

_INPUTS = ("basis", "inputs", "exposure", "location")
_RESULTS = (
    "pressures",
    "code_in_force",
    "findings",
    "claims",
    "sensitivity",
    "ground",
    "turbulence",
    "offshore",
    "method_comparison",
    "profile_laws",
    "directions",
)


def contents_of(appendix: Appendix) -> tuple[list[SummaryRow], list[Sheet]]:
    rows: list[SummaryRow] = []
    sheets: list[Sheet] = []
    for name in (*_INPUTS, *(() if appendix.inputs_only else _RESULTS), "references"):
        part = import_module(f"reportgen.report.sheets.{name}")
        sheets.extend(part.sheets(appendix))
        if hasattr(part, "summary_rows"):
            rows.extend(part.summary_rows(appendix))
    return rows, sheets
