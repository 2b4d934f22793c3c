"""What a submission fixes: its PDF, and all that its checker is shown. Both are stored, so no upgrade changes them."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from reportgen.analysis.results import Results
from reportgen.checks.diff.difference import Version, difference, version_of
from reportgen.checks.register import Assumption, register_of
from reportgen.checks.review import review_of
from reportgen.checks.sensitivity.swings import sensitivity_of
from reportgen.service.errors import Refusal
from reportgen.service.jobs.documents import pdf_of
from reportgen.service.jobs.uploaded import Uploaded
from reportgen.service.overview import overview_of
from reportgen.signoff.recalculation.readiness import obstacles_to_signing
from reportgen.study.faults import StudyError
from reportgen.study.schema.directions import Direction
from reportgen.study.schema.model import Study
from reportgen.version import __version__


def prepare(uploaded: Uploaded, earlier: Mapping[str, bytes], templates: Path | None) -> tuple[bytes, dict[str, Any]]:
    """`earlier` holds the PDFs to compare it with, by a description of each."""
    results = uploaded.results()
    review = review_of(results)
    if obstacles := obstacles_to_signing(results.study, review.recorded):
        raise Refusal("Nobody could sign this revision, so it was not submitted.", *obstacles)
    pdf = pdf_of(uploaded, templates)
    new = version_of(pdf, "this revision")
    return pdf, {
        **overview_of(results, review),
        "program": __version__,
        "register": list(_register(results.study)),
        "sensitivity": _sensitivity(results),
        "changes": [_changes(since, old, new) for since, old in earlier.items()],
    }


def _register(study: Study) -> Iterator[dict[str, Any]]:
    """A direction is one item, known by its bearing, so that a query stays with it when rows are added."""
    register = register_of(study)
    for each in register:
        if each.direction is None:
            yield _item(each.path, "Site and wind", each.description, each.value, each.source, default=not each.typed)
    for index, direction in enumerate(study.directions):
        own = {each.path.rpartition(".")[2]: each for each in register if each.direction == index}
        typed = [f"{key} {each.value}" for key, each in own.items() if each.typed]
        defaults = [f"{key} {each.value}" for key, each in own.items() if not each.typed]
        value = "\n".join(filter(None, ("; ".join(typed), f"By default: {'; '.join(defaults)}" * bool(defaults))))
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
) -> dict[str, Any]:
    return {"key": key, "group": group, "label": label, "value": value, "source": source or "", "default": default}


def _sensitivity(results: Results) -> dict[str, Any]:
    found = sensitivity_of(results)
    return {
        "swings": [{**asdict(each), "span": each.span} for each in found.swings],
        "cross_checks": [asdict(each) for each in found.cross_checks],
    }


def _changes(since: str, old: bytes, new: Version) -> dict[str, Any]:
    try:
        found = difference(version_of(old, since), new)
    except StudyError as refusal:
        summary = [f"It cannot be compared, because it is now refused: {refusal.faults[0].cause}"]
        return {"since": since, "summary": summary, "inputs": [], "directions": []}
    return {
        "since": since,
        "summary": list(found.summary),
        "inputs": [{"label": each.label, "old": each.old_text, "new": each.new_text} for each in found.inputs],
        "directions": [
            {"name": each.name, **asdict(each.chief), "change": each.chief.change}
            for each in found.directions
            if each.changed
        ],
        "wind_cases": [
            {"name": each.name, **asdict(each.chief), "change": each.chief.change}
            for each in found.cases
            if each.changed
        ],
    }
