"""The answer and the q_p table as printed, from the results' JSON alone, so that a signer can check a PDF's pages."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

HELD, FLOOR = "†", "‡"
_DIRECTIONS_TO_A_TABLE = 12


@dataclass(frozen=True)
class Answer:
    q_p: str
    z: str
    wind_from: str


@dataclass(frozen=True)
class PressureRow:
    """`cells` are in kPa, with their marks. `greatest` is the index of the cell that the envelope takes, if any."""

    z: str
    cells: tuple[str, ...]
    envelope: str
    wind_from: str
    greatest: int | None


@dataclass(frozen=True)
class PressureTable:
    headings: tuple[str, ...]
    rows: tuple[PressureRow, ...]


def kilopascals(pascals: float) -> str:
    """To the pascal, and never to fewer than three figures."""
    return f"{pascals / 1000:.{3 if pascals >= 99.5 else 4 if pascals >= 9.95 else 6}f}"


def bearing(wind_from: float | str) -> str:
    return wind_from if isinstance(wind_from, str) else f"{wind_from:g}°"


def answer(data: Mapping[str, Any]) -> Answer:
    governing = data["governing"]
    wind_from = "all directions" if governing["from"] == "all" else bearing(governing["from"])
    return Answer(f"{kilopascals(governing['q_p'])} kPa", f"{governing['z']:g} m", wind_from)


def pressure_tables(data: Mapping[str, Any]) -> list[PressureTable]:
    """Twelve directions to a table, each with the envelope of them all."""
    envelope, tables = data["envelope"], []
    for start in range(0, len(data["directions"]), _DIRECTIONS_TO_A_TABLE):
        directions = data["directions"][start : start + _DIRECTIONS_TO_A_TABLE]
        bearings = [direction["from"] for direction in directions]
        rows = tuple(
            PressureRow(
                f"{z:g}",
                tuple(_cell(direction, level, data["method"]) for direction in directions),
                kilopascals(q_p),
                bearing(wind_from),
                bearings.index(wind_from) if wind_from in bearings else None,
            )
            for level, (z, q_p, wind_from) in enumerate(
                zip(envelope["z"], envelope["q_p"], envelope["from"], strict=True)
            )
        )
        tables.append(PressureTable(tuple(map(bearing, bearings)), rows))
    return tables


def _cell(direction: Mapping[str, Any], level: int, method: str) -> str:
    by_floor = "governed_by" in direction and direction["governed_by"][level] != method
    return kilopascals(direction["q_p"][level]) + HELD * bool(direction["held"][level]) + FLOOR * bool(by_floor)
