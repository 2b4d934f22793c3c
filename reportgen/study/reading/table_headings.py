"""The headings that people write over a table of directions, and the keys that they mean."""

import re
from dataclasses import dataclass
from functools import lru_cache

from reportgen.study.reading.table_cells import UNITS
from reportgen.study.schema.fields import suggestion
from reportgen.study.schema.keys import keys_at
from reportgen.text import quoted

_NOT_COLUMNS = ("fetch", "claimed", "readings", "sections", "obstructions")
COLUMNS = [
    *(key for key in keys_at(["directions"]) if key not in _NOT_COLUMNS),
    *(f"{group}.{key}" for group in ("obstructions", "orography") for key in keys_at(["directions", group])),
]
FOOTNOTE_MARKS = "*†‡"
_FULL_WIDTH_BRACKETS = str.maketrans("（）［］", "()[]")
_DISTANCE = "(?:upwind )?(?:(?:distance|dist|fetch|d|x) )?(?:upwind )?"
_OBSTRUCTION = "(?:upwind )?(?:obstructions?|obs|obstr?|obstacles?)"
# Each matches a whole heading, in lower case, with "the" left out and its punctuation turned to spaces.
_PATTERNS = {
    "from": "wind from|(?:wind )?(?:direction|dirn?|bearing|angle|sector)(?: from)?|φ|θ|phi",
    "width": "sector width",
    "to_sea": f"{_DISTANCE}(?:(?:to|from) )?(?:sea|coast|shore|shoreline|coastline)(?: distance| dist)?|dsea|xs",
    "to_country": f"{_DISTANCE}(?:in|into|inside|within|through) town(?: terrain)?"
    f"|{_DISTANCE}to (?:country|edge of town|town edge)|town(?: distance| dist| fetch)?|(?:d|x) ?town|xc",
    "obstructions.height": f"(?:average )?(?:{_OBSTRUCTION} (?:height|ht)|height of {_OBSTRUCTION})|h ?(?:ave|av|o)",
    "obstructions.distance": f"{_OBSTRUCTION} (?:distance|dist|spacing)|(?:distance|dist) to {_OBSTRUCTION}"
    "|x ?(?:o|obs)",
    "h_dis": "(?:or )?h ?dis|displacement(?: height)?",
    "c_dir": "c ?dir|direction(?:al)? factor(?: c ?dir)?",
    "c_o": "c ?o|orography factor(?: c ?o)?",
    "category": "terrain category",
    "note": "notes?|remarks?|comments?",
}
_BY_KEY = {re.sub("[._]", " ", column.lower()): column.lower() for column in COLUMNS}
_AMBIGUOUS = {
    f"{_DISTANCE}(?:to|from) town": "It may be the way to a town, and not into one. Write 'Distance in town'.",
    "distance|dist|fetch|x": "Say which: 'To sea', 'Distance in town' or 'Obstruction distance'.",
    "height|ht|h": "Write 'Obstruction height', 'h_dis' or 'Orography H'.",
    "(?:wind |direction |blowing )?(?:to|towards)": "A direction is where the wind comes from. Write 'From'.",
}


@dataclass(frozen=True)
class Heading:
    """`key` is None if it is not known. `words` are its text without its unit, as the patterns read it."""

    text: str
    words: str
    key: str | None
    unit: str

    @property
    def is_the_key_from(self) -> bool:
        """Only this is sure to hold bearings. A "Sector" or a "Direction" may hold their numbers."""
        return self.words in ("from", "wind from")

    @property
    def ambiguity(self) -> str | None:
        return next((advice for pattern, advice in _AMBIGUOUS.items() if re.fullmatch(pattern, self.words)), None)

    def refusal(self) -> tuple[str, str]:
        """The cause and the remedy, for one that is not known."""
        if self.ambiguity:
            return f"The heading {quoted(self.text)} is ambiguous.", self.ambiguity
        remedy = suggestion(self.words, COLUMNS, "The columns are")
        return f"{quoted(self.text)} is not a known column.", remedy


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading:
    name, unit = text[:200].translate(_FULL_WIDTH_BRACKETS).rstrip(f"{FOOTNOTE_MARKS} "), ""
    if found := re.fullmatch(r"(.*?)[(\[]([^()\[\]]*)[)\]]", name, re.DOTALL):
        name, unit = found[1], plain_unit(found[2])
    elif (found := re.fullmatch(r"(.+?)(?: in |[\s,/_]+)(\S+)", name, re.DOTALL)) and found[2].lower() in UNITS:
        name, unit = found[1], found[2]
    words = " ".join(word for word in re.split(rf"[\s._,:{FOOTNOTE_MARKS}-]+", name.lower()) if word not in ("", "the"))
    matches = (key for key, pattern in _PATTERNS.items() if re.fullmatch(pattern, words))
    return Heading(text, words, _BY_KEY.get(words) or next(matches, None), unit)


def plain_unit(text: str) -> str:
    """A unit without its brackets, or the "from north" of a bearing's. A dash is none."""
    unit = re.sub(r"(?i)(?:clockwise )?(?:from(?: true)?(?: north| n)?|e of n|true|(?<=°)n)$", "", text.strip("()[] "))
    return unit.strip(" ,-–—")
