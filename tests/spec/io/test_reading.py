"""The steps before a format's parser: options, decompression, decoding and limits."""

import io
import pickle
import random
import subprocess
import sys
import tarfile
import zipfile
from compression import bz2, gzip, lzma, zstd
from contextlib import suppress

import numpy as np
import pytest
from parsing import catch_error, get_codes, get_edges, parse_text, to_edges

from chromacert.spec import InputError
from chromacert.spec.io.decompression import SizeLimit, decompress
from chromacert.spec.io.diagnostics import Code, Severity

METIS = b"3 2\n2\n1 3\n2\n"


def create_zip(members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return buffer.getvalue()


def capture_bytes(write):
    buffer = io.BytesIO()
    write(buffer)
    return buffer.getvalue()


def write_tar(buffer):
    with tarfile.open(fileobj=buffer, mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("g.col"))


COMPRESSED = {
    "g.graph.gz": gzip.compress(METIS, mtime=0),
    "g.graph.BZ2": bz2.compress(METIS),
    "g.graph.xz": lzma.compress(METIS),
    "g.graph.zst": zstd.compress(METIS, options={zstd.CompressionParameter.checksum_flag: 1}),
    "g.csv.zip": create_zip({"d/": b"", "d/g.graph": METIS, "__MACOSX/d/._g.graph": b"\0"}),
    "twice.zip": create_zip({"g.graph.xz": lzma.compress(METIS)}),
}


@pytest.mark.parametrize("name", COMPRESSED)
def test_inner_file_name_determines_format(name):
    result = parse_text(name, COMPRESSED[name])
    assert (result.format, get_edges(result)) == ("metis", to_edges("1-2 2-3"))
    assert catch_error(name, COMPRESSED[name][:-9]).code == Code.INVALID_ARCHIVE


def test_corrupt_archive_gives_same_graph_or_input_error():
    rng = random.Random(0)
    for name, data in list(COMPRESSED.items()) * 100:
        start = rng.randrange(10, len(data))
        patch = rng.randbytes(rng.randrange(3))
        corrupt = data[:start] + patch + data[start + rng.choice([len(patch), 1, 5]) :]
        with suppress(InputError):
            assert get_edges(parse_text(name, corrupt, format="metis")) == to_edges("1-2 2-3")


@pytest.mark.parametrize(
    "compress",
    [gzip.compress, bz2.compress, lzma.compress, zstd.compress, lambda x: create_zip({"g": x})],
)
def test_decompressed_size_is_limited(compress):
    data = compress(b"a b\n" * 1000)
    assert len(decompress("g", data, SizeLimit(len(data), 4000)).data) == 4000
    with pytest.raises(InputError) as caught:
        decompress("g", data, SizeLimit(len(data), 3999))
    assert (caught.value.code, caught.value.values["limit"]) == (Code.SIZE_LIMIT, 3999)


def test_stream_longer_than_one_chunk_is_complete():
    data = b"a b\n" * 5_000_000
    assert decompress("g", zstd.compress(data), SizeLimit(0)).data == data


@pytest.mark.heavy
def test_decompression_bomb_exceeds_ratio_limit():
    error = catch_error("g.gz", gzip.compress(b"\n" * (1 << 22)) * 1100)
    assert error.code == Code.SIZE_LIMIT
    assert error.values["limit"] < 1 << 30


REJECTED = {
    "tar": (capture_bytes(write_tar), Code.BINARY_INPUT),
    "npy": (capture_bytes(lambda buffer: np.save(buffer, np.eye(3))), Code.BINARY_INPUT),
    "npz": (capture_bytes(lambda buffer: np.savez(buffer, np.eye(3))), Code.BINARY_INPUT),
    "pickle": (pickle.dumps({1: [2]}), Code.BINARY_INPUT),
    "two members": (create_zip({"a": METIS, "b": METIS}), Code.INVALID_ARCHIVE),
    "no member": (create_zip({}), Code.INVALID_ARCHIVE),
    "zip method": (create_zip({"a": METIS}, zipfile.ZIP_BZIP2), Code.INVALID_ARCHIVE),
    "four layers": (gzip.compress(gzip.compress(COMPRESSED["twice.zip"])), Code.NESTING_LIMIT),
    "blank": (b" \r\n", Code.EMPTY_INPUT),
}


@pytest.mark.parametrize("case", REJECTED)
def test_file_without_text_is_rejected(case):
    data, code = REJECTED[case]
    assert catch_error("g", data).code == code


@pytest.mark.parametrize("name", ["BZh9", "PK"])
def test_text_that_starts_like_magic_number_is_parsed(name):
    assert get_edges(parse_text("g.txt", f"{name} b")) == to_edges(f"{name}-b")


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\r\r\n"])
def test_unicode_needs_no_option(encoding, newline):
    data = f"a,Genève{newline}Genève,b{newline}".encode(encoding)
    assert get_edges(parse_text("g.csv", data)) == to_edges("a-Genève b-Genève")


@pytest.mark.parametrize(
    ("encoding", "name"), [("cp1252", "Genève"), ("cp1251", "Москва"), ("gbk", "北京")]
)
def test_legacy_encoding_of_name_needs_option(encoding, name):
    data = f"a,b\n{name},b\n".encode(encoding)
    assert get_edges(parse_text("g.csv", data, encoding=encoding)) == to_edges(f"a-b {name}-b")
    error = catch_error("g.csv", data, strict=False)
    assert (error.code, error.line) == (Code.INVALID_ENCODING, 2)


def test_undecodable_byte_outside_names_is_ignored():
    assert get_edges(parse_text("g.col", b"c Gen\xe8ve\np edge 2 1\ne 1 2")) == to_edges("1-2")


def test_byte_order_mark_and_xml_declaration_determine_encoding():
    assert parse_text("g.csv", "é,b".encode("utf-8-sig"), encoding="gbk").graph.names[0] == "é"
    xml = '<?xml version="1.0" encoding="ISO-8859-1"?><graphml><graph><node id="é"/></graph>'
    assert parse_text("g", f"{xml}</graphml>".encode("latin-1")).graph.names == ["é"]


@pytest.mark.parametrize(
    ("data", "options", "code"),
    [
        (b"a,b", {"encoding": "base64"}, Code.INVALID_ENCODING),
        (b"a,b", {"encoding": "klingon"}, Code.INVALID_ENCODING),
        (b"a,b", {"encoding": 8}, "invalid_type"),
        (b"a,b", {"header": "no"}, "invalid_type"),
        (b"a,b", {"columns": ()}, Code.INVALID_OPTION),
        (b"a,b", {"intervals": "1"}, Code.INVALID_OPTION),
        (b"a,b", {"format": "xlsx"}, Code.INVALID_OPTION),
        (b"a,b", {"format": "klingon"}, Code.INVALID_OPTION),
        (b"a,b", {"constrained": True}, Code.INVALID_OPTION),
        (b"a,b", {"index": 1}, Code.GRAPH_NOT_FOUND),
        (b"p edge 2 0", {"columns": "1,2"}, Code.INVALID_OPTION),
        (b"p edge 2 0", {"group_by": 1}, Code.INVALID_OPTION),
        (b"p edge 2 0", {"header": False}, Code.INVALID_OPTION),
        (b"11\np edge 3 2\n\x00\x80\x40", {"header": True}, Code.INVALID_OPTION),
    ],
)
def test_option_that_does_not_apply_is_rejected(data, options, code):
    assert catch_error("g", data, **options).code == code


def test_diagnostic_has_code_severity_and_values():
    (diagnostic,) = parse_text("g.col", "p edge 2 2 / e 1 2 / e 2 2").diagnostics
    assert (diagnostic.code, diagnostic.severity) == (Code.SELF_LOOP, Severity.INFO)
    assert diagnostic.values == {"loop_count": 1, "vertex": "2"}


def test_millions_of_blank_lines_are_skipped_except_in_metis():
    blank_lines = b"\n" * 3_000_000
    result = parse_text("g", blank_lines + b"p edge 2 1" + blank_lines + b"e 1 2")
    assert (get_edges(result), get_codes(result)) == (to_edges("1-2"), [Code.SKIPPED_LINES])
    metis = b"120002 1\n120002\n" + b"\n" * 120_000 + b"1" + blank_lines
    assert get_edges(parse_text("g.graph", metis)) == to_edges("1-120002")


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("dimacs", "p edge 20000000 0"),
        ("metis", "20000000 0"),
        ("mtx", "%%MatrixMarket matrix coordinate real general\n20000000 20000000 0"),
    ],
)
def test_declared_size_must_fit_in_memory(format, text):
    program = (
        "import resource; resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9, 2 * 10**9))\n"
        "from chromacert.spec import InputError, read_graph\n"
        f"try: read_graph('-', {format!r})\n"
        "except InputError as error: print(error.code)"
    )
    output = subprocess.check_output([sys.executable, "-c", program], input=text, text=True)
    assert output.strip() == Code.SIZE_LIMIT
