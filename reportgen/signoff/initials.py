"""Whether a signer is the person whom the title block names for their role."""

import re
from collections.abc import Mapping
from typing import Any

from reportgen.signoff.roles import Role
from reportgen.signoff.signatures.certificates import words_of

_TITLES = frozenset(
    {"dr", "mr", "mrs", "ms", "miss", "mx", "prof", "eur", "ing", "ceng", "ieng", "phd", "beng", "meng"}
)
_MEMBERSHIPS = re.compile(r"[mf](?:ice|istructe|iei)")


def named_for(role: Role, study: Mapping[str, Any]) -> str:
    """The initials or name in the title block, or the empty text. `study` is the resolved JSON."""
    return str((study.get("revisions") or [{}])[-1].get(role) or "")


def is_named(name: str, initials: str) -> bool:
    """Whether `initials` could stand for `name`, as CD, C.M.D., CDa, C Davies and Davies do for Carys Davies."""
    typed = _without_titles(initials) or words_of(initials)
    name = re.sub(r"\(.*?\)", " ", name)
    surname, _, forenames = name.partition(",")
    words = _without_titles(f"{forenames} {surname}") or words_of(name)
    if not typed or not words:
        return False
    if set(typed) <= set(words) and any(len(each) > 1 for each in typed):
        return True
    if len(words) == 1:
        return words[0].startswith("".join(typed))
    # A middle name may be in either and not the other. Of a double surname, either half may give the initial.
    middle = "".join(f"(?:{_any_start_of(each)})?" for each in words[1:-1]) or "[a-z]{0,2}"
    last = "|".join(map(_any_start_of, words[1:]))
    return re.fullmatch(f"(?:{_any_start_of(words[0])}){middle}(?:{last})", "".join(typed)) is not None


def describe_mismatch(role: Role, name: str, study: Mapping[str, Any]) -> str | None:
    """Such as "the title block names CD as checker", or None if the signer is whom it names."""
    initials = named_for(role, study)
    if is_named(name, initials):
        return None
    return f"the title block names {initials} as {role}" if initials else f"the title block names no {role}"


def _without_titles(text: str) -> list[str]:
    # In capitals, MR and DR are somebody's initials.
    words = words_of(text)
    return (
        words
        if len(words) == 1 and text.strip().isupper() and len(words[0]) <= 3
        else [each for each in words if each not in _TITLES and not _MEMBERSHIPS.fullmatch(each)]
    )


def _any_start_of(word: str) -> str:
    return "|".join(re.escape(word[:length]) for length in range(1, len(word) + 1))
