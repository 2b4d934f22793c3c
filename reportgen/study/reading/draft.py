"""A study as typed, before validation. Checks that span keys read this, so that every fault is reported at once."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVar

from reportgen.errors import BadValue
from reportgen.study.faults import Fault, Places

_Read = TypeVar("_Read")


@dataclass(frozen=True, slots=True)
class Draft:
    """One node of the typed tree. Looking up what is not there gives a node that is false."""

    value: Any
    path: str
    places: Places

    def __bool__(self) -> bool:
        return self.value is not None

    def __getitem__(self, key: str) -> "Draft":
        value = self.value.get(key.lower()) if isinstance(self.value, dict) else None
        return Draft(value, f"{self.path}.{key}" if self.path else key, self.places)

    def __iter__(self) -> Iterator["Draft"]:
        for index, item in enumerate(self.value if isinstance(self.value, list) else ()):
            yield Draft(item, f"{self.path}[{index}]", self.places)

    @property
    def has_keys(self) -> bool:
        return isinstance(self.value, dict)

    def read(self, reader: Callable[[object], _Read]) -> _Read | None:
        """The value, or None if it is absent or bad. Validation reports a bad one."""
        try:
            return None if self.value is None else reader(self.value)
        except BadValue:
            return None

    def fault(self, cause: str, remedy: str) -> Fault:
        return self.places.fault(self.path, cause, remedy)


DraftCheck: TypeAlias = Callable[[Draft], Iterable[Fault]]
