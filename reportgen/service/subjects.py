"""Follows each item of the register from one round of a review to the next, whatever happens to the lists it is in.

An item's key, such as assumptions[2], gives its place in one round. A remark is about the thing that stood there.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher

from reportgen.service.stored import RegisterEntry

# How alike two texts must be, from 0 to 1, for one to be the other reworded.
_MIN_LIKENESS = 0.6


@dataclass(eq=False)
class Subject:
    """`entries` are by the number of each submission that had it, oldest first."""

    entries: dict[int, RegisterEntry] = field(default_factory=dict)

    @property
    def last(self) -> RegisterEntry:
        return self.entries[max(self.entries)]

    def key_in(self, submission: int) -> str | None:
        """Once it has gone from the study, it is known by where it last stood."""
        if submission in self.entries:
            return self.entries[submission].key
        earlier = max((each for each in self.entries if each < submission), default=None)
        return None if earlier is None else f"{self.entries[earlier].key} of submission {earlier}"


def subjects_of(registers: Mapping[int, Sequence[RegisterEntry]]) -> list[Subject]:
    """`registers` are by submission, oldest first."""
    subjects: list[Subject] = []
    for submission, entries in registers.items():
        unplaced = list(entries)
        for likeness in (_same, _same_label, _reworded):
            unplaced = _place(
                unplaced, [each for each in subjects if submission not in each.entries], submission, likeness
            )
        subjects += [Subject({submission: entry}) for entry in unplaced]
    return subjects


def _place(
    entries: list[RegisterEntry],
    subjects: list[Subject],
    submission: int,
    likeness: Callable[[RegisterEntry, RegisterEntry], float],
) -> list[RegisterEntry]:
    """Give each entry to the subject that it is most like, and return those that are like none."""
    by_list: dict[str, list[Subject]] = {}
    for subject in subjects:
        by_list.setdefault(_list_of(subject.last), []).append(subject)
    pairs = [
        (likeness(each.last, entry), entry, each) for entry in entries for each in by_list.get(_list_of(entry), ())
    ]
    unplaced = {entry.key: entry for entry in entries}
    for score, entry, subject in sorted(pairs, key=lambda pair: -pair[0]):
        if score and entry.key in unplaced and submission not in subject.entries:
            subject.entries[submission] = unplaced.pop(entry.key)
    return list(unplaced.values())


def _list_of(entry: RegisterEntry) -> str:
    """Such as assumptions; or the key itself, for an input that is in no list."""
    return entry.key.partition("[")[0]


def _same(old: RegisterEntry, new: RegisterEntry) -> float:
    return "[" not in new.key or (old.value == new.value and (_is_assumption(new) or old.label == new.label))


def _same_label(old: RegisterEntry, new: RegisterEntry) -> float:
    """An answer is labelled with its rule and a structure with its name, but an assumption only with its number."""
    return 0 if _is_assumption(new) or old.label != new.label else 1 + _likeness(old, new)


def _reworded(old: RegisterEntry, new: RegisterEntry) -> float:
    if not _is_assumption(new):
        return _list_of(new) == "structures" and old.value == new.value
    likeness = _likeness(old, new)
    return likeness if likeness >= _MIN_LIKENESS or new.value.startswith(old.value.rstrip(".")) else 0


def _likeness(old: RegisterEntry, new: RegisterEntry) -> float:
    return SequenceMatcher(None, old.value.lower().split(), new.value.lower().split()).ratio()


def _is_assumption(entry: RegisterEntry) -> bool:
    return _list_of(entry) == "assumptions"
