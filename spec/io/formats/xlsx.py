"""A sheet of an Excel workbook as a table. Importing this module imports openpyxl, which is slow.

``load_workbook`` is not used: it gives either formulas or their saved values, omits merged cells in
read-only mode, and corrupts escaped underscores. Its parts give all of these in one pass.
"""

import io
import re
import warnings
from collections.abc import Sequence
from datetime import datetime, time, timedelta
from itertools import pairwise
from typing import Any, cast
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from attrs import evolve
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import STRIP_RE
from openpyxl.utils import column_index_from_string
from openpyxl.utils.datetime import from_excel
from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser
from openpyxl.xml.constants import MAX_ROW, SHARED_STRINGS, SHEET_MAIN_NS

from chromacert.spec.errors import InputError
from chromacert.spec.io.decompression import SizeLimit, iter_member_chunks
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.record_tables import format_cell
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.tables.table import Table
lazy from chromacert.spec.io.tables.parser import parse_table

type RowByNumber = dict[int, list[str]]

_BASE_CELL_LIMIT = 5_000_000  # Each byte of the decompressed workbook allows one more cell.
_STRING_TAG, _RUN_TAG, _TEXT_TAG = (f"{{{SHEET_MAIN_NS}}}{name}" for name in ("si", "r", "t"))
_ESCAPES = re.compile("(?:_x[0-9A-Fa-f]{4}_)++")


def parse_xlsx(data: bytes, options: ParseOptions, limit: SizeLimit) -> ParseResult:
    diagnostics = Diagnostics()
    table, sheet_count = read_sheet(data, options, limit, diagnostics)
    result = parse_table(table, options, "xlsx")
    diagnostics.extend(result.diagnostics)
    return evolve(result, diagnostics=diagnostics, graph_count=sheet_count)


def read_sheet(
    data: bytes, options: ParseOptions, limit: SizeLimit, diagnostics: Diagnostics
) -> tuple[Table, int]:
    """Return sheet ``options.index`` or the first visible one with data, and the sheet count."""
    try:
        max_cells = _BASE_CELL_LIMIT + _check_archive(data, limit)
        with warnings.catch_warnings(action="ignore"):  # openpyxl warns of features that it drops.
            workbook = _Workbook(data)
            parser = _SheetParser(workbook, _select_sheet(workbook, options, diagnostics))
            rows = _read_rows(parser, max_cells)
    except InputError, MemoryError:
        raise
    except Exception as error:  # openpyxl has no exception type for a corrupt file.
        message = t"the xlsx workbook is corrupt: {error!s:.200}"
        raise create_error(Code.INVALID_ARCHIVE, message) from None
    if parser.merged_cells is not None:
        _check_merged_cells(parser.merged_cells.mergeCell, rows, diagnostics)
    return _to_table(rows, options), len(workbook.sheets)


def _check_archive(data: bytes, limit: SizeLimit) -> int:
    """Return the decompressed size. Raise if it exceeds ``limit``, or for an XML entity."""
    with ZipFile(io.BytesIO(data)) as archive:
        size = sum(member.file_size for member in archive.infolist())
        limit.check(size)
        for member in archive.infolist():
            window = b""
            for chunk in iter_member_chunks(archive, member):
                window = window[-20:] + chunk.replace(b"\0", b"")  # This also covers UTF-16.
                if b"<!ENTITY" in window:
                    message = "the workbook declares an XML entity, which is not supported"
                    raise create_error(Code.UNSUPPORTED_FORMAT, message)
    return size


def _select_sheet(workbook: _Workbook, options: ParseOptions, diagnostics: Diagnostics) -> int:
    """Return the index of the sheet to read, among all sheets, hidden and empty ones included."""
    if options.index is not None or len(workbook.sheets) <= 1:
        return options.select_graph(len(workbook.sheets), diagnostics)
    visible = [i for i, sheet in enumerate(workbook.sheets) if sheet.sheet_state == "visible"]
    if hidden := sorted(set(range(len(workbook.sheets))) - set(visible)):
        message = t"ignored the hidden sheet(s) {hidden!s:.80}; --index selects one"
        diagnostics.add_info(Code.IGNORED_DATA, message)
    indices = [index for index in visible if _has_values(workbook, index)]
    if len(indices) > 1:
        message = t"the sheets {indices!s:.80} all have data; select one with --index"
        diagnostics.add_warning(Code.SEVERAL_GRAPHS, message)
    return (indices or visible or [0])[0]


