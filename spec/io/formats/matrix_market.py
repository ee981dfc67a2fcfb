"""Matrix Market. Each stored coordinate, or each nonzero of an array, is an edge."""

import re
from itertools import compress, islice

from chromacert.spec.io.builders import NumberedBuilder, check_declared_size, get_line_end
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.text import enumerate_blocks, iter_nonblank_lines, parse_natural

_BANNER = r"""(?ix)\s*+%+\s*matrixmarket\s+matrix\s+(?:coordinate\b|array[ \t]+
    (real|double|[\w-]*integer|complex)[ \t]+(general|hermitian|(?:skew-)?symmetric)\s)"""
_NUMBER = r"(?i)[-+]?(?:(?P<mantissa>\d++\.?\d*+|\.\d++)(?:[ed][-+]?\d++)?|inf|infinity)"


def parse_matrix_market(text: str, options: ParseOptions) -> ParseResult:
    """Parse a square matrix in the coordinate format or the array format."""
    if (banner := re.match(_BANNER, text)) is None:
        message = t"expected the banner '%%MatrixMarket matrix FORMAT FIELD SYMMETRY'"
        raise create_error(Code.SYNTAX_ERROR, message, 1)
    if field := banner[1]:
        builder = _parse_array(text, banner[2].lower(), is_complex=field.lower() == "complex")
    else:
        size_line, (n, _, entry_count) = _parse_size_line(text, "ROWS COLUMNS ENTRIES")
        check_declared_size(text, n, entry_count, size_line)
        builder = NumberedBuilder(n)
        for line, content in builder.add_edge_lines(text, get_line_end(text, size_line), "%"):
            builder.add_edge(content.split(maxsplit=2), line)
        if len(builder.sources) != entry_count:
            message = t"expected {entry_count:,} entries, got {len(builder.sources):,}"
            raise create_error(Code.COUNT_MISMATCH, message, size_line)
    diagnostics = Diagnostics()
    return ParseResult(builder.build_graph(diagnostics), "mtx", diagnostics)


def _parse_size_line(text: str, expected: str) -> tuple[int, list[int]]:
    """Return the number of the size line and its values, whose names are in ``expected``."""
    for line, content in iter_nonblank_lines(text):
        words = content.split(maxsplit=3)
        if words[0].startswith("%"):
            continue
        if len(words) != len(expected.split()):
            message = t"expected {expected!r}, got {content!r:.40}"
            raise create_error(Code.SYNTAX_ERROR, message, line)
        sizes = [parse_natural(word, "a size", line) for word in words]
        if sizes[0] != sizes[1]:
            message = t"the matrix is rectangular, {sizes[0]}x{sizes[1]}, but must be square"
            raise create_error(Code.NOT_SQUARE, message, line)
        return line, sizes
    raise create_error(Code.MISSING_FIELD, t"the file has no line {expected!r}")


def _parse_array(text: str, symmetry: str, *, is_complex: bool) -> NumberedBuilder:
    """Parse entries in column-major order. With a symmetry, only the lower triangle is stored."""
    size_line, (n, _) = _parse_size_line(text, "ROWS COLUMNS")
    check_declared_size(text, n, 0, size_line)
    blocks = enumerate_blocks(text, get_line_end(text, size_line))
    nonzero = b"".join(_parse_nonzero_flags(block, first_line) for first_line, block in blocks)
    pair_count = n * (n - 1) // 2
    entry_count = {"general": n * n, "skew-symmetric": pair_count}.get(symmetry, pair_count + n)
    expected_count = 2 * entry_count if is_complex else entry_count
    if len(nonzero) != expected_count:
        message = t"expected {expected_count:,} numbers in a {symmetry} array, got {len(nonzero):,}"
        raise create_error(Code.COUNT_MISMATCH, message, size_line)
    flags = map(max, nonzero[::2], nonzero[1::2]) if is_complex else iter(nonzero)
    builder = NumberedBuilder(n)
    for column in range(1, n + 1):
        first_row = {"general": 1, "skew-symmetric": column + 1}.get(symmetry, column)
        rows = range(first_row, n + 1)
        builder.add_neighbors(column, list(compress(rows, islice(flags, len(rows)))))
    return builder


def _parse_nonzero_flags(block: str, first_line: int) -> bytes:
    """Return 1 for each nonzero number in ``block``, and 0 for each zero."""
    block = re.sub("%.*", "", block)
    words = block.split()
    number_pattern = re.compile(_NUMBER)
    is_nonzero = {}
    for word in dict.fromkeys(words):
        if (number := number_pattern.fullmatch(word)) is None:
            lines = enumerate(block.split("\n"), first_line)
            line = next(line for line, content in lines if word in content.split())
            raise create_error(Code.INVALID_VALUE, t"expected a number, got {word!r:.40}", line)
        mantissa = number["mantissa"]  # `float` would round 1e-999 to zero.
        is_nonzero[word] = mantissa is None or mantissa.strip("0.") != ""
    return bytes(map(is_nonzero.__getitem__, words))
