"""CSV and xlsx files in which people's text is never run as a formula."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TextIO

import openpyxl
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

Cell = str | int | float | None
Rows = Iterable[Sequence[Cell]]

_FORMULA_START = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def safe_cell(value: Cell) -> Cell:
    """The value for a CSV cell: text that could start a formula gets a leading apostrophe."""
    return f"'{value}" if isinstance(value, str) and _FORMULA_START.match(value) else value


class SafeCsvWriter:
    """Writes rows as they come to a file opened with `newline=""`. Pass numbers as numbers."""

    def __init__(self, file: TextIO) -> None:
        self._writer = csv.writer(file)

    def writerow(self, row: Sequence[Cell]) -> None:
        self._writer.writerow([safe_cell(value) for value in row])


def csv_bytes(rows: Rows) -> bytes:
    """A CSV file for a spreadsheet: without the byte-order mark, Excel garbles accents."""
    file = io.StringIO(newline="")
    writer = SafeCsvWriter(file)
    for row in rows:
        writer.writerow(row)
    return file.getvalue().encode("utf-8-sig")


def xlsx_bytes(sheets: Mapping[str, Rows]) -> bytes:
    """A workbook of the named sheets, each with its first row as a fixed header."""
    book = openpyxl.Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "B2"
        for number, row in enumerate(rows):
            cells = [WriteOnlyCell(sheet) for _value in row]
            for column, (cell, value) in enumerate(zip(cells, row, strict=True), start=1):
                if isinstance(value, str):
                    cell.value = _NOT_IN_XML.sub("", value)
                    cell.data_type = "s"  # openpyxl takes a leading "=" for a formula
                else:
                    cell.value = value
                if number == 0:
                    cell.font = Font(bold=True)
                    sheet.column_dimensions[get_column_letter(column)].width = 22
            sheet.append(cells)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
