"""Rows of time ratios. Each is the median over pairs of runs, and may have a target."""

import sys
import tempfile
from pathlib import Path
from statistics import median

from processes import measure_process

PAIRS = 7


def measure_commands(**commands):
    """Return the costs of each command. Runs alternate, so that a pair sees the same noise."""
    rounds = [[measure_process(each, (0, 20)) for each in commands.values()] for _ in range(PAIRS)]
    return dict(zip(commands, zip(*rounds, strict=True), strict=True))


def report_ratio(work, peer, runs, peer_runs, target=None):
    """Print a row that compares two series of runs, and return whether it meets ``target``."""
    ratio = median(one.seconds / other.seconds for one, other in zip(runs, peer_runs, strict=True))
    cells = [
        work,
        peer,
        f"{ratio:.2f}",
        str(target or ""),
        _format_median_cost(runs),
        _format_median_cost(peer_runs),
    ]
    print(f"| {' | '.join(cells)} |", flush=True)
    return target is None or ratio < target


def _format_median_cost(runs):
    seconds = median(run.seconds for run in runs)
    megabytes = median(run.megabytes for run in runs)
    return f"{seconds:.2f} s, {megabytes:.0f} MB"


def run_groups(**groups):
    """Run the groups that the command line names, or else all, and exit 1 if a target is missed.

    A group gets an empty directory, and yields for each of its targets whether it is met.
    """
    chosen = sys.argv[1:] or list(groups)
    for name in chosen:
        if name not in groups:
            sys.exit(f"There is no group {name!r}. The groups are: {', '.join(groups)}.")
    print("| Work | Peer | Time ratio | Target | chromacert | The peer |")
    print("|---|---|--:|--:|--:|--:|")
    met = []
    for name in chosen:
        with tempfile.TemporaryDirectory() as directory:
            met.extend(groups[name](Path(directory)))
    sys.exit(0 if all(met) else 1)
