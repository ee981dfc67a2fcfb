"""The JSON-lines protocol of ``stream``. Steps are saved in a *journal*, a write-ahead log."""

import json
import sys
from collections.abc import Iterator

from chromacert.certify.cli import console
from chromacert.certify.cli.signals import Interrupts
from chromacert.reference.runtime.journal_writer import JournalWriter
from chromacert.reference.runtime.streaming import StreamingRun
from chromacert.spec import errors
from chromacert.spec._support.files import create_io_error, read_available
from chromacert.spec._support.formatting import format_count
from chromacert.spec.io.formats.arrivals import find_vertex_name, parse_arrival_line
from chromacert.spec.io.job_lines import LeaveLine, parse_job_line

_MAX_IGNORED_KEYS = 10  # Limits the notices, since each line could have a new key.
_READ_SIZE_BYTES = 1 << 20  # Bounds a batch of lines, which costs one journal sync.


class StreamSession:
    """Responds to stdin, flushing all pending responses before the next blocking read."""

    def __init__(self, run: StreamingRun, journal: JournalWriter | None, constrained: bool) -> None:
        self._run = run
        self._journal = journal
        self._parse = parse_job_line if run.jobs else parse_arrival_line
        self._constrained = constrained
        self._line_number = 0
        self._is_finished = False
        self._ignored_keys: set[str] = set()
        self._error_count = 0
        # The root cause (line number, message) of each vertex's first rejection, by vertex name.
        self._root_causes: dict[str | None, tuple[int, str]] = {}  # None is an unparsable name.

    def process_input(self, interrupts: Interrupts) -> None:
        """Respond until end of input, a signal, or a proof that the graph is not k-colorable."""
        batches = _iter_batches()
        while not self._is_finished:
            with interrupts.allow_interrupt():
                lines = None if interrupts.received else next(batches, None)
            if lines is None:
                return
            responses: list[tuple[int, str]] = []  # Each with the step count that it depends on.
            try:
                for text in lines:
                    self._line_number += 1
                    if text.strip():
                        response = self._process_line(text)
                        responses.append((len(self._run.steps), response))
                    if self._is_finished or interrupts.received:
                        break
            finally:
                self._send_responses(responses, interrupts)

    def summarize_errors(self) -> str | None:
        if not self._error_count:
            return None
        line, message = min(self._root_causes.values())
        return f"refused {format_count(self._error_count, 'line')}, first line {line}: {message}"

    def _send_responses(self, responses: list[tuple[int, str]], interrupts: Interrupts) -> None:
        """Commit the journal, and print only the responses whose steps were saved."""
        try:
            if self._journal is not None:
                self._journal.commit()
        finally:
            saved = self._journal.saved_step_count if self._journal else len(self._run.steps)
            output = "".join(text for step_count, text in responses if step_count <= saved)
            interrupts.print_whole_lines(output)

    def _process_line(self, text: bytes) -> str:
        try:
            line = self._parse(text, self._line_number, constrained=self._constrained)
        except errors.InputError as error:
            return self._reject_line(find_vertex_name(text), error.cause)
        if isinstance(line, LeaveLine):  # A job (a vertex that holds resources) releases them.
            try:
                self._run.leave(line.name)
            except errors.PreconditionError as error:
                return self._reject_line(line.name, str(error))
            return f'{{"left": {json.dumps(line.vertex)}}}\n'
        vertex, name = line.vertex, line.name
        for key in line.ignored_keys:
            if key not in self._ignored_keys and len(self._ignored_keys) < _MAX_IGNORED_KEYS:
                self._ignored_keys.add(key)
                location = f"standard input, line {self._line_number}"
                console.print_notice(f'{location}: the key "{key:.80}" is ignored')
        # With --max-colors, keep an integer vertex an integer, because "blocked_by" echoes it.
        node = vertex if self._run.max_colors and type(vertex) is int else name
        try:
            color = self._run.add(name, line.neighbors, line.constraint, node, line.resources)
        except errors.BlockedError as error:  # The neighbors use all allowed colors.
            return json.dumps({"vertex": vertex, "blocked_by": error.blocked_by}) + "\n"
        except errors.UnknownNeighborError as error:
            return self._reject_unknown_neighbor(name, error)
        except errors.PreconditionError as error:
            self._is_finished = isinstance(error, errors.TerminatedError)
            return self._reject_line(name, str(error))
        if self._run.instance.termination:  # Stopped, but earlier vertices may be resent first.
            self._is_finished = self._run.indexes[name] == len(self._run.colors) - 1
        live_field = ', "live": false' if self._run.has_left(name) else ""
        return f'{{"vertex": {json.dumps(vertex)}, "color": {color}{live_field}}}\n'

    def _reject_unknown_neighbor(self, name: str, error: errors.UnknownNeighborError) -> str:
        """Reject a vertex whose neighbor is unknown, citing the line that caused this, if any."""
        if first := self._root_causes.get(error.args[1]):
            self._root_causes[name] = first
            hint = "that neighbor was refused, and the first cause is on"
        elif first := self._root_causes.get(None):
            hint = "that neighbor may have been on the unreadable"
        else:
            return self._reject_line(name, str(error))
        line, message = first
        return self._reject_line(name, f"{error}; {hint} line {line}: {message}")

    def _reject_line(self, name: str | None, message: str) -> str:
        self._error_count += 1
        self._root_causes.setdefault(name, (self._line_number, message))
        console.print_notice(f"standard input, line {self._line_number}: {message}")
        return json.dumps({"error": message, "line": self._line_number}) + "\n"


def _iter_batches() -> Iterator[list[bytes]]:
    """Yield batches of doubling size, so that a write error on stdout is detected early."""
    size = 1
    for lines in _read_lines():
        while lines:
            batch, lines = lines[:size], lines[size:]
            yield batch
            size += len(batch)


def _read_lines() -> Iterator[list[bytes]]:
    unfinished: list[bytes] = []
    is_after_return = False
    try:
        while chunk := read_available(sys.stdin.buffer, _READ_SIZE_BYTES):
            if is_after_return:  # A line that ends in CR is answered before its LF may come.
                chunk = chunk.removeprefix(b"\n")
            is_after_return = chunk.endswith(b"\r")
            for line_end in (b"\r\r\n", b"\r\n", b"\r"):
                chunk = chunk.replace(line_end, b"\n")
            *lines, rest = chunk.split(b"\n")
            if lines:
                lines[0] = b"".join([*unfinished, lines[0]])
                unfinished.clear()
                yield lines
            unfinished.append(rest)
    except OSError as error:
        raise create_io_error("read", error, "standard input") from None
    yield [b"".join(unfinished)]
