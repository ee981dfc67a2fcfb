"""The parsing and normalization of *keys*: a table's ``--group-by`` values, such as a room.

Rows that share a key conflict, so a missed match loses edges. A cell may be a list of keys
(``Mon;Wed``) or a *record*, one key of several fields (``Lee, Ann``). A *weekday run* is like
``MWF``.
"""

import re
from collections import Counter
from collections.abc import Collection, Hashable, Sequence
from itertools import chain, product
from math import prod
from operator import getitem
lazy import unicodedata
lazy from decimal import Context

from attrs import frozen

from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.tables.table import Table
lazy from chromacert.spec.io.tables import times

type Key = tuple[str, ...]
type Parts = dict[str, list[str]]

_MAX_KEYS_PER_ROW = 100_000
_PLACEHOLDERS = {
    *("-", "?", "N/A", "n/a", "NA", "NaN", "nan", "NULL", "null", "TBA", "TBD"),
    *("#N/A", "#DIV/0!", "#NAME?", "#REF!", "#VALUE!"),
}
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_WEEKDAY_BY_NAME = {day[:length]: day for day in _WEEKDAYS for length in (3, 4, 5, 9)}
_WEEKDAY_RUN = (
    r"(su?n?|u)?(mo?n?)?(tu?e?s?)?(we?d?)?(thu?r?s?|[rth])?(fr?i?)?(sa?t?)?(su?n?|u)?"
    r"|[a-z]{3,6}days?|daily|weekends|to|and"
)
_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_SHORT_DATE = rf"\d\d?[/.]\d\d?[/.]\d\d|\d\d?[- ]{_MONTH}([- ]\d\d)?|{_MONTH} \d\d?"
_DAY_NAME = r"\b((week)?days?|dates?|weeks?|dow|(wochen)?tag|datum|jour|d[ií]a|fecha)\b"
_NUMBER = re.compile(r"[+-]?(\d++[.,]?\d*+|[.,]\d++)(e[+-]\d{1,3})?", re.ASCII)  # 12e3 is an id.
_TIME_PART = re.compile(r"\d(:\d| ?[ap]\.?m|\d{3}[-/.]\d)|[-/., ]\d{4}")


@frozen
class Column:
    """One column of a table's data rows. ``name`` is empty if the table has no header."""

    index: int
    name: str
    cells: list[str]
    line_numbers: Sequence[int]

    def __str__(self) -> str:
        return f"column {self.name!r:.60}" if self.name else f"column {self.index + 1}"

    def get_line(self, text: str) -> int:
        """Return the line of the first cell that equals ``text``, or else that contains it."""
        cell = text if text in self.cells else next(cell for cell in self.cells if text in cell)
        return self.line_numbers[self.cells.index(cell)]

    def check_filled(self) -> None:
        if "" in self.cells:
            hint = '; if it means "as above", give --fill-down' if self.index == 0 else ""
            raise create_error(Code.MISSING_CELL, t"empty cell in {self}{hint}", self.get_line(""))

    def has_days(self) -> bool:
        """Return whether the name, or most of the first cells, denote days."""
        cells = {cell.lower() for cell in self.cells[:100]}
        days = [cell for cell in cells if _is_date(cell) or _is_weekday_run(cell)]
        are_initials = len(days) < 3 and all(len(day) == 1 for day in days)  # Such as M and F.
        has_day_cells = 2 * len(days) >= len(cells) and not are_initials
        return has_day_cells or search_name(_DAY_NAME, self.name)


def get_columns(header: list[str] | None, body: Table, indices: Sequence[int]) -> list[Column]:
    """Return columns of ``body``. A row that is too short has empty cells in them."""
    columns = []
    for index in indices:
        name = header[index] if header and index < len(header) else ""
        cells = [row[index] if index < len(row) else "" for row in body.rows]
        columns.append(Column(index, name, cells, body.line_numbers))
    return columns


def search_name(pattern: str, name: str) -> bool:
    """Search a column name as lowercase words, so that ``StartDate`` is ``start date``."""
    words = re.findall(r"[^\W_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", name[:100]))
    return re.search(pattern, " ".join(words).lower()) is not None


