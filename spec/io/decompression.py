"""Decompression of gzip, bzip2, xz, zstd and zip, within a size limit."""

import io
import re
import zlib
from collections.abc import Iterator
from importlib import import_module
lazy from compression import lzma, zstd
lazy from pathlib import PurePosixPath
lazy from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from attrs import frozen

from chromacert.spec._support.memory import get_memory_limit
from chromacert.spec.errors import InputError
from chromacert.spec.io.diagnostics import Code, create_error
from chromacert.spec.limits import MAX_GRAPH_BYTES

MAX_RATIO = 200
"""The maximum ratio of decompressed to compressed size, above ``RATIO_THRESHOLD_BYTES``."""
RATIO_THRESHOLD_BYTES = 256 << 20
MODULE_BY_SUFFIX = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma", ".zst": "zstd"}
"""The module of the package ``compression`` for each file suffix."""
_MAX_LAYERS = 3
_CHUNK_BYTES = 16 << 20
_MAGIC_NUMBER = re.compile(
    rb"(?P<gzip>\x1f\x8b)|(?P<bz2>BZh[1-9](?:1AY&SY|\x17rE8P\x90))|(?P<lzma>\xfd7zXZ)"
    rb"|(?P<zstd>\x28\xb5\x2f\xfd)|(?P<zip>PK(?:\x03\x04|\x05\x06))"
)


@frozen
class Content:
    name: str
    """The name of the zip member, or the file name without its compression suffix."""
    data: bytes
    is_workbook: bool = False
    """Whether ``data`` is an xlsx file, which is a zip archive that must stay whole."""


@frozen
class SizeLimit:
    """The limit on the decompressed size of one file, in bytes."""

    compressed_size: int
    max_size: int = MAX_GRAPH_BYTES

    def check(self, size: int) -> None:
        ratio_limit = max(RATIO_THRESHOLD_BYTES, MAX_RATIO * self.compressed_size)
        memory_limit = get_memory_limit() // 2  # The bytes and their text exist at the same time.
        limit = min(self.max_size, ratio_limit, memory_limit)
        if size > limit:
            message = t"the file decompresses to more than {limit:,} bytes; decompress it first"
            raise create_error(Code.SIZE_LIMIT, message)


def decompress(name: str, data: bytes, limit: SizeLimit) -> Content:
    """Remove each layer of compression from the file ``name`` with the content ``data``."""
    content = Content(name, data)
    for _ in range(_MAX_LAYERS + 1):
        magic_number = _MAGIC_NUMBER.match(content.data)
        if magic_number is None or content.is_workbook:
            return content
        method = str(magic_number.lastgroup)
        try:
            if method == "zip":
                content = _extract_zip(content, limit)
            else:
                content = _decompress_stream(content, method, limit)
        except InputError:
            raise
        except _get_corruption_errors() as error:
            message = t"the {method} data is corrupt or truncated: {error}"
            raise create_error(Code.INVALID_ARCHIVE, message) from None
    message = t"the file has more than {_MAX_LAYERS} layers of compression; decompress it first"
    raise create_error(Code.NESTING_LIMIT, message)


def iter_member_chunks(archive: ZipFile, member: ZipInfo) -> Iterator[bytes]:
    """Yield the content of ``member``, which never exceeds its declared size."""
    is_encrypted = member.flag_bits & 1
    # For the other methods, zipfile does not bound the output of a single read.
    if is_encrypted or member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        message = "the zip archive is encrypted, or its method is not deflate; extract it first"
        raise create_error(Code.INVALID_ARCHIVE, message)
    with archive.open(member) as stream:
        while chunk := stream.read(_CHUNK_BYTES):
            yield chunk


def _get_corruption_errors() -> tuple[type[Exception], ...]:
    library_errors = (zlib.error, lzma.LZMAError, zstd.ZstdError, BadZipFile)
    return OSError, EOFError, OverflowError, NotImplementedError, ValueError, *library_errors


def _extract_zip(content: Content, limit: SizeLimit) -> Content:
    with ZipFile(io.BytesIO(content.data)) as archive:
        if "xl/workbook.xml" in archive.namelist():
            return Content(content.name, content.data, is_workbook=True)
        names = list(filter(_is_data_file, archive.namelist()))
        if len(names) != 1:
            file_count, sample = len(names), str(names[:5])
            message = t"expected an xlsx workbook or a zip archive of one file, but it has "
            message += t"{file_count:,} files {sample:.300}; extract the graph, or save it as CSV"
            raise create_error(Code.INVALID_ARCHIVE, message)
        member = archive.getinfo(names[0])
        limit.check(member.file_size)
        return Content(member.filename, b"".join(iter_member_chunks(archive, member)))


def _is_data_file(member_name: str) -> bool:
    """Return whether a zip member is neither a directory nor macOS metadata."""
    path = PurePosixPath(member_name)
    return not (member_name.endswith("/") or "__MACOSX" in path.parts or path.name == ".DS_Store")


def _decompress_stream(content: Content, method: str, limit: SizeLimit) -> Content:
    """Measure a large stream before keeping it, so that a decompression bomb takes no memory."""
    with import_module(f"compression.{method}").open(io.BytesIO(content.data)) as stream:
        data = stream.read(_CHUNK_BYTES)
        size = len(data)
        while chunk := stream.read(_CHUNK_BYTES):
            size += len(chunk)
            limit.check(size)
        limit.check(size)
        if size > len(data):
            stream.seek(0)
            data = stream.read(size)
    return Content(re.sub(r"(?i)\.(gz|gzip|bz2|bzip2|xz|zstd?)\Z", "", content.name), data)
