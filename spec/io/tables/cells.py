"""Classification of a single table cell."""

import re

_NUMBER = re.compile(r"[+-]?(\d++[.,]?\d*+|[.,]\d++)([eE][+-]?\d++)?", re.ASCII)
_TIMESTAMP = re.compile(r"\d++[-/:.]\d[\d\-/:.TZ+ ]*+", re.ASCII)
_MISSING_VALUES = {"", "-", ".", "na", "n/a", "nan", "null", "none"}
_FOOTER = r"(?i)((grand |sub)?totals?|sum|count|end|eof|(\d++ )?edges)\b[\W\d]*+|-1( -1)?"


def is_number(cell: str) -> bool:
    """Return whether ``cell`` is a number, with a decimal point or a decimal comma."""
    return _NUMBER.fullmatch(cell) is not None


def is_zero(cell: str) -> bool:
    match = _NUMBER.fullmatch(cell)
    return match is not None and not match[1].strip("0.,")


def is_natural(cell: str) -> bool:
    """Return whether ``cell`` is a non-negative integer without a sign or leading zeros."""
    is_digits = cell.isascii() and cell.isdigit() and len(cell) < 19
    return is_digits and (cell == "0" or not cell.startswith("0"))


def is_missing(cell: str) -> bool:
    return cell.lower() in _MISSING_VALUES


def is_attribute(cell: str) -> bool:
    """Return whether ``cell`` is a number, a null value, a timestamp or an attribute dict."""
    if is_number(cell) or is_missing(cell) or cell.lower() in ("inf", "-inf"):
        return True
    return cell.startswith("{") or _TIMESTAMP.fullmatch(cell) is not None


def is_footer(cell: str) -> bool:
    """Return whether ``cell`` labels a total or marks the end of the data."""
    return re.fullmatch(_FOOTER, cell) is not None


def classify_characters(cell: str) -> tuple[bool, ...]:
    """Return whether ``cell`` has a digit, a letter, an initial capital, and only capitals."""
    has_digit, has_letter = any(map(str.isdigit, cell)), any(map(str.isalpha, cell))
    return has_digit, has_letter, cell[:1].isupper(), cell.isupper()
