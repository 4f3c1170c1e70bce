"""The cells of an xlsx workbook, read without trusting the sizes that it claims."""

import datetime
import io
import itertools
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

import openpyxl
from django.utils.translation import gettext as _
from openpyxl.utils.escape import unescape

from rhythmapp.classroom.tables.errors import TableError

Line = tuple[int, list[str]]

_MAX_UNPACKED_BYTES = 40 * 1024 * 1024
_MAX_SHEETS = 10
_MAX_COLUMNS = 100
_LAST_EXCEL_ROW = 1_048_576


def read_sheets(data: bytes, *, max_lines: int) -> dict[str, list[Line]]:
    """The first `max_lines` filled rows, with their numbers, of each visible sheet that has any."""
    try:
        _check_unpacked_size(data)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, not values
            book = openpyxl.load_workbook(
                io.BytesIO(data), read_only=True, data_only=True, keep_links=False
            )
            visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            sheets = {
                sheet.title: list(itertools.islice(_filled_rows(sheet), max_lines))
                for sheet in visible[:_MAX_SHEETS]
            }
    except TableError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        raise TableError(
            _("This file is damaged or is not an xlsx workbook. Save it as xlsx or CSV.")
        ) from error
    return {title: lines for title, lines in sheets.items() if lines}


def _check_unpacked_size(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED_BYTES:
            message = _("This workbook unpacks to more than %d MB. Save just the list as CSV.")
            raise TableError(message % (_MAX_UNPACKED_BYTES >> 20))


def _filled_rows(sheet: Any) -> Iterator[Line]:
    sheet.reset_dimensions()  # some programs state a wrong size
    rows = sheet.iter_rows(max_col=_MAX_COLUMNS, max_row=_LAST_EXCEL_ROW, values_only=True)
    for number, values in enumerate(rows, start=1):
        if values.count(None) < len(values):
            cells = [_as_text(value) for value in values]
            if "".join(cells).strip():
                yield number, cells


def _as_text(value: object) -> str:
    match value:
        case None:
            return ""
        case str():
            return unescape(value)
        case float() if value.is_integer():
            return str(int(value))
        case datetime.datetime() if value.time() == datetime.time():
            return value.date().isoformat()
        case _:
            return str(value)
