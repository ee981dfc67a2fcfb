"""Output and error handling shared by the ``prove`` subcommands."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from math import floor

from chromacert.certify.cli import console
from chromacert.certify.core.errors import RejectedError, UndecidedError
from chromacert.spec._support import progress


def print_report(fields: Mapping[str, object], lines: Iterable[str], as_json: bool) -> None:
    """Print ``fields`` as JSON, with each fraction as a string, or else the text ``lines``."""
    if as_json:
        print(json.dumps(fields, default=str))
    else:
        console.print_result(*lines)


def round_decimal(
    value: Fraction, digit_count: int, rounding: Callable[[Fraction], int] = floor
) -> Decimal:
    return Decimal(rounding(value * 10**digit_count)).scaleb(-digit_count)


@contextmanager
def track_proof_check() -> Iterator[None]:
    """Show progress, and report invalid proof data as undecided, since it refutes no claim."""
    try:
        with progress.start_task("checking"):
            yield
    except RejectedError as error:
        raise UndecidedError(f"the proof data is invalid: {error}", "invalid_proof_data") from None
