"""Where templates are found, and the filters that they may use."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache, partial
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from pickle import UnpicklingError
from typing import Any

import jinja2
from markupsafe import Markup, escape

from reportgen.analysis.coverage import WIND_CASE_CAUTION
from reportgen.compass import bearing_text
from reportgen.errors import BadValue
from reportgen.methods import method_named
from reportgen.report import fonts
from reportgen.report.pictures import data_uri
from reportgen.text import height_text, kilopascals, quoted
from reportgen.version import __version__
from reportgen.working.typeset import SYMBOL, figures, number_html, symbol_html

_PACKAGE = Path(__file__).resolve().parent.parent
# Inside the package when installed from a wheel; beside it in a checkout.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
# A line could otherwise break after the point.
_ANNEX_CLAUSE = re.compile(r"\(?\bNA\.\d+[a-z]?[).,:;]*(?![\w-])")
_HYPHEN_FOR_MINUS = re.compile(r"(?<=[a-z] )-(?=\d+\.\d)")
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=(?:m|km|kPa|kg|s)\b)")


def with_symbols(text: object) -> Markup:
    """The text, escaped, with each symbol such as q_p typeset, and each number kept with its unit."""
    return _typeset(str(escape(text)))


@lru_cache(maxsize=4096)
def _typeset(escaped: str) -> Markup:
    html = _HYPHEN_FOR_MINUS.sub("−", _BEFORE_A_UNIT.sub("\u00a0", escaped))
    html = _ANNEX_CLAUSE.sub(r'<span class="clause">\g<0></span>', html)
    return Markup(SYMBOL.sub(lambda found: symbol_html(found[0]), html))


def prose(text: str) -> Markup:
    """A rule's text marks keys with backticks, and a key such as c_dir is not to be typeset as a symbol."""
    parts = text.split("`")
    return Markup().join(f"‘{part}’" if count % 2 else with_symbols(part) for count, part in enumerate(parts))


def _number(value: float | str, digits: int = 4) -> Markup:
    text = value if isinstance(value, str) else figures(value, digits)
    return Markup(number_html(text)) if re.fullmatch(r"-?[\d.]+(e-?\d+)?", text) else escape(text)


def _runs(items: list[Any], attribute: str) -> list[tuple[Any, list[Any]]]:
    """Neighbours grouped by an attribute, in their own order, which Jinja's `groupby` does not keep."""
    return [(key, list(run)) for key, run in groupby(items, attrgetter(attribute))]


def _halves(sheets: list[Any]) -> list[list[Any]]:
    """Sheets in two columns of the contents, in which a group has one line."""
    lines = [list(run) for _, run in groupby(sheets, lambda sheet: sheet.group or sheet.id)]
    middle = (len(lines) + 1) // 2
    return [[sheet for line in half for sheet in line] for half in (lines[:middle], lines[middle:])]


class _CompiledTemplates(jinja2.FileSystemBytecodeCache):
    """Jinja's own cache, in the user's private temporary folder. A full disk or a damaged file only costs time."""

    def load_bytecode(self, bucket: jinja2.bccache.Bucket) -> None:
        with suppress(OSError, EOFError, UnpicklingError):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: jinja2.bccache.Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def bytecode_cache() -> jinja2.BytecodeCache | None:
    """Jinja notices a changed template, but not changed settings or a new Jinja, so the files are named by version."""
    try:
        return _CompiledTemplates(pattern=f"reportgen-{__version__}-{jinja2.__version__}-%s.cache")
    except (OSError, RuntimeError):  # no temporary folder is safe to use
        return None


def at_render_time(function: Callable[..., object]) -> Callable[..., object]:
    """Jinja would apply a plain filter to a constant as it compiles, and the cache would outlive a change to it."""
    return jinja2.pass_context(lambda _, *args, **options: function(*args, **options))


@lru_cache(maxsize=4)
def environment(overrides: Path | None = None) -> jinja2.Environment:
    """A template in `overrides` replaces ours of the same name, which it can still reach as `default/NAME`."""
    if overrides is not None and not overrides.is_dir():
        raise BadValue(f"The templates folder {quoted(overrides)} does not exist.", "Check its name.")
    ours = jinja2.FileSystemLoader(TEMPLATES)
    theirs = [] if overrides is None else [jinja2.FileSystemLoader(overrides)]
    found = jinja2.Environment(
        loader=jinja2.ChoiceLoader([*theirs, ours, jinja2.PrefixLoader({"default": ours})]),
        bytecode_cache=bytecode_cache(),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    filters: dict[str, Callable[..., object]] = {
        "symbols": with_symbols,
        "symbol": lambda name: Markup(symbol_html(name)),
        "number": _number,
        "g": lambda value: f"{value:g}".replace("-", "−"),
        "height": height_text,
        "kpa": kilopascals,
        "bearing": partial(bearing_text, short=True),
        "svg_uri": lambda svg: data_uri(str(svg).encode(), "image/svg+xml"),
        "runs": _runs,
        "halves": _halves,
    }
    found.filters.update({name: at_render_time(function) for name, function in filters.items()})
    found.globals.update(
        fitted=fonts.fitted,
        font_family=fonts.FAMILY,
        wind_case_caution=WIND_CASE_CAUTION,
        method_title=lambda name: method_named(name).title,
    )
    return found
