"""The revisions, and who is named in them."""

import re
from collections.abc import Iterator
from itertools import combinations

from reportgen.analysis.results import Results
from reportgen.checks.rule import Observation, Rule

SAME_PERSON = Rule(
    "SAME-PERSON",
    "warning",
    "One person has two roles in the current revision",
    "A check is worth something only if it is independent, and `sign` refuses a checker who is the originator.",
    "Name someone else. If two people share their initials, write their names.",
)
REVISION_ORDER = Rule(
    "REVISION-ORDER",
    "warning",
    "The last revision is not the latest",
    "The last revision in the list is printed as the current one.",
    "List the revisions from first to last, or correct the date.",
)
RULES = (SAME_PERSON, REVISION_ORDER)


def observe(results: Results) -> Iterator[Observation]:
    revisions, current = results.study.revisions, results.study.revision
    if current is None:
        return
    path = f"revisions[{len(revisions) - 1}]"
    names = {role: getattr(current, role) or "" for role in ("originator", "checker", "approver")}
    for first, second in combinations(names, 2):
        if _letters(names[first]) == _letters(names[second]) not in ("", "tbc", "tba"):
            yield Observation(SAME_PERSON, f"{path}.{second}", f"{names[second]} is both {first} and {second}.")
    later = next((each for each in revisions if each.date and current.date and each.date > current.date), None)
    if later:
        message = f"Revision {current.id} is the current one, but {later.id} has a later date."
        yield Observation(REVISION_ORDER, f"{path}.date", message)


def _letters(name: str) -> str:
    """A.B., a b and AB are one person."""
    return re.sub(r"[\W_]", "", name.casefold())
