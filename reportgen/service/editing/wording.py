"""Rewords messages that were written for the study file and the command line, for someone who sees only the form."""

import re

from reportgen.service.editing.form import label_at
from reportgen.study.editing.paths import Path

_PLAINER = (
    (r"This key is required, and is missing or blank\.", "This is needed."),
    (r"Add it, with a value\.", "Fill it in."),
    (r"\ba (?='fetch')", ""),
    (r"(?<=as in )\w+: (?![{\[])", ""),
    (r"Run `reportgen data get[^`]*`", "Open Site data"),
    (r"run `reportgen data get[^`]*`", "open Site data"),
)
# A message that opens with a quotation is quoting what was typed.
_KEY = re.compile(r"(?<=.)'([A-Za-z][\w.]{0,40})'|`([A-Za-z][\w.]{0,40})`|(?<![\w.'`])(to_sea|to_country)\b")


def in_form_words(message: str, path: Path = ("directions",)) -> str:
    """With the form's labels for the keys that it quotes, which are looked for beside `path` first."""

    def relabel(found: re.Match[str]) -> str:
        key = (found[1] or found[2] or found[3]).split(".")
        labels = (label_at([*path[:end], *key]) for end in range(len(path), -1, -1))
        label = next(filter(None, labels), None) or label_at(["directions", *key])
        return f"“{label}”" if label else found[0]

    for pattern, plainer in _PLAINER:
        message = re.sub(pattern, plainer, message)
    return _KEY.sub(relabel, message)
