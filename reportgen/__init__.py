"""Wind calculation appendices from YAML studies: `load`, `calculate`, `build`."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from reportgen.version import __version__

if TYPE_CHECKING:
    from reportgen.analysis.calculation import calculate
    from reportgen.loading import load
    from reportgen.report.output import build
    from reportgen.study.faults import StudyError

__all__ = ["StudyError", "__version__", "build", "calculate", "load"]

# Imported on first use, so that no command pays for another's libraries.
_HOMES = {
    "load": "loading",
    "calculate": "analysis.calculation",
    "build": "report.output",
    "StudyError": "study.faults",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'reportgen' has no attribute {name!r}")
    return getattr(import_module(f"reportgen.{_HOMES[name]}"), name)
