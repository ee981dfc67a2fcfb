"""Parsing of numbers, clock times and dates as exact values. Ambiguous notation is an error."""

import re
from collections.abc import Hashable, Mapping
from contextlib import suppress
from datetime import date, datetime
from fractions import Fraction

from chromacert.spec.io.diagnostics import Code, create_error
from chromacert.spec.io.formats.json_values import FloatText

type Time = int | Fraction
"""A number as written, or a clock time or date in seconds."""

SECONDS_PER_DAY = 24 * 60 * 60
_MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
NUMBER = re.compile(r"[+-]?(?!0\d++[.,])(\d++([.,]\d*+)?|[.,]\d++)(e[+-]?\d{1,3})?", re.ASCII)
_CLOCK = re.compile(
    r"(?:(?P<days>\d++) days?,? )?"  # Python and pandas print a timedelta with this prefix.
    r"(?P<hour>\d\d?)(?::(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d(?:[.,]\d++)?))?|(?= ?[ap]))"
    r"(?: ?(?P<meridiem>[ap])\.?m\.?)?"
)
DATE = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*+\.?,? )?"
    r"(?P<date>\d{4}[-/.]\d\d?[-/.]\d\d?|(?P<first>\d\d?)[-/.](?P<second>\d\d?)[-/.]\d{4}"
    rf"|(?:\d\d?\.?[-/ ]?(?:{_MONTHS})[a-z]*+\.?|(?:{_MONTHS})[a-z]*+\.? \d\d?),?[-/ ]\d{{4}})"
    r"(?:(?:t|,? (?:at )?)(?P<clock>\d.*?) ?(?P<zone>z|utc|gmt|[+-]\d\d(?::?\d\d)?)?)?"
)


def match_cell(pattern: re.Pattern[str], cell: str) -> re.Match[str] | None:
    """Match all of ``cell`` in lowercase, with each run of whitespace as one space."""
    return pattern.fullmatch(" ".join(cell.lower().split())) if len(cell) <= 100 else None


def is_time(cell: str) -> bool:
    """Return whether ``cell`` has the notation of a number, a clock time or a date."""
    return any(match_cell(pattern, cell) for pattern in (NUMBER, _CLOCK, DATE))


def normalize_time(cell: str, *, is_day_first: bool) -> Hashable:
    """Return a value that is equal for all notations of one time, or None for other text."""
    for order in (is_day_first, not is_day_first):
        with suppress(ValueError):
            return "time", _parse_time(cell, is_day_first=order)[1]
    return None


def parse_times(line_by_cell: Mapping[str, int]) -> dict[str, Time]:
    """Return the value of each cell. All must be of one kind, such as clock times."""
    # Reject a number such as 1,500, unless another number uses its mark as a decimal mark.
    typed_cells = (cell for cell in line_by_cell if not isinstance(cell, FloatText))
    ambiguous = list(filter(re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}").fullmatch, typed_cells))
    other_text = "".join(line_by_cell.keys() - ambiguous)
    if cell := next((cell for cell in ambiguous if cell[-4] not in other_text), None):
        message = t"the number {cell!r} is ambiguous; write {cell[:-4]}{cell[-3:]} or {cell}0"
        raise create_error(Code.AMBIGUOUS_TIME, message, line_by_cell[cell])
    is_day_first = _detect_day_first(line_by_cell)
    value_by_cell, first_kind = {}, None
    for cell, line in line_by_cell.items():
        try:
            kind, value_by_cell[cell] = _parse_time(cell, is_day_first=is_day_first)
        except ValueError as error:
            message = t"invalid time {cell!r:.60}: {error}"
            raise create_error(Code.INVALID_TIME, message, line) from None
        first_kind = first_kind or kind
        if kind != first_kind:
            message = t"{cell!r} is {kind}, but the first time is {first_kind}; use one notation"
            raise create_error(Code.INVALID_TIME, message, line)
    return value_by_cell


def _detect_day_first(line_by_cell: Mapping[str, int]) -> bool:
    """Return whether dates such as 03/04/2031 start with the day, as a day above 12 shows."""
    ambiguous_cell = None
    for cell in line_by_cell:
        if (match := match_cell(DATE, cell)) and match["first"]:
            first, second = int(match["first"]), int(match["second"])
            if max(first, second) > 12:
                return first > 12
            if first != second:
                ambiguous_cell = ambiguous_cell or cell
    if ambiguous_cell:
        message = t"{ambiguous_cell!r} may start with the day or the month; write as 2031-12-24"
        raise create_error(Code.AMBIGUOUS_TIME, message, line_by_cell[ambiguous_cell])
    return True


def _parse_time(cell: str, *, is_day_first: bool) -> tuple[str, Time]:
    """Return the kind and the value of a time, or raise ``ValueError``."""
    if number := match_cell(NUMBER, cell):
        return "a number", _parse_decimal(number[0])
    match = match_cell(DATE, cell)
    clock = match_cell(_CLOCK, (match["clock"] or "0:00") if match else cell)
    if clock is None:
        raise ValueError("expected a number, a clock time (09:30) or a date (2031-12-24)")
    hour, notation = int(clock["hour"]), " with AM or PM" if clock["meridiem"] else ""
    if hour not in (range(1, 13) if clock["meridiem"] else range(48)):
        raise ValueError(f"the hour {hour} is out of range")
    if clock["meridiem"]:
        hour = hour % 12 + (12 if clock["meridiem"] == "p" else 0)
    minutes = 60 * (24 * int(clock["days"] or 0) + hour) + int(clock["minute"] or 0)
    seconds = 60 * minutes + _parse_decimal(clock["second"] or "0")
    if match is None:
        return f"a clock time{notation}", seconds
    seconds += SECONDS_PER_DAY * _parse_date(match, is_day_first=is_day_first).toordinal()
    if zone := match["zone"]:
        epoch = datetime.fromisoformat("1970-01-01T00:00" + ("Z" if zone.isalpha() else zone))
        return f"a date{notation} in a time zone", seconds + int(epoch.timestamp())
    return f"a date{notation} in no time zone", seconds


def _parse_decimal(text: str) -> Time:
    return int(text) if text.isdigit() else Fraction(text.replace(",", "."))


def _parse_date(match: re.Match[str], *, is_day_first: bool) -> date:
    fields = list(map(int, re.findall(r"\d+", match["date"])))
    if len(fields) == 2:  # The month is a name.
        month_name = re.findall(_MONTHS, match["date"])[0]
        return date(fields[1], _MONTHS.split("|").index(month_name) + 1, fields[0])
    if match["first"]:
        day, month = fields[:2] if is_day_first else reversed(fields[:2])
        return date(fields[2], month, day)
    return date(*fields)