def normalize_key(text: str, *, is_day_first: bool = True) -> Hashable:
    """Return a value that ignores case, Unicode form, and the notation of numbers and times.

    >>> normalize_key("007") == normalize_key("7.0"), normalize_key("s1") == normalize_key("s11")
    (True, False)
    """
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.casefold())
        text = "".join(char for char in text if unicodedata.category(char) != "Cf")
    text = " ".join(text.casefold().split())
    prefix = text.rstrip("0123456789")
    if prefix and not prefix.replace(", ", "").isalpha():
        if _NUMBER.fullmatch(text):
            is_grouped = re.fullmatch(r"[1-9]\d{0,2},\d{3}", text)
            context = Context(prec=len(text))
            number = context.create_decimal(text.replace(",", "" if is_grouped else "."))
            return f"{context.normalize(number or 0):f}"
        if _TIME_PART.search(text):
            return times.normalize_time(text, is_day_first=is_day_first) or text
        if re.fullmatch(r"\d\d?([/.])\d\d?\1\d\d", text):
            return tuple(map(int, re.split("[/.]", text)))
    if prefix == text or any(map(str.isdigit, prefix)):
        word = text.rstrip(".,;:!?") or text  # Final punctuation is ignored too.
        return _WEEKDAY_BY_NAME.get(word, word)
    return prefix + (text[len(prefix) :].lstrip("0") or "0")


def parse_keys(
    columns: list[Column], options: ParseOptions, diagnostics: Diagnostics, *, allow_commas: bool
) -> list[list[Key]]:
    """Return the keys of each row. ``allow_commas`` accepts keys such as ``Lee, Ann``."""
    parts_by_column = []
    for column in columns:
        column.check_filled()
        parts = {cell: [cell] for cell in dict.fromkeys(column.cells)}
        if not options.as_written:
            text = "".join(parts)
            if ";" in text or "|" in text:  # Split the cells if the parts show shared keys.
                lists = split_cells(parts, ";" if ";" in text else r"\|")
                if find_shared_list(lists) and (";" in text or not _are_records(lists)):
                    parts, message = lists, "split lists of keys; --as-written does not"
                    diagnostics.add_info(Code.LIST_IN_CELL, message)
            keys = list(dict.fromkeys(chain.from_iterable(parts.values())))
            _check_keys(column, keys, diagnostics, allow_commas=allow_commas or keys != [*parts])
        parts_by_column.append(parts)
    max_lengths = [max(map(len, parts.values()), default=0) for parts in parts_by_column]
    if prod(max_lengths) > _MAX_KEYS_PER_ROW:
        raise create_error(Code.SIZE_LIMIT, t"key lists exceed {_MAX_KEYS_PER_ROW:,} combinations")
    rows = list(zip(*(column.cells for column in columns), strict=True))
    keys_by_row = {row: list(product(*map(getitem, parts_by_column, row))) for row in set(rows)}
    return list(map(keys_by_row.__getitem__, rows))


def split_cells(cells: Collection[str], separator: str) -> Parts:
    """Split each cell at the regular expression ``separator``, and drop empty parts."""
    split = re.compile(separator).split
    return {cell: list(filter(None, map(str.strip, split(cell)))) or [cell] for cell in cells}


def find_shared_list(parts: Parts) -> str | None:
    """Return a cell that splits, and one of whose parts occurs in another cell too."""
    items_by_cell = {
        cell: {normalize_key(item.strip("[](){}'\" ")) for item in items}
        for cell, items in parts.items()
    }
    counts = Counter(chain.from_iterable(items_by_cell.values()))
    lists = (cell for cell, items in parts.items() if items != [cell])
    return next((cell for cell in lists if any(counts[x] > 1 for x in items_by_cell[cell])), None)


