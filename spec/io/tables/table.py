"""The rows of cells that every table source hands to the table parser."""

from collections.abc import Sequence
from functools import cached_property
from itertools import compress

from attrs import evolve, frozen


@frozen(slots=False)
class Table:
    """The rows of a table that are neither blank nor comments."""

    rows: list[list[str]]
    """The cells as text, without surrounding spaces or quotes. An empty cell is ``""``."""
    line_numbers: Sequence[int]
    """The number of each row's line, sheet row or record, from 1."""
    comments: Sequence[tuple[int, list[str]]] = ()
    """The line number and the cells of each comment."""
    delimiter: str | None = ","
    """The cell separator, or None if runs of whitespace separate the cells."""
    has_header: bool = False
    """Whether the source guarantees that the first row holds column names, as records do."""
    list_marker: str | None = None
    """The marker, such as a colon, between each row's first name and its neighbors."""

    @cached_property
    def widths(self) -> set[int]:
        return set(map(len, self.rows))

    def get_column(self, index: int) -> list[str]:
        """Return the cells at ``index``, of the rows that are long enough."""
        try:
            return [row[index] for row in self.rows]
        except IndexError:
            return [row[index] for row in self.rows if index < len(row)]

    def skip_rows(self, row_count: int) -> Table:
        if row_count == 0:
            return self
        return evolve(self, rows=self.rows[row_count:], line_numbers=self.line_numbers[row_count:])

    def filter_rows(self, mask: Sequence[object]) -> Table:
        if all(mask):
            return self
        line_numbers = list(compress(self.line_numbers, mask))
        return evolve(self, rows=list(compress(self.rows, mask)), line_numbers=line_numbers)

    def fill_down(self) -> Table:
        """Return the table in which the leading empty cells of a row repeat the row above."""
        rows = self.rows[:1]
        for row in self.rows[1:]:
            empty_count = next((index for index, cell in enumerate(row) if cell), 0)
            rows.append([*rows[-1][:empty_count], *row[empty_count:]])
        return evolve(self, rows=rows)

    def has_row_numbers(self) -> bool:
        """Return whether the first column numbers the rows, from 0 or from 1."""
        if len(self.rows) < 2 or self.rows[0][0] not in ("0", "1"):
            return False
        numbered_rows = enumerate(self.rows, int(self.rows[0][0]))
        return all(row[0] == str(number) for number, row in numbered_rows)

    def find_line(self, cell: str) -> int | None:
        """Return the line number of the first row that contains ``cell``."""
        return next(compress(self.line_numbers, (cell in row for row in self.rows)), None)


@frozen
class Layout:
    """A layout, other than the edge list, that a table matches."""

    format: str
    description: str
    is_exact: bool = True
    """False if the match may be a coincidence, so that the user has to choose."""


def format_cells(cells: list[str]) -> str:
    text = ", ".join(repr(cell[:40]) for cell in cells[:12])
    return f"{text}, ..." if len(cells) > 12 else text
