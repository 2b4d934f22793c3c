"""The loads on the building and on free-standing structures: forces, wind cases, working and the schedule."""

from collections.abc import Iterator
from dataclasses import replace

from markupsafe import Markup

from reportgen.analysis.loads import record_loads
from reportgen.compass import bearing_text
from reportgen.embedded import load_tables
from reportgen.loads.results import Loads, WindCase
from reportgen.loads.scope import NOT_COVERED
from reportgen.report.appendix import Appendix, Sheet, SummaryRow
from reportgen.report.plots.load_drawings import case_drawing, schedule_drawing, structure_drawing
from reportgen.report.sheets import load_notes
from reportgen.working.lines import lines_at

_MAX_NAME_ON_SHEET_1 = 40


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    results = appendix.results
    loads, structures = results.loads, results.structures
    if not loads and not structures:
        return
    recorded = None if appendix.edition == "summary" else record_loads(results)
    if loads:
        context = {"table": load_tables.force_table(appendix.data), "notes": load_notes.describe_basis(results)}
        yield Sheet("loads", "Loads: overall forces on the building", "parts/loads.html", context)
        for case in [loads.governing] if appendix.edition == "summary" else loads.cases:
            yield _case_sheet(appendix, loads, case)
        for case in _worked_cases(appendix, loads):
            assert recorded is not None
            name, lines = bearing_text(case.from_), lines_at(recorded.cases[loads.cases.index(case)], 0)
            context = {"lines": lines, "alone": appendix.edition != "full"}
            title, group = f"Working of the forces: wind from {name}", "Working of the forces"
            yield Sheet(f"loads-working-{name[:-1]}", title, "parts/loads_working.html", context, False, group, name)
    if structures:
        worked = _worked_structures(appendix)
        details = [
            (
                index + 1,
                structures[index],
                structure_drawing(structures[index]),
                lines_at(recorded.structures[index], 0),
            )
            for index in worked
            if recorded
        ]
        context = {
            "table": load_tables.structure_table(appendix.data),
            "descriptions": [load_notes.describe_structure(each.structure) for each in structures],
            "details": details,
        }
        yield Sheet("structures", "Loads: free-standing structures", "parts/structures.html", context)
    context = {"not_covered": NOT_COVERED, "confirmations": list(load_notes.describe_confirmation(results))}
    yield Sheet("loads-scope", "Loads: limits and sources", "parts/loads_scope.html", context)
    if loads:
        context = {
            "drawing": schedule_drawing(loads),
            "tables": load_tables.schedule_tables(appendix.data),
            "notes": load_notes.describe_schedule(results),
        }
        yield Sheet("loads-schedule", "Cladding schedule: wind pressures", "parts/loads_schedule.html", context, True)


def _case_sheet(appendix: Appendix, loads: Loads, case: WindCase) -> Sheet:
    index, name = loads.cases.index(case), bearing_text(case.from_)
    context = {
        "anchor": f"loads-case-{index + 1}",
        "drawing": case_drawing(loads, case),
        "table": load_tables.case_table(appendix.data["loads"]["cases"][index]),
        "caption": load_notes.describe_case(loads, case),
    }
    title = f"Zone pressures: wind from {name}, onto the {load_notes.WALLS[index]}"
    return Sheet(f"loads-zones-{index + 1}", title, "parts/loads_case.html", context, False, "Zone pressures", name)


def _worked_cases(appendix: Appendix, loads: Loads) -> tuple[WindCase, ...]:
    return {"summary": (), "full": loads.cases}.get(appendix.edition, (loads.governing,))


def _worked_structures(appendix: Appendix) -> list[int]:
    """Indices: all of them in the full edition, and otherwise the one of each type that has the greatest force."""
    structures = appendix.results.structures
    if appendix.edition == "full":
        return list(range(len(structures)))
    by_force = sorted(range(len(structures)), key=lambda index: structures[index].force)
    return sorted({structures[index].structure.type: index for index in by_force}.values())


def summary_rows(appendix: Appendix) -> Iterator[SummaryRow]:
    rows = [SummaryRow(line.ref, str(line.phrase)) for line in load_tables.summary_lines(appendix.data)]
    if forces := load_tables.structure_forces(appendix.data):
        names = [_shortened(each.name) for each in appendix.results.structures]
        if len(names) > len(forces):
            names[len(forces) - 1 :] = [f"and {len(names) - len(forces) + 1} more, at most"]
        named = "; ".join(f"{name}: {force}" for name, force in zip(names, forces, strict=True))
        rows.append(SummaryRow("Structures", f"{named}."))
    if rows:
        # `sign` checks the figures between these two anchors against the embedded results.
        rows[0] = replace(rows[0], text=Markup('<div id="loads-summary-start"></div>') + rows[0].text)
        rows[-1] = replace(rows[-1], text=rows[-1].text + Markup('<div id="loads-summary-end"></div>'))
    yield from rows


def _shortened(name: str) -> str:
    return name if len(name) <= _MAX_NAME_ON_SHEET_1 else f"{name[: _MAX_NAME_ON_SHEET_1 - 1]}…"
