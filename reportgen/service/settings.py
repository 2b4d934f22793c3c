"""The service's folder and its limits."""

from dataclasses import dataclass
from pathlib import Path

MAX_BODY_BYTES = 3_000_000  # a study of the greatest size, once it is escaped
MAX_UPLOAD_BYTES = 50_000_000
MAX_FILES = 20


@dataclass(frozen=True)
class Settings:
    """Times are in seconds."""

    data: Path
    workers: int = 2
    queue: int = 16
    time_limit: float = 180
    # WeasyPrint's memory grows in a long-lived process.
    builds_per_worker: int = 50
    calculations_per_worker: int = 5000
    timestamp_url: str | None = None
    templates: Path | None = None

    @property
    def archive(self) -> Path:
        return self.data / "archive"

    @property
    def trust(self) -> Path:
        return self.data / "trust"
