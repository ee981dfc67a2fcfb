"""Record a streaming run in a *journal* (a write-ahead log file), and resume the run from it.

A *step* is the arrival of a vertex, or the departure of a *job*: a vertex that holds resources
until it leaves. A *constraint* fixes or forbids colors of a vertex. A run is *refuted*, and stops,
once it proves that k colors are too few. Its *schedule* is its thresholds.
"""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, cast

from attrs import frozen
from msgspec.structs import asdict, replace

from chromacert.reference.runtime.custom_algorithm import get_algorithm_name
from chromacert.reference.runtime.journal_file import JournalFile
from chromacert.reference.runtime.streaming import StreamingRun
from chromacert.spec._support.arguments import to_python_int
from chromacert.spec.bounds.schedules import get_schedule_name
from chromacert.spec.errors import InputError, PreconditionError
from chromacert.spec.io.formats.arrivals import index_arrivals
from chromacert.spec.journal import records
from chromacert.spec.journal.codec import decode_journal, encode_records
from chromacert.spec.journal.records import Journal, JournalHeader, JournalHeaderV2, JournalRecord

_KEEP_COLORS_HINT = (
    "to resume with every recorded color, start once with --keep-colors (keep_colors=True in"
    " Python); the certificate then states no color bound"
)


@frozen
class _CommitPoint:
    """The end of the journal. A single assignment updates it, so an interrupt cannot split it."""

    step_count: int
    length: int
    checksum: int


class JournalWriter:
    """Replays the journal at ``path`` into ``run``, and then appends the run's new steps.

    Callers must not reveal a color before ``commit`` has written its arrival. ``constrained`` is
    the ``--constrained`` flag, or None for the Python API, which always accepts constraints.
    """

    def __init__(
        self, run: StreamingRun, path: str, sync: bool, keep_colors: bool, constrained: bool | None
    ) -> None:
        self._run = run
        run.is_idempotent = True  # A resent arrival gets its recorded color.
        self._end = _CommitPoint(0, 0, 0)
        self.file = JournalFile(path, sync=sync)
        try:
            self.notice = self._resume_run(keep_colors, constrained)
            """The warning about an incomplete last line that was removed, or None."""
        except BaseException as error:
            self.file.close()
            if type(error) is InputError:
                raise error.with_source(path) from None
            raise

    @property
    def saved_step_count(self) -> int:
        """The number of the run's steps (arrivals and departures) that the file contains."""
        return self._end.step_count

    def commit(self) -> None:
        """Write the new steps. If the disk is full, write as many as fit and raise."""
        self._run.recover()  # Roll back a step that an exception interrupted.
        end = len(self._run.steps)
        batch_size = end - self.saved_step_count
        while self.saved_step_count < end:
            stop = min(end, self.saved_step_count + batch_size)
            steps = self._run.steps[self.saved_step_count : stop]
            try:
                self._write_records(map(self._build_record, steps), stop)
            except InputError:
                if batch_size == 1:
                    raise
                batch_size //= 2

    def _build_record(self, step: int) -> JournalRecord:
        run = self._run
        nodes: list[Any] = run.nodes
        if step < 0:  # An arrival is stored as its index, and a departure as ~index.
            return records.LeaveRecord(nodes[~step])
        neighbors = [nodes[neighbor] for neighbor in run.explicit_neighbors[step]]
        entry = records.ArrivalRecord(nodes[step], neighbors, run.colors[step])
        entry.resources = cast(tuple[str, ...], run.resources[step])
        if constraint := run.constraints.get(step):
            entry.fixed, entry.forbidden = constraint.fixed, constraint.forbidden
        return entry

    def _write_records(self, entries: Iterable[JournalRecord], step_count: int) -> None:
        """Append ``entries``. A retry after an interrupt rewrites the same bytes in place."""
        data, checksum = encode_records(entries, self._end.checksum)
        self.file.length = self._end.length
        self.file.append(data)
        self._end = _CommitPoint(step_count, self.file.length, checksum)

    def _resume_run(self, keep_colors: bool, constrained: bool | None) -> str | None:
        """Validate every record before truncating or appending. Return a notice, if any."""
        data = self.file.lock_and_read()
        journal = decode_journal(data)
        settings = _build_header(self._run, bool(constrained))
        _check_settings(journal, settings, is_python_api=constrained is None)
        self._replay_journal(journal, len(journal.arrivals) if keep_colors else journal.kept_count)

        self.file.reset_length(len(data) - journal.torn_byte_count)
        if journal.header is not None and data[self.file.length - 1] != ord("\n"):
            self.file.append(b"\n")
        self._end = _CommitPoint(len(self._run.steps), self.file.length, journal.checksum)
        if journal.header is None:
            self._write_records([settings], self.saved_step_count)
        if keep_colors and journal.kept_count < len(journal.arrivals):
            self._write_records([records.KeepColorsRecord()], self.saved_step_count)
        return journal.describe_torn_line() if journal.torn_byte_count else None

    def _replay_journal(self, journal: Journal, kept_count: int) -> None:
        """Rerun the arrivals. The first ``kept_count`` keep their recorded colors regardless."""
        run = self._run
        names, rows = index_arrivals(journal.arrivals, journal.line_numbers)
        constraints = journal.constraints
        if not kept_count and not constraints and not isinstance(journal.header, JournalHeaderV2):
            run.load_arrivals(names, [entry.vertex for entry in journal.arrivals], rows)
        for index in range(len(run.colors), len(rows)):
            if run.refuted and index >= kept_count:
                break
            entry, line = journal.arrivals[index], journal.line_numbers[index]
            key, row, constraint = names[index], rows[index], constraints.get(index)
            kept_color = entry.color if index < kept_count else None
            try:
                run.append_arrival(key, entry.vertex, row, constraint, entry.resources, kept_color)
            except PreconditionError as error:
                _check_colors(journal, run.colors)
                message = f"the recorded colors are improper: {error}"
                raise InputError(message, line=line, code="journal_improper") from None
            for job in journal.departures.get(index + 1, ()):
                run.leave(names[job])
        _check_colors(journal, run.colors)
        if len(run.colors) < len(rows):
            message = f"the replay refutes k before this line; {_KEEP_COLORS_HINT}"
            line = journal.line_numbers[len(run.colors)]
            raise InputError(message, line=line, code="replay_refuted")


