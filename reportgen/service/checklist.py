"""The status of each assumption in a review, from the remarks made since the study was last filed."""

from dataclasses import dataclass
from sqlite3 import Connection
from typing import Literal

from reportgen.service.store import submissions
from reportgen.service.store.submissions import Remark, Submission
from reportgen.service.stored import RegisterEntry


@dataclass(frozen=True)
class Item:
    """`was` is its value in the round before, if it has changed. A new item has the empty text there."""

    key: str
    group: str
    label: str
    value: str
    source: str
    default: bool
    was: str | None
    status: Literal["open", "accepted", "queried", "answered"]
    remarks: tuple[Remark, ...]


@dataclass(frozen=True)
class Checklist:
    items: tuple[Item, ...]
    discussion: tuple[Remark, ...]  # about the whole study, or about an input that it no longer has

    def with_status(self, *statuses: str) -> list[Item]:
        return [item for item in self.items if item.status in statuses]

    @property
    def groups(self) -> dict[str, list[Item]]:
        groups: dict[str, list[Item]] = {}
        for item in self.items:
            groups.setdefault(item.group, []).append(item)
        return groups


def rounds_to(db: Connection, submission: Submission) -> list[Submission]:
    """The submissions that were returned or withdrawn on the way to this one, and then this one."""
    rounds: list[Submission] = []
    for each in submissions.of_study(db, submission.study):
        if each.id < submission.id:
            rounds = [] if each.state == submissions.FILED else [*rounds, each]
    return [*rounds, submission]


def checklist_of(db: Connection, submission: Submission) -> Checklist:
    rounds = rounds_to(db, submission)
    remarks = [remark for each in rounds for remark in submissions.remarks(db, each)]
    seen = [each for each in rounds[:-1] if each.pdf != each.built]
    before = {entry.key: entry for entry in submissions.shown_to_checker(db, seen[-1]).assumptions} if seen else None
    items = []
    for entry in submissions.shown_to_checker(db, submission).assumptions:
        said = tuple(remark for remark in remarks if remark.item == entry.key)
        items.append(Item(**dict(entry), was=_was(entry, before), status=_status(said, submission), remarks=said))
    keys = {item.key for item in items}
    others = (each for each in remarks if each.item not in keys and (each.kind != "accept" or each.text))
    return Checklist(tuple(items), tuple(others))


def _was(entry: RegisterEntry, before: dict[str, RegisterEntry] | None) -> str | None:
    if before is None:
        return None
    old = before[entry.key].value if entry.key in before else ""
    return None if old == entry.value else old


def _status(said: tuple[Remark, ...], submission: Submission) -> Literal["open", "accepted", "queried", "answered"]:
    """A query stands from round to round until it is accepted. An acceptance is of one PDF, and not of the next."""
    verdicts = [remark for remark in said if remark.kind in ("accept", "query")]
    if not verdicts:
        return "open"
    last = verdicts[-1]
    if last.kind == "accept":
        return "accepted" if last.submission == submission.id else "open"
    return "answered" if any(each.kind == "answer" and each.id > last.id for each in said) else "queried"
