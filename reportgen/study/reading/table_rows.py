"""The cells of a CSV or XLSX file, as text."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

from reportgen.errors import BadValue
from reportgen.study.values.quantities import ANGLE, LENGTH, SPEED
from reportgen.study.values.text import decode

Rows: TypeAlias = list[tuple[int, list[str]]]  # the rows that are not empty, each with its line
MAX_ROWS = 5000
_MAX_COLUMNS = 200
_MAX_UNPACKED_BYTES = 30_000_000
_UNITS = {*LENGTH, *SPEED, *ANGLE} - {"o"}


class ShownWithUnit(str):
    """A bare number in a workbook, which its cell's format shows with `unit`."""

    unit = ""


@dataclass(frozen=True)
class Table:
    """`hidden_rows` count from 1, as lines do, and `hidden_columns` from 0."""

    rows: Rows
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()


def read_table(content: bytes, is_heading: Callable[[list[str]], bool]) -> Table:
    """The table from its heading row down."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise BadValue("The workbook is in the old .xls format, or has a password.", "Save it as plain .xlsx or .csv.")
    tables = _workbook_tables(content, is_heading) if content.startswith(b"PK") else _text_tables(content, is_heading)
    if not tables:
        raise BadValue("The table has no heading row.", "Head its columns with the keys, one of them 'from'.")
    return tables[0]


def _from_heading(rows: Rows, is_heading: Callable[[list[str]], bool]) -> Rows:
    if len(rows) > MAX_ROWS:
        raise BadValue(f"The table has over {MAX_ROWS:,} rows.", "Keep only the directions in it.")
    start = next((index for index, (_, cells) in enumerate(rows) if is_heading(cells)), len(rows))
    return [(line, cells) for line, cells in rows[start:] if any(cells)]


def _text_tables(content: bytes, is_heading: Callable[[list[str]], bool]) -> list[Table]:
    text, tables = decode(content).rstrip(), []
    for delimiter in ",;\t|":
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            rows = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
        except csv.Error as error:
            raise BadValue(f"The table cannot be read: {error}.", "Save it again as CSV.") from None
        if table := _from_heading(rows, is_heading):
            tables.append(table)
    best = sorted(tables, key=lambda table: -len(table[0][1]))[:1]
    # An unclosed quote would swallow the rows after it into one cell.
    if best and text.count('"') % 2 and any("\n" in cell for _, cells in best[0] for cell in cells):
        raise BadValue("A quotation mark in the table is never closed.", "Close it, or remove it.")
    return [Table(rows) for rows in best]


def _workbook_tables(content: bytes, is_heading: Callable[[list[str]], bool]) -> list[Table]:
    import openpyxl

    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED_BYTES:
            raise BadValue("The workbook unpacks to over 30 MB.", "Copy the directions into a workbook of their own.")
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=cached)
                for cached in (True, False)
            )
            tables = {
                sheet: table
                for sheet in values.worksheets
                if sheet.sheet_state == "visible"
                and (table := _from_heading(_sheet_rows(sheet, formulas[sheet.title]), is_heading))
            }
        found = []
        for sheet, rows in tables.items():
            xml = archive.read(sheet._worksheet_path)  # type: ignore[attr-defined]
            _refuse_merged_cells(xml, rows)
            found.append(Table(rows, *_hidden(xml)))
    except BadValue:
        raise
    except Exception:  # a damaged workbook raises whatever the zip or XML reader happens to
        raise BadValue("The workbook is damaged or is not .xlsx.", "Save it again, or as CSV.") from None
    if len(tables) > 1:
        names = ", ".join(sheet.title for sheet in tables)
        raise BadValue(f"Several sheets hold directions: {names}.", "Keep one, or hide the others.")
    return found


def _sheet_rows(values: Any, formulas: Any) -> Rows:
    for sheet in (values, formulas):
        sheet.reset_dimensions()
    rows: Rows = []
    both = zip(values.iter_rows(max_col=_MAX_COLUMNS), formulas.iter_rows(max_col=_MAX_COLUMNS), strict=True)
    for line, (cells, typed) in enumerate(both, 1):
        if line > MAX_ROWS:
            raise BadValue(f"A sheet has over {MAX_ROWS:,} rows.", "Copy the directions into a workbook of their own.")
        rows.append((line, [_cell_text(cell, source) for cell, source in zip(cells, typed, strict=True)]))
    return rows


def _cell_text(cell: Any, typed: Any) -> str:
    if cell.value is None:
        # A formula that was never calculated must not pass for a blank, which can mean "in country".
        return str(typed.value) if typed.data_type == "f" and cell.data_type == "n" else ""
    text = str(cell.value).replace("\u00a0", " ").strip()
    return _as_shown(text, cell) if cell.data_type == "n" else text


def _as_shown(number: str, cell: Any) -> str:
    """A number format can add a unit that the value lacks, and can show the value divided by a thousand."""
    literals = r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].'
    shown = re.sub(literals, lambda found: found[1] or found[2] or "", cell.number_format.replace("General", "0"))
    units = {word for word in re.findall(r"[a-z°][a-z/]*", shown.lower()) if word in _UNITS}
    if cell.value and (len(units) > 1 or re.search(r"[0#],+(?![,0#?])", re.sub(literals, " ", cell.number_format))):
        raise BadValue(
            f"The format of cell {cell.coordinate} scales its value, or has several units, so it may not show the "
            f"{number} that it holds.",
            "Give the cell the General format, and put the unit in the heading.",
        )
    if len(units) != 1:
        return number
    text = ShownWithUnit(number)
    text.unit = units.pop()
    return text


def _hidden(sheet_xml: bytes) -> tuple[frozenset[int], frozenset[int]]:
    rows, columns = set(), set[int]()
    for kind, attributes in re.findall(rb"<(?:\w+:)?(row|col) ([^>]*)>", sheet_xml):
        named = dict(re.findall(rb'(\w+)="([^"]*)"', attributes))
        if named.get(b"hidden") not in (b"1", b"true") and named.get(b"ht" if kind == b"row" else b"width") != b"0":
            continue
        if kind == b"row":
            rows.add(int(named.get(b"r", 0)))
        else:
            columns.update(range(int(named[b"min"]) - 1, min(int(named[b"max"]), _MAX_COLUMNS)))
    return frozenset(rows), frozenset(columns)


def _refuse_merged_cells(sheet_xml: bytes, table: Rows) -> None:
    for cells, first, last in re.findall(rb'mergeCell ref="([A-Z]+(\d+):[A-Z]+(\d+))"', sheet_xml):
        if int(last) > table[0][0] and int(first) <= table[-1][0]:
            raise BadValue(f"The cells {cells.decode()} are merged.", "Unmerge them, and give each its own value.")