def _build_header(run: StreamingRun, constrained: bool) -> JournalHeader:
    """Return a version 1 header, unless ``run`` uses jobs or a color limit."""
    runner, name = run.runner, get_algorithm_name(run.algorithm)
    fields: dict[str, Any] = {"algorithm": name, "k": runner.k, "seed": runner.seed}
    fields["schedule"] = get_schedule_name(runner.schedule)
    settings = JournalHeader(**fields, constrained=constrained)
    if not run.jobs and run.max_colors is None:
        return settings
    fields = asdict(settings) | {"version": 2}
    return JournalHeaderV2(**fields, jobs=run.jobs, max_colors=run.max_colors)


def _check_colors(journal: Journal, replayed: Sequence[int]) -> None:
    for entry, line, color in zip(journal.arrivals, journal.line_numbers, replayed, strict=False):
        if color != entry.color:
            cause = f"the replay gives vertex {entry.vertex!r:.80} color {color}, not {entry.color}"
            raise InputError(f"{cause}; {_KEEP_COLORS_HINT}", line=line, code="replay_mismatch")


def _check_settings(journal: Journal, expected: JournalHeader, *, is_python_api: bool) -> None:
    recorded = journal.header
    if recorded is None:
        return
    if is_python_api:  # It has no --constrained flag to compare.
        recorded = replace(recorded, constrained=expected.constrained)
    elif journal.constraints:  # The Python API records constraints without setting the flag.
        recorded = replace(recorded, constrained=True)
    defaults = {"jobs": False, "max_colors": None}  # A version 1 header lacks these fields.
    requested = defaults | asdict(expected)
    differences = {
        name: f"{name} {value}, not {requested[name]}"
        for name, value in (defaults | asdict(recorded)).items()
        if value != requested[name] and name != "version"
    }
    if differences:
        cause = f"the journal was written with other settings: {'; '.join(differences.values())}"
        message = f"{cause}; use the same settings, or another file"
        raise InputError(message, code="settings_mismatch", values={"settings": list(differences)})


def as_node(vertex: Hashable) -> records.Node:
    return tuple(map(_as_scalar, vertex)) if type(vertex) is tuple else _as_scalar(vertex)


def _as_scalar(value: object) -> str | int:
    value = to_python_int(value)
    if type(value) is int:
        return value
    if isinstance(value, str) and value == value.encode(errors="replace").decode():
        return "".join(value)  # Convert a subclass of str to a plain str.
    allowed = "a string of valid Unicode, an integer, or a flat tuple of those"
    message = f"a journal cannot hold {value!a:.80}; name each vertex by {allowed}"
    raise InputError(message, code="unsupported_vertex_type")
