"""The options of the offshore methods."""

import re
from typing import Annotated, Literal, Self

from pydantic import Field, PlainSerializer, model_validator

from reportgen.errors import BadValue
from reportgen.study.schema import fields as f
from reportgen.study.schema.fields import Reads, Section
from reportgen.study.values import quantities as q
from reportgen.text import quoted

_FREEZING = 273.15
_degrees = q.Quantity("a temperature", "8 °C, 46 °F or 281 K", {}, least=-1000, most=1000)
_SCALE = re.compile(r"(.{1,40}?) ?(?:°|o|deg|degrees?)? ?(c|celsius|f|fahrenheit|k|kelvin)")


def read_temperature(value: object) -> float:
    """In kelvin. Even 0 needs its unit, since the scales start at different points."""
    text = q.tidy(value)
    found = _SCALE.fullmatch(text)
    if found is None:
        raise BadValue(
            f"{quoted(value)} has no unit of temperature, and the stability of the air depends on which is meant.",
            f"Give the unit, as in {_degrees.example}.",
        )
    number = _degrees(found[1])
    celsius = {"c": number, "f": (number - 32) / 1.8, "k": number - _FREEZING}[found[2][0]]
    if abs(celsius) > 50:
        raise BadValue(f"{quoted(value)} is outside −50 to 50 °C.", "Check the value and its unit.")
    return round(celsius + _FREEZING, 9)


read_temperature.__dict__["unit"] = "K"
_Temperature = Annotated[
    float,
    Reads(read_temperature, {"type": "string", "examples": ["8 °C"]}),
    PlainSerializer(lambda kelvin: f"{kelvin!r} K", when_used="json"),
]
_Frequency = Annotated[float, Reads(q.Quantity("a frequency", "0.1 Hz", {"hz": 1}, "Hz", least=1e-4, most=10))]


class Offshore(Section):
    """Options of the offshore methods."""

    profile: Annotated[Literal["charnock", "drag"], f.one_of("charnock", "drag")] | None = Field(
        None, description="Law for the roughness of the sea"
    )
    air_temperature: _Temperature | None = Field(None, description="Air temperature, about 5 m above the sea")
    sea_temperature: _Temperature | None = Field(None, description="Temperature of the sea surface")
    hurricanes: f.Flag | None = Field(None, description="Whether tropical cyclones reach the site")
    averaging_times: tuple[f.Time, ...] | None = Field(
        None, min_length=1, max_length=8, description="Averaging times in the table of speeds"
    )
    frequencies: tuple[_Frequency, ...] | None = Field(
        None, min_length=1, max_length=200, description="Frequencies of the spectra and coherence"
    )
    spectrum_heights: tuple[f.Size, ...] | None = Field(
        None, min_length=1, max_length=6, description="Heights of the spectra and coherence"
    )
    lateral_separations: tuple[f.Size, ...] | None = Field(
        None, min_length=1, max_length=4, description="Separations across the wind, for coherence"
    )

    @model_validator(mode="after")
    def _both_temperatures(self) -> Self:
        if (self.air_temperature is None) != (self.sea_temperature is None):
            missing = "air_temperature" if self.air_temperature is None else "sea_temperature"
            raise BadValue("Stability needs both temperatures.", f"Add '{missing}', or give neither for neutral air.")
        return self
