"""Decoding bytes to text in which every line ends with a line feed, and iteration over it."""

import json
import re
import sys
from collections.abc import Iterator

from chromacert.spec._support import progress
from chromacert.spec.io.diagnostics import Code, create_error

NUMPY_THRESHOLD = 600_000
"""The text length above which numpy saves more time than its import takes."""
MAX_LINE_LENGTH = 4_000_000
_MIN_BLOCK_SIZE = 1 << 16
_MAX_BLOCK_SIZE = 1 << 19
ENCODING_HINT = "specify the encoding with --encoding, such as windows-1252 or gbk"
_BOM_ENCODINGS = ("utf-8-sig", "utf-16", "utf-32")
_XML_DECLARATION = rb"""(?i)<\?xml[^>]{0,80}encoding=["']((?!utf)[\w-]+)"""


def decode_text(data: bytes, encoding: str | None = None) -> str:
    """Return the text of ``data``, in which every line ends with a line feed.

    A byte order mark outranks ``encoding``, which outranks an XML declaration. The default is
    UTF-8, -16 or -32. An undecodable byte becomes a lone surrogate, and matters only in a name.
    """
    detected = json.detect_encoding(data)
    if encoding is None and (declaration := re.match(_XML_DECLARATION, data)):
        encoding = declaration[1].decode()
    if encoding is None or detected in _BOM_ENCODINGS:
        encoding = detected
    try:
        text = data.decode(encoding, "surrogateescape")
    except LookupError, ValueError:
        message = t"cannot decode the file as {encoding!r:.40}; {ENCODING_HINT}"
        raise create_error(Code.INVALID_ENCODING, message) from None
    text = text.lstrip("\ufeff").removesuffix("\x1a")  # DOS programs end a file with Ctrl-Z.
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        cause = "the file is binary; export its data as text, such as CSV or GraphML, or as xlsx"
        raise create_error(Code.BINARY_INPUT, cause)
    if not text or text.isspace():
        raise create_error(Code.EMPTY_INPUT, "the file is empty")
    return text if text.endswith("\n") else text + "\n"


def has_undecodable_byte(text: str) -> bool:
    """Return whether ``text`` has a surrogate, which ``decode_text`` puts for an invalid byte."""
    return not text.isascii() and re.search("[\ud800-\udfff]", text) is not None


def is_numpy_faster(text: str) -> bool:
    """Return whether ``text`` is long enough for numpy, whose import may already be paid for."""
    is_import_free = "numpy" in sys.modules or text.count("\n", 0, NUMPY_THRESHOLD) > 50_000
    return len(text) > (NUMPY_THRESHOLD // 6 if is_import_free else NUMPY_THRESHOLD)


def iter_blocks(text: str, start: int = 0) -> Iterator[str]:
    """Yield the text from offset ``start`` in blocks of whole lines, and report progress.

    The first blocks are small, since new names and irregular lines tend to come early.
    """
    block_size = _MIN_BLOCK_SIZE
    with progress.start_task("reading", len(text) - start) as advance:
        while start < len(text):
            end = text.find("\n", start + block_size) + 1 or len(text)
            yield text[start:end]
            advance(end - start)
            start = end
            block_size = min(2 * block_size, _MAX_BLOCK_SIZE)


def enumerate_blocks(text: str, start: int = 0) -> Iterator[tuple[int, str]]:
    """Yield each block of ``iter_blocks`` with the number of its first line."""
    line_number = text.count("\n", 0, start) + 1
    for block in iter_blocks(text, start):
        yield line_number, block
        line_number += block.count("\n")


def split_lines(block: str, first_line_number: int = 1) -> Iterator[tuple[int, str]]:
    return enumerate(block[:-1].split("\n"), first_line_number)


def iter_lines(text: str, start: int) -> Iterator[tuple[int, str]]:
    for first_line_number, block in enumerate_blocks(text, start):
        yield from split_lines(block, first_line_number)


def iter_nonblank_lines(text: str, start: int = 0) -> Iterator[tuple[int, str]]:
    """Yield each line from offset ``start`` that is not blank, with its number."""
    for first_line_number, block in enumerate_blocks(text, start):
        if not block.isspace():
            yield from (pair for pair in split_lines(block, first_line_number) if pair[1].strip())


def check_line_lengths(text: str) -> None:
    start = 0
    while len(text) - start > MAX_LINE_LENGTH:
        end = text.rfind("\n", start, start + MAX_LINE_LENGTH + 1)
        if end < 0:
            message = t"the line exceeds the limit of {MAX_LINE_LENGTH:,} characters"
            raise create_error(Code.SIZE_LIMIT, message, text.count("\n", 0, start) + 1)
        start = end + 1


def parse_natural(word: str, field_name: str, line: int | None) -> int:
    """Parse ASCII digits. Unlike ``int``, reject signs, underscores and other scripts."""
    if not (word.isascii() and word.isdigit() and len(word) < 30):
        message = t"{field_name} must be a non-negative integer, got {word!r:.40}"
        raise create_error(Code.INVALID_VALUE, message, line)
    return int(word)
