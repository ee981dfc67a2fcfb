"""Escaping of CSV cells against formula injection in spreadsheets."""

import re

_FORMULA = re.compile(r"(?!-\d+\Z)(\s*[=+\-@]|[\t\r])")


def is_formula(cell: str) -> bool:
    """Return whether a spreadsheet might evaluate ``cell``. A negative integer is safe."""
    return _FORMULA.match(cell) is not None


def escape_formula(cell: str) -> str:
    """Prefix an apostrophe to a formula, and to a leading apostrophe so that it is reversible."""
    return f"'{cell}" if is_formula(cell) or cell.startswith("'") else cell
