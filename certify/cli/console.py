"""Running a command: exit statuses, console output, and the mapping of exceptions to both."""

import gc
import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from enum import IntEnum
from functools import partial
from typing import Any, NoReturn

import click
lazy from click.shell_completion import shell_complete
lazy from tqdm import tqdm

from chromacert.certify.cli.output_paths import check_outputs as check_outputs
from chromacert.certify.cli.standard_streams import guard_standard_streams
from chromacert.certify.core.errors import RejectedError, UndecidedError
from chromacert.certify.verdict import Status, escape_control_characters
from chromacert.spec import Certificate, ImproperColorError, InputError, Witness
from chromacert.spec._support import progress
from chromacert.spec._support.arguments import check_seconds
from chromacert.spec.limits import DEFAULT_TIMEOUT, MAX_K


class ExitStatus(IntEnum):
    OK = 0
    REJECTED = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    REFUTED = 20  # The graph is proved not k-colorable.
    BUG = 70
    INTERRUPTED = 130
    CLOSED_PIPE = 141


VERDICT_EXITS = {
    Status.CERTIFIED: ExitStatus.OK,
    Status.REJECTED: ExitStatus.REJECTED,
    Status.UNDECIDED: ExitStatus.UNDECIDED,
}

PROGRESS_DELAY_SECONDS = 0.7
PATH = click.Path(readable=False)
"""A path with shell completion. The code that opens the file validates it."""

file_option = partial(click.option, type=PATH, metavar="FILE")
index_option = partial(click.option, type=click.IntRange(0), metavar="N")
flag_option = partial(click.option, is_flag=True)
k_option = partial(click.option, "-k", type=click.IntRange(0, MAX_K), metavar="K")
json_option = flag_option("--json", "as_json", help="Print one JSON object.")
witness_option = index_option(
    "--witness",
    help="The witness's index, from 0. By default the top-level witness with the largest k.",
)


def create_timeout_option(purpose: str, default: float) -> Callable[[Any], Any]:
    """Return a ``--timeout`` option that validates its value before the command starts."""

    def validate_seconds(_context: object, _option: object, seconds: float) -> float:
        check_seconds(seconds)
        return seconds

    return click.option(
        "--timeout",
        type=float,
        default=default,
        callback=validate_seconds,
        show_default=True,
        metavar="SECONDS",
        help=f"The time limit for {purpose}.",
    )


add_timeout_option = create_timeout_option("checking all witnesses", DEFAULT_TIMEOUT)


def print_result(*lines: str) -> None:
    """Print ``lines`` to standard output, with control characters escaped."""
    print("\n".join(map(escape_control_characters, lines)))


def print_notice(message: str) -> None:
    """Print ``message`` to standard error, with control characters escaped."""
    print(f"chromacert: {escape_control_characters(message)}", file=sys.stderr)


def choose_witness(certificate: Certificate, index: int | None) -> tuple[int, Witness[str]]:
    """Return a *witness* (proof subgraph) and its index. ``inner`` means not top-level."""
    witnesses = certificate.witnesses
    if index is None and witnesses:
        index = max(range(len(witnesses)), key=lambda i: (not witnesses[i].inner, witnesses[i].k))
    if index is None or index >= len(witnesses):
        numbers = f"its witnesses are 0 to {len(witnesses) - 1}" if witnesses else "it has none"
        raise InputError(f"the certificate has no such witness: {numbers}", code="no_such_witness")
    return index, witnesses[index]


@contextmanager
def _show_progress_bar(label: str, total: int | None) -> Iterator[Callable[[int], object]]:
    """Draw a bar from a thread, so that it updates while z3 or compiled code runs."""
    template = "{desc} {percentage:3.0f}% |{bar}| {elapsed}" if total else "{desc}... {elapsed}"
    done, finished = 0, threading.Event()

    def advance_bar(amount: int) -> None:
        nonlocal done
        done += amount

    def draw_bar() -> None:
        if not finished.wait(PROGRESS_DELAY_SECONDS):
            with tqdm(desc=label, total=total, leave=False, bar_format=template, miniters=0) as bar:
                while not finished.wait(0.2):
                    bar.update(done - bar.n)

    thread = threading.Thread(target=draw_bar, daemon=True)
    thread.start()
    try:
        yield advance_bar
    finally:
        finished.set()
        thread.join()


def run_command(command: click.Command) -> NoReturn:
    """Set up the process, run ``command``, and exit with the status that it returns."""
    if instruction := os.environ.get("_CHROMACERT_COMPLETE"):
        sys.exit(shell_complete(command, {}, "chromacert", "_CHROMACERT_COMPLETE", instruction))
    gc.disable()  # Graphs and proofs have no reference cycles, and scanning them doubles the time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Starting its threads slows numpy's import.
    guard_standard_streams()
    if sys.stderr.isatty():
        progress.display.set(_show_progress_bar)
    status = invoke_command(command)
    with suppress(InputError, BrokenPipeError):  # Output is still buffered only after a failure.
        sys.stdout.flush()
    gc.freeze()  # Skip the full collection at interpreter exit.
    sys.exit(status)


def invoke_command(command: click.Command) -> int:
    """Run ``command`` on ``sys.argv``, print any error, and return the exit status."""
    name = "chromacert" if isinstance(command, click.Group) else "python -m chromacert.certify"
    try:
        with command.make_context(name, sys.argv[1:], help_option_names=["-h", "--help"]) as ctx:
            status: int = command.invoke(ctx) or ExitStatus.OK
        sys.stdout.flush()
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except click.ClickException as error:
        error.show()
        return ExitStatus.BAD_INPUT
    except (InputError, RejectedError, UndecidedError) as error:
        print_notice(str(error))
        if isinstance(error, (ImproperColorError, RejectedError)):
            return ExitStatus.REJECTED
        return ExitStatus.BAD_INPUT if isinstance(error, InputError) else ExitStatus.UNDECIDED
    except MemoryError:
        print_notice("out of memory")
        return ExitStatus.BAD_INPUT
    except KeyboardInterrupt:
        print_notice("interrupted")
        return ExitStatus.INTERRUPTED
    except BrokenPipeError:
        return ExitStatus.CLOSED_PIPE
    except Exception as error:  # Python would exit 1, which here means "rejected".
        sys.excepthook(type(error), error, error.__traceback__)
        print_notice("this is a bug in chromacert")
        return ExitStatus.BUG
    return status
