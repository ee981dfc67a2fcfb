"""Plain text tables."""

from collections.abc import Sequence


def format_table(rows: Sequence[Sequence[object]]) -> list[str]:
    """Return one line per row, with the first column left-aligned and the others right-aligned."""
    cells = [[f"{cell:,}" if type(cell) is int else str(cell) for cell in row] for row in rows]
    columns = range(max(map(len, cells)))
    widths = [max(len(row[i]) for row in cells if i < len(row)) for i in columns]
    return [
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip()
        for row in cells
    ]