class _Workbook(ExcelReader):
    """Reads the strings, the styles and the list of sheets."""

    def __init__(self, data: bytes) -> None:
        super().__init__(io.BytesIO(data), read_only=True, keep_links=False)
        self.read()
        self.sheets: list[Any] = self.wb.worksheets
        # openpyxl reports fullCalcOnLoad as true even if the attribute is absent.
        workbook_xml = self.archive.read(self.parser.workbook_part_name)
        self.is_stale = bool(re.search(rb"""\sfullCalcOnLoad=["'](1|true)""", workbook_xml))

    def read_strings(self) -> None:
        if part := cast(Any, self.package).find(SHARED_STRINGS):
            for _, element in iterparse(self.archive.open(part.PartName[1:])):
                if element.tag == _STRING_TAG:
                    self.shared_strings.append(_get_string(element))
                    element.clear()


class _SheetParser(WorkSheetParser):
    """Parses the saved values of one sheet as text."""

    def __init__(self, workbook: _Workbook, index: int) -> None:
        self._sheet, self._is_stale = workbook.sheets[index], workbook.is_stale
        super().__init__(self._sheet._get_source(), workbook.shared_strings, data_only=True)
        self.epoch, self.date_formats = self._sheet.parent.epoch, self._sheet.parent._date_formats
        self.timedelta_formats = self._sheet.parent._timedelta_formats
        self._day_one = cast(datetime, from_excel(1, self.epoch)).date()

    def parse_row(self, row: Any) -> tuple[int, Any]:
        """Return the number of ``row``, and its cells up to the last that is not empty."""
        self.row_counter, self.col_counter = int(float(row.get("r", self.row_counter + 1))), 0
        cells: list[str] = []
        for element in row:
            if text := self._parse_plain_cell(element) or self._parse_text(element):
                cells += [""] * (self.col_counter - len(cells))
                cells[self.col_counter - 1] = text
        return self.row_counter, cells

    def _parse_plain_cell(self, element: Any) -> str:
        """Return a string or an integer, faster than openpyxl, or else ``""``."""
        text, coordinate = element.findtext(VALUE_TAG, ""), element.get("r")
        data_type = element.get("t", "n")
        if len(element) != 1 or not coordinate:
            return ""
        if data_type == "inlineStr":
            text = format_cell(_get_string(element[0]))
        elif not text.isdecimal():
            return ""
        elif data_type == "s":
            text = format_cell(self.shared_strings[int(text)])
        elif data_type != "n" or int(element.get("s") or 0) in self.date_formats:
            return ""
        self.col_counter = column_index_from_string(coordinate.rstrip("0123456789"))
        return "" if "_x" in text else text

    def _parse_text(self, element: Any) -> str:
        cell = self.parse_cell(element)
        value, data_type = cell["value"], cell["data_type"]
        if (formula := element.find(FORMULA_TAG)) is not None:
            # A writer that cannot calculate saves no value, or saves 0 and sets fullCalcOnLoad.
            is_missing = value is None and data_type != "str"  # "str" marks an empty result.
            is_zero = data_type in ("n", "d") and value in (0, time(), timedelta())
            fills_range = formula.get("t") != "shared" and ":" in formula.get("ref", "")
            if is_missing or (self._is_stale and (is_zero or fills_range)):
                message = t"cell {element.get('r')} has no saved value; recalculate the workbook"
                raise create_error(Code.UNCALCULATED_FORMULA, message, self.row_counter)
        if data_type == "e" and value is not None:
            message = t"cell {element.get('r')} holds the error {value:.40}"
            raise create_error(Code.CELL_ERROR, message, self.row_counter)
        if isinstance(value, int):
            return str(value).upper()  # A boolean is TRUE or FALSE.
        if isinstance(value, str) and "_x" in value:
            value = _ESCAPES.sub(_decode_escapes, value)
        elif isinstance(value, float) and not value.is_integer():
            value = float(f"{value:.15g}")  # Spreadsheets show and compare 15 digits.
        elif isinstance(value, datetime) and value.date() == self._day_one:
            number_format = STRIP_RE.sub("", ReadOnlyCell(self._sheet, **cell).number_format or "")
            if not re.search("[dy]", number_format.lower()):  # 24:00 is saved as the number 1.
                return f"{value.hour + 24}:{value:%M:%S}"
        return format_cell(value)


