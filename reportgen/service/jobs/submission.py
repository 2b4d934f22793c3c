"""Builds a submission's PDF and the data for its review page. Both are stored, so no upgrade changes them."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from reportgen.checks.diff.difference import PressureChange, Version, difference, version_from, version_of
from reportgen.checks.register import Assumption, register_of
from reportgen.service.errors import RequestRefused
from reportgen.service.jobs.uploaded import Uploaded
from reportgen.service.overview import overview_of
from reportgen.service.stored import (
    ChangedInput,
    ChangedPressure,
    Changes,
    RegisterEntry,
    StoredSensitivity,
    StoredSwing,
    Submitted,
)
from reportgen.signoff.recalculation.readiness import obstacles_to_signing
from reportgen.study.faults import StudyError
from reportgen.study.schema.directions import Direction
from reportgen.study.schema.model import Study
from reportgen.version import __version__


def prepare(uploaded: Uploaded, earlier: Mapping[str, bytes], templates: Path | None) -> tuple[bytes, Submitted]:
    """`earlier` holds the PDFs to compare it with, by a description of each."""
    from reportgen.report.output import appendix_of, prepare_pdf  # only a worker needs matplotlib in its memory

    appendix = appendix_of(uploaded.results())
    results, review = appendix.results, appendix.review
    if obstacles := obstacles_to_signing(results.study, review.recorded):
        raise RequestRefused("Nobody could sign this revision, so it was not submitted.", *obstacles)
    pdf = prepare_pdf(appendix, templates).render()
    new, found = version_from(results, "this revision"), appendix.examination.sensitivity
    swings = [StoredSwing(assumption=each.assumption, ends=list(each.ends), span=each.span) for each in found.swings]
    return pdf, Submitted(
        **dict(overview_of(results, review)),
        program=__version__,
        register=list(_register(results.study)),
        sensitivity=StoredSensitivity(swings=swings, cross_checks=list(found.cross_checks)),
        changes=[_changes(since, old, new) for since, old in earlier.items()],
    )


def _register(study: Study) -> Iterator[RegisterEntry]:
    """A direction is one item, known by its bearing, so that a query stays with it when rows are added."""
    register = register_of(study)
    for each in register:
        if each.direction is None:
            yield _item(each.path, "Site and wind", each.description, each.value, each.source, default=not each.typed)
    for index, direction in enumerate(study.directions):
        own = {each.path.rpartition(".")[2]: each for each in register if each.direction == index}
        typed = [f"{key} {each.value}" for key, each in own.items() if each.typed]
        defaults = [f"{key} {each.value}" for key, each in own.items() if not each.typed]
        value = "\n".join(filter(None, ("; ".join(typed), f"By default: {'; '.join(defaults)}" if defaults else "")))
        yield _item(f"from {direction.name}", "Directions", f"From {direction.name}", value, _sources(direction, own))
    for index, text in enumerate(study.assumptions):
        yield _item(f"assumptions[{index}]", "The engineer's judgements", f"Assumption A{index + 1}", text)
    for index, answer in enumerate(study.responses):
        label = f"Answer to {answer.rule}"
        yield _item(f"responses[{index}]", "The engineer's judgements", label, answer.reason, answer.by)


def _sources(direction: Direction, inputs: Mapping[str, Assumption]) -> str:
    keys_by_source: dict[str, list[str]] = {}
    for key, each in inputs.items():
        if each.typed or each.source:
            keys_by_source.setdefault(each.source or "no source stated", []).append(key)
    stated = [f"{', '.join(keys)}: {source}" for source, keys in keys_by_source.items()]
    return "\n".join(filter(None, (direction.note, *stated)))


def _item(
    key: str, group: str, label: str, value: str, source: str | None = None, *, default: bool = False
) -> RegisterEntry:
    return RegisterEntry(key=key, group=group, label=label, value=value, source=source or "", default=default)


def _changes(since: str, old: bytes, new: Version) -> Changes:
    try:
        found = difference(version_of(old, since), new)
    except StudyError as refusal:
        summary = f"It cannot be compared, because it is now refused: {refusal.faults[0].cause}"
        return Changes(since=since, summary=[summary])
    return Changes(
        since=since,
        summary=list(found.summary),
        inputs=[ChangedInput(label=each.label, old=each.old_text, new=each.new_text) for each in found.inputs],
        directions=[_changed(each.name, each.chief) for each in found.directions if each.changed],
        wind_cases=[_changed(each.name, each.chief) for each in found.cases if each.changed],
    )


def _changed(name: str, at: PressureChange) -> ChangedPressure:
    return ChangedPressure(name=name, z=at.z, old_z=at.old_z, old=at.old, new=at.new, change=at.change)
