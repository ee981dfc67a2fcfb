"""The encoding of a journal, the append-only log of an online coloring run, as JSON lines.

Each line ends with the key ``check``, a CRC-32 of that line and of all lines before it. A *job* is
a vertex that holds resources, and is *live* until it leaves. A *torn* line is an incomplete one.
"""

from collections.abc import Iterable
from zlib import crc32

import msgspec

from chromacert.spec.errors import InputError
from chromacert.spec.journal import JOURNAL_PREFIX, records
from chromacert.spec.journal.records import Journal, JournalHeader, JournalHeaderV2, JournalRecord

_CHECKSUM_KEY = b',"check":'
_KEEP_COLORS_BODY = b'{"keep_colors":true'  # Declares the colors above it final.
_ARRIVAL_DECODER = msgspec.json.Decoder(records.ArrivalRecord)
_LEAVE_DECODER = msgspec.json.Decoder(records.LeaveRecord)


def encode_records(entries: Iterable[JournalRecord], checksum: int) -> tuple[bytes, int]:
    """Encode ``entries`` to follow a line with ``checksum``. Return them and the last checksum."""
    lines = []
    for record in entries:
        body = msgspec.json.encode(record)[:-1]
        checksum = crc32(body, checksum)
        lines.append(b"%b%b%d}\n" % (body, _CHECKSUM_KEY, checksum))
    return b"".join(lines), checksum


def decode_journal(data: bytes) -> Journal:
    """Verify and decode every line. Only the last line may be incomplete."""
    written = data.rstrip(b"\0")  # After a crash, some file systems leave trailing zeros.
    if not JOURNAL_PREFIX.startswith(written[: len(JOURNAL_PREFIX)]):
        message = "the file is not a journal, or its first line is corrupt"
        raise InputError(message, code="invalid_journal")
    _check_version(data)
    *lines, tail = written.split(b"\n")
    if b"}" in tail.partition(_CHECKSUM_KEY)[2]:  # The line lacks only its line feed.
        lines.append(tail)
        tail = b""
    checksum = 0
    bodies: list[bytes] = []
    for text in lines:
        body, _, stored_checksum = text.rpartition(_CHECKSUM_KEY)
        checksum = crc32(body, checksum)
        if stored_checksum.rstrip(b"\r") != b"%d}" % checksum:
            message = (
                "the journal is damaged here; restore it from a copy, or remove this line and all"
                " later lines, which discards their colors"
            )
            raise InputError(message, line=len(bodies) + 1, code="checksum_mismatch")
        bodies.append(body)
    return _decode_bodies(bodies, checksum, len(tail) + len(data) - len(written))


def _check_version(data: bytes) -> None:
    try:
        version = msgspec.json.decode(data[: data.find(b"\n") + 1])["version"]
    except ValueError, KeyError, msgspec.MsgspecError:
        return  # The checksum test reports a corrupt first line.
    if version not in (1, 2):
        message = f"unknown journal version {version!a:.40}; this release reads 1 and 2"
        raise InputError(message, code="unknown_version")


def _decode_bodies(bodies: list[bytes], checksum: int, torn_byte_count: int) -> Journal:
    """Decode the verified lines. A body is a line without its checksum and closing brace."""
    header = None
    arrivals: list[records.ArrivalRecord] = []
    line_numbers: list[int] = []
    departures: dict[int, list[int]] = {}
    live_jobs: dict[records.Node, int] = {}
    kept_count = 0
    has_jobs = False
    for line, body in enumerate(bodies, 1):
        try:
            if line == 1:
                header = _decode_header(body + b"}")
                has_jobs = isinstance(header, JournalHeaderV2) and header.jobs
            elif body == _KEEP_COLORS_BODY:
                kept_count = len(arrivals)
            elif has_jobs and body.startswith(b'{"leave":'):
                job = live_jobs.pop(_LEAVE_DECODER.decode(body + b"}").leave)
                departures.setdefault(len(arrivals), []).append(job)
            else:
                arrival = _ARRIVAL_DECODER.decode(body + b"}")
                if has_jobs:
                    live_jobs[arrival.vertex] = len(arrivals)
                elif arrival.resources:
                    raise ValueError("only a journal of jobs has resources")
                arrivals.append(arrival)
                line_numbers.append(line)
        except KeyError as error:
            message = f"{error} leaves, but is not a live job"
            raise InputError(message, line=line, code="invalid_journal") from None
        except (ValueError, msgspec.MsgspecError) as error:
            message = f"invalid journal record: {error}"
            raise InputError(message, line=line, code="invalid_journal") from None
    return Journal(
        header, arrivals, line_numbers, departures, kept_count, checksum, torn_byte_count
    )


def _decode_header(text: bytes) -> JournalHeader:
    is_version_1 = msgspec.json.decode(text).get("version", 1) == 1
    return msgspec.json.decode(text, type=JournalHeader if is_version_1 else JournalHeaderV2)
