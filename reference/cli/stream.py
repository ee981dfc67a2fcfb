"""The ``stream`` command: color vertices from stdin, with a *journal* (log file) for resuming.

``k`` is *refuted* once a subgraph proves that k colors are too few. ``schedule`` holds the
algorithm's thresholds. ``account`` records which sub-algorithm gave each color. ``constrained``
lets a vertex fix or forbid colors. A vertex is *blocked* if its neighbors, the *blockers*, use all
``max_colors`` colors. ``fallbacks`` counts recoveries from a lemma that holds only for large n.
"""

from contextlib import suppress

import click

from chromacert.certify.checker import audit_loaded
from chromacert.certify.cli import common_options, console
from chromacert.certify.cli.output_paths import read_existing_prefix
from chromacert.certify.cli.signals import Interrupts
from chromacert.certify.core import solver
from chromacert.reference.cli import options, summary
from chromacert.reference.cli.stream_session import StreamSession
from chromacert.reference.runtime.custom_algorithm import Factory
from chromacert.reference.runtime.journal_writer import JournalWriter
from chromacert.reference.runtime.registry import check_account_support, check_constraint_support
from chromacert.reference.runtime.streaming import StreamingRun
from chromacert.spec._support.formatting import format_count
from chromacert.spec.bounds.schedules import SCHEDULES, Schedule

_MAX_COLORS_HELP = "Use at most N colors. The response to a blocked arrival lists its blockers."
_JOURNAL_HELP = "Record each arrival here before responding, and resume from existing records."
_SYNC_HELP = "Flush the journal to disk before each batch of answers, to survive a power failure."
_KEEP_COLORS_HELP = "Keep the journal's colors where the replay differs."


@click.command("stream")
@options.k
@options.algorithm
@options.schedule
@common_options.seed
@options.constrained
@options.account
@click.option("--jobs", is_flag=True, help='Let an arrival hold "resources" until it leaves.')
@click.option("--max-colors", type=click.IntRange(1, 2**63 - 1), metavar="N", help=_MAX_COLORS_HELP)
@click.option("--journal", "journal_path", type=console.PATH, metavar="FILE", help=_JOURNAL_HELP)
@click.option("--sync/--no-sync", default=True, show_default=True, help=_SYNC_HELP)
@click.option("--keep-colors", is_flag=True, help=_KEEP_COLORS_HELP)
@console.add_timeout_option
@common_options.certificate
def stream_command(
    k: int | None,
    algorithm: str | Factory,
    schedule: Schedule,
    seed: int,
    constrained: bool,
    account: bool,
    jobs: bool,
    max_colors: int | None,
    journal_path: str | None,
    sync: bool,
    keep_colors: bool,
    timeout: float,
    output: str | None,
) -> int:
    """Color vertices as they arrive on standard input.

    \b
    A line   {"vertex": "b", "neighbors": ["a"]}
    gets     {"vertex": "b", "color": 1}

    \b
    With --jobs, {"vertex": "c", "resources": ["hall"]} conflicts with each job holding the hall,
    and {"leave": "c"} ends that job.

    An invalid line gets {"error": ..., "line": ...} and changes nothing; the stream continues, and
    finally exits 2. The certificate is written at the end of input, when k is refuted, and on an
    interrupt, unless no vertex was colored. The summary goes to standard error.

    \b
    Example:
      echo '{"vertex": "a", "neighbors": []}' | chromacert stream --journal run.jsonl -o cert.json
    """
    if keep_colors and journal_path is None:
        raise click.UsageError("--keep-colors requires --journal")
    if journal_path is not None and schedule not in SCHEDULES.values():
        raise click.UsageError("--journal requires --schedule paper or eager")
    if account:
        is_constrained = constrained or keep_colors or bool(max_colors)
        check_account_support(algorithm, schedule, constrained=is_constrained)
    if constrained:
        check_constraint_support(algorithm)
    console.check_outputs([output], ["-"], journal_path)
    run = StreamingRun(algorithm, k, schedule, seed, jobs=jobs, max_colors=max_colors)
    journal = None
    if journal_path is not None:
        journal = JournalWriter(run, journal_path, sync, keep_colors, constrained)
        click.get_current_context().call_on_close(journal.file.close)
        if journal.notice:
            console.print_notice(f"{journal_path}: {journal.notice}")
        if account:  # The journal may hold constraints, or colors that were kept.
            run.check_has_account()
        if journal.saved_step_count:
            count = format_count(len(run.colors), "arrival")
            console.print_notice(f"{journal_path}: resumed after {count}")
    elif output is not None and b'"chromacert-certificate"' in read_existing_prefix(output):
        hint = "a stream can be resumed only with --journal"
        console.print_notice(f"{output}: this run will replace the existing certificate; {hint}")

    session = StreamSession(run, journal, constrained)
    interrupts = Interrupts()
    try:
        with suppress(KeyboardInterrupt):
            session.process_input(interrupts)
    finally:  # also when the reader has closed the pipe
        if journal is not None:
            journal.commit()  # A certificate must not hold a color that the journal lacks.
        solver.start_worker()
        graph = run.graph(keys_are_names=True)
        certificate = run.certificate(graph, all_witnesses=False, account=account)
        if output is not None and run.colors:
            certificate.write(output)
        elif output is not None:
            console.print_notice(f"{output}: not written, because no arrival was accepted")

    with interrupts.allow_interrupt():
        verdict = audit_loaded(certificate, graph, timeout)
    report = summary.Summary(certificate, verdict, run.instance.fallbacks, algorithm, k)
    errors = session.summarize_errors()
    for text in filter(None, [*report.format_lines(), errors]):
        console.print_notice(text)
    if report.exit_status is not console.ExitStatus.OK:
        return report.exit_status
    if interrupts.received:
        return 128 + interrupts.received
    return console.ExitStatus.BAD_INPUT if errors else console.ExitStatus.OK
