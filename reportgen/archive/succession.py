"""Which of a document's revisions supersedes which, and whether a new one continues those that are filed."""

import datetime
import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any, TypeVar

from reportgen.archive.record import Record, key

_Issue = TypeVar("_Issue", bound=Record)
Study = Mapping[str, Any]  # the resolved JSON


def in_order_of_issue(records: Sequence[_Issue], set_aside: Collection[str] = ()) -> list[_Issue]:
    """One document's revisions, with the current one last. Those that a correction has set aside come first."""
    aside = [each for each in records if each.revision in set_aside]
    return [*_in_order(aside), *_in_order([each for each in records if each.revision not in set_aside])]


def _in_order(records: Sequence[_Issue]) -> list[_Issue]:
    """By their own revision tables, then by date, then as they were filed."""
    ordered: list[_Issue] = []
    for record in sorted(records, key=lambda each: (_date_of(each, records), each.date is None, each.number)):
        later = (i for i, other in enumerate(ordered) if key(record.revision) in map(key, other.earlier_revisions))
        ordered.insert(next(later, len(ordered)), record)
    return ordered


def _date_of(record: Record, records: Sequence[Record]) -> datetime.date:
    """An undated revision is no older than those that come before it."""
    earlier = (each.date for each in records if each.date and _comes_before(each, record))
    return record.date or max(earlier, default=datetime.date.min)


def _comes_before(one: Record, other: Record) -> bool:
    """By their codes if they are of one series, such as P01 and P02 or A and B, and otherwise as they were filed."""
    first, second = key(one.revision), key(other.revision)
    numbered = [re.fullmatch(r"(\D*)(\d+)", each) for each in (first, second)]
    if numbered[0] and numbered[1] and numbered[0][1] == numbered[1][1]:
        return int(numbered[0][2]) < int(numbered[1][2])
    if len(first) == len(second) == 1 and (first + second).isalpha():
        return first < second
    return one.number < other.number


def continues(later: Study, earlier: Study) -> bool:
    """Whether `later`'s revision table holds the revision that `earlier` is, and not just another of the same code."""
    issued = earlier["revisions"][-1]
    row = next((each for each in later["revisions"][:-1] if key(each["id"]) == key(issued["id"])), None)
    if row is None:
        return False
    changed = [name for name in ("date", "description") if key(row.get(name, "")) != key(issued.get(name, ""))]
    # A slip in one cell may have been corrected since.
    return not changed or (
        is_same_subject(later, earlier)
        and not all(issued.get(name) and name in changed for name in ("date", "description"))
    )


def is_same_subject(one: Study, other: Study) -> bool:
    """Whether the two have one title, and do not name different sites."""
    titles = {key(each["project"]["title"]) for each in (one, other)}
    sites = {key(name) for each in (one, other) if (name := each.get("site", {}).get("name"))}
    return len(titles) == 1 and len(sites) <= 1


def number_taken(document: str, title: str) -> str:
    return f"That number belongs to {title}; give this study its own. Set document.number to other than {document}."


def lost_revision(filed: Record) -> str:
    dated = f", dated {filed.date}" if filed.date else ""
    return (
        f"The revision table does not continue that of {filed.label}{dated}, which is filed. "
        "Keep that row as it was issued, and add the new revision under it."
    )
