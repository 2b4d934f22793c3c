"""The pages' templates and static files. Every value written into a page is escaped."""

import hashlib
from collections.abc import Callable
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, select_autoescape

from reportgen.checks.diff.figures import percent
from reportgen.report.templating import TEMPLATES, at_render_time, bytecode_cache, prose, with_symbols
from reportgen.service.editing.form import path_of
from reportgen.service.editing.wording import in_form_words
from reportgen.text import kilopascals
from reportgen.version import __version__


@cache
def templates() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES / "service"),
        bytecode_cache=bytecode_cache(),
        autoescape=select_autoescape(),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    edition = hashlib.sha256("".join(static_files().values()).encode()).hexdigest()[:12]
    environment.globals.update(static=f"/static/{edition}", stylesheet=stylesheet(), program=__version__)
    filters: dict[str, Callable[..., object]] = {
        "kpa": kilopascals,
        "when": _when,
        "percent": percent,
        "prose": prose,
        "symbols": with_symbols,
        "in_form_words": lambda text, key, tree: in_form_words(text, path_of(key), tree),
    }
    environment.filters.update({name: at_render_time(function) for name, function in filters.items()})
    return environment


def render(template: str, **context: Any) -> str:
    return templates().get_template(template).render(context)


@cache
def static_files() -> dict[str, str]:
    folder = Path(__file__).with_name("static")
    return {path.name: path.read_text("utf-8") for path in sorted(folder.iterdir()) if path.suffix in (".css", ".js")}


def stylesheet() -> str:
    return static_files()["base.css"]


def _when(moment: str | datetime) -> str:
    utc = (datetime.fromisoformat(moment) if isinstance(moment, str) else moment).astimezone(UTC)
    return f"{utc.day} {utc:%b %Y, %H:%M} UTC"