def _check_keys(
    column: Column, keys: list[str], diagnostics: Diagnostics, *, allow_commas: bool
) -> None:
    """Warn of a key that may be a missing value, a list, or a spelling of another key."""

    def add_warning(code: Code, key: str, problem: str) -> None:
        message = t"the key {key!a:.60} in {column} {problem}; --as-written keeps keys unchanged"
        diagnostics.add_warning(code, message, column.get_line(key))

    for key in sorted(_PLACEHOLDERS.intersection(keys)):
        is_among_codes = key == "NA" and all(code.isalpha() and code.isupper() for code in keys)
        if not is_among_codes:
            add_warning(Code.MISSING_CELL, key, "may be a missing value")
    if cell := _find_day_list(column, keys) or _find_list(keys, allow_commas=allow_commas):
        add_warning(Code.LIST_IN_CELL, cell, "may be a list or range; write lists as Mon;Wed")
    for is_day_first in (True, False):  # 03/04/2031 has two readings.
        key_by_value: dict[Hashable, str] = {}
        for key in keys:
            other = key_by_value.setdefault(normalize_key(key, is_day_first=is_day_first), key)
            if other != key:
                add_warning(Code.SIMILAR_NAMES, key, f"may be a spelling of {other!a:.60}")
                return
        keys = [key for value, key in key_by_value.items() if isinstance(value, tuple)]


def _is_date(key: str) -> bool:
    is_full_date = _TIME_PART.search(key) and times.match_cell(times.DATE, key)
    return bool(is_full_date or re.fullmatch(_SHORT_DATE, key))


def _is_weekday_run(key: str) -> bool:
    words = re.findall(r"\w+", key[:100].lower())
    return bool(words) and all(re.fullmatch(_WEEKDAY_RUN, word) for word in words)


def _find_day_list(column: Column, keys: list[str]) -> str | None:
    """Return a key that may span several days: ``MWF``, the weeks ``1-6``, ``All`` beside Mon."""
    if all(re.fullmatch(r"[1-9]\d?( ?[-\N{EN DASH}] ?[1-9]\d?)?", key) for key in keys):
        return next((key for key in keys if not key.isdigit()), None)
    if not column.has_days():
        return None
    others = [key for key in keys if normalize_key(key) not in _WEEKDAYS]
    if len(others) < len(keys):
        return next(iter(others), None)
    abbreviations = {day[:2] for day in _WEEKDAYS}
    runs = filter(_is_weekday_run, keys)
    return next((key for key in runs if len(key) > 1 and key.lower() not in abbreviations), None)


def _find_list(keys: list[str], *, allow_commas: bool) -> str | None:
    """Return a key that may be a list, under a separator that also occurs inside names."""
    if all(map(str.isalnum, keys)):
        return None
    key_set = set(keys)
    keys = [key for key in keys if not (key[-1:].isdigit() and _is_date(key))]
    parts = split_cells(keys, r"[,/&+|\n](?=\W{0,3}\w)| and ")
    if not (allow_commas and _are_records(parts)) and (key := find_shared_list(parts)):
        return key
    for key in keys:
        items = key.replace(":", " ").replace("-", " ").split()
        if len(items) > 1 and key_set.issuperset(items):
            return key
    words = {key: key.split() for key in keys if parts[key] == [key]}
    return max(words, key=len) if _are_reordered(words) or _are_ragged(words) else None


def _are_records(parts: Parts) -> bool:
    """Return whether the cells have a fixed number of fields, none of which is a whole cell."""
    lists = [items for items in parts.values() if len(items) > 1]
    is_regular = max(Counter(map(len, lists)).values(), default=0) >= 0.9 * len(parts)
    has_whole_cell = not parts.keys().isdisjoint(chain.from_iterable(lists))
    return is_regular and not has_whole_cell and not _are_reordered(parts)


def _are_reordered(parts: Parts) -> bool:
    """Return whether most shared items occur at several indices, unlike fields of a record."""
    lists = [items for items in parts.values() if len(items) > 1]
    counts = Counter(chain.from_iterable(lists))
    index_counts = Counter(item for _, item in set(chain.from_iterable(map(enumerate, lists))))
    moved_counts = [counts[item] for item, count in index_counts.items() if count > 1]
    shared_count = sum(count > 1 for count in counts.values())
    return 2 * len(moved_counts) > shared_count and 2 * sum(moved_counts) >= len(lists)


def _are_ragged(parts: Parts) -> bool:
    """Return whether the cells vary in length and most of their items are shared."""
    length_counts = Counter(map(len, parts.values()))
    if len(length_counts) < 3 or 3 * max(length_counts.values()) > 2 * len(parts):
        return False
    counts = Counter(chain.from_iterable(parts.values()))
    return 3 * sum(count > 1 for count in counts.values()) > 2 * len(counts)