def _get_string(element: Element) -> str:
    """Return the text of a string element or of its rich text runs, without phonetic guides."""
    parts = [element, *element.findall(_RUN_TAG)]
    return "".join([part.findtext(_TEXT_TAG, "") for part in parts])


def _decode_escapes(escapes: re.Match[str]) -> str:
    """Decode a run of ``_xHHHH_`` as UTF-16, unless the result is invalid or has a NUL."""
    try:
        text = bytes.fromhex(re.sub("[_x]", "", escapes[0])).decode("utf-16-be")
    except UnicodeDecodeError:
        return escapes[0]
    return escapes[0] if "\0" in text else text


def _has_values(workbook: _Workbook, index: int) -> bool:
    try:
        return any(cells for _, cells in _SheetParser(workbook, index).parse())
    except InputError:  # A cell holds an error, or a formula with no saved value.
        return True


def _read_rows(parser: Any, max_cells: int) -> RowByNumber:
    rows: RowByNumber = {}
    width = 0
    for row_number, cells in parser.parse():
        if cells:
            if row_number in rows:
                raise ValueError(f"row {row_number} is repeated")
            rows[row_number], width = cells, max(width, len(cells))
        if row_number > MAX_ROW or len(rows) * width > max_cells:
            message = t"more than {MAX_ROW:,} rows or {max_cells:,} cells; delete stray cells"
            raise create_error(Code.SIZE_LIMIT, message)
    if not rows:
        raise create_error(Code.EMPTY_INPUT, "the sheet is empty; --index selects another, from 0")
    return rows


def _check_merged_cells(ranges: Sequence[Any], rows: RowByNumber, diagnostics: Diagnostics) -> None:
    """Warn of a merged value whose rows hold other values, which those of a title do not."""
    next_row_number = dict(pairwise(sorted(rows)))
    for merged in ranges:
        first_row = rows.get(merged.min_row, [])
        has_value = any(first_row[merged.min_col - 1 : merged.max_col])
        spans_other_row = next_row_number.get(merged.min_row, MAX_ROW + 1) <= merged.max_row
        if has_value and (spans_other_row or sum(map(bool, first_row)) > 1):
            message = t"the merged cells {merged.coord} count as one value; unmerge and fill them"
            diagnostics.add_warning(Code.MERGED_CELLS, message, merged.min_row)
            return
    if ranges:
        diagnostics.add_info(Code.MERGED_CELLS, "the value of merged cells is in the first only")


def _to_table(rows: RowByNumber, options: ParseOptions) -> Table:
    """Pad the rows to one width. Drop empty columns on the left, unless options number columns."""
    width = max(map(len, rows.values()))
    margin = 0
    if not (options.columns or options.group_by or options.intervals):
        while not any(row[margin] for row in rows.values()):
            margin += 1
    table_rows, line_numbers, comments = [], [], []
    for row_number, row in rows.items():
        if len(row) == margin + 1 and re.match(r"[#%](\s|$)", row[margin]):
            comments.append((row_number, row[margin:]))
        else:
            row += [""] * (width - len(row))
            table_rows.append(row[margin:] if margin else row)
            line_numbers.append(row_number)
    return Table(table_rows, line_numbers, comments)
