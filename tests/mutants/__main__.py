"""``make mutants``. It fails if a survivor is not explained, or fewer than 95% are killed."""

import json
import os
import random
import sys
import tomllib
from multiprocessing import get_context
from pathlib import Path

import click

from mutants.changes import list_mutants
from mutants.parts import PARTS, ROOT
from mutants.trials import try_mutants

RECORD = ROOT / ".venv" / "mutants.jsonl"
"""Each mutant's latest killer. It makes the next run quicker."""


@click.command()
@click.argument("targets", nargs=-1)
@click.option("--jobs", default=os.cpu_count(), help="How many mutants are tried at once.")
@click.option("--survivors", is_flag=True, help="Try only what is neither killed nor explained.")
@click.option("--sample", type=int, help="Try only a seeded sample of this size from each part.")
def main(targets, jobs, survivors, sample):
    """Try the mutants of TARGETS: problems, auto, bounds, core, account, or their files."""
    os.chdir(ROOT)
    known = {*PARTS, *(file for part in PARTS.values() for file in part.list_files())}
    if unknown := set(targets) - known:
        raise click.UsageError(f"neither a part nor a file of one: {', '.join(sorted(unknown))}")
    reasons = _load_reasons()
    mutants = {}
    for name, part in PARTS.items():
        files = [file for file in part.list_files() if not targets or {name, file} & set(targets)]
        mutants[name] = [mutant for file in files for mutant in list_mutants(file)]
        if sample is not None and sample < len(mutants[name]):
            indices = sorted(random.Random(0).sample(range(len(mutants[name])), sample))
            mutants[name] = [mutants[name][index] for index in indices]
        done = {key for key, killer in _load_killers().items() if killer} | set(reasons)
        to_try = [mutant for mutant in mutants[name] if not (survivors and mutant.key in done)]
        if to_try:
            _try_in_subprocess(part.tests, to_try, jobs)
    sys.exit(0 if _print_summary(mutants, reasons) else 1)


def _try_in_subprocess(tests, mutants, jobs):
    """pytest runs once in a process, so each part gets its own."""
    print(f"trying {len(mutants):,} mutants against {', '.join(tests)}", flush=True)
    arguments = (tests, mutants, jobs, _load_killers(), _record_result)
    process = get_context("fork").Process(target=try_mutants, args=arguments)
    process.start()
    process.join()
    if process.exitcode != 0:
        sys.exit(2)


def _load_reasons():
    """Why a mutant changes nothing, for each that is listed in ``survivors/``."""
    files = sorted(Path(__file__).with_name("survivors").glob("*.toml"))
    entries = [entry for file in files for entry in tomllib.loads(file.read_text())["survivors"]]
    return {key: entry["reason"] for entry in entries for key in entry["mutants"]}


def _load_killers():
    lines = RECORD.read_text().splitlines() if RECORD.exists() else []
    return dict(map(json.loads, lines))


def _record_result(mutant, killer):
    with RECORD.open("a") as record:
        record.write(json.dumps([mutant.key, killer]) + "\n")


def _print_summary(mutants, reasons):
    killers, is_met = _load_killers(), True
    for name, tried in mutants.items():
        alive = [mutant for mutant in tried if not killers.get(mutant.key)]
        unexplained = [mutant for mutant in alive if not reasons.get(mutant.key)]
        if unexplained:
            print('\n[[survivors]]\nreason = ""\nmutants = [')
            for mutant in unexplained:
                key = json.dumps(mutant.key, ensure_ascii=False)
                print(f"    {key},  # {mutant.file}:{mutant.line}")
            print("]")
        if tried:
            killed = len(tried) - len(alive)
            print(
                f"{name}: {killed:,} of {len(tried):,} killed ({killed / len(tried):.1%}), "
                f"{len(alive) - len(unexplained)} explained, {len(unexplained)} not explained"
            )
            is_met = is_met and not unexplained and 100 * killed >= 95 * len(tried)
    return is_met


main()
