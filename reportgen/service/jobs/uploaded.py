"""A study that came over the network. This is the service's only way to read one, and it never reaches the disk."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from reportgen.analysis.calculation import calculate
from reportgen.analysis.results import Results
from reportgen.loading import load_bytes
from reportgen.study.origin import files_among

STUDY = "study.yaml"


@dataclass(frozen=True)
class Uploaded:
    content: bytes
    files: Mapping[str, bytes] = field(default_factory=dict)
    name: str = STUDY
    method: str | None = None

    def results(self) -> Results:
        return calculate(load_bytes(self.content, self.name, files_among(self.files), method=self.method))
