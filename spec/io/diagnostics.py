"""Diagnostics: what a parser reports about its input, as data.

A message is written as a t-string. Its interpolations become the diagnostic's ``values``, so that
no caller has to parse the text.
"""

from collections.abc import Mapping
from enum import StrEnum, auto
from string.templatelib import Template, convert

from attrs import frozen

from chromacert.spec.errors import InputError


class Severity(StrEnum):
    INFO = auto()
    """It says how the input was parsed."""
    WARNING = auto()
    """The graph may not be the intended one. Strict parsing turns it into an error."""
    ERROR = auto()


class Code(StrEnum):
    """The reason for a diagnostic or an ``InputError``."""

    # Options and bytes
    INVALID_OPTION = auto()
    SIZE_LIMIT = auto()
    NESTING_LIMIT = auto()
    INVALID_ARCHIVE = auto()
    INVALID_ENCODING = auto()
    BINARY_INPUT = auto()
    EMPTY_INPUT = auto()
    UNSUPPORTED_FORMAT = auto()
    SEVERAL_GRAPHS = auto()
    GRAPH_NOT_FOUND = auto()
    # Any format
    SYNTAX_ERROR = auto()
    INVALID_VALUE = auto()
    MISSING_FIELD = auto()
    DUPLICATE_FIELD = auto()
    DUPLICATE_VERTEX = auto()
    UNKNOWN_VERTEX = auto()
    SELF_LOOP = auto()
    COUNT_MISMATCH = auto()
    TRUNCATED_INPUT = auto()
    IGNORED_DATA = auto()
    IGNORED_CONSTRAINTS = auto()
    OTHER_PROBLEM = auto()  # The file poses a variant of coloring, such as list coloring.
    ZERO_BASED = auto()
    NOT_SQUARE = auto()
    ASYMMETRIC = auto()
    LABELS_AVAILABLE = auto()
    TWO_SIDED = auto()  # The two sides of a bipartite graph are numbered separately.
    TORN_LINE = auto()  # A crash left the last line of a log incomplete.
    # Tables
    LAYOUT_DETECTED = auto()
    AMBIGUOUS_LAYOUT = auto()
    UNKNOWN_LAYOUT = auto()
    UNKNOWN_COLUMN = auto()
    DUPLICATE_COLUMN = auto()
    HEADER_DETECTED = auto()
    AMBIGUOUS_HEADER = auto()
    SKIPPED_LINES = auto()
    AMBIGUOUS_COMMENT = auto()
    ROW_TOO_LONG = auto()
    MISSING_CELL = auto()
    TOTALS_ROW = auto()
    DISJOINT_COLUMNS = auto()
    FILTER_COLUMN = auto()  # A column may say which rows count.
    NO_EDGES = auto()
    SIMILAR_NAMES = auto()
    COMPOUND_NAME = auto()
    PUNCTUATION_IN_NAME = auto()
    MIXED_NAME_TYPES = auto()
    LIST_IN_CELL = auto()
    # Tables of time intervals
    UNUSED_INTERVALS = auto()
    UNUSED_DAY_COLUMN = auto()
    UNUSED_TIME_ZONE = auto()
    INVALID_TIME = auto()
    AMBIGUOUS_TIME = auto()
    INVALID_INTERVAL = auto()
    EMPTY_INTERVAL = auto()
    DURATION_AS_END = auto()
    # Sheets
    CELL_ERROR = auto()
    UNCALCULATED_FORMULA = auto()
    MERGED_CELLS = auto()
    # Colorings
    INVALID_COLOR = auto()
    AMBIGUOUS_COLORING = auto()
    ISOLATED_VERTEX = auto()


@frozen
class Diagnostic:
    code: Code
    severity: Severity
    line: int | None
    message: str
    values: Mapping[str, object]
    """The values in ``message``, by the expression that supplied each."""

    def __str__(self) -> str:
        return f"line {self.line}: {self.message}" if self.line else self.message

    def to_error(self) -> InputError:
        return InputError(self.message, line=self.line, code=self.code, values=self.values)


class Diagnostics(list[Diagnostic]):
    def add_info(self, code: Code, message: Template | str, line: int | None = None) -> None:
        """Report how the input was parsed."""
        self.append(_create_diagnostic(code, Severity.INFO, message, line))

    def add_warning(self, code: Code, message: Template | str, line: int | None = None) -> None:
        """Report an ambiguity. ``message`` should name the option that resolves it."""
        self.append(_create_diagnostic(code, Severity.WARNING, message, line))


def create_error(code: Code, message: Template | str, line: int | None = None) -> InputError:
    """Return the exception for input that cannot be parsed."""
    return _create_diagnostic(code, Severity.ERROR, message, line).to_error()


def _create_diagnostic(
    code: Code, severity: Severity, message: Template | str, line: int | None
) -> Diagnostic:
    if isinstance(message, str):
        return Diagnostic(code, severity, line, message, {})
    text = message.strings[0]
    for part, suffix in zip(message.interpolations, message.strings[1:], strict=True):
        text += format(convert(part.value, part.conversion), part.format_spec) + suffix
    values = {part.expression: part.value for part in message.interpolations}
    return Diagnostic(code, severity, line, text, values)
