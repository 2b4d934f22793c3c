"""Which assumptions matter: a ranked table, a tornado plot and the method's cross-checks."""

from collections.abc import Iterator, Sequence

from matplotlib.figure import Figure

from reportgen.checks.sensitivity.force import ForceSwing
from reportgen.checks.sensitivity.swings import MAX_CARRIED_TO_FORCE, Outcome, Swing
from reportgen.report.appendix import Appendix, Sheet
from reportgen.report.plots.canvas import plot
from reportgen.text import kilopascals

# A swing smaller than this prints as nothing, and is left out of the plot.
_MIN_DRAWN = 0.0005
_MAX_DRAWN = 6
_WIDTH, _LABELS, _BAR, _AXIS = 172, 46, 4.4, 10


def sheets(appendix: Appendix) -> Iterator[Sheet]:
    found, governing = appendix.examination.sensitivity, appendix.results.governing.direction.name
    drawn = [swing for swing in found.swings if swing.span >= _MIN_DRAWN][:_MAX_DRAWN]
    rows, no_effect = [], []
    for swing in found.swings:
        if swing.span < _MIN_DRAWN and all(end.q_p is not None for end in swing.ends):
            no_effect.append(swing.assumption.lower())
            continue
        ends = [text for end in _lower_first(swing) for text in (_cells(end, governing) if end else ("", "", ""))]
        rows.append([swing.assumption, *ends, f"{swing.span:.1%}"])
    context = {
        "found": found,
        "swings": rows,
        "no_effect": no_effect,
        "any_refused": any(end.q_p is None for swing in found.swings for end in swing.ends),
        "forces": [_force_cells(swing) for swing in found.of_the_force if swing.span >= _MIN_DRAWN],
        "no_effect_on_force": [swing.assumption.lower() for swing in found.of_the_force if swing.span < _MIN_DRAWN],
        "carried": MAX_CARRIED_TO_FORCE,
        "cross_checks": [_cells(each, governing) for each in found.cross_checks],
        "tornado": plot(_WIDTH, _BAR * len(drawn) + _AXIS + 1)(_tornado)(drawn),
    }
    yield Sheet(
        "sensitivity", "Sensitivity of the governing pressure", "parts/sensitivity.html", context, new_page=False
    )


def _lower_first(swing: Swing) -> list[Outcome | None]:
    ends: list[Outcome | None] = [*sorted(swing.ends, key=lambda end: round(end.change or 0, 9))]
    if len(ends) == 1:
        ends.insert(int((swing.ends[0].change or 0) < -1e-9), None)
    return ends


def _cells(outcome: Outcome, governing: str) -> tuple[str, str, str]:
    if outcome.q_p is None or outcome.change is None:
        return outcome.label, "refused", ""
    label = outcome.label if outcome.direction == governing else f"{outcome.label} ({outcome.direction} governs)"
    return label, kilopascals(outcome.q_p), _percent(outcome.change)


def _force_cells(swing: ForceSwing) -> list[str]:
    ends = [
        (end.label, "refused", "")
        if end.force is None
        else (end.label, f"{end.force / 1000:.1f}", _percent(end.change or 0))
        for end in sorted(swing.ends, key=lambda end: end.change or 0)
    ]
    if len(ends) == 1:
        ends.insert(int((swing.ends[0].change or 0) < 0), ("", "", ""))
    return [swing.assumption, *ends[0], *ends[1], f"{swing.span:.1%}"]


def _percent(change: float) -> str:
    return f"{change:+.1%}".replace("-", "−") if abs(change) >= _MIN_DRAWN else "0.0%"


def _tornado(figure: Figure, swings: Sequence[Swing]) -> None:
    height = _BAR * len(swings) + _AXIS + 1
    axes = figure.add_axes((_LABELS / _WIDTH, _AXIS / height, 1 - (_LABELS + 3) / _WIDTH, _BAR * len(swings) / height))
    changes = [0.0]
    for row, swing in enumerate(swings):
        shown = [(100 * end.change, end.label) for end in swing.ends if end.change and abs(end.change) >= _MIN_DRAWN]
        for side in (-1, 1):
            # Both ends can fall on one side, and then the farther is drawn.
            change, label = max(shown, key=lambda end: side * end[0], default=(0, ""))
            if side * change > 0:
                axes.barh(row, change, 0.62, color="#555555" if side > 0 else "#d0d0d0", edgecolor="black")
                alignment = "left" if side > 0 else "right"
                axes.annotate(
                    label, (change, row), (3 * side, -0.5), textcoords="offset points", ha=alignment, va="center"
                )
                changes.append(change)
    margin = 0.25 * (max(changes) - min(changes))
    axes.set(xlim=(min(changes) - margin, max(changes) + margin), ylim=(len(swings) - 0.5, -0.5))
    axes.set_yticks(range(len(swings)), [swing.assumption for swing in swings])
    axes.set_xlabel("Change in the governing peak velocity pressure (%)")
    axes.axvline(0, color="black", linewidth=0.6)
    axes.grid(axis="x")
